package load

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
)

type tree = map[string]string

// enter writes files to a new folder, and makes that the current one.
func enter(t *testing.T, files tree) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
}

func loadFile(t *testing.T, path string) *document.Document {
	t.Helper()
	docs, err := NewLoader(Context{}).File(path)
	if err != nil || len(docs) != 1 {
		t.Fatalf("got %d documents, and %v", len(docs), err)
	}
	return docs[0]
}

// root returns a document that defines \x as a letter.
func root(letter, body string) string {
	return `\documentclass{book}\newcommand\x{` + letter + "}\n\\begin{document}" + body + `\end{document}`
}

// letters lists the tokens of a document's formulas.
func letters(doc *document.Document) (text string) {
	for _, f := range doc.Formulas {
		for _, t := range f.Tokens {
			text += t.Text
		}
	}
	return text
}

func messages(doc *document.Document) string {
	var texts []string
	for _, n := range doc.Notices {
		texts = append(texts, filepath.ToSlash(n.Place.File+": "+n.Message))
	}
	return strings.Join(texts, "; ")
}

func TestAChapterFindsItsRoot(t *testing.T) {
	const chapter, unknown = `$\x$`, "x"
	for name, c := range map[string]struct {
		files              tree
		root, want, remark string
	}{
		"above it":          {tree{"b/main.tex": root("a", `$m$\include{c/one}$m$`)}, "b/main.tex", "a", ""},
		"beside it":         {tree{"b/main.tex": root("a", `\input{c/one}`), "b/c/z.tex": root("z", `\input{one}`)}, "b/c/z.tex", "z", ""},
		"that includes it":  {tree{"b/main.tex": root("a", "%\\input{c/one}\n\\input{c/two}"), "b/z.tex": root("z", `\input{c/one}`)}, "b/z.tex", "z", ""},
		"main.tex first":    {tree{"b/a.tex": root("z", `\input{c/one}`), "b/main.tex": root("a", `\input{c/one}`)}, "b/main.tex", "a", ""},
		"through a part":    {tree{"b/main.tex": root("a", `\input{p/part}`), "b/p/part.tex": `\input{c/one}`}, "b/main.tex", "a", ""},
		"at its own place":  {tree{"b/main.tex": root("a", `\def\x{b}\input{c/one}\def\x{c}`)}, "b/main.tex", "b", ""},
		"none":              {tree{"b/main.tex": root("a", `\input{other}`)}, "", unknown, ""},
		"past a repository": {tree{"b/.git": "", "main.tex": root("a", `\input{b/c/one}`)}, "", unknown, ""},
		"named": {
			tree{"b/c/one.tex": "%!TEX root = ../r/z\n" + chapter, "b/r/z.tex": root("z", `\input{../c/one}`), "b/main.tex": root("a", `\input{c/one}`)}, "b/r/z.tex", "z", "",
		},
		"named by AUCTeX": {tree{"b/c/one.tex": chapter + "\n%%% TeX-master: \"../r/z\"\n", "b/r/z.tex": root("z", `\input{../c/one}`)}, "b/r/z.tex", "z", ""},
		"named in turn": {
			tree{"b/c/one.tex": "% !TeX root = p.tex\n" + chapter, "b/c/p.tex": "% !TeX root = ../z.tex\n\\input{c/one}", "b/z.tex": root("z", `\input{c/p}`)}, "b/z.tex", "z", "",
		},
		"of a subfile": {
			tree{"b/c/one.tex": "\\documentclass[../z]{subfiles}\n\\begin{document}" + chapter + `\end{document}`, "b/z.tex": root("z", `\subfile{c/one}`)}, "b/z.tex", "z", "",
		},
		"named, and without it": {tree{"b/c/one.tex": "% !TeX root = ../z.tex\n" + chapter, "b/z.tex": root("z", "")}, "b/z.tex", "z", "does not include this file"},
		"named, and absent":     {tree{"b/c/one.tex": "% !TeX root = ../old.tex\n" + chapter, "b/z.tex": root("z", `\input{c/one}`)}, "b/z.tex", "z", "../old.tex is not read"},
		"named, and outside":    {tree{"b/.git": "", "b/c/one.tex": "% !TeX root = ../../z.tex\n" + chapter, "z.tex": root("z", "")}, "", unknown, "outside the project"},
		"itself":                {tree{"b/c/one.tex": "% !TeX root = one.tex\n" + chapter}, "", unknown, ""},
	} {
		t.Run(name, func(t *testing.T) {
			if c.files["b/c/one.tex"] == "" {
				c.files["b/c/one.tex"] = chapter
			}
			enter(t, c.files)
			doc := loadFile(t, filepath.FromSlash("b/c/one.tex"))
			if got := filepath.ToSlash(doc.Root); got != c.root || letters(doc) != c.want {
				t.Errorf("read %s under %q", letters(doc), got)
			}
			if got := messages(doc); (got == "") != (c.remark == "") || !strings.Contains(got, c.remark) {
				t.Errorf("the notices are %q", got)
			}
		})
	}
}

func TestARootIsFoundFromTheChaptersFolder(t *testing.T) {
	enter(t, tree{"secret.tex": "$s$", "b/main.tex": root("a", `\input{c/one}`), "b/c/one.tex": `$\x$\input{../secret}`})
	t.Chdir("b/c")
	doc := loadFile(t, "one.tex")
	if doc.Name != "one.tex" || doc.Root != filepath.Join("..", "main.tex") || letters(doc) != "a" || len(doc.Notices) != 1 {
		t.Errorf("read %s of %s under %s, with %v", letters(doc), doc.Name, doc.Root, doc.Notices)
	}
	if len(doc.Inputs) != 2 || doc.Inputs[0].Name != doc.Name || doc.Inputs[1].Name != doc.Root {
		t.Errorf("the inputs are %v", doc.Inputs)
	}
}

func TestTheSearchForARootIsBounded(t *testing.T) {
	deep := strings.Repeat("d/", limits.RootLevels+1) + "one.tex"
	files := tree{deep: `$\x$`, "main.tex": root("a", `\input{`+deep+`}`), "many/one.tex": `$\x$`, "many/z.tex": root("z", `\input{one}`)}
	for i := range limits.Roots {
		files[fmt.Sprintf("many/%d.tex", i)] = root("b", `\input{other}`)
	}
	enter(t, files)
	if doc := loadFile(t, deep); doc.Root != "" {
		t.Errorf("found %s", doc.Root)
	}
	if doc := loadFile(t, "many/one.tex"); doc.Root != "" || !strings.Contains(messages(doc), "past the limit") {
		t.Errorf("found %q, with %v", doc.Root, doc.Notices)
	}
}

func TestAFolderListsItsRootsFirst(t *testing.T) {
	enter(t, tree{"a.tex": "% \\documentclass{book}\n", "b.md": "", ".c/d.tex": "", "z.tex": strings.Repeat("% a licence\n", 2000) + root("z", "")})
	if got, err := Find("."); err != nil || !slices.Equal(got, []string{"z.tex", "a.tex", "b.md"}) {
		t.Errorf("got %v, %v", got, err)
	}
}
