package text

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// GitHub returns the workflow commands with which GitHub Actions annotates a pull
// request: an error for each failure, and a warning for each suspect, each internal error, each part that
// is not read and, if strict, each step that is left open. A step that only undoes a slip gets a notice.
func GitHub(reports []*audit.Report, strict bool) string {
	message := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	var b strings.Builder
	annotate := func(level string, at, end document.Place, title string, lines ...string) {
		fmt.Fprintf(&b, "::%s file=%s,line=%d,col=%d", level, property.Replace(terminal.Clean(filepath.ToSlash(filepath.Clean(at.File)))), at.Line, at.Column)
		if end.Line >= at.Line {
			fmt.Fprintf(&b, ",endLine=%d", end.Line)
		}
		if end.Line == at.Line { // GitHub takes the end of a column on one line only
			fmt.Fprintf(&b, ",endColumn=%d", end.Column)
		}
		fmt.Fprintf(&b, ",title=%s::%s\n", title, message.Replace(strings.Join(lines, "\n")))
	}
	findings := wording.FindingsOf(reports)
	steps := func(level string, ranks ...int) {
		for s, chain := range audit.Steps(reports...) {
			own := level
			if findings.IsUndoer(s) {
				own = "notice"
			}
			if rank := rankOf(s); slices.Contains(ranks, rank) && (rank != openRank || strict && wording.IsLeftOpen(s)) {
				annotate(own, s.Place, s.End, wording.Label(s), slices.Concat([]string{stepHeadline(s)}, stepDetails(s, chain), undoings(findings.Undoers[s]))...)
			}
		}
	}
	steps("error", failedRank)
	steps("warning", suspectRank)
	steps("warning", internalRank, openRank)
	for _, r := range reports {
		if r.Root != "" {
			annotate("notice", document.Place{File: r.Name, Line: 1, Column: 1}, document.Place{}, "note", terminal.Clean(wording.UnderRoot(r.Name, r.Root)))
		}
		for _, n := range r.Notices {
			level, title := "warning", "not read"
			if n.Remark {
				level, title = "notice", "note"
			}
			annotate(level, n.Place, document.Place{}, title, terminal.Clean(n.Message))
		}
	}
	fmt.Fprintf(&b, "verify: %s: %s\n", wording.Counted(len(reports), "file"), wording.Totals(reports))
	return b.String()
}
