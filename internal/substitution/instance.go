package substitution

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// Unapplied returns an error if a relation may say more of an unknown function or sequence than a witness is held to.
// The author of aₖ > 0 means it for every k of a sum, while a prover takes aₖ for a symbol of its own, or k for one number.
func Unapplied(relations []*exprtree.Expr, formulas ...*exprtree.Expr) error {
	all := exprtree.Join(exprtree.Add, formulas...)
	var unknowns, sequences, bound []string
	for e := range all.All() {
		switch {
		case e.Op().Binds():
			bound = append(bound, e.Name())
		case e.Op() == exprtree.Index:
			sequences = append(sequences, e.Name())
			fallthrough
		case inspect.IsUnknown(e):
			unknowns = append(unknowns, e.Name())
		}
	}
	for _, r := range relations {
		for e := range r.All() {
			base, _, subscripted := strings.Cut(e.Name(), "_")
			if e.Op() == exprtree.Symbol && subscripted && slices.Contains(sequences, base) ||
				inspect.IsUnknown(e) && slices.Contains(unknowns, e.Name()) && slices.ContainsFunc(bound, e.Uses) {
				return fmt.Errorf("the assumption %v may be meant for other values of %s too; define %[2]s with let, or leave the assumption out", r, base)
			}
		}
	}
	return nil
}
