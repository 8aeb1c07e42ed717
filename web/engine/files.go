package engine

// The files that a reader has dropped, as documents.

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"strings"

	"example.org/verify/internal/digest"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/archive"
	"example.org/verify/internal/document/load"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/limits"
)

// A File is one that was dropped, or that lies in a dropped folder.
type File struct {
	Path string                         // with slashes
	Read func(most int) ([]byte, error) // returns no more than so many bytes of its start
}

// A drop is all that was dropped at once. Each archive is a project, and the other files together are one.
type drop struct {
	edited   map[string]string
	members  map[string]member // by the names that places have
	docs     []*document.Document
	problems []error
}

type member struct {
	files *archive.Archive
	path  string
}

func readDrop(files []File, edited map[string]string) *drop {
	d := &drop{edited: edited, members: map[string]member{}}
	loader, loose := load.NewLoader(load.Context{}), archive.New()
	for _, f := range files {
		if isArchive(f) {
			d.add(d.unpack(loader, f))
			continue
		}
		err := loose.Put(f.Path, func() (io.Reader, error) {
			data, err := f.Read(limits.FileBytes + 1)
			return bytes.NewReader(data), err
		})
		if err != nil {
			d.problems = append(d.problems, document.FileError(f.Path, err))
		}
		if _, isPastLimit := errors.AsType[*limits.Error](err); isPastLimit {
			return &drop{problems: d.problems}
		}
	}
	if err := d.enter("", loose); err != nil {
		return &drop{problems: []error{err}}
	}
	d.add(loader.Folder(loose))
	if len(d.docs)+len(d.problems) == 0 {
		d.add(nil, errors.New("no LaTeX, Markdown or notebook file is among these"))
	}
	return d
}

// isArchive reports whether a file is to be unpacked. One in a folder is not, as with the command.
func isArchive(f File) bool {
	if strings.Contains(f.Path, "/") {
		return false
	}
	head, _ := f.Read(archive.HeadBytes) // an error comes again when the file is read
	return archive.Is(head)
}

func (d *drop) add(docs []*document.Document, problem error) {
	if d.docs = append(d.docs, docs...); problem != nil {
		d.problems = append(d.problems, problem)
	}
}

func (d *drop) unpack(loader *load.Loader, f File) ([]*document.Document, error) {
	data, err := f.Read(limits.ArchiveBytes + 1)
	if err != nil {
		return nil, document.FileError(f.Path, err)
	}
	files, err := archive.Read(data, strings.TrimSuffix(f.Path, ".gz"))
	if err == nil {
		err = d.enter(f.Path, files)
	}
	if err != nil {
		return nil, document.FileError(f.Path, err)
	}
	return loader.Unpacked(digest.Of(f.Path, data), files)
}

// enter records the members of a project, and puts in the texts that were edited.
func (d *drop) enter(project string, files *archive.Archive) error {
	for _, path := range files.Paths() {
		name := tex.Project{Name: project}.NameOf(path)
		d.members[name] = member{files, path}
		if text, isEdited := d.edited[name]; isEdited {
			if err := files.Put(path, func() (io.Reader, error) { return strings.NewReader(text), nil }); err != nil {
				return err
			}
		}
	}
	return nil
}

// text returns a file as places count it, and reports whether it is a member and is text.
func (d *drop) text(name string) (string, bool) {
	m, found := d.members[name]
	if !found {
		return "", false
	}
	data, err := fs.ReadFile(m.files, m.path)
	if err != nil {
		return "", false
	}
	text, err := document.Decode(data)
	return text, err == nil
}
