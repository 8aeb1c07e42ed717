package series

import (
	"fmt"
	"slices"

	"example.org/verify/poly"
)

// sides gives, by the number of integer parameters, how many values of each are tried.
var sides = []int{0, 12, 6, 4, 3, 2}

// trySmallIntegers compares the sides at each of the first few values of the
// integer parameters, with the reals still symbolic. That is evidence and no proof.
func (c *comparison) trySmallIntegers() (out Comparison) {
	start := c.unexplored(c.whole, unable{}).region
	integers := slices.DeleteFunc(c.whole.variables(), func(v poly.Var) bool { return !c.isInteger(v) })
	if len(integers) == 0 || len(integers) >= len(sides) {
		return out
	}
	c.visited, c.literal = 0, true
	var leaves []leaf
	var tried []string
	if c.limited(c.Budget/4, func() {
		box := []region{c.whole}
		for _, v := range integers {
			lo, hi := c.bounds(start.facts, v.Poly())
			var values []poly.Rat
			for rank := range sides[len(integers)] {
				values = append(values, integerBetween(lo, hi, rank))
			}
			slices.SortFunc(values, poly.Rat.Cmp)
			values = slices.CompactFunc(values, func(a, b poly.Rat) bool { return a.Cmp(b) == 0 })
			tried = append(tried, fmt.Sprintf("%s = %v..%v", c.vars[v].name, values[0], values[len(values)-1]))
			var finer []region
			for _, g := range box {
				for _, x := range values {
					finer = append(finer, g.with(binding{v, c.rat(x)}))
				}
			}
			box = finer
		}
		for _, g := range box {
			c.explore(g, c.cancel, func(l leaf) { leaves = append(leaves, l) })
		}
	}) == nil && len(opened(leaves)) == 0 && slices.ContainsFunc(leaves, leaf.hasValue) {
		out = Comparison{Outcome: EqualWhereTried, Cases: tried}
		if slices.ContainsFunc(leaves, func(l leaf) bool { return !l.outside && (!l.hasValue() || len(l.ledger.divisors) > 0) }) {
			out.Added = []string{"each side is defined"}
		}
		for _, l := range leaves {
			for _, proviso := range l.ledger.provisos {
				out.Added = add(out.Added, proviso)
			}
		}
		return out
	}
	out, _ = c.refute(opened(leaves))
	return out
}
