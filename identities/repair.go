package identities

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/series"
)

// The search for repairs tries each single edit, and then pairs. Most pairs act on
// different terms of a sum, so their effects add: with the effect of each edit at
// one point in hand, a pair costs an addition. Only pairs that act on one product
// are evaluated, the closest first, up to limits.RepairPairs.

// maxRepairs bounds the repairs that are offered.
const maxRepairs = 3

// Repairs returns the fewest edits to the right side, at most two, after which the
// claim is proved. It returns none if the claim is not refuted, or if the search finds none within its budget.
func (c Claim) Repairs(ctx context.Context) ([]Repair, error) {
	c.Assumptions = c.Assumptions.complete(c.Left, c.Right)
	r := &repairer{Claim: c, editor: editor{root: c.Right}}
	printed := r.sifted(c.Right)
	r.sieve = newSieve(ctx, printed)
	if r.passes(printed.Right) { // if it fails at all, it does so where only the prover would look
		judged, _ := c.differentiated()
		found, err := c.Assumptions.domain(c.Budget).Compare(ctx, judged.Left, judged.Right)
		if err != nil && !errors.Is(reach(err), ErrOutOfReach) {
			return nil, err
		}
		if found.Outcome != series.Unequal {
			return nil, nil
		}
		r.addWitness(printed, found.Witness)
	}
	if len(r.probes) == 0 {
		return nil, ctx.Err()
	}
	var scope []symbol
	for _, name := range exprtree.Free(c.Left, c.Right) {
		scope = append(scope, symbol{name, slices.Contains(c.Assumptions.Integers, name)})
	}
	if nodes := len(slices.Collect(c.Right.All())); nodes*(len(scope)+4) > limits.RepairEdits {
		return nil, nil
	}
	r.visit(c.Right, nil, nil, scope)
	slices.SortStableFunc(r.changes, func(a, b change) int { return cmp.Compare(a.kind, b.kind) })
	for _, search := range []func(){r.singles, r.rescalings, r.renumberings, r.independentPairs, r.interactingPairs, r.rescalingPairs} {
		if search(); len(r.repairs) > 0 {
			break
		}
	}
	return r.repairs, ctx.Err()
}

// A repairer is one search.
type repairer struct {
	Claim
	editor
	*sieve
	base    float64   // the miss of the formula as printed, at the first probe
	effects []float64 // of each change on that miss
	shares  []float64 // of each term in it
	proofs  int
	repairs []Repair
}

// sifted returns the claim about a mended right side in the shape that is cheapest to evaluate.
func (r *repairer) sifted(right *exprtree.Expr) Claim {
	c, _ := Claim{Left: r.Left, Right: right, Assumptions: r.Assumptions}.differentiated()
	// Equal transforms have equal originals.
	if c.Left.Op() == exprtree.Laplace && c.Right.Op() == exprtree.Laplace && r.Right.Op() == exprtree.Laplace && c.Left.Name() == c.Right.Name() {
		c.Left, c.Right = c.Left.Arg(0), c.Right.Arg(0)
	}
	return c
}

func (r *repairer) missAfter(changes ...change) float64 {
	return r.miss(r.sifted(apply(r.root, 0, changes...)).Right, 0)
}

// try offers a set of changes if it passes the sieve and is then proved.
func (r *repairer) try(changes ...change) {
	if len(r.repairs) == maxRepairs || r.proofs == limits.RepairProofs || len(changes) == 2 && nested(changes[0], changes[1]) {
		return
	}
	mended := apply(r.root, 0, changes...)
	if !r.passes(r.sifted(mended).Right) || slices.ContainsFunc(r.repairs, func(old Repair) bool { return old.Formula.Same(mended) }) ||
		slices.ContainsFunc(changes, r.annihilates) {
		return
	}
	r.proofs++
	c, _ := Claim{Left: r.Left, Right: mended}.differentiated()
	budget := cmp.Or(r.Budget, limits.Work) / 4
	if found, err := r.Assumptions.domain(budget).Compare(r.ctx, c.Left, c.Right); err != nil || found.Outcome != series.Equal {
		return
	}
	slices.SortFunc(changes, func(a, b change) int { return slices.Compare(a.at, b.at) })
	repair := Repair{Formula: mended}
	for _, c := range changes {
		repair.Edits = append(repair.Edits, c.edit(r.root))
	}
	r.repairs = append(r.repairs, repair)
}

// annihilates reports whether a change is only a roundabout way to drop something, as t − t is, or (−P−2)! below the bar.
func (r *repairer) annihilates(c change) bool {
	vanishes := func(e *exprtree.Expr) bool {
		return !slices.ContainsFunc(r.probes, func(p probe) bool { return r.value(e, p.at) != 0 })
	}
	for n := len(c.at) - 1; n >= 0; n-- {
		if around := c.at[:n].in(r.root); !around.Has(exprtree.Laplace, exprtree.InverseLaplace) && vanishes(apply(around, n, c)) && !vanishes(around) {
			return !r.Left.Is(0) || n > 0
		}
	}
	return false
}

func nested(a, b change) bool { return a.at.shared(b.at) == min(len(a.at), len(b.at)) }

func (r *repairer) singles() {
	r.base = r.missAfter()
	for _, c := range r.changes {
		miss := r.missAfter(c)
		if r.effects = append(r.effects, miss-r.base); negligible(miss) {
			r.try(c)
		}
	}
}

// rescaled returns the change of a term's coefficient that makes up for a miss, if there is a simple one.
func (r *repairer) rescaled(term int, miss float64) (change, bool) {
	at := r.terms[term]
	c, ok := fraction(1 - miss/r.shares[term])
	if !ok || c.Abs().Is(1) {
		return change{}, false
	}
	return change{rescale, at, scaled(at.in(r.root), c), "change the coefficient of", len(at)}, true
}

func (r *repairer) rescalings() {
	for i, at := range r.terms {
		r.shares = append(r.shares, r.base-r.missAfter(change{at: at, to: exprtree.Int(0)}))
		if c, ok := r.rescaled(i, r.base); ok {
			r.try(c)
		}
	}
}

// renumberings tries small whole numbers for each coefficient on which the formula does not depend linearly, such as the 5 in e^(5t).
func (r *repairer) renumberings() {
	const largest = 25
	for _, at := range r.numbers {
		for n := 2; n <= largest; n++ {
			to := exprtree.Int(n)
			r.try(change{rescale, at, to, "change " + brief(at.in(r.root)) + " to " + brief(to) + " in", r.context(at)})
		}
	}
}

func (r *repairer) rescalingPairs() {
	for i, first := range r.changes {
		for term := 0; term < len(r.terms) && !r.exhausted(); term++ {
			if second, ok := r.rescaled(term, r.base+r.effects[i]); ok {
				r.try(first, second)
			}
			r.steps += 100
		}
	}
}

func (r *repairer) independentPairs() {
	for j, second := range r.changes {
		for i, first := range r.changes[:j] {
			if negligible(r.base+r.effects[i]+r.effects[j]) && !r.exhausted() {
				r.try(first, second)
			}
		}
	}
}

func (r *repairer) interactingPairs() {
	type pair struct{ first, second, distance int }
	var pairs []pair
	for j, b := range r.changes {
		for i, a := range r.changes[:j] {
			n := a.at.shared(b.at)
			distance := len(a.at) + len(b.at) - 2*n + int(a.kind+b.kind)
			if distance <= maxDistance && !nested(a, b) && !isLinear(r.root, a.at[:n]) {
				pairs = append(pairs, pair{i, j, distance})
			}
		}
		if len(pairs) > 100*limits.RepairPairs {
			break
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return a.distance - b.distance })
	for _, p := range pairs[:min(len(pairs), limits.RepairPairs)] {
		r.try(r.changes[p.first], r.changes[p.second])
	}
}

// maxDistance bounds how far apart two interacting edits are, in steps through the tree, with unlikely kinds counted as further.
const maxDistance = 12

// isLinear reports whether a path ends at a sum of terms on which the formula depends linearly.
func isLinear(e *exprtree.Expr, at path) bool {
	for _, i := range at {
		op := e.Op()
		if op != exprtree.Add && op != exprtree.Mul && (i > 0 || op != exprtree.Neg && op != exprtree.Div && !op.Binds()) {
			return false
		}
		e = e.Arg(i)
	}
	return e.Op() == exprtree.Add
}
