package vocabulary

import (
	"testing"

	"example.org/verify/internal/function"
)

func TestEachGreekLetterHasItsName(t *testing.T) {
	if len(greek) != len(greekLetters) {
		t.Fatalf("%d names for %d letters", len(greek), len(greekLetters))
	}
	for _, name := range greek {
		if got := GreekName(GreekLetter(name)); got != name {
			t.Errorf("%s comes back as %s", name, got)
		}
	}
}

func TestCaseMattersInGreekLettersAlone(t *testing.T) {
	for word, want := range map[string]string{"ArcSin": "asin", "Gamma": "gamma", "DiracDelta": "delta", "Delta": "", "Sum": ""} {
		got := ""
		if f, ok := Function(word); ok {
			got = f.Name
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestNoFunctionHidesAConstruct(t *testing.T) {
	for _, f := range function.All() {
		for _, word := range append([]string{f.Name}, f.Spellings...) {
			if Construct(word) != "" {
				t.Errorf("%s spells both %s and %s", word, f.Name, Construct(word))
			}
		}
	}
}
