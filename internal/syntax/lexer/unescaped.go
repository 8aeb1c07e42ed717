package lexer

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

const (
	shortestWord = 3 // letters; fewer are as likely to be a product
	mostFactors  = 2 // letters before the name of a function in one run, as in 2abcos(x)
)

// SpellOut finds, in raw tokens, the names of functions that lack their backslash: sin(x), Var[X].
// TeX sets them as products of letters, which no author means.
func SpellOut(raw []token.Token) []token.Token {
	out := make([]token.Token, 0, len(raw))
	for i := 0; i < len(raw); {
		end := i + LetterRun(raw[i:])
		if end == i {
			out, i = append(out, raw[i]), i+1
			continue
		}
		start := end
		if end-i > 1 && !inFont(raw[:i]) && end < len(raw) && !raw[end].Closes() {
			start = end - functionSuffix(raw[i:end], raw[end].Is("(") || raw[end].Calls("left"))
		}
		out = append(out, raw[i:start]...)
		if start < end {
			span := exprtree.Span{Start: raw[start].Span.Start, End: raw[end-1].Span.End}
			out = append(out, token.Token{Kind: token.Word, Text: token.Compact(raw[start:end]), Span: span, Spaced: raw[start].Spaced, Unescaped: true})
		}
		i = end
	}
	return out
}

// LetterRun returns how many of the first tokens are Latin letters that touch each other in the source.
func LetterRun(tokens []token.Token) int {
	n := 0
	for n < len(tokens) && tokens[n].Kind == token.Name && len(tokens[n].Text) == 1 && (n == 0 || tokens[n].Span.Start == tokens[n-1].Span.End) {
		n++
	}
	return n
}

// inFont reports whether the tokens end where the argument of a font begins.
func inFont(before []token.Token) bool {
	n := len(before)
	return n > 1 && before[n-1].Is("{") && IsFont(before[n-2]) || n > 0 && before[n-1].Calls("rm")
}

// functionSuffix returns the length of the name of a function that ends a run of letters, or 0.
//
// Authors drop the backslash from LaTeX's own operators in any position. Another name is taken only
// as a whole run before a bracket, so that a new function captures nobody's product of letters.
func functionSuffix(run []token.Token, bracketed bool) int {
	letters := token.Compact(run)
	for factors := range min(mostFactors+1, len(letters)-1) {
		if word := letters[factors:]; isCommonOperator(word) {
			return len(word)
		}
	}
	if _, known := vocabulary.Function(letters); known && bracketed && len(letters) >= shortestWord {
		return len(letters)
	}
	return 0
}

// isCommonOperator reports whether a word is a statistic, or spells a function that LaTeX has an operator for.
func isCommonOperator(word string) bool {
	f, known := vocabulary.Function(word)
	if !known || word != strings.ToLower(word) {
		return vocabulary.IsStatistic(word)
	}
	return vocabulary.IsOperator(word) && word == vocabulary.Typeset(f) || vocabulary.IsOperator(f.Name) && len(word) >= shortestWord
}
