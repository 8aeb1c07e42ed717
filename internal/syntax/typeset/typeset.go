// Package typeset prints a tree in two dimensions, as LaTeX or as MathML. The plain syntax is what a tree prints itself in.
package typeset

import (
	"cmp"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/precedence"
	"example.org/verify/internal/syntax/vocabulary"
)

// A notation writes the pieces of two-dimensional mathematics. The typesetter
// decides what stands where, once, for LaTeX and MathML alike.
type notation interface {
	number(text string) string
	letter(name string) string // an undecorated name
	accent(command, mark, base string) string
	upright(word string) string
	operator(letter string) string // upright, and marked as the name of a function
	text(words string) string
	mark(sign sign) string
	row(pieces ...string) string
	fence(open, closer, inside string, tall bool) string
	fraction(top, bottom string) string
	choose(top, bottom string) string
	root(inside string) string
	scripts(base, sub, super string) string
	limits(operator, below, above string) string
	cases(rows [][2]string) string
	matrix(rows [][]string) string
	highlight(piece string) string
}

// A sign is a fixed mark, in both notations.
type sign struct{ tex, unicode string }

var (
	plusSign     = sign{" + ", "+"}
	minusSign    = sign{" - ", "−"}
	negativeSign = sign{"-", "−"}
	dotSign      = sign{` \cdot `, "⋅"}
	commaSign    = sign{", ", ","}
	thinSign     = sign{`\,`, "\u2009"}
	equalSign    = sign{"=", "="}
	arrowSign    = sign{` \to `, "→"}
	infinitySign = sign{`\infty`, "∞"}
	laplaceSign  = sign{`\mathcal{L}`, "ℒ"}
	primeSign    = sign{"'", "′"}
)

type node = *exprtree.Expr

type typesetter struct {
	notation
	marked  map[node]bool
	written func(node) string // the text that stands for a node, or ""; may be nil
}

// setLevel returns the level of a node. In two dimensions a fraction needs no brackets as a factor.
func setLevel(e node) precedence.Level {
	if isTranspose(e) {
		return precedence.Power
	}
	switch e.Op() {
	case exprtree.Add:
		return precedence.Sum
	case exprtree.Neg:
		return precedence.Negation
	case exprtree.Mul, exprtree.Sum, exprtree.Product, exprtree.Limit, exprtree.Diff:
		return precedence.Product
	case exprtree.Pow, exprtree.Factorial, exprtree.Div, exprtree.Exp, exprtree.Bar, exprtree.Integral, exprtree.Antiderivative, exprtree.Cases:
		return precedence.Power
	}
	return precedence.Atom
}

// tall reports whether brackets around e should grow.
func tall(e node) bool {
	return e.Has(exprtree.Div, exprtree.Sum, exprtree.Product, exprtree.Integral, exprtree.Binomial, exprtree.Cases, exprtree.Diff)
}

// openEnded reports whether a factor written after e would be read as a part of e.
func openEnded(e node) bool { return setLevel(e) == precedence.Product && e.Op() != exprtree.Mul }

func (t typesetter) bracketed(e node) string { return t.fence("(", ")", t.set(e), tall(e)) }

func (t typesetter) at(place precedence.Level, e node) string {
	if setLevel(e) < place {
		return t.bracketed(e)
	}
	return t.set(e)
}

func (t typesetter) set(e node) string {
	if t.written != nil {
		if text := t.written(e); text != "" {
			return text
		}
	}
	if t.marked[e] {
		return t.highlight(t.unmarked(e))
	}
	return t.unmarked(e)
}

func (t typesetter) unmarked(e node) string {
	switch e.Op() {
	case exprtree.Number:
		return t.numeral(e)
	case exprtree.Symbol:
		return t.name(e.Name())
	case exprtree.Pi:
		return t.letter("pi")
	case exprtree.Imaginary:
		return t.upright("i")
	case exprtree.Infinity:
		return t.mark(infinitySign)
	case exprtree.Add:
		return t.terms(e)
	case exprtree.Neg:
		return t.row(t.mark(negativeSign), t.at(precedence.Product, e.Arg(0)))
	case exprtree.Mul:
		return t.factors(e)
	case exprtree.Div:
		return t.fraction(t.set(e.Arg(0)), t.set(e.Arg(1)))
	case exprtree.Pow:
		return t.scripts(t.at(precedence.Atom, e.Arg(0)), "", t.set(e.Arg(1)))
	case exprtree.Less, exprtree.LessEq, exprtree.Equal, exprtree.NotEqual:
		return t.relation(e)
	case exprtree.And:
		return t.list(commaSign, e.Args())
	case exprtree.Sum:
		return t.iterated(sign{`\sum`, "∑"}, e)
	case exprtree.Product:
		return t.iterated(sign{`\prod`, "∏"}, e)
	case exprtree.Cases:
		if choice := t.signChoice(e); choice != "" {
			return choice
		}
		return t.piecewise(e.Args())
	case exprtree.Is:
		return t.fact(e)
	}
	if s, ok := function.StatisticOf(e); ok {
		return t.statistic(s, e)
	}
	if function.MatrixOperatorOf(e) != "" {
		return t.matrixOperator(e)
	}
	if e.Op().Binds() {
		return t.binder(e)
	}
	return t.function(e)
}

// relation sets a relation, with 0 < x turned into x > 0.
func (t typesetter) relation(e node) string {
	mark, turned := sign{" < ", "<"}, sign{" > ", ">"}
	switch e.Op() {
	case exprtree.Equal:
		return t.list(sign{" = ", "="}, e.Args())
	case exprtree.NotEqual:
		return t.list(sign{` \ne `, "≠"}, e.Args())
	case exprtree.LessEq:
		mark, turned = sign{` \le `, "≤"}, sign{` \ge `, "≥"}
	}
	if _, number := e.Arg(0).Rat(); number && len(e.Args()) == 2 && len(exprtree.Free(e.Arg(1))) > 0 {
		return t.list(turned, []node{e.Arg(1), e.Arg(0)})
	}
	return t.list(mark, e.Args())
}

// numeral sets a number in digits alone, 1e-3 as 0.001, unless that would take hundreds of them.
func (t typesetter) numeral(e node) string {
	digits, exponent, scaled := strings.Cut(strings.ToLower(e.String()), "e")
	switch digits = strings.TrimSuffix(digits, "."); {
	case !scaled:
		return t.number(digits)
	case len(strings.TrimLeft(exponent, "+-0")) > 2:
		return t.fence("(", ")", t.row(t.number(digits), t.mark(dotSign), t.scripts(t.number("10"), "", t.number(exponent))), false)
	}
	x, _ := e.Rat()
	places, _ := x.Big().FloatPrec()
	return t.number(x.Big().FloatString(places))
}

func (t typesetter) terms(e node) string {
	pieces := []string{t.at(precedence.Negation, e.Arg(0))}
	for _, term := range e.Args()[1:] {
		if term.Op() != exprtree.Neg {
			pieces = append(pieces, t.mark(plusSign), t.at(precedence.Product, term))
		} else if piece := t.row(t.mark(minusSign), t.at(precedence.Product, term.Arg(0))); t.marked[term] {
			pieces = append(pieces, t.highlight(piece))
		} else {
			pieces = append(pieces, piece)
		}
	}
	return t.row(pieces...)
}

func (t typesetter) factors(e node) string {
	var pieces []string
	for i, factor := range e.Args() {
		piece := t.set(factor)
		bracketed := setLevel(factor) < precedence.Power && (!openEnded(factor) || i < len(e.Args())-1)
		if bracketed {
			piece = t.bracketed(factor)
		}
		if i > 0 && needsDot(e.Arg(i-1), factor, bracketed) {
			pieces = append(pieces, t.mark(dotSign))
		}
		pieces = append(pieces, piece)
	}
	return t.row(pieces...)
}

// needsDot reports whether two factors side by side could be misread.
func needsDot(left, right node, bracketed bool) bool {
	first := right
	for !bracketed && (first.Op() == exprtree.Pow || first.Op() == exprtree.Factorial) {
		first = first.Arg(0)
		bracketed = setLevel(first) < precedence.Atom
	}
	switch left.Op() {
	case exprtree.Integral, exprtree.Antiderivative, exprtree.Opaque, exprtree.Laplace, exprtree.InverseLaplace:
		return true
	case exprtree.Symbol:
		spellsLogarithm := left.Name() == "l" && first.Op() == exprtree.Symbol && (first.Name() == "n" || first.Name() == "g") && !bracketed
		if left.Name() == "d" || spellsLogarithm || bracketed && looksApplied(left.Name(), first) {
			return true
		}
	case exprtree.Pow:
		if base := left.Arg(0); bracketed && base.Op() == exprtree.Symbol && looksApplied(base.Name(), first) {
			return true
		}
	case exprtree.Number:
		if _, numeric := right.Rat(); numeric && !bracketed {
			return true
		}
	}
	return !bracketed && first.Op() == exprtree.Number
}

// looksApplied reports whether a symbol would be taken for a function of the bracket after it.
func looksApplied(name string, inside node) bool {
	stepInTime := vocabulary.NamesStep(name) && inside.Uses("t")
	return vocabulary.IsBuiltin(name) || vocabulary.NamesSpecial(name) || vocabulary.NamesFunction(name) || stepInTime || strings.HasSuffix(name, "'")
}

func (t typesetter) list(between sign, items []node) string {
	var pieces []string
	for i, item := range items {
		if i > 0 {
			pieces = append(pieces, t.mark(between))
		}
		pieces = append(pieces, t.set(item))
	}
	return t.row(pieces...)
}

func (t typesetter) piecewise(args []node) string {
	var rows [][2]string
	for ; len(args) >= 2; args = args[2:] {
		rows = append(rows, [2]string{t.set(args[1]), t.set(args[0])})
	}
	if len(args) == 1 {
		rows = append(rows, [2]string{t.set(args[0]), t.text("otherwise")})
	}
	return t.cases(rows)
}

func (t typesetter) function(e node) string {
	if special := t.special(e); special != "" {
		return special
	}
	switch {
	case function.Is(e, function.Floor):
		return t.fence("⌊", "⌋", t.set(e.Arg(0)), tall(e))
	case function.Is(e, function.Ceiling):
		return t.fence("⌈", "⌉", t.set(e.Arg(0)), tall(e))
	}
	var head string
	switch e.Op() {
	case exprtree.Exp:
		if e.Arg(0).Is(1) {
			return t.letter("e")
		}
		return t.scripts(t.letter("e"), "", t.set(e.Arg(0)))
	case exprtree.Sqrt:
		return t.root(t.set(e.Arg(0)))
	case exprtree.Abs:
		return t.fence("|", "|", t.set(e.Arg(0)), true)
	case exprtree.Factorial:
		return t.row(t.at(precedence.Atom, e.Arg(0)), t.mark(sign{"!", "!"}))
	case exprtree.Binomial:
		return t.choose(t.set(e.Arg(0)), t.set(e.Arg(1)))
	case exprtree.Index:
		return t.name(e.Name(), e.Args()...)
	case exprtree.Opaque:
		return t.opaque(e.Name())
	case exprtree.Apply:
		head = t.name(e.Name())
	default:
		if head = t.head(e); len(e.Args()) == 0 {
			return head
		}
	}
	return t.row(head, t.fence("(", ")", t.list(commaSign, e.Args()), tall(e)))
}

// head sets the name of a function as its record says.
func (t typesetter) head(e node) string {
	word := cmp.Or(e.Name(), e.Op().String())
	if f, ok := function.Of(e); ok {
		word = vocabulary.Typeset(f)
	}
	if vocabulary.GreekLetter(word) != 0 {
		return t.letter(word)
	}
	return t.upright(word)
}

// iterated sets a sum or a product.
func (t typesetter) iterated(operator sign, e node) string {
	if below, body := t.openRange(e); below != "" {
		return t.row(t.limits(t.mark(operator), below, ""), t.at(precedence.Product, body))
	}
	from := t.row(t.name(e.Name()), t.mark(equalSign), t.set(e.Arg(1)))
	return t.row(t.limits(t.mark(operator), from, t.set(e.Arg(2))), t.at(precedence.Product, e.Arg(0)))
}

func (t typesetter) binder(e node) string {
	variable, body := t.name(e.Name()), t.at(precedence.Product, e.Arg(0))
	from := func(value node) string { return t.row(variable, t.mark(equalSign), t.set(value)) }
	differential := t.row(t.mark(thinSign), t.letter("d"), variable)
	integral := t.mark(sign{`\int`, "∫"})
	switch e.Op() {
	case exprtree.Integral:
		return t.row(t.scripts(integral, t.set(e.Arg(1)), t.set(e.Arg(2))), body, differential)
	case exprtree.Bar:
		return t.scripts(t.fence("[", "]", t.set(e.Arg(0)), true), from(e.Arg(1)), t.set(e.Arg(2)))
	case exprtree.Limit:
		point := t.set(e.Arg(1))
		if !e.Arg(2).Is(0) {
			point = t.scripts(t.at(precedence.Atom, e.Arg(1)), "", t.mark(map[bool]sign{true: {"+", "+"}, false: negativeSign}[e.Arg(2).Is(1)]))
		}
		return t.row(t.limits(t.upright("lim"), t.row(variable, t.mark(arrowSign), point), ""), body)
	case exprtree.Laplace, exprtree.InverseLaplace:
		return t.transform(e)
	}
	out := t.row(integral, body, differential)
	if e.Op() == exprtree.Diff {
		if primed := t.primed(e); primed != "" {
			return primed
		}
		order := ""
		if !e.Arg(1).Is(1) {
			order = t.set(e.Arg(1))
		}
		out = t.row(t.fraction(t.scripts(t.letter("d"), "", order), t.row(t.letter("d"), t.scripts(variable, "", order))), t.bracketed(e.Arg(0)))
	}
	if point := e.Arg(len(e.Args()) - 1); !point.Same(exprtree.Sym(e.Name())) {
		return t.scripts(t.fence(".", "|", out, true), from(point), "")
	}
	return out
}

// primed writes a derivative of a bare function as f'(x) or f^{(n)}(x), or returns "".
func (t typesetter) primed(e node) string {
	f := e.Arg(0)
	if len(f.Args()) != 1 || !f.Arg(0).Same(exprtree.Sym("x")) || e.Name() != "x" {
		return ""
	}
	name := f.Name()
	if known, ok := function.Of(f); ok && vocabulary.GreekLetter(vocabulary.Typeset(known)) != 0 {
		name = vocabulary.Typeset(known)
	} else if f.Op() != exprtree.Apply {
		return ""
	}
	for n := 1; n <= 3; n++ {
		if e.Arg(1).Is(n) {
			return t.row(t.name(name+strings.Repeat("'", n)), t.bracketed(e.Arg(2)))
		}
	}
	return t.row(t.scripts(t.name(name), "", t.bracketed(e.Arg(1))), t.bracketed(e.Arg(2)))
}

func (t typesetter) transform(e node) string {
	from, to, power, variables := "t", "s", "", ""
	if e.Op() == exprtree.InverseLaplace {
		from, to, power = to, from, t.set(exprtree.Int(-1))
	}
	if e.Name() != from || !e.Arg(1).Same(exprtree.Sym(to)) {
		variables = t.row(t.name(e.Name()), t.mark(arrowSign), t.set(e.Arg(1)))
	}
	return t.row(t.scripts(t.mark(laplaceSign), variables, power), t.fence("{", "}", t.set(e.Arg(0)), true))
}
