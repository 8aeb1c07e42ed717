package scope

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// Hypergeometric reports whether a factor changes by a rational function when k goes up by 1.
func Hypergeometric(x form.Factor, k poly.Var) bool {
	switch x.Kind {
	case form.Exponential, form.Power:
		coefs, ok := form.Coefficients(x.Exp, k)
		return ok && len(coefs) <= 2 && !x.Atom.Has(k)
	case form.Factorial:
		p, ok := x.Args[0].Poly()
		slope, _, isLinear := form.Linear(p, k)
		_, isSmall := form.Small(slope.Frac())
		return ok && isLinear && isSmall
	}
	return false
}

// RatioOf returns h(k+1)/h(k) as a constant times a rational function.
func (s *Scope) RatioOf(h *form.Mono, k poly.Var) (z form.Form, ratio poly.Frac) {
	z, ratio = s.Int(1), form.Integer(1)
	for _, x := range h.Factors {
		if x.Kind == form.Factorial {
			p, _ := x.Args[0].Poly()
			slope, _, _ := form.Linear(p, k)
			n, _ := form.Small(slope.Frac())
			ratio = s.Times(ratio, s.Raised(s.Rising(p.Frac(), n), x.Order()))
		} else if slope := x.Exp.Diff(k); x.Kind == form.Exponential {
			z = s.Mul(z, s.Exp(s.Scale(x.Args[0], slope)))
		} else {
			z = s.Mul(z, s.Normal(x.Atom, slope))
		}
	}
	return z, ratio
}

// TermRatio returns g(k+1)/g(k) for a hypergeometric body, as z·ρ(k), where ρ has monic factors.
func (s *Scope) TermRatio(a *form.Atom) (z form.Form, ratio poly.Frac, ok bool) {
	k := a.Bound
	if len(a.Body) != 1 || slices.ContainsFunc(a.Body[0].Mono.Factors, func(x form.Factor) bool { return !Hypergeometric(x, k) }) {
		return nil, ratio, false
	}
	z, ratio = s.RatioOf(a.Body[0].Mono, k)
	next, _ := a.Body[0].Coef.Subst(k, form.Plus(k.Poly(), 1))
	ratio = ratio.Mul(next).Mul(a.Body[0].Coef.Inv())
	_, lead := form.Leading(ratio, k)
	return s.Scale(z, lead), ratio.Mul(lead.Inv()), true
}
