package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"example.org/verify/exprtree"
	"example.org/verify/internal/mutate/mutant"
)

const rule = `package rule

type N int

func (n N) Neg() N    { return -n }
func (n N) Sub(m N) N { return n - m }
func number(n int) N  { return N(0) }

func f(x N, list []N, n int) N {
	if n > 7 {
		return list[n-1]
	}
	return x.Neg().Sub(number(4*n - n))
}
`

func TestSites(t *testing.T) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "rule.go", rule, 0)
	if err != nil {
		t.Fatal(err)
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if _, err := new(types.Config).Check("rule", fset, []*ast.File{file}, info); err != nil {
		t.Fatal(err)
	}
	found := mutationsOf(fset, info, file)
	var got []string
	for i, m := range found {
		found[i].id, got = i+1, append(got, m.action+" "+rule[m.from.Offset:m.to.Offset])
	}
	want := []string{
		"swap Add and Sub before number(4*n - n)", "drop the negation of x.Neg()", "swap + and - before n",
		"add 1 to 4", "subtract 1 from 4", "negate 4", "double 4",
	}
	if !slices.Equal(got, want) {
		t.Fatalf("the mutations are %q, want %q", got, want)
	}
	const switched = "return mutant.Neg(2, x.Neg()).Sub(mutant.Neg(1, number(mutant.Int(4, 1, 1, 4)*n - mutant.Int(3, -1, 0, n))))"
	if text := instrument(rule, len("package rule"), found[:4]); !strings.Contains(text, switched) || strings.Count(text, "\n") != strings.Count(rule, "\n") {
		t.Errorf("the rule becomes\n%s", text)
	}
}

func TestProbes(t *testing.T) {
	const file = "# a | comment\nproved | sqrt(a^2) = a | a > 0; n integer\nrefuted | sqrt(a^2) = a\ndiverges | sum(1/k, k, 1, inf) = 0\n"
	claims, err := readClaims(fstest.MapFS{"deep/some.claims": {Data: []byte(file)}})
	if err != nil || len(claims) != 3 {
		t.Fatal(claims, err)
	}
	for _, p := range claims {
		r := p.alone(t.Context(), mutant.None)
		if !strings.Contains(file, r.Outcome+" | "+p.String()+"\n") || r.isFalse() == (r.Outcome == proved) {
			t.Errorf("%v gives %+v", p, r)
		}
	}
}

// No mutant is built into this test, so one is feigned by saying that a true claim is false.
func TestAProofOfAFalseClaimIsFound(t *testing.T) {
	for want, right := range map[reach]string{unchanged: proved, changed: "undecided", gotThrough: refuted} {
		var got finding
		examine(t.Context(), 1, []probe{{Text: "1 + 1 = 2", Want: result{Outcome: right}}}, func(f finding) { got = f })
		if got.Reach != want {
			t.Errorf("a proof of a claim that is %s gives %+v", right, got)
		}
	}
}

func TestNeighbourRaisesOneNumber(t *testing.T) {
	e := exprtree.New(exprtree.Pow, exprtree.Sym("x"), exprtree.Int(2))
	if got := neighbour(rand.New(rand.NewPCG(1, 1)), e).String(); got != "x^3" && got != "x^4" {
		t.Errorf("a neighbour of %v is %s", e, got)
	}
}

func TestVerdict(t *testing.T) {
	killed, survivor := trial{finding: finding{Reach: changed}, killed: true}, trial{finding: finding{Reach: stoppedByChecks}}
	through := trial{finding: finding{Reach: gotThrough}, killed: true}
	many := slices.Repeat(tally{killed}, 19)
	for i, c := range []struct {
		all  tally
		pass bool
	}{{tally{{}}, false}, {slices.Concat(many, tally{survivor, {}}), true}, {slices.Concat(many[1:], tally{survivor}), false}, {slices.Concat(many, tally{through}), false}} {
		if err := c.all.verdict(); (err == nil) != c.pass {
			t.Errorf("tally %d gives %v", i, err)
		}
	}
}
