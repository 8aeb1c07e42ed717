package vocabulary

import (
	"slices"
	"strings"
)

// This file holds what custom says about a letter. The table of functions knows none of these by such a name.

var letterCustoms = Table(
	"special: zeta psi Psi Phi Gamma E",
	"function: f g h F G H O o calO W phi varphi beta gamma eta chi xi theta vartheta Theta Lambda Omega",
)

func base(name string) string {
	base, _, _ := strings.Cut(name, "_")
	return base
}

// NamesSpecial reports whether a letter, before a bracket, is nearly always one well-known function.
func NamesSpecial(name string) bool { return letterCustoms(base(name)) == "special" }

// NamesFunction reports whether a letter, before a bracket, is about as often a function as a factor.
func NamesFunction(name string) bool { return letterCustoms(base(name)) == "function" }

// NamesFamily reports whether a letter, with a subscript and a bracket, is customary for Bessel functions or a family of polynomials.
func NamesFamily(letter string) bool {
	return slices.Contains([]string{"B", "C", "I", "J", "K", "L", "P", "Q", "T", "U", "Y", "He", "j", "u"}, letter)
}

// NamesSequence reports whether a letter, with a subscript, is customary for one sequence, as F is for Fibonacci's.
func NamesSequence(letter string) bool {
	return slices.Contains([]string{"B", "C", "D", "E", "F", "H", "L", "P", "S", "T", "U", "p"}, letter)
}

// NamesStep reports whether a name is one that is commonly given to the unit step.
func NamesStep(name string) bool {
	return slices.Contains([]string{"u", "H", "theta", "U", "calU", "scrU"}, name)
}
