package term

import (
	"example.org/verify/exprtree"
)

var formulaOps = map[Op]exprtree.Op{
	Add: exprtree.Add, Mul: exprtree.Mul, Neg: exprtree.Neg, Div: exprtree.Div, If: exprtree.Cases,
	Less: exprtree.Less, LessEq: exprtree.LessEq, Equal: exprtree.Equal, NotEqual: exprtree.NotEqual,
	Pi: exprtree.Pi, Infinity: exprtree.Infinity, Exp: exprtree.Exp, Ln: exprtree.Log, Sqrt: exprtree.Sqrt, Sin: exprtree.Sin, Cos: exprtree.Cos,
	Atan: exprtree.Atan, Abs: exprtree.Abs, Min: exprtree.Min, Max: exprtree.Max,
	Power: exprtree.Pow, Factorial: exprtree.Factorial, Binomial: exprtree.Binomial,
}

// Formula returns a number or a relation as a formula, for the prover to work on. No theorem depends on its being right.
func (t *Term) Formula() *exprtree.Expr {
	arg := func(i int) *exprtree.Expr { return t.Args[i].Formula() }
	bind := func(op exprtree.Op, f *Term, others ...*exprtree.Expr) *exprtree.Expr {
		return exprtree.Named(op, f.Args[0].Name, append([]*exprtree.Expr{f.Args[1].Formula()}, others...)...)
	}
	switch t.Op {
	case Number:
		return exprtree.Num(t.Value)
	case Variable:
		return exprtree.Sym(t.Name)
	case IZR:
		return arg(0)
	case Sub:
		return exprtree.Minus(arg(0), arg(1))
	case Inv:
		return exprtree.New(exprtree.Div, exprtree.Int(1), arg(0))
	case Pow:
		return exprtree.New(exprtree.Pow, arg(0), exprtree.Num(t.Value))
	case Apply:
		return exprtree.Named(exprtree.Apply, t.Args[0].Name, formulas(t.Args[1:])...)
	case Sum:
		return bind(exprtree.Sum, t.Args[2], arg(0), arg(1))
	case Product:
		return bind(exprtree.Product, t.Args[2], arg(0), arg(1))
	case Series:
		return bind(exprtree.Sum, t.Args[1], arg(0), exprtree.New(exprtree.Infinity))
	case Integral:
		return bind(exprtree.Integral, t.Args[2], arg(0), arg(1))
	case ImproperIntegral:
		return bind(exprtree.Integral, t.Args[1], arg(0), exprtree.New(exprtree.Infinity))
	case Laplace:
		return bind(exprtree.Laplace, t.Args[1], arg(0))
	case Limit:
		return bind(exprtree.Limit, t.Args[1], arg(0), exprtree.Int(0))
	case Derive:
		return bind(exprtree.Diff, t.Args[0], exprtree.Int(1), arg(1))
	}
	return exprtree.New(formulaOps[t.Op], formulas(t.Args)...)
}

func formulas(terms []*Term) (out []*exprtree.Expr) {
	for _, t := range terms {
		out = append(out, t.Formula())
	}
	return out
}
