package region

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// The values that a real variable is given, as fractions: first the simple ones, then irregular, large and small ones.
var (
	simpleReals = [...][2]int{{1, 1}, {0, 1}, {2, 1}, {3, 1}, {1, 2}, {5, 1}, {-1, 1}, {3, 2}, {7, 1}, {-2, 1}, {1, 3}, {10, 1}, {-1, 2}, {1, 10}, {-5, 1}, {30, 1}}
	otherReals  = [...][2]int{
		{2, 7}, {7, 5}, {-3, 7}, {13, 11}, {9, 10}, {4, 1}, {-7, 3}, {5, 2}, {6, 1}, {11, 7}, {100, 1}, {1, 100}, {-30, 1}, {-1, 100}, {99, 100}, {101, 100},
		{1000, 1}, {1, 1000}, {-1000, 1}, {1_000_000, 1}, {1, 1_000_000}, {-1_000_000, 1},
	}
)

// SimpleRanks is the number of ranks that give a real variable a simple value, and RealRanks that of all its listed values.
const (
	SimpleRanks = len(simpleReals)
	RealRanks   = SimpleRanks + len(otherReals)
)

// Pick returns the values of the symbols at the point with the given ranks.
func (g Region) Pick(ranks []int) (values []form.Form, ok bool) {
	return g.valuesAt(g.pins(ranks))
}

func (g Region) valuesAt(pins []scope.Binding) (values []form.Form, ok bool) {
	ok = signal.Try(func() {
		for _, value := range g.Values {
			values = append(values, g.NewScope().Subst(value, pins...))
		}
	}) == nil
	return values, ok
}

// pins gives each variable the value of its rank, among those that the affine facts leave it.
func (g Region) pins(ranks []int) (pins []scope.Binding) {
	facts := g.Facts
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
	return pins
}

// Scattered yields the ranks of so many points: those in which all ranks are small, and then a fixed pseudo-random choice.
func (g Region) Scattered(count int) iter.Seq[[]int] {
	const small = 4
	vars := g.Variables()
	return func(yield func([]int) bool) {
		random := rand.New(rand.NewPCG(1, 1))
		grid := int(min(math.Pow(small, float64(len(vars))), float64(count/2)))
		for n := 0; n < count && (n == 0 || len(vars) > 0); n++ {
			ranks := make([]int, len(vars))
			for i, digits := 0, n; i < len(vars); i, digits = i+1, digits/small {
				switch {
				case n < grid:
					ranks[i] = digits % small
				case len(vars) == 1:
					ranks[i] = n
				case g.IsInteger(vars[i]):
					ranks[i] = random.IntN(3 * small)
				default:
					ranks[i] = random.IntN(RealRanks)
				}
			}
			if !yield(ranks) {
				return
			}
		}
	}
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
	for _, pair := range slices.Concat(simpleReals[:], otherReals[:]) {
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
