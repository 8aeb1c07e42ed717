// Package rewrite proves the steps of a derivation that hold whatever their uninterpreted parts stand for.
//
// Both sides are taken to a normal form (polynomial.go), by the laws of rings, powers and logarithms, the linearity of sums,
// integrals and expectations, the rules of differentiation and those of conditional probability. A search puts in
// earlier equations (fact.go). No sum or integral is worked out, and nothing is refuted: forms that differ show nothing.
package rewrite

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/internal/crosscheck/model"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
)

// A Sort is what a document says that a name is.
type Sort uint8

// The sorts.
const (
	Unstated Sort = iota
	Number
	Complex
	Random
	Vector
	Matrix
	Symmetric // matrix
	Set
)

func (s Sort) isArray() bool { return s == Vector || s == Matrix || s == Symmetric }

// A Setting is what a document says of the names of a step.
type Setting interface {
	SortOf(name string) Sort
	// Depends reports whether a name may vary with a variable, though it is written without it.
	Depends(name, variable string) bool
	// IsDifferentiated reports whether the document takes a derivative of a name anywhere.
	IsDifferentiated(name string) bool
	// IsNegative reports whether a hypothesis puts a name below 0.
	IsNegative(name string) bool
	// IsBinary reports whether the document's events give a variable the values 0 and 1, and no other.
	IsBinary(variable *skeleton.Node) bool
}

// A Fact is an equation that a step may rest on.
type Fact struct {
	Left, Right *skeleton.Node
	Defines     bool // the words make it a definition, so that its arguments are any values
	IsSupposed  bool // it holds for its own indices only, as the hypothesis of an induction does
	MayRepeat   bool // a step that only says the same is proved by it, as a later link of a chain is by a definition
	IsCloseBy   bool // it may be put in for a name that both sides have
}

// A Proof tells what a step rests on.
type Proof struct {
	Facts       []int // by their indices
	Assumptions []string
	Confirmed   bool // it holds in some models too

	rules []*rule // that were put in, which give the first of its facts
}

// A Step is an equation to prove.
type Step struct {
	Left, Right *skeleton.Node
	Setting
	Budget int
}

func (s Step) evaluator(ctx context.Context, facts []Fact) *evaluator {
	var formulas []node
	for _, f := range facts {
		formulas = append(formulas, f.Left, f.Right)
	}
	e := &evaluator{algebra: newAlgebra(limits.NewMeter(ctx, s.Budget)), usage: survey(s.Setting, []node{s.Left, s.Right}, formulas)}
	e.interpret = e.rewritten
	return e
}

// Prove looks for a proof from some facts, nearest first.
func (s Step) Prove(ctx context.Context, facts []Fact) (Proof, bool) {
	if isLandau(s.Left) || isLandau(s.Right) || s.hasLoneName(facts) {
		return Proof{}, false
	}
	search := &search{Step: s, evaluator: s.evaluator(ctx, facts), facts: facts}
	for form := range search.rangeForms() {
		var proof *Proof
		search.ranges = rangeForm(form)
		if len(facts) > 0 && search.ranges != rangeForm(min(search.rangeForms()-1, int(byEnds))) {
			continue
		}
		if err := limits.Attempt(func() { proof = search.run() }); errors.Is(err, limits.ErrBudget) {
			break
		} else if proof != nil {
			return search.completed(*proof)
		}
	}
	return Proof{}, false
}

// completed lists what a proof assumes of the step as a whole. It reports false if the document speaks against an assumption,
// or the second opinion against the step.
func (s *search) completed(proof Proof) (Proof, bool) {
	for _, letter := range slices.Concat(lettersOf(s.Left), lettersOf(s.Right)) {
		if (slices.Contains(proof.Assumptions, positiveBases) || slices.Contains(proof.Assumptions, letter+" > 0")) && s.IsNegative(letter) {
			return Proof{}, false
		}
	}
	var isEmpty bool
	if slices.Contains(proof.Assumptions, positiveBases) && (limits.Attempt(func() { isEmpty = s.hasOppositeBases() }) != nil || isEmpty) {
		return Proof{}, false
	}
	if first, second, ok := s.swapped(); ok {
		proof.Assumptions = append(proof.Assumptions, first+" and "+second+" commute")
	}
	used := []node{s.Left, s.Right}
	for _, i := range proof.Facts {
		used = append(used, s.facts[i].Left, s.facts[i].Right)
	}
	has := func(text string) bool {
		return slices.ContainsFunc(used, func(formula node) bool { return formula.Has(func(n node) bool { return n.Text == text }) })
	}
	if has("log") && (has(euler) || has("exp") || slices.Contains(proof.Assumptions, smooth)) {
		proof.Assumptions = append(proof.Assumptions, "each logarithm without a base is natural")
	}
	opinion := s.secondOpinion(proof)
	if proof.Confirmed = opinion == model.Agrees; opinion == model.Differs {
		return Proof{}, false
	}
	return proof, true
}

// hasLoneName reports whether a letter stands once in the step, and in no fact. It could vanish only beside a 0.
func (s Step) hasLoneName(facts []Fact) bool {
	times := map[string]int{}
	for _, side := range []node{s.Left, s.Right} {
		for n := range side.All() {
			if n.Kind == skeleton.Mul && n.Args[0].Kind == skeleton.Number && n.Args[0].Value.IsZero() || mayDropNames(n) {
				return false
			}
			times[n.Head]++
		}
	}
	for _, f := range facts {
		if f.Right.Kind == skeleton.Number && f.Right.Value.IsZero() {
			return false
		}
		for _, letter := range slices.Concat(lettersOf(f.Left), lettersOf(f.Right)) {
			times[letter] = 2
		}
	}
	return slices.ContainsFunc([]node{s.Left, s.Right}, func(side node) bool {
		return slices.ContainsFunc(lettersOf(side), func(letter string) bool {
			isSpecial := letter == euler || letter == "B" || vocabulary.NamesIdentity(letter) || strings.HasPrefix(letter, "dot")
			return times[letter] == 1 && !isSpecial && isOperand(letter, side)
		})
	})
}

// mayDropNames reports whether a constant inside an operator may have no part in its value.
func mayDropNames(n node) bool {
	return n.Kind == skeleton.Derivative && !n.Args[0].IsNamed() || n.Kind == skeleton.Statistic && n.Text != skeleton.Expectation ||
		n.Kind == skeleton.Binder && strings.HasPrefix(n.Text, "arg")
}
