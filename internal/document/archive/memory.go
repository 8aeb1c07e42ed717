package archive

import "io"

// New returns an archive without members. It holds files that have no place on disk, under the same limits.
func New() *Archive { return &Archive{members: map[string]member{}} }

// Put adds a member, or replaces it. It calls open only if the file may be text.
func (a *Archive) Put(name string, open func() (io.Reader, error)) error {
	if earlier, found := a.members[name]; found {
		a.kept -= len(earlier.data)
		delete(a.members, name)
	} else if err := a.count(); err != nil {
		return err
	}
	a.folders = nil
	return a.add(name, open)
}
