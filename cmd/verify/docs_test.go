package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

const project = "../.."

func readText(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// manual returns the paths of the README and the pages under docs.
func manual(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob(filepath.Join(project, "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	return append(pages, filepath.Join(project, "README.md"))
}

func TestReportsAreCurrent(t *testing.T) {
	fresh, kept := t.TempDir(), filepath.Join(project, "reports")
	if out, err := exec.Command("verify", "derive", "--P", "1..20", "--out", fresh).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	derived := func(dir string) map[string]string {
		files := map[string]string{}
		paths, _ := filepath.Glob(filepath.Join(dir, "*.*"))
		for _, path := range paths {
			if text := readText(t, path); strings.HasPrefix(text, "<!-- verify derive ") || strings.HasPrefix(text, "(* verify derive ") {
				files[filepath.Base(path)] = text
			}
		}
		return files
	}
	want, got := derived(fresh), derived(kept)
	for name := range want {
		if got[name] != want[name] {
			t.Errorf("reports/%s is stale; run: go run ./cmd/verify derive --P 1..20", name)
		}
	}
	if len(got) != len(want) || len(want) == 0 {
		t.Errorf("reports holds %d files of derive, want %d", len(got), len(want))
	}
}

func TestReadmeStatesTheReportsFormulas(t *testing.T) {
	index := readText(t, project, "reports", "index.md")
	formulas := regexp.MustCompile("```math\n.*\n```|\\$`.*?`\\$").FindAllString(readText(t, project, "README.md"), -1)
	if len(formulas) == 0 {
		t.Error("the README has no formula")
	}
	for _, formula := range formulas {
		if !strings.Contains(index, formula) {
			t.Errorf("reports/index.md does not have %s", formula)
		}
	}
}

// TestTranscripts runs the console blocks of the manual. There "$ cat FILE" makes the file that it shows,
// any other command must print what follows it on standard output, and a line "…" stands for any lines.
func TestTranscripts(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell")
	}
	for _, path := range manual(t) {
		dir := t.TempDir()
		for _, block := range regexp.MustCompile("(?ms)^```console(\n.*?)\n```$").FindAllStringSubmatch(readText(t, path), -1) {
			for _, exchange := range strings.Split(block[1], "\n$ ")[1:] {
				command, shown, _ := strings.Cut(exchange+"\n", "\n")
				if name, ok := strings.CutPrefix(command, "cat "); ok {
					if err := os.WriteFile(filepath.Join(dir, name), []byte(shown), 0o666); err != nil {
						t.Fatal(err)
					}
					continue
				}
				var stderr strings.Builder
				cmd := exec.Command("sh", "-c", command)
				cmd.Dir, cmd.Stderr = dir, &stderr
				out, _ := cmd.Output() // a refutation is no failure here
				pattern := strings.ReplaceAll("\n"+regexp.QuoteMeta(shown), "\n…\n", `\n(?:.*\n)*`)
				if !regexp.MustCompile(`\A` + pattern + `\z`).MatchString("\n" + string(out)) {
					t.Errorf("%s: $ %s\nshows\n%s\nbut prints\n%s%s", filepath.Base(path), command, shown, out, &stderr)
				}
			}
		}
	}
}

func TestEveryFlagIsDocumented(t *testing.T) {
	page := readText(t, project, "docs", "commands.md")
	common, _, _ := strings.Cut(page, "\n## derive\n")
	for _, cmd := range commands(&console{}) {
		_, section, _ := strings.Cut(page, "\n## "+cmd.Name()+"\n")
		section, _, _ = strings.Cut(section, "\n## ")
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !strings.Contains(common+section, "`--"+flag.Name) {
				t.Errorf("docs/commands.md lacks %s --%s", cmd.Name(), flag.Name)
			}
		})
	}
}

func TestEveryJSONFieldIsDocumented(t *testing.T) {
	page := readText(t, project, "docs", "commands.md") + readText(t, project, "docs", "reports.md")
	sources, err := filepath.Glob(filepath.Join(project, "internal", "report", "schema", "*.go"))
	if err != nil || len(sources) == 0 {
		t.Fatal("the sources of the schema are not found", err)
	}
	for _, path := range sources {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		for _, tag := range regexp.MustCompile("`json:\"(\\w+)").FindAllStringSubmatch(readText(t, path), -1) {
			if !regexp.MustCompile("`\"?" + tag[1] + "[`\"]").MatchString(page) {
				t.Errorf("docs/commands.md lacks the field %s of %s", tag[1], filepath.Base(path))
			}
		}
	}
}

func TestEveryLinkOfTheManualLeadsSomewhere(t *testing.T) {
	code, link := regexp.MustCompile("(?s)```.*?```|``.*?``|`[^`\n]*`"), regexp.MustCompile(`\]\(([^)#\s]*)(?:#([^)\s]*))?\)`)
	heading, punctuation := regexp.MustCompile(`(?m)^#+ (.*)$`), regexp.MustCompile(`[^\pL\pN _-]`)
	readme := readText(t, project, "README.md")
	for _, page := range manual(t) {
		if name := filepath.Base(page); name != "README.md" && !strings.Contains(readme, "(docs/"+name+")") {
			t.Errorf("the README does not lead to %s", name)
		}
		for _, m := range link.FindAllStringSubmatch(code.ReplaceAllString(readText(t, page), "code"), -1) {
			if strings.Contains(m[1], "://") {
				continue
			}
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			isAnchor := func(h []string) bool {
				return strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-") == m[2]
			}
			if _, err := os.Stat(target); err != nil || m[2] != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(readText(t, target), -1), isAnchor) {
				t.Errorf("%s has a link to %s#%s, which is not there", filepath.Base(page), m[1], m[2])
			}
		}
	}
}
