package parser

import (
	"slices"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// foreignWords gives the meaning of the names that other systems reserve.
var foreignWords = vocabulary.Table(
	"infinity: inf oo Infinity infinity Inf infty", "golden: GoldenRatio %phi",
	"constant: Glaisher Khinchin GoldenAngle TribonacciConstant ChampernowneNumber MachinePrecision zeroa zerob",
	"no number: zoo ComplexInfinity nan NaN Indeterminate Undefined und True False true false None Null",
	"keyword: or not xor mod modulo div if then else elif for in where when otherwise",
)

// constant returns what a name without a subscript stands for.
func (p *parser) constant(name string) node {
	meaning := foreignWords(name)
	switch {
	case name == "pi" && p.opts.Document && p.opts.Doubtful[name] && p.other(piName):
	case name == "pi", name == "%pi", name == "Pi" && !p.tex:
		return exprtree.New(exprtree.Pi)
	case name == "e" && !(p.opts.Document && !p.peek().Is("^") && p.other(eulerName)), name == "%e":
		return euler()
	case name == "%i":
		return exprtree.New(exprtree.Imaginary)
	case meaning == "infinity":
		return exprtree.New(exprtree.Infinity)
	case name == "minf":
		return exprtree.New(exprtree.Neg, exprtree.New(exprtree.Infinity))
	case name == "lamda": // SymPy's spelling
		return exprtree.Sym("lambda")
	case p.opts.Symbols[name] || p.opts.Document:
	case meaning == "golden":
		return exprtree.New(exprtree.Div, exprtree.New(exprtree.Add, exprtree.Int(1), exprtree.New(exprtree.Sqrt, exprtree.Int(5))), exprtree.Int(2))
	case name == "gamma" && p.maple:
		p.failAt(p.at-1, "in Maple gamma is Euler's constant, which is not known here; give a symbol another name")
	case name == "Degree":
		return exprtree.New(exprtree.Div, exprtree.New(exprtree.Pi), exprtree.Int(180))
	case meaning == "no number":
		p.failAt(p.at-1, "%s is not a number", name)
	case meaning == "constant" || name[0] == '%':
		p.failAt(p.at-1, "unknown constant %s", name)
	}
	return exprtree.Sym(name)
}

func euler() node { return exprtree.New(exprtree.Exp, exprtree.Int(1)) }

// refuseKeyword refuses the name that was just read if it is an operator, as in "7 mod 3" or "floor x", and no factor.
func (p *parser) refuseKeyword(start int) {
	name := p.tokens[start].Text
	if p.tex || p.opts.Symbols[name] || p.opts.Functions[name] {
		return
	}
	followsOperand := start > 0 && (p.tokens[start-1].Closes() || p.tokens[start-1].Is("!") || p.tokens[start-1].Kind != token.Punct)
	switch {
	case foreignWords(name) == "keyword" && (followsOperand || p.startsFactor()):
		p.failAt(start, "the operator %q is not read", name)
	case namesMissingFunction(name) && p.startsFactor() && !p.peek().Opens():
		p.failUnknown(name, start)
	}
}

// showsPasted reports whether plain tokens hold a spelling that only SymPy or Mathematica has.
func showsPasted(tokens []token.Token) bool {
	for i, t := range tokens {
		rest := tokens[i+1:]
		called := t.Kind == token.Name && len(rest) > 0 && rest[0].Is("(", "[")
		switch {
		case t.Is("^") && t.Span.End-t.Span.Start == len("**"), t.Kind == token.Name && pastedWords(t.Text) != "",
			called && rest[0].Is("[") && reserved(t.Text),
			called && vocabulary.Construct(t.Text) != "" && unicode.IsUpper(rune(t.Text[0])), // Sum(…)
			token.HasPrefix(tokens[i:], ",", "(", "", ",") && rest[1].Kind == token.Name:     // (k, 0, n)
			return true
		}
	}
	return false
}

var pastedWords = vocabulary.Table("pasted: oo lamda summation lowergamma uppergamma DiracDelta Pi Infinity GoldenRatio Degree")

// namedConstants puts in the constants that letters stand for, or may stand for, in the formula as a whole.
func (p *parser) namedConstants(e node) node {
	i := exprtree.New(exprtree.Imaginary)
	if p.opts.Document {
		for _, name := range []string{"i", "j"} {
			if e.Uses(name) && sorts.Roles(e)[name] == 0 && p.other(imaginaryName) {
				return e.Subst(map[string]node{name: i})
			}
		}
		return e
	}
	capital := func(name string, within exprtree.Op) bool {
		return p.pasted || !p.tex && p.suggestsConstant(e, name, within) && p.other(constantName)
	}
	if p.mayBeConstant(e, "E") && (p.raisedE || capital("E", exprtree.Log)) {
		e = withConstant(e, "E", euler())
	}
	if p.mayBeConstant(e, "I") && (p.maple || capital("I", exprtree.Exp)) {
		e = withConstant(e, "I", i)
	}
	if p.mayBeConstant(e, "i") && p.suggestsConstant(e, "i", exprtree.Exp) && p.other(imaginaryName) {
		e = withConstant(e, "i", i)
	}
	return e
}

// mayBeConstant reports whether a symbol occurs in e, and nothing declares it, binds it or has it as a parameter.
func (p *parser) mayBeConstant(e node, name string) bool {
	if p.opts.Symbols[name] || !e.Uses(name) || p.sortOf(name) != sorts.Real {
		return false
	}
	for n := range e.All() {
		if n.Op().Binds() && n.Name() == name {
			return false
		}
	}
	defined := p.tokens[:max(slices.IndexFunc(p.tokens, func(t token.Token) bool { return t.Is("=") }), 0)]
	return p.role != factRole || !slices.ContainsFunc(defined, func(t token.Token) bool { return t.Text == name })
}

// suggestsConstant reports whether a claim uses a letter as it would a constant: inside the
// given function, or with no other symbol beside it. Nobody counts with a constant.
func (p *parser) suggestsConstant(e node, name string, within exprtree.Op) bool {
	if p.role != claimRole || sorts.Roles(e)[name] != 0 {
		return false
	}
	for n := range e.All() {
		if n.Op() == within && n.Uses(name) {
			return true
		}
	}
	return name != "i" && len(exprtree.Free(e)) == 1
}

// withConstant puts a constant in place of a symbol that nothing binds, at the symbol's place in the source.
func withConstant(e node, name string, value node) node {
	if e.Op() == exprtree.Symbol && e.Name() == name {
		return value.At(e.Span())
	}
	return e.Map(func(arg node) node { return withConstant(arg, name, value) })
}
