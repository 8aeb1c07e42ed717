package entail

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/indefinite"
)

// withRenamedConstant proves a conclusion with an arbitrary constant of its own, which stands for a formula in the constants
// that the premises lose: A for e^C, in going from log y = kx + C to y = A·e^(kx). An indefinite integral has such a constant.
// If the letter C is kept for the new constant, nothing says that it is one, so the failure is only withdrawn.
func (s *solver) withRenamedConstant(sys system, failure finding) finding {
	if len(sys.premises) != 1 || len(sys.stated()) != 1 || !sys.premises[0].isEquality() || !sys.conclusion().isEquality() {
		return failure
	}
	old, goal := s.integrated(sys, sys.premises[0].Equation), sys.conclusion()
	isReused := old.gap().Uses("C") && goal.gap().Uses("C")
	if isReused {
		renamed := exprtree.Sym(exprtree.Fresh("C", sys.formulas()...))
		old = old.mapped(func(e node) node { return put(e, "C", renamed) })
	}
	values := &unknowns{solver: s}
	old, goal = old.mapped(values.hidden), goal.mapped(values.hidden)
	before, after := exprtree.Free(old.gap()), exprtree.Free(goal.gap())
	gained, lost := without(after, before...), without(before, after...)
	shared := without(after, gained...)
	// With fewer than two shared symbols, any equation would pass.
	if len(gained) != 1 || len(lost) == 0 || len(shared) < 2 {
		return failure
	}
	found := finding{outcome: Follows, evidence: sys.and(sys.origins()), method: "solving for the constant"}
	shown, ok := s.isFunctionOf(sys, old, goal, gained[0], shared)
	found = found.with(shown)
	switch {
	case !ok:
		return failure
	case isReused && !sys.premises[0].gap().Has(exprtree.Antiderivative):
		failure.outcome, failure.reason = Unknown, "it follows if C is an arbitrary constant, and not the same one as before"
		return failure
	}
	found.provisos = union(found.provisos, gained[0]+" is a suitable constant")
	found.lemmas = mapEach(found.lemmas, values.revealStep)
	return found
}

// isFunctionOf shows that, on the solutions of a premise, the constant which satisfies the goal does not vary with the shared symbols.
func (s *solver) isFunctionOf(sys system, old, goal Equation, constant string, shared []string) (all evidence, ok bool) {
	alone := func(e Equation) system {
		one := sys
		one.premises = []premise{{e, 0}}
		return one
	}
	own := s.solutions(alone(goal), constant)
	if len(own) != 1 || len(own[0].pending) > 0 || len(own[0].solved) != 1 || own[0].solved[0].Name != constant {
		return all, false
	}
	branches := s.solutions(alone(old), cmp.Or(goal.solvedFor(), shared[0]))
	for _, b := range branches {
		needed := b.at(own[0].solved[0].Value)
		simpler := s.simplify(b.system, needed)
		varies := slices.ContainsFunc(shared, simpler.Uses) || len(exprtree.Free(simpler)) == 0
		if len(b.pending) > 0 || varies {
			return all, false
		}
		shown, proved := s.prove(b.system, needed, simpler)
		if !proved {
			return all, false
		}
		all = all.and(b.and(shown))
	}
	return all.and(own[0].evidence), len(branches) > 0
}

// integrated works out the indefinite integrals of an equation that stand as terms, with one constant for them all.
func (s *solver) integrated(sys system, e Equation) Equation {
	if !e.gap().Has(exprtree.Antiderivative) {
		return e
	}
	var work func(term node) node
	work = func(term node) node {
		switch op := term.Op(); {
		case op == exprtree.Add || op == exprtree.Neg:
			return term.Map(work)
		case op == exprtree.Mul && len(parts(isOp(exprtree.Antiderivative), term)) == 1:
			return term.Map(work)
		case op != exprtree.Antiderivative || hasOpenPart(term) || !s.mayAsk():
			return term
		}
		found, err := indefinite.Simplify(s.ctx, term, sys.domainOf(term), s.budget)
		if s.keepInternal(err); err != nil {
			return term
		}
		return found.Formula
	}
	e = e.mapped(work)
	e.Right = exprtree.New(exprtree.Add, e.Right, exprtree.Sym(exprtree.Fresh("constant", sys.formulas()...)))
	return e
}
