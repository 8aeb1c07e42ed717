// Package edit lists the small changes to a formula that undo the slips which authors make.
// It judges none of them: a search sifts them in floating point, and proves what is left.
package edit

import (
	"slices"

	"example.org/verify/exprtree"
)

type node = *exprtree.Expr

// A Path leads from the root of a tree to a node, by the indices of arguments.
type Path []int

// In returns the node of e to which the path leads.
func (p Path) In(e *exprtree.Expr) *exprtree.Expr {
	for _, i := range p {
		e = e.Arg(i)
	}
	return e
}

// Shared returns the length of the path to the last node that lies on both.
func (p Path) Shared(q Path) int {
	n := 0
	for n < len(p) && n < len(q) && p[n] == q[n] {
		n++
	}
	return n
}

// A Kind is a sort of edit. Of two repairs, that with the earlier kinds is the likelier slip.
type Kind uint8

// The kinds.
const (
	Flip    Kind = iota // a sign
	Move                // a whole number or an index, by one
	Swap                // a letter or a function, for another
	Drop                // a term, a factor, or a function around its argument
	Rescale             // a number, for any other
	Regroup             // a bracket, an operator, or the order of two operands
	Insert              // a factor, a square, a root or a factorial
)

// A Change is an edit at its place.
type Change struct {
	Kind   Kind
	At     Path
	To     *exprtree.Expr // nil drops the node
	Action string         // in words that the node which is shown completes
	Shown  int            // the length of the path to the node that is shown before and after
}

// Apply returns e with the changes made. None of them lies inside another.
func Apply(e *exprtree.Expr, changes ...Change) *exprtree.Expr { return ApplyBelow(e, 0, changes...) }

// ApplyBelow is Apply for the node at the given depth on the changes' paths.
func ApplyBelow(e *exprtree.Expr, depth int, changes ...Change) *exprtree.Expr {
	if len(changes) == 0 {
		return e
	}
	if len(changes[0].At) == depth {
		return changes[0].To
	}
	args := make([]node, 0, len(e.Args()))
	for i, arg := range e.Args() {
		inside := changesUnder(changes, depth, i)
		if arg = ApplyBelow(arg, depth+1, inside...); arg != nil {
			args = append(args, arg)
		} else if e.Op() == exprtree.Div && i == 0 {
			args = append(args, exprtree.Int(1))
		}
	}
	switch {
	case len(args) == len(e.Args()):
		return e.With(args...)
	case e.Op() == exprtree.Div:
		return args[0]
	}
	return exprtree.Join(e.Op(), args...)
}

// changesUnder returns the changes whose paths go on to the argument i at a depth.
func changesUnder(changes []Change, depth, i int) []Change {
	isElsewhere := func(c Change) bool { return c.At[depth] != i }
	for len(changes) > 0 && isElsewhere(changes[0]) {
		changes = changes[1:]
	}
	for len(changes) > 0 && isElsewhere(changes[len(changes)-1]) {
		changes = changes[:len(changes)-1]
	}
	if slices.ContainsFunc(changes, isElsewhere) {
		return slices.DeleteFunc(slices.Clone(changes), isElsewhere)
	}
	return changes
}

// Show returns the part of the formula e that a report shows, before and after the change.
func (c Change) Show(e *exprtree.Expr) (before, after *exprtree.Expr) {
	before = c.At[:c.Shown].In(e)
	return before, ApplyBelow(before, c.Shown, c)
}

// Nested reports whether one change lies inside the other.
func Nested(a, b Change) bool { return a.At.Shared(b.At) == min(len(a.At), len(b.At)) }

// A Catalog holds the changes that can be made to one formula, the likeliest first.
type Catalog struct {
	Root    *exprtree.Expr
	Common  []Change // of which a search also tries pairs
	Rare    []Change // which are many, and so are only tried alone
	Terms   []Path   // whose coefficients can be solved for
	Numbers []Path   // whose values can be solved for

	others []node // the formulas that lend their names and numbers
}

// List returns the changes to a formula. A letter may give way to any other in it or in the other formulas.
func List(root *exprtree.Expr, integers []string, others ...*exprtree.Expr) *Catalog {
	c := &Catalog{Root: root, others: append(slices.Clip(others), root)}
	var scope []symbol
	for _, name := range exprtree.Free(c.others...) {
		scope = append(scope, symbol{name, slices.Contains(integers, name)})
	}
	c.visit(site{e: root, scope: scope})
	for _, changes := range [][]Change{c.Common, c.Rare} {
		slices.SortStableFunc(changes, func(a, b Change) int { return int(a.Kind) - int(b.Kind) })
	}
	return c
}

// A symbol is a name in scope.
type symbol struct {
	name    string
	integer bool
}

// A site is a node at its place.
type site struct {
	e, parent node
	at        Path
	scope     []symbol
}

// under returns the kind of the parent, and the node's index in it. The root counts as a term.
func (s site) under() (exprtree.Op, int) {
	if s.parent == nil {
		return exprtree.Add, 0
	}
	return s.parent.Op(), s.at[len(s.at)-1]
}

// visit lists the changes at a site and below it.
func (c *Catalog) visit(s site) {
	c.common(s)
	e := s.e
	for i, arg := range e.Args() {
		inner := s.scope
		if i == 0 && e.Op().Binds() {
			inner = append(slices.DeleteFunc(slices.Clone(s.scope), func(s symbol) bool { return s.name == e.Name() }),
				symbol{e.Name(), e.Op() == exprtree.Sum || e.Op() == exprtree.Product})
		}
		if e.Op() != exprtree.Opaque && (e.Op() != exprtree.Limit || i < 2) {
			c.visit(site{arg, e, append(slices.Clip(s.at), i), inner})
		}
	}
	c.rare(s) // of two that come to the same, the inner one is the smaller
}
