package identities

import (
	"cmp"
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/changevar"
	"example.org/verify/internal/edit"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/theory/probability"
	"example.org/verify/series"
)

// The search for repairs tries each single edit, and then pairs. Most pairs act on
// different terms of a sum, so their effects add: with the effect of each edit at
// one point in hand, a pair costs an addition. Only pairs that act on one product
// are evaluated, the closest first, up to limits.RepairPairs.

// maxRepairs bounds the repairs that are offered.
const maxRepairs = 3

// maxRepairWork bounds the proof of one candidate, of which there may be many.
const maxRepairWork = limits.Work / 4

// Repairs returns the fewest edits to the right side, at most two, after which the
// claim is proved. It returns none if the claim seems to hold, or if the search finds none within its budget.
// The error is one that Decide returns.
func (c Claim) Repairs(ctx context.Context) (_ []Repair, err error) {
	defer bug.Recover(&err)
	if err := c.Assumptions.validate(c.Left, c.Right); err != nil {
		return nil, err
	}
	return c.repairs(ctx, c.stated().Defaults(c.Left, c.Right))
}

// repairs is Repairs with the defaults given. A mended formula is judged under those of the printed one.
func (c Claim) repairs(ctx context.Context, defaults []sorts.Default) ([]Repair, error) {
	if c.isOfOrder() {
		return c.orderRepairs(ctx, defaults)
	}
	if substitution.FindTie(relationsOfConstants(c.stated()), c.Left, c.Right) != nil {
		return nil, nil
	}
	if c.isOfMatrices() {
		return c.matrixRepairs(ctx, defaults)
	}
	c.Assumptions = Assumptions(c.stated().WithDefaults(defaults))
	r := &repairer{Claim: c}
	if c.isOfProbability() {
		var err error
		if r.special, err = probability.Specialize(ctx, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.stated()}, c.Budget); r.special == nil {
			return nil, err
		}
	}
	r.printed = r.reduced(c.Right)
	r.sieve = newSieve(ctx, r.printed)
	if inspect.Size(c.Right)*(len(exprtree.Free(c.Left, c.Right))+4) > limits.RepairEdits {
		return nil, r.err
	}
	if r.passes(r.printed.Right) { // if it fails at all, it does so where only the prover would look
		found, err := c.compare(ctx, nil, c.Budget)
		isOpen := len(r.probes) == 0 && found.Outcome == series.Unknown
		if err != nil || found.Outcome != series.Unequal && !isOpen {
			return nil, cmp.Or(r.err, err)
		}
		r.addWitness(r.printed, found.Witness)
	}
	r.Catalog = edit.List(c.Right, c.Assumptions.Integers, c.Left)
	searches := []func(){r.singles, r.rescalings, r.changesOfVariable, r.renumberings, r.rareSingles, r.independentPairs, r.interactingPairs, r.rescalingPairs}
	if len(r.probes) == 0 {
		searches = []func(){r.changesOfVariable}
	}
	for _, search := range searches {
		if search(); len(r.found) > 0 || r.err != nil {
			break
		}
	}
	if err := cmp.Or(r.err, ctx.Err()); err != nil {
		return nil, err
	}
	return r.found, nil
}

// A repairer is one search.
type repairer struct {
	Claim
	*edit.Catalog
	*sieve
	special  probability.Specialization // if the claim is about random variables
	printed  indefinite.Equation        // the claim, reduced
	base     float64                    // the miss of the formula as printed, at the first probe
	effects  []float64                  // of each change on that miss
	screened []int                      // the changes that were too far off for their effects to be worked out at once
	shares   []float64                  // of each term in it
	proofs   int
	found    []Repair
}

// reduced returns the claim about a right side in the shape that is cheapest to evaluate.
func (r *repairer) reduced(right *exprtree.Expr) indefinite.Equation {
	e := indefinite.Equation{Left: r.Left, Right: right, Domain: r.stated()}
	if r.special != nil {
		e = r.special(right)
	}
	e = indefinite.Reduce(e)
	// Equal transforms have equal originals.
	if r.Right.Op() == exprtree.Laplace && areTransformsInOneVariable(e.Left, e.Right) {
		e.Left, e.Right = e.Left.Arg(0), e.Right.Arg(0)
	}
	return e
}

func areTransformsInOneVariable(a, b *exprtree.Expr) bool {
	return a.Op() == exprtree.Laplace && b.Op() == exprtree.Laplace && a.Name() == b.Name()
}

// sifted returns what must equal the reduced left side of the printed claim, if a mended right side is right.
func (r *repairer) sifted(right *exprtree.Expr) *exprtree.Expr {
	e := r.reduced(right)
	if e.Left.Same(r.printed.Left) {
		return e.Right
	}
	return exprtree.New(exprtree.Add, e.Right, exprtree.Minus(r.printed.Left, e.Left))
}

func (r *repairer) missAfter(changes ...edit.Change) float64 {
	return r.miss(r.sifted(edit.Apply(r.Root, changes...)), 0)
}

// try offers a set of changes if it passes the sieve and is then proved.
func (r *repairer) try(changes ...edit.Change) {
	if r.isDone() || r.exhausted() || len(changes) == 2 && edit.Nested(changes[0], changes[1]) {
		return
	}
	if r.passes(r.sifted(edit.Apply(r.Root, changes...))) && !slices.ContainsFunc(changes, r.annihilates) {
		r.offer(changes...)
	}
}

func (r *repairer) isDone() bool {
	return len(r.found) == maxRepairs || r.proofs == limits.RepairProofs
}

// offer adds a repair, if the mended claim is proved.
func (r *repairer) offer(changes ...edit.Change) {
	mended := edit.Apply(r.Root, changes...)
	if r.isDone() || slices.ContainsFunc(r.found, func(old Repair) bool { return old.Formula.Same(mended) }) {
		return
	}
	r.proofs++
	found, err := Claim{Left: r.Left, Right: mended, Assumptions: r.Assumptions, functions: r.functions, seeksProof: true}.compare(r.ctx, nil, r.candidateBudget())
	if r.keepInternal(err); found.Outcome != series.Equal {
		return
	}
	slices.SortFunc(changes, func(a, b edit.Change) int { return slices.Compare(a.At, b.At) })
	repair := Repair{Formula: mended, carrier: proof.Carry(found.Statement)}
	for _, c := range changes {
		before, after := c.Show(r.Root)
		repair.Edits = append(repair.Edits, Edit{c.Action, before, after})
	}
	r.found = append(r.found, repair)
}

// annihilates reports whether a change is only a roundabout way to drop something, as t − t is, or (−P−2)! below the bar.
func (r *repairer) annihilates(c edit.Change) bool {
	vanishes := func(e *exprtree.Expr) bool {
		return !slices.ContainsFunc(r.probes, func(p probe) bool { return r.value(e, p.at) != 0 })
	}
	for n := len(c.At) - 1; n >= 0; n-- {
		if around := c.At[:n].In(r.Root); !around.Has(exprtree.Laplace, exprtree.InverseLaplace) && vanishes(edit.ApplyBelow(around, n, c)) && !vanishes(around) {
			return !r.Left.Is(0) || n > 0
		}
	}
	return false
}

func (r *repairer) singles() {
	r.base, r.effects = r.missAfter(), make([]float64, len(r.Common))
	for i, c := range r.Common {
		if r.screens && r.isFarOff(r.sifted(edit.Apply(r.Root, c))) {
			r.screened = append(r.screened, i)
			continue
		}
		miss := r.missAfter(c)
		if r.effects[i] = miss - r.base; negligible(miss) {
			r.try(c)
		}
	}
}

// changesOfVariable mends the limits or the Jacobian of an integral. They need no sieve, which could not evaluate most of them.
func (r *repairer) changesOfVariable() {
	for _, c := range changevar.Mendings(r.ctx, indefinite.Equation{Left: r.Left, Right: r.Root, Domain: r.stated()}, r.candidateBudget()) {
		r.offer(c)
	}
}

func (r *repairer) candidateBudget() int { return min(cmp.Or(r.Budget, limits.Work), maxRepairWork) }

// rescaled returns the change of a term's coefficient that makes up for a miss, if there is a simple one.
func (r *repairer) rescaled(term int, miss float64) (edit.Change, bool) {
	return r.Rescaled(r.Terms[term], 1-miss/r.shares[term])
}

func (r *repairer) rescalings() {
	for i, at := range r.Terms {
		r.shares = append(r.shares, r.base-r.missAfter(edit.Change{At: at, To: exprtree.Int(0)}))
		if c, ok := r.rescaled(i, r.base); ok {
			r.try(c)
		}
	}
}

// renumberings tries other values for each number, such as the 5 in e^(5t), on which the formula need not depend linearly.
func (r *repairer) renumberings() {
	for _, at := range r.Numbers {
		for _, c := range r.Renumberings(at, func(c edit.Change) float64 { return r.missAfter(c) }) {
			r.try(c)
		}
	}
}

// rareSingles spends at most half of the steps that are left, so that pairs keep their turn.
func (r *repairer) rareSingles() {
	stop := (r.steps + limits.RepairSteps) / 2
	for _, c := range r.Rare {
		if r.steps > stop {
			return
		}
		r.try(c)
	}
}

func (r *repairer) rescalingPairs() {
	for i, first := range r.Common {
		for term := 0; term < len(r.Terms) && !r.exhausted(); term++ {
			if second, ok := r.rescaled(term, r.base+r.effects[i]); ok {
				r.try(first, second)
			}
			r.steps += 100
		}
	}
}

func (r *repairer) independentPairs() {
	for _, i := range r.screened {
		r.effects[i] = r.missAfter(r.Common[i]) - r.base
	}
	for j, second := range r.Common {
		for i, first := range r.Common[:j] {
			if negligible(r.base+r.effects[i]+r.effects[j]) && !r.exhausted() {
				r.try(first, second)
			}
		}
	}
}

func (r *repairer) interactingPairs() {
	type pair struct{ first, second, distance int }
	var pairs []pair
	for j, b := range r.Common {
		for i, a := range r.Common[:j] {
			n := a.At.Shared(b.At)
			distance := len(a.At) + len(b.At) - 2*n + int(a.Kind+b.Kind)
			if distance <= maxDistance && !edit.Nested(a, b) && !isLinear(r.Root, a.At[:n]) {
				pairs = append(pairs, pair{i, j, distance})
			}
		}
		if len(pairs) > 100*limits.RepairPairs {
			break
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return a.distance - b.distance })
	for _, p := range pairs[:min(len(pairs), limits.RepairPairs)] {
		r.try(r.Common[p.first], r.Common[p.second])
	}
}

// maxDistance bounds how far apart two interacting edits are, in steps through the tree, with unlikely kinds counted as further.
const maxDistance = 12

// isLinear reports whether a path ends at a sum of terms on which the formula depends linearly.
func isLinear(e *exprtree.Expr, at edit.Path) bool {
	for _, i := range at {
		op := e.Op()
		linearInFirst := op == exprtree.Neg || op == exprtree.Div || op.Binds()
		if op != exprtree.Add && op != exprtree.Mul && (i > 0 || !linearInFirst) {
			return false
		}
		e = e.Arg(i)
	}
	return e.Op() == exprtree.Add
}
