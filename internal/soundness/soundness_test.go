package soundness

import (
	"flag"
	"fmt"
	"go/ast"
	"maps"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

var (
	claims = flag.Int("claims", 400, "how many random claims to try")
	first  = flag.Int("first", 0, "the seed of the first claim")
)

var kinds = []struct {
	name string
	make func(maker) claim
}{{"sums", maker.sums}, {"sums", maker.sums}, {"binomials", maker.binomials}, {"series", maker.series}, {"calculus", maker.calculus}, {"transforms", maker.transforms}}

// A trial is a claim before its judge.
type trial struct {
	maker
	left, right ast.Expr
}

// newTrial takes a claim about an indefinite integral as one about derivatives.
func newTrial(r maker, c claim) trial {
	left := parse(c.left)
	if call, ok := left.(*ast.CallExpr); ok && strings.HasPrefix(c.left, "integrate") && len(call.Args) == 2 {
		return trial{r, call.Args[0], parse("diff(" + c.right + ",x)")}
	}
	return trial{r, left, parse(c.right)}
}

// gap returns how far two values are apart, as a share of what rounding could explain. It is 0 or huge for exact ones.
func gap(a, b value) float64 {
	if a.exact != nil && b.exact != nil {
		return 1e9 * float64(a.exact.Cmp(b.exact)*a.exact.Cmp(b.exact))
	}
	return cmplx.Abs(a.z-b.z) / (1e-10*(a.size+b.size) + 1e-300)
}

// somewhere returns a point with the given n. Its reals are often special: 0, ±1, or equal.
func (tr trial) somewhere(n int64) *point {
	p := &point{name: "f", body: parse("((x^3)+7)/((x^2)+x+3)+(3^x)")}
	p = p.with("n", whole(n)).with("m", whole(1+tr.Int64N(4))).with("t", rational(big.NewRat(1+tr.Int64N(5), 2))).with("s", whole(2+2*tr.Int64N(4)))
	for _, name := range []string{"a", "b", "x"} {
		p = p.with(name, rational(big.NewRat(tr.Int64N(8)-3, 2)))
	}
	return p
}

// judge returns what is wrong with a verdict, and whether the naive evaluator could tell at all.
func (tr trial) judge(r identities.Result) (judged bool, fault string) {
	switch r.Verdict {
	case identities.Refuted:
		return tr.refutation(r.Witness)
	case identities.Proved, identities.Checked:
		return tr.proof()
	}
	if strings.Contains(r.Reason, "internal error") {
		return true, r.Reason
	}
	return false, ""
}

// proof looks for a point at which both sides have a value, and differ. So it also
// catches a condition that the prover added for any other reason than that a side has none.
func (tr trial) proof() (judged bool, fault string) {
	for _, n := range []int64{1, 1, 2, 2, 3, 4, 5, 12} {
		p := tr.somewhere(n)
		left, ok := p.at(tr.left)
		right, okToo := p.at(tr.right)
		if judged = judged || ok && okToo; ok && okToo && gap(left, right) > 1 {
			return true, fmt.Sprintf("at %v the sides are %v and %v", p, left.z, right.z)
		}
	}
	return judged, ""
}

func (p *point) String() string {
	if p == nil || p.body != nil {
		return ""
	}
	return fmt.Sprintf("%s=%v %v", p.name, real(p.value.z), p.outer)
}

// refutation evaluates the sides at the witness. They must have the values that were reported, and not be one number.
func (tr trial) refutation(w *identities.Witness) (judged bool, fault string) {
	var p *point
	for _, b := range w.At {
		if e := parse(b.Value.String()); b.Name == "f(x)" {
			p = &point{name: "f", body: e, outer: p}
		} else {
			p = p.with(b.Name, p.eval(e))
		}
	}
	var values []value
	for i, side := range []identities.Value{w.Left, w.Right} {
		got, ok := p.at([]ast.Expr{tr.left, tr.right}[i])
		if !ok {
			return false, ""
		}
		text := side.Decimal
		if _, rational := side.Exact.Rat(); rational {
			text = side.Exact.String()
		}
		if text == "" {
			return false, ""
		}
		reported := p.eval(parse(text))
		if text == side.Decimal {
			reported.exact = nil
		}
		if values = append(values, got); gap(got, reported) > 1 {
			return true, fmt.Sprintf("at %v a side is %v, and not %s", p, got.z, text)
		}
	}
	if values[0].exact != nil && values[1].exact != nil && gap(values[0], values[1]) == 0 {
		return true, fmt.Sprintf("at %v the sides are equal", p)
	}
	return gap(values[0], values[1]) > 1, ""
}

// decide puts a claim to the prover.
func decide(t *testing.T, c claim) identities.Result {
	t.Helper()
	var sides [2]*exprtree.Expr
	for i, text := range []string{c.left, c.right} {
		reading, err := identities.Parse(t.Context(), text, identities.Options{Assume: []string{"f function"}})
		if err != nil {
			t.Fatal(err)
		}
		sides[i] = reading.Formula
	}
	var known identities.Assumptions
	for _, name := range exprtree.Free(sides[:]...) {
		if name == "n" || name == "m" {
			known.Integers = append(known.Integers, name)
			known.Conditions = append(known.Conditions, exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(name)))
		} else { // naming a symbol keeps it real in an exponent too
			known.Conditions = append(known.Conditions, exprtree.New(exprtree.Less, exprtree.Sym(name), exprtree.New(exprtree.Infinity)))
		}
	}
	r, err := identities.Claim{Left: sides[0], Right: sides[1], Assumptions: known}.Decide(t.Context())
	if err != nil {
		t.Errorf("%s = %s: %v", c.left, c.right, err)
	}
	return r
}

// run makes the claim of a seed, and returns the rows of the tally in which it counts.
func run(t *testing.T, seed int) []string {
	t.Helper()
	r, kind := maker{rand.New(rand.NewPCG(uint64(seed), 1))}, kinds[seed/2%len(kinds)]
	c, sort := kind.make(r), "true"
	if seed%2 == 1 {
		c.right, sort = r.mutate(c.right), "mutated"
	}
	result := decide(t, c)
	judged, fault := newTrial(r, c).judge(result)
	if result.Verdict == identities.Refuted && sort == "true" {
		fault = "it is true by construction"
	}
	if fault != "" {
		t.Errorf("seed %d: %s = %s is %v, but %s", seed, c.left, c.right, result.Verdict, fault)
	}
	verdict := strings.TrimSpace(result.Verdict.String() + " " + result.Fault.String())
	if result.Verdict != identities.Proved && result.Verdict != identities.Refuted && (result.Fault == identities.NoFault || sort == "true") {
		t.Logf("seed %d: %s %s = %s is %s: %s", seed, sort, c.left, c.right, verdict, result.Reason)
	}
	rows := []string{sort, sort + ", " + verdict, kind.name + ", " + sort + ", " + verdict}
	if !judged {
		rows = append(rows, sort+", "+verdict+", beyond the naive evaluator")
	}
	return rows
}

func TestRandomClaims(t *testing.T) {
	count := *claims
	if testing.Short() {
		count /= 4
	}
	var lock sync.Mutex
	tally := map[string]int{}
	t.Run("seeds", func(t *testing.T) {
		const batch = 50
		for from := *first; from < *first+count; from += batch {
			t.Run(fmt.Sprint(from), func(t *testing.T) {
				t.Parallel()
				for seed := from; seed < min(from+batch, *first+count); seed++ {
					rows := run(t, seed)
					lock.Lock()
					for _, row := range rows {
						tally[row]++
					}
					lock.Unlock()
				}
			})
		}
	})
	for _, row := range slices.Sorted(maps.Keys(tally)) {
		t.Logf("%6d  %s", tally[row], row)
	}
	if proved, all := tally["true, proved"], tally["true"]; 100*(proved+1) < 99*all {
		t.Errorf("only %d of %d true claims are proved", proved, all)
	}
}

// TestTheJudgeCanFail gives it wrong verdicts.
func TestTheJudgeCanFail(t *testing.T) {
	r := maker{rand.New(rand.NewPCG(1, 1))}
	for _, c := range []claim{
		{"sum(k,k,1,n)", "n*(n+1)/2+1/factorial(1-n)"}, {"ilt(1/(s+a),s,t)", "exp(a*t)"}, {"laplace(sin(t),t,s)", "s/((s^2)+1)"},
		{"sum((x^k)/factorial(k),k,1,inf)", "exp(x)"}, {"integrate(sin(x),x)", "cos(x)"}, {"integrate(u,u,0,x)", "(x^2)"},
	} {
		if _, fault := newTrial(r, c).proof(); fault == "" {
			t.Errorf("a proof of %s = %s would pass", c.left, c.right)
		}
	}
	wrong := &identities.Witness{Left: identities.Value{Exact: exprtree.Int(2)}, Right: identities.Value{Exact: exprtree.Int(3)}}
	if _, fault := newTrial(r, claim{"1+1", "2"}).refutation(wrong); fault == "" {
		t.Error("a refutation of 1+1 = 2 would pass")
	}
}
