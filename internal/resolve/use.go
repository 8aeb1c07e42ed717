package resolve

import (
	"maps"
	"slices"
	"strings"

	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file finds what the uses of a letter suggest.

// readUses records what the uses of the letters of a formula suggest.
func (in *Info) readUses(c *clause, tokens []token.Token) {
	found := parser.SortsByUse(tokens)
	for _, name := range slices.Sorted(maps.Keys(found)) {
		n := aVector
		if found[name] == sorts.Matrix {
			n = aMatrix
		}
		in.suggest(c, name, n, "it is transposed, or has a determinant or a trace,")
	}
	hasHorizon := usesT(tokens)
	for i, t := range tokens {
		switch {
		case t.Kind == token.Name && !hasHorizon && isTransposed(tokens, i):
			n := aVector
			if vocabulary.IsCapital(t.Text) {
				n = aMatrix
			}
			in.suggest(c, t.Text, n, "it seems to be transposed")
		case t.Calls("cup") || t.Calls("cap") || t.Calls("setminus"):
			for _, operand := range tokens[max(i-1, 0):min(i+2, len(tokens))] {
				if operand.Kind == token.Name && setNames(operand.Text) == "" && !spells(tokens, i-2, "_", operand.Text) && !spells(tokens, i-2, "^", operand.Text) {
					in.suggest(c, operand.Text, aSet, "it stands in a union or an intersection")
				}
			}
		case isMoment(tokens, i):
			in.readMoment(c, tokens[i+1:min(len(tokens), i+longestMoment)])
		}
	}
}

// spells reports whether the tokens from index i on have the given texts.
func spells(tokens []token.Token, i int, texts ...string) bool {
	return i >= 0 && i+len(texts) <= len(tokens) &&
		slices.EqualFunc(tokens[i:i+len(texts)], texts, func(t token.Token, text string) bool { return t.Text == text })
}

// usesT reports whether T stands anywhere but as a whole superscript, so that it is a number.
func usesT(tokens []token.Token) bool {
	for i, t := range tokens {
		if t.Kind == token.Name && t.Text == "T" && !spells(tokens, i-1, "^") && !spells(tokens, i-2, "^", "{", "T", "}") {
			return true
		}
	}
	return false
}

// isTransposed reports whether a letter has a superscript T that is followed by a factor, as no power of a discount factor need be.
func isTransposed(tokens []token.Token, i int) bool {
	next := i + 3
	if spells(tokens, i+1, "^", "{", "T", "}") {
		next += 2
	} else if !spells(tokens, i+1, "^", "T") {
		return false
	}
	isBound := i > 0 && tokens[i-1].Is("_", "=")
	return !isBound && tokens[i].Text != "e" && (vocabulary.IsCapital(tokens[i].Text) || next < len(tokens) && tokens[next].Kind == token.Name)
}

const longestMoment = 24 // tokens

// isMoment reports whether an expectation, a variance or a covariance starts at an index.
func isMoment(tokens []token.Token, i int) bool {
	t := tokens[i]
	if i+1 == len(tokens) || !tokens[i+1].Is("[", "(", token.OpenSet) || t.Text == "P" || strings.HasPrefix(t.Text, "Pr") {
		return false
	}
	return t.Kind == token.Word && vocabulary.IsStatistic(t.Text) || t.Kind == token.Name && t.Text == "E" && tokens[i+1].Is("[")
}

// readMoment records that a name is random if it is the whole argument of a moment, or the base of it.
func (in *Info) readMoment(c *clause, tokens []token.Token) {
	end := token.Matching(tokens, 0)
	if end < 0 {
		return
	}
	for _, argument := range splitAt(splitAt(tokens[1:end], "|")[0], ",") {
		power := splitAt(argument, "^")
		if len(power) > 1 && !isNumeral(power[1]) { // in E[e^X] it is the exponent that is random
			continue
		}
		for _, s := range subjectsOf(power[0]) {
			if !s.applied {
				in.suggest(c, s.key(), aRandom, "it has an expectation or a variance")
			}
		}
	}
}
