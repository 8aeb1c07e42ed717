// Package resolve finds what the names of a document mean at each formula: which are functions,
// which may be integers, what the directives say, and which definitions and inequalities are in scope.
//
// A place in a document is the index of a formula. A scope is a section, from a statement on.
package resolve

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/sorts"
)

type node = *exprtree.Expr

// Info holds what is known about one document. Once each chain has been observed, it is only read.
type Info struct {
	Notices []document.Notice // about directives that are not followed

	doc          *document.Document
	usage        map[*document.Section]*Usage
	integers     sorts.Document
	inequalities map[string][]inequality // by the symbols that they are about, in order
	directives

	language  *language
	sentences []*sentence
	clauses   [][]*clause       // by formula
	labelled  map[string]*Scope // by label
	declarations
	introductions map[string][]*clause    // by name, in order
	hypotheses    map[string][]hypothesis // by name, in order
	facts         map[string][]fact       // by name or family, in order
	settings      []setting               // in order
}

// New surveys the names of a document, and reads its directives.
func New(doc *document.Document) *Info {
	in := &Info{doc: doc, inequalities: map[string][]inequality{}}
	in.survey()
	in.readDirectives()
	in.language = languageOf(doc)
	in.readSentences()
	in.buildScopes()
	in.readCues()
	in.followReferences()
	in.readDeclarations()
	in.readHypotheses()
	return in
}

// Observe records what a chain says of its symbols. Its members are as they were read, or nil. Chains come in the order of the document.
func (in *Info) Observe(formula int, c *chain.Chain, members []*exprtree.Expr) {
	for _, e := range members {
		if e != nil {
			in.integers.Observe(e)
		}
	}
	if c.Lists && enumerates(members) {
		in.integers.Declare(members[0].Name())
	}
	in.observeInequality(formula, c.Relations, members)
}

// enumerates reports whether a list starts as n = 0, 1, 2 does.
func enumerates(members []node) bool {
	if members[0] == nil || members[1] == nil || members[0].Op() != exprtree.Symbol {
		return false
	}
	return members[1].Is(0) || members[1].Is(1)
}

// Domain returns the values of the symbols of a step's sides, given the inequalities that are taken to cover it.
func (in *Info) Domain(formula int, inequalities []*exprtree.Expr, sides ...*exprtree.Expr) sorts.Domain {
	return in.integers.Domain(in.assumed(formula, sides), sorts.Said{}, inequalities, sides...)
}

// InScope reports whether what one formula states covers a step in another: it stands earlier in
// the step's section or in one around that, or just after the step, as a "where" does.
func (in *Info) InScope(stated, step int) bool {
	const where = 3 // formulas
	return in.doc.Formulas[stated].Section.Holds(step) && stated <= step+where
}

// Around returns up to n items on each side of a formula: those before it, nearest first, and then those after.
func Around[T any](items []T, formulaOf func(T) int, formula, n int) []T {
	i, _ := slices.BinarySearchFunc(items, formula+1, func(item T, at int) int { return formulaOf(item) - at })
	before := slices.Clone(items[max(i-n, 0):i])
	slices.Reverse(before)
	return append(before, items[i:min(i+n, len(items))]...)
}
