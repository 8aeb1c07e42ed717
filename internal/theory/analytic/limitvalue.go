package analytic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/internal/theory/analytic/gruntz"
	"example.org/verify/poly"
	"example.org/verify/series"
)

// withoutLimits returns a claim with closed forms for its limits, and those as steps. Only a whole side may be infinite.
func (s *search) withoutLimits(c Claim) (_ Claim, lemmas []proof.Step, err error) {
	for _, side := range []*node{&c.Left, &c.Right} {
		if *side, err = s.closedForm(c, *side, &lemmas); err != nil {
			return c, nil, err
		}
	}
	return c, lemmas, nil
}

func (s *search) closedForm(c Claim, e node, lemmas *[]proof.Step) (out node, err error) {
	if limit := asLimit(e); limit != nil {
		if out, err = s.valueOf(c, limit, lemmas); err == nil {
			*lemmas = append(*lemmas, proof.Step{Left: e, Right: out, Rule: proof.Limit, Assumptions: c.Domain.Hypotheses()})
		}
		return out, err
	}
	if e.Op().Binds() && e.Has(exprtree.Limit) {
		return nil, gruntz.ErrUnknown
	} else if e.Op().Binds() {
		return e, nil
	}
	out = e.Map(func(arg node) node {
		if err != nil {
			return arg
		}
		var value node
		if value, err = s.closedForm(c, arg, lemmas); err != nil {
			return arg
		} else if gruntz.Direction(value) != 0 && e.Op() != exprtree.Neg {
			err = gruntz.ErrUnknown
		}
		return value
	})
	return out, err
}

// valueOf returns that of one limit.
func (s *search) valueOf(c Claim, limit node, lemmas *[]proof.Step) (node, error) {
	side, isNumber := limit.Arg(2).Rat()
	if !isNumber || c.isComplex(limit.Name()) && !c.isInPlane(limit) {
		return nil, gruntz.ErrUnknown
	}
	facts := newOracle(s.ctx, c, s.meter)
	defer func() { s.keep(facts.err) }()
	name := exprtree.Fresh(limit.Name(), append(c.Domain.Relations(), limit.Arg(1), build.At(limit.Arg(0), limit.Name(), exprtree.Int(0)))...)
	p := gruntz.Problem{
		Body: build.At(limit.Arg(0), limit.Name(), exprtree.Sym(name)), Variable: name, Point: limit.Arg(1), Side: side.Sign(),
		IsInteger: c.Domain.OfLimit(limit) == sorts.Integer, Principal: s.principal, Domain: c.Domain, Implies: facts.implies, Meter: s.meter,
	}
	if c.isInPlane(limit) {
		return s.inPlane(c, p)
	} else if theorem, ok := byValueTheorem(p); ok {
		return gruntz.Limit(theorem)
	}
	var err error
	if p.Body, err = s.closedForm(c.near(p), p.Body, lemmas); err != nil {
		return nil, err
	}
	p.Body = s.workedOut(c.near(p), p.Body)
	return gruntz.Limit(p)
}

// inPlane returns a limit that isInPlane: along a ray if it has a side, and else along all paths.
func (s *search) inPlane(c Claim, p gruntz.Problem) (node, error) {
	if p.Side != 0 {
		return gruntz.Limit(p)
	} else if err := gruntz.RequireMeromorphic(p); err != nil {
		return nil, err
	}
	p.Side = 1
	value, err := gruntz.Limit(p)
	if limit := exprtree.Named(exprtree.Limit, p.Variable, p.Body, p.Point, exprtree.Int(1)); err != nil && !c.usesComplexSymbol(limit) {
		c.Domain, _ = c.onRealLine()
		if closed := s.workedOut(c, limit); !closed.Has(exprtree.Limit) {
			value, err = closed, nil
		}
	}
	if err == nil && gruntz.Direction(value) != 0 { // a pole has no sign
		return nil, gruntz.ErrPlane
	}
	return value, err
}

// near returns the claim with the variable of a limit as one more symbol, which is large or on one side of its point.
func (c Claim) near(p gruntz.Problem) Claim {
	const large = 20
	x, sort := exprtree.Sym(p.Variable), sorts.Real
	if p.IsInteger {
		sort = sorts.Integer
	}
	condition := exprtree.New(exprtree.NotEqual, x, p.Point)
	switch direction := gruntz.Direction(p.Point); {
	case direction != 0:
		condition = exprtree.New(exprtree.LessEq, exprtree.Int(large), build.Times(exprtree.Int(direction), x))
	case p.Side > 0:
		condition = exprtree.New(exprtree.Less, p.Point, x)
	case p.Side < 0:
		condition = exprtree.New(exprtree.Less, x, p.Point)
	}
	c.Domain = c.declaring(p.Variable, sort).Domain.With(sorts.Relation{Condition: condition})
	return c
}

// workedOut puts closed forms in place of the sums, integrals and transforms of a formula, where they hold without a further condition.
func (s *search) workedOut(c Claim, e node) node {
	const simplifyShare = 8
	if !e.Op().Binds() {
		return e.Map(func(arg node) node { return s.workedOut(c, arg) })
	}
	found, err := series.Domain{Integers: c.Domain.Integers, Conditions: c.Domain.Conditions, Budget: c.work() / simplifyShare}.Simplify(s.ctx, e)
	if s.keep(err); err == nil && len(found.Added)+len(found.Special) == 0 {
		e = found.Formula
	}
	// A rule of the field may fail on a thin set of the continuous symbols, which a limit does not fill in.
	if e.Has(exprtree.Sum) && !slices.ContainsFunc(exprtree.Free(e), func(name string) bool { return c.Domain.SortOf(name) != sorts.Integer }) {
		facts := newOracle(s.ctx, c, s.meter)
		if closed := field.Simplify(field.Problem{Left: e, Right: exprtree.Int(0), Domain: c.Domain, Implies: facts.implies, Meter: s.meter}); closed != nil {
			e = closed
		}
		s.keep(facts.err)
	}
	return e
}

// byValueTheorem turns a limit of the inverse transform of a rational F into that of s·F(s).
// The initial value needs F → 0, and the final one that each pole but 0 lies to the left of the imaginary axis.
func byValueTheorem(p gruntz.Problem) (gruntz.Problem, bool) {
	e := p.Body
	if e.Op() != exprtree.InverseLaplace || !e.Arg(1).Same(exprtree.Sym(p.Variable)) || e.Arg(0).Uses(p.Variable) && e.Name() != p.Variable {
		return p, false
	}
	var r rationalReader
	transform, ok := r.read(e.Arg(0))
	s := r.variable(e.Name())
	excess := transform.Num().Degree(s)
	for _, d := range transform.Den() {
		coefs := d.Base.Coeffs(s)
		excess -= d.Exp * (len(coefs) - 1)
		ok = ok && p.Implies(exprtree.New(exprtree.Less, exprtree.Int(0), build.Power(r.tree(coefs[len(coefs)-1]), exprtree.Int(2))))
		isAtZero := len(coefs) == 2 && coefs[0].IsZero()
		ok = ok && (gruntz.Direction(p.Point) == 0 || isAtZero || isHurwitz(coefs, func(q poly.Poly) bool {
			return p.Implies(exprtree.New(exprtree.Less, exprtree.Int(0), r.tree(q)))
		}))
	}
	switch {
	case gruntz.Direction(p.Point) > 0:
		p.Point, p.Side = exprtree.Int(0), 1
	case p.Point.Is(0) && p.Side > 0 && excess < 0:
		p.Point = exprtree.New(exprtree.Infinity)
	default:
		return p, false
	}
	p.Variable, p.Body, p.IsInteger = e.Name(), exprtree.New(exprtree.Mul, exprtree.Sym(e.Name()), e.Arg(0)), false
	return p, ok
}

// isHurwitz reports whether all the roots of a real polynomial have negative real parts, by Routh's table without divisions.
func isHurwitz(coefs []poly.Poly, isPositive func(poly.Poly) bool) bool {
	const longest = 400
	sign := poly.Int(1)
	if !isPositive(coefs[len(coefs)-1]) {
		sign = sign.Neg()
	}
	var rows [2][]poly.Poly
	for i := range coefs {
		rows[i%2] = append(rows[i%2], coefs[len(coefs)-1-i].Scale(sign))
	}
	for upper, lower := rows[0], rows[1]; len(upper) > 0; {
		if upper[0].Len() > longest || !isPositive(upper[0]) {
			return false
		}
		var next []poly.Poly
		for j := 1; j < len(upper); j++ {
			if next = append(next, lower[0].Mul(upper[j])); j < len(lower) {
				next[j-1] = next[j-1].Sub(upper[0].Mul(lower[j]))
			}
		}
		upper, lower = lower, next
	}
	return true
}
