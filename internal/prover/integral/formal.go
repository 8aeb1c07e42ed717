package integral

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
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
		if sig == limit.Diverges || len(value) > 0 {
			panic(signal.Unable{Why: "a part of an integral may diverge"})
		}
	}
	a := form.Atom{Kind: form.Definite, Bound: form.BoundReal(f.Depth() + 1), Args: []form.Form{s.lo.At, s.hi.At}, Orders: []int{s.lo.Side, s.hi.Side}}
	s.in.Near(a.Bound, scope.Point{At: s.Variable(s.x)}, func(in *scope.Scope) { a.Body = in.At(f, s.x, in.Variable(a.Bound)) })
	return s.OfAtom(a)
}
