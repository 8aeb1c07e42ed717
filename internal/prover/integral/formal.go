package integral

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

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
				panic(partDiverges)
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
		sig := scope.Attempt(func() { value = s.end(s.Mul(f, s.Sub(s.Variable(s.x), ends[0].At)), ends[0], ends[1]) })
		if sig == limit.Diverges || len(value) > 0 || sig != nil && !s.mayDecay(f[0], ends[0], ends[1]) {
			panic(signal.Unable{Why: "a part of an integral may diverge"})
		}
	}
	a := form.Atom{Kind: form.Definite, Bound: form.BoundReal(f.Depth() + 1), Args: []form.Form{s.lo.At, s.hi.At}, Orders: []int{s.lo.Side, s.hi.Side}}
	s.in.Near(a.Bound, scope.Point{At: s.Variable(s.x)}, func(in *scope.Scope) { a.Body = in.At(f, s.x, in.Variable(a.Bound)) })
	return s.OfAtom(a)
}

// mayDecay reports whether it is fair to assume that a term, whose limit at an end is not known, is integrable there.
// It is if the term holds an unknown function, or an exponential that decays, for some values of the parameters at least.
func (s *integration) mayDecay(t form.Term, end, other scope.Point) (decays bool) {
	if t.Mono.Form().Contains(form.Unknown) {
		return true
	}
	_, dependsOnParameters := signal.Try(func() {
		s.towards(end, other, func(in *scope.Scope, y poly.Var, x form.Form) {
			decays = limit.FallsFasterThanLog(in, in.RealPart(in.At(s.in.Decompose(t, s.x).Exponent, s.x, x)), y)
		})
	}).(scope.Split)
	return decays || dependsOnParameters
}
