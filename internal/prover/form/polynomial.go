package form

import (
	"slices"
	"strconv"

	"example.org/verify/poly"
)

// TermPoly returns one term of a polynomial as a polynomial.
func TermPoly(c poly.Rat, powers []poly.Power) poly.Poly {
	p := c.Poly()
	for _, power := range powers {
		p = p.Mul(power.Var.Poly().Pow(power.Exp))
	}
	return p
}

// Leading returns the degree of f in v, which may be negative, and its leading coefficient.
func Leading(f poly.Frac, v poly.Var) (int, poly.Frac) {
	coefs := f.Num().Coeffs(v)
	degree, lead := len(coefs)-1, coefs[len(coefs)-1].Frac()
	for _, d := range f.Den() {
		coefs = d.Base.Coeffs(v)
		degree, lead = degree-d.Exp*(len(coefs)-1), lead.Mul(coefs[len(coefs)-1].Frac().Pow(-d.Exp))
	}
	return degree, lead
}

// LeadingSign returns the sign of the first coefficient of p.
func LeadingSign(p poly.Poly) int {
	for c := range p.Terms() {
		return c.Sign()
	}
	return 0
}

// Coefficient returns that of v in an affine polynomial.
func Coefficient(p poly.Poly, v poly.Var) poly.Rat {
	for c, powers := range p.Terms() {
		if len(powers) > 0 && powers[0].Var == v {
			return c
		}
	}
	return poly.Rat{}
}

// VarName names a variable in a key.
func VarName(v poly.Var) string { return "v" + strconv.Itoa(int(v)) }

// Union merges two ordered lists of variables. It may return either.
func Union(a, b []poly.Var) []poly.Var {
	if len(b) == 0 {
		return a
	}
	if len(a) == 0 {
		return b
	}
	if !slices.ContainsFunc(b, func(v poly.Var) bool { return !slices.Contains(a, v) }) {
		return a
	}
	out := slices.Concat(a, b)
	slices.Sort(out)
	return slices.Compact(out)
}

// Constant returns n as a polynomial.
func Constant(n int) poly.Poly { return poly.Int(n).Poly() }

// Integer returns n as a rational function.
func Integer(n int) poly.Frac { return poly.Int(n).Frac() }

// Plus returns p + n.
func Plus(p poly.Poly, n int) poly.Poly { return p.Add(Constant(n)) }

// Half is 1/2.
var Half = poly.Int(2).Inv()

// Small returns f as a machine integer, if it is one.
func Small(f poly.Frac) (int, bool) {
	if x, ok := f.Rat(); ok {
		return x.Int()
	}
	return 0, false
}

func isOne(f poly.Frac) bool {
	x, ok := f.Rat()
	return ok && x.Is(1)
}

// Linear writes p as slope·v + rest, if it has degree 1 in v.
func Linear(p poly.Poly, v poly.Var) (slope, rest poly.Poly, ok bool) {
	if p.Degree(v) != 1 {
		return slope, rest, false
	}
	coefs := p.Coeffs(v)
	return coefs[1], coefs[0], true
}

// Coefficients returns those of f as a polynomial in v, from the constant up, if v is not in its denominator.
func Coefficients(f poly.Frac, v poly.Var) ([]poly.Frac, bool) {
	scale := Integer(1)
	for _, d := range f.Den() {
		if d.Base.Degree(v) > 0 {
			return nil, false
		}
	}
	if f.Num().Degree(v) == 0 {
		return []poly.Frac{f}, true
	}
	for _, d := range f.Den() {
		scale = scale.Mul(d.Base.Frac().Pow(-d.Exp))
	}
	coefs := f.Num().Coeffs(v)
	out := make([]poly.Frac, len(coefs))
	for i, c := range coefs {
		out[i] = c.Frac().Mul(scale)
	}
	return out, true
}
