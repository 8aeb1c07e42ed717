// Package wording puts findings into the phrases that the terminal, the pages and JSON share.
package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/grid"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/report/terminal"
)

// A Notation writes a formula: in the plain syntax, or as typeset.LaTeX.
type Notation func(*exprtree.Expr) string

// Headline returns what follows the verdict on its line. It is empty for a proof that needs no default.
func Headline(r identities.Result) string {
	if r.Verdict == identities.Refuted && r.Residual != nil {
		if r.Residual.Is(0) {
			return "the sides agree in general, but not at every point"
		}
		return terminal.Clean("the right side is off by " + r.Residual.String())
	}
	return terminal.Clean(cmp.Or(r.Reason, ByDefault(r)))
}

// ByDefault returns "for n integer >= 1, by default" if a proof holds for integers that nobody declared, and else "".
func ByDefault(r identities.Result) string {
	if r.Verdict != identities.Proved || len(r.Defaults) == 0 {
		return ""
	}
	return "for " + strings.Join(r.Defaults, " and ") + ", by default"
}

// Joined puts a comma between the phrases that are not empty.
func Joined(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" }), ", ")
}

// Witness returns a line such as "at P=1, t=0: left 0, right -2".
func Witness(w identities.Witness) string {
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

// LongValue bounds the exact value that is shown beside its decimal. JSON always has it.
const LongValue = 100

// IsLong reports whether a value is shown by its decimal alone.
func IsLong(v identities.Value) bool {
	return v.Decimal != "" && len(v.Exact.String()) > LongValue
}

func valueText(v identities.Value) string {
	switch {
	case v.Decimal == "":
		return v.Exact.String()
	case IsLong(v):
		return "about " + v.Decimal
	}
	return v.Exact.String() + " (about " + v.Decimal + ")"
}

// Edit describes an edit, with the node before and after it.
func Edit(e identities.Edit, notation Notation) string {
	text := e.Action + " " + notation(e.Before)
	if e.After != nil {
		text += ", giving " + Replacement(e, notation)
	}
	return text
}

// Replacement returns what is pasted over the node of an edit. A term that loses its minus sign still needs an operator.
func Replacement(e identities.Edit, notation Notation) string {
	if e.Before.Op() == exprtree.Neg && e.After.Op() != exprtree.Neg {
		return "+" + notation(e.After)
	}
	return notation(e.After)
}

// Reading returns the claim of a result, or its whole chain.
func Reading(r identities.Result) relation.Chain {
	if len(r.Steps) == 0 {
		return relation.Link(r.Left, r.Relation, r.Right)
	}
	chain := relation.Chain{Members: []*exprtree.Expr{r.Steps[0].Left}}
	for _, step := range r.Steps {
		chain.Members, chain.Relations = append(chain.Members, step.Right), append(chain.Relations, step.Relation)
	}
	return chain
}

// ProofOf returns the steps that a result shows, with their title: its own, or those of its first repair.
func ProofOf(r identities.Result) (title string, steps []identities.ProofStep) {
	switch {
	case r.Proof != nil:
		return "steps", r.Proof.Steps
	case len(r.Repairs) > 0:
		return "steps of the mended claim", r.Repairs[0].Steps
	}
	return "", nil
}

// Identity returns what a step of a proof says.
func Identity(s identities.ProofStep) relation.Chain {
	return relation.Link(s.Left, s.Relation, s.Right)
}

// Justification returns a phrase such as "substitution, from 2 and 4". People count the steps from 1.
func Justification(s identities.ProofStep) string {
	var numbers []string
	for _, i := range s.Uses {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	switch last := len(numbers) - 1; {
	case last < 0:
		return s.Rule
	case last == 0:
		return s.Rule + ", from " + numbers[0]
	default:
		return s.Rule + ", from " + strings.Join(numbers[:last], ", ") + " and " + numbers[last]
	}
}

// ChainSummary says which steps of a chain its verdict is about.
func ChainSummary(r identities.Result) string {
	if r.Verdict == identities.Proved {
		return Joined(fmt.Sprintf("all %d steps", len(r.Steps)), ByDefault(r))
	}
	first := slices.IndexFunc(r.Steps, func(step identities.Result) bool { return step.Verdict == r.Verdict })
	return fmt.Sprintf("at step %d of %d", first+1, len(r.Steps))
}

// Cells returns a table of values with its head, in words where a value is missing. If a value has a note, a last column holds those.
func Cells(t grid.Table, missing string) [][]string {
	rows := [][]string{append(append([]string{}, t.Names...), "value")}
	for _, row := range t.Rows {
		rows = append(rows, append(append([]string{}, row.At...), cmp.Or(row.Value, missing)))
	}
	if len(t.Notes()) > 0 {
		rows[0] = append(rows[0], "note")
		for i, row := range t.Rows {
			rows[i+1] = append(rows[i+1], row.Note)
		}
	}
	return rows
}

// Counted returns "1 term" or "2 terms".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
