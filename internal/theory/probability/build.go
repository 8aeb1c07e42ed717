package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// These build formulas, and work out the arithmetic of numbers on the way, so that a reduction stays readable.

type node = *exprtree.Expr

func num(n int) node { return exprtree.Int(n) }

func add(terms ...node) node {
	var kept []node
	var constant poly.Rat
	for _, t := range flattened(exprtree.Add, terms) {
		if x, ok := t.Rat(); ok {
			constant = constant.Add(x)
		} else {
			kept = append(kept, t)
		}
	}
	if !constant.IsZero() {
		kept = append(kept, exprtree.Num(constant))
	}
	return exprtree.Join(exprtree.Add, kept...)
}

func mul(factors ...node) node {
	var kept []node
	constant := poly.Int(1)
	for factors = flattened(exprtree.Mul, factors); len(factors) > 0; {
		f := factors[0]
		factors = factors[1:]
		if x, ok := f.Rat(); ok {
			constant = constant.Mul(x)
		} else if f.Op() == exprtree.Neg {
			constant, factors = constant.Neg(), append(flattened(exprtree.Mul, f.Args()), factors...)
		} else {
			kept = append(kept, f)
		}
	}
	if len(kept) == 0 {
		return exprtree.Num(constant)
	}
	if !constant.Abs().Is(1) { // a factor 0 stays, since another may have no value
		kept = slices.Insert(kept, 0, exprtree.Num(constant.Abs()))
	}
	if constant.Sign() < 0 {
		return exprtree.New(exprtree.Neg, exprtree.Join(exprtree.Mul, kept...))
	}
	return exprtree.Join(exprtree.Mul, kept...)
}

func flattened(op exprtree.Op, operands []node) (out []node) {
	for _, e := range operands {
		if e.Op() == op {
			out = append(out, flattened(op, e.Args())...)
		} else {
			out = append(out, e)
		}
	}
	return out
}

func neg(e node) node    { return mul(num(-1), e) }
func sub(a, b node) node { return add(a, neg(b)) }

func div(a, b node) node {
	y, isNumber := b.Rat()
	if _, both := a.Rat(); isNumber && !y.IsZero() && (both || y.Abs().Is(1)) {
		return mul(a, exprtree.Num(y.Inv()))
	}
	return exprtree.New(exprtree.Div, a, b)
}

func pow(e node, n int) node {
	if n == 1 {
		return e
	}
	return exprtree.New(exprtree.Pow, e, num(n))
}

func sqrt(e node) node       { return exprtree.New(exprtree.Sqrt, e) }
func less(a, b node) node    { return exprtree.New(exprtree.Less, a, b) }
func atMost(a, b node) node  { return exprtree.New(exprtree.LessEq, a, b) }
func equal(a, b node) node   { return exprtree.New(exprtree.Equal, a, b) }
func cases(all ...node) node { return exprtree.New(exprtree.Cases, all...) }

// iverson is 1 where a condition holds, and else 0.
func iverson(condition node) node { return cases(condition, num(1), num(0)) }

func isIverson(e node) bool {
	return e.Op() == exprtree.Cases && len(e.Args()) == 3 && e.Arg(1).Is(1) && e.Arg(2).Is(0)
}

// tidy builds the sums and products of a formula anew.
func tidy(e node) node {
	switch e = e.Map(tidy); e.Op() {
	case exprtree.Add:
		return add(e.Args()...)
	case exprtree.Mul:
		return mul(e.Args()...)
	case exprtree.Neg:
		return neg(e.Arg(0))
	case exprtree.Div:
		return div(e.Arg(0), e.Arg(1))
	}
	return e
}

// wholeNumber returns the value of a formula that is written as a small integer.
func wholeNumber(e node) (int, bool) {
	x, ok := tidy(e).Rat()
	if !ok {
		return 0, false
	}
	return x.Int()
}

func isInfinite(e node) bool { return e.Has(exprtree.Infinity) }

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(each T) bool { return !holds(each) })
}

func mapped[T, U any](list []T, f func(T) U) []U {
	out := make([]U, len(list))
	for i, each := range list {
		out[i] = f(each)
	}
	return out
}
