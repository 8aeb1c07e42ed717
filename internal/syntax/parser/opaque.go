package parser

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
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

// needsStatistics reports whether a document's formula can be read only with its statistics, which Options leave opaque.
// The terms of E[X₁]⋯E[Xₙ] fix no pattern as opaque values, and ℒ{B(t) = j} has no value but a probability.
func needsStatistics(tokens []token.Token, opts Options) bool {
	mayHold := func(t token.Token) bool { return t.Is(token.Ellipsis) || t.Calls("laplace") }
	if !opts.Document || opts.Statistics || !slices.ContainsFunc(tokens, mayHold) {
		return false
	}
	opts.Statistics = true
	read, err := readTokens(tokens, opts)
	return err == nil && function.HasStatistic(read.Expr)
}

// asUnknown gives a statistic the value of an arbitrary function of its operands, so that terms that hold one can fix a pattern.
func asUnknown(e node, at approx.Point) float64 {
	if _, isStatistic := function.StatisticOf(e); !isStatistic && !function.IsConnective(e) {
		return math.NaN()
	}
	return (&approx.Evaluator{At: at, Hard: asUnknown}).Value(exprtree.Named(exprtree.Apply, e.Name(), operandsOfEvents(e.Args())...))
}

// operandsOfEvents returns formulas with each relation as an arbitrary function of its sides, which tells more of it than its truth does.
func operandsOfEvents(args []node) (values []node) {
	for _, e := range args {
		if inspect.IsCondition(e) {
			e = exprtree.Named(exprtree.Apply, e.Op().String(), operandsOfEvents(e.Args())...)
		}
		values = append(values, e)
	}
	return values
}

// opaqueFormula returns a whole formula as one opaque value.
func opaqueFormula(tokens []token.Token) node {
	span := exprtree.Span{Start: tokens[0].Span.Start, End: tokens[len(tokens)-1].Span.End}
	return exprtree.Named(exprtree.Opaque, opaqueText(tokens), symbolsIn(tokens)...).At(span)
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
