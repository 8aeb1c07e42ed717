package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file checks and trims the text of a formula before it is parsed.

// strayPercent finds a % that was hardly meant to drop the rest of its line.
func strayPercent(src string) error {
	for i := 1; i+1 < len(src); i++ {
		if src[i] != '%' || src[i-1] == '\\' {
			continue
		}
		comment, _, _ := strings.Cut(src[i+1:], "\n")
		if strings.TrimSpace(comment) != "" && (src[i-1] > ' ' || !strings.Contains(src, "\n") && strings.ContainsAny(comment, `=+\`)) {
			return &Error{Span: exprtree.Span{Start: i, End: i + 1}, Message: `in LaTeX % starts a comment; write \% for a percentage`}
		}
		i += len(comment)
	}
	return nil
}

// shallow refuses brackets that nest past the limit, before any work is spent on them.
func shallow(tokens []token.Token) error {
	depth := 0
	for _, t := range tokens {
		if t.Closes() {
			depth = max(depth-1, 0)
		} else if t.Opens() {
			depth++
			if err := limits.Check(float64(depth), limits.Nesting, "levels of nesting"); err != nil {
				return &Error{Span: t.Span, Message: err.Error(), Cause: err}
			}
		}
	}
	return nil
}

// balanced finds a brace without a partner, which would make an argument swallow the rest.
func balanced(raw []token.Token) error {
	var open []token.Token
	for _, t := range raw {
		if t.Is("{") {
			if open = append(open, t); len(open) > limits.Nesting {
				return shallow(open)
			}
		} else if t.Is("}") {
			if len(open) == 0 {
				return &Error{Span: t.Span, Message: `this "}" closes nothing`}
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return &Error{Span: open[len(open)-1].Span, Message: `this "{" is never closed`}
	}
	return nil
}

// standalone drops what comes along when a formula is copied out of a document:
// its delimiters, its alignment marks and the sentence's punctuation.
func standalone(tokens []token.Token) []token.Token {
	delimits := func(t token.Token) bool {
		return t.Is("$") || t.Kind == token.Command && (slices.Contains([]string{"[", "]", "(", ")"}, t.Text) ||
			strings.HasSuffix(t.Text, "{equation}") || strings.HasSuffix(t.Text, "{align}"))
	}
	inCases := 0
	tokens = slices.DeleteFunc(tokens, func(t token.Token) bool {
		if holdsRows(t, "begin") {
			inCases++
		} else if holdsRows(t, "end") {
			inCases--
		}
		return inCases == 0 && t.Is("&", token.NewRow, token.Wide)
	})
	for len(tokens) > 0 && delimits(tokens[0]) {
		tokens = tokens[1:]
	}
	for n := len(tokens); n > 0 && (delimits(tokens[n-1]) || tokens[n-1].Is(".", ",")); n-- {
		tokens = tokens[:n-1]
	}
	return tokens
}

// unescapedName finds a name of the plain syntax in LaTeX, where it would be a product of its letters: lambda^{2}, sqrt{x}.
func unescapedName(tokens []token.Token) error {
	countsWithI := summationIndices(tokens)["i"] // then pi may well be p·i
	var n int                                    // the letters of the run at i
	for i := 0; i < len(tokens); i += max(n, 1) {
		n = lexer.LetterRun(tokens[i:])
		isLabel := i > 0 && tokens[i-1].Is("_") || i > 1 && token.HasPrefix(tokens[i-2:], "_", "{")
		if n < 2 || isLabel {
			continue
		}
		word := token.Compact(tokens[i : i+n])
		isLetter := vocabulary.GreekLetter(word) != 0 && (n > 2 || word == "pi" && !countsWithI)
		isFunction := n > 2 && vocabulary.IsBuiltin(word) || namesMissingFunction(word) && (n > 2 || word[0] < 'a')
		if isLetter || isFunction && startsArguments(tokens[i+n:]) {
			return &Error{
				Span:    exprtree.Span{Start: tokens[i].Span.Start, End: tokens[i+n-1].Span.End},
				Message: "a backslash or a brace makes the input LaTeX, where " + word + " is a product of letters; write it in LaTeX, or part the letters",
			}
		}
	}
	return nil
}

// startsArguments reports whether the tokens start with a bracket or a prime.
func startsArguments(tokens []token.Token) bool {
	if len(tokens) > 1 && tokens[0].Is("^") {
		tokens, _ = token.Argument(tokens[1:])
		return len(tokens) > 0 && tokens[0].Is("'")
	}
	return len(tokens) > 0 && (tokens[0].Opens() || tokens[0].Is("'"))
}

// unbraceHeads turns {f}(x) into f(x), unless the braces are those of an argument.
func unbraceHeads(tokens []token.Token) []token.Token {
	out := tokens[:0]
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if token.HasPrefix(tokens[i:], "{", "", "}", "(") && tokens[i+1].Kind == token.Name && !awaitsArgument(out) {
			t, i = tokens[i+1], i+2
		}
		out = append(out, t)
	}
	return out
}

func awaitsArgument(before []token.Token) bool {
	if len(before) == 0 {
		return false
	}
	last := before[len(before)-1]
	return last.Kind == token.Command || last.Kind == token.Word || last.Is("^", "_", "}", "]")
}
