package resolve

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/token"
)

// A lineRange names steps by their lines, or by their label.
type lineRange struct {
	document.Directive
	file, label string
	first, last int
}

func (r lineRange) contains(at document.Place) bool {
	inFile := r.file == "" || at.File == r.file || strings.HasSuffix(at.File, "/"+r.file)
	return inFile && r.first <= at.Line && at.Line <= r.last
}

// mark records a skip or a claim. In a context file it names its steps: "12", "12..20", "paper.tex:12" or a label.
// In a document it stands by them, and what follows it is a remark.
func (in *Info) mark(d document.Directive) error {
	if !d.Everywhere {
		for !d.Trailing && d.From+1 < len(in.doc.Formulas) && !slices.ContainsFunc(in.doc.Formulas[d.From].Tokens, func(t token.Token) bool { return t.Is("=") }) {
			d.From++
		}
		for i := d.From; i == d.From || d.Trailing && i < len(in.doc.Formulas) && in.startOf(i).Line == d.Place.Line; i++ {
			in.marks[i] = append(in.marks[i], d)
		}
		return nil
	}
	if d.Text == "" {
		return errors.New("in a context file it needs a line, a range of lines such as 12..20, or a label")
	}
	for target := range strings.FieldsSeq(strings.ReplaceAll(d.Text, ",", " ")) {
		colon := strings.LastIndexByte(target, ':')
		first, last, isRange := strings.Cut(strings.Replace(target[colon+1:], "-", "..", 1), "..")
		if !isRange {
			last = first
		}
		r := lineRange{Directive: d, file: target[:max(colon, 0)], label: target}
		r.first, _ = strconv.Atoi(first) // what is no number is a label
		r.last, _ = strconv.Atoi(last)
		in.ranges = append(in.ranges, r)
	}
	return nil
}

func (in *Info) startOf(formula int) document.Place {
	f := in.doc.Formulas[formula]
	return f.Source.Place(f.Span.Start)
}

// Marked returns the skip or the claim that covers a step, which has a place in a formula and perhaps a label.
func (in *Info) Marked(verb document.Verb, formula int, at document.Place, label string) (document.Directive, bool) {
	for _, r := range in.ranges {
		if r.Verb == verb && (r.label == label || r.contains(at)) {
			return r.Directive, true
		}
	}
	for _, d := range in.marks[formula] {
		if line := in.markedLine(d, formula); d.Verb == verb && (line == 0 || line == at.Line) {
			return d, true
		}
	}
	return document.Directive{}, false
}

// markedLine returns the line of a formula that a directive is about, or 0 for all of it: a
// directive inside it is about the steps on its own line, or else those on the next line that has any.
func (in *Info) markedLine(d document.Directive, formula int) int {
	f, start := in.doc.Formulas[formula], in.startOf(formula)
	if start.File != d.Place.File || d.Place.Line < start.Line {
		return 0
	}
	before := 0
	for _, t := range f.Tokens {
		if !t.Is("=") {
			continue
		}
		switch line := f.Source.Place(t.Span.Start).Line; {
		case line < d.Place.Line:
			before = line
		case line == d.Place.Line || !d.Trailing:
			return line
		}
	}
	if d.Place.Line == f.Source.Place(f.Span.End).Line {
		return 0
	}
	return before
}
