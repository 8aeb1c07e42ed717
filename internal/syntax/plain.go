package syntax

import (
	"strings"

	"example.org/verify/exprtree"
)

// A level is how tightly a node holds together in print. An operand that holds
// less tightly than its place demands gets brackets.
type level int

const (
	sumLevel level = iota
	negLevel
	productLevel
	powerLevel
	atomLevel
)

// Plain returns e in the plain syntax, with every * written. Parse reads it back as the same tree.
func Plain(e *exprtree.Expr) string {
	var b strings.Builder
	plain(&b, e, sumLevel)
	return b.String()
}

func plainLevel(e node) level {
	switch e.Op() {
	case exprtree.Add:
		return sumLevel
	case exprtree.Neg:
		return negLevel
	case exprtree.Mul, exprtree.Div:
		return productLevel
	case exprtree.Pow, exprtree.Factorial:
		return powerLevel
	}
	return atomLevel
}

// literal returns a number as it was written.
func literal(e node) string {
	if e.Name() != "" {
		return e.Name()
	}
	x, _ := e.Rat()
	return x.String()
}

// relation returns a relation's operands, turned so that a number stands on the right, and its index in a list of
// the marks for <, ≤, =, ≠, > and ≥.
func relation(e node) (left, right node, mark int) {
	left, right, mark = e.Arg(0), e.Arg(1), int(e.Op()-exprtree.Less)
	if _, number := left.Rat(); number && e.Op() <= exprtree.LessEq && len(exprtree.Free(right)) > 0 {
		return right, left, mark + 4
	}
	return left, right, mark
}

func plain(b *strings.Builder, e node, place level) {
	if plainLevel(e) < place {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch e.Op() {
	case exprtree.Number:
		b.WriteString(literal(e))
	case exprtree.Symbol:
		b.WriteString(e.Name())
	case exprtree.Pi, exprtree.Imaginary, exprtree.Infinity:
		b.WriteString([...]string{"pi", "%i", "inf"}[e.Op()-exprtree.Pi])
	case exprtree.Add:
		plain(b, e.Arg(0), negLevel)
		for _, term := range e.Args()[1:] {
			if term.Op() == exprtree.Neg {
				b.WriteString(" - ")
				term = term.Arg(0)
			} else {
				b.WriteString(" + ")
			}
			plain(b, term, productLevel)
		}
	case exprtree.Neg:
		b.WriteByte('-')
		plain(b, e.Arg(0), productLevel)
	case exprtree.Mul:
		for i, factor := range e.Args() {
			if i == 0 && factor.Op() == exprtree.Div {
				plain(b, factor, productLevel)
				continue
			}
			b.WriteString("*"[:min(i, 1)])
			plain(b, factor, powerLevel)
		}
	case exprtree.Div:
		plain(b, e.Arg(0), productLevel)
		b.WriteByte('/')
		plain(b, e.Arg(1), powerLevel)
	case exprtree.Pow:
		if e.Arg(0).Op() == exprtree.Symbol && e.Arg(0).Name() == "E" {
			b.WriteString("(E)") // E^x would be Euler's number
		} else {
			plain(b, e.Arg(0), atomLevel)
		}
		b.WriteByte('^')
		plain(b, e.Arg(1), atomLevel)
	case exprtree.Factorial:
		plain(b, e.Arg(0), atomLevel)
		b.WriteByte('!')
	case exprtree.Less, exprtree.LessEq, exprtree.Equal, exprtree.NotEqual:
		left, right, mark := relation(e)
		plainList(b, "", [...]string{" < ", " <= ", " = ", " != ", " > ", " >= "}[mark], "", append([]node{left, right}, e.Args()[2:]...))
	case exprtree.And:
		plainList(b, "", " & ", "", e.Args())
	case exprtree.Apply:
		plainList(b, e.Name()+"(", ", ", ")", e.Args())
	case exprtree.Index:
		plainList(b, e.Name()+"[", ", ", "]", e.Args())
	case exprtree.Opaque:
		if b.WriteString(`"` + e.Name() + `"`); len(e.Args()) > 0 {
			plainList(b, "(", ", ", ")", e.Args())
		}
	default:
		plainList(b, plainNames[e.Op()]+"(", ", ", ")", callArguments(e))
	}
}

func plainList(b *strings.Builder, open, between, closer string, items []node) {
	b.WriteString(open)
	for i, item := range items {
		if i > 0 {
			b.WriteString(between)
		}
		plain(b, item, sumLevel)
	}
	b.WriteString(closer)
}

// atOwnVariable reports whether a derivative or antiderivative is taken at its own variable.
func atOwnVariable(e node) bool {
	point := e.Arg(len(e.Args()) - 1)
	return point.Op() == exprtree.Symbol && point.Name() == e.Name()
}

// callArguments returns the arguments that a call shows: a binder's include its variable, and leave out defaults.
func callArguments(e node) []node {
	if !e.Op().Binds() {
		return e.Args()
	}
	args := append([]node{e.Arg(0), exprtree.Sym(e.Name())}, e.Args()[1:]...)
	switch n := len(args); {
	case e.Op() == exprtree.Diff && atOwnVariable(e) && e.Arg(1).Is(1):
		return args[:n-2]
	case (e.Op() == exprtree.Diff || e.Op() == exprtree.Antiderivative) && atOwnVariable(e), e.Op() == exprtree.Limit && e.Arg(2).Is(0):
		return args[:n-1]
	}
	return args
}
