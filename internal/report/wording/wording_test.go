package wording

import (
	"strings"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
)

func TestRangeText(t *testing.T) {
	for want, values := range map[string][]int{
		"7":                               {7},
		"1..3,5,7..8":                     {1, 2, 3, 5, 7, 8},
		"1,3,5,7,9,11,13,…,17 (9 values)": {1, 3, 5, 7, 9, 11, 13, 15, 17},
	} {
		if got := rangeText(values); got != want {
			t.Errorf("%v: %s, want %s", values, got, want)
		}
	}
}

func TestMendedSourceKeepsTheAuthorsSpelling(t *testing.T) {
	for source, want := range map[string]string{
		`\left[1  -e^{\lambda t}\right]/\lambda`:       `\left[1  -e^{-\lambda t}\right]/\lambda`,
		`-\dfrac{e^{-\lambda t}}\lambda-\frac1\lambda`: `-\dfrac{e^{-\lambda t}}\lambda+\frac{1}{\lambda}`,
		"(1  -  e^(-lambda*t))/lambda + t":             "(1  -  e^(-lambda*t))/lambda",
	} {
		d, err := identities.Derive(t.Context(), identities.DeriveOptions{
			P: []int{1}, Transform: "1/(s*(s+lambda))", Variants: []identities.Variant{{Name: "v", Formula: source}},
		})
		if err != nil {
			t.Fatal(err)
		}
		if got := MendedSource(d.Variants[0], d.Variants[0].General.Repairs[0]); strings.TrimSpace(got) != want {
			t.Errorf("%s is mended to %s, want %s", source, got, want)
		}
	}
}

func TestNoLaterStepIsSaidToMendASuspect(t *testing.T) {
	if got := Effect(&audit.Step{Effect: audit.Introduces, Suspect: "a sign"}); got != "it brings an error in" {
		t.Error(got)
	}
}
