package inequality

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/internal/theory/order/verdict"
)

var (
	claims = flag.Int("claims", 300, "the number of random inequalities")
	seed   = flag.Uint64("seed", 1, "of the first of them")
)

// A generator writes claims that are often true, or false only at a few points.
type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) formula(depth int, leaves ...string) string {
	if depth == 0 {
		return g.pick(slices.Concat(leaves, leaves, []string{"1", "2", "1/2"})...)
	}
	shapes := []string{"@+@", "@-@", "@*@", "@/@", "@^2", "@^3", "exp(@)", "exp(-@)", "log(@)", "log(1+@)", "sqrt(@)", "sin(@)", "cos(@)",
		"atan(@)", "abs(@)", "max(@,@)", "1/(1+@)", "@^(1/3)", "2^@", "tanh(@)", "1-@", "@+@", "@*@"}
	if slices.Contains(leaves, "n") {
		shapes = append(shapes, "@^n", "@^n", "@*n!", "@*(-1)^n", "@*binomial(2*n,n)", "floor(@)", "sum(#,k,1,n)", "sum(#,k,1,n)", "product(#,k,1,n)")
	} else if len(leaves) == 2 {
		shapes = append(shapes, "@^y", "integrate(#,k,0,x)")
	}
	text := strings.Replace(g.pick(shapes...), "#", g.formula(depth-1, "k"), 1)
	for strings.Contains(text, "@") {
		text = strings.Replace(text, "@", "("+g.formula(g.IntN(depth), leaves...)+")", 1)
	}
	return text
}

func (g generator) claim(t *testing.T) (c verdict.Claim, grid []map[string]node) {
	read := func(text string) node {
		r, err := parser.Parse(text, parser.Options{})
		if err != nil {
			t.Fatal(text, err)
		}
		return r.Expr
	}
	leaves := [][]string{{"x"}, {"x"}, {"x", "y"}, {"n"}, {"n", "x"}}[g.IntN(5)]
	grid = []map[string]node{{}}
	for _, x := range leaves {
		facts := []string{g.pick("", "@>0", "@>0", "@>=0", "@>=1", "0<@<1", "0<=@<=1", "-1<@<=2", "@<0", "@^2<=4", "@!=0")}
		values := strings.Fields("0 1 -1 2 -2 1/2 -1/2 1/3 3/4 3/2 3 5 -5 12 1/50 -1/50 49/50 40")
		switch x {
		case "n":
			facts, values, c.Domain.Integers = []string{g.pick("@>=1", "@>=0", "@>=3")}, strings.Fields("0 1 2 3 4 5 6 7 10 15 24"), []string{"n"}
		case "y":
			facts = append(facts, g.pick("", "", "x<y", "x+y=1", "x*y<=1"))
		}
		for _, text := range slices.DeleteFunc(facts, func(text string) bool { return text == "" }) {
			r, err := parser.ParseCondition(strings.ReplaceAll(text, "@", x), parser.Options{})
			if err != nil {
				t.Fatal(err)
			}
			c.Domain = c.Domain.With(sorts.Relation{Condition: r.Expr})
		}
		var longer []map[string]node
		for _, text := range values {
			value := read(text)
			for _, p := range grid {
				longer = append(longer, map[string]node{leaves[0]: p[leaves[0]], x: value})
				longer[len(longer)-1][x] = value
			}
		}
		grid = longer
	}
	c.Left, c.Right, c.Budget = read(g.formula(1+g.IntN(3), leaves...)), read(g.formula(g.IntN(3), leaves...)), limits.AuditWork/4
	// The relation is the one that holds at most points.
	balance := 0.0
	for _, gap := range gaps(c, grid) {
		if !math.IsNaN(gap) && gap != 0 {
			balance += math.Copysign(1, gap)
		}
	}
	if c.Relation = []relation.Kind{relation.Greater, relation.GreaterEq}[g.IntN(2)]; balance < 0 {
		c.Left, c.Right = c.Right, c.Left
	}
	return c, grid
}

// gaps returns left less right at each point of a grid, or NaN outside the domain.
func gaps(c verdict.Claim, grid []map[string]node) (out []float64) {
	for _, p := range grid {
		v := approx.Evaluator{At: approx.Point{}}
		for x, value := range p {
			v.At[x] = v.Value(value)
		}
		gap := math.NaN()
		if !slices.ContainsFunc(c.Domain.Relations(), func(r node) bool { return v.Value(r) == 0 }) {
			gap = v.Value(exprtree.Minus(c.Left, c.Right))
		}
		out = append(out, gap)
	}
	return out
}

// failsAt reports whether the evaluator shows that a point meets the assumptions and fails the claim.
func failsAt(t *testing.T, c verdict.Claim, p map[string]node) bool {
	ev := ball.NewEvaluator(limits.NewMeter(t.Context(), 50_000), ball.Options{Precision: 128})
	for _, r := range c.Domain.Relations() {
		if holds, err := ev.Holds(r.Subst(p)); err != nil || !holds {
			return false
		}
	}
	holds, err := ev.Holds(c.Relation.Condition(c.Left, c.Right).Subst(p))
	return err == nil && !holds
}

// The proof is also sought alone, with no search for a counterexample and next to no sample points, which would hide an unsound rule.
func TestRandomInequalitiesGetNoWrongVerdict(t *testing.T) {
	counts := map[string]int{}
	for i := range uint64(*claims) {
		c, grid := generator{rand.New(rand.NewPCG(*seed+i, 0))}.claim(t)
		name := fmt.Sprintf("seed %d: %v, assuming %v", *seed+i, relation.Link(c.Left, c.Relation, c.Right), c.Domain.Hypotheses())
		var failure map[string]node
		for j, gap := range gaps(c, grid) {
			if gap <= 1e-12 && failsAt(t, c, grid[j]) {
				failure = grid[j]
				break
			}
		}
		found, err := Compare(t.Context(), c)
		switch {
		case err != nil && !strings.Contains(err.Error(), "contradict") && !strings.Contains(err.Error(), "past the limit"):
			t.Errorf("%s: %v", name, err)
		case found.Holds() && failure != nil:
			t.Errorf("%s is proved, and fails at %v", name, failure)
		case found.Holds():
			counts["proved"]++
		case found.Fails():
			if counts["refuted"]++; found.Confirmed {
				counts["confirmed"]++
			}
		case failure != nil:
			counts["missed"]++
			t.Logf("%s fails at %v, and is undecided", name, failure)
		default:
			counts["undecided"]++
		}
		blind := &trial{search: newSearch(budget.New(t.Context(), c.Budget/3)), Claim: c}
		blind.density = 0
		if failure != nil && blind.Try(1, func() bool { return blind.prepare() && blind.usable != nil && blind.derivation() != nil }) {
			t.Errorf("%s has a derivation, assuming %v, and fails at %v", name, blind.added, failure)
		}
	}
	t.Log(counts)
	if counts["proved"] < *claims/5 || counts["confirmed"] < *claims/5 || counts["missed"] > *claims/25 {
		t.Errorf("too few claims are decided: %v", counts)
	}
}
