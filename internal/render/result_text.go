// Package render turns results into terminal lines, JSON and pages.
package render

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/terminal"
)

// A Notation writes a formula: in the plain syntax, or as typeset.LaTeX.
type Notation func(*exprtree.Expr) string

// Headline returns what follows the verdict on its line. It is empty for a proof.
func Headline(r identities.Result) string {
	if r.Verdict == identities.Refuted && r.Residual != nil {
		return terminal.Clean("the right side is off by " + r.Residual.String())
	}
	return terminal.Clean(r.Reason)
}

// Evidence returns the lines that go under a verdict, without their indent: the
// witness, the repairs in the given notation, and what the verdict assumes.
func Evidence(r identities.Result, notation Notation) (lines []string) {
	if r.Witness != nil {
		lines = append(lines, WitnessText(*r.Witness))
	}
	for i, repair := range r.Repairs {
		for j, edit := range repair.Edits {
			label := "fix: "
			if j > 0 {
				label = "and: "
			} else if i > 0 {
				label = "or:  "
			}
			lines = append(lines, label+EditText(edit, notation))
		}
	}
	lines = labelled(lines, "tried: ", r.Tried, ", ")
	lines = append(lines, Caveats(r.Assumptions, r.Notes)...)
	for i, line := range lines {
		lines[i] = terminal.Clean(line)
	}
	return lines
}

// Caveats returns a line for the assumptions, and one for each note.
func Caveats(assumptions, notes []string) []string {
	lines := labelled(nil, "assuming: ", assumptions, "; ")
	for _, note := range notes {
		lines = append(lines, "note: "+note)
	}
	return lines
}

func labelled(lines []string, label string, items []string, between string) []string {
	if len(items) == 0 {
		return lines
	}
	return append(lines, label+strings.Join(items, between))
}

// WitnessText returns a line such as "at P=1, t=0: left 0, right -2".
func WitnessText(w identities.Witness) string {
	values := "left " + valueText(w.Left) + ", right " + valueText(w.Right)
	if len(w.At) == 0 {
		return values
	}
	var at []string
	for _, b := range w.At {
		at = append(at, b.Name+"="+b.Value.String())
	}
	return "at " + strings.Join(at, ", ") + ": " + values
}

// longValue bounds the exact value that is shown beside its decimal. JSON always has it.
const longValue = 100

func isLong(v identities.Value) bool {
	return v.Decimal != "" && len(v.Exact.String()) > longValue
}

func valueText(v identities.Value) string {
	switch {
	case v.Decimal == "":
		return v.Exact.String()
	case isLong(v):
		return "about " + v.Decimal
	}
	return v.Exact.String() + " (about " + v.Decimal + ")"
}

// EditText describes an edit, with the node before and after it.
func EditText(e identities.Edit, notation Notation) string {
	text := e.Action + " " + notation(e.Before)
	if e.After != nil {
		text += ", giving " + replacement(e, notation)
	}
	return text
}

// replacement returns what is pasted over the node of an edit. A term that loses its minus sign still needs an operator.
func replacement(e identities.Edit, notation Notation) string {
	if e.Before.Op() == exprtree.Neg && e.After.Op() != exprtree.Neg {
		return "+" + notation(e.After)
	}
	return notation(e.After)
}

// outline returns the sketch of a proof, a line for each part.
func outline(proof *identities.Outline) []string {
	if proof == nil {
		return nil
	}
	var generators []string
	for _, g := range proof.Generators {
		generators = append(generators, g.String())
	}
	lines := labelled(nil, "by: ", proof.Rules, "; ")
	if len(lines) == 0 {
		lines = []string{"by: both sides have one normal form"}
	}
	return labelled(labelled(lines, "in terms of: ", generators, "; "), "cases: ", proof.Cases, "; ")
}

// reading returns the claim of a result, or its whole chain.
func reading(r identities.Result) *exprtree.Expr {
	if len(r.Steps) == 0 {
		return exprtree.New(exprtree.Equal, r.Left, r.Right)
	}
	members := []*exprtree.Expr{r.Steps[0].Left}
	for _, step := range r.Steps {
		members = append(members, step.Right)
	}
	return exprtree.New(exprtree.Equal, members...)
}
