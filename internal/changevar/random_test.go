package changevar

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/parser"
)

var (
	claimCount = flag.Int("claims", 80, "the number of random changes of variable")
	seed       = flag.Uint64("seed", 14, "the seed of the random choices")
)

func formula(t *testing.T, text string) node {
	t.Helper()
	read, err := parser.Parse(text, parser.Options{Functions: map[string]bool{"f": true}})
	if err != nil {
		t.Fatal(err)
	}
	return read.Expr
}

// midpoints integrates by the midpoint rule, which shares nothing with the search.
func midpoints(integral node, panels int) (total float64) {
	a, b := approx.At(integral.Arg(1), nil), approx.At(integral.Arg(2), nil)
	width := (b - a) / float64(panels)
	for i := range panels {
		total += width * approx.At(integral.Arg(0), approx.Point{integral.Name(): a + (float64(i)+0.5)*width})
	}
	return total
}

// The claims apply the rule blindly: across poles and jumps of the map, and now and then with a slip in the limits or the Jacobian.
func TestRandomChangesOfVariable(t *testing.T) {
	maps := [][2]string{
		{"x^2", "2*x"}, {"x^3 - x", "3*x^2 - 1"}, {"1/x", "-1/x^2"}, {"sin(x)", "cos(x)"}, {"tan(x)", "1/cos(x)^2"}, {"exp(-x)", "-exp(-x)"},
		{"x/(1 + x)", "1/(1 + x)^2"}, {"atan(1/x)", "-1/(1 + x^2)"}, {"sqrt(x^2 + 1)", "x/sqrt(x^2 + 1)"}, {"log(x^2)", "2/x"},
		{"3 - 2*x", "-2"}, {"x + sign(x)", "1"}, {"abs(x)", "1"}, {"atan(tan(x))", "1"},
	}
	integrands := []string{"f(u)/(1 + u^2)", "exp(-u^4)", "f(u)*exp(-u^2)"}
	ends := []string{"-3", "-3/2", "-1/2", "1/3", "1", "2", "4"}
	random := rand.New(rand.NewPCG(*seed, 5))
	right, shown := 0, 0
	for range *claimCount {
		chosen := maps[random.IntN(len(maps))]
		g, slope, q := formula(t, chosen[0]), formula(t, chosen[1]), formula(t, integrands[random.IntN(len(integrands))])
		order := random.Perm(len(ends))
		a, b := formula(t, ends[order[0]]), formula(t, ends[order[1]])
		c, d := build.At(g, "x", a), build.At(g, "x", b)
		switch random.IntN(8) {
		case 0:
			c, d = a, b
		case 1:
			slope = exprtree.Int(1)
		case 2:
			c, d = d, c
		}
		left, other := exprtree.Named(exprtree.Integral, "x", build.Times(build.At(q, "u", g), slope), a, b), exprtree.Named(exprtree.Integral, "u", q, c, d)
		gap := math.Abs(midpoints(left, 4000) - midpoints(other, 4000))
		m := &matcher{ctx: t.Context(), budget: limits.AuditWork}
		_, ok := m.equal(indefinite.Equation{Left: left, Right: other})
		if m.err != nil || ok && !(gap < 0.02) {
			t.Errorf("%v = %v is proved, and off by %v; %v", left, other, gap, m.err)
		}
		if gap < 1e-4 {
			if right++; ok {
				shown++
			}
		}
	}
	t.Logf("proved %d of %d true claims", shown, right)
	if 10*shown < 7*right {
		t.Error("too few are proved")
	}
}
