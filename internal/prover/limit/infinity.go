package limit

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/poly"
)

// AtInfinity returns the limit of f as v, which is large in this scope, grows.
func AtInfinity(s *scope.Scope, f form.Form, v poly.Var) form.Form {
	return atInfinity(s, f, v, func() bool { return false })
}

// atInfinity takes a test that may show in a simpler way that there is no limit. It is put only if a term has none.
func atInfinity(s *scope.Scope, f form.Form, v poly.Var, diverges func() bool) form.Form {
	f = s.ResolveSteps(f, func(x form.Factor) bool { return x.Has(v) })
	return scope.Defined(func() form.Form {
		out, unbounded := termByTerm(s, f, v)
		if len(unbounded) == 0 {
			return out
		}
		if diverges() || hasNoLimit(s, unbounded, v) {
			panic(Diverges)
		}
		panic(unknownLimit)
	}, Diverges, UnknownGrowth)
}

// termByTerm returns the sum of the limits of the terms that have one, and the growth of the others.
func termByTerm(s *scope.Scope, f form.Form, v poly.Var) (out form.Form, unbounded []growth) {
	var logs form.Form
	for _, t := range f {
		if value, ok := ofFiniteSum(s, t, v); ok {
			out = s.Add(out, value)
			continue
		}
		if _, ok := t.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Impulse && x.Has(v) }); ok {
			continue
		}
		g := growthOf(s, t, v)
		if g.trend == 0 && (form.Form{t}).Has(v) {
			splitOnDenominators(s, t, v)
			g.trend = s.SignOf(s.Frac(g.degree))
		}
		switch decays := g.trend < 0 || g.trend == 0 && g.logs < 0; {
		case decays && !g.divergent:
		case decays, len(g.constant) == 0 && (g.trend > 0 || g.logs > 0 || g.divergent):
			panic(unknownLimit)
		case len(g.constant) == 0:
		case g.trend > 0 || g.oscillates || g.logs > 1 || g.logs == 1 && g.slow || g.divergent:
			unbounded = append(unbounded, g)
		case g.logs == 1: // c·log(a·vᵈ) = c·d·(log v + log(a)/d)
			logs, out = s.Add(logs, g.constant), s.Add(out, s.Mul(g.constant, g.logShift))
		default:
			out = s.Add(out, g.constant)
		}
	}
	if len(logs) > 0 {
		unbounded = append(unbounded, growth{constant: logs, ratio: s.Int(1), exponent: make([]form.Form, 2), logs: 1})
	}
	return out, unbounded
}

// ofFiniteSum takes the limit inside a finite sum. That one of its terms diverges says nothing of the whole.
func ofFiniteSum(s *scope.Scope, t form.Term, v poly.Var) (out form.Form, ok bool) {
	u, failed := signal.Catch[signal.Undefined](func() {
		out, ok = sum.Termwise(s, t, v, func(in *scope.Scope, g form.Form) form.Form { return AtInfinity(in, g, v) })
	})
	if failed && u == Diverges {
		panic(unknownLimit)
	} else if failed {
		panic(u)
	}
	return out, ok
}

// splitOnDenominators makes a case of its own of each value of the parameters at which a term divides by 0, or
// its denominator loses a degree. sin(av)/(av) tends to 0, but the integral that it came from tends to 1 at a = 0.
//
// A term that decays exponentially needs no such case. So do its derivatives by the parameters, and
// those, by l'Hôpital's rule, give the value where the denominator is 0.
func splitOnDenominators(s *scope.Scope, t form.Term, v poly.Var) {
	KeepsDegree(s, t.Coef, v)
	divisors := fixedDivisors(s, form.Form{t}, v)
	for _, x := range t.Mono.Factors {
		switch {
		case x.Atom.Has(v) || x.Kind == form.Exponential || x.Kind == form.Factorial:
		case x.Kind == form.Reciprocal || x.Kind == form.Power:
			divisors = append(divisors, x.Args[0])
		case x.Order() < 0:
			divisors = append(divisors, s.Normal(x.Atom, form.Integer(1)))
		}
	}
	if slices.ContainsFunc(divisors, func(d form.Form) bool { return !s.IsNonzero(d) }) {
		panic(unknownLimit)
	}
}
