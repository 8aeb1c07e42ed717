package parser

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads expectations, variances and probabilities.
//
// A word such as Var, or an E in a face of its own, is the operator. The letters E and P are so only
// where something else speaks of probability: E[k] may be a term of a sequence, and P(P+1) is a product.
// In a document an operator is read only if Options ask for it, and what cannot be read stays an opaque value.

// deviation names the root of the variance, which has no node of its own.
const deviation = "SD"

var statisticWords = vocabulary.Table(
	"E: E Mean Expectation", "Var: Var var V Variance", "Cov: Cov cov Covariance", "Corr: Corr corr Cor Correlation",
	"Pr: Pr P Prob prob Probability", deviation+": SD sd Std std", "pdf: pdf pmf PDF", "cdf: cdf CDF",
)

// probabilistic reads a statistic or a density, if one starts at the parser's place, and else returns nil.
func (p *parser) probabilistic() (e node) {
	if p.peek().Kind == token.Punct || p.opts.Document && !p.opts.Statistics && len(p.opts.Random) == 0 {
		return nil
	}
	if !p.opts.Document {
		return p.statisticOrDensity()
	}
	before := *p
	defer func() {
		if r := recover(); r != nil {
			if cause, ok := r.(error); !ok || !errors.As(cause, new(*Error)) {
				panic(r)
			}
			before.work = p.work
			*p, e = before, nil
		}
	}()
	return p.statisticOrDensity()
}

func (p *parser) statisticOrDensity() node {
	if p.peek().Calls(openAngle) {
		return p.angled()
	}
	if e := p.eventIndicator(); e != nil || p.peek().Kind != token.Name && p.peek().Kind != token.Word {
		return e
	}
	if name := statisticWords(p.peek().Text); name != "" && p.isOperator(name) {
		return p.statistic(name)
	}
	return p.density()
}

// angled reads ⟨X⟩ as an expectation, if it holds a random variable and no comma or bar. Otherwise it returns nil.
func (p *parser) angled() node {
	end := p.matching(p.at)
	if end < 0 || p.ahead(end+1-p.at).Is("_") {
		return nil
	}
	inside := p.tokens[p.at+1 : end]
	if len(splitAt(inside, func(t token.Token) bool { return t.Is(",", "|") })) > 1 || !p.namesRandom(inside) {
		return nil
	}
	e := function.Expectation.Of(p.alone(inside, (*parser).sum))
	p.at = end + 1
	return e
}

// isOperator reports whether the name at the parser's place is applied as the statistic that it may spell.
func (p *parser) isOperator(name string) bool {
	t, h := p.peek(), p.headAt(p.at)
	switch {
	case h.name != t.Text, h.differentiated, p.opts.Functions[t.Text] && !p.opts.Document, p.opts.Random[t.Text]:
		return false
	case t.Kind == token.Word && h.bracket < 0:
		return vocabulary.IsStatistic(t.Text) && name != string(function.Probability) && p.ahead(1).Kind != token.End && p.wantsStatistic(p.at+1, p.at+3)
	case h.bracket < 0 || p.matching(h.bracket) < 0 || !p.wantsStatistic(h.bracket, p.matching(h.bracket)):
		return false
	case t.Kind == token.Word || len(t.Text) > 1:
		return !p.opts.Symbols[t.Text]
	case t.Text == "P" && p.showsEvent(h.bracket):
		return true
	case t.Text == "V" || p.tex && p.endsWord(p.at) && !p.tokens[h.bracket].Is("["):
		return false
	}
	isSequence := p.opts.Sequences[t.Text] && !p.opts.Document
	isSymbol := p.opts.Symbols[t.Text] || p.useOf(t.Text).bare
	if t.Text == "E" && p.tokens[h.bracket].Is("[") {
		return !isSequence && (p.speaksOfProbability() || !p.tex && p.role != claimRole && !p.mayBeSubscripts(h.bracket))
	}
	return !isSequence && !isSymbol && p.speaksOfProbability()
}

// mayBeSubscripts reports whether each name in the bracket at an index is customary for an index, or is that of a sum around it.
func (p *parser) mayBeSubscripts(open int) bool {
	end := p.matching(open)
	p.spend(len(p.tokens))
	indices := summationIndices(p.tokens[end:])
	for i, t := range p.tokens[open:end] {
		isLabel := p.tokens[open+i-1].Is("_")
		if t.Kind == token.Name && !isLabel && !sorts.IsIntegerName(t.Text) && t.Text != "t" && !indices[t.Text] && !vocabulary.IsBuiltin(t.Text) {
			return false
		}
	}
	return true
}

// wantsStatistic reports whether a statistic of the tokens in a range is to be read, and not left opaque.
func (p *parser) wantsStatistic(from, to int) bool {
	return !p.opts.Document || p.opts.Statistics || p.namesRandom(p.tokens[from:min(to, len(p.tokens))])
}

// namesRandom reports whether a random variable is among the tokens.
func (p *parser) namesRandom(tokens []token.Token) bool {
	p.spend(len(tokens))
	for i, t := range tokens {
		if t.Kind == token.Name && p.opts.Random[t.Text] {
			return true
		}
		if t.Kind == token.Name && token.HasPrefix(tokens[i+1:], "_", "") {
			if label, _ := token.Argument(tokens[i+2:]); p.opts.Random[t.Text+"_"+subscriptText(label)] {
				return true
			}
		}
	}
	return false
}

// speaksOfProbability reports whether the options, or a word of the formula, show that it is about random variables.
func (p *parser) speaksOfProbability() bool {
	if p.opts.Statistics || len(p.opts.Random) > 0 {
		return true
	}
	if p.isProbabilistic == nil {
		p.isProbabilistic = new(bool)
		for i, t := range p.tokens {
			if statisticWords(t.Text) == "" || p.opts.Functions[t.Text] || !p.ahead(i+1-p.at).Opens() {
				continue
			}
			if t.Kind == token.Word || t.Kind == token.Name && (len(t.Text) > 1 || t.Text == "P" && p.showsEvent(i+1)) {
				*p.isProbabilistic = true
				break
			}
		}
	}
	return *p.isProbabilistic
}

// statistic reads an operator with its operands.
func (p *parser) statistic(name string) node {
	start := p.at
	p.at++
	var power node
	if p.accept("^") {
		power = p.exponent()
	}
	s := function.Statistic(name)
	switch name {
	case deviation:
		s = function.Variance
	case "cdf":
		s = function.Density
	}
	if p.sees("{", "(") || p.sees("{", "[") { // \operatorname{E}{\left[X\right]}
		var e node
		p.enclosed(func() { e = p.statisticOperands(s, start) })
		return p.raised(p.named(name, e), power, start)
	}
	return p.raised(p.named(name, p.statisticOperands(s, start)), power, start)
}

// named returns what the name of an abbreviation makes of the statistic that was read for it.
func (p *parser) named(name string, e node) node {
	switch name {
	case deviation:
		return exprtree.New(exprtree.Sqrt, e)
	case "cdf":
		if function.IsDistribution(e.Arg(0)) {
			p.fail("cdf takes a random variable; assume X ~ %v, and write cdf(X, …)", e.Arg(0))
		}
		return function.Probability.Of(exprtree.New(exprtree.LessEq, e.Args()...))
	}
	return e
}

// statisticOperands reads what a statistic is applied to.
func (p *parser) statisticOperands(s function.Statistic, start int) node {
	open := p.peek()
	if !open.Is("(", "[", "{", token.OpenSet) {
		if s.Operands() > 1 {
			p.failAt(start, "%s needs its arguments in brackets", s)
		}
		factors := []node{p.power()}
		for p.peek().Kind == token.Name && !p.peek().Gap && !p.differentialAhead() && !p.other(argumentScope) {
			factors = append(factors, p.power())
		}
		return s.Of(exprtree.Join(exprtree.Mul, factors...))
	}
	end := p.matching(p.at)
	if end < 0 {
		p.fail("this bracket is never closed")
	}
	inside, given := cutAtGiven(p.tokens[p.at+1 : end])
	var args []node
	for i, operand := range splitAt(inside, func(t token.Token) bool { return t.Is(",") && s != function.Probability }) {
		switch {
		case s == function.Probability:
			args = append(args, p.event(operand))
		case s == function.Density && i == 0 && len(operand) > 1 && len(conventionsOf(operand[0].Text)) > 0 && operand[1].Opens():
			args = append(args, p.alone(operand, (*parser).distribution))
		default:
			args = append(args, p.alone(operand, (*parser).sum))
		}
	}
	if s == function.Covariance && len(args) == 1 { // the covariance matrix of a vector
		s = function.Variance
	}
	if len(args) != s.Operands() || given != nil && s == function.Density {
		p.failAt(start, "%s does not take %d arguments", s, len(args))
	}
	if given != nil {
		args = append(args, p.event(given))
	}
	p.at = end + 1
	// Many books write E(X − μ)² for the expectation of the square.
	if s == function.Expectation && open.Is("(") && given == nil && args[0].Op() == exprtree.Add && p.peek().Is("^") && !p.other(argumentScope) {
		p.at++
		args[0] = exprtree.New(exprtree.Pow, args[0], p.exponent())
	}
	return s.Of(args...)
}

// alone applies a rule to some tokens, as if they were a formula of their own.
func (p *parser) alone(tokens []token.Token, rule func(*parser) node) node {
	if len(tokens) == 0 {
		p.fail("an operand is missing in this bracket")
	}
	if !p.opts.Document {
		p.speaksOfProbability() // which the whole formula tells
	}
	p.useOf("") // the uses of a name are those in the whole formula
	p.spend(len(tokens))
	inner := *p
	inner.tokens, inner.at, inner.end = slices.Clone(tokens), 0, tokens[len(tokens)-1].Span.End
	inner.inAbs, inner.inFact, inner.integrand = false, false, nil
	e := rule(&inner)
	if inner.peek().Kind != token.End {
		inner.unexpected()
	}
	p.notes, p.met, p.work, p.raisedE = inner.notes, inner.met, inner.work, inner.raisedE
	return e
}

// cutAtGiven cuts tokens at the bar that pairs with no other. The second part is nil if there is none.
func cutAtGiven(tokens []token.Token) (operands, given []token.Token) {
	pieces := splitAt(tokens, func(t token.Token) bool { return t.Is("|") })
	if len(pieces)%2 == 1 {
		return tokens, nil
	}
	at := -1
	for i, piece := range pieces[:len(pieces)-1] {
		at += len(piece) + 1
		// An even number of bars stands before it, it follows an operand, and no operator of two operands follows it.
		if i%2 == 0 && at > 0 && endsOperand(tokens[at-1]) && !closesNext(tokens, at, pieces[i+1:]) {
			return tokens[:at], tokens[at+1:]
		}
	}
	return tokens, nil
}

// closesNext reports whether the bar at an index opens an absolute value, as the first does in a|X| | Y, given the pieces after it.
func closesNext(tokens []token.Token, at int, pieces [][]token.Token) bool {
	if len(pieces) < 2 || len(pieces[0]) == 0 || slices.ContainsFunc(pieces[0], token.Token.IsRelation) {
		return false
	}
	return endsOperand(tokens[at+len(pieces[0])]) && (len(pieces[1]) == 0 || !pieces[1][0].IsAtom())
}

// splitAt cuts tokens at each separator that stands in no bracket.
func splitAt(tokens []token.Token, separates func(token.Token) bool) (pieces [][]token.Token) {
	from, depth := 0, 0
	for i, t := range tokens {
		switch {
		case t.Opens():
			depth++
		case t.Closes():
			depth--
		case depth == 0 && separates(t):
			pieces, from = append(pieces, tokens[from:i]), i+1
		}
	}
	return append(pieces, tokens[from:])
}
