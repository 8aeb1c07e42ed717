package markdown

import (
	"regexp"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"

	"example.org/verify/internal/document"
)

// This file hands on the words between formulas, with their references.

// markup finds the references of LaTeX, bookdown, MyST, d2l-book and Quarto, and links within the page, each with
// the label as its only group. With no group, it finds what is not prose: other links' targets, code, tags and attributes.
var markup = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(strings.Join([]string{
		`\\(?:eq|c|C|auto)?ref\{([^{}\s]+)\}`, `\\@ref\(([^()\s]+)\)`, "[{:](?:eq|eqref|ref|numref|prf:ref)[}:]`([^`\\s]+)`",
		`@((?:eq|thm|lem|cor|prp|def|exm|exr)[-:][\w:-]*\w)`, `\]\(#([^()\s]+)\)`,
		`\]\([^()\s]*\)`, "`[^`\n]*`", `</?\w[^<>\n]*>`, `\{[#.][^{}\n]*\}`, `&\w+;`, `\\[A-Za-z]+`,
	}, "|"))
})

// paragraph reads a block of text.
func (m *reader) paragraph(node ast.Node) {
	span := extent(node)
	m.said = max(m.said, span.Start)
	m.children(node)
	m.sayUpTo(span.End)
	m.tex.SetScope(m.scope)
	m.tex.Say(document.ParagraphEnd, "", m.source, span.End)
}

// sayUpTo hands on the words that stand before an offset.
func (m *reader) sayUpTo(end int) {
	if m.said >= end {
		return
	}
	m.tex.SetScope(m.scope)
	text, at := m.text[m.said:end], 0
	if strings.ContainsAny(text, "\\`@]<{&") {
		for _, match := range markup().FindAllStringSubmatchIndex(text, -1) {
			m.tex.Say(document.Words, text[at:match[0]], m.source, m.said+at)
			for group := 2; group < len(match); group += 2 {
				if match[group] >= 0 {
					m.tex.Say(document.Reference, text[match[group]:match[group+1]], m.source, m.said+match[0])
				}
			}
			at = match[1]
		}
	}
	m.tex.Say(document.Words, text[at:], m.source, m.said+at)
	m.said = end
}

// isReference reports whether a command in the prose refers to a label.
func (m *reader) isReference(at int) bool {
	name, _, _ := strings.Cut(m.text[at:min(len(m.text), at+len(`\autoref{`))], "{")
	return strings.HasSuffix(name, "ref") || strings.HasPrefix(name, `\@ref`)
}
