package markup

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
)

func TestNoPageIsOverGitHubsBudget(t *testing.T) {
	half := exprtree.New(exprtree.Div, exprtree.Int(1), exprtree.Int(2)) // it costs 3
	line, many := Paragraph{Formula(half)}, 1000
	huge := Formula(exprtree.New(exprtree.Add, slices.Repeat([]*exprtree.Expr{half}, many)...))
	pages := Document{"T", []Block{
		Paragraph{Link{"on", "#end"}, Link{"here", "#start"}}, Heading{2, "Start", "start"},
		Table{Head: Row("a"), Rows: slices.Repeat([][]Paragraph{{line}}, many)}, List{Items: slices.Repeat([]Paragraph{line}, many)},
		Judged{Blocks: []Block{Details{"outer", []Block{Details{"inner", slices.Repeat([]Block{Display(line)}, many)}}}}},
		Display{huge}, Paragraph{huge}, PageBreak{}, Heading{2, "End", "end"}, line,
	}}.Pages()
	var names []string
	for i := range pages {
		names = append(names, fmt.Sprintf("p%d.md", i))
	}
	var files [][]byte
	pageText, halves := pages.Markdown(names), 0
	for i := range pages {
		files = append(files, pageText(i))
	}
	for i, data := range files {
		text, cost := string(data), 0
		for _, formula := range regexp.MustCompile("```math\n.*\n```|\\$`.*?`\\$").FindAllString(text, -1) {
			cost += 1 + strings.Count(formula, "{")
		}
		isLinked := i+1 == len(files) || strings.Contains(text, "[next]("+names[i+1]+")")
		if cost >= 2000 || !isLinked || strings.Count(text, "<details>") != strings.Count(text, "</details>") {
			t.Errorf("page %d costs %d, or is not linked, or leaves a fold open", i, cost)
		}
		halves += strings.Count(text, `\frac{1}{2}`)
	}
	if halves != 5*many+1 {
		t.Errorf("%d fractions are shown, want %d", halves, 5*many+1)
	}
	last := len(files) - 1
	if !strings.Contains(string(files[0]), "[on]("+names[last]+"#end)[here](#start)") || !strings.Contains(string(files[last]), `<a name="end">`) {
		t.Errorf("the links lead astray:\n%.200s", files[0])
	}
}
