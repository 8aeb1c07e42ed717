package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// density reads N(x; μ, σ²) and its like, Φ(x) and φ(x), and the f_X(x), F_X(x) and M_X(t) of a random variable. It returns nil for anything else.
func (p *parser) density() node {
	t := p.peek()
	isSubscripted := p.ahead(1).Is("_") && spells(t, "f", "p", "F", "M")
	if !isSubscripted && !p.ahead(1).Is("(") || p.opts.Functions[t.Text] && !p.opts.Document {
		return nil
	}
	switch start := p.at; {
	case isSubscripted:
		return p.functionOfVariable()
	case t.Text == "Phi" || t.Text == "phi" || t.Text == "varphi":
		return p.standardNormal()
	case len(conventionsOf(t.Text)) > 0 && p.matching(start+1) > 0:
		end := p.matching(start + 1)
		pieces := splitAt(p.tokens[start+2:end], func(t token.Token) bool { return t.Is(";", "|") })
		if len(pieces) != 2 || len(splitAt(pieces[0], func(t token.Token) bool { return t.Is(",") })) > 1 || !p.opts.Document && vocabulary.IsBuiltin(t.Text) && !p.speaksOfProbability() {
			return nil
		}
		x := p.alone(pieces[0], (*parser).sum)
		d := p.alone(slices.Concat(p.tokens[start:start+2], pieces[1], p.tokens[end:end+1]), (*parser).distribution)
		p.at = end + 1
		return function.Density.Of(d, x)
	}
	return nil
}

// functionOfVariable reads the density f_X(x), the distribution function F_X(x) or the generating function M_X(t), or returns nil.
func (p *parser) functionOfVariable() node {
	letter, h := p.peek().Text, p.headAt(p.at)
	subscript, _ := token.Argument(p.tokens[p.at+2:])
	if h.bracket < 0 || h.raised || h.differentiated || p.commasAhead(h.bracket) > 0 || !p.namesRandom(subscript) || p.opts.Functions[h.name] && !p.opts.Document {
		return nil
	}
	if p.namesRandom(p.tokens[h.bracket+1 : max(p.matching(h.bracket), h.bracket+1)]) { // F_X(X) is a random variable, and is not Pr(X ≤ X)
		return nil
	}
	variable := p.alone(subscript, (*parser).sum)
	p.at = h.bracket
	switch x := p.group(); letter {
	case "F":
		return function.Probability.Of(exprtree.New(exprtree.LessEq, variable, x))
	case "M":
		return function.Expectation.Of(exprtree.New(exprtree.Exp, exprtree.New(exprtree.Mul, x, variable)))
	default:
		return function.Density.Of(variable, x)
	}
}

// standardNormal reads Φ(x) or φ(x) where Options say that they belong to the standard normal distribution, or returns nil.
func (p *parser) standardNormal() node {
	letter := p.peek().Text
	if !p.opts.Normal || p.opts.Symbols[letter] || p.useOf(letter).bare || p.commasAhead(p.at+1) > 0 {
		return nil
	}
	p.at++
	x := p.group()
	if letter != "Phi" {
		if !slices.ContainsFunc(p.tokens, func(t token.Token) bool { return t.Text == "Phi" }) {
			p.other(SpecialFunction) // it may be a characteristic function
		}
		p.note(letter + " is read as the standard normal density")
		return function.Density.Of(exprtree.Named(exprtree.Call, "Normal", exprtree.Int(0), exprtree.Int(1)), x)
	}
	p.note("Phi is read as the standard normal distribution function")
	two := exprtree.Int(2)
	erf := exprtree.New(exprtree.Erf, exprtree.New(exprtree.Div, x, exprtree.New(exprtree.Sqrt, two)))
	return exprtree.New(exprtree.Div, exprtree.New(exprtree.Add, exprtree.Int(1), erf), two)
}
