package matrix

import (
	"cmp"
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/edit"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/entry"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/series"
)

// A Repair is a set of changes to the right side of an equation, after which that is proved.
type Repair struct {
	Changes   []edit.Change
	Formula   *exprtree.Expr
	Statement *proof.Statement
}

// A repairer is one search. It sifts each candidate at two small points, and proves what passes.
type repairer struct {
	indefinite.Equation
	ctx          context.Context
	budget, most int
	sieve        *limits.Meter
	proofs       int
	found        []Repair
	err          error
}

// sieveQuestions is how many times a small budget the sieve gets, since it stands in for many questions.
const sieveQuestions = 8

// Repairs returns so many of the repairs with the fewest changes, at most two, of an equation that is refuted. The error is one that Compare returns.
func Repairs(ctx context.Context, e indefinite.Equation, budget, most int) ([]Repair, error) {
	budget = cmp.Or(budget, limits.Work)
	if found, err := Compare(ctx, e, budget); found.Outcome != series.Unequal || inspect.Size(e.Right)*(len(names(e.Left, e.Right))+4) > limits.RepairEdits {
		return nil, err
	}
	e.Domain = Infer(e.Domain, e.Left, e.Right)
	r := &repairer{Equation: e, ctx: ctx, budget: budget / 4, most: most, sieve: limits.NewMeter(ctx, max(budget, min(sieveQuestions*budget, limits.Work/2)))}
	catalog := edit.List(e.Right, e.Domain.Integers, e.Left)
	likely := append(r.matrixChanges(e.Right, nil), catalog.Common...)
	for _, at := range catalog.Terms {
		for _, factor := range []float64{2, 0.5, -2, -0.5, 3, 1.0 / 3, 4, 0.25} {
			if c, ok := catalog.Rescaled(at, factor); ok {
				likely = append(likely, c)
			}
		}
	}
	// What the left side has too is seldom the slip, and the sieve may not reach the end of a long list.
	isCopied := func(c edit.Change) bool {
		part := c.At[:c.Shown].In(e.Right)
		return len(part.Args()) > 0 && slices.ContainsFunc(slices.Collect(e.Left.All()), part.Same)
	}
	likely = append(slices.DeleteFunc(slices.Clone(likely), isCopied), slices.DeleteFunc(likely, func(c edit.Change) bool { return !isCopied(c) })...)
	for _, search := range []func(){
		r.entries, func() { r.singles(likely) }, func() { r.singles(append(r.insertions(), catalog.Rare...)) }, func() { r.pairs(likely) },
	} {
		if search(); len(r.found) > 0 || r.err != nil {
			break
		}
	}
	return r.found, cmp.Or(r.err, ctx.Err())
}

func (r *repairer) singles(changes []edit.Change) {
	for _, c := range changes {
		r.try(c)
	}
}

func (r *repairer) pairs(changes []edit.Change) {
	tried := 0
	for j, second := range changes {
		for _, first := range changes[:j] {
			if tried++; tried <= limits.RepairPairs && !edit.Nested(first, second) {
				r.try(first, second)
			}
		}
	}
}

func (r *repairer) try(changes ...edit.Change) {
	if len(r.found) == r.most || r.proofs == limits.RepairProofs || r.err != nil || r.sieve.Left() == 0 {
		return
	}
	mended := indefinite.Equation{Left: r.Left, Right: edit.Apply(r.Right, changes...), Domain: r.Domain}
	isOffered := func(old Repair) bool { return old.Formula.Same(mended.Right) }
	if function.CheckValue(mended.Right) != nil || slices.ContainsFunc(r.found, isOffered) || !r.passes(mended) {
		return
	}
	r.proofs++
	var found Comparison
	if found, r.err = Compare(r.ctx, mended, r.budget); found.Outcome == series.Equal {
		slices.SortFunc(changes, func(a, b edit.Change) int { return slices.Compare(a.At, b.At) })
		r.found = append(r.found, Repair{changes, mended.Right, found.Statement})
	}
}

// readingWork is what it costs to give one node its size.
const readingWork = 12

func (r *repairer) passes(e indefinite.Equation) bool {
	const points = 2
	all := readings(withoutIntegrals(prepared(e)))
	if i := slices.IndexFunc(all, func(one reading) bool { return len(one.counts) > 0 }); i > 0 { // with the first size alone, which is the likeliest
		all = all[:i+1]
	}
	return slices.ContainsFunc(all, func(one reading) bool {
		c, err := one.read()
		if r.sieve.Spend(readingWork*inspect.Size(e.Left, e.Right)) != nil || err != nil {
			return false
		}
		tried := entry.Search(r.ctx, r.sieve, c, points)
		return tried.Witness == nil && (tried.Agreed > 0 || len(c.Unknowns) == 0)
	})
}

// isMatrix reports whether a part of the equation has a matrix or a vector in it.
func (r *repairer) isMatrix(e node) bool {
	return Takes(sorts.Domain{Conditions: facts(r.Domain)}, e)
}

func isInverse(e node) bool { return e.Op() == exprtree.Pow && e.Arg(1).Is(-1) }

// matrixChanges lists those at e and below it that only matrices need: the order of two factors, a transpose, an inverse.
func (r *repairer) matrixChanges(e node, at edit.Path) (changes []edit.Change) {
	o := function.MatrixOperatorOf(e)
	if !r.isMatrix(e) {
		return nil
	}
	offer := func(to node, action string) {
		changes = append(changes, edit.Change{Kind: edit.Regroup, At: at, To: to, Action: action, Shown: len(at)})
	}
	isFactor := len(e.Args()) == 0 || e.Op() == exprtree.Index || o == function.Matrix || len(at) == 0
	shown := func(action string) string { return action + " " + e.String() + " in" }
	switch {
	case o == function.Transpose:
		offer(e.Arg(0), "drop the transpose of")
	case isInverse(e):
		offer(e.Arg(0), "drop the inverse of")
	case e.Op() == exprtree.Mul || o == function.Cross:
		for i, first := range e.Args() {
			for k := i + 1; k < len(e.Args()) && r.isMatrix(first); k++ {
				swapped := slices.Clone(e.Args())
				swapped[i], swapped[k] = swapped[k], swapped[i]
				offer(e.With(swapped...), "swap "+first.String()+" and "+e.Arg(k).String()+" in")
			}
		}
	case isFactor && len(at) > 0:
		changes = append(changes,
			edit.Change{Kind: edit.Insert, At: at, To: function.Transpose.Of(e), Action: shown("transpose"), Shown: len(at) - 1},
			edit.Change{Kind: edit.Insert, At: at, To: exprtree.New(exprtree.Pow, e, exprtree.Int(-1)), Action: shown("invert"), Shown: len(at) - 1})
	case isFactor || e.Op() == exprtree.Add:
		offer(function.Transpose.Of(e), "transpose")
		offer(exprtree.New(exprtree.Pow, e, exprtree.Int(-1)), "invert")
	}
	for i, arg := range e.Args() {
		changes = append(changes, r.matrixChanges(arg, append(slices.Clip(at), i))...)
	}
	return changes
}

// insertions lists the ways to put a matrix of the equation, or its inverse or transpose, into a product.
func (r *repairer) insertions() (changes []edit.Change) {
	var factors []node
	for _, e := range symbols(exprtree.Free(r.Left, r.Right)) {
		if r.isMatrix(e) {
			factors = append(factors, e, exprtree.New(exprtree.Pow, e, exprtree.Int(-1)), function.Transpose.Of(e))
		}
	}
	var visit func(e node, at edit.Path)
	visit = func(e node, at edit.Path) {
		for i := 0; e.Op() == exprtree.Mul && i <= len(e.Args()); i++ {
			for _, factor := range factors {
				to := e.With(slices.Insert(slices.Clone(e.Args()), i, factor)...)
				changes = append(changes, edit.Change{Kind: edit.Insert, At: at, To: to, Action: "put the factor " + factor.String() + " into", Shown: len(at)})
			}
		}
		for i, arg := range e.Args() {
			visit(arg, append(slices.Clip(at), i))
		}
	}
	visit(r.Right, nil)
	return changes
}

// entries mends a right side that is written out, if one or two of its entries are wrong, and not all.
func (r *repairer) entries() {
	const mostWrong = 2
	known := prepared(r.Equation)
	c, err := term.Read(known.Left, known.Right, withIdentities(known.Domain, known.Left, known.Right), term.Convention{})
	if err != nil || function.MatrixOperatorOf(r.Right) != function.Matrix || len(c.Unknowns)+len(c.Variables) > 0 {
		return
	}
	x, err := entry.Expand(r.sieve, c)
	if err != nil || len(x.Right) != len(r.Right.Args()) || len(x.Right[0]) != len(r.Right.Arg(0).Args()) {
		return
	}
	var changes []edit.Change
	for i, row := range x.Left {
		for k, left := range row {
			if found, _ := indefinite.Compare(r.ctx, indefinite.Equation{Left: left, Right: x.Right[i][k], Domain: x.Domain}, r.budget); found.Outcome == series.Equal {
				continue
			}
			right, err := indefinite.Simplify(r.ctx, left, x.Domain, r.budget)
			if err != nil || len(changes) == min(mostWrong, len(x.Left)*len(row)-1) {
				return
			}
			changes = append(changes, edit.Change{Kind: edit.Rescale, At: edit.Path{i, k}, To: right.Formula, Action: "change " + placeOf(x.Left, i, k) + ", which is", Shown: 2})
		}
	}
	if len(changes) > 0 {
		r.try(changes...)
	}
}
