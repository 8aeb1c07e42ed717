package crosscheck

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/poly"
)

// instances defines each unknown function and sequence of the formulas, so that no two are alike.
func instances(formulas []node, of shape) (functions point) {
	var visit func(e node, isTransform bool)
	visit = func(e node, isTransform bool) {
		defines := func(d exprtree.Definition) bool { return d.Name == e.Name() && len(d.Params) == len(e.Args()) }
		if inspect.IsUnknown(e) && !slices.ContainsFunc(functions, defines) {
			if isTransform {
				functions = append(functions, instance(e, len(functions), transform))
			} else {
				functions = append(functions, instance(e, len(functions), of))
			}
		}
		for i, arg := range e.Args() {
			visit(arg, e.Op() != exprtree.Laplace && isTransform || e.Op() == exprtree.InverseLaplace && i == 0)
		}
	}
	for _, e := range formulas {
		visit(e, false)
	}
	return functions
}

// A shape makes a function of a linear form u in the arguments.
// In each, u stands once, so that nested calls do not multiply the size of a formula.
type shape func(u node) node

// gaussian is exp(−(u − 4/3)²/8), which is smooth and positive, has no symmetry about 0, and makes any sum or integral converge.
func gaussian(u node) node {
	square := exprtree.New(exprtree.Pow, exprtree.Minus(u, fraction(4, 3)), exprtree.Int(2))
	return exprtree.New(exprtree.Exp, quotient(square, exprtree.Int(-8)))
}

// line is u itself, which changes its sign and grows.
func line(u node) node { return u }

// transform is 1/(u + 1), for what must be a Laplace transform.
func transform(u node) node {
	return quotient(exprtree.Int(1), exprtree.New(exprtree.Add, u, exprtree.Int(1)))
}

func instance(use node, number int, of shape) exprtree.Definition {
	d := exprtree.Definition{Name: use.Name()}
	terms := []node{fraction(number%8+1, 7)}
	for i := range use.Args() {
		name := "x_" + strconv.Itoa(i+1)
		d.Params, terms = append(d.Params, name), append(terms, exprtree.New(exprtree.Mul, fraction(number+4, number+5+2*i), exprtree.Sym(name)))
	}
	d.Value = of(exprtree.Join(exprtree.Add, terms...))
	return d
}

func fraction(num, den int) node { return exprtree.Num(poly.Int(num).Quo(poly.Int(den))) }
