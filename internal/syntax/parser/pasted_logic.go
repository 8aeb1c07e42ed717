package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the condition of a case, with "and", "or" and "not" in each system's spelling.
// The tree has only "and", so a condition is put in disjunctive normal form.
//
//	proposition = conjunction {"∨" conjunction}
//	conjunction = literal {"&" literal}
//	literal     = "¬" literal | "(" proposition ")" | predicate | sum relation sum {relation sum}

// A disjunction holds where all the relations of one of its members hold.
type disjunction [][]node

var always = disjunction{nil}

// predicates gives the mark for each relation or connective that is written as a call.
var predicates = vocabulary.Table(
	"=: Eq Equal equal", "≠: Ne Unequal notequal", "<: Lt Less", "≤: Le LessEqual", ">: Gt Greater", "≥: Ge GreaterEqual",
	"&: And", "∨: Or", "¬: Not", "chain: Inequality", "∈: Element Contains",
)

// proposition reads a condition, up to the end of its argument.
func (p *parser) proposition() disjunction {
	if !p.tex {
		p.markConnectives()
	}
	return p.alternatives()
}

// markConnectives gives one mark to each spelling of "or" and of "≠" in the next argument.
func (p *parser) markConnectives() {
	mark := func(at int, text string, width int) {
		p.tokens[at].Kind, p.tokens[at].Text, p.tokens[at].Span.End = token.Punct, text, p.tokens[at+width-1].Span.End
		if width > 1 {
			p.remove(at+1, at+width)
		}
	}
	depth, bars := 0, 0
	for i := 0; p.ahead(i).Kind != token.End; i++ {
		t, after := p.ahead(i), p.ahead(i+1)
		// A bar that closes no absolute value, and has a condition after it, is SymPy's or Mathematica's "or".
		isOr := t.Is("|") && i > 0 && bars%2 == 0 && endsOperand(p.ahead(i-1))
		switch p.spend(1); {
		case t.Opens():
			depth++
		case depth == 0 && (t.Closes() || t.Is(",", "then")):
			return
		case t.Closes():
			depth--
		case t.Kind == token.Name && t.Text == "or":
			mark(p.at+i, "∨", 1)
		case isOr && after.Is("|") && !after.Spaced && t.Spaced == p.ahead(i+2).Spaced && p.propositionAt(p.at+i+2) && p.relationBefore(i):
			mark(p.at+i, "∨", 2)
		case isOr && p.ahead(i-1).Is(")") && p.wrappedAt(p.at+i+1):
			mark(p.at+i, "∨", 1)
		case t.Is("|"):
			bars++
		case t.Is("<") && after.Is(">") && !after.Spaced:
			mark(p.at+i, "≠", 2)
		case t.Is("#"):
			mark(p.at+i, "≠", 1)
		}
	}
}

func endsOperand(t token.Token) bool { return t.IsAtom() || t.Closes() || t.Is("|", "!") }

// relationBefore reports whether one of the next n tokens shows a condition.
func (p *parser) relationBefore(n int) bool {
	p.spend(n)
	return slices.ContainsFunc(p.tokens[p.at:p.at+n], showsCondition)
}

// showsCondition reports whether a token can stand only in a condition.
func showsCondition(t token.Token) bool {
	return t.IsRelation() || t.Is("#") || t.Kind == token.Name && (predicates(t.Text) != "" || t.Text == "True" || t.Text == "False")
}

// propositionAt reports whether the argument that starts at an index holds a condition.
func (p *parser) propositionAt(at int) bool {
	depth := 0
	for _, t := range p.tokens[min(at, len(p.tokens)):] {
		switch p.spend(1); {
		case showsCondition(t):
			return true
		case t.Opens():
			depth++
		case depth == 0 && (t.Closes() || t.Is(",")):
			return false
		case t.Closes():
			depth--
		}
	}
	return false
}

// wrappedAt reports whether a predicate or a condition in brackets, perhaps negated, starts at an index.
func (p *parser) wrappedAt(at int) bool {
	switch t := p.ahead(at - p.at); {
	case t.Is("~"):
		return true
	case t.Kind == token.Name:
		return !p.tex && predicates(t.Text) != "" && !p.opts.Functions[t.Text] && p.ahead(at+1-p.at).Is("(", "[")
	case !t.Is("(") || !p.propositionAt(at+1):
		return false
	}
	end := p.matching(at)
	after := p.ahead(max(end, at) + 1 - p.at) // (cases(x > 0, 1, 0) + 1) < 2 has no condition in brackets
	return !after.IsRelation() && !after.Is("+", "-", "*", "·", "/", "^", "!", "#")
}

func (p *parser) alternatives() disjunction {
	d := p.conjunction()
	for p.accept("∨") || p.acceptWord("or") {
		d = slices.Concat(d, p.conjunction())
		p.spend(len(d))
	}
	return d
}

func (p *parser) conjunction() disjunction {
	d := p.literal()
	for p.accept("∧") || p.acceptWord("and") || !p.tex && p.accept("&") {
		d = p.both(d, p.literal())
	}
	return d
}

// acceptWord reads a word that LaTeX sets as text.
func (p *parser) acceptWord(word string) bool {
	ok := p.peek().Kind == token.Prose && strings.TrimSpace(p.peek().Text) == word
	if ok {
		p.at++
	}
	return ok
}

// both multiplies out the conjunction of two disjunctions.
func (p *parser) both(a, b disjunction) (d disjunction) {
	for _, x := range a {
		for _, y := range b {
			d = append(d, slices.Concat(x, y))
			p.spend(1)
			p.repeat(d[len(d)-1]...)
		}
	}
	return d
}

func (p *parser) literal() (d disjunction) {
	p.descend()
	defer func() { p.depth-- }()
	t := p.peek()
	spells := func(words ...string) bool { return !p.tex && t.Kind == token.Name && slices.Contains(words, t.Text) }
	switch {
	case t.Is("~", "!", "¬") || spells("not"):
		p.at++
		return p.negation(p.literal())
	case spells("True", "true"):
		p.at++
		return always
	case spells("False", "false"):
		p.at++
		return nil
	case !p.wrappedAt(p.at):
		return p.simpleCondition()
	case t.Kind == token.Name:
		return p.predicate()
	}
	p.enclosed(func() { d = p.alternatives() })
	return d
}

// boundsByInfinity reports whether a relation is a < ∞ or −∞ < a for a symbol, which is how SymPy says that a is real.
func boundsByInfinity(relation node) bool {
	a, b := relation.Arg(0), relation.Arg(1)
	above := a.Op() == exprtree.Symbol && b.Op() == exprtree.Infinity
	below := b.Op() == exprtree.Symbol && a.Op() == exprtree.Neg && a.Arg(0).Op() == exprtree.Infinity
	return relation.Op() == exprtree.Less && (above || below)
}

// negation applies De Morgan's laws. What is compared by order is real, so the opposite of a < b is b ≤ a.
func (p *parser) negation(d disjunction) disjunction {
	opposites := map[exprtree.Op]string{exprtree.Less: "≥", exprtree.LessEq: ">", exprtree.Equal: "≠", exprtree.NotEqual: "="}
	result := always
	for _, relations := range d {
		var fails disjunction
		for _, r := range relations {
			fails = append(fails, []node{related(r.Arg(0), opposites[r.Op()], r.Arg(1))})
		}
		result = p.both(result, fails)
	}
	return result
}

// predicate reads a relation or a connective that is written as a call: Ne(a, b), And[c, d], Inequality[a, Less, b, Less, c].
func (p *parser) predicate() (d disjunction) {
	start, word := p.at, p.next().Text
	switch mark := predicates(word); mark {
	case "&":
		d = always
		p.commaSeparated(func() { d = p.both(d, p.alternatives()) })
	case "∨":
		p.commaSeparated(func() { d = append(d, p.alternatives()...) })
	case "¬":
		p.enclosed(func() { d = p.negation(p.alternatives()) })
	case "∈":
		p.failAt(start, "%s is not read in a condition; give the sort of the symbol as an assumption", word)
	case "chain":
		d = disjunction{p.inequality()}
	default:
		sides := p.list()
		if len(sides) != 2 {
			p.failAt(start, "a relation has two sides")
		}
		d = disjunction{{related(sides[0], mark, sides[1])}}
	}
	return d
}

// inequality reads the bracket of Mathematica's Inequality[a, Less, b, LessEqual, c].
func (p *parser) inequality() (links []node) {
	p.enclosed(func() {
		for left := p.sum(); len(links) == 0 || p.peek().Is(","); {
			p.expect(",")
			relation := token.Token{Kind: token.Punct, Text: predicates(p.peek().Text)}
			if !relation.Is("=", "≠", "<", "≤", ">", "≥") {
				p.fail("expected a relation such as Less or LessEqual")
			}
			p.at++
			p.expect(",")
			right := p.sum()
			links, left = append(links, related(left, relation.Text, right)), right
		}
	})
	return links
}

// connectives gives LaTeX's "and" and "or" marks of their own, which Clean would merge with those between statements.
func connectives(raw []token.Token) []token.Token {
	for i, t := range raw {
		switch {
		case t.Calls("wedge"), t.Calls("land"):
			raw[i].Kind, raw[i].Text = token.Punct, "∧"
		case t.Calls("vee"), t.Calls("lor"):
			raw[i].Kind, raw[i].Text = token.Punct, "∨"
		}
	}
	return raw
}
