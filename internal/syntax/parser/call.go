package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// builtinCall reads the arguments of a built-in function whose name was just read. It returns nil if the name is none.
func (p *parser) builtinCall(word string, start int) node {
	name, known := vocabulary.Builtin(word)
	if word == "D" && p.foreign || word == "D" && !p.tex && p.peek().Is("[") {
		name, known = "diff", true
	}
	if p.peek().Is("[") && !reserved(word) { // delta[k] is a sequence
		return nil
	}
	if !known || p.opts.Functions[word] && !p.tex || !p.peek().Is("(") && (p.tex || !p.peek().Is("[")) {
		if known && !p.tex && vocabulary.GreekLetter(word) == 0 && name != "min" && name != "max" {
			p.fail("%s needs its arguments in brackets", word)
		}
		return nil
	}
	if !p.tex {
		return p.plainCall(name, start)
	}
	// In LaTeX these are Greek letters, which are functions only where they look like it.
	end := p.matching(p.at)
	pair := end > 0 && slices.ContainsFunc(p.tokens[p.at:end], func(t token.Token) bool { return t.Is(",") })
	switch {
	case word == "gamma" && pair:
		return p.function("gamma_lower", p.list(), start)
	case word == "Gamma" || word == "delta" && !p.standsBare(word):
		return p.function(name, p.list(), start)
	}
	return nil
}

// standsBare reports whether a name stands anywhere in the formula with no bracket after it.
func (p *parser) standsBare(name string) bool {
	p.spend(len(p.tokens))
	for i, t := range p.tokens {
		if t.Kind == token.Name && t.Text == name && (i+1 == len(p.tokens) || !p.tokens[i+1].Is("(", "'", "^")) {
			return true
		}
	}
	return false
}

// word reads a function that LaTeX writes in upright letters.
func (p *parser) word() node {
	start := p.at
	word := p.next().Text
	name, known := vocabulary.Builtin(word)
	switch {
	case word == "lim":
		return p.limit()
	case !known && p.opts.Functions[word]:
		return exprtree.Named(exprtree.Apply, word, p.operand()...)
	case !known && p.opts.Document && (p.peek().Opens() || p.peek().Is("_") || slices.Contains(vocabulary.Statistics, word)):
		return p.opaque(start)
	case !known && (p.opts.Document && (len(word) < 3 || word[0] >= 'a') || vocabulary.Operators(word) != "" || p.peek().Is("(")):
		p.failAt(start, "unknown function %s", word)
	case !known:
		return p.constant(word)
	}
	base, power := p.scripts(p.argument, p.argument)
	if base != nil && name != "log" {
		p.failAt(start, "%s with a subscript is not read", word)
	}
	if power != nil && power.Is(-1) {
		if name != "tan" {
			p.failAt(start, "%s^{-1} may be an inverse function or a reciprocal", word)
		}
		name, power = "atan", nil
	}
	args := p.operand()
	if word == "lg" && base == nil {
		if base = exprtree.Int(10); p.other(binaryLog) {
			base = exprtree.Int(2)
		}
	} else if word == "log" && base == nil && p.opts.Document {
		if ten, two := p.other(commonLog), p.other(binaryLog); ten {
			base = exprtree.Int(10)
		} else if two {
			base = exprtree.Int(2)
		}
	}
	if base != nil {
		args = append(args, base)
	}
	e := p.function(name, args, start)
	if power != nil {
		return exprtree.New(exprtree.Pow, p.from(start, e), power)
	}
	return e
}

// scripts reads a subscript and a superscript, in either order. One that is absent is nil.
func (p *parser) scripts(sub, super func() node) (lower, upper node) {
	for below, above := false, false; ; {
		switch {
		case !below && p.accept("_"):
			lower, below = sub(), true
		case !above && p.accept("^"):
			upper, above = super(), true
		default:
			return lower, upper
		}
	}
}

// operand reads what a function such as \sin applies to: a bracket, or a run of simple factors.
func (p *parser) operand() []node {
	start := p.at
	if p.peek().Is("{") && p.ahead(1).Is("(") && p.matching(p.at+1)+1 == p.matching(p.at) {
		p.at++
		defer func() { p.at++ }()
		return p.list()
	}
	if p.peek().Is("(", "[", token.OpenSet) {
		args := p.list()
		switch next := p.peek(); {
		case len(args) > 1:
		case next.Is("^", "!") && p.other(argumentScope): // \ln(x)^2
			p.at = start
			return []node{p.power()}
		case p.opts.Document && next.Kind == token.Name && !next.Gap && next.Text != "e" && !p.differentialAhead() && // \cos (n+1)x
			args[0].Op() == exprtree.Add && !args[0].Uses(next.Text) && p.other(argumentScope):
			factors := []node{args[0], p.power()}
			for p.peek().Kind == token.Name && !p.peek().Gap && !p.differentialAhead() {
				factors = append(factors, p.power())
			}
			return []node{exprtree.New(exprtree.Mul, factors...)}
		}
		return args
	}
	if p.differentialAhead() {
		p.fail("a function has no argument before this differential")
	}
	factors := []node{p.signed(p.power)}
	for closed := p.tokens[start].Is("{", "|", token.OpenBar); !closed && !p.differentialAhead(); {
		t := p.peek()
		simple := (t.Kind == token.Name && !(t.Text == "e" && p.ahead(1).Is("^")) || t.Calls("sqrt")) && !t.Gap
		switch {
		case simple && !p.opts.Functions[t.Text] && (p.tokens[p.at-1].Kind == token.Number || p.tokens[p.at-1].Kind == token.Name || !p.other(argumentScope)):
			factors = append(factors, p.power())
		case (t.Is("(") || t.Calls("frac")) && p.other(argumentScope):
			factors = append(factors, p.power())
		case t.Is("·") && p.opts.Document && p.ahead(1).Kind == token.Name && p.ahead(1).Text != "e" && p.other(argumentScope): // \cos 2 \cdot x
			p.at++
			factors = append(factors, p.power())
		case t.Is("/") && p.ahead(1).Kind != token.Word && p.other(argumentScope):
			p.at++
			factors = []node{exprtree.New(exprtree.Div, exprtree.Join(exprtree.Mul, factors...), p.power())}
		default:
			closed = true
		}
	}
	return []node{p.from(start, exprtree.Join(exprtree.Mul, factors...))}
}
