package substitution

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// A Tie is a name that stands under a binder, and depends on the binder's variable in a way that the formula does not show.
type Tie struct{ Name, Variable string }

func (t *Tie) Error() string {
	return fmt.Sprintf("an equation ties %[1]s to %[2]s, so %[1]s may vary with it; define %[1]s in terms of %[2]s with let, or rename the variable", t.Name, t.Variable)
}

// FindTie returns a name that the equations among the relations tie to the variable of a binder over it, or nil.
// A prover holds such a name fixed while the variable moves, which the author of y = x² does not mean by dy/dx.
func FindTie(relations []*exprtree.Expr, formulas ...*exprtree.Expr) *Tie {
	var equations [][]string
	for _, r := range relations {
		if r.Op() == exprtree.Equal {
			equations = append(equations, names(r))
		}
	}
	if len(equations) == 0 {
		return nil
	}
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if !e.Op().Binds() {
			continue
		}
		variable := e.Name()
		if point := e.Arg(len(e.Args()) - 1); e.Op() == exprtree.Diff && point.Op() == exprtree.Symbol && inspect.IsUnknown(e.Arg(0)) {
			variable = point.Name() // f'(t)
		}
		tied := connected(equations, variable)
		for _, name := range names(e.Arg(0)) {
			if name != e.Name() && name != variable && slices.Contains(tied, name) {
				return &Tie{Name: name, Variable: variable}
			}
		}
	}
	return nil
}

// names returns the free symbols of e, and its unknown functions and sequences.
func names(e node) []string {
	found := exprtree.Free(e)
	for n := range e.All() {
		if inspect.IsUnknown(n) {
			found = append(found, n.Name())
		}
	}
	return found
}

// connected returns the names that a chain of equations leads to from a start.
func connected(equations [][]string, start string) []string {
	reached := []string{start}
	for i := 0; i < len(reached); i++ {
		for _, equation := range equations {
			if !slices.Contains(equation, reached[i]) {
				continue
			}
			for _, name := range equation {
				if !slices.Contains(reached, name) {
					reached = append(reached, name)
				}
			}
		}
	}
	return reached
}
