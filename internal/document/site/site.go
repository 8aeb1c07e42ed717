// Package site finds what the settings around a Markdown file say of it: its macros, its dialect and its chapter.
//
// It knows Jekyll, Hugo, Jupyter Book, Sphinx, MyST, Quarto, bookdown, MkDocs and Docusaurus, and the settings
// of MathJax and KaTeX in them. It executes nothing, and reads nothing outside the file system that it is given.
package site

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/markdown"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/limits"
)

// Nothing is a project with no files, for a page that has no place.
var Nothing fs.FS = embed.FS{}

// Settings are what a site says of one of its pages.
type Settings struct {
	markdown.Site
	Files    []File // those that define macros; a later definition replaces an earlier one
	Problems []Problem
}

// A File is one that defines macros.
type File struct {
	Path string
	Data []byte // as it was read; nil for the page itself
	tex  []byte // its definitions
}

func (f *File) add(definitions string) { f.tex = append(f.tex, definitions...) }

// A Problem says that something in a file is not read.
type Problem struct {
	Path    string
	Line    int
	Message string
	Maths   bool // formulas of the page are passed over, and not only macros
}

// A search follows the files that a page depends on.
type search struct {
	Settings
	project fs.FS
	page    string
	root    string // the folder of the site's settings
	seen    map[string]bool
	failed  map[string]bool
	opened  int
}

// Find returns the settings of the page that has the given path in a project, and the given text.
// Its site is the nearest folder, from its own upwards, that has the settings of a generator.
func Find(project fs.FS, page, text string) Settings {
	s := &search{project: project, page: page, root: path.Dir(page), seen: map[string]bool{page: true}, failed: map[string]bool{}}
	s.findGenerator(text)
	own := File{Path: page}
	s.markdown(&own, text)
	s.keep(own)
	// A preamble is for print. Where the web page defines the same name, that is what most readers see.
	slices.SortStableFunc(s.Files, func(a, b File) int { return rank(a.Path) - rank(b.Path) })
	return s.Settings
}

// Define returns some macros with those of the site added.
func (s Settings) Define(macros tex.Macros) tex.Macros {
	for _, f := range s.Files {
		r := tex.Project{FS: Nothing}.NewReader(f.Path, macros, nil)
		r.LaTeX(document.NewSource(f.Path, string(f.tex)))
		macros = r.Macros()
	}
	return macros
}

func rank(file string) int {
	if isTeX(file) {
		return 0
	}
	return 1
}

func isTeX(file string) bool { return path.Ext(file) == ".tex" || path.Ext(file) == ".sty" }

func (s *search) exists(file string) bool {
	if !fs.ValidPath(file) {
		return false
	}
	info, err := fs.Stat(s.project, file)
	return err == nil && info.Mode().IsRegular()
}

func (s *search) problem(file string, line int, format string, args ...any) {
	s.Problems = append(s.Problems, Problem{Path: file, Line: line, Message: fmt.Sprintf(format, args...)})
}

// open reads a file of the project. One that exists and cannot be read is a problem.
func (s *search) open(file string) (f File, text string, ok bool) {
	if s.opened > limits.SiteFiles || s.failed[file] || !s.exists(file) {
		return f, "", false
	}
	s.opened++
	err := limits.Check(float64(s.opened), limits.SiteFiles, "files in which a page's macros are looked for")
	if f.Path = file; err == nil {
		f.Data, err = readAll(s.project, file)
	}
	if err == nil {
		text, err = document.Decode(f.Data)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if s.failed[file] = err != nil; err != nil {
		s.problem(file, 1, "no macros are taken from this file: %v", err)
	}
	return f, text, err == nil
}

func readAll(project fs.FS, name string) ([]byte, error) {
	file, err := project.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	data, err := io.ReadAll(io.LimitReader(file, limits.SiteFileBytes+1))
	if err != nil {
		return nil, err
	}
	return data, limits.Check(float64(len(data)), limits.SiteFileBytes, "bytes in a file of a site's settings")
}

// follow takes the macros of a file, once, and of those that it names.
func (s *search) follow(file string) {
	if s.seen[file] {
		return
	}
	s.seen[file] = true
	f, text, ok := s.open(file)
	if !ok {
		return
	}
	switch strings.ToLower(path.Ext(file)) {
	case ".tex", ".sty":
		if isHTML := strings.HasPrefix(strings.TrimSpace(text), "<"); isHTML {
			s.html(&f, text)
		} else if definitions(text) != "" {
			f.add(text)
		}
	case ".yml", ".yaml":
		s.yaml(&f, text, 0)
	case ".js", ".mjs", ".ts":
		s.script(&f, text, javaScript, 0)
	case ".py":
		s.script(&f, text, python, 0)
	case ".md", ".markdown", ".qmd", ".rmd":
		s.markdown(&f, text)
		f.add(definitions(markdown.Prose(file, text)))
	default:
		s.html(&f, text)
	}
	s.keep(f)
}

func (s *search) keep(f File) {
	if len(f.tex) > 0 {
		s.Files = append(s.Files, f)
	}
}

// followNamed follows the first file that a name can stand for, from each of some folders. It returns its path, or "".
func (s *search) followNamed(name string, folders ...string) string {
	for _, folder := range folders {
		if file := path.Join(folder, name); s.exists(file) {
			s.follow(file)
			return file
		}
	}
	return ""
}

// followAll follows the files of a folder that have any of some words in their names.
func (s *search) followAll(folder string, words ...string) {
	entries, _ := fs.ReadDir(s.project, folder) // a folder that cannot be listed offers no macros
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		if !isLibrary(name) && slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) }) {
			s.follow(path.Join(folder, entry.Name()))
		}
	}
}

// isLibrary reports whether a script is a copy of MathJax, KaTeX or another library, and so none of the author's.
func isLibrary(file string) bool {
	name := path.Base(file)
	return strings.HasSuffix(name, ".min.js") || strings.HasPrefix(name, "tex-") || name == "MathJax.js" || strings.Contains(file, "//")
}

func lineAt(text string, offset int) int { return strings.Count(text[:offset], "\n") + 1 }
