package parser

import (
	"iter"
	"math/bits"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// An Ambiguity is a set of spellings that have two readings.
type Ambiguity uint32

// The ambiguous spellings. Each comment gives the usual reading, then the other.
const (
	slashScope      Ambiguity = 1 << iota // 1/2x: (1/2)x, or 1/(2x)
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
	variableList                          // diff(f, x, a): an order or a point, or a second variable
	limitSide                             // limit(f, x, 0) from SymPy: from above, or from both sides
	integralScope                         // ∫ f dx ∫ g(x) dy: iterated, or a product

	// SpecialFunction is a name before a bracket that is read as usual, or else as any function. Its author
	// may mean a particular one, such as ζ, that is not known here. So no counterexample refutes the claim.
	SpecialFunction
)

// Naming is the ambiguities in which a letter may name something of the author's own.
const Naming = application | piName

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
	"braces around a sum are not printed",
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
	"it may name a function that is not known here",
}

// Texts describes each ambiguity in the set.
func (a Ambiguity) Texts() []string {
	var texts []string
	for ; a != 0; a &= a - 1 {
		texts = append(texts, ambiguityTexts[bits.TrailingZeros32(uint32(a))])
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
	Functions map[string]bool // names that are applied to the bracket after them
	Symbols   map[string]bool // names that stand for values, and so are neither functions nor another system's constants
	Doubtful  map[string]bool // names for which the opposite is possible too
	Sequences map[string]bool // names whose subscripts are indices; those that a formula shows itself are added
	Steps     map[string]bool // names that are the unit step, if they are customary for it
	Variables []string        // candidates, best first, for a variable that a bar or integral leaves unstated
	Other     Ambiguity       // the spellings that get their other reading
	Document  bool            // the notation is a document's, not one typed for this tool
}

// A Reading is a formula as it was read.
type Reading struct {
	Expr      *exprtree.Expr
	Notes     []string // what the reader took for granted
	Ambiguous Ambiguity
}

// Usage records how the names in some tokens are used.
type Usage struct {
	Bare      map[string]bool // with no bracket after it
	Bracketed map[string]bool // before a round bracket
	Applied   map[string]bool // before a bracket that would be needless in a product: f(x), g(x, y)
	Sequences map[string]bool // with a subscript that is computed or summed over; "x[" for one like x[k]
	Delayed   map[string]bool // before "(t −"
	Variables []string        // the variables of integration, last first
}

// Survey finds how names are used, without parsing.
func Survey(tokens []token.Token) Usage {
	u := Usage{Bare: map[string]bool{}, Bracketed: map[string]bool{}, Applied: map[string]bool{}, Sequences: map[string]bool{},
		Delayed: map[string]bool{}}
	indices := summationIndices(tokens)
	for i, t := range tokens {
		if t.Kind != token.Name {
			continue
		}
		rest := tokens[i+1:]
		if t.Text == "d" && len(rest) > 0 && rest[0].Kind == token.Name {
			u.Variables = append(u.Variables, rest[0].Text)
		}
		name := t.Text
		if rest = skipPrimes(rest); len(rest) > 1 && rest[0].Is("_") {
			var sub []token.Token
			sub, rest = token.Argument(rest[1:min(len(rest), surveyWindow)])
			if isIndex(sub, indices) {
				u.Sequences[name] = true
			}
			name += "_" + subscriptText(sub)
		}
		if len(rest) > 2 && rest[0].Is("[") && rest[2].Is("]") && name != "E" && (len(rest) == 3 || !rest[3].Is("_", "^")) {
			u.Sequences[name+"["] = true
		}
		if rest = skipPrimes(rest); len(rest) < 3 || !rest[0].Is("(") || holdsItself(t, rest) {
			u.Bare[name] = true
			continue
		}
		u.Bracketed[name] = true
		if rest[1].Text == "t" && rest[2].Is("-") {
			u.Delayed[name] = true
		}
		if end := token.Matching(rest[:min(len(rest), surveyWindow)], 0); end > 0 && needless(rest[1:end]) {
			u.Applied[name] = true
		}
	}
	slices.Reverse(u.Variables)
	return u
}

// surveyWindow bounds how far Survey looks ahead of a name, which keeps it linear.
const surveyWindow = 64

func skipPrimes(tokens []token.Token) []token.Token {
	for len(tokens) > 0 && tokens[0].Is("'") {
		tokens = tokens[1:]
	}
	return tokens
}

// holdsItself reports whether the bracket after a name has that name as a term, as in x(1 − x), which no function's has.
func holdsItself(name token.Token, bracket []token.Token) bool {
	inside := bracket[:max(token.Matching(bracket[:min(len(bracket), surveyWindow)], 0), 0)]
	for i, t := range inside {
		if t.Kind == token.Name && t.Text == name.Text && !bracket[i+1].Is("(", "'", "_") {
			return true
		}
	}
	return false
}

// needless reports whether a product would have no use for brackets around these tokens.
func needless(inside []token.Token) bool {
	if len(inside) > 2 && inside[1].Is("_") {
		_, rest := token.Argument(inside[2:])
		return len(rest) == 0 || rest[0].Is(",", ";", "|")
	}
	if len(inside) > 2 && inside[0].Text == "e" && inside[1].Is("^") {
		_, rest := token.Argument(inside[2:])
		return len(rest) == 0
	}
	return len(inside) == 1 || slices.ContainsFunc(inside, func(t token.Token) bool { return t.Is(",", ";") })
}

// isIndex reports whether a subscript is an expression rather than a label.
func isIndex(sub []token.Token, indices map[string]bool) bool {
	for i, t := range sub {
		computed := t.Is("+", "-") && i > 0 && i+1 < len(sub) && (sub[i+1].Kind == token.Number || sub[i-1].Kind == token.Number)
		if computed || t.Kind == token.Name && indices[t.Text] && len(sub) <= 3 {
			return true
		}
	}
	return false
}

// summationIndices returns the names that sums, products and ellipses may run over.
func summationIndices(tokens []token.Token) map[string]bool {
	indices := map[string]bool{}
	for i, t := range tokens {
		rest := tokens[i+1 : min(len(tokens), i+surveyWindow)]
		switch {
		case t.Calls("sum") || t.Calls("prod"):
			for len(rest) > 1 && rest[0].Is("_", "^") {
				var script []token.Token
				script, rest = token.Argument(rest[1:])
				for _, t := range script {
					indices[t.Text] = true
				}
			}
		case t.Is(token.Ellipsis):
			for j, t := range rest {
				if t.Is("_") && j+1 < len(rest) {
					indices[rest[j+1].Text] = true
				}
			}
		case t.Is(",") && len(rest) > 1 && rest[1].Is(","): // sum(f, k, lo, hi)
			indices[rest[0].Text] = true
		}
	}
	return indices
}

// subscriptText spells a subscript that is a label, in letters and digits alone.
func subscriptText(sub []token.Token) string {
	var text []byte
	for _, t := range sub {
		switch {
		case t.Is("+"):
			text = append(text, "plus"...)
		case t.Is("-"):
			text = append(text, "minus"...)
		case t.Is(",", token.DigitComma):
			text = append(text, 'c')
		case t.Is("/"):
			text = append(text, "over"...)
		case t.Is(token.Star):
			text = append(text, "star"...)
		default:
			for _, b := range []byte(t.Text) {
				if vocabulary.IsLetter(b) || vocabulary.IsDigit(b) {
					text = append(text, b)
				}
			}
		}
	}
	return string(text)
}
