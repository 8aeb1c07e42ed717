package sorts_test

import (
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

func TestFactsGiveSorts(t *testing.T) {
	_, d := read(t, "0 | A matrix symmetric; X, Y independent; z complex; u, v vector; n integer>=0; B positive definite")
	d = d.With(sorts.Distribution{Name: "D", Family: "Poisson", Parameters: []*exprtree.Expr{exprtree.Sym("m")}})
	const want = "n integer >= 0; A matrix; A symmetric; X, Y independent; z complex; u vector; v vector; B positive definite; D ~ Poisson(m)"
	if got := listed(d); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	for name, want := range map[string]sorts.Sort{
		"A": sorts.Matrix, "B": sorts.Matrix, "Y": sorts.Random, "D": sorts.Random, "z": sorts.Complex, "v": sorts.Vector, "n": sorts.Integer, "m": sorts.Real,
	} {
		if got := d.SortOf(name); got != want {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}

func TestForReals(t *testing.T) {
	for text, want := range map[string]string{
		"x | z complex; x>0":           "x > 0",
		"x | z complex; abs(z)<1":      "",
		"x | z complex; x=abs(z)":      "refused",
		"x + z | z complex":            "refused",
		"a[1] | a random":              "refused",
		"sum(z,z,1,3) | z complex;x>0": "x > 0",
	} {
		e, d := read(t, text)
		got := "refused"
		if reals, err := d.ForReals(e); err == nil {
			got = listed(reals)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
