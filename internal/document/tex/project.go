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

// find returns the path of the file that a name means in the first of some folders that has one.
// An extension other than .tex must be the file's.
func (p Project) find(name, extension string, folders ...string) (string, error) {
	failure := errOutside
	for _, folder := range folders {
		for _, file := range []string{path.Join(folder, name+extension), path.Join(folder, name)} {
			if !fs.ValidPath(file) || path.IsAbs(name) || filepath.IsAbs(name) || extension != ".tex" && path.Ext(file) != extension {
				continue
			}
			switch info, err := fs.Stat(p.FS, file); {
			case err == nil && info.Mode().IsRegular():
				return file, nil
			case err == nil || errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrInvalid):
				failure = fs.ErrNotExist
			case errors.Is(err, fs.ErrPermission):
				return "", fs.ErrPermission
			default: // a link leads out
				return "", errOutside
			}
		}
	}
	return "", failure
}
