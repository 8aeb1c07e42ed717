package markdown

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/verify/internal/syntax/vocabulary"
)

// This file tells formulas from prose, where a delimiter may also be a price sign or an escaped bracket.

// looksLikeMaths tells a formula from the prose between two prices. By Pandoc's rule it has no
// space at either end. MathJax allows that, so such a text passes too if it has no plain words,
// and so must one that starts with a digit.
func looksLikeMaths(text string) bool {
	if strings.TrimSpace(text) == "" {
		return false
	}
	amount, tight := vocabulary.IsDigit(text[0]), !isSpace(text[0]) && !isSpace(text[len(text)-1])
	switch {
	case tight && !amount:
		return true
	case strings.ContainsAny(text, `\^`):
		return tight || !hasPhrase(text)
	case amount && isSpace(text[len(text)-1]) && !strings.Contains(text, "="):
		return false
	case amount && (!tight || !strings.ContainsAny(text, "=<>+")):
		return longestWord(text) <= 1
	}
	return longestWord(text) <= longestProduct && (tight || !hasPhrase(text))
}

// longestProduct is the length of abc. A longer run of letters is more likely a word.
const longestProduct = 3

// plainWord returns the number of letters in a field that is a word, with any punctuation after it, or else 0.
func plainWord(field string) int {
	word := strings.TrimRight(strings.Trim(field, "*"), ",.:;!?")
	if strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) {
		return 0
	}
	return utf8.RuneCountInString(word)
}

func longestWord(text string) (longest int) {
	for field := range strings.FieldsSeq(text) {
		longest = max(longest, plainWord(field))
	}
	return longest
}

// hasPhrase reports whether three words follow each other outside braces. Differentials, as in dx dy dz, are too short to count.
func hasPhrase(text string) bool {
	braces, words, longest := 0, 0, 0
	for field := range strings.FieldsSeq(text) {
		if letters := plainWord(field); letters < 2 || braces > 0 {
			words, longest = 0, 0
		} else if words, longest = words+1, max(longest, letters); words >= 3 && longest >= 3 {
			return true
		}
		braces += strings.Count(field, "{") - strings.Count(field, "}")
	}
	return false
}

func hasTeXMark(text string) bool { return strings.ContainsAny(text, `\^=`) }

// isSentence reports whether a line is prose, and so no part of a display.
func isSentence(line string) bool {
	line, _, _ = strings.Cut(line, "%")
	line, _, _ = strings.Cut(line, "$$")
	line, _, _ = strings.Cut(line, `\]`)
	words, _, inlineMaths := strings.Cut(line, "$")
	return hasPhrase(line) || inlineMaths && !strings.Contains(words, "{") || !hasTeXMark(line) && !strings.ContainsAny(line, "&+{") && longestWord(line) > longestProduct
}

// isBracketedProse reports whether the text between two escaped brackets is a remark or a citation.
func isBracketedProse(text string) bool {
	if hasTeXMark(text) || strings.ContainsAny(text, "{<>+") {
		return false
	}
	return longestWord(text) > longestProduct || strings.ContainsAny(text, "$@") || strings.Contains(text, "](")
}

// startsFormula reports whether the text after a dollar sign has an equation or a command before any word.
func startsFormula(text string) bool {
	for field := range strings.FieldsSeq(text) {
		switch {
		case plainWord(field) > 1 || strings.ContainsAny(field, "`\""):
			return false
		case strings.Contains(field, "="), len(field) > 2 && field[0] == '\\' && vocabulary.IsLetter(field[1]):
			return true
		}
	}
	return false
}

// isInlineCode reports whether text starts with code that knitr or Quarto replaces by its value.
func isInlineCode(text string) bool {
	for _, start := range [...]string{"`r ", "`{r} ", "`{python} ", "`{julia} "} {
		if rest, ok := strings.CutPrefix(text, start); ok {
			return rest != "" && isAlphanumeric(rest[0])
		}
	}
	return false
}

// Equation returns the offset of the first formula with an equals sign that a text would hold if it were prose, or −1.
func Equation(text string) int {
	f := newFinder(text)
	for at := 0; at < len(text); {
		c := f.claim(at, len(text))
		if inside := text[c.inside.Start:c.inside.End]; c.kind == formula && strings.Contains(inside, "=") && !looksLikeCode(text, c) {
			return at
		}
		at = c.end
	}
	return -1
}

// looksLikeCode reports whether a formula's dollar signs are rather those of x$y = z$w or $x = $y.
func looksLikeCode(text string, c claim) bool {
	return c.start > 0 && isAlphanumeric(text[c.start-1]) || c.end < len(text) && isAlphanumeric(text[c.end])
}
