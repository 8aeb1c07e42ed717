package parser

import (
	"os"
	"strings"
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

// A formula that is cut short, or lacks a character, is read or refused. A panic would fail the test.
func TestBrokenNotationIsReadOrRefused(t *testing.T) {
	tried := 0
	for _, path := range []string{"testdata/document.txt", "../../../identities/testdata/notation.claims"} {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			src, _, _ := strings.Cut(line, " => ")
			if fields := strings.Split(line, " | "); len(fields) > 1 {
				src = fields[1]
			}
			for i := len(src) % 2; i < len(src) && i < 40; i += 2 {
				for _, broken := range []string{src[:i], src[:i] + src[i+1:]} {
					tried++
					checkReadOrRefused(t, broken)
				}
			}
		}
	}
	if tried < 1000 {
		t.Errorf("only %d formulas were tried", tried)
	}
}

func checkReadOrRefused(t *testing.T, src string) {
	t.Helper()
	defer func() {
		if r := recover(); r != nil {
			t.Errorf("%s: %v", src, r)
		}
	}()
	inClaim, claimErr := ParseChain(src, Options{})
	inDocument, documentErr := readInDocument(src, 0)
	if (inClaim.Expr == nil) == (claimErr == nil) || (inDocument.Expr == nil) == (documentErr == nil) {
		t.Errorf("%s has both a reading and an error, or neither", src)
	}
}
