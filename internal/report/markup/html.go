package markup

import (
	_ "embed" // the style sheet and the script
	"fmt"
	"html"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/syntax/typeset"
)

var (
	//go:embed page.css
	styleSheet string
	//go:embed print.js
	printScript string
)

// HTML returns the document as one file that needs no network. The filter by
// verdict is plain CSS, so it works where a mail program strips scripts.
func (d Document) HTML() []byte {
	body := markup{counts: map[identities.Verdict]int{}}
	body.blocks(d.Blocks)
	title := text(d.Title)
	return []byte(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>` + title + "</title>\n<style>\n" + styleSheet + "</style>\n</head>\n<body>\n<main>\n<h1>" + title + "</h1>\n" +
		body.filter() + body.String() + "</main>\n<script>\n" + printScript + "</script>\n</body>\n</html>\n")
}

type markup struct {
	strings.Builder
	counts map[identities.Verdict]int // the Judged blocks
}

func text(s string) string { return html.EscapeString(terminal.Clean(s)) }

// filter returns a check box for each verdict in the document.
func (m *markup) filter() string {
	if len(m.counts) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString(`<fieldset class="filter"><legend>Show</legend>` + "\n")
	for _, v := range []identities.Verdict{identities.Refuted, identities.Undecided, identities.Checked, identities.Proved, identities.Given} {
		if m.counts[v] > 0 {
			fmt.Fprintf(&b, `<label><input type="checkbox" id="show-%s" checked> %s</label>`+"\n", v, badge(v))
		}
	}
	return b.String() + "</fieldset>\n"
}

// badge gives a verdict a word and a sign, so that colour is never all there is.
func badge(v identities.Verdict) string {
	sign := [...]string{identities.Undecided: "?", identities.Proved: "✓", identities.Checked: "≈", identities.Refuted: "✗", identities.Given: "•"}[v]
	return fmt.Sprintf(`<span class="badge %s"><span aria-hidden="true">%s</span> %[1]s</span>`, v, sign)
}

func (m *markup) blocks(blocks []Block) {
	for _, b := range blocks {
		m.block(b)
	}
}

// wrap writes blocks between two tags.
func (m *markup) wrap(open string, blocks []Block, closer string) {
	m.WriteString(open + "\n")
	m.blocks(blocks)
	m.WriteString(closer + "\n")
}

func (m *markup) block(b Block) {
	switch b := b.(type) {
	case Heading:
		id := ""
		if b.Anchor != "" {
			id = ` id="` + text(b.Anchor) + `"`
		}
		fmt.Fprintf(m, "<h%d%s>%s</h%[1]d>\n", b.Level, id, text(b.Text))
	case Paragraph:
		m.line("<p>", b, "</p>\n")
	case Display:
		m.line(`<div class="display">`, b, "</div>\n")
	case Listing:
		m.WriteString("<pre>" + html.EscapeString(terminal.CleanLines(string(b))) + "</pre>\n")
	case List:
		m.list(b)
	case Table:
		m.table(b)
	case Details:
		m.wrap("<details><summary>"+text(b.Summary)+"</summary>", b.Blocks, "</details>")
	case Figure:
		m.WriteString("<figure>\n" + string(b.SVG) + "<figcaption>" + text(b.Caption) + "</figcaption></figure>\n")
	case Judged:
		m.counts[b.Verdict]++
		m.wrap(`<section class="judged `+b.Verdict.String()+`">`, b.Blocks, "</section>")
	case Beside:
		m.WriteString(`<div class="beside">` + "\n")
		for _, column := range b {
			m.wrap("<div>", column, "</div>")
		}
		m.WriteString("</div>\n")
	}
}

func (m *markup) list(l List) {
	tag := "ul"
	if l.Ordered {
		tag = "ol"
	}
	m.WriteString("<" + tag + ">\n")
	for _, item := range l.Items {
		m.line("<li>", item, "</li>\n")
	}
	m.WriteString("</" + tag + ">\n")
}

func (m *markup) table(t Table) {
	m.WriteString(`<div class="scroll"><table>` + "\n<thead><tr>")
	for _, cell := range t.Head {
		m.line(`<th scope="col">`, cell, "</th>")
	}
	m.WriteString("</tr></thead>\n<tbody>\n")
	for _, row := range t.Rows {
		m.WriteString("<tr>")
		for _, cell := range row {
			m.line("<td>", cell, "</td>")
		}
		m.WriteString("</tr>\n")
	}
	m.WriteString("</tbody></table></div>\n")
}

func (m *markup) line(open string, parts []Inline, closer string) {
	m.WriteString(open)
	for _, part := range parts {
		switch part := part.(type) {
		case Text:
			m.WriteString(text(string(part)))
		case Strong:
			m.WriteString("<strong>" + text(string(part)) + "</strong>")
		case Code:
			m.WriteString("<code>" + text(string(part)) + "</code>")
		case Badge:
			m.WriteString(badge(identities.Verdict(part)))
		case Link:
			m.WriteString(`<a href="` + text(address(part.Target)) + `">` + text(part.Text) + "</a>")
		case Math:
			m.WriteString(typeset.MathML(part.Expr, part.Marked...))
		}
	}
	m.WriteString(closer)
}
