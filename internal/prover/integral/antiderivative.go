package integral

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/poly"
)

// NoAntiderivative ends an integral that is outside the class.
var NoAntiderivative = signal.Unable{Why: "an integral has no closed form here"}

// antiderivative returns a form whose derivative in x is f. No pole of f lies in the range of x.
func antiderivative(s *scope.Scope, f form.Form, x poly.Var) form.Form {
	defer s.Nest()()
	known, f := ofQuotients(s, f, x)
	return s.Add(known, s.MapTerms(f, func(t form.Term) form.Form {
		if value, ok := sum.Termwise(s, t, x, func(in *scope.Scope, g form.Form) form.Form { return antiderivative(in, g, x) }); ok {
			return value
		}
		p := s.Decompose(t, x)
		rate := s.Derivative(p.Exponent, x)
		switch {
		case len(p.Others) > 0:
			return ofLogarithms(s, t, p.Others, x)
		case len(p.Powers) > 0 && !rate.Has(x):
			return ofPowers(s, t, p, rate, x)
		case len(p.Exponent) == 0:
			return s.Mul(p.Fixed, ofRational(s, p.Coef, x))
		}
		wave := s.Mul(t.Mono.Form(), s.Pow(p.Fixed, -1))
		coefs, isPolynomial := form.Coefficients(p.Coef, x)
		if curve := s.Derivative(rate, x); isPolynomial && len(p.Powers) == 0 && !curve.Has(x) {
			return s.Mul(p.Fixed, ofExponential(s, coefs, wave, rate, curve, x))
		}
		if len(p.Powers) > 0 {
			wave = s.Exp(p.Exponent)
		}
		return multipleOf(s, form.Form{t}, wave, x)
	}))
}

// ofQuotients integrates the terms that share a power of a sum D, where together they are a constant
// times the derivative of log D, of a power of D, or of D′/D. It returns the other terms as they are.
func ofQuotients(s *scope.Scope, f form.Form, x poly.Var) (out, rest form.Form) {
	rest = f
	for d := range f.Factors() {
		if d.Kind != form.Reciprocal || !d.Has(x) {
			continue
		}
		group := slices.DeleteFunc(slices.Clone(rest), func(t form.Term) bool {
			return !slices.ContainsFunc(t.Mono.Factors, func(y form.Factor) bool { return y.Atom == d.Atom })
		})
		inverse := s.Normal(d.Atom, form.Integer(1))
		logarithmic := s.Mul(s.Derivative(d.Args[0], x), inverse)
		for i, guess := range []form.Form{nil, s.Pow(inverse, d.Order()-1), logarithmic} {
			slope := s.Derivative(guess, x)
			if i == 0 {
				slope = logarithmic
			}
			if c, ok := s.ConstantRatio(group, slope, x); ok {
				if i == 0 {
					guess = s.LogAbs(d.Args[0])
				}
				out, rest = s.Add(out, s.Mul(c, guess)), s.Sub(rest, group)
				break
			}
		}
	}
	return out, rest
}

// multipleOf returns c·guess, if f is a constant c times the derivative of guess.
func multipleOf(s *scope.Scope, f, guess form.Form, x poly.Var) form.Form {
	if slope := s.Derivative(guess, x); len(slope) == 1 {
		if c := s.Mul(f, s.Pow(slope, -1)); !c.Has(x) {
			return s.Mul(f, s.Inverse(slope), guess)
		}
	}
	panic(NoAntiderivative)
}

// ofExponential integrates a polynomial times wave = e^E, where E′ = rate and E″ = curve is constant.
// Each step takes the top coefficient off by (xⁿ·e^E)′ = (n·xⁿ⁻¹ + E′·xⁿ)·e^E.
func ofExponential(s *scope.Scope, polynomial []poly.Frac, wave, rate, curve form.Form, x poly.Var) form.Form {
	coefs := make([]form.Form, len(polynomial))
	for i, c := range polynomial {
		coefs[i] = s.Frac(c)
	}
	var out form.Form
	if len(curve) == 0 {
		inverse := s.Inverse(rate)
		var carry form.Form
		for n, c := range slices.Backward(coefs) {
			carry = s.Mul(s.Sub(c, s.Scale(carry, form.Integer(n+1))), inverse)
			out = s.Add(s.Mul(out, s.Variable(x)), carry)
		}
		return s.Mul(out, wave)
	}
	inverse, drift := s.Inverse(curve), s.At(rate, x, nil)
	for n := len(coefs) - 1; n > 0; n-- {
		c := s.Mul(coefs[n], inverse)
		out, coefs[n-1] = s.Add(s.Mul(out, s.Variable(x)), c), s.Sub(coefs[n-1], s.Mul(c, drift))
		if n > 1 {
			coefs[n-2] = s.Sub(coefs[n-2], s.Scale(c, form.Integer(n-1)))
		}
	}
	if out = s.Mul(out, wave); len(coefs[0]) == 0 {
		return out
	}
	if !s.IsReal(rate) || s.SignOf(curve) >= 0 {
		panic(NoAntiderivative)
	}
	// With E = E(m) − a²·(x − m)², ∫ e^E = e^E(m)·√π/(2a)·erf(a·(x − m)).
	centre, a := s.Mul(drift, inverse).Neg(), s.Sqrt(s.Scale(curve, form.Half.Neg().Frac()))
	bell := s.Erf(s.Mul(a, s.Sub(s.Variable(x), centre)))
	return s.Add(out, s.Mul(coefs[0], s.At(wave, x, centre), s.Sqrt(s.Variable(form.Pi)), s.Inverse(s.Add(a, a)), bell))
}

// ofRational integrates by partial fractions.
func ofRational(s *scope.Scope, c poly.Frac, x poly.Var) (out form.Form) {
	polynomial, poles := s.Apart(c, x)
	for n, coef := range polynomial {
		out = s.Add(out, s.Frac(s.Guard(coef).Mul(x.Poly().Pow(n+1).Scale(poly.Int(n+1).Inv()).Frac())))
	}
	for _, pole := range poles {
		base, slope := s.Poly(pole.Base), pole.Base.Diff(x).Frac()
		for _, coef := range pole.Num {
			s.Guard(coef)
		}
		// The part of the numerator that is a multiple of the base's derivative.
		degree := pole.Base.Degree(x)
		var share poly.Frac
		if _, lead := form.Leading(slope, x); len(pole.Num) == degree {
			share = s.Guard(pole.Num[degree-1].Mul(lead.Inv()))
		}
		if pole.Order > 1 {
			out = s.Add(out, s.Scale(s.Pow(base, 1-pole.Order), share.Mul(form.Integer(1-pole.Order).Inv())))
		} else if !share.IsZero() {
			out = s.Add(out, s.Scale(s.LogAbs(base), share))
		}
		rest := share.Mul(slope).Neg()
		for n, coef := range pole.Num {
			rest = rest.Add(coef.Mul(x.Poly().Pow(n).Frac()))
		}
		if rest.IsZero() {
			continue
		}
		if degree != 2 {
			panic(NoAntiderivative)
		}
		out = s.Add(out, s.Scale(ofQuadratic(s, pole.Base, pole.Order, x), rest))
	}
	return out
}

// ofQuadratic returns ∫ 1/qⁿ for q = ax² + bx + c. With D = 4ac − b², (n−1)·D·Iₙ = q′/qⁿ⁻¹ + (4n−6)·a·Iₙ₋₁.
func ofQuadratic(s *scope.Scope, q poly.Poly, n int, x poly.Var) form.Form {
	c := q.Coeffs(x)
	d, slope := s.Poly(c[0].Mul(c[2]).Scale(poly.Int(4)).Sub(c[1].Pow(2))), s.Poly(q.Diff(x))
	if n > 1 {
		lower := s.Scale(ofQuadratic(s, q, n-1, x), c[2].Scale(poly.Int(4*n-6)).Frac())
		return s.Mul(s.Add(s.Mul(slope, s.Pow(s.Poly(q), 1-n)), lower), s.Inverse(s.Scale(d, form.Integer(n-1))))
	}
	if s.SignOf(d) > 0 {
		over := s.Inverse(s.Sqrt(d))
		return s.Mul(s.Int(2), over, s.Atan(s.Mul(slope, over)))
	}
	root := s.Sqrt(d.Neg())
	return s.Mul(s.Inverse(root), s.Sub(s.LogAbs(s.Sub(slope, root)), s.LogAbs(s.Add(slope, root))))
}

// ofPowers integrates a term with symbolic or fractional powers, and at most the exponential e^(rate·x).
func ofPowers(s *scope.Scope, t form.Term, p scope.Parts, rate form.Form, x poly.Var) (out form.Form) {
	first := p.Powers[0]
	base := first.Args[0]
	slope := s.Derivative(base, x)
	// A power of a polynomial has come apart into those of its factors.
	for order := -3; order <= 3 && len(rate) == 0 && (slope.Has(x) || len(p.Powers) > 1); order++ {
		guess := s.Int(1)
		for _, f := range p.Powers {
			guess = s.Mul(guess, s.Normal(f.Atom, f.Exp.Add(form.Integer(order))))
		}
		if _, failed := signal.Catch[signal.Unable](func() { out = multipleOf(s, form.Form{t}, guess, x) }); !failed {
			return out
		}
	}
	switch {
	case slope.Has(x):
		panic(NoAntiderivative)
	case len(p.Powers) > 1:
		return binomially(s, t, p, x)
	}
	terms, ok := s.InPowersOf(p.Coef, base, x)
	if !ok {
		panic(NoAntiderivative)
	}
	for _, l := range terms {
		e := s.Frac(first.Exp.Add(form.Integer(l.Order)))
		if len(rate) > 0 {
			out = s.Add(out, s.Mul(l.Coef, s.Exp(p.Exponent), powerTimesExponential(s, base, e, s.Mul(rate, s.Inverse(slope)))))
		} else if next := s.Add(e, s.Int(1)); s.Vanishes(next) {
			out = s.Add(out, s.Mul(l.Coef, s.LogAbs(base)))
		} else {
			out = s.Add(out, s.Mul(l.Coef, s.Normal(first.Atom, first.Exp.Add(form.Integer(l.Order+1))), s.Inverse(next)))
		}
	}
	return s.Mul(out, p.Fixed, s.Inverse(slope))
}

// powerTimesExponential returns e^(−a·y)·∫ yⁿ·e^(a·y) dy = −n!/(−a)ⁿ⁺¹·Σ_{j≤n} (−a·y)ʲ/j!, for an integer n ≥ 0.
func powerTimesExponential(s *scope.Scope, y, e, a form.Form) form.Form {
	n, ok := s.Integer(e)
	if !ok || !s.Nonnegative(n) {
		panic(NoAntiderivative)
	}
	s.Use("∫ xⁿ·e^(ax) dx written as a finite sum")
	s.Inverse(a)
	return s.AsRule(func() form.Form {
		head := sum.Finite(s, "j", form.Constant(0), n, func(in *scope.Scope, j poly.Poly) form.Form {
			return in.Mul(in.Raise(a.Neg(), in.Poly(j)), in.Raise(y, in.Poly(j)), in.OverFactorial(in.Poly(j)))
		})
		return s.Mul(s.FactorialOf(e), s.Raise(a.Neg(), s.Poly(form.Plus(n.Neg(), -1))), head).Neg()
	})
}

// binomially expands a whole power of one linear base in powers of another, by the binomial theorem.
func binomially(s *scope.Scope, t form.Term, p scope.Parts, x poly.Var) form.Form {
	for i, f := range slices.Backward(p.Powers) {
		other := p.Powers[(i+1)%len(p.Powers)].Args[0]
		// A pole at the base belongs to its power.
		e, rest := f.Exp, s.Without(t, f.Atom)
		for _, d := range t.Coef.Den() {
			if len(s.Sub(s.Poly(d.Base), f.Args[0])) == 0 {
				e, rest = e.Sub(form.Integer(d.Exp)), s.Mul(rest, s.Pow(f.Args[0], d.Exp))
			}
		}
		n, ok := s.EvidentInteger(s.Frac(e))
		if !ok || s.Derivative(f.Args[0], x).Has(x) || s.Derivative(other, x).Has(x) || !s.Nonnegative(n) {
			continue
		}
		zero, slope := s.Root(other, x)
		offset := s.At(f.Args[0], x, zero)
		scaled := s.Mul(other, s.Derivative(f.Args[0], x), s.Inverse(slope))
		return sum.Finite(s, "j", form.Constant(0), n, func(in *scope.Scope, j poly.Poly) form.Form {
			return antiderivative(in, in.Mul(rest, in.Binomial(in.Poly(n), in.Poly(j)),
				in.Raise(scaled, in.Poly(j)), in.Raise(offset, in.Poly(n.Sub(j)))), x)
		})
	}
	panic(NoAntiderivative)
}

// ofLogarithms integrates u·L by parts, where L is a product of logarithms, arctangents and error functions: U·L − ∫ U·L′.
func ofLogarithms(s *scope.Scope, t form.Term, others []form.Factor, x poly.Var) (out form.Form) {
	if f := others[0]; len(others) == 1 && f.Kind != form.Exponential && !f.Exp.Has(x) {
		guess := s.Normal(f.Atom, f.Exp.Add(form.Integer(1)))
		if f.Kind.HasWholeExponent() && f.Order() == -1 {
			guess = s.LogAbs(s.Normal(f.Atom, form.Integer(1)))
		}
		if _, failed := signal.Catch[signal.Unable](func() { out = multipleOf(s, form.Form{t}, guess, x) }); !failed {
			return out
		}
	}
	if slices.ContainsFunc(others, func(f form.Factor) bool {
		return f.Kind != form.Logarithm && f.Kind != form.Analytic || f.Order() < 0
	}) {
		panic(NoAntiderivative)
	}
	s.Use("integration by parts")
	l := s.MonoOf(others).Form()
	u := antiderivative(s, s.Mul(form.Form{t}, s.Pow(l, -1)), x)
	if u.ContainsIn(form.Logarithm, x) || u.ContainsIn(form.Analytic, x) {
		panic(NoAntiderivative)
	}
	return s.Sub(s.Mul(u, l), antiderivative(s, s.Mul(u, s.Derivative(l, x)), x))
}
