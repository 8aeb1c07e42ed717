package notebook

import (
	"bytes"
	"encoding/json"
	"flag"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/markdown"
	"example.org/verify/internal/document/tex"
)

var corpus = flag.String("corpus", "", "a folder of Markdown files and notebooks, to hold against pandoc")

// TestAgainstPandoc compares the formulas found with pandoc's, and fails for each difference that has no known reason.
func TestAgainstPandoc(t *testing.T) {
	if _, err := exec.LookPath("pandoc"); err != nil {
		t.Skip("pandoc is not installed")
	}
	if *corpus == "" {
		t.Skip("no folder was given with -corpus")
	}
	files, alike, agreed, reasons := 0, 0, 0, map[string]int{}
	err := filepath.WalkDir(*corpus, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !slices.Contains([]string{".md", ".qmd", ".Rmd", ".ipynb"}, filepath.Ext(path)) {
			return err
		}
		doc, theirs := readFile(t, path), askPandoc(t, path)
		differences := 0
		differ := func(place, text, reason string) {
			if differences, reasons[reason] = differences+1, reasons[reason]+1; strings.HasSuffix(reason, unexplained) {
				t.Errorf("%s: %s: %.200q", place, reason, text)
			}
		}
		// Of two formulas with one text, pandoc's is the one that it has no reason to miss.
		var plain, others []document.Formula
		for _, f := range doc.Formulas {
			if whyUnlike(f) == "" {
				plain = append(plain, f)
			} else {
				others = append(others, f)
			}
		}
		for _, f := range append(plain, others...) {
			text := f.Source.Text()[f.Span.Start:f.Span.End]
			if key := essence(text); len(theirs.formulas[key]) > 0 {
				theirs.formulas[key], agreed = theirs.formulas[key][1:], agreed+1
			} else {
				differ(f.Source.Place(f.Span.Start).String(), text, "only ours: "+theirs.whyMissed(f))
			}
		}
		for _, key := range slices.Sorted(maps.Keys(theirs.formulas)) {
			for _, text := range theirs.formulas[key] {
				differ(path, text, "only pandoc's: "+whyLeftOut(text))
			}
		}
		if files++; differences == 0 {
			alike++
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%d files, %d of them with no difference; both find %d formulas", files, alike, agreed)
	for _, reason := range slices.Sorted(maps.Keys(reasons)) {
		t.Logf("%6d %s", reasons[reason], reason)
	}
}

const unexplained = "no known reason"

func readFile(t *testing.T, path string) *document.Document {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	r := tex.NewReader(path, tex.Macros{}, nil)
	source, err := r.Decode(path, bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if filepath.Ext(path) != ".ipynb" {
		return markdown.Read(r, source, markdown.Site{})
	}
	n, err := Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	return n.Read(r, markdown.Site{})
}

// essence leaves out of a formula what the two readers hand on differently: space, margins and outer environments.
func essence(text string) string {
	text = strings.Map(func(r rune) rune {
		if r = document.PlainRune(r); unicode.IsSpace(r) || r == '>' || r == '`' {
			return -1
		}
		return r
	}, text)
	for strings.HasPrefix(text, `\begin{`) {
		name, body, _ := strings.Cut(text[len(`\begin{`):], "}")
		body, ok := strings.CutSuffix(body, `\end{`+name+"}")
		if !ok {
			break
		}
		if text = body; strings.HasPrefix(name, "alignat") {
			_, text, _ = strings.Cut(text, "}")
		}
	}
	return text
}

// A reading is what pandoc finds in a file.
type reading struct {
	formulas  map[string][]string // by their essence
	prose     []byte              // of the directives
	code, raw strings.Builder     // the essence of all that it takes for code, and for HTML or TeX
}

// askPandoc has pandoc read a file. The heads of chunks and directives, which it does not know, become plain
// names of languages, and what it then takes for the code of a directive with prose is handed to it again.
// The admonitions of MkDocs become items of a list.
func askPandoc(t *testing.T, path string) *reading {
	t.Helper()
	const plain = "markdown+tex_math_single_backslash+tex_math_double_backslash-latex_macros"
	format := plain
	if filepath.Ext(path) == ".ipynb" {
		format = "ipynb+raw_tex+tex_math_single_backslash-latex_macros"
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	head := regexp.MustCompile("(?m)^([ \\t>]*```+) *\\{([a-zA-Z:-]+)[^`\\n]*$")
	admonition := regexp.MustCompile(`(?m)^( *)(!!!|\?\?\?\+?|===) `)
	r := &reading{formulas: map[string][]string{}}
	for ; len(data) > 0; data, r.prose, format = r.prose, nil, plain {
		run := func(format string) ([]byte, error) {
			command := exec.CommandContext(t.Context(), "pandoc", "--sandbox", "--from", format, "--to", "json")
			command.Stdin = bytes.NewReader(admonition.ReplaceAll(head.ReplaceAll(data, []byte("$1$2")), []byte("\n$1-   ")))
			return command.Output()
		}
		out, err := run(format)
		if err != nil { // front matter that is not quite YAML
			out, err = run(format + "-yaml_metadata_block")
		}
		var tree struct{ Blocks any }
		if err != nil || json.Unmarshal(out, &tree) != nil {
			t.Fatalf("pandoc %s: %v", path, err)
		}
		r.walk(tree.Blocks)
	}
	return r
}

// walk goes through pandoc's tree, whose nodes are lists of mixed types.
func (r *reading) walk(node any) {
	switch node := node.(type) {
	case []any:
		for _, child := range node {
			r.walk(child)
		}
	case map[string]any:
		var text string
		content, _ := node["c"].([]any)
		if len(content) == 2 {
			text, _ = content[1].(string)
		}
		switch kind, _ := node["t"].(string); {
		case kind == "Div" && hasClass(content[0], "output"):
		case kind == "Figure": // its caption stands twice
			r.walk(content[2])
		case kind == "CodeBlock" && hasClass(content[0], "math"):
			text = regexp.MustCompile(`(?m)^\s*:[a-z]+:.*$`).ReplaceAllString(text, "")
			r.formulas[essence(text)] = append(r.formulas[essence(text)], text)
		case kind == "CodeBlock" && hasClass(content[0], "figure|note|tip|warning|admonition|exercise|solution|prf:[a-z]+"):
			r.prose = append(r.prose, "\n\n.\n\n"+text...)
		case kind == "Math", strings.HasPrefix(kind, "Raw") && isMathsEnvironment(text):
			r.formulas[essence(text)] = append(r.formulas[essence(text)], text)
		case strings.HasPrefix(kind, "Raw"):
			r.raw.WriteString(essence("." + text))
		case strings.HasPrefix(kind, "Code"):
			r.code.WriteString(essence("." + text))
		default:
			r.walk(node["c"])
		}
	}
}

func hasClass(attributes any, pattern string) bool {
	text, _ := json.Marshal(attributes) // it was decoded from JSON
	return regexp.MustCompile(`^\["[^"]*",\["(` + pattern + `)"`).Match(text)
}

func isMathsEnvironment(text string) bool {
	return slices.ContainsFunc([]string{"equation", "align", "gather", "multline", "eqnarray", "flalign", "split", "cases", "array", "bmatrix", "pmatrix"},
		func(name string) bool { return strings.HasPrefix(text, `\begin{`+name) })
}

const (
	inlineCode    = "code for knitr in a formula, with a dollar sign that pandoc never meets"
	lastBackslash = "a line that ends in three backslashes, past which pandoc loses the \\end"
)

// whyUnlike says what in a formula's own text is outside pandoc's grammar, or returns "".
func whyUnlike(f document.Formula) string {
	source := f.Source.Text()
	text, before, after := source[f.Span.Start:f.Span.End], source[:f.Span.Start], source[f.Span.End:]
	isInline := f.Layout == document.Inline && strings.HasSuffix(before, "$")
	switch {
	case strings.Contains(text, "`r "):
		return inlineCode
	case strings.Contains(text, `\\\`+"\n"):
		return lastBackslash
	case !strings.HasSuffix(before, "$") && !strings.HasPrefix(after, `\`):
		return "a math fence, directive or role that pandoc does not know"
	case isInline && text != strings.TrimSpace(text):
		return "a space inside a dollar sign, which MathJax allows"
	case isInline && len(after) > 1 && unicode.IsDigit(rune(after[1])):
		return "a digit after the closing dollar sign, which MathJax allows"
	case slices.ContainsFunc(strings.Split("."+text+".", "\n"), func(line string) bool { return strings.Trim(line, " \t>") == "" }):
		return "a blank line in a display, which MyST and kramdown allow"
	}
	return ""
}

// whyMissed says why pandoc does not find a formula.
func (r *reading) whyMissed(f document.Formula) string {
	opened := essence("." + f.Source.Text()[f.Span.Start-1:f.Span.End])[1:]
	switch reason := whyUnlike(f); {
	case reason != "":
		return reason
	case f.Scope != nil && strings.Contains(r.code.String(), opened):
		return "in a directive, an admonition or an item that pandoc takes for code"
	case strings.Contains(r.raw.String(), opened):
		return "in HTML or TeX that pandoc hands on unread"
	}
	return unexplained
}

// whyLeftOut says why a formula of pandoc's is not found.
func whyLeftOut(text string) string {
	switch {
	case strings.Contains(text, "`r "):
		return inlineCode
	case strings.Contains(text, `\\\`+"\n"):
		return lastBackslash
	case regexp.MustCompile(`^[\pL\d\s,./#]*\pL{4}[\pL\d\s,./#]*$`).MatchString(text):
		return "words alone, between escaped brackets or two prices"
	}
	return unexplained
}
