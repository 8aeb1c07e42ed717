// Package markup is the model of a report, with a back end for GitHub's Markdown
// and one for a self-contained HTML file.
//
// Every string in the model is text. The back ends escape it, so a file name or
// a line of source can never become markup.
package markup

import (
	"iter"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/syntax/typeset"
)

// A Document is a titled run of blocks.
type Document struct {
	Title  string
	Blocks []Block
}

// A Block is a part of a document that starts on a line of its own.
type Block interface{ block() }

// A Heading opens a section. Level 2 is the highest, since the title has level 1.
type Heading struct {
	Level  int
	Text   string
	Anchor string // what a Link's target "#anchor" leads to; may be empty
}

// A Paragraph is running text. It also serves as a cell and as an item.
type Paragraph []Inline

// A Display is mathematics on a line of its own: Math, with Text such as " = " between.
type Display []Inline

// A Listing is lines of source or a command, kept as they are.
type Listing string

// A List is a run of items.
type List struct {
	Ordered bool
	Items   []Paragraph
}

// A Table has a heading for each column.
type Table struct {
	Head []Paragraph
	Rows [][]Paragraph

	Stacks bool // on a narrow screen, each row is a block with its cells under their headings
}

// Details is folded away until the reader opens it.
type Details struct {
	Summary string
	Blocks  []Block
}

// A Figure is a picture. Markdown links to File, and HTML holds the SVG itself.
type Figure struct {
	File    string
	SVG     []byte // trusted: it is not escaped
	Caption string
}

// Judged holds blocks about one verdict. HTML sets them off, and lets the reader filter by verdict.
type Judged struct {
	Verdict identities.Verdict
	Blocks  []Block
}

// Beside holds columns that stand side by side where there is room, such as a fault and its repair.
type Beside [][]Block

// A Stream makes its blocks as they are written, so that those of a long report are never all in memory.
type Stream iter.Seq[Block]

// A Filter lets the reader of HTML hide the Judged blocks with some verdicts.
type Filter []identities.Verdict

// A PageBreak starts a new file, where a document is written as linked pages.
type PageBreak struct{}

func (Stream) block()    {}
func (Filter) block()    {}
func (PageBreak) block() {}
func (Heading) block()   {}
func (Paragraph) block() {}
func (Display) block()   {}
func (Listing) block()   {}
func (List) block()      {}
func (Table) block()     {}
func (Details) block()   {}
func (Figure) block()    {}
func (Judged) block()    {}
func (Beside) block()    {}

// An Inline is a part of a line.
type Inline interface{ inline() }

// Text is words.
type Text string

// Strong is words that stand out.
type Strong string

// Code is text in a fixed-width font.
type Code string

// A Badge is a verdict as a word, which HTML gives a sign and a colour.
type Badge identities.Verdict

// A Status is a phrase that HTML gives the sign and the colour of a verdict.
type Status struct {
	Text string
	Like identities.Verdict
}

// A Link leads to another file of the report, or to "#anchor".
type Link struct{ Text, Target string }

// Math is a formula. HTML highlights the nodes in Marked.
type Math struct {
	Expr   *exprtree.Expr
	Marked []*exprtree.Expr
}

// An Aside is the lesser part of a cell. HTML sets it on a line of its own, and Markdown after its Lead.
type Aside struct {
	Lead  string
	Parts Paragraph
}

func (Aside) inline()  {}
func (Text) inline()   {}
func (Strong) inline() {}
func (Code) inline()   {}
func (Badge) inline()  {}
func (Status) inline() {}
func (Link) inline()   {}
func (Math) inline()   {}

// Formula returns e as Math, with some of its nodes marked.
func Formula(e *exprtree.Expr, marked ...*exprtree.Expr) Math { return Math{e, marked} }

// joinsFormulas reports whether the part of a line at an index is a relation between two formulas.
func joinsFormulas(parts []Inline, i int) bool {
	if i < 1 || i+1 >= len(parts) {
		return false
	}
	mark, _ := parts[i].(Text)
	_, isAfter := parts[i-1].(Math)
	_, isBefore := parts[i+1].(Math)
	return isAfter && isBefore && typeset.Relation(string(mark)) != ""
}

// Words returns a paragraph of plain text.
func Words(text string) Paragraph { return Paragraph{Text(text)} }

// Row returns a row of cells of plain text.
func Row(cells ...string) []Paragraph {
	row := make([]Paragraph, len(cells))
	for i, cell := range cells {
		row[i] = Words(cell)
	}
	return row
}
