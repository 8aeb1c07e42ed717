package document

import (
	"encoding/binary"
	"slices"
	"sort"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
)

// A long document keeps its tokens packed, at about 3 bytes for 56, and is read through excerpts.

// A lexicon numbers the distinct tokens of a long document, without their spans.
type lexicon struct {
	tokens  []token.Token
	numbers map[token.Token]uint64
}

// Weight says how much memory the audit of f takes, in tokens. A relation makes a step, which takes as much as 12.
func (f Formula) Weight() int { return f.weight }

// Add appends a formula. It returns an error, and drops the formula, past the limit of formulas and relations.
func (d *Document) Add(f Formula) error {
	const ofFormula, ofRelation = 2, 12
	relations := 0
	for _, t := range f.Tokens {
		if t.IsRelation() {
			relations++
		}
	}
	d.statements += max(relations, 1)
	if err := limits.Check(float64(d.statements), limits.Statements, "relations and formulas in a document"); err != nil {
		return err
	}
	f.weight = len(f.Tokens) + ofFormula + ofRelation*relations
	d.Formulas, d.weight = append(d.Formulas, f), d.weight+f.weight
	if d.IsLong() {
		d.lexicon.pack(&d.Formulas[len(d.Formulas)-1])
	} else if d.weight > limits.LongDocument {
		d.Pack()
	}
	return nil
}

// IsLong reports whether the formulas have their tokens only in an [Excerpter]'s excerpts.
func (d *Document) IsLong() bool { return d.lexicon != nil }

// Pack makes a document a long one.
func (d *Document) Pack() {
	d.lexicon = &lexicon{numbers: map[token.Token]uint64{}}
	for i := range d.Formulas {
		d.lexicon.pack(&d.Formulas[i])
	}
}

func (l *lexicon) pack(f *Formula) {
	data, at := binary.AppendUvarint(nil, uint64(len(f.Tokens))), f.Span.Start
	for _, t := range f.Tokens {
		span := t.Span
		t.Span = exprtree.Span{}
		number, known := l.numbers[t]
		if !known {
			number = uint64(len(l.tokens))
			l.tokens, l.numbers[t] = append(l.tokens, t), number
		}
		data = binary.AppendVarint(binary.AppendVarint(binary.AppendUvarint(data, number), int64(span.Start-at)), int64(span.End-span.Start))
		at = span.End
	}
	f.Tokens, f.packed = nil, string(data)
}

func (l *lexicon) unpack(f Formula) Formula {
	data, at := []byte(f.packed), f.Span.Start
	count, n := binary.Uvarint(data)
	f.Tokens, data = make([]token.Token, count), data[n:]
	for i := range f.Tokens {
		number, n := binary.Uvarint(data)
		gap, m := binary.Varint(data[n:])
		length, k := binary.Varint(data[n+m:])
		f.Tokens[i], data = l.tokens[number], data[n+m+k:]
		f.Tokens[i].Span = exprtree.Span{Start: at + int(gap), End: at + int(gap+length)}
		at = f.Tokens[i].Span.End
	}
	return f
}

// An Excerpter makes documents of some formulas of a long one. A section is the same value in all, so only the last excerpt is valid.
type Excerpter struct {
	doc      *Document
	sections map[*Section]*Section
}

// Excerpter returns one for a long document.
func (d *Document) Excerpter() *Excerpter { return &Excerpter{d, map[*Section]*Section{}} }

// WordsBefore returns the passages between a formula and the one before it.
func (d *Document) WordsBefore(formula int) []Passage {
	first := sort.Search(len(d.Prose), func(i int) bool { return d.Prose[i].Next >= formula })
	end := first
	for end < len(d.Prose) && d.Prose[end].Next == formula {
		end++
	}
	return d.Prose[first:end]
}

// Excerpt returns the formulas with some ascending indices, the words before and after each, and the directives that bear on them.
func (x *Excerpter) Excerpt(indices []int) *Document {
	d := x.doc
	part := &Document{Name: d.Name, Root: d.Root, Notices: d.Notices, Formulas: make([]Formula, len(indices))}
	isCurrent := map[*Section]bool{}
	var section func(*Section) *Section
	section = func(s *Section) *Section {
		if s != nil && !isCurrent[s] {
			if isCurrent[s] = true; x.sections[s] == nil {
				x.sections[s] = &Section{}
			}
			*x.sections[s] = Section{s.Name, s.Title, section(s.Parent), sort.SearchInts(indices, s.Start), sort.SearchInts(indices, s.End), s.Level}
		}
		return x.sections[s]
	}
	addWords := func(formula, next int) {
		for _, p := range d.WordsBefore(formula) {
			p.Next, p.Section = next, section(p.Section)
			part.Prose = append(part.Prose, p)
		}
	}
	for k, i := range indices {
		f := d.lexicon.unpack(d.Formulas[i])
		f.Section, f.Adjoins = section(f.Section), f.Adjoins && k > 0 && indices[k-1] == i-1
		part.Formulas[k] = f
		if addWords(i, k); k+1 == len(indices) || indices[k+1] != i+1 {
			addWords(i+1, k+1)
			part.Prose = append(part.Prose, Passage{Kind: ParagraphEnd, Next: k + 1, Section: f.Section, Scope: f.Scope, Source: f.Source, Offset: f.Span.End})
		}
	}
	for _, directive := range d.Directives {
		from, isIn := slices.BinarySearch(indices, directive.From)
		if marksSteps := directive.Verb == Skip || directive.Verb == Claim; isIn || !marksSteps || directive.Everywhere {
			directive.From, directive.Section = from, section(directive.Section)
			part.Directives = append(part.Directives, directive)
		}
	}
	return part
}
