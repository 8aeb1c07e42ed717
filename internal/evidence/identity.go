package evidence

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/sorts"
)

// An Identity is an equation that the prover has proved in this run.
type Identity struct {
	Left, Right *exprtree.Expr
	Assumptions []string           // all of them
	Provisos    []string           // those that the prover added, to leave out points where a side has no value
	Proof       identities.Outline // with its steps only for the statement of the theorem

	result identities.Result
}

// searchWork is the budget of one attempt, of which a search makes many.
const searchWork = limits.Work / 16

// prove returns the identity left = right, or nil if it is not proved. Nothing else makes an Identity.
func (e *Evidence) prove(ctx context.Context, a identities.Assumptions, left, right *exprtree.Expr) *Identity {
	return e.proveWithin(ctx, limits.Work, a, left, right)
}

func (e *Evidence) proveWithin(ctx context.Context, budget int, a identities.Assumptions, left, right *exprtree.Expr) *Identity {
	r, err := identities.Claim{Left: left, Right: right, Assumptions: a, Budget: budget}.Decide(ctx)
	if e.failed(err) || r.Verdict != identities.Proved {
		return nil
	}
	stated := sorts.Strings(sorts.Domain(a).Hypotheses())
	added := slices.DeleteFunc(slices.Clone(r.Assumptions), func(text string) bool { return slices.Contains(stated, text) })
	return &Identity{left, right, r.Assumptions, added, *r.Proof, r}
}

// writeOut gives an identity the prover's own steps.
func (e *Evidence) writeOut(ctx context.Context, id *Identity) {
	if r, err := id.result.WithProofSteps(ctx); !e.failed(err) {
		id.Proof = *r.Proof
	}
}

// guess returns a closed form of a formula, or nil. It is for a search, and is proved before it is shown, so it needs no second opinion.
func (e *Evidence) guess(ctx context.Context, a identities.Assumptions, formula *exprtree.Expr) *exprtree.Expr {
	found, err := prover.Prover{Domain: sorts.Domain(a), Budget: searchWork}.Simplify(ctx, formula)
	if e.failed(err) || found.Formula.Has(exprtree.Diff, exprtree.Limit, exprtree.Laplace, exprtree.InverseLaplace, exprtree.Infinity) {
		return nil
	}
	return found.Formula
}

// evaluate returns the identity between a formula and its closed form, or nil.
func (e *Evidence) evaluate(ctx context.Context, a identities.Assumptions, formula *exprtree.Expr) *Identity {
	value := e.guess(ctx, a, formula)
	if value == nil {
		return nil
	}
	return e.prove(ctx, a, formula, value)
}

// holdsThroughout reports whether an identity is proved, with no proviso that may leave out values of the named symbols.
func holdsThroughout(id *Identity, names ...string) bool {
	if id == nil {
		return false
	}
	d, complete := narrowed(sorts.Domain{}, id.Provisos)
	restricted := append(exprtree.Free(d.Relations()...), d.Integers...)
	return complete && !slices.ContainsFunc(names, func(name string) bool { return slices.Contains(restricted, name) })
}

// with returns the assumptions narrowed by more conditions.
func with(a identities.Assumptions, conditions ...*exprtree.Expr) identities.Assumptions {
	a.Conditions = slices.Concat(a.Conditions, conditions)
	return a
}

// without returns the assumptions less the conditions on a symbol.
func without(a identities.Assumptions, name string) identities.Assumptions {
	a.Conditions = slices.DeleteFunc(slices.Clone(a.Conditions), func(c *exprtree.Expr) bool { return c.Uses(name) })
	return a
}

// counting returns the assumptions with one more integer.
func counting(a identities.Assumptions, name string) identities.Assumptions {
	a.Integers = append(slices.Clip(a.Integers), name)
	return a
}

func positive(name string) *exprtree.Expr {
	return exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(name))
}

func atLeast(name string, least *exprtree.Expr) *exprtree.Expr {
	return exprtree.New(exprtree.LessEq, least, exprtree.Sym(name))
}

// timeless returns the assumptions on all symbols but the time.
func (e *Evidence) timeless() identities.Assumptions { return without(e.Assumptions(), e.Frame.Time) }
