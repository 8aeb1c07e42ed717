package markdown

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"example.org/verify/internal/syntax/vocabulary"
)

// indentedCode is the indentation at which CommonMark takes a line for code.
const indentedCode = 4

// The names of the blocks that have none in their text.
const (
	footnoteName = "footnote"
	itemName     = "item"
)

// A hangingParser reads the blocks whose lines are indented under a marker, and that CommonMark would take for code:
// the admonitions and tabs of MkDocs, footnotes, definitions, and Pandoc's lists with letters or roman numerals.
type hangingParser struct{ parse *parse }

func (hangingParser) Trigger() []byte {
	return []byte("!?=[:~(#0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
}
func (hangingParser) CanInterruptParagraph() bool                 { return true }
func (hangingParser) CanAcceptIndentedLine() bool                 { return false }
func (hangingParser) Close(ast.Node, text.Reader, parser.Context) {}

func (h hangingParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, at := h.parse.restOfLine(reader)
	head, ok := readMarker(line)
	if !ok {
		return nil, parser.NoChildren
	}
	b := &block{heading: head, start: at, indent: indentedCode}
	if width := len(line) - head.argument; head.name == itemName {
		b.indent = max(pc.BlockIndent(), 0) + min(width, indentedCode)
	}
	skipTo(reader, at+len(line)-head.argument)
	return b, parser.HasChildren
}

func (h hangingParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	b := node.(*block)
	if indentation(reader, b.indent) < b.indent {
		if line, _ := h.parse.restOfLine(reader); line != "" {
			return parser.Close
		}
	}
	skipIndent(reader, b.indent)
	return parser.Continue | parser.HasChildren
}

// readMarker reads the first line of a hanging block.
func readMarker(line string) (heading, bool) {
	marker, rest := line, ""
	if i := strings.IndexAny(line, " \t"); i >= 0 {
		marker, rest = line[:i], strings.TrimLeft(line[i:], " \t")
	}
	switch {
	case strings.HasPrefix(line, "!!!"), strings.HasPrefix(line, "???"), strings.HasPrefix(marker, "===") && strings.HasPrefix(rest, `"`):
		words, title, _ := strings.Cut(strings.TrimLeft(line, "!?=+ \t"), `"`)
		name, _, _ := strings.Cut(strings.ToLower(words), " ")
		if line[0] == '=' || name == "" && title != "" {
			name = "tab"
		}
		return heading{name: name, title: strings.TrimSuffix(title, `"`), argument: len(title)}, isName(name)
	case strings.HasPrefix(marker, "[^"):
		label, _, ok := strings.Cut(marker[len("[^"):], "]:")
		if !ok {
			return heading{}, false
		}
		return heading{name: footnoteName, label: label, argument: len(strings.TrimLeft(line[len("[^]:")+len(label):], " \t"))}, true
	}
	return heading{name: itemName, argument: len(rest)}, rest != "" && (marker == ":" || marker == "~" || isEnumerator(marker, len(line)-len(rest)-len(marker)))
}

// isEnumerator reports whether a word, with so many spaces after it, numbers an item: 2., a), (iv), #. or (@name).
func isEnumerator(word string, spaces int) bool {
	number, ok := strings.CutSuffix(word, ")")
	if ok {
		number = strings.TrimPrefix(number, "(")
	} else if number, ok = strings.CutSuffix(word, "."); !ok {
		return false
	}
	switch {
	case number == "":
		return false
	case len(number) == 1 && vocabulary.IsLetter(number[0]):
		return number[0] >= 'a' || spaces > 1 || word[len(word)-1] == ')' // "B. Russell" is a name
	}
	return number == "#" || number[0] == '@' || len(number) <= 2 && strings.Trim(number, "0123456789") == "" || strings.Trim(number, "ivx") == "" || strings.Trim(number, "IVX") == ""
}
