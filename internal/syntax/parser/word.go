package parser

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the functions that LaTeX writes in upright letters, and how far their arguments reach.

// word reads a function that LaTeX writes in upright letters.
func (p *parser) word() node {
	start := p.at
	word := p.next().Text
	switch {
	case word == "lim":
		return p.limit()
	case !vocabulary.IsBuiltin(word):
		return p.unknownWord(word, start)
	}
	return p.wordCall(word, start)
}

// unknownWord reads an upright word that is not built in. It is a symbol only if it is applied to nothing.
func (p *parser) unknownWord(word string, start int) node {
	if p.opts.Document && !p.opts.Functions[word] {
		if e := p.upright(word, start); e != nil {
			return e
		}
	}
	applied := p.peek().Opens() && !p.peek().Is("{") || p.headAt(start).bracket >= 0 ||
		p.startsFactor() && (p.tokens[start].Operator || vocabulary.IsStatistic(word) || namesMissingFunction(word))
	switch {
	case p.opts.Functions[word]:
		return exprtree.Named(exprtree.Apply, word, p.operand()...)
	case p.opts.Document && (p.peek().Opens() || p.peek().Is("_") || vocabulary.IsStatistic(word)):
		return p.opaque(start)
	case applied, vocabulary.IsOperator(word), p.opts.Document && (len(word) < 3 || word[0] >= 'a'):
		p.failAt(start, "unknown function %s", word)
	}
	if e := p.prefixedWord(start); e != nil {
		return e
	}
	return p.constant(word)
}

// wordCall reads the scripts and the operand of a built-in word.
func (p *parser) wordCall(word string, start int) node {
	f, isFunction := vocabulary.Function(word)
	base, power := p.scripts(p.argument, p.argument)
	if base != nil && (!isFunction || f.Op != exprtree.Log) {
		p.failAt(start, "%s with a subscript is not read", word)
	}
	switch {
	case !isFunction:
		return p.raised(p.call(word, p.operand(), start), power, start)
	case power != nil && power.Is(-1):
		inverse, ok := function.Named(f.Inverse)
		if !ok {
			p.failAt(start, "%s^{-1} may be an inverse function or a reciprocal", word)
		}
		if f.Op == exprtree.Tan || !p.other(inversePower) { // for 1/tan everybody writes cot
			f, power = inverse, nil
		}
	case power != nil && p.headAt(start).differentiated:
		p.failAt(start, "a superscript in brackets may be a power or the order of a derivative")
	}
	args := p.operand()
	if base == nil {
		base = p.unstatedBase(word)
	}
	if base != nil {
		args = append(args, base)
	}
	if p.opts.Document && f.OtherBranch != nil && len(args) == 1 && p.other(branch) {
		p.repeat(args[0])
		return p.raised(f.OtherBranch(args[0]), power, start)
	}
	return p.raised(p.function(f, args, start), power, start)
}

// unstatedBase returns the base that a logarithm has by its spelling, or nil for e and for any other word.
func (p *parser) unstatedBase(word string) node {
	switch {
	case word == "lg" && p.other(binaryLog):
		return exprtree.Int(2)
	case word == "lg":
		return exprtree.Int(10)
	case word != "log" || !p.opts.Document:
		return nil
	}
	if ten, two := p.other(commonLog), p.other(binaryLog); ten {
		return exprtree.Int(10)
	} else if two {
		return exprtree.Int(2)
	}
	return nil
}

// unescapedInverse reads, in its other reading, the a that was just read and the sin after it as asin. Otherwise it returns nil.
func (p *parser) unescapedInverse(letter string, start int) node {
	t := p.peek()
	if !t.Unescaped || t.Span.Start != p.tokens[start].Span.End {
		return nil
	}
	if _, known := vocabulary.Function(letter + t.Text); !known || !p.other(letterProduct) {
		return nil
	}
	p.at++
	return p.wordCall(letter+t.Text, start)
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

// bracketedArguments reads a list, with the braces that SymPy puts around it: f{\left(x \right)}.
func (p *parser) bracketedArguments() []node {
	if !p.accept("{") {
		return p.list()
	}
	args := p.list()
	p.expect("}")
	return args
}

// endsInAngle reports whether the last token of a document's formula is the name of an angle, which may end the argument: r² sin θ r.
func (p *parser) endsInAngle() bool {
	last := p.tokens[p.at-1].Text
	return p.opts.Document && (last == "theta" || last == "phi" || last == "varphi")
}

// operand reads what a function such as \sin applies to: a bracket, or a run of simple factors.
func (p *parser) operand() []node {
	start := p.at
	if p.peek().Is("{") && p.ahead(1).Is("(") && p.matching(p.at+1)+1 == p.matching(p.at) {
		return p.bracketedArguments()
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
	if p.opts.Document && p.at == start+1 && p.comesAgain(p.tokens[start]) && p.other(argumentScope) { // \log x \theta x^k
		return factors
	}
	for closed := p.tokens[start].Is("{", "|", token.OpenBar); !closed && !p.differentialAhead(); {
		t := p.peek()
		simple := (t.Kind == token.Name && !(t.Text == "e" && p.ahead(1).Is("^")) || t.Calls("sqrt")) && !t.Gap
		mayHaveEnded := p.endsInAngle() || p.opts.Document && t.Calls("sqrt") && p.tokens[p.at-1].Kind == token.Name // \tan x \sqrt{y}
		switch {
		case simple && !p.opts.Functions[t.Text] && (p.tokens[p.at-1].IsAtom() && !mayHaveEnded || !p.other(argumentScope)):
			factors = append(factors, p.power())
		case (t.Is("(") || t.Calls("frac") || t.Is("{") && p.ahead(1).Kind == token.Word) && p.other(argumentScope):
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

// comesAgain reports whether a letter is among those at the parser's place. One argument would have it once.
func (p *parser) comesAgain(letter token.Token) bool {
	for n := 0; n < surveyWindow && p.ahead(n).Kind == token.Name && p.ahead(n).Text != "d"; n++ {
		if p.ahead(n).Text == letter.Text && !p.ahead(n+1).Is("_", "'") {
			return true
		}
	}
	return false
}
