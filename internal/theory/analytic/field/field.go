// Package field proves identities on principal branches, by cancellation.
//
// A formula becomes a rational function of generators: symbols, a root of unity, exponentials, logarithms, and values of
// special functions. Each rewriting holds for all complex values, on the cuts too. Where a logarithm of a product is split, the
// multiple of 2πi is found from bounds on the arguments, or else is an unknown integer (Corless and Jeffrey's unwinding number).
// If the difference of the sides is 0 as a rational function, it is 0 whatever the generators are. They need not be independent.
//
// A rule may divide, or meet a pole, where the claim does not. That is allowed only on a thin set of the continuous symbols,
// for every value of the integers. There the claim holds by continuity, on the branches that go through the point.
package field

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// A Problem is an equation on a domain that has interior points in its continuous symbols.
type Problem struct {
	Left, Right node
	Domain      sorts.Domain
	// Implies reports whether a relation is known to hold throughout the domain. Its sides may have re, im and abs.
	Implies func(relation node) bool
	Meter   *limits.Meter
}

// These panics end an evaluation, and none leaves the package.
type (
	unable    struct{} // no rule applies
	restart   struct{} // the plan has changed
	exhausted struct{}
)

func giveUp() { panic(unable{}) }

// try reports whether a computation came to an end.
func (f *field) try(compute func()) (ok bool) {
	state, steps := f.state, len(f.steps)
	defer func() {
		if r := recover(); r == (unable{}) {
			f.state, f.steps = state, f.steps[:steps]
		} else if r != nil {
			panic(r)
		}
	}()
	compute()
	return true
}

// A plan holds the choices that depend on the whole claim. An evaluation that finds one wanting mends it, and starts again.
type plan struct {
	order    int                 // of ζ
	indices  map[string]int      // for each exponent d, the N of the generator e^(d/N)
	bases    map[string]int      // for each family of contiguous values, the least shift
	scales   map[string]poly.Rat // for each direction of an argument of Γ, the unit
	names    map[string]int      // short names for the generators, which last from one evaluation to the next
	answers  map[string]bool
	asks     bool // it may put questions to Implies
	expands  bool // it writes functions by their representations
	mayAsk   bool // asking might have helped
	mayWiden bool // a representation might have
}

// A field is one evaluation.
type field struct {
	Problem
	*plan
	state
	generators []*generator
	roots      []polynomial // the powers of ζ
	steps      []proof.Step
	residual   node
}

// state is what a rule changes for the evaluation of its formula.
type state struct {
	depth        int
	inRule       bool // divisors and poles are the rule's own, and must be shown to be harmless
	inSum        bool
	inDerivative bool
}

type kind uint8

const (
	symbol      kind = iota // or ζ, π, or the conjugate of a symbol
	exponential             // of its one argument
	logarithm               // likewise
	step                    // an integer that is constant piece by piece: a floor, or an unwinding number
	special
)

type generator struct {
	kind
	name       int
	tree       node
	function   *function.Function
	args       []value
	symbols    set  // on which it depends
	isDiscrete bool // it depends on an integer, or on a step
	isInteger  bool
	isWhole    bool // it is an index that starts at 0

	degree int // if it is algebraic; then power is its power of that degree
	power  polynomial

	argument  interval // of a logarithm: where its imaginary part lies
	logarithm value    // of an unwinding number: the one that it corrects
	conjugate *value   // once it is known
}

func (f *field) spend(work int) {
	if f.Meter.Spend(work) != nil {
		panic(exhausted{})
	}
}

// adjoin adds a generator, which depends on what its arguments do.
func (f *field) adjoin(g *generator, label string) int {
	if len(f.generators) == maxGenerators {
		giveUp()
	}
	for _, arg := range g.args {
		label += "," + f.key(arg)
		g.symbols, g.isDiscrete = g.symbols|f.symbolsOf(arg), g.isDiscrete || f.isDiscrete(arg)
	}
	if f.names[label] == 0 {
		f.names[label] = len(f.names) + 1
	}
	g.name, f.generators = f.names[label], append(f.generators, g)
	return len(f.generators) - 1
}

// find returns the generator of a kind that has the given function and arguments, or −1.
func (f *field) find(k kind, fn *function.Function, args ...value) int {
	return slices.IndexFunc(f.generators, func(g *generator) bool {
		return g.kind == k && g.function == fn && slices.EqualFunc(g.args, args, f.equal)
	})
}

// key returns a text that is the same for a value in each evaluation.
func (f *field) key(v value) string {
	var b strings.Builder
	for _, d := range append([]factor{{v.num, 1}}, v.den...) {
		for _, t := range d.base {
			b.WriteString("+" + t.coef.String())
			for i, k := range t.monomial {
				if k != 0 {
					fmt.Fprintf(&b, "*%d^%d", f.generators[i].name, k)
				}
			}
		}
		fmt.Fprintf(&b, ";%d", d.exponent)
	}
	return b.String()
}

// A Result says whether the sides are equal wherever both have a value.
type Result struct {
	IsProved bool
	Steps    []proof.Step // the uses of theorems on special functions; the rest is cancellation
	Residual node         // otherwise perhaps left − right without its series, wherever those converge
}

// Prove seeks a proof.
func Prove(p Problem) (found Result) {
	defer func() {
		if r := recover(); r != nil && r != (exhausted{}) {
			panic(r)
		}
	}()
	last := &plan{answers: map[string]bool{}}
	for _, pass := range []struct{ asks, expands bool }{{false, false}, {true, false}, {false, true}, {true, true}} {
		if pass.asks && !last.mayAsk || pass.expands && !last.mayWiden {
			continue
		}
		mayWiden := last.mayWiden
		last = newPlan(last.answers, pass.asks, pass.expands)
		if f, ok := last.settle(p, (*field).proves); ok {
			return Result{IsProved: true, Steps: f.steps}
		} else if found.Residual == nil {
			found.Residual = f.residual
		}
		last.mayWiden = last.mayWiden || mayWiden
	}
	return found
}

func newPlan(answers map[string]bool, asks, expands bool) *plan {
	return &plan{
		order: 4, indices: map[string]int{}, bases: map[string]int{}, scales: map[string]poly.Rat{}, names: map[string]int{},
		answers: answers, asks: asks, expands: expands,
	}
}

// settle pursues a goal until the plan stays as it is, and returns the last evaluation.
func (pl *plan) settle(p Problem, goal func(*field) bool) (f *field, isReached bool) {
	const maxRestarts = 60
	for attempt, isFinal := 0, false; attempt < maxRestarts && !isFinal; attempt++ {
		f = &field{Problem: p, plan: pl}
		isReached, isFinal = f.run(goal)
	}
	return f, isReached
}

// run pursues a goal once. It is not final if the plan has changed.
func (f *field) run(goal func(*field) bool) (isReached, isFinal bool) {
	defer func() {
		if r := recover(); r != nil && r != (restart{}) {
			panic(r)
		}
	}()
	f.adjoin(&generator{}, fmt.Sprint("ζ", f.order))
	f.adjoin(&generator{tree: exprtree.New(exprtree.Pi)}, "π")
	f.tabulateRoots()
	f.try(func() { isReached = goal(f) })
	return isReached, true
}

// record notes the use of a theorem.
func (f *field) record(rule proof.Rule, left, right node) {
	if !f.inSum {
		f.steps = append(f.steps, proof.Step{Left: left, Right: right, Rule: rule})
	}
}
