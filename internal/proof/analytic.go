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
	PrincipalLogarithm
	RationalSeries
	PowerSeries
	Cancellation
	LocallyConstant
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
		"principal logarithm of a product or a power",
		"series of rational terms, by partial fractions",
		"power series of a function",
		"cancellation, with exponentials, logarithms and special functions as unknowns",
		"a sum of logarithms is a multiple of 2πi, and has no jump",
	}[r-IdentityTheorem]
}
