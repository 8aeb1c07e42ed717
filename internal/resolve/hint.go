package resolve

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/token"
)

// This file finds, in the tokens of a formula, the hints at what kind of thing its letters are.

// declaredIntegers returns the names before "∈ ℤ" or "∈ ℕ".
func declaredIntegers(tokens []token.Token) (names []string) {
	for i, t := range tokens[:max(len(tokens)-1, 0)] {
		if set := tokens[i+1].Text; !t.Is("∈") || !slices.Contains([]string{"bbZ", "bbN", "bfZ", "bfN", "Z", "N"}, set) {
			continue
		}
		for k := i - 1; k >= 0 && tokens[k].Kind == token.Name; k -= 2 {
			if names = append(names, tokens[k].Text); !spells(tokens, k-1, ",") {
				break
			}
		}
	}
	return names
}

func hasMatrix(tokens []token.Token) bool {
	for i, t := range tokens {
		isVector := t.Kind == token.Name && (strings.HasPrefix(t.Text, "bf") || strings.HasPrefix(t.Text, "vec"))
		isMatrixCommand := strings.HasSuffix(t.Text, "matrix}") || t.Calls("top") || t.Text == "det"
		if isVector || isMatrixCommand || isTranspose(tokens, i) {
			return true
		}
	}
	return false
}

// isTranspose reports whether the token with index i is a superscript T, and no upper bound or exponent of a number.
func isTranspose(tokens []token.Token, i int) bool {
	isSuperscript := spells(tokens, i-1, "^", "T") || spells(tokens, i-2, "^", "{", "T", "}")
	return isSuperscript && !slices.ContainsFunc(tokens[max(i-8, 0):i], func(t token.Token) bool { return t.Is("_") || t.Kind == token.Number })
}

// inverses counts the letters with the exponent −1.
func inverses(tokens []token.Token) (n int) {
	for i, t := range tokens {
		if t.Kind == token.Name && spells(tokens, i+1, "^", "{", "-", "1", "}") {
			n++
		}
	}
	return n
}

// namesPi reports whether π has a subscript, is given a value, or is taken from 1 as a probability is.
func namesPi(tokens []token.Token) bool {
	for i := range len(tokens) - 1 {
		if spells(tokens, i, "pi", "_") || spells(tokens, i-2, "1", "-", "pi") {
			return true
		}
	}
	return spells(tokens, 0, "pi", "=")
}
