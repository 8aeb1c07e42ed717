package region

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// This file states where a result holds.

// Relation returns a constraint as a relation, with its negative terms on the right.
func Relation(s *scope.Scope, c Constraint) *exprtree.Expr {
	if c.classified { // cos(πx) is ±1 at the integers alone
		sign := exprtree.New(exprtree.Cos, printer.Tree(s, s.Mul(c.Of, s.Variable(form.Pi))))
		return [...]*exprtree.Expr{
			scope.Fractional: exprtree.New(exprtree.Less, exprtree.New(exprtree.Abs, sign), exprtree.Int(1)),
			scope.Even:       exprtree.New(exprtree.Equal, sign, exprtree.Int(1)),
			scope.Odd:        exprtree.New(exprtree.Equal, sign, exprtree.Int(-1)),
		}[c.integrality]
	}
	if c.modulus > 0 { // the tree has no remainder, but the cosine of whole turns is 1
		turns := s.Mul(c.Of, s.Poly(form.Pi.Poly().Scale(poly.Int(2).Quo(poly.Int(c.modulus)))))
		return exprtree.New(exprtree.Equal, exprtree.New(exprtree.Cos, printer.Tree(s, turns)), exprtree.Int(1))
	}
	left, right := c.Of, form.Form(nil)
	if p, ok := c.Of.Poly(); ok {
		if c.Signs == negative && s.AllInteger(p) {
			content, _ := p.Primitive() // only with whole coefficients is a negative value at most −1
			p, c.Signs = form.Plus(p.Scale(content.Abs().Inv()), 1), negative|Zero
		}
		if form.LeadingSign(p) < 0 {
			p, c.Signs = p.Neg(), c.Signs&Zero|c.Signs>>2|c.Signs&negative<<2
		}
		if len(p.Vars()) == 1 && p.TotalDegree() == 1 {
			p = p.Scale(form.Coefficient(p, p.Vars()[0]).Inv())
		}
		for x, powers := range p.Terms() {
			if x.Sign() < 0 || len(powers) == 0 {
				right = s.Sub(right, s.Poly(form.TermPoly(x, powers)))
			}
		}
		left = s.Add(s.Poly(p), right)
	}
	a, b := printer.Tree(s, left), printer.Tree(s, right)
	if !c.Signs.has(-1) && c.Signs.has(1) {
		a, b = b, a
	}
	switch c.Signs {
	case Zero:
		return exprtree.New(exprtree.Equal, a, b)
	case negative | Positive:
		return exprtree.New(exprtree.NotEqual, a, b)
	case negative, Positive:
		return exprtree.New(exprtree.Less, a, b)
	}
	return exprtree.New(exprtree.LessEq, a, b)
}

// Essential leaves out each constraint that the others imply.
func Essential(st *scope.State, path []Constraint) []Constraint {
	path = slices.Clone(path)
	for i := 0; i < len(path); i++ {
		p, ok := path[i].Of.Poly()
		if !ok || p.TotalDegree() != 1 || !path[i].isSign() {
			continue
		}
		rest := st.NewScope()
		for j, c := range path {
			if j != i && c.isSign() {
				Impose(rest, c)
			}
		}
		a, want := rest.PossibleSigns(p), path[i].Signs
		if (!a.Negative || want.has(-1)) && (!a.Zero || want.has(0)) && (!a.Positive || want.has(1)) {
			path, i = slices.Delete(path, i, i+1), i-1
		}
	}
	// Two bounds that meet are an equation.
	all := st.NewScope()
	for _, c := range path {
		if c.isSign() {
			Impose(all, c)
		}
	}
	var out []Constraint
	for _, c := range path {
		if p, ok := c.Of.Poly(); ok && p.TotalDegree() == 1 && c.isSign() {
			_, p = p.Primitive()
			if lo, hi := polyhedron.Bounds(st.Ring, all.Facts, p); lo.Finite && hi.Finite && lo.At.Cmp(hi.At) == 0 {
				c = Constraint{Of: st.Poly(p.Sub(lo.At.Poly())), Signs: Zero}
			}
		}
		if !slices.ContainsFunc(out, c.Equal) {
			out = append(out, c)
		}
	}
	return out
}

// Hypotheses returns the conditions of a path, one by one.
func Hypotheses(s *scope.Scope, path []Constraint) (out sorts.Conjunction) {
	for _, c := range Essential(s.State, path) {
		switch {
		case c.isSign():
			out = append(out, sorts.Relation{Condition: Relation(s, c)})
		case c.modulus > 0:
			out = append(out, sorts.Multiple{Of: printer.Tree(s, c.Of), Modulus: c.modulus})
		case c.integrality == scope.Fractional:
			out = append(out, sorts.NonInteger{Of: printer.Tree(s, c.Of)})
		case c.integrality == scope.Even:
			out = append(out, sorts.Multiple{Of: printer.Tree(s, c.Of), Modulus: 2})
		default:
			out = append(out, sorts.Multiple{Of: printer.Tree(s, s.Add(c.Of, s.Int(1))), Modulus: 2})
		}
	}
	return out
}

// maxAlternatives bounds the regions that one listed condition names.
const maxAlternatives = 4

// Added returns the conditions under which the formulas have a value, beyond those of the domain.
func (p *Problem) Added(leaves []Leaf) (out []sorts.Hypothesis) {
	s, leaves := p.Whole.Scope, WithoutExceptions(leaves)
	switch paths := widen(p.State, Cover(leaves, 0, Leaf.HasValue), leaves); {
	case len(paths) == 1:
		out = Hypotheses(s, paths[0])
	case len(paths) <= maxAlternatives:
		var alternatives sorts.Disjunction
		for _, path := range paths {
			alternatives = append(alternatives, Hypotheses(s, path))
		}
		out = append(out, alternatives)
	default:
		out = append(out, sorts.SidesDefined)
	}
	general := slices.ContainsFunc(leaves, func(l Leaf) bool { return l.HasValue() && !l.Pinned })
	for _, l := range leaves {
		if !l.HasValue() {
			continue
		}
		for _, proviso := range l.Obligations.Provisos {
			out = sorts.Include(out, proviso)
		}
		if general && l.Pinned {
			continue
		}
		for _, f := range l.Divisors() {
			out = sorts.Include(out, l.Nonzero(f))
		}
	}
	return out
}

// Nonzero returns the condition that a divisor is not 0.
func (g Region) Nonzero(f form.Form) sorts.Hypothesis {
	if !g.IsFree(f) {
		return sorts.DenominatorsNonzero // it holds an index
	}
	return sorts.Relation{Condition: Relation(g.Scope, IsNonzero(f))}
}

// Divisors returns the factors of the formula's divisors that can be 0 in the leaf.
func (l Leaf) Divisors() (out []form.Form) {
	seen := map[string]bool{}
	require := func(f form.Form) {
		if seen[f.Key()] || !slices.ContainsFunc(f.Vars(), func(v poly.Var) bool { return v != form.Pi && !l.IsInteger(v) }) && !f.Contains(form.Unknown) {
			return
		}
		seen[f.Key()] = true
		if sign := 0; signal.Try(func() { sign = l.SignOf(f) }) != nil || sign == 0 {
			out = append(out, f)
		}
	}
	for _, d := range l.Obligations.Divisors {
		if len(d) > 1 {
			require(d)
			continue
		}
		_, factors := l.Factors(d[0].Coef)
		for _, f := range factors {
			require(l.Poly(f.Base))
		}
		for x := range d.Factors() {
			if x.Kind == form.Power {
				require(x.Args[0])
			} else if x.Kind != form.Exponential && x.Kind != form.Factorial && x.Kind != form.Reciprocal {
				require(l.Normal(x.Atom, form.Integer(1)))
			}
		}
	}
	return out
}

// OnBoundary reports whether the region lies where a function of the reals is 0, or an integer.
func (g Region) OnBoundary() bool {
	return slices.ContainsFunc(g.Path, Constraint.isEquation)
}
