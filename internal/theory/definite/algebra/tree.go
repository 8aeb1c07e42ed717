package algebra

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// FromTree converts a tree. The hook sees each node first, and returns nil to leave it. A binder that it leaves is out of reach.
func FromTree(e *exprtree.Expr, hook func(*exprtree.Expr) *Expr) *Expr {
	if hook != nil {
		if own := hook(e); own != nil {
			return own
		}
	}
	if q, ok := e.Rat(); ok {
		return Num(q)
	}
	if e.Op() == exprtree.Sum {
		return writtenOut(e, hook)
	}
	Require(!e.Op().Binds())
	args := make([]*Expr, len(e.Args()))
	for i, arg := range e.Args() {
		args[i] = FromTree(arg, hook)
	}
	switch e.Op() {
	case exprtree.Symbol:
		return Sym(e.Name())
	case exprtree.Pi:
		return Pi
	case exprtree.Imaginary:
		return I
	case exprtree.Add:
		return Add(args...)
	case exprtree.Mul:
		return Mul(args...)
	case exprtree.Neg:
		return Neg(args[0])
	case exprtree.Div:
		return Div(args[0], args[1])
	case exprtree.Pow:
		return Pow(args[0], args[1])
	case exprtree.Min:
		return Form("(a + b - abs(a - b))/2", "a b", args...)
	case exprtree.Max:
		return Form("(a + b + abs(a - b))/2", "a b", args...)
	}
	fn, ok := function.Of(e)
	Require(ok && e.Op() != exprtree.Delta)
	return Call(fn.Name, args...)
}

// writtenOut returns a sum whose bounds are numbers.
func writtenOut(sum *exprtree.Expr, hook func(*exprtree.Expr) *Expr) *Expr {
	first, isFirst := FromTree(sum.Arg(1), hook).Int()
	last, isLast := FromTree(sum.Arg(2), hook).Int()
	Require(isFirst && isLast && last-first >= -1 && last-first < maxPower)
	var terms []*Expr
	for k := first; k <= last; k++ {
		terms = append(terms, FromTree(sum.Arg(0).Subst(map[string]*exprtree.Expr{sum.Name(): exprtree.Int(k)}), hook))
	}
	return Add(terms...)
}

// Tree returns e as a person would write it.
func (e *Expr) Tree() *exprtree.Expr {
	switch {
	case e.Kind == Number:
		return exprtree.Num(e.Value)
	case e.Kind == Symbol:
		return exprtree.Sym(e.Name)
	case e == Pi:
		return exprtree.New(exprtree.Pi)
	case e == I:
		return exprtree.New(exprtree.Imaginary)
	case e == Infinity:
		return exprtree.New(exprtree.Infinity)
	case e == E:
		return exprtree.New(exprtree.Exp, exprtree.Int(1))
	case e.Kind == Sum:
		return sumTree(e.Args)
	case e.Kind == Function:
		return e.Record().Call(trees(e.Args)...)
	}
	return productTree(e)
}

func trees(list []*Expr) []*exprtree.Expr {
	out := make([]*exprtree.Expr, len(list))
	for i, e := range list {
		out[i] = e.Tree()
	}
	return out
}

// sumTree puts the terms that are subtracted last.
func sumTree(terms []*Expr) *exprtree.Expr {
	var added, subtracted []*exprtree.Expr
	for _, t := range terms {
		if leadsNegative(t) {
			subtracted = append(subtracted, exprtree.New(exprtree.Neg, Neg(t).Tree()))
		} else {
			added = append(added, t.Tree())
		}
	}
	return exprtree.Join(exprtree.Add, append(added, subtracted...)...)
}

func productTree(e *Expr) *exprtree.Expr {
	coef, rest := e.Coefficient()
	above, below := trees(Num(coef.Num().Abs()).Factors()), trees(Num(coef.Den()).Factors())
	for _, f := range rest.Factors() {
		switch base, exponent := f.AsPower(); {
		case base == E:
			above = append(above, exprtree.New(exprtree.Exp, exponent.Tree()))
		case exponent.Kind != Sum && leadsNegative(exponent):
			below = append(below, powerTree(base, Neg(exponent)))
		default:
			above = append(above, powerTree(base, exponent))
		}
	}
	out := exprtree.Join(exprtree.Mul, above...)
	if len(below) > 0 {
		out = exprtree.New(exprtree.Div, out, exprtree.Join(exprtree.Mul, below...))
	}
	if coef.Sign() < 0 {
		return exprtree.New(exprtree.Neg, out)
	}
	return out
}

func powerTree(base, exponent *Expr) *exprtree.Expr {
	if exponent.Is(1) {
		return base.Tree()
	} else if exponent.Same(Ratio(1, 2)) {
		return exprtree.New(exprtree.Sqrt, base.Tree())
	}
	return exprtree.New(exprtree.Pow, base.Tree(), exponent.Tree())
}
