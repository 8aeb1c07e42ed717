// Package markdown finds the mathematics in Markdown, in the dialects of GitHub, Pandoc, Quarto, bookdown, MkDocs, MyST and Jupyter.
//
// The structure is goldmark's, with parsers of our own for formulas and for the blocks that those dialects add.
// Formulas are handed to the TeX reader in a copy of the text in which all but prose is blank, so every offset stays what it was.
package markdown

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex"
)

// A Site is what the settings around a document say of how it is rendered. The zero value is a document on its own.
type Site struct {
	Pandoc, MyST bool   // it is known to be of that dialect
	InBook       bool   // its equations and theorems are numbered by chapter
	Chapter      string // the number of its first chapter, if that is known
}

// A reader walks goldmark's tree.
type reader struct {
	tex        *tex.Reader
	source     *document.Source
	parse      *parse
	scanner    *tex.Scanner
	text       string // as TeX sees it
	openBraces []int  // in text
	said       int    // the offset up to which the words have been handed on
	outline
	displays []display
	notices  []document.Notice
}

// Read reads a Markdown file under the macros that r holds, and finishes r.
func Read(r *tex.Reader, source *document.Source, site Site) *document.Document {
	return ReadCells(r, source, []exprtree.Span{{End: len(source.Text())}}, site)
}

// ReadCells is Read for the cells of a notebook. They share sections and macros, and nothing stays open from one to the next.
func ReadCells(r *tex.Reader, source *document.Source, cells []exprtree.Span, site Site) *document.Document {
	m := &reader{tex: r, source: source, parse: newParse(source.Text(), dialectOf(source.Name(), site)), outline: newOutline(site)}
	var trees []ast.Node
	for i, cell := range cells {
		if i == 0 {
			cell.Start += m.frontMatter(cell)
		}
		trees = append(trees, m.parse.tree(source.Text(), cell))
	}
	m.text = m.prose(trees)
	m.scanner, m.openBraces = r.Embedded(source, m.text), unclosedBraces(m.text)
	for _, tree := range trees {
		m.children(tree)
	}
	doc := r.Finish()
	m.markDisplays(doc)
	if refused := m.parse.refusal; refused != nil {
		m.notices = append(m.notices, document.Notice{Place: source.Place(refused.at), Message: refused.err.Error(), Refusal: true})
	}
	doc.Notices = append(doc.Notices, m.notices...)
	SortNotices(doc, source)
	return doc
}

// SortNotices puts the notices about a source in the order of their lines, after those about other files.
func SortNotices(doc *document.Document, source *document.Source) {
	line := func(n document.Notice) int {
		if n.Place.File != source.Name() {
			return 0
		}
		return n.Place.Line
	}
	slices.SortStableFunc(doc.Notices, func(a, b document.Notice) int { return cmp.Compare(line(a), line(b)) })
}

func (m *reader) notice(at int, format string, args ...any) {
	m.notices = append(m.notices, document.Notice{Place: m.source.Place(at), Message: fmt.Sprintf(format, args...)})
}

// remark is a notice about something that costs no formula of the page.
func (m *reader) remark(at int, format string, args ...any) {
	m.notice(at, format, args...)
	m.notices[len(m.notices)-1].Remark = true
}

// frontMatter returns the length of the front matter of a cell.
func (m *reader) frontMatter(cell exprtree.Span) int {
	text := m.source.Text()[cell.Start:cell.End]
	settings, end := FrontMatter(text)
	m.parse.dialect.myst = m.parse.dialect.myst || strings.Contains(settings, "format_name: myst")
	m.passOver(exprtree.Span{Start: cell.Start, End: cell.Start + end}, "the front matter")
	return end
}

// passOver gives notice of an equation in a stretch that is not read.
func (m *reader) passOver(span exprtree.Span, what string) {
	if at := Equation(m.source.Text()[span.Start:span.End]); at >= 0 {
		m.notice(span.Start+at, "this formula is in %s, and is not read", what)
	}
}

// prose returns the text with all but its prose and formulas turned into spaces, and with the formulas as TeX is to see them.
func (m *reader) prose(trees []ast.Node) string {
	source := m.source.Text()
	text := make([]byte, len(source))
	blank := func(start, end int) {
		for i := start; i < end; i++ {
			if text[i] = ' '; source[i] == '\n' {
				text[i] = '\n'
			}
		}
	}
	blank(0, len(text))
	var visit func(ast.Node)
	visit = func(node ast.Node) {
		b, isBlock := node.(*block)
		if isMaths := isBlock && b.content == mathsContent; isMaths || node.Type() == ast.TypeBlock && !node.IsRaw() {
			for _, line := range node.Lines().Sliced(0, node.Lines().Len()) {
				copy(text[line.Start:], source[line.Start:line.Stop])
			}
		}
		if isBlock && b.content == mathsContent {
			inside := text[extent(b).Start:extent(b).End]
			blankBookdownLabels(inside)
			plainLetters(inside)
		}
		if c, ok := node.(*claimed); ok && c.kind == formula {
			blank(c.start, c.inside.Start)
			blank(c.inside.End, c.end)
			inside := text[c.inside.Start:c.inside.End]
			blankBookdownLabels(inside)
			plainLetters(inside)
			if source[c.start] != '{' && source[c.start+1] != '`' { // no renderer looks for escapes between backticks
				unescape(inside)
			}
			if c.inTable && !m.parse.dialect.pandoc {
				unescapePipes(inside)
			}
		}
		for child := node.FirstChild(); child != nil; child = child.NextSibling() {
			visit(child)
		}
	}
	for _, tree := range trees {
		visit(tree)
	}
	return string(text)
}

func (m *reader) children(node ast.Node) {
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		m.visit(child)
	}
}

func (m *reader) visit(node ast.Node) {
	switch node := node.(type) {
	case *claimed:
		m.claimed(node)
	case *block:
		m.block(node)
	case *ast.Heading:
		m.heading(node)
	case *ast.FencedCodeBlock:
		if !m.parse.closed[node] {
			m.unclosedFence(node, node.Pos())
		}
	case *ast.CodeBlock:
		m.passOver(extent(node), "text that is indented as code")
	case *ast.Paragraph, *ast.TextBlock:
		scope := m.scope
		m.paragraph(node)
		m.scope = scope // a table ends with its paragraph
	case *ast.List:
		m.within(&document.Scope{Kind: document.ListScope}, node)
	case *ast.ListItem:
		m.within(&document.Scope{Kind: document.ItemScope}, node)
	case *ast.Blockquote:
		if h, ok := alert(m.firstLine(node.FirstChild())); ok {
			m.within(m.newScope(h), node)
		} else {
			m.within(&document.Scope{Kind: document.QuoteScope}, node)
		}
	}
}

// within reads the children of a node in a new scope.
func (m *reader) within(scope *document.Scope, node ast.Node) {
	scope.Parent, m.scope = m.scope, scope
	m.children(node)
	m.scope = scope.Parent
}

// extent returns the span from the first line of a node to its last.
func extent(node ast.Node) exprtree.Span {
	if node == nil || node.Lines().Len() == 0 {
		return exprtree.Span{}
	}
	return exprtree.Span{Start: node.Lines().At(0).Start, End: node.Lines().At(node.Lines().Len() - 1).Stop}
}

func (m *reader) firstLine(node ast.Node) string {
	span := extent(node)
	return nearLine(m.source.Text()[:span.End], span.Start)
}

// heading starts a section. Inside a container it is only that container's title.
func (m *reader) heading(node *ast.Heading) {
	if title := m.firstLine(node); m.scope == nil && !isOnlyClaims(node) {
		m.tex.Heading(node.Level, title)
		if node.Level == 1 {
			m.startChapter(title)
		}
	}
	m.paragraph(node)
}

// isOnlyClaims reports whether a heading is a display or a comment with a rule under it.
func isOnlyClaims(node *ast.Heading) bool {
	c, ok := node.FirstChild().(*claimed)
	return ok && c.end >= extent(node).End && (c.kind == comment || c.kind == formula && c.layout != document.Inline)
}

func (m *reader) block(b *block) {
	if b.fence != "" && !b.closed {
		m.unclosedFence(b, b.start)
	}
	switch {
	case b.content == mathsContent:
		m.mathsBlock(b)
	case b.content == unknownContent:
		m.unknownBlock(b)
	case b.content == codeContent:
	case b.name == "":
		m.children(b)
	case strings.HasSuffix(b.name, "-start"), strings.HasSuffix(b.name, "-end"):
		m.gate(b.heading)
		m.children(b)
	default:
		h := b.heading
		if title, ok := b.FirstChild().(*ast.Heading); ok && h.title == "" { // as Quarto has it
			h.title = m.firstLine(title)
		}
		m.within(m.newScope(h), b)
	}
}

func (m *reader) unclosedFence(node ast.Node, at int) {
	last := m.source.Place(max(extent(node).End-1, at)).Line
	if b, ok := node.(*block); ok && b.content <= mathsContent || last == m.source.Place(at).Line {
		m.remark(at, "this fence is never closed")
	} else {
		m.notice(at, "this fence is never closed, so the text up to line %d is taken for code, and is not read", last)
	}
}

func (m *reader) unknownBlock(b *block) {
	span := extent(b)
	text := m.source.Text()[span.Start:span.End]
	for _, mark := range [...]string{".. math::", ":math:`"} { // reStructuredText's
		if i := strings.Index(text, mark); i >= 0 {
			m.notice(span.Start+i, "this formula is in a {%s} block, and is not read", b.name)
			return
		}
	}
	m.passOver(span, "a {"+b.name+"} block")
}

// mathsBlock reads a fence of mathematics. In MyST's, a blank line parts two equations.
func (m *reader) mathsBlock(b *block) {
	var parts []exprtree.Span
	afterBlank, depth := true, 0
	for _, line := range b.Lines().Sliced(0, b.Lines().Len()) {
		switch text := m.source.Text()[line.Start:line.Stop]; {
		case text == "":
			afterBlank = len(parts) == 0 || b.isMyST && depth <= 0
		case afterBlank && (len(parts) == 0 || !continuesEquation(text)):
			parts = append(parts, exprtree.Span{Start: line.Start})
			fallthrough
		default:
			parts[len(parts)-1].End, afterBlank = line.Stop, false
			depth += strings.Count(text, `\begin{`) - strings.Count(text, `\end{`) + strings.Count(text, "{") - strings.Count(text, "}")
		}
	}
	for i, part := range parts {
		c := claim{kind: formula, start: part.Start, end: part.End, inside: part, layout: document.Display, label: b.label}
		if text := m.source.Text()[part.Start:part.End]; len(text) > 4 && strings.HasPrefix(text, "$$") && strings.HasSuffix(text, "$$") {
			c.inside = exprtree.Span{Start: part.Start + 2, End: part.End - 2} // GitHub lets them stand
		}
		m.formula(c, i > 0)
	}
}

func continuesEquation(line string) bool { return strings.ContainsAny(line[:1], "=&+") }

func (m *reader) claimed(c *claimed) {
	if c.start < m.scanner.At { // it is in a definition, or in a formula that a macro opened
		return
	}
	if c.inTable && (m.scope == nil || m.scope.Kind != document.TableScope) {
		m.scope = &document.Scope{Kind: document.TableScope, Parent: m.scope}
	}
	if isLink := m.source.Text()[c.start] == ']'; isLink || c.kind == command && m.isReference(c.start) { // it stays among the words
		return
	}
	m.sayUpTo(c.start)
	defer func() { m.said = max(c.end, m.scanner.At) }()
	switch c.kind {
	case formula:
		m.formula(c.claim, false)
	case comment:
		m.tex.Comment(m.source, c.start, m.source.Text()[c.inside.Start:c.inside.End])
	case command:
		m.command(c.start)
	case unclosed:
		if c.closer == "-->" {
			m.remark(c.start, "this comment has no closing -->, so what follows is read as text")
		} else {
			m.notice(c.start, "this formula has no closing %s, and is not read", c.closer)
		}
	case likelyPrice:
		m.notice(c.start, "this $ is taken for a dollar sign, and what follows is not read as a formula")
	}
}

// formula hands a formula to the TeX reader. If it continues the one before, it has that one's number.
func (m *reader) formula(c claim, continues bool) {
	m.tex.SetScope(m.scope)
	m.scanner.Inline(c.start, c.inside, c.end)
	if c.layout != document.Inline {
		m.addDisplay(c, continues)
	}
}
