package page

// What follows the first page of an audit's report: the evidence for each finding, and every step.

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
)

// evidence shows all that backs each finding. A step that only undoes it is folded away under it.
func (p auditPage) evidence() []markup.Block {
	if len(p.Findings) == 0 {
		return nil
	}
	return []markup.Block{markup.Heading{Level: 2, Text: "The evidence"}, markup.Stream(func(yield func(markup.Block) bool) {
		for i, f := range p.Findings {
			heading := markup.Heading{Level: 3, Text: fmt.Sprintf("Finding %d: %s", i+1, f.Title(p.places.Step)), Anchor: anchor("evidence", i+1)}
			body := append([]markup.Block{heading}, evidenceOf(f.Step)...)
			for _, undoer := range f.Undoers {
				body = append(body, markup.Details{Summary: "The step that undoes it, at " + p.places.Step(undoer), Blocks: evidenceOf(undoer)})
			}
			if !yield(markup.Judged{Verdict: f.Step.Verdict, Blocks: body}) {
				return
			}
		}
	})}
}

// badge returns the verdict of a step, or else that it has a fault or is suspect.
func badge(s *audit.Step) markup.Paragraph {
	switch {
	case s.Failed() && s.Verdict != identities.Refuted:
		return markup.Paragraph{markup.Status{Text: "fault: " + s.Fault.String(), Like: identities.Refuted}}
	case wording.Label(s) != s.Verdict.String():
		return markup.Paragraph{markup.Status{Text: wording.Label(s), Like: s.Verdict}}
	}
	return markup.Paragraph{markup.Badge(s.Verdict)}
}

func evidenceOf(s *audit.Step) []markup.Block {
	head := append(badge(s), markup.Text(" "+sentence(wording.Span(s))))
	if effect := wording.Effect(s); effect != "" {
		head = append(head, markup.Text(" "+sentence(effect)))
	}
	return slices.Concat([]markup.Block{head}, shownStep(s, true), evidenceBlocks(wording.Advised(s)))
}

// shownStep returns the formula of a step, with what its repair changes marked, or its source if a side is not read.
func shownStep(s *audit.Step, withLeft bool) (blocks []markup.Block) {
	if s.Source != "" {
		blocks = append(blocks, markup.Listing(s.Source))
	}
	if s.Left == nil || s.Right == nil {
		return blocks
	}
	var shown markup.Display
	marked := faulty(wording.Advised(s).Repairs)
	if s.Relation == "⇒" {
		shown = append(shown, markup.Text("⇒ "))
	}
	if withLeft {
		shown = append(shown, markup.Formula(s.Left, marked...))
	}
	return append(blocks, append(shown, relationText(wording.Sign(s)), markup.Formula(s.Right, marked...)))
}

// A run is the steps under one heading.
type run struct {
	heading       string
	judged, given []*audit.Step
}

func runsOf(reports []*audit.Report) []run {
	runs := []run{{}}
	for _, r := range reports {
		for _, chain := range r.Chains {
			heading := strings.Trim(chain.Section+", "+chain.Within, ", ")
			if len(reports) > 1 {
				heading = strings.TrimSuffix(r.Name+": "+heading, ": ")
			}
			if heading != runs[len(runs)-1].heading && heading != "" {
				runs = append(runs, run{heading: heading})
			}
			for _, s := range chain.Steps {
				if last := &runs[len(runs)-1]; s.Verdict == identities.Given {
					last.given = append(last.given, s)
				} else {
					last.judged = append(last.judged, s)
				}
			}
		}
	}
	return runs
}

// everyStep lists the steps in order. Under each heading, those that are given are folded away.
func (p auditPage) everyStep() []markup.Block {
	var filter markup.Filter
	for v, n := range audit.Summarize(p.reports...).Verdicts {
		if n > 0 {
			filter = append(filter, identities.Verdict(v))
		}
	}
	if len(filter) == 0 {
		return nil
	}
	blocks := []markup.Block{markup.Heading{Level: 2, Text: "Every step"}, markup.Words(sentence("in all, " + wording.Totals(p.reports))), filter}
	for _, r := range p.runs {
		if r.heading != "" {
			blocks = append(blocks, markup.Heading{Level: 3, Text: r.heading})
		}
		if blocks = append(blocks, p.steps(r.judged)); len(r.given) > 0 {
			blocks = append(blocks, markup.Details{Summary: wording.Counted(len(r.given), "given step"), Blocks: []markup.Block{p.steps(r.given)}})
		}
	}
	return blocks
}

func (p auditPage) steps(steps []*audit.Step) markup.Stream {
	return func(yield func(markup.Block) bool) {
		var before *audit.Step
		for i, s := range p.proofs.WriteOut(steps) {
			continues := before != nil && before.Left != nil && before.Right != nil && s.Left != nil && s.Left.Same(before.Right)
			if before = s; !yield(p.step(s, p.numbers[steps[i]], !continues)) {
				return
			}
		}
	}
}

// step returns one step, with its left side if the step before does not show that. It may belong to a finding, by its number.
func (p auditPage) step(s *audit.Step, finding int, withLeft bool) markup.Block {
	var place markup.Inline = markup.Text(p.places.Step(s))
	if finding > 0 {
		place = linkTo(p.places.Step(s), "evidence", finding)
	}
	head := append(badge(s), markup.Text(" "), place)
	if s.Number != "" {
		head = append(head, markup.Text(", "+wording.Equation(s)))
	}
	if remarks := prose.List(append([]string{s.Reason, wording.ByDefault(s.Result), wording.Effect(s)}, s.Context...)); len(remarks) > 0 {
		head = append(head, paragraph(prose.Words(": ").Then("", remarks))...)
	}
	if head = append(head, markup.Text(".")); len(s.Assumptions) > 0 && finding == 0 {
		head = append(head, paragraph(prose.Words(" Assuming ").Then("", prose.List(s.Assumptions)).Then("."))...)
	}
	blocks := append([]markup.Block{head}, shownStep(s, withLeft)...)
	if s.Proof != nil {
		blocks = append(blocks, foldedProofOf(s.Result)...)
	}
	return markup.Judged{Verdict: s.Verdict, Blocks: blocks}
}
