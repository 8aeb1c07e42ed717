package audit

import (
	"maps"
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// A usage records how one section, or the whole document, uses its names.
type usage struct {
	parser.Usage
	formulas   map[string]int // how many hold each name
	transforms bool           // it has Laplace transforms
	matrices   bool           // it has matrices or vectors
	inverses   int            // letters with the exponent −1
	ownPi      bool           // π is given a value or a subscript, or is taken from 1
}

// survey records the usage of each section, and under nil that of the document.
func (a *auditor) survey() {
	a.usage = map[*document.Section]*usage{}
	for _, f := range a.doc.Formulas {
		found := parser.Survey(f.Tokens)
		for _, s := range []*document.Section{f.Section, nil} {
			u := a.usageOf(s)
			a.usage[s] = u
			maps.Copy(u.Bare, found.Bare)
			maps.Copy(u.Bracketed, found.Bracketed)
			maps.Copy(u.Applied, found.Applied)
			maps.Copy(u.Sequences, found.Sequences)
			maps.Copy(u.Delayed, found.Delayed)
			u.transforms = u.transforms || slices.ContainsFunc(f.Tokens, func(t token.Token) bool { return t.Calls("laplace") })
			u.matrices = u.matrices || hasMatrix(f.Tokens)
			u.inverses += inverses(f.Tokens)
			u.ownPi = u.ownPi || namesPi(f.Tokens)
			for name := range found.Bare {
				u.formulas[name]++
			}
			for name := range found.Bracketed {
				if !found.Bare[name] {
					u.formulas[name]++
				}
			}
		}
	}
}

func (a *auditor) usageOf(s *document.Section) *usage {
	if u := a.usage[s]; u != nil {
		return u
	}
	return &usage{Usage: parser.Survey(nil), formulas: map[string]int{}}
}

func hasMatrix(tokens []token.Token) bool {
	for i, t := range tokens {
		transposed := i > 0 && t.Text == "T" && (tokens[i-1].Is("^") || i > 1 && tokens[i-2].Is("^") && i+1 < len(tokens) && tokens[i+1].Is("}"))
		if transposed && !slices.ContainsFunc(tokens[max(i-8, 0):i], func(t token.Token) bool { return t.Is("_") || t.Kind == token.Number }) ||
			strings.HasSuffix(t.Text, "matrix}") || t.Calls("top") || t.Text == "det" || t.Kind == token.Name && hasPrefix(t.Text, "bf", "vec") {
			return true
		}
	}
	return false
}

func inverses(tokens []token.Token) (n int) {
	for i := 0; i+5 < len(tokens); i++ {
		if tokens[i].Kind == token.Name && tokens[i+1].Is("^") && tokens[i+3].Is("-") && tokens[i+4].Text == "1" && tokens[i+5].Is("}") {
			n++
		}
	}
	return n
}

func namesPi(tokens []token.Token) bool {
	for i, t := range tokens[:max(len(tokens)-1, 0)] {
		if t.Text == "pi" && (tokens[i+1].Is("_") || i == 0 && tokens[1].Is("=") || i > 1 && tokens[i-1].Is("-") && tokens[i-2].Text == "1") {
			return true
		}
	}
	return false
}

// options returns how the members of a chain are to be read. Whether f(x+1) is a value or a product
// follows from the nearest evidence: in the chain, in its section, in the document, and last by custom.
func (a *auditor) options(c *chain.Chain, formula int) parser.Options {
	var tokens []token.Token
	for _, m := range c.Members {
		tokens = append(append(tokens, m.Tokens...), token.Token{Kind: token.Punct, Text: "="})
	}
	here, section, all := parser.Survey(tokens), a.usageOf(a.doc.Formulas[formula].Section), a.usageOf(nil)
	opts := parser.Options{Document: true, Functions: map[string]bool{}, Doubtful: map[string]bool{"pi": section.ownPi}, Sequences: section.Sequences}
	if all.transforms {
		opts.Steps = all.Delayed
	}
	for name := range here.Bracketed {
		customary := parser.Customary(name)
		var function, doubtful bool
		switch {
		case a.declaresFunction(name, formula), opts.Steps[name] && vocabulary.NamesStep(name) && !here.Bare[name]:
			function = true
		case here.Applied[name]:
			function, doubtful = true, here.Bare[name] || section.Bare[name] && !customary
		case here.Bare[name]:
			doubtful = customary || section.Applied[name]
		case section.Applied[name]:
			function, doubtful = true, section.Bare[name] && !customary
		default:
			coefficient := slices.Contains([]string{"A", "B", "C", "a", "b", "c"}, name)
			function = customary || !section.Bare[name] && all.Applied[name]
			doubtful = function || all.Applied[name] || !section.Bare[name] && !coefficient
		}
		opts.Functions[name], opts.Doubtful[name] = function, doubtful || opts.Doubtful[name]
	}
	return opts
}

// variables returns the candidates for a variable that a member leaves unstated: first those
// that the members before it integrate over and it no longer does, the nearest and innermost first.
func variables(members []chain.Member) []string {
	const lookBack = 4
	own := parser.Survey(members[len(members)-1].Tokens).Variables
	var gone []string
	for _, m := range slices.Backward(members[max(len(members)-1-lookBack, 0) : len(members)-1]) {
		for _, name := range slices.Backward(parser.Survey(m.Tokens).Variables) {
			if !slices.Contains(own, name) && !slices.Contains(gone, name) {
				gone = append(gone, name)
			}
		}
	}
	return append(gone, own...)
}
