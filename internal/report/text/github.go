package text

import (
	"fmt"
	"path/filepath"
	"strings"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// GitHub returns the workflow commands with which GitHub Actions annotates a pull
// request: an error for each failure, and a warning for each internal error and, if strict, for each step that is left open.
func GitHub(reports []*audit.Report, strict bool) string {
	message := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	var b strings.Builder
	annotate := func(level string, at document.Place, title string, lines ...string) {
		fmt.Fprintf(&b, "::%s file=%s,line=%d,col=%d,title=%s::%s\n", level, property.Replace(terminal.Clean(filepath.ToSlash(filepath.Clean(at.File)))),
			at.Line, at.Column, title, message.Replace(strings.Join(lines, "\n")))
	}
	for s, chain := range audit.Steps(reports...) {
		if s.Failed() {
			annotate("error", s.Place, s.Verdict.String(), append([]string{stepHeadline(s)}, stepDetails(s, chain)...)...)
		} else if rank := rankOf(s); rank == internalRank || strict && rank == openRank {
			annotate("warning", s.Place, s.Verdict.String(), stepHeadline(s))
		}
	}
	for _, r := range reports {
		for _, n := range r.Notices {
			annotate("notice", n.Place, "not read", terminal.Clean(n.Message))
		}
	}
	fmt.Fprintf(&b, "verify: %s: %s\n", wording.Counted(len(reports), "file"), wording.Totals(audit.Summarize(reports...)))
	return b.String()
}
