package limit

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// ConvergesUniformly reports whether a series and its first so many derivatives by v converge uniformly near v = at, by
// Weierstrass's test. Then it is continuous there, and may be differentiated term by term. Of an unknown function that is assumed.
func ConvergesUniformly(s *scope.Scope, a *form.Atom, at scope.Binding, derivatives int) (ok bool) {
	if a.Body.Contains(form.Unknown) {
		s.Provided(sorts.DerivativeUnderSign)
		return true
	}
	if a.Kind != form.Generator || a.Depth > 1 {
		return false
	}
	n := s.Fresh("N", true)
	scope.Attempt(func() {
		s.Near(n, scope.Infinity(1), func(in *scope.Scope) {
			term := in.SummandAt(a, n.Poly())
			if len(term) != 1 {
				return
			}
			size := growthOf(in, term[0], n)
			if splitOnDenominators(in, term[0], n); size.slow || size.tower.Has(at.V) {
				return
			}
			if size.trend == 0 && isFourierTerm(in, term[0], at.V, n) { // each derivative multiplies it by n
				ok = in.SignOf(in.Frac(size.degree.Add(form.Integer(derivatives+1)))) < 0
				return
			}
			size.ratio = in.Subst(size.ratio, at)
			for i, c := range size.exponent {
				size.exponent[i] = in.Subst(c, at)
			}
			// A higher power of n whose coefficient is 0 at the point would rule everywhere around it.
			top := len(size.exponent) - 1
			ok = (top < 2 || in.IsNonzero(in.RealPart(size.exponent[top]))) && size.exponentialTrend(in) < 0
		})
	})
	return ok
}

// isFourierTerm reports whether a term depends on v only through waves whose frequencies are linear in n.
func isFourierTerm(s *scope.Scope, t form.Term, v, n poly.Var) bool {
	return !t.Coef.Has(v) && !slices.ContainsFunc(t.Mono.Factors, func(x form.Factor) bool {
		isWave := x.Kind == form.Exponential && len(s.RealPart(x.Args[0])) == 0 && scope.Hypergeometric(x, n)
		return x.Has(v) && !isWave
	})
}
