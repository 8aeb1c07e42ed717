package page

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// Audit returns the report of an audit: what is wrong, each finding with its evidence, and then every chain step by step.
func Audit(reports []*audit.Report) markup.Document {
	title := wording.Counted(len(reports), "file")
	if len(reports) == 1 {
		title = filepath.Base(reports[0].Name)
	}
	p := auditPage{reports: reports, anchors: map[*audit.Step]string{}}
	for s := range audit.Steps(reports...) {
		if s.Failed() {
			p.anchors[s] = "finding-" + strconv.Itoa(len(p.anchors)+1)
		}
	}
	return markup.Document{Title: "Audit of " + title, Blocks: slices.Concat(p.opening(), p.losses(), p.findings(), p.chains(), p.closing())}
}

type auditPage struct {
	reports []*audit.Report
	anchors map[*audit.Step]string // of the findings
}

func (p auditPage) line(s *audit.Step) string { return wording.LineOf(p.reports, s) }

func (p auditPage) link(s *audit.Step) markup.Inline {
	return markup.Link{Text: p.line(s), Target: "#" + p.anchors[s]}
}

func (p auditPage) opening() []markup.Block {
	sum := audit.Summarize(p.reports...)
	blocks := []markup.Block{markup.Heading{Level: 2, Text: "What is wrong"}}
	if len(p.anchors) == 0 && sum.Lost > 0 {
		return append(blocks, markup.Paragraph{markup.Strong("Not all of the text was read."), markup.Text(" In the rest, no step is refuted. " + sentence("in all, "+wording.Totals(sum)))})
	} else if len(p.anchors) == 0 {
		return append(blocks, markup.Words("No step is refuted. "+sentence("in all, "+wording.Totals(sum))))
	}
	lasting, rest := markup.Table{Head: markup.Row("Step", "Where", "What is wrong")}, markup.Table{Head: markup.Row("Step", "Where", "What it does")}
	for s, chain := range audit.Steps(p.reports...) {
		where := markup.Words(wording.Where(s, chain))
		switch {
		case s.Reaches:
			lasting.Rows = append(lasting.Rows, []markup.Paragraph{{p.link(s)}, where, gist(wording.Advised(s))})
		case s.Fault != identities.NoFault:
			rest.Rows = append(rest.Rows, []markup.Paragraph{{p.link(s)}, where, markup.Words(sentence(s.Reason))})
		case s.Failed():
			rest.Rows = append(rest.Rows, []markup.Paragraph{{p.link(s)}, where, append(markup.Words(sentence(wording.Effect(s))+" "), gist(wording.Advised(s))...)})
		}
	}
	blocks = append(blocks, markup.Paragraph{markup.Strong(fmt.Sprintf("Steps that fail: %d.", len(p.anchors))), markup.Text(" " + sentence("in all, "+wording.Totals(sum)))})
	if len(lasting.Rows) > 0 {
		blocks = append(blocks, markup.Words("These errors reach the final result of their chain:"), lasting)
	}
	if len(rest.Rows) > 0 {
		blocks = append(blocks, markup.Words("These steps fail too, but no error of theirs is known to reach a final result:"), rest)
	}
	return blocks
}

// losses lists the parts that were not read. They stand before the findings, since those are not all that may be wrong.
func (p auditPage) losses() []markup.Block {
	items := p.notices(func(n document.Notice) bool { return !n.Remark })
	if len(items) == 0 {
		return nil
	}
	return []markup.Block{markup.Heading{Level: 2, Text: "What was not read"}, markup.List{Items: items}}
}

func (p auditPage) notices(keep func(document.Notice) bool) (items []markup.Paragraph) {
	for _, r := range p.reports {
		for _, n := range r.Notices {
			if keep(n) {
				items = append(items, markup.Words(fmt.Sprintf("%s, line %d: %s.", p.file(n.Place.File), n.Place.Line, n.Message)))
			}
		}
	}
	return items
}

// file names a file from the folder of the only document, so that a report is the same wherever it is made.
func (p auditPage) file(name string) string {
	relative, err := filepath.Rel(filepath.Dir(p.reports[0].Name), name)
	if base := filepath.Base(relative); err != nil || len(p.reports) > 1 || base == "." || base == ".." {
		return name
	}
	return relative
}

// gist says in a line what is wrong with a refuted step: its repair, or else its residual.
func gist(s identities.Result) (line markup.Paragraph) {
	if len(s.Repairs) == 0 && (s.Residual == nil || len(s.Residual.String()) > wording.LongValue) {
		return markup.Words("The sides differ.")
	} else if len(s.Repairs) == 0 {
		return markup.Paragraph{markup.Text("The right side is off by "), markup.Formula(s.Residual), markup.Text(".")}
	}
	for i, edit := range s.Repairs[0].Edits {
		line = append(line, markup.Text(separator(i, "To mend it, ", ", and ")+edit.Action+" "), markup.Formula(edit.Before))
		if edit.After != nil {
			line = append(line, markup.Text(", giving "), markup.Formula(edit.After))
		}
	}
	return append(line, markup.Text("."))
}

func (p auditPage) findings() (blocks []markup.Block) {
	for s, chain := range audit.Steps(p.reports...) {
		if !s.Failed() {
			continue
		}
		head := markup.Paragraph{markup.Badge(s.Verdict)}
		if s.Fault != identities.NoFault {
			head = append(head, markup.Text(" "), markup.Strong("Fault: "+s.Fault.String()+"."))
		}
		if where := wording.Where(s, chain); where != "" {
			head = append(head, markup.Text(" In "+where+", "+wording.Span(s)+"."))
		} else {
			head = append(head, markup.Text(" "+sentence(wording.Span(s))))
		}
		if effect := wording.Effect(s); effect != "" {
			head = append(head, markup.Text(" "+sentence(effect)))
		}
		body := []markup.Block{
			markup.Heading{Level: 3, Text: strings.Replace(p.line(s), "line ", "Line ", 1), Anchor: p.anchors[s]}, head,
			markup.Display{markup.Formula(s.Left)}, markup.Display{markup.Text("= "), markup.Formula(s.Right, faulty(wording.Advised(s).Repairs)...)},
		}
		blocks = append(blocks, markup.Judged{Verdict: s.Verdict, Blocks: append(body, evidenceBlocks(wording.Advised(s))...)})
	}
	if len(blocks) == 0 {
		return nil
	}
	return append([]markup.Block{markup.Heading{Level: 2, Text: "Findings"}}, blocks...)
}

func (p auditPage) chains() (blocks []markup.Block) {
	for _, r := range p.reports {
		heading := ""
		for _, chain := range r.Chains {
			name := strings.Trim(chain.Section+", "+chain.Within, ", ")
			if len(p.reports) > 1 {
				name = strings.TrimSuffix(r.Name+": "+name, ": ")
			}
			if name != heading && name != "" {
				heading, blocks = name, append(blocks, markup.Heading{Level: 3, Text: name})
			}
			for i, s := range chain.Steps {
				blocks = append(blocks, p.step(s, i == 0 || s.Left != chain.Steps[i-1].Right && s.Against == 0))
			}
		}
	}
	if len(blocks) == 0 {
		return nil
	}
	return append([]markup.Block{markup.Heading{Level: 2, Text: "Every chain, step by step"}}, blocks...)
}

// step returns one step of a chain, with its left side if the step before does not show that.
func (p auditPage) step(s *audit.Step, withLeft bool) markup.Block {
	var place markup.Inline = markup.Text(p.line(s))
	remarks := append([]string{s.Reason, wording.ByDefault(s.Result), wording.Effect(s)}, s.Context...)
	if s.Failed() {
		place = p.link(s)
	}
	head := markup.Paragraph{markup.Badge(s.Verdict), markup.Text(" "), place}
	if s.Number != "" {
		head = append(head, markup.Text(", "+wording.Equation(s)))
	}
	if remarks = slices.DeleteFunc(remarks, func(text string) bool { return text == "" }); len(remarks) > 0 {
		head = append(head, markup.Text(": "+strings.Join(remarks, "; ")+"."))
	}
	if len(s.Assumptions) > 0 && !s.Failed() {
		head = append(head, markup.Text(" Assuming "), markup.Code(strings.Join(s.Assumptions, "; ")), markup.Text("."))
	}
	var shown markup.Display
	if withLeft && s.Left != nil {
		shown = append(shown, markup.Formula(s.Left))
	}
	if s.Right != nil {
		shown = append(shown, markup.Text(" = "), markup.Formula(s.Right, faulty(wording.Advised(s).Repairs)...))
	}
	blocks := []markup.Block{head}
	if s.Source != "" {
		blocks = append(blocks, markup.Listing(s.Source))
	}
	if len(shown) > 0 && (s.Source == "" || s.Left != nil && s.Right != nil) {
		blocks = append(blocks, shown)
	}
	if s.Proof != nil {
		blocks = append(blocks, foldedProofOf(s.Result)...)
	}
	return markup.Judged{Verdict: s.Verdict, Blocks: blocks}
}

func (p auditPage) closing() []markup.Block {
	sum := audit.Summarize(p.reports...)
	items := []markup.Paragraph{
		markup.Words("Each = is judged against the expression before it. Only exact arithmetic proves, and only a confirmed witness refutes."),
		markup.Words("A step that is given is a definition, a condition or an equation being solved, and claims nothing."),
		markup.Words("A residual is the right side minus the left."),
	}
	for _, list := range []struct {
		label string
		items []string
	}{
		{"Why steps are undecided: ", wording.Tallies(sum.Causes)},
		{"Unknown macros, with the claims that each blocks: ", wording.Tallies(sum.Macros)},
		{"Undefined macros that were given their usual meaning: ", sum.Usual},
	} {
		if len(list.items) > 0 {
			items = append(items, markup.Words(list.label+strings.Join(list.items, ", ")+"."))
		}
	}
	for _, r := range p.reports {
		if r.Root != "" {
			items = append(items, markup.Words(wording.UnderRoot(p.file(r.Name), p.file(r.Root))+"."))
		}
	}
	items = append(items, p.notices(func(n document.Notice) bool { return n.Remark })...)
	return []markup.Block{markup.Heading{Level: 2, Text: "How it was read"}, markup.List{Items: items}, auditProvenance(p.reports)}
}
