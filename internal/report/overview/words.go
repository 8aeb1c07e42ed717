package overview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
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

// Counted says what was counted in a section.
func (s *Section) Counted() string {
	return wording.Joined(s.Count.String(), counted(s.OpenTheorems, "theorem", "not fully checked"), counted(s.Unread, "part", "not read"))
}

// Reliance says which theorems can be relied on and which cannot, by their names. It is empty if there is none.
func (o *Overview) Reliance() string {
	var wrong, suspect, proved, flawed, open []string
	for _, t := range o.Theorems {
		switch {
		case t.Statement.Failed > 0:
			wrong = append(wrong, t.Name)
		case t.Statement.Suspect > 0:
			suspect = append(suspect, t.Name)
		case t.IsStatementProved():
			proved = append(proved, t.Name)
		case t.Status == Wrong:
			flawed = append(flawed, t.Name+" (its proof has a wrong step)")
		default:
			open = append(open, t.Name)
		}
	}
	if len(open) > mostNames {
		open = []string{fmt.Sprintf("%d more of the %d theorems", len(open), len(o.Theorems))}
		if len(wrong)+len(suspect)+len(proved)+len(flawed) == 0 {
			open[0] = fmt.Sprintf("all %d theorems", len(o.Theorems))
		}
	}
	return strings.Join(slices.Concat(named("Wrong as stated", wrong), named("Probably wrong as stated", suspect),
		named("Proved, under the assumptions shown", proved), named("Not settled", append(flawed, open...))), " ")
}

// mostNames bounds the theorems that are named though nothing was found about them.
const mostNames = 8

// named returns a sentence that lists some names, or none.
func named(lead string, names []string) []string {
	if len(names) == 0 {
		return nil
	}
	return []string{lead + ": " + strings.Join(names, ", ") + "."}
}

// Conclusion says in a sentence how many findings there are.
func (o *Overview) Conclusion() string {
	var counts [Probable + 1]int
	for _, f := range o.Findings {
		counts[f.Gravity]++
	}
	sure, lasting := len(o.Findings)-counts[Probable], counts[InStatement]+counts[Lasting]
	text := "No step was found to be wrong"
	switch open := o.Total.Steps() - o.Total.Established - o.Total.Suspect; {
	case sure > 0:
		text = wording.Counted(sure, "mistake") + " found"
	case 2*open > o.Total.Steps():
		text += ", but most could not be checked"
	case open > 0:
		text += ", but not all could be checked"
	}
	switch {
	case lasting == 0:
	case sure == 1:
		text += ", in a stated or final result"
	case lasting == sure:
		text += ", each in a stated or final result"
	default:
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
		text += fmt.Sprintf(" A step that only undoes a slip (here %d) is no further mistake.", undoers)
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
