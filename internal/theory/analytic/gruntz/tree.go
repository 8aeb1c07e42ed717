package gruntz

import (
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/poly"
)

// tree returns a formula for a value. A tail, and a wave that has no formula, is a symbol of its own.
func (g *engine) tree(e *expr) node {
	return g.treeWith(e, func(k *kernel) node {
		if k.tree == nil {
			return g.unknown(k)
		}
		return k.tree
	})
}

func (g *engine) unknown(k *kernel) node { return exprtree.Sym(g.fresh("u" + strconv.Itoa(k.id))) }

func (g *engine) treeWith(e *expr, ofWave func(*kernel) node) node {
	var terms []node
	for _, t := range e.terms {
		var above, below []node
		if !t.coef.Num().Abs().Is(1) {
			above = append(above, exprtree.Num(t.coef.Num().Abs()))
		}
		if !t.coef.IsInt() {
			below = append(below, exprtree.Num(t.coef.Den()))
		}
		for _, f := range t.factors {
			if power := powerTree(g.kernelTree(f.kernel, ofWave), f.power.Abs()); f.power.Sign() > 0 {
				above = append(above, power)
			} else {
				below = append(below, power)
			}
		}
		if t.exponent != nil {
			above = append(above, exprtree.New(exprtree.Exp, g.treeWith(t.exponent, ofWave)))
		}
		product := exprtree.Join(exprtree.Mul, above...)
		if below != nil {
			product = exprtree.New(exprtree.Div, product, exprtree.Join(exprtree.Mul, below...))
		}
		if t.coef.Sign() < 0 {
			product = exprtree.New(exprtree.Neg, product)
		}
		terms = append(terms, product)
	}
	out := exprtree.Join(exprtree.Add, terms...)
	g.spend(inspect.Size(out))
	return out
}

func powerTree(base node, q poly.Rat) node {
	switch {
	case q.Is(1):
		return base
	case q.Cmp(half()) == 0:
		return exprtree.New(exprtree.Sqrt, base)
	}
	return exprtree.New(exprtree.Pow, base, exprtree.Num(q))
}

func (g *engine) kernelTree(k *kernel, ofWave func(*kernel) node) node {
	switch k.kind {
	case variable:
		x := exprtree.Sym(g.name)
		for range k.order {
			x = exprtree.New(exprtree.Log, x)
		}
		return x
	case opaque:
		return k.tree
	case wave:
		return ofWave(k)
	case tail:
		return g.unknown(k)
	case base:
		return g.treeWith(k.args[0], ofWave)
	case logarithm:
		return exprtree.New(exprtree.Log, g.treeWith(k.args[0], ofWave))
	}
	args := make([]node, len(k.args))
	for i, arg := range k.args {
		args[i] = g.treeWith(arg, ofWave)
	}
	if k.order == 0 {
		return k.function.Call(args...)
	}
	t := exprtree.Sym(exprtree.Fresh("t", args...))
	at := args[k.moving]
	args[k.moving] = t
	return exprtree.Named(exprtree.Diff, t.Name(), k.function.Call(args...), exprtree.Int(k.order), at)
}
