// Package document finds the mathematics in files: LaTeX, Markdown with its
// Quarto and R dialects, and Jupyter notebooks.
//
// It yields each formula as tokens, with the author's macros expanded and every
// token at its place in the source. It executes nothing, and reads no file
// outside the folder of the document that it was given.
package document

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
)

// A Document is one file with all that it includes.
type Document struct {
	Name       string
	Formulas   []Formula
	Directives []Directive
	Notices    []Notice // what was not read, and why
	Usual      []string // the undefined macros that were given their usual meaning, as in `\dd as d`
	Included   []string // the paths of the files that it includes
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
	Tokens  []token.Token // as lexer.Clean gives them
	Layout  Layout
	Section *Section
	Within  string  // such as "the proof of Lemma 2", or ""
	Labels  []Label // in order
	Adjoins bool    // no word stands between it and the formula before
	Err     error   // the limit that its macros ran into; the tokens are then unexpanded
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
	Parent     *Section
	Start, End int // the indices of its formulas, with those of its subsections
	level      int
}

// Holds reports whether the formula with the given index stands in s.
func (s *Section) Holds(formula int) bool { return s.Start <= formula && formula < s.End }

// A Notice says that a part of a document was not read.
type Notice struct {
	Place   Place
	Message string
	Refusal bool // it is past a limit
}

// A Context holds what a reviewer adds to every document: macros and directives.
type Context struct {
	macros     map[string]*macro
	directives []Directive
}

// Stdin is the name of a document that was read from standard input.
const Stdin = "<stdin>"

// Load reads the file at path. Its kind follows from its extension, or else from its text.
func Load(path string, context Context) (*Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, describe(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	return Read(path, file, context)
}

// Read reads a document that has the given path, or the name Stdin.
func Read(name string, in io.Reader, context Context) (*Document, error) {
	r := newReader(name, context)
	source, err := r.decode(name, in)
	if err != nil {
		return nil, err
	}
	switch kindOf(name, source.text) {
	case notebookKind:
		if err := source.extractCells(); err != nil {
			return nil, err
		}
		r.markdown(source)
	case markdownKind:
		r.markdown(source)
	default:
		r.latex(source)
	}
	for s := r.section; s != nil; s = s.Parent {
		s.End = len(r.doc.Formulas)
	}
	return r.doc, nil
}

// With returns c with the macros and directives of one more file. There, a directive needs no "% verify:".
func (c Context) With(path string) (Context, error) {
	file, err := os.Open(path)
	if err != nil {
		return c, describe(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	r := newReader(path, c)
	source, err := r.decode(path, file)
	if err != nil {
		return c, err
	}
	r.latex(source)
	r.doc.Directives = r.doc.Directives[:len(c.directives)]
	offset := 0
	for line := range strings.Lines(source.text) {
		text := strings.TrimSuffix(strings.TrimSpace(line), "-->")
		marked := strings.TrimLeft(text, "%#<!- ")
		if verb, _, _ := strings.Cut(text, " "); verbs[verb] != 0 {
			marked = directiveMark + text
		}
		if d, ok := parseDirective(marked); ok {
			d.Place, d.Everywhere = source.Place(offset), true
			r.doc.Directives = append(r.doc.Directives, d)
		}
		offset += len(line)
	}
	return Context{macros: r.macros, directives: r.doc.Directives}, nil
}

// A reader holds the state that runs through a document's files.
type reader struct {
	doc     *Document
	folder  string
	bytes   int // read so far
	section *Section
	open    []string // the files that are being read, outermost first
	macros  map[string]*macro
	work    int // the tokens that macros have expanded to
	outline
}

func newReader(name string, context Context) *reader {
	root := &Section{}
	r := &reader{doc: &Document{Name: name}, folder: filepath.Dir(name), section: root, macros: map[string]*macro{}}
	r.open = []string{filepath.Base(name)}
	maps.Copy(r.macros, context.macros)
	for _, d := range context.directives {
		d.Section = root
		r.doc.Directives = append(r.doc.Directives, d)
	}
	return r
}

func (r *reader) decode(name string, in io.Reader) (*Source, error) {
	data, err := io.ReadAll(io.LimitReader(in, int64(limits.FileBytes-r.bytes)+1))
	if err != nil {
		return nil, describe(name, err)
	}
	r.bytes += len(data)
	if err := limits.Check(float64(r.bytes), limits.FileBytes, "bytes in a document"); err != nil {
		return nil, describe(name, err)
	}
	text, err := decode(data)
	if err != nil {
		return nil, describe(name, err)
	}
	return newSource(name, text), nil
}

func (r *reader) notice(source *Source, offset int, format string, args ...any) {
	r.doc.Notices = append(r.doc.Notices, Notice{Place: source.Place(offset), Message: fmt.Sprintf(format, args...)})
}

// describe puts a file's name before an error, once.
func describe(name string, err error) error {
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
