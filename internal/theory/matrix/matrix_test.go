package matrix_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/series"
)

// equation reads a claim under facts that have "; " between them.
func equation(t *testing.T, claim, facts string) (e indefinite.Equation) {
	t.Helper()
	for text := range strings.SplitSeq(facts, "; ") {
		if text == "" {
			continue
		}
		fact, err := parser.ParseFact(text, parser.Options{Matrices: term.Sorts(e.Domain)})
		if err != nil {
			t.Fatal(text, err)
		}
		e.Domain = e.Domain.With(fact...)
	}
	read, err := parser.ParseChain(claim, parser.Options{Matrices: term.Sorts(e.Domain)})
	if err != nil {
		t.Fatal(claim, err)
	}
	e.Left, e.Right = read.Expr.Arg(0), read.Expr.Arg(1)
	return e
}

func withIdentity(d sorts.Domain) sorts.Domain {
	return d.With(sorts.Declaration{Name: "I", Sort: sorts.Matrix})
}

// TestWitnessMeetsAssumptions puts the matrices of a witness into each assumption, and has that decided entry by entry.
func TestWitnessMeetsAssumptions(t *testing.T) {
	for _, c := range []struct{ claim, facts, holds string }{
		{"Q = transpose(Q)", "Q orthogonal", "transpose(Q)*Q = I"},
		{"H = I", "H symmetric idempotent", "transpose(H)*H = H"},
		{"A*B = A", "A, B matrix; A*B = B*A", "A*B = B*A"},
		{"A*x = x", "A symmetric; x vector; A*x = c*x", "transpose(A)*x = c*x"},
		{"u*transpose(u) = I", "u vector; inner(u, u) = 1", "norm(u) = 1"},
	} {
		found, err := matrix.Compare(context.Background(), equation(t, c.claim, c.facts), 0)
		if err != nil || found.Outcome != series.Unequal {
			t.Errorf("%s: %s (%v), want a witness", c.claim, found.Reason, err)
			continue
		}
		e := equation(t, c.holds, "")
		for _, d := range found.Witness {
			values := map[string]*exprtree.Expr{d.Name: d.Value}
			e.Left, e.Right = e.Left.Subst(values), e.Right.Subst(values)
		}
		if again, err := matrix.Compare(context.Background(), e, 0); err != nil || again.Outcome != series.Equal {
			t.Errorf("%s: the witness gives %v = %v (%v)", c.claim, e.Left, e.Right, err)
		}
	}
}

func TestRepairs(t *testing.T) {
	const facts = "A, B matrix; x, y vector"
	for claim, want := range map[string]string{
		"transpose(A*B) = transpose(A)*transpose(B)": "transpose(B)*transpose(A)",
		"inner(A*x, y) = inner(x, A*y)":              "inner(x, transpose(A)*y)",
		"(2*A)^(-1) = A/2":                           "A^(-1)/2",
		"gradient(norm(x - y)^2, x) = x - 2*y":       "2*x - 2*y",
		"(A*B)^(-1)*x = B^(-1)*x":                    "B^(-1)*A^(-1)*x",
		"[[1, a], [0, 1]]^2 = [[1, a^2], [0, 1]]":    "[[1, 2*a], [0, 1]]",
	} {
		repairs, err := matrix.Repairs(context.Background(), equation(t, claim, facts), 0, 3)
		if err != nil || !slices.ContainsFunc(repairs, func(r matrix.Repair) bool { return r.Formula.String() == want }) {
			t.Errorf("%s: got %v (%v), want %s", claim, repairs, err, want)
		}
	}
}

func TestCompletions(t *testing.T) {
	e := equation(t, "y - X*b = c*y", "y vector")
	var got []string
	for _, d := range matrix.Completions(e.Domain, []string{"X", "b", "c"}, e.Left, e.Right) {
		got = append(got, fmt.Sprint(d.SortOf("X"), d.SortOf("b"), d.SortOf("c")))
	}
	if want := []string{"matrix vector real", "real vector real"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLenientMakesSquareMatricesSymmetric(t *testing.T) {
	e := equation(t, "transpose(X*x)*A*y = transpose(y)*A*X*x", "A, X matrix; x, y vector")
	for _, want := range []series.Outcome{series.Unequal, series.Equal} {
		if found, err := matrix.Compare(context.Background(), e, 0); err != nil || found.Outcome != want {
			t.Errorf("under %v: got %v (%v), want %v", e.Domain.Hypotheses(), found.Outcome, err, want)
		}
		e.Domain = matrix.Lenient(e.Domain, e.Left, e.Right)
	}
}

func TestScalarsKnowSquaredLengths(t *testing.T) {
	e := equation(t, "norm(x + y)^2 + norm(x - y)^2 = 2*inner(x, x)", "x, y vector")
	formulas, d, err := matrix.Scalars(context.Background(), e.Domain, e.Left, e.Right)
	const want = "[2*(transpose(x)*x) + 2*(transpose(y)*y) 2*(transpose(x)*x)] [(transpose(y)*y) >= 0 (transpose(x)*x) >= 0]"
	if got := fmt.Sprint(formulas, d.Conditions); err != nil || got != want {
		t.Errorf("got %s (%v), want %s", got, err, want)
	}
}

func TestTheResidualKeepsToTheBudget(t *testing.T) {
	e := equation(t, "[[1, (a+b+c+d)^16]] = [[2, 0]]", "")
	for budget, isWorkedOut := range map[int]bool{10_000: false, 0: true} {
		found, err := matrix.Compare(t.Context(), e, budget)
		if err != nil || found.Outcome != series.Unequal || (found.Residual != nil) != isWorkedOut {
			t.Errorf("with a budget of %d: got %v with the residual %v, %v", budget, found.Outcome, found.Residual, err)
		}
	}
}
