// Package document is what the readers find in a file: its formulas, words, sections and directives.
//
// A formula is a run of tokens, with the author's macros expanded and every token at its place in the source.
package document

import (
	"errors"
	"fmt"
	"io/fs"
	"sort"

	"example.org/verify/exprtree"
	"example.org/verify/internal/digest"
	"example.org/verify/internal/syntax/token"
)

// A Document is one file with all that it includes.
type Document struct {
	Name       string
	Formulas   []Formula
	Prose      []Passage // in order
	Directives []Directive
	Notices    []Notice // what was not read, and why
	Usual      []string // the undefined macros that were given their usual meaning, as in `\dd as d`
	Root       string   // the file whose macros and counters it was read under, if it is a chapter
	Included   []string // the paths of the files that it includes

	Inputs []digest.Input // each file that was read for it, by its path

	weight, statements int
	lexicon            *lexicon // if it is long
}

// A Layout is how a formula is set.
type Layout uint8

// The layouts.
const (
	Inline   Layout = iota
	Display         // a new row may start a new equation
	Multline        // a new row goes on with the same one
)

// A Formula is one stretch of mathematics.
type Formula struct {
	Source  *Source
	Span    exprtree.Span
	Tokens  []token.Token // as lexer.Clean gives them; nil in a long document
	Layout  Layout
	Section *Section
	Scope   *Scope   // the innermost one that it stands in, or nil
	Numbers []Number // in order
	Labels  []Label  // in order
	Adjoins bool     // no word stands between it and the formula before
	Err     error    // the limit that its macros ran into; the tokens are then unexpanded

	Annotations []Annotation

	weight int
	packed string // its tokens, in a long document
}

// Within names the place of f in its section, as in "the proof of Lemma 2", or is "".
func (f Formula) Within() string { return f.Scope.Within() }

// NumberAt returns the printed number of the equation at an offset in f, or "".
func (f Formula) NumberAt(offset int) string {
	i := sort.Search(len(f.Numbers), func(i int) bool { return f.Numbers[i].Span.End > offset })
	if i < len(f.Numbers) && f.Numbers[i].Span.Start <= offset {
		return f.Numbers[i].Text
	}
	return ""
}

// A Number is what is printed beside an equation.
type Number struct {
	Text string        // without its brackets: "3.2", "4a" or "∗"
	Span exprtree.Span // the row that it stands beside, or the whole formula
}

// A Label is the name that an author gave an equation.
type Label struct {
	Name   string
	Offset int
	Whole  bool // it is the formula's only one, and does not belong to one row of several
}

// A Section is a part of a document, at any level. The root is the whole document.
type Section struct {
	Name       string // such as "section 3.1"; empty for the root
	Title      string // the start of it, if the name is a number
	Parent     *Section
	Start, End int // the indices of its formulas, with those of its subsections
	Level      int // from 1; the root has 0
}

// Holds reports whether the formula with the given index stands in s.
func (s *Section) Holds(formula int) bool { return s.Start <= formula && formula < s.End }

// A Notice says that a part of a document was not read.
type Notice struct {
	Place   Place
	Message string
	Refusal bool // it is past a limit
	Remark  bool // it only explains: no part of the document is lost
}

// FileError puts a file's name before an error, once.
func FileError(name string, err error) error {
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
