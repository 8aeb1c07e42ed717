package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the operators beside those of arithmetic: ∧ and ∨, mod, ± and ∓, and the positive and negative parts.

// infixAhead reports whether ∧, ∨ or mod comes next, as an operator on values.
func (p *parser) infixAhead() bool {
	switch t := p.peek(); {
	case t.Is("∧", "∨"):
		return !p.inFact || !p.followsRelation() || !p.propositionAt(p.at+1)
	case p.tex:
		return t.Calls("bmod") || t.Kind == token.Word && t.Text == function.Mod && !p.ahead(1).Is("(")
	default:
		isCall := p.ahead(1).Is("(", "[") && p.commasAhead(p.at+1) > 0
		return t.Kind == token.Name && t.Text == function.Mod && !isCall && !p.opts.Symbols[t.Text]
	}
}

// followsRelation reports whether a relation stands between the parser's place and the start of its condition.
func (p *parser) followsRelation() bool {
	depth := 0
	for _, t := range slices.Backward(p.tokens[:p.at]) {
		switch p.spend(1); {
		case t.Closes():
			depth++
		case depth == 0 && (t.Opens() || t.Is(",", "&", "∧", "∨")):
			return false
		case t.Opens():
			depth--
		case depth == 0 && t.IsRelation():
			return true
		}
	}
	return false
}

// infix reads a run of one such operator, after its first operand. Usually it binds more tightly than + and less than a product.
func (p *parser) infix(e node, operand func() node) node {
	for first := p.peek(); p.infixAhead(); {
		at := p.at
		if p.next().Text != first.Text {
			p.failAt(at, "these operators need brackets")
		}
		isDifferential := p.peek().Text == "d" && p.ahead(1).Kind == token.Name
		if p.opts.Document && first.Is("∧") && isDifferential {
			p.failAt(at, "an exterior product is not read")
		}
		if !first.Is("∧", "∨") { // a modulus is never a sum
			operand = p.body
		}
		e = p.operation(first, e, operand())
	}
	return e
}

func (p *parser) operation(operator token.Token, a, b node) node {
	if !operator.Is("∧", "∨") {
		e := exprtree.Named(exprtree.Call, function.Mod, a, b)
		if p.peek().Kind == token.End && !slices.ContainsFunc(p.tokens, func(t token.Token) bool { return t.Is("=") }) {
			return p.unlessOwnMeaning(e) // a = b mod m may be a congruence
		}
		return e
	}
	op := exprtree.Min
	if operator.Is("∨") {
		op = exprtree.Max
	}
	p.note("∧ is read as the minimum, and ∨ as the maximum")
	if slices.ContainsFunc(p.tokens, showsReals) {
		return exprtree.New(op, a, b)
	}
	return p.unlessOwnMeaning(exprtree.New(op, a, b))
}

// showsReals reports whether a token speaks against logic, lattices and exterior algebra.
func showsReals(t token.Token) bool {
	return t.Calls("int") || t.Kind == token.Word || vocabulary.IsStatistic(t.Text) && t.Text != "P" && t.Text != "V"
}

// signAhead reports whether ± or ∓ comes next.
func (p *parser) signAhead() bool { return p.peek().Calls("pm") || p.peek().Calls("mp") }

// eitherSign reads ± or ∓ with its operand. One symbol chooses all the signs of a formula.
func (p *parser) eitherSign(operand func() node) node {
	start := p.at
	upper, lower := exprtree.Int(1), exprtree.Int(-1)
	if p.next().Calls("mp") {
		upper, lower = lower, upper
	}
	p.descend()
	e := p.signed(operand)
	p.depth--
	for n := range e.All() {
		if (p.opts.Document || n == e) && n.Op() == exprtree.Number && n.Name() != "" {
			p.failAt(start, "a decimal after ± may be a margin of error")
		}
	}
	p.note("the upper signs are taken where " + vocabulary.SignChoice + " > 0, and else the lower")
	sign := exprtree.New(exprtree.Cases, related(exprtree.Sym(vocabulary.SignChoice), ">", exprtree.Int(0)), upper, lower)
	return p.from(start, exprtree.New(exprtree.Mul, sign, e))
}

// bothSigns returns a formula with the upper signs and with the lower, or else the formula alone if it has no ±.
func bothSigns(e node) []node {
	var choose func(e node, branch int) node
	choose = func(e node, branch int) node {
		if e.Op() == exprtree.Cases && len(e.Args()) == 3 && e.Arg(0).Uses(vocabulary.SignChoice) {
			return e.Arg(branch)
		}
		return e.Map(func(arg node) node { return choose(arg, branch) })
	}
	if upper := choose(e, 1); upper != e {
		return []node{upper, choose(e, 2)}
	}
	return []node{e}
}

// signedCondition returns the condition that some relations state. In it x = ±1 means either sign, and x ≠ ±1 neither.
func (p *parser) signedCondition(relations []node) disjunction {
	d := always
	for _, r := range relations {
		switch each := bothSigns(r); {
		case len(each) == 1 || r.Op() == exprtree.NotEqual:
			d = p.both(d, disjunction{each})
		case r.Op() == exprtree.Equal:
			d = p.both(d, disjunction{each[:1], each[1:]})
		default:
			p.fail("± is not read in this condition")
		}
	}
	return d
}

// letterPart reads x₊ or x₋ as a part of x, where the formula has x alone too. It returns nil for any other name.
func (p *parser) letterPart() node {
	t := p.peek()
	if t.Kind != token.Name || !p.ahead(1).Is("_") {
		return nil
	}
	script, _ := token.Argument(p.tokens[p.at+2:])
	if len(script) != 1 || !script[0].Is("+", "-") || p.opts.Symbols[t.Text+"_"+subscriptText(script)] || p.headAt(p.at).bracket >= 0 {
		return nil
	}
	if p.opts.Document && !p.other(signLabel) || !p.opts.Document && !p.useOf(t.Text).bare {
		return nil
	}
	p.at++
	p.note("a subscript + or - on " + t.Text + " is read as its positive or negative part")
	return p.part(p.from(p.at-1, exprtree.Sym(t.Text)))
}

// part reads the script of (x)₊, (x)⁺, (x)₋ or (x)⁻, after a bracket. It returns nil if none comes next.
func (p *parser) part(x node) node {
	if !p.peek().Is("_", "^") {
		return nil
	}
	script, rest := token.Argument(p.tokens[p.at+1:])
	if len(script) != 1 || !script[0].Is("+", "-") {
		return nil
	}
	signsExponent := !p.tex && p.sees("^", script[0].Text) && len(rest) > 0 && (!rest[0].Spaced || rest[0].Kind != token.Punct) && !rest[0].Closes() && !rest[0].Is("=", ",", "*", "/")
	hasLimits := p.peek().Is("_") && len(rest) > 2 && token.HasPrefix(rest, "^", "{") && rest[2].Is("+", "-")
	if signsExponent || hasLimits {
		return nil
	}
	p.at = len(p.tokens) - len(rest)
	if script[0].Is("+") {
		return exprtree.New(exprtree.Max, x, exprtree.Int(0))
	}
	return p.negativePart(x)
}

func (p *parser) negativePart(x node) node {
	if p.opts.Document && p.other(negativeSign) {
		return exprtree.New(exprtree.Min, x, exprtree.Int(0))
	}
	p.note("the negative part of x is read as max(-x, 0)")
	return exprtree.New(exprtree.Max, negated(x), exprtree.Int(0))
}

// bracesFraction reports whether the braces that were just read, from an index on, are a fractional part and no mere bracket.
// They are in a formula that has a floor, or in a claim that has braces which a bracket would not need. Other such braces may be.
func (p *parser) bracesFraction(open int) bool {
	if !p.tokens[open].Is(token.OpenSet) || slices.ContainsFunc(p.tokens[open:p.at], func(t token.Token) bool { return t.Is("(", "[") }) {
		return false
	}
	p.spend(len(p.tokens))
	shown := false
	for i, t := range p.tokens {
		shown = shown || t.Kind == token.Word && t.Text == function.Floor || !p.opts.Document && p.bracesOneTerm(i) && p.bracesStandAlone(i)
	}
	if shown = shown || p.bracesOneTerm(open) && !p.followsOperator(open) && p.other(fractionalPart); shown {
		p.note("braces are read as the fractional part")
	}
	return shown
}

// bracesOneTerm reports whether braces open at an index, with no sum and no list in them.
func (p *parser) bracesOneTerm(open int) bool {
	if !p.tokens[open].Is(token.OpenSet) {
		return false
	}
	end := p.matching(open)
	return end > open+1 && !slices.ContainsFunc(p.tokens[open+2:end], func(t token.Token) bool { return t.Is("+", "-", ",", token.DigitComma) || t.IsRelation() })
}

// bracesStandAlone reports whether the braces at an index follow no operator or bracket, and have no script.
func (p *parser) bracesStandAlone(open int) bool {
	after := p.ahead(p.matching(open) + 1 - p.at)
	if open == 0 || after.Is("^", "_", "!", "'") {
		return !after.Is("^", "_", "!", "'")
	}
	before := p.tokens[open-1]
	isBound := open > 1 && p.tokens[open-2].Is("^", "_")
	isOperator := before.Kind == token.Word || before.Calls("laplace") || before.Kind == token.Name && before.Text[len(before.Text)-1] < 'a' && !isBound
	return !isOperator && !before.Is(")", "]", "∈", "∉", "/") && !before.Calls("setminus") && !p.followsOperator(open) && !p.followsInverse(open)
}

// followsInverse reports whether a superscript −1 ends just before an index, as that of an inverse transform does.
func (p *parser) followsInverse(at int) bool {
	return token.Compact(p.tokens[max(at-5, 0):at]) == "^{-1}"
}
