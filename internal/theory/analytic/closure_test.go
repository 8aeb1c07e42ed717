package analytic

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

// The method meets these claims with no survey before it, which would refute most of the false ones first.

func readClaims(t *testing.T, file string) (claims []Claim) {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			claims = append(claims, readClaim(t, line))
		}
	}
	return claims
}

func readClaim(t *testing.T, line string) Claim {
	t.Helper()
	read := func(text string) node {
		found, err := parser.Parse(text, parser.Options{})
		if err != nil {
			t.Fatal(text, err)
		}
		return found.Expr
	}
	equation, facts, _ := strings.Cut(line, " | ")
	left, right, _ := strings.Cut(equation, " = ")
	c := Claim{Left: read(left), Right: read(right)}
	for fact := range strings.FieldsFuncSeq(facts, func(r rune) bool { return r == ';' }) {
		hypotheses, err := parser.ParseFact(fact, parser.Options{})
		if err != nil {
			t.Fatal(fact, err)
		}
		c.Domain = c.Domain.With(hypotheses...)
	}
	return c
}

func isProvedByClosure(t *testing.T, c Claim) bool {
	t.Helper()
	s := &search{ctx: t.Context(), meter: limits.NewMeter(t.Context(), c.work()/proofShare)}
	_, ok := s.byRecurrence(c)
	if !ok {
		_, ok = s.byDifferentialEquation(c)
	}
	if !ok {
		_, ok = s.byHalfPlanes(c)
	}
	if s.internal != nil {
		t.Errorf("%v = %v: %v", c.Left, c.Right, s.internal)
	}
	return ok
}

func TestClosureProvesIdentities(t *testing.T) {
	for _, c := range readClaims(t, "testdata/closure.txt") {
		if !isProvedByClosure(t, c) {
			t.Errorf("%v = %v is not proved", c.Left, c.Right)
		}
	}
}

func TestClosureProvesNoTrap(t *testing.T) {
	for _, c := range readClaims(t, "testdata/traps.txt") {
		if isProvedByClosure(t, c) {
			t.Errorf("%v = %v is proved, assuming %v", c.Left, c.Right, c.Domain.Hypotheses())
		}
	}
}

// raised returns a formula with each of its numbers in turn greater by 1.
func raised(e node) (slips []node) {
	if q, ok := e.Rat(); ok {
		return []node{exprtree.Num(q.Add(poly.Int(1)))}
	}
	for i, arg := range e.Args() {
		for _, slip := range raised(arg) {
			slips = append(slips, e.With(slices.Replace(slices.Clone(e.Args()), i, i+1, slip)...))
		}
	}
	return slips
}

func TestClosureProvesNoSlip(t *testing.T) {
	stride := 5
	if os.Getenv("VERIFY_ALL_CLAIMS") != "" {
		stride = 1
	} else if testing.Short() {
		stride = 20
	}
	count := 0
	for _, c := range readClaims(t, "testdata/closure.txt") {
		for _, slip := range raised(exprtree.New(exprtree.Equal, c.Left, c.Right)) {
			c.Left, c.Right = slip.Arg(0), slip.Arg(1)
			if count++; count%stride == 0 && isProvedByClosure(t, c) && len(c.survey(t.Context(), true).general) == 0 {
				t.Errorf("%v = %v is proved", c.Left, c.Right)
			}
		}
	}
}
