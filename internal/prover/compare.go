package prover

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/algebraic"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/laplace"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
)

// An Outcome says how two formulas compare. The zero Outcome is Unknown.
type Outcome uint8

// The outcomes.
const (
	Unknown         Outcome = iota
	Equal                   // wherever the domain's conditions and the added ones hold
	EqualWhereTried         // for the integers that were tried, and every real
	Unequal                 // at the witness
	NoValue                 // a side is undefined, in the whole domain or in all but a few special cases
	Divergent               // likewise, because a side diverges
)

// A Comparison is an outcome with its evidence.
type Comparison struct {
	Outcome Outcome
	Reason  string             // why it is neither Equal nor Unequal
	Added   []sorts.Hypothesis // the conditions that exclude the points where a side has no value

	Rules      []string           // the reductions that a proof used
	Generators []*exprtree.Expr   // the irreducible values that cancelled
	Cases      []sorts.Hypothesis // the first few regions of a proof
	Tried      []Range            // the integers, if it is EqualWhereTried

	Witness     []exprtree.Definition // a value for each symbol and unknown function
	Left, Right *exprtree.Expr        // the values of the sides there
	Transformed bool                  // the witness and the values are those of the sides' Laplace transforms

	steps proof.Proof // if the prover is recording
}

// A comparison is the work of Compare.
type comparison struct {
	*region.Problem
	left, right node
	generators  []*form.Atom
	large       string      // a symbol, if the claim is only meant for its large values
	direct      bool        // a witness is confirmed by enclosing the sides as they are written
	differences []form.Form // of the regions in which the sides did not cancel
}

// notCancelled ends the task of a region whose difference is not 0 as a form.
var notCancelled = signal.Unable{Why: "the difference of the sides does not reduce to 0, and no point tried shows that it is not 0"}

var noPoint = signal.Unable{Why: "no point was found at which the assumptions hold and each side has a value"}

// Compare decides whether two formulas are equal on the domain. The error is
// ErrContradiction, the context's, or the refusal of a value past a limit of size.
//
// It goes from cheap to costly: cancel the forms, region by region, or those of the
// transforms; look for a witness where they do not cancel; prove the rest by
// induction; and last try small integers one by one.
func (pr Prover) Compare(ctx context.Context, left, right *exprtree.Expr) (out Comparison, err error) {
	defer recoverError(&err)
	c := &comparison{Problem: pr.problem(ctx, left, right), left: left, right: right}
	leaves, spent := c.Survey(c.Whole, c.cancel)
	if spent != nil && !errors.Is(spent, limits.ErrBudget) {
		return out, spent
	}
	if !slices.ContainsFunc(leaves, func(l region.Leaf) bool { return !l.Outside }) {
		return out, ErrContradiction
	}
	if slices.ContainsFunc(leaves, region.Leaf.IsOpen) {
		if out, proved := c.proveByTransform(); proved {
			return out, nil
		}
	}
	if out, found := c.refute(region.Open(leaves)); found {
		return out, nil
	}
	if spent == nil {
		leaves = c.retry(leaves)
	}
	open := region.Open(leaves)
	if len(open) == 0 {
		return c.conclude(leaves), nil
	}
	if out, found := c.refuteByTransform(); found {
		return out, nil
	}
	u, _ := open[0].Signal.(signal.Unable)
	out = c.trySmallIntegers()
	if out.Outcome != Unequal {
		out.Reason = u.Why
	}
	return out, nil
}

// side evaluates one side. For large values a transform that has none is no excuse.
func (c *comparison) side(s *scope.Scope, e node, env *normalize.Environment) (f form.Form) {
	if c.large == "" {
		return normalize.Side(s, e, env)
	}
	if _, failed := signal.Catch[signal.Undefined](func() {
		v := c.Environment(c.Whole.Values).Lookup(c.large).Vars()[0]
		if env.Lookup(c.large).Key() != s.Variable(v).Key() { // a region has pinned it
			panic(laplace.NoInverse)
		}
		s.Near(v, scope.Infinity(1), func(in *scope.Scope) { f = normalize.Side(in, e, env) })
	}); failed {
		panic(laplace.NoInverse)
	}
	return f
}

// difference returns right − left, with each impulse's coefficient constant and each step settled.
// It is multiplied by the denominators that are no rational functions.
func (c *comparison) difference(s *scope.Scope, env *normalize.Environment) (d form.Form) {
	s.Record(proof.Algebra, nil, func() (denominator form.Form) {
		d, denominator = c.subtract(s, env)
		return denominator
	})
	return d
}

func (c *comparison) subtract(s *scope.Scope, env *normalize.Environment) (d, denominator form.Form) {
	var left form.Form
	if u, failed := signal.Catch[signal.Unable](func() { left = c.side(s, c.left, env) }); failed {
		if slices.ContainsFunc(s.Known, func(k scope.KnownSign) bool { return k.Sign == 0 }) {
			c.side(s, c.right, env) // where a rule divides by 0, the other side often does too
		}
		panic(u)
	}
	right := c.side(s, c.right, env)
	for x := range slices.Concat(left, right).Factors() {
		if x.Kind != form.Reciprocal && x.Kind != form.Step && len(form.Union(x.Vars, x.Exp.Vars())) > 0 {
			c.generators = form.Include(c.generators, x.Atom)
		}
	}
	if d = s.Sub(right, left); s.IsZero(d) {
		return nil, s.Int(1)
	}
	if _, failed := signal.Catch[signal.Undefined](func() {
		d = s.Sift(c.withoutIdleImpulses(d))
		smooth := s.WithoutImpulses(d)
		d = s.Add(s.Sub(d, smooth), s.ResolveSteps(smooth, func(form.Factor) bool { return true }))
	}); failed {
		panic(signal.Unable{Why: "an impulse meets a jump or a pole"})
	}
	if d, denominator = s.Clear(d); algebraic.IsZero(s, d) {
		return nil, s.Int(1)
	}
	return d, denominator
}

// cancel is the task that succeeds if the sides have one form.
func (c *comparison) cancel(g region.Region, env *normalize.Environment) {
	if d := c.difference(g.Scope, env); len(d) > 0 {
		c.differences = append(c.differences, d)
		panic(notCancelled)
	}
}

// retry takes up each open leaf again: value by value where its range is short, and else by another order of summation or by induction.
func (c *comparison) retry(leaves []region.Leaf) (out []region.Leaf) {
	for i, l := range leaves {
		if !l.IsOpen() {
			out = append(out, l)
			continue
		}
		parts, _ := c.Survey(l.Region, func(g region.Region, env *normalize.Environment) {
			if u, failed := signal.Catch[signal.Unable](func() { c.cancel(g, env) }); failed {
				g.Narrow()
				if !c.byAnotherRoute(g, env, u) {
					panic(u)
				}
			}
		})
		if out = append(out, parts...); slices.ContainsFunc(parts, region.Leaf.IsOpen) {
			return append(out, leaves[i+1:]...)
		}
	}
	return out
}

// byAnotherRoute reports whether the sides are shown equal after a first attempt has failed in the given way.
func (c *comparison) byAnotherRoute(g region.Region, env *normalize.Environment, failure signal.Unable) bool {
	if failure == notCancelled {
		return c.byReordering(g, env) || c.induction(g, env) || c.byTermwiseLaws(g, env)
	}
	return c.byLinearity(g, env) || c.byTermwiseLaws(g, env)
}

// byLinearity reports whether the sides cancel with their integrals left as they are.
func (c *comparison) byLinearity(g region.Region, env *normalize.Environment) bool {
	defer func() { c.Formal = false }()
	c.Formal = true
	return c.cancels(g, env)
}

// cancels reports whether the sides have a value and one form. It passes a question on.
func (c *comparison) cancels(g region.Region, env *normalize.Environment) (ok bool) {
	scope.Attempt(func() { ok = len(c.difference(g.Scope, env)) == 0 })
	return ok
}
