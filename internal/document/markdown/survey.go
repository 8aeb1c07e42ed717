package markdown

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"example.org/verify/exprtree"
)

// This file answers what a site needs to know of a page that is not being audited.

// survey calls visit with each node of a file, parents first.
func survey(name, text string, visit func(ast.Node)) {
	_, start := FrontMatter(text)
	var walk func(ast.Node)
	walk = func(node ast.Node) {
		visit(node)
		for child := node.FirstChild(); child != nil; child = child.NextSibling() {
			walk(child)
		}
	}
	walk(newParse(text, dialectOf(name, Site{})).tree(text, exprtree.Span{Start: start, End: len(text)}))
}

// Chapters returns the titles of the headings of level 1, with their attributes.
func Chapters(name, text string) (titles []string) {
	survey(name, text, func(node ast.Node) {
		if h, ok := node.(*ast.Heading); ok && h.Level == 1 && h.Parent().Kind() == ast.KindDocument {
			titles = append(titles, text[extent(h).Start:extent(h).End])
		}
	})
	return titles
}

// Prose returns the text and formulas of a file, without its code and comments.
func Prose(name, text string) string {
	var prose strings.Builder
	survey(name, text, func(node ast.Node) {
		switch node := node.(type) {
		case *ast.Text:
			if node.Parent().Kind() != ast.KindCodeSpan {
				prose.WriteString(text[node.Segment.Start:node.Segment.Stop])
			}
			if node.SoftLineBreak() || node.HardLineBreak() {
				prose.WriteByte('\n')
			}
		case *claimed:
			if node.kind != comment && node.kind != verbatim {
				prose.WriteString(text[node.start:node.end])
			}
		case *block:
			if node.content == mathsContent {
				prose.WriteString("\n$$" + text[extent(node).Start:extent(node).End] + "$$\n")
			}
		case *ast.Paragraph, *ast.TextBlock, *ast.Heading:
			prose.WriteString("\n\n")
		}
	})
	return prose.String()
}

// A Script is a <script> element of a page, without its end tag.
type Script struct {
	Text string
	Line int
}

// Scripts returns the scripts that a page would run, and not those that it shows as code.
func Scripts(name, text string) (scripts []Script) {
	if !strings.Contains(text, "<script") {
		return nil
	}
	line, counted := 1, 0
	survey(name, text, func(node ast.Node) {
		if c, ok := node.(*claimed); ok && c.kind == verbatim && strings.HasPrefix(text[c.start:], "<script") {
			line, counted = line+strings.Count(text[counted:c.start], "\n"), c.start
			scripts = append(scripts, Script{text[c.start:c.inside.End], line})
		}
	})
	return scripts
}
