// Package folder writes a set of reports into a directory, all or none, and
// never at the cost of a file that the tool did not write.
//
// Each file opens with a comment that names the command and the file itself.
// Only a file with that stamp is replaced or removed, so a renamed copy is safe too.
package folder

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"
)

// A File is a Markdown, HTML, SVG or Coq file. Its name has no directory.
type File struct {
	Name string
	Data []byte
	More func(io.Writer) error // writes what follows Data, if that is too long to keep; may be nil
}

// A Set is the files that one run of a command writes.
type Set struct {
	Command string // such as "derive"
	Files   []File
	Prune   bool // remove what this command wrote earlier and no longer writes

	// Companions are the files that only some runs write. They are not pruned if the first file is as it was, and so tells the same.
	Companions []string
}

const (
	stagePrefix = ".verify-staging-"
	abandoned   = 10 * time.Minute // where no lock tells, a staging directory of this age is left from a killed run
	maxStem     = 60               // bytes
)

// Name returns a file name made from any title, which differs from those taken even where case is ignored.
func Name(title, extension string, taken []string) string {
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	stem := strings.Join(words, "-")
	if stem = strings.ToValidUTF8(stem[:min(len(stem), maxStem)], ""); stem == "" {
		stem = "report"
	}
	name := stem + extension
	for n := 2; slices.ContainsFunc(taken, func(t string) bool { return strings.EqualFold(t, name) }); n++ {
		name = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
	return name
}

func (s Set) stamp(name string) []byte {
	open, closer := "<!--", "-->"
	if filepath.Ext(name) == ".v" {
		open, closer = "(*", "*)"
	}
	return fmt.Appendf(nil, "%s verify %s generated %s, and its next run replaces it. %s", open, s.Command, name, closer)
}

// owns reports whether the command wrote the named file. A missing file is an fs.ErrNotExist.
func (s Set) owns(dir, name string) (bool, error) {
	path := filepath.Join(dir, name)
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return false, err
	}
	f, err := os.Open(path)
	if err != nil {
		return false, err
	}
	defer f.Close()
	stamp := s.stamp(name)
	head, err := io.ReadAll(io.LimitReader(f, int64(len(stamp))))
	return bytes.Equal(head, stamp), err
}

// Foreign returns the names in a directory of all that the command did not write.
func (s Set) Foreign(dir string) (names []string) {
	entries, _ := os.ReadDir(dir) // Write reports what is wrong with it
	for _, entry := range entries {
		if ours, _ := s.owns(dir, entry.Name()); !ours {
			names = append(names, entry.Name())
		}
	}
	return names
}

// Write puts the files into dir, which it creates if need be. All are written
// out in full before the first is moved into place, so a full disk or a
// cancellation leaves the earlier reports as they were.
func (s Set) Write(ctx context.Context, dir string) error {
	if err := s.write(ctx, dir); err != nil {
		return fmt.Errorf("cannot write the reports to %s: %w", dir, err)
	}
	return nil
}

func (s Set) write(ctx context.Context, dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return cause(err)
	}
	for _, f := range s.Files {
		switch ours, err := s.owns(dir, f.Name); {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return err
		case !ours:
			return fmt.Errorf("%s is there already, and verify %s did not generate it; move it, or choose another --out", f.Name, s.Command)
		}
	}
	if err := clearStaging(dir); err != nil {
		return err
	}
	defer lock(dir, false).release()
	kept := s.kept(dir)
	stage, err := os.MkdirTemp(dir, stagePrefix)
	if err != nil {
		return cause(err)
	}
	defer os.RemoveAll(stage)
	for _, f := range s.Files {
		if err := writeFile(filepath.Join(stage, f.Name), append(s.stamp(f.Name), '\n'), f); err != nil {
			return fmt.Errorf("%s: %w", f.Name, cause(err))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	for _, f := range s.Files {
		if err := os.Rename(filepath.Join(stage, f.Name), filepath.Join(dir, f.Name)); err != nil {
			return err
		}
	}
	return s.prune(dir, kept)
}

// cause drops the path from an error, since it may be that of the staging directory.
func cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

func writeFile(path string, stamp []byte, content File) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if _, err = f.Write(append(stamp, content.Data...)); err == nil && content.More != nil {
		err = content.More(f)
	}
	if err == nil {
		err = f.Sync()
	}
	return cmp.Or(err, f.Close())
}

// kept returns the names that are not to be pruned.
func (s Set) kept(dir string) map[string]bool {
	names := map[string]bool{}
	for _, f := range s.Files {
		names[f.Name] = true
	}
	if len(s.Companions) > 0 && len(s.Files) > 0 {
		first := s.Files[0]
		earlier, _ := os.ReadFile(filepath.Join(dir, first.Name)) // without one, they are stale
		isSame := bytes.Equal(earlier, slices.Concat(s.stamp(first.Name), []byte("\n"), first.Data))
		for _, name := range s.Companions {
			names[name] = names[name] || isSame
		}
	}
	return names
}

// prune removes the command's earlier reports.
func (s Set) prune(dir string, kept map[string]bool) error {
	return removeIf(dir, func(entry fs.DirEntry) bool {
		if !s.Prune || kept[entry.Name()] {
			return false
		}
		ours, err := s.owns(dir, entry.Name())
		return ours && err == nil
	})
}

// clearStaging removes what killed runs left behind. A run shares a lock on dir while it stages, and the system frees that
// however the run ends. So whoever has the lock alone knows that every staging directory is abandoned.
func clearStaging(dir string) error {
	alone := lock(dir, true)
	defer alone.release()
	return removeIf(dir, func(entry fs.DirEntry) bool {
		number, isStaging := strings.CutPrefix(entry.Name(), stagePrefix)
		if !isStaging || !entry.IsDir() || number == "" || strings.Trim(number, "0123456789") != "" {
			return false
		}
		info, err := entry.Info()
		return alone.isHeld() || err == nil && time.Since(info.ModTime()) > abandoned
	})
}

func removeIf(dir string, isStale func(fs.DirEntry) bool) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return cause(err)
	}
	for _, entry := range entries {
		if isStale(entry) {
			if err := os.RemoveAll(filepath.Join(dir, entry.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}

// A dirLock is an advisory lock on a directory. The zero value is none.
type dirLock struct{ dir *os.File }

func (l dirLock) isHeld() bool { return l.dir != nil }

func (l dirLock) release() {
	if l.isHeld() {
		_ = l.dir.Close() // it was only read
	}
}
