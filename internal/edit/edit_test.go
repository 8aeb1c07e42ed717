package edit_test

import (
	"slices"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/edit"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/parser"
)

func TestEachSlipIsOneWellFormedEdit(t *testing.T) {
	read := func(text string) *exprtree.Expr {
		r, err := parser.Parse(text, parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return r.Expr
	}
	for printed, meant := range map[string]string{
		"a - b*c": "a*(b + c)", "a - b": "a + b", "sum(k, k, 1, n)": "sum(k, k, 0, n)", "tan(x)": "tanh(x)", "a*b/c": "c/(a*b)",
		"x^k/k": "x^k/k!", "a + b*c": "(a + b)*c", "a*b^2": "(a*b)^2", "integrate(x, x, a, b)": "integrate(x, x, b, a)", "sqrt(a + b)": "a + b",
	} {
		root, isOneEdit := read(printed), printed != "a - b*c"
		c := edit.List(root, []string{"n"})
		var mended []string
		for _, change := range slices.Concat(c.Common, c.Rare) {
			e := edit.Apply(root, change)
			if err := function.CheckValue(e); err != nil {
				t.Errorf("%s, in %s: %v", change.Action, printed, err)
			}
			mended = append(mended, e.String())
		}
		if slices.Contains(mended, meant) != isOneEdit {
			t.Errorf("that %s is one edit from %s should be %v", meant, printed, isOneEdit)
		}
	}
}
