package region

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

var SimpleReals = [][2]int{{1, 1}, {0, 1}, {2, 1}, {3, 1}, {1, 2}, {5, 1}, {-1, 1}, {3, 2}, {7, 1}, {-2, 1}, {1, 3}, {10, 1}, {-1, 2}, {1, 10}, {-5, 1}, {30, 1}}

// Pick returns the values of the symbols at the point with the given ranks.
func (g Region) Pick(ranks []int) (values []form.Form, ok bool) {
	facts := g.Facts
	var pins []scope.Binding
	for i, v := range g.Variables() {
		lo, hi := polyhedron.Bounds(g.Ring, facts, v.Poly())
		x := realBetween(lo, hi, ranks[i])
		if g.IsInteger(v) {
			x = IntegerBetween(lo, hi, ranks[i])
		}
		pins, facts = append(pins, scope.Binding{V: v, Value: g.Rat(x)}), slices.Clone(facts)
		for j := range facts {
			facts[j].P = facts[j].P.Subst(v, x.Poly())
		}
	}
	return values, signal.Try(func() {
		for _, value := range g.Values {
			values = append(values, g.NewScope().Subst(value, pins...))
		}
	}) == nil
}

// IntegerBetween counts away from 0, mostly upwards if it can, and starts again at the end of the range.
func IntegerBetween(lo, hi polyhedron.Bound, rank int) poly.Rat {
	if hi.Finite && hi.At.Sign() <= 0 && !(lo.Finite && lo.At.Sign() >= 0) {
		lo.At, hi.At = lo.At.Neg(), hi.At.Neg()
		return IntegerBetween(hi, lo, rank).Neg()
	}
	if !lo.Finite && !hi.Finite && rank%3 == 2 {
		return poly.Int(-1 - rank/3)
	}
	var first poly.Rat
	if lo.Finite && lo.At.Sign() > 0 {
		first = lo.At.Neg().Floor().Neg()
	}
	if width, ok := hi.At.Sub(first).Floor().Int(); hi.Finite && ok && width >= 0 {
		rank %= width + 1
	}
	return first.Add(poly.Int(rank))
}

// realBetween takes the simple numbers that lie inside a range, and then others.
func realBetween(lo, hi polyhedron.Bound, rank int) poly.Rat {
	for _, pair := range SimpleReals {
		x := poly.Int(pair[0]).Quo(poly.Int(pair[1]))
		if (!lo.Finite || x.Cmp(lo.At) > 0) && (!hi.Finite || x.Cmp(hi.At) < 0) {
			if rank--; rank < 0 {
				return x
			}
		}
	}
	switch {
	case lo.Finite && hi.Finite:
		return lo.At.Add(hi.At.Sub(lo.At).Quo(poly.Int(rank + 2)))
	case hi.Finite:
		return hi.At.Floor().Sub(poly.Int(rank + 1))
	}
	return lo.At.Floor().Add(poly.Int(rank + 1))
}
