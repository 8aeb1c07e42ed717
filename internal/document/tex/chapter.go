package tex

import (
	"path"

	"example.org/verify/internal/document"
)

// A chapter is the one file whose formulas are kept while its root is read.
type chapter struct {
	path   string
	source *document.Source
	doc    *document.Document
	found  bool
}

// Chapter reads the reader's own file, whose text is source, under the macros and counters of the file root of its project.
// The document holds only what stands in the chapter and in what that includes.
//
// It reports whether root includes the chapter. If not, the chapter is read under the macros that root leaves.
// After an error, which is about root, nothing has been read.
func (r *Reader) Chapter(root string, source *document.Source) (included bool, err error) {
	file, err := r.project.FS.Open(root)
	if err != nil {
		return false, document.FileError(r.project.NameOf(root), err)
	}
	defer func() { _ = file.Close() }() // it was only read
	text, err := r.Decode(r.project.NameOf(root), file)
	if err != nil {
		return false, err
	}
	c := &chapter{path: r.open[0], source: source, doc: r.doc}
	c.doc.Root = text.Name()
	r.chapter, r.doc, r.base, r.open = c, &document.Document{}, path.Dir(root), []string{root}
	section := r.section
	r.section = &document.Section{}
	r.LaTeX(text)
	if included = c.found; !included {
		r.readChapter()
	}
	r.doc, r.section = c.doc, section
	return included, nil
}

func (r *Reader) readChapter() {
	c, rest, section := r.chapter, r.doc, r.section
	c.found, c.doc.Inputs = true, append(c.doc.Inputs, rest.Inputs...)
	r.doc, r.section, r.open = c.doc, &document.Section{}, append(r.open, c.path)
	r.LaTeX(c.source)
	r.Finish()
	r.doc, r.section, r.open = rest, section, r.open[:len(r.open)-1]
}
