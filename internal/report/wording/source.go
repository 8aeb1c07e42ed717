package wording

// Repairs, put into the text that the author wrote.

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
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
	edits := differences(v.Reading, repair.Formula)
	if len(edits) > maxSplices {
		return notation(repair.Formula)
	}
	slices.SortFunc(edits, func(a, b identities.Edit) int { return b.Before.Span().Start - a.Before.Span().Start })
	texts, end := []string{v.Formula}, len(v.Formula)
	for _, edit := range edits {
		span, fills := edit.Before.Span(), []string{""}
		if span.End > end {
			return notation(repair.Formula)
		}
		if edit.After != nil {
			after := notation(edit.After)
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

// differences returns the smallest nodes in which two trees differ. A repair's own edits may name larger ones, for the reader's sake.
func differences(before, after *exprtree.Expr) (edits []identities.Edit) {
	if before.Same(after) {
		return nil
	}
	if before.Op() == exprtree.Add || before.Op() == exprtree.Mul {
		for i, arg := range before.Args() {
			if exprtree.Join(before.Op(), slices.Delete(slices.Clone(before.Args()), i, i+1)...).Same(after) {
				return []identities.Edit{{Before: arg}}
			}
		}
	}
	if before.Op() != after.Op() || before.Name() != after.Name() || len(before.Args()) != len(after.Args()) || len(before.Args()) == 0 {
		return []identities.Edit{{Before: before, After: after}}
	}
	for i, arg := range before.Args() {
		edits = append(edits, differences(arg, after.Arg(i))...)
	}
	return edits
}
