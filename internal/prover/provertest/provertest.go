// Package provertest lets the tests of the prover's packages state their forms as formulas.
package provertest

import (
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

// The symbols of every fixture.
var (
	reals    = strings.Fields("a b s t x y")
	integers = strings.Fields("k m n")
)

// A Fixture is the one region that some conditions leave of the reals a, b, s, t, x, y and the integers k, m, n.
type Fixture struct {
	region.Region
	Problem *region.Problem
	t       *testing.T
}

// New returns the fixture for the conditions, which must leave one region.
func New(t *testing.T, conditions ...string) Fixture {
	t.Helper()
	var symbols []*exprtree.Expr
	for _, name := range slices.Concat(reals, integers) {
		symbols = append(symbols, exprtree.Sym(name))
	}
	p := region.NewProblem(t.Context(), Domain(t, conditions...), 0, symbols...)
	var inside []region.Region
	p.Explore(p.Whole, func(g region.Region, _ *normalize.Environment) { inside = append(inside, g) }, func(region.Leaf) {})
	if len(inside) != 1 {
		t.Fatalf("%v leave %d regions", conditions, len(inside))
	}
	return Fixture{inside[0], p, t}
}

// Domain returns that of the conditions, in which k, m and n are integers.
func Domain(t *testing.T, conditions ...string) sorts.Domain {
	t.Helper()
	d := sorts.Domain{Integers: integers}
	for _, text := range conditions {
		c, err := parser.ParseCondition(text, parser.Options{})
		if err != nil {
			t.Fatal(text, err)
		}
		d.Conditions = append(d.Conditions, c.Expr)
	}
	return d
}

// Parse reads a formula, in which f is an unknown function.
func Parse(t *testing.T, text string) *exprtree.Expr {
	t.Helper()
	r, err := parser.Parse(text, parser.Options{Functions: map[string]bool{"f": true}})
	if err != nil {
		t.Fatal(text, err)
	}
	return r.Expr
}

// Form returns the normal form of a formula.
func (f Fixture) Form(text string) form.Form {
	f.t.Helper()
	return normalize.Value(f.Scope, Parse(f.t, text), f.Problem.Environment(f.Values))
}

// Polynomial returns a formula that is one.
func (f Fixture) Polynomial(text string) poly.Poly {
	f.t.Helper()
	p, ok := f.Form(text).Poly()
	if !ok {
		f.t.Fatal(text, "is no polynomial")
	}
	return p
}

// Var returns the variable of a symbol.
func (f Fixture) Var(name string) poly.Var { return f.Form(name).Vars()[0] }

// Body returns a formula as a function of one of its symbols.
func (f Fixture) Body(text, symbol string) scope.Body {
	return func(in *scope.Scope, value form.Form) form.Form {
		return normalize.Value(in, Parse(f.t, text), f.Problem.Environment(f.Values).With(symbol, value))
	}
}

// Summand returns a formula as a function of k.
func (f Fixture) Summand(text string) func(*scope.Scope, poly.Poly) form.Form {
	return func(in *scope.Scope, k poly.Poly) form.Form { return f.Body(text, "k")(in, in.Poly(k)) }
}

// Point returns inf, -inf or the value of a formula, with no side.
func (f Fixture) Point(text string) scope.Point {
	if sign, infinite := map[string]int{"inf": 1, "-inf": -1}[text]; infinite {
		return scope.Infinity(sign)
	}
	return scope.Point{At: f.Form(text)}
}

// What Expect takes in place of a formula, for a rule that is to end with a signal.
const (
	Splits    = "<split>"
	Undefined = "<undefined>"
	Unable    = "<unable>"
)

// Expect fails the test unless a rule gives the form of want, or ends with the signal that want names.
func (f Fixture) Expect(name, want string, rule func() form.Form) {
	f.t.Helper()
	var value form.Form
	var got string
	switch sig := signal.Try(func() { value = rule() }).(type) {
	case scope.Split:
		got = Splits
	case signal.Undefined:
		got = Undefined
	case signal.Unable:
		if got = Unable; want != Unable {
			got += " " + sig.Why
		}
	default:
		if got = printer.Tree(f.Scope, value).String(); !strings.HasPrefix(want, "<") && f.IsZero(f.Sub(value, f.Form(want))) {
			return
		}
	}
	if got != want {
		f.t.Errorf("%s: %s, want %s", name, got, want)
	}
}
