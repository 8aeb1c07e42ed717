package site

import (
	"fmt"
	"io/fs"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/markdown"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/limits"
)

func sites(t testing.TB) *txtar.Archive {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/sites.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

func show(project fs.FS, page, text string) string {
	settings := Find(project, page, text)
	var files []string
	for _, f := range settings.Files {
		files = append(files, f.Path)
	}
	shown := strings.Join(files, " ") + "\n"
	for _, f := range markdown.Read(tex.NewReader(page, settings.Define(tex.Macros{}), nil), document.NewSource(page, text), settings.Site).Formulas {
		for _, token := range f.Tokens {
			shown += token.Text
		}
		for _, number := range f.Numbers {
			shown += " (" + number.Text + ")"
		}
		shown += "\n"
	}
	for _, p := range settings.Problems {
		shown += fmt.Sprintf("%s:%d: %s\n", p.Path, p.Line, p.Message)
	}
	return shown
}

func TestEachKindOfSite(t *testing.T) {
	archive := sites(t)
	all, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		if !strings.HasPrefix(path.Base(file.Name), "page.") {
			continue
		}
		folder, page, _ := strings.Cut(file.Name, "/")
		project, err := fs.Sub(all, folder)
		if err != nil {
			t.Fatal(err)
		}
		want, err := fs.ReadFile(project, "want")
		if got := show(project, page, string(file.Data)); err != nil || got != string(want) {
			t.Errorf("%s\n--- got\n%s--- want\n%s", folder, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	project := fstest.MapFS{"a/_quarto.yml": {Data: []byte(strings.Repeat("#", limits.SiteFileBytes+1))}, "b/_config.yml": {}}
	for i := range limits.SiteFiles + 5 {
		project[fmt.Sprintf("b/_includes/math%d.html", i)] = &fstest.MapFile{}
	}
	for _, page := range []string{"a/page.md", "b/page.md"} {
		if got := Find(project, page, "").Problems; len(got) != 1 || !strings.Contains(got[0].Message, "limit") {
			t.Errorf("%s: got %v", page, got)
		}
	}
}

// FuzzFind gives the same bytes to each kind of settings.
func FuzzFind(f *testing.F) {
	for _, file := range sites(f).Files {
		f.Add(file.Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := document.Decode(data)
		if err != nil {
			return
		}
		for _, names := range [][]string{{"_quarto.yml"}, {"conf.py"}, {"docusaurus.config.js"}, {"_config.yml", "_layouts/default.html"}, {"_bookdown.yml", "index.Rmd"}} {
			project := fstest.MapFS{}
			for _, name := range names {
				project[name] = &fstest.MapFile{Data: data}
			}
			for _, p := range Find(project, "page.Rmd", text).Problems {
				if p.Line < 1 {
					t.Fatalf("%+v has no line", p)
				}
			}
		}
	})
}
