package field

import "example.org/verify/poly"

// All roots of unity are powers of one generator, ζ = e^(2πi/order), which is reduced by its cyclotomic polynomial.

// The indices of the first generators.
const (
	zeta = iota
	pi
)

// maxOrder bounds that of ζ. Below 420, i = ζ^(order/4) is a monomial that needs no reduction.
const maxOrder = 240

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// cyclotomicPolynomial returns the coefficients of Φₙ, lowest first: xⁿ − 1 over the Φ of each proper divisor.
func cyclotomicPolynomial(n int) []int {
	p := make([]int, n+1)
	p[0], p[n] = -1, 1
	for d := 1; d < n; d++ {
		if n%d != 0 {
			continue
		}
		divisor := cyclotomicPolynomial(d)
		quotient := make([]int, len(p)-len(divisor)+1)
		for i := len(quotient) - 1; i >= 0; i-- {
			quotient[i] = p[i+len(divisor)-1]
			for j, c := range divisor {
				p[i+j] -= quotient[i] * c
			}
		}
		p = quotient
	}
	return p
}

// tabulateRoots gives ζ its relation, and lists its powers.
func (f *field) tabulateRoots() {
	g, phi := f.generators[zeta], cyclotomicPolynomial(f.order)
	for k := len(phi) - 2; k >= 0; k-- {
		if phi[k] != 0 {
			g.power = append(g.power, term{poly.Int(-phi[k]), single(zeta, k)})
		}
	}
	g.degree, f.roots = len(phi)-1, []polynomial{constant(poly.Int(1))}
	for k := 1; k < f.order; k++ {
		f.roots = append(f.roots, f.times(f.roots[k-1], polynomial{{poly.Int(1), single(zeta, 1)}}))
	}
}

func (f *field) root(k int) polynomial { return f.roots[(k%f.order+f.order)%f.order] }

// rootOfUnity returns e^(πi·q).
func (f *field) rootOfUnity(q poly.Rat) value {
	turns := q.Quo(poly.Int(2))
	turns = turns.Sub(turns.Floor())
	if den := small(turns.Den(), maxOrder); f.order%den != 0 {
		f.order = small(poly.Int(f.order/gcd(f.order, den)*den), maxOrder)
		panic(restart{})
	}
	return value{num: f.root(small(turns.Mul(poly.Int(f.order)), maxOrder))}
}

func (f *field) i() value   { return value{num: f.root(f.order / 4)} }
func (f *field) piI() value { return f.mul(f.i(), generatorValue(pi)) }

// cyclotomicInverse returns 1/p, as the product of the other conjugates of p over its norm.
func (f *field) cyclotomicInverse(p polynomial) polynomial {
	if len(p) == 1 {
		return f.root(-int(p[0].monomial[zeta])).scaled(p[0].coef.Inv())
	}
	others := constant(poly.Int(1))
	for k := 2; k < f.order; k++ {
		if gcd(k, f.order) == 1 {
			var terms []term
			for _, t := range p {
				terms = append(terms, f.root(k*int(t.monomial[zeta])).scaled(t.coef)...)
			}
			others = f.times(others, f.collect(terms))
		}
	}
	norm, _ := f.times(p, others).rat()
	return others.scaled(norm.Inv())
}

// gaussSum returns √p, if p is a prime and ζ generates its root: a sum of Legendre symbols times p-th roots of unity, which is √p or i√p.
func (f *field) gaussSum(p int) (polynomial, bool) {
	if p == 2 && f.order%8 == 0 {
		return f.plus(f.root(f.order/8), f.root(-f.order/8)), true
	} else if p == 2 || f.order%p != 0 {
		return nil, false
	}
	var terms []term
	for k := range p {
		terms = append(terms, f.root(k*k*f.order/p-p%4/3*f.order/4)...)
	}
	return f.collect(terms), true
}
