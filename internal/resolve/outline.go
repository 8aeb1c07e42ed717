package resolve

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"example.org/verify/internal/document"
)

// This file lists the sections, theorems and proofs of a document, for a report on each.

// An Entry is a section, a theorem or a proof. It need not have a formula.
type Entry struct {
	Kind     ScopeKind // Document, Section, Theorem or Proof
	Name     string    // as printed: "section 3.1" or "Lemma 2"; empty for a proof
	Title    string    // of a section whose name is a number
	Place    document.Place
	Parent   *Entry // nil for the document
	Of       *Entry // the theorem that a proof belongs to, or nil
	Unjudged int    // what a theorem claims in words, or by a relation such as ∈ that no step stands for
	Key      EntryKey
}

// An EntryKey is the same for an entry in each excerpt of a long document.
type EntryKey struct {
	section   *document.Section
	container *document.Scope
	heading   document.Place
}

// keyOf returns that of a scope, by the reader's section or container that makes it, or else by its first sentence.
func keyOf(s *Scope, first *sentence) EntryKey {
	if isEntitled(s) {
		return EntryKey{section: s.section}
	}
	for c := first.container; c != nil; c = c.Parent {
		if kindOf(c.Kind) == s.Kind {
			return EntryKey{container: c}
		}
	}
	return EntryKey{heading: first.place()}
}

// An Outline holds the entries of a document.
type Outline struct {
	Entries []*Entry // in order, starting with the document

	in      *Info
	ofScope map[*Scope]*Entry
	stretch map[string][]stretch // by file, in order
}

// A stretch is a run of sentences in one entry.
type stretch struct {
	start document.Place
	entry *Entry
}

// Outline returns the outline of the document.
func (in *Info) Outline() *Outline {
	root := &Entry{Kind: Document, Name: in.doc.Name, Place: document.Place{File: in.doc.Name, Line: 1, Column: 1}}
	o := &Outline{Entries: []*Entry{root}, in: in, ofScope: map[*Scope]*Entry{}, stretch: map[string][]stretch{}}
	for _, s := range in.sentences {
		e, file := o.enter(s.scope.Parent, s), s.source.Name()
		if list := o.stretch[file]; len(list) == 0 || list[len(list)-1].entry != e {
			o.stretch[file] = append(list, stretch{s.place(), e})
		}
		isTitle := e.Place == s.place() && s.container == nil && isEntitled(s.scope.Parent)
		if e.Kind == Theorem && !isTitle {
			e.Unjudged += s.unjudgedClaims()
		}
	}
	return o
}

// At returns the innermost entry that a position lies in.
func (o *Outline) At(at Pos) *Entry {
	c := o.in.clauseAt(at)
	return o.enter(c.sentence.scope.Parent, c.sentence)
}

// Around returns the entry of the last sentence that starts before a place, and else the document.
func (o *Outline) Around(p document.Place) *Entry {
	list := o.stretch[p.File]
	after, _ := slices.BinarySearchFunc(list, p, func(s stretch, p document.Place) int {
		return cmp.Or(s.start.Line-p.Line, s.start.Column-p.Column, -1)
	})
	if after == 0 {
		return o.Entries[0]
	}
	return list[after-1].entry
}

// isEntitled reports whether a scope is that of a section, whatever kind its title has given it.
func isEntitled(s *Scope) bool {
	return s.Parent != nil && s.Parent.section != s.section && s.Parent.section == s.section.Parent
}

// enter returns the innermost entry around a scope. It makes those that start with the given sentence.
func (o *Outline) enter(s *Scope, first *sentence) *Entry {
	if s.Parent == nil {
		return o.Entries[0]
	}
	if e := o.ofScope[s]; e != nil {
		return e
	}
	e := o.enter(s.Parent, first)
	add := func(kind ScopeKind, name string) {
		e = &Entry{Kind: kind, Name: name, Place: first.place(), Parent: e, Key: keyOf(s, first)}
		o.Entries = append(o.Entries, e)
	}
	switch {
	case s.Kind == Theorem:
		add(Theorem, theoremName(s, first))
	case s.Kind == Proof && s.Of != nil && s.Of.Kind == Theorem:
		add(Proof, "")
		e.Of = o.ofScope[s.Of]
	case isEntitled(s):
		add(Section, s.section.Name)
		e.Title = s.section.Title
	case s.Kind == Proof:
		add(Proof, "")
	}
	o.ofScope[s] = e
	return e
}

// theoremName returns the name of a theorem's container or section, or else that of the heading which it starts with.
func theoremName(s *Scope, first *sentence) string {
	for c := first.container; c != nil; c = c.Parent {
		if c.Kind == document.TheoremScope {
			return cmp.Or(c.Name, "Theorem")
		}
	}
	h, _, _ := leadingHeading(first.items)
	word := slices.IndexFunc(first.items, func(it item) bool { return it.sense.heading == Theorem })
	if h.name == "" && isEntitled(s) || word < 0 {
		return cmp.Or(s.section.Name, "Theorem")
	}
	name := cmp.Or(h.name, first.items[word].text)
	initial, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(initial)) + name[size:]
}
