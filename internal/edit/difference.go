package edit

import (
	"slices"

	"example.org/verify/exprtree"
)

// A Difference is a node of a formula with what stands for it in another. After is nil if the node is dropped.
type Difference struct{ Before, After *exprtree.Expr }

// Differences returns the smallest nodes in which two trees differ. A repair's own edits may name larger ones, for the reader's sake.
func Differences(before, after *exprtree.Expr) (found []Difference) {
	if before.Same(after) {
		return nil
	}
	if before.Op() == exprtree.Add || before.Op() == exprtree.Mul {
		for i, arg := range before.Args() {
			if exprtree.Join(before.Op(), slices.Delete(slices.Clone(before.Args()), i, i+1)...).Same(after) {
				return []Difference{{Before: arg}}
			}
		}
	}
	if before.Op() != after.Op() || before.Name() != after.Name() || len(before.Args()) != len(after.Args()) || len(before.Args()) == 0 {
		return []Difference{{Before: before, After: after}}
	}
	for i, arg := range before.Args() {
		found = append(found, Differences(arg, after.Arg(i))...)
	}
	return found
}
