package markdown

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// A block is one that CommonMark lacks: a directive, a division, an admonition, a footnote and their like.
type block struct {
	ast.BaseBlock
	heading
	start  int
	indent int    // the columns that each of its lines leaves out
	fence  string // that opened it; empty if indentation marks its lines
	closed bool   // by a fence of its own
	head   headState
}

// A heading is what the first lines of a block say of it.
type heading struct {
	content   content
	name      string // such as "note" or "theorem"; empty for a block that only sets its text
	title     string
	label     string
	numbering numbering
	isMyST    bool // options may follow, and only a fence as long as its own closes it
	argument  int  // the length of the end of the first line that is content
}

// A numbering is how a theorem gets its number.
type numbering uint8

const (
	unnumbered numbering = iota // or numbered through a whole site
	asQuarto
	asBookdown
)

type content uint8

const (
	proseContent content = iota
	mathsContent
	codeContent
	unknownContent
)

// A headState is how far the options of a MyST directive have been read.
type headState uint8

const (
	inBody headState = iota
	beforeOptions
	inYAML
)

var kindBlock = ast.NewNodeKind("Block")

func (b *block) Kind() ast.NodeKind            { return kindBlock }
func (b *block) IsRaw() bool                   { return b.content != proseContent }
func (b *block) Dump(source []byte, level int) { ast.DumpHelper(b, source, level, nil, nil) }

func (b *block) state() parser.State {
	if b.IsRaw() {
		return parser.NoChildren
	}
	return parser.HasChildren
}

// A fenceParser reads the fences that hold more than code: MyST's directives, Pandoc's divisions,
// bookdown's theorems, the blocks of PyMdown, and GitHub's mathematics. It leaves the others to goldmark.
type fenceParser struct{ parse *parse }

func (fenceParser) Trigger() []byte                             { return []byte("`~:/") }
func (fenceParser) CanInterruptParagraph() bool                 { return true }
func (fenceParser) CanAcceptIndentedLine() bool                 { return false }
func (fenceParser) Close(ast.Node, text.Reader, parser.Context) {}

const shortestFence = 3

func (f fenceParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, at := f.parse.restOfLine(reader)
	fence := line[:runLength(line)]
	info := strings.TrimSpace(line[len(fence):])
	if len(fence) < shortestFence || info == "" || fence[0] == '`' && strings.Contains(info, "`") {
		return nil, parser.NoChildren
	}
	h, ok := readInfo(fence[0], info, f.parse.dialect)
	if !ok {
		return nil, parser.NoChildren
	}
	b := &block{heading: h, start: at, fence: fence, indent: max(pc.BlockIndent(), 0)}
	if h.isMyST {
		b.head, f.parse.dialect.myst = beforeOptions, true
	}
	end := at + len(line)
	if h.argument > 0 && h.content == proseContent {
		skipTo(reader, end-h.argument)
		return b, parser.HasChildren
	}
	if h.argument > 0 {
		b.Lines().Append(text.NewSegment(end-h.argument, end))
	}
	reader.AdvanceToEOL()
	return b, b.state()
}

func (f fenceParser) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	b := node.(*block)
	if b.head == inBody && !b.IsRaw() && !b.mayClose(reader) {
		skipIndent(reader, b.indent)
		return parser.Continue | parser.HasChildren
	}
	line, at := f.parse.restOfLine(reader)
	switch {
	case b.mayClose(reader) && b.isClosedBy(line, pc.OpenedBlocks()):
		b.closed = true
		reader.AdvanceToEOL()
		return parser.Close
	case b.readOption(line):
		reader.AdvanceToEOL()
	case b.IsRaw():
		b.Lines().Append(text.NewSegment(at, at+len(line)))
		reader.AdvanceToEOL()
	default:
		skipIndent(reader, b.indent)
	}
	return parser.Continue | b.state()
}

// mayClose reports whether the reader's line starts as the block's closing fence does.
func (b *block) mayClose(reader text.Reader) bool {
	line, _ := reader.PeekLine()
	start := strings.TrimLeft(string(line[:min(len(line), b.indent+indentedCode)]), " ")
	return start != "" && start[0] == b.fence[0]
}

func (b *block) isClosedBy(line string, open []parser.Block) bool {
	if runLength(line) < len(line) || !b.fits(line) {
		return false
	}
	if line[0] == '`' || line[0] == '~' { // as in CommonMark, nothing inside can take the line
		return true
	}
	for i := len(open) - 1; open[i].Node != ast.Node(b); i-- {
		inner, ok := open[i].Node.(*block)
		takesLine := ok && inner.fence != "" && (inner.fits(line) || inner.IsRaw() && inner.fence[0] != line[0])
		if outgrown := ok && inner.isMyST && b.isMyST && len(inner.fence) < len(b.fence); takesLine && !outgrown || open[i].Node.Kind() == ast.KindFencedCodeBlock {
			return false
		}
	}
	return true
}

// fits reports whether a fence is of the kind and length that close the block. Pandoc takes any length.
func (b *block) fits(fence string) bool {
	return fence[0] == b.fence[0] && (len(fence) >= len(b.fence) || fence[0] == ':' && !b.isMyST && len(fence) >= shortestFence)
}

// readOption reports whether a line belongs to the options of a directive, as ":label: name" or between two "---".
func (b *block) readOption(line string) bool {
	isRule := len(line) >= shortestFence && strings.Trim(line, "-") == ""
	switch {
	case b.head == inBody:
		return false
	case b.head == beforeOptions && isRule:
		b.head = inYAML
		return true
	case isRule:
		b.head = inBody
		return true
	}
	key, value, ok := strings.Cut(strings.TrimPrefix(line, ":"), ":")
	if b.head == beforeOptions && (!ok || line[0] != ':' || !isName(key)) {
		if line != "" || b.content != mathsContent { // no formula starts as an option does
			b.head = inBody
		}
		return false
	}
	if key == "label" || key == "name" {
		b.label = strings.Trim(value, ` "'`)
	}
	return true
}

// isName reports whether text is one word of letters, digits, hyphens and their like, as labels and directives have.
func isName(text string) bool {
	for i := range len(text) {
		if !isAlphanumeric(text[i]) && text[i] < 0x80 && !strings.ContainsRune("-_:.", rune(text[i])) {
			return false
		}
	}
	return text != ""
}
