package overview

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
)

// shownWitness returns the witness of a step for the sides that are shown: without a symbol for which its definition has been put in,
// and with the values of a sequence as those of its terms.
func shownWitness(s *audit.Step) identities.Witness {
	w := *s.Witness
	if s.Left == nil || s.Right == nil {
		return w
	}
	sides := exprtree.New(exprtree.Equal, s.Left, s.Right)
	w.At = slices.DeleteFunc(slices.Clone(w.At), func(b identities.Binding) bool {
		defines := func(note string) bool { return strings.HasPrefix(note, "with "+b.Name+" = ") }
		return prose.Name(b.Name).Op() == exprtree.Symbol && !sides.Uses(b.Name) && slices.ContainsFunc(s.Context, defines)
	})
	for i, b := range w.At {
		if f := prose.Name(b.Name); f.Op() == exprtree.Apply && len(f.Args()) == 1 && f.Arg(0).Op() == exprtree.Symbol && hasSequence(sides, f.Name()) {
			index := exprtree.Sym(exprtree.Fresh("k", f, b.Value))
			w.At[i] = identities.Binding{Name: exprtree.Named(exprtree.Index, f.Name(), index).String(), Value: b.Value.Subst(map[string]*exprtree.Expr{f.Arg(0).Name(): index})}
		}
	}
	return w
}

func hasSequence(e *exprtree.Expr, name string) bool {
	for part := range e.All() {
		if part.Op() == exprtree.Index && part.Name() == name {
			return true
		}
	}
	return false
}

// Witness returns a witness as a sentence.
func Witness(w identities.Witness) prose.Text {
	var at []prose.Text
	for _, b := range w.At {
		at = append(at, prose.Formula(exprtree.New(exprtree.Equal, prose.Name(b.Name), b.Value)))
	}
	lead, side := prose.Words("The"), "%s side is "
	if len(at) > 0 {
		lead = prose.Words("At ").Then("", prose.Join(", ", at...)).Then(" the")
	}
	if w.Transformed {
		side = "Laplace transform of the %s side is "
	}
	return lead.Then(" "+fmt.Sprintf(side, "left"), Value(w.Left)).Then(" and the "+fmt.Sprintf(side, "right"), Value(w.Right)).Then(".")
}

// Value returns an exact value with its decimal, or a long one by its decimal alone.
func Value(v identities.Value) prose.Text {
	switch {
	case v.Decimal == "":
		return prose.Formula(v.Exact)
	case wording.IsLong(v):
		return prose.Words("about ").Then("", prose.Decimal(v.Decimal))
	}
	return prose.Formula(v.Exact).Then(" ≈ ", prose.Decimal(v.Decimal))
}
