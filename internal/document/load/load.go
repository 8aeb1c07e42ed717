// Package load reads a file as a document, with the reader for its kind: LaTeX, Markdown or a Jupyter notebook.
// It finds the root of a chapter, and the documents in a folder or an archive.
package load

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.org/verify/internal/digest"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/archive"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/limits"
)

// A Context holds what a reviewer adds to every document: macros and directives.
type Context struct {
	macros     tex.Macros
	directives []document.Directive
	inputs     []digest.Input
	unsaved    Unsaved
}

// Stdin is the name of a document that was read from standard input.
const Stdin = "<stdin>"

// A Loader reads the documents of one run under one context. It remembers what it has found out about roots.
type Loader struct {
	context  Context
	listings map[string][]string   // the LaTeX files of a folder
	roots    map[string]*candidate // nil for a file that is no root
}

// NewLoader returns a loader whose documents all have the given context.
func NewLoader(context Context) *Loader {
	return &Loader{context: context, listings: map[string][]string{}, roots: map[string]*candidate{}}
}

// File returns the document in the file at path, or those in an archive. If only some of those can be read, it returns them with an error.
func (l *Loader) File(path string) ([]*document.Document, error) {
	file, err := l.context.unsaved.open(path)
	if err != nil {
		return nil, document.FileError(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	return l.stream(path, file, err == nil && info.Mode().IsRegular())
}

// Stream is File for an input that has no place on disk, such as the one named Stdin.
func (l *Loader) Stream(name string, in io.Reader) ([]*document.Document, error) {
	return l.stream(name, in, false)
}

func (l *Loader) stream(name string, raw io.Reader, onDisk bool) ([]*document.Document, error) {
	in := bufio.NewReader(raw)
	head, err := in.Peek(archive.HeadBytes)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, document.FileError(name, err)
	case archive.Is(head):
		return l.archive(name, in)
	case namesArchive(name) && !startsLaTeX(in): // a browser may unpack a file and keep its name
		return nil, fmt.Errorf("%s: not a zip, tar or gzip file; if it is an archive of another kind, unpack it first", name)
	}
	doc, err := l.read(l.context.newReader(name, l.context.directives), name, in, onDisk, nil)
	if err != nil {
		return nil, err
	}
	return []*document.Document{doc}, nil
}

// Read reads one document that has the given name, and looks for no root.
func Read(name string, in io.Reader, context Context) (*document.Document, error) {
	return NewLoader(context).read(tex.NewReader(name, context.macros, context.directives), name, in, false, nil)
}

// In returns the document at a path in a project, whose files may be in memory. It includes only from there, and looks for no root.
func (l *Loader) In(project tex.Project, path string) (*document.Document, error) {
	return l.member(location{project, path})
}

// member reads a file of a project as it stands.
func (l *Loader) member(at location) (*document.Document, error) {
	file, err := at.FS.Open(at.path)
	if err != nil {
		return nil, document.FileError(at.name(), err)
	}
	defer func() { _ = file.Close() }() // it was only read
	return l.read(at.NewReader(at.path, l.context.macros, l.context.directives), at.name(), file, false, &at)
}

// read reads the file of r. Its kind follows from its extension, or else from its text. A file on disk may be a chapter,
// and one on disk or at a location may be a page of a site.
func (l *Loader) read(r *tex.Reader, name string, in io.Reader, onDisk bool, at *location) (*document.Document, error) {
	source, err := r.Decode(name, in)
	if err != nil {
		return nil, err
	}
	var doc *document.Document
	k := kindOf(name, source.Text())
	if k != latexKind && onDisk {
		folders := l.foldersOf(name, limits.SiteLevels)
		at = &folders[len(folders)-1]
	}
	if k == latexKind {
		doc = l.latex(r, source, onDisk)
	} else if doc, err = l.page(r, source, k, at); err != nil {
		return nil, err
	}
	doc.Inputs = append(doc.Inputs, l.context.inputs...)
	return doc, nil
}

// latex reads a source that r has decoded, under its root if it is a chapter on disk.
func (l *Loader) latex(r *tex.Reader, source *document.Source, onDisk bool) (doc *document.Document) {
	var remarks []document.Notice
	if m := marksOf(source.Text()); onDisk && !m.isRoot() {
		doc, remarks = l.chapter(source, m)
	}
	if doc == nil {
		r.LaTeX(source)
		doc = r.Finish()
	} else {
		doc.Inputs = slices.Concat(r.Finish().Inputs, doc.Inputs)
	}
	doc.Notices = slices.Concat(remarks, doc.Notices)
	return doc
}

// With returns c with the macros and directives of one more file. There, a directive needs no "% verify:".
func (c Context) With(path string) (Context, error) {
	file, err := c.unsaved.open(path)
	if err != nil {
		return c, document.FileError(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	r := c.newReader(path, nil)
	source, err := r.Decode(path, file)
	if err != nil {
		return c, err
	}
	r.LaTeX(source)
	directives, offset := slices.Clone(c.directives), 0
	for line := range strings.Lines(source.Text()) {
		if d, ok := document.ParseContextLine(line); ok {
			d.Place, d.Everywhere = source.Place(offset), true
			directives = append(directives, d)
		}
		offset += len(line)
	}
	return Context{macros: r.Macros(), directives: directives, inputs: slices.Concat(c.inputs, r.Finish().Inputs), unsaved: c.unsaved}, nil
}
