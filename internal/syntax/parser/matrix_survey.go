package parser

import (
	"maps"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file looks over the tokens of a formula for linear algebra, before they are parsed.

// The commands that pairDelimiters makes of ‖ and of angle brackets. They open and close as environments do.
const (
	openNorm, closeNorm   = "begin{norm}", "end{norm}"
	openAngle, closeAngle = "begin{angle}", "end{angle}"
)

// surveyMatrices finds whether the formula is one of linear algebra, and prepares its tokens and options for that.
func (p *parser) surveyMatrices() {
	if !p.readsMatrices() {
		return
	}
	p.tokens = slices.DeleteFunc(p.tokens, isArrowOnNabla(p.tokens))
	if !p.tex && len(p.opts.Matrices) > 0 {
		p.tokens = p.splitProducts()
	}
	tuples := 0
	for i, t := range p.tokens {
		if p.linear = p.showsMatrix(i); p.linear {
			break
		}
		if t.Is("(") && (i == 0 || p.tokens[i-1].Is("=", "·")) && (!p.opts.Document || p.opts.Tuples) && p.commasAhead(i) > 0 {
			tuples++
		}
	}
	p.linear = p.linear || tuples > 1 && slices.ContainsFunc(p.tokens, func(t token.Token) bool { return t.Is("·") })
	if p.linear {
		p.tokens = pairDelimiters(doubleBars(p.tokens))
	}
	if p.linear && !p.opts.Document && len(p.opts.Matrices) == 0 {
		p.opts.Matrices = SortsByUse(p.tokens)
		maps.DeleteFunc(p.opts.Matrices, func(name string, _ sorts.Sort) bool { return p.opts.Symbols[name] || p.opts.Functions[name] })
	}
}

// splitProducts cuts a word of the plain syntax into its letters if each is a matrix or a vector, or the T of a transpose, as in x^TAx.
func (p *parser) splitProducts() (out []token.Token) {
	for i, t := range p.tokens {
		letters := t.Text
		if i > 0 && p.tokens[i-1].Is("^") {
			letters = strings.TrimPrefix(letters, "T")
		}
		_, isDeclared := p.opts.Matrices[t.Text]
		isTaken := isDeclared || p.opts.Functions[t.Text] || vocabulary.IsBuiltin(t.Text) || matrixWords(t.Text) != "" || i > 0 && p.tokens[i-1].Is("_")
		isScalar := func(c rune) bool { return p.opts.Matrices[string(c)] == sorts.Real }
		if t.Kind != token.Name || !isWord(t.Text) || isTaken || strings.ContainsFunc(letters, isScalar) {
			out = append(out, t)
			continue
		}
		for k := range len(t.Text) {
			span := exprtree.Span{Start: t.Span.Start + k, End: t.Span.Start + k + 1}
			out = append(out, token.Token{Kind: token.Name, Text: t.Text[k : k+1], Span: span, Spaced: t.Spaced && k == 0})
		}
	}
	return out
}

// isArrowOnNabla returns the test for the tokens around the ∇ of \vec{\nabla}.
func isArrowOnNabla(tokens []token.Token) func(token.Token) bool {
	var around []token.Token
	for i, t := range tokens {
		if t.Calls("vec") && token.HasPrefix(tokens[i+1:], "{", "", "}") && tokens[i+2].Calls("nabla") {
			around = append(around, t, tokens[i+1], tokens[i+3])
		} else if t.Calls("vec") && i+1 < len(tokens) && tokens[i+1].Calls("nabla") {
			around = append(around, t)
		}
	}
	return func(t token.Token) bool { return len(around) <= surveyWindow && slices.Contains(around, t) }
}

// showsMatrix reports whether the token at an index is one that only linear algebra has.
func (p *parser) showsMatrix(i int) bool {
	t, rest := p.tokens[i], p.tokens[i+1:]
	switch t.Kind {
	case token.Name, token.Word:
		isCalled := t.Kind == token.Word || len(rest) > 0 && rest[0].Is("(", "[")
		return matrixWords(t.Text) != "" && isCalled && !p.opts.Functions[t.Text] && !p.opts.Symbols[t.Text] ||
			t.Kind == token.Name && p.sortOf(p.headAt(i).name) != sorts.Real
	case token.Command:
		return matrixEnvironments(t.Text) != "" || isNormBar(t) || t.Text == "langle" || t.Text == "nabla"
	}
	if t.Is("^") {
		script, _ := token.Argument(rest[:min(len(rest), surveyWindow)])
		mark, ok := transposeIn(script)
		return ok && mark.letter == "" && !mark.prime
	}
	isColumn := t.Is("[") && !p.opts.Document && i > 0 && p.tokens[i-1].Is("=") && p.commasAhead(i) > 0
	return isColumn || p.rowsAhead(i)
}

func isNormBar(t token.Token) bool {
	return t.Calls("|") || t.Calls("Vert") || t.Calls("lVert") || t.Calls("rVert") || t.Is("‖")
}

// doubleBars turns the bars of ||x|| into those of a norm, unless the formula has single bars too.
func doubleBars(tokens []token.Token) (out []token.Token) {
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if t.Is("|") {
			if i++; i == len(tokens) || !tokens[i].Is("|") || tokens[i].Spaced {
				return tokens
			}
			t.Kind, t.Span.End = token.Command, tokens[i].Span.End
		}
		out = append(out, t)
	}
	return out
}

// pairDelimiters gives the bars of norms and the angle brackets their sides. It leaves those that have no partner.
func pairDelimiters(tokens []token.Token) []token.Token {
	var open []int
	closes := func(i int, left, right string) {
		first := &tokens[open[len(open)-1]]
		first.Kind, first.Text, tokens[i].Kind, tokens[i].Text = token.Command, left, token.Command, right
		open = open[:len(open)-1]
	}
	for i, t := range tokens {
		var top token.Token
		if len(open) > 0 {
			top = tokens[open[len(open)-1]]
		}
		switch {
		case isNormBar(t) && isNormBar(top) && !t.Calls("lVert") && open[len(open)-1] < i-1 && !tokens[i-1].Is("+", "-", "·", "/"):
			closes(i, openNorm, closeNorm)
		case (t.Calls("rangle") || t.Is("⟩")) && (top.Calls("langle") || top.Is("⟨")):
			closes(i, openAngle, closeAngle)
		case isNormBar(t) || t.Calls("langle") || t.Is("⟨") || t.Opens():
			open = append(open, i)
		case t.Closes():
			for len(open) > 0 && !tokens[open[len(open)-1]].Opens() {
				open = open[:len(open)-1]
			}
			open = open[:max(len(open)-1, 0)]
		}
	}
	return tokens
}

// SortsByUse returns the names that the tokens of a formula use as only a matrix or a vector is used: under
// \top or an upright T, or alone after det, tr or transpose. A capital is taken for a matrix, and a small letter for a vector.
func SortsByUse(tokens []token.Token) map[string]sorts.Sort {
	found := map[string]sorts.Sort{}
	for i, t := range tokens {
		if t.Kind != token.Name || i > 0 && tokens[i-1].Is("_", "^") {
			continue
		}
		name, rest := t.Text, tokens[i+1:min(len(tokens), i+surveyWindow)]
		if len(rest) > 1 && rest[0].Is("_") {
			var sub []token.Token
			sub, rest = token.Argument(rest[1:])
			name += "_" + subscriptText(sub)
		}
		var operator string
		if len(rest) > 1 && rest[0].Is("^") {
			script, _ := token.Argument(rest[1:])
			if mark, ok := transposeIn(script); ok && mark.letter == "" && !mark.prime {
				operator = "transpose"
			}
		}
		if i > 1 && tokens[i-1].Is("(", "[") && len(rest) > 0 && rest[0].Closes() {
			operator = matrixWords(tokens[i-2].Text)
		} else if i > 0 && tokens[i-1].Kind == token.Word && operator == "" && vocabulary.IsCapital(name) {
			operator = matrixWords(tokens[i-1].Text)
		}
		switch {
		case vocabulary.NamesIdentity(name):
		case operator == "det" || operator == "trace" || operator == "transpose" && vocabulary.IsCapital(name):
			found[name] = sorts.Matrix
		case operator == "transpose":
			found[name] = sorts.Vector
		}
	}
	return found
}
