package crosscheck

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

// Identity examines a proof that two formulas are equal wherever both have a value. It agrees if they
// are the same at some points in general position, and nothing speaks against them at any other.
//
// The conditions that the prover added may only leave out points without a value, so the sides are compared outside them too.
func (x Examiner) Identity(ctx context.Context, left, right node, added ...sorts.Hypothesis) (agrees bool, err error) {
	ex, on := x.begin(ctx)
	if !on {
		return false, nil
	}
	return x.proof(ex, claim{left: left, right: right, conditions: x.Domain.Relations(), subject: "sides that were proved equal"}, added)
}

// proof examines a claim that was proved, and then whether the proof is empty, on a budget of its own.
func (x Examiner) proof(ex *examination, c claim, added []sorts.Hypothesis) (agrees bool, err error) {
	c.added, _ = conditionsOf(added)
	agrees, err = ex.identity(c)
	// A short proof may have had a budget whose share does not pay for one point.
	if more := min(x.Budget, limits.AuditWork/4); !agrees && err == nil && ex.starved && more > 2*x.Budget/limits.CrossCheckShare {
		ex.budget = more
		agrees, err = ex.identity(c)
	}
	if err == nil {
		err = x.existence(ex.ctx, c, added, agrees)
	}
	if err == nil && agrees && ex.endsEarly {
		err = x.eventually(ex.ctx, c, added)
	}
	return agrees && err == nil, err
}

// A claim says that two formulas are equal where its conditions hold and none of its exceptions does.
type claim struct {
	left, right            node
	conditions, exceptions []node
	added                  []node // by the prover; they only hint at boundaries
	subject                string // of a message
}

func (c claim) formulas() []node {
	return slices.Concat([]node{c.left, c.right}, c.conditions, c.exceptions)
}

func (c claim) mapped(f func(node) node) claim {
	c.left, c.right, c.conditions, c.exceptions = f(c.left), f(c.right), mapped(c.conditions, f), mapped(c.exceptions, f)
	c.added = mapped(c.added, f)
	return c
}

// A tally counts the findings on a claim.
type tally struct {
	agreed, doubted int
	doubt           error // the first that may withhold a verdict
}

func (ex *examination) identity(c claim) (agrees bool, err error) {
	tentative := c.pinsVariable(ex.options.Domain) || c.constrainsFunctions()
	views := c.views(ex.options.Domain)
	var t tally
	for i, v := range views {
		reserved := ex.budget * min(1, len(views)-1-i) / 3
		ex.budget -= reserved
		if at, r := newSearch(ex, v.claim, &t).run(); r.finding == different && !tentative {
			return false, bug.Errorf("%s%s are %s and %s", slices.Concat(at, v.functions).where(), v.subject, spell(r.values[0]), spell(r.values[1]))
		}
		ex.budget += reserved
	}
	if t.agreed == 0 && t.doubt != nil && !tentative && ex.ctx.Err() == nil {
		return false, t.doubt
	}
	return t.agreed > 0 && t.doubted == 0, ex.ctx.Err()
}

// constrainsFunctions reports whether a condition may be meant to say how a function or a symbol
// varies, as f(x) > 0 or y = x² under a derivative do. Then it is not enough that it holds at one point.
func (c claim) constrainsFunctions() bool {
	for _, condition := range c.conditions {
		symbols := exprtree.Free(condition)
		for e := range exprtree.Minus(c.left, c.right).All() {
			if !e.Op().Binds() {
				continue
			}
			varies := func(name string) bool { return name != e.Name() && e.Arg(0).Uses(name) }
			shared := slices.Contains(symbols, e.Name())
			isDiscrete := e.Op() == exprtree.Sum || e.Op() == exprtree.Product
			shapesFunction := condition.Has(exprtree.Apply, exprtree.Index) && (shared || !isDiscrete)
			if shapesFunction || condition.Op() == exprtree.Equal && shared && slices.ContainsFunc(symbols, varies) {
				return true
			}
		}
	}
	return false
}

// pinsVariable reports whether the variable of an indefinite integral is not free to vary, so that derivatives say nothing.
func (c claim) pinsVariable(d sorts.Domain) bool {
	x, ok := c.variable()
	return ok && (d.ListsInteger(x) || slices.ContainsFunc(c.conditions, func(e node) bool { return e.Op() == exprtree.Equal && e.Uses(x) }))
}
