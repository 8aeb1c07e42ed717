package scope

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A rule may search as it likes. What it finds is accepted only through this file.

// A Check is an identity that was verified in a scope: the sum of the weighted
// terms is Result, or for a derivative that of the one term by V is.
type Check struct {
	Rule   proof.Rule
	In     *Scope
	Terms  []Weighted
	V      poly.Var
	Result form.Form
}

// A Weighted is a form times a rational function.
type Weighted struct {
	Weight poly.Frac
	Form   form.Form
}

// CheckDerivative accepts an antiderivative only if its derivative is the integrand.
func (s *Scope) CheckDerivative(antiderivative, integrand form.Form, x poly.Var) {
	if len(antiderivative)+len(integrand) > 0 {
		s.accept(s.Derivative(antiderivative, x), Check{proof.Derivative, s, []Weighted{{form.Integer(1), antiderivative}}, x, integrand})
	}
}

// CheckCombination accepts that some weighted terms add up to a result only if they do.
func (s *Scope) CheckCombination(rule proof.Rule, terms []Weighted, result form.Form) {
	var total form.Form
	for _, t := range terms {
		total = s.Add(total, s.Scale(t.Form, t.Weight))
	}
	s.accept(total, Check{Rule: rule, In: s, Terms: terms, Result: result})
}

// FailedCheck ends an evaluation whose result was not verified. The test for 0 is not complete, so that need not be a bug.
var FailedCheck = signal.Unable{Why: "a closed form that was found could not be checked"}

func (s *Scope) accept(value form.Form, c Check) {
	if !s.IsZero(s.Sub(value, c.Result)) {
		panic(FailedCheck)
	}
	s.Obligations.Checks = append(s.Obligations.Checks, c)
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
