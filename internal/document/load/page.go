package load

import (
	"slices"

	"example.org/verify/internal/digest"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/markdown"
	"example.org/verify/internal/document/notebook"
	"example.org/verify/internal/document/site"
	"example.org/verify/internal/document/tex"
)

// page reads Markdown or a notebook that r has decoded, under the settings of its site. It lies in a project, or else at is nil.
func (l *Loader) page(r *tex.Reader, source *document.Source, k kind, at *location) (*document.Document, error) {
	text, read := source.Text(), func(r *tex.Reader, s markdown.Site) *document.Document { return markdown.Read(r, source, s) }
	if k == notebookKind {
		cells, err := notebook.Parse(source)
		if err != nil {
			return nil, err
		}
		text, read = cells.Text(), cells.Read
	}
	if at == nil {
		at = &location{tex.Project{FS: site.Nothing}, "page"}
	}
	settings := site.Find(at.FS, at.path, text)
	doc := read(at.NewReader(at.path, settings.Define(l.context.macros), l.context.directives), settings.Site)
	doc.Name, doc.Inputs = source.Name(), r.Finish().Inputs
	var notices []document.Notice
	for _, f := range settings.Files {
		if f.Path == at.path {
			continue
		}
		name := at.NameOf(f.Path)
		if doc.Inputs = append(doc.Inputs, digest.Of(name, f.Data)); doc.Root == "" {
			doc.Root = name
		} else {
			notices = append(notices, document.Notice{Place: startOf(doc.Name), Message: "it also has the macros of " + name, Remark: true})
		}
	}
	for _, p := range settings.Problems {
		place := document.Place{File: at.NameOf(p.Path), Line: p.Line, Column: 1}
		if p.Path == at.path {
			if place.File = doc.Name; k == notebookKind { // the line is one of its cells' text
				place.Line = 1
			}
		}
		notices = append(notices, document.Notice{Place: place, Message: p.Message, Remark: !p.Maths})
	}
	doc.Notices = slices.Concat(notices, doc.Notices)
	return doc, nil
}
