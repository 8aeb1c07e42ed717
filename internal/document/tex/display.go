package tex

import (
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
)

// A display is an environment that holds mathematics.
type display struct {
	layout    document.Layout
	numbered  bool   // unless its name has a star
	rows      bool   // each row has a number of its own
	inner     bool   // it belongs within another, though authors let it stand alone
	arguments string // as [Reader.skipArguments] takes them
}

func displayNamed(name string) (display, bool) {
	bare, starred := strings.CutSuffix(name, "*")
	d := display{layout: document.Display, numbered: !starred}
	switch bare {
	case "equation":
	case "align", "flalign", "gather", "eqnarray", "subeqnarray":
		d.rows = true
	case "alignat", "xalignat", "xxalignat":
		d.rows, d.arguments = true, "m"
	case "IEEEeqnarray":
		d.rows, d.arguments = true, "[m"
	case "dmath", "dseries", "darray", "empheq":
		d.arguments = "["
	case "multline":
		d.layout = document.Multline
	case "displaymath":
		d.numbered = false
	case "aligned", "split":
		d.numbered, d.inner = false, true
	case "math":
		d = display{}
	default:
		return display{}, false
	}
	return d, true
}

// delimitsDisplay reports whether a command is one of the two that a display is made of, as \align and \endalign are.
func delimitsDisplay(command string) bool {
	_, ok := displayNamed(strings.TrimPrefix(command, "end"))
	return ok
}

// openDisplay starts the formula of an environment. Within a formula, as between the dollars of Markdown, it gives that one its rows.
func (r *Reader) openDisplay(t engine.Token, name string, d display) {
	if r.skipArguments(t, d.arguments); name == "empheq" {
		inner, _, _ := strings.Cut(r.word(), "=")
		if named, ok := displayNamed(inner); ok {
			d = named
		}
	}
	if f := r.formula; f == nil {
		r.openFormula(t, `\end{`+name+"}", d)
	} else if len(r.frames) == f.frames+1 {
		f.rows, f.rowFrames = d.rows, len(r.frames)
		if d.layout == document.Multline {
			f.layout = d.layout
		}
	}
}

// delimiter carries out a command that opens or closes a formula, and reports whether t is one.
func (r *Reader) delimiter(t engine.Token) bool {
	f := r.formula
	switch name, closes := strings.CutPrefix(t.Text, "end"); {
	case f != nil && (t.Text == "]" || t.Text == ")") && f.closer == `\`+t.Text && (t.Text == "]" || len(r.frames) == f.frames || r.engine.Maths):
		r.closeFormula(t)
	case f != nil && t.Text == "]" && len(r.frames) == f.frames && f.layout != document.Inline && !r.embedded:
		r.closeFormula(t) // LaTeX's displays all end alike
	case f != nil && (t.Text == "(" || t.Text == ")") && len(r.frames) > f.frames:
		r.mathShift(t.Make(engine.MathShift, "$"))
	case t.Text == "[" && (f == nil || len(r.frames) == f.frames && !r.embedded):
		if f != nil {
			r.abandon()
		}
		r.openFormula(t, `\]`, display{layout: document.Display})
	case t.Text == "(" && f == nil:
		r.openFormula(t, `\)`, display{})
	case closes && f != nil && strings.Replace(f.closer, "*", "", 1) == `\end{`+strings.TrimSuffix(name, "*")+"}":
		r.closeFormula(t)
	default:
		d, ok := displayNamed(t.Text)
		if !ok || f != nil || d.inner || t.Text == "math" && !t.Generated {
			return false
		}
		r.openDisplay(t, t.Text, d)
	}
	return true
}

// mathShift acts on a dollar sign. In a group within a formula, that starts or ends the mathematics in a text.
func (r *Reader) mathShift(t engine.Token) {
	f := r.formula
	switch {
	case f == nil && r.engine.AcceptAdjacent(engine.MathShift):
		if !t.Generated {
			t.End++
		}
		r.openFormula(t, "$$", display{layout: document.Display})
	case f == nil:
		r.openFormula(t, "$", display{})
	case len(r.frames) > f.frames:
		r.engine.Maths = !r.engine.Maths
		f.add(t)
	case f.closer == "$" || f.closer == `\)`:
		r.closeFormula(t)
	case (f.closer == "$$" || f.closer == `\]`) && r.engine.AcceptAdjacent(engine.MathShift):
		r.closeFormula(t)
	default:
		f.add(t)
	}
}
