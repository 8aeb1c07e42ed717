package proof

// A Rule says how a step follows from those that it uses.
type Rule uint8

// The rules whose result the prover verifies by a computation of its own.
const (
	Derivative  Rule = iota // F′ = f
	Telescoping             // T(k) − T(k−1) = u(k), on the range of a sum
	Recurrence              // the difference of the sides is a combination of those at smaller integers
)

// The rules that put results together.
const (
	Algebra            Rule = iota + Recurrence + 1 // the laws of powers, factorials and elementary functions; terms leave a sum
	Substitution                                    // the steps used are put into one another
	Differentiation                                 // the sum, product and chain rules
	FundamentalTheorem                              // ∫ f = F(b) − F(a), where F′ = f and F is continuous on the range
	Linearity                                       // an integral is the sum of those of its terms, and over the parts of its range
	Termwise                                        // likewise, with a finite sum taken outside
	Ends                                            // [F] from a to b is F(b) − F(a)
	Transform                                       // a Laplace transform is its integral
	TelescopingSum                                  // the differences cancel, and generators remain
	SummationByParts                                // likewise, for a summand that holds an inner sum
	IndexShift                                      // the index is shifted or reversed
	Reordering                                      // two finite sums are exchanged
	Continuity                                      // the claim holds where a rule divides by 0, since it does all around
	Cases                                           // the claim, from its regions
	Induction                                       // the claim, from a recurrence and its initial values
	Lerch                                           // the sides are continuous, and have one Laplace transform
	Antiderivative                                  // the sides have one derivative and no jump, so a constant makes them equal
	IndefiniteIntegral                              // its derivative is the integrand, and the difference of its values the definite integral
	Constants                                       // the claim, for one choice of the constants of integration
	LinearExpectation                               // of a sum, with constants taken out, after the definitions of variance and probability
	Independence                                    // the expectation of a product of independent factors is the product of theirs
	Conditioning                                    // the definition of a conditional expectation
	Tower                                           // E[h·E[Z | G]] = E[h·Z], for a function h of G
	Distribution                                    // an expectation is a sum or an integral against a density
	Pointwise                                       // the sides are the expectations of formulas that are equal at each outcome
	ChangeOfVariable                                // the integrands or the terms agree under a map that takes one range onto the other
	MatrixAlgebra                                   // the laws of products, transposes, inverses, traces and determinants, with the assumed equations
	Entrywise                                       // matrices are equal, since their entries are
	Transitivity                                    // the ends of a chain
)

// The rules that rest on a formula whose result is not checked.
const (
	Limit Rule = iota + Transitivity + 1
	ImproperIntegral
	IntegralFormula
	Series
	Product
	TermwiseLaws
	BinomialTheorem
	IncompleteGamma
	HigherDerivative
	Convolution
	InverseTransform
	SumOfIndependent
	MomentFormula
	InverseByConvolution
)

// The rules of a proof that is given as one step.
const (
	TooLong   Rule = iota + InverseByConvolution + 1
	Unwritten      // writing it out met a bug
)

var ruleNames = [...]string{
	Derivative:           "derivative",
	Telescoping:          "telescoping term",
	Recurrence:           "recurrence",
	Algebra:              "algebra",
	Substitution:         "substitution",
	Differentiation:      "differentiation",
	FundamentalTheorem:   "fundamental theorem of calculus",
	Linearity:            "integral split into parts",
	Termwise:             "integration term by term",
	Ends:                 "values at the ends",
	Transform:            "definition of the transform",
	TelescopingSum:       "telescoping sum",
	SummationByParts:     "summation by parts",
	IndexShift:           "index shift or reversal",
	Reordering:           "exchange of sums",
	Continuity:           "algebra, extended by continuity",
	Cases:                "cases",
	Induction:            "induction",
	Lerch:                "Lerch's theorem",
	Antiderivative:       "equal derivatives and no jump",
	IndefiniteIntegral:   "definition of the indefinite integral",
	Constants:            "choice of the constants of integration",
	LinearExpectation:    "linearity of expectation",
	Independence:         "independence",
	Conditioning:         "conditional expectation",
	Tower:                "tower rule",
	Distribution:         "expectation by the distribution",
	Pointwise:            "equality at each outcome",
	SumOfIndependent:     "distribution of a sum of independent variables",
	MomentFormula:        "formula for the moments of a distribution",
	ChangeOfVariable:     "change of variable",
	MatrixAlgebra:        "matrix algebra",
	Entrywise:            "entry by entry",
	Transitivity:         "transitivity",
	Limit:                "limit",
	ImproperIntegral:     "limit of an antiderivative",
	IntegralFormula:      "formula for an integral",
	Series:               "limit of partial sums, or known series",
	Product:              "formula for a product",
	TermwiseLaws:         "laws of logarithms, products and cases, term by term",
	BinomialTheorem:      "binomial theorem",
	IncompleteGamma:      "incomplete gamma function as a sum",
	HigherDerivative:     "formula for a derivative of symbolic order",
	Convolution:          "convolution theorem",
	InverseTransform:     "inverse transform by partial fractions",
	InverseByConvolution: "inverse transform by partial fractions and convolution",
	Unwritten:            "one normal form; an internal error kept its steps from being written out",
	TooLong:              "one normal form, by steps too long to write out",
}

// IsFormula reports whether the rule rests on a formula whose result is not checked.
func (r Rule) IsFormula() bool { return r >= Limit && r < TooLong }

func (r Rule) String() string {
	if r >= Signs {
		return orderRuleName(r)
	}
	if r >= IdentityTheorem {
		return analyticRuleName(r)
	}
	if r >= PartialFractions {
		return integralRuleName(r)
	}
	if r.IsFormula() {
		return ruleNames[r] + " (no result check)"
	}
	return ruleNames[r]
}
