package typeset

import (
	"html"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/precedence"
	"example.org/verify/internal/syntax/vocabulary"
)

// MathML returns e as a run of math elements, one for each term, so that a long
// formula can wrap. The marked nodes get the class "marked". All text is escaped.
func MathML(e *exprtree.Expr, marked ...*exprtree.Expr) string {
	t := typesetter{notation: mathML{}, marked: map[node]bool{}}
	for _, m := range marked {
		t.marked[m] = true
	}
	return `<math displaystyle="true">` + strings.Join(t.breakable(e), `</math><wbr><math displaystyle="true">`) + "</math>"
}

// breakable sets e in pieces between which a line may break: before each term of a
// sum, and of a long bracket that ends a term. Such a bracket gets a fixed size.
func (t typesetter) breakable(e node) (pieces []string) {
	const long = 3 // terms
	switch last := len(e.Args()) - 1; {
	case t.marked[e]:
	case e.Op() == exprtree.Add:
		for i, term := range e.Args() {
			mark, operand := t.mark(plusSign), term
			if term.Op() == exprtree.Neg {
				mark, operand = t.mark(minusSign), term.Arg(0)
			}
			inner := []string{t.at(precedence.Product, operand)}
			if operand.Op() == exprtree.Mul && !t.marked[term] {
				inner = t.breakable(operand)
			}
			switch {
			case i == 0 && operand != term:
				inner[0] = t.row(t.mark(negativeSign), inner[0])
			case i > 0: // an empty operand on the left keeps the sign's spacing as an infix
				inner[0] = t.row(t.text(""), mark, inner[0])
			}
			if t.marked[term] && operand != term {
				inner[0] = t.highlight(inner[0])
			}
			pieces = append(pieces, inner...)
		}
		return pieces
	case e.Op() == exprtree.Mul && e.Arg(last).Op() == exprtree.Add && len(e.Arg(last).Args()) >= long && !t.marked[e.Arg(last)] &&
		!openEnded(e.Arg(last-1)):
		size := ` stretchy="false"`
		if tall(e.Arg(last)) {
			size = ` stretchy="true" symmetric="true" minsize="2.4em" maxsize="2.4em"`
		}
		pieces = t.breakable(e.Arg(last))
		pieces[0] = t.row(t.factors(e.With(e.Args()[:last]...)), element("mo", size, "("), pieces[0])
		pieces[len(pieces)-1] = t.row(pieces[len(pieces)-1], element("mo", size, ")"))
		return pieces
	}
	return []string{t.set(e)}
}

type mathML struct{}

func element(tag, attributes string, children ...string) string {
	return "<" + tag + attributes + ">" + strings.Join(children, "") + "</" + tag + ">"
}

func (mathML) number(text string) string { return element("mn", "", html.EscapeString(text)) }

func (mathML) letter(name string) string {
	if r := vocabulary.GreekLetter(name); r != 0 {
		name = string(r)
	}
	return element("mi", "", html.EscapeString(name))
}

func (mathML) accent(command, mark, base string) string {
	if mark == "" {
		return inFace(command, base)
	}
	return element("mover", ` accent="true"`, base, element("mo", "", mark))
}

func (mathML) upright(word string) string {
	return element("mrow", "", `<mspace width="0.17em"></mspace>`, element("mi", ` mathvariant="normal"`, html.EscapeString(word)))
}

func (mathML) text(words string) string { return element("mtext", "", html.EscapeString(words)) }

func (mathML) mark(s sign) string {
	switch s.unicode {
	case "∞", "ℒ", "!", "′":
		return element("mi", ` mathvariant="normal"`, s.unicode)
	case "‖", "⟨", "⟩", "|": // or it would grow with any subscript beside it
		return element("mo", ` stretchy="false"`, s.unicode)
	case thinSign.unicode:
		return `<mspace width="0.17em"></mspace>`
	}
	if s == minusSign {
		return element("mo", ` form="infix"`, s.unicode)
	}
	return element("mo", "", html.EscapeString(s.unicode))
}

func (mathML) row(pieces ...string) string { return element("mrow", "", pieces...) }

func (m mathML) fence(open, closer, inside string, tall bool) string {
	stretch := ` stretchy="false"`
	if tall {
		stretch = ` stretchy="true"`
	}
	return m.row(element("mo", stretch, strings.Trim(open, ".")), inside, element("mo", stretch, closer))
}

// fraction leaves a hair of space, as TeX does, so that the bars of two fractions do not run together.
func (m mathML) fraction(top, bottom string) string {
	return m.row(element("mfrac", "", top, bottom), `<mspace width="0.12em"></mspace>`)
}

func (mathML) root(inside string) string     { return element("msqrt", "", inside) }
func (mathML) highlight(piece string) string { return element("mrow", ` class="marked"`, piece) }

func (m mathML) choose(top, bottom string) string {
	return m.fence("(", ")", element("mfrac", ` linethickness="0"`, top, bottom), true)
}

func (mathML) scripts(base, sub, super string) string {
	if lowered, isLowered := strings.CutPrefix(base, "<msub>"); isLowered && sub == "" && super != "" { // one over the other, as TeX sets them
		return element("msubsup", "", strings.TrimSuffix(lowered, "</msub>"), super)
	}
	return attach([3]string{"msub", "msup", "msubsup"}, base, sub, super)
}

func (mathML) limits(operator, below, above string) string {
	return attach([3]string{"munder", "mover", "munderover"}, operator, below, above)
}

// attach picks the tag for a lower script, an upper one, or both.
func attach(tags [3]string, base, lower, upper string) string {
	switch {
	case lower != "" && upper != "":
		return element(tags[2], "", base, lower, upper)
	case lower != "":
		return element(tags[0], "", base, lower)
	case upper != "":
		return element(tags[1], "", base, upper)
	}
	return base
}

func (m mathML) cases(rows [][2]string) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = element("mtr", "", element("mtd", "", row[0]), element("mtd", "", row[1]))
	}
	return m.fence("{", "", element("mtable", "", lines...), true)
}
