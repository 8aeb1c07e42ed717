package audit

import (
	"errors"
	"slices"
	"strings"

	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
)

// What stands around a step on the page may show that its sides are not set equal, or that a value is not meant for it.

// around returns the tokens of the step's formula before and after a member.
func (j *judge) around(m *member) (before, after []token.Token) {
	all := j.doc.Formulas[j.at.Formula].Tokens
	if len(m.Tokens) == 0 {
		return nil, nil
	}
	first, last := slices.Index(all, m.Tokens[0]), slices.Index(all, m.Tokens[len(m.Tokens)-1])
	if first < 0 || last < first {
		return nil, nil
	}
	return all[:first], all[last+1:]
}

// joinsCells reports whether the left side is the last of several cells in a row, and the right side the first of several in the next.
func (w writing) joinsCells() bool {
	before, between := w.step.around(w.step.left)
	_, after := w.step.around(w.step.right)
	n := len(before)
	return n > 1 && before[n-1].Is("&") && before[n-2].IsAtom() && token.HasPrefix(between, token.NewRow) && token.HasPrefix(after, "&", "") && after[1].IsAtom()
}

// passedOver returns the members between the sides of the step, where an earlier one stands in for the left.
func (j *judge) passedOver() []*member {
	return j.run.members[slices.Index(j.run.members, j.left)+1 : j.index+1]
}

// mayBeTwoStatements reports whether an unknown macro stands between the sides where an arrow could.
func (w writing) mayBeTwoStatements() bool {
	return w.step.Against != 0 && slices.ContainsFunc(w.step.passedOver(), func(m *member) bool {
		stop, ok := errors.AsType[*parser.Error](m.err)
		if !ok || stop.Macro == "" {
			return false
		}
		at := slices.IndexFunc(m.Tokens, func(t token.Token) bool { return t.Calls(strings.TrimPrefix(stop.Macro, `\`)) })
		return at > 0 && at+1 < len(m.Tokens) && (m.Tokens[at-1].IsAtom() || m.Tokens[at-1].Closes()) && !m.Tokens[at+1].Is("{")
	})
}

// endsInContradiction reports whether the chain goes on to say that its end is not the step's left side.
func (w writing) endsInContradiction() bool {
	_, after := w.step.around(w.step.run.members[len(w.step.run.links)])
	return token.HasPrefix(after, "≠") && strings.TrimRight(token.Compact(after[1:]), ".,") == token.Compact(w.step.left.Tokens)
}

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
