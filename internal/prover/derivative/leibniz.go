package derivative

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// leibniz returns the nth derivative of a term. For a linear y with slope a,
//
//	Dⁿ yᵉ·e^(bx) = e^(bx)·Σⱼ C(n,j)·C(e,j)·j!·aʲ·yᵉ⁻ʲ·bⁿ⁻ʲ,
//
// and the coefficient is a sum of powers of such y.
func leibniz(s *scope.Scope, t form.Term, x poly.Var, n poly.Poly) (out form.Form) {
	p := s.Decompose(t, x)
	b, noRule := s.Derivative(p.Exponent, x), signal.Unable{Why: "a derivative of symbolic order has no closed form here"}
	if len(p.Others) == 1 && len(p.Powers)+len(b) == 0 && !p.Coef.Has(x) {
		if f := p.Others[0]; f.Kind == form.Primitive && f.Order() == 1 && !slices.ContainsFunc(f.Args, func(end form.Form) bool { return end.Has(x) }) {
			s.Provided(sorts.DerivativeUnderSign)
			changed := *f.Atom
			changed.Body = s.MapTerms(f.Body, func(t form.Term) form.Form { return leibniz(s, t, x, n) })
			return s.Mul(s.Without(t, f.Atom), s.Rebuild(&changed, f.Args, []scope.Binding{{V: x, Value: s.Variable(x)}}))
		} else if f.Kind == form.Logarithm && f.Order() == 1 && s.Nonnegative(form.Plus(n, -1)) {
			return s.MapTerms(s.Derivative(form.Form{t}, x), func(t form.Term) form.Form { return leibniz(s, t, x, form.Plus(n, -1)) })
		} else if f.Kind == form.Unknown && f.Order() == 1 && (f.Op == exprtree.Diff || f.Op == exprtree.Apply && len(f.Args) == 1) {
			if slope := s.Derivative(f.Args[0], x); !slope.Has(x) {
				return s.Mul(s.Without(t, f.Atom), s.Raise(slope, s.Poly(n)), s.Derived(f.Atom, n))
			}
		}
	}
	if len(p.Others) > 0 || len(p.Powers) > 1 || b.Has(x) {
		panic(noRule)
	}
	expand := func(c poly.Frac, y form.Form, e poly.Frac) {
		terms, ok := s.InPowersOf(c, y, x)
		if !ok {
			panic(noRule)
		}
		for _, l := range terms {
			e, first, last := s.Frac(e.Add(form.Integer(l.Order))), form.Constant(0), n
			if degree, ok := e.Rat(); len(b) == 0 {
				first = n
			} else if ok && degree.IsInt() && degree.Sign() >= 0 {
				last = degree.Poly()
			}
			out = s.Add(out, s.Mul(l.Coef, sum.Finite(s, "j", first, last, func(in *scope.Scope, j poly.Poly) form.Form {
				at := in.Poly(j)
				weight := in.Mul(in.Binomial(in.Poly(n), at), in.Binomial(e, at), in.FactorialOf(at))
				if len(weight) == 0 {
					return nil
				}
				return in.Mul(weight, in.Raise(in.Derivative(y, x), at), in.Raise(y, in.Sub(e, at)), in.Raise(b, in.Poly(n.Sub(j))))
			})))
		}
	}
	s.AsRule(func() form.Form {
		if len(p.Powers) == 1 {
			expand(p.Coef, p.Powers[0].Args[0], p.Powers[0].Exp)
			return nil
		}
		for _, part := range s.PartialFractions(p.Coef, x) {
			y := x.Poly()
			if len(b) == 0 && isOverQuadratic(part.Basic, x) {
				out = s.Add(out, s.Scale(overQuadratic(s, part.Basic, x, n), part.Coef))
				continue
			}
			if den := part.Basic.Den(); len(den) > 0 {
				y = den[0].Base
			}
			expand(part.Coef.Mul(part.Basic), s.Poly(y), poly.Frac{})
		}
		return nil
	})
	return s.Mul(out, p.Fixed, s.Exp(p.Exponent))
}

func isOverQuadratic(f poly.Frac, x poly.Var) bool {
	den := f.Den()
	return len(den) == 1 && den[0].Exp == 1 && len(den[0].Base.Vars()) == 1 && den[0].Base.Degree(x) == 2 && f.Num().Degree(x) <= 1
}

// overQuadratic returns the nth derivative of f = p/q at the point that x is near, for a linear p and an irreducible
// quadratic q with numbers for coefficients. With q(x + u) = q(x)·(1 − w₁u)(1 − w₂u), the coefficient of uⁿ in f(x + u) is
//
//	((p·w₁ + p′)·w₁ⁿ − (p·w₂ + p′)·w₂ⁿ)/√D,   where wᵢ = (−q′ ± √D)/2q.
func overQuadratic(s *scope.Scope, f poly.Frac, x poly.Var, n poly.Poly) (out form.Form) {
	den := f.Den()
	frame, _ := s.Innermost(func(v poly.Var) bool { return v == x })
	at := func(p poly.Poly) form.Form { return s.At(s.Poly(p), x, frame.Near.At) }
	q, c := den[0].Base, den[0].Base.Coeffs(x)
	root := s.AnyRoot(s.Poly(c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(poly.Int(4)))))
	for _, r := range []form.Form{root, root.Neg()} {
		w := s.Mul(s.Sub(r, at(q.Diff(x))), s.Inverse(at(q.Scale(poly.Int(2)))))
		out = s.Add(out, s.Mul(s.Add(s.Mul(at(f.Num()), w), at(f.Num().Diff(x))), s.Raise(w, s.Poly(n)), s.Inverse(r)))
	}
	return s.Mul(out, s.FactorialOf(s.Poly(n)))
}
