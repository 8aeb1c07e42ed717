package entail

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/edit"
	"example.org/verify/internal/syntax/parser"
)

var (
	problemCount = flag.Int("problems", 120, "the number of random problems")
	seed         = flag.Uint64("seed", 14, "the seed of the random choices")
)

// A maker builds problems around a planted solution, which the solver never sees: premises that hold at
// a random point, and a conclusion that comes from them by valid steps and perhaps one slip.
type maker struct{ *rand.Rand }

var letters = []string{"x", "z", "a"}

func (m maker) formula(depth int) node {
	if depth == 0 {
		if m.IntN(3) == 0 {
			return exprtree.Int(1 + m.IntN(4))
		}
		return exprtree.Sym(letters[m.IntN(len(letters))])
	}
	a, b := m.formula(depth-1), m.formula(m.IntN(depth))
	switch m.IntN(12) {
	case 0, 1, 2:
		return exprtree.New(exprtree.Add, a, b)
	case 3, 4:
		return exprtree.Minus(a, b)
	case 5, 6, 7:
		return exprtree.New(exprtree.Mul, a, b)
	case 8:
		return over(a, b)
	case 9:
		return raised(a, 2+m.IntN(2))
	}
	return call([]string{"exp", "log", "sqrt", "abs", "atan", "sin"}[m.IntN(6)], a)
}

// step does one thing to both sides, or adds another premise to them.
func (m maker) step(e Equation, premises []Equation) Equation {
	other, by := premises[m.IntN(len(premises))], m.formula(m.IntN(2))
	switch m.IntN(7) {
	case 0:
		return e.mapped(func(side node) node { return exprtree.Minus(side, by) })
	case 1:
		return e.mapped(func(side node) node { return build.Times(by, side) })
	case 2:
		return e.mapped(func(side node) node { return over(side, by) })
	case 3:
		return e.mapped(func(side node) node { return raised(side, 2) })
	case 4:
		return Equation{Left: exprtree.Minus(e.Left, other.Right), Right: exprtree.Minus(e.Right, other.Left)}
	case 5:
		if e.Left.Op() == exprtree.Mul || e.Left.Op() == exprtree.Add { // a factor or a term changes sides
			undo := map[exprtree.Op]func(a, b node) node{exprtree.Mul: over, exprtree.Add: exprtree.Minus}[e.Left.Op()]
			return Equation{Left: e.Left.Arg(0), Right: undo(e.Right, exprtree.Join(e.Left.Op(), e.Left.Args()[1:]...))}
		}
	}
	return e.reversed()
}

// problem returns a problem, a solution of its premises, and whether the conclusion has a slip.
func (m maker) problem() (p Problem, planted approx.Point, slipped bool) {
	exact := map[string]node{}
	planted = approx.Point{}
	for _, name := range letters {
		exact[name] = over(exprtree.Int(m.IntN(13)-4), exprtree.Int(1+m.IntN(2)))
		planted[name] = approx.At(exact[name], nil)
	}
	for range 1 + m.IntN(2) {
		left := m.formula(1 + m.IntN(2))
		p.Premises = append(p.Premises, Equation{Left: left, Right: left.Subst(exact)})
	}
	p.Conclusion = p.Premises[0]
	for range 1 + m.IntN(3) {
		p.Conclusion = m.step(p.Conclusion, p.Premises)
	}
	if changes := edit.List(p.Conclusion.Left, nil).Common; m.IntN(2) == 0 && len(changes) > 0 {
		p.Conclusion.Left, slipped = edit.Apply(p.Conclusion.Left, changes[m.IntN(len(changes))]), true
	}
	return p, planted, slipped
}

// holdsAt reports whether the listed assumptions surely hold at a point.
func holdsAt(assumptions []string, at approx.Point) bool {
	return !slices.ContainsFunc(assumptions, func(text string) bool {
		read, err := parser.ParseCondition(text, parser.Options{})
		return err != nil || approx.At(read.Expr, at) != 1 || read.Expr.Op() == exprtree.NotEqual && math.Abs(approx.At(exprtree.Minus(read.Expr.Arg(0), read.Expr.Arg(1)), at)) < 1e-9
	})
}

// wrongness says what is wrong with a result, or returns "".
func wrongness(p Problem, r Result, planted approx.Point, slipped bool) string {
	switch {
	case (r.Outcome == Follows || r.Outcome == Identity) && holdsAt(r.Assumptions, planted) && p.Conclusion.seemsFalse(planted):
		return fmt.Sprintf("it fails at the solution %v", planted)
	case r.Verdict != identities.Refuted:
		return ""
	case !slipped:
		return "it follows by valid steps"
	}
	at := approx.Point{}
	for _, b := range r.Witness.At {
		at[b.Name] = approx.At(b.Value, nil)
	}
	failing := slices.ContainsFunc(p.Premises, func(e Equation) bool {
		return slices.Contains(r.Used, slices.IndexFunc(p.Premises, e.same)) && e.seemsFalse(at)
	})
	if isPutBack := p.Conclusion.solvedFor() != "" && p.Conclusion.seemsTrue(at); failing != isPutBack {
		return fmt.Sprintf("%v is no witness", at)
	}
	return ""
}

func TestRandomProblems(t *testing.T) {
	m := maker{rand.New(rand.NewPCG(*seed, 1))}
	valid, proved, slips, refuted := 0, 0, 0, 0
	for n := 0; n < *problemCount; {
		p, planted, slipped := m.problem()
		if slices.ContainsFunc(p.Premises, func(e Equation) bool { return !e.seemsTrue(planted) || len(exprtree.Free(e.Left)) == 0 }) {
			continue
		}
		n++
		r, err := Decide(t.Context(), p)
		if err != nil {
			t.Fatalf("%v ⇒ %v: %v", p.Premises, p.Conclusion, err)
		}
		if why := wrongness(p, r, planted, slipped); why != "" {
			t.Errorf("%v ⇒ %v: %v assuming %q, but %s", p.Premises, p.Conclusion, r.Outcome, r.Assumptions, why)
		}
		if slipped {
			slips, refuted = slips+1, refuted+rank(r.Outcome == Fails)
		} else {
			valid, proved = valid+1, proved+rank(r.Outcome.holds())
		}
	}
	t.Logf("proved %d of %d valid conclusions; %d of %d edited ones fail", proved, valid, refuted, slips)
	if 10*proved < 8*valid || 10*refuted < 4*slips {
		t.Error("too few are decided")
	}
}
