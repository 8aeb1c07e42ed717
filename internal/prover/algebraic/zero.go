// Package algebraic finds the zeros that relations between square roots, or between roots of unity, hide from the normal form.
package algebraic

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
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

// IsZero reports whether f is shown to be 0.
//
// a + b·√r is 0 if a² = b²·r and, for r > 0, a and b have opposite signs. That takes off the outermost root.
func IsZero(s *scope.Scope, f form.Form) (zero bool) {
	if f, _ = s.Clear(f); len(f) < 2 || len(f) > maxAlgebraicTerms {
		return len(f) == 0
	}
	var root *form.Atom
	for x := range f.Factors() {
		if e, ok := x.Exp.Rat(); x.Kind == form.Power && x.Atom != s.MinusOne && ok && e.Cmp(form.Half) == 0 && (root == nil || x.ID > root.ID) {
			root = x.Atom
		}
	}
	if root == nil || !slices.ContainsFunc(slices.Collect(f.Factors()), func(x form.Factor) bool { return mayBeDependent(s.Ring, x) }) {
		return cyclotomicZero(s, f)
	}
	var a, b form.Form
	for _, t := range f {
		if x, ok := t.Mono.Find(func(x form.Factor) bool { return x.Atom == root }); !ok {
			a = append(a, t)
		} else if x.Exp.Sub(form.Half.Frac()).IsZero() {
			b = s.Add(b, s.Without(t, root))
		} else {
			return false
		}
	}
	defer s.Nest()()
	if !IsZero(s, s.Sub(s.Mul(a, a), s.Mul(b, b, root.Args[0]))) {
		return false
	}
	scope.Attempt(func() { zero = IsZero(s, a) || s.SignOf(s.Real(s.Mul(a, s.Conjugate(b)))) <= 0 })
	return zero
}

// mayBeDependent reports whether a factor is a root of unity, or a root of a sum of atoms or of a number too large to factor.
func mayBeDependent(r *form.Ring, x form.Factor) bool {
	if _, ok := turns(r, x); ok || x.Kind != form.Power {
		return ok
	}
	n, isNumber := x.Args[0].Rat()
	_, isRational := x.Args[0].Frac()
	return !isRational || isNumber && n.Bits() > 20
}

// turns returns q, if a factor is e^(i·(qπ + …)) for a rational q other than 0.
func turns(r *form.Ring, x form.Factor) (q poly.Rat, ok bool) {
	if x.Kind != form.Exponential || x.Args[0].Key() != r.I().Key() {
		return q, false
	}
	if coefs, ok := form.Coefficients(x.Exp, form.Pi); ok && len(coefs) > 1 {
		q = r.ConstantPart(coefs[1])
	}
	return q, !q.IsZero()
}

// cyclotomicZero writes f in powers of ζ = e^(iπ/n), with i among them, and divides by the minimal polynomial of ζ.
func cyclotomicZero(s *scope.Scope, f form.Form) bool {
	n := poly.Int(2)
	for x := range f.Factors() {
		if q, ok := turns(s.Ring, x); ok {
			n = n.Mul(q.Mul(n).Den())
		}
	}
	order, ok := n.Add(n).Int()
	if !ok || order == 4 || order > maxRootOrder {
		return false
	}
	s.Spend(order * order)
	sums := map[*form.Mono]poly.Frac{}
	for _, t := range f {
		var q poly.Rat
		var rest []form.Factor
		for _, x := range t.Mono.Factors {
			if turns, ok := turns(s.Ring, x); ok {
				q, x.Exp = q.Add(turns), x.Exp.Sub(form.Pi.Poly().Scale(turns).Frac())
			} else if x.Atom == s.MinusOne && s.Imaginary(t.Mono) {
				q, x.Exp = q.Add(form.Half), x.Exp.Sub(form.Half.Frac())
			}
			if !x.Exp.IsZero() {
				rest = append(rest, x)
			}
		}
		m, power := s.MonoOf(rest), (form.Exponent(q.Mul(n))%order+order)%order
		sums[m] = s.Total(sums[m], t.Coef.Mul(form.Placeholder.Poly().Pow(power).Frac()))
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
	p = form.Plus(form.Placeholder.Poly().Pow(n), -1)
	for d := 1; d < n; d++ {
		if n%d == 0 {
			p, _ = p.Quo(cyclotomic(d, known))
		}
	}
	known[n] = p
	return p
}
