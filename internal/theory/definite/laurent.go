package definite

import (
	"example.org/verify/internal/theory/definite/algebra"
)

// laurent returns k! times the coefficient of εᵏ in the expansion at ε = 0, which is the derivative of order k where there is no pole.
// Poles must be those of Γ and of powers of ε.
func laurent(s *algebra.Scope, e, eps *expr, k int) *expr {
	const highest = 8
	var terms []*expr
	for _, t := range algebra.ExpandIn(e, eps).Terms() {
		free, bound := t.Separate(eps)
		var regular []*expr
		for _, f := range bound.Factors() {
			base, exponent := f.AsPower()
			if exponent.IsInt() {
				f = pow(offPole(base, eps), exponent)
			}
			regular = append(regular, f)
		}
		rest, order := mul(regular...), k
		for _, f := range rest.Factors() {
			if base, exponent := f.AsPower(); base.Same(eps) {
				n, ok := exponent.Int()
				require(ok)
				rest, order = div(rest, f), order-n
			}
		}
		if require(order <= highest); order >= 0 {
			terms = append(terms, mul(free, factorial(k), taylor(s, rest, eps, order)[order]))
		}
	}
	return add(terms...)
}

// offPole writes Γ(−n + cε) as Γ(1 + cε) over its linear factors.
func offPole(e, eps *expr) *expr {
	if !e.IsCall("gamma") {
		return e
	}
	z := e.Args[0]
	n, ok := z.Replace(eps, num(0)).Int()
	const lowest = -60
	if !ok || n > 0 {
		return e
	}
	require(n >= lowest)
	e = call("gamma", add(z, num(1-n)))
	for j := range 1 - n {
		e = div(e, algebra.Factor(add(z, num(j))))
	}
	return e
}

// taylor returns the coefficients of a product at ε = 0, up to an order.
func taylor(s *algebra.Scope, e, eps *expr, order int) []*expr {
	total := make([]*expr, order+1)
	for j := range total {
		total[j] = num(1 - min(j, 1))
	}
	for _, f := range e.Factors() {
		own := make([]*expr, order+1)
		for j := range own {
			s.Spend(len(f.Key()))
			if own[j] = div(f.Replace(eps, num(0)).Rewrite(atSpecialValue), factorial(j)); j < order {
				f = algebra.Diff(f, eps)
			}
		}
		for j := order; j >= 0; j-- {
			terms := make([]*expr, j+1)
			for i := range terms {
				terms[i] = mul(total[i], own[j-i])
			}
			if total[j] = add(terms...); order > 0 {
				total[j] = algebra.ExpandWhere(total[j], (*expr).IsConstant)
			}
			s.Spend(len(total[j].Key()))
		}
	}
	return total
}

// atSpecialValue writes out a function at the numbers for which its record has a closed form.
func atSpecialValue(e *expr) *expr {
	if e.Kind != algebra.Function || len(e.Args) == 0 || e.Record().Reduce == nil {
		return e
	}
	algebra.Try(func() {
		e = algebra.Instance(e.Args, func(params ...node) node {
			for i, arg := range e.Args {
				if arg.Kind == algebra.Number {
					params[i] = arg.Tree()
				}
			}
			return e.Record().Reduce(params...)
		}).Rewrite(atSpecialValue)
	})
	return e
}
