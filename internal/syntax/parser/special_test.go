package parser

import (
	"testing"

	"example.org/verify/internal/function"
)

func TestADocumentMustDeclareALetter(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"J", `J_{n+1}(2x)`, "besselj(n + 1, 2*x)"}, {"zeta", `\zeta(s)`, "zeta(s)"}, {"psi", `\psi''(x)`, "polygamma(2, x)"},
		{"B", `B(a, b)`, "beta(a, b)"}, {"H", `H_n^{(2)}`, "harmonic(n, 2)"}, {"F", `F_{2n}`, "fibonacci(2*n)"},
		{"P", `P_n^{(a,b)}(x)`, "jacobi(n, a, b, x)"}, {"Re", `\operatorname{Re}(z)`, "re(z)"},
	} {
		got, err := Parse(c.text, Options{Document: true, Special: map[string]bool{c.name: true}})
		if err != nil || got.Expr.String() != c.want {
			t.Errorf("%s is read as %v (%v), want %s", c.text, got.Expr, err, c.want)
		}
		if got, err = Parse(c.text, Options{Document: true}); err != nil {
			continue
		}
		for part := range got.Expr.All() {
			if f, ok := function.Of(part); ok && f.IsSpecial() {
				t.Errorf("%s is %s, though nothing declares it", c.text, f.Name)
			}
		}
	}
}
