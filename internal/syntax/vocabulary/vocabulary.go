// Package vocabulary holds the names that the lexer, the parser and the typesetter must agree on.
package vocabulary

import (
	"cmp"
	"strings"
	"sync"

	"example.org/verify/internal/function"
)

// Table returns the look-up for lines of the form "value: key key …". It gives ""
// for any other key. The map is built on first use, which keeps start-up short.
func Table(lines ...string) func(key string) string {
	entries := sync.OnceValue(func() map[string]string {
		out := make(map[string]string, 4*len(lines))
		for _, line := range lines {
			value, keys, _ := strings.Cut(line, ": ")
			for key := range strings.FieldsSeq(keys) {
				out[key] = value
			}
		}
		return out
	})
	return func(key string) string { return entries()[key] }
}

// Decorations gives the control sequence that prints each style.
var Decorations = []struct{ Style, Command, Mark string }{
	{"bf", "mathbf", ""}, {"bb", "mathbb", ""}, {"cal", "mathcal", ""}, {"scr", "mathscr", ""}, {"frak", "mathfrak", ""},
	{"bar", "bar", "¯"}, {"hat", "hat", "^"}, {"tilde", "tilde", "~"}, {"vec", "vec", "→"}, {"dot", "dot", "˙"}, {"ddot", "ddot", "¨"},
	{"check", "check", "ˇ"}, {"breve", "breve", "˘"},
}

// operators lists the words that LaTeX has a control sequence for, whether or not they are known as functions.
var operators = Table("operator: exp log ln lg sin cos tan cot sec csc sinh cosh tanh coth arctan arcsin arccos " +
	"min max lim Pr det gcd sup inf arg deg dim")

// IsOperator reports whether LaTeX has a control sequence for a word.
func IsOperator(word string) bool { return operators(word) != "" }

// IsStatistic reports whether a word is customary for an expectation, a variance or a probability.
func IsStatistic(word string) bool {
	switch word {
	case "E", "P", "V", "Pr", "Var", "Cov", "var", "cov", "Prob":
		return true
	}
	return false
}

// Function returns the function that a word spells. Case matters in a Greek letter alone: Delta is not delta.
func Function(word string) (*function.Function, bool) {
	f, ok := function.Named(word)
	if ok && GreekLetter(word) != 0 && word != f.Name && word != f.Typeset {
		return nil, false
	}
	return f, ok
}

// Typeset returns the word or Greek letter that LaTeX and MathML show for a function.
func Typeset(f *function.Function) string { return cmp.Or(f.Typeset, f.Name) }

var constructs = Table(
	"sum: sum summation", "product: product", "integrate: integrate integral", "diff: diff derivative", "limit: limit",
	"between: between", "laplace: laplace laplacetransform laplace_transform",
	"ilt: ilt inverselaplacetransform inverse_laplace_transform", "cases: cases", "piecewise: piecewise",
	"rational: rational", "gamma_regularized: gammaregularized", "log10: log10", "log2: log2",
)

// Construct returns the plain name of what a word spells, in any case, if that is written
// as a call and is no function of the table: a binder, a choice or an abbreviation. Otherwise it returns "".
func Construct(word string) string { return constructs(strings.ToLower(word)) }

// IsBuiltin reports whether a word spells a function or a construct.
func IsBuiltin(word string) bool {
	_, ok := Function(word)
	return ok || Construct(word) != ""
}

// IsLetter reports whether b is a Latin letter, which is what TeX and the plain syntax make words of.
func IsLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

// IsDigit reports whether b is a decimal digit.
func IsDigit(b byte) bool { return b >= '0' && b <= '9' }
