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
		for k, last := count(lo.at), count(hi.at); k <= last; k++ {
			ev.Spend(1)
			total = join(total, ev.body(n, arith.Int(k)))
		}
		return total
	case n.op == exprtree.Product || lo.infinite > 0 || hi.infinite < 0:
		arith.Fail(ErrNoRule)
	case lo.infinite == 0 && isSumOfProducts(n):
		return ev.hypergeometric(n.args[0], count(lo.at))
	case lo.infinite == 0:
		return ev.series(n, count(lo.at), 1)
	case hi.infinite == 0:
		return ev.series(n, count(hi.at), -1)
	}
	return ev.Add(ev.series(n, 0, 1), ev.series(n, -1, -1))
}

// series estimates an infinite sum from the partial sums of 2, 4, 8, … terms.
func (ev *Evaluator) series(n *node, first, direction int) arith.Value {
	const run = 6 // negligible terms, after which the rest are left out
	least := ev.doublings(n, ev.estimating(n)) + 2
	var total arith.Value
	var peak arith.Magnitude
	terms, negligible := 0, 0
	return ev.converge(sequence{least: least, most: least + 10 + steady, monotone: n.has&waves == 0, next: func(step int) (arith.Value, arith.Magnitude, bool) {
		var largest arith.Magnitude
		tapered, start := total, terms
		for ; terms < 2<<step; terms++ {
			ev.Spend(2)
			term := ev.body(n, arith.Int(first+direction*terms))
			size := ev.Upper(term)
			total, largest, peak = ev.Add(total, term), largest.Max(size), peak.Max(size)
			if n.has&waves != 0 {
				tapered = ev.Add(tapered, ev.Mul(term, ev.taper(float64(terms-start)/float64(2<<step-start))))
			}
			if negligible++; !size.Less(peak.Shift(-negligibleBits - step)) {
				negligible = 0
			}
			if negligible >= run && step >= least && ev.options.Method == Quick {
				return ev.Widen(total, peak.Shift(-negligibleBits)), largest, true
			}
		}
		if n.has&waves != 0 {
			return tapered, largest, false
		}
		return total, largest, false
	}})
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
