package certify_test

import (
	"errors"
	"strings"
	"testing"

	"example.org/verify/internal/proof/coq/certify"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/syntax/parser"
)

// proposition reads "hypothesis; …; conclusion", for all values of its symbols. Of those, n is an integer.
func proposition(t *testing.T, text string) *term.Term {
	t.Helper()
	translator := term.NewTranslator("n")
	var parts []*term.Term
	for part := range strings.SplitSeq(text, ";") {
		r, err := parser.ParseCondition(part, parser.Options{})
		if err != nil {
			t.Fatal(part, err)
		}
		parts = append(parts, translator.Condition(r.Expr))
	}
	body := term.Chain(term.Implies, parts...)
	return term.Bind(term.Forall, term.Free(body), body)
}

// A proof that Coq would reject must not be offered. Each false proposition is a near miss of the true one before it.
func TestOnlyTruePropositionsGetProofs(t *testing.T) {
	for _, pair := range [][2]string{
		{"n >= 0; sum(k, k, 1, n) = n*(n+1)/2", "n >= -2; sum(k, k, 1, n) = n*(n+1)/2"},
		{"n >= 1; n! = n*(n-1)!", "n >= 0; n! = n*(n-1)!"},
		{"n >= 1; x^n = x*x^(n-1)", "n >= 0; x^n = x*x^(n-1)"},
		{"x != 0; x/x = 1", "x/x = 1"},
		{"x >= 0; sqrt(x)^2 = x", "sqrt(x)^2 = x"},
		{"x > 0; y > 0; log(x*y) = log(x) + log(y)", "x*y > 0; log(x*y) = log(x) + log(y)"},
		{"a > 0; integrate(exp(-a*x), x, 0, inf) = 1/a", "a != 0; integrate(exp(-a*x), x, 0, inf) = 1/a"},
		{"integrate(1/x^2, x, 1, 2) = 1/2", "integrate(1/x^2, x, -1, 1) = -2"},
		{"x > -1; x < 1; sum(x^k, k, 0, inf) = 1/(1-x)", "x < 1; sum(x^k, k, 0, inf) = 1/(1-x)"},
		{"exp(1) < 2.7182818285", "exp(1) < 2.7182818284"},
		{"2*n != 1", "2*x != 1"},
	} {
		for i, text := range pair {
			var lemmas []string
			err := certify.Run(t.Context(), func() { lemmas, _ = certify.Write(new(certify.Pool).Prove(t.Context(), proposition(t, text))) })
			if proved := i == 0; proved && (err != nil || len(lemmas) == 0) || !proved && !errors.Is(err, certify.ErrNoProof) {
				t.Errorf("%s: %d lemmas, and the error %v", text, len(lemmas), err)
			}
		}
	}
}

func TestSatisfyFindsValuesBetweenBounds(t *testing.T) {
	all := proposition(t, "n >= 40; x > n; x < n + 1/3; x = x")
	body := all.At(term.Var("n", term.Integer), term.Var("x", term.Real))
	var given []*term.Term
	for ; body.Op == term.Implies; body = body.Args[1] {
		given = append(given, body.Args[0])
	}
	var values []*term.Term
	err := certify.Run(t.Context(), func() { values = new(certify.Pool).Satisfy(t.Context(), term.Free(given...), given) })
	if err != nil || values[0].String() != "41%Z" || values[1].String() != "247 / 6" {
		t.Errorf("got %v, %v", values, err)
	}
}
