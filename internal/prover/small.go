package prover

import (
	"fmt"
	"slices"

	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// smallCounts gives, by the number of integer parameters, how many values of each are tried.
var smallCounts = []int{0, 12, 6, 4, 3, 2}

// trySmallIntegers compares the sides at each of the first few values of the
// integer parameters, with the reals still symbolic. That is evidence and no proof.
func (c *comparison) trySmallIntegers() (out Comparison) {
	start := c.Unexplored(c.Whole, signal.Unable{}).Region
	integers := slices.DeleteFunc(c.Whole.Variables(), func(v poly.Var) bool { return !c.IsInteger(v) })
	if len(integers) == 0 || len(integers) >= len(smallCounts) {
		return out
	}
	c.Visited, c.Literal = 0, true
	var leaves []region.Leaf
	var tried []Range
	if c.Limited(c.Budget/4, func() {
		box := []region.Region{c.Whole}
		for _, v := range integers {
			lo, hi := polyhedron.Bounds(c.Ring, start.Facts, v.Poly())
			var values []poly.Rat
			for rank := range smallCounts[len(integers)] {
				values = append(values, region.IntegerBetween(lo, hi, rank))
			}
			slices.SortFunc(values, poly.Rat.Cmp)
			values = slices.CompactFunc(values, func(a, b poly.Rat) bool { return a.Cmp(b) == 0 })
			tried = append(tried, Range{c.Vars[v].Name, values[0], values[len(values)-1]})
			var finer []region.Region
			for _, g := range box {
				for _, x := range values {
					pinned, _ := g.With(scope.Binding{V: v, Value: c.Rat(x)})
					finer = append(finer, pinned)
				}
			}
			box = finer
		}
		for _, g := range box {
			c.Explore(g, c.cancel, func(l region.Leaf) { leaves = append(leaves, l) })
		}
	}) == nil && len(region.Open(leaves)) == 0 && slices.ContainsFunc(leaves, func(l region.Leaf) bool { return c.HasPoint([]region.Leaf{l}) }) {
		out = Comparison{Outcome: EqualWhereTried, Tried: tried}
		if slices.ContainsFunc(leaves, func(l region.Leaf) bool { return !l.Outside && (!l.HasValue() || len(l.Obligations.Divisors) > 0) }) {
			out.Added = []sorts.Hypothesis{sorts.SidesDefined}
		}
		for _, l := range leaves {
			for _, proviso := range l.Obligations.Provisos {
				out.Added = sorts.Include(out.Added, proviso)
			}
		}
		return out
	}
	out, _ = c.refute(region.Open(leaves))
	return out
}

// A Range is the values of an integer symbol that were tried.
type Range struct {
	Name   string
	Lo, Hi poly.Rat
}

func (r Range) String() string { return fmt.Sprintf("%s = %v..%v", r.Name, r.Lo, r.Hi) }
