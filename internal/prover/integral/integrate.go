package integral

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A Endpoint is an end of a range of integration.
type Endpoint struct {
	scope.Point
	// Edge says whether an impulse at the end counts: 1 if it does, −1 if it does not, and 0 if that is not stated.
	Edge int
}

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
	sp, open := scope.CatchSplit(s.x, func() { out = s.total(s.AsRule(func() form.Form { return body(s.in, s.Variable(s.x)) })) })
	if !open {
		return out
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
			middle := s.Scale(s.Add(cuts[i].At, cut.At), form.Half.Frac())
			out = s.Add(out, over(cuts[i], cut, s.SignOf(s.At(sp.Of, s.x, middle))))
		}
		return out
	}
	at, slope := s.Root(sp.Of, s.x)
	rising, cut := s.SignOf(slope), scope.Point{At: at}
	switch {
	case rising == 0:
		panic(signal.Unable{Why: "a rule would divide by 0"})
	case s.Compare(cut, s.lo.Point) <= 0:
		return over(s.lo, s.hi, rising)
	case s.Compare(cut, s.hi.Point) >= 0:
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
	s.avoidPoles(rest)
	if value, ok := s.overPower(rest); ok {
		return s.Add(out, value)
	}
	if s.Formal && len(s.Frames) == 0 {
		return s.Add(out, s.formally(rest))
	}
	return s.Add(out, s.smooth(rest))
}

// smooth integrates a form with no impulse, step or pole inside the range.
func (s *integration) smooth(rest form.Form) (out form.Form) {
	var plain form.Form
	for _, t := range rest {
		var value form.Form
		done := false
		// A part may diverge at a finite end where the whole does not.
		if u, failed := signal.Catch[signal.Undefined](func() { value, done = s.withoutAntiderivative(t) }); failed && len(rest) > 1 && (!s.hi.Infinite || s.hasPoleAtStart(rest)) {
			panic(signal.Unable{Why: "a part of an integral diverges"})
		} else if failed {
			panic(u)
		}
		if out = s.Add(out, value); !done {
			plain = append(plain, t)
		}
	}
	whole := antiderivative(s.in, plain, s.x)
	return s.Add(out, s.Sub(s.end(whole, s.hi.Point, s.lo.Point), s.end(whole, s.lo.Point, s.hi.Point)))
}

// formally integrates term by term, and leaves each term without a closed form as an
// atom. It must fall off faster than 1/x at both ends, as far as that can be told.
func (s *integration) formally(f form.Form) (out form.Form) {
	if _, failed := signal.Catch[signal.Unable](func() { out = s.smooth(f) }); !failed {
		return out
	}
	s.Provided(sorts.IntegralsConverge)
	return s.MapTerms(f, func(t form.Term) (out form.Form) {
		moving, fixed := s.Separate(t.Mono, s.x)
		for _, p := range s.PartialFractions(t.Coef, s.x) {
			var value form.Form
			switch sig := signal.Try(func() { value = s.smooth(form.Form{{Mono: moving, Coef: p.Basic}}) }); sig.(type) {
			case signal.Unable:
				value = s.definiteAtom(form.Form{{Mono: moving, Coef: p.Basic}})
			case signal.Undefined:
				panic(signal.Unable{Why: "a part of an integral diverges"})
			case scope.Split:
				panic(sig)
			}
			out = s.Add(out, s.Mul(s.Scale(value, p.Coef), fixed.Form()))
		}
		return out
	})
}

func (s *integration) definiteAtom(f form.Form) form.Form {
	for _, ends := range [][2]scope.Point{{s.lo.Point, s.hi.Point}, {s.hi.Point, s.lo.Point}} {
		var value form.Form
		sig := signal.Try(func() { value = s.end(s.Mul(f, s.Sub(s.Variable(s.x), ends[0].At)), ends[0], ends[1]) })
		if _, open := sig.(scope.Split); open {
			panic(sig)
		} else if sig == limit.Diverges || len(value) > 0 {
			panic(signal.Unable{Why: "a part of an integral may diverge"})
		}
	}
	a := form.Atom{Kind: form.Definite, Bound: form.BoundReal(f.Depth() + 1), Args: []form.Form{s.lo.At, s.hi.At}, Orders: []int{s.lo.Side, s.hi.Side}}
	s.in.Near(a.Bound, scope.Point{At: s.Variable(s.x)}, func(in *scope.Scope) { a.Body = in.At(f, s.x, in.Variable(a.Bound)) })
	return s.OfAtom(a)
}

func (s *integration) hasPoleAtStart(f form.Form) bool {
	if s.lo.Infinite {
		return false
	}
	_, ok := s.ValueAt(f, s.x, s.lo.At)
	return !ok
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

// avoidPoles asks for the sign of everything that the integrand divides by. So no pole lies inside the range.
func (s *integration) avoidPoles(f form.Form) {
	for _, t := range f {
		for _, d := range t.Coef.Den() {
			if d.Base.Degree(s.x) > 0 {
				s.in.Sign(d.Base)
			}
		}
	}
	for x := range f.Factors() {
		p, isPoly := x.Exp.Poly()
		switch {
		case !x.Atom.Has(s.x) || x.Kind == form.Exponential:
		case x.Kind == form.Reciprocal || x.Kind == form.Power && !(isPoly && s.in.KnownNonnegative(p)):
			s.in.SignOf(s.Real(x.Args[0]))
		case x.Kind != form.Power && x.Order() < 0:
			s.in.SignOfFactor(x)
		}
	}
}

// sifted integrates a term with an impulse: ∫ g·δ⁽ⁿ⁾(a·(x − r)) = (−1/a)ⁿ·g⁽ⁿ⁾(r)/|a|, if r is in the range.
func (s *integration) sifted(t form.Term, impulse form.Factor) form.Form {
	at, slope := s.Root(impulse.Args[0], s.x)
	// beyond is 1 if the end lies past r.
	beyond := func(end Endpoint, counts int) form.Form {
		if end.Infinite {
			return s.Int((1 + end.Side) / 2)
		}
		if gap := s.Sub(end.At, at); len(gap) > 0 {
			return s.StepOf(gap)
		}
		if end.Edge == 0 {
			panic(signal.Unable{Why: "an impulse lies at an end of an integral"})
		}
		return s.Int((1 + end.Edge*counts) / 2)
	}
	inside, g := s.Sub(beyond(s.hi, 1), beyond(s.lo, -1)), s.Without(t, impulse.Atom)
	if len(inside) == 0 {
		return nil
	}
	if impulse.Order() != 1 || g.Contains(impulse.Kind) {
		panic(signal.Unable{Why: "it multiplies two impulses"})
	}
	for range impulse.Orders[0] {
		g = s.Mul(s.in.Derivative(g, s.x), s.Inverse(slope)).Neg()
	}
	return s.Mul(inside, s.At(g, s.x, at), s.Int(s.SignOf(slope)), s.Inverse(slope))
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
	x := s.Fresh("x", false)
	s.Near(x, scope.Point{At: point}, func(in *scope.Scope) { out = antiderivative(in, body(in, in.Variable(x)), x) })
	return limit.OfForm(s, out, x, scope.Point{At: point})
}
