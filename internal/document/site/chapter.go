package site

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"example.org/verify/internal/document/markdown"
)

// quartoChapter returns the number of the page in a Quarto book, where each file is one chapter, or "".
func (s *search) quartoChapter(book *yaml.Node) string {
	for _, list := range []string{"chapters", "appendices"} {
		files := chapterFiles(field(book, list))
		at := slices.IndexFunc(files, func(file string) bool { return path.Join(s.root, file) == s.page })
		if at < 0 {
			continue
		}
		number := 0
		for i, file := range files[:at+1] {
			_, text, ok := s.open(path.Join(s.root, file))
			if !ok || path.Ext(file) == ".ipynb" {
				return ""
			}
			front, _ := markdown.FrontMatter(text)
			titles := markdown.Chapters(file, text)
			switch isNumbered := len(titles) == 0 || markdown.IsNumbered(titles[0]); {
			case strings.Contains(front, "number-sections"), i == at && !isNumbered:
				return ""
			case isNumbered:
				number++
			}
		}
		if list == "chapters" {
			return strconv.Itoa(number)
		}
		if number <= 'Z'-'A'+1 {
			return string(rune('A' + number - 1))
		}
	}
	return ""
}

// chapterFiles lists the chapters of a Quarto book, in which a part holds further ones.
func chapterFiles(list *yaml.Node) (files []string) {
	if list == nil {
		return nil
	}
	for _, entry := range list.Content {
		for _, file := range []*yaml.Node{entry, field(entry, "href"), field(entry, "file")} {
			if scalar(file) != "" {
				files = append(files, scalar(file))
			}
		}
		files = append(files, chapterFiles(field(entry, "chapters"))...)
	}
	return files
}

// bookdownChapter returns the number of the first chapter in the page, or "". Without a list, bookdown takes the files by name.
func (s *search) bookdownChapter(list *yaml.Node) string {
	if html := field(list, "html"); html != nil {
		list = html
	}
	files := scalars(list)
	if list == nil {
		entries, _ := fs.ReadDir(s.project, s.root) // if it cannot be listed, the page is not found in it
		for _, entry := range entries {
			if name := entry.Name(); strings.EqualFold(path.Ext(name), ".rmd") && name[0] != '_' {
				files = append(files, name)
			}
		}
	}
	isIndex := func(file string) bool { return strings.EqualFold(file, "index.rmd") }
	if at := slices.IndexFunc(files, isIndex); at > 0 {
		files = slices.Concat(files[at:at+1], files[:at], files[at+1:])
	}
	number := 1
	for _, file := range files {
		_, text, ok := s.open(path.Join(s.root, file))
		if !ok {
			return ""
		}
		if path.Join(s.root, file) == s.page {
			return strconv.Itoa(number)
		}
		for _, title := range markdown.Chapters(file, text) {
			if markdown.StartsAppendices(title) {
				return ""
			}
			if markdown.IsNumbered(title) {
				number++
			}
		}
	}
	return ""
}
