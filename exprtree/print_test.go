package exprtree

import (
	"math"
	"testing"
)

func TestString(t *testing.T) {
	x, one := Sym("x"), Int(1)
	for want, e := range map[string]*Expr{
		"asin(x - 1)^2":           New(Pow, Named(Call, "asin", Minus(x, one)), Int(2)),
		"1/x*(-x)":                New(Mul, New(Div, one, x), New(Neg, x)),
		"x > 1":                   New(Less, one, x),
		"diff(x!, x)":             Named(Diff, "x", New(Factorial, x), one, x),
		"integrate(x, x)":         Named(Antiderivative, "x", x, x),
		"sin(x, 1)":               New(Sin, x, one),
		"<nil>":                   nil,
		"add(x, neg(<nil>))":      Minus(x, nil),
		"div(1, x, x)":            New(Div, one, x, x),
		"less(neg(), x)":          New(Less, New(Neg), x),
		"diff x(call asin(x))":    Named(Diff, "x", Named(Call, "asin", x)),
		"Op(200)(symbol y(1), 1)": New(200, Named(Symbol, "y", one), one),
	} {
		if got := e.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEveryOpHasItsOwnNameAndPrintsWithAnyArguments(t *testing.T) {
	seen := map[string]bool{"": true}
	for n := range math.MaxUint8 + 1 {
		op := Op(n)
		if seen[op.String()] {
			t.Errorf("the name %q of Op %d is taken", op, n)
		}
		seen[op.String()] = true
		for args := []*Expr{}; len(args) < 5; args = append(args, Int(1)) {
			if Named(op, "x", args...).String() == "" {
				t.Errorf("%v of %d arguments prints as nothing", op, len(args))
			}
		}
	}
}
