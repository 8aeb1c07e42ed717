package analytic

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/gruntz"
	"example.org/verify/poly"
	"example.org/verify/series"
)

const maxLimitCases = 40

// byCases decides a claim where a formula is positive, negative and 0. A case in which a side has no value is left out.
func (s *search) byCases(c Claim, open gruntz.Undetermined) (Finding, error) {
	symbols := exprtree.Free(c.Left, c.Right)
	if !all(exprtree.Free(open.Sign), func(name string) bool { return slices.Contains(symbols, name) }) {
		return Finding{}, gruntz.ErrUnknown
	}
	facts, u, zero := newOracle(s.ctx, c, s.meter), open.Sign, exprtree.Int(0)
	defer func() { s.keep(facts.err) }()
	var steps proof.Proof
	var uses []int
	var cases []string
	var regions []region
	added := []sorts.Hypothesis{sorts.SidesDefined}
	for _, split := range [][2]node{ // each case, and what rules it out
		{exprtree.New(exprtree.Less, zero, u), exprtree.New(exprtree.LessEq, u, zero)},
		{exprtree.New(exprtree.Less, u, zero), exprtree.New(exprtree.LessEq, zero, u)},
		{exprtree.New(exprtree.Equal, u, zero), exprtree.New(exprtree.Less, zero, build.Power(u, exprtree.Int(2)))},
	} {
		if facts.implies(split[1]) {
			continue
		}
		parts, ok := c.restricted(split[0], facts)
		if s.cases += len(parts); !ok || s.cases > maxLimitCases {
			return Finding{}, open
		}
		regions = append(regions, parts...)
	}
	for _, r := range regions {
		found, err := s.prove(r.Claim)
		switch {
		case errors.Is(err, gruntz.ErrUndefined) || errors.Is(err, gruntz.ErrNotReal):
			continue
		case err != nil:
			return Finding{}, err
		case found.Outcome == series.Unequal:
			witness := point(found.Witness)
			for _, d := range r.fixed {
				witness = append(witness, exprtree.Definition{Name: d.Name, Value: witness.into(d.Value)})
			}
			return s.refute(c, witness)
		}
		if len(found.Statement.Added) > 1 { // such a condition is one of this case alone
			added = sorts.Include(added, found.Statement.Added...)
		}
		uses, cases = append(uses, steps.Include(found.Statement.Steps)), append(cases, r.condition.String())
	}
	if uses == nil {
		return Finding{}, gruntz.ErrUndefined
	}
	found := c.provedFrom(added, steps, proof.Cases, uses)
	found.Rules, found.Cases = []string{gruntzRule}, cases
	return found, nil
}

// A region is a claim under one more condition. If that is an equation, it is solved, and the symbol is fixed.
type region struct {
	Claim
	condition node
	fixed     point
}

// restricted returns the regions in which a condition holds. It is false for an equation that cannot be solved.
func (c Claim) restricted(condition node, facts *oracle) (regions []region, ok bool) {
	u := condition.Arg(0)
	if condition.Op() != exprtree.Equal {
		c.Domain = c.Domain.With(sorts.Relation{Condition: condition})
		return []region{{Claim: c, condition: condition}}, true
	}
	if form, ok := linearFormOf(u); ok && all(form, func(m multiple) bool { return m.of.Op() == exprtree.Log }) {
		var powers []node
		for _, m := range form {
			powers = append(powers, build.Power(m.of.Arg(0), exprtree.Num(m.coef)))
		}
		u = exprtree.Minus(build.Times(powers...), exprtree.Int(1))
	}
	var r rationalReader
	f, ok := r.read(u)
	if !ok || f.IsZero() || c.usesComplexSymbol(u) {
		return nil, false
	}
	_, factors := f.Num().Factor()
	for _, factor := range factors {
		if facts.implies(exprtree.New(exprtree.Less, exprtree.Int(0), build.Power(r.tree(factor.Base), exprtree.Int(2)))) {
			continue
		}
		fixed := c.solved(&r, factor.Base)
		if fixed == nil {
			return nil, false
		}
		d := c.boundSorts()
		for _, relation := range c.Domain.Relations() {
			if relation = fixed.into(relation); len(exprtree.Free(relation)) > 0 { // to leave one out only widens the case
				d = d.With(sorts.Relation{Condition: relation})
			}
		}
		own := Claim{Left: fixed.into(c.Left), Right: fixed.into(c.Right), Domain: d, Budget: c.Budget}
		regions = append(regions, region{own, condition.With(exprtree.Sym(fixed[0].Name), fixed[0].Value), fixed})
	}
	return regions, true
}

// solved returns the zero of a polynomial in a symbol in which it has a rational slope, or nil.
func (c Claim) solved(r *rationalReader, p poly.Poly) point {
	for _, v := range p.Vars() {
		coefs := p.Coeffs(v)
		if slope, ok := coefs[1].Constant(); ok && len(coefs) == 2 {
			value := r.tree(coefs[0].Scale(poly.Int(-1).Quo(slope)))
			if c.Domain.SortOf(r.names[v]) != sorts.Integer || sorts.IsIntegerValued(value, c.Domain) {
				return point{{Name: r.names[v], Value: value}}
			}
		}
	}
	return nil
}
