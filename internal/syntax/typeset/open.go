package typeset

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/vocabulary"
)

// The parser gives a symbol to each choice that notation leaves open. This file sets such a formula without that symbol, as it was written.

// openRange returns the lower script and the body of a sum or a product over a named set, or over a range that is not stated.
// For any other it returns no script.
func (t typesetter) openRange(e node) (below string, body node) {
	k, body, first, last := e.Name(), e.Arg(0), e.Arg(1), e.Arg(2)
	if first.Same(exprtree.Sym(vocabulary.FirstIndex)) && last.Same(exprtree.Sym(vocabulary.LastIndex)) {
		return t.name(k), body
	}
	set := vocabulary.SetOf(last.Name())
	if last.Op() != exprtree.Symbol || set == "" || !first.Is(1) {
		return "", nil
	}
	letter, _, _ := strings.Cut(k, "_")
	member := exprtree.Fresh(letter, e)
	if letter == k {
		member = k
	}
	element, isCounted := exprtree.Named(exprtree.Index, vocabulary.Element(set), exprtree.Sym(k)), false
	var rewrite func(node) node
	rewrite = func(part node) node {
		if part.Same(element) {
			return exprtree.Sym(member)
		}
		isCounted = isCounted || part.Same(exprtree.Sym(k))
		return part.Map(rewrite)
	}
	if body = rewrite(body); isCounted { // the position of an element matters too
		return "", nil
	}
	return t.row(t.name(member), t.mark(sign{` \in `, "∈"}), t.name(set)), body
}

// openName sets such a symbol where it must be shown, as in a witness. For any other name it returns "".
func (t typesetter) openName(name string, indices []node) string {
	switch set := vocabulary.SetOf(name); {
	case name == vocabulary.FirstIndex:
		return t.text("first index")
	case name == vocabulary.LastIndex:
		return t.text("last index")
	case name == vocabulary.SignChoice:
		return t.text("sign")
	case set == "":
		return ""
	case len(indices) == 0:
		return t.fence("|", "|", t.name(set), false)
	default:
		return t.name(set, indices...)
	}
}

// signChoice sets the ±1 or ∓1 that some cases stand for, or returns "".
func (t typesetter) signChoice(e node) string {
	if len(e.Args()) != 3 || e.Arg(0).Op() != exprtree.Less || !e.Arg(0).Arg(0).Is(0) || !e.Arg(0).Arg(1).Same(exprtree.Sym(vocabulary.SignChoice)) {
		return ""
	}
	switch {
	case e.Arg(1).Is(1) && e.Arg(2).Is(-1):
		return t.fence("(", ")", t.row(t.mark(sign{`\pm`, "±"}), t.number("1")), false)
	case e.Arg(1).Is(-1) && e.Arg(2).Is(1):
		return t.fence("(", ")", t.row(t.mark(sign{`\mp`, "∓"}), t.number("1")), false)
	}
	return ""
}
