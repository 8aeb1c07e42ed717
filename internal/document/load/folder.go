package load

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.org/verify/internal/document"
)

type kind uint8

const (
	unknownKind kind = iota
	latexKind
	markdownKind
	notebookKind
)

func kindByName(name string) kind {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".tex", ".ltx", ".latex", ".rnw":
		return latexKind
	case ".md", ".markdown", ".mdx", ".qmd", ".rmd":
		return markdownKind
	case ".ipynb":
		return notebookKind
	}
	return unknownKind
}

// kindOf tells a file's kind by its name, or else by marks that only one kind has.
func kindOf(name, text string) kind {
	has := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains("\n"+text, mark) })
	}
	switch k := kindByName(name); {
	case k != unknownKind:
		return k
	case strings.HasPrefix(strings.TrimSpace(text), "{") && has(`"cell_type"`, `"nbformat"`):
		return notebookKind
	case has("\n\\documentclass", "\n\\begin{document}", "\n\\section", "\n\\chapter"):
		return latexKind
	case has("\n# ", "\n## ", "\n### ", "\n```", "\n~~~", "\n---\n", "<!--"):
		return markdownKind
	case has("\n%", `\begin{`, `\[`, `\input`):
		return latexKind
	}
	return markdownKind
}

// Find returns the documents under a folder, outside its hidden folders. Those that
// have a preamble come first, so that a chapter is met with its macros before it is met alone.
func Find(folder string) ([]string, error) {
	var roots, others []string
	files := os.DirFS(folder)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, name)
		switch {
		case err != nil:
			return document.FileError(path, err)
		case entry.IsDir() && name != "." && isHiddenName(entry.Name()):
			return fs.SkipDir
		case !entry.Type().IsRegular() || isHiddenName(entry.Name()) || kindByName(name) == unknownKind:
		case kindByName(name) == latexKind && marksAt(files, name).isRoot():
			roots = append(roots, path)
		default:
			others = append(others, path)
		}
		return nil
	})
	return append(roots, others...), err
}

func isHiddenName(name string) bool { return name[0] == '.' || name == "node_modules" }
