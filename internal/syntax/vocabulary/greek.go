package vocabulary

import "strings"

// greek lists the letters that have names, in the order of greekLetters. Π is varPi, since Pi is Mathematica's π.
var greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
	upsilon phi chi psi omega Gamma Delta Theta Lambda Xi varPi Sigma Upsilon Phi Psi Omega varepsilon vartheta varphi varrho ell hbar`)

var greekLetters = []rune("αβγδϵζηθικλμνξπρστυϕχψωΓΔΘΛΞΠΣΥΦΨΩεϑφϱℓℏ")

// GreekName returns the name of a letter, or "".
func GreekName(r rune) string {
	if r == 'µ' { // the micro sign
		r = 'μ'
	}
	for i, letter := range greekLetters {
		if letter == r {
			return greek[i]
		}
	}
	return ""
}

// GreekLetter returns the letter that has the given name, or 0.
func GreekLetter(name string) rune {
	for i, known := range greek {
		if known == name {
			return greekLetters[i]
		}
	}
	return 0
}
