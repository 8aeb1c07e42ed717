package skeleton

import (
	"math/big"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/poly"
)

// A reader descends through this grammar, over the items of one bracket.
//
//	sum     = signed {("+" | "-") signed}
//	signed  = {"+" | "-"} product
//	product = cross {"·" cross}
//	cross   = run {("×" | "⊗" | "⊙") run}
//	run     = power {["/"] power}
//	power   = primary {script | "!"}
type reader struct {
	*Options
	items  []item
	at     int
	depth  int
	failed bool
}

func (r *reader) peek() item { return r.ahead(0) }

func (r *reader) ahead(n int) item {
	if r.at+n >= len(r.items) {
		return item{}
	}
	return r.items[r.at+n]
}

func (r *reader) next() item {
	t := r.peek()
	r.at = min(r.at+1, len(r.items))
	return t
}

func (r *reader) accept(marks ...string) bool {
	ok := r.peek().is(marks...)
	if ok {
		r.at++
	}
	return ok
}

// fail gives up the bracket, and returns a node that is never used.
func (r *reader) fail() *Node {
	r.failed, r.at = true, len(r.items)
	return Int(0)
}

// spanning gives n the span of the items from start on that were read.
func (r *reader) spanning(start int, n *Node) *Node {
	if start < r.at && n.Span.End == 0 {
		n.Span.Start, n.Span.End = r.items[start].Span.Start, r.items[r.at-1].Span.End
	}
	return n
}

// level reads items as a formula, or else verbatim.
func (r *reader) level(items []item) *Node {
	if r.work += len(items); r.work > limits.FormulaBytes {
		return Int(0)
	}
	inner := &reader{Options: r.Options, items: items, depth: r.depth + 1}
	if pieces := split(items, func(t item) bool { return t.Calls("over") }); len(pieces) == 2 {
		return newNode(Div, "", inner.level(pieces[0]), inner.level(pieces[1]))
	}
	if n := inner.sum(); !inner.failed && inner.at == len(items) {
		return n
	}
	return inner.verbatim(items)
}

// inside reads what a bracket holds, or a lone token. Each bracket is read once, though a level around it may be read twice.
func (r *reader) inside(t item) *Node {
	if t.marks == "" {
		return r.level([]item{t})
	}
	if *t.read == nil {
		*t.read = r.level(t.inner)
	}
	return *t.read
}

// argument reads what TeX takes as one.
func (r *reader) argument(t item) *Node {
	if t.marks != "" && t.marks != braces && !t.isBraced || t.Kind == token.End || t.Kind == token.Punct && t.marks == "" {
		return r.fail()
	}
	if t.marks == braces {
		return r.inside(t)
	}
	return r.level([]item{t})
}

// verbatim returns items as one uninterpreted function of their names, their macros and their brackets.
func (r *reader) verbatim(items []item) *Node {
	var text strings.Builder
	n := &Node{Kind: Uninterpreted}
	for i, t := range items {
		var arg *Node
		switch isScript := i > 0 && (items[i-1].is("_", "^") || items[i-1].Kind == token.Command && t.marks == braces); {
		case t.marks != "" && isScript:
			arg = r.verbatim(t.inner)
		case t.marks != "":
			arg = r.inside(t)
		case t.Kind == token.Name && i+1 < len(items) && (items[i+1].is("_", "'") || items[i+1].marks == round):
			arg = &Node{Kind: Uninterpreted, Text: t.Text + " ", Head: t.Text}
		case t.Kind == token.Name:
			arg = named(t.Text)
		case t.Kind == token.Command && !isKnown(t.Text) && infix(t.Text) == "":
			arg = named(`\` + t.Text)
		default:
			text.WriteString(t.Text + t.Command + " ")
			continue
		}
		text.WriteString(t.marks + Hole + " ")
		n.Args = append(n.Args, arg)
	}
	n.Text = text.String()
	return n
}

func (r *reader) sum() *Node {
	terms := []*Node{r.signed(r.product)}
	for r.peek().is("+", "-") {
		terms = append(terms, r.signed(r.product))
	}
	return r.spanning(0, joined(Add, widened(terms)))
}

func (r *reader) signed(operand func() *Node) *Node {
	start, isNegative := r.at, false
	for r.peek().is("+", "-") {
		isNegative = isNegative != r.next().is("-")
	}
	if isNegative {
		return r.spanning(start, newNode(Neg, "", operand()))
	}
	return operand()
}

func (r *reader) product() *Node {
	start := r.at
	n := r.cross()
	for r.peek().is("·") && !r.peek().Cross {
		r.at++
		n = r.spanning(start, newNode(Dot, "", n, r.signed(r.cross)))
	}
	return n
}

func (r *reader) cross() *Node {
	start := r.at
	n := r.run()
	for t := r.peek(); t.Cross || t.Calls("otimes") || t.Calls("odot"); t = r.peek() {
		kind := Bilinear
		if r.at++; t.Cross {
			kind = Cross
		}
		n = r.spanning(start, newNode(kind, t.Text, n, r.signed(r.run)))
	}
	return n
}

func (r *reader) run() *Node {
	start := r.at
	factors := []*Node{r.power()}
	for {
		switch {
		case r.accept("/"):
			factors = []*Node{r.spanning(start, newNode(Div, "", joined(Mul, factors), r.signed(r.power)))}
		case r.startsFactor():
			factors = append(factors, r.power())
		default:
			return r.spanning(start, joined(Mul, factors))
		}
	}
}

func (r *reader) startsFactor() bool {
	t := r.peek()
	return t.marks != "" || t.Kind != token.End && t.Kind != token.Punct && !t.Calls("otimes") && !t.Calls("odot")
}

func (r *reader) power() *Node {
	r.work++
	if r.depth++; r.depth > limits.Nesting || r.work > limits.FormulaBytes {
		return r.fail()
	}
	defer func() { r.depth-- }()
	start := r.at
	n := r.spanning(start, r.primary())
	for !r.failed && r.peek().is("!", "_", "^", "'") {
		if r.accept("!") {
			if n = newNode(Function, "!", n); r.peek().is("!") {
				return r.fail()
			}
		} else {
			n = r.withScripts(n, r.scripts())
		}
		n = r.spanning(start, n)
	}
	return n
}

func (r *reader) primary() *Node {
	if r.peek().Kind == token.Number {
		return r.number()
	}
	switch t := r.next(); {
	case t.marks != "":
		return r.bracketed(t)
	case t.Kind == token.Name:
		return r.letter(t)
	case t.Kind == token.Word:
		return r.word(t)
	case t.Kind == token.Command:
		return r.command(t)
	case t.Kind == token.Prose && len(t.Text) > 1 && !strings.Contains(t.Text, " ") && !r.startsFactor():
		return r.scripted(named(t.Text), nil)
	}
	return r.fail()
}

func (r *reader) number() *Node {
	var digits strings.Builder
	for r.peek().Kind == token.Number || r.peek().is(".") && r.ahead(1).Kind == token.Number {
		digits.WriteString(r.next().Text)
	}
	const longest = 40
	text := digits.String()
	isLabel := len(text) > 1 && text[0] == '0' && text[1] != '.'
	mayBeMixed := r.peek().Calls("frac") && !slices.ContainsFunc(flat([]item{r.ahead(1), r.ahead(2)}), func(t token.Token) bool { return t.Kind != token.Number })
	if len(text) > longest || isLabel || mayBeMixed {
		return r.fail()
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		return r.fail()
	}
	return &Node{Kind: Number, Value: poly.FromBig(value)}
}

// bracketed reads a bracket that no name is applied to.
func (r *reader) bracketed(t item) *Node {
	switch pieces := split(t.inner, isMark(",")); {
	case t.marks == bars:
		return newNode(Function, "abs", r.inside(t))
	case t.marks == norm, t.marks == angle && len(pieces) == 2:
		s, n := r.scripts(), newNode(Norm, "", r.inside(t))
		if t.marks == angle {
			n = newNode(Inner, "", r.level(pieces[0]), r.level(pieces[1]))
		}
		n.Args, s.below = append(n.Args, r.verbatim(s.below)), nil
		return r.withScripts(n, s)
	case t.marks == square && len(t.inner) == 1 && t.inner[0].Kind == token.Name: // a concentration, or a class
		return r.withScripts(extended(named("["+t.inner[0].Text+"]"), "", []*Node{r.inside(t)}), r.scripts())
	case t.marks == square && len(t.inner) == 3 && IsCounter(t.inner[0].Text) && t.inner[1].is("/"): // an integer part
		return newNode(Uninterpreted, t.marks, r.inside(t))
	case t.isBracket(round, square, curly, braces):
		n := r.inside(t)
		if n.Kind == Uninterpreted && n.Head == "" || t.marks == curly && n.Kind != Add && n.Kind != Mul {
			return newNode(Uninterpreted, t.marks, n) // a set is no tuple
		}
		return n
	}
	return r.verbatim([]item{t})
}

// list reads the formulas between some marks, each of which may be a relation.
func (r *reader) list(items []item, separates func(item) bool) (list []*Node) {
	if len(items) == 0 {
		return nil
	}
	for _, piece := range split(items, separates) {
		list = append(list, r.statement(piece))
	}
	return list
}

func (r *reader) statement(items []item) *Node {
	if len(items) == 1 && items[0].marks == curly && slices.ContainsFunc(items[0].inner, item.isRelation) {
		items = items[0].inner
	}
	sides := split(items, item.isRelation)
	if len(sides) == 2 {
		if sign := items[len(sides[0])]; sign.is("=", "≠", "<", ">", "≤", "≥") && !sign.Loose {
			return newNode(Relation, sign.Text, r.level(sides[0]), r.level(sides[1]))
		}
	}
	if len(items) == 1 && items[0].marks == "" || len(sides) == 1 {
		return r.level(items)
	}
	return r.verbatim(items)
}
