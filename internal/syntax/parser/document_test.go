package parser

import (
	"testing"

	"example.org/verify/internal/syntax/lexer"
)

func readInDocument(src string, other Ambiguity) (Reading, error) {
	tokens := lexer.Clean(lexer.TeX(src, 0))
	return ParseTokens(tokens, Options{Document: true, Sequences: Survey(tokens).Sequences, Other: other})
}

func TestReadingsInADocument(t *testing.T) {
	checkReadings(t, "document.txt", func(src string) (Reading, error) { return readInDocument(src, 0) })
}

func TestADocumentsSignsHaveAnotherReading(t *testing.T) {
	for src, want := range map[string]string{
		`u \wedge v`:             `"min"(u, v)`,
		`\delta_{ij}`:            `"kronecker_delta"(i, j)`,
		`\Delta x`:               "Delta*x",
		`(a-b)^-`:                "min(a - b, 0)",
		`x_+`:                    "max(x, 0)",
		`[x^n] (1+x)`:            "x^n*(1 + x)",
		`\int e^{-x^2} dx`:       "integrate(exp(-x^2), x, -inf, inf)",
		`\sum_{i \ne j} a_i a_j`: "sum(cases(i != j, a[i]*a[j], 0), i, index_lo, index_hi)",
	} {
		usual, err := readInDocument(src, 0)
		if err != nil {
			t.Errorf("%s: %v", src, err)
			continue
		}
		if other, err := readInDocument(src, usual.Ambiguous); err != nil || other.Expr.String() != want || other.Expr.Same(usual.Expr) {
			t.Errorf("%s: read as %v, or %v (%v); want %s", src, usual.Expr, other.Expr, err, want)
		}
	}
}
