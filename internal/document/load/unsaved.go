package load

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/site"
	"example.org/verify/internal/document/tex"
)

// This file lays an editor's buffers over the files on disk.

// Unsaved holds the texts that stand in for files, each under the Identity of its file. The file need not exist.
type Unsaved map[string]string

// Over returns the empty context in which the texts are read in place of their files: as documents, includes, roots and context files.
func Over(texts Unsaved) Context { return Context{unsaved: texts} }

// IsDocument reports whether a file has the name of a document, and not that of a package or a context file.
func IsDocument(name string) bool { return kindByName(name) != unknownKind }

// IsLaTeX reports whether a file has the name of a LaTeX document.
func IsLaTeX(name string) bool { return kindByName(name) == latexKind }

// Text returns the document in a text that has no file, and so includes none. Its name only tells its kind.
func (l *Loader) Text(name, text string) (*document.Document, error) {
	nowhere := tex.Project{FS: site.Nothing}
	return l.read(nowhere.NewReader(name, l.context.macros, l.context.directives), name, strings.NewReader(text), false, nil)
}

func (u Unsaved) open(name string) (fs.File, error) {
	if len(u) > 0 {
		if text, ok := u[Identity(name)]; ok {
			return unsavedFile{strings.NewReader(text), filepath.Base(name)}, nil
		}
	}
	return os.Open(name)
}

// folder is [tex.Folder], with the texts in it.
func (u Unsaved) folder(name string) tex.Project {
	project := tex.Folder(name)
	if len(u) > 0 {
		project.FS = overlay{project.FS, Identity(name), u}
	}
	return project
}

// newReader is [tex.NewReader] under the macros of a context, and with its texts.
func (c Context) newReader(name string, directives []document.Directive) *tex.Reader {
	if len(c.unsaved) == 0 {
		return tex.NewReader(name, c.macros, directives)
	}
	return c.unsaved.folder(filepath.Dir(name)).NewReader(filepath.Base(name), c.macros, directives)
}

type overlay struct {
	disk   fs.FS
	folder string // its identity
	texts  Unsaved
}

// find returns the text for a path. As on disk, no link leads out of the folder.
func (o overlay) find(path string) (unsavedFile, bool) {
	identity := Identity(filepath.Join(o.folder, filepath.FromSlash(path)))
	text, isUnsaved := o.texts[identity]
	inner, err := filepath.Rel(o.folder, identity)
	return unsavedFile{strings.NewReader(text), filepath.Base(identity)}, isUnsaved && fs.ValidPath(path) && err == nil && filepath.IsLocal(inner)
}

func (o overlay) Open(path string) (fs.File, error) {
	if file, ok := o.find(path); ok {
		return file, nil
	}
	return o.disk.Open(path)
}

func (o overlay) Stat(path string) (fs.FileInfo, error) {
	if file, ok := o.find(path); ok {
		return file, nil
	}
	return fs.Stat(o.disk, path)
}

// An unsavedFile is an open file, and its own [fs.FileInfo].
type unsavedFile struct {
	*strings.Reader
	name string
}

func (f unsavedFile) Stat() (fs.FileInfo, error) { return f, nil }
func (f unsavedFile) Name() string               { return f.name }
func (unsavedFile) Close() error                 { return nil }
func (unsavedFile) Mode() fs.FileMode            { return 0o444 }
func (unsavedFile) ModTime() time.Time           { return time.Time{} }
func (unsavedFile) IsDir() bool                  { return false }
func (unsavedFile) Sys() any                     { return nil }
