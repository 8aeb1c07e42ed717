package printer_test

import (
	"testing"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/provertest"
)

func TestTreeUndoesTheNormalForm(t *testing.T) {
	f := provertest.New(t, "n>=1", "x>0")
	for formula, want := range map[string]string{
		"(n+1)*n!": "(n + 1)!", "x*x^n": "x^(n + 1)", "a^n*x^n": "(a*x)^n", "(exp(%i*t)+exp(-%i*t))/2": "cos(t)",
		"x^2-1": "(x - 1)*(x + 1)", "sum(x^k/k!,k,0,n)": "sum(x^j/j!, j, 0, n)", "atan(-x)": "-atan(x)",
	} {
		tree := printer.Tree(f.Scope, f.Form(formula))
		if tree.String() != want {
			t.Errorf("%s is printed as %s, want %s", formula, tree, want)
		}
		f.Expect("read back", formula, func() form.Form { return f.Form(tree.String()) })
	}
}
