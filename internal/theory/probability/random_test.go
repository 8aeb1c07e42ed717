package probability_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/syntax/parser"
)

var (
	claims = flag.Int("claims", 150, "how many random claims to try")
	first  = flag.Int("first", 0, "the seed of the first claim")
	alone  = flag.Bool("alone", false, "switch the second opinion off")
)

// A setting is some facts, with the claims that are tried under them, and a way to draw a distribution that meets them.
// In a claim $1, $2 and $3 stand for random formulas, and @1 and @2 for events. Its first side is said to be one of
// the others, each of which is a law under some facts or a typical mistake. Only the judge knows which holds.
type setting struct {
	facts          string
	claims         []string
	values, events []string
	draw           func(r *rand.Rand, at approx.Point) []outcome
}

var (
	ofValues = []string{
		"E[a*$1 + $2 + b] ; a*E[$1] + E[$2] + b ; a*E[$1] + E[$2]",
		"Var(a*$1 + b) ; a^2*Var($1) ; a*Var($1) ; a^2*(E[$1^2] - E[$1]^2)",
		"Var($1 - $2) ; Var($1) + Var($2) - 2*Cov($1, $2) ; Var($1) + Var($2) ; Var($1) - Var($2)",
		"E[$1*$2] ; E[$1]*E[$2] ; Cov($2, $1) + E[$1]*E[$2]",
		"Cov($1 + $2, $3) ; Cov($1, $3) + Cov($3, $2) ; Cov($1, $3) ; 0",
		"E[max($1, a)] ; E[$1] + a - E[min($1, a)] ; a + E[max($1 - a, 0)] ; max(E[$1], a)",
		"Pr(@1 or @2) ; Pr(@1) + Pr(@2) - Pr(@1 & @2) ; Pr(@1) + Pr(@2) ; 1 - Pr(not @1)*Pr(not @2)",
		"Pr(@1 | @2) ; Pr(@2 | @1)*Pr(@1)/Pr(@2) ; Pr(@1) ; 1 - Pr(not @1 | @2) ; 1 - Pr(@1 | not @2)",
		"E[$1] ; E[$1 | @1]*Pr(@1) + E[$1 | not @1]*Pr(not @1) ; E[$1 | @1] ; E[$1*indicator(@1)]/Pr(@1)",
		"Pr($1 < a) ; 1 - Pr($1 >= a) ; 1 - Pr($1 > a) ; Pr(-$1 > -a) ; Pr(2*$1 <= 2*a)",
	}
	ofSeveral = append([]string{
		"E[E[$1 | Y]*$2] ; E[$1*E[$2 | Y]] ; E[$1*$2] ; E[$1]*E[$2]",
		"Var($1) ; E[Var($1 | Y)] + Var(E[$1 | Y]) ; E[Var($1 | Y)] ; Var(E[$1 | Z]) + E[Var($1 | Y)]",
		"E[X*Y*Z] ; E[X]*E[Y]*E[Z] ; E[X*Y]*E[Z] ; E[Y]*E[Z*X]",
		"E[exp(a*X + b*Y)] ; E[exp(a*X)]*E[exp(b*Y)] ; E[exp(b*X + a*Y)] ; exp(a*E[X] + b*E[Y])",
		"Pr(max($1, $2) <= a) ; Pr($1 <= a)*Pr($2 <= a) ; Pr($1 <= a & $2 <= a) ; 1 - Pr($1 > a)*Pr($2 > a)",
		"Pr(X < Y) ; Pr(Y < X) ; (1 - Pr(X = Y))/2 ; 1/2",
	}, ofValues...)
	ofSums = []string{
		"E[sum($1, i, 1, n)] ; sum(E[$1], i, 1, n) ; n*E[X[1]] ; n*E[X[1]^2]",
		"Var(sum($1, i, 1, n)) ; sum(Var($1), i, 1, n) ; n*Var(X[1]) ; n^2*Var(X[1])",
		"E[sum(X[i], i, 1, n)^2] ; n*E[X[1]^2] + n*(n - 1)*E[X[1]]^2 ; sum(Var(X[i]), i, 1, n) + sum(E[X[i]], i, 1, n)^2 ; n*E[X[1]^2]",
		"Cov(X[1], sum($1, i, 1, n)) ; Var(X[1]) ; sum(Cov($1, X[1]), i, 1, n) ; 0",
		"E[exp(a*sum(X[i], i, 1, n))] ; E[exp(a*X[1])]^n ; n*E[exp(a*X[1])]",
	}

	several = strings.Fields("X Y Z X Y X+Y X*Y X^2 Y-Z abs(X) max(Y,a) 2*Z+1")
	events  = strings.Fields("X<=a Y>0 Z=1 X<Y Y!=1 X>=1 Z<b")
	single  = strings.Fields("X X X X^2 2*X-1 max(X-1,0) min(X,2) abs(X-1)")
	cuts    = strings.Fields("X<=1 X>2 X>=1 X<2 1<X<=3")
	terms   = strings.Fields("X[i] X[i] X[i]^2 a*X[i]+b i*X[i]")
)

func each(r *rand.Rand, size, from, to int, names ...string) []outcome {
	out := sure()
	for _, name := range names {
		out = joined(out, table(r, size, from, to, name))
	}
	return out
}

func copies(one []outcome, names ...string) []outcome {
	out := sure()
	for _, name := range names {
		out = joined(out, renamed(one, "", name))
	}
	return out
}

func poisson(name string, m float64) []outcome {
	return counted(name, func(k float64) float64 { return math.Exp(-m) * math.Pow(m, k) / math.Gamma(k+1) })
}

func ofOne(facts string, draw func(at approx.Point) []outcome) setting {
	return setting{facts, ofValues, single, cuts, func(_ *rand.Rand, at approx.Point) []outcome { return draw(at) }}
}

var settings = []setting{
	{"X, Y, Z random", ofSeveral, several, events, func(r *rand.Rand, _ approx.Point) []outcome { return table(r, 6, -2, 3, "X", "Y", "Z") }},
	{"X, Y, Z independent", ofSeveral, several, events, func(r *rand.Rand, _ approx.Point) []outcome { return each(r, 3, -2, 3, "X", "Y", "Z") }},
	{"X, Y, Z iid", ofSeveral, several, events, func(r *rand.Rand, _ approx.Point) []outcome { return copies(table(r, 3, -2, 3, ""), "X", "Y", "Z") }},
	{"X, Y independent; Z random", ofSeveral, several, events, func(r *rand.Rand, _ approx.Point) []outcome {
		out := each(r, 3, -2, 3, "X", "Y")
		for _, o := range out {
			o.values["Z"] = float64(r.IntN(5) - 2)
		}
		return out
	}},
	{"X, Y independent; Y, Z independent; X, Z independent", ofSeveral, several, events, func(r *rand.Rand, _ approx.Point) (out []outcome) {
		if r.IntN(2) == 0 {
			return each(r, 3, -2, 3, "X", "Y", "Z")
		}
		faces := table(r, 3, -2, 3, "X", "Y", "Z")
		for n := range 9 {
			out = append(out, outcome{1.0 / 9, map[string]float64{"X": faces[n/3].values["X"], "Y": faces[n%3].values["Y"], "Z": faces[(n/3+n)%3].values["Z"]}})
		}
		return out
	}},
	{"A, B independent; C random", ofValues[6:8], nil, []string{"A", "B", "C", "A & B", "not A", "B or C"}, func(r *rand.Rand, _ approx.Point) []outcome {
		out := joined(each(r, 3, 0, 1, "A", "B"), table(r, 2, 0, 1, "C"))
		for _, o := range out {
			o.values["C"] = float64(r.IntN(2))
		}
		return out
	}},
	{"X random; n integer; 1 <= n <= 4", ofSums, terms, nil, func(r *rand.Rand, _ approx.Point) []outcome {
		return table(r, 5, -2, 3, "X[1]", "X[2]", "X[3]", "X[4]")
	}},
	{"X independent", ofSums, terms, nil, func(r *rand.Rand, _ approx.Point) []outcome { return each(r, 2, -2, 3, "X[1]", "X[2]", "X[3]", "X[4]") }},
	{"X iid", ofSums, terms, nil, func(r *rand.Rand, _ approx.Point) []outcome {
		return copies(table(r, 3, -2, 3, ""), "X[1]", "X[2]", "X[3]", "X[4]")
	}},
	ofOne("X ~ Poisson(m); a integer", func(at approx.Point) []outcome { return poisson("X", at["m"]) }),
	ofOne("X ~ Geometric0(1/2); a integer", func(approx.Point) []outcome {
		return counted("X", func(k float64) float64 { return math.Pow(0.5, k+1) })
	}),
	ofOne("X ~ Uniform(0, 4)", func(approx.Point) []outcome { return spread("X", 0, 4, func(float64) float64 { return 0.25 }) }),
	ofOne("X ~ Exponential(m)", func(at approx.Point) []outcome {
		return spread("X", 0, 60, func(x float64) float64 { return at["m"] * math.Exp(-at["m"]*x) })
	}),
	ofOne("X ~ Normal(1, m)", func(at approx.Point) []outcome {
		return spread("X", -16, 18, func(x float64) float64 { return math.Exp(-(x-1)*(x-1)/(2*at["m"])) / math.Sqrt(2*math.Pi*at["m"]) })
	}),
}

// claim composes one.
func (s setting) claim(r *rand.Rand) string {
	sides := strings.Split(s.claims[r.IntN(len(s.claims))], " ; ")
	text := sides[0] + " = " + sides[1+r.IntN(len(sides)-1)]
	for mark, choices := range []([]string){s.values, s.events} {
		for i := 1; i <= 3 && len(choices) > 0; i++ {
			text = strings.ReplaceAll(text, fmt.Sprintf("%c%d", "$@"[mark], i), "("+choices[r.IntN(len(choices))]+")")
		}
	}
	return text
}

// fails reports whether the sides differ in one of so many worlds in which both have a value, and whether there was such a world.
func (s setting) fails(r *rand.Rand, left, right *exprtree.Expr, worlds int) (differ, defined bool) {
	for range worlds {
		at := approx.Point{"a": float64(r.IntN(9) - 3), "b": float64(r.IntN(7) - 3), "n": float64(1 + r.IntN(4)), "m": float64(1 + r.IntN(3))}
		w := world{s.draw(r, at), at}
		x, y := w.value(left), w.value(right)
		if defined = defined || !math.IsNaN(x+y); math.Abs(x-y) > s.tolerance()*(1+math.Abs(x)) {
			return true, true
		}
	}
	return false, defined
}

func (s setting) tolerance() float64 {
	if strings.Contains(s.facts, "~") {
		return 1e-7
	}
	return 1e-9
}

// isExact reports whether the judge's quadrature can follow a claim: its cuts in a continuous variable are at half-integers.
func (s setting) isExact(claim string) bool {
	return !strings.Contains(s.facts, "~") || strings.Contains(s.facts, "a integer") || !strings.Contains(claim, "X^2") || !strings.Contains(claim, "a)")
}

func TestRandomClaims(t *testing.T) {
	ctx, tally := t.Context(), map[string]int{}
	if *alone {
		ctx = crosscheck.Off(ctx)
	}
	for seed := *first; seed < *first+*claims; seed++ {
		r := rand.New(rand.NewPCG(uint64(seed), 15))
		s := settings[r.IntN(len(settings))]
		claim := s.claim(r)
		for !s.isExact(claim) {
			claim = s.claim(r)
		}
		outcome, wrong := s.try(ctx, t, r, claim)
		if tally[outcome]++; wrong {
			t.Errorf("seed %d: %s, wrongly: %s | %s", seed, outcome, claim, s.facts)
		} else if outcome == "undecided" && testing.Verbose() && tally[outcome] < 40 {
			t.Logf("seed %d: undecided: %s | %s", seed, claim, s.facts)
		}
	}
	if t.Log(tally); 4*(tally["proved"]+tally["refuted"]) < 3**claims {
		t.Error("fewer than three quarters are decided")
	}
}

// try puts a claim to the theory, and the verdict to the judge.
func (s setting) try(ctx context.Context, t *testing.T, r *rand.Rand, claim string) (outcome string, wrong bool) {
	t.Helper()
	read, err := parser.ParseChain(claim, parser.Options{Statistics: true, Sequences: map[string]bool{"X": true}})
	if err != nil {
		t.Fatal(claim, err)
	}
	facts, err := identities.Parse(ctx, "0", identities.Options{Assume: strings.Split(s.facts, "; ")})
	if err != nil {
		t.Fatal(s.facts, err)
	}
	left, right := read.Expr.Arg(0), read.Expr.Arg(1)
	found, err := identities.Claim{Left: left, Right: right, Assumptions: facts.Assumptions}.Decide(ctx)
	switch {
	case err != nil:
		return err.Error(), true
	case found.Verdict == identities.Proved:
		wrong, _ = s.fails(r, left, right, 6)
	case found.Verdict == identities.Refuted:
		differ, _ := s.fails(r, left, right, 3000)
		wrong = !differ
	case found.Fault != identities.NoFault:
		_, wrong = s.fails(r, left, right, 6)
		return "fault", wrong
	}
	return found.Verdict.String(), wrong
}
