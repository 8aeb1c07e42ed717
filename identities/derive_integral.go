package identities

// The inverse as an iterated integral. Dividing a transform by s integrates its inverse from 0,
// so c·G(s)/sᵏ is the transform of c times the k-fold integral of g.

import (
	"cmp"
	"context"
	"slices"

	"example.org/verify/exprtree"
)

// maxIntegrals bounds k. More integrals would explain nothing, so any further power of s stays in G.
const maxIntegrals = 6

// A power is one factor of a product, above or below the fraction bar.
type power struct {
	base, exponent *exprtree.Expr
	below          bool
}

func (f power) expr() *exprtree.Expr {
	if f.exponent.Is(1) {
		return f.base
	}
	return exprtree.New(exprtree.Pow, f.base, f.exponent)
}

// powersOf returns the factors of e, or of 1/e.
func powersOf(e *exprtree.Expr, below bool) (all []power) {
	switch e.Op() {
	case exprtree.Mul:
		for _, factor := range e.Args() {
			all = append(all, powersOf(factor, below)...)
		}
		return all
	case exprtree.Div:
		return append(powersOf(e.Arg(0), below), powersOf(e.Arg(1), !below)...)
	case exprtree.Neg:
		return append([]power{{exprtree.Int(-1), exprtree.Int(1), false}}, powersOf(e.Arg(0), below)...)
	case exprtree.Pow:
		if e.Arg(1).Op() == exprtree.Neg {
			return []power{{e.Arg(0), e.Arg(1).Arg(0), !below}}
		}
		return []power{{e.Arg(0), e.Arg(1), below}}
	}
	return []power{{e, exprtree.Int(1), below}}
}

// productOf is the inverse of powersOf.
func productOf(factors ...power) *exprtree.Expr {
	var above, below []*exprtree.Expr
	for _, f := range factors {
		switch {
		case f.base.Is(1) || f.exponent.Is(0):
		case f.below:
			below = append(below, f.expr())
		default:
			above = append(above, f.expr())
		}
	}
	if len(below) == 0 {
		return exprtree.Join(exprtree.Mul, above...)
	}
	return exprtree.New(exprtree.Div, exprtree.Join(exprtree.Mul, above...), exprtree.Join(exprtree.Mul, below...))
}

func wholeNumber(e *exprtree.Expr) (int, bool) {
	x, isNumber := e.Rat()
	n, isInt := x.Int()
	return n, isNumber && isInt
}

// findIntegral sets Integral and Density, if the problem has the shape for them.
func (p *Problem) findIntegral(ctx context.Context) error {
	if p.FromDefinition {
		if p.isIterated(p.Definition) {
			p.Integral, p.Density = p.Definition, "the innermost integrand"
		}
		return nil
	}
	s, k := exprtree.Sym(p.Frame.Frequency), 0
	var constant, rest []power
	for _, f := range powersOf(p.Transform, false) {
		switch n, isInt := wholeNumber(f.exponent); {
		case f.base.Same(s) && f.below && isInt && n > 0 && n <= maxIntegrals-k:
			k += n
		case f.expr().Uses(s.Name()):
			rest = append(rest, f)
		default:
			constant = append(constant, f)
		}
	}
	if k == 0 || len(rest) == 0 {
		return nil
	}
	if g, name, others := p.erlang(rest, constant); g != nil {
		p.Integral, p.Density = p.iterate(productOf(others...), g, k), name
		return nil
	}
	for ; k > 0; k, rest = k-1, append(rest, power{s, exprtree.Int(1), true}) { // one more 1/s may turn δ into a step
		inner := productOf(rest...)
		found, err := p.workOut(ctx, p.inverseOf(inner))
		if err != nil {
			return cmp.Or(onlyInternal(err), ctx.Err())
		}
		if !found.Formula.Has(exprtree.Delta) {
			if len(p.Beyond(found.Assumptions)) == 0 {
				p.Integral, p.Density = p.iterate(productOf(constant...), found.Formula, k), "the inverse transform of "+inner.String()
			}
			break
		}
	}
	return nil
}

// erlang returns the inverse of (b/(s + a))ⁿ as tables give it, bⁿ·tⁿ⁻¹·e⁻ᵃᵗ/(n − 1)!, with its name and the constant
// factors that it leaves. It returns nil for any other factors, and unless n is a positive integer.
func (p Problem) erlang(factors, constant []power) (g *exprtree.Expr, name string, others []power) {
	f, s, t := factors[0], exprtree.Sym(p.Frame.Frequency), exprtree.Sym(p.Frame.Time)
	b, sum, n := exprtree.Int(1), f.base, f.exponent
	isQuotient := !f.below && f.base.Op() == exprtree.Div
	if isQuotient {
		b, sum = f.base.Arg(0), f.base.Arg(1)
	}
	terms := slices.DeleteFunc(slices.Clone(sum.Args()), s.Same)
	a := exprtree.Join(exprtree.Add, terms...)
	least, isBounded := p.least()
	lowest, isCount := p.valueOf(n, least)
	isPositiveInteger := isCount && lowest >= 1 && (isBounded || !n.Uses(p.Frame.Parameter))
	isPole := sum.Op() == exprtree.Add && len(terms) == len(sum.Args())-1 && !a.Uses(s.Name()) && !b.Uses(s.Name())
	if len(factors) > 1 || !isQuotient && !f.below || !isPole || !isPositiveInteger {
		return nil, "", nil
	}
	if i := slices.IndexFunc(constant, func(c power) bool { return !c.below && c.base.Same(a) && c.exponent.Same(n) }); i >= 0 && !isQuotient {
		b, constant = a, slices.Delete(slices.Clone(constant), i, i+1)
	}
	if name = "the inverse transform of " + productOf(f).String(); b.Same(a) && a.Same(exprtree.Sym(p.Frame.Rate)) {
		name = "the Erlang density"
	} else if !isQuotient && !b.Is(1) {
		name = "the inverse transform of " + productOf(power{b, n, false}, f).String()
	}
	one, before := exprtree.Int(1), predecessor(n)
	exponent := exprtree.New(exprtree.Neg, productOf(power{a, one, false}, power{t, one, false}))
	density := []power{{b, n, false}, {t, before, false}, {exprtree.New(exprtree.Exp, exponent), one, false}}
	if !before.Is(0) && !before.Is(1) {
		density = append(density, power{exprtree.New(exprtree.Factorial, before), one, true})
	}
	return productOf(density...), name, constant
}

// predecessor returns n − 1, worked into a numeral that n ends with.
func predecessor(n *exprtree.Expr) *exprtree.Expr {
	terms := []*exprtree.Expr{n}
	if n.Op() == exprtree.Add {
		terms = slices.Clone(n.Args())
	}
	last, isInt := wholeNumber(terms[len(terms)-1])
	if isInt {
		terms = terms[:len(terms)-1]
	} else {
		last = 0
	}
	if last != 1 {
		terms = append(terms, exprtree.Int(last-1))
	}
	return exprtree.Join(exprtree.Add, terms...)
}

// valueOf returns that of a sum of integers and of natural multiples of the parameter, which so does not fall as that grows.
func (p Problem) valueOf(e *exprtree.Expr, at int) (value int, ok bool) {
	const small = 1 << 10
	parameter := exprtree.Sym(p.Frame.Parameter)
	switch n, isInt := wholeNumber(e); {
	case isInt && -small < n && n < small:
		return n, true
	case e.Same(parameter):
		return at, true
	case e.Op() == exprtree.Mul && len(e.Args()) == 2 && e.Arg(1).Same(parameter):
		if n, isInt = wholeNumber(e.Arg(0)); isInt && 0 < n && n < small {
			return n * at, true
		}
	}
	if e.Op() != exprtree.Add {
		return 0, false
	}
	for _, term := range e.Args() {
		n, ok := p.valueOf(term, at)
		if !ok {
			return 0, false
		}
		value += n
	}
	return value, true
}

// iterate returns c times the k-fold integral from 0 of g, a function of time.
func (p Problem) iterate(c, g *exprtree.Expr, k int) *exprtree.Expr {
	taken := slices.Concat(p.domain().Conditions, []*exprtree.Expr{p.Inverse(), g, exprtree.Sym(p.Frame.Parameter)})
	for _, name := range p.Symbols() {
		taken = append(taken, exprtree.Sym(name))
	}
	var variables []*exprtree.Expr
	for i := range k {
		variables = append(variables, exprtree.Sym(exprtree.Fresh([]string{"u", "v", "w", "x", "y", "z"}[i], slices.Concat(taken, variables)...)))
	}
	variables = append(variables, exprtree.Sym(p.Frame.Time))
	e := g.Subst(map[string]*exprtree.Expr{p.Frame.Time: variables[0]})
	for i := range k {
		e = exprtree.Named(exprtree.Integral, variables[i].Name(), e, exprtree.Int(0), variables[i+1])
	}
	if c.Is(1) {
		return e
	}
	return exprtree.New(exprtree.Mul, c, e)
}

// isIterated reports whether e has the shape that iterate gives.
func (p Problem) isIterated(e *exprtree.Expr) bool {
	upper := p.Frame.Time
	if e.Op() == exprtree.Mul && len(e.Args()) == 2 && !e.Arg(0).Uses(upper) && !e.Arg(0).Has(exprtree.Integral) {
		e = e.Arg(1)
	}
	for e.Op() == exprtree.Integral && e.Arg(1).Is(0) && e.Arg(2).Same(exprtree.Sym(upper)) && !e.Arg(0).Uses(upper) {
		e, upper = e.Arg(0), e.Name()
	}
	return upper != p.Frame.Time && !e.Uses(p.Frame.Time) && !e.Has(exprtree.Integral, exprtree.Delta)
}
