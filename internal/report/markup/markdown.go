package markup

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"iter"
	"net/url"
	"strings"
	"unicode"

	"example.org/verify/identities"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/syntax/typeset"
)

// Markdown returns the document in GitHub's Markdown.
//
// Mathematics is written as $`…`$ and in math fences, the two forms in which
// Markdown leaves _, * and \ alone.
func (d Document) Markdown() []byte {
	var b bytes.Buffer
	_ = d.WriteMarkdown(&b) // a buffer takes all
	return b.Bytes()
}

// WriteMarkdown writes what Markdown returns.
func (d Document) WriteMarkdown(w io.Writer) error {
	_, err := io.WriteString(w, "# "+escape(d.Title)+"\n")
	for b := range flatten(d.Blocks) {
		if err != nil {
			break
		}
		_, err = io.WriteString(w, strings.ReplaceAll(render(b).String(), pageMark, ""))
	}
	return err
}

// flatten yields blocks, and in place of a stream those that it makes.
func flatten(blocks []Block) iter.Seq[Block] {
	return func(yield func(Block) bool) {
		for _, b := range blocks {
			if s, ok := b.(Stream); !ok && !yield(b) {
				return
			} else if ok {
				for inner := range s {
					if !yield(inner) {
						return
					}
				}
			}
		}
	}
}

// pageMark stands before the "#" of a link, where the file that has its anchor goes. No cleaned text holds it.
const pageMark = "\x00"

type markdown struct {
	strings.Builder
	folded  int // how many Details are open
	cost    int // of its formulas, against GitHub's budget
	anchors []string
}

func render(b Block) *markdown {
	var m markdown
	m.block(b)
	return &m
}

// math counts a formula, and returns it.
func (m *markdown) math(latex string) string {
	m.cost += 1 + strings.Count(latex, "{")
	return latex
}

func (m *markdown) blocks(blocks []Block) {
	for _, b := range blocks {
		m.block(b)
	}
}

// put writes one block, after an empty line.
func (m *markdown) put(lines ...string) {
	m.WriteByte('\n')
	for _, line := range lines {
		m.WriteString(line)
		m.WriteByte('\n')
	}
}

func (m *markdown) block(b Block) {
	switch b := b.(type) {
	case Heading:
		if b.Anchor != "" {
			m.anchors = append(m.anchors, b.Anchor)
			m.put(`<a name="` + text(b.Anchor) + `"></a>`)
		}
		m.put(strings.Repeat("#", b.Level) + " " + escape(b.Text))
	case Paragraph:
		m.put(opening(m.line(b)))
	case Display:
		if m.folded > 0 { // GitHub shows a math fence inside <details> as code
			m.put("$`\\displaystyle " + m.math(latex(b)) + "`$")
		} else {
			m.put("```math", m.math(latex(b)), "```")
		}
	case Listing:
		text := terminal.CleanLines(strings.TrimRight(string(b), "\n"))
		fence := ticks(text, 3)
		m.put(fence+"text", text, fence)
	case List:
		m.list(b)
	case Table:
		m.table(b)
	case Details:
		m.put("<details>", "<summary>"+strings.ReplaceAll(html.EscapeString(terminal.Clean(b.Summary)), "$", "<span>$</span>")+"</summary>")
		m.folded++
		m.blocks(b.Blocks)
		m.folded--
		m.put("</details>")
	case Figure:
		m.put("![" + escape(b.Caption) + "](" + address(b.File) + ")")
		m.put(opening(escape(b.Caption)))
	case Judged:
		m.blocks(b.Blocks)
	case Stream:
		for inner := range b {
			m.block(inner)
		}
	case Beside:
		for _, column := range b {
			m.blocks(column)
		}
	}
}

func (m *markdown) list(l List) {
	var lines []string
	for i, item := range l.Items {
		bullet := "- "
		if l.Ordered {
			bullet = fmt.Sprintf("%d. ", i+1)
		}
		lines = append(lines, bullet+opening(m.line(item)))
	}
	if len(lines) > 0 {
		m.put(lines...)
	}
}

func (m *markdown) table(t Table) {
	row := func(cells []Paragraph) string {
		var b strings.Builder
		for _, cell := range cells {
			b.WriteString("| " + strings.ReplaceAll(m.line(cell), "|", `\|`) + " ")
		}
		return b.String() + "|"
	}
	lines := []string{row(t.Head), strings.Repeat("|---", len(t.Head)) + "|"}
	for _, cells := range t.Rows {
		lines = append(lines, row(cells))
	}
	m.put(lines...)
}

func (m *markdown) line(parts []Inline) string {
	var b strings.Builder
	for i := 0; i < len(parts); i++ {
		switch part := parts[i].(type) {
		case Aside:
			b.WriteString(escape(part.Lead) + m.line(part.Parts))
		case Text:
			b.WriteString(escape(string(part)))
		case Strong:
			b.WriteString("**" + escape(string(part)) + "**")
		case Badge:
			b.WriteString("**" + identities.Verdict(part).String() + "**")
		case Status:
			b.WriteString("**" + escape(part.Text) + "**")
		case Code:
			b.WriteString(code(string(part)))
		case Link:
			target := address(part.Target)
			if strings.HasPrefix(target, "#") {
				target = pageMark + target
			}
			b.WriteString("[" + escape(part.Text) + "](" + target + ")")
		case Math:
			first := i
			for joinsFormulas(parts, i+1) {
				i += 2
			}
			b.WriteString("$`" + m.math(latex(parts[first:i+1])) + "`$")
		}
	}
	return b.String()
}

// latex returns a display as one formula.
func latex(d Display) string {
	var b strings.Builder
	for _, part := range d {
		switch part := part.(type) {
		case Math:
			b.WriteString(typeset.LaTeX(part.Expr))
		case Text:
			b.WriteString(connective(string(part)))
		}
	}
	return b.String()
}

// connective returns the text between two formulas as LaTeX.
func connective(text string) string {
	if relation := typeset.Relation(text); relation != "" {
		return " " + relation + " "
	}
	if strings.Trim(text, " =+-<>,.:()≠≈≤≥−→⇒∼") == "" {
		return strings.NewReplacer("≠", `\ne `, "≈", `\approx `, "≤", `\le `, "≥", `\ge `, "−", "-", "→", `\to `, "⇒", `\Rightarrow `, "∼", `\sim `).Replace(text)
	}
	return `\text{` + strings.Map(func(r rune) rune {
		if strings.ContainsRune("\\{}$&#%_^~`<>", r) {
			return ' '
		}
		return r
	}, terminal.Clean(text)) + "}"
}

// escape keeps text from being read as Markdown, HTML or mathematics.
func escape(text string) string {
	var b strings.Builder
	for _, r := range terminal.Clean(text) {
		if strings.ContainsRune("\\`*_[]<>&$~#", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// opening keeps the start of a line from being read as a list, a rule or indented code.
func opening(line string) string {
	line = strings.TrimLeft(line, " ")
	rest := strings.TrimLeftFunc(line, unicode.IsDigit)
	digits := len(line) - len(rest)
	numbered := digits > 0 && (strings.HasPrefix(rest+" ", ". ") || strings.HasPrefix(rest+" ", ") "))
	if numbered || line != "" && strings.ContainsRune("-+=:", rune(line[0])) {
		return line[:digits] + `\` + rest
	}
	return line
}

// ticks returns a run of at least so many backticks that text does not hold.
func ticks(text string, least int) string {
	longest, run := least-1, 0
	for i := range len(text) {
		if run++; text[i] != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return strings.Repeat("`", longest+1)
}

func code(text string) string {
	if text = terminal.Clean(text); text == "" {
		return ""
	}
	fence := ticks(text, 1)
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}

// address returns a relative link that has no scheme, whatever the target holds.
func address(target string) string {
	if anchor, ok := strings.CutPrefix(target, "#"); ok {
		return "#" + url.PathEscape(anchor)
	}
	return strings.NewReplacer(":", "%3A", "&", "%26", "$", "%24").Replace(url.PathEscape(target))
}
