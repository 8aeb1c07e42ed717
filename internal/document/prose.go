package document

import "example.org/verify/internal/syntax/token"

// A PassageKind is a kind of thing that stands between formulas.
type PassageKind uint8

// The kinds of passage.
const (
	Words        PassageKind = iota
	Reference                // to the label that is its text
	ParagraphEnd             // also the end of a heading, or of a cell of a table
	ProofEnd                 // \qed and its like
)

// A Passage is a piece of the text between formulas, with the author's macros expanded.
type Passage struct {
	Text    string
	Kind    PassageKind
	Next    int // the index of the formula that follows it
	Section *Section
	Scope   *Scope
	Source  *Source
	Offset  int // at which it starts
}

// An Annotation is something in a formula that is no part of its mathematics, and has left no token.
type Annotation struct {
	Offset int
	Label  string        // that it refers to, or ""
	Words  string        // that stand between two rows, or ""
	Tokens []token.Token // that stand over or under the sign at the offset
}
