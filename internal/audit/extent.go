package audit

import (
	"fmt"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/token"
)

// This file finds where a step stands in its file, and the formulas that have no step to speak for them.

// extent returns the least span that holds the tokens and another span. A macro may have put its arguments in any order.
func extent(span exprtree.Span, tokens []token.Token) exprtree.Span {
	for _, t := range tokens {
		span.Start, span.End = min(span.Start, t.Span.Start), max(span.End, t.Span.End)
	}
	return span
}

// written returns the source of some tokens of a formula.
func written(f document.Formula, tokens []token.Token) string {
	if len(tokens) == 0 {
		return ""
	}
	text, span := f.Source.Text(), balancedSpan(f, extent(tokens[0].Span, tokens))
	return text[span.Start:span.End]
}

// balancedSpan widens a span over what belongs to its first and last tokens, and has left none: \left, \mathrm{…}, the name after \end.
func balancedSpan(f document.Formula, span exprtree.Span) exprtree.Span {
	text := f.Source.Text()
	end := min(span.End, len(text))
	start := min(span.Start, end)
	if strings.HasSuffix(text[start:end], `\end`) {
		end += strings.IndexByte(text[end:], '}') + 1
	}
	if lastCommand(text[start:end]) != "" {
		end += argumentsLength(text[end:max(end, min(f.Span.End, len(text)))])
	}
	unopened, unclosed := unmatchedBraces(text[start:end])
	for ; unclosed > 0 && strings.HasPrefix(text[end:], "}"); unclosed-- {
		end++
	}
	for ; unopened > 0 && strings.HasSuffix(text[:start], "{"); unopened-- {
		start -= 1 + len(lastCommand(text[:start-1]))
	}
	if size := lastCommand(text[:start]); size == `\left` || strings.HasPrefix(strings.ToLower(size), `\big`) {
		start -= len(size)
	}
	return exprtree.Span{Start: start, End: end}
}

// argumentsLength returns the length of the groups with which a text starts, up to one that holds an "=".
func argumentsLength(text string) (length int) {
	for i, depth := 0, 0; i < len(text) && text[i] != '=' && (depth > 0 || text[i] == '{'); i++ {
		switch text[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				length = i + 1
			}
		}
	}
	return length
}

func unmatchedBraces(text string) (unopened, unclosed int) {
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case text[i] == '{':
			unclosed++
		case text[i] == '}' && unclosed > 0:
			unclosed--
		case text[i] == '}':
			unopened++
		}
	}
	return unopened, unclosed
}

// lastCommand returns the control word with which a text ends, or "".
func lastCommand(text string) string {
	rest := strings.TrimRightFunc(text, unicode.IsLetter)
	if len(rest) == len(text) || !strings.HasSuffix(rest, `\`) {
		return ""
	}
	return text[len(rest)-1:]
}

// newStep returns the step at a relation between two members of a formula. The left one has no tokens if the formula starts with the relation.
func newStep(f document.Formula, formula int, left []token.Token, relation token.Token, right []token.Token) *Step {
	at, span := relation.Span.Start, balancedSpan(f, extent(extent(relation.Span, left), right))
	return &Step{
		Place: f.Source.Place(at), Start: f.Source.Place(span.Start), End: f.Source.Place(span.End),
		Label: labelAt(f, at), Number: f.NumberAt(at), order: [2]int{formula, at},
	}
}

// source returns the step as it is written, if a side of it could not be read.
func (l *link) source() string {
	left, right := l.run.members[l.index], l.run.members[l.index+1]
	if left.Expr != nil && right.Expr != nil && l.Left != nil && l.Right != nil {
		return ""
	}
	if left.written == right.written && len(left.Tokens) > 0 && len(right.Tokens) > 0 && left.Tokens[0].Span == right.Tokens[0].Span { // one macro holds both
		return left.written
	}
	sign := " " + l.sign.Mark() + " "
	if l.defines {
		sign = " := "
	}
	return left.written + sign + right.written
}

// passedOver returns a notice for each formula in which a step may hide, though none was found.
func (a *auditor) passedOver() (notices []document.Notice) {
	judged, noticed := map[int]bool{}, map[document.Place]bool{}
	for _, l := range a.links {
		judged[l.at.Formula] = true
	}
	for _, n := range a.doc.Notices {
		if !n.Remark {
			noticed[document.Place{File: n.Place.File, Line: n.Place.Line}] = true
		}
	}
	for i, f := range a.doc.Formulas {
		if judged[i] {
			continue
		}
		err := f.Err
		if macro := hidesEquation(f.Tokens); err == nil && macro != "" {
			err = fmt.Errorf(`its "=" stands in an argument of \%s`, macro)
		}
		if err == nil {
			continue
		}
		if at := f.Source.Place(f.Span.Start); !noticed[document.Place{File: at.File, Line: at.Line}] {
			notices = append(notices, document.Notice{Place: at, Message: "this formula is not read: " + err.Error()})
		}
	}
	return notices
}

// hidesEquation returns a command, outside all brackets, that has an equation as an argument, or "".
func hidesEquation(tokens []token.Token) string {
	command := ""
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if !t.Opens() {
			if command = ""; t.Kind == token.Command {
				command = t.Text
			}
			continue
		}
		end := token.Matching(tokens, i)
		if end < i {
			break
		}
		for inner := range token.Outermost(tokens[i+1 : end]) {
			if command != "" && t.Is("{") && inner.Is("=") {
				return command
			}
		}
		i = end
	}
	return ""
}
