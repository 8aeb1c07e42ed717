package syntax

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

func (p *parser) primary() node {
	start := p.at
	var e node
	switch t := p.peek(); {
	case p.differentialAhead():
		p.differential()
		e = exprtree.Int(1)
	case t.Kind == Number || t.Is(".") && p.ahead(1).Kind == Number:
		e = p.number()
	case t.Kind == Name:
		e = p.name()
	case t.Kind == Word:
		e = p.word()
	case t.Kind == Quoted:
		e = exprtree.Named(exprtree.Opaque, p.next().Text)
		if p.peek().Is("(") && !p.peek().Spaced {
			e = e.With(p.list()...)
		}
	case t.Kind == Command && !t.Closes():
		e = p.command()
	case t.Opens() || t.Is("|"):
		return p.bracket()
	case t.Is("'") && !p.tex: // Maxima quotes a function that it did not evaluate
		p.at++
		return p.power()
	default:
		p.unexpected()
	}
	return p.from(start, e)
}

// number reads a literal. TeX has a token for each digit.
func (p *parser) number() node {
	start := p.at
	var text strings.Builder
	text.WriteString(p.next().Text)
	for point := strings.Contains(text.String(), "."); p.tex || p.peek().Kind == Number && p.peek().Span.Start == p.tokens[p.at-1].Span.End; {
		comma := p.commaAhead()
		switch t := p.peek(); {
		case t.Kind == Number && (!t.Gap || p.digitsAhead(0) == 3 || point):
			text.WriteString(p.next().Text)
		case t.Kind == Number:
			p.fail("a space between digits may be a product or a part of the number")
		case comma > 0 && !point:
			grouped := p.digitsAhead(comma) == 3 && text.String() != "0"
			if p.at += comma; !grouped || p.other(thousands) {
				text.WriteByte('.')
				point = true
			}
		case t.Is(".") && !point && p.ahead(1).Kind == Number:
			text.WriteString(p.next().Text)
			point = true
		default:
			return p.decimal(text.String(), start)
		}
	}
	return p.decimal(text.String(), start)
}

// commaAhead returns the number of tokens in a comma between digits, or 0.
func (p *parser) commaAhead() int {
	switch {
	case p.peek().Is(digitComma):
		return 1
	case p.peek().Is("{") && p.ahead(1).Is(",") && p.ahead(2).Is("}") && p.ahead(3).Kind == Number:
		return 3
	}
	return 0
}

// digitsAhead counts, up to four, the digits that stand together from the offset on.
func (p *parser) digitsAhead(offset int) int {
	n := 0
	for n < 4 && p.ahead(offset+n).Kind == Number && (n == 0 || !p.ahead(offset+n).Gap) {
		n++
	}
	return n
}

func (p *parser) decimal(literal string, at int) node {
	if n, err := strconv.Atoi(literal); err == nil {
		return exprtree.Int(n)
	}
	digits := float64(len(literal))
	if _, exponent, ok := strings.Cut(strings.ToLower(literal), "e"); ok {
		scale, _ := strconv.ParseFloat(exponent, 64) // out of range, it is infinite
		digits += math.Abs(scale)
	}
	end := p.at
	p.at = at
	p.within(digits*math.Log2(10), limits.NumberBits, "bits in a number")
	x, ok := new(big.Rat).SetString(literal)
	if !ok {
		p.fail("%q is not a number", literal)
	}
	p.at = end
	return exprtree.Decimal(poly.FromBig(x), literal)
}

// constant returns what a name without a subscript stands for.
func (p *parser) constant(name string) node {
	switch {
	case name == "pi" || name == "%pi" || name == "Pi" && !p.tex:
		return exprtree.New(exprtree.Pi)
	case name == "e" && !(p.opts.Document && !p.peek().Is("^") && p.other(eulerName)), name == "%e", name == "E" && p.foreign:
		return exprtree.New(exprtree.Exp, exprtree.Int(1))
	case name == "%i" || name == "I" && p.foreign:
		return exprtree.New(exprtree.Imaginary)
	case name == "inf" || name == "oo" || name == "Infinity" || name == "infinity":
		return exprtree.New(exprtree.Infinity)
	case name == "minf":
		return exprtree.New(exprtree.Neg, exprtree.New(exprtree.Infinity))
	case name == "lamda": // SymPy's spelling
		return exprtree.Sym("lambda")
	case name[0] == '%':
		p.failAt(p.at-1, "unknown constant %s", name)
	}
	return exprtree.Sym(name)
}

// name reads a symbol, a term of a sequence, or a function with its arguments.
func (p *parser) name() node {
	start := p.at
	name := p.next().Text
	if e := p.builtinCall(name, start); e != nil {
		return e
	}
	if p.opts.Document && p.opaqueAhead(name) {
		return p.opaque(start)
	}
	primes := p.primes()
	if !p.tex && p.peek().Is("[") && !p.peek().Spaced {
		return exprtree.Named(exprtree.Index, name+strings.Repeat("'", primes), p.list()...)
	}
	p.hoistSubscript()
	if p.accept("_") {
		if p.opts.Sequences[name] && primes == 0 {
			return p.sequenceTerm(name, start)
		}
		name += "_" + p.label()
	}
	primes += p.primes()
	if order := p.derivativeOrder(primes); order != nil {
		return p.derivativeOf(name, order)
	}
	if p.peek().Is("(") && p.applies(name) {
		args := p.list()
		if slices.Contains([]string{"u", "H", "theta", "U"}, name) && len(args) == 1 && p.opts.Document && p.other(stepName) {
			return exprtree.New(exprtree.Heaviside, args...)
		}
		return exprtree.Named(exprtree.Apply, name, args...)
	}
	if primes > 0 {
		return exprtree.Sym(name + strings.Repeat("'", primes))
	}
	return p.constant(name)
}

// hoistSubscript rewrites x^2_k, at the parser's place, as x_k^2.
func (p *parser) hoistSubscript() {
	if !p.tex || !p.peek().Is("^") {
		return
	}
	_, rest := Argument(p.tokens[p.at+1:])
	if len(rest) > 1 && rest[0].Is("_") {
		_, after := Argument(rest[1:])
		mid, end := len(p.tokens)-len(rest), len(p.tokens)-len(after)
		p.tokens = slices.Concat(p.tokens[:p.at], p.tokens[mid:end], p.tokens[p.at:mid], after)
	}
}

// primes counts the primes after a name, in any spelling.
func (p *parser) primes() int {
	n := 0
	for p.accept("'") {
		n++
	}
	if p.peek().Is("^") {
		arg, rest := Argument(p.tokens[p.at+1:])
		if len(arg) > 0 && len(skipPrimes(arg)) == 0 {
			n, p.at = n+len(arg), len(p.tokens)-len(rest)
		}
	}
	return n
}

// label reads a subscript that is part of a name.
func (p *parser) label() string {
	sub, rest := Argument(p.tokens[p.at:])
	text := subscriptText(sub)
	if text == "" {
		p.fail("this subscript names nothing")
	}
	p.at = len(p.tokens) - len(rest)
	return text
}

func (p *parser) sequenceTerm(name string, start int) node {
	var subscripts []node
	if p.peek().Is("{") {
		subscripts = p.list()
	} else {
		subscripts = []node{p.argument()}
	}
	if p.peek().Is("(") && p.opts.Document && Survey(p.tokens[start:min(len(p.tokens), p.at+surveyWindow)]).applied(name) {
		subscripts = append(subscripts, p.list()...)
	}
	return exprtree.Named(exprtree.Index, name, subscripts...)
}

// applied reports whether some subscripted form of name is applied to an argument.
func (u Usage) applied(name string) bool {
	for full := range u.Applied {
		if strings.HasPrefix(full, name+"_") {
			return true
		}
	}
	return false
}

// applies reports whether name is applied to the bracket that follows it.
func (p *parser) applies(name string) bool {
	function := p.opts.Functions[name]
	if p.opts.Doubtful[name] && p.other(application) {
		return !function
	}
	if function || p.opts.Document {
		return function
	}
	base, _, _ := strings.Cut(name, "_")
	if !p.tex && len(base) > 1 && greekLetter(base) == 0 && !p.peek().Spaced {
		p.failAt(p.at-1, "unknown function %s; write %[1]s*(…) for a product, or assume \"%[1]s function\"", name)
	}
	if p.ahead(1).Kind == Name && p.ahead(2).Is(")") {
		p.note(name + "(" + p.ahead(1).Text + `) is read as a product; if it is not, assume "` + name + ` function"`)
	}
	return false
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", openSet: closeSet, openBar: closeBar, "|": "|", openBlank: closeBar}

// enclosed applies a rule between an opening mark and its partner.
func (p *parser) enclosed(rule func()) {
	start := p.at
	open := p.next().Text
	outer := *p
	p.inAbs, p.inFact = open == "|", false
	if open != "{" {
		p.integrand = nil
	}
	rule()
	p.inAbs, p.inFact, p.integrand = outer.inAbs, outer.inFact, outer.integrand
	if p.accept(closers[open]) {
		return
	}
	if p.peek().Kind == End {
		p.failAt(start, "this %q is never closed", open)
	}
	if p.peek().Closes() {
		p.fail("expected %q to close the %q", closers[open], open)
	}
	p.unexpected()
}

// list reads formulas between brackets, with commas between them.
func (p *parser) list() []node {
	var items []node
	p.enclosed(func() {
		for items = append(items, p.sum()); p.accept(",", ";"); {
			items = append(items, p.sum())
		}
	})
	return items
}

// bracket reads a group, a bracket, an absolute value or an Iverson bracket, and any limits on it.
func (p *parser) bracket() node {
	start, open := p.at, p.peek()
	if open.Is(openBlank) {
		p.dropBlank()
	}
	iverson := open.Is("[") && p.holdsRelation(start)
	var e node
	p.enclosed(func() {
		if iverson {
			e = exprtree.New(exprtree.Cases, p.condition(), exprtree.Int(1), exprtree.Int(0))
			return
		}
		e = p.sum()
		if t := p.peek(); t.Calls("choose") || t.Calls("over") {
			p.at++
			e = exprtree.New(map[string]exprtree.Op{"choose": exprtree.Binomial, "over": exprtree.Div}[t.Text], e, p.sum())
		}
	})
	switch {
	case open.Is("|", openBar):
		return p.from(start, exprtree.New(exprtree.Abs, e))
	case open.Is(openBlank) || !open.Is("{") && p.limitsAhead(0):
		return p.from(start, p.evaluated(e))
	case open.Is("{") && e.Op() == exprtree.Symbol && p.peek().Is("_", "(", "'"):
		// {g}_1 is g_1.
		p.tokens = slices.Concat(p.tokens[:start], []Token{{Kind: Name, Text: e.Name(), Span: e.Span()}}, p.tokens[p.at:])
		p.at = start
		return p.primary()
	}
	return e
}

// dropBlank turns the "\left. … \right]" at the parser's place into "\left. … \right|".
func (p *parser) dropBlank() {
	if end := Matching(p.tokens, p.at); end > 0 && p.tokens[end].Is("]") {
		p.tokens = slices.Clone(p.tokens)
		p.tokens[end].Text = closeBar
	}
}

// holdsRelation reports whether the bracket that opens at the given index holds a relation of its own.
func (p *parser) holdsRelation(open int) bool {
	depth := 0
	for _, t := range p.tokens[open:min(len(p.tokens), open+4*surveyWindow)] {
		switch {
		case t.Opens():
			depth++
		case t.Closes():
			if depth--; depth == 0 {
				return false
			}
		case depth == 1 && t.IsRelation():
			return true
		}
	}
	return false
}

// opaqueAhead reports whether a name starts a value such as E[X] or P(X = k).
func (p *parser) opaqueAhead(name string) bool {
	if !p.peek().Is("(", "[", openSet) {
		return false
	}
	return name == "E" && !p.opts.Functions[name] || name == "E" && !p.peek().Is("(") || p.peek().Is("(", openSet) && p.holdsRelation(p.at) ||
		name == "P" && p.holdsRelation(p.at)
}

// opaque reads the operand of an operator about which nothing is known. Its name is its spelling.
func (p *parser) opaque(start int) node {
	for p.accept("_", "^") {
		_, rest := Argument(p.tokens[p.at:])
		p.at = len(p.tokens) - len(rest)
	}
	from := p.at
	if p.peek().Opens() {
		end := Matching(p.tokens, p.at)
		if end < 0 {
			p.fail("this bracket is never closed")
		}
		p.at = end + 1
	} else {
		p.power()
	}
	inside := p.tokens[from:p.at]
	for len(inside) > 2 && inside[0].Opens() && Matching(inside, 0) == len(inside)-1 {
		inside = inside[1 : len(inside)-1]
	}
	var symbols []node
	for _, t := range inside {
		if t.Kind == Name && t.Text != "e" && !slices.ContainsFunc(symbols, func(s node) bool { return s.Name() == t.Text }) {
			symbols = append(symbols, exprtree.Sym(t.Text))
		}
	}
	return exprtree.Named(exprtree.Opaque, opaqueText(p.tokens[start:from])+"["+opaqueText(inside)+"]", symbols...)
}

// opaqueText spells tokens so that the plain syntax can quote them: with no brace, backslash or quote.
func opaqueText(tokens []Token) string {
	var b strings.Builder
	for i, t := range tokens {
		single := t.Is("{") && i+2 < len(tokens) && tokens[i+2].Is("}") || t.Is("}") && i >= 2 && tokens[i-2].Is("{")
		switch {
		case single:
		case t.Is(openBar, closeBar):
			b.WriteByte('|')
		case t.Opens():
			b.WriteByte('(')
		case t.Closes():
			b.WriteByte(')')
		case greekLetter(t.Text) != 0:
			b.WriteRune(greekLetter(t.Text))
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
