package crosscheck

import (
	"slices"

	"example.org/verify/exprtree"
)

// solve returns a symbol, real if it can, with a formula in the others that may make zero 0.
// Where an even power or an absolute value leaves a choice of sign, it takes the given one.
func solve(zero node, isInteger func(string) bool, negative bool) (name string, solution node, ok bool) {
	symbols := exprtree.Free(zero)
	for _, integers := range []bool{false, true} {
		for _, name := range symbols {
			if isInteger(name) != integers {
				continue
			}
			if solution, ok := isolate(zero, exprtree.Int(0), name, negative); ok {
				return name, solution, true
			}
		}
	}
	return "", nil, false
}

// isolate solves e = value for x, by undoing the operations around its one occurrence, or those down to a part that is affine in it.
func isolate(e, value node, x string, negative bool) (node, bool) {
	if e.Op() == exprtree.Symbol {
		return value, true
	}
	uses := func(arg node) bool { return arg.Uses(x) }
	i := slices.IndexFunc(e.Args(), uses)
	others := slices.Delete(slices.Clone(e.Args()), i, i+1)
	if slices.ContainsFunc(others, uses) {
		return quotient(exprtree.Minus(value, e.Subst(map[string]node{x: exprtree.Int(0)})), slope(e, x)), isAffine(e, x)
	}
	switch op := e.Op(); {
	case op == exprtree.Add && value.Is(0) && len(others) == 1 && others[0].Op() == exprtree.Neg:
		value = others[0].Arg(0)
	case op == exprtree.Add:
		value = exprtree.Minus(value, exprtree.Join(op, others...))
	case op == exprtree.Neg:
		value = exprtree.New(op, value)
	case op == exprtree.Mul:
		value = quotient(value, exprtree.Join(op, others...))
	case op == exprtree.Div && i == 0:
		value = exprtree.New(exprtree.Mul, value, others[0])
	case op == exprtree.Div:
		value = quotient(others[0], value)
	case op == exprtree.Pow && i == 0:
		value = exprtree.New(op, value, quotient(exprtree.Int(1), others[0]))
	case op == exprtree.Sqrt:
		value = exprtree.New(exprtree.Pow, value, exprtree.Int(2))
	case op == exprtree.Exp:
		value = exprtree.New(exprtree.Log, value)
	case op == exprtree.Log:
		value = exprtree.New(exprtree.Exp, value)
	case op != exprtree.Abs:
		return nil, false
	}
	if negative && isEven(e) {
		value, negative = exprtree.New(exprtree.Neg, value), false
	}
	return isolate(e.Arg(i), value, x, negative)
}

// isEven reports whether a node is an even function of its first argument.
func isEven(e node) bool {
	if e.Op() != exprtree.Pow {
		return e.Op() == exprtree.Abs
	}
	q, _ := e.Arg(1).Rat()
	n, ok := q.Int()
	return ok && n != 0 && n%2 == 0
}

func quotient(a, b node) node { return exprtree.New(exprtree.Div, a, b) }

func isAffine(e node, x string) bool {
	varying := slices.DeleteFunc(slices.Clone(e.Args()), func(arg node) bool { return !arg.Uses(x) })
	switch e.Op() {
	case exprtree.Add, exprtree.Neg:
		return !slices.ContainsFunc(varying, func(arg node) bool { return !isAffine(arg, x) })
	case exprtree.Mul:
		return len(varying) == 1 && isAffine(varying[0], x)
	case exprtree.Div:
		return !e.Arg(1).Uses(x) && isAffine(e.Arg(0), x)
	}
	return e.Op() == exprtree.Symbol
}
