package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/vocabulary"
)

// call builds what a built-in word makes of its arguments. start is the index of the word.
func (p *parser) call(word string, args []node, start int) node {
	if f, ok := vocabulary.Function(word); ok {
		return p.function(f, args, start)
	}
	name := vocabulary.Construct(word)
	if e := p.construct(name, args); e != nil {
		return e
	}
	p.failUsage(name, start)
	return nil
}

// function applies a function of the table. A few take more arguments than their nodes do.
func (p *parser) function(f *function.Function, args []node, start int) node {
	switch n := len(args); {
	case n == f.Arity:
		return f.Call(args...)
	case (f.Op == exprtree.Min || f.Op == exprtree.Max) && n > 2 && n < limits.Nesting:
		e := args[0]
		for _, arg := range args[1:] {
			e = f.Call(e, arg)
		}
		return e
	case f.Op == exprtree.Log && n == 2:
		return logarithm(args[0], args[1])
	case f.Op == exprtree.Gamma && n == 2:
		return exprtree.New(exprtree.GammaUpper, args...)
	case f.Op == exprtree.Gamma && n == 3:
		p.repeat(args[0])
		return exprtree.Minus(exprtree.New(exprtree.GammaUpper, args[0], args[1]), exprtree.New(exprtree.GammaUpper, args[0], args[2]))
	}
	p.failAt(start, "%s does not take %d arguments", f.Name, len(args))
	return nil
}

func logarithm(x, base node) node {
	return exprtree.New(exprtree.Div, exprtree.New(exprtree.Log, x), exprtree.New(exprtree.Log, base))
}

var usages = vocabulary.Table(
	"(f, k, lo, hi): sum product", "(f, x, lo, hi), or (f, x): integrate", "(F, x, lo, hi): between", "(f, x), or (f, x, n): diff",
	"(f, x, a): limit", "(f, t, s): laplace", "(F, s, t): ilt", "(condition, value, …, otherwise): cases",
	"((value, condition), …): piecewise", "(p, q): rational", "(a, x): gamma_regularized", "(x): log10 log2",
	"[condition, value, otherwise]: If", "[condition, value, …]: Which", "[value, condition]: ConditionalExpression", "[condition]: Boole",
	"(f, x, a): Subs", "(f, x = a): at eval Eval", "(f, k, [a, b, …]): lsum", "[Sum][f, {k, lo, hi}]: Inactive",
)

func (p *parser) failUsage(construct string, start int) {
	p.failAt(start, "expected %s%s", construct, usages(construct))
}

// construct builds a binder or an abbreviation by its plain name. It returns nil if the arguments do not fit.
func (p *parser) construct(name string, args []node) node {
	switch n := len(args); {
	case name == "rational" && n == 2:
		return exprtree.New(exprtree.Div, args...)
	case name == "gamma_regularized" && n == 2:
		p.repeat(args[0])
		return exprtree.New(exprtree.Div, exprtree.New(exprtree.GammaUpper, args...), exprtree.New(exprtree.Gamma, args[0]))
	case name == "log10" && n == 1:
		return logarithm(args[0], exprtree.Int(10))
	case name == "log2" && n == 1:
		return logarithm(args[0], exprtree.Int(2))
	}
	for _, op := range []exprtree.Op{
		exprtree.Sum, exprtree.Product, exprtree.Integral, exprtree.Bar, exprtree.Diff, exprtree.Limit, exprtree.Laplace, exprtree.InverseLaplace,
	} {
		if op.String() == name {
			return binder(op, args)
		}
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
