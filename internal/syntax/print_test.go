package syntax

import (
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
)

// optionsFor returns what a reader must be told about the names in e.
func optionsFor(e node) Options {
	opts := Options{Functions: map[string]bool{}, Sequences: map[string]bool{}}
	for n := range e.All() {
		switch n.Op() {
		case exprtree.Apply:
			opts.Functions[n.Name()] = true
		case exprtree.Index:
			opts.Sequences[n.Name()] = true
		}
	}
	return opts
}

func checkRoundTrip(t *testing.T, e node) {
	t.Helper()
	for _, text := range []string{e.String(), "{" + LaTeX(e) + "}"} {
		if back, err := Parse(text, optionsFor(e)); err != nil {
			t.Errorf("%s is refused: %v", text, err)
		} else if !back.Expr.Same(e) {
			t.Errorf("%s is read as\n%s, not\n%s", text, back.Expr.String(), e.String())
		}
	}
}

func randomTree(r *rand.Rand, depth int) node {
	name := func() string { return []string{"x", "t", "s", "k", "P", "lambda", "x_1", "d", "E", "barx"}[r.IntN(10)] }
	if depth == 0 {
		return []node{exprtree.Int(r.IntN(30)), exprtree.Sym(name()), exprtree.Sym(name()), exprtree.New(exprtree.Pi)}[r.IntN(4)]
	}
	sub := func() node { return randomTree(r, r.IntN(depth)) }
	pick := func(ops ...exprtree.Op) exprtree.Op { return ops[r.IntN(len(ops))] }
	variable := []string{"x", "t", "k", "tau"}[r.IntN(4)]
	switch r.IntN(12) {
	case 0, 1, 2:
		return exprtree.New(pick(exprtree.Add, exprtree.Mul), sub(), sub(), sub())
	case 3, 4, 5:
		return exprtree.New(pick(exprtree.Add, exprtree.Mul, exprtree.Div, exprtree.Pow, exprtree.Binomial, exprtree.Max, exprtree.GammaLower), sub(), sub())
	case 6, 7:
		return exprtree.New(pick(exprtree.Neg, exprtree.Exp, exprtree.Log, exprtree.Sqrt, exprtree.Abs, exprtree.Sin, exprtree.Factorial,
			exprtree.Gamma, exprtree.Heaviside, exprtree.Delta), sub())
	case 8:
		return exprtree.Named(pick(exprtree.Sum, exprtree.Product, exprtree.Integral, exprtree.Bar), variable, sub(), sub(), sub())
	case 9:
		return exprtree.Named(pick(exprtree.Laplace, exprtree.InverseLaplace), variable, sub(), sub())
	case 10:
		return []node{
			exprtree.Named(exprtree.Diff, variable, sub(), exprtree.Int(1+r.IntN(3)), exprtree.Sym(variable)),
			exprtree.Named(exprtree.Antiderivative, variable, sub(), exprtree.Sym(variable)),
			exprtree.Named(exprtree.Limit, variable, sub(), sub(), exprtree.Int(r.IntN(3)-1)),
		}[r.IntN(3)]
	}
	return []node{
		exprtree.Named(exprtree.Apply, "f", sub()), exprtree.Named(exprtree.Index, "a", sub()),
		exprtree.New(exprtree.Cases, exprtree.New(exprtree.Less, sub(), sub()), sub(), sub()),
	}[r.IntN(3)]
}

func TestPrintedTreesAreReadBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := 0; i < 5000 && !t.Failed(); i++ {
		checkRoundTrip(t, randomTree(r, 1+i/1200))
	}
}

func TestMathMLIsWellFormedAndEscaped(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		marked := exprtree.Named(exprtree.Opaque, "<b>&")
		text := MathML(exprtree.New(exprtree.Add, randomTree(r, 3), marked), marked)
		if strings.Contains(text, "<b>") || !strings.Contains(text, `class="marked"`) {
			t.Fatal(text)
		}
		decoder := xml.NewDecoder(strings.NewReader(strings.ReplaceAll(text, "<wbr>", "")))
		var err error
		for err == nil {
			_, err = decoder.Token()
		}
		if !errors.Is(err, io.EOF) {
			t.Fatalf("%s: %v", text, err)
		}
	}
}

// FuzzParse checks that any text is read or refused, and that what is read survives printing.
func FuzzParse(f *testing.F) {
	for _, line := range transcript(f, "readings.txt") {
		src, _, _ := strings.Cut(strings.Replace(line, " !> ", " => ", 1), " => ")
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		_, _ = ParseFact(src, Options{}) // these only must not panic
		_, _ = ParseDefinition(src, Options{})
		_, _ = Parse(src, Options{Document: true, Other: ^Ambiguity(0)})
		got, err := Parse(src, Options{})
		if stop := (*Error)(nil); errors.As(err, &stop) {
			_ = stop.Locate(src)
			return
		}
		_, _ = LaTeX(got.Expr), MathML(got.Expr)
		text := got.Expr.String()
		back, err := Parse(text, Options{})
		if limit := (*limits.Error)(nil); errors.As(err, &limit) {
			return
		}
		if err != nil || !back.Expr.Same(got.Expr) {
			t.Errorf("%q is printed as %q, which is not read back: %v", src, text, err)
		}
	})
}
