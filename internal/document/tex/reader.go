// Package tex finds the formulas in LaTeX, and those that other formats embed, and expands the author's macros.
//
// It executes nothing, and reads no file outside the folder of the document that it was given.
package tex

import (
	"fmt"
	"io"
	"maps"
	"path"
	"path/filepath"
	"strings"

	"example.org/verify/internal/digest"
	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
)

// Macros are an author's definitions. The zero value holds none.
type Macros struct{ byName map[string]*macro }

// A Reader holds the state that runs through a document's files.
type Reader struct {
	doc     *document.Document
	project Project
	base    string // the folder, in the project, from which files are included
	chapter *chapter
	bytes   int // read so far
	section *document.Section
	open    []string // the files that are being read, outermost first
	macros  map[string]*macro
	work    int // the tokens that macros have expanded to
	outline
}

// NewReader starts the document that has the given path, with macros and directives that hold throughout it.
// It may include the files of its folder.
func NewReader(name string, macros Macros, directives []document.Directive) *Reader {
	r := Folder(filepath.Dir(name)).NewReader(filepath.Base(name), macros, directives)
	r.doc.Name = name
	return r
}

// NewReader starts the document that has the given path in p. What it includes is looked for from its own folder, and only in p.
func (p Project) NewReader(file string, macros Macros, directives []document.Directive) *Reader {
	root := &document.Section{}
	r := &Reader{doc: &document.Document{Name: p.NameOf(file)}, project: p, base: path.Dir(file), section: root, macros: map[string]*macro{}}
	r.open = []string{file}
	maps.Copy(r.macros, macros.byName)
	for _, d := range directives {
		d.Section = root
		r.doc.Directives = append(r.doc.Directives, d)
	}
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

// Macros returns the definitions that have been read.
func (r *Reader) Macros() Macros { return Macros{r.macros} }

// Finish ends the sections that are open, and returns the document.
func (r *Reader) Finish() *document.Document {
	for s := r.section; s != nil; s = s.Parent {
		s.End = len(r.doc.Formulas)
	}
	return r.doc
}

func (r *Reader) notice(source *document.Source, offset int, format string, args ...any) {
	r.doc.Notices = append(r.doc.Notices, document.Notice{Place: source.Place(offset), Message: fmt.Sprintf(format, args...)})
}

// refuse records that something is past a limit.
func (r *Reader) refuse(source *document.Source, at int, err error) {
	r.doc.Notices = append(r.doc.Notices, document.Notice{Place: source.Place(at), Message: err.Error(), Refusal: true})
}

// Comment records the directive, if it is one, that stands at an offset.
func (r *Reader) Comment(source *document.Source, at int, text string) {
	d, ok := document.ParseDirective(strings.TrimLeft(text, "% \t\n"))
	if !ok {
		return
	}
	lineStart := strings.LastIndexByte(source.Text()[:at], '\n') + 1
	d.Place, d.Section, d.From = source.Place(at), r.section, len(r.doc.Formulas)
	d.Trailing = strings.TrimSpace(source.Text()[lineStart:at]) != ""
	for d.From > 0 && r.doc.Formulas[d.From-1].Source == source && r.doc.Formulas[d.From-1].Span.End >= lineStart {
		d.From--
	}
	r.doc.Directives = append(r.doc.Directives, d)
}
