package series

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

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
	case !slices.ContainsFunc(slices.Collect(f.All()), func(e *exprtree.Expr) bool { return isConvolution(e, t) || isOriginal(e, t) }):
	case isOriginal(f, t):
		// At a value that is large in this scope the transform converges.
		if far, ok := s.innermost(at.has); ok && far.near != nil && far.near.infinite && at.key() == s.variable(far.v).key() {
			return bodyOf(f, env)(s, at)
		}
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

// isOriginal reports whether e is an inverse transform at t, and depends on t in no other way.
func isOriginal(e *exprtree.Expr, t string) bool {
	return e.Op() == exprtree.InverseLaplace && e.Arg(1).Same(exprtree.Sym(t)) && (e.Name() == t || !e.Arg(0).Uses(t))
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
