// Package archive unpacks a zip, a tar or a gzip file in memory, within the limits on archives.
//
// Nothing is written to disk, and no path or link leads to anything but another member.
package archive

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
)

// An Archive holds the members that may be text. As an [fs.FS] it opens files only, lists folders, and is not safe for concurrent use.
type Archive struct {
	Omitted []Omission // in the order of the archive

	members map[string]member
	folders map[string][]fs.DirEntry // once one is listed
	links   []link
	packed  int // the size of the archive itself
	entries int
	bytes   int // unpacked so far
	kept    int
	opened  int
}

// An Omission is a member that is not read as it stands.
type Omission struct {
	Name   string // as the archive gives it
	Reason string
}

// A member has its data, or the reason why it has none.
type member struct {
	data []byte
	err  error
}

// A link is a member that stands for another. Its target is a path from the top of the archive.
type link struct{ name, target string }

// HeadBytes is how much of a file [Is] needs.
const HeadBytes = 512

// Is reports whether a file that starts with these bytes is an archive. Its name does not count, since arXiv serves some without an extension.
func Is(head []byte) bool { return isZip(head) || isGzip(head) || isTar(head) }

// Read unpacks an archive. If that is one compressed file without a name of its own, it gets the given name.
func Read(data []byte, name string) (*Archive, error) {
	if err := limits.Check(float64(len(data)), limits.ArchiveBytes, "bytes in an archive"); err != nil {
		return nil, err
	}
	a := &Archive{members: map[string]member{}, packed: len(data)}
	var err error
	switch {
	case isZip(data):
		err = a.readZip(data)
	case isGzip(data):
		err = a.readGzip(data, name)
	case isTar(data):
		err = a.readTar(metered{bytes.NewReader(data), a})
	default:
		return nil, errors.New("not a zip, tar or gzip file")
	}
	if limit, ok := errors.AsType[*limits.Error](err); ok {
		return nil, limit
	} else if err != nil {
		return nil, fmt.Errorf("the archive is damaged or cut short: %w", err)
	}
	a.resolveLinks()
	return a, nil
}

// Paths returns those of the members, in order.
func (a *Archive) Paths() []string { return slices.Sorted(maps.Keys(a.members)) }

// A metered reader counts what is unpacked, and fails past the limits. The sizes that an archive states are never trusted.
type metered struct {
	io.Reader
	archive *Archive
}

func (m metered) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	a := m.archive
	a.bytes += n
	ratio := float64(a.bytes-limits.ArchiveRatioFrom) / float64(a.packed)
	return n, cmp.Or(
		limits.Check(float64(a.bytes), limits.UnpackedBytes, "bytes unpacked from an archive"),
		limits.Check(ratio, limits.ArchiveRatio, "bytes unpacked for each byte of an archive"), err)
}

func (a *Archive) count() error {
	a.entries++
	return limits.Check(float64(a.entries), limits.ArchiveMembers, "members of an archive")
}

func (a *Archive) omit(name, reason string) {
	a.Omitted = append(a.Omitted, Omission{strings.ToValidUTF8(name, "\ufffd"), reason})
}

// inside returns a name as a path in the archive, and reports whether it stays there. Archives from Windows have backslashes.
func inside(name string) (string, bool) {
	clean := path.Clean(strings.ReplaceAll(strings.ToValidUTF8(name, "\ufffd"), `\`, "/"))
	hasDrive := len(clean) > 2 && clean[1:3] == ":/"
	return clean, fs.ValidPath(clean) && clean != "." && !hasDrive
}

// longestPath is in bytes, and is what macOS allows.
const longestPath = 1024

// place returns the path for a new member, or omits it.
func (a *Archive) place(name string) (string, bool) {
	if len(name) > longestPath {
		a.omit(name[:longestPath/16]+"…", "its path is too long")
		return "", false
	}
	clean, ok := inside(name)
	if !ok {
		a.omit(name, "its path leads out of the archive")
	}
	return clean, ok
}

var errNotText = errors.New("not a text file")

// isFigure reports whether a name is that of a picture, a film, a font or compiled output, which make up most of an archive.
func isFigure(name string) bool {
	return slices.Contains(strings.Fields(".pdf .png .jpg .jpeg .gif .eps .ps .svg .tif .tiff .bmp .webp .mp4 .mov .avi .dvi .otf .ttf .pfb"),
		strings.ToLower(path.Ext(name)))
}

// add keeps a file. It calls open only if the file may be text.
func (a *Archive) add(name string, open func() (io.Reader, error)) error {
	clean, ok := a.place(name)
	if !ok {
		return nil
	}
	m := member{err: errNotText}
	if !isFigure(clean) {
		in, err := open()
		if err != nil {
			return err
		}
		if m.data, err = io.ReadAll(io.LimitReader(in, limits.FileBytes+1)); err != nil {
			return err
		}
		if m.err = limits.Check(float64(len(m.data)), limits.FileBytes, "bytes in a document"); m.err != nil {
			m.data = nil
		}
	}
	if earlier, twice := a.members[clean]; twice && !bytes.Equal(earlier.data, m.data) {
		a.omit(name, "a later member has the same path, and takes its place")
	}
	a.members[clean], a.kept = m, a.kept+len(m.data)
	return limits.Check(float64(a.kept), limits.ArchiveBytes, "bytes of text in an archive")
}

// addLink records a link. The target of a symbolic one starts from the link's folder.
func (a *Archive) addLink(name, target string, symbolic bool) {
	clean, ok := a.place(name)
	if !ok {
		return
	}
	if symbolic && !path.IsAbs(target) {
		target = path.Join(path.Dir(clean), target)
	}
	if target, ok = inside(target); !ok {
		a.omit(name, "it is a link that leads out of the archive")
		return
	}
	a.links = append(a.links, link{clean, target})
}

// resolveLinks gives each link the data of the file at the end of its chain.
func (a *Archive) resolveLinks() {
	targets := map[string]string{}
	for _, l := range a.links {
		targets[l.name] = l.target
	}
	for _, l := range a.links {
		end := l.target
		for range limits.IncludeDepth {
			end = cmp.Or(targets[end], end)
		}
		m, found := a.members[end]
		switch _, taken := a.members[l.name]; {
		case !found:
			a.omit(l.name, "it is a link to no file of the archive")
		case taken:
			a.omit(l.name, "it is a link, and another member has the same path")
		default:
			a.members[l.name] = m
		}
	}
}
