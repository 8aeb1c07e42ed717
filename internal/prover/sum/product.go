package sum

import (
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

var noProduct = signal.Unable{Why: "a product has no closed form here"}

// Product returns ∏_{k=lo}^{hi} f(k). Linear factors give factorials, and powers give sums of exponents.
func Product(s *scope.Scope, lo, hi poly.Poly, f Summand) form.Form {
	out := s.Int(1)
	if !s.Nonnegative(hi.Sub(lo)) {
		return out
	}
	if length, fixed := hi.Sub(lo).Constant(); fixed {
		signal.Within(length.Float64(), limits.Terms, "factors in a product that is written out")
		for i := range form.Exponent(length) + 1 {
			out = s.Mul(out, f(s, form.Plus(lo, i)))
		}
		return out
	}
	s.Note(proof.Product)
	k, count := s.Fresh("k", true), s.Poly(form.Plus(hi.Sub(lo), 1))
	var g form.Form
	defer s.Nest()()
	if sp, open := scope.CatchSplit(k, func() { g = f(s.Assuming(k.Poly().Sub(lo), hi.Sub(k.Poly())).Within(scope.Frame{V: k}), k.Poly()) }); open {
		for _, part := range cut(s, lo, hi, k, sp) {
			out = s.Mul(out, Product(part.Scope, part.lo, part.hi, f))
		}
		return out
	}
	if len(g) > 1 && g.Has(k) {
		panic(noProduct)
	}
	if !g.Has(k) {
		return s.Raise(g, count)
	}
	moving, fixed := s.Separate(g[0].Mono, k)
	unit, factors := s.Factors(g[0].Coef)
	out = s.Raise(s.Scale(fixed.Form(), unit.Frac()), count)
	for _, x := range moving.Factors {
		total := func(f form.Form) form.Form {
			return Finite(s, "k", lo, hi, func(in *scope.Scope, j poly.Poly) form.Form { return in.At(f, k, in.Poly(j)) })
		}
		switch {
		case x.Kind == form.Exponential:
			out = s.Mul(out, s.Exp(total(s.Scale(x.Args[0], x.Exp))))
		case x.Atom.Has(k):
			panic(noProduct)
		default:
			out = s.Mul(out, s.Raise(x.Args[0], total(s.Frac(x.Exp))))
		}
	}
	for _, x := range factors {
		out = s.Mul(out, s.Raise(linearProduct(s, x.Base, k, lo, hi), s.Int(x.Exp)))
	}
	return out
}

// linearProduct returns ∏ (slope·k + rest) = slope^count·(hi + a)!/(lo + a − 1)!, with a = rest/slope.
func linearProduct(s *scope.Scope, p poly.Poly, k poly.Var, lo, hi poly.Poly) form.Form {
	count := s.Poly(form.Plus(hi.Sub(lo), 1))
	if p.Degree(k) == 0 {
		return s.Raise(s.Poly(p), count)
	}
	slope, rest, ok := form.Linear(p, k)
	if !ok {
		panic(noProduct)
	}
	a := s.Mul(s.Poly(rest), s.Inverse(s.Poly(slope)))
	first, last := s.Add(a, s.Poly(lo)), s.Add(a, s.Poly(hi))
	if n, ok := s.Integer(first); ok && !s.Nonnegative(form.Plus(n, -1)) {
		if s.Nonnegative(n.Add(hi.Sub(lo))) {
			return nil
		}
		slope, first, last = slope.Neg(), last.Neg(), first.Neg()
	}
	return s.Mul(s.Raise(s.Poly(slope), count), s.FactorialOf(last), s.OverFactorial(s.Sub(first, s.Int(1))))
}
