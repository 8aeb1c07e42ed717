package series

import (
	"slices"

	"example.org/verify/poly"
)

var noAntiderivative = unable{"an integral has no closed form here"}

// parts is a term taken apart by how each factor depends on a variable.
type parts struct {
	coef     poly.Frac
	fixed    form     // free of the variable
	exponent form     // of all exponentials together
	powers   []factor // of polynomials in the variable, with exponents free of it
	others   []factor
}

func (s *scope) dissect(t term, x poly.Var) parts {
	moving, fixed := s.separate(t.mono, x)
	p := parts{coef: t.coef, fixed: fixed.form()}
	for _, f := range moving.factors {
		switch {
		case f.kind == exponential && !s.normal(f.atom, whole(1)).holds(unknown):
			p.exponent = s.add(p.exponent, s.scale(f.args[0], f.exp))
		case f.kind == power && !f.atom.has(x):
			p.exponent = s.add(p.exponent, s.logOf(f))
		case f.kind == power && !f.exp.Has(x) && len(f.args[0]) == 1 && f.args[0][0].mono == s.unit:
			p.powers = append(p.powers, f)
		default:
			p.others = append(p.others, f)
		}
	}
	return p
}

// A laurent is one term of an expansion in whole powers of a base.
type laurent struct {
	coef  form
	order int
}

// inPowersOf expands c in powers of a base that is linear in x, if c has no other pole.
func (s *scope) inPowersOf(c poly.Frac, base form, x poly.Var) (terms []laurent, ok bool) {
	zero, slope := s.root(base, x)
	y := s.fresh("y", false)
	moved, isFrac := s.at(s.frac(c), x, s.add(zero, s.mul(s.variable(y), s.inverse(slope)))).frac()
	lowest := 0
	for _, d := range moved.Den() {
		if d.Base.Compare(y.Poly()) == 0 {
			lowest = -d.Exp
		}
	}
	coefs, ok := coefficients(moved.Mul(y.Poly().Pow(-lowest).Frac()), y)
	for i, coef := range coefs {
		if !coef.IsZero() {
			terms = append(terms, laurent{s.frac(coef), lowest + i})
		}
	}
	return terms, ok && isFrac
}

// antiderivative returns a form whose derivative in x is f. No pole of f lies in the range of x.
func (s *scope) antiderivative(f form, x poly.Var) form {
	defer s.nest()()
	known, f := s.ofQuotients(f, x)
	return s.add(known, s.mapTerms(f, func(t term) form {
		if value, ok := s.outside(t, x, func(in *scope, g form) form { return in.antiderivative(g, x) }); ok {
			return value
		}
		p := s.dissect(t, x)
		rate := s.derivative(p.exponent, x)
		switch {
		case len(p.others) > 0:
			return s.ofLogarithms(t, p.others, x)
		case len(p.powers) > 0 && !rate.has(x):
			return s.ofPowers(t, p, rate, x)
		case len(p.exponent) == 0:
			return s.mul(p.fixed, s.ofRational(p.coef, x))
		}
		wave := s.mul(t.mono.form(), s.pow(p.fixed, -1))
		coefs, isPolynomial := coefficients(p.coef, x)
		if curve := s.derivative(rate, x); isPolynomial && len(p.powers) == 0 && !curve.has(x) {
			return s.mul(p.fixed, s.ofExponential(coefs, wave, rate, curve, x))
		}
		if len(p.powers) > 0 {
			wave = s.exp(p.exponent)
		}
		return s.multipleOf(form{t}, wave, x)
	}))
}

// ofQuotients integrates the terms that share a power of a sum D, where together they are a constant
// times the derivative of log D, of a power of D, or of D′/D. It returns the other terms as they are.
func (s *scope) ofQuotients(f form, x poly.Var) (out, rest form) {
	rest = f
	for d := range f.factors() {
		if d.kind != reciprocal || !d.has(x) {
			continue
		}
		group := slices.DeleteFunc(slices.Clone(rest), func(t term) bool {
			return !slices.ContainsFunc(t.mono.factors, func(y factor) bool { return y.atom == d.atom })
		})
		inverse := s.normal(d.atom, whole(1))
		logarithmic := s.mul(s.derivative(d.args[0], x), inverse)
		for i, guess := range []form{nil, s.pow(inverse, d.order()-1), logarithmic} {
			slope := s.derivative(guess, x)
			if i == 0 {
				slope = logarithmic
			}
			if c, ok := s.constantRatio(group, slope, x); ok {
				if i == 0 {
					guess = s.logAbs(d.args[0])
				}
				out, rest = s.add(out, s.mul(c, guess)), s.sub(rest, group)
				break
			}
		}
	}
	return out, rest
}

// constantRatio returns f/g, if neither is 0 and that is free of x.
func (s *scope) constantRatio(f, g form, x poly.Var) (form, bool) {
	top, below := s.clear(f)
	bottom, above := s.clear(g)
	if top, bottom = s.mul(top, above), s.mul(bottom, below); len(top) == 0 {
		return nil, false
	}
	for _, t := range bottom {
		if c := s.mul(top[:1], s.pow(form{t}, -1)); !c.has(x) && len(s.sub(top, s.mul(c, bottom))) == 0 {
			return s.mul(top[:1], s.inverse(form{t})), true
		}
	}
	return nil, false
}

// multipleOf returns c·guess, if f is a constant c times the derivative of guess.
func (s *scope) multipleOf(f, guess form, x poly.Var) form {
	if slope := s.derivative(guess, x); len(slope) == 1 {
		if c := s.mul(f, s.pow(slope, -1)); !c.has(x) {
			return s.mul(f, s.inverse(slope), guess)
		}
	}
	panic(noAntiderivative)
}

// ofExponential integrates a polynomial times wave = e^E, where E′ = rate and E″ = curve is constant.
// Each step takes the top coefficient off by (xⁿ·e^E)′ = (n·xⁿ⁻¹ + E′·xⁿ)·e^E.
func (s *scope) ofExponential(polynomial []poly.Frac, wave, rate, curve form, x poly.Var) form {
	coefs := make([]form, len(polynomial))
	for i, c := range polynomial {
		coefs[i] = s.frac(c)
	}
	var out form
	if len(curve) == 0 {
		inverse := s.inverse(rate)
		var carry form
		for n, c := range slices.Backward(coefs) {
			carry = s.mul(s.sub(c, s.scale(carry, whole(n+1))), inverse)
			out = s.add(s.mul(out, s.variable(x)), carry)
		}
		return s.mul(out, wave)
	}
	inverse, drift := s.inverse(curve), s.at(rate, x, nil)
	for n := len(coefs) - 1; n > 0; n-- {
		c := s.mul(coefs[n], inverse)
		out, coefs[n-1] = s.add(s.mul(out, s.variable(x)), c), s.sub(coefs[n-1], s.mul(c, drift))
		if n > 1 {
			coefs[n-2] = s.sub(coefs[n-2], s.scale(c, whole(n-1)))
		}
	}
	if out = s.mul(out, wave); len(coefs[0]) == 0 {
		return out
	}
	if !s.isReal(rate) || s.signOf(curve) >= 0 {
		panic(noAntiderivative)
	}
	// With E = E(m) − a²·(x − m)², ∫ e^E = e^E(m)·√π/(2a)·erf(a·(x − m)).
	centre, a := s.mul(drift, inverse).neg(), s.sqrt(s.scale(curve, half.Neg().Frac()))
	bell := s.odd(errorFunction, s.mul(a, s.sub(s.variable(x), centre)))
	return s.add(out, s.mul(coefs[0], s.at(wave, x, centre), s.sqrt(s.variable(pi)), s.inverse(s.add(a, a)), bell))
}

func (s *scope) logAbs(f form) form { return s.log(s.scale(f, whole(s.signOf(f)))) }

// ofRational integrates by partial fractions.
func (s *scope) ofRational(c poly.Frac, x poly.Var) (out form) {
	polynomial, poles := s.apart(c, x)
	for n, coef := range polynomial {
		out = s.add(out, s.frac(s.guard(coef).Mul(x.Poly().Pow(n+1).Scale(poly.Int(n+1).Inv()).Frac())))
	}
	for _, pole := range poles {
		base, slope := s.poly(pole.Base), pole.Base.Diff(x).Frac()
		for _, coef := range pole.Num {
			s.guard(coef)
		}
		// The part of the numerator that is a multiple of the base's derivative.
		degree := pole.Base.Degree(x)
		var share poly.Frac
		if _, lead := leading(slope, x); len(pole.Num) == degree {
			share = s.guard(pole.Num[degree-1].Mul(lead.Inv()))
		}
		if pole.Order > 1 {
			out = s.add(out, s.scale(s.pow(base, 1-pole.Order), share.Mul(whole(1-pole.Order).Inv())))
		} else if !share.IsZero() {
			out = s.add(out, s.scale(s.logAbs(base), share))
		}
		rest := share.Mul(slope).Neg()
		for n, coef := range pole.Num {
			rest = rest.Add(coef.Mul(x.Poly().Pow(n).Frac()))
		}
		if rest.IsZero() {
			continue
		}
		if degree != 2 {
			panic(noAntiderivative)
		}
		out = s.add(out, s.scale(s.ofQuadratic(pole.Base, pole.Order, x), rest))
	}
	return out
}

// ofQuadratic returns ∫ 1/qⁿ for q = ax² + bx + c. With D = 4ac − b², (n−1)·D·Iₙ = q′/qⁿ⁻¹ + (4n−6)·a·Iₙ₋₁.
func (s *scope) ofQuadratic(q poly.Poly, n int, x poly.Var) form {
	c := q.Coeffs(x)
	d, slope := s.poly(c[0].Mul(c[2]).Scale(poly.Int(4)).Sub(c[1].Pow(2))), s.poly(q.Diff(x))
	if n > 1 {
		lower := s.scale(s.ofQuadratic(q, n-1, x), c[2].Scale(poly.Int(4*n-6)).Frac())
		return s.mul(s.add(s.mul(slope, s.pow(s.poly(q), 1-n)), lower), s.inverse(s.scale(d, whole(n-1))))
	}
	if s.signOf(d) > 0 {
		over := s.inverse(s.sqrt(d))
		return s.mul(s.int(2), over, s.odd(arctangent, s.mul(slope, over)))
	}
	root := s.sqrt(d.neg())
	return s.mul(s.inverse(root), s.sub(s.logAbs(s.sub(slope, root)), s.logAbs(s.add(slope, root))))
}

// ofPowers integrates a term with symbolic or fractional powers, and at most the exponential e^(rate·x).
func (s *scope) ofPowers(t term, p parts, rate form, x poly.Var) (out form) {
	first := p.powers[0]
	base := first.args[0]
	slope := s.derivative(base, x)
	// A power of a polynomial has come apart into those of its factors.
	for order := -3; order <= 3 && len(rate) == 0 && (slope.has(x) || len(p.powers) > 1); order++ {
		guess := s.int(1)
		for _, f := range p.powers {
			guess = s.mul(guess, s.normal(f.atom, f.exp.Add(whole(order))))
		}
		if _, failed := catch[unable](func() { out = s.multipleOf(form{t}, guess, x) }); !failed {
			return out
		}
	}
	switch {
	case slope.has(x):
		panic(noAntiderivative)
	case len(p.powers) > 1:
		return s.binomially(t, p, x)
	}
	terms, ok := s.inPowersOf(p.coef, base, x)
	if !ok {
		panic(noAntiderivative)
	}
	for _, l := range terms {
		e := s.frac(first.exp.Add(whole(l.order)))
		if len(rate) > 0 {
			out = s.add(out, s.mul(l.coef, s.exp(p.exponent), s.powerTimesExponential(base, e, s.mul(rate, s.inverse(slope)))))
		} else if next := s.add(e, s.int(1)); s.vanishes(next) {
			out = s.add(out, s.mul(l.coef, s.logAbs(base)))
		} else {
			out = s.add(out, s.mul(l.coef, s.normal(first.atom, first.exp.Add(whole(l.order+1))), s.inverse(next)))
		}
	}
	return s.mul(out, p.fixed, s.inverse(slope))
}

// powerTimesExponential returns e^(−a·y)·∫ yⁿ·e^(a·y) dy = −n!/(−a)ⁿ⁺¹·Σ_{j≤n} (−a·y)ʲ/j!, for an integer n ≥ 0.
func (s *scope) powerTimesExponential(y, e, a form) form {
	n, ok := s.integer(e)
	if !ok || !s.atLeast(n) {
		panic(noAntiderivative)
	}
	s.use("∫ xⁿ·e^(ax) dx written as a finite sum")
	s.inverse(a)
	return s.quietly(func() form {
		head := s.sum("j", constant(0), n, func(in *scope, j poly.Poly) form {
			return in.mul(in.raise(a.neg(), in.poly(j)), in.raise(y, in.poly(j)), in.overFactorial(in.poly(j)))
		})
		return s.mul(s.factorialOf(e), s.raise(a.neg(), s.poly(plus(n.Neg(), -1))), head).neg()
	})
}

// binomially expands a whole power of one linear base in powers of another, by the binomial theorem.
func (s *scope) binomially(t term, p parts, x poly.Var) form {
	for i, f := range slices.Backward(p.powers) {
		other := p.powers[(i+1)%len(p.powers)].args[0]
		// A pole at the base belongs to its power.
		e, rest := f.exp, s.without(t, f.atom)
		for _, d := range t.coef.Den() {
			if len(s.sub(s.poly(d.Base), f.args[0])) == 0 {
				e, rest = e.Sub(whole(d.Exp)), s.mul(rest, s.pow(f.args[0], d.Exp))
			}
		}
		n, ok := s.evidentInteger(s.frac(e))
		if !ok || s.derivative(f.args[0], x).has(x) || s.derivative(other, x).has(x) || !s.atLeast(n) {
			continue
		}
		zero, slope := s.root(other, x)
		offset := s.at(f.args[0], x, zero)
		scaled := s.mul(other, s.derivative(f.args[0], x), s.inverse(slope))
		return s.sum("j", constant(0), n, func(in *scope, j poly.Poly) form {
			return in.antiderivative(in.mul(rest, in.binomial(in.poly(n), in.poly(j)),
				in.raise(scaled, in.poly(j)), in.raise(offset, in.poly(n.Sub(j)))), x)
		})
	}
	panic(noAntiderivative)
}

// ofLogarithms integrates u·L by parts, where L is a product of logarithms, arctangents and error functions: U·L − ∫ U·L′.
func (s *scope) ofLogarithms(t term, others []factor, x poly.Var) (out form) {
	if f := others[0]; len(others) == 1 && f.kind != exponential && !f.exp.Has(x) {
		guess := s.normal(f.atom, f.exp.Add(whole(1)))
		if f.kind > power && f.order() == -1 {
			guess = s.logAbs(s.normal(f.atom, whole(1)))
		}
		if _, failed := catch[unable](func() { out = s.multipleOf(form{t}, guess, x) }); !failed {
			return out
		}
	}
	if slices.ContainsFunc(others, func(f factor) bool { return f.kind < logarithm || f.kind > errorFunction || f.order() < 0 }) {
		panic(noAntiderivative)
	}
	s.use("integration by parts")
	l := s.mono(others).form()
	u := s.antiderivative(s.mul(form{t}, s.pow(l, -1)), x)
	if u.holdsIn(logarithm, x) || u.holdsIn(arctangent, x) || u.holdsIn(errorFunction, x) {
		panic(noAntiderivative)
	}
	return s.sub(s.mul(u, l), s.antiderivative(s.mul(u, s.derivative(l, x)), x))
}
