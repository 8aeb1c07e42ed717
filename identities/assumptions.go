package identities

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// Assumptions are the facts that are stated about the symbols of a claim.
//
// A symbol in the bound of a sum, under a factorial or in an exponent is an integer ≥ 1 unless an
// assumption names it, or it is the variable of a derivative, an integral, a transform or a limit.
// A bound stays an integer even then. Other symbols are real.
type Assumptions struct {
	Integers   []string
	Conditions []*exprtree.Expr // relations, such as a > 0
}

// validate returns an error that wraps ErrMalformed if a condition or one of the formulas is no well-formed tree.
func (a Assumptions) validate(formulas ...*exprtree.Expr) error {
	for _, e := range formulas {
		if err := function.CheckValue(e); err != nil {
			return err
		}
	}
	for _, c := range a.Conditions {
		if err := function.CheckCondition(c); err != nil {
			return err
		}
	}
	return nil
}

// withBudget returns a domain as the prover takes it.
func withBudget(d sorts.Domain, budget int) series.Domain {
	return series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: budget}
}

// listAssumptions returns what a result on the formulas assumes: the domain, the integers that limits run over, and what the prover added.
func listAssumptions(d sorts.Domain, added []string, formulas ...*exprtree.Expr) []string {
	return distinct(sorts.Strings(append(d.Hypotheses(), d.OfLimits(formulas...)...)), added)
}

// distinct joins lists of texts, and leaves out repeats.
func distinct(lists ...[]string) (out []string) {
	for _, text := range slices.Concat(lists...) {
		if !slices.Contains(out, text) {
			out = append(out, text)
		}
	}
	return out
}

// conventions returns those on which the meaning of the formulas may rest.
func conventions(formulas ...*exprtree.Expr) (notes []string) {
	symbolic := func(es ...*exprtree.Expr) bool { return len(exprtree.Free(es...)) > 0 }
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		var note string
		switch e.Op() {
		case exprtree.Sum:
			if symbolic(e.Args()[1:]...) && e.Arg(2).Op() != exprtree.Infinity {
				note = "a sum whose upper bound is below its lower bound is 0"
			}
		case exprtree.Div:
			for f := range e.Arg(1).All() {
				if f.Op() == exprtree.Factorial && f.Arg(0).Has(exprtree.Neg) {
					note = "1/n! is 0 for a negative integer n"
				}
			}
		case exprtree.Pow:
			if e.Arg(0).Is(0) {
				note = "0^0 is 1"
			}
		case exprtree.Binomial:
			note = "binomial(n, k) is n(n-1)...(n-k+1)/k!, and 0 for k < 0"
		case exprtree.Laplace, exprtree.InverseLaplace:
			note = "transforms are one-sided, from just before 0"
		}
		if note != "" {
			notes = distinct(notes, []string{note})
		}
	}
	return notes
}
