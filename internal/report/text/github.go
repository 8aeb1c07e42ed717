package text

import (
	"bufio"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// shownAnnotations is how many of each level GitHub shows for a step of a job. It drops the others in silence.
const shownAnnotations = 10

// An annotation is a message at a place.
type annotation struct {
	at, end document.Place
	title   string
	lines   []string
}

// GitHub writes the workflow commands with which GitHub Actions annotates a pull request: an error for each failure,
// and a warning for each suspect, each part that is not read, each internal error and, if strict, each step that is left open.
// A step that only undoes a slip gets a notice. The worst come first. The last that GitHub shows of a level says
// how many more there are, and those are plain lines of the log. The writer keeps any error.
func GitHub(out *bufio.Writer, reports []*audit.Report, strict bool) {
	byLevel := annotationsOf(reports, strict)
	var hidden []string
	for _, level := range []string{"error", "warning", "notice"} {
		list := byLevel[level]
		if more := len(list) - shownAnnotations; more > 0 {
			last := &list[shownAnnotations-1]
			hidden = append(hidden, wording.Counted(more, "more "+level))
			last.lines = append(last.lines, "The log has "+hidden[len(hidden)-1]+".")
		}
		for i, a := range list {
			if i < shownAnnotations {
				a.writeCommand(out, level)
			} else {
				fmt.Fprintf(out, "%s: %s: %s\n", terminal.Clean(a.at.String()), a.title, strings.Join(a.lines, "\n    "))
			}
		}
	}
	if len(hidden) > 0 {
		fmt.Fprintf(out, "verify: not shown as annotations: %s\n", strings.Join(hidden, ", "))
	}
	fmt.Fprintf(out, "verify: %s: %s\n", wording.Counted(len(reports), "file"), wording.Totals(reports))
}

func (a annotation) writeCommand(out *bufio.Writer, level string) {
	message := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
	file := terminal.Clean(property.Replace(filepath.ToSlash(filepath.Clean(a.at.File))))
	fmt.Fprintf(out, "::%s file=%s,line=%d,col=%d", level, file, a.at.Line, a.at.Column)
	if a.end.Line >= a.at.Line {
		fmt.Fprintf(out, ",endLine=%d", a.end.Line)
	}
	if a.end.Line == a.at.Line { // GitHub takes the end of a column on one line only
		fmt.Fprintf(out, ",endColumn=%d", a.end.Column)
	}
	fmt.Fprintf(out, ",title=%s::%s\n", a.title, message.Replace(strings.Join(a.lines, "\n")))
}

// annotationsOf returns those of each level, worst first.
func annotationsOf(reports []*audit.Report, strict bool) map[string][]annotation {
	byLevel := map[string][]annotation{}
	addStep := func(level string, s *audit.Step, chain *audit.Chain, undoers []*audit.Step) {
		lines := slices.Concat([]string{stepHeadline(s)}, stepDetails(s, chain), undoings(undoers))
		byLevel[level] = append(byLevel[level], annotation{s.Place, s.End, wording.Label(s), lines})
	}
	addNote := func(level string, at document.Place, title, message string) {
		byLevel[level] = append(byLevel[level], annotation{at: at, title: title, lines: []string{terminal.Clean(message)}})
	}
	for _, f := range overview.FindingsOf(reports) {
		if f.Step.Failed() {
			addStep("error", f.Step, f.Chain, f.Undoers)
		} else {
			addStep("warning", f.Step, f.Chain, f.Undoers)
		}
		for _, undoer := range f.Undoers {
			addStep("notice", undoer, f.Chain, nil)
		}
	}
	for _, r := range reports {
		if r.Root != "" {
			addNote("notice", document.Place{File: r.Name, Line: 1, Column: 1}, "note", wording.UnderRoot(r.Name, r.Root))
		}
		for _, n := range r.Notices {
			if n.Remark {
				addNote("notice", n.Place, "note", n.Message)
			} else {
				addNote("warning", n.Place, "not read", n.Message)
			}
		}
	}
	for _, rank := range []int{internalRank, openRank} {
		for s, chain := range audit.Steps(reports...) {
			if rankOf(s) == rank && (rank == internalRank || strict && wording.IsLeftOpen(s)) {
				addStep("warning", s, chain, nil)
			}
		}
	}
	return byLevel
}
