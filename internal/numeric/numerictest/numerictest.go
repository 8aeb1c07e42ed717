// Package numerictest holds what the tests of the two numerical methods have in common.
package numerictest

import (
	"math/big"
	"os"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/numeric"
	"example.org/verify/poly"
)

// Parse returns the tree of a formula.
func Parse(t testing.TB, text string) *exprtree.Expr {
	t.Helper()
	r, err := identities.Parse(t.Context(), text, identities.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r.Formula
}

// Values reads values such as "P=2 t=1/3".
func Values(t testing.TB, text string) numeric.Values {
	t.Helper()
	values := numeric.Values{}
	for field := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(field, "=")
		if values[name], _ = new(big.Rat).SetString(value); values[name] == nil {
			t.Fatalf("%q gives no value", field)
		}
	}
	return values
}

// Value returns that of a closed form, correctly rounded to more digits than are compared.
func Value(t testing.TB, formula, at string) string {
	t.Helper()
	values := map[string]*exprtree.Expr{}
	for name, x := range Values(t, at) {
		values[name] = exprtree.Num(poly.FromBig(x))
	}
	value, err := identities.Evaluate(t.Context(), Parse(t, formula).Subst(values), numeric.ComparedDigits+2)
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	return value
}

// Judges requires that a method confirms a value, and contradicts one that is off by 3 parts in 10¹⁶.
func Judges(t *testing.T, name, value string, check func(value string) (int, error)) {
	t.Helper()
	if digits, err := check(value); digits < 30 || err != nil {
		t.Errorf("%s: %s has %d digits, error %v", name, value, digits, err)
	}
	// The exponent stays as it is, since a huge one takes long to print.
	mantissa, exponent, scaled := strings.Cut(value, "e")
	x, _, err := big.ParseFloat(mantissa, 10, 200, big.ToNearestEven)
	if err != nil {
		t.Fatal(err)
	}
	slip := x.Add(x, new(big.Float).Mul(x, big.NewFloat(3e-16))).Text('f', 60)
	if scaled {
		slip += "e" + exponent
	}
	if digits, err := check(slip); digits != 15 || err != nil {
		t.Errorf("%s: the slip %s has %d digits, error %v", name, slip, digits, err)
	}
}

// A Known is a value at a point.
type Known struct{ At, Value string }

// Backlog returns the known values of the cumulative expected backlog, to the test of a method.
func Backlog(t testing.TB) (known []Known) {
	t.Helper()
	text, err := os.ReadFile("../testdata/backlog.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		at, value, _ := strings.Cut(strings.TrimSpace(line), " | ")
		known = append(known, Known{at, value})
	}
	return known
}
