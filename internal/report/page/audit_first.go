package page

// The first page of an audit's report.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
)

// longList is the length past which a list of the first page is folded away.
const longList = 24

func (p auditPage) firstPage() []markup.Block {
	return slices.Concat(p.losses(), p.theorems(), p.sections(), p.findings(), p.unchecked())
}

func (p auditPage) headline() []markup.Block {
	line := markup.Paragraph{markup.Strong(p.Conclusion()), markup.Text(" " + p.Coverage())}
	if audit.Summarize(p.reports...).Lost > 0 {
		line = append(line, markup.Text(" "), markup.Strong("Not all of the text was read."))
	}
	if reliance := p.Reliance(); reliance != "" {
		return []markup.Block{line, markup.Words(reliance)}
	}
	return []markup.Block{line}
}

// losses lists the parts that were not read. They stand before the findings, since those are not all that may be wrong.
func (p auditPage) losses() []markup.Block {
	items := p.notices(func(n document.Notice) bool { return !n.Remark })
	if len(items) == 0 {
		return nil
	}
	return append([]markup.Block{markup.Heading{Level: 2, Text: "What was not read"}}, foldedList(items, "part")...)
}

// foldedList returns a list, with all but its start folded away if it is long.
func foldedList(items []markup.Paragraph, noun string) []markup.Block {
	if len(items) <= longList {
		return []markup.Block{markup.List{Items: items}}
	}
	shown, rest := items[:longList/2], items[longList/2:]
	return []markup.Block{markup.List{Items: shown}, markup.Details{Summary: wording.Counted(len(rest), "more "+noun), Blocks: []markup.Block{markup.List{Items: rest}}}}
}

// title names a finding as a reader of the printed page would look for it.
func (p auditPage) title(f overview.Finding) string {
	return strings.TrimSuffix(sentence(f.Title(p.places.Step)), ".")
}

func (p auditPage) findings() (blocks []markup.Block) {
	if len(p.Findings) > 0 {
		blocks = append(blocks, markup.Heading{Level: 2, Text: "Findings, worst first"},
			markup.Words("Each step is shown as it was read. Before you report one, see that it is what the authors meant."))
	}
	for i, f := range p.Findings {
		body := []markup.Block{markup.Heading{Level: 3, Text: fmt.Sprintf("%d. %s", i+1, p.title(f)), Anchor: anchor("finding", i+1)}}
		body = append(body, shownStep(f.Step, true)...)
		words := slices.Concat(badge(f.Step), markup.Words(" "), paragraph(f.Evidence(p.places.Step)))
		if p.runs != nil {
			words = append(words, markup.Text(" "), linkTo("The evidence in full", "evidence", i+1), markup.Text("."))
		}
		pasted := markup.Listing(p.title(f) + ". " + f.Words(p.places.Step).String())
		blocks = append(blocks, markup.Judged{Verdict: f.Step.Verdict, Blocks: append(body, words, markup.Details{Summary: "As text, for a report to the authors", Blocks: []markup.Block{pasted}})})
	}
	return blocks
}

// shortStep returns a step, or its source if a side is not read, with a colon after it. It returns nothing if that is too long for a line of a list.
func shortStep(s *audit.Step) prose.Text {
	const largest, longest = 30, 120 // nodes, and bytes of source
	defer s.Unpack()()
	switch source := strings.Join(strings.Fields(s.Source), " "); {
	case s.Left != nil && s.Right != nil && inspect.Size(s.Left)+inspect.Size(s.Right) <= largest:
		return prose.Formula(s.Left).Then(string(relationText(wording.Sign(s))), prose.Formula(s.Right)).Then(": ")
	case source != "" && len(source) <= longest:
		return prose.Text{{Words: source, IsCode: true}}.Then(": ")
	}
	return nil
}

// unchecked lists each step that claims something, and is neither established nor a finding.
func (p auditPage) unchecked() []markup.Block {
	const most = 500 // the list of every step has the others
	var items []markup.Paragraph
	count := 0
	for s, chain := range audit.Steps(p.reports...) {
		if !overview.IsOpen(s) {
			continue
		}
		if count++; count <= most {
			where := wording.Joined(wording.Where(s, chain), p.places.Step(s))
			items = append(items, slices.Concat(led(sentence(where), shortStep(s)), explained(overview.WhyOpen(s))))
		}
	}
	blocks := []markup.Block{
		markup.Heading{Level: 2, Text: "What was not checked"},
		markup.Words("Only equations and inequalities are judged. No argument in words is, nor whether a definition or a model is the right one."),
	}
	if count == 0 {
		return blocks
	}
	blocks = append(blocks, markup.Words("Nor is it known whether "+separator(count-1, "this step is", "these "+strconv.Itoa(count)+" steps are")+" right:"))
	if count > most {
		return append(append(blocks, foldedList(items, "step")...), markup.Words(fmt.Sprintf("The full report has the other %d.", count-most)))
	}
	return append(blocks, foldedList(items, "step")...)
}
