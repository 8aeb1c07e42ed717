package audit

import (
	"strings"
)

// What stands around a step on the page may show that a value is not meant for it.

// describesFigure reports whether a link gives a number in a caption, and the step stands outside that.
func (j *judge) describesFigure(l *link) bool {
	if l.right.Expr == nil || !isLiteral(l.right.Expr) {
		return false
	}
	caption := j.captionOf(l.at.Formula)
	return caption >= 0 && caption != j.captionOf(j.at.Formula)
}

// captionOf returns the offset of the \caption that a formula stands in, or −1.
func (a *auditor) captionOf(formula int) int {
	const longest = 2000 // bytes
	f := a.doc.Formulas[formula]
	text := f.Source.Text()
	end := min(f.Span.Start, len(text))
	start := max(end-longest, 0)
	at := strings.LastIndex(text[start:end], `\caption`)
	if at < 0 {
		return -1
	}
	depth := 0
	for _, c := range text[start+at : end] {
		switch c {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return -1
			}
		}
	}
	return start + at
}
