package series

import (
	"slices"

	"example.org/verify/poly"
)

// The normal form takes each square root and each root of unity as independent of
// the others. They are not: √(3 + 2√2) is 1 + √2, and cos(π/5) is (1 + √5)/4.
// Two exact tests find such zeros in a difference that is left over.

// The most terms in a form that is tested, and the highest order of a root of unity.
const (
	maxAlgebraicTerms = 48
	maxRootOrder      = 720
)

// algebraicallyZero reports whether f is shown to be 0.
//
// a + b·√r is 0 if a² = b²·r and, for r > 0, a and b have opposite signs. That takes off the outermost root.
func (s *scope) algebraicallyZero(f form) (zero bool) {
	if f, _ = s.clear(f); len(f) < 2 || len(f) > maxAlgebraicTerms {
		return len(f) == 0
	}
	var root *atom
	for x := range f.factors() {
		if e, ok := x.exp.Rat(); x.kind == power && x.atom != s.minusOne && ok && e.Cmp(half) == 0 && (root == nil || x.id > root.id) {
			root = x.atom
		}
	}
	if root == nil || !slices.ContainsFunc(slices.Collect(f.factors()), s.mayBeDependent) {
		return s.cyclotomicZero(f)
	}
	var a, b form
	for _, t := range f {
		if x, ok := t.mono.find(func(x factor) bool { return x.atom == root }); !ok {
			a = append(a, t)
		} else if x.exp.Sub(half.Frac()).IsZero() {
			b = s.add(b, s.without(t, root))
		} else {
			return false
		}
	}
	defer s.nest()()
	if !s.algebraicallyZero(s.sub(s.mul(a, a), s.mul(b, b, root.args[0]))) {
		return false
	}
	if sig := try(func() { zero = s.algebraicallyZero(a) || s.signOf(s.real(s.mul(a, s.conjugate(b)))) <= 0 }); sig != nil {
		if _, open := sig.(split); open {
			panic(sig)
		}
	}
	return zero
}

// mayBeDependent reports whether a factor is a root of unity, or a root of a sum of atoms or of a number too large to factor.
func (r *ring) mayBeDependent(x factor) bool {
	if _, ok := r.turns(x); ok || x.kind != power {
		return ok
	}
	n, isNumber := x.args[0].rat()
	_, isRational := x.args[0].frac()
	return !isRational || isNumber && n.Bits() > 20
}

// turns returns q, if a factor is e^(i·(qπ + …)) for a rational q other than 0.
func (r *ring) turns(x factor) (q poly.Rat, ok bool) {
	if x.kind != exponential || x.args[0].key() != r.i().key() {
		return q, false
	}
	if coefs, ok := coefficients(x.exp, pi); ok && len(coefs) > 1 {
		q = r.constantPart(coefs[1])
	}
	return q, !q.IsZero()
}

// cyclotomicZero writes f in powers of ζ = e^(iπ/n), with i among them, and divides by the minimal polynomial of ζ.
func (s *scope) cyclotomicZero(f form) bool {
	n := poly.Int(2)
	for x := range f.factors() {
		if q, ok := s.turns(x); ok {
			n = n.Mul(q.Mul(n).Den())
		}
	}
	order, ok := n.Add(n).Int()
	if !ok || order == 4 || order > maxRootOrder {
		return false
	}
	s.spend(order * order)
	sums := map[*mono]poly.Frac{}
	for _, t := range f {
		var q poly.Rat
		var rest []factor
		for _, x := range t.mono.factors {
			if turns, ok := s.turns(x); ok {
				q, x.exp = q.Add(turns), x.exp.Sub(pi.Poly().Scale(turns).Frac())
			} else if x.atom == s.minusOne && s.imaginary(t.mono) {
				q, x.exp = q.Add(half), x.exp.Sub(half.Frac())
			}
			if !x.exp.IsZero() {
				rest = append(rest, x)
			}
		}
		m, power := s.mono(rest), (exponent(q.Mul(n))%order+order)%order
		sums[m] = s.total(sums[m], t.coef.Mul(placeholder.Poly().Pow(power).Frac()))
	}
	minimal := cyclotomic(order, map[int]poly.Poly{})
	for _, sum := range sums {
		if _, divides := sum.Num().Quo(minimal); !divides {
			return false
		}
	}
	return true
}

// cyclotomic returns Φₙ, from xⁿ − 1 = ∏ Φ_d over the divisors of n.
func cyclotomic(n int, known map[int]poly.Poly) poly.Poly {
	p, ok := known[n]
	if ok {
		return p
	}
	p = plus(placeholder.Poly().Pow(n), -1)
	for d := 1; d < n; d++ {
		if n%d == 0 {
			p, _ = p.Quo(cyclotomic(d, known))
		}
	}
	known[n] = p
	return p
}
