package resolve

import (
	"slices"

	"example.org/verify/internal/document"
)

// A sentence is words and clauses up to a full stop. A display does not end one.
type sentence struct {
	items     []item
	clauses   []*clause
	section   *document.Section
	container *document.Scope
	source    *document.Source
	offset    int
	opens     bool // a paragraph
	finished  bool // it ends in a full stop or a question mark
	next      int  // the index of the first clause in it or after it

	scope       *Scope
	roles       role // of all its phrases
	ending      Cue  // what it says of a list that follows it
	conditional bool // its conclusions rest on a condition that it states
	cited       []*clause
	citedScopes []*Scope
}

// A sentenceReader cuts a document into sentences.
type sentenceReader struct {
	*Info
	current   *sentence
	paragraph bool // one has ended since the last item
	clauses   int
}

func (in *Info) readSentences() {
	r := sentenceReader{Info: in, paragraph: true}
	in.clauses = make([][]*clause, len(in.doc.Formulas))
	prose := in.doc.Prose
	for i := 0; i <= len(in.doc.Formulas); i++ {
		for ; len(prose) > 0 && prose[0].Next <= i; prose = prose[1:] {
			r.passage(prose[0])
		}
		if i < len(in.doc.Formulas) {
			r.formula(i)
		}
	}
}

func (r *sentenceReader) passage(p document.Passage) {
	switch p.Kind {
	case document.ParagraphEnd:
		r.paragraph = true
	case document.ProofEnd:
		r.add(p, mark(endOfProof))
	case document.Reference:
		r.add(p, reference(p.Text))
	case document.Words:
		for _, it := range r.language.phrases(p.Text) {
			r.add(p, it)
		}
	}
}

func (r *sentenceReader) formula(index int) {
	f := &r.doc.Formulas[index]
	var items []item
	items, r.Info.clauses[index] = r.language.readFormula(index, f)
	for _, it := range items {
		r.add(document.Passage{Section: f.Section, Scope: f.Scope, Source: f.Source, Offset: f.Span.Start}, it)
	}
	if n := len(f.Tokens); n > 0 && n <= 2 && (f.Tokens[n-1].Calls("square") || f.Tokens[n-1].Calls("blacksquare") || f.Tokens[n-1].Calls("Box")) {
		r.current.items = append(r.current.items, mark(endOfProof))
	}
}

func (r *sentenceReader) add(at document.Passage, it item) {
	s := r.current
	if s == nil || s.section != at.Section || s.container != at.Scope || r.startsSentence(it) {
		s = &sentence{section: at.Section, container: at.Scope, source: at.Source, offset: at.Offset, next: r.clauses}
		s.opens = r.paragraph || r.current.container != at.Scope
		r.current, r.sentences = s, append(r.sentences, s)
	}
	n := len(s.items)
	abbreviates := it.is(".") && n > 0 && (s.items[n-1].plays(abbreviation) || n == 1 && s.items[0].kind == numberItem)
	if r.paragraph = false; abbreviates {
		return
	}
	s.finished = it.is(".?!") || s.finished && it.kind == markItem
	s.items, s.roles = append(s.items, it), s.roles|it.sense.role
	if c := it.clause; c != nil {
		c.index, c.sentence, c.from, c.to = r.clauses, s, r.clauses, r.clauses
		s.clauses = append(s.clauses, c)
		r.clauses++
	}
}

// longestSentence bounds the items of a sentence, and so each search in one.
const longestSentence = 400

// startsSentence reports whether an item starts one. A paragraph's end counts unless it is that before or after a display.
func (r *sentenceReader) startsSentence(it item) bool {
	s := r.current
	if len(s.items) == 0 || it.kind == markItem && !r.paragraph {
		return false
	}
	last := s.items[len(s.items)-1]
	isSmallWord := it.kind == wordItem && !it.capital
	isDisplay := it.clause != nil && it.clause.display
	afterDisplay := last.clause != nil && last.clause.display || last.is(",") && len(s.items) > 1 && s.items[len(s.items)-2].clause != nil
	switch {
	case len(s.items) >= longestSentence:
		return true
	case s.finished:
		return !isSmallWord || r.paragraph && it.sense.lead != leadWhere
	case r.paragraph:
		return !isDisplay && !(afterDisplay && isSmallWord) || s.isHeading()
	}
	return last.clause != nil && last.clause.display && it.capital
}

// isHeading reports whether a sentence is no more than the title of a section.
func (s *sentence) isHeading() bool {
	const longest = 3 // items
	return s.opens && len(s.clauses) == 0 && len(s.items) <= longest && s.items[0].sense.heading != Document
}

// has reports whether a sentence has a mark.
func (s *sentence) has(mark string) bool {
	return slices.ContainsFunc(s.items, func(it item) bool { return it.is(mark) })
}

func (s *sentence) place() document.Place { return s.source.Place(s.offset) }
