package series

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

var noInverse = unable{"an inverse transform has no closed form here"}

// transform returns a Laplace transform: the integral of e^(−st)·f(t) from 0⁻.
func (s *scope) transform(e *exprtree.Expr, env *environment) form {
	s.use("Laplace transforms, as integrals")
	in := s.child()
	in.transforming = true
	return in.transformOf(e.Arg(0), e.Name(), s.eval(e.Arg(1), env), env)
}

func (s *scope) damped(at form, body function) form {
	return s.integrate(func(in *scope, t form) form { return in.mul(body(in, t), in.exp(in.mul(at, t).neg())) },
		limit{edge: 1}, limitAt(infinity(1)))
}

// transformOf looks for convolutions among the terms of f. By Fubini's theorem, with t = u + v,
//
//	L{∫₀ᵗ g(t, u) du} = ∫₀^∞ e^(−su) ∫₀^∞ e^(−sv)·g(u + v, u) dv du.
func (s *scope) transformOf(f *exprtree.Expr, t string, at form, env *environment) (out form) {
	moving := slices.DeleteFunc(slices.Clone(f.Args()), func(e *exprtree.Expr) bool { return !e.Uses(t) })
	switch op := f.Op(); {
	case !slices.ContainsFunc(slices.Collect(f.All()), func(e *exprtree.Expr) bool { return isConvolution(e, t) }):
	case op == exprtree.Neg:
		return s.transformOf(f.Arg(0), t, at, env).neg()
	case op == exprtree.Add:
		for _, term := range f.Args() {
			out = s.add(out, s.transformOf(term, t, at, env))
		}
		return out
	case len(moving) == 1 && (op == exprtree.Mul || op == exprtree.Div && moving[0] == f.Arg(0)):
		constant := f.Map(func(e *exprtree.Expr) *exprtree.Expr {
			if e == moving[0] {
				return exprtree.Int(1)
			}
			return e
		})
		return s.mul(s.eval(constant, env), s.transformOf(moving[0], t, at, env))
	case isConvolution(f, t):
		if _, failed := catch[unable](func() {
			out = s.damped(at, func(outer *scope, u form) form {
				return outer.damped(at, func(in *scope, v form) form { return bodyOf(f, env.with(t, in.add(u, v)))(in, u) })
			})
		}); !failed {
			s.use("the convolution theorem")
			return out
		}
	}
	return s.damped(at, func(in *scope, value form) form { return in.eval(f, env.with(t, value)) })
}

// isConvolution reports whether e is an integral from 0 to t that is better transformed than worked out.
func isConvolution(e *exprtree.Expr, t string) bool {
	if e.Op() != exprtree.Integral || !e.Arg(1).Is(0) || !e.Arg(2).Same(exprtree.Sym(t)) {
		return false
	}
	body := e.Arg(0)
	return body.Has(exprtree.Apply, exprtree.InverseLaplace) || e.Name() != t && body.Uses(t) && body.Uses(e.Name())
}

// ofOriginal integrates tⁿ·e^(−st)·f(t) from 0 to ∞, where f is known by its transform F. That is (−d/ds)ⁿ F.
func (s *integration) ofOriginal(p parts) (out form) {
	f := p.others[0]
	at := s.derivative(p.exponent, s.x).neg()
	if s.lo.infinite || !s.hi.infinite || s.hi.side < 0 || f.order() != 1 || f.body.has(s.x) || len(p.powers) > 0 || at.has(s.x) ||
		len(s.sub(f.args[0], s.sub(s.variable(s.x), s.lo.at))) > 0 {
		panic(noAntiderivative)
	}
	terms, ok := s.inPowersOf(p.coef, f.args[0], s.x)
	if !ok || terms[0].order < 0 {
		panic(noAntiderivative)
	}
	s.rightOfPoles(f.atom, s.realPart(at))
	for _, t := range terms {
		g := f.body
		for range t.order {
			g = s.derivative(g, f.bound).neg()
		}
		out = s.add(out, s.mul(t.coef, s.at(g, f.bound, at)))
	}
	return s.mul(out, p.fixed, s.exp(s.at(p.exponent, s.x, s.lo.at)))
}

// rightOfPoles checks that a transform converges at a real value: by Routh's test where all is numeric, else as a proviso.
func (s *scope) rightOfPoles(a *atom, at form) {
	if f, ok := s.innermost(at.has); ok && f.near != nil && f.near.infinite {
		return
	}
	edge, fixed := at.rat()
	p, isPoly := at.poly()
	c, numeric := a.body.frac()
	if numeric = numeric && len(a.vars) == len(a.args[0].vars()) && len(c.Vars()) == 1; numeric && (fixed || isPoly && s.surely(p)) {
		if !slices.ContainsFunc(c.Den(), func(d poly.Factor) bool {
			return !stable(d.Base.Subst(a.bound, a.bound.Poly().Add(edge.Poly())), a.bound)
		}) {
			return
		}
		if fixed {
			panic(diverges)
		}
	}
	if at.isConstant() {
		panic(unable{"it is not known whether a transform converges"})
	}
	s.provided("the transform's variable lies to the right of every pole")
}

// stable reports whether every root of a polynomial with a positive leading coefficient has a negative real part.
func stable(p poly.Poly, v poly.Var) bool {
	var row []poly.Rat
	for _, c := range slices.Backward(p.Coeffs(v)) {
		x, _ := c.Constant()
		row = append(row, x)
	}
	for ; len(row) > 1; row = row[1:] {
		if row[1].Sign() <= 0 {
			return false
		}
		ratio := row[0].Quo(row[1])
		for i := 2; i+1 < len(row); i += 2 {
			row[i] = row[i].Sub(ratio.Mul(row[i+1]))
		}
	}
	return true
}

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
	if when == 0 && !s.isZero(out) {
		panic(atJump)
	}
	return out
}

func (s *scope) invertForm(f form, v poly.Var, t form) form {
	return s.mapTerms(f, func(u term) form {
		if value, ok := s.outside(u, v, func(in *scope, g form) form { return in.invertForm(g, v, t) }); ok {
			return value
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

// residues returns the sum of those of e^(st)·N(s)/Baseᵐ. Beyond a quadratic base the inverse stays an atom.
func (s *scope) residues(pole poly.Pole, v poly.Var, t form) (out form) {
	c := pole.Base.Coeffs(v)
	var num form
	for n, coef := range pole.Num {
		basic := v.Poly().Pow(n).Frac()
		if num = s.add(num, s.frac(s.guard(coef).Mul(basic))); len(c) > 3 && !coef.IsZero() {
			out = s.add(out, s.scale(s.originalOf(s.frac(basic.Mul(pole.Base.Frac().Pow(-pole.Order))), v, t), coef))
		}
	}
	if len(c) > 3 {
		return out
	}
	lead := s.inverse(s.poly(c[len(c)-1]))
	roots := []form{s.mul(s.poly(c[0].Neg()), lead)}
	if len(c) == 3 {
		root := s.anyRoot(s.poly(c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(poly.Int(4)))))
		over := s.scale(lead, half.Frac())
		roots = []form{s.mul(s.sub(root, s.poly(c[1])), over), s.mul(s.add(root, s.poly(c[1])), over).neg()}
	}
	m := pole.Order
	for i, root := range roots {
		// The Taylor coefficients at the root of N(s), and of (s − other root)⁻ᵐ, meet those of e^(st).
		taylor := []form{s.at(num, v, root), s.derivative(num, v)}
		if len(roots) == 2 {
			gap := s.inverse(s.sub(root, roots[1-i]))
			product, factor := make([]form, m+1), s.pow(gap, m)
			for j := range m {
				product[j], product[j+1] = s.add(product[j], s.mul(factor, taylor[0])), s.mul(factor, taylor[1])
				factor = s.scale(s.mul(factor, gap), poly.Int(-m-j).Quo(poly.Int(j+1)).Frac())
			}
			taylor = product
		}
		for j, coef := range taylor[:min(m, len(taylor))] {
			out = s.add(out, s.mul(coef, s.pow(t, m-1-j), s.overFactorial(s.int(m-1-j)), s.exp(s.mul(root, t))))
		}
	}
	return s.mul(out, s.pow(lead, m))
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
