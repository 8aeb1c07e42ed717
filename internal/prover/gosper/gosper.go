// Package gosper reduces a hypergeometric term to a difference plus irreducible terms.
package gosper

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Gosper's algorithm (1978), with parameters as Zeilberger (1990) has it, finds
// a rational y and constants cⱼ with
//
//	y(k)·h(k) − y(k−1)·h(k−1) = (r(k) − Σ cⱼ·rⱼ(k))·h(k),
//
// or shows that there are none. The rⱼ·h are the irreducible summands found so
// far for the hypergeometric product h. One is added only if it is independent of
// the others, so equal sums get equal forms. Each solution is checked as an
// identity of rational functions before it is used.

// A Class holds what is known about the summands r(k)·h(k) for one h, in the variable classIndex.
type Class struct {
	Z      form.Form // what the placeholder in ratio stands for
	ratio  poly.Frac // h(k+1)/h(k)
	Basis  []poly.Frac
	solved map[string]Certificate
}

// NewClass returns the class of a term with the given ratio, in which the placeholder stands for z.
func NewClass(z form.Form, ratio poly.Frac) *Class {
	return &Class{Z: z, ratio: ratio, solved: map[string]Certificate{}}
}

// A Certificate holds y and the cⱼ.
type Certificate struct {
	Y       poly.Frac
	Weights []poly.Frac
}

// ClassIndex is the variable k in which a class is written.
var ClassIndex = form.BoundIndex(0)

// Express solves for u. If that fails it extends the basis, with the simplest
// candidates first: the powers of k, then the pole of u moved next to 0, then u.
func Express(r *form.Ring, c *Class, u poly.Frac) Certificate {
	key := u.Text(form.VarName)
	if cert, ok := c.solved[key]; ok {
		return cert
	}
	k := ClassIndex.Poly()
	var candidates []poly.Frac
	for degree := range u.Num().Degree(ClassIndex) + 1 {
		candidates = append(candidates, k.Pow(degree).Frac())
	}
	for _, d := range u.Den() {
		if slope, rest, ok := form.Linear(d.Base, ClassIndex); ok {
			shift := r.ConstantPart(rest.Frac().Mul(slope.Frac().Inv())).Floor()
			moved, _ := u.Subst(ClassIndex, k.Sub(shift.Poly()))
			candidates = append(candidates, moved)
		}
	}
	cert, ok := solveRecurrence(r, c, u)
	for _, candidate := range append(candidates, u) {
		if ok {
			break
		}
		if _, dependent := solveRecurrence(r, c, candidate); !dependent {
			c.Basis = append(c.Basis, candidate)
			cert, ok = solveRecurrence(r, c, u)
		}
	}
	if !ok {
		panic(signal.Unable{Why: "a summand could not be reduced"})
	}
	c.solved[key] = cert
	return cert
}

func shifted(r *form.Ring, f poly.Frac, by int) poly.Frac {
	return r.Substituted(f, ClassIndex, form.Plus(ClassIndex.Poly(), by))
}

// solveRecurrence looks for a certificate. With t = h/q, for the common denominator q, and
// t(k+1)/t(k) = a(k)/b(k)·c(k+1)/c(k), a polynomial x must solve a(k)·x(k+1) − b(k−1)·x(k) = c(k)·q(k)·(u − Σ cⱼrⱼ).
func solveRecurrence(r *form.Ring, cl *Class, u poly.Frac) (Certificate, bool) {
	k := ClassIndex
	sides := append([]poly.Frac{u}, cl.Basis...)
	q, ratio := form.Integer(1), cl.ratio
	for _, side := range sides {
		for _, d := range r.Times(side, q).Den() {
			if d.Base.Degree(k) > 0 {
				f := d.Base.Frac()
				q, ratio = r.Times(q, r.Raised(f, d.Exp)), r.Times(ratio, r.Times(r.Raised(f, d.Exp), r.Raised(shifted(r, f, 1), -d.Exp)))
			}
		}
	}
	a, b, c := gosperForm(r, ratio)
	b = shifted(r, b, -1)
	degree := 0
	for i, side := range sides {
		sides[i] = r.Times(r.Times(side, q), c)
		degree = max(degree, sides[i].Num().Degree(k))
	}
	degree = degreeBound(a, b, degree)
	var columns [][]poly.Frac
	column := func(f poly.Frac) []poly.Frac {
		coefs, _ := form.Coefficients(f, k)
		return coefs
	}
	for n := degree; n >= 0; n-- {
		power := r.Raised(k.Poly().Frac(), n)
		columns = append(columns, column(r.Total(r.Times(a, shifted(r, power, 1)), r.Times(b, power).Neg())))
	}
	for _, side := range sides[1:] {
		columns = append(columns, column(side))
	}
	solution, ok := r.Solve(columns, column(sides[0]))
	if !ok {
		return Certificate{}, false
	}
	var x poly.Frac
	for _, coef := range solution[:degree+1] {
		x = r.Total(r.Times(x, k.Poly().Frac()), coef)
	}
	cert, rest := Certificate{Weights: solution[degree+1:]}, u
	for j, weight := range cert.Weights {
		rest = r.Total(rest, r.Times(weight, cl.Basis[j]).Neg())
	}
	cert.Y = r.Total(rest, r.Times(r.Times(b, x), r.Times(r.Raised(c, -1), r.Raised(q, -1))))
	before := shifted(r, r.Times(cert.Y, r.Raised(cl.ratio, -1)), -1)
	return cert, r.Total(cert.Y, r.Total(before, rest).Neg()).IsZero()
}

// gosperForm writes a ratio as a(k)/b(k)·c(k+1)/c(k), where no factor of a is one of b shifted up.
func gosperForm(r *form.Ring, ratio poly.Frac) (a, b, c poly.Frac) {
	unit, factors := r.Factors(ratio)
	a, b, c = unit.Frac(), form.Integer(1), form.Integer(1)
	for i := range factors {
		for j := range factors {
			top, bottom := &factors[i], &factors[j]
			if top.Exp <= 0 || bottom.Exp >= 0 {
				continue
			}
			if shift, ok := dispersion(r, top.Base, bottom.Base); ok {
				n := min(top.Exp, -bottom.Exp)
				top.Exp, bottom.Exp = top.Exp-n, bottom.Exp+n
				for step := 1; step <= shift; step++ {
					c = r.Times(c, r.Raised(shifted(r, top.Base.Frac(), -step), n))
				}
			}
		}
	}
	for _, f := range factors {
		if f.Exp < 0 && f.Base.Degree(ClassIndex) > 0 {
			b = r.Times(b, r.Raised(f.Base.Frac(), -f.Exp))
		} else {
			a = r.Times(a, r.Raised(f.Base.Frac(), f.Exp))
		}
	}
	return a, b, c
}

// dispersion returns the integer n ≥ 0 with f(k) = g(k+n), if there is one. The second coefficients fix it.
func dispersion(r *form.Ring, f, g poly.Poly) (int, bool) {
	d := f.Degree(ClassIndex)
	if d == 0 || d != g.Degree(ClassIndex) {
		return 0, false
	}
	fc, gc := f.Coeffs(ClassIndex), g.Coeffs(ClassIndex)
	quotient, ok := fc[d-1].Sub(gc[d-1]).Quo(fc[d].Scale(poly.Int(d)))
	n, isSmall := form.Small(quotient.Frac())
	return n, ok && isSmall && n >= 0 && shifted(r, g.Frac(), n).Num().Compare(f) == 0
}

// degreeBound bounds the degree of an x for which a·x(k+1) − b·x(k) has at most the given degree.
func degreeBound(a, b poly.Frac, degree int) int {
	ac, _ := form.Coefficients(a, ClassIndex)
	bc, _ := form.Coefficients(b, ClassIndex)
	n := max(len(ac), len(bc)) - 1
	if len(ac) != len(bc) || !ac[n].Sub(bc[n]).IsZero() {
		return max(degree-n, -1)
	}
	bound := max(degree-n+1, 0)
	if n > 0 {
		if root, ok := form.Small(bc[n-1].Sub(ac[n-1]).Mul(ac[n].Inv())); ok {
			bound = max(bound, root)
		}
	}
	return bound
}
