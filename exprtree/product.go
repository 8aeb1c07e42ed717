package exprtree

// Products of forms and of factorials, each paid for before it is computed.

import (
	"math"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

func (x *expander) product(factors []*Expr, value func(*Expr) Form) Form {
	total := value(factors[0])
	for _, factor := range factors[1:] {
		total = x.times(total, value(factor))
	}
	return total
}

// maxExpansion bounds the power of a binomial. A higher one would use up the budget, and take its time doing so.
const maxExpansion = 2000

func (x *expander) power(base Form, n int) Form {
	if base.IsZero() && n > 0 {
		return base
	}
	total := constantForm(poly.Int(1))
	x.require(base.Degree()*n <= limits.Terms && (base.Len()-1)*n <= maxExpansion)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			total = x.times(total, base)
		}
		if n > 1 {
			base = x.times(base, base)
		}
	}
	return total
}

// times returns f·g, by xʲ/j! · xᵏ/k! = (j+k)!/(j!·k!) · xʲ⁺ᵏ/(j+k)!.
func (x *expander) times(f, g Form) Form {
	var b builder
	for _, p := range f.families {
		for _, q := range g.families {
			r, ok := p.rate.plus(1, q.rate)
			degree, lo, hi := p.degree+q.degree, p.low+q.low, p.high()+q.high()
			if !x.require(ok && max(degree, -degree, hi, -lo) <= limits.Exponent) || !x.spend(nodeWork*len(p.coef)*len(q.coef)+len(b.families)) {
				return Form{}
			}
			into := b.window(r, degree, lo, hi)
			for j, a := range p.coef {
				for k, c := range q.coef {
					if !a.IsZero() && !c.IsZero() && x.afford(float64(a.Bits()+c.Bits())) {
						weight := x.factorials([]int{max(lo+j+k, 0)}, []int{max(p.low+j, 0), max(q.low+k, 0)})
						into[j+k] = into[j+k].Add(a.Mul(c).Mul(weight))
					}
				}
			}
		}
	}
	return b.form()
}

// factorials returns ∏ tops[i]! / ∏ bottoms[i]!, of numbers that are not negative. It sorts both.
// Taken in pairs of like size, the factorials are short products.
func (x *expander) factorials(tops, bottoms []int) poly.Rat {
	slices.Sort(tops)
	slices.Sort(bottoms)
	pop := func(list *[]int) (n int) {
		if last := len(*list) - 1; last >= 0 {
			n, *list = (*list)[last], (*list)[:last]
		}
		return n
	}
	total := poly.Int(1)
	for len(tops)+len(bottoms) > 0 {
		a, b := pop(&tops), pop(&bottoms)
		length := max(a-b, b-a)
		if length > 0 && x.spend(nodeWork+4*length) && x.afford(float64(total.Bits())+float64(length)*math.Log2(float64(max(a, b)))) {
			total = total.Mul(poly.Product(b+1, a)).Quo(poly.Product(a+1, b))
		}
	}
	return total
}

func (x *expander) binomial(n, k int) poly.Rat {
	switch {
	case k < 0 || 0 <= n && n < k:
		return poly.Rat{}
	case n < 0:
		return x.binomial(k-n-1, k).Mul(poly.Int(1 - 2*(k&1)))
	}
	return x.factorials([]int{n}, []int{k, n - k})
}
