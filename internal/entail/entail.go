// Package entail decides whether an equation or an inequality follows from earlier ones.
//
// It has no normal form of its own. A search finds identities from which the answer follows, and the
// prover judges those: that the conclusion is a combination of the premises, that it holds on each branch
// of their solution, or that a stated solution satisfies them. A witness is evaluated anew in every formula.
package entail

import (
	"cmp"
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
)

type node = *exprtree.Expr

// An Equation relates two formulas by =, <, ≤, > or ≥.
type Equation struct {
	Left, Right *exprtree.Expr
	Relation    identities.Relation
}

func (e Equation) String() string { return relation.Link(e.Left, e.Relation, e.Right).String() }

func (e Equation) gap() node { return exprtree.Minus(e.Left, e.Right) }

func (e Equation) isEquality() bool { return e.Relation == relation.Equal }

func (e Equation) mapped(f func(node) node) Equation {
	return Equation{f(e.Left), f(e.Right), e.Relation}
}

func (e Equation) reversed() Equation { return Equation{e.Right, e.Left, e.Relation.Reversed()} }

func (e Equation) same(other Equation) bool {
	return e.Relation == other.Relation && e.Left.Same(other.Left) && e.Right.Same(other.Right)
}

// A Problem asks whether a conclusion follows from premises.
type Problem struct {
	Premises   []Equation // the earliest first; definitions and initial values may be among them
	Conclusion Equation
	Also       []Equation   // that hold with the conclusion, as in "x = 1, y = 2"
	Or         []Equation   // its alternatives, as in "x = 2 or x = 3"
	Domain     sorts.Domain // which does not hold the premises; a symbol is real unless it is listed
	Budget     int          // of each question to the prover; 0 is that of a step in a document
	Repairs    bool         // seek single edits after which the conclusion follows
}

// An Outcome says how a conclusion stands to its premises.
type Outcome uint8

// The outcomes.
const (
	Unknown   Outcome = iota
	Unrelated         // it has a name that the premises lack, or lacks one that they cannot eliminate
	Identity          // it holds without them
	Follows           // they imply it
	Solves            // it states a solution of them, which need not be the only one
	Fails             // they hold at a point where it does not, or it states a solution that does not satisfy them
)

func (o Outcome) String() string {
	return [...]string{"unknown", "unrelated", "identity", "follows", "solves", "fails"}[o]
}

func (o Outcome) holds() bool { return o == Identity || o == Follows || o == Solves }

// A Result is an outcome with its evidence.
//
// The verdict of Fails is Refuted, unless the witness treats values such as E[X] and E[X²] as independent.
// A repair may edit either side, and its Formula is that side. A conclusion with a repair nearly follows, whatever its outcome.
type Result struct {
	Outcome Outcome
	Used    []int // the indices of the premises that the outcome rests on
	identities.Result
}

// Decide solves a problem. The error is the context's, or wraps identities.ErrInternal.
func Decide(ctx context.Context, p Problem) (_ Result, err error) {
	defer bug.Recover(&err)
	s := newSolver(ctx, cmp.Or(p.Budget, limits.AuditWork))
	sys, reason := systemOf(p)
	found := finding{reason: reason}
	if reason == "" {
		found = s.decide(sys)
	}
	r := found.result(p)
	if p.Repairs && !found.outcome.holds() {
		r.Repairs = s.repairs(sys, found)
	}
	if err := cmp.Or(s.err, ctx.Err()); err != nil {
		return Result{}, err
	}
	return r, nil
}

// decide judges a system as it is written, and then in the readings that might excuse a failure.
func (s *solver) decide(written system) finding {
	sys := written.withTerms().withFunctions().connected()
	if len(sys.premises) == 0 {
		return finding{outcome: Unrelated, reason: "it shares no name with the earlier equations"}
	}
	found := s.judge(sys)
	if !found.outcome.holds() && slices.ContainsFunc(sys.premises, sys.definesSymbol) {
		held := sys
		held.constrained = true
		if other := s.judge(held); other.outcome.holds() {
			return other
		}
	}
	if found.outcome == Fails && found.hasNonpositiveWitness() {
		found = s.forPositiveValues(sys, found)
	}
	if !found.outcome.holds() {
		found = s.withRenamedConstant(sys, found)
	}
	return found
}

// judge tries the methods in turn. A proof ends the search. Of the failures, that which had the most to go on stands.
func (s *solver) judge(sys system) finding {
	sys, err := sys.withDefinitions()
	if err != nil {
		return finding{reason: err.Error()}
	}
	putBack, statesFunction := s.putFunctionsBack(sys)
	if putBack.outcome.holds() {
		return putBack
	}
	found := s.byAlgebra(sys)
	if extended, ok := s.withOperatorsApplied(sys); ok && !found.outcome.holds() {
		found = s.byAlgebra(extended)
	}
	switch {
	case found.outcome.holds():
		return found
	case statesFunction:
		return putBack
	}
	if integral, ok := s.asFirstIntegral(sys); ok {
		return integral
	}
	return found
}

// maxPositive bounds the symbols that are tried as positive one by one.
const maxPositive = 8

// forPositiveValues judges a failure again for positive symbols, which is what an author who takes a root or divides an
// inequality most often means. A proof keeps only the signs that it needs.
func (s *solver) forPositiveValues(sys system, failure finding) finding {
	with := func(names []string) finding {
		narrow := sys
		for _, name := range names {
			narrow = narrow.assuming(positive(exprtree.Sym(name)))
		}
		return s.judge(narrow)
	}
	names := exprtree.Free(sys.formulas()...)
	best := with(names)
	switch {
	case best.outcome == Fails:
		return best
	case best.outcome != Follows && best.outcome != Solves:
		return failure
	}
	for i := min(len(names), maxPositive) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(names), i, i+1)
		if found := with(fewer); found.outcome == Follows || found.outcome == Solves {
			best, names = found, fewer
		}
	}
	return best
}
