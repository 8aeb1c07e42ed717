package wording

import (
	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/relation"
)

// IsFinding reports whether a step is surely or probably a mistake.
func IsFinding(s *audit.Step) bool { return s.Failed() || s.Suspect != "" }

// Findings groups the mistakes of some reports by slip.
type Findings struct {
	Slips   []*audit.Step                 // those that fail, and then the suspect ones
	Undoers map[*audit.Step][]*audit.Step // for a slip, the steps that fail only because they undo it
	undoing map[*audit.Step]bool
}

// FindingsOf groups the mistakes of the reports. A step that undoes a slip which they do not show stands for itself.
func FindingsOf(reports []*audit.Report) Findings {
	f := Findings{Undoers: map[*audit.Step][]*audit.Step{}, undoing: map[*audit.Step]bool{}}
	var suspects []*audit.Step
	shown := map[*audit.Step]bool{}
	for s := range audit.Steps(reports...) {
		switch {
		case !IsFinding(s):
		case shown[s.Undoes]:
			f.Undoers[s.Undoes], f.undoing[s] = append(f.Undoers[s.Undoes], s), true
		case s.Failed():
			f.Slips, shown[s] = append(f.Slips, s), true
		default:
			suspects, shown[s] = append(suspects, s), true
		}
	}
	f.Slips = append(f.Slips, suspects...)
	return f
}

// IsUndoer reports whether a step is shown under the slip that it undoes.
func (f Findings) IsUndoer(s *audit.Step) bool { return f.undoing[s] }

// A Tally counts mistakes by how sure they are.
type Tally struct{ Refuted, Faults, Suspects int }

func (t *Tally) add(s *audit.Step) {
	switch {
	case s.Verdict == identities.Refuted:
		t.Refuted++
	case s.Failed():
		t.Faults++
	default:
		t.Suspects++
	}
}

// Tally counts the slips, and apart from them the steps that undo one.
func (f Findings) Tally() (slips, undoers Tally) {
	for _, s := range f.Slips {
		slips.add(s)
		for _, undoer := range f.Undoers[s] {
			undoers.add(undoer)
		}
	}
	return slips, undoers
}

// Label returns the word that heads a step: its verdict, or "suspect".
func Label(s *audit.Step) string {
	if IsFinding(s) && !s.Failed() {
		return "suspect"
	}
	return s.Verdict.String()
}

// Sign returns the relation between the sides of a step. That of an equation after an arrow is its own.
func Sign(s *audit.Step) relation.Kind {
	for k := relation.Less; k <= relation.Asymptotic && s.Result.Relation == relation.Equal; k++ {
		if s.Relation == k.String() || s.Relation == k.Mark() {
			return k
		}
	}
	return s.Result.Relation
}

// IsLeftOpen reports whether a step fails a strict audit without being refuted. One with another relation than = never does.
func IsLeftOpen(s *audit.Step) bool {
	isEquation := s.Relation == "" && s.Result.Relation == relation.Equal
	return isEquation && (s.Verdict == identities.Undecided || s.Verdict == identities.Checked)
}
