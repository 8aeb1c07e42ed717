package proof

// The rules of complex values and special functions.
const (
	IdentityTheorem Rule = iota + 150
	Definitions
	Contiguity
	SpecialValue
	Reflection
	Multiplication
	GaussDigamma
	Kummer
	RationalSeries
	PowerSeries
	Cancellation
	LogarithmOfOne
	Separation
	EqualDerivatives
	Wronskian
	TermRatio
	Closure
	InitialValues
	EulerSum
)

// analyticRuleName returns that of a rule from IdentityTheorem on.
func analyticRuleName(r Rule) string {
	return [...]string{
		"identity theorem, from the real line to the plane",
		"definition or representation of a function",
		"recurrence of a special function",
		"special value or symmetry of a function",
		"reflection formula",
		"multiplication formula",
		"Gauss's digamma theorem",
		"Kummer's transformation",
		"series of rational terms, by partial fractions",
		"power series of a function",
		"cancellation, with exponentials, logarithms and special functions as unknowns",
		"a logarithm of 1, whose enclosure holds no multiple of 2πi but 0",
		"an algebraic number that is smaller than any of its degree and height but 0",
		"equal derivatives on each interval, and one common value",
		"a Wronskian, or another relation between products of functions",
		"a sum or a product as a hypergeometric function or with Γ, by the ratio of its terms",
		"a linear recurrence or differential equation, by closure from those of the parts",
		"one linear differential equation, equal first terms of the expansions, and continuation along rays",
		"a series of harmonic numbers, by partial fractions and Euler's sums",
	}[r-IdentityTheorem]
}
