package site

import (
	"fmt"
	"path"
	"strings"

	"example.org/verify/internal/document/markdown"
)

// markdown takes the macros of a page's front matter and scripts, and follows the files that it includes.
func (s *search) markdown(f *File, text string) {
	front, end := markdown.FrontMatter(text)
	if end > 0 && !strings.HasPrefix(strings.TrimSpace(text), "+") {
		s.yaml(f, front, lineAt(text, strings.Index(text, "---")))
	}
	for _, script := range markdown.Scripts(f.Path, text) {
		s.element(f, script.Text, script.Line-1)
	}
	line := 0
	for content := range strings.Lines(text) {
		line++
		if name, folder := inclusion(strings.TrimSpace(content)); name != "" {
			s.include(f.Path, line, name, folder)
		}
	}
}

// inclusion returns the name of the file that a line includes, or "", and the folder of the site that has such files.
func inclusion(line string) (name, folder string) {
	for _, form := range [...]struct{ before, folder string }{
		{"{{< include ", ""}, {"{include} ", ""}, {"--8<-- ", "."}, {"{% include_relative ", ""}, {"{% include ", "_includes"}, {"{%- include ", "_includes"},
	} {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(line, "`:"), form.before); ok {
			name, _, _ = strings.Cut(strings.TrimSpace(rest), " ")
			return strings.Trim(name, `"'>}%`), form.folder
		}
	}
	if _, rest, ok := strings.Cut(line, "child"); ok && strings.HasPrefix(line, "```{r") {
		if rest = strings.TrimLeft(rest, " ="); rest != "" && (rest[0] == '"' || rest[0] == '\'') {
			name, _, _ = strings.Cut(rest[1:], rest[:1])
		}
	}
	return name, ""
}

// include takes the macros of a file that a page includes. Its formulas belong to an audit of that file.
func (s *search) include(from string, line int, name, folder string) {
	folders := []string{path.Dir(from), s.root}
	if folder != "" || path.IsAbs(name) {
		folders = []string{path.Join(s.root, folder)}
	}
	file := s.followNamed(name, folders...)
	if from != s.page || file == s.page {
		return
	}
	message := ""
	if _, text, _ := s.open(file); markdown.Equation(markdown.Prose(file, text)) >= 0 {
		message = fmt.Sprintf("only the macros of %s are read here; audit that file for its formulas", name)
	} else if file == "" && folder != "_includes" { // a theme may have it
		message = name + " is not read: it is not in the project"
	}
	if message != "" {
		s.Problems = append(s.Problems, Problem{Path: from, Line: line, Message: message, Maths: true})
	}
}

// html takes the macros of a template, and follows its layout, what it includes, and its scripts.
func (s *search) html(f *File, text string) {
	front, _ := markdown.FrontMatter(text)
	if node, _ := parseYAML(front); scalar(field(node, "layout")) != "" {
		s.followLayout(scalar(field(node, "layout")))
	}
	s.markup(f, text, 0)
}

// markup takes the macros of HTML, or of plain TeX, that starts after so many lines of a file.
func (s *search) markup(f *File, text string, lines int) {
	for text != "" {
		at := strings.IndexAny(text, "<{")
		for at >= 0 && closerOf(text[at:]) == "" {
			next := strings.IndexAny(text[at+1:], "<{")
			if at += next + 1; next < 0 {
				at = -1
			}
		}
		if at < 0 {
			f.add(definitions(text))
			return
		}
		f.add(definitions(text[:at]))
		lines += strings.Count(text[:at], "\n")
		element, rest, _ := strings.Cut(text[at:], closerOf(text[at:]))
		if name, _ := inclusion(element); name != "" {
			s.followNamed(name, path.Join(s.root, "_includes"), path.Dir(f.Path))
		} else if strings.HasPrefix(element, "<script") {
			s.element(f, element, lines)
		}
		lines, text = lines+strings.Count(element, "\n"), rest
	}
}

// closerOf returns what closes the script, comment or inclusion that starts a text, or "".
func closerOf(text string) string {
	for _, pair := range [...][2]string{{"<script", "</script>"}, {"<!--", "-->"}, {"{% comment", "endcomment"}, {"{% include", "%}"}, {"{%- include", "%}"}} {
		if strings.HasPrefix(text, pair[0]) {
			return pair[1]
		}
	}
	return ""
}

// element takes the macros of a <script>, from its text or from the file that it names.
func (s *search) element(f *File, element string, lines int) {
	tag, body, _ := strings.Cut(element, ">")
	_, source, hasSource := strings.Cut(tag, "src=")
	switch end := strings.Index(source, ".js"); {
	case hasSource && end >= 0 && !strings.Contains(source, "//"):
		name := source[strings.LastIndexAny(source[:end], `"'} `)+1:end] + ".js" // a template may stand before it
		if !isLibrary(name) {
			s.followNamed(name, s.root, path.Dir(f.Path))
		}
	case strings.Contains(tag, "math/tex"):
		f.add(definitions(body))
	default:
		s.script(f, body, javaScript, lines+strings.Count(tag, "\n"))
	}
}
