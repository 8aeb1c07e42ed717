package parser

import (
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

func (p *parser) primary() node {
	start := p.at
	e := p.probabilistic()
	if e == nil {
		e = p.notation()
	}
	if e == nil {
		e = p.special()
	}
	switch t := p.peek(); {
	case e != nil:
	case p.differentialAhead():
		p.differential()
		e = exprtree.Int(1)
	case t.Kind == token.Number || t.Is(".") && p.ahead(1).Kind == token.Number:
		e = p.number()
	case t.Kind == token.Name:
		e = p.name()
	case t.Kind == token.Word:
		e = p.word()
	case t.Kind == token.Quoted:
		e = exprtree.Named(exprtree.Opaque, p.next().Text)
		if p.touchesBracket() {
			e = e.With(p.list()...)
		}
	case t.Kind == token.Command && !t.Closes():
		e = p.command()
	case t.Opens() || t.Is("|"):
		return p.bracket()
	case t.Is("if"):
		p.at++
		e = p.ifThenElse(start)
	case t.Is("'") && !p.tex: // Maxima quotes a function that it did not evaluate
		p.at++
		if p.maple {
			p.failAt(start, "Maple's quotes are not read around a formula; leave them out")
		}
		return p.power()
	default:
		p.unexpected()
	}
	return p.from(start, e)
}

// notation reads a factor that starts as a name, a number or a bracket does, and is none. It returns nil if no such factor stands here.
func (p *parser) notation() node {
	for _, rule := range [...]func(*parser) node{
		(*parser).indicator, (*parser).kronecker, (*parser).coefficient, (*parser).zTransform, (*parser).sample, (*parser).letterPart, (*parser).documentName,
		(*parser).matrixPrimary, (*parser).extremumOfTerms,
	} {
		if e := rule(p); e != nil {
			return e
		}
	}
	return nil
}

// name reads a symbol, a term of a sequence, or a function with its arguments.
func (p *parser) name() node {
	start := p.at
	name := p.next().Text
	if e := p.builtinCall(name, start); e != nil {
		return e
	}
	if e := p.unescapedInverse(name, start); e != nil {
		return e
	}
	if !p.opts.Document {
		p.refuseKeyword(start)
		if e := p.possibleFunction(start); e != nil {
			return e
		}
		if !p.tex && mayNameFunction(name) && !p.opts.Functions[name] && !p.touchesBracket() && !p.sees("[") {
			if e := p.prefixedWord(start); e != nil {
				return e
			}
		}
	} else if p.opaqueAhead(name) {
		return p.opaque(start)
	} else if e := p.unreadValue(start); e != nil {
		return e
	}
	return p.scriptedName(name, start)
}

// scriptedName reads what follows a name that is not built in: its primes, its scripts and any arguments.
func (p *parser) scriptedName(name string, start int) node {
	primes := p.primes()
	if !p.tex && p.peek().Is("[") && !p.peek().Spaced {
		return p.indexed(name, primes, start)
	}
	p.hoistSubscript()
	if p.accept("_") {
		if p.opts.Sequences[name] && primes == 0 && !p.wordAhead() && (p.opts.Document || !reserved(name) || name == "D" && p.opts.Random[name]) {
			return p.sequenceTerm(name, start)
		}
		if name += "_" + p.label(); !p.tex && p.peek().Is("[") && !p.peek().Spaced {
			return p.indexed(name, primes, start)
		}
	}
	if start := p.at; p.tex && p.accept("^") {
		if p.acceptArgument(token.Star) {
			name = suffixed(name, "star")
		} else {
			p.at = start
		}
	}
	if primes += p.primes(); p.peek().Is("[") && p.opts.Document && p.opts.Sequences[name+"["] && !p.limitsAhead(p.matching(p.at)+1-p.at) {
		return exprtree.Named(exprtree.Index, name, p.list()...)
	}
	if order := p.derivativeOrder(name, primes); order != nil {
		return p.derivativeOf(name, order)
	}
	if e := p.superscripted(name); e != nil {
		return e
	}
	if p.peek().Is("{") && p.ahead(1).Is("(") && p.opts.Functions[name] { // SymPy prints f{\left(x \right)}
		return exprtree.Named(exprtree.Apply, name, p.operand()...)
	}
	if p.opts.Document && p.peek().Is("(") && (p.containsRelation(p.at) || p.conditionalAhead()) { // P_θ(X = k)
		p.at = start + 1
		return p.opaque(start)
	}
	if p.peek().Is("(") && (p.applies(name) || p.opts.Document && p.listsArguments()) {
		args := p.list()
		if step := p.unitStep(name, args); step != nil {
			return step
		}
		return exprtree.Named(exprtree.Apply, name, args...)
	}
	if primes > 0 {
		return exprtree.Sym(name + strings.Repeat("'", primes))
	}
	return p.constant(name)
}

// superscripted reads what a document's superscript makes of a name, where that is no plain power:
// the inverse f^{-1}(y), the power f^2(x) of a value, or the label in x^{(k)}. It returns nil otherwise.
func (p *parser) superscripted(name string) node {
	if !p.opts.Document || !p.peek().Is("^") || name == "e" {
		return nil
	}
	script, rest := token.Argument(p.tokens[p.at+1:])
	if p.labelAhead() {
		p.at++
		return exprtree.Named(exprtree.Index, suffixed(name, "sup"), p.argument())
	}
	inverse := token.Compact(script) == "-1"
	if len(rest) < 3 || !rest[0].Is("(") {
		return nil
	}
	surely := p.opts.Functions[name] && !p.opts.Doubtful[name] || inverse && Customary(name)
	isPoint := rest[2].Is(")")
	if rest[2].Is("_") { // as in g^2(x_0)
		_, after := token.Argument(rest[3:])
		isPoint = len(after) > 0 && after[0].Is(")")
	}
	likely := isPoint && (inverse || Customary(name) || p.opts.Functions[name] || rest[1].Text == "0")
	if !surely && !likely {
		return nil
	}
	p.at++
	power := p.argument()
	if inverse {
		return exprtree.Named(exprtree.Apply, suffixed(name, "inverse"), p.list()...)
	}
	return exprtree.New(exprtree.Pow, exprtree.Named(exprtree.Apply, name, p.list()...), power)
}

// reserved reports whether a name before a square bracket is a built-in function.
func reserved(name string) bool {
	return name == "D" || vocabulary.IsBuiltin(name) && (vocabulary.GreekLetter(name) == 0 || unicode.IsUpper(rune(name[0])))
}

func suffixed(name, suffix string) string {
	if strings.Contains(name, "_") {
		return name + suffix
	}
	return name + "_" + suffix
}

// Customary reports whether a name is one that is commonly given to a function.
func Customary(name string) bool {
	base, _, _ := strings.Cut(name, "_")
	return slices.Contains([]string{"f", "g", "h", "F", "G", "H", "phi", "varphi", "Phi", "psi", "zeta", "O", "o", "calO", "Theta", "Omega"}, base)
}

// unitStep returns a document's u(t − a), or its u_a(t), as the unit step in the reading that takes it so, or else nil.
func (p *parser) unitStep(name string, args []node) node {
	base, delay, _ := strings.Cut(name, "_")
	if !p.opts.Document || len(args) != 1 || !vocabulary.NamesStep(base) {
		return nil
	}
	if delay != "" {
		start, err := Parse(delay, Options{})
		if err != nil || len(start.Expr.Args()) > 0 {
			return nil
		}
		args = []node{exprtree.Minus(args[0], start.Expr.At(exprtree.Span{}))}
	}
	if p.opts.Steps[name] == p.other(stepName) {
		return nil
	}
	p.note(name + " is read as the unit step")
	return exprtree.New(exprtree.Heaviside, args...)
}

// hoistSubscript rewrites x^2_k, at the parser's place, as x_k^2.
func (p *parser) hoistSubscript() {
	if !p.tex || !p.peek().Is("^") {
		return
	}
	_, rest := token.Argument(p.tokens[p.at+1:])
	if len(rest) > 1 && rest[0].Is("_") {
		_, after := token.Argument(rest[1:])
		mid, end := len(p.tokens)-len(rest), len(p.tokens)-len(after)
		copy(p.tokens[p.at:], slices.Concat(p.tokens[mid:end], p.tokens[p.at:mid]))
	}
}

// primes counts the primes after a name, in any spelling.
func (p *parser) primes() int {
	n := 0
	for p.accept("'") {
		n++
	}
	if p.peek().Is("^") {
		arg, rest := token.Argument(p.tokens[p.at+1:])
		if len(arg) > 0 && len(skipPrimes(arg)) == 0 {
			n, p.at = n+len(arg), len(p.tokens)-len(rest)
		}
	}
	return n
}

// label reads a subscript that is part of a name.
func (p *parser) label() string {
	sub, rest := token.Argument(p.tokens[p.at:])
	text := subscriptText(sub)
	if text == "" {
		p.fail("this subscript names nothing")
	}
	p.at = len(p.tokens) - len(rest)
	return text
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
	if p.ahead(1).Kind == token.Name && p.ahead(2).Is(")") {
		p.note(name + "(" + p.ahead(1).Text + `) is read as a product; if it is not, assume "` + name + ` function"`)
	}
	return false
}
