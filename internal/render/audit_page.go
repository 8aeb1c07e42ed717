package render

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/page"
)

// AuditPage returns the report of an audit: what is wrong, each finding with its evidence, and then every chain step by step.
func AuditPage(reports []*audit.Report) page.Document {
	title := counted(len(reports), "file")
	if len(reports) == 1 {
		title = filepath.Base(reports[0].Name)
	}
	p := auditPage{reports: reports, anchors: map[*audit.Step]string{}}
	for s := range audit.Steps(reports...) {
		if s.Failed() {
			p.anchors[s] = "finding-" + strconv.Itoa(len(p.anchors)+1)
		}
	}
	return page.Document{Title: "Audit of " + title, Blocks: slices.Concat(p.opening(), p.findings(), p.chains(), p.closing())}
}

type auditPage struct {
	reports []*audit.Report
	anchors map[*audit.Step]string // of the findings
}

func (p auditPage) line(s *audit.Step) string { return lineOf(p.reports, s) }

func (p auditPage) link(s *audit.Step) page.Inline {
	return page.Link{Text: p.line(s), Target: "#" + p.anchors[s]}
}

func (p auditPage) opening() []page.Block {
	sum := audit.Summarize(p.reports...)
	blocks := []page.Block{page.Heading{Level: 2, Text: "What is wrong"}}
	if len(p.anchors) == 0 {
		return append(blocks, page.Words("No step is refuted. "+sentence("in all, "+totals(sum))))
	}
	lasting, rest := page.Table{Head: page.Row("Step", "Where", "What is wrong")}, page.Table{Head: page.Row("Step", "Where", "What it does")}
	for s, chain := range audit.Steps(p.reports...) {
		where := page.Words(strings.Join(whereabouts(s, chain), ", "))
		switch {
		case s.Reaches:
			lasting.Rows = append(lasting.Rows, []page.Paragraph{{p.link(s)}, where, gist(advised(s))})
		case s.Fault != identities.NoFault:
			rest.Rows = append(rest.Rows, []page.Paragraph{{p.link(s)}, where, page.Words(sentence(s.Reason))})
		case s.Failed():
			rest.Rows = append(rest.Rows, []page.Paragraph{{p.link(s)}, where, append(page.Words(sentence(effectText(s))+" "), gist(advised(s))...)})
		}
	}
	blocks = append(blocks, page.Paragraph{page.Strong(fmt.Sprintf("Steps that fail: %d.", len(p.anchors))), page.Text(" " + sentence("in all, "+totals(sum)))})
	if len(lasting.Rows) > 0 {
		blocks = append(blocks, page.Words("These errors reach the final result of their chain:"), lasting)
	}
	if len(rest.Rows) > 0 {
		blocks = append(blocks, page.Words("These steps fail too, but no error of theirs is known to reach a final result:"), rest)
	}
	return blocks
}

// gist says in a line what is wrong with a refuted step: its repair, or else its residual.
func gist(s identities.Result) (line page.Paragraph) {
	if len(s.Repairs) == 0 && (s.Residual == nil || len(s.Residual.String()) > longValue) {
		return page.Words("The sides differ.")
	} else if len(s.Repairs) == 0 {
		return page.Paragraph{page.Text("The right side is off by "), page.Formula(s.Residual), page.Text(".")}
	}
	for i, edit := range s.Repairs[0].Edits {
		line = append(line, page.Text(separator(i, "To mend it, ", ", and ")+edit.Action+" "), page.Formula(edit.Before))
		if edit.After != nil {
			line = append(line, page.Text(", giving "), page.Formula(edit.After))
		}
	}
	return append(line, page.Text("."))
}

func (p auditPage) findings() (blocks []page.Block) {
	for s, chain := range audit.Steps(p.reports...) {
		if !s.Failed() {
			continue
		}
		head := page.Paragraph{page.Badge(s.Verdict)}
		if s.Fault != identities.NoFault {
			head = append(head, page.Text(" "), page.Strong("Fault: "+s.Fault.String()+"."))
		}
		if where := whereabouts(s, chain); len(where) > 0 {
			head = append(head, page.Text(" In "+strings.Join(where, ", ")+"."))
		}
		if effect := effectText(s); effect != "" {
			head = append(head, page.Text(" "+sentence(effect)))
		}
		finding := []page.Block{
			page.Heading{Level: 3, Text: strings.Replace(p.line(s), "line ", "Line ", 1), Anchor: p.anchors[s]}, head,
			page.Display{page.Formula(s.Left)}, page.Display{page.Text("= "), page.Formula(s.Right, Faulty(advised(s).Repairs)...)},
		}
		blocks = append(blocks, page.Judged{Verdict: s.Verdict, Blocks: append(finding, EvidenceBlocks(advised(s))...)})
	}
	if len(blocks) == 0 {
		return nil
	}
	return append([]page.Block{page.Heading{Level: 2, Text: "Findings"}}, blocks...)
}

func (p auditPage) chains() (blocks []page.Block) {
	for _, r := range p.reports {
		heading := ""
		for _, chain := range r.Chains {
			name := strings.Trim(chain.Section+", "+chain.Within, ", ")
			if len(p.reports) > 1 {
				name = strings.TrimSuffix(r.Name+": "+name, ": ")
			}
			if name != heading && name != "" {
				heading, blocks = name, append(blocks, page.Heading{Level: 3, Text: name})
			}
			for i, s := range chain.Steps {
				blocks = append(blocks, p.step(s, i == 0 || s.Left != chain.Steps[i-1].Right && s.Against == 0))
			}
		}
	}
	if len(blocks) == 0 {
		return nil
	}
	return append([]page.Block{page.Heading{Level: 2, Text: "Every chain, step by step"}}, blocks...)
}

// step returns one step of a chain, with its left side if the step before does not show that.
func (p auditPage) step(s *audit.Step, withLeft bool) page.Block {
	var place page.Inline = page.Text(p.line(s))
	remarks := append([]string{s.Reason, effectText(s)}, s.Leans...)
	if s.Failed() {
		place = p.link(s)
	}
	head := page.Paragraph{page.Badge(s.Verdict), page.Text(" "), place}
	if remarks = slices.DeleteFunc(remarks, func(text string) bool { return text == "" }); len(remarks) > 0 {
		head = append(head, page.Text(": "+strings.Join(remarks, "; ")+"."))
	}
	if len(s.Assumptions) > 0 && !s.Failed() {
		head = append(head, page.Text(" Assuming "), page.Code(strings.Join(s.Assumptions, "; ")), page.Text("."))
	}
	var shown page.Display
	if withLeft && s.Left != nil {
		shown = append(shown, page.Formula(s.Left))
	}
	if s.Right != nil {
		shown = append(shown, page.Text(" = "), page.Formula(s.Right, Faulty(advised(s).Repairs)...))
	}
	if len(shown) == 0 {
		return page.Judged{Verdict: s.Verdict, Blocks: []page.Block{head}}
	}
	return page.Judged{Verdict: s.Verdict, Blocks: []page.Block{head, shown}}
}

func (p auditPage) closing() []page.Block {
	sum := audit.Summarize(p.reports...)
	items := []page.Paragraph{
		page.Words("Each = is judged against the expression before it. Only exact arithmetic proves, and only a confirmed witness refutes."),
		page.Words("A step that is given is a definition, a condition or an equation being solved, and claims nothing."),
		page.Words("A residual is the right side minus the left."),
	}
	for _, list := range []struct {
		label string
		items []string
	}{
		{"Why steps are undecided: ", tallies(sum.Causes)},
		{"Unknown macros, with the claims that each blocks: ", tallies(sum.Macros)},
		{"Undefined macros that were given their usual meaning: ", sum.Usual},
	} {
		if len(list.items) > 0 {
			items = append(items, page.Words(list.label+strings.Join(list.items, ", ")+"."))
		}
	}
	for _, r := range p.reports {
		for _, n := range r.Notices {
			items = append(items, page.Words(fmt.Sprintf("%s, line %d: %s.", filepath.Base(n.Place.File), n.Place.Line, n.Message)))
		}
	}
	return []page.Block{page.Heading{Level: 2, Text: "How it was read"}, page.List{Items: items}}
}
