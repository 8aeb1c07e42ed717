package parser

import (
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// indexed reads the square bracket after a name in the plain syntax: a term of a sequence, or Mathematica's application.
func (p *parser) indexed(name string, primes, start int) node {
	declared := p.opts.Functions[name] || p.opts.Sequences[name]
	isHead := isWord(name) && !strings.Contains(name, "_") && unicode.IsUpper(rune(name[0])) && strings.ContainsFunc(name, unicode.IsLower)
	if !declared && (isHead || namesMissingFunction(name)) || p.containsRelation(p.at) {
		p.failAt(start, `unknown function %s; for a sequence or a function of your own, assume "%[1]s function"`, name)
	}
	h, args := p.headAt(start), p.list()
	if !declared && p.touchesBracket() && (isWord(name) || vocabulary.NamesSpecial(name)) { // Maxima's psi[0](x)
		p.failAt(start, "unknown function %s[…](…); write * before the bracket for a product", name)
	}
	isOperator := vocabulary.IsStatistic(name) || vocabulary.NamesSpecial(name) || name == "N" || name == "O"
	switch {
	case declared || !isOperator:
	case !p.areSubscripts(args):
		if p.mayBeSpecial(h, start) {
			return p.spelled(start, h)
		}
	case p.role == claimRole && vocabulary.GreekLetter(name) != 0:
		p.other(SpecialFunction) // zeta[2], for which any sequence will do
	}
	p.noteSequence(name)
	if primes == 0 {
		return exprtree.Named(exprtree.Index, name, args...)
	}
	if len(args) > 1 || !p.pasted && !declared { // a sequence with a prime in its name
		return exprtree.Named(exprtree.Index, name+strings.Repeat("'", primes), args...)
	}
	return exprtree.Named(exprtree.Diff, "x", exprtree.Named(exprtree.Index, name, exprtree.Sym("x")), exprtree.Int(primes), args[0])
}

// noteSequence says that a claim's F_n is any sequence, if custom gives its letter to a particular one.
func (p *parser) noteSequence(name string) {
	if p.role == claimRole && vocabulary.NamesSequence(name) && !p.opts.Functions[name] {
		p.note(name + " is taken as an arbitrary sequence, not as a well-known one of that name")
	}
}

// areSubscripts reports whether arguments look like a sequence's: they count, with a customary name, an index of a sum or the time t.
func (p *parser) areSubscripts(args []node) bool {
	p.spend(len(p.tokens))
	indices, zeros := summationIndices(p.tokens), map[string]node{}
	for _, name := range exprtree.Free(args...) {
		if indices[name] || name == "t" {
			zeros[name] = exprtree.Int(0)
		}
	}
	return counts(exprtree.New(exprtree.Add, args...).Subst(zeros).Args())
}

// counts reports whether subscripts hold only numbers and the customary names of integers.
func counts(subscripts []node) bool {
	return !slices.ContainsFunc(exprtree.Free(subscripts...), func(name string) bool { return !sorts.IsIntegerName(name) }) &&
		!exprtree.New(exprtree.Add, subscripts...).Has(exprtree.Pi, exprtree.Div, exprtree.Exp, exprtree.Sqrt)
}

func (p *parser) sequenceTerm(name string, start int) node {
	p.noteSequence(name)
	if !p.opts.Document {
		return p.subscripted(name, start)
	}
	term, isMarked := p.markedSubscript(name)
	if !isMarked {
		term = p.subscripted(name, start)
	}
	if term.Op() != exprtree.Index {
		return term
	}
	return p.marked(term)
}

// wordAhead reports whether a document's subscript is a word, as in μ_{tot}, and no run of indices, as in a_{ijk} and y_{ist}.
func (p *parser) wordAhead() bool {
	if !p.opts.Document || !p.peek().Is("{") {
		return false
	}
	letters, _ := token.Argument(p.tokens[p.at:])
	isOther := func(t token.Token) bool {
		return t.Kind != token.Name || len(t.Text) > 1 || t.Text < "a" || t.Text > "z"
	}
	if len(letters) < 3 || slices.ContainsFunc(letters, isOther) {
		return false
	}
	word := token.Compact(letters)
	const alphabet = "abcdefghijklmnopqrstuvwxyz"
	isAlphabetical := strings.HasPrefix(alphabet[word[0]-'a':], word)
	return strings.ContainsAny(word, "aeou") && !isAlphabetical || slices.Contains([]string{"min", "ind", "init", "int", "lin", "kin", "crit", "diff"}, word)
}

func (p *parser) subscripted(name string, start int) node {
	var subscripts []node
	switch isPair := p.tex && p.sees("{", "", "", "}") && p.ahead(1).IsAtom() && p.ahead(2).IsAtom(); {
	case isPair && (isNoProduct(p.ahead(1), p.ahead(2)) || !p.opts.Document && p.hasTwoSubscripts(name)):
		p.enclosed(func() { subscripts = []node{p.argument(), p.argument()} })
	case p.peek().Is("{"):
		subscripts = p.list()
		// a_{ij} has two subscripts.
		if only := subscripts[0]; p.tex && len(subscripts) == 1 && only.Op() == exprtree.Mul && p.opts.Document &&
			!slices.ContainsFunc(only.Args(), func(e node) bool { return e.Op() != exprtree.Symbol }) {
			subscripts = only.Args()
		}
	default:
		subscripts = []node{p.argument()}
	}
	if p.peek().Is("(") && p.opts.Document && Survey(p.tokens[start:min(len(p.tokens), p.at+surveyWindow)]).applied(name) {
		subscripts = append(subscripts, p.list()...)
	}
	return exprtree.Named(exprtree.Index, name, subscripts...)
}

// isNoProduct reports whether two atoms of a subscript are neither one number nor a product as anyone writes it: p_{01}, a_{1j}, a_{i2}.
func isNoProduct(first, second token.Token) bool {
	return first.Text == "0" || first.Text == "1" && second.Kind == token.Name || first.Kind == token.Name && second.Kind == token.Number
}

// hasTwoSubscripts reports whether a formula gives a name two subscripts throughout, as in a_{ij}, a_{12} and a_{i,j+1}.
// Numbers and multiples such as 2n do not show that, and one lone subscript speaks against it.
func (p *parser) hasTwoSubscripts(name string) (shown bool) {
	p.spend(len(p.tokens))
	for i, t := range p.tokens {
		if t.Kind != token.Name || t.Text != name || !token.HasPrefix(p.tokens[i+1:], "_") {
			continue
		}
		switch sub, _ := token.Argument(p.tokens[i+2:]); {
		case slices.ContainsFunc(sub, func(t token.Token) bool { return t.Is(",") }):
			shown = true
		case len(sub) != 2 || !sub[0].IsAtom() || !sub[1].IsAtom():
			return false
		case sub[0].Kind == token.Name:
			shown = true
		}
	}
	return shown
}

// applied reports whether some subscripted form of name is applied to an argument.
func (u Usage) applied(name string) bool {
	for full := range u.Applied {
		if strings.HasPrefix(full, name+"_") {
			return true
		}
	}
	return false
}
