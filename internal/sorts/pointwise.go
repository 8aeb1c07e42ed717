package sorts

import (
	"slices"

	"example.org/verify/exprtree"
)

// Pointwise returns the domain at one outcome, where a random variable is a number like any other.
// What holds there for every value holds for the variables too.
func (d Domain) Pointwise() Domain {
	d.Conditions = slices.DeleteFunc(slices.Clone(d.Conditions), func(c *exprtree.Expr) bool {
		if c.Op() != exprtree.Is {
			return false
		}
		switch h := factOf(c).(type) {
		case Declaration:
			return h.Sort == Random
		case Independence, Distribution:
			return true
		}
		return false
	})
	return d
}
