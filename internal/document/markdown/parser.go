package markdown

import (
	"path"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
)

// A parse is goldmark with our extensions, and the state that they share while they read one document.
type parse struct {
	goldmark parser.Parser
	text     string // up to the end of the cell
	bytes    []byte // the whole text, for goldmark
	dialect  dialect

	paragraphs   paragraphParser
	inlines      inlineParser
	closed       map[ast.Node]bool // the code fences whose closing line was met
	chunkEnd     int               // of the code of the open chunk, which knitr takes whatever its indentation
	lines, nodes int               // so far
	refusal      *refusal          // the first limit that was passed
}

type refusal struct {
	at  int
	err error
}

// A dialect says which renderer a document is for, where that changes the meaning of a text that all of them accept.
type dialect struct {
	pandoc   bool // Quarto or R Markdown: a fence with braces is a chunk of code, and \| in a table is a double bar
	bookdown bool // a division of the class theorem has a number
	myst     bool // a line that starts with % is a comment
}

func dialectOf(name string, site Site) dialect {
	extension := strings.ToLower(path.Ext(name))
	return dialect{pandoc: site.Pandoc || extension == ".qmd" || extension == ".rmd", bookdown: extension == ".rmd", myst: site.MyST}
}

// newParse leaves out what hides no mathematics (emphasis, the text of links), and HTML blocks, in which MathJax finds it.
func newParse(source string, d dialect) *parse {
	p := &parse{bytes: []byte(source), dialect: d, closed: map[ast.Node]bool{}}
	p.paragraphs = paragraphParser{BlockParser: parser.NewParagraphParser(), parse: p}
	p.inlines = inlineParser{parse: p, codeSpans: parser.NewCodeSpanParser(), tags: parser.NewRawHTMLParser()}
	var blocks []util.PrioritizedValue
	for priority, block := range []parser.BlockParser{
		parser.NewSetextHeadingParser(), parser.NewThematicBreakParser(), parser.NewListParser(), parser.NewListItemParser(),
		parser.NewCodeBlockParser(), parser.NewATXHeadingParser(), fenceParser{p}, parser.NewFencedCodeBlockParser(),
		parser.NewBlockquoteParser(), hangingParser{p},
	} {
		blocks = append(blocks, util.Prioritized(guarded{block, p}, priority))
	}
	p.goldmark = parser.NewParser(
		parser.WithBlockParsers(append(blocks, util.Prioritized(&p.paragraphs, len(blocks)))...),
		parser.WithInlineParsers(util.Prioritized(&p.inlines, 0)))
	return p
}

// tree parses one cell of the source, or all of it. Offsets are those of the whole source.
func (p *parse) tree(source string, cell exprtree.Span) ast.Node {
	for at := cell.Start; at < cell.End; at++ {
		if source[at] != '\n' {
			continue
		}
		if p.lines++; !p.within(p.lines, limits.MarkdownParts, "lines of Markdown", at) {
			cell.End = at
		}
	}
	p.text = source[:cell.End]
	p.paragraphs.finder, p.inlines.finder = newFinder(p.text), newFinder(p.text)
	reader := text.NewReader(p.bytes[:cell.End])
	reader.SetPosition(0, text.NewSegment(cell.Start, cell.Start))
	reader.AdvanceLine()
	return p.goldmark.Parse(reader)
}

// within reports whether a count is within a limit, and records the first that is not.
func (p *parse) within(count, limit int, what string, at int) bool {
	if count > limit && p.refusal == nil {
		p.refusal = &refusal{at, limits.Check(float64(count), limit, what)}
	}
	return count <= limit
}

// isFull reports whether the tree has all the nodes that it may have.
func (p *parse) isFull(at int) bool {
	return !p.within(p.nodes, limits.MarkdownParts, "blocks, formulas and spans of code in Markdown", at)
}

// counted counts a new node, if there is one.
func (p *parse) counted(node ast.Node) ast.Node {
	if node != nil {
		p.nodes++
	}
	return node
}

// A guarded parser opens and closes no block in the middle of a formula, and none past the limit of nesting.
// Each line costs goldmark a step for each open block, so without that limit its time is quadratic.
type guarded struct {
	parser.BlockParser
	parse *parse
}

func (g guarded) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	if g.parse.paragraphs.holds(reader) || parent.Kind() != ast.KindList && g.parse.isFull(offset(reader)) {
		return nil, parser.NoChildren
	}
	depth := 0
	for n := parent; n != nil; n = n.Parent() {
		if n.Kind() != ast.KindList {
			depth++
		}
	}
	if depth > limits.MarkdownNesting && parent.Kind() != ast.KindList {
		g.parse.within(depth, limits.MarkdownNesting, "levels of Markdown blocks", offset(reader))
		return nil, parser.NoChildren
	}
	node, state := g.BlockParser.Open(parent, reader, pc)
	if code, ok := node.(*ast.FencedCodeBlock); ok && g.parse.dialect.pandoc && code.Info != nil && g.parse.text[code.Info.Segment.Start] == '{' {
		g.parse.chunkEnd = closingFence(g.parse.text, code.Info.Segment.Stop)
	}
	return g.parse.counted(node), state
}

func (g guarded) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	inChunk := offset(reader) < g.parse.chunkEnd && node.Kind() != ast.KindFencedCodeBlock
	if !g.parse.paragraphs.holds(reader) && !inChunk {
		state := g.BlockParser.Continue(node, reader, pc)
		if node.Kind() == ast.KindFencedCodeBlock && state&parser.Close != 0 {
			g.parse.closed[node] = true
		}
		return state
	}
	switch node := node.(type) { // the margin is still no part of the text
	case *ast.Blockquote:
		g.BlockParser.Continue(node, reader, pc)
	case *ast.ListItem:
		skipIndent(reader, node.Offset)
	case *block:
		skipIndent(reader, node.indent)
	}
	return parser.Continue | parser.HasChildren
}

// closingFence returns the start of the next line that is a fence, if that is a closing one, or else 0.
func closingFence(text string, at int) int {
	for line := range strings.Lines(text[at:]) {
		if rest := strings.Trim(line, " \t\n>"); strings.HasPrefix(rest, "```") || strings.HasPrefix(rest, "~~~") {
			if runLength(rest) < len(rest) {
				return 0
			}
			return at
		}
		at += len(line)
	}
	return 0
}

func offset(reader text.Reader) int {
	_, segment := reader.Position()
	return segment.Start
}

// restOfLine returns what is left of the reader's line, without the space around it, and the offset of that.
func (p *parse) restOfLine(reader text.Reader) (rest string, at int) {
	line, segment := reader.PeekLine()
	if line == nil {
		return "", len(p.text)
	}
	rest = strings.TrimLeft(p.text[segment.Start:segment.Stop], " \t")
	return strings.TrimRight(rest, " \t\n\f"), segment.Stop - len(rest)
}

// indentation returns the width of the space that starts the rest of the reader's line, if that is at most limit.
func indentation(reader text.Reader, limit int) int {
	line, _ := reader.PeekLine()
	width, _ := util.IndentWidth(line[:min(len(line), limit)], reader.LineOffset())
	return min(width, limit)
}

// skipIndent passes up to so many columns of space.
func skipIndent(reader text.Reader, width int) {
	if width = indentation(reader, width); width > 0 {
		line, _ := reader.PeekLine()
		reader.AdvanceAndSetPadding(util.IndentPosition(line, reader.LineOffset(), width))
	}
}

// skipTo moves to an offset in the reader's line.
func skipTo(reader text.Reader, at int) {
	_, segment := reader.Position()
	reader.Advance(at - segment.Start + segment.Padding)
}
