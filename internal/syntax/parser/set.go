package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads sets of numbers. The tree has no node for one, so a set becomes a condition, a range or a list.
//
//	set     = operand {("∪" | "∩" | "∖") operand}
//	operand = interval | "{" elements "}" | "[" n "]" | ℝ | ℤ | ℕ | name ["^c"]

// A set is one of numbers. Its kind says which of the other fields describe it.
type set struct {
	kind     setKind
	contains func(x node) disjunction
	lo, hi   node   // of an interval or a run
	elements []node // of a list; of any other kind, those that are taken out of it
	name     string
}

type setKind uint8

const (
	combinedSet setKind = iota // only contains describes it
	interval                   // of reals
	integerRun                 // consecutive integers
	listedSet
	namedSet
)

func infinity() node { return exprtree.New(exprtree.Infinity) }

func negated(e node) node { return exprtree.New(exprtree.Neg, e) }

func isInfinite(e node) bool {
	return e.Op() == exprtree.Infinity || e.Op() == exprtree.Neg && e.Arg(0).Op() == exprtree.Infinity
}

func (p *parser) set() set {
	s := p.setOperand()
	for operator := ""; ; {
		t := p.peek()
		if !t.Calls("cup") && !t.Calls("cap") && !t.Calls("setminus") && !t.Calls("backslash") {
			return s
		}
		if operator != "" && operator != t.Text {
			p.fail("different operations on sets need brackets")
		}
		p.at++
		operator, s = t.Text, p.combined(s, t.Text, p.setOperand())
	}
}

func (p *parser) combined(a set, operator string, b set) set {
	switch operator {
	case "cup":
		return set{contains: func(x node) disjunction { return slices.Concat(a.contains(x), b.contains(x)) }}
	case "cap":
		return set{contains: func(x node) disjunction { return p.both(a.contains(x), b.contains(x)) }}
	}
	rest := set{}
	if b.kind == listedSet && a.kind != listedSet {
		rest, rest.elements = a, slices.Concat(a.elements, b.elements)
	}
	rest.contains = func(x node) disjunction { return p.both(a.contains(x), p.negation(b.contains(x))) }
	return rest
}

func (p *parser) setOperand() (s set) {
	p.descend()
	defer func() { p.depth-- }()
	switch t := p.peek(); {
	case t.Is("{"):
		p.enclosed(func() { s = p.set() })
	case t.Is(token.OpenSet):
		s = p.listed()
	case t.Is("(", "[") && p.commasAhead(p.at) == 1:
		s = p.interval()
	case t.Is("["):
		s = runOf(exprtree.Int(1), p.group())
	case t.Is("("):
		p.enclosed(func() { s = p.set() })
	case t.Kind == token.Name && numberSets(t.Text) != "":
		s = p.numberSet()
	case t.Kind == token.Name:
		start := p.at
		name := p.variable()
		if p.at > start+1 {
			p.other(SpecialFunction) // A_1 and A_k are spelled apart, and may be one set
		}
		s = named(name, symbolsIn(p.tokens[start+1:p.at])...)
	default:
		p.fail("this set is not read")
	}
	if p.peek().Is("^") {
		script, rest := token.Argument(p.tokens[p.at+1:])
		if !slices.Contains([]string{"c", "C", "complement"}, token.Compact(script)) {
			p.fail("a power of a set is not read")
		}
		inside := s
		p.at, s = len(p.tokens)-len(rest), set{contains: func(x node) disjunction { return p.negation(inside.contains(x)) }}
	}
	return s
}

// named returns a set about which nothing is known. An unknown function is positive on it.
func named(name string, parameters ...node) set {
	return set{kind: namedSet, name: name, contains: func(x node) disjunction {
		return disjunction{{related(exprtree.Named(exprtree.Opaque, "in "+name, append([]node{x}, parameters...)...), ">", exprtree.Int(0))}}
	}}
}

func (p *parser) interval() set {
	open := p.next()
	lo := p.sum()
	if !p.accept(",", ";") {
		p.unexpected()
	}
	hi := p.sum()
	closer := p.peek()
	if !p.accept(")", "]") {
		p.unexpected()
	}
	return intervalOf(lo, open.Is("["), hi, closer.Is("]"))
}

func intervalOf(lo node, hasLo bool, hi node, hasHi bool) set {
	marks := map[bool]string{true: "≤", false: "<"}
	return set{kind: interval, lo: lo, hi: hi, contains: func(x node) disjunction {
		var relations []node
		if !isInfinite(lo) {
			relations = append(relations, related(lo, marks[hasLo], x))
		}
		if !isInfinite(hi) {
			relations = append(relations, related(x, marks[hasHi], hi))
		}
		return disjunction{relations}
	}}
}

func runOf(lo, hi node) set {
	return set{kind: integerRun, lo: lo, hi: hi, contains: func(x node) disjunction {
		whole := related(exprtree.Named(exprtree.Call, function.Floor, x), "=", x)
		return disjunction{append(intervalOf(lo, true, hi, true).contains(x)[0], whole)}
	}}
}

var numberSets = vocabulary.Table("reals: bbR", "integers: bbZ", "naturals: bbN")

// numberSet reads ℝ, ℤ or ℕ, with a script such as + or ≥ 0.
func (p *parser) numberSet() set {
	start, kind, script := p.at, numberSets(p.next().Text), ""
	for p.accept("_", "^") {
		marks, rest := token.Argument(p.tokens[p.at:])
		script, p.at = script+token.Compact(marks), len(p.tokens)-len(rest)
	}
	zero := exprtree.Int(0)
	switch positive := script == ">0" || script == "≥1" || script == "++"; {
	case kind == "reals" && script == "":
		return intervalOf(negated(infinity()), false, infinity(), false)
	case kind == "reals" && (script == "≥0" || script == ">0" || script == "++" || script == "+"):
		return intervalOf(zero, script == "≥0" || script == "+" && !p.other(naturalZero), infinity(), false)
	case kind == "reals":
	case kind == "integers" && script == "":
		return runOf(negated(infinity()), infinity())
	case script == "≥0", kind == "naturals" && (script == "0" || script == "" && !p.other(naturalZero)),
		kind == "integers" && script == "+" && p.other(naturalZero):
		return runOf(zero, infinity())
	case positive, script == "+", kind == "naturals" && (script == "" || script == token.Star):
		return runOf(exprtree.Int(1), infinity())
	}
	p.failAt(start, "this set is not read")
	return set{}
}

// listed reads {a, b, c}, or a run of integers {1, 2, …, n}.
func (p *parser) listed() (s set) {
	p.unmarkDigitCommas(p.matching(p.at))
	p.enclosed(func() { s = p.elements() })
	return s
}

// unmarkDigitCommas makes each comma from the parser's place up to an index part a list.
func (p *parser) unmarkDigitCommas(end int) {
	for i := p.at; i < end; i++ {
		if p.tokens[i].Is(token.DigitComma) {
			p.tokens[i].Text = ","
		}
	}
}

// elements reads a list of values, with at most one ellipsis. "1, …, n" and "1 … n" count by ones.
func (p *parser) elements() set {
	start := p.at
	var head, tail []node
	for more := true; more && !p.peek().Is(token.Ellipsis); more = p.accept(",") {
		head = append(head, bothSigns(p.element())...)
	}
	if !p.accept(token.Ellipsis) {
		return set{kind: listedSet, elements: head, contains: func(x node) (d disjunction) {
			for _, e := range head {
				d = append(d, []node{related(x, "=", e)})
			}
			return d
		}}
	}
	for p.accept(","); !p.peek().Closes() && p.peek().Kind != token.End && !p.peek().Is(token.NewRow); p.accept(",") {
		tail = append(tail, p.element())
	}
	if len(head) == 0 || !areConsecutive(head) || !areConsecutive(tail) || len(head)+len(tail) < 2 {
		p.failAt(start, "only consecutive integers are read around this ellipsis")
	}
	if len(tail) == 0 {
		return runOf(head[0], infinity())
	}
	return runOf(head[0], tail[len(tail)-1])
}

// element reads a value of a list, which an ellipsis may follow without a comma.
func (p *parser) element() node {
	if p.ahead(1).Is(token.Ellipsis) && p.peek().IsAtom() {
		return p.argument()
	}
	return p.sum()
}

func areConsecutive(values []node) bool {
	for i := 1; i < len(values); i++ {
		if step := linearOf(exprtree.Minus(values[i], values[i-1])); len(step.terms) > 0 || !step.constant.Is(1) {
			return false
		}
	}
	return true
}

// predicateOf reads what is said of a value: "∈ S", "∉ S", "even" or "odd". It returns false if none of these follows.
func (p *parser) predicateOf(x node) (disjunction, bool) {
	switch t := p.peek(); {
	case p.accept("∈"):
		return p.set().contains(x), true
	case p.accept("∉"):
		return p.negation(p.set().contains(x)), true
	case parityOf(t) >= 0:
		p.at++
		remainder := exprtree.Named(exprtree.Call, function.Residue, x, exprtree.Int(2))
		return disjunction{{related(remainder, "=", exprtree.Int(parityOf(t)))}}, true
	}
	return nil, false
}

// parityOf returns the remainder that the word "even" or "odd" names, or −1.
func parityOf(t token.Token) int {
	if t.Kind != token.Prose && t.Kind != token.Word {
		return -1
	}
	return slices.Index([]string{"even", "odd"}, strings.TrimPrefix(strings.Trim(t.Text, " ,.;~"), "is "))
}

// simpleCondition reads a chain of relations, or a value with what is said of it.
func (p *parser) simpleCondition() disjunction {
	outer := p.inFact
	p.inFact = true
	defer func() { p.inFact = outer }()
	left := p.sum()
	if d, ok := p.predicateOf(left); ok {
		return d
	}
	return p.signedCondition(slices.DeleteFunc(p.relationsFrom(left), boundsByInfinity))
}
