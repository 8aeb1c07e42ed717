package audit

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/edit"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/typeset"
)

// This file turns a repair into changes of the author's source.

// A SourceEdit replaces the text from Start up to End.
type SourceEdit struct {
	Start, End document.Place
	Text       string
}

// A splice is a SourceEdit by offsets.
type splice struct {
	span exprtree.Span
	text string
}

// maxSplices bounds the places at which a side is changed, since each has several spellings to try.
const maxSplices = 3

// sourceEdits returns the changes after which the right side reads as the step's first repair, or nil if none are found.
// They are in order, and leave the rest as its author wrote it. A notebook gets none, since its source is JSON.
func (a *auditor) sourceEdits(l *link) []SourceEdit {
	repairs, m, source := slices.Concat(l.Restore, l.Repairs), l.right, a.doc.Formulas[l.at.Formula].Source
	if len(repairs) == 0 || m.Expr == nil || l.Right == nil || !l.Right.Same(m.Expr) || strings.EqualFold(filepath.Ext(source.Name()), ".ipynb") {
		return nil
	}
	mended := repairs[0].Formula
	var worded []edit.Difference
	for _, e := range repairs[0].Edits {
		worded = append(worded, edit.Difference{Before: e.Before, After: e.After})
	}
	for _, changes := range [][]edit.Difference{edit.Differences(m.Expr, mended), worded, {{Before: m.Expr, After: mended}}} {
		for _, splices := range spellings(a.doc.Formulas[l.at.Formula], m.Tokens, changes) {
			if read, err := parseMember(spliced(m.Tokens, splices), opaque(m.opts)); err != nil || !read.Expr.Same(mended) {
				continue
			}
			var edits []SourceEdit
			for _, s := range splices {
				edits = append(edits, SourceEdit{source.Place(s.span.Start), source.Place(s.span.End), s.text})
			}
			return edits
		}
	}
	return nil
}

// spellings returns the ways of writing some changes into a formula, each with its splices in order.
func spellings(f document.Formula, tokens []token.Token, changes []edit.Difference) [][]splice {
	if len(changes) == 0 || len(changes) > maxSplices {
		return nil
	}
	slices.SortFunc(changes, func(a, b edit.Difference) int { return cmp.Compare(a.Before.Span().Start, b.Before.Span().Start) })
	ways := [][]splice{nil}
	for _, change := range changes {
		var next [][]splice
		for _, s := range splicesFor(f, tokens, change) {
			for _, way := range ways {
				if len(way) == 0 || way[len(way)-1].span.End <= s.span.Start {
					next = append(next, append(slices.Clip(way), s))
				}
			}
		}
		ways = next
	}
	return ways
}

// splicesFor returns the spellings of one change: as it is or in brackets, and with or without the plus sign before it.
func splicesFor(f document.Formula, tokens []token.Token, change edit.Difference) (found []splice) {
	text, span := f.Source.Text(), change.Before.Span()
	if span.Start < f.Span.Start || span.End > min(f.Span.End, len(text)) || span.Start >= span.End {
		return nil
	}
	span = balancedSpan(f, span)
	spans := []exprtree.Span{span}
	if i := slices.IndexFunc(tokens, func(t token.Token) bool { return t.Span.Start >= span.Start }); i > 0 && tokens[i-1].Is("+") {
		spans = append(spans, exprtree.Span{Start: tokens[i-1].Span.Start, End: span.End})
	}
	fills := []string{""}
	if change.After != nil {
		fills = nil
		for _, after := range slices.Compact([]string{typeset.LaTeXAround(change.After, ownSpelling(f, change.Before)), typeset.LaTeX(change.After)}) {
			fills = append(fills, after, "+"+after, "{"+after+"}", `\left(`+after+`\right)`)
		}
	}
	for _, fill := range fills {
		for _, span := range slices.Backward(spans) {
			if span.Start < span.End && isSelfContained(text[span.Start:span.End]) && survivesEscapes(f, span, fill) {
				found = append(found, splice{span, setOff(text[:span.Start], spacedLike(text[span.Start:span.End], fill), text[span.End:])})
			}
		}
	}
	return found
}

// ownSpelling returns the author's text for each node that a part of a formula has, and "" for any other.
// A tree does not keep all of its spelling, so to print it anew could change the author's notation.
func ownSpelling(f document.Formula, part node) func(node) string {
	return func(e node) string {
		for own := range part.All() {
			if span := own.Span(); own.Same(e) && f.Span.Start <= span.Start && span.Start < span.End && span.End <= min(f.Span.End, len(f.Source.Text())) {
				span = balancedSpan(f, span)
				if text := f.Source.Text()[span.Start:span.End]; isSelfContained(text) {
					return text
				}
			}
		}
		return ""
	}
}

// isSelfContained reports whether some source can go without a trace: its groups are whole, and it has no layout, comment or label.
func isSelfContained(text string) bool {
	unopened, unclosed := unmatchedBraces(text)
	hasMore := slices.ContainsFunc([]string{"&", `\\`, "%", "$", `\label`, `\tag`, `\begin`, `\end`}, func(mark string) bool { return strings.Contains(text, mark) })
	return unopened+unclosed == 0 && strings.Count(text, `\left`) == strings.Count(text, `\right`) && !hasMore
}

// survivesEscapes reports whether a fill can take the place of a span. Where the author escapes a formula for Markdown,
// as in \\sin and a\_1, it must have no mark that needs an escape, and must part none from its own.
func survivesEscapes(f document.Formula, span exprtree.Span, fill string) bool {
	text := f.Source.Text()
	isDoubled := func(t token.Token) bool { // and not a command after the end of a row
		before := text[:min(t.Span.Start, len(text))]
		return strings.HasPrefix(text[len(before):], `\`) && strings.HasSuffix(before, `\`) && !strings.HasSuffix(before, `\\`)
	}
	if slices.ContainsFunc(f.Tokens, isDoubled) && (strings.Contains(fill, `\`) || strings.HasSuffix(text[:span.Start], `\`)) {
		return false
	}
	return !strings.Contains(fill, "_") || !strings.Contains(text[f.Span.Start:min(f.Span.End, len(text))], `\_`)
}

// spacedLike puts a space after the sign with which a fill starts, if the text that it replaces has one after its own.
func spacedLike(replaced, fill string) string {
	isSigned := func(text string) bool { return len(text) > 1 && (text[0] == '+' || text[0] == '-') }
	if isSigned(replaced) && unicode.IsSpace(rune(replaced[1])) && isSigned(fill) && fill[1] != ' ' {
		return fill[:1] + " " + fill[1:]
	}
	return fill
}

// setOff keeps a letter from running into the control word before it.
func setOff(before, fill, after string) string {
	startsWithLetter := func(text string) bool { return text != "" && unicode.IsLetter(rune(text[0])) }
	if lastCommand(fill) != "" && startsWithLetter(after) {
		fill += " "
	}
	if lastCommand(before) != "" && startsWithLetter(cmp.Or(fill, after)) {
		fill = " " + fill
	}
	return fill
}

// spliced returns tokens with those of each splice in place of the ones that it covers. The author's macros elsewhere stay expanded.
// If the covered ones are not one run, as where a macro uses an argument twice, it returns none.
func spliced(tokens []token.Token, splices []splice) []token.Token {
	for _, s := range slices.Backward(splices) {
		isCovered := func(t token.Token) bool { return s.span.Start <= t.Span.Start && t.Span.End <= s.span.End }
		first := slices.IndexFunc(tokens, isCovered)
		if first < 0 {
			return nil
		}
		end := first
		for end < len(tokens) && isCovered(tokens[end]) {
			end++
		}
		if slices.ContainsFunc(tokens[end:], isCovered) {
			return nil
		}
		fill := lexer.Clean(lexer.TeX(s.text, 0))
		for i := range fill {
			fill[i].Span = s.span
		}
		tokens = slices.Concat(tokens[:first], fill, tokens[end:])
	}
	return tokens
}
