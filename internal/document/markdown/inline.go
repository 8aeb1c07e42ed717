package markdown

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"example.org/verify/exprtree"
)

// A claimed node is a claim in goldmark's tree.
type claimed struct {
	ast.BaseInline
	claim
	inTable bool
}

var kindClaimed = ast.NewNodeKind("Claimed")

func (n *claimed) Kind() ast.NodeKind            { return kindClaimed }
func (n *claimed) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// An inlineParser claims mathematics from left to right, on equal terms with goldmark's code spans and HTML tags.
type inlineParser struct {
	parse           *parse
	finder          *finder
	codeSpans, tags parser.InlineParser

	ticks      backticks // of this block
	failedTags int       // in this block
}

// mostFailedTags bounds the searches for the end of a tag that fail in one block, since each may walk all of it.
const mostFailedTags = 16

func (p *inlineParser) Trigger() []byte { return []byte(triggers + "`%[") }

func (p *inlineParser) CloseBlock(ast.Node, text.Reader, parser.Context) {
	p.ticks, p.failedTags = nil, 0
}

func (p *inlineParser) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	if p.parse.isFull(offset(block)) {
		return nil
	}
	return p.parse.counted(p.node(parent, block, pc))
}

func (p *inlineParser) node(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	source, lines := p.parse.text, parent.Lines()
	number, line := block.Position()
	at, limit := line.Start, lines.At(lines.Len()-1).Stop
	inTable := p.parse.paragraphs.isInTable(at)
	var c claim
	switch source[at] {
	case '`':
		if end := p.ticks.spanEnd(source, at, limit); end == at+runLength(source[at:limit]) {
			block.Advance(end - at)
			return ast.NewTextSegment(text.NewSegment(at, end))
		}
		return p.codeSpans.Parse(parent, block, pc)
	case '%', '[':
		if at != lines.At(number).Start || !p.parse.isLineComment(source[at:line.Stop]) {
			return nil
		}
		end := at + len(strings.TrimRight(source[at:line.Stop], "\n"))
		c = claim{kind: comment, start: at, end: end, inside: exprtree.Span{Start: at, End: end}}
	default:
		if inTable {
			limit = line.Stop
		}
		c = p.finder.claim(at, limit)
	}
	switch {
	case c.kind == plainText && source[at] == '<':
		return p.tag(parent, block, pc)
	case c.kind == plainText && c.end == at+1, inTable && spansCells(source, c):
		return nil
	}
	for ; line.Stop <= c.end && number < lines.Len()-1; number, line = block.Position() {
		block.AdvanceLine()
	}
	block.Advance(max(c.end-line.Start, 0))
	if c.kind == plainText {
		return ast.NewTextSegment(text.NewSegment(at, c.end))
	}
	return &claimed{claim: c, inTable: inTable}
}

// spansCells reports whether two dollar signs are rather those of two cells, as in "| US$ | $ |".
func spansCells(source string, c claim) bool {
	inside := source[c.inside.Start:c.inside.End]
	return c.kind == formula && source[c.start] == '$' && !hasTeXMark(inside) && strings.Contains(inside, "|") && inside != strings.TrimSpace(inside)
}

func (p *inlineParser) tag(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	line, _ := block.PeekLine()
	if len(line) < 2 || !isAlphanumeric(line[1]) && line[1] != '/' || p.failedTags >= mostFailedTags {
		return nil
	}
	node := p.tags.Parse(parent, block, pc)
	if node == nil {
		p.failedTags++
	}
	return node
}

// backticks holds, for each length, where the last run of so many backticks starts. With it, no search for the end
// of a code span fails after a walk through the block, which runs of many lengths would make goldmark repeat.
type backticks map[int]int

// spanEnd returns the end of the code span at an offset, or of its opening run if nothing closes it by limit.
func (b *backticks) spanEnd(source string, at, limit int) int {
	next := func(from int) (start, length int) {
		i := strings.IndexByte(source[from:limit], '`')
		if i < 0 {
			return limit, 0
		}
		return from + i, runLength(source[from+i : limit])
	}
	if *b == nil {
		*b = backticks{}
		for start, length := next(at); length > 0; start, length = next(start + length) {
			(*b)[length] = start
		}
	}
	opener := runLength(source[at:limit])
	if (*b)[opener] > at {
		for start, length := next(at + opener); length > 0; start, length = next(start + length) {
			if length == opener {
				return start + length
			}
		}
	}
	return at + opener
}
