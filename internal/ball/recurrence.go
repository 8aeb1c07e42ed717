package ball

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// This file encloses the series whose terms follow a recurrence with rational coefficients.

// rational returns a formula as a rational function of one symbol, which becomes the variable 0.
func rational(e *exprtree.Expr, symbol string) poly.Frac {
	if x, ok := e.Rat(); ok {
		return x.Frac()
	}
	switch e.Op() {
	case exprtree.Symbol:
		if e.Name() == symbol {
			return poly.Var(0).Poly().Frac()
		}
	case exprtree.Neg:
		return rational(e.Arg(0), symbol).Neg()
	case exprtree.Div:
		if below := rational(e.Arg(1), symbol); !below.IsZero() {
			return modest(rational(e.Arg(0), symbol).Mul(below.Inv()), 1)
		}
	case exprtree.Pow:
		if n, ok := whole(e.Arg(1)); ok {
			if base := rational(e.Arg(0), symbol); n >= 0 || !base.IsZero() {
				return modest(base, max(n, -n)).Pow(n)
			}
		}
	case exprtree.Add, exprtree.Mul:
		total := rational(e.Arg(0), symbol)
		for _, arg := range e.Args()[1:] {
			if e.Op() == exprtree.Add {
				total = total.Add(rational(arg, symbol))
			} else {
				total = total.Mul(rational(arg, symbol))
			}
			modest(total, 1)
		}
		return total
	}
	panic(failure{ErrNoRule})
}

// The largest rational function whose recurrence is followed.
const (
	maxDegree = 100
	maxBits   = 1 << 14
)

// modest returns f, if its nth power is small enough to be expanded.
func modest(f poly.Frac, n int) poly.Frac {
	size := poly.SizeOf(append([]poly.Factor{{Base: f.Num(), Exp: 1}}, f.Den()...)...)
	if size.Degree*float64(n) > maxDegree || size.Bits*float64(n) > maxBits {
		panic(failure{ErrNoRule})
	}
	return f
}

// coefficients returns those of the numerator and the denominator of f, from the constant up.
func coefficients(f poly.Frac) (num, den []poly.Rat) {
	product := poly.Int(1).Poly()
	for _, d := range f.Den() {
		product = product.Mul(d.Base.Pow(d.Exp))
	}
	list := func(p poly.Poly) (out []poly.Rat) {
		for _, c := range p.Coeffs(0) {
			x, _ := c.Constant()
			out = append(out, x)
		}
		return out
	}
	return list(f.Num()), list(product)
}

// inverseTransform encloses the inverse transform of a proper rational function N/D.
//
// At infinity N/D = Σ cₖ/sᵏ⁺¹, so the inverse is Σ cₖtᵏ/k!. The cₖ follow the recurrence
// cₖ = Σ aⱼ·cₖ₋ⱼ that D gives. If Σ|aⱼ|/Rʲ ≤ 1, then from any k on |cₖ₊ᵢ| ≤ Rⁱ·Σⱼ Rʲ·|cₖ₋ⱼ|.
// So once k is past 2·R·t, the rest of the series is at most twice that sum times tᵏ/k!.
func (a *arith) inverseTransform(e *exprtree.Expr) interval {
	num, den := coefficients(rational(e.Arg(0), e.Name()))
	degree := len(den) - 1
	if len(num) > degree {
		panic(failure{ErrNoRule})
	}
	t, doublings := a.enclose(e.Arg(1)), 0 // R is 2 to that power
	if t.lo.Sign() < 0 {
		panic(failure{ErrNoRule})
	}
	weights := make([]interval, degree+1)
	for j := 1; j <= degree; j++ {
		weights[j] = a.rat(den[degree-j].Quo(den[degree]))
		doublings = max(doublings, (max(weights[j].log2(), 0)+j-1)/j+1) // so |aⱼ|/Rʲ ≤ 2⁻ʲ
	}
	calm := 2*ceiling(t.shift(doublings)) + degree
	total, power := integer(0), integer(1) // tᵏ/k!
	var c []interval
	for k := 0; ; k++ {
		next := integer(0)
		if i := degree - 1 - k; i >= 0 && i < len(num) {
			next = a.rat(num[i].Quo(den[degree]))
		}
		recent := integer(0)
		for j := 1; j <= min(k, degree); j++ {
			next = a.sub(next, a.mul(weights[j], c[k-j]))
			recent = a.add(recent, c[k-j].abs().shift(j*doublings))
		}
		if tail := a.mul(recent, power).shift(1); k >= calm && (tail.isZero() || tail.log2() < total.log2()-int(a.prec)) {
			return a.add(total, tail.spread())
		}
		c = append(c, next)
		total = a.add(total, a.mul(c[k], power))
		power = a.quo(a.mul(power, t), integer(k+1))
	}
}

// infiniteSum encloses Σ_{k≥lo} ∏_{j=lo}^{k−1} ρ(j), for a rational ρ that tends to less than 1 in size.
//
// With N/D = ρ of degree d, |ρ(j)| ≤ Σ|Nᵢ|·jⁱ⁻ᵈ / (|D_d| − Σ_{i<d}|Dᵢ|·jⁱ⁻ᵈ), and that bound falls
// as j grows. Once it is some q < 1, the rest is at most the last term times q/(1 − q).
func (a *arith) infiniteSum(e *exprtree.Expr) interval {
	product := e.Arg(0)
	if e.Arg(2).Op() != exprtree.Infinity || product.Op() != exprtree.Product || !product.Arg(1).Same(e.Arg(1)) ||
		!product.Arg(2).Same(exprtree.Minus(exprtree.Sym(e.Name()), exprtree.Int(1))) {
		panic(failure{ErrNoRule})
	}
	ratio := rational(product.Arg(0), product.Name())
	num, den := coefficients(ratio)
	d := len(den) - 1
	j, isNumber := e.Arg(1).Rat()
	if !isNumber || len(num) > len(den) || len(num) == len(den) && num[d].Abs().Cmp(den[d].Abs()) >= 0 {
		panic(failure{ErrNoRule})
	}
	size := func(coefs []poly.Rat) (total poly.Rat) {
		for i, c := range coefs {
			total = total.Add(c.Abs().Mul(j.Pow(i - d)))
		}
		return total
	}
	term, total := integer(1), integer(1)
	for range limits.Terms {
		if j.Sign() > 0 && (term.isZero() || term.log2() < total.log2()-int(a.prec)) {
			top := size(num)
			if room := den[d].Abs().Sub(size(den[:d])).Sub(top); room.Sign() > 0 {
				return a.add(total, a.mul(term, a.rat(top.Quo(room))).spread())
			}
		}
		step, ok := ratio.Subst(0, j.Poly())
		if !ok {
			break
		}
		x, _ := step.Rat()
		term = a.mul(term, a.rat(x))
		total, j = a.add(total, term), j.Add(poly.Int(1))
	}
	panic(failure{ErrNoRule})
}
