package tex

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/token"
)

var update = flag.Bool("update", false, "write pdfTeX's answers into testdata")

// A corpusFile is a document in testdata, with pdfTeX's answers: the characters on each page, or the number of each label.
type corpusFile struct {
	path, text string
	numbers    bool
}

func corpus(t testing.TB) (files []corpusFile) {
	t.Helper()
	paths, _ := filepath.Glob("testdata/*.tex")
	if len(paths) == 0 {
		t.Fatal("the corpus is missing")
	}
	for _, path := range paths {
		files = append(files, corpusFile{path, contents(t, path), strings.Contains(path, "numbers-")})
	}
	return files
}

func contents(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func (c corpusFile) answersPath() string { return strings.TrimSuffix(c.path, ".tex") + ".txt" }

func (c corpusFile) answers(t *testing.T) []string {
	t.Helper()
	return strings.Split(strings.TrimSuffix(contents(t, c.answersPath()), "\n"), "\n")
}

// characters returns what the tokens of a formula print.
func characters(f document.Formula) string {
	var b strings.Builder
	for _, t := range f.Tokens {
		switch {
		case t.Is(token.OpenBar, token.CloseBar):
			b.WriteString("|")
		case t.Cross:
			b.WriteString("×")
		case !t.Is("{", "}", "^", "_", "&", token.NewRow) && !t.Calls("frac"):
			b.WriteString(t.Text)
		}
	}
	return b.String()
}

func TestExpansionAgreesWithPdfTeX(t *testing.T) {
	for _, c := range corpus(t) {
		if c.numbers {
			continue
		}
		doc, want, pages := read(c.text), c.answers(t), strings.SplitAfter(c.text, "\\newpage\n")
		if len(pages) != len(want) {
			t.Fatalf("%s has %d cases and %d answers", c.path, len(pages), len(want))
		}
		end, formulas := 0, doc.Formulas
		for i, page := range pages {
			got := ""
			for end += len(page); len(formulas) > 0 && formulas[0].Span.Start < end; formulas = formulas[1:] {
				got += characters(formulas[0])
			}
			if differs := strings.Contains(page, "% differs: "); differs == (got == want[i]) {
				t.Errorf("%s: got %s, and pdfTeX sets %s\n%s", c.path, got, want[i], page)
			}
		}
	}
}

func TestNumbersAgreeWithLaTeX(t *testing.T) {
	for _, c := range corpus(t) {
		if !c.numbers {
			continue
		}
		r := NewReader("a.tex", Macros{}, nil)
		r.LaTeX(document.NewSource("a.tex", c.text))
		got := map[string]string{}
		for name, target := range r.labels {
			got[name] = target.number
		}
		for _, f := range r.Finish().Formulas {
			for _, label := range f.Labels {
				got[label.Name] = f.NumberAt(label.Offset)
			}
		}
		for _, line := range c.answers(t) {
			if name, want, _ := strings.Cut(line, " "); got[name] != want {
				t.Errorf("%s: %s is %q, want %s", c.path, name, got[name], want)
			}
		}
	}
}

// TestAnswersArePdfTeXs runs pdfTeX on the corpus.
func TestAnswersArePdfTeXs(t *testing.T) {
	for _, name := range []string{"physics.sty", "siunitx.sty", "environ.sty", "breqn.sty"} {
		if err := exec.CommandContext(t.Context(), "kpsewhich", name).Run(); err != nil {
			t.Skipf("no TeX with %s here", name)
		}
	}
	for _, c := range corpus(t) {
		t.Run(filepath.Base(c.path), func(t *testing.T) {
			got := c.typeset(t)
			if *update {
				if err := os.WriteFile(c.answersPath(), []byte(strings.Join(got, "\n")+"\n"), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if want := c.answers(t); !slices.Equal(got, want) {
				t.Errorf("pdfTeX gives\n%q\nand the file has\n%q", got, want)
			}
		})
	}
}

func (c corpusFile) typeset(t *testing.T) (answers []string) {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "case.tex"), []byte(c.text), 0o644); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "-jobname=case", `\loggingoutput\input case`)
	cmd.Dir = folder
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out[max(len(out)-800, 0):])
	}
	if !c.numbers {
		return pagesOf(contents(t, filepath.Join(folder, "case.log")))
	}

	aux := contents(t, filepath.Join(folder, "case.aux"))
	for _, label := range regexp.MustCompile(`(?m)^\\newlabel\{(\w+)\}\{\{(.*?)\}\{\w+\}[{}]`).FindAllStringSubmatch(aux, -1) {
		answers = append(answers, label[1]+" "+strings.NewReplacer("{", "", "}", "").Replace(label[2]))
	}
	return answers
}

// pagesOf returns the characters of each page that a log shows, but for those of verbatim text.
func pagesOf(log string) (pages []string) {
	glyph := regexp.MustCompile(`(?m)^\.+\\(\w+)/(\w+)/\S+ (\S+)$`)
	meanings := map[string]string{"OMS ^^@": "-", "OMS ^^B": "×", "OMS j": "|", "OML =": "/", "OML ;": ",", "OML :": "."}
	for _, page := range strings.Split(log, "Completed box being shipped out")[1:] {
		text := ""
		for _, g := range glyph.FindAllStringSubmatch(page, -1) {
			if meaning, ok := meanings[g[1]+" "+g[3]]; ok {
				text += meaning
			} else if g[2] != "cmtt" {
				text += g[3]
			}
		}
		pages = append(pages, text)
	}
	return pages
}
