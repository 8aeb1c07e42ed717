package load

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/limits"
)

// This file finds the root of a chapter: the file that LaTeX is run on, which has the macros.

// A location is a file in a project.
type location struct {
	tex.Project
	path string
}

func (l location) name() string { return l.NameOf(l.path) }

// foldersOf returns a file on disk as seen from each folder of its project, from its own upwards. The
// project ends at the top of a repository, and before a folder that holds unrelated work.
func (l *Loader) foldersOf(file string, levels int) []location {
	shown, inner := filepath.Dir(file), filepath.Base(file)
	folders, physical := []location{{l.context.unsaved.folder(shown), inner}}, Identity(shown)
	for range levels {
		parent := filepath.Dir(physical)
		if isRepository(physical) || isCommon(physical) || isCommon(parent) {
			break
		}
		inner, physical = path.Join(filepath.Base(physical), inner), parent
		if shown = filepath.Join(shown, ".."); Identity(shown) != physical { // a link was followed
			shown = physical
		}
		folders = append(folders, location{l.context.unsaved.folder(shown), inner})
	}
	return folders
}

// Identity returns the same path for each name of a file.
func Identity(name string) string {
	absolute, err := filepath.Abs(name)
	if err != nil {
		return name
	}
	if physical, err := filepath.EvalSymlinks(absolute); err == nil {
		return physical
	}
	return absolute
}

func isRepository(folder string) bool {
	return slices.ContainsFunc([]string{".git", ".hg", ".jj", ".svn"}, func(mark string) bool {
		_, err := os.Lstat(filepath.Join(folder, mark))
		return err == nil
	})
}

// isCommon reports whether a folder is the top of a disk, the user's home, or one for temporary files that all users share.
func isCommon(folder string) bool {
	info, err := os.Stat(folder)
	if err != nil || filepath.Dir(folder) == folder || info.Mode()&fs.ModeSticky != 0 {
		return true
	}
	home, _ := os.UserHomeDir() // without one, no folder is it
	return home != "" && folder == Identity(home)
}

var errOutsideProject = errors.New("it lies outside the project")

// A lineage is a chapter with the path of its root, in the lowest folder that holds both. Nothing outside that is read.
type lineage struct {
	chapter location
	root    string // "" if it has none
}

// namedRoot returns the root that a chapter names.
func namedRoot(folders []location, name string) (lineage, error) {
	for _, chapter := range folders {
		if root, err := followRoot(chapter, name); !errors.Is(err, errOutsideProject) {
			return lineage{chapter, root}, err
		}
	}
	return lineage{}, errOutsideProject
}

// followRoot returns the path of a named root. If that file names a root in turn, it goes on.
func followRoot(chapter location, name string) (string, error) {
	root := chapter.path
	for range limits.IncludeDepth {
		name = strings.ReplaceAll(name, `\`, "/")
		if kindByName(name) != latexKind {
			name += ".tex"
		}
		if root = path.Join(path.Dir(root), name); !fs.ValidPath(root) || path.IsAbs(name) || filepath.IsAbs(name) {
			return "", errOutsideProject
		}
		text, err := readText(chapter.FS, root)
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			err = failure.Err
		}
		if err != nil {
			return "", err
		}
		m := marksOf(text)
		if name = m.root; m.isRoot() || name == "" || root == chapter.path {
			break
		}
	}
	return root, nil
}

// includingRoot returns the nearest root that includes a chapter.
func (l *Loader) includingRoot(folders []location) (lineage, error) {
	files, roots, self := 0, 0, Identity(folders[0].name())
	for _, chapter := range folders {
		for _, root := range l.candidates(chapter.Project) {
			if root == chapter.path {
				continue
			}
			if files++; files > limits.RootFiles {
				return lineage{}, &limits.Error{What: "files in which a root is looked for", Limit: limits.RootFiles}
			}
			included := l.includedBy(location{chapter.Project, root}, chapter.path)
			if included[self] {
				return lineage{chapter, root}, nil
			}
			if included != nil {
				roots++
			}
			if roots == limits.Roots {
				return lineage{}, &limits.Error{What: "roots that are tried for a chapter", Limit: limits.Roots}
			}
		}
	}
	return lineage{}, nil
}

// candidates returns the names of the LaTeX files in a folder, main.tex first.
func (l *Loader) candidates(folder tex.Project) []string {
	names, known := l.listings[folder.Name]
	if known {
		return names
	}
	entries, _ := os.ReadDir(folder.Name) // a folder that cannot be listed offers no root
	for _, entry := range entries {
		if name := entry.Name(); kindByName(name) == latexKind && name[0] != '.' {
			names = append(names, name)
		}
	}
	if i := slices.Index(names, "main.tex"); i > 0 {
		names = slices.Concat(names[i:i+1], names[:i], names[i+1:])
	}
	l.listings[folder.Name] = names
	return names
}

// A candidate is a root that may include a chapter.
type candidate struct {
	text     string
	includes bool            // it has a command that includes a file
	included map[string]bool // the identities of those files, once it has been read
}

// includedBy returns the files that a root includes, or nil if it is no root or shows no sign of including the chapter.
// It reads the root in full, since a macro may make the name of a chapter.
func (l *Loader) includedBy(root location, chapter string) map[string]bool {
	c, known := l.roots[root.name()]
	if !known {
		text, _ := readText(root.FS, root.path) // a file that cannot be read is no root
		if m := marksOf(text); m.isRoot() {
			c = &candidate{text: text, includes: m.includes}
		}
		l.roots[root.name()] = c
	}
	stem := strings.TrimSuffix(path.Base(chapter), path.Ext(chapter))
	if c == nil || !c.includes && !containsAny(c.text, "{"+stem, "/"+stem) {
		return nil
	}
	if c.included == nil {
		c.included = map[string]bool{}
		if doc, err := l.member(root); err == nil {
			for _, name := range doc.Included {
				c.included[Identity(name)] = true
			}
		}
	}
	return c.included
}

// chapter reads a file on disk that has no preamble under its root. The document is nil if
// it has none. The remarks are on each way of finding the root that failed.
func (l *Loader) chapter(source *document.Source, m marks) (doc *document.Document, remarks []document.Notice) {
	remark := func(format string, args ...any) {
		remarks = append(remarks, document.Notice{Place: source.Place(m.rootAt), Message: fmt.Sprintf(format, args...), Remark: true})
	}
	folders := l.foldersOf(source.Name(), limits.RootLevels)
	var found lineage
	var err error
	if m.root != "" {
		if found, err = namedRoot(folders, m.root); err != nil {
			remark("the root %s is not read: %v", m.root, err)
		}
	}
	if found.root == "" {
		if found, err = l.includingRoot(folders); err != nil {
			remark("the search for its root went %v; name the root in a %% !TeX root line", err)
		}
	}
	if found.root == "" || found.root == found.chapter.path {
		return nil, remarks
	}
	r := found.chapter.NewReader(found.chapter.path, l.context.macros, l.context.directives)
	included, err := r.Chapter(found.root, source)
	if err != nil {
		remark("its root is not read: %v", err)
		return nil, remarks
	}
	doc = r.Finish()
	if doc.Name = source.Name(); !included {
		remark("%s does not include this file, so its equations have no printed numbers", doc.Root)
		for i := range doc.Formulas {
			doc.Formulas[i].Numbers = nil
		}
	}
	return doc, remarks
}
