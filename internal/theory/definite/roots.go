package definite

import (
	"slices"

	"example.org/verify/internal/theory/definite/algebra"
	"example.org/verify/poly"
)

// roots returns those of a polynomial, each as often as it occurs, if it is of degree 2 at most in a power of x, or cyclotomic, or a palindrome of degree 4.
func roots(s *algebra.Scope, p, x *expr) (found []*expr) {
	c := algebra.Coefficients(p, x)
	require(len(c) > 1)
	degree, step := len(c)-1, 0
	for k, coef := range c {
		if !coef.Is(0) {
			step = gcd(step, k)
		}
	}
	if order := cyclotomicOrder(p, x); degree > 2 && order > 0 {
		for k := range order {
			if gcd(k, order) == 1 {
				found = append(found, turned(num(1), algebra.Ratio(2*k, order)))
			}
		}
		return found
	}
	switch {
	case degree == 1:
		return []*expr{algebra.Factor(neg(div(c[0], c[1])))}
	case degree == 2:
		return quadraticRoots(s, div(c[1], c[2]), div(c[0], c[2]))
	case step > 1:
		var terms []*expr
		for k := 0; k <= degree; k += step {
			terms = append(terms, mul(c[k], pow(x, num(k/step))))
		}
		for _, y := range roots(s, add(terms...), x) {
			found = append(found, radicals(s, y, step)...)
		}
		return found
	case degree == 4 && c[0].Same(c[4]) && c[1].Same(c[3]): // in y = x + 1/x
		for _, y := range quadraticRoots(s, div(c[1], c[0]), sub(div(c[2], c[0]), num(2))) {
			found = append(found, quadraticRoots(s, neg(y), num(1))...)
		}
		return found
	}
	algebra.GiveUp()
	return nil
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// cyclotomicOrder returns n, if p is the cyclotomic polynomial Φₙ, and else 0.
func cyclotomicOrder(p, x *expr) int {
	const highest = 60
	coefs := algebra.Coefficients(p, x)
	if len(coefs) == 0 || !coefs[0].Value.Abs().Is(1) || slices.ContainsFunc(coefs, func(c *expr) bool { return !c.IsInt() }) {
		return 0
	}
	var own poly.Poly
	y := poly.Var(0).Poly()
	for k, c := range coefs {
		own = own.Add(y.Pow(k).Scale(c.Value))
	}
	for n, totient := 1, 0; n <= highest; n, totient = n+1, 0 {
		for k := range n {
			totient += 1 / gcd(k, n)
		}
		if _, divides := y.Pow(n).Sub(poly.Int(1).Poly()).Quo(own); divides && totient == len(coefs)-1 {
			return n
		} else if divides {
			break
		}
	}
	return 0
}

// turned returns r·e^(πi·q), by its real and imaginary parts.
func turned(r, q *expr) *expr { return form("r*cos(pi*q) + %i*r*sin(pi*q)", "r q", r, q) }

// quadraticRoots returns those of x² + px + q.
func quadraticRoots(s *algebra.Scope, p, q *expr) []*expr {
	centre := algebra.Factor(div(p, num(-2)))
	square := algebra.Factor(algebra.Expand(sub(mul(centre, centre), q)))
	root := anyRoot(s, square)
	return []*expr{add(centre, root), sub(centre, root)}
}

// anyRoot returns one of the square roots: without a radical for each square factor, and with i if it is known to be imaginary.
func anyRoot(s *algebra.Scope, square *expr) *expr {
	whole, rest := num(1), num(1)
	for _, f := range square.Factors() {
		base, exponent := f.AsPower()
		if k, ok := exponent.Int(); ok && k%2 == 0 {
			whole = mul(whole, pow(base, num(k/2)))
		} else {
			rest = mul(rest, f)
		}
	}
	if s.Sign(rest) < 0 {
		whole, rest = mul(whole, algebra.I), neg(rest)
	}
	re, im := s.Split(s.Refine(algebra.Sqrt(rest)))
	if re.IsCall("re") || contains(re, func(e *expr) bool { return e.IsCall("re", "im") }) {
		return mul(whole, algebra.Sqrt(rest))
	}
	return algebra.Expand(mul(whole, add(re, mul(algebra.I, im))))
}

// radicals returns the n roots of y.
func radicals(s *algebra.Scope, y *expr, n int) (found []*expr) {
	if n == 2 {
		root := anyRoot(s, y)
		return []*expr{root, neg(root)}
	}
	sign := s.Sign(y)
	require(sign != 0)
	for k := range n {
		found = append(found, turned(s.Refine(pow(mul(num(sign), y), algebra.Ratio(1, n))), algebra.Ratio(2*k+(1-sign)/2, n)))
	}
	return found
}
