package load

import (
	"io"
	"io/fs"
	"regexp"
	"strings"
	"sync"

	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
)

// This file tells a root from a chapter by the marks in its text, without expanding it.

// marks are what a LaTeX file shows of its part in a project.
type marks struct {
	class    bool   // it declares the class of a document of its own
	body     bool   // it begins the document
	includes bool   // it has a command that includes a file
	root     string // the root that it names, from its own folder, or ""
	rootAt   int    // the offset of that line
}

// isRoot reports whether the file is one that LaTeX is run on.
func (m marks) isRoot() bool { return m.class || m.body && m.root == "" }

// rootLine matches "% !TeX root = main.tex" and AUCTeX's `%%% TeX-master: "main"`.
var rootLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^%*\s*(?:!\s*TeX\s+root\s*=\s*"?([^"]*[^"\s])|(?:-\*-.*)?TeX-master:\s*"([^"]+)")`)
})

func marksOf(text string) (m marks) {
	offset := 0
	for line := range strings.Lines(text) {
		code, comment := cutComment(line)
		if _, declared, found := strings.Cut(code, `\documentclass`); found && strings.Contains(declared, "{subfiles}") {
			_, option, _ := strings.Cut(declared, "[")
			option, _, _ = strings.Cut(option, "]")
			m.root, m.rootAt = strings.TrimSpace(option), offset
		} else if !m.body {
			m.class = m.class || commands(code, `\documentclass`, `\documentstyle`)
		}
		m.body = m.body || commands(code, `\begin{document}`)
		m.includes = m.includes || containsAny(code, `\input`, `\Input`, `\include{`, `\include `, `\subfile`, `import{`, `import*{`, `from{`)
		if m.root == "" && containsAny(comment, "!", "aster:") {
			if named := rootLine().FindStringSubmatch(comment); named != nil {
				m.root, m.rootAt = named[1]+named[2], offset
			}
		}
		offset += len(line)
	}
	return m
}

// commands reports whether a line has one of the commands, other than as an example in \verb.
func commands(code string, names ...string) bool {
	before, _, _ := strings.Cut(code, `\verb`)
	return containsAny(before, names...)
}

func containsAny(text string, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(text, part) {
			return true
		}
	}
	return false
}

func cutComment(line string) (code, comment string) {
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '%':
			return line[:i], line[i+1:]
		}
	}
	return line, ""
}

// readText returns the decoded text of a file, as far as a document may reach.
func readText(files fs.FS, name string) (string, error) {
	if info, err := fs.Stat(files, name); err != nil {
		return "", err
	} else if !info.Mode().IsRegular() { // a named pipe would block
		return "", fs.ErrNotExist
	}
	file, err := files.Open(name)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // it was only read
	data, err := io.ReadAll(io.LimitReader(file, limits.FileBytes))
	if err != nil {
		return "", err
	}
	return document.Decode(data)
}

// marksAt returns the marks of a file. One that cannot be read has none, and is reported when it is loaded.
func marksAt(files fs.FS, name string) marks {
	text, _ := readText(files, name)
	return marksOf(text)
}
