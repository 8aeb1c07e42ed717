package typeset

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// statistic sets an expectation, a variance or a probability, with what is given after a bar.
func (t typesetter) statistic(s function.Statistic, e node) string {
	var pieces []string
	for i, arg := range e.Args() {
		if i == s.Operands() {
			pieces = append(pieces, t.mark(sign{` \mid `, "∣"}))
		} else if i > 0 {
			pieces = append(pieces, t.mark(commaSign))
		}
		pieces = append(pieces, t.event(arg, false))
	}
	open, closer := "(", ")"
	if s == function.Expectation {
		open, closer = "[", "]"
	}
	return t.row(t.upright(string(s)), t.fence(open, closer, t.row(pieces...), tall(e)))
}

// event sets an event, or a value. One that joins others has brackets inside another.
func (t typesetter) event(e node, nested bool) string {
	between := sign{` \cap `, "∩"}
	switch {
	case !function.IsConnective(e):
		return t.set(e)
	case e.Name() == function.Not:
		return t.row(t.mark(sign{`\neg `, "¬"}), t.event(e.Arg(0), true))
	case e.Name() == function.Or:
		between = sign{` \cup `, "∪"}
	}
	pieces := []string{t.event(e.Arg(0), true)}
	for _, arg := range e.Args()[1:] {
		pieces = append(pieces, t.mark(between), t.event(arg, true))
	}
	if nested {
		return t.fence("(", ")", t.row(pieces...), tall(e))
	}
	return t.row(pieces...)
}

// fact sets an assumption that is no relation. A name with a capital letter is that of a distribution.
func (t typesetter) fact(e node) string {
	if e.Name() == strings.ToLower(e.Name()) {
		return t.row(t.list(commaSign, e.Args()), t.text(" "+e.Name()))
	}
	return t.row(t.set(e.Arg(0)), t.mark(sign{` \sim `, "∼"}), t.function(exprtree.Named(exprtree.Call, e.Name(), e.Args()[1:]...)))
}
