package wording

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/resolve"
)

// Advised returns a step's result with the repairs that an author should make. Those
// that fit it to a wrong line before it would only bring back that line's slip.
func Advised(s *audit.Step) identities.Result {
	r := s.Result
	r.Relation = Sign(s)
	switch {
	case len(s.Restore) > 0:
		r.Repairs = s.Restore
		r.Notes = append(slices.Clip(r.Notes), fmt.Sprintf("the repair makes it equal to line %d, the last right one", s.RestoreTo))
	case s.Effect == audit.Mends, s.Effect == audit.Alters && !s.Reaches:
		r.Repairs = nil
	}
	return r
}

// Fix returns the changes of the source that carry out the first repair that is advised, or nil.
func Fix(s *audit.Step) []audit.SourceEdit {
	if len(Advised(s).Repairs) == 0 {
		return nil
	}
	return s.Fix
}

// Whereabouts names the equation, the theorem and the section of a step, as far as they have names. The equation may have two.
func Whereabouts(s *audit.Step, chain *audit.Chain) []string {
	names := []string{Equation(s), within(s, chain), chain.Section}
	if s.Number != "" && s.Label != "" {
		names = slices.Insert(names, 1, "equation "+s.Label)
	}
	return present(names...)
}

// Where is Whereabouts as a phrase for a reader: "equation (3.2), in the proof of Lemma 4, in section 3".
func Where(s *audit.Step, chain *audit.Chain) string {
	return strings.Join(present(Equation(s), within(s, chain), chain.Section), ", in ")
}

// within names the environment of a step, or else the theorem or the proof that only a heading in words has started.
func within(s *audit.Step, chain *audit.Chain) string {
	switch p := s.Part; {
	case chain.Within != "" || p == nil:
	case p.Kind == resolve.Theorem && !strings.Contains(chain.Section, p.Name):
		return p.Name
	case p.Kind == resolve.Proof && p.Of != nil:
		return "the proof of " + p.Of.Name
	}
	return chain.Within
}

func present(names ...string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// Equation names the equation of a step by its printed number, or else by its label, or returns "".
func Equation(s *audit.Step) string {
	switch {
	case s.Number != "":
		return "equation (" + s.Number + ")"
	case s.Label != "":
		return "equation " + s.Label
	}
	return ""
}

// Span gives the line and column of a step's first and last characters.
func Span(s *audit.Step) string {
	return fmt.Sprintf("from %d:%d to %d:%d", s.Start.Line, s.Start.Column, s.End.Line, max(s.End.Column-1, 1))
}

// UnderRoot says whose macros a document was read under, given the names by which the two files are shown.
func UnderRoot(name, root string) string { return name + " is read under the macros of " + root }

// Effect says what a step does to its chain, or returns "".
func Effect(s *audit.Step) string {
	text := [...]string{
		audit.Introduces: "it brings an error in", audit.Alters: "it changes an earlier error",
		audit.Mends: "it mends an earlier slip, and is back at the value of the start", audit.Carries: "it is sound, between two wrong lines",
	}[s.Effect]
	switch {
	case s.Effect == audit.NoEffect:
		return ""
	case len(s.Restore) > 0:
		return "it mends an earlier slip and brings in another error, which reaches the final result"
	case s.Reaches && s.Effect == audit.Alters:
		return "it brings in a further error, which reaches the final result"
	case s.Reaches:
		return text + ", which reaches the final result"
	case s.Suspect != "": // whether its error lasts is not recorded
	case s.Effect == audit.Introduces:
		return text + ", which a later step mends"
	case s.Effect == audit.Alters:
		return text + ", and adds nothing that lasts"
	}
	return text
}

// Totals returns the number of steps with each verdict, and of the parts that were not read. A slip counts once.
func Totals(reports []*audit.Report) string {
	sum := audit.Summarize(reports...)
	text := verdictTotals(sum, FindingsOf(reports))
	if sum.Lost > 0 {
		return text + "; incomplete: " + Counted(sum.Lost, "part") + " not read"
	}
	return text
}

func verdictTotals(sum audit.Summary, findings Findings) string {
	if sum.Steps == 0 {
		return "no claims found"
	}
	slips, undoers := findings.Tally()
	some := func(n int, what string) string {
		if n == 0 {
			return ""
		}
		return strconv.Itoa(n) + " " + what
	}
	refuted, undecided := strconv.Itoa(slips.Refuted)+" refuted", strconv.Itoa(sum.Verdicts[identities.Undecided])+" undecided"
	if undoers.Refuted > 0 {
		refuted += " (and " + some(undoers.Refuted, "undoing a slip") + ")"
	}
	if kinds := Joined(some(slips.Faults, "with a fault"), some(slips.Suspects, "suspect"), some(sum.Internal, "after an internal error")); kinds != "" {
		undecided += " (" + kinds + ")"
	}
	text := Counted(sum.Steps, "step") + ": " + Joined(refuted, strconv.Itoa(sum.Verdicts[identities.Proved])+" proved",
		some(sum.Verdicts[identities.Checked], "checked"), undecided, strconv.Itoa(sum.Verdicts[identities.Given])+" given")
	if sum.Steps == sum.Verdicts[identities.Given] {
		text += "; no claims found"
	}
	return text
}

// Tallies returns each count as "what (how often)".
func Tallies[T any](counts []audit.Count[T]) (texts []string) {
	for _, c := range counts {
		texts = append(texts, fmt.Sprintf("%v (%d)", c.Of, c.Count))
	}
	return texts
}

// LineOf returns "line 12", or "paper.tex:12" if the step is not in the only document.
func LineOf(reports []*audit.Report, s *audit.Step) string {
	if len(reports) == 1 && s.Place.File == reports[0].Name {
		return "line " + strconv.Itoa(s.Place.Line)
	}
	return s.Place.File + ":" + strconv.Itoa(s.Place.Line)
}
