package ball

import (
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/tail"
)

// Many digits of an inverse transform are estimated on Bromwich's line, by the trapezoidal rule and Euler's summation:
//
//	f(t) ≈ 10^(M/3)/t·Σ (−1)ᵏ·wₖ·Re F((M·log(10)/3 + πik)/t), for k from 0 to 2M,
//
// where w₀ = 1/2, and wₖ is 1 up to M and then the tail of a binomial distribution (Abate and Whitt, 2006). That gives about
// 0.6·M digits from M. The line stays in the right half-plane, so unlike Talbot's contour it crosses no cut of √(s² + 1).

// A delayed is a term of a transform: e^(−delay·s) times the rest, which is evaluated at the s that is bound.
type delayed struct {
	delay arith.Value
	rest  func() arith.Value
}

// bromwich estimates an inverse transform, with the gap between two rules as its error.
func (ev *Evaluator) bromwich(n *node, t arith.Value) (total arith.Value) {
	if t.IsSeries() || n.args[0].uses&^n.variable() != 0 {
		arith.Fail(ErrNoRule)
	}
	terms, reach := int(float64(ev.Precision())*math.Log10(2)), ev.singularReach(n)
	for _, term := range ev.delays(n, n.args[0]) {
		since := ev.Sub(t, term.delay.Real())
		switch sign := ev.order(place{}, place{at: since}); {
		case sign == 0 || ev.order(place{}, place{at: term.delay}) < 0:
			arith.Fail(ErrNoRule)
		case sign < 0:
			continue
		case float64(terms) < 2*reach*since.Float64(): // the line must pass right of each singularity, and above it
			arith.Fail(arith.ErrWide)
		}
		coarse, fine := ev.eulerSum(n, term, since, terms*4/5), ev.eulerSum(n, term, since, terms)
		total = ev.Add(total, ev.Widen(fine, ev.Upper(ev.Sub(fine, coarse))))
	}
	ev.rigor = Plausible
	return total
}

// singularReach returns a size of s past which a transform has an expansion, and so hardly a singularity, or else 0.
func (ev *Evaluator) singularReach(n *node) float64 {
	const most, bits = 16, 8
	for doublings := tail.LeastDoublings; doublings <= most; doublings++ {
		if tail.NewRay(ev.Rough(0), ev.formula(n, n.args[0]), tail.Place{Side: 1}, doublings, bits).IsAnalytic() {
			return math.Ldexp(1, doublings)
		}
	}
	return 0
}

func (ev *Evaluator) eulerSum(n *node, f delayed, t arith.Value, terms int) (total arith.Value) {
	abscissa := ev.Quo(ev.Mul(arith.Int(terms), ev.Log(arith.Int(10))), arith.Int(3))
	var weight arith.Value
	share := ev.PowInt(arith.Int(2), -terms)
	for k := 2 * terms; k >= 0; k-- {
		if j := 2*terms - k; j <= terms {
			weight, share = ev.Add(weight, share), ev.Quo(ev.Mul(share, arith.Int(terms-j)), arith.Int(j+1))
		}
		ev.bind(n.depth, ev.Quo(ev.Add(abscissa, ev.Mul(arith.I(), ev.Mul(ev.Pi(), arith.Int(k)))), t))
		y := f.rest()
		if k == 0 {
			y = ev.half(y.Real()) // the rule is for a real function
		}
		total = ev.Sub(ev.Mul(weight, y.RealPart()), total)
	}
	return ev.Quo(ev.Mul(total, ev.Exp(abscissa)), t)
}

// delays takes them out of a part of a transform, since the rule converges slowly past a jump or a corner.
func (ev *Evaluator) delays(binder, n *node) (terms []delayed) {
	const most = 256
	switch {
	case !n.varies(binder) || !n.source.Has(exprtree.Exp):
	case n.op == exprtree.Exp && isAffine(n.args[0], binder):
		ev.bind(binder.depth, arith.Variable(binder.depth, 1, arith.Value{}))
		line := ev.eval(n.args[0])
		factor := ev.Exp(line.Coefficient(binder.depth, 0))
		return []delayed{{line.Coefficient(binder.depth, 1).Neg(), func() arith.Value { return factor }}}
	case n.op == exprtree.Add:
		for _, term := range n.args {
			terms = append(terms, ev.delays(binder, term)...)
		}
		return terms
	case n.op == exprtree.Neg:
		return ev.mulDelays(ev.delays(binder, n.args[0]), []delayed{{rest: func() arith.Value { return arith.Int(-1) }}})
	case n.op == exprtree.Div:
		return ev.mulDelays(ev.delays(binder, n.args[0]), []delayed{{rest: func() arith.Value { return ev.divide(arith.Int(1), n.args[1]) }}})
	case n.op == exprtree.Mul:
		terms = ev.delays(binder, n.args[0])
		for _, factor := range n.args[1:] {
			if terms = ev.mulDelays(terms, ev.delays(binder, factor)); len(terms) > most {
				arith.Fail(ErrNoRule)
			}
		}
		return terms
	}
	return []delayed{{rest: func() arith.Value { return ev.eval(n) }}}
}

func (ev *Evaluator) mulDelays(a, b []delayed) (product []delayed) {
	for _, f := range a {
		for _, g := range b {
			product = append(product, delayed{ev.Add(f.delay, g.delay), func() arith.Value { return ev.Mul(f.rest(), g.rest()) }})
		}
	}
	return product
}
