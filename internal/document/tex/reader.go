// Package tex finds the formulas in LaTeX, and expands the macros in those that other formats embed.
//
// Package engine is TeX's mouth and gullet. This package is the stomach: it takes the expanded tokens, and keeps
// of them the mathematics, with the words, sections, theorems and counters around it. What LaTeX and its packages define
// is data, in the folder packages. Nothing is set, nothing is run, and no file outside the document's project is read.
package tex

import (
	"cmp"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"

	"example.org/verify/internal/digest"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/limits"
)

// Macros are an author's definitions. The zero value holds none.
type Macros struct {
	definitions engine.Definitions
	incomplete  bool
}

// A Reader holds the state that runs through a document's files.
type Reader struct {
	doc      *document.Document
	engine   *engine.Engine
	frames   []frame
	braces   []engine.Token // see noticeBraces
	formula  *formula       // the one that is open, or nil
	spare    []engine.Token // room for the next formula's tokens
	adjoins  bool           // no word has been met since the last formula
	overfull bool           // it has met more formulas than a document may have
	stopped  bool           // \end{document} has been met

	afterUnknown bool   // a group here may be an argument of a command that is not known
	muted        bool   // a group here holds keys, which are no words
	hooks        []hook // what waits for \begin{document}
	stray        stray

	embedded      bool // TeX stands in another format
	comments      []comment
	lastDirective directivePlace
	noticed       map[document.Notice]bool
	drawn         map[*engine.Meaning]bool
	usuals        map[string]*engine.Meaning
	files
	outline
	prose
	watch
}

// NewReader starts the document that has the given path, with macros and directives that hold throughout it.
// It may include the files of its folder.
func NewReader(name string, macros Macros, directives []document.Directive) *Reader {
	r := Folder(filepath.Dir(name)).NewReader(filepath.Base(name), macros, directives)
	r.doc.Name = name
	return r
}

// NewReader starts the document that has the given path in p. What it includes is looked for from its own folder, and only in p.
func (p Project) NewReader(name string, macros Macros, directives []document.Directive) *Reader {
	if macros.definitions.IsZero() {
		macros.definitions = kernel()
	}
	r := newReader(macros)
	r.doc.Name = p.NameOf(name)
	r.project, r.own, r.base = p, name, path.Dir(name)
	for _, d := range directives {
		d.Section = r.section
		r.doc.Directives = append(r.doc.Directives, d)
	}
	return r
}

func newReader(macros Macros) *Reader {
	r := &Reader{doc: &document.Document{}, noticed: map[document.Notice]bool{}, drawn: map[*engine.Meaning]bool{}, usuals: map[string]*engine.Meaning{}}
	r.section, r.labels = &document.Section{}, map[string]target{}
	r.engine = engine.New(host{r}, macros.definitions)
	r.engine.Incomplete, r.engine.IsHosts = macros.incomplete, delimitsDisplay
	return r
}

// Decode reads one of the document's files, all of which share a limit of size.
func (r *Reader) Decode(name string, in io.Reader) (*document.Source, error) {
	data, err := io.ReadAll(io.LimitReader(in, int64(limits.FileBytes-r.bytes)+1))
	if err != nil {
		return nil, document.FileError(name, err)
	}
	r.bytes += len(data)
	if err := limits.Check(float64(r.bytes), limits.FileBytes, "bytes in a document"); err != nil {
		return nil, document.FileError(name, err)
	}
	text, err := document.Decode(data)
	if err != nil {
		return nil, document.FileError(name, err)
	}
	r.doc.Inputs = append(r.doc.Inputs, digest.Of(name, data))
	return document.NewSource(name, text), nil
}

// LaTeX reads a LaTeX file, which may be a chapter with no preamble.
func (r *Reader) LaTeX(source *document.Source) { r.readMain(source, r.own) }

func (r *Reader) readMain(source *document.Source, name string) {
	r.read(source, file{path: name})
	r.runHooks()
	r.closeAll(0)
	r.stopped = false
}

// Macros returns the definitions that have been read.
func (r *Reader) Macros() Macros { return Macros{r.engine.Definitions(), r.engine.Incomplete} }

// Finish ends the sections that are open, and returns the document.
func (r *Reader) Finish() *document.Document {
	for s := r.section; s != nil; s = s.Parent {
		s.End = len(r.doc.Formulas)
	}
	r.endWords()
	r.noticeBraces()
	r.noticePassedOver()
	sortNotices(r.doc.Notices)
	return r.doc
}

// sortNotices orders notices by their lines, and keeps the files in the order in which they first occur.
func sortNotices(notices []document.Notice) {
	rank := map[string]int{}
	for i, n := range slices.Backward(notices) {
		rank[n.Place.File] = i
	}
	slices.SortStableFunc(notices, func(a, b document.Notice) int {
		return cmp.Or(rank[a.Place.File]-rank[b.Place.File], a.Place.Line-b.Place.Line)
	})
}

// remark records a fault of the document that costs none of its formulas.
func (r *Reader) remark(at engine.Place, format string, args ...any) {
	r.record(at, document.Notice{Message: fmt.Sprintf(format, args...), Remark: true})
}

// notice records that something is not read. It says nothing twice.
func (r *Reader) notice(at engine.Place, format string, args ...any) {
	r.record(at, document.Notice{Message: fmt.Sprintf(format, args...)})
}

// refuse records that something is past a limit.
func (r *Reader) refuse(at engine.Place, err error) {
	r.record(at, document.Notice{Message: err.Error(), Refusal: true})
}

func (r *Reader) record(at engine.Place, n document.Notice) {
	if n.Place = at.Source.Place(int(at.Start)); !r.noticed[n] {
		r.noticed[n] = true
		r.doc.Notices = append(r.doc.Notices, n)
	}
}
