package gruntz

import "example.org/verify/poly"

type seriesKey struct {
	*expr
	scale  *scale
	length int
}

// expand returns the series of a value none of whose parts varies more rapidly than ω.
func (x expander) expand(e *expr) series {
	if x.mrv(e) != x.scale {
		return x.constant(e)
	}
	key := seriesKey{e, x.scale, x.length}
	out, ok := x.series[key]
	if ok {
		return out
	}
	outer := x.mode
	x.descend()
	switch t := e.terms[0]; {
	case len(e.terms) > 1 || !t.coef.Is(1) || len(t.factors)+min(t.exponentID()+1, 1) > 1:
		parts := make([]series, len(e.terms))
		for i, t := range e.terms {
			parts[i] = x.expandTerm(t)
		}
		out = x.sum(parts...)
	case t.exponent != nil:
		out = x.rewrite(t.exponent)
	default:
		out = x.expandFactor(t.factors[0])
	}
	x.mode, x.series[key] = outer, out
	return out
}

func (x expander) expandTerm(t term) series {
	slow, out := term{coef: t.coef}, x.constant(x.one)
	for _, f := range t.factors {
		if x.mrvOfKernel(f.kernel) != x.scale {
			slow.factors = append(slow.factors, f)
		} else {
			out = x.product(out, x.expand(x.ofTerm(term{coef: poly.Int(1), factors: []factor{f}})))
		}
	}
	if t.exponent != nil {
		out = x.product(out, x.expand(x.exponential(t.exponent)))
	}
	return x.product(out, x.constant(x.ofTerm(slow)))
}

// rewrite returns the series of eᵘ. A member of the mrv set is e^(u − c·h)·ω⁻ᶜ, where h = −log ω and c is the limit of u/h.
func (x expander) rewrite(u *expr) series {
	centre, delta := x.centred(x.expand(u))
	c := x.zero
	if size := x.estimate(centre); x.compareMonomials(size.monomial, x.logOf(x.scale)) == 0 {
		c, centre = size.coef, x.sub(centre, x.mul(size.coef, x.scale.h))
	}
	if c.has(maybeComplex | oscillates) {
		giveUp()
	}
	return x.product(x.single(x.neg(c), x.exponential(centre)), x.taylor(func(int) *expr { return x.one }, delta))
}

func (x expander) expandFactor(f factor) series {
	switch {
	case f.kind == variable:
		return x.single(x.number(f.power.Neg()), x.one)
	case f.kind == base:
		return x.power(x.expand(f.args[0]), x.number(f.power))
	case !f.power.Is(1):
		return x.power(x.expand(x.of(f.kernel)), x.number(f.power))
	case f.kind == logarithm:
		first, delta := x.factored(x.expand(f.args[0]))
		return x.sum(x.constant(x.sub(x.log(first.coef), x.mul(first.power, x.scale.h))), x.logOfUnit(delta))
	case f.kind == tail:
		return x.expandTail(f.kernel)
	}
	centre, delta := x.centred(x.expand(f.args[f.moving]))
	return x.taylor(func(j int) *expr { return x.derivativeAt(f.kernel, j, centre) }, delta)
}

// expandTail takes the series of a tail at 0 if its argument t has a positive power of ω, and else Taylor's series in log t.
func (x expander) expandTail(k *kernel) series {
	t := x.expand(k.args[0])
	first, delta := x.factored(t)
	if x.sign(first.power) == 0 {
		return x.taylor(func(j int) *expr { return x.tailOf(k.branch, k.order+j, first.coef) }, x.logOfUnit(delta))
	}
	known := x.seriesOf(k.branch, x.length)
	out := series{order: x.mul(first.power, known.order)}
	for _, own := range known.terms {
		if x.compare(x.mul(first.power, own.power), out.order) < 0 {
			out = x.sum(out, x.product(x.power(t, own.power), x.constant(x.mul(own.coef, x.powInt(own.power, k.order)))))
		}
	}
	return out
}
