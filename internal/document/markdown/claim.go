package markdown

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/vocabulary"
)

// A claim is a stretch of a paragraph in which Markdown's own marks mean nothing.
type claim struct {
	kind       claimKind
	start, end int           // with its delimiters
	inside     exprtree.Span // without them
	layout     document.Layout
	label      string // that follows a display
	closer     string // that an unclosed claim lacks
}

type claimKind uint8

const (
	plainText claimKind = iota
	formula
	comment
	verbatim    // code, an address, or anything else that is not typeset as prose
	command     // a control word, which may start a definition
	unclosed    // an opening delimiter alone
	likelyPrice // between two dollar signs, and more like prose than like a formula
)

// A finder tells what a character of a paragraph starts. It remembers the searches that failed,
// so that all its searches together are linear in the text, as long as it is asked from left to right.
type finder struct {
	text       string
	absent     map[search]int // the offset up to which a closing mark is known not to stand
	formulaEnd int            // of the last formula
}

func newFinder(text string) *finder { return &finder{text: text, absent: map[search]int{}} }

// triggers are the characters at which a claim may start.
const triggers = `$\<{]:`

// claim returns what starts at an offset and ends by limit. It takes at least one byte.
func (f *finder) claim(at, limit int) claim {
	c := claim{start: at, end: at + 1}
	switch rest := f.text[at:limit]; {
	case strings.HasPrefix(rest, "$$"):
		c = f.doubleDollar(at, limit)
	case rest[0] == '$':
		c = f.dollar(at, limit)
	case rest[0] == '\\':
		c = f.backslash(at, limit)
	case rest[0] == '<' || rest[0] == '{':
		c = f.markup(at, limit)
	case strings.HasPrefix(rest, "://"), strings.HasPrefix(rest, "]("):
		c = f.address(at, limit)
	}
	if c.kind == formula {
		f.formulaEnd = c.end
	}
	return c
}

// between returns the claim that runs from an opening mark to what s finds, or else the opening mark as unclosed.
func (f *finder) between(kind claimKind, at, from, limit int, s search) claim {
	end := f.find(s, from, limit)
	if end < 0 {
		return claim{kind: unclosed, start: at, end: from, closer: s.closer}
	}
	return claim{kind: kind, start: at, end: end + len(s.closer), inside: exprtree.Span{Start: from, End: end}}
}

func (f *finder) doubleDollar(at, limit int) claim {
	if run := runLength(f.text[at:limit]); run > 2 && run != 4 && strings.TrimLeft(f.text[at+run:min(at+run+1, limit)], " \n,.)|") == "" {
		return claim{start: at, end: at + run} // a rating of prices
	}
	c := f.between(formula, at, at+2, limit, search{closer: "$$", reach: untilProse})
	if c.kind == formula && strings.Contains(f.text[at:c.end], "\n") && opensDisplay(f.text[:limit], c.inside.End) {
		return claim{kind: unclosed, start: at, end: at + 2, closer: "$$"}
	}
	return f.display(c, limit)
}

// opensDisplay reports whether the $$ at an offset stands as that of "so $$x$$" does.
func opensDisplay(text string, at int) bool {
	line := nearLine(text, at+2)
	return isSpace(text[at-1]) && line != "" && (isAlphanumeric(line[0]) || line[0] == '\\') && strings.Count(line, "$$")%2 == 1
}

// display makes a display of a formula, and takes in the label that follows it.
func (f *finder) display(c claim, limit int) claim {
	if c.kind == formula {
		label, length := trailingLabel(f.text[c.end:min(limit, c.end+near)])
		c.layout, c.label, c.end = document.Display, label, c.end+length
	}
	return c
}

func (f *finder) dollar(at, limit int) claim {
	text, sign := f.text[:limit], claim{start: at, end: at + 1}
	if at > 0 && at != f.formulaEnd && vocabulary.IsDigit(text[at-1]) && !strings.HasPrefix(text[at+1:], `\`) && !strings.HasPrefix(text[at+1:], "^") {
		return sign // as in 5$
	}
	if strings.HasPrefix(text[at:], "$`") { // GitHub's
		if c := f.between(formula, at, at+2, limit, search{closer: "`$"}); c.kind == formula && !isInlineCode(text[at+1:]) && !strings.Contains(text[at+2:c.inside.End], "`") {
			return c
		}
	}
	c := f.between(formula, at, at+1, limit, search{closer: "$"})
	if c.kind == unclosed {
		if !startsFormula(nearLine(text, at+1)) {
			return sign
		}
		return c
	}
	inside := text[c.inside.Start:c.inside.End]
	beforeAmount := c.end < limit && vocabulary.IsDigit(text[c.end]) && !strings.HasPrefix(inside, `\`)
	if beforeAmount || !looksLikeMaths(inside) {
		if startsFormula(inside) {
			sign.kind = likelyPrice
		}
		return sign
	}
	return c
}

func (f *finder) backslash(at, limit int) claim {
	text := f.text[:limit]
	for _, pair := range [...][2]string{{`\(`, `\)`}, {`\[`, `\]`}, {`\\(`, `\\)`}, {`\\[`, `\\]`}} { // some sites need them doubled
		if strings.HasPrefix(text[at:], pair[0]) {
			return f.bracket(at, at+len(pair[0]), limit, pair[1])
		}
	}
	end := at + 1
	for end < limit && vocabulary.IsLetter(text[end]) {
		end++
	}
	switch text[at+1 : end] {
	case "":
		return claim{start: at, end: min(at+2, limit)}
	case "begin":
		if name, _, ok := strings.Cut(nearLine(text, end), "}"); ok && strings.HasPrefix(name, "{") {
			return f.environment(name[1:], at, end+len(name)+1, limit)
		}
	}
	return claim{kind: command, start: at, end: end}
}

// bracket reads \( or \[, which CommonMark also has as the escapes of plain brackets.
func (f *finder) bracket(at, from, limit int, closer string) claim {
	escape, s := claim{start: at, end: from}, search{closer: closer}
	isDisplay := strings.HasSuffix(closer, "]")
	if isDisplay {
		s.reach = untilProse
	}
	c := f.between(formula, at, from, limit, s)
	rest := nearLine(f.text[:limit], from)
	if inside, _, _ := strings.Cut(rest, "]"); isDisplay && !strings.Contains(inside, "[") { // an opening bracket alone needs the escape
		rest = inside
	}
	switch {
	case c.kind == unclosed && !hasTeXMark(rest) && strings.TrimSpace(rest) != "":
		return escape
	case c.kind == formula && isBracketedProse(f.text[from:c.inside.End]):
		return escape
	case isDisplay:
		return f.display(c, limit)
	}
	return c
}

// environment reads an environment from its \begin at an offset. Its body starts at from.
func (f *finder) environment(name string, at, from, limit int) claim {
	s := search{closer: `\end{` + name + `}`, reach: untilFence}
	var layout document.Layout
	switch strings.TrimSuffix(name, "*") {
	case "equation", "align", "flalign", "gather", "eqnarray", "displaymath", "dmath":
		layout = document.Display
	case "alignat", "xalignat", "IEEEeqnarray", "empheq":
		layout, from = document.Display, pastArguments(f.text[:limit], from)
	case "multline":
		layout = document.Multline
	case "math":
		layout = document.Inline
	case "aligned", "alignedat", "gathered", "split", "cases", "array", "matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix":
		s.nests = true // MathJax sets these with no delimiters around them
		c := f.between(formula, at, from, limit, s)
		c.inside, c.layout = exprtree.Span{Start: at, End: c.end}, document.Display
		if body := f.text[from:c.end]; strings.Count(body, "$") > 1 && !strings.Contains(body, `\text`) {
			return claim{start: at, end: from} // a table of text, with formulas in its cells
		}
		return c
	case "verbatim", "Verbatim", "lstlisting", "minted", "comment", "tikzpicture":
		return f.between(verbatim, at, from, limit, s)
	default:
		return claim{kind: command, start: at, end: from}
	}
	c := f.display(f.between(formula, at, from, limit, s), limit)
	c.layout = layout
	return c
}

// pastArguments returns the offset after an option and a group, as in [box=\fbox]{align} or {2}.
func pastArguments(text string, at int) int {
	for _, pair := range [...]string{"[]", "{}"} {
		if rest := nearLine(text, at); strings.HasPrefix(rest, pair[:1]) {
			at += strings.IndexByte(rest, pair[1]) + 1
		}
	}
	return at
}

// markups are the elements of HTML, and the tags of site generators, whose content is not Markdown.
var markups = [...]struct {
	opener, closer string
	kind           claimKind
	layout         document.Layout
	reach          reach
}{
	{"<!--", "-->", comment, 0, anywhere},
	{"{/*", "*/}", comment, 0, anywhere}, // MDX
	{"{% comment %}", "{% endcomment %}", comment, 0, anywhere},
	{"{% highlight", "{% endhighlight %}", verbatim, 0, anywhere},
	{"{{< highlight", "{{< /highlight >}}", verbatim, 0, anywhere},
	{"{{< katex >}}", "{{< /katex >}}", formula, document.Inline, untilFence},
	{"{{< katex display >}}", "{{< /katex >}}", formula, document.Display, untilFence},
	{`<script type="math/tex">`, "</script>", formula, document.Inline, untilFence},
	{`<script type="math/tex; mode=display">`, "</script>", formula, document.Display, untilFence},
	{"<script", "</script>", verbatim, 0, anywhere},
	{"<style", "</style>", verbatim, 0, anywhere},
	{"<pre", "</pre>", verbatim, 0, anywhere},
	{"<textarea", "</textarea>", verbatim, 0, anywhere},
	{"<code", "</code>", verbatim, 0, inParagraph},
}

func (f *finder) markup(at, limit int) claim {
	rest := f.text[at:limit]
	if strings.HasPrefix(rest, "<!-->") || strings.HasPrefix(rest, "<!--->") {
		return claim{start: at, end: at + len("<!--")}
	}
	for _, m := range markups {
		after, ok := strings.CutPrefix(rest, m.opener)
		if endsInName := isAlphanumeric(m.opener[len(m.opener)-1]); !ok || endsInName && after != "" && !isSpace(after[0]) && after[0] != '>' {
			continue
		}
		c := f.between(m.kind, at, at+len(m.opener), limit, search{closer: m.closer, reach: m.reach, literal: true})
		if c.layout = m.layout; c.kind == unclosed && m.kind == verbatim {
			break // the author speaks of the tag
		}
		return c
	}
	return f.role(at, limit)
}

// role reads MyST's {math}`…`.
func (f *finder) role(at, limit int) claim {
	const name = "{math}"
	if rest := f.text[at:limit]; strings.HasPrefix(rest, name+"`") {
		ticks := rest[len(name):][:min(runLength(rest[len(name):]), 3)]
		return f.between(formula, at, at+len(name)+len(ticks), limit, search{closer: ticks, literal: true})
	}
	return claim{start: at, end: at + 1}
}

// address reads the rest of a URL from its "://", or the destination of a link from its "](".
func (f *finder) address(at, limit int) claim {
	end := at + 2
	for end < limit && !isSpace(f.text[end]) && f.text[end] < 0x80 && !strings.ContainsRune("()<>[]{}|\"`\\", rune(f.text[end])) {
		end++
	}
	if title, ok := strings.CutPrefix(nearLine(f.text[:limit], end), ` "`); ok && f.text[at] == ']' && strings.Contains(title, `")`) {
		end += len(` "`) + strings.Index(title, `")`) + 1
	}
	if f.text[at] == ']' && (end == limit || f.text[end] != ')' || f.text[at+2] == '$') {
		return claim{start: at, end: at + 1}
	}
	return claim{kind: verbatim, start: at, end: end}
}
