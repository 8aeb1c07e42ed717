package resolve_test

import (
	"fmt"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/document/load"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// resolved returns what is known about a LaTeX text, with each of its chains observed.
func resolved(t *testing.T, text string) *resolve.Info {
	t.Helper()
	doc, err := load.Read("a.tex", strings.NewReader(text), load.Context{})
	if err != nil {
		t.Fatal(err)
	}
	in := resolve.New(doc)
	for i, f := range doc.Formulas {
		for _, c := range chain.Split(f.Tokens, false) {
			var members []*exprtree.Expr
			for _, m := range c.Members {
				r, _ := parser.ParseTokens(m.Tokens, in.OptionsAt(c, resolve.Pos{Formula: i})) // one that is not read is nil
				members = append(members, r.Expr)
			}
			in.Observe(members)
		}
	}
	return in
}

func parse(t *testing.T, formula string) *exprtree.Expr {
	t.Helper()
	r, err := parser.Parse(formula, parser.Options{})
	if err != nil {
		t.Fatal(formula, err)
	}
	return r.Expr
}

func TestIntegers(t *testing.T) {
	in := resolved(t, `$p, q \in \mathbb{Z}$, $x \in \mathbb{R}$, $r = 0, 1, 2, \dots$, $w = s!$ and
% verify: assume y integer
$y = 2$`)
	e := parse(t, "2^(p+q+r+s+x+y)")
	want := "[y integer p integer q integer r integer >= 1 s integer >= 1 x real]"
	if got := fmt.Sprint(sorts.Strings(in.DomainAt(resolve.Pos{Formula: 4}, resolve.Declared, nil, e).Hypotheses())); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLetsEndWithTheirSection(t *testing.T) {
	in := resolved(t, `\section{A}
% verify: let y = x^2
$x > 0$
% verify: let y = x^3
$1 = 1$
\section{B}
$2 = 2$`)
	for formula, want := range []string{"diff(x^2, x)", "diff(x^3, x)", "diff(y, x)"} {
		e, _, err := in.WithLets(formula, parse(t, "diff(y,x)"))
		if got := e.String(); err != nil || got != want {
			t.Errorf("at formula %d: got %s, want %s; %v", formula, got, want, err)
		}
	}
}

func TestFromEquation(t *testing.T) {
	for equation, want := range map[string]string{
		"y = 2*x":     "[y = 2*x]",
		"p + q = 1":   "[p = 1 - q q = 1 - p]",
		"x = x^2 + 1": "[]",
	} {
		left, right, _ := strings.Cut(equation, " = ")
		if got := fmt.Sprint(resolve.FromEquation(parse(t, left), parse(t, right))); got != want {
			t.Errorf("%s: got %s, want %s", equation, got, want)
		}
	}
}

func TestLetOfOneTerm(t *testing.T) {
	in := resolved(t, "% verify: let c_o = 0\n% verify: let d_k = 5\n$\\sum_{j=1}^n (c_j + d_j) = 1$")
	e, _, err := in.WithLets(0, parse(t, "c[o] + c[1] + d[1]"))
	if want := "0 + c[1] + 5"; err != nil || e.String() != want {
		t.Errorf("got %v, want %s; %v", e, want, err)
	}
}
