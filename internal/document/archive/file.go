package archive

import (
	"bytes"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"

	"example.org/verify/internal/limits"
)

// Open opens a member. What is read counts each time, since many documents may include one large file.
func (a *Archive) Open(name string) (fs.File, error) {
	m, found := a.members[name]
	if !found {
		m.err = fs.ErrNotExist
	}
	if a.opened += len(m.data); m.err == nil {
		m.err = limits.Check(float64(a.opened), limits.UnpackedBytes, "bytes read from an archive")
	}
	if m.err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: m.err}
	}
	return file{bytes.NewReader(m.data), name}, nil
}

// Stat describes a member, even one that cannot be opened.
func (a *Archive) Stat(name string) (fs.FileInfo, error) {
	m, found := a.members[name]
	if !found {
		return nil, &fs.PathError{Op: "stat", Path: name, Err: fs.ErrNotExist}
	}
	return file{bytes.NewReader(m.data), name}, nil
}

// ReadDir lists a folder, in the order of the names.
func (a *Archive) ReadDir(name string) ([]fs.DirEntry, error) {
	if a.folders == nil {
		a.listFolders()
	}
	entries, found := a.folders[name]
	if !found {
		return nil, &fs.PathError{Op: "readdir", Path: name, Err: fs.ErrNotExist}
	}
	return slices.Clone(entries), nil
}

func (a *Archive) listFolders() {
	a.folders = map[string][]fs.DirEntry{".": nil}
	for name, m := range a.members {
		var info fs.FileInfo = file{bytes.NewReader(m.data), name}
		for listed := false; !listed; {
			parent := "."
			if end := strings.LastIndexByte(name, '/'); end >= 0 {
				parent = name[:end]
			}
			_, listed = a.folders[parent]
			a.folders[parent] = append(a.folders[parent], fs.FileInfoToDirEntry(info))
			name, info = parent, folder{file{bytes.NewReader(nil), parent}}
		}
	}
	for _, entries := range a.folders {
		slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	}
}

// A folder describes the start of some members' paths.
type folder struct{ file }

func (folder) Mode() fs.FileMode { return fs.ModeDir | 0o555 }
func (folder) IsDir() bool       { return true }

// A file is an open member, and its own description.
type file struct {
	*bytes.Reader
	path string
}

func (f file) Stat() (fs.FileInfo, error) { return f, nil }
func (f file) Close() error               { return nil }
func (f file) Name() string               { return path.Base(f.path) }
func (f file) Mode() fs.FileMode          { return 0o444 }
func (f file) ModTime() time.Time         { return time.Time{} }
func (f file) IsDir() bool                { return false }
func (f file) Sys() any                   { return nil }
