package typeset

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/vocabulary"
)

// LaTeX returns e as LaTeX, in the macros that GitHub renders. Parse reads it back.
func LaTeX(e *exprtree.Expr) string { return typesetter{notation: latex{}}.set(e) }

// LaTeXAround is LaTeX for a formula of which some parts are to stay as their author wrote them. For any other part, written returns "".
func LaTeXAround(e *exprtree.Expr, written func(*exprtree.Expr) string) string {
	return typesetter{notation: latex{}, written: written}.set(e)
}

// Relation returns the LaTeX of a relation between spaces, such as " ≤ ", or "" for any other text.
func Relation(text string) string {
	for _, s := range [...]sign{{"=", " = "}, {"<", " < "}, {">", " > "}, {`\le`, " ≤ "}, {`\ge`, " ≥ "}, {`\ne`, " ≠ "}, {`\approx`, " ≈ "}, {`\sim`, " ∼ "}} {
		if s.unicode == text {
			return s.tex
		}
	}
	return ""
}

type latex struct{}

func (latex) number(text string) string { return text }

func (latex) letter(name string) string {
	switch {
	case len(name) == 1:
		return name
	case vocabulary.GreekLetter(name) != 0:
		return `\` + name
	}
	return `\mathit{` + name + "}"
}

func (latex) accent(command, _, base string) string { return `\` + command + "{" + base + "}" }

func (latex) upright(word string) string {
	if vocabulary.IsOperator(word) {
		return `\` + word
	}
	return `\mathrm{` + strings.ReplaceAll(word, "_", `\_`) + "}"
}

// text keeps words as text: each character that TeX would act on becomes one that looks like it.
func (latex) text(words string) string {
	const active, inert = "\\{}$&#%_^~`|<>", "∖❴❵＄＆＃％＿ˆ∼ˋ∣‹›"
	return `\text{` + strings.Map(func(r rune) rune {
		if i := strings.IndexRune(active, r); i >= 0 {
			return []rune(inert)[i]
		}
		return max(r, ' ')
	}, words) + "}"
}

func (latex) mark(s sign) string { return s.tex }

// row puts a space after a control word that a letter follows.
func (latex) row(pieces ...string) string {
	var b strings.Builder
	for _, piece := range pieces {
		word := strings.TrimRightFunc(b.String(), func(r rune) bool { return r < 128 && vocabulary.IsLetter(byte(r)) })
		if len(word) < b.Len() && strings.HasSuffix(word, `\`) && piece != "" && (vocabulary.IsLetter(piece[0]) || vocabulary.IsDigit(piece[0])) {
			b.WriteByte(' ')
		}
		b.WriteString(piece)
	}
	return b.String()
}

func (l latex) fence(open, closer, inside string, tall bool) string {
	switch open {
	case "{":
		open, closer = `\lbrace`, `\rbrace`
	case "⌊":
		open, closer = `\lfloor`, `\rfloor`
	case "⌈":
		open, closer = `\lceil`, `\rceil`
	}
	// A bare | would end a cell of a Markdown table.
	open, closer = strings.ReplaceAll(open, "|", `\vert`), strings.ReplaceAll(closer, "|", `\vert`)
	if tall {
		open, closer = `\left`+open, `\right`+closer
	}
	return l.row(open, inside, closer)
}

func (latex) fraction(top, bottom string) string { return `\frac{` + top + "}{" + bottom + "}" }
func (latex) choose(top, bottom string) string   { return `\binom{` + top + "}{" + bottom + "}" }
func (latex) root(inside string) string          { return `\sqrt{` + inside + "}" }
func (latex) highlight(piece string) string      { return piece }

func (latex) scripts(base, sub, super string) string {
	if has := scriptsOf(base); sub != "" && strings.ContainsAny(has, "_'") || super != "" && strings.Contains(has, "^") {
		base = "{" + base + "}" // TeX takes one script of each kind
	}
	if sub != "" {
		base += "_{" + sub + "}"
	}
	if super != "" {
		base += "^{" + super + "}"
	}
	return base
}

// scriptsOf returns the marks of the scripts with which some LaTeX ends: _, ^ and '.
func scriptsOf(tex string) (marks string) {
	for depth, i := 0, len(tex)-1; i >= 0; i-- {
		switch c := tex[i]; {
		case c == '}':
			depth++
		case c == '{':
			depth--
		case depth > 0:
		case c == '_' || c == '^' || c == '\'':
			marks += string(c)
		default:
			return marks
		}
	}
	return marks
}

func (l latex) limits(operator, below, above string) string {
	return l.scripts(operator, below, above) + " "
}

func (latex) cases(rows [][2]string) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = row[0] + " & " + row[1]
	}
	return `\begin{cases} ` + strings.Join(lines, ` \cr `) + ` \end{cases}`
}
