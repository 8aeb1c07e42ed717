// Package folder writes a set of reports into a directory, all or none, and
// never at the cost of a file that the tool did not write.
//
// Each file opens with a comment that names the command and the file itself.
// Only a file with that stamp is replaced or removed, so a renamed copy is safe too.
package folder

import (
	"bytes"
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
}

// A Set is the files that one run of a command writes.
type Set struct {
	Command string // such as "derive"
	Files   []File
	Prune   bool // remove what this command wrote earlier and no longer writes
}

const (
	stagePrefix = ".verify-staging-"
	abandoned   = 10 * time.Minute // a staging directory of this age is left from a killed run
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
	stage, err := os.MkdirTemp(dir, stagePrefix)
	if err != nil {
		return cause(err)
	}
	defer os.RemoveAll(stage)
	for _, f := range s.Files {
		if err := writeFile(filepath.Join(stage, f.Name), append(s.stamp(f.Name), '\n'), f.Data); err != nil {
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
	return s.sweep(dir)
}

// cause drops the path from an error, since it may be that of the staging directory.
func cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

func writeFile(path string, parts ...[]byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	for _, part := range parts {
		if _, err := f.Write(part); err != nil {
			_ = f.Close() // the first error is the one to report
			return err
		}
	}
	if err := f.Sync(); err != nil {
		_ = f.Close() // as above
		return err
	}
	return f.Close()
}

// sweep removes stale reports, and what a killed run left behind.
func (s Set) sweep(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if s.stale(dir, entry) {
			if err := os.RemoveAll(filepath.Join(dir, entry.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s Set) stale(dir string, entry fs.DirEntry) bool {
	name := entry.Name()
	if entry.IsDir() {
		info, err := entry.Info()
		return err == nil && strings.HasPrefix(name, stagePrefix) && time.Since(info.ModTime()) > abandoned
	}
	if !s.Prune || slices.ContainsFunc(s.Files, func(f File) bool { return f.Name == name }) {
		return false
	}
	ours, err := s.owns(dir, name)
	return ours && err == nil
}
