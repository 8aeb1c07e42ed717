// Package resolve builds the model of a document that the audit judges its steps in, as go/types does for a package.
//
// The words and formulas are cut into sentences, and the formulas into clauses. Sentences lie in a tree of scopes. Each clause
// gets a [Cue] from the phrases before it, and may declare symbols or state a hypothesis. One rule, [Info.Reach], says where
// a clause is in force, and every query goes by it. The phrases are data; without them the structure still counts.
package resolve

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/sorts"
)

type node = *exprtree.Expr

// Info holds what is known about one document. Once each chain has been observed, it is only read.
type Info struct {
	Notices []document.Notice // about directives that are not followed

	doc      *document.Document
	usages   map[*document.Section]*usage
	integers sorts.Document
	directives

	language  *language
	sentences []*sentence
	clauses   [][]*clause       // by formula
	labelled  map[string]*Scope // by label
	declarations
	introductions map[string][]*clause           // by name, in order
	hypotheses    map[string][]hypothesis        // by name, in order
	facts         map[string][]fact              // by name or family, in order
	settings      []setting                      // in order
	signatures    map[string][]signature         // by name, in order
	special       map[*document.Section][]string // the letters of the special functions that the words name
}

// New resolves a document.
func New(doc *document.Document) *Info {
	in := &Info{doc: doc, language: languageOf(doc)}
	in.survey()
	in.readDirectives()
	in.readSentences()
	in.buildScopes()
	in.readCues()
	in.followReferences()
	in.readDeclarations()
	in.readHypotheses()
	return in
}

// Observe records the symbols with which the members of a chain count. A member is nil if it was not read.
func (in *Info) Observe(members []*exprtree.Expr) {
	for _, e := range members {
		if e != nil {
			in.integers.Observe(e)
		}
	}
}
