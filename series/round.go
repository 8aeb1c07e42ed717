package series

import (
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/poly"
)

// quickShare is the part of the budget, one in so many, on which the exact value is tried first.
const quickShare = 64

// Round returns a formula without symbols to so many significant digits,
// correctly rounded. The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
//
// Only the normal form finds a value to be exactly 0, or a short decimal. Where that form
// is costly, as it is for a long sum or a high power, the formula is enclosed as it stands.
func (d Domain) Round(ctx context.Context, e *exprtree.Expr, digits int) (text string, err error) {
	defer settle(&err)
	p := d.problem(ctx, e)
	var value node
	if p.limited(p.Budget/quickShare, func() { value = p.constant(e) }) != nil {
		if text, err = ball.Round(ctx, e, digits); err == nil {
			return text, nil
		}
		if unexpanded, ok := d.unexpanded(ctx, e); ok {
			if text, err = ball.Round(ctx, unexpanded, digits); err == nil {
				return text, nil
			}
		}
		value = p.constant(e)
	}
	return ball.Round(ctx, value, digits)
}

// largeCount is the least exponent or bound that unexpanded keeps as a symbol.
const largeCount = 64

// unexpanded works out the transforms, integrals and series of e with its largest
// count as a symbol, so that what they leave is a sum and not its terms.
func (d Domain) unexpanded(ctx context.Context, e node) (out node, ok bool) {
	var count poly.Rat
	for n := range e.All() {
		for _, arg := range countsOf(n) {
			for leaf := range arg.All() {
				if x, _ := leaf.Rat(); leaf.Op() == exprtree.Number && x.IsInt() && x.Cmp(count) > 0 {
					count = x
				}
			}
		}
	}
	if count.Float64() < largeCount {
		return nil, false
	}
	name := exprtree.Fresh("N", e)
	var abstract func(node) node
	abstract = func(n node) node {
		if n.Same(exprtree.Num(count)) {
			return exprtree.Sym(name)
		}
		return n.Map(abstract)
	}
	d.Integers, e = []string{name}, abstract(e)
	p := d.problem(ctx, e)
	gap, _ := p.sub(p.whole.values[0], p.rat(count)).poly()
	s, env := p.whole.assuming(gap, gap.Neg()), p.environment(p.whole.values)
	_ = p.limited(p.Budget/8, func() { // the caller has another way
		try(func() {
			out = s.tree(s.eval(e, env))
			ok = len((&comparison{problem: p, left: e, right: out}).difference(s, env)) == 0 && len(p.ledger.provisos) == 0
		})
	})
	if !ok {
		return nil, false
	}
	return out.Subst(map[string]node{name: exprtree.Num(count)}), true
}

// countsOf returns the exponent of a power, the bounds of a sum, or the order of an incomplete gamma function.
func countsOf(e node) []node {
	switch e.Op() {
	case exprtree.Pow, exprtree.Sum:
		return e.Args()[1:]
	case exprtree.GammaUpper, exprtree.GammaLower:
		return e.Args()[:1]
	}
	return nil
}

// constant returns the normal form of a formula without symbols, for an enclosure.
func (p *problem) constant(e node) node {
	s := p.whole.scope
	s.enclosing, s.fromTheRight, s.ledger = true, true, ledger{}
	f := s.eval(e, nil)
	switch {
	case s.algebraicallyZero(f):
		return exprtree.Int(0)
	case !f.isConstant() || len(s.ledger.provisos) > 0:
		panic(unable{"it holds an unknown function"})
	case !s.isReal(f):
		panic(unable{"its value is not real"})
	}
	return s.numericTree(f)
}
