package page

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/folder"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/wording"
)

// Audit returns the report of an audit. It opens with one page: which results can be relied on, the findings, and what
// was not checked. The evidence and every step follow. Proofs, which may be nil, writes out the steps of each proof.
func Audit(reports []*audit.Report, proofs *audit.ProofWriter) markup.Document {
	p := newAuditPage(reports)
	p.proofs, p.runs = proofs, runsOf(reports)
	return p.document(p.headline(), p.firstPage(), p.closing(), []markup.Block{markup.PageBreak{}}, p.evidence(), p.everyStep())
}

// AuditBrief returns the first page alone.
func AuditBrief(reports []*audit.Report) markup.Document {
	p := newAuditPage(reports)
	return p.document(p.headline(), p.firstPage(), p.closing())
}

// AuditIndex is the name of the first of an audit's Markdown files.
const AuditIndex = "audit.md"

// AuditFiles returns a report as linked Markdown pages. No page but the first gets a name that is taken.
func AuditFiles(d markup.Document, taken []string) []folder.File {
	return linkedPages(d, AuditIndex, &taken)
}

// linkedPages returns a document as pages that GitHub typesets in full: name.md, name-2.md and so on.
func linkedPages(d markup.Document, first string, taken *[]string) (files []folder.File) {
	pages, number := d.Pages(), 1
	names := []string{first}
	for len(names) < len(pages) {
		number++
		name := strings.TrimSuffix(first, ".md") + "-" + strconv.Itoa(number) + ".md"
		if !slices.ContainsFunc(*taken, func(t string) bool { return strings.EqualFold(t, name) }) {
			names = append(names, name)
		}
	}
	*taken = append(*taken, names...)
	text := pages.Markdown(names)
	files = []folder.File{{Name: first, Data: text(0)}}
	for i := 1; i < len(pages); i++ {
		files = append(files, folder.File{Name: names[i], More: func(w io.Writer) error {
			_, err := w.Write(text(i))
			return err
		}})
	}
	return files
}

type auditPage struct {
	reports []*audit.Report
	*overview.Overview
	places  wording.Places
	numbers map[*audit.Step]int // of the findings, from 1
	proofs  *audit.ProofWriter
	runs    []run // of the list of every step, or nil if there is none
}

func newAuditPage(reports []*audit.Report) auditPage {
	p := auditPage{reports: reports, Overview: overview.Of(reports), places: wording.PlacesOf(reports), numbers: map[*audit.Step]int{}}
	for i, f := range p.Findings {
		for _, s := range append([]*audit.Step{f.Step}, f.Undoers...) {
			p.numbers[s] = i + 1
		}
	}
	return p
}

func (p auditPage) document(parts ...[]markup.Block) markup.Document {
	title := wording.Counted(len(p.reports), "file")
	if len(p.reports) == 1 {
		title = filepath.Base(p.reports[0].Name)
	}
	return markup.Document{Title: "Audit of " + title, Blocks: slices.Concat(parts...)}
}

func anchor(kind string, number int) string { return kind + "-" + strconv.Itoa(number) }

func linkTo(text, kind string, number int) markup.Link {
	return markup.Link{Text: text, Target: "#" + anchor(kind, number)}
}

// notices returns an item for each message about a file, with all the lines that it is about.
func (p auditPage) notices(keep func(document.Notice) bool) (items []markup.Paragraph) {
	type topic struct{ file, message string }
	var topics []topic
	lines := map[topic][]string{}
	for _, r := range p.reports {
		for _, n := range r.Notices {
			if t := (topic{n.Place.File, n.Message}); keep(n) {
				if lines[t] = append(lines[t], strconv.Itoa(n.Place.Line)); len(lines[t]) == 1 {
					topics = append(topics, t)
				}
			}
		}
	}
	for _, t := range topics {
		noun := separator(len(lines[t])-1, "line", "lines")
		items = append(items, markup.Words(fmt.Sprintf("%s, %s %s: %s.", p.places.File(t.file), noun, strings.Join(lines[t], ", "), t.message)))
	}
	return items
}

func (p auditPage) closing() []markup.Block {
	sum := audit.Summarize(p.reports...)
	items := []markup.Paragraph{
		markup.Words("Each = is judged against the expression before it. Only exact arithmetic proves, and only a confirmed witness refutes."),
		markup.Words("A theorem is checked if each equation and inequality of its statement is itself proved, from its hypotheses, " +
			"from definitions and from other proved steps, for all the values that it names; if it was seen to claim nothing else; and if no step of its proof is left open. " +
			"Proved steps in a proof do not establish a statement, since the words between them are not judged."),
		markup.Words("A section is checked if all its steps are proved in that way, and its theorems are checked. Its words are not judged."),
		markup.Words("A definition, a condition or an equation being solved is given, claims nothing, and is not counted. " +
			"A step that is taken as given is counted: it is skipped, or reads like one of those though the text asserts it."),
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
			items = append(items, markup.Words(wording.UnderRoot(p.places.File(r.Name), p.places.File(r.Root))+"."))
		}
	}
	items = append(items, p.notices(func(n document.Notice) bool { return n.Remark })...)
	return []markup.Block{markup.Heading{Level: 2, Text: "What was counted, and how it was read"}, markup.List{Items: items}, auditProvenance(p.reports)}
}
