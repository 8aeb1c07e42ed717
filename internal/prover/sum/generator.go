package sum

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A generator with body g is the function G with G(−1) = 0 and G(n) − G(n−1) = g*(n)
// for every integer n, where g* is g, and 0 at the integers where g is undefined.
// So G is defined everywhere, and G(hi) − G(lo) is the sum of g wherever that is.

// signedSum returns Σ_{k=0}^{upper} f(k), or −Σ_{k=upper+1}^{−1} f(k) where that range is the wrong way round.
func signedSum(s *scope.Scope, upper poly.Poly, f Summand) form.Form {
	if s.Nonnegative(form.Plus(upper, 1)) {
		return Finite(s, "k", form.Constant(0), upper, f)
	}
	return Finite(s, "k", form.Plus(upper, 1), form.Constant(-1), f).Neg()
}

// MapSummand applies a linear operation to each term of a generator.
func MapSummand(s *scope.Scope, a *form.Atom, upper poly.Poly, operation scope.Body) form.Form {
	return signedSum(s, upper, func(in *scope.Scope, k poly.Poly) form.Form { return operation(in, in.SummandAt(a, k)) })
}

// Termwise applies a linear operation in v to a term, with a finite sum that depends on v taken outside. It returns false if there is none.
func Termwise(s *scope.Scope, t form.Term, v poly.Var, operation scope.Body) (form.Form, bool) {
	x, ok := t.Mono.Find(func(x form.Factor) bool {
		return x.Kind == form.Generator && x.Body.Has(v) && x.Order() > 0 && len(x.Args) > 0 && !x.Args[0].Has(v)
	})
	if !ok {
		return nil, false
	}
	s.Use("exchange of a finite sum with an integral or a limit")
	rest := s.Mul(s.Without(t, x.Atom), s.Normal(x.Atom, x.Exp.Sub(form.Integer(1))))
	upper, _ := x.Args[0].Poly()
	return s.Record(proof.Termwise, nil, func() form.Form {
		return MapSummand(s, x.Atom, upper, func(in *scope.Scope, g form.Form) form.Form { return operation(in, in.Mul(g, rest)) })
	}), true
}

// generatorAt returns G(upper). The atom's argument has no constant, so that G(n+1) and G(n) share one.
func generatorAt(s *scope.Scope, a *form.Atom, upper poly.Poly) (out form.Form) {
	shift, fixed := upper.Constant()
	bare := upper.Sub(shift.Poly())
	if fixed {
		bare, shift = form.Constant(-1), shift.Add(poly.Int(1))
	} else if simpler, ok := outsideSupport(s, a, upper); ok {
		return simpler
	} else if out, ok = binomialTheorem(s, a, bare); !ok {
		out = s.OfAtom(form.Atom{Kind: form.Generator, Body: a.Body, Bound: a.Bound, Args: []form.Form{s.Poly(bare)}})
	}
	signal.Within(shift.Abs().Float64(), limits.Terms, "terms in a sum that is written out")
	n := form.Exponent(shift)
	for i := 1; i <= n; i++ {
		out = s.Add(out, s.SummandAt(a, form.Plus(bare, i)))
	}
	for i := 0; i > n; i-- {
		out = s.Sub(out, s.SummandAt(a, form.Plus(bare, i)))
	}
	return out
}

// binomialTheorem returns G(n) = g(0)·(1 − z)ⁿ, for a body with the ratio z·(k − n)/(k + 1).
func binomialTheorem(s *scope.Scope, a *form.Atom, n poly.Poly) (form.Form, bool) {
	k := a.Bound.Poly()
	z, ratio, ok := s.TermRatio(a)
	if !ok || s.KeepsGenerators || !ratio.Mul(form.Plus(k, 1).Frac()).Sub(k.Sub(n).Frac()).IsZero() || len(a.Body[0].Coef.Den()) > 0 || a.Body[0].Coef.Has(a.Bound) || !s.KnownNonnegative(n) {
		return nil, false
	}
	s.Use("the binomial theorem")
	over := scope.Range{Op: exprtree.Sum, Body: a.Body, V: a.Bound, Hi: scope.Point{At: s.Poly(n)}}
	return s.Record(proof.BinomialTheorem, over, func() form.Form {
		return s.AsRule(func() form.Form {
			return s.Mul(s.SummandAt(a, form.Constant(0)), s.Raise(s.Sub(s.Int(1), z), s.Poly(n)))
		})
	}), true
}

// outsideSupport simplifies G(upper) where a factorial in the body makes g* zero: below k = wall for (k − wall)!, above it for (wall − k)!.
func outsideSupport(s *scope.Scope, a *form.Atom, upper poly.Poly) (form.Form, bool) {
	if len(a.Body) != 1 {
		return nil, false
	}
	for x := range a.Body.Factors() {
		if x.Kind != form.Factorial {
			continue
		}
		p, ok := x.Args[0].Poly()
		slope := form.Coefficient(p, a.Bound)
		if c, _ := p.Constant(); !ok || !c.IsInt() || p.TotalDegree() != 1 || !s.AllInteger(p) || !slope.Abs().Is(1) {
			continue
		}
		wall := a.Bound.Poly().Sub(p.Scale(slope))
		gap, fixed := upper.Sub(wall).Constant()
		switch {
		case slope.Is(-1) && !fixed && s.KnownNonnegative(upper.Sub(wall)):
			return generatorAt(s, a, wall), true
		case slope.Is(-1) || !s.KnownNonnegative(wall):
		case s.KnownNonnegative(form.Plus(wall.Sub(upper), -1)):
			return nil, true
		case fixed && !wall.IsZero():
			return writeOut(s, wall, gap, func(in *scope.Scope, k poly.Poly) form.Form { return in.SummandAt(a, k) }), true
		}
	}
	return nil, false
}

// RebuildGenerator sums a generator anew if the bindings change its body.
func RebuildGenerator(s *scope.Scope, a *form.Atom, args []form.Form, bindings []scope.Binding) form.Form {
	g := func(in *scope.Scope, k poly.Poly) form.Form { return in.SummandAt(a, k, bindings...) }
	upper, ok := s.Integer(args[0])
	if !ok {
		panic(scope.FractionalBound)
	}
	if len(bindings) == 0 {
		return generatorAt(s, a, upper)
	}
	return signedSum(s, upper, g)
}
