package prover

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// unknowns returns one use of each unknown function.
func (c *comparison) unknowns() (uses []node) {
	for e := range exprtree.Join(exprtree.Add, append([]node{c.left, c.right}, c.Conditions...)...).All() {
		if inspect.IsUnknown(e) &&
			!slices.ContainsFunc(uses, func(f node) bool { return f.Name() == e.Name() && len(f.Args()) == len(e.Args()) }) {
			uses = append(uses, e)
		}
	}
	return uses
}

// shapes are the functions that stand for unknown ones, of a linear argument x.
var shapes = []func(x node) node{
	func(x node) node { return x },
	func(x node) node { return exprtree.New(exprtree.Pow, x, exprtree.Int(2)) },
	func(x node) node { return exprtree.New(exprtree.Pow, exprtree.Int(2), exprtree.New(exprtree.Neg, x)) },
	func(x node) node { return exprtree.New(exprtree.Pow, x, exprtree.Int(5)) },
}

// instance defines the unknown function with the given number, so that no two are alike.
func instance(use node, number, shape int) exprtree.Definition {
	d := exprtree.Definition{Name: use.Name()}
	var terms []node
	for i := range use.Args() {
		name := "x"
		if len(use.Args()) > 1 {
			name += "_" + strconv.Itoa(i+1)
		}
		term := exprtree.Sym(name)
		if slope := (i + 1) * (number + 1); slope > 1 {
			term = exprtree.New(exprtree.Mul, exprtree.Int(slope), term)
		}
		d.Params, terms = append(d.Params, name), append(terms, term)
	}
	d.Value = shapes[shape](exprtree.Join(exprtree.Add, append(terms, exprtree.Int(number*number+1))...))
	return d
}
