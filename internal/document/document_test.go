package document

import (
	"strings"
	"testing"
)

func TestColumnsCountCharacters(t *testing.T) {
	text := "a\n" + strings.Repeat("λ", 3*runeBlock) + "x"
	if got, want := NewSource("a.tex", text).Place(len(text)-1), (Place{"a.tex", 2, 3*runeBlock + 1}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestContextLines(t *testing.T) {
	for line, want := range map[string]Directive{
		"assume  s > 0\n":              {Verb: Assume, Text: "s > 0"},
		"% Verify: LET x = 1":          {Verb: Let, Text: "x = 1"},
		"<!-- verify: skip eq:one -->": {Verb: Skip, Text: "eq:one"},
		"# verify: prove it":           {Verb: UnknownVerb, Text: "prove it"},
	} {
		if got, ok := ParseContextLine(line); !ok || got != want {
			t.Errorf("%q: got %+v, want %+v", line, got, want)
		}
	}
	if got, ok := ParseContextLine("% let us see"); ok {
		t.Errorf("a comment is read as %+v", got)
	}
}
