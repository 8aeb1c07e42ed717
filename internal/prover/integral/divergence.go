package integral

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

var partDiverges = signal.Unable{Why: "a part of an integral diverges"}

// passOn ends the integral of f if a rule for a part of it has failed. That the part diverges says nothing of the whole,
// since another may cancel it, or its coefficient be 0. Only the comparison test, at an end, shows that the integral diverges.
func (s *integration) passOn(f form.Form, sig signal.Signal) {
	if sig == nil {
		return
	}
	if u, ok := sig.(signal.Undefined); ok && u != limit.Diverges {
		panic(u)
	}
	for _, ends := range [][2]scope.Point{{s.hi.Point, s.lo.Point}, {s.lo.Point, s.hi.Point}} {
		diverges := false
		if !ends[0].Infinite && sig != limit.Diverges {
			continue
		}
		failed := scope.Attempt(func() { diverges = s.divergesAt(f, ends[0], ends[1]) }) != nil
		if failed && sig == limit.Diverges && ends[0].Infinite && s.Transforming {
			// A Laplace transform is only meant to the right of the abscissa of each of its terms.
			_, diverges = s.ValueAt(f, s.x, ends[1].At)
		}
		if diverges {
			panic(limit.Diverges)
		}
	}
	if sig == limit.Diverges {
		sig = partDiverges
	}
	panic(sig)
}

// divergesAt puts the comparison test to the integral of f at one end.
func (s *integration) divergesAt(f form.Form, end, other scope.Point) (diverges bool) {
	s.towards(end, other, func(in *scope.Scope, y poly.Var, x form.Form) {
		diverges = limit.IntegralDiverges(in, in.Mul(in.At(f, s.x, x), in.Derivative(x, y)), y)
	})
	return diverges
}

// towards moves one end to ∞, by x = ±y or x = end ± 1/y, and runs a test where y is large. A range of one point has no end.
func (s *integration) towards(end, other scope.Point, test func(in *scope.Scope, y poly.Var, x form.Form)) {
	y := s.Fresh("y", false)
	x := s.Poly(y.Poly().Scale(poly.Int(end.Side)))
	if !end.Infinite {
		side := s.Compare(other, end)
		if side == 0 {
			return
		}
		x = s.Add(end.At, s.Scale(s.Pow(s.Variable(y), -1), form.Integer(side)))
	}
	s.Near(y, scope.Infinity(1), func(in *scope.Scope) { test(in, y, x) })
}
