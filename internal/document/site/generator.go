package site

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"example.org/verify/internal/document/markdown"
)

// findGenerator reads the settings in the nearest folder that has any.
func (s *search) findGenerator(text string) {
	for folder := path.Dir(s.page); ; folder = path.Dir(folder) {
		if s.root = folder; s.readGenerator(text) {
			return
		}
		if folder == "." {
			s.root = path.Dir(s.page)
			return
		}
	}
}

// first returns the path of the first of some files that the site's folder has, or "".
func (s *search) first(names ...string) string {
	for _, name := range names {
		if file := path.Join(s.root, name); s.exists(file) {
			return file
		}
	}
	return ""
}

func (s *search) readGenerator(text string) bool {
	isRMarkdown := strings.EqualFold(path.Ext(s.page), ".rmd")
	for _, generator := range []struct {
		files []string
		read  func(settings string)
		skip  bool
	}{
		{[]string{"_quarto.yml", "_quarto.yaml"}, s.quarto, false},
		{[]string{"_bookdown.yml", "_output.yml", "_output.yaml", "_site.yml"}, s.bookdown, !isRMarkdown},
		{[]string{"myst.yml"}, s.myst, false},
		{[]string{"_toc.yml"}, s.jupyterBook, false},
		{[]string{"conf.py"}, s.sphinx, false},
		{[]string{"mkdocs.yml", "mkdocs.yaml"}, s.mkDocs, false},
		{[]string{"_config.yml", "_config.yaml"}, func(settings string) { s.jekyll(settings, text) }, false},
		{[]string{"hugo.toml", "hugo.yaml", "config.toml"}, s.hugo, false},
		{[]string{"docusaurus.config.js", "docusaurus.config.ts"}, s.follow, false},
	} {
		if settings := s.first(generator.files...); settings != "" && !generator.skip {
			generator.read(settings)
			return true
		}
	}
	return false
}

// settings returns the YAML of a file, or nil. It is for [search.follow] to say what is wrong with it.
func (s *search) settings(file string) *yaml.Node {
	_, text, _ := s.open(file)
	node, _ := parseYAML(text)
	return node
}

func (s *search) quarto(settings string) {
	s.Pandoc = true
	s.follow(settings)
	var folders []string
	for folder := path.Dir(s.page); folder != s.root; folder = path.Dir(folder) {
		folders = append(folders, folder)
	}
	for _, folder := range slices.Backward(append(folders, s.root)) {
		s.follow(path.Join(folder, "_metadata.yml"))
	}
	if book := field(s.settings(settings), "book"); book != nil {
		s.InBook, s.Chapter = true, s.quartoChapter(book)
	}
}

// bookdown reads a book's settings. Its chapters are joined into one document, so the macros of the first hold in all.
func (s *search) bookdown(settings string) {
	s.Pandoc = true
	for _, name := range []string{"_site.yml", "_output.yml", "_output.yaml"} {
		s.follow(path.Join(s.root, name))
	}
	index := s.first("index.Rmd", "index.rmd")
	if _, text, _ := s.open(index); path.Base(settings) == "_bookdown.yml" || strings.Contains(text, "bookdown_site") {
		s.follow(index)
		s.InBook, s.Chapter = true, s.bookdownChapter(field(s.settings(s.first("_bookdown.yml")), "rmd_files"))
	}
}

// myst reads the settings of mystmd, whose numbers depend on the theme.
func (s *search) myst(settings string) {
	s.MyST, s.InBook = true, true
	s.follow(settings)
}

func (s *search) jupyterBook(contents string) {
	_, text, _ := s.open(contents)
	s.MyST, s.InBook = true, strings.Contains(text, "numbered")
	s.follow(path.Join(s.root, "_config.yml"))
	s.followAll(path.Join(s.root, "_static"), "math", "katex", "macro", "custom")
}

func (s *search) sphinx(settings string) {
	_, text, _ := s.open(settings)
	s.MyST, s.InBook = strings.Contains(text, "myst"), strings.Contains(text, "numfig")
	s.follow(settings)
	s.followAll(path.Join(s.root, "_templates"), "layout", "math")
}

func (s *search) mkDocs(settings string) {
	node := s.settings(settings)
	docs := path.Join(s.root, cmp.Or(scalar(field(node, "docs_dir")), "docs"))
	if docs != "." && !strings.HasPrefix(s.page, docs+"/") {
		return
	}
	s.follow(settings)
	for _, script := range scalars(field(node, "extra_javascript")) {
		if !isLibrary(script) {
			s.followNamed(script, docs)
		}
	}
	if theme := scalar(field(field(node, "theme"), "custom_dir")); theme != "" {
		s.followNamed("main.html", path.Join(s.root, theme))
	}
}

// jekyll follows the page's layout. Where that is a theme's, it looks in the files that themes include.
func (s *search) jekyll(settings, text string) {
	s.follow(settings)
	front, _ := markdown.FrontMatter(text)
	node, _ := parseYAML(front) // it is reported when the page is read
	if !s.followLayout(cmp.Or(scalar(field(node, "layout")), "default")) {
		s.followAll(path.Join(s.root, "_includes"), "head", "math", "katex", "macro", "script")
		s.followAll(path.Join(s.root, "_includes", "head"), "custom")
	}
}

func (s *search) followLayout(name string) bool {
	return s.followNamed(name+".html", path.Join(s.root, "_layouts")) != ""
}

func (s *search) hugo(string) {
	for _, folder := range []string{"partials", "_partials"} {
		s.followAll(path.Join(s.root, "layouts", folder), "head", "math", "katex", "macro")
	}
}
