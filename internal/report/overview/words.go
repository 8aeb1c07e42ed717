package overview

import (
	"fmt"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
)

// This file puts an overview into the words that every format uses.

func some(n int, what string) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n) + " " + what
}

func counted(n int, noun, after string) string {
	if n == 0 {
		return ""
	}
	return wording.Counted(n, noun) + " " + after
}

// String says what was counted, as in "3 of 5 steps proved, 1 wrong, 1 undecided".
func (c Count) String() string {
	if c.Steps() == 0 {
		return "no step to check"
	}
	proved := fmt.Sprintf("%d of %s proved", c.Proved(), wording.Counted(c.Steps(), "step"))
	if c.Conditional > 0 {
		proved += fmt.Sprintf(" (%d from an unproved line)", c.Conditional)
	}
	return wording.Joined(proved, some(c.Failed, "wrong"), some(c.Suspect, "suspect"), some(c.Tested, "only tested at points"),
		some(c.Undecided, "undecided"), some(c.Unjudged, "taken as given"))
}

// Verdict is the status, and says where a theorem is wrong.
func (t *Theorem) Verdict() string {
	switch {
	case t.Status != Wrong:
		return t.Status.String()
	case t.Statement.Failed > 0:
		return "wrong as stated"
	}
	return "wrong in its proof"
}

// CountedInStatement says what was counted in the statement.
func (t *Theorem) CountedInStatement() string {
	if t.Status != Checked && t.IsStatementProved() {
		return t.Statement.String() + ", so it holds without the proof"
	}
	narrowed := ""
	if len(t.Narrowed) > 0 {
		narrowed = "but not for all the values that it names"
	}
	return wording.Joined(t.Statement.String(), narrowed, counted(t.InWords, "other claim", "not checked"), counted(t.Unread, "part", "not read"))
}

// OfStatement is CountedInStatement with what the proved steps assume.
func (t *Theorem) OfStatement() prose.Text {
	text := prose.Words(t.CountedInStatement())
	if len(t.Assumptions) > 0 {
		text = text.Then("; assuming ", prose.List(t.Assumptions))
	}
	return text
}

// Counted says what was counted in a section.
func (s *Section) Counted() string {
	return wording.Joined(s.Count.String(), counted(s.OpenTheorems, "theorem", "not shown to be right"), counted(s.Unread, "part", "not read"))
}

// Tally counts the theorems by status, as in "1 wrong as stated, 2 checked".
func (o *Overview) Tally() string {
	counts := map[string]int{}
	for _, t := range o.Theorems {
		counts[t.Verdict()]++
	}
	var phrases []string
	for _, verdict := range []string{"wrong as stated", "wrong in its proof", Unchecked.String(), PartlyChecked.String(), Checked.String()} {
		phrases = append(phrases, some(counts[verdict], strings.Replace(verdict, "its", "the", 1)))
	}
	return wording.Joined(phrases...)
}

// Conclusion says in a sentence how many findings there are.
func (o *Overview) Conclusion() string {
	var counts [Probable + 1]int
	for _, f := range o.Findings {
		counts[f.Gravity]++
	}
	sure, lasting := len(o.Findings)-counts[Probable], counts[InStatement]+counts[Lasting]
	text := "No step was found to be wrong"
	if sure > 0 {
		text = wording.Counted(sure, "mistake") + " found"
	}
	if lasting > 0 {
		text += fmt.Sprintf(", %d of them in a stated or final result", lasting)
	}
	if counts[Probable] > 0 {
		text += "; " + counted(counts[Probable], "step", "suspect")
	}
	return text + "."
}

// Coverage says in a sentence how much was checked.
func (o *Overview) Coverage() string {
	if o.Total.Steps() == 0 {
		return "No claims were found, so nothing was checked."
	}
	text, undoers := "In all, "+o.Total.String()+".", 0
	for _, f := range o.Findings {
		undoers += len(f.Undoers)
	}
	if undoers > 0 {
		text += " A slip and a step that only undoes it are one finding."
	}
	return text
}

// IsEmpty reports whether there is nothing to say of a section but that it has no step to check.
func (s *Section) IsEmpty() bool { return s.Count.Steps()+s.OpenTheorems+s.Unread == 0 }

// IsOpen reports whether a step may claim something, and is neither established nor a finding.
func IsOpen(s *audit.Step) bool {
	var c Count
	c.add(s)
	return c.Conditional+c.Tested+c.Undecided+c.Unjudged > 0
}

// WhyOpen says why a step is open.
func WhyOpen(s *audit.Step) string {
	switch s.Verdict {
	case identities.Proved:
		return "it is proved only from an unproved line: " + strings.Join(s.Context, "; ")
	case identities.Given:
		return "it is taken as given: " + s.Reason
	case identities.Checked:
		return "it holds at the points that were tried, which is no proof"
	}
	return s.Reason
}
