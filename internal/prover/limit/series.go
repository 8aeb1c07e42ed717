package limit

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/poly"
)

// An infinite series is the limit of its partial sums. Those are reduced like any
// other sum, and what is left are generators at ∞: each converges by the growth of
// its terms, and is recognized by their ratio.

var unknownConvergence = signal.Unable{Why: "the convergence of a series is not known"}

// Series returns Σ_{k≥lo} f(k), the limit of its partial sums.
func Series(s *scope.Scope, name string, lo poly.Poly, f sum.Summand) (out form.Form) {
	s.Use("infinite series, as limits of their partial sums")
	n := s.Fresh("N", true)
	var opaque []*form.Atom
	sp, open := scope.CatchSplit(n, func() {
		in := s.Within(scope.Frame{V: n, Near: &scope.Point{Side: 1, Infinite: true}, Series: &opaque})
		partial := sum.Finite(in, name, lo, n.Poly(), f)
		switch sig := scope.Attempt(func() {
			out = atInfinity(in, partial, n, func() bool { return len(opaque) == 0 && failsTermTest(in, f, n) })
		}); {
		case sig == nil:
		case len(opaque) > 0: // a part that was taken to converge may be what cancels the growth of the others
			panic(unknownConvergence)
		default:
			panic(sig)
		}
	})
	if open && sp.Modulus > 0 { // each residue class is a series of its own
		m := poly.Int(sp.Modulus)
		if _, failed := signal.Catch[signal.Undefined](func() {
			out = nil
			for residue := range sp.Modulus {
				out = s.Add(out, Series(s, name, s.Floor(form.Plus(lo, sp.Modulus-1-residue), m),
					func(in *scope.Scope, j poly.Poly) form.Form { return f(in, form.Plus(j.Scale(m), residue)) }))
			}
		}); !failed {
			return out
		}
	}
	// A series that cancelled was taken to converge, which the formula does not need.
	parts := len(opaque)
	for x := range out.Factors() {
		opaque = slices.DeleteFunc(opaque, func(a *form.Atom) bool { return a == x.Atom })
	}
	if open || len(opaque) > 0 || !out.Contains(form.Unknown) && parts > 1 {
		panic(unknownConvergence)
	}
	return out
}

// failsTermTest reports whether the terms of a series are shown not to tend to 0.
func failsTermTest(s *scope.Scope, f sum.Summand, n poly.Var) (fails bool) {
	return scope.Attempt(func() { fails = s.IsNonzero(AtInfinity(s, f(s, n.Poly()), n)) }) == Diverges || fails
}

// sumToInfinity returns G(∞) for a hypergeometric body, or false if that diverges.
// Unless every partial sum is taken, terms that oscillate may cancel in those that are.
func sumToInfinity(s *scope.Scope, a *form.Atom, n poly.Var, everySum bool) (form.Form, bool) {
	g := s.SummandAt(a, n.Poly())
	if len(g) != 1 || len(a.Body) != 1 || a.Depth > 1 {
		panic(unknownConvergence)
	}
	size := growthOf(s, g[0], n)
	if size.trend == 0 {
		splitOnDenominators(s, g[0], n)
	}
	if size.trend > 0 || size.trend == 0 && !size.summable(s, n) {
		if !s.IsNonzero(size.constant) || !everySum && size.oscillates {
			panic(unknownLimit)
		}
		return nil, false
	}
	if value, ok := knownSeries(s, a); ok {
		return value, true
	}
	return s.OfAtom(form.Atom{Kind: form.Generator, Body: a.Body, Bound: a.Bound}), true
}
