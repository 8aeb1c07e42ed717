package schema

import (
	"cmp"
	"io"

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
	Claims        []step         `json:"claims"` // empty here: WriteAudit puts them in one by one
	Totals        map[string]int `json:"totals"`
	Findings      findings       `json:"findings"`
	UnknownMacros []macro        `json:"unknown_macros,omitempty"`
	UsualMacros   []string       `json:"usual_macros,omitempty"`
	Notices       []notice       `json:"notices,omitempty"`
	Incomplete    bool           `json:"incomplete,omitempty"`
	Roots         []root         `json:"roots,omitempty"`
	Summary       summary        `json:"summary"`
}

// findings counts each slip once, where the totals count each step.
type findings struct {
	Refuted  int `json:"refuted"`
	Faults   int `json:"faults"`
	Suspects int `json:"suspect"`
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

type sourceEdit struct {
	File  string   `json:"file"`
	Start position `json:"start"`
	End   position `json:"end"`
	Text  string   `json:"text"`
}

type root struct {
	File string `json:"file"`
	Root string `json:"root"`
}

type step struct {
	place
	Result
	Start    position     `json:"start"`
	End      position     `json:"end"`
	Equation string       `json:"equation,omitempty"`
	Label    string       `json:"label,omitempty"`
	Source   string       `json:"source,omitempty"`
	Where    []string     `json:"where,omitempty"`
	Against  int          `json:"against_line,omitempty"`
	Cause    string       `json:"cause,omitempty"`
	Effect   string       `json:"effect,omitempty"`
	Reaches  bool         `json:"reaches_result,omitempty"`
	Suspect  string       `json:"suspect,omitempty"`
	Undoes   *place       `json:"undoes,omitempty"`
	Fix      []sourceEdit `json:"fix,omitempty"`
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

// WriteAudit writes the object for some reports, with its claims in the order of the documents. If brief, those are the findings alone.
func WriteAudit(w io.Writer, reports []*audit.Report, proofs *audit.ProofWriter, brief bool) error {
	var steps []*audit.Step
	var chains []*audit.Chain
	for s, chain := range audit.Steps(reports...) {
		if !brief || wording.IsFinding(s) {
			steps, chains = append(steps, s), append(chains, chain)
		}
	}
	err := WriteWithList(w, newAudit(reports), "claims", func(yield func(step) bool) {
		for i, s := range proofs.WriteOut(steps) {
			if !yield(newStep(s, chains[i])) {
				return
			}
		}
	})
	return cmp.Or(proofs.Err(), err)
}

func newAudit(reports []*audit.Report) Audit {
	sum := audit.Summarize(reports...)
	out := Audit{Schema: Version, Version: version.Number, Inputs: audit.Inputs(reports...), Files: []string{}, Claims: []step{}, Totals: map[string]int{}, UsualMacros: sum.Usual}
	slips, _ := wording.FindingsOf(reports).Tally()
	out.Incomplete, out.Findings = sum.Lost > 0, findings(slips)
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
	out.Summary = newSummary(reports)
	return out
}

func newStep(s *audit.Step, chain *audit.Chain) step {
	result := s.Result
	result.Relation = wording.Sign(s)
	out := step{
		place: place(s.Place), Result: newResult(result), Start: position{s.Start.Line, s.Start.Column}, End: position{s.End.Line, s.End.Column},
		Equation: s.Number, Label: s.Label, Source: s.Source, Where: wording.Whereabouts(s, chain), Against: s.Against,
		Cause: s.Cause.String(), Effect: s.Effect.String(), Reaches: s.Reaches, Suspect: s.Suspect,
	}
	if out.Relation = cmp.Or(s.Relation, out.Relation); s.Undoes != nil {
		out.Undoes = (*place)(&s.Undoes.Place)
	}
	for _, e := range wording.Fix(s) {
		out.Fix = append(out.Fix, sourceEdit{e.Start.File, position{e.Start.Line, e.Start.Column}, position{e.End.Line, e.End.Column}, e.Text})
	}
	return out
}
