package tex

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// A Project is the files that a document may include. Nothing outside it is read.
type Project struct {
	FS   fs.FS
	Name string // the folder or archive, which stands before a file's path wherever that is shown
}

// Folder returns the project of the files under a folder. No link leads out of it.
func Folder(name string) Project { return Project{FS: folder(name), Name: name} }

// NameOf returns the name under which a file of p is shown.
func (p Project) NameOf(file string) string { return filepath.Join(p.Name, filepath.FromSlash(file)) }

// A folder is an [os.Root] that is open only during a call, so that nobody has to close it.
type folder string

func (f folder) Open(name string) (fs.File, error) {
	root, err := os.OpenRoot(string(f))
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }() // it was only read
	return root.FS().Open(name)
}

// Stat does not open the file, which would block on a named pipe.
func (f folder) Stat(name string) (fs.FileInfo, error) {
	root, err := os.OpenRoot(string(f))
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }() // it was only read
	return fs.Stat(root.FS(), name)
}

var errOutside = errors.New("it lies outside the document's folder")

// find opens an included file, by its path from the base folder or else from the file that names it.
func (p Project) find(name, extension, base, from string) (fs.File, string, error) {
	failure := errOutside
	for _, folder := range []string{base, path.Dir(from)} {
		for _, file := range []string{path.Join(folder, name+extension), path.Join(folder, name)} {
			if !fs.ValidPath(file) || path.IsAbs(name) || filepath.IsAbs(name) || extension == ".sty" && path.Ext(file) != extension {
				continue
			}
			switch info, err := fs.Stat(p.FS, file); {
			case err == nil && info.Mode().IsRegular():
				opened, err := p.FS.Open(file)
				return opened, file, err
			case err == nil || errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrInvalid):
				failure = fs.ErrNotExist
			case errors.Is(err, fs.ErrPermission):
				return nil, "", fs.ErrPermission
			default: // a link leads out
				return nil, "", errOutside
			}
		}
	}
	return nil, "", failure
}
