package parser

import (
	"iter"
	"math/bits"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// An Ambiguity is a set of spellings that have two readings.
type Ambiguity uint64

// The ambiguous spellings. Each comment gives the usual reading, then the other.
const (
	SlashScope      Ambiguity = 1 << iota // 1/2x: (1/2)x, or 1/(2x)
	argumentScope                         // \sin x/2: (sin x)/2, or sin(x/2)
	barScope                              // a + b|_0^1: b alone, or the sum
	derivativeScope                       // d/dx (f) g: the bracket, or the product
	mixedNumber                           // 2\frac12: a product, or 2½
	thousands                             // 1,000: a thousand, or one
	starProduct                           // f * g: a product, or a convolution
	sumScope                              // \sum_k a_k + b_k: the first term, or each that holds k
	application                           // f(x+1): as Options say, or the other way
	commonLog                             // \log: base e, or 10
	binaryLog                             // \log: base e, or 2
	stepName                              // u(t): the unit step if Options say so, or else any function
	imaginaryName                         // i: a symbol, or √−1
	eulerName                             // e: Euler's number, or a symbol
	braceScope                            // {a+b}c: a group, or a + bc as it is printed
	scientific                            // 2e-3 in LaTeX: 2e − 3, or 0.002
	barVariable                           // [xy]_0^1: the first candidate for its variable, or the second
	productScope                          // \prod_k a_k b: each factor, or only those up to the last that holds k
	exclamation                           // x!, last of all: a factorial, or the end of a sentence
	factorialScope                        // 2n!: 2·n!, or (2n)!
	integralOrder                         // ∫∫ f dx dy: the last differential goes with the first integral, or the first does
	piName                                // π: the constant, or a symbol
	inversePower                          // \sin^{-1} x: the inverse function, or the reciprocal
	branch                                // arccot x: the table's range, or that of other textbooks
	letterProduct                         // asin(x) in LaTeX: a·sin x, or arcsin x
	constantName                          // E, I: symbols, or e and √−1
	variableList                          // diff(f, x, a): an order, a point or a bound, or a second variable
	limitSide                             // limit(f, x, 0) from SymPy: from above, or from both sides
	integralScope                         // ∫ f dx ∫ g(x) dy: iterated, or a product
	infixScope                            // a + b ∧ c, a + b mod c: the operator binds more tightly than +, or less
	ownMeaning                            // ∧, δ_{ij}, {x} in a document: the usual operation, or one of the author's own
	negativeSign                          // (x)⁻ in a document: max(−x, 0), or min(x, 0)
	naturalZero                           // ℕ, ℝ₊: with 0, or without
	wholeLine                             // ∫ f dx: an antiderivative, or the integral over ℝ
	secondIndex                           // Σ_{i≠j}: over i and j, or over i alone
	extraction                            // [x^n] f in a document: a coefficient, or a product
	twoSided                              // 𝒵{x[n]}: from n = 0, or over all integers
	congruent                             // a = b mod m: the remainder of b, or a congruence
	parametrization                       // Gam(x; a, b): a rate or a variance, or a scale or a deviation
	increment                             // Δx in a document: one symbol, or a product
	signLabel                             // x₊ in a document: a name, or the positive part of x
	fractionalPart                        // {x}: a bracket, or the fractional part
	backwardRange                         // Sum(f, (k, n, 0)): empty where it runs backwards, or as SymPy has it
	transposeLetter                       // A^T, A^t: a transpose or a power, whichever is likelier, or the other
	bernoulliSign                         // bernoulli(1): 1/2, as SymPy has it, or −1/2

	// BookLetter is a letter in a claim that is read as usual, or else as the special function that books print so.
	BookLetter

	// SpecialFunction is a name before a bracket that is read as usual, or else as any function. Its author
	// may mean a particular one, such as ζ, that is not known here. So no counterexample refutes the claim.
	SpecialFunction
)

// Naming is the ambiguities in which a letter may name something of the author's own.
const Naming = application | piName | ownMeaning

var ambiguityTexts = [...]string{
	"a product after / may or may not belong to the denominator",
	"it is unclear where the argument of a function without brackets ends",
	"an evaluation bar may cover the last term or the whole sum",
	"a derivative may cover its bracket or the whole product",
	"a whole number before a fraction may be a factor or a mixed number",
	"a comma in a number may mark thousands or decimals",
	"* may be a product or a convolution",
	"a sum may cover one term or each that holds its index",
	"a name before a bracket may be a function or a factor",
	"log may have base 10",
	"the logarithm may have base 2",
	"a function may or may not be the unit step",
	"i may be the imaginary unit",
	"e may be a symbol",
	"braces around a sum or a product are not printed",
	"e between digits may be Euler's number or mark a power of ten",
	"the variable of an evaluation is not stated",
	"a product may or may not cover the factors after the last that holds its index",
	"a last ! may end the sentence",
	"a factorial may or may not cover the number before it",
	"the differentials may stand in the order of their integrals",
	"pi may be a symbol",
	"a superscript -1 may mean the inverse function or the reciprocal",
	"textbooks differ on the range of an inverse function",
	"a letter before a function without its backslash may be a factor or a part of its name",
	"E may be Euler's number, and I the imaginary unit",
	"a symbol after the variable may be a second variable",
	"SymPy takes a limit from above, unless it is told otherwise",
	"two integrals side by side may be iterated or multiplied",
	"an operator may bind more or less tightly than +",
	"a sign may have a meaning of the author's own",
	"authors differ on the sign of a negative part",
	"authors differ on whether a set holds 0",
	"an integral without limits may be over the whole line",
	"a sum over a condition on two indices may run over both or over one",
	"a power in square brackets may take a coefficient or be a factor",
	"a z-transform may be one-sided or two-sided",
	"mod may give a remainder or mark a congruence",
	"authors differ on the parameters of this distribution",
	"Delta before a letter may be a part of its name or a factor",
	"a sign as a subscript may be a label or take the positive or negative part",
	"braces may be a bracket or take the fractional part",
	"a range may run backwards, which SymPy and Maple do not take as empty",
	"a superscript T or t may be a transpose or a power",
	"authors differ on the sign of the Bernoulli number B₁",
	"a letter may name a special function; write the function's name if it does",
	"it may name a function that is not known here",
}

// Texts describes each ambiguity in the set.
func (a Ambiguity) Texts() []string {
	var texts []string
	for ; a != 0; a &= a - 1 {
		texts = append(texts, ambiguityTexts[bits.TrailingZeros64(uint64(a))])
	}
	return texts
}

// Others yields the other readings to try: each ambiguity alone, then all together.
func (a Ambiguity) Others() iter.Seq[Ambiguity] {
	return func(yield func(Ambiguity) bool) {
		for rest := a; rest != 0; rest &= rest - 1 {
			if !yield(rest & -rest) {
				return
			}
		}
		if a&(a-1) != 0 {
			yield(a)
		}
	}
}

// Options tell the parser what is known about a formula's surroundings.
type Options struct {
	Functions  map[string]bool      // names that are applied to the bracket after them
	Symbols    map[string]bool      // names that stand for values, and so are neither functions nor another system's constants
	Integers   map[string]bool      // names that are declared integers, and so may be the order of a derivative
	Doubtful   map[string]bool      // names for which the opposite is possible too
	Sequences  map[string]bool      // names whose subscripts are indices; those that a formula shows itself are added
	Special    map[string]bool      // letters and words that name the special function that books print so: J, zeta, Re
	Steps      map[string]bool      // names that are the unit step, if they are customary for it
	Variables  []string             // candidates, best first, for a variable that a bar or integral leaves unstated
	Signatures map[string]Signature // of the functions that a document has just defined
	Other      Ambiguity            // the spellings that get their other reading
	Document   bool                 // the notation is a document's, not one typed for this tool

	// Matrices gives the sort of each name that is a matrix or a vector. In a document, linear algebra is read only if it is not nil.
	Matrices map[string]sorts.Sort
	Tuples   bool // a list in brackets is a vector, though no name in the formula is one

	Random     map[string]bool // names of random variables and events; in a document, E[…] or Pr(…) is read if it holds one
	Statistics bool            // E[…], P(…) and the like are read whatever they hold
	Normal     bool            // Φ and φ belong to the standard normal distribution
}

// A Reading is a formula as it was read.
type Reading struct {
	Expr      *exprtree.Expr
	Notes     []string // what the reader took for granted
	Ambiguous Ambiguity
}
