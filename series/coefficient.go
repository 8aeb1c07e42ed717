package series

import (
	"math"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// This file meters the arithmetic of coefficients, and checks each size before the work starts.

// weight estimates the machine words in f.
func weight(f poly.Frac) int {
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
	within(size.Degree, limits.Exponent, "in the degree of a polynomial")
	within(size.Terms, limits.Terms, "terms in a polynomial")
	within(size.Bits, limits.NumberBits, "bits in a number")
	return int(size.Terms) * length(size.Bits)
}

func (r *ring) times(a, b poly.Frac) poly.Frac {
	work := weight(a) * weight(b)
	if work > 256 {
		fits(poly.Factor{Base: a.Num(), Exp: 1}, poly.Factor{Base: b.Num(), Exp: 1})
	}
	r.spend(1 + work)
	return a.Mul(b)
}

func (r *ring) total(a, b poly.Frac) poly.Frac {
	work := weight(a) + weight(b)
	if len(a.Den())+len(b.Den()) > 0 {
		work += r.crossWork(a, b) + r.crossWork(b, a)
	} else if x, ok := a.Rat(); ok && !x.IsInt() && work > 8 { // the gcd of long numbers
		work = 2 * weight(a) * weight(b)
	}
	r.spend(work)
	return a.Add(b)
}

// crossWork estimates the work of bringing a over the denominator of b.
func (r *ring) crossWork(a, b poly.Frac) int {
	factors, rough := []poly.Factor{{Base: a.Num(), Exp: 1}}, float64(weight(a))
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
	return fits(factors...) * (1 + weight(b) - words(b.Num()))
}

// spendLongProduct pays in advance for a product of n linear factors, so that one that is far too long is never begun.
func (r *ring) spendLongProduct(n int, symbolic bool) {
	if n > 64 {
		bits := float64(n) * math.Log2(float64(n))
		within(bits, limits.NumberBits, "bits in a number")
		if r.spend(n * length(bits)); symbolic {
			r.spend(n * n * length(bits) / 4)
		}
	}
}

// raised returns fⁿ. If n is negative, f is not 0.
func (r *ring) raised(f poly.Frac, n int) poly.Frac {
	if n < 0 {
		if len(f.Den()) > 0 {
			r.spend(fits(f.Den()...))
		}
		r.spendFactoring(f.Num())
		f, n = f.Inv(), -n
		r.spendFactored(f.Den())
	}
	if n > 1 {
		work := fits(poly.Factor{Base: f.Num(), Exp: n})
		if f.Num().Len() > 1 {
			work *= min(work/4+1, n*f.Num().Len())
		}
		r.spend(work)
		for _, d := range f.Den() {
			within(float64(d.Exp)*float64(n), limits.Exponent, "in the degree of a polynomial")
		}
	}
	return f.Pow(n)
}

func (r *ring) spendFactoring(p poly.Poly) {
	if degree := min(p.TotalDegree(), 10_000); degree > 1 && p.Len() > 1 {
		r.spend(degree * (degree + words(p)) * min(max(degree, 8), 64))
		r.spend(p.Len() * p.Len() * (len(p.Vars()) - 1))
	}
}

// spendFactored pays for the modular factoring that the factors show to have been needed.
func (r *ring) spendFactored(factors []poly.Factor) {
	degree := 0
	for _, f := range factors {
		if d := f.Base.TotalDegree(); d > 1 && !slices.ContainsFunc(f.Base.Vars(), func(v poly.Var) bool { return f.Base.Degree(v) == 1 }) {
			degree += d
		}
	}
	if degree = min(degree, 16); degree > 2 {
		r.spend(60 * degree * degree * degree)
	}
}

// factors returns the factors of f, with negative exponents for the denominator.
func (r *ring) factors(f poly.Frac) (poly.Rat, []poly.Factor) {
	r.spendFactoring(f.Num())
	unit, factors := f.Num().Factor()
	r.spendFactored(factors)
	for _, d := range f.Den() {
		factors = append(factors, poly.Factor{Base: d.Base, Exp: -d.Exp})
	}
	return unit, factors
}

// substituted returns f with p in place of v. That is a shift, or f is a polynomial, so no denominator becomes 0.
func (r *ring) substituted(f poly.Frac, v poly.Var, p poly.Poly) poly.Frac {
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
	r.spend(2 * max(weight(f), degree) * (1 + work))
	out, _ := f.Subst(v, p)
	return out
}

// constantPart returns the constant term of f, once every fraction in it is made proper.
func (r *ring) constantPart(f poly.Frac) poly.Rat {
	for len(f.Den()) > 0 {
		vars := f.Vars()
		polynomial, _ := r.apart(f, vars[len(vars)-1])
		if len(polynomial) == 0 {
			return poly.Rat{}
		}
		f = polynomial[0]
	}
	c, _ := f.Num().Constant()
	return c
}

// termPoly returns one term of a polynomial as a polynomial.
func termPoly(c poly.Rat, powers []poly.Power) poly.Poly {
	p := c.Poly()
	for _, power := range powers {
		p = p.Mul(power.Var.Poly().Pow(power.Exp))
	}
	return p
}

// leading returns the degree of f in v, which may be negative, and its leading coefficient.
func leading(f poly.Frac, v poly.Var) (int, poly.Frac) {
	coefs := f.Num().Coeffs(v)
	degree, lead := len(coefs)-1, coefs[len(coefs)-1].Frac()
	for _, d := range f.Den() {
		coefs = d.Base.Coeffs(v)
		degree, lead = degree-d.Exp*(len(coefs)-1), lead.Mul(coefs[len(coefs)-1].Frac().Pow(-d.Exp))
	}
	return degree, lead
}

// leadingSign returns the sign of the first coefficient of p.
func leadingSign(p poly.Poly) int {
	for c := range p.Terms() {
		return c.Sign()
	}
	return 0
}
