package entail

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

// byAlgebra decides a system at one point, where its unknown values are numbers like any other.
func (s *solver) byAlgebra(sys system) finding {
	values := &unknowns{solver: s}
	sys.familiar = union(sys.familiar, exprtree.Free(sides(sys.given()...)...)...)
	plain := values.hide(s.workOut(sys))
	found := s.solve(plain).with(plain.evidence)
	found.lemmas = mapEach(found.lemmas, values.revealStep)
	if found.outcome == Fails {
		return s.realize(sys, found, values)
	}
	return found
}

// solve decides a system of symbols and known functions.
func (s *solver) solve(sys system) finding {
	if found, ok := s.asIdentity(sys); ok {
		return found
	}
	branches := s.solutions(sys, sys.conclusion().solvedFor())
	var points []approx.Point
	for _, b := range branches {
		points = append(points, b.points...)
	}
	// The conditions of an identity may rule out each solution, as x ≠ 1 does in going from (x² − 1)/(x − 1) = 2 to x = 1.
	mayHavePoint := func(b branch) bool { isEmpty, _ := s.inhabitation(b); return !isEmpty }
	if found, ok := s.byIdentities(sys, points); ok && (len(found.assumptions) == 0 || slices.ContainsFunc(branches, mayHavePoint)) {
		return found
	}
	found := s.onBranches(sys, branches)
	if found.outcome != Follows || len(found.assumptions) > 0 {
		putBack := s.putValuesBack(sys)
		if putBack.outcome == Solves && found.outcome != Follows || found.outcome == Unknown && putBack.outcome == Fails && len(sys.premises) == 1 {
			found = putBack
		}
	}
	if reason := sys.strays(branches); reason != "" && !found.outcome.holds() {
		found.outcome, found.reason = Unrelated, reason
	}
	if len(sys.strayNames()) <= 1 {
		found.sieves = sys.sieves(branches)
	}
	return found
}

// sieves returns one for each branch, and one that puts a stated value back into a lone premise.
func (sys system) sieves(branches []branch) (list []sieve) {
	for _, b := range branches {
		list = append(list, sieve{b.points, func(edited Equation, at approx.Point) (float64, float64) { return residual(sys.read(edited), at) }})
	}
	if len(sys.premises) != 1 || !sys.premises[0].isEquality() || !sys.statesValues() {
		return list
	}
	return append(list, sieve{sys.generic(), func(edited Equation, at approx.Point) (float64, float64) {
		edited = sys.read(edited)
		name := edited.solvedFor()
		return residual(sys.premises[0].mapped(func(e node) node { return put(e, name, edited.valueOf(name)) }), at)
	}})
}

// asIdentity proves a goal that needs no premise.
func (s *solver) asIdentity(sys system) (finding, bool) {
	if len(sys.goals) > 1 || seemFalse(sys.goals[0], sys.generic()) {
		return finding{}, false
	}
	shown, ok := s.proveAll(sys, sys.goals[0])
	found := finding{outcome: Identity, evidence: shown, method: "an identity"}
	if len(sys.used) > 0 {
		found.outcome, found.method = Follows, "the definitions, put in"
	}
	return found, ok
}

func (s *solver) proveAll(sys system, goal []Equation) (all evidence, ok bool) {
	for _, e := range goal {
		shown, proved := s.ask(sys, e).evidence(proof.Substitution)
		if !proved {
			return all, false
		}
		all = all.and(shown)
	}
	return all, true
}

// byIdentities proves each equation of a goal as a combination of the premises, or by congruence. The points solve the premises.
func (s *solver) byIdentities(sys system, points []approx.Point) (all finding, ok bool) {
	if len(sys.goals) > 1 || seemFalse(sys.goals[0], points) {
		return all, false
	}
	for _, goal := range sys.goals[0] {
		// The identity holds where the goal has a value, which must not be nowhere.
		lacksValue := len(points) > 0 && !slices.ContainsFunc(points, func(at approx.Point) bool { return !math.IsNaN(approx.At(goal.gap(), at)) })
		if !goal.isEquality() || lacksValue {
			return all, false
		}
		found, ok := s.byCombination(sys, goal)
		if !ok && len(points) > 0 { // anything would follow from premises without a solution
			found, ok = s.byCongruence(sys, goal)
		}
		if !ok {
			return all, false
		}
		all = found.with(all.evidence)
	}
	return all, true
}

// onBranches judges the goals on each branch of the solutions.
func (s *solver) onBranches(sys system, branches []branch) finding {
	covered, met := finding{outcome: Follows, evidence: sys.origins(), method: "solving the premises"}, make([]bool, len(sys.goals))
	var good, bad []branch
	isSolvable := false
	for _, b := range branches {
		isEmpty, hasPoint := s.inhabitation(b)
		if isEmpty {
			covered = covered.with(b.withoutSlack(b.evidence))
			continue
		}
		holds := false
		for i, goal := range sys.goals {
			if shown, ok := s.proveOn(b, goal); ok {
				covered, holds, met[i] = covered.with(shown), true, true
			}
		}
		if isSolvable = isSolvable || holds && hasPoint; holds {
			good = append(good, b)
		} else {
			bad = append(bad, b)
		}
	}
	typical := slices.IndexFunc(good, func(b branch) bool { return len(b.points) > 0 && !sys.isDegenerate(b) && b.isGeneric() })
	// In a·b = a·c the branch a = 0 is no other solution for b. It is a case in which b is not determined.
	subject := exprtree.Sym(sys.conclusion().solvedFor())
	isUndetermined := typical >= 0 && slices.ContainsFunc(bad, func(b branch) bool { return len(b.pending) == 0 && b.at(subject).Same(subject) })
	switch {
	case len(good)+len(bad) == 0 && len(covered.assumptions) == 0:
		return finding{reason: "the earlier equations have no real solution"}
	case len(bad) == 0 && !isSolvable:
		return finding{reason: "no solution of the earlier equations was found"}
	case len(bad) == 0:
		return covered
	case isSolvable && !slices.Contains(met, false) && sys.statesValues() && !(isUndetermined && len(sys.goals) == 1):
		covered.outcome, covered.method = Solves, "one of the solutions of the premises"
		return covered.with(evidence{}.noting("the earlier equations may have other solutions"))
	case len(sys.goals) == 1 && typical >= 0 && !s.hasWrongFactor(sys.conclusion(), branches):
		return covered.with(good[typical].withoutSlack(assumed(good[typical].selectors...)))
	}
	for _, b := range bad {
		if found, ok := s.witnessOn(sys, b); ok {
			return found
		}
	}
	if slices.ContainsFunc(bad, func(b branch) bool { return len(b.pending) > 0 }) {
		return finding{reason: "the earlier equations cannot be solved for a symbol, and it is no combination of them; an intermediate step may help"}
	}
	return finding{reason: "it is neither proved nor refuted at the solutions of the earlier equations"}
}

// inhabitation reports whether the conditions of a branch are known to contradict each other, and whether they are known not to.
func (s *solver) inhabitation(b branch) (isEmpty, hasPoint bool) {
	if len(b.points) > 0 || len(b.conditions) == 0 {
		return false, true
	}
	all := exprtree.Join(exprtree.Add, mapEach(exprtree.Free(b.conditions...), exprtree.Sym)...)
	a := s.ask(b.system, Equation{Left: all, Right: all})
	return a.empty, a.Verdict == identities.Proved
}

// isGeneric reports whether a branch is told from its siblings only by what an author may leave unsaid: that something is not 0, or is positive.
// That a symbol is negative is one case of two, and proves nothing that is stated for both.
func (b branch) isGeneric() bool {
	return !slices.ContainsFunc(b.selectors, func(c node) bool {
		isOrder := c.Op() == exprtree.Less || c.Op() == exprtree.LessEq
		return isOrder && !c.Arg(0).Is(0)
	})
}

// isDegenerate reports whether a goal holds on a branch only because a factor of both is 0 there, while it is about something else.
// So a·x = 2a is no consequence of a·x = a.
func (sys system) isDegenerate(b branch) bool {
	return b.trivial && !sys.statesValues() && len(exprtree.Free(sides(sys.stated()...)...)) > 1
}

// hasWrongFactor reports whether an equation is a product with a factor that is 0 on no branch. It then holds on
// one only by the factor that it kept, as (x − 1)·(z + 2) = 0 does after (x − 1)·(z − 2) = 0.
func (s *solver) hasWrongFactor(goal Equation, branches []branch) bool {
	r := s.newRing()
	gap := r.frac(goal.gap())
	if r.failed || gap.IsZero() || !goal.isEquality() {
		return false
	}
	_, factors := gap.Num().Factor()
	factors = slices.DeleteFunc(slices.Clone(factors), func(f poly.Factor) bool { return len(exprtree.Free(r.tree(f.Base))) == 0 })
	return len(factors) > 1 && slices.ContainsFunc(factors, func(f poly.Factor) bool {
		zero := Equation{Left: r.tree(f.Base), Right: exprtree.Int(0)}
		return !slices.ContainsFunc(branches, func(b branch) bool { return slices.ContainsFunc(b.points, zero.seemsTrue) })
	})
}

// proveOn proves a goal on a branch.
func (s *solver) proveOn(b branch, goal []Equation) (evidence, bool) {
	if seemFalse(goal, b.points) {
		return evidence{}, false
	}
	shown, ok := s.proveAll(b.system, mapEach(goal, func(e Equation) Equation { return e.mapped(b.at) }))
	return b.withoutSlack(b.and(shown)), ok && len(b.pending) == 0
}

// statesValues reports whether each goal gives symbols their values.
func (sys system) statesValues() bool {
	return !slices.ContainsFunc(sys.stated(), func(e Equation) bool { return !e.isEquality() || e.solvedFor() == "" })
}

// putValuesBack puts each stated solution into the premises, all of which must then be identities.
// One that fails is only refuted if it leaves no symbol of theirs open.
func (s *solver) putValuesBack(sys system) finding {
	if !sys.statesValues() || !slices.ContainsFunc(sys.premises, premise.isEquality) {
		return finding{}
	}
	found := finding{outcome: Solves, evidence: sys.origins(), method: "putting the solution back"}
	for _, goal := range sys.goals {
		b := branch{system: sys}
		b.evidence = evidence{}
		for _, e := range goal {
			name := e.solvedFor()
			if !b.at(exprtree.Sym(name)).Same(exprtree.Sym(name)) {
				return finding{}
			}
			b = b.equating(exprtree.Sym(name), b.at(e.valueOf(name)))
		}
		if len(b.pending) > 0 {
			return finding{}
		}
		for _, p := range sys.premises {
			a := s.ask(b.system, p.mapped(b.at))
			shown, proved := a.evidence(proof.Substitution)
			if a.Verdict == identities.Refuted && len(without(exprtree.Free(p.gap()), exprtree.Free(sides(goal...)...)...)) == 0 {
				return s.notASolution(sys, p, b, a)
			} else if !proved {
				return finding{}
			}
			found = found.with(shown)
		}
	}
	return found
}

// strayNames returns the symbols of the goals that no premise has.
func (sys system) strayNames() []string {
	return without(exprtree.Free(sides(sys.stated()...)...), append(exprtree.Free(sides(sys.given()...)...), sys.familiar...)...)
}

// strays says why the goals can hardly be meant to follow from the premises, or returns "".
func (sys system) strays(branches []branch) string {
	if extra := sys.strayNames(); len(extra) > 0 {
		return "the earlier equations say nothing of " + strings.Join(extra, ", ")
	}
	if sys.conclusion().isEquality() && len(sys.premises) > 0 && !slices.ContainsFunc(sys.premises, premise.isEquality) {
		return "only inequalities come before it"
	}
	// If they leave the goals' symbols free of each other, no equation in those follows, however it is mended.
	own := exprtree.Free(sides(sys.stated()...)...)
	dropped := without(exprtree.Free(sides(sys.given()...)...), own...)
	if len(dropped) > 0 && len(branches) > 0 && sys.conclusion().isEquality() && branches[0].leavesFree(own) {
		return "the earlier equations depend on " + strings.Join(dropped, ", ") + " too"
	}
	return ""
}
