package parser

import (
	"slices"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the special functions by their names. No such name is reserved: one that is declared,
// or that the formula also has without a bracket, stays the user's own.

// special reads a special function or constant that comes next, or returns nil.
func (p *parser) special() node {
	for _, rule := range [...]func(*parser) node{(*parser).prescripted, (*parser).complexPart, (*parser).spelledSpecial, (*parser).lettered} {
		if e := rule(p); e != nil {
			return e
		}
	}
	return nil
}

// spelledSpecial reads one by its name.
func (p *parser) spelledSpecial() node {
	start, t := p.at, p.peek()
	if t.Kind != token.Name && t.Kind != token.Word || p.isOwn(t.Text) {
		return nil
	}
	if f, ok := function.Spelled(t.Text, 0); ok {
		if p.opts.Document || p.tex && t.Kind == token.Name || p.ahead(1).Is("_") {
			return nil
		}
		p.at++
		return f.Call()
	}
	if !p.tex && hyperSpellings(t.Text) != "" && p.ahead(1).Is("(", "[") {
		p.at++
		return p.hypergeometric(start)
	}
	if e := p.subscriptedCall(start); e != nil {
		return e
	}
	if !function.SpellsSpecial(t.Text) || !p.namesSpecial(start) {
		return nil
	}
	return p.specialCall(start)
}

func (p *parser) isOwn(name string) bool {
	return p.opts.Functions[name] && !p.opts.Special[name] || p.opts.Symbols[name] || p.sortOf(name) != p.sortOf("")
}

// documentWords are those that documents use for other things too: an image, Reynolds' number, a distribution.
var documentWords = vocabulary.Table("unsure: re im Re Im arg Arg argument conj Beta Psi Chi Bi rf ff jn yn fib bern")

// namesSpecial reports whether the word at start, which spells a special function, is that function here.
func (p *parser) namesSpecial(start int) bool {
	t, h := p.tokens[start], p.headAt(start)
	isGreek := vocabulary.GreekLetter(t.Text) != 0
	switch {
	case h.name != t.Text, h.differentiated, h.inverted, h.raised && !p.tex:
		return false
	case p.opts.Document && !p.opts.Special[t.Text] && (isGreek || t.Kind != token.Word || documentWords(t.Text) != ""):
		return false
	case h.bracket < 0:
		return false
	case p.useOf(t.Text).bare && !p.opts.Special[t.Text]:
		return false
	}
	bracket, count := p.tokens[h.bracket], p.argumentsAhead(h.bracket)
	if !p.tex && bracket.Is("[") && (bracket.Spaced || !unicode.IsUpper(rune(t.Text[0]))) { // zeta[k] is a sequence
		return false
	}
	fits := function.Apply(t.Text, bracket.Text, slices.Repeat([]node{exprtree.Int(1)}, count)...) != nil
	switch {
	case t.Text == "Psi": // it is the digamma function only in Maple
		return fits && p.maple
	case isGreek:
		isProduct := p.pasted && bracket.Spaced || p.tex && bracket.Is("[")
		return fits && !isProduct
	}
	return fits || !p.opts.Document && !vocabulary.IsBuiltin(t.Text) && !bracket.Spaced
}

// argumentsAhead counts the arguments in the bracket that opens at an index.
func (p *parser) argumentsAhead(open int) int {
	count := p.commasAhead(open) + 1
	for t := range token.Outermost(p.tokens[open+1 : max(p.matching(open), open+1)]) {
		if t.Is(token.DigitComma) {
			count++
		}
	}
	return count
}

// specialCall reads the word at start, any power, and its arguments.
func (p *parser) specialCall(start int) node {
	word, h := p.next().Text, p.headAt(start)
	p.descend()
	defer func() { p.depth-- }()
	var power node
	if p.accept("^") {
		power = p.argument()
	}
	p.unmarkDigitCommas(p.matching(h.bracket))
	args := p.bracketedArguments()
	if word == "Zeta" && len(args) == 2 {
		p.failAt(start, "Zeta of two arguments is a derivative in Maple, and no Hurwitz function in Mathematica; write zeta(s, a)")
	}
	if word == "LambertW" && len(args) == 2 && p.maple { // it puts the branch first
		slices.Reverse(args)
	}
	e := function.Apply(word, p.tokens[h.bracket].Text, args...)
	if e == nil {
		p.failAt(start, "%s does not take %d arguments", word, len(args))
	}
	if p.repeat(args...); !p.opts.Special[word] {
		e = p.unlessOwnMeaning(e)
	}
	return p.raised(p.withBernoulliSign(e), power, start)
}

// withBernoulliSign gives a Bernoulli number its other reading, in which B₁ is −1/2.
func (p *parser) withBernoulliSign(e node) node {
	if !function.Is(e, "bernoulli") || len(e.Args()) != 1 || p.role != claimRole {
		return e
	}
	n := e.Arg(0)
	isEven := n.Op() == exprtree.Mul && len(n.Args()) == 2 && n.Arg(0).Is(2)
	if _, isNumber := n.Rat(); isEven || isNumber && !n.Is(1) || !p.other(bernoulliSign) {
		return e
	}
	return e.With(n, exprtree.Int(0))
}

// subscriptedCall reads Maxima's psi[m](z) and li[s](z), or returns nil.
func (p *parser) subscriptedCall(start int) node {
	name := subscriptedSpellings(p.peek().Text)
	if p.tex || name == "" || !p.ahead(1).Is("[") || p.commasAhead(start+1) > 0 {
		return nil
	}
	end := p.matching(start + 1)
	if end < 0 || !token.HasPrefix(p.tokens[end+1:], "(") || p.tokens[end+1].Spaced || p.commasAhead(end+1) > 0 {
		return nil
	}
	// psi[k](x + 1) may also be a term of a sequence, times a bracket.
	if name == "polygamma" && (end != start+3 || p.ahead(2).Kind != token.Number || p.useOf("psi").inside == "") {
		return nil
	}
	p.at++
	return function.Apply(name, "(", p.list()[0], p.list()[0])
}

var (
	subscriptedSpellings = vocabulary.Table("polygamma: psi", "polylog: li")
	hyperSpellings       = vocabulary.Table("hyper: hyper hypergeometric hypergeom HypergeometricPFQ")
)

// hypergeometric reads two lists of parameters, which may be empty, and an argument.
func (p *parser) hypergeometric(start int) node {
	p.descend()
	defer func() { p.depth-- }()
	var lists [2][]node
	var z node
	p.enclosed(func() {
		for i := range lists {
			if !p.peek().Is("[", "(", "{") {
				p.failAt(start, "expected hyper([a, …], [b, …], z)")
			}
			p.enclosed(func() {
				for more := true; more && !p.peek().Closes(); more = p.accept(",") {
					lists[i] = append(lists[i], p.sum())
				}
			})
			if p.expect(","); len(lists[i]) > function.MostParameters {
				p.failAt(start, "a hypergeometric function takes at most %d parameters in each list", function.MostParameters)
			}
		}
		z = p.sum()
	})
	return function.Hypergeometric(lists[0], lists[1], z)
}
