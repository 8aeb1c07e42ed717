package load

import (
	"errors"
	"slices"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/archive"
	"example.org/verify/internal/document/tex"
)

// Folder returns the documents that [Find] would among files in memory, less those that another includes.
// A lone file is a document whatever its name. If only some can be read, it returns them with an error.
func (l *Loader) Folder(files *archive.Archive) ([]*document.Document, error) {
	paths := files.Paths()
	var roots, others []string
	for _, member := range paths {
		switch kind := kindByName(member); {
		case len(paths) > 1 && (kind == unknownKind || isHidden(member)):
		case kind == latexKind && marksAt(files, member).isRoot():
			roots = append(roots, member)
		default:
			others = append(others, member)
		}
	}
	docs, problems := l.outermost(tex.Project{FS: files}, slices.Concat(roots, others))
	for _, o := range files.Omitted {
		problems = append(problems, document.FileError(o.Name, errors.New(o.Reason)))
	}
	return docs, errors.Join(problems...)
}
