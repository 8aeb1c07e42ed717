package scope

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A rule may search as it likes. What it finds is accepted only through this file.

// A Weighted is a form times a rational function.
type Weighted struct {
	Weight poly.Frac
	Form   form.Form
}

// CheckDerivative accepts an antiderivative only if its derivative is the integrand.
func (s *Scope) CheckDerivative(antiderivative, integrand form.Form, x poly.Var) {
	if len(antiderivative)+len(integrand) > 0 {
		s.Record(proof.Derivative, DerivativeOf{antiderivative, x}, func() form.Form { return s.accept(s.Derivative(antiderivative, x), integrand) })
	}
}

// CheckCombination accepts that some weighted terms add up to a result only if they do.
func (s *Scope) CheckCombination(rule proof.Rule, terms []Weighted, result form.Form) {
	s.Record(rule, Combination(terms), func() form.Form {
		var total form.Form
		for _, t := range terms {
			total = s.Add(total, s.Scale(t.Form, t.Weight))
		}
		return s.accept(total, result)
	})
}

// FailedCheck ends an evaluation whose result was not verified. The test for 0 is not complete, so that need not be a bug.
var FailedCheck = signal.Unable{Why: "a closed form that was found could not be checked"}

func (s *Scope) accept(value, result form.Form) form.Form {
	if !s.IsZero(s.Sub(value, result)) {
		panic(FailedCheck)
	}
	return result
}

// Defined runs a rule on a formula that is known to have a value. A pole or a negative root that the rule meets is its own,
// and must not pass for the formula's, which would leave the region out. The rule may find only the given ways to have no value.
func Defined(rule func() form.Form, findings ...signal.Undefined) (out form.Form) {
	u, failed := signal.Catch[signal.Undefined](func() { out = rule() })
	switch {
	case !failed:
		return out
	case u == AtCorner || slices.Contains(findings, u):
		panic(u)
	}
	panic(signal.Unable{Why: "a rule leaves its domain: " + u.Why})
}
