package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
)

// This file reads the special functions as books print them: J_ν(x), ψ′(x), H_n, ₂F₁(a, b; c; z).
//
// Any author may use such a letter for something else. It is the function where it is set as an operator, or is declared
// in Options.Special. In a claim it is the function in the other reading of BookLetter, and in a document in no other way.

// lettered reads such a function, or returns nil.
func (p *parser) lettered() node {
	start, t := p.at, p.peek()
	if t.Kind != token.Name && t.Kind != token.Word || !function.IsLetter(t.Text) {
		return nil
	}
	shape, ok := p.letterShape(start)
	isOperator := t.Operator || t.Kind == token.Word && len(t.Text) > 1
	switch {
	case !ok:
		return nil
	case p.opts.Special[t.Text]:
	case p.isOwn(t.Text), p.opts.Document && !isOperator:
		return nil
	case !isOperator && (p.role != claimRole || !p.other(BookLetter)):
		return nil
	}
	p.descend()
	defer func() { p.depth-- }()
	p.at++
	var args []node
	if primes := p.primes(); primes > 0 {
		args = append(args, exprtree.Int(primes))
	}
	var above []node
	below, power := p.scripts(p.argument, func() node {
		if shape.above == 0 {
			return p.argument()
		}
		above = p.orders()
		return nil
	})
	if below != nil {
		args = append(args, below)
	}
	if args = append(args, above...); shape.bracket >= 0 {
		p.unmarkDigitCommas(p.matching(shape.bracket))
		args = append(args, p.bracketedArguments()...)
	}
	f := shape.function
	if f.Name == "hankel1" { // the superscript is its kind
		f, _ = function.Spelled("hankel"+above[0].String(), 2)
		args = slices.Delete(args, 1, 2)
	}
	if len(args) != f.Arity {
		p.failAt(start, "%s does not take %d arguments", f.Name, len(args))
	}
	e := p.withBernoulliSign(f.Call(args...))
	if !isOperator {
		p.note(t.Text + " is read as the function " + f.Name)
	} else if !p.opts.Special[t.Text] {
		e = p.unlessOwnMeaning(e)
	}
	return p.raised(e, power, start)
}

// orders reads the list in a superscript such as {(α, β)}.
func (p *parser) orders() []node {
	p.unmarkDigitCommas(p.matching(p.at))
	return p.bracketedArguments()
}

// A letterShape is how a letter's scripts and bracket make it a function.
type letterShape struct {
	function *function.Function
	above    int // how many arguments stand in its superscript
	bracket  int // the index of the bracket of the others, or −1
}

func (p *parser) letterShape(start int) (shape letterShape, ok bool) {
	h, letter := p.headAt(start), function.Letter{Symbol: p.tokens[start].Text}
	rest := skipPrimes(p.tokens[start+1 : min(len(p.tokens), start+surveyWindow)])
	hasPrimes, kind := p.tokens[min(start+1, len(p.tokens)-1)].Is("'"), ""
	for len(rest) > 1 && rest[0].Is("_", "^") {
		mark := rest[0]
		var script []token.Token
		script, rest = token.Argument(rest[1:])
		commas := 0
		for _, t := range script {
			if t.Is(",", token.DigitComma) {
				commas++
			}
		}
		switch {
		case mark.Is("_"):
			letter.Sub += 1 + commas
		case len(script) > 2 && script[0].Is("(") && token.Matching(script, 0) == len(script)-1:
			shape.above, kind = 1+commas, token.Compact(script)
		case h.differentiated || h.inverted || !p.tex && h.bracket >= 0:
			return shape, false
		}
	}
	letter.Super = shape.above
	if letter.Symbol == "psi" && letter.Super == 0 && hasPrimes != (letter.Sub == 1) { // ψ′ and ψ₁ are ψ⁽¹⁾
		letter.Sub, letter.Super = 0, 1
	} else if hasPrimes {
		return shape, false
	}
	if shape.bracket = h.bracket; h.bracket >= 0 && p.tokens[h.bracket].Is("(") {
		count := letter.Sub + letter.Super + p.argumentsAhead(h.bracket)
		if letter == (function.Letter{Symbol: "H", Sub: 1, Super: 1}) && count == 3 && (kind == "(1)" || kind == "(2)") {
			shape.function, ok = function.Spelled("hankel1", 2)
			return shape, ok
		}
		if shape.function, ok = function.Lettered(letter, count); ok {
			return shape, true
		}
	}
	shape.function, ok = function.Lettered(letter, letter.Sub+letter.Super)
	shape.bracket = -1
	return shape, ok
}

// prescripted reads ₚF_q(a, …; b, …; z), or returns nil.
func (p *parser) prescripted() node {
	start, t := p.at, p.peek()
	upper, lower, ok := function.HypergeometricShape(t.Text)
	if !ok || t.Kind != token.Word || !p.ahead(1).Is("(") {
		return nil
	}
	p.descend()
	defer func() { p.depth-- }()
	p.at++
	p.unmarkDigitCommas(p.matching(p.at))
	var args []node
	p.enclosed(func() {
		for more := true; more; more = p.accept(",", ";") {
			if p.sees("-", ";") { // the mark of an empty list
				p.at++
			} else if !p.peek().Is(";") {
				args = append(args, p.sum())
			}
		}
	})
	all := upper + lower
	if len(args) != all+1 {
		p.failAt(start, "expected %d parameters and an argument", all)
	}
	return function.Hypergeometric(args[:upper], args[upper:all], args[all])
}

// complexPart reads \Re, \Im, \arg or their words before an operand, with or without a bracket. In a document they must be declared.
func (p *parser) complexPart() node {
	start, t := p.at, p.peek()
	isPart := t.Text == "Re" || t.Text == "Im" || t.Text == "arg" || t.Text == "Arg"
	if !p.tex || !isPart || t.Kind == token.Name || p.isOwn(t.Text) || p.opts.Document && !p.opts.Special[t.Text] {
		return nil
	}
	if p.at++; !p.startsFactor() || p.peek().Text == "max" || p.peek().Text == "min" {
		p.at = start
		return nil
	}
	args := p.operand()
	if len(args) != 1 {
		p.failAt(start, "%s does not take %d arguments", t.Text, len(args))
	}
	return function.Apply(t.Text, "(", args...)
}
