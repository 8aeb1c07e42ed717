package parser

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file tells a function from a factor, for a name that is neither built in nor declared.
//
// P(P+1) is a product, since P also stands alone. A name that only ever stands before a bracket may be
// a function: one that custom knows, such as ζ, or one whose bracket a product would not need, such as
// J_0(x). A claim with such a name has both readings, and any other text is refused. A document has
// more evidence than one formula, and gives its finding in Options.

// A head is a name with its primes and scripts.
type head struct {
	name           string // with its subscript
	bracket        int    // the index of the bracket after it, or −1
	raised         bool   // f^2
	inverted       bool   // f^{-1}
	differentiated bool   // f' or f^{(n)}
	braced         bool   // its bracket stands in braces, as SymPy prints a function's
}

// headAt describes the name at the given index.
func (p *parser) headAt(start int) head {
	h := head{name: p.tokens[start].Text, bracket: -1}
	end := min(len(p.tokens), start+surveyWindow)
	rest := p.tokens[start+1 : end]
	for len(rest) > 1 && rest[0].Is("'", "_", "^") {
		var script []token.Token
		switch mark := rest[0]; {
		case mark.Is("'"):
			h.differentiated, rest = true, rest[1:]
		case mark.Is("_"):
			script, rest = token.Argument(rest[1:])
			h.name += "_" + subscriptText(script)
		default:
			if !p.tex && len(rest) > 2 && p.takesBracket(rest[1], rest[2]) {
				return h
			}
			script, rest = p.superscript(rest[1:])
			isOrder := p.tex && len(script) > 2 && script[0].Is("(") && token.Matching(script, 0) == len(script)-1
			if isOrder || len(script) > 0 && len(skipPrimes(script)) == 0 {
				h.differentiated = true
			} else {
				h.raised, h.inverted = true, strings.Trim(token.Compact(script), "()") == "-1"
			}
		}
	}
	if len(rest) > 1 && rest[0].Is("{") && rest[1].Is("(") {
		closer := token.Matching(rest, 1) // −1 if it is out of sight
		if h.braced = closer < 0 || closer+1 == token.Matching(rest, 0); h.braced {
			rest = rest[1:]
		}
	}
	if len(rest) > 0 && rest[0].Is("(", "[", token.OpenSet) {
		h.bracket = end - len(rest)
	}
	return h
}

// takesBracket reports whether a bracket belongs to the exponent before it, as in x^sin(y) and x^a[k].
func (p *parser) takesBracket(exponent, bracket token.Token) bool {
	return exponent.Kind == token.Quoted ||
		exponent.Kind == token.Name && (len(exponent.Text) > 1 || p.opts.Functions[exponent.Text] || bracket.Is("[", "'"))
}

// superscript splits off the tokens of an exponent that is one argument, or in the plain syntax a bracket or a negative number.
func (p *parser) superscript(tokens []token.Token) (script, rest []token.Token) {
	switch {
	case p.tex:
	case tokens[0].Is("("):
		n := token.Matching(tokens, 0) + 1
		return tokens[:n], tokens[n:]
	case tokens[0].Is("-") && len(tokens) > 1:
		return tokens[:2], tokens[2:]
	}
	return token.Argument(tokens)
}

// A use sums up how a name is written throughout a formula.
type use struct {
	bare           bool   // with no bracket after it
	final          bool   // with no bracket, name or number after it
	apart          bool   // other than in a word of LaTeX letters before a bracket, as r is in erfi(x)
	needless       bool   // before a bracket that a product would not need
	lone           bool   // before a bracket around one name or number
	factored       bool   // before a bracket that has a power or another bracket after it
	differentiated bool   // as in f'(x)
	varied         bool   // before brackets that differ
	inside         string // the text in the last of its brackets
}

func (p *parser) useOf(name string) use {
	if p.uses != nil {
		return p.uses[name]
	}
	p.uses = map[string]use{}
	runEnd, inWord := 0, false
	for i, t := range p.tokens {
		if t.Kind != token.Name && t.Kind != token.Word {
			continue
		}
		if i >= runEnd {
			runEnd = i + max(lexer.LetterRun(p.tokens[i:]), 1)
			inWord = p.endsWord(runEnd-1) && p.headAt(runEnd-1).bracket >= 0
		}
		h := p.headAt(i)
		u := p.withUse(p.uses[h.name], h)
		u.final = u.final || h.bracket < 0 && (i+1 == len(p.tokens) || !p.tokens[i+1].IsAtom())
		u.apart = u.apart || !inWord
		p.uses[h.name] = u
	}
	return p.uses[name]
}

func (p *parser) withUse(u use, h head) use {
	if h.bracket < 0 {
		u.bare = true
		return u
	}
	u.differentiated = u.differentiated || h.differentiated
	bracket := p.tokens[h.bracket:min(len(p.tokens), h.bracket+surveyWindow)]
	end := token.Matching(bracket, 0)
	if end < 0 {
		u.needless = u.needless || h.braced
		return u
	}
	inside, after := bracket[1:end], bracket[end+1:]
	text := token.Compact(inside)
	u.varied, u.inside = u.varied || u.inside != "" && u.inside != text, text
	u.factored = u.factored || len(after) > 0 && after[0].Is("^", "(")
	needed := len(after) > 0 && after[0].Is("^", "!", "_")
	for t := range token.Outermost(inside) {
		needed = needed || t.Is("+", "-", ",") // with a comma it is another function, or is refused
	}
	if !needed || h.braced {
		u.needless, u.lone = true, u.lone || isLone(inside) || isNumeral(inside) || h.braced
	}
	return u
}

// isNumeral reports whether tokens are the digits of one number, which LaTeX has apart.
func isNumeral(tokens []token.Token) bool {
	return !slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Kind != token.Number && !t.Is(".", token.DigitComma) })
}

// possibleFunction reads the name that was just read as a function with its scripts and
// arguments, if that is its reading here. It returns nil if the name is to be read as usual.
func (p *parser) possibleFunction(start int) node {
	if p.role == claimRole && p.kroneckerAhead(start) {
		p.other(SpecialFunction) // any sequence will do as its other reading
	}
	h := p.headAt(start)
	if h.bracket < 0 || !p.isApplied(h, start) {
		return nil
	}
	if subscripted := h.name != p.tokens[start].Text; h.raised || subscripted && !p.useOf(h.name).differentiated || p.containsRelation(h.bracket) {
		return p.spelled(start, h)
	}
	if p.at = h.bracket; h.braced {
		p.at--
	}
	return exprtree.Named(exprtree.Apply, h.name, p.bracketedArguments()...)
}

// isApplied decides a head that has a bracket. It leaves a declared function, a sequence and a derivative to their own rules.
func (p *parser) isApplied(h head, start int) bool {
	u, bracket := p.useOf(h.name), p.tokens[h.bracket]
	touches := !p.tex && !bracket.Spaced && !h.raised
	generic := isGeneric(h.name) && !p.endsWord(start)
	switch {
	case touches && bracket.Is("["):
		return false
	case p.opts.Functions[h.name]:
		if h.raised {
			p.failAt(start, "a superscript on %s may be a power, an iterate or an inverse; for a power, write %[1]s(…)^n", h.name)
		}
		return false
	case p.isOrderTerm(h, u, start):
		return true
	case h.differentiated, u.differentiated && !u.bare && !h.raised: // what has a derivative is a function
		doubted := vocabulary.NamesSpecial(h.name) || !generic && p.role == claimRole
		if doubted && !u.bare && functionOfLetter(h.name, 1) == nil {
			p.mayBeSpecial(h, start)
		}
		return !h.differentiated
	case touches && isWord(p.tokens[start].Text), p.commasAhead(h.bracket) > 0, bracket.Is("(") && p.containsRelation(h.bracket):
		p.failUnknown(h.name, start)
	case p.tex && p.endsWord(start) && (u.lone || (p.role == claimRole || u.varied) && p.keepsLetters(start)): // foo(2), whatever o is elsewhere
	case u.bare, p.opts.Symbols[h.name], !p.suggestsFunction(h, u):
		return false
	case generic && !h.raised && p.role == claimRole:
		p.noteFunction(h.name)
		return p.other(application)
	}
	return p.mayBeSpecial(h, start)
}

func isWord(name string) bool { return len(name) > 1 && vocabulary.GreekLetter(name) == 0 }

// endsWord reports whether the letter at an index is the last of three or more that touch, as a word's are in LaTeX.
func (p *parser) endsWord(at int) bool { return at >= 2 && lexer.LetterRun(p.tokens[at-2:at+1]) == 3 }

// keepsLetters reports whether the word that ends at an index has a letter that no product of the formula shows apart from it.
func (p *parser) keepsLetters(end int) bool {
	for at := end; at >= 0 && (at == end || lexer.LetterRun(p.tokens[at:at+2]) == 2); at-- {
		if name := p.tokens[at].Text; !p.useOf(name).apart && !p.opts.Symbols[name] {
			return true
		}
	}
	return false
}

// prefixedWord reads the unknown word at start as a function of what follows it, as in erfi x, or returns nil.
// That is the other reading of a claim in which the word always has an operand after it.
func (p *parser) prefixedWord(start int) node {
	h := p.headAt(start)
	if p.role != claimRole || p.useOf(h.name).final || p.opts.Symbols[h.name] || !p.startsFactor() || !p.mayBeSpecial(h, start) {
		return nil
	}
	return exprtree.Named(exprtree.Apply, h.name, p.operand()...)
}

// mayNameFunction reports whether a plain name is a word of three or more letters that means nothing else.
func mayNameFunction(name string) bool {
	return len(name) > 2 && isWord(name) && !strings.ContainsAny(name, "%0123456789") && foreignWords(name) == "" && pastedWords(name) == "" && name != "minf"
}

// kroneckerAhead reports whether the name at start is a δ with two subscripts.
func (p *parser) kroneckerAhead(start int) bool {
	if p.tokens[start].Text != "delta" || p.opts.Functions["delta"] {
		return false
	}
	if p.peek().Is("[") {
		return p.commasAhead(p.at) == 1
	}
	if !p.peek().Is("_") {
		return false
	}
	subscript, _ := token.Argument(p.tokens[p.at+1 : min(len(p.tokens), p.at+surveyWindow)])
	return len(subscript) > 1 || !p.tex && len(subscript) == 1 && len(subscript[0].Text) == 2
}

// suggestsFunction reports whether a name that always has a bracket after it may well be a function.
func (p *parser) suggestsFunction(h head, u use) bool {
	first, inClaim := p.ahead(h.bracket+1-p.at), p.role == claimRole
	switch letter, _, _ := strings.Cut(h.name, "_"); {
	case letter == "e", letter[0] == '%', h.name == "Pi", h.name == "E" && h.raised && !p.tex:
		return false
	case p.pasted && p.tokens[h.bracket].Spaced: // as Mathematica prints a product
		return namesMissingFunction(letter)
	case letter == "pi": // it counts primes, too
		return inClaim && u.needless && !h.raised
	case vocabulary.NamesSpecial(letter), namesMissingFunction(letter), vocabulary.NamesStep(letter) && first.Text == "t":
		return true
	case vocabulary.NamesFunction(letter):
		return inClaim || u.needless
	case letter != h.name && vocabulary.NamesFamily(letter) && (inClaim || u.varied):
		return true
	case isGeneric(letter):
		return inClaim && (u.needless || u.varied && !u.factored)
	default:
		return inClaim && (u.needless || u.varied) || u.lone
	}
}

// isGeneric reports whether a name, as a function, stands for any function at all.
// So f does, but not J, ζ, the step u, or the d and p that count divisors and partitions.
func isGeneric(name string) bool {
	lowerCase := len(name) == 1 && name[0] >= 'a'
	return lowerCase && name != "d" && name != "p" && name != "u"
}

// mayBeSpecial records that a name may be a particular function that is not known here, and reports
// whether it is read so. Only a claim can bear that doubt, and any other text is refused.
func (p *parser) mayBeSpecial(h head, start int) bool {
	if p.role != claimRole {
		p.failUnknown(h.name, start)
	}
	p.noteFunction(h.name)
	return p.other(SpecialFunction)
}

const functionAdvice = `write %[1]s*(…) for a product, or assume "%[1]s function"`

func (p *parser) noteFunction(name string) {
	p.note(fmt.Sprintf("%s may be a function; "+functionAdvice, name))
}

func (p *parser) failUnknown(name string, start int) {
	p.failAt(start, "unknown function %s; "+functionAdvice, name)
}

// spelled reads a head with its bracket as an opaque value, which depends on every symbol in it.
func (p *parser) spelled(start int, h head) node {
	end := p.matching(h.bracket)
	if end < 0 {
		p.failAt(h.bracket, "this bracket is never closed")
	}
	if p.at = end + 1; h.braced {
		p.at++
	}
	return exprtree.Named(exprtree.Opaque, opaqueText(p.tokens[start:p.at]), symbolsIn(p.tokens[start+1:p.at])...)
}

// missingFunctions lists well-known words for functions that are applied without a bracket, or after a space.
// It is asked only about a word that is not built in.
var missingFunctions = vocabulary.Table("missing: round gcd lcm det tr Tr trace rank " +
	"conj conjugate Re Im arg Arg Li Ei Si Ci Ai Bi sinc Var Cov Pr Prob")

func namesMissingFunction(word string) bool { return missingFunctions(word) != "" }
