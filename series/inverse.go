package series

import (
	"slices"

	"example.org/verify/poly"
)

// The inverse transform of a rational function is the sum of the residues of
// e^(st)·F(s). It is taken pole by pole, after partial fractions. A factor e^(−as)
// delays it, and a polynomial part gives impulses.

var noInverse = unable{"an inverse transform has no closed form here"}

// inverseTransform returns the function for t > 0 whose transform is body, with any impulses.
func (s *scope) inverseTransform(body function, t form) (out form) {
	s.use("inverse Laplace transforms, by partial fractions")
	when := s.signOf(t)
	if when < 0 {
		panic(undefined{why: "an inverse transform is taken before time 0", mild: true})
	}
	v := s.fresh("s", false)
	s.beside(v, infinity(1), func(in *scope) {
		out = in.invertForm(in.quietly(func() form { return body(in, in.variable(v)) }), v, t)
	})
	if when == 0 && !s.fromTheRight && !s.isZero(out) {
		panic(atJump)
	}
	return out
}

func (s *scope) invertForm(f form, v poly.Var, t form) form {
	return s.mapTerms(f, func(u term) form {
		if value, ok := s.outside(u, v, func(in *scope, g form) form { return in.invertForm(g, v, t) }); ok {
			return value
		}
		if x, ok := u.mono.find(func(x factor) bool { return x.kind == reciprocal && x.has(v) }); ok {
			return s.withConstants(x.args[0], v, func(in *scope, den poly.Frac) form {
				return in.invertForm(in.scale(in.without(u, x.atom), in.raised(den, -x.order())), v, t)
			})
		}
		p := s.dissect(u, v)
		delay := s.derivative(p.exponent, v).neg()
		if len(p.others) > 0 || delay.has(v) || !s.isReal(delay) {
			panic(noInverse)
		}
		if len(delay) == 0 {
			return s.mul(p.fixed, s.undelayed(p, v, t))
		}
		// e^(−as)·F(s) is f(t − a), from t = a on.
		if s.signOf(delay) < 0 {
			panic(undefined{why: "a growing exponential in s has no inverse transform", mild: true})
		}
		shifted := s.sub(t, delay)
		started := s.stepOf(shifted)
		if len(started) == 0 {
			return nil
		}
		g := s.undelayed(p, v, shifted)
		smooth := s.withoutImpulses(g)
		return s.mul(p.fixed, s.add(s.sub(g, smooth), s.mul(smooth, started)))
	})
}

// withConstants runs work on f as a rational function, with a new variable for each
// of its products, which are free of v. Then it puts the products back.
func (s *scope) withConstants(f form, v poly.Var, work func(in *scope, f poly.Frac) form) (out form) {
	var sum poly.Frac
	var next func(in *scope, rest form)
	next = func(in *scope, rest form) {
		switch {
		case len(rest) == 0:
			out = work(in, sum)
		case rest[0].mono == s.unit:
			sum = sum.Add(rest[0].coef)
			next(in, rest[1:])
		case rest[0].mono.has(v) || !s.isReal(rest[0].mono.form()):
			panic(noInverse)
		default:
			c, value := s.fresh("c", false), rest[0].mono.form()
			sum = sum.Add(rest[0].coef.Mul(c.Poly().Frac()))
			in.beside(c, place{at: value}, func(in *scope) { next(in, rest[1:]) })
			out = in.at(out, c, value)
		}
	}
	if _, failed := catch[undefined](func() { next(s, f) }); failed {
		panic(noInverse)
	}
	return out
}

func (s *scope) undelayed(p parts, v poly.Var, t form) (out form) {
	if len(p.powers) > 0 {
		return s.ofPowersOfS(p, v, t)
	}
	polynomial, poles := s.apart(p.coef, v)
	for n, c := range polynomial {
		if !c.IsZero() {
			out = s.add(out, s.scale(s.impulseOf(t, n), s.guard(c)))
		}
	}
	for _, pole := range poles {
		out = s.add(out, s.residues(pole, v, t))
	}
	return out
}

// roots returns those of an irreducible polynomial that is linear, a quadratic, or with numbers for coefficients s³ + c or s⁴ + bs² + c.
func (s *scope) roots(p poly.Poly, v poly.Var) []form {
	c := p.Coeffs(v)
	if len(c) > 5 || len(c) > 3 && (len(p.Vars()) > 1 || !c[1].IsZero() || !c[len(c)-2].IsZero()) {
		return nil
	}
	lead := s.inverse(s.poly(c[len(c)-1]))
	about := func(centre, offset form) []form {
		return []form{s.scale(s.add(centre, offset), half.Frac()), s.scale(s.sub(centre, offset), half.Frac())}
	}
	quadratic := func(a, b, c poly.Poly) []form {
		return about(s.mul(s.poly(b.Neg()), lead), s.mul(s.anyRoot(s.poly(b.Pow(2).Sub(a.Mul(c).Scale(poly.Int(4))))), lead))
	}
	last := s.mul(s.poly(c[0]), lead)
	switch len(c) {
	case 2:
		return []form{last.neg()}
	case 3:
		return quadratic(c[2], c[1], c[0])
	case 4:
		sign := whole(s.signOf(last))
		r := s.scale(s.raise(s.scale(last, sign), s.rat(poly.Int(3).Inv())), sign)
		return append(about(r, s.mul(r, s.anyRoot(s.int(-3)))), r.neg())
	}
	if s.signOf(last) < 0 {
		squares := quadratic(c[4], c[2], c[0])
		x, y := s.anyRoot(squares[0]), s.anyRoot(squares[1])
		return []form{x, x.neg(), y, y.neg()}
	}
	// The roots are (±√(2√c − b) ± √(−2√c − b))/2, which are not nested if c is a square.
	b, q := s.mul(s.poly(c[2]), lead), s.scale(s.sqrt(last), whole(2))
	x, y := s.anyRoot(s.sub(q, b)), s.anyRoot(s.add(q, b).neg())
	return append(about(x, y), about(x.neg(), y)...)
}

// residues returns the sum of those of e^(st)·N(s)/Baseᵐ. Where the roots are not at hand the inverse stays an atom.
func (s *scope) residues(pole poly.Pole, v poly.Var, t form) (out form) {
	roots, m := s.roots(pole.Base, v), pole.Order
	var num form
	for n, coef := range pole.Num {
		basic := v.Poly().Pow(n).Frac()
		if num = s.add(num, s.frac(s.guard(coef).Mul(basic))); roots == nil && !coef.IsZero() {
			out = s.add(out, s.scale(s.originalOf(s.frac(basic.Mul(pole.Base.Frac().Pow(-m))), v, t), coef))
		}
	}
	if roots == nil {
		return out
	}
	for i, root := range roots {
		// The Taylor coefficients at the root of N(s), and of each (s − other root)⁻ᵐ, meet those of e^(st).
		var taylor []form
		for g, j := num, 1; len(g) > 0 && j <= m; g, j = s.scale(s.derivative(g, v), whole(j).Inv()), j+1 {
			taylor = append(taylor, s.at(g, v, root))
		}
		for _, other := range slices.Concat(roots[:i], roots[i+1:]) {
			gap := s.inverse(s.sub(root, other))
			product, factor := make([]form, m), s.pow(gap, m)
			for j := range m {
				for k, coef := range taylor[:min(len(taylor), m-j)] {
					product[j+k] = s.add(product[j+k], s.mul(factor, coef))
				}
				factor = s.scale(s.mul(factor, gap), poly.Int(-m-j).Quo(poly.Int(j+1)).Frac())
			}
			taylor = product
		}
		for j, coef := range taylor {
			out = s.add(out, s.mul(coef, s.pow(t, m-1-j), s.overFactorial(s.int(m-1-j)), s.exp(s.mul(root, t))))
		}
	}
	_, lead := leading(pole.Base.Frac(), v)
	return s.mul(out, s.pow(s.frac(lead), -m))
}

// originalOf returns the inverse transform of a proper f as an atom. At t = 0 that is the limit of s·f.
func (s *scope) originalOf(f form, v poly.Var, t form) form {
	if len(t) == 0 {
		return s.limitAtInfinity(s.mul(f, s.variable(v)), v)
	}
	a := atom{kind: original, bound: boundReal(f.depth() + 1), args: []form{t}}
	s.beside(a.bound, infinity(1), func(in *scope) { a.body = in.at(f, v, in.variable(a.bound)) })
	return s.lone(a)
}

// ofPowersOfS inverts a term with symbolic powers. (s + a)⁻ⁿ is tⁿ⁻¹·e^(−at)/(n−1)!, and any other pole is convolved with that.
func (s *scope) ofPowersOfS(p parts, v poly.Var, t form) (out form) {
	degree, _ := leading(p.coef, v)
	total := whole(degree)
	for _, x := range p.powers {
		base, _ := x.args[0].poly()
		total = total.Add(x.exp.Mul(whole(base.Degree(v))))
	}
	if s.signOf(s.frac(total)) >= 0 {
		panic(noInverse)
	}
	x := p.powers[0]
	base := x.args[0]
	if len(p.powers) > 1 || s.derivative(base, v).has(v) {
		return s.originalOf(form{{s.mono(p.powers), p.coef}}, v, t)
	}
	root, slope := s.root(base, v)
	// order is that of the pole at the root; the rest of the coefficient has none there.
	order, rest := x.exp.Neg(), p.coef
	for _, d := range p.coef.Den() {
		if c, _ := base.frac(); d.Base.Degree(v) > 0 && len(s.at(s.poly(d.Base), v, root)) == 0 {
			order, rest = order.Add(whole(d.Exp)), rest.Mul(c.Pow(d.Exp))
		}
	}
	single := func(in *scope, n poly.Frac, t form) form {
		if in.signOf(in.frac(n)) <= 0 {
			panic(noInverse)
		}
		below := in.frac(n.Sub(whole(1)))
		return in.quietly(func() form {
			return in.mul(in.raise(slope, in.frac(n.Neg())), in.raise(t, below), in.overFactorial(below), in.exp(in.mul(root, t)))
		})
	}
	polynomial, poles := s.apart(rest, v)
	var polynomialPart poly.Frac
	for n, c := range polynomial {
		polynomialPart = polynomialPart.Add(s.guard(c).Mul(v.Poly().Pow(n).Frac()))
	}
	terms, _ := s.inPowersOf(polynomialPart, base, v)
	for _, l := range terms {
		out = s.add(out, s.mul(l.coef, single(s, order.Sub(whole(l.order)), t)))
	}
	if len(poles) > 0 && s.signOf(s.frac(order)) <= 0 {
		panic(noInverse)
	}
	for _, pole := range poles {
		out = s.add(out, s.integrate(func(in *scope, u form) form {
			return in.mul(single(in, order, u), in.residues(pole, v, in.sub(t, u)))
		}, limit{}, limitAt(place{at: t})))
	}
	return out
}
