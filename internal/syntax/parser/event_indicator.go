package parser

import (
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
)

// eventIndicator reads 𝟙_A, 𝟙(A ∩ B) or indicator(A), for events that have names. It returns nil if none stands here.
func (p *parser) eventIndicator() node {
	width, sure := p.indicatorHead()
	isWord := p.peek().Text == string(function.Indicator) && !p.opts.Functions[p.peek().Text] && !p.opts.Symbols[p.peek().Text]
	if isWord {
		width, sure = 1, true
	}
	if width == 0 {
		return nil
	}
	var inside, rest []token.Token
	switch after := p.at + width; {
	case p.ahead(width).Is("_"):
		inside, rest = token.Argument(p.tokens[after+1:])
		if sure = sure || p.peek().Text == "I" && p.namesEvent(inside); len(rest) > 0 && rest[0].Is("(") {
			return nil
		}
	case p.ahead(width).Is("(", "[", token.OpenSet) && p.matching(after) > 0:
		inside, rest = p.tokens[after+1:p.matching(after)], p.tokens[p.matching(after)+1:]
	}
	if !sure || len(inside) == 0 || !p.wantsStatistic(p.at, len(p.tokens)-len(rest)) {
		return nil
	}
	if isOfRelation := p.holdsCondition(p.at+width) || p.holdsCondition(p.at+width+1); !isWord && (isOfRelation || !p.speaksOfProbability()) {
		return nil
	}
	e := function.Indicator.Of(p.event(inside))
	p.at = len(p.tokens) - len(rest)
	return e
}

// namesEvent reports whether the subscript of an I is one capital that does not count.
func (p *parser) namesEvent(subscript []token.Token) bool {
	return len(subscript) == 1 && subscript[0].Kind == token.Name && isCapital(subscript[0].Text) && !sorts.IsIntegerName(subscript[0].Text) && !p.opts.Random["I"]
}

// transformed reads what a Laplace transform is taken of. Some authors write an event there for its probability.
func (p *parser) transformed() node {
	end := p.matching(p.at)
	if end < 0 || !p.containsRelation(p.at) || !p.opts.Statistics && !p.namesRandom(p.tokens[p.at:end]) {
		return p.group()
	}
	p.note("an event under a transform is read as its probability")
	start, e := p.at, function.Probability.Of(p.event(p.tokens[p.at+1:end]))
	p.at = end + 1
	return p.from(start, e)
}
