package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// opaqueAhead reports whether a name starts a value such as E[X] or P(X = k).
func (p *parser) opaqueAhead(name string) bool {
	switch open := p.peek(); {
	case !open.Is("(", "[", token.OpenSet):
		return false
	case name == "E" && !(p.opts.Functions[name] && open.Is("(")):
		return true
	default: // after any other name than P, [x > 0] is an Iverson bracket
		return (name == "P" || !open.Is("[")) && p.containsRelation(p.at)
	}
}

// conditionalAhead reports whether the bracket at the parser's place has a bar that pairs with no other, as in p(y | x).
func (p *parser) conditionalAhead() bool {
	bars := 0
	for i := p.matching(p.at) - 1; i > p.at; i-- {
		if p.tokens[i].Is("|") && !p.tokens[i+1].Is("_", "^") {
			bars++
		}
	}
	return bars%2 == 1 && !slices.ContainsFunc(p.tokens[p.at:p.matching(p.at)], func(t token.Token) bool { return t.Is("+", "-") || t.Calls("frac") })
}

// opaque reads the operand of an operator about which nothing is known. Its name is its spelling.
func (p *parser) opaque(start int) node {
	for p.primes(); p.accept("_", "^"); p.primes() {
		_, rest := token.Argument(p.tokens[p.at:])
		p.at = len(p.tokens) - len(rest)
	}
	from := p.at
	if p.peek().Opens() {
		end := p.matching(p.at)
		if end < 0 {
			p.fail("this bracket is never closed")
		}
		p.at = end + 1
	} else {
		p.power()
	}
	inside := p.tokens[from:p.at]
	for len(inside) > 2 && inside[0].Opens() && token.Matching(inside, 0) == len(inside)-1 {
		p.spend(len(inside))
		inside = inside[1 : len(inside)-1]
	}
	return exprtree.Named(exprtree.Opaque, opaqueText(p.tokens[start:from])+"["+opaqueText(inside)+"]", symbolsIn(inside)...)
}

func symbolsIn(tokens []token.Token) (symbols []node) {
	for _, t := range tokens {
		if t.Kind == token.Name && t.Text != "e" && !slices.ContainsFunc(symbols, func(s node) bool { return s.Name() == t.Text }) {
			symbols = append(symbols, exprtree.Sym(t.Text))
		}
	}
	return symbols
}

// opaqueText spells tokens so that the plain syntax can quote them: with no brace, backslash or quote.
func opaqueText(tokens []token.Token) string {
	var b strings.Builder
	for i, t := range tokens {
		single := token.HasPrefix(tokens[i:], "{", "", "}") || i >= 2 && token.HasPrefix(tokens[i-2:], "{", "", "}")
		switch {
		case single:
		case t.Is(token.OpenBar, token.CloseBar):
			b.WriteByte('|')
		case t.Opens():
			b.WriteByte('(')
		case t.Closes():
			b.WriteByte(')')
		case t.Calls("infty"):
			b.WriteString("∞")
		case vocabulary.GreekLetter(t.Text) != 0:
			b.WriteRune(vocabulary.GreekLetter(t.Text))
		default:
			b.WriteString(strings.Map(func(r rune) rune {
				if strings.ContainsRune("\"\\{}$`", r) {
					return -1
				}
				return r
			}, t.Text))
		}
	}
	return b.String()
}
