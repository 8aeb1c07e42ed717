package schema

import (
	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/digest"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/version"
)

// Audit is the object that audit prints.
type Audit struct {
	Schema        int            `json:"schema"`
	Version       string         `json:"version"`
	Inputs        []digest.Input `json:"inputs"`
	Files         []string       `json:"files"`
	Claims        []step         `json:"claims"`
	Totals        map[string]int `json:"totals"`
	UnknownMacros []macro        `json:"unknown_macros,omitempty"`
	UsualMacros   []string       `json:"usual_macros,omitempty"`
	Notices       []notice       `json:"notices,omitempty"`
	Incomplete    bool           `json:"incomplete,omitempty"`
	Roots         []root         `json:"roots,omitempty"`
}

type place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

type position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

type root struct {
	File string `json:"file"`
	Root string `json:"root"`
}

type step struct {
	place
	Result
	Start    position `json:"start"`
	End      position `json:"end"`
	Equation string   `json:"equation,omitempty"`
	Label    string   `json:"label,omitempty"`
	Source   string   `json:"source,omitempty"`
	Where    []string `json:"where,omitempty"`
	Against  int      `json:"against_line,omitempty"`
	Cause    string   `json:"cause,omitempty"`
	Effect   string   `json:"effect,omitempty"`
	Reaches  bool     `json:"reaches_result,omitempty"`
}

type macro struct {
	Name   string `json:"name"`
	Blocks int    `json:"blocks"`
}

type notice struct {
	place
	Message string `json:"message"`
	Lost    bool   `json:"lost"`
}

// NewAudit returns the object for some reports. Its claims are in the order of the documents.
func NewAudit(reports []*audit.Report) Audit {
	sum := audit.Summarize(reports...)
	out := Audit{Schema: Version, Version: version.Number, Inputs: audit.Inputs(reports...), Files: []string{}, Claims: []step{}, Totals: map[string]int{}, UsualMacros: sum.Usual}
	out.Incomplete = sum.Lost > 0
	for v, n := range sum.Verdicts {
		out.Totals[identities.Verdict(v).String()] = n
	}
	for _, m := range sum.Macros {
		out.UnknownMacros = append(out.UnknownMacros, macro{m.Of, m.Count})
	}
	for _, r := range reports {
		out.Files = append(out.Files, r.Name)
		if r.Root != "" {
			out.Roots = append(out.Roots, root{r.Name, r.Root})
		}
		for _, n := range r.Notices {
			out.Notices = append(out.Notices, notice{place(n.Place), n.Message, !n.Remark})
		}
	}
	for s, chain := range audit.Steps(reports...) {
		out.Claims = append(out.Claims, step{
			place(s.Place), newResult(s.Result), position{s.Start.Line, s.Start.Column}, position{s.End.Line, s.End.Column}, s.Number, s.Label, s.Source,
			wording.Whereabouts(s, chain), s.Against, s.Cause.String(), s.Effect.String(), s.Reaches,
		})
	}
	return out
}
