package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/vocabulary"
)

// function builds a built-in function or binder from its arguments. start is the index of its name.
func (p *parser) function(name string, args []node, start int) node {
	if e := derived(name, args); e != nil {
		return e
	}
	op, ok := opNamed(name)
	switch n := len(args); {
	case !ok:
	case op.Binds():
		if e := binder(op, args); e != nil {
			return e
		}
	case op == exprtree.Cases:
		if wellFormedCases(args) {
			return exprtree.New(op, args...)
		}
	case op >= exprtree.Min && n == 2, op < exprtree.Min && n == 1:
		return exprtree.New(op, args...)
	}
	if usage := usages(name); usage != "" {
		p.failAt(start, "expected %s%s", name, usage)
	}
	p.failAt(start, "%s does not take %d arguments", name, len(args))
	return nil
}

var usages = vocabulary.Table(
	"(f, k, lo, hi): sum product", "(f, x, lo, hi), or (f, x): integrate", "(F, x, lo, hi): between", "(f, x), or (f, x, n): diff",
	"(f, x, a): limit", "(f, t, s): laplace", "(F, s, t): ilt", "(condition, value, …, otherwise): cases",
)

func wellFormedCases(args []node) bool {
	for i, arg := range args {
		isCondition := arg.Op() >= exprtree.Less && arg.Op() <= exprtree.And
		if isCondition != (i%2 == 0 && i+1 < len(args)) {
			return false
		}
	}
	return len(args) >= 2
}

// derived builds the functions that the tree writes in terms of others, or returns nil.
func derived(name string, args []node) node {
	div := func(a, b node) node { return exprtree.New(exprtree.Div, a, b) }
	of := func(op exprtree.Op) node { return exprtree.New(op, args[0]) }
	one, two := exprtree.Int(1), exprtree.Int(2)
	if op, _ := opNamed(name); (op == exprtree.Min || op == exprtree.Max) && len(args) > 2 && len(args) < limits.Nesting {
		e := args[0]
		for _, arg := range args[1:] {
			e = exprtree.New(op, e, arg)
		}
		return e
	}
	type call struct {
		name  string
		arity int
	}
	switch (call{name, len(args)}) {
	case call{"cot", 1}:
		return div(of(exprtree.Cos), of(exprtree.Sin))
	case call{"coth", 1}:
		return div(of(exprtree.Cosh), of(exprtree.Sinh))
	case call{"sec", 1}:
		return div(one, of(exprtree.Cos))
	case call{"csc", 1}:
		return div(one, of(exprtree.Sin))
	case call{"asin", 1}: // by the half-angle formula, which holds at ±1 too
		root := exprtree.New(exprtree.Sqrt, exprtree.Minus(one, exprtree.New(exprtree.Pow, args[0], two)))
		return exprtree.New(exprtree.Mul, two, exprtree.New(exprtree.Atan, div(args[0], exprtree.New(exprtree.Add, one, root))))
	case call{"acos", 1}:
		return exprtree.Minus(div(exprtree.New(exprtree.Pi), two), derived("asin", args))
	case call{"asinh", 1}:
		root := exprtree.New(exprtree.Sqrt, exprtree.New(exprtree.Add, exprtree.New(exprtree.Pow, args[0], two), one))
		return exprtree.New(exprtree.Log, exprtree.New(exprtree.Add, args[0], root))
	case call{"erfc", 1}:
		return exprtree.Minus(one, of(exprtree.Erf))
	case call{"log", 2}:
		return div(of(exprtree.Log), exprtree.New(exprtree.Log, args[1]))
	case call{"rational", 2}:
		return div(args[0], args[1])
	case call{"gamma", 2}:
		return exprtree.New(exprtree.GammaUpper, args...)
	case call{"gamma", 3}:
		return exprtree.Minus(exprtree.New(exprtree.GammaUpper, args[0], args[1]), exprtree.New(exprtree.GammaUpper, args[0], args[2]))
	case call{"gamma_regularized", 2}:
		return div(exprtree.New(exprtree.GammaUpper, args...), of(exprtree.Gamma))
	case call{"heaviside", 2}: // SymPy states the value at the jump, which never counts here
		return of(exprtree.Heaviside)
	case call{"delta", 2}:
		return exprtree.Named(exprtree.Diff, "x", exprtree.New(exprtree.Delta, exprtree.Sym("x")), args[1], args[0])
	}
	return nil
}

// binder builds a binder from the arguments (body, variable, …), or returns nil.
func binder(op exprtree.Op, args []node) node {
	if len(args) < 2 || args[1].Op() != exprtree.Symbol {
		return nil
	}
	variable := args[1]
	args = slices.Delete(slices.Clone(args), 1, 2)
	want := 3
	switch op {
	case exprtree.Integral:
		if len(args) == 1 {
			args = append(args, variable)
		}
		if len(args) == 2 {
			op, want = exprtree.Antiderivative, 2
		}
	case exprtree.Diff:
		if len(args) == 1 {
			args = append(args, exprtree.Int(1))
		}
		if len(args) == 2 {
			args = append(args, variable)
		}
	case exprtree.Limit:
		if len(args) == 2 {
			args = append(args, exprtree.Int(0))
		}
		if len(args) == 3 && !args[2].Is(0) && !args[2].Is(1) && !args[2].Is(-1) {
			return nil
		}
	case exprtree.Laplace, exprtree.InverseLaplace:
		want = 2
	}
	if len(args) != want {
		return nil
	}
	return exprtree.Named(op, variable.Name(), args...)
}

// plainNames gives the name under which the plain syntax writes each function and binder.
var plainNames = [...]string{
	exprtree.Exp: "exp", exprtree.Log: "log", exprtree.Sqrt: "sqrt", exprtree.Abs: "abs",
	exprtree.Sin: "sin", exprtree.Cos: "cos", exprtree.Tan: "tan", exprtree.Atan: "atan", exprtree.Erf: "erf",
	exprtree.Sinh: "sinh", exprtree.Cosh: "cosh", exprtree.Tanh: "tanh",
	exprtree.Factorial: "factorial", exprtree.Gamma: "gamma", exprtree.Heaviside: "heaviside", exprtree.Delta: "delta",
	exprtree.Min: "min", exprtree.Max: "max", exprtree.Binomial: "binomial",
	exprtree.GammaLower: "gamma_lower", exprtree.GammaUpper: "gamma_upper", exprtree.Cases: "cases",
	exprtree.Sum: "sum", exprtree.Product: "product", exprtree.Integral: "integrate", exprtree.Bar: "between",
	exprtree.Antiderivative: "integrate", exprtree.Diff: "diff", exprtree.Limit: "limit",
	exprtree.Laplace: "laplace", exprtree.InverseLaplace: "ilt",
}

// opNamed returns the first kind of node that has the given plain name.
func opNamed(name string) (exprtree.Op, bool) {
	for op, known := range plainNames {
		if known == name {
			return exprtree.Op(op), true
		}
	}
	return 0, false
}
