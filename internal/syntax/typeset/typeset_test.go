package typeset

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/parser"
)

// optionsFor returns what a reader must be told about the names in e.
func optionsFor(e node) parser.Options {
	opts := parser.Options{Functions: map[string]bool{}, Sequences: map[string]bool{}}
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
		if back, err := parser.Parse(text, optionsFor(e)); err != nil {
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

// mustBeRead reports whether a file of claims keeps to the notation that is known. The others have functions that are refused by name.
func mustBeRead(file string) bool {
	return slices.Contains([]string{"proofs.jsonl", "reported.jsonl", "soundness.jsonl"}, filepath.Base(file))
}

func TestEveryFunctionIsPrintedAndReadInEverySpelling(t *testing.T) {
	for _, f := range function.All() {
		args := []node{exprtree.Sym("x"), exprtree.Sym("y"), exprtree.Sym("z"), exprtree.Sym("w"), exprtree.Sym("v"), exprtree.Sym("q")}[:f.Arity]
		e := f.Call(args...)
		checkRoundTrip(t, e)
		checkRoundTrip(t, exprtree.New(exprtree.Mul, exprtree.Sym("a"), exprtree.New(exprtree.Pow, e, exprtree.Int(3))))
		list := strings.Join(exprtree.Free(args...), ", ")
		for _, word := range append([]string{f.Name}, f.Spellings...) {
			if f.Arity == 0 || word == "Psi" { // a constant has no bracket, and Ψ is a letter outside Maple
				continue
			}
			for _, form := range []string{"%s(%s)", `\operatorname{%s}{\left(%s \right)}`, `\mathrm{%s}(%s)`, `\text{%s}(%s)`} {
				src := fmt.Sprintf(form, word, list)
				got, err := parser.Parse(src, parser.Options{})
				if err != nil || !slices.ContainsFunc(slices.Collect(got.Expr.All()), e.Same) {
					t.Errorf("%s is read as %s (%v)", src, got.Expr, err)
				}
			}
		}
	}
}

func TestSharedClaimsAreReadAndPrintedBack(t *testing.T) {
	files, _ := filepath.Glob("../../../../shared/cases/*.jsonl") // the pattern is well formed
	if len(files) == 0 {
		t.Skip("../shared is absent")
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			var c struct{ Claim, Expect string }
			if err := json.Unmarshal([]byte(line), &c); err != nil {
				t.Fatal(err)
			}
			got, err := parser.ParseChain(c.Claim, parser.Options{})
			switch {
			case err == nil && c.Expect == "refused":
				t.Errorf("%s is read as %s", c.Claim, got.Expr)
			case err == nil:
				checkRoundTrip(t, got.Expr.Arg(0))
				checkRoundTrip(t, got.Expr.Arg(1))
			case c.Expect == "proved" && mustBeRead(file):
				t.Errorf("%s: %v", c.Claim, err)
			}
		}
	}
}

func TestThePapersTableIsRead(t *testing.T) {
	data, err := os.ReadFile("../../../../shared/paper/settanni.tex")
	if err != nil {
		t.Skip("../shared is absent")
	}
	const head, bracket = "lambda*t^2/2 - P*t ", "/(2*lambda)*(P*(P + 1)*sum((lambda*t)^"
	for line, want := range map[int][2]string{
		81: {"+ P*(P + 1)/(2*lambda) - exp(lambda*t)", "+ sum((lambda*t)^(j + 2)/j!, j, 0, P - 3))"},
		83: {"- P*(P + 1)/(2*lambda) - exp(-lambda*t)", "+ ((P - 1)*(lambda*t)^(P + 2) - (lambda*t)^(P + 3))/(P + 1)!)"},
		85: {"- P*(P + 1)/(2*lambda) - exp(-lambda*t)", "i, 0, P - 3) - 4*P*((lambda*t)^(P - 1)/(P - 2)!))"},
	} {
		got, err := parser.Parse(strings.Split(strings.Split(string(data), "\n")[line-1], "$")[1], parser.Options{})
		if err != nil || got.Ambiguous != 0 {
			t.Fatalf("line %d: %v, %v", line, err, got.Ambiguous.Texts())
		}
		if text := got.Expr.String(); !strings.HasPrefix(text, head+want[0]+bracket) || !strings.HasSuffix(text, want[1]) {
			t.Errorf("line %d is read as %s", line, text)
		}
		checkRoundTrip(t, got.Expr)
	}
}
