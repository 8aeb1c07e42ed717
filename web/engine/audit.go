package engine

// The audit of a drop, and the requests about its result.

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/wording"
)

// audited is what is kept of an audit. The page knows a step by its index.
type audited struct {
	reports []*audit.Report
	steps   []*audit.Step
	texts   map[string]string // of the sources, by name
	proofs  *audit.ProofWriter
	parts   page.AuditParts
}

type auditAnswer struct {
	HeadlineHTML string   `json:"headlineHTML"`
	ReportHTML   string   `json:"reportHTML"`
	Problem      string   `json:"problem"` // a line for each file that was not read
	Sources      []source `json:"sources"`
	Marks        []mark   `json:"marks"`    // one for each step
	Findings     []int    `json:"findings"` // their steps, worst first
}

// A mark is what the source shows of a verdict.
type mark struct {
	Kind  string `json:"kind"` // a verdict, "suspect" or "conditional"
	Words string `json:"words"`
	File  string `json:"file"`
}

type stepAnswer struct {
	HTML   string `json:"html"`
	Mended string `json:"mended"` // the text of its file with the first repair put in, or ""
}

func (e *Engine) audit(ctx context.Context, files []File, edited map[string]string) (auditAnswer, error) {
	e.audited = nil
	d := readDrop(files, edited)
	if len(d.docs) == 0 {
		return auditAnswer{}, errors.Join(d.problems...)
	}
	reports, err := e.run(ctx, d.docs)
	if err != nil {
		return auditAnswer{}, err
	}
	answer := auditAnswer{Marks: []mark{}, Findings: []int{}}
	for _, problem := range d.problems { // so that a report on the other files does not pass for the whole
		answer.Problem += problem.Error() + "\n"
		reports[0].Notices = append(reports[0].Notices, document.Notice{Place: document.Place{File: reports[0].Name, Line: 1, Column: 1}, Message: "beside it, " + problem.Error()})
	}
	a := &audited{reports: reports, texts: map[string]string{}, proofs: audit.NewProofWriter(ctx)}
	a.parts = page.NewAuditParts(reports, a.proofs)
	indices, byFile := map[*audit.Step]int{}, map[string][]int{}
	for s := range audit.Steps(reports...) {
		indices[s], byFile[s.Place.File] = len(a.steps), append(byFile[s.Place.File], len(a.steps))
		a.steps, answer.Marks = append(a.steps, s), append(answer.Marks, markOf(s))
	}
	for _, f := range a.parts.Findings() {
		answer.Findings = append(answer.Findings, indices[f.Step])
	}
	for _, in := range audit.Inputs(reports...) {
		if text, ok := d.text(in.Name); ok {
			a.texts[in.Name] = text
			answer.Sources = append(answer.Sources, sourceOf(in.Name, text, a.steps, byFile[in.Name]))
		}
	}
	answer.HeadlineHTML, answer.ReportHTML = markup.Fragment(a.parts.Headline()...), markup.Fragment(a.parts.FirstPage()...)
	e.audited = a
	return answer, nil
}

func (e *Engine) run(ctx context.Context, docs []*document.Document) (reports []*audit.Report, err error) {
	const scale = 200 // the progress that one document makes
	for i, doc := range docs {
		var mu sync.Mutex
		done := 0
		r, err := e.cache.Run(ctx, doc, func(shares int) {
			mu.Lock()
			defer mu.Unlock()
			if done++; done*scale/shares > (done-1)*scale/shares {
				e.Progress(i*scale+done*scale/shares, len(docs)*scale)
			}
		})
		if err != nil {
			return nil, err
		}
		reports = append(reports, r)
	}
	e.cache.Age()
	audit.DropRepeats(reports)
	return reports, nil
}

func markOf(s *audit.Step) mark {
	m := mark{Kind: wording.Label(s), Words: wording.Label(s), File: s.Place.File}
	switch {
	case s.Fault != identities.NoFault && s.Failed():
		m.Kind, m.Words = identities.Refuted.String(), "fault: "+s.Fault.String()
	case s.Verdict == identities.Proved && s.Effect == audit.Carries:
		m.Kind, m.Words = "conditional", "proved from a wrong line"
	case s.Support == audit.Unjudged:
		m.Kind, m.Words = identities.Undecided.String(), "taken as given, though the text may claim it"
	case s.Support == audit.Conditional:
		m.Kind, m.Words = "conditional", "proved from an unproved line"
	}
	if s.Verdict == identities.Proved && len(s.Assumptions) > 0 {
		m.Words += ", assuming " + prose.Legible(strings.Join(s.Assumptions, "; "))
	}
	return m
}

func (e *Engine) step(index int) (stepAnswer, error) {
	a := e.audited
	if a == nil || index < 0 || index >= len(a.steps) {
		return stepAnswer{}, errNoResult
	}
	s := a.steps[index]
	answer := stepAnswer{HTML: markup.Fragment(a.parts.Step(s)...)}
	edits := wording.Fix(s)
	isElsewhere := func(e audit.SourceEdit) bool { return e.Start.File != s.Place.File || e.End.File != s.Place.File }
	if text, found := a.texts[s.Place.File]; found && len(edits) > 0 && !slices.ContainsFunc(edits, isElsewhere) {
		answer.Mended = withEdits(text, edits)
	}
	return answer, a.proofs.Err()
}

func (e *Engine) auditReport(format string) (string, error) {
	a := e.audited
	if a == nil {
		return "", errNoResult
	}
	text, err := report(format,
		func() markup.Document { return page.Audit(a.reports, a.proofs) },
		func(w io.Writer) error { return schema.WriteAudit(w, a.reports, a.proofs, false) })
	return text, cmp.Or(a.proofs.Err(), err)
}
