package markup

import (
	"bufio"
	"bytes"
	_ "embed" // the style sheet and the script
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/syntax/typeset"
)

var (
	//go:embed page.css
	styleSheet string
	//go:embed print.js
	printScript string
)

// HTML returns the document as one file that needs no network.
func (d Document) HTML() []byte {
	var b bytes.Buffer
	_ = d.WriteHTML(&b) // a buffer takes all
	return b.Bytes()
}

// WriteHTML writes what HTML returns.
func (d Document) WriteHTML(w io.Writer) error {
	m, title := markup{bufio.NewWriter(w)}, text(d.Title)
	m.put(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>` + title + "</title>\n<style>\n" + styleSheet + "</style>\n</head>\n<body>\n<main>\n<h1>" + title + "</h1>\n")
	m.blocks(d.Blocks)
	m.put("</main>\n<script>\n" + printScript + "</script>\n</body>\n</html>\n")
	return m.out.Flush()
}

type markup struct{ out *bufio.Writer }

func (m *markup) put(html string) { _, _ = m.out.WriteString(html) } // Flush returns the error

func text(s string) string { return html.EscapeString(terminal.Clean(s)) }

// filter writes a check box for each verdict. It is plain CSS, so it works where a mail program strips scripts.
func (m *markup) filter(f Filter) {
	if len(f) < 2 { // there is nothing to choose
		return
	}
	m.put(`<fieldset class="filter"><legend>Show</legend>` + "\n")
	for _, v := range []identities.Verdict{identities.Refuted, identities.Undecided, identities.Checked, identities.Proved, identities.Given} {
		if slices.Contains(f, v) {
			m.put(fmt.Sprintf(`<label><input type="checkbox" id="show-%s" checked> %s</label>`+"\n", v, badge("badge", v, v.String())))
		}
	}
	m.put("</fieldset>\n")
}

// badge gives a verdict a word and a sign, so that colour is never all there is.
func badge(class string, v identities.Verdict, word string) string {
	sign := [...]string{identities.Undecided: "?", identities.Proved: "✓", identities.Checked: "≈", identities.Refuted: "✗", identities.Given: "•"}[v]
	return fmt.Sprintf(`<span class="%s %s"><span aria-hidden="true">%s</span> %s</span>`, class, v, sign, text(word))
}

func (m *markup) blocks(blocks []Block) {
	for _, b := range blocks {
		m.block(b)
	}
}

// wrap writes blocks between two tags.
func (m *markup) wrap(open string, blocks []Block, closer string) {
	m.put(open + "\n")
	m.blocks(blocks)
	m.put(closer + "\n")
}

func (m *markup) block(b Block) {
	switch b := b.(type) {
	case Heading:
		id := ""
		if b.Anchor != "" {
			id = ` id="` + text(b.Anchor) + `"`
		}
		m.put(fmt.Sprintf("<h%d%s>%s</h%[1]d>\n", b.Level, id, text(b.Text)))
	case Paragraph:
		m.line("<p>", b, "</p>\n")
	case Display:
		m.line(`<div class="display">`, b, "</div>\n")
	case Listing:
		m.put("<pre>" + html.EscapeString(terminal.CleanLines(string(b))) + "</pre>\n")
	case List:
		m.list(b)
	case Table:
		m.table(b)
	case Details:
		m.wrap("<details><summary>"+text(b.Summary)+"</summary>", b.Blocks, "</details>")
	case Figure:
		m.put("<figure>\n" + string(b.SVG) + "<figcaption>" + text(b.Caption) + "</figcaption></figure>\n")
	case Judged:
		m.wrap(`<section class="judged `+b.Verdict.String()+`">`, b.Blocks, "</section>")
	case Filter:
		m.filter(b)
	case Stream:
		for inner := range b {
			m.block(inner)
		}
	case Beside:
		m.put(`<div class="beside">` + "\n")
		for _, column := range b {
			m.wrap("<div>", column, "</div>")
		}
		m.put("</div>\n")
	}
}

func (m *markup) list(l List) {
	tag := "ul"
	if l.Ordered {
		tag = "ol"
	}
	m.put("<" + tag + ">\n")
	for _, item := range l.Items {
		m.line("<li>", item, "</li>\n")
	}
	m.put("</" + tag + ">\n")
}

func (m *markup) table(t Table) {
	class := "scroll"
	if t.Stacks {
		class += " stacks"
	}
	m.put(`<div class="` + class + `"><table>` + "\n<thead><tr>")
	for _, cell := range t.Head {
		m.line(`<th scope="col">`, cell, "</th>")
	}
	m.put("</tr></thead>\n<tbody>\n")
	for _, row := range t.Rows {
		m.put("<tr>")
		for i, cell := range row {
			open := "<td>"
			if t.Stacks && len(t.Head[i]) > 0 {
				heading, _ := t.Head[i][0].(Text)
				open = `<td data-heading="` + text(string(heading)) + `">`
			}
			m.line(open, cell, "</td>")
		}
		m.put("</tr>\n")
	}
	m.put("</tbody></table></div>\n")
}

func (m *markup) line(open string, parts []Inline, closer string) {
	m.put(open)
	for i, part := range parts {
		switch part := part.(type) {
		case Aside:
			m.line("<small>", part.Parts, "</small>")
		case Text:
			if joinsFormulas(parts, i) {
				m.put(` <math><mo lspace="0" rspace="0">` + text(strings.TrimSpace(string(part))) + "</mo></math> ")
			} else {
				m.put(text(string(part)))
			}
		case Strong:
			m.put("<strong>" + text(string(part)) + "</strong>")
		case Code:
			m.put("<code>" + text(string(part)) + "</code>")
		case Badge:
			m.put(badge("badge", identities.Verdict(part), identities.Verdict(part).String()))
		case Status:
			m.put(badge("status", part.Like, part.Text))
		case Link:
			m.put(`<a href="` + text(address(part.Target)) + `">` + text(part.Text) + "</a>")
		case Math:
			m.math(part)
		}
	}
	m.put(closer)
}

// math writes a formula. A line may break in a long one only.
func (m *markup) math(f Math) {
	const short = 12 // nodes
	set := typeset.MathML(f.Expr, f.Marked...)
	if strings.Contains(set, "<wbr>") && inspect.Size(f.Expr) <= short {
		set = `<span class="whole">` + strings.ReplaceAll(set, "<wbr>", "") + "</span>"
	}
	m.put(set)
}
