package form

import (
	"math"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// This file meters the arithmetic of coefficients, and checks each size before the work starts.

// Weight estimates the machine words in f.
func Weight(f poly.Frac) int {
	n := words(f.Num())
	for _, d := range f.Den() {
		n += d.Exp * d.Base.Len()
	}
	return n
}

func words(p poly.Poly) int {
	n := 0
	for c := range p.Terms() {
		n += length(float64(c.Bits()))
	}
	return n
}

// length weighs a number of so many bits, such that a product costs about the product of two lengths.
func length(bits float64) int {
	if bits < 64 {
		return 1
	}
	return 4 + int(bits/512)
}

// fits checks the size of a product of polynomials, and returns the work that it takes.
func fits(factors ...poly.Factor) int {
	size := poly.SizeOf(factors...)
	signal.Within(size.Degree, limits.Exponent, "in the degree of a polynomial")
	signal.Within(size.Terms, limits.Terms, "terms in a polynomial")
	signal.Within(size.Bits, limits.NumberBits, "bits in a number")
	return int(size.Terms) * length(size.Bits)
}

// Times returns a·b.
func (r *Ring) Times(a, b poly.Frac) poly.Frac {
	work := Weight(a) * Weight(b)
	if work > 256 {
		fits(poly.Factor{Base: a.Num(), Exp: 1}, poly.Factor{Base: b.Num(), Exp: 1})
	}
	r.Spend(1 + work)
	return a.Mul(b)
}

// Total returns a + b.
func (r *Ring) Total(a, b poly.Frac) poly.Frac {
	work := Weight(a) + Weight(b)
	if len(a.Den())+len(b.Den()) > 0 {
		work += r.crossWork(a, b) + r.crossWork(b, a)
	} else if x, ok := a.Rat(); ok && !x.IsInt() && work > 8 { // the gcd of long numbers
		work = 2 * Weight(a) * Weight(b)
	}
	r.Spend(work)
	return a.Add(b)
}

// crossWork estimates the work of bringing a over the denominator of b.
func (r *Ring) crossWork(a, b poly.Frac) int {
	factors, rough := []poly.Factor{{Base: a.Num(), Exp: 1}}, float64(Weight(a))
	for _, d := range b.Den() {
		for _, own := range a.Den() {
			if own.Base.Compare(d.Base) == 0 {
				d.Exp -= own.Exp
			}
		}
		if d.Exp > 0 {
			factors, rough = append(factors, d), rough*float64(d.Exp*d.Base.Len())
		}
	}
	if rough < 256 {
		return int(rough) * (1 + len(b.Den()))
	}
	return fits(factors...) * (1 + Weight(b) - words(b.Num()))
}

// SpendLongProduct pays in advance for a product of n linear factors, so that one that is far too long is never begun.
func (r *Ring) SpendLongProduct(n int, symbolic bool) {
	if n > 64 {
		bits := float64(n) * math.Log2(float64(n))
		signal.Within(bits, limits.NumberBits, "bits in a number")
		if r.Spend(n * length(bits)); symbolic {
			r.Spend(n * n * length(bits) / 4)
		}
	}
}

// Raised returns fⁿ. If n is negative, f is not 0.
func (r *Ring) Raised(f poly.Frac, n int) poly.Frac {
	if n < 0 {
		if len(f.Den()) > 0 {
			r.Spend(fits(f.Den()...))
			for _, d := range f.Den() { // it is multiplied out
				r.spendPower(d.Base, d.Exp)
			}
		}
		r.spendFactoring(f.Num())
		f, n = f.Inv(), -n
		r.spendFactored(f.Den())
	}
	if n > 1 {
		r.spendPower(f.Num(), n)
		for _, d := range f.Den() {
			signal.Within(float64(d.Exp)*float64(n), limits.Exponent, "in the degree of a polynomial")
		}
	}
	return f.Pow(n)
}

// spendPower pays for pⁿ, which takes a pass over the result for each factor.
func (r *Ring) spendPower(p poly.Poly, n int) {
	if n < 2 {
		return
	}
	work := fits(poly.Factor{Base: p, Exp: n})
	if p.Len() > 1 {
		work *= min(work/4+1, n*p.Len())
	}
	r.Spend(work)
}

func (r *Ring) spendFactoring(p poly.Poly) {
	if degree := min(p.TotalDegree(), 10_000); degree > 1 && p.Len() > 1 {
		r.Spend(degree * (degree + words(p)) * min(max(degree, 8), 64))
		r.Spend(p.Len() * p.Len() * (len(p.Vars()) - 1))
	}
}

// spendFactored pays for the modular factoring that the factors show to have been needed.
func (r *Ring) spendFactored(factors []poly.Factor) {
	degree := 0
	for _, f := range factors {
		if d := f.Base.TotalDegree(); d > 1 && !slices.ContainsFunc(f.Base.Vars(), func(v poly.Var) bool { return f.Base.Degree(v) == 1 }) {
			degree += d
		}
	}
	if degree = min(degree, 16); degree > 2 {
		r.Spend(60 * degree * degree * degree)
	}
}

// Factors returns the factors of f, with negative exponents for the denominator.
func (r *Ring) Factors(f poly.Frac) (poly.Rat, []poly.Factor) {
	r.spendFactoring(f.Num())
	unit, factors := f.Num().Factor()
	r.spendFactored(factors)
	for _, d := range f.Den() {
		factors = append(factors, poly.Factor{Base: d.Base, Exp: -d.Exp})
	}
	return unit, factors
}

// Substituted returns f with p in place of v. That is a shift, or f is a polynomial, so no denominator becomes 0.
func (r *Ring) Substituted(f poly.Frac, v poly.Var, p poly.Poly) poly.Frac {
	if !f.Has(v) {
		return f
	}
	degree := f.Num().Degree(v)
	for _, d := range f.Den() {
		if degree = max(degree, d.Base.Degree(v), d.Exp); d.Base.Degree(v) > 0 && len(p.Vars()) > 0 {
			r.spendFactored([]poly.Factor{d})
		}
	}
	work := degree * p.Len()
	if degree > 8 && !p.IsZero() {
		work = fits(poly.Factor{Base: p, Exp: degree})
	}
	r.Spend(2 * max(Weight(f), degree) * (1 + work))
	out, _ := f.Subst(v, p)
	return out
}

// ConstantPart returns the constant term of f, once every fraction in it is made proper.
func (r *Ring) ConstantPart(f poly.Frac) poly.Rat {
	for len(f.Den()) > 0 {
		vars := f.Vars()
		polynomial, _ := r.Apart(f, vars[len(vars)-1])
		if len(polynomial) == 0 {
			return poly.Rat{}
		}
		f = polynomial[0]
	}
	c, _ := f.Num().Constant()
	return c
}

// Apart is Frac.Apart, metered.
func (r *Ring) Apart(f poly.Frac, v poly.Var) ([]poly.Frac, []poly.Pole) {
	if coefs, ok := Coefficients(f, v); ok {
		return coefs, nil
	}
	above, below, highest, isLinear := f.Num().Degree(v), 0, 0, true
	for _, d := range f.Den() {
		below, highest = below+d.Exp*d.Base.Degree(v), max(highest, d.Exp*d.Base.Degree(v))
		isLinear = isLinear && d.Base.Degree(v) < 2
	}
	passes := above + below
	if isLinear && above < below {
		passes = 1 + above + 2*(below-highest)
	}
	r.Spend((above + below) * passes * (words(f.Num()) + below))
	polynomial, poles, ok := f.Apart(v)
	if !ok {
		panic(signal.Unable{Why: "a denominator is too large to factor"})
	}
	return polynomial, poles
}

// Rising returns (a+n)!/a!, which is (a+1)…(a+n), or 1/(a(a−1)…(a+n+1)) for a negative n.
func (r *Ring) Rising(a poly.Frac, n int) poly.Frac {
	r.SpendLongProduct(max(n, -n), !r.Frac(a).IsConstant())
	out := Integer(1)
	for i := 1; i <= n; i++ {
		out = r.Times(out, a.Add(Integer(i)))
	}
	for i := 0; i > n; i-- {
		out = r.Times(out, r.Raised(a.Add(Integer(i)), -1))
	}
	return out
}
