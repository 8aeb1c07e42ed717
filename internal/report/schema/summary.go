package schema

import (
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/wording"
)

// summary is the overview of an audit.
type summary struct {
	Theorems []theorem `json:"theorems"`
	Sections []section `json:"sections"`
	Findings []finding `json:"findings"`
}

type part struct {
	Name string `json:"name"`
	place
	Status   string `json:"status"`
	Steps    count  `json:"steps"`
	Unread   int    `json:"not_read,omitempty"`
	Findings []int  `json:"findings,omitempty"` // indices into those of the summary, from 0
}

type theorem struct {
	part
	Statement   count    `json:"statement"`
	Proof       count    `json:"proof"`
	IsProved    bool     `json:"statement_proved"`
	InWords     int      `json:"other_claims,omitempty"`
	Assumptions []string `json:"assumptions,omitempty"`
	Narrowed    []string `json:"unstated_bounds,omitempty"`
}

type section struct {
	part
	Title        string `json:"title,omitempty"`
	Depth        int    `json:"depth"`
	OpenTheorems int    `json:"open_theorems,omitempty"`
}

type count struct {
	Established int `json:"established"`
	Conditional int `json:"conditional"`
	Failed      int `json:"wrong"`
	Suspect     int `json:"suspect"`
	Tested      int `json:"tested"`
	Undecided   int `json:"undecided"`
	Unjudged    int `json:"taken_as_given"`
	Premises    int `json:"premises"`
}

type finding struct {
	place
	Gravity string `json:"gravity"`
	Where   string `json:"where,omitempty"`
	Text    string `json:"text"`
}

func newPart(p overview.Part) part {
	return part{p.Name, place(p.Place), p.Status.String(), count(p.Count), p.Unread, p.Findings}
}

func newSummary(reports []*audit.Report) summary {
	o, out := overview.Of(reports), summary{[]theorem{}, []section{}, []finding{}}
	for _, t := range o.Theorems {
		out.Theorems = append(out.Theorems, theorem{newPart(t.Part), count(t.Statement), count(t.Proof), t.IsStatementProved(), t.InWords, t.Assumptions, t.Narrowed})
	}
	for _, s := range o.Sections {
		out.Sections = append(out.Sections, section{newPart(s.Part), s.Title, s.Depth, s.OpenTheorems})
	}
	for _, f := range o.Findings {
		words := f.Words(func(s *audit.Step) string { return wording.LineOf(reports, s) })
		out.Findings = append(out.Findings, finding{place(f.Step.Place), f.Gravity.String(), f.Where(), words.String()})
	}
	return out
}
