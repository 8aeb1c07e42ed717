package page

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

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
	p := auditPage{reports: reports, Findings: wording.FindingsOf(reports), anchors: map[*audit.Step]string{}, chainOf: maps.Collect(audit.Steps(reports...))}
	for i, slip := range p.Slips {
		for _, s := range append([]*audit.Step{slip}, p.Undoers[slip]...) {
			p.anchors[s] = "finding-" + strconv.Itoa(i+1)
		}
	}
	return markup.Document{Title: "Audit of " + title, Blocks: slices.Concat(p.opening(), p.losses(), p.findings(), p.chains(), p.closing())}
}

type auditPage struct {
	reports []*audit.Report
	wording.Findings
	anchors map[*audit.Step]string // of the findings
	chainOf map[*audit.Step]audit.Chain
}

func (p auditPage) line(s *audit.Step) string { return wording.LineOf(p.reports, s) }

func (p auditPage) link(s *audit.Step) markup.Inline {
	return markup.Link{Text: p.line(s), Target: "#" + p.anchors[s]}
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
	if wording.IsFinding(s) {
		place = p.link(s)
	}
	head := append(badge(s), markup.Text(" "), place)
	if s.Number != "" {
		head = append(head, markup.Text(", "+wording.Equation(s)))
	}
	if remarks = slices.DeleteFunc(remarks, func(text string) bool { return text == "" }); len(remarks) > 0 {
		head = append(head, markup.Text(": "+strings.Join(remarks, "; ")+"."))
	}
	if len(s.Assumptions) > 0 && !wording.IsFinding(s) {
		head = append(head, markup.Text(" Assuming "), markup.Code(strings.Join(s.Assumptions, "; ")), markup.Text("."))
	}
	var shown markup.Display
	if s.Relation == "⇒" {
		shown = append(shown, markup.Text("⇒ "))
	}
	if withLeft && s.Left != nil {
		shown = append(shown, markup.Formula(s.Left, faulty(wording.Advised(s).Repairs)...))
	}
	if s.Right != nil {
		shown = append(shown, relationText(wording.Sign(s)), markup.Formula(s.Right, faulty(wording.Advised(s).Repairs)...))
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
		markup.Words("A suspect step is undecided and probably a mistake, though the document may excuse it."),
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
