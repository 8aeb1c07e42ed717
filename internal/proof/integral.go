package proof

// The rules of definite integrals and transforms beyond elementary antiderivatives.
const (
	PartialFractions Rule = iota + 120
	Residues
	MellinTransform
	MellinConvolution
	TermwiseSeries
	SpecialAntiderivative
	ByParts
	Symmetry
	Periodicity
	Parameter
	Inversion
)

// integralRuleName returns that of a rule from PartialFractions on.
func integralRuleName(r Rule) string {
	return [...]string{
		"integration of a rational function, by partial fractions",
		"the residue theorem, with Jordan's lemma",
		"Mellin transform of a function, with logarithms as derivatives in an exponent",
		"Mellin convolution, as a Barnes integral",
		"integration of a series, term by term",
		"an antiderivative with special functions, and its limits at the ends",
		"integration by parts",
		"reflection of the range of an integral",
		"a geometric series over the periods of an integrand",
		"differentiation in a parameter, under the integral sign",
		"an inverse transform, which transforms back",
	}[r-PartialFractions]
}
