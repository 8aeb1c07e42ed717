package definite

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

// A fraction is coef/(x − root)ᵒʳᵈᵉʳ.
type fraction struct {
	coef, root *expr
	order      int
}

// fractions returns the polynomial part of a rational function, and its partial fractions over the complex numbers.
func fractions(s *algebra.Scope, f, x *expr) (whole *expr, out []fraction) {
	s.Spend(20 * len(f.Key()))
	whole, poles := algebra.Apart(f, x)
	for _, pole := range poles {
		zeros, coefs := roots(s, pole.Base, x), algebra.Coefficients(pole.Base, x)
		for i, r := range zeros {
			if slices.IndexFunc(zeros, r.Same) < i {
				continue
			}
			// The base is (x − r)ᵐ·Q, and Horner's scheme gives Q. The coefficients are those of Taylor's series of Num/Qᵒʳᵈᵉʳ at r.
			quotient, order := slices.Clone(coefs), 0
			for _, other := range zeros {
				if other.Same(r) {
					for k := len(quotient) - 2; k >= 0; k-- {
						quotient[k] = algebra.Expand(add(quotient[k], mul(r, quotient[k+1])))
					}
					quotient, order = quotient[1:], order+pole.Order
				}
			}
			rest := div(pole.Num, pow(polynomial(quotient, x), num(pole.Order)))
			for j := range order {
				coef := div(rest.Replace(x, r).Rewrite(expandDivisor), factorial(j))
				s.Spend(len(coef.Key()))
				if like := slices.IndexFunc(out, func(f fraction) bool { return f.root.Same(r) && f.order == order-j }); like >= 0 {
					out[like].coef = add(out[like].coef, coef)
				} else {
					out = append(out, fraction{coef, r, order - j})
				}
				if j+1 < order {
					rest = algebra.Diff(rest, x)
				}
			}
		}
	}
	return whole, out
}

// expandDivisor multiplies out the base of a negative power, which shows if it is 0.
func expandDivisor(e *expr) *expr {
	if base, k := e.AsPower(); k.IsInt() && !isCount(k) {
		return pow(algebra.Expand(base), k)
	}
	return e
}

func polynomial(coefs []*expr, x *expr) *expr {
	terms := make([]*expr, len(coefs))
	for k, c := range coefs {
		terms[k] = mul(c, pow(x, num(k)))
	}
	return add(terms...)
}

// degree returns that of a rational function.
func degree(f, x *expr) int {
	above, below := algebra.Fraction(algebra.Factor(f), x)
	a, b := algebra.Coefficients(above, x), algebra.Coefficients(below, x)
	require(a != nil && b != nil)
	return len(a) - len(b)
}

// side returns the sign of x − r on the range, for a real r that is known to be outside it.
func (p integral) side(r *expr) int {
	sign := p.in.Sign(sub(p.x, r))
	require(sign != 0)
	return sign
}

// ofRational returns the finite part of the integral of a rational function that has no pole inside the range.
func (p integral) ofRational(f *expr) *expr {
	whole, parts := fractions(p.scope, f, p.x)
	isReal := p.in.IsReal(f) && !slices.ContainsFunc(parts, func(part fraction) bool {
		_, v := p.scope.Split(part.root)
		return !algebra.IsZero(v) && p.scope.Sign(v) == 0
	})
	at := func(end *expr, direction int) *expr {
		var terms []*expr
		if !end.IsInfinite() {
			terms = append(terms, powerRule(whole, p.x).Replace(p.x, end))
		}
		for _, part := range parts {
			term := mul(part.coef, p.primitiveAt(part, end, direction))
			if _, v := p.scope.Split(part.root); isReal && p.scope.Sign(v) != 0 { // a pair of conjugates gives twice the real part
				term = mul(num(1+p.scope.Sign(v)), p.realPart(part.coef, p.primitiveAt(part, end, direction)))
			}
			terms = append(terms, term)
		}
		return add(terms...)
	}
	return sub(at(p.b, 1), at(p.a, -1))
}

// realPart returns that of a product.
func (p integral) realPart(a, b *expr) *expr {
	u, v := p.scope.Split(a)
	x, y := p.scope.Split(b)
	const factoringCost = 20 // for each letter
	p.scope.Spend(factoringCost * (len(u.Key()) + len(v.Key())))
	return sub(mul(algebra.Factor(u), x), mul(algebra.Factor(v), y))
}

// powerRule returns the antiderivative of a sum of powers of x, none of which is 1/x.
func powerRule(f, x *expr) *expr {
	var terms []*expr
	for _, t := range algebra.ExpandIn(f, x).Terms() {
		_, power, ok := algebra.Monomial(t, x)
		require(ok)
		terms = append(terms, div(mul(t, x), add(power, num(1))))
	}
	return add(terms...)
}

// primitiveAt returns the finite part of an antiderivative of (x − r)⁻ᵏ at an end. For r = u + iv, that of 1/(x − r)
// is log |x − r| + i·atan((x − u)/v), which is continuous on the whole line.
func (p integral) primitiveAt(part fraction, end *expr, direction int) *expr {
	u, v := p.scope.Split(part.root)
	isReal := algebra.IsZero(v)
	var side int
	if isReal {
		side = p.side(u)
	} else {
		require(p.scope.IsNonzero(v))
	}
	switch {
	case end.IsInfinite() && !isReal && part.order == 1:
		return mul(num(direction), half(), algebra.Pi, algebra.I, p.scope.Refine(call("sign", v)))
	case end.IsInfinite() || isReal && algebra.IsZero(sub(end, u)):
		return num(0)
	case part.order > 1:
		return form("(x - r)^(1 - k)/(1 - k)", "x r k", end, part.root, num(part.order))
	case isReal:
		return call("log", mul(num(side), sub(end, u)))
	}
	return add(mul(half(), call("log", algebra.Expand(form("(x - u)^2 + v^2", "x u v", end, u, v)))), mul(algebra.I, call("atan", div(sub(end, u), v))))
}

// byResidues integrates rational functions times waves over the whole line, or over half of it if their sum is even.
// The terms may have real poles that cancel in the sum. Then each is taken as its principal value, with half the residue.
func (p integral) byResidues() *expr {
	share := num(1)
	if require(p.b.IsInfinite()); !p.a.IsInfinite() {
		require(p.a.Is(0) && algebra.IsZero(sub(p.f, p.f.Replace(p.x, neg(p.x)))))
		share = half()
	}
	products := p.products(waves(p.f, p.x))
	require(slices.ContainsFunc(products, func(t product) bool { return !t.exponent.Is(0) }))
	var terms []*expr
	for _, t := range products {
		require(t.isPlain() && t.power.Is(0))
		w, r, ok := algebra.Monomial(div(t.exponent, algebra.I), p.x)
		require(ok)
		w = algebra.Expand(w)
		direction := p.sign(p.scope, w)
		require(w.Is(0) && degree(t.rational, p.x) < -1 || r.Is(1) && direction != 0 && degree(t.rational, p.x) < 0)
		_, parts := fractions(p.scope, t.rational, p.x)
		for _, part := range parts {
			_, v := p.scope.Split(part.root)
			halfPlane := p.sign(p.scope, v)
			if halfPlane == 0 {
				around := p.with(p.f.Replace(p.x, add(p.x, part.root)))
				around.a, around.b = num(0), algebra.Infinity
				require(algebra.IsZero(v) && around.converges(around.f, around.a) && around.converges(around.f.Replace(p.x, neg(p.x)), around.a))
			}
			terms = append(terms, mul(part.coef, num(direction+halfPlane), form("(%i*w)^(k - 1)*exp(%i*w*r)/gamma(k)", "w r k", w, part.root, num(part.order))))
		}
	}
	return p.settled(proof.Residues, mul(share, algebra.Pi, algebra.I, add(terms...)))
}

// waves writes the sines and cosines among the factors of the terms as exponentials.
func waves(f, x *expr) *expr {
	switch base, k := f.AsPower(); {
	case !f.Has(x):
	case f.IsCall("sin"):
		return form("(exp(%i*z) - exp(-%i*z))/(2*%i)", "z", f.Args[0])
	case f.IsCall("cos"):
		return form("(exp(%i*z) + exp(-%i*z))/2", "z", f.Args[0])
	case f.Kind == algebra.Power && isCount(k):
		return pow(waves(base, x), k)
	case f.Kind == algebra.Sum || f.Kind == algebra.Product:
		return f.Map(func(arg *expr) *expr { return waves(arg, x) })
	}
	return f
}
