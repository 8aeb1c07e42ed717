package ball

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/limits"
)

// bigOperator evaluates a sum or a product. An empty range gives 0 or 1.
func (ev *Evaluator) bigOperator(n *node) arith.Value {
	lo, hi := ev.place(n.args[1]), ev.place(n.args[2])
	switch {
	case lo.infinite == 0 && hi.infinite == 0:
		total, join := arith.Int(0), ev.Add
		if n.op == exprtree.Product {
			total, join = arith.Int(1), ev.Mul
		}
		first, last := count(lo.at), count(hi.at)
		if n.op == exprtree.Sum && last-first > longRange {
			if d := degree(n.args[0], n); d <= maxSummedDegree {
				return ev.polynomialSum(n, first, last-first+1, d)
			}
		}
		for k := first; k <= last; k++ {
			ev.Spend(1)
			total = join(total, ev.body(n, arith.Int(k)))
		}
		return total
	case lo.infinite > 0 || hi.infinite < 0:
		arith.Fail(ErrNoRule)
	case lo.infinite == 0 && n.op == exprtree.Sum && isSumOfProducts(n):
		return ev.hypergeometric(n.args[0], count(lo.at))
	case ev.options.Method == Rigorous || n.op == exprtree.Product:
		return ev.encloseSeries(n, lo, hi)
	case lo.infinite == 0 && n.args[0].has == logarithms:
		first := count(lo.at)
		return ev.orElse(func() arith.Value { return ev.series(n, first, 1) }, func() arith.Value { return ev.eulerMaclaurin(n, first) })
	case lo.infinite == 0:
		return ev.series(n, count(lo.at), 1)
	case hi.infinite == 0:
		return ev.series(n, count(hi.at), -1)
	}
	return ev.Add(ev.series(n, 0, 1), ev.series(n, -1, -1))
}

// A sum of more terms than longRange is not added up if they are those of a polynomial.
const (
	longRange       = 1 << 11
	maxSummedDegree = 32
)

// degree bounds that of a polynomial in the variable of a binder. For any other formula it is past maxSummedDegree.
func degree(n, binder *node) (d int) {
	const none = maxSummedDegree + 1
	switch {
	case !n.varies(binder):
		return 0
	case n.is(binder):
		return 1
	case n.op == exprtree.Add || n.op == exprtree.Neg || n.op == exprtree.Div && !n.args[1].varies(binder):
		for _, arg := range n.args {
			d = max(d, degree(arg, binder))
		}
		return d
	case n.op == exprtree.Mul:
		for _, factor := range n.args {
			d += degree(factor, binder)
		}
		return min(d, none)
	case n.op == exprtree.Pow && n.args[1].op == exprtree.Number:
		if k, ok := n.args[1].value.Int(); ok && k > 0 {
			return min(min(k, none)*degree(n.args[0], binder), none)
		}
	}
	return none
}

// polynomialSum uses Newton's formula: m terms of f from a on add up to Σ Δʲf(a)·C(m, j+1).
func (ev *Evaluator) polynomialSum(n *node, first, terms, degree int) (total arith.Value) {
	differences := make([]arith.Value, degree+1)
	for i := range differences {
		differences[i] = ev.body(n, arith.Int(first+i))
	}
	binomial := arith.Int(1)
	for j := range differences {
		binomial = ev.Quo(ev.Mul(binomial, arith.Int(terms-j)), arith.Int(j+1))
		total = ev.Add(total, ev.Mul(differences[0], binomial))
		for i := range degree - j {
			differences[i] = ev.Sub(differences[i+1], differences[i])
		}
	}
	return total
}

// series estimates an infinite sum from the partial sums of 2, 4, 8, … terms.
func (ev *Evaluator) series(n *node, first, direction int) arith.Value {
	const run = 6 // negligible terms, after which the rest are left out
	least := ev.doublings(n, ev.estimating(n)) + 2
	ev.failIfOscillating(n, ev.partialSums(n, first, direction))
	most := least + 10 + steady
	if n.args[0].has == logarithms { // another method is left
		most -= 5
	}
	var total arith.Value
	var peak arith.Magnitude
	terms, negligible, swings := 0, 0, n.has&(waves|alternations) != 0
	return ev.converge(sequence{least: least, most: most, monotone: !swings, next: func(step int) (arith.Value, arith.Magnitude, bool) {
		var largest arith.Magnitude
		tapered, start := total, terms
		for ; terms < 2<<step; terms++ {
			ev.Spend(2)
			term := ev.body(n, arith.Int(first+direction*terms))
			size := ev.Upper(term)
			total, largest, peak = ev.Add(total, term), largest.Max(size), peak.Max(size)
			if swings {
				tapered = ev.Add(tapered, ev.Mul(term, ev.taper(float64(terms-start)/float64(2<<step-start))))
			}
			if negligible++; !size.Less(peak.Shift(-negligibleBits - step)) {
				negligible = 0
			}
			if negligible >= run && step >= least && ev.options.Method.isQuick() {
				return ev.Widen(total, peak.Shift(-negligibleBits)), largest, true
			}
		}
		if swings {
			return tapered, largest, false
		}
		return total, largest, false
	}})
}

// eulerMaclaurin estimates a series of smooth terms that converges too slowly to extrapolate.
// From k on they add up to about the integral from k − 1/2, and a 24th of the derivative there.
func (ev *Evaluator) eulerMaclaurin(n *node, first int) (total arith.Value) {
	k := max(first, 0) + 1<<8
	for i := first; i < k; i++ {
		total = ev.Add(total, ev.body(n, arith.Int(i)))
	}
	correction := ev.Quo(ev.Sub(ev.body(n, arith.Int(k)), ev.body(n, arith.Int(k-1))), arith.Int(24))
	rest := ev.estimateIntegral(integrand{binder: n, body: n.args[0]}, place{at: ev.Float(float64(k) - 0.5)}, place{infinite: 1})
	return ev.Widen(ev.Add(ev.Add(total, rest), correction), ev.Upper(correction).Shift(-6))
}

// isSumOfProducts reports whether a sum is Σ_{k≥lo} ∏_{j=lo}^{k−1} ρ(j), where ρ does not depend on k.
func isSumOfProducts(sum *node) bool {
	product := sum.args[0]
	return product.op == exprtree.Product && !product.args[0].varies(sum) && !product.args[1].varies(sum) &&
		product.source.Arg(1).Same(sum.source.Arg(1)) &&
		product.source.Arg(2).Same(exprtree.Minus(exprtree.Sym(sum.source.Name()), exprtree.Int(1)))
}

// hypergeometric encloses such a sum, for a rational ρ that tends to less than 1 in size.
//
// With N/D = ρ of degree d, |ρ(j)| ≤ Σ|Nᵢ|·jⁱ⁻ᵈ / (|D_d| − Σ_{i<d}|Dᵢ|·jⁱ⁻ᵈ), and that bound falls
// as j grows. Once it is some q < 1, the rest is at most the last term times q/(1 − q).
func (ev *Evaluator) hypergeometric(product *node, first int) arith.Value {
	ratio := ev.undelayed(ev.rational(product, product.args[0]))
	d := len(ratio.den) - 1
	size := func(p polynomial, j int) (total arith.Value) {
		for i, coef := range p {
			total = ev.Add(total, ev.Mul(ev.Abs(coef), ev.PowInt(arith.Int(j), i-d)))
		}
		return total
	}
	lead := ev.Abs(ratio.den[d])
	if len(ratio.num) > d+1 || len(ratio.num) == d+1 && !isPositive(ev.Sub(lead, ev.Abs(ratio.num[d]))) {
		arith.Fail(ErrNoRule)
	}
	term, total := arith.Int(1), arith.Int(1)
	for j := first; j < first+limits.Terms && !total.IsSeries(); j++ {
		if j > 0 && ev.Upper(term).Log2() < ev.Upper(total).Log2()-ev.Precision() {
			top := size(ratio.num, j)
			if room := ev.Sub(ev.Sub(lead, size(ratio.den[:d], j)), top); isPositive(room) {
				return ev.Widen(total, ev.Upper(ev.Mul(term, ev.Quo(top, room))))
			}
		}
		term = ev.Mul(term, ev.body(product, arith.Int(j)).Real())
		total = ev.Add(total, term)
	}
	arith.Fail(ErrNoRule)
	return total
}

func isPositive(x arith.Value) bool {
	sign, ok := x.Sign()
	return ok && sign > 0
}
