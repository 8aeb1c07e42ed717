// Package integral takes definite, improper and indefinite integrals.
package integral

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/poly"
)

// An Endpoint is an end of a range of integration.
type Endpoint struct {
	scope.Point
	// Edge says whether an impulse at the end counts: 1 if it does, −1 if it does not, and 0 if that is not stated.
	Edge int
}

// EndAt returns an end that says nothing of impulses.
func EndAt(p scope.Point) Endpoint { return Endpoint{Point: p} }

// Definite returns ∫ body from lo to hi.
func Definite(s *scope.Scope, body scope.Body, lo, hi Endpoint) form.Form {
	s.Use("integration, term by term")
	x := s.Fresh("x", false)
	return (&integration{s, s.Within(scope.Frame{V: x}), x, lo, hi}).run(body)
}

// An integration is an integral over one range.
type integration struct {
	*scope.Scope
	in     *scope.Scope // where x is bound, with the signs that are known to hold inside the range
	x      poly.Var
	lo, hi Endpoint
}

// run integrates, and answers each question about x by splitting the range at a zero.
func (s *integration) run(body scope.Body) (out form.Form) {
	defer s.Nest()()
	if !s.lo.Infinite && !s.hi.Infinite && len(s.Sub(s.lo.At, s.hi.At)) == 0 {
		return nil
	}
	var integrand form.Form
	if sp, open := scope.CatchSplit(s.x, func() { integrand = s.AsRule(func() form.Form { return body(s.in, s.Variable(s.x)) }) }); open {
		return s.split(body, sp, true)
	}
	if sp, open := scope.CatchSplit(s.x, func() {
		out = scope.Defined(func() form.Form { return s.recorded(proof.Linearity, integrand, s.total) }, limit.Diverges, limit.UnknownGrowth, scope.AtJump)
	}); open {
		return s.split(body, sp, false)
	}
	return out
}

// split integrates over the parts of the range in which a form has one sign. piecewise says that the body itself has another form in each.
func (s *integration) split(body scope.Body, sp scope.Split, piecewise bool) (out form.Form) {
	if sp.Integrality {
		panic(NoAntiderivative)
	}
	over := func(lo, hi Endpoint, sign int) form.Form {
		return (&integration{s.Scope, s.in.Signed(sp.Of, sign), s.x, lo, hi}).run(body)
	}
	switch s.Compare(s.hi.Point, s.lo.Point) {
	case 0:
		return nil
	case -1:
		return (&integration{s.Scope, s.in, s.x, s.hi, s.lo}).run(body).Neg()
	}
	if cuts, ok := s.zerosOfSinusoid(sp.Of); ok {
		for i, cut := range cuts[1:] {
			if piecewise && i > 0 {
				s.requireOneImpulse(body, cuts[i].At)
			}
			middle := s.Scale(s.Add(cuts[i].At, cut.At), form.Half.Frac())
			out = s.Add(out, over(cuts[i], cut, s.SignOf(s.At(sp.Of, s.x, middle))))
		}
		return out
	}
	at, slope := s.Root(sp.Of, s.x)
	rising, cut := s.SignOf(slope), scope.Point{At: at}
	if rising == 0 {
		panic(scope.RuleDividesByZero)
	}
	fromLo := s.Compare(cut, s.lo.Point)
	if fromLo <= 0 {
		if piecewise && fromLo == 0 {
			s.requireOneImpulse(body, at)
		}
		return over(s.lo, s.hi, rising)
	}
	toHi := s.Compare(cut, s.hi.Point)
	if piecewise && toHi <= 0 {
		s.requireOneImpulse(body, at)
	}
	if toHi >= 0 {
		return over(s.lo, s.hi, -rising)
	}
	return s.Add(over(s.lo, Endpoint{cut, -1}, -rising), over(Endpoint{cut, 1}, s.hi, rising))
}

// zerosOfSinusoid returns the ends of the range with the zeros between them, if f is a multiple of sin(ωx) or cos(ωx) and the ends are numbers.
func (s *integration) zerosOfSinusoid(f form.Form) (cuts []Endpoint, ok bool) {
	if len(f) != 2 || s.lo.Infinite || s.hi.Infinite || !s.lo.At.IsConstant() || !s.hi.At.IsConstant() {
		return nil, false
	}
	omega := s.ImaginaryPart(s.Mul(s.Derivative(f[:1], s.x), s.Pow(f[:1], -1)))
	if len(omega) != 1 || !omega.IsConstant() || len(s.Add(s.Derivative(s.Derivative(f, s.x), s.x), s.Mul(omega, omega, f))) > 0 {
		return nil, false
	}
	gap := s.Mul(s.Variable(form.Pi), s.Pow(omega, -1), s.Int(s.SignOf(omega)))
	var zero form.Form
	if len(s.At(f, s.x, zero)) > 0 {
		if zero = s.Scale(gap, form.Half.Frac()); len(s.At(f, s.x, zero)) > 0 {
			return nil, false
		}
	}
	const maxWaves = 200
	far := s.Scale(gap, form.Integer(maxWaves))
	if s.SignOf(s.Add(s.lo.At, far)) < 0 || s.SignOf(s.Sub(s.hi.At, far)) > 0 {
		return nil, false
	}
	for s.SignOf(s.Sub(zero, s.lo.At)) > 0 {
		zero = s.Sub(zero, gap)
	}
	for cuts = []Endpoint{s.lo}; s.SignOf(s.Sub(s.hi.At, zero)) > 0; zero = s.Add(zero, gap) {
		if s.SignOf(s.Sub(zero, s.lo.At)) > 0 {
			cuts = append(cuts, EndAt(scope.Point{At: zero}))
		}
	}
	return append(cuts, s.hi), true
}

// total integrates a form that holds on the whole range.
func (s *integration) total(f form.Form) form.Form {
	var out, rest form.Form
	for _, t := range f {
		if x, ok := t.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Impulse && x.Has(s.x) }); ok {
			out = s.Add(out, s.sifted(t, x))
		} else {
			rest = append(rest, t)
		}
	}
	rest = s.in.ResolveSteps(rest, func(x form.Factor) bool { return x.Has(s.x) })
	s.requireContinuous(rest)
	var value form.Form
	done := false
	if s.passOn(rest, scope.Attempt(func() { value, done = s.overPower(rest) })); done {
		return s.Add(out, value)
	}
	if s.Formal && len(s.Frames) == 0 {
		return s.Add(out, s.formally(rest))
	}
	return s.Add(out, s.smooth(rest))
}

// smooth integrates a form that is continuous inside the range.
func (s *integration) smooth(f form.Form) (out form.Form) {
	var plain form.Form
	s.passOn(f, scope.Attempt(func() {
		for _, t := range f {
			value, done := s.withoutAntiderivative(t)
			if out = s.Add(out, value); !done {
				plain = append(plain, t)
			}
		}
	}))
	sig := scope.Attempt(func() { out = s.Add(out, s.recorded(proof.FundamentalTheorem, plain, s.byAntiderivative)) })
	if sig == limit.Diverges { // the other parts converge
		panic(sig)
	}
	s.passOn(f, sig)
	return out
}

// byAntiderivative applies the fundamental theorem.
func (s *integration) byAntiderivative(f form.Form) form.Form {
	primitive := s.primitive(f)
	return s.Sub(s.end(primitive, s.hi.Point, s.lo.Point), s.end(primitive, s.lo.Point, s.hi.Point))
}

// primitive returns an F for which it has checked that F′ = f, and that F is continuous inside the range.
func (s *integration) primitive(f form.Form) form.Form {
	primitive := antiderivative(s.in, f, s.x)
	s.in.CheckDerivative(primitive, f, s.x)
	s.requireContinuous(primitive)
	return primitive
}

// end returns the limit of an antiderivative at one end, from the side of the other.
func (s *integration) end(f form.Form, end, other scope.Point) form.Form {
	if !end.Infinite {
		if value, ok := s.ValueAt(f, s.x, end.At); ok {
			return value
		}
		if end.Side = s.Compare(other, end); end.Side == 0 {
			panic(signal.Unable{Why: "an integral is taken over a single singular point"})
		}
	}
	return limit.OfForm(s.Scope, f, s.x, end)
}

// withoutAntiderivative integrates the terms that need no antiderivative, or have none. It returns false for the others.
func (s *integration) withoutAntiderivative(t form.Term) (form.Form, bool) {
	if value, ok := sum.Termwise(s.Scope, t, s.x, func(in *scope.Scope, g form.Form) form.Form {
		inner := in.WithFacts(slices.Clone(in.Facts)).Within(scope.Frame{V: s.x})
		for _, f := range s.in.Facts {
			inner.Facts = polyhedron.Insert(inner.Facts, f)
		}
		inner.Known = slices.Concat(in.Known, s.in.Known)
		return (&integration{in, inner, s.x, s.lo, s.hi}).run(func(*scope.Scope, form.Form) form.Form { return g })
	}); ok {
		return value, true
	}
	p := s.in.Decompose(t, s.x)
	switch {
	case slices.ContainsFunc(p.Others, func(x form.Factor) bool { return s.Normal(x.Atom, form.Integer(1)).Contains(form.Unknown) }):
		return s.ofUnknown(t), true
	case len(p.Others) == 1 && p.Others[0].Kind == form.Original:
		return s.ofOriginal(p), true
	case len(p.Others) > 0 || s.lo.Infinite:
		return nil, false
	case s.hi.Infinite && s.Derivative(p.Exponent, s.x).Has(s.x):
		return s.stretchedGamma(t, p)
	case len(p.Powers) == 0:
		return nil, false
	case s.hi.Infinite:
		return s.gamma(p)
	}
	return s.beta(p)
}

// Indefinite returns one antiderivative of a body, at a point.
func Indefinite(s *scope.Scope, body scope.Body, point form.Form) (out form.Form) {
	body(s, point) // it has no value where the body has none
	x := s.Fresh("x", false)
	s.Near(x, scope.Point{At: point}, func(in *scope.Scope) {
		f := in.AsRule(func() form.Form { return body(in, in.Variable(x)) })
		out = scope.Defined(func() form.Form { return antiderivative(in, f, x) })
		in.CheckDerivative(out, f, x)
	})
	return scope.Defined(func() form.Form { return limit.OfForm(s, out, x, scope.Point{At: point}) })
}
