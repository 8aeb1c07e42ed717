package render

import (
	"fmt"
	"path/filepath"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/terminal"
)

// AuditJSON is the object that audit prints.
type AuditJSON struct {
	Schema        int            `json:"schema"`
	Files         []string       `json:"files"`
	Claims        []claimJSON    `json:"claims"`
	Totals        map[string]int `json:"totals"`
	UnknownMacros []macroJSON    `json:"unknown_macros,omitempty"`
	UsualMacros   []string       `json:"usual_macros,omitempty"`
	Notices       []noticeJSON   `json:"notices,omitempty"`
}

type placeJSON struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

type claimJSON struct {
	placeJSON
	ResultJSON
	Where   []string `json:"where,omitempty"`
	Against int      `json:"against_line,omitempty"`
	Cause   string   `json:"cause,omitempty"`
	Effect  string   `json:"effect,omitempty"`
	Reaches bool     `json:"reaches_result,omitempty"`
}

type macroJSON struct {
	Name   string `json:"name"`
	Blocks int    `json:"blocks"`
}

type noticeJSON struct {
	placeJSON
	Message string `json:"message"`
}

// NewAuditJSON returns the object for some reports. Its claims are in the order of the documents.
func NewAuditJSON(reports []*audit.Report) AuditJSON {
	sum := audit.Summarize(reports...)
	out := AuditJSON{Schema: Schema, Files: []string{}, Claims: []claimJSON{}, Totals: map[string]int{}, UsualMacros: sum.Usual}
	for v, n := range sum.Verdicts {
		out.Totals[identities.Verdict(v).String()] = n
	}
	for _, m := range sum.Macros {
		out.UnknownMacros = append(out.UnknownMacros, macroJSON{m.Of, m.Count})
	}
	for _, r := range reports {
		out.Files = append(out.Files, r.Name)
		for _, n := range r.Notices {
			out.Notices = append(out.Notices, noticeJSON{placeJSON(n.Place), n.Message})
		}
	}
	for s, chain := range audit.Steps(reports...) {
		out.Claims = append(out.Claims, claimJSON{
			placeJSON(s.Place), NewResultJSON(s.Result), whereabouts(s, chain), s.Against, s.Cause.String(), s.Effect.String(), s.Reaches,
		})
	}
	return out
}

// AuditGitHub returns the workflow commands with which GitHub Actions annotates a pull
// request: an error for each failure, and if strict a warning for each step that is left open.
func AuditGitHub(reports []*audit.Report, strict bool) string {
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
		} else if strict && rankOf(s) == openRank {
			annotate("warning", s.Place, s.Verdict.String(), stepHeadline(s))
		}
	}
	for _, r := range reports {
		for _, n := range r.Notices {
			annotate("notice", n.Place, "not read", terminal.Clean(n.Message))
		}
	}
	fmt.Fprintf(&b, "verify: %s: %s\n", counted(len(reports), "file"), totals(audit.Summarize(reports...)))
	return b.String()
}
