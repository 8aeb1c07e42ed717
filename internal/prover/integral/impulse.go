package integral

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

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

var impulseAtJump = signal.Unable{Why: "an impulse meets a jump of the function that it multiplies"}

// requireOneImpulse checks a point at which the body changes its form. An impulse there
// must weigh the same by the form on each side, and must not be one that only the point has.
func (s *integration) requireOneImpulse(body scope.Body, at form.Form) {
	if !s.Impulsive {
		return
	}
	var weights [2]form.Form
	for i, side := range []int{1, -1} {
		sig := scope.Attempt(func() {
			s.Near(s.x, scope.Point{At: at, Side: side}, func(in *scope.Scope) {
				weights[i] = (&integration{s.Scope, in, s.x, Endpoint{scope.Point{At: at}, 1}, Endpoint{scope.Point{At: at}, 1}}).
					impulsesAt(in.AsRule(func() form.Form { return body(in, in.Variable(s.x)) }), at)
			})
		})
		if _, undefined := sig.(signal.Undefined); undefined { // the body has one side, as an inverse transform has at 0
			return
		} else if sig != nil {
			panic(sig)
		}
	}
	if !s.IsZero(s.Sub(weights[0], weights[1])) {
		panic(impulseAtJump)
	}
	// Cases may give the point a value of its own.
	if scope.Attempt(func() { s.AsRule(func() form.Form { return body(s.Scope, at) }) }) == scope.AtImpulse && s.Piecewise {
		panic(impulseAtJump)
	}
}

// impulsesAt integrates the impulses of f that lie at a point, which is the whole range.
func (s *integration) impulsesAt(f, at form.Form) form.Form {
	return s.MapTerms(f, func(t form.Term) form.Form {
		x, ok := t.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Impulse && x.Has(s.x) })
		if !ok || len(s.At(x.Args[0], s.x, at)) > 0 {
			return nil
		}
		return s.sifted(t, x)
	})
}
