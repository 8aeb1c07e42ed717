package ball

import (
	"math"
	"math/big"
)

// series returns t₀ + t₁ + …, where tₙ = tₙ₋₁·x·num/den for (num, den) = ratio(n).
//
// From the index calm on, no step may multiply by more than 1/2 in size. Then
// all that follows a term is smaller than that term, which bounds the remainder.
func (a *arith) series(term, x interval, calm int, ratio func(n int) (num, den interval)) interval {
	total := term
	for n := 1; ; n++ {
		num, den := ratio(n)
		term = a.quo(a.mul(a.mul(term, x), num), den)
		total = a.add(total, term)
		if n >= calm && (term.isZero() || term.log2() < total.log2()-int(a.prec)) {
			return a.add(total, term.spread())
		}
	}
}

// halvings returns how often x is halved before a series, to balance its length against the doublings after it.
func (a *arith) halvings(x interval) int { return max(0, x.log2()+1+int(math.Sqrt(float64(a.prec)))/2) }

// exp sums the series of e^(x/2ᵏ), and squares it k times.
func (a *arith) exp(x interval) interval {
	if x.log2() > 30 {
		panic(failure{ErrRange})
	}
	k := a.halvings(x)
	w := a.wider(k + 16)
	y := w.series(integer(1), x.shift(-k), 1, func(n int) (num, den interval) { return integer(1), integer(n) })
	for range k {
		y = w.mul(y, y)
	}
	return y
}

// log takes any guess y, and corrects it by log(x·e⁻ʸ) = 2·artanh(u), where u = (x·e⁻ʸ − 1)/(x·e⁻ʸ + 1).
func (a *arith) log(x interval) interval {
	positive(x)
	w, y := a.wider(48), integer(0)
	if w.sub(x, integer(1)).log2() > -8 {
		y = point(guessLog(x.lo, min(a.prec, 2048)))
		x = w.mul(x, w.exp(y.neg()))
	}
	return w.add(y, w.oddSeries(w.quo(w.sub(x, integer(1)), w.add(x, integer(1))), 1).shift(1))
}

// oddSeries returns u ± u³/3 + u⁵/5 ± …, which is artanh for the sign 1 and arctan for −1.
func (a *arith) oddSeries(u interval, sign int) interval {
	if u.log2() > -1 {
		panic(failure{errWide})
	}
	return a.series(u, a.pow(u, 2), 1, func(n int) (num, den interval) { return integer(sign * (2*n - 1)), integer(2*n + 1) })
}

func positive(x interval) {
	if x.hi.Sign() < 0 {
		panic(failure{ErrDomain})
	}
	if x.lo.Sign() <= 0 {
		panic(failure{errWide})
	}
}

// sqrt takes the library's roots as guesses, and moves each outwards until its square confirms it.
func (a *arith) sqrt(x interval) interval {
	if x.isZero() {
		return x
	}
	positive(x)
	root := interval{a.down().Sqrt(x.lo), a.up().Sqrt(x.hi)}
	for a.up().Mul(root.lo, root.lo).Cmp(x.lo) > 0 || a.down().Mul(root.hi, root.hi).Cmp(x.hi) < 0 {
		root = a.add(root, root.shift(1-int(a.prec)).spread())
	}
	return root
}

// circle returns π, by Machin's formula: 16·arctan(1/5) − 4·arctan(1/239).
func (a *arith) circle() interval {
	if a.pi == nil {
		w := a.wider(32)
		arccot := func(m int) interval {
			// The terms alternate and fall, so the first one left out bounds the rest.
			terms := int(float64(w.prec)/math.Log2(float64(m*m))) + 1
			_, q, t := splitArccot(m, 0, terms)
			return w.add(w.quo(point(new(big.Float).SetInt(t)), point(new(big.Float).SetInt(q))), integer(1).shift(-int(w.prec)).spread())
		}
		pi := w.sub(arccot(5).shift(4), arccot(239).shift(2))
		a.pi = &pi
	}
	return *a.pi
}

// splitArccot sums the terms from..to−1 of Σ (−1)ⁿ/((2n+1)·m²ⁿ⁺¹) by binary splitting. Over the
// term before them their sum is t/q, and the last of them is p/q.
func splitArccot(m, from, to int) (p, q, t *big.Int) {
	switch to {
	case 1:
		return big.NewInt(1), big.NewInt(int64(m)), big.NewInt(1)
	case from + 1:
		p = big.NewInt(int64(1 - 2*from))
		return p, big.NewInt(int64(2*from+1) * int64(m*m)), p
	}
	p1, q1, t1 := splitArccot(m, from, (from+to)/2)
	p2, q2, t2 := splitArccot(m, (from+to)/2, to)
	t = new(big.Int).Mul(t1, q2)
	return new(big.Int).Mul(p1, p2), new(big.Int).Mul(q1, q2), t.Add(t, new(big.Int).Mul(p1, t2))
}

// sincos subtracts whole turns, sums the series at x/2ᵏ, and doubles the angle k times.
func (a *arith) sincos(x interval) (sin, cos interval) {
	if size := x.log2(); size > int(a.prec) {
		panic(failure{errWide})
	} else if size > 3 {
		w := a.wider(size)
		turn := w.circle().shift(1)
		whole, _ := w.quo(x, turn).lo.Int(nil)
		x = w.sub(x, w.mul(turn, point(new(big.Float).SetInt(whole))))
	}
	k := a.halvings(x)
	w := a.wider(2*k + 16)
	x = x.shift(-k)
	taylor := func(first interval, odd int) interval {
		return w.series(first, w.pow(x, 2), 1, func(n int) (num, den interval) { return integer(-1), integer((2*n + odd - 1) * (2*n + odd)) })
	}
	sin, cos = taylor(x, 1), taylor(integer(1), 0)
	for range k {
		sin, cos = w.mul(sin, cos).shift(1), w.sub(integer(1), w.pow(sin, 2).shift(1))
	}
	return sin, cos
}

// atan halves the angle, by arctan x = 2·arctan(x/(1 + √(1+x²))), before it sums the series.
func (a *arith) atan(x interval) interval {
	k := 3 + int(math.Sqrt(float64(a.prec)))/8
	w := a.wider(2*k + 16)
	for range k {
		x = w.quo(x, w.add(integer(1), w.sqrt(w.add(integer(1), w.pow(x, 2)))))
	}
	return w.oddSeries(x, -1).shift(k)
}

// ceiling returns an integer that is at least |x|, which is the length of a series.
func ceiling(x interval) int {
	if x.log2() > 20 {
		panic(failure{ErrRange})
	}
	n, _ := x.abs().hi.Int64()
	return int(n) + 1
}

// erf uses erf x = 2/√π·e^(−x²)·Σ 2ⁿx²ⁿ⁺¹/(2n+1)!!. For x ≥ 1, 1 − erf x is below e^(−x²).
func (a *arith) erf(x interval) interval {
	w := a.wider(32)
	square := w.pow(x, 2)
	if square.lo.Cmp(big.NewFloat(float64(a.prec))) > 0 {
		return w.add(integer(x.sign()), integer(1).shift(-int(a.prec)).spread())
	}
	total := w.series(x, square, 2*ceiling(square), func(n int) (num, den interval) { return integer(2), integer(2*n + 1) })
	return w.quo(w.mul(total, w.exp(square.neg())).shift(1), w.sqrt(w.circle()))
}

// gamma shifts its argument s to between 1 and 3, and cuts the integral at N:
// Γ(s) = Nˢe⁻ᴺ·Σ Nⁿ/(s(s+1)…(s+n)) + Γ(s, N), where the last term is below 2·N²e⁻ᴺ.
func (a *arith) gamma(s interval) interval {
	w, factor := a.wider(64), integer(1)
	for steps := ceiling(s) + 1; s.lo.Cmp(big.NewFloat(2)) >= 0 && steps > 0; steps-- {
		s = w.sub(s, integer(1))
		factor = w.mul(factor, s)
	}
	for s.lo.Cmp(big.NewFloat(1)) < 0 {
		factor = w.quo(factor, s)
		s = w.add(s, integer(1))
	}
	if s.hi.Cmp(big.NewFloat(3)) > 0 {
		panic(failure{errWide})
	}
	cut := integer(int(a.prec) + 16)
	total := w.series(w.quo(integer(1), s), cut, 2*ceiling(cut), func(n int) (num, den interval) { return integer(1), w.add(s, integer(n)) })
	head := w.mul(total, w.exp(w.mul(s, w.log(cut))))
	return w.mul(factor, w.mul(w.add(head, w.pow(cut, 2).shift(1).spread()), w.exp(cut.neg())))
}
