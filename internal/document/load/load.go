// Package load reads a file as a document, with the reader for its kind: LaTeX, Markdown or a Jupyter notebook.
package load

import (
	"io"
	"os"
	"slices"
	"strings"

	"example.org/verify/internal/digest"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/markdown"
	"example.org/verify/internal/document/notebook"
	"example.org/verify/internal/document/tex"
)

// A Context holds what a reviewer adds to every document: macros and directives.
type Context struct {
	macros     tex.Macros
	directives []document.Directive
	inputs     []digest.Input
}

// Stdin is the name of a document that was read from standard input.
const Stdin = "<stdin>"

// File reads the file at path. Its kind follows from its extension, or else from its text.
func File(path string, context Context) (*document.Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, document.FileError(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	return Read(path, file, context)
}

// Read reads a document that has the given path, or the name Stdin.
func Read(name string, in io.Reader, context Context) (*document.Document, error) {
	r := tex.NewReader(name, context.macros, context.directives)
	source, err := r.Decode(name, in)
	if err != nil {
		return nil, err
	}
	var doc *document.Document
	switch kindOf(name, source.Text()) {
	case notebookKind:
		cells, err := notebook.Parse(source)
		if err != nil {
			return nil, err
		}
		doc = cells.Read(r, markdown.Site{})
	case markdownKind:
		doc = markdown.Read(r, source, markdown.Site{})
	default:
		r.LaTeX(source)
		doc = r.Finish()
	}
	doc.Inputs = append(doc.Inputs, context.inputs...)
	return doc, nil
}

// With returns c with the macros and directives of one more file. There, a directive needs no "% verify:".
func (c Context) With(path string) (Context, error) {
	file, err := os.Open(path)
	if err != nil {
		return c, document.FileError(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	r := tex.NewReader(path, c.macros, nil)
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
	return Context{macros: r.Macros(), directives: directives, inputs: slices.Concat(c.inputs, r.Finish().Inputs)}, nil
}
