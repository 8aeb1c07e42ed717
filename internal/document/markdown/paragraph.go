package markdown

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
)

// A paragraphParser is goldmark's, but keeps a formula or a comment whole. A line of TeX may start with
// "+", "-" or ">", be a lone "=", or be blank, and CommonMark would end the paragraph at each of these.
type paragraphParser struct {
	parser.BlockParser
	parse   *parse
	finder  *finder
	held    int             // the end of the last claim that runs over lines
	tables  []exprtree.Span // in order
	inTable bool
}

// holds reports whether the reader's line starts inside a claim.
func (p *paragraphParser) holds(reader text.Reader) bool { return offset(reader) < p.held }

func (p *paragraphParser) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, at := p.parse.restOfLine(reader)
	node, state := p.BlockParser.Open(parent, reader, pc)
	if node != nil {
		p.inTable = false
		p.add(line, at, at)
	}
	return node, state
}

func (p *paragraphParser) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	line, at := p.parse.restOfLine(reader)
	held, previous := p.holds(reader), node.Lines().At(node.Lines().Len()-1)
	state := p.BlockParser.Continue(node, reader, pc)
	if state&parser.Continue != 0 {
		p.add(line, at, previous.Start)
	} else if held {
		return parser.Continue | parser.NoChildren
	}
	return state
}

// add looks through a new line of the paragraph, for the start of a table and for a claim that runs on.
func (p *paragraphParser) add(line string, at, previous int) {
	end := at + len(line)
	switch {
	case p.inTable:
		p.tables[len(p.tables)-1].End = end
		return
	case at >= p.held && isTableRule(line):
		p.tables, p.inTable = append(p.tables, exprtree.Span{Start: previous, End: end}), true
		return
	case at >= p.held && p.parse.isLineComment(line):
		return
	}
	var ticks backticks
	for i := max(at, p.held); i < end; {
		next := strings.IndexAny(p.parse.text[i:end], triggers+"`")
		if next < 0 {
			break
		}
		if i += next; p.parse.text[i] == '`' {
			i = ticks.spanEnd(p.parse.text, i, end)
			continue
		}
		c := p.finder.claim(i, len(p.parse.text))
		if i = c.end; i > end && p.mayHold(c) {
			p.held = i
		}
	}
}

// mayHold reports whether a claim is sure enough to overrule the structure of the lines that it covers.
func (p *paragraphParser) mayHold(c claim) bool {
	inside := p.parse.text[c.inside.Start:c.inside.End]
	return c.kind != formula || c.layout != document.Inline || hasTeXMark(inside) && !hasPhrase(inside) && !looksLikeCode(p.parse.text, c)
}

// isTableRule reports whether a line is the |---|---| of a pipe table, or the +---+---+ of a grid table.
func isTableRule(line string) bool {
	return strings.Trim(line, "|+-=: \t") == "" && (strings.Contains(line, "|") && strings.Contains(line, "-") || strings.HasPrefix(line, "+--"))
}

// isInTable reports whether an offset lies in a table.
func (p *paragraphParser) isInTable(at int) bool {
	i, _ := slices.BinarySearchFunc(p.tables, at, func(table exprtree.Span, at int) int { return table.End - at })
	return i < len(p.tables) && p.tables[i].Start <= at
}

// isLineComment reports whether a line is one of MyST's comments, or one of our directives in
// that form, or the definition of a link to nowhere, as in "[//]: # (words)", which no renderer shows.
func (p *parse) isLineComment(line string) bool {
	if strings.HasPrefix(line, "[") && !strings.HasPrefix(line, "[^") {
		_, rest, _ := strings.Cut(line, "]")
		return strings.HasPrefix(rest, ": # ") || strings.HasPrefix(rest, ": <> ")
	}
	if !strings.HasPrefix(line, "%") {
		return false
	}
	_, isDirective := document.ParseDirective(strings.TrimLeft(line, "% \t"))
	return isDirective || p.dialect.myst
}
