package scope

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// AtImpulse says that an impulse is taken where its argument is 0.
var AtImpulse = signal.Undefined{Why: "it is taken at an impulse", ByConvention: true}

// AtJump says that a step is taken where its argument is 0.
var AtJump = signal.Undefined{Why: "it is taken at a jump", ByConvention: true}

// StepOf returns the unit step. It stays an atom, so that its derivative is an impulse.
func (s *Scope) StepOf(f form.Form) form.Form {
	if s.Real(f).IsConstant() {
		return s.stepValue(f)
	}
	if p, ok := f.Poly(); ok && s.AllInteger(p) {
		return s.stepValue(f)
	}
	if p, ok := f.Poly(); ok {
		_, q := p.Primitive()
		f = s.Poly(q.Scale(poly.Int(form.LeadingSign(p))))
	}
	if form.LeadingSign(f[0].Coef.Num()) < 0 {
		return s.Sub(s.Int(1), s.OfAtom(form.Atom{Kind: form.Step, Args: []form.Form{f.Neg()}}))
	}
	return s.OfAtom(form.Atom{Kind: form.Step, Args: []form.Form{f}})
}

func (s *Scope) stepValue(f form.Form) form.Form {
	sign := s.SignOf(f)
	if sign == 0 {
		panic(AtJump)
	}
	return s.Int((1 + sign) / 2)
}

// ResolveSteps replaces each step that satisfies ok by 0 or 1, also inside arguments.
func (s *Scope) ResolveSteps(f form.Form, ok func(form.Factor) bool) form.Form {
	if !f.Contains(form.Step) {
		return f
	}
	return s.MapTerms(f, func(t form.Term) form.Form {
		out := s.Frac(t.Coef)
		for _, x := range t.Mono.Factors {
			if len(out) > 0 {
				out = s.Mul(out, s.resolveFactor(x, ok))
			}
		}
		return out
	})
}

func (s *Scope) resolveFactor(x form.Factor, ok func(form.Factor) bool) form.Form {
	if x.Kind == form.Step && ok(x) {
		return s.Raise(s.stepValue(x.Args[0]), s.Frac(x.Exp))
	}
	args, changed := make([]form.Form, len(x.Args)), false
	for i, arg := range x.Args {
		args[i] = s.ResolveSteps(arg, ok)
		changed = changed || arg.Contains(form.Step) && args[i].Key() != arg.Key()
	}
	if !changed {
		return s.MonoOf([]form.Factor{x}).Form()
	}
	return s.rebuildFactor(x, args, s.Frac(x.Exp), nil)
}

// ImpulseOf returns a derivative of δ. δ⁽ⁿ⁾(c·x) is δ⁽ⁿ⁾(x)/(cⁿ·|c|).
func (s *Scope) ImpulseOf(f form.Form, order int) form.Form {
	if s.Real(f).IsConstant() {
		if s.SignOf(f) == 0 {
			panic(AtImpulse)
		}
		return nil
	}
	p, ok := f.Poly()
	if at, bound := s.Innermost(f.Has); bound && at.Near == nil && !s.IsInteger(at.V) && (!ok || p.TotalDegree() > 1) {
		if _, slope := s.Root(f, at.V); s.SignOf(slope) != 0 { // the integral over that variable takes it
			return s.OfAtom(form.Atom{Kind: form.Impulse, Args: []form.Form{f}, Orders: []int{order}})
		}
	}
	if !ok || p.TotalDegree() > 1 || s.AllInteger(p) {
		panic(signal.Unable{Why: "the argument of δ is not linear in a real variable"})
	}
	c, q := p.Primitive()
	return s.Scale(s.OfAtom(form.Atom{Kind: form.Impulse, Args: []form.Form{s.Poly(q)}, Orders: []int{order}}), c.Pow(order).Mul(c.Abs()).Inv().Frac())
}

// Sift makes the coefficient of each impulse a constant, by g·δ⁽ⁿ⁾ = Σ (−1)ʲ·C(n,j)·g⁽ʲ⁾(root)·δ⁽ⁿ⁻ʲ⁾.
func (s *Scope) Sift(f form.Form) form.Form {
	return s.MapTerms(f, func(t form.Term) (out form.Form) {
		x, ok := t.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Impulse })
		if !ok {
			return form.Form{t}
		}
		g, v := s.Without(t, x.Atom), x.Vars[len(x.Vars)-1]
		if x.Order() != 1 || g.Contains(form.Impulse) {
			panic(signal.Unable{Why: "it multiplies two impulses"})
		}
		at, slope := s.Root(x.Args[0], v)
		for j, n := 0, x.Orders[0]; j <= n; j++ {
			out = s.Add(out, s.Mul(s.Binomial(s.Int(n), s.Int(j)), s.At(g, v, at), s.ImpulseOf(x.Args[0], n-j)))
			g = s.Mul(s.Derivative(g, v), s.Inverse(slope)).Neg()
		}
		return out
	})
}
