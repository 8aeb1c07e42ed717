// Package vocabulary holds the names that the lexer, the parser and the typesetter must agree on.
package vocabulary

import (
	"strings"
	"sync"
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
}

// Operators lists the functions that LaTeX has a control sequence for.
var Operators = Table("operator: exp log ln lg sin cos tan cot sec csc sinh cosh tanh coth arctan arcsin arccos " +
	"min max lim Pr det gcd sup inf arg deg dim")

// Statistics lists the operators whose value is opaque: E[X].
var Statistics = []string{"E", "P", "V", "Pr", "Var", "Cov", "var", "cov", "Prob"}

// builtins gives the plain name of each function, by its other spellings in
// LaTeX, SymPy, Maxima and Mathematica. Case does not matter.
var builtins = Table(
	"exp: exp", "log: log ln lg", "sqrt: sqrt", "abs: abs", "sin: sin sen", "cos: cos", "tan: tan tg",
	"cot: cot", "sec: sec", "csc: csc", "coth: coth", "sinh: sinh senh", "cosh: cosh", "tanh: tanh",
	"asin: asin arcsin arcsen", "acos: acos arccos", "asinh: asinh arcsinh arsinh",
	"atan: atan arctan arctg", "erf: erf", "erfc: erfc", "min: min", "max: max",
	"factorial: factorial", "binomial: binomial", "gamma: gamma", "gamma_regularized: gammaregularized",
	"gamma_lower: gamma_lower lowergamma gamma_incomplete_lower", "gamma_upper: gamma_upper uppergamma gamma_incomplete",
	"heaviside: heaviside heavisidetheta unitstep unit_step hstep", "delta: delta diracdelta",
	"sum: sum summation", "product: product", "integrate: integrate integral", "diff: diff derivative", "limit: limit",
	"between: between", "laplace: laplace laplacetransform laplace_transform",
	"ilt: ilt inverselaplacetransform inverse_laplace_transform", "cases: cases", "piecewise: piecewise", "rational: rational",
)

// Builtin returns the plain name of the function, binder or other call that a word spells, in any case.
func Builtin(word string) (string, bool) {
	name := builtins(strings.ToLower(word))
	return name, name != ""
}

// IsLetter reports whether b is a Latin letter, which is what TeX and the plain syntax make words of.
func IsLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

// IsDigit reports whether b is a decimal digit.
func IsDigit(b byte) bool { return b >= '0' && b <= '9' }
