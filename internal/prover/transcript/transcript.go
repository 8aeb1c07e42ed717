// Package transcript writes what the prover recorded as the steps of a proof.
//
// It proves nothing itself: each step is a record, printed with the hypotheses of its scope. It leaves out the search for
// an antiderivative, whose check is the proof, and the records that only move a factor or an end term out of a sum.
package transcript

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// A writer is the work of Write.
type writer struct {
	*region.Problem
	claim  *proof.Statement
	steps  proof.Proof
	wishes map[poly.Var]string // the names that bound variables have in the claim
	large  []sorts.Hypothesis  // how large a symbol must be, if the claim is only meant for its large values

	leaf       region.Leaf        // that is being written
	hypotheses []sorts.Hypothesis // of the leaf
	nonzero    map[string]bool    // the divisors that those keep from 0
	near       []nearSign         // the signs that held in it only near a place
}

// Write returns the proof of a claim from the leaves in which it was proved, or nil if that is past a limit.
// Printing has a budget of its own: the claim's, or that of a step of a document if the claim was proved on less.
func Write(p *region.Problem, claim *proof.Statement, leaves []region.Leaf) (out proof.Proof) {
	w := &writer{Problem: p, claim: claim, wishes: map[poly.Var]string{}}
	p.Recording = false
	_ = p.Limited(max(p.Budget, limits.AuditWork), func() { signal.Try(func() { out = w.prove(leaves) }) }) // either way out stays nil
	return out
}

// prove writes the regions, those with a recurrence last, and then the claim.
func (w *writer) prove(leaves []region.Leaf) proof.Proof {
	var uses []int
	rule := proof.Cases
	leaves = slices.DeleteFunc(slices.Clone(leaves), func(l region.Leaf) bool { return w.excludes(sorts.Conjunction(w.claim.Added), l) })
	for _, l := range leaves {
		if !isInductive(l) {
			w.enter(l)
			uses = append(uses, w.cancellation())
		}
	}
	for _, l := range leaves {
		if isInductive(l) {
			w.enter(l)
			uses, rule = append(uses, w.recurrence()), proof.Induction
		}
	}
	last := w.claim.Step(rule, uses...)
	if len(leaves) == 1 && rule == proof.Cases { // its region is the claim's
		last.Rule, last.Uses = w.steps[uses[0]].Rule, w.steps[uses[0]].Uses
		w.steps = w.steps[:uses[0]]
	}
	last.Assumptions = sorts.Include(last.Assumptions, w.large...)
	return w.steps.Conclude(last)
}

func (w *writer) add(step proof.Step) int {
	signal.Within(float64(len(w.steps)+2), limits.ProofSteps, "steps in a proof")
	signal.Within(float64(len(step.Left.String())+len(step.Right.String())), limits.FormulaBytes/2, "bytes in a step")
	return w.steps.Add(step)
}

func isInductive(l region.Leaf) bool {
	records := l.Obligations.Records
	return records[len(records)-1].Rule == proof.Recurrence
}

// differences returns the last n subtractions of the sides in the leaf. Those before them were attempts that failed.
func (w *writer) differences(n int) []scope.Record {
	all := those(w.leaf.Obligations.Records, func(r scope.Record) bool { return r.Of == nil && r.Rule == proof.Algebra })
	return all[len(all)-n:]
}

func sidesOf(difference scope.Record) []scope.Record {
	return those(difference.Parts, is[scope.Written])
}

// hasGenerator reports whether a form holds a sum, an integral or a transform that has no closed form.
func hasGenerator(f form.Form) bool {
	return slices.ContainsFunc(slices.Collect(f.Subfactors()), func(x form.Factor) bool { return x.Kind.Binds() })
}

// cancellation writes the claim in a leaf where the sides have one form.
func (w *writer) cancellation() int {
	if records := w.leaf.Obligations.Records; records[len(records)-1].Rule == proof.TermwiseLaws {
		return w.add(proof.Step{Left: w.claim.Left, Right: w.claim.Right, Assumptions: w.hypotheses, Rule: proof.TermwiseLaws})
	}
	var basis support
	sides := sidesOf(w.differences(1)[0])
	for i, written := range []node{w.claim.Left, w.claim.Right} {
		evaluated := sides[i].Of.(scope.Written).Tree
		if evaluated != written {
			reordering := proof.Step{Left: written, Right: evaluated, Rule: proof.Reordering, Assumptions: relevant(w.hypotheses, written)}
			basis.uses = append(basis.uses, w.add(reordering))
		}
		basis = basis.and(w.side(sides[i], hasGenerator(sides[0].Result) && hasGenerator(sides[1].Result)))
	}
	step := proof.Step{Left: w.claim.Left, Right: w.claim.Right, Assumptions: w.hypotheses, Rule: proof.Algebra, Uses: basis.uses}
	if len(basis.uses) == 1 && len(basis.divisors) == 0 && saysAsMuch(step, w.steps[basis.uses[0]]) {
		step.Rule, step.Uses = w.steps[basis.uses[0]].Rule, w.steps[basis.uses[0]].Uses
	}
	return w.byContinuity(step, basis, sides)
}

// saysAsMuch reports whether a step works out one side of the claim, to a formula that is no plainer than its other side.
func saysAsMuch(claim, step proof.Step) bool {
	for _, sides := range [][2]node{{claim.Left, claim.Right}, {claim.Right, claim.Left}} {
		isClosed := !slices.ContainsFunc(slices.Collect(sides[1].All()), func(e node) bool { return e.Op().Binds() })
		if step.Left.Same(sides[0]) && (isClosed && inspect.Size(step.Right) >= inspect.Size(sides[1]) || sameButForNames(step.Right, sides[1])) {
			return true
		}
	}
	return false
}

// recurrence writes that of a leaf, for the difference of the sides as they are written.
func (w *writer) recurrence() int {
	records := w.leaf.Obligations.Records
	weights := records[len(records)-1].Of.(scope.Combination)
	var basis support
	var terms []node
	differences := w.differences(len(weights) + 1)
	n := w.notation(differences[0])
	for _, d := range differences {
		sides := sidesOf(d)
		basis = basis.and(w.side(sides[0], true)).and(w.side(sides[1], true))
		term := exprtree.Minus(n.written(sides[0].Of.(scope.Written)), n.written(sides[1].Of.(scope.Written)))
		terms = append(terms, n.times(d.Result, term))
	}
	var earlier []node
	for i, t := range weights {
		if !t.Weight.IsZero() {
			earlier = append(earlier, n.times(w.Frac(t.Weight), terms[i+1]))
		}
	}
	basis.divisors = append(basis.divisors, n.divisors()...)
	n.close()
	step := proof.Step{Left: terms[0], Right: exprtree.Join(exprtree.Add, earlier...), Assumptions: w.hypotheses, Rule: proof.Recurrence, Uses: basis.uses}
	return w.byContinuity(step, basis, sidesOf(differences[0]))
}

// byContinuity adds a step about the whole leaf. If a rule under it divides by what the claim lets be 0, those points follow by continuity.
func (w *writer) byContinuity(step proof.Step, basis support, sides []scope.Record) int {
	for _, side := range sides {
		if len(side.In.Frames) == 0 {
			continue
		}
		far := side.In.Frames[0].V // the side is a transform, for large values of this variable
		n := w.notation(scope.Record{In: side.In})
		w.large = sorts.Include(sorts.Include(w.large, sorts.RightOfPoles), n.conditions()...)
		n.close()
		basis.divisors = slices.DeleteFunc(basis.divisors, func(d form.Form) bool { return d.Has(far) })
		step.Assumptions = sorts.Include(slices.Clip(step.Assumptions), w.large...)
	}
	if len(basis.divisors) > 0 {
		if step.Rule != proof.Algebra {
			step.Uses = []int{w.add(w.assuming(step, basis.divisors))}
		}
		step.Rule = proof.Continuity
	}
	return w.add(step)
}

// assuming returns a step with the conditions that some divisors are not 0.
func (w *writer) assuming(step proof.Step, divisors []form.Form) proof.Step {
	for _, d := range divisors {
		step.Assumptions = sorts.Include(slices.Clip(step.Assumptions), w.leaf.Nonzero(d))
	}
	return step
}

func those(records []scope.Record, ok func(scope.Record) bool) []scope.Record {
	return slices.DeleteFunc(slices.Clone(records), func(r scope.Record) bool { return !ok(r) })
}

func is[S scope.Subject](r scope.Record) bool {
	_, ok := r.Of.(S)
	return ok
}
