package series

import (
	"slices"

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

// hypergeometric reports whether a factor changes by a rational function when k goes up by 1.
func hypergeometric(x factor, k poly.Var) bool {
	switch x.kind {
	case exponential, power:
		coefs, ok := coefficients(x.exp, k)
		return ok && len(coefs) <= 2 && !x.atom.has(k)
	case factorial:
		p, ok := x.args[0].poly()
		slope, _, isLinear := linear(p, k)
		_, isSmall := small(slope.Frac())
		return ok && isLinear && isSmall
	}
	return false
}

// ratioOf returns h(k+1)/h(k) as a constant times a rational function.
func (s *scope) ratioOf(h *mono, k poly.Var) (z form, ratio poly.Frac) {
	z, ratio = s.int(1), whole(1)
	for _, x := range h.factors {
		if x.kind == factorial {
			p, _ := x.args[0].poly()
			slope, _, _ := linear(p, k)
			n, _ := small(slope.Frac())
			ratio = s.times(ratio, s.raised(s.rising(p.Frac(), n), x.order()))
		} else if slope := x.exp.Diff(k); x.kind == exponential {
			z = s.mul(z, s.exp(s.scale(x.args[0], slope)))
		} else {
			z = s.mul(z, s.normal(x.atom, slope))
		}
	}
	return z, ratio
}

// A class holds what is known about the summands r(k)·h(k) for one h, in the variable classIndex.
type class struct {
	z      form      // what the placeholder in ratio stands for
	ratio  poly.Frac // h(k+1)/h(k)
	basis  []poly.Frac
	solved map[string]certificate
}

// A certificate holds y and the cⱼ.
type certificate struct {
	y       poly.Frac
	weights []poly.Frac
}

var classIndex = boundIndex(0)

func (s *scope) classOf(h *mono, k poly.Var) *class {
	factors := slices.Clone(h.factors)
	for i, x := range factors {
		if x.kind == factorial {
			p, _ := x.args[0].poly()
			factors[i].atom = s.intern(atom{kind: factorial, args: []form{s.poly(p.Subst(k, classIndex.Poly()))}})
		}
		factors[i].exp, _ = x.exp.Subst(k, classIndex.Poly())
	}
	h = s.mono(factors)
	if s.classes[h] == nil {
		c := &class{solved: map[string]certificate{}}
		c.z, c.ratio = s.ratioOf(h, classIndex)
		z, rational := c.z.frac()
		if !rational {
			z = placeholder.Poly().Frac()
		}
		c.ratio = s.times(c.ratio, z)
		s.classes[h] = c
	}
	return s.classes[h]
}

// A multiple is a constant times an irreducible summand.
type multiple struct{ weight, summand form }

// antidifference writes a hypergeometric term as closed(k) − closed(k−1) plus the remainder, on the range of the sum.
func (s *summation) antidifference(u term) (closed form, remainder []multiple) {
	s.use("Gosper reduction of each summand")
	c := s.classOf(u.mono, s.k)
	r, _ := u.coef.Subst(s.k, classIndex.Poly())
	cert := s.express(c, r)
	here := func(f poly.Frac) form {
		f, _ = f.Subst(classIndex, s.k.Poly())
		if f.Has(placeholder) {
			return s.in.at(s.frac(s.in.guard(f)), placeholder, c.z)
		}
		return s.frac(s.in.guard(f))
	}
	for j, weight := range cert.weights {
		if !weight.IsZero() {
			remainder = append(remainder, multiple{here(weight), s.mul(here(c.basis[j]), u.mono.form())})
		}
	}
	return s.mul(here(cert.y), u.mono.form()), remainder
}

// express solves for r. If that fails it extends the basis, with the simplest
// candidates first: the powers of k, then the pole of r moved next to 0, then r.
func (s *scope) express(c *class, r poly.Frac) certificate {
	key := r.Text(varName)
	if cert, ok := c.solved[key]; ok {
		return cert
	}
	k := classIndex.Poly()
	var candidates []poly.Frac
	for degree := range r.Num().Degree(classIndex) + 1 {
		candidates = append(candidates, k.Pow(degree).Frac())
	}
	for _, d := range r.Den() {
		if slope, rest, ok := linear(d.Base, classIndex); ok {
			shift := s.constantPart(rest.Frac().Mul(slope.Frac().Inv())).Floor()
			moved, _ := r.Subst(classIndex, k.Sub(shift.Poly()))
			candidates = append(candidates, moved)
		}
	}
	cert, ok := s.gosper(c, r)
	for _, candidate := range append(candidates, r) {
		if ok {
			break
		}
		if _, dependent := s.gosper(c, candidate); !dependent {
			c.basis = append(c.basis, candidate)
			cert, ok = s.gosper(c, r)
		}
	}
	if !ok {
		panic(unable{"a summand could not be reduced"})
	}
	c.solved[key] = cert
	return cert
}

func (r *ring) shifted(f poly.Frac, by int) poly.Frac {
	return r.substituted(f, classIndex, plus(classIndex.Poly(), by))
}

// gosper looks for a certificate. With t = h/q, for the common denominator q, and
// t(k+1)/t(k) = a(k)/b(k)·c(k+1)/c(k), a polynomial x must solve a(k)·x(k+1) − b(k−1)·x(k) = c(k)·q(k)·(r − Σ cⱼrⱼ).
func (s *scope) gosper(cl *class, r poly.Frac) (certificate, bool) {
	k := classIndex
	sides := append([]poly.Frac{r}, cl.basis...)
	q, ratio := whole(1), cl.ratio
	for _, side := range sides {
		for _, d := range s.times(side, q).Den() {
			if d.Base.Degree(k) > 0 {
				f := d.Base.Frac()
				q, ratio = s.times(q, s.raised(f, d.Exp)), s.times(ratio, s.times(s.raised(f, d.Exp), s.raised(s.shifted(f, 1), -d.Exp)))
			}
		}
	}
	a, b, c := s.gosperForm(ratio)
	b = s.shifted(b, -1)
	degree := 0
	for i, side := range sides {
		sides[i] = s.times(s.times(side, q), c)
		degree = max(degree, sides[i].Num().Degree(k))
	}
	degree = degreeBound(a, b, degree)
	var columns [][]poly.Frac
	column := func(f poly.Frac) []poly.Frac {
		coefs, _ := coefficients(f, k)
		return coefs
	}
	for n := degree; n >= 0; n-- {
		power := s.raised(k.Poly().Frac(), n)
		columns = append(columns, column(s.total(s.times(a, s.shifted(power, 1)), s.times(b, power).Neg())))
	}
	for _, side := range sides[1:] {
		columns = append(columns, column(side))
	}
	solution, ok := s.solve(columns, column(sides[0]))
	if !ok {
		return certificate{}, false
	}
	var x poly.Frac
	for _, coef := range solution[:degree+1] {
		x = s.total(s.times(x, k.Poly().Frac()), coef)
	}
	cert, rest := certificate{weights: solution[degree+1:]}, r
	for j, weight := range cert.weights {
		rest = s.total(rest, s.times(weight, cl.basis[j]).Neg())
	}
	cert.y = s.total(rest, s.times(s.times(b, x), s.times(s.raised(c, -1), s.raised(q, -1))))
	before := s.shifted(s.times(cert.y, s.raised(cl.ratio, -1)), -1)
	return cert, s.total(cert.y, s.total(before, rest).Neg()).IsZero()
}

// gosperForm writes a ratio as a(k)/b(k)·c(k+1)/c(k), where no factor of a is one of b shifted up.
func (s *scope) gosperForm(ratio poly.Frac) (a, b, c poly.Frac) {
	unit, factors := s.factors(ratio)
	a, b, c = unit.Frac(), whole(1), whole(1)
	for i := range factors {
		for j := range factors {
			top, bottom := &factors[i], &factors[j]
			if top.Exp <= 0 || bottom.Exp >= 0 {
				continue
			}
			if shift, ok := s.dispersion(top.Base, bottom.Base); ok {
				n := min(top.Exp, -bottom.Exp)
				top.Exp, bottom.Exp = top.Exp-n, bottom.Exp+n
				for step := 1; step <= shift; step++ {
					c = s.times(c, s.raised(s.shifted(top.Base.Frac(), -step), n))
				}
			}
		}
	}
	for _, f := range factors {
		if f.Exp < 0 && f.Base.Degree(classIndex) > 0 {
			b = s.times(b, s.raised(f.Base.Frac(), -f.Exp))
		} else {
			a = s.times(a, s.raised(f.Base.Frac(), f.Exp))
		}
	}
	return a, b, c
}

// dispersion returns the integer n ≥ 0 with f(k) = g(k+n), if there is one. The second coefficients fix it.
func (r *ring) dispersion(f, g poly.Poly) (int, bool) {
	d := f.Degree(classIndex)
	if d == 0 || d != g.Degree(classIndex) {
		return 0, false
	}
	fc, gc := f.Coeffs(classIndex), g.Coeffs(classIndex)
	quotient, ok := fc[d-1].Sub(gc[d-1]).Quo(fc[d].Scale(poly.Int(d)))
	n, isSmall := small(quotient.Frac())
	return n, ok && isSmall && n >= 0 && r.shifted(g.Frac(), n).Num().Compare(f) == 0
}

// degreeBound bounds the degree of an x for which a·x(k+1) − b·x(k) has at most the given degree.
func degreeBound(a, b poly.Frac, degree int) int {
	ac, _ := coefficients(a, classIndex)
	bc, _ := coefficients(b, classIndex)
	n := max(len(ac), len(bc)) - 1
	if len(ac) != len(bc) || !ac[n].Sub(bc[n]).IsZero() {
		return max(degree-n, -1)
	}
	bound := max(degree-n+1, 0)
	if n > 0 {
		if root, ok := small(bc[n-1].Sub(ac[n-1]).Mul(ac[n].Inv())); ok {
			bound = max(bound, root)
		}
	}
	return bound
}

// solve finds x with Σ xⱼ·columnsⱼ = want, by elimination from the last row up. It uses early columns before late ones.
func (r *ring) solve(columns [][]poly.Frac, want []poly.Frac) ([]poly.Frac, bool) {
	all := append(slices.Clip(columns), want)
	height := 0
	for _, column := range all {
		height = max(height, len(column))
	}
	r.spend(height * len(all))
	rows := make([][]poly.Frac, height)
	for i := range rows {
		rows[i] = make([]poly.Frac, len(all))
		for j, column := range all {
			if at := height - 1 - i; at < len(column) {
				rows[i][j] = column[at]
			}
		}
	}
	pivots := make([][]poly.Frac, len(columns))
	for j := range columns {
		at := slices.IndexFunc(rows, func(row []poly.Frac) bool { return !row[j].IsZero() })
		if at < 0 {
			continue
		}
		pivot, inverse := rows[at], r.raised(rows[at][j], -1)
		pivots[j], rows = pivot, slices.Delete(rows, at, at+1)
		for l := j; l < len(all); l++ {
			pivot[l] = r.times(pivot[l], inverse)
		}
		for _, row := range rows {
			for l, times := j, row[j].Neg(); l < len(all) && !times.IsZero(); l++ {
				row[l] = r.total(row[l], r.times(times, pivot[l]))
			}
		}
	}
	if slices.ContainsFunc(rows, func(row []poly.Frac) bool { return !row[len(columns)].IsZero() }) {
		return nil, false
	}
	x := make([]poly.Frac, len(columns))
	for j, pivot := range slices.Backward(pivots) {
		if pivot != nil {
			x[j] = pivot[len(columns)]
			for l := j + 1; l < len(columns); l++ {
				x[j] = r.total(x[j], r.times(pivot[l], x[l]).Neg())
			}
		}
	}
	return x, true
}
