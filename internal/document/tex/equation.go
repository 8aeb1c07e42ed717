package tex

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
)

// A numbering is the rows of a display, with what is printed beside them.
type numbering struct {
	row      row // the one that is being read
	finished []row
	lettered bool // IEEEtrantools numbers the rows that follow 1a, 1b
}

type row struct {
	first, last int // its tokens
	number      string
	tagged      bool
	wanted      int8 // 1 if it asks for a number, and −1 if it asks for none
	lettered    bool
	labels      []string
}

// numberingCommand carries out a command on the rows of a display and their numbers, and reports whether t is one.
func (r *Reader) numberingCommand(t engine.Token) bool {
	f := r.formula
	switch t.Text {
	case `\`, "cr":
		if !f.rows || len(r.frames) != f.rowFrames {
			return false
		}
		f.add(t)
		r.endRow(t)
	case "tag":
		r.engine.Accept("*")
		arg, _ := r.engine.Argument()
		f.row.number, f.row.tagged = r.printed(arg), true
	case "nonumber", "notag":
		f.row.wanted = -1
	case "IEEEnonumber", "IEEEyesnumber":
		if f.row.wanted = 1; t.Text == "IEEEnonumber" {
			f.row.wanted = -1
		}
		if r.engine.Accept("*") {
			f.numbered = f.row.wanted > 0
		}
	case "IEEEyessubnumber", "IEEEnosubnumber":
		if f.row.lettered = t.Text == "IEEEyessubnumber"; r.engine.Accept("*") || !f.row.lettered {
			f.lettered = f.row.lettered
		}
	default:
		return false
	}
	return true
}

// endRow gives the row that ends its number.
func (r *Reader) endRow(t engine.Token) {
	f := r.formula
	row := f.row
	row.last = len(f.tokens)
	counted := !row.tagged && (row.wanted > 0 || row.wanted == 0 && (f.numbered || row.lettered))
	switch i := slices.IndexFunc(f.tokens[row.first:], func(t engine.Token) bool { return t.Calls("eqno") || t.Calls("leqno") }); {
	case i >= 0:
		row.number = strings.Trim(r.printed(f.tokens[row.first+i+1:]), "()")
	case counted && (row.lettered || f.lettered):
		if n, _ := r.engine.Count("c@IEEEsubequation"); n == 0 && len(f.finished) == 0 || row.wanted > 0 {
			r.step("equation")
			r.engine.SetCount("c@IEEEsubequation", 0, true)
		}
		r.step("IEEEsubequation")
		row.number = r.equationNumber(t, "IEEEsubequation")
	case counted:
		r.engine.SetCount("c@IEEEsubequation", 0, true)
		r.step("equation")
		row.number = r.equationNumber(t, "equation")
	}
	for _, name := range row.labels {
		if number, ok := r.aux[name]; ok && (counted || row.tagged) {
			if counted {
				r.adopt("equation", row.number, number)
			}
			row.number = number
		}
		r.labels[name] = target{number: row.number}
	}
	f.finished, f.row = append(f.finished, row), row.next()
}

func (w row) next() row { return row{first: w.last} }

// equationNumber returns what a counter prints, or "" where LaTeX would count otherwise than it is counted here.
func (r *Reader) equationNumber(t engine.Token, counter string) string {
	if !r.numbered || r.engine.Lookup("@showonlyrefs") != nil {
		return ""
	}
	return r.the(t, counter)
}

// printedNumbers returns the numbers of a formula by the places of its rows.
//
// A row that has no relation carries on the equation above it, and so lends that its number.
func (f *formula) printedNumbers() (numbers []document.Number) {
	start, end := f.Span.Start, f.Span.Start
	for i, row := range f.finished {
		tokens, related := f.tokens[min(row.first, len(f.tokens)):min(row.last, len(f.tokens))], false
		rowStart := end
		for _, t := range tokens {
			if isRelation(t) && int(t.Start) < rowStart { // a macro made several rows, which all have its place
				return nil
			}
			end, related = max(end, int(t.End)), related || isRelation(t)
		}
		if i == len(f.finished)-1 {
			end = f.Span.End
		}
		if related {
			start = rowStart
		}
		if row.number != "" {
			if len(tokens) == 0 {
				start = rowStart
			}
			numbers, start = append(numbers, document.Number{Text: row.number, Span: exprtree.Span{Start: start, End: end}}), end
		}
	}
	return numbers
}
