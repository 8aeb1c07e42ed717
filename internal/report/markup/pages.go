package markup

import (
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/typeset"
)

// Pages are a document in Markdown, cut so that GitHub shows each in full.
type Pages []*page

type page struct {
	title   string
	blocks  []*markdown // until it is packed
	packed  []byte      // their text, compressed, since a long document has hundreds of megabytes of it
	anchors []string
	size
}

// pack compresses the blocks of a page that is full. Writing to memory does not fail.
func (p *page) pack(compressor *flate.Writer) {
	var packed bytes.Buffer
	compressor.Reset(&packed)
	for _, m := range p.blocks {
		_, _ = io.WriteString(compressor, m.String())
		p.anchors = append(p.anchors, m.anchors...)
	}
	_ = compressor.Close()
	p.blocks, p.packed = nil, bytes.Clone(packed.Bytes())
}

// A size is what some blocks take of a page.
type size struct{ cost, bytes int }

func (s size) plus(m *markdown) size { return size{s.cost + m.cost, s.bytes + m.Len()} }

func (s size) fits() bool { return s.cost <= limits.PageMath && s.bytes <= limits.PageBytes }

// Pages cuts the document at each PageBreak, and wherever a page is full. A heading stays with what follows it.
func (d Document) Pages() Pages {
	pages := Pages{{title: d.Title}}
	var headings []*markdown
	isBroken := false
	compressor, _ := flate.NewWriter(nil, flate.BestSpeed) // only a bad level is an error
	for b := range flatten(d.Blocks) {
		switch b.(type) {
		case PageBreak:
			isBroken = true
			continue
		case Heading:
			headings = append(headings, render(b))
			continue
		}
		for _, m := range renderInParts(b) {
			last := pages[len(pages)-1]
			if len(last.blocks) > 0 && m.Len() > 0 && (isBroken || !last.plus(m).fits()) {
				last.pack(compressor)
				last = &page{title: d.Title}
				pages = append(pages, last)
			}
			if m.Len() > 0 {
				last.blocks, last.size = append(append(last.blocks, headings...), m), last.plus(m)
				headings, isBroken = nil, false
			}
		}
	}
	last := pages[len(pages)-1]
	last.blocks = append(last.blocks, headings...)
	last.pack(compressor)
	return pages
}

// Markdown returns a function that gives the text of a page by its index, given the names of their files.
func (pages Pages) Markdown(names []string) func(index int) []byte {
	fileOf := map[string]string{}
	for i, p := range pages {
		for _, anchor := range p.anchors {
			fileOf[address("#"+anchor)] = address(names[i])
		}
	}
	return func(i int) []byte {
		p, links := pages[i], navigation(names, i)
		var text strings.Builder
		_, _ = io.Copy(&text, flate.NewReader(bytes.NewReader(p.packed))) // pack has written it
		data := append(make([]byte, 0, p.bytes+2*len(links)+1024), "# "+escape(p.title)+"\n"+links...)
		for k, part := range strings.Split(text.String(), pageMark) {
			if anchor, _, _ := strings.Cut(part, ")"); k > 0 && fileOf[anchor] != address(names[i]) {
				data = append(data, fileOf[anchor]...)
			}
			data = append(data, part...)
		}
		return append(data, links...)
	}
}

// navigation returns the line that leads from one page to the others, or "" if there are none.
func navigation(names []string, i int) string {
	if len(names) == 1 {
		return ""
	}
	line := Words(fmt.Sprintf("Page %d of %d", i+1, len(names)))
	if i > 1 {
		line = append(line, Text(" · "), Link{"first", names[0]})
	}
	if i > 0 {
		line = append(line, Text(" · "), Link{"previous", names[i-1]})
	}
	if i+1 < len(names) {
		line = append(line, Text(" · "), Link{"next", names[i+1]})
	}
	return render(line).String()
}

// renderInParts renders a block, in several parts if it does not fit a page.
func renderInParts(b Block) (parts []*markdown) {
	if m := render(b); (size{}).plus(m).fits() {
		return []*markdown{m}
	}
	for _, part := range cut(b) {
		parts = append(parts, render(part))
	}
	return parts
}

// cut returns a block as blocks that each fit a page, as far as it has parts. Formulas that no page can hold are shown as their LaTeX.
func cut(b Block) []Block {
	m := render(b)
	if (size{}).plus(m).fits() {
		return []Block{b}
	}
	switch b := b.(type) {
	case Judged:
		return cutEach(b.Blocks)
	case Beside:
		return cutEach(slices.Concat(b...))
	case Details:
		return group(cutEach(b.Blocks), func(run []Block) Block { return Details{b.Summary, run} })
	case Table:
		var rows [][]Paragraph
		for _, row := range b.Rows {
			if render(Table{Head: b.Head, Rows: [][]Paragraph{row}}).cost > limits.PageMath {
				row = slices.Clone(row)
				for i, cell := range row {
					row[i] = asSource(cell)
				}
			}
			rows = append(rows, row)
		}
		return group(rows, func(run [][]Paragraph) Block { return Table{Head: b.Head, Rows: run} })
	case List:
		var items []Paragraph
		for _, item := range b.Items {
			items = append(items, cut(item)[0].(Paragraph))
		}
		return group(items, func(run []Paragraph) Block { return List{b.Ordered, run} })
	case Paragraph:
		return []Block{asSource(b)}
	case Display:
		return []Block{Listing(latex(b))}
	}
	return []Block{b}
}

func cutEach(blocks []Block) (parts []Block) {
	for b := range flatten(blocks) {
		parts = append(parts, cut(b)...)
	}
	return parts
}

// group returns the blocks that hold runs of items, each as long as fits.
func group[T any](items []T, block func([]T) Block) (blocks []Block) {
	var used size
	first := 0
	for i := range items {
		m := render(block(items[i : i+1]))
		if used = used.plus(m); !used.fits() && i > first {
			blocks, first, used = append(blocks, block(items[first:i])), i, size{}.plus(m)
		}
	}
	return append(blocks, block(items[first:]))
}

func asSource(p Paragraph) Paragraph {
	p = slices.Clone(p)
	for i, part := range p {
		switch part := part.(type) {
		case Math:
			p[i] = Code(typeset.LaTeX(part.Expr))
		case Aside:
			p[i] = Aside{part.Lead, asSource(part.Parts)}
		}
	}
	return p
}
