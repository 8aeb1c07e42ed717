package resolve

import (
	"maps"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// A usage records how one section, or the whole document, uses its names.
type usage struct {
	parser.Usage
	formulas   map[string]int // how many contain each name
	transforms bool           // it has Laplace transforms
	ownPi      bool           // π is given a value or a subscript, or is taken from 1
}

// survey records the usage of each section, and under nil that of the document.
func (in *Info) survey() {
	in.usages = map[*document.Section]*usage{}
	for i, f := range in.doc.Formulas {
		in.observeSignatures(i)
		found := parser.Survey(f.Tokens)
		for _, s := range []*document.Section{f.Section, nil} {
			u := in.usageOf(s)
			in.usages[s] = u
			maps.Copy(u.Bare, found.Bare)
			maps.Copy(u.Bracketed, found.Bracketed)
			maps.Copy(u.Applied, found.Applied)
			maps.Copy(u.Sequences, found.Sequences)
			maps.Copy(u.Delayed, found.Delayed)
			u.transforms = u.transforms || slices.ContainsFunc(f.Tokens, func(t token.Token) bool { return t.Calls("laplace") })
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

// FormulasWith returns how many formulas of the document contain a name.
func (in *Info) FormulasWith(name string) int { return in.usageOf(nil).formulas[name] }

func (in *Info) usageOf(s *document.Section) *usage {
	if u := in.usages[s]; u != nil {
		return u
	}
	return &usage{Usage: parser.Survey(nil), formulas: map[string]int{}}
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

// OptionsAt returns how the members of a chain at a position are to be read.
func (in *Info) OptionsAt(c *chain.Chain, at Pos) parser.Options {
	length := 0
	for _, m := range c.Members {
		length += len(m.Tokens) + 1
	}
	tokens := make([]token.Token, 0, length)
	for _, m := range c.Members {
		tokens = append(append(tokens, m.Tokens...), token.Token{Kind: token.Punct, Text: "="})
	}
	return in.options(tokens, in.clauseAt(at))
}

// options returns how some tokens of a clause are to be read. Whether f(x+1) is a value or a product follows from
// what is declared of f, or else from the nearest use: in the tokens, in the section, in the document; and last from custom.
func (in *Info) options(tokens []token.Token, u *clause) parser.Options {
	formula := u.at.Formula
	here, section, all := parser.Survey(tokens), in.usageOf(in.doc.Formulas[formula].Section), in.usageOf(nil)
	opts := parser.Options{Document: true, Functions: map[string]bool{}, Doubtful: map[string]bool{"pi": section.ownPi}, Sequences: section.Sequences}
	opts.Signatures = in.signaturesOf(tokens, u)
	if all.transforms {
		opts.Steps = all.Delayed
	}
	for name := range here.Bracketed {
		customary := parser.Customary(name)
		var function, doubtful bool
		switch s := in.symbol(name, u); {
		case in.declaresFunction(name, formula), opts.Steps[name] && vocabulary.NamesStep(name) && !here.Bare[name]:
			function = true
		case s.Evidence == Declared && s.noun == aFunction && !here.Bare[name]:
			function = true
		case s.IsNumber() && !here.Applied[name] && !section.Applied[name]:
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
	in.addSpecialFunctions(&opts, here, u)
	in.addSorts(&opts, tokens, u)
	return opts
}

const longestName = 24 // tokens, with its subscript

// addSorts tells the parser which letters are matrices, vectors, random variables, events or plain numbers.
func (in *Info) addSorts(opts *parser.Options, tokens []token.Token, u *clause) {
	opts.Matrices, opts.Random = map[string]sorts.Sort{}, map[string]bool{}
	opts.Symbols = map[string]bool{}
	if opts.Special == nil {
		opts.Special = map[string]bool{}
	}
	seen, all := map[string]bool{}, in.usageOf(nil)
	for i, t := range tokens {
		if t.Kind != token.Name {
			continue
		}
		name := t.Text
		if near := tokens[i:min(len(tokens), i+longestName)]; token.HasPrefix(near, "", "_") {
			_, rest := token.Argument(near[2:])
			name = nameOf(near[:len(near)-len(rest)])
		}
		if seen[name] {
			continue
		}
		seen[name] = true
		switch s := in.symbol(name, u); {
		case s.Sort == sorts.Matrix || s.Sort == sorts.Vector:
			if opts.Matrices[name] = s.Sort; in.isRandomArray(name, u) {
				opts.Random[t.Text] = true
			}
		case s.Sort == sorts.Random || s.Object == Event:
			opts.Random[t.Text] = true
		case s.IsNumber() && s.Sort != sorts.Complex:
			opts.Matrices[name], opts.Symbols[name] = sorts.Real, !all.Applied[name] && !opts.Functions[name]
		case s.Sort == sorts.Complex:
			opts.Matrices[name] = sorts.Real
			opts.Special["Re"], opts.Special["Im"], opts.Special["arg"] = true, true, true
		case s.IsNumber() || name != t.Text && s.Evidence == NoEvidence:
			opts.Matrices[name] = sorts.Real
		}
	}
	in.addDirectedSorts(opts, u.at.Formula)
	// A let that speaks of E[X] as a mere name has to find it so.
	for _, let := range in.lets {
		for e := range exprtree.Minus(let.value.Pattern, let.value.Value).All() {
			if e.Op() == exprtree.Opaque && let.covers(u.at.Formula) {
				maps.DeleteFunc(opts.Random, func(name string, _ bool) bool { return strings.Contains(e.Name(), name) })
			}
		}
	}
}

// addDirectedSorts tells the parser which names the directives at a formula make matrices, vectors or random variables.
func (in *Info) addDirectedSorts(opts *parser.Options, formula int) {
	random := in.directedRandom(formula)
	maps.Copy(random, opts.Random)
	opts.Random = random
	for _, a := range in.assumes {
		if names, n := subjectsOfFact(a.value); n >= aVector && a.covers(formula) {
			if opts.Matrices == nil {
				opts.Matrices = map[string]sorts.Sort{}
			}
			opts.Matrices[names[0]] = nouns[n].sort
		}
	}
}

// Variables returns the candidates for a variable that a member leaves unstated: first those
// that the members before it integrate over and it no longer does, the nearest and innermost first.
func Variables(members []chain.Member) []string {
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
