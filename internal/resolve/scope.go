package resolve

import (
	"slices"
	"strings"

	"example.org/verify/internal/document"
)

// A ScopeKind is what a part of a document is.
type ScopeKind uint8

// The kinds of scope.
const (
	Document ScopeKind = iota
	Section
	Theorem
	Proof // also the solution of an exercise
	DefinitionBlock
	Example
	Exercise
	Item
	Case
	Aside // a remark, an admonition, a table or a footnote
	Sentence
	block // a quotation, or an item that goes on with the sentence before its list
)

// A Scope is a part of a document, within which what is said in it holds.
type Scope struct {
	Kind        ScopeKind
	Parent      *Scope
	Of          *Scope   // the theorem, exercise or example that a proof belongs to, or nil
	Proofs      []*Scope // those that belong to it
	First, Last int      // the indices of its formulas; Last < First if it has none

	section    *document.Section
	leadIn     *sentence // for an item, the sentence before its list
	conditions int       // its conditional sentences
	brief      bool      // it ends with its paragraph
	hasWords   bool      // it is a theorem, and has a whole sentence
}

// Enclosing returns the innermost scope of one of the kinds, from s outwards, or nil.
func (s *Scope) Enclosing(kinds ...ScopeKind) *Scope {
	for s != nil && !slices.Contains(kinds, s.Kind) {
		s = s.Parent
	}
	return s
}

// Contains reports whether inner is s or lies in it.
func (s *Scope) Contains(inner *Scope) bool {
	for inner != nil && inner != s {
		inner = inner.Parent
	}
	return inner != nil
}

// ScopeAt returns the sentence that a position lies in.
func (in *Info) ScopeAt(at Pos) *Scope { return in.clauseAt(at).sentence.scope }

// lasting returns the scope to whose end a statement in s holds. A definition is made for the text around it.
func (s *Scope) lasting() *Scope {
	for s.Kind == Sentence || s.Kind == DefinitionBlock || s.Kind == block {
		s = s.Parent
	}
	return s
}

func (s *Scope) isRunningText() bool { return s.Kind == Document || s.Kind == Section }

// A scopeBuilder makes the tree, from the reader's sections and containers and from the headings that start a paragraph.
type scopeBuilder struct {
	*Info
	sections   map[*document.Section]*Scope
	containers map[*document.Scope]*Scope
	leadIns    map[*document.Scope]*sentence // by list
	open       map[*Scope]*Scope             // for a section or a container, the innermost scope that a heading has started in it
	named      map[string]*Scope             // theorems and exercises, as in "lemma 2"
	statement  *Scope                        // the latest of those
	previous   *sentence
}

func (in *Info) buildScopes() {
	b := scopeBuilder{
		Info: in, sections: map[*document.Section]*Scope{}, containers: map[*document.Scope]*Scope{},
		leadIns: map[*document.Scope]*sentence{}, open: map[*Scope]*Scope{}, named: map[string]*Scope{},
	}
	in.labelled = map[string]*Scope{}
	for i, s := range in.sentences {
		isTitle := b.sections[s.section] == nil && s.section.Parent != nil
		base := b.container(s.container, s.section)
		if isTitle {
			b.followTitle(b.section(s.section), s)
		} else {
			b.followHeadings(base, in.sentences[i:])
		}
		s.scope = newScope(Sentence, b.innermost(base), s.section)
		for _, c := range s.clauses {
			s.scope.extend(c.at.Formula)
		}
		if s.has(endOfProof) {
			delete(b.open, base)
		}
		b.previous = s
	}
}

func newScope(kind ScopeKind, parent *Scope, section *document.Section) *Scope {
	return &Scope{Kind: kind, Parent: parent, Last: -1, section: section}
}

func (s *Scope) extend(formula int) {
	for ; s != nil && s.Last != formula; s = s.Parent {
		if s.Last < 0 {
			s.First = formula
		}
		s.Last = formula
	}
}

func (b *scopeBuilder) innermost(base *Scope) *Scope {
	if s := b.open[base]; s != nil {
		return s
	}
	return base
}

// section returns the scope of a section.
func (b *scopeBuilder) section(d *document.Section) *Scope {
	if s := b.sections[d]; s != nil {
		return s
	}
	s := newScope(Document, nil, d)
	if b.sections[d] = s; d.Parent != nil {
		s.Kind, s.Parent = Section, b.section(d.Parent)
	}
	return s
}

// container returns the scope of one of the reader's, or that of the section if it is nil.
func (b *scopeBuilder) container(d *document.Scope, section *document.Section) *Scope {
	if d == nil {
		return b.section(section)
	}
	if s := b.containers[d]; s != nil {
		return s
	}
	s := newScope(kindOf(d.Kind), b.innermost(b.container(d.Parent, section)), section)
	b.containers[d] = s
	if d.Label != "" {
		b.labelled[d.Label] = s
	}
	switch d.Kind {
	case document.ListScope:
		b.leadIns[d] = b.previous
	case document.ItemScope:
		s.leadIn = b.leadIns[d.Parent]
	case document.ProofScope:
		if s.proves(b.containers[d.Of]); d.Of == nil && !strings.HasPrefix(d.Name, "the proof of a ") {
			s.proves(b.statement)
		}
	case document.TheoremScope, document.ExerciseScope, document.ExampleScope:
		b.statement, b.named[fold(d.Name)] = s, s
	}
	return s
}

func (s *Scope) proves(statement *Scope) {
	if s.Of = statement; statement != nil {
		statement.Proofs = append(statement.Proofs, s)
	}
}

func kindOf(kind document.ScopeKind) ScopeKind {
	switch kind {
	case document.TheoremScope:
		return Theorem
	case document.ProofScope:
		return Proof
	case document.DefinitionScope:
		return DefinitionBlock
	case document.ExampleScope:
		return Example
	case document.ExerciseScope:
		return Exercise
	case document.ItemScope:
		return Item
	case document.ListScope, document.QuoteScope:
		return block
	}
	return Aside
}
