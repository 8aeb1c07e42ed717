package wording

// Repairs, put into the text that the author wrote.

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/edit"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/typeset"
)

// maxSplices bounds the places at which a text is changed, since each has several spellings to try.
const maxSplices = 3

// SourceNotation returns the notation in which a variant was given.
func SourceNotation(v identities.Judgement) Notation {
	if parser.IsLaTeX(v.Formula) {
		return typeset.LaTeX
	}
	return (*exprtree.Expr).String
}

// MendedSource returns a variant's own text with a repair put in, so that all else stays as its
// author wrote it. The text must read back as the mended formula; failing that, that formula is printed.
func MendedSource(v identities.Judgement, repair identities.Repair) string {
	notation := SourceNotation(v)
	edits := edit.Differences(v.Reading, repair.Formula)
	if len(edits) > maxSplices {
		return notation(repair.Formula)
	}
	slices.SortFunc(edits, func(a, b edit.Difference) int { return b.Before.Span().Start - a.Before.Span().Start })
	texts, end := []string{v.Formula}, len(v.Formula)
	for _, change := range edits {
		span, fills := change.Before.Span(), []string{""}
		if span.End > end {
			return notation(repair.Formula)
		}
		if change.After != nil {
			after := notation(change.After)
			fills = []string{after, "+" + after, "{" + after + "}", "(" + after + ")"}
		}
		var next []string
		for _, text := range texts {
			head, tail := text[:span.Start], text[span.End:]
			for _, fill := range fills {
				next = append(next, head+fill+tail, strings.TrimSuffix(strings.TrimRight(head, " "), "+")+fill+tail)
			}
		}
		texts, end = next, span.Start
	}
	for _, text := range texts {
		if r, err := parser.Parse(text, parser.Options{}); err == nil && r.Expr.Same(repair.Formula) {
			return text
		}
	}
	return notation(repair.Formula)
}
