package transcript

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// In the case n = 2m + 1 the prover's variable is m, which prints as (n − 1)/2. This file turns 2·((n − 1)/2) + 1 back into n.

// An affine is a sum of multiples of symbols, each named once. The name "" stands for 1.
type affine []multiple

type multiple struct {
	name string
	coef poly.Rat
}

// plus returns a + c·b.
func (a affine) plus(c poly.Rat, b affine) affine {
	a = slices.Clone(a)
	for _, m := range b {
		i := slices.IndexFunc(a, func(old multiple) bool { return old.name == m.name })
		if i < 0 {
			i, a = len(a), append(a, multiple{name: m.name})
		}
		a[i].coef = a[i].coef.Add(c.Mul(m.coef))
	}
	return a
}

// affineOf multiplies a formula out, if it is affine as it is written.
func affineOf(e node) (out affine, ok bool) {
	one := poly.Int(1)
	if x, isNumber := e.Rat(); isNumber {
		return affine{{"", x}}, true
	}
	scale, terms := one, e.Args()
	switch e.Op() {
	case exprtree.Symbol:
		return affine{{e.Name(), one}}, true
	case exprtree.Add:
	case exprtree.Neg:
		scale = one.Neg()
	case exprtree.Mul:
		if scale, ok = e.Arg(0).Rat(); !ok || len(terms) != 2 {
			return nil, false
		}
		terms = terms[1:]
	case exprtree.Div:
		if scale, ok = e.Arg(1).Rat(); !ok || scale.IsZero() {
			return nil, false
		}
		scale, terms = scale.Inv(), terms[:1]
	default:
		return nil, false
	}
	for _, term := range terms {
		a, ok := affineOf(term)
		if !ok {
			return nil, false
		}
		out = out.plus(scale, a)
	}
	return out, true
}

// tree prints the sum, with its constant last.
func (a affine) tree() node {
	var terms, constant []node
	for _, m := range a {
		term := exprtree.Sym(m.name)
		switch size := m.coef.Abs(); {
		case size.IsZero():
			continue
		case m.name == "":
			constant = []node{exprtree.Num(m.coef)}
			continue
		case !size.Is(1):
			term = exprtree.New(exprtree.Mul, exprtree.Num(size), term)
		}
		if m.coef.Sign() < 0 {
			term = exprtree.New(exprtree.Neg, term)
		}
		terms = append(terms, term)
	}
	return exprtree.Join(exprtree.Add, append(terms, constant...)...)
}

// withoutFractions multiplies out each affine part in which the divisions cancel.
func withoutFractions(e node) node {
	if !e.Has(exprtree.Div) {
		return e
	}
	if a, ok := affineOf(e); ok && !slices.ContainsFunc(a, func(m multiple) bool { return !m.coef.IsInt() }) {
		return a.tree()
	}
	return e.Map(withoutFractions)
}
