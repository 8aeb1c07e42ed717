package proof

// The rules of inequalities, approximations and orders of growth.
const (
	Signs Rule = iota + 200
	Combination
	Orthant
	Elimination
	Decomposition
	NoPoint
	Factors
	Squaring
	Logarithms
	Exponentials
	Tangents
	Enclosure
	Monotony
	Concavity
	Descent
	Members
	ClosedForm
	IntegralTest
	Finite
	Digits
	Growth
)

// orderRuleName returns that of a rule from Signs on.
func orderRuleName(r Rule) string {
	return [...]string{
		"signs of terms and factors",
		"a sum of squares and of products of the assumptions",
		"a substitution that leaves no negative coefficient",
		"discriminants, and bounds put in for variables",
		"root isolation and cylindrical decomposition",
		"no point meets the assumptions",
		"the sign of each factor",
		"raising both sides to a power",
		"logarithms of both sides",
		"exponentials of both sides",
		"tangents of exp and log, and bounds of sines, cosines and binomial coefficients",
		"enclosures",
		"the sign of the derivative, and the limit at one end",
		"the derivative falls, so the least value is at an end",
		"a sequence that falls to its limit",
		"comparison term by term",
		"closed form",
		"comparison of a sum with an integral",
		"it has a value",
		"agreement to the digits shown",
		"the limit of a quotient",
	}[r-Signs]
}
