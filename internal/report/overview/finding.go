package overview

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/resolve"
)

// A Finding is one slip.
type Finding struct {
	Step    *audit.Step
	Chain   *audit.Chain
	Undoers []*audit.Step // the steps that fail only because they undo it
	Gravity Gravity
}

// A Gravity ranks findings, from the worst.
type Gravity uint8

// The gravities.
const (
	InStatement Gravity = iota // a theorem fails as it is stated
	Lasting                    // the error is in the last line of its chain
	Passing                    // a step fails, and no error of its own is known to last
	Undone                     // a later step undoes the slip
	Probable                   // the step is suspect
)

func (g Gravity) String() string {
	return [...]string{"statement", "lasting", "passing", "undone", "suspect"}[g]
}

// FindingsOf returns the findings of some reports, worst first.
func FindingsOf(reports []*audit.Report) (all []Finding) {
	grouped := wording.FindingsOf(reports)
	for s, chain := range audit.Steps(reports...) {
		if !wording.IsFinding(s) || grouped.IsUndoer(s) {
			continue
		}
		f := Finding{Step: s, Chain: chain, Undoers: grouped.Undoers[s], Gravity: Passing}
		switch {
		case !s.Failed():
			f.Gravity = Probable
		case s.Part != nil && s.Part.Kind == resolve.Theorem:
			f.Gravity = InStatement
		case s.Reaches, s.Verdict == identities.Refuted && s.Effect == audit.NoEffect:
			f.Gravity = Lasting
		case len(f.Undoers) > 0:
			f.Gravity = Undone
		}
		all = append(all, f)
	}
	slices.SortStableFunc(all, func(a, b Finding) int { return int(a.Gravity) - int(b.Gravity) })
	return all
}

// Label says how sure a finding is: "refuted", "fault" or "suspect".
func (f Finding) Label() string {
	if f.Step.Failed() && f.Step.Verdict != identities.Refuted {
		return "fault"
	}
	return wording.Label(f.Step)
}

// Where returns a phrase such as "equation (3.2), in the proof of Lemma 4, in section 3", or "".
func (f Finding) Where() string { return wording.Where(f.Step, f.Chain) }

// Words says what is wrong, for the authors: the step, the witness, the repair, and what becomes of the error.
// The caller says where, and line names the place of another step.
func (f Finding) Words(line func(*audit.Step) string) prose.Text {
	s, claim := f.Step, prose.Words("The step")
	switch {
	case s.Left != nil && s.Right != nil:
		claim = claim.Then(" ", prose.Formula(s.Left)).Then(" "+wording.Sign(s).Mark()+" ", prose.Formula(s.Right))
	case s.Source != "":
		claim = claim.Then(" ", prose.Text{{Words: strings.Join(strings.Fields(s.Source), " "), IsCode: true}})
	}
	if s.Failed() {
		return claim.Then(" is wrong. ", f.Evidence(line))
	}
	return claim.Then(" is probably wrong. ", f.Evidence(line))
}

// Evidence is Words without the step itself.
func (f Finding) Evidence(line func(*audit.Step) string) prose.Text {
	s := f.Step
	sentences := []prose.Text{prose.Read(cmp.Or(s.Reason, s.Suspect)).Sentence()}
	if s.Witness != nil {
		sentences = append(sentences, Witness(shownWitness(s)))
	}
	if uses := slices.DeleteFunc(slices.Clone(s.Context), func(note string) bool { return strings.Contains(s.Reason, note) }); len(uses) > 0 {
		sentences = append(sentences, prose.Words("(Reading: ").Then("", prose.List(uses)).Then(".)"))
	}
	sentences = append(sentences, f.Mending())
	for _, undoer := range f.Undoers {
		sentences = append(sentences, prose.Words("The slip is undone at "+line(undoer)+", so it does not affect the result."))
	}
	if len(f.Undoers) == 0 && (s.Failed() || s.Effect != audit.Introduces || s.Reaches) { // of a suspect, that it brings an error in says nothing more
		sentences = append(sentences, prose.Read(wording.Effect(s)).Sentence())
	}
	return prose.Join(" ", sentences...)
}

// Mending says in a sentence how to mend a step, or else by how much it is off.
func (f Finding) Mending() prose.Text {
	s, advised := f.Step, wording.Advised(f.Step)
	if len(advised.Repairs) == 0 {
		if s.Residual == nil || s.Residual.Is(0) || len(s.Residual.String()) > wording.LongValue {
			return nil
		}
		return prose.Words("The right side is off by ").Then("", prose.Formula(s.Residual)).Then(".")
	}
	var edits []prose.Text
	for _, edit := range advised.Repairs[0].Edits {
		text := prose.Read(edit.Action).Then(" ", prose.Formula(edit.Before))
		if edit.After != nil && edit.Action == "replace" {
			text = text.Then(" by ", prose.Formula(edit.After))
		} else if edit.After != nil {
			text = text.Then(", giving ", prose.Formula(edit.After))
		}
		edits = append(edits, text)
	}
	lead := "To mend it, "
	if len(s.Restore) > 0 {
		lead = fmt.Sprintf("To make it equal to line %d, the last right one, ", s.RestoreTo)
	}
	return prose.Words(lead).Then("", prose.Join(", and ", edits...)).Then(".")
}

// Title names a finding as a reader of the printed page would look for it, and then by its line.
func (f Finding) Title(line func(*audit.Step) string) string {
	if f.Where() == "" {
		return line(f.Step)
	}
	return f.Where() + " (" + line(f.Step) + ")"
}
