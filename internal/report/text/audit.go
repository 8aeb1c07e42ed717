package text

import (
	"bufio"
	"fmt"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/syntax/typeset"
)

// The ranks of steps, in the order in which an audit lists them.
const (
	failedRank = iota
	suspectRank
	internalRank
	openRank
	provedRank
	givenRank
	ranks
)

func rankOf(s *audit.Step) int {
	switch {
	case s.Failed():
		return failedRank
	case s.Suspect != "":
		return suspectRank
	case s.Cause == audit.InternalError:
		return internalRank
	case s.Verdict == identities.Proved:
		return provedRank
	case s.Verdict == identities.Given:
		return givenRank
	}
	return openRank
}

// Audit writes a line for each step, and then the totals. Failures come first and suspects next, with their evidence.
// The writer keeps any error.
func Audit(out *bufio.Writer, reports []*audit.Report, style terminal.Style) {
	findings, isEmpty := wording.FindingsOf(reports), true
	for rank := range ranks {
		for s, chain := range audit.Steps(reports...) {
			if rankOf(s) != rank || findings.IsUndoer(s) {
				continue
			}
			label := style.Verdict(s.Verdict)
			if isEmpty = false; rank == suspectRank {
				label = style.Warning(wording.Label(s))
			}
			fmt.Fprintf(out, "%s: %s: %s\n", style.Bold(terminal.Clean(s.Place.String())), label, stepHeadline(s))
			for _, line := range append(stepDetails(s, chain), undoings(findings.Undoers[s])...) {
				fmt.Fprintf(out, "    %s\n", line)
			}
		}
	}
	for _, r := range reports {
		for _, n := range r.Notices {
			isEmpty = false
			fmt.Fprintln(out, noticeLine(n))
		}
	}
	if !isEmpty {
		fmt.Fprintln(out)
	}
	for _, line := range auditSummary(reports) {
		fmt.Fprintln(out, terminal.Clean(line))
	}
}

func noticeLine(n document.Notice) string {
	return terminal.Clean(n.Place.String() + ": note: " + n.Message)
}

// undoings returns a line for each step that undoes a slip.
func undoings(undoers []*audit.Step) (lines []string) {
	for _, s := range undoers {
		lines = append(lines, fmt.Sprintf("undone at %s: %s: %s", terminal.Clean(s.Place.String()), wording.Label(s), stepHeadline(s)))
	}
	return lines
}

// stepHeadline returns what follows a step's verdict on its line.
func stepHeadline(s *audit.Step) string {
	switch {
	case s.Verdict == identities.Proved && s.Left == nil:
		return "by algebra, whatever its parts stand for"
	case s.Verdict == identities.Proved:
		return terminal.Clean(wording.Joined(clipped(stepText(s), 100), wording.ByDefault(s.Result)))
	case s.Fault != identities.NoFault:
		return terminal.Clean(s.Fault.String() + ": " + prose.Legible(s.Reason))
	case s.Suspect != "":
		return clipped(terminal.Clean(prose.Legible(s.Suspect)), 400)
	case s.Verdict == identities.Refuted && wording.Headline(s.Result) == "":
		return "it fails at the witness"
	}
	return clipped(prose.Legible(wording.Headline(s.Result)), 400)
}

func stepText(s *audit.Step) string {
	defer s.Unpack()()
	text := relation.Link(s.Left, wording.Sign(s), s.Right).String()
	if s.Relation == "⇒" {
		return "⇒ " + text
	}
	return text
}

// clipped leaves out the middle of a text that is longer than so many characters.
func clipped(text string, longest int) string {
	runes := []rune(text)
	if len(runes) <= longest {
		return text
	}
	return string(runes[:longest/2]) + " … " + string(runes[len(runes)-longest/2:])
}

// stepDetails returns the lines under a step. One that is no finding shows only what it rests on.
func stepDetails(s *audit.Step, chain *audit.Chain) (lines []string) {
	switch where := wording.Where(s, chain); {
	case wording.IsFinding(s) && where == "":
		lines = []string{wording.Span(s)}
	case wording.IsFinding(s):
		lines = []string{"in " + where + ", " + wording.Span(s)}
	case s.Number != "" && s.Verdict != identities.Given:
		lines = []string{"in " + where}
	}
	if s.Source != "" && s.Verdict != identities.Given {
		lines = append(lines, "source: "+clipped(strings.Join(strings.Fields(s.Source), " "), 400))
	}
	switch {
	case wording.IsFinding(s):
		if s.Left != nil && s.Right != nil {
			lines = append(lines, "read as: "+clipped(stepText(s), 400))
		}
		lines = append(lines, evidenceLines(wording.Advised(s), typeset.LaTeX)...)
	case s.Verdict == identities.Proved:
		lines = append(lines, caveats(s.Assumptions, s.Context)...)
	}
	if text := wording.Effect(s); text != "" {
		lines = append(lines, "chain: "+text)
	}
	for i, line := range lines {
		lines[i] = terminal.Clean(line)
	}
	return lines
}

// auditSummary returns the closing lines. The last one has the totals.
func auditSummary(reports []*audit.Report) (lines []string) {
	sum, line := audit.Summarize(reports...), func(s *audit.Step) string { return wording.LineOf(reports, s) }
	for _, r := range reports {
		if r.Root != "" {
			lines = append(lines, wording.UnderRoot(r.Name, r.Root))
		}
	}
	lines = labelled(lines, "macros given their usual meaning: ", sum.Usual, ", ")
	lines = labelled(lines, "unknown macros, with the claims that each blocks: ", wording.Tallies(sum.Macros), ", ")
	lines = labelled(lines, "undecided: ", wording.Tallies(sum.Causes), ", ")
	lines = labelled(lines, "not judged, because of a bug in verify: ", linesOf(reports, line, func(s *audit.Step) bool { return s.Cause == audit.InternalError }), ", ")
	lines = labelled(lines, "errors that reach a final result: ", linesOf(reports, line, func(s *audit.Step) bool { return s.Reaches }), ", ")
	subject := wording.Counted(len(reports), "file")
	if len(reports) == 1 {
		subject = reports[0].Name
	}
	return append(lines, subject+": "+wording.Totals(reports))
}

// linesOf names the lines of the steps that pass a test.
func linesOf(reports []*audit.Report, line func(*audit.Step) string, test func(*audit.Step) bool) (places []string) {
	for s := range audit.Steps(reports...) {
		if !test(s) {
			continue
		}
		if place := line(s); len(places) == 0 || places[len(places)-1] != place {
			places = append(places, place)
		}
	}
	return places
}
