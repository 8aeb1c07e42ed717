package limit

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/poly"
)

// SplitOnSingularities makes a case of its own of each value of the parameters at which f is singular at x = point.
// There the parameter is pinned, or tied by an equation, so that substitution meets the singularity.
// Elsewhere f is continuous at the point if it has a value there.
func SplitOnSingularities(s *scope.Scope, f form.Form, x poly.Var, point form.Form) {
	if _, open := scope.CatchSplit(x, func() { splitOnSingularities(s, f, scope.Binding{V: x, Value: point}) }); open {
		panic(unknownLimit)
	}
}

func splitOnSingularities(s *scope.Scope, f form.Form, at scope.Binding) {
	for _, divisor := range divisorsIn(s, f, at.V) {
		if value, ok := s.ValueAt(divisor, at.V, at.Value); ok {
			s.IsNonzero(value)
		}
	}
	for g := range f.Subfactors() {
		if !g.Atom.Has(at.V) {
			continue
		}
		switch {
		case g.Kind == form.Factorial:
			if value, ok := s.ValueAt(g.Args[0], at.V, at.Value); ok && s.IsGammaPole(value) {
				panic(unknownLimit)
			}
		case g.Kind == form.Step:
			s.IsNonzero(s.At(g.Args[0], at.V, at.Value))
		case g.Body.Has(at.V):
			requireContinuousBody(s, g.Atom, at)
		}
	}
}

var noExchange = signal.Unable{Why: "it is not known whether a limit may be taken under a sum, an integral or a transform"}

// requireContinuousBody checks that a sum, an integral or an inverse transform is continuous in a parameter of its body.
func requireContinuousBody(s *scope.Scope, a *form.Atom, at scope.Binding) {
	if a.IsImproper() && !ConvergesUniformly(s, a, at, 0) {
		panic(noExchange)
	}
	eachTerm := func(s *scope.Scope, upper poly.Poly) {
		sum.MapSummand(s, a, upper, func(in *scope.Scope, term form.Form) form.Form {
			splitOnSingularities(in, term, at)
			return nil
		})
	}
	transform, isRational := a.Body.Frac()
	switch {
	case a.Kind == form.Generator && len(a.Args) > 0:
		upper, _ := a.Args[0].Poly()
		eachTerm(s, upper)
	case a.Kind == form.Generator:
		n := s.Fresh("N", true)
		s.Near(n, scope.Infinity(1), func(in *scope.Scope) { eachTerm(in, n.Poly()) })
	case a.Kind == form.Original && isRational: // a pole that comes in from ∞ is a singular perturbation
		for _, d := range transform.Den() {
			if _, lead := form.Leading(d.Base.Frac(), a.Bound); !s.IsNonzero(s.At(s.Frac(lead), at.V, at.Value)) {
				panic(noExchange)
			}
		}
	case a.Kind == form.Original || len(divisorsIn(s, a.Body, at.V)) > 0 || a.Body.ContainsIn(form.Step, at.V):
		panic(noExchange)
	}
}

// divisorsIn returns what f, or an argument in it, divides by and depends on x.
func divisorsIn(s *scope.Scope, f form.Form, x poly.Var) (out []form.Form) {
	poles := func(c poly.Frac) {
		for _, d := range c.Den() {
			if d.Base.Degree(x) > 0 {
				out = append(out, s.Poly(d.Base))
			}
		}
	}
	for _, t := range f {
		poles(t.Coef)
	}
	for g := range f.Factors() {
		if poles(g.Exp); !g.Atom.Has(x) {
			continue
		}
		for _, arg := range g.Args {
			out = append(append(out, divisorsIn(s, arg, x)...), fixedDivisors(s, arg, x)...)
		}
		if g.Kind == form.Reciprocal || g.Kind == form.Power {
			out = append(out, g.Args[0])
		} else if g.Kind.HasWholeExponent() && g.Order() < 0 {
			out = append(out, s.Normal(g.Atom, form.Integer(1)))
		}
	}
	return out
}

// fixedDivisors returns the denominators in an argument that are free of x. The
// normal form may have brought them in: it writes a/(a + e⁻ˣ) as 1/(1 + e⁻ˣ/a).
func fixedDivisors(s *scope.Scope, arg form.Form, x poly.Var) (out []form.Form) {
	for _, t := range arg {
		for _, d := range t.Coef.Den() {
			if d.Base.Degree(x) == 0 {
				out = append(out, s.Poly(d.Base))
			}
		}
	}
	return out
}

// KeepsDegree asks whether a denominator of c loses its leading term in v.
func KeepsDegree(s *scope.Scope, c poly.Frac, v poly.Var) {
	for _, d := range c.Den() {
		if degree, lead := form.Leading(d.Base.Frac(), v); degree > 0 && !s.IsNonzero(s.Frac(lead)) {
			panic(unknownLimit)
		}
	}
}
