package parser

import (
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// builtinCall reads the arguments of a built-in function whose name was just read. It returns nil if the name is none.
func (p *parser) builtinCall(word string, start int) node {
	if p.tex {
		return p.letterCall(word, start)
	}
	if e := p.foreignCall(word, start); e != nil {
		return e
	}
	square := p.peek().Is("[")
	switch {
	case p.opts.Functions[word]:
	case word == "D" && square && (p.opts.Random[word] || p.commasAhead(p.at) == 0): // a term of a sequence
	case word == "D" && square, word == "D" && p.pasted && p.peek().Is("(") && p.commasAhead(p.at) > 0:
		return p.plainCall("Derivative", start)
	case !vocabulary.IsBuiltin(word), square && !reserved(word): // delta[k] is a sequence
	case square || p.peek().Is("("):
		return p.plainCall(word, start)
	case !p.mayBeSymbol(word):
		p.fail("%s needs its arguments in brackets", word)
	}
	return nil
}

// mayBeSymbol reports whether a built-in word with no bracket after it is a symbol. A
// function that has no Op of its own takes nobody's symbol away: sign*x is a product.
func (p *parser) mayBeSymbol(word string) bool {
	f, isFunction := vocabulary.Function(word)
	reserves := !strings.HasPrefix(vocabulary.Construct(word), "log")
	if isFunction {
		if vocabulary.GreekLetter(word) != 0 || f.Op == exprtree.Min || f.Op == exprtree.Max {
			return true
		}
		reserves = f.Op != exprtree.Call || vocabulary.IsOperator(word)
	}
	return !reserves && !p.startsFactor() && p.headAt(p.at-1).bracket < 0
}

// letterCall reads a function that LaTeX writes as a Greek letter, with any power: Γ²(x).
// It returns nil if no function has that letter and so many arguments, or if the letter is a symbol elsewhere.
func (p *parser) letterCall(letter string, start int) node {
	if vocabulary.GreekLetter(letter) == 0 {
		return nil
	}
	h := p.headAt(start)
	scripted := h.name != letter || h.differentiated || h.inverted
	if scripted || h.bracket < 0 || !p.tokens[h.bracket].Is("(") {
		return nil
	}
	f, plainCapital := functionOfLetter(letter, p.commasAhead(h.bracket)+1), !h.raised && unicode.IsUpper(rune(letter[0]))
	if f == nil && plainCapital {
		f = functionOfLetter(letter, 1) // Γ(a, x, y)
	}
	switch {
	case f == nil, h.raised && f.Op == exprtree.Delta: // δ³(x) is no cube
		return nil
	case f.Arity == 1 && !plainCapital && p.useOf(letter).bare:
		return nil
	}
	var power node
	if p.accept("^") {
		power = p.argument()
	}
	return p.raised(p.function(f, p.bracketedArguments(), start), power, start)
}

// functionOfLetter returns the function of so many arguments that is typeset as the given Greek letter, or nil.
func functionOfLetter(letter string, arity int) *function.Function {
	for _, f := range function.All() {
		if !f.IsSpecial() && f.Arity == arity && vocabulary.Typeset(f) == letter && vocabulary.GreekLetter(letter) != 0 {
			return f
		}
	}
	return nil
}

// commasAhead counts the commas that part the arguments in the bracket that opens at the given index.
func (p *parser) commasAhead(open int) (commas int) {
	for t := range token.Outermost(p.tokens[open+1 : max(p.matching(open), open+1)]) {
		if t.Is(",", ";") {
			commas++
		}
	}
	return commas
}

// raised returns a value that was read from the token at start on, to the power if there is one.
func (p *parser) raised(e, power node, start int) node {
	if power == nil {
		return e
	}
	return exprtree.New(exprtree.Pow, p.from(start, e), power)
}
