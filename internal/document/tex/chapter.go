package tex

import (
	"path"

	"example.org/verify/internal/document"
)

// A chapter is the one file whose formulas are kept while its root is read.
type chapter struct {
	source  *document.Source
	doc     *document.Document
	section *document.Section
	found   bool
}

// Chapter reads the reader's own file, whose text is source, under the macros and counters of the file root of its project.
// The document holds only what stands in the chapter and in what that includes.
//
// It reports whether root includes the chapter. If not, the chapter is read under the macros that root leaves.
// After an error, which is about root, nothing has been read.
func (r *Reader) Chapter(root string, source *document.Source) (included bool, err error) {
	text, err := r.decodeFile(root)
	if err != nil {
		return false, err
	}
	c := &chapter{source: source, doc: r.doc, section: r.section}
	c.doc.Root = text.Name()
	r.chapter, r.doc, r.section, r.base = c, &document.Document{}, &document.Section{}, path.Dir(root)
	r.readMain(text, root)
	if included = c.found; !included {
		r.numbered, r.ownTheorems, r.statement = false, false, nil
		r.readChapter(file{path: r.own})
	}
	r.doc, r.section, r.watch, r.braces, r.stopped = c.doc, c.section, watch{}, nil, false
	return included, nil
}

// readChapter reads the chapter into its own document. What follows it in the root is of no use.
func (r *Reader) readChapter(f file) {
	c, rest, section, frames := r.chapter, r.doc, r.section, len(r.frames)
	c.found, c.doc.Inputs = true, append(c.doc.Inputs, rest.Inputs...)
	r.doc, r.section, r.watch, r.braces, r.adjoins = c.doc, c.section, watch{}, nil, false
	f.kind = textFile
	r.read(c.source, f)
	r.closeAll(frames)
	r.Finish()
	r.doc, r.section, r.stopped = rest, section, true
}
