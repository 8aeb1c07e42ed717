package region

import (
	"slices"

	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// A Leaf is a region in which a task needed no further split.
type Leaf struct {
	Region
	Outside     bool          // of the domain
	Signal      signal.Signal // what ended the task, if it failed
	Obligations scope.Obligations
}

// IsOpen reports whether the task failed in the leaf, which is then neither done nor left out.
func (l Leaf) IsOpen() bool {
	_, open := l.Signal.(signal.Unable)
	return open
}

// HasValue reports whether the leaf is in the domain, and the formulas were not found to be undefined there.
func (l Leaf) HasValue() bool {
	_, none := l.Signal.(signal.Undefined)
	return !l.Outside && !none
}

// Open returns the open leaves.
func Open(leaves []Leaf) []Leaf {
	return slices.DeleteFunc(slices.Clone(leaves), func(l Leaf) bool { return !l.IsOpen() })
}

// UndefinedAlmostEverywhere reports whether the formulas lack a value in a region of more dimensions than any in which they have one.
func UndefinedAlmostEverywhere(leaves []Leaf) (why signal.Undefined, none bool) {
	with, without := -1, -1
	for _, l := range leaves {
		if u, ok := l.Signal.(signal.Undefined); ok {
			// Of two reasons, the one that is no convention says more.
			if n := l.Dimension(); n > without || n == without && why.ByConvention {
				why, without = u, n
			}
		} else if !l.Outside {
			with = max(with, l.Dimension())
		}
	}
	return why, with < without
}

// WithoutExceptions leaves out the special values at which a formula has a value though it has none around them, such as a = 0
// in a·eᵗ at ∞, or whole exponents of a negative base. A proof covers them, but the conditions that it lists need not name them.
func WithoutExceptions(leaves []Leaf) []Leaf {
	leaves = slices.Clone(leaves)
	dropExceptions(leaves, 0)
	return leaves
}

// dropExceptions works on the leaves that share their first depth splits.
func dropExceptions(leaves []Leaf, depth int) {
	if len(leaves) == 0 || len(leaves[0].Path) <= depth {
		return
	}
	var equations [][]Leaf
	with, without := false, false
	for len(leaves) > 0 {
		c, n := leaves[0].Path[depth], 1
		for n < len(leaves) && leaves[n].Path[depth].Equal(c) {
			n++
		}
		branch := leaves[:n]
		if dropExceptions(branch, depth+1); c.isEquation() {
			equations = append(equations, branch)
		} else {
			with = with || slices.ContainsFunc(branch, Leaf.HasValue)
			without = without || slices.ContainsFunc(branch, func(l Leaf) bool { return !l.Outside })
		}
		leaves = leaves[n:]
	}
	if with || !without {
		return
	}
	for _, branch := range equations {
		for i := range branch {
			branch[i].Outside = true
		}
	}
}
