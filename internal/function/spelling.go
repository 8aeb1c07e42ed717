package function

import (
	"strings"

	"example.org/verify/exprtree"
)

// A Letter is how a special function is printed in books: a symbol with so many of its first arguments
// below it, and so many of the next above it in brackets. Any others follow in a bracket, as in Lₙ^(α)(x).
type Letter struct {
	Symbol     string
	Sub, Super int
}

// Lettered returns the function of so many arguments that is printed so.
func Lettered(l Letter, arity int) (*Function, bool) {
	for _, f := range table().byLetter[l.Symbol] {
		if f.Letter == l && f.Arity == arity {
			return f, true
		}
	}
	return nil, false
}

// IsLetter reports whether some function is printed with the given symbol.
func IsLetter(symbol string) bool { return table().byLetter[symbol] != nil }

// A translation is a call that is no record's with the same arguments.
type translation struct {
	spellings string // parted by spaces. One that ends in [ or ( means this only before that bracket.
	params    string
	meaning   Formula
}

var translations = [...]translation{
	{"E1 expintegral_e1", "z", "expint(1, z)"},
	{"trigamma", "z", "polygamma(1, z)"},
	{"dilog(", "z", "polylog(2, 1 - z)"},
	{"BernoulliB bern", "n", "bernoulli(n, 0)"},
	{"bernpoly", "z n", "bernoulli(n, z)"},
	{"beta_incomplete", "a b z", "betainc(a, b, 0, z)"},
	{"beta_incomplete_regularized", "a b z", "betainc_regularized(a, b, 0, z)"},
	{"Beta[", "z a b", "betainc(a, b, 0, z)"},
	{"Beta[", "x z a b", "betainc(a, b, x, z)"},
	{"BetaRegularized", "z a b", "betainc_regularized(a, b, 0, z)"},
	{"BetaRegularized", "x z a b", "betainc_regularized(a, b, x, z)"},
	{"ArcTan[", "x y", "atan2(y, x)"},
	{"arctan(", "y x", "atan2(y, x)"},
	{"Hypergeometric0F1", "b z", "hyp0f1(b, z)"},
	{"Hypergeometric1F1 KummerM kummer_m", "a b z", "hyp1f1(a, b, z)"},
	{"Hypergeometric2F1", "a b c z", "hyp2f1(a, b, c, z)"},
	{"EllipticK[", "m", "elliptic_k(m)"},
	{"EllipticE[", "m", "elliptic_e(m)"},
	{"EllipticF[", "z m", "elliptic_f(z, m)"},
	{"EllipticE[", "z m", "elliptic_e(z, m)"},
	{"ProductLog generalized_lambert_w", "n z", "LambertW(z, n)"},
	{"EllipticF(", "z k", "elliptic_f(asin(z), k^2)"},
	{"EllipticE(", "z k", "elliptic_e(asin(z), k^2)"},
	{"EllipticK(", "k", "elliptic_k(k^2)"}, // Maple's take the modulus
	{"EllipticE(", "k", "elliptic_e(k^2)"},
	{"jn SphericalBesselJ spherical_bessel_j", "n z", "sqrt(pi/2)*besselj(n + 1/2, z)/sqrt(z)"},
	{"yn SphericalBesselY spherical_bessel_y", "n z", "sqrt(pi/2)*bessely(n + 1/2, z)/sqrt(z)"},
	{"catalan CatalanNumber", "n", "4^n*gamma(n + 1/2)/(sqrt(pi)*gamma(n + 2))"},
}

// Apply returns what a word makes of the arguments in a bracket, which is "(" or "[", or nil if it spells no special function of so many.
func Apply(word, bracket string, args ...node) *exprtree.Expr {
	if f, ok := Spelled(word, len(args)); ok && f.special {
		return f.Call(args...)
	}
	for _, t := range table().translations[word] {
		if len(strings.Fields(t.params)) == len(args) && t.takes(word, bracket) {
			return t.meaning.With(t.params, args...)
		}
	}
	return nil
}

func (t translation) takes(word, bracket string) bool {
	list := " " + t.spellings + " "
	return strings.Contains(list, " "+word+" ") || strings.Contains(list, " "+word+bracket+" ")
}

// SpellsSpecial reports whether a word spells a special function or a constant, with some number of arguments.
func SpellsSpecial(word string) bool {
	_, _, isHypergeometric := HypergeometricShape(word)
	return isHypergeometric || table().special[word] != nil || table().translations[word] != nil
}
