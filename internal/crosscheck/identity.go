package crosscheck

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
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

// proof examines a claim that was proved. If that cannot be confirmed, it asks whether the proof is empty, on a budget of its own.
func (x Examiner) proof(ex *examination, c claim, added []sorts.Hypothesis) (agrees bool, err error) {
	if agrees, err = ex.identity(c); agrees || err != nil {
		return agrees, err
	}
	return false, x.existence(ex.ctx, c.left, c.right, added)
}

// A claim says that two formulas are equal where its conditions hold and none of its exceptions does.
type claim struct {
	left, right            node
	conditions, exceptions []node
	subject                string // of a message
}

func (c claim) formulas() []node {
	return slices.Concat([]node{c.left, c.right}, c.conditions, c.exceptions)
}

func (c claim) mapped(f func(node) node) claim {
	c.left, c.right, c.conditions, c.exceptions = f(c.left), f(c.right), mapped(c.conditions, f), mapped(c.exceptions, f)
	return c
}

// A tally counts the findings on a claim.
type tally struct {
	agreed, doubted int
	doubt           error // the first that may withhold a verdict
}

func (ex *examination) identity(c claim) (agrees bool, err error) {
	tentative := c.pinsVariable(ex.options.Domain) || c.constrainsFunctions()
	functions := instances(c.formulas())
	for _, f := range functions {
		c = c.mapped(f.Apply)
	}
	views := []claim{c.differentiated()}
	if transformed, ok := c.transformed(ex.options.Domain); ok {
		views = append(views, transformed)
	}
	var t tally
	for i, view := range views {
		reserved := ex.budget * (len(views) - 1 - i) / 3
		ex.budget -= reserved
		if at, r := ex.search(view, &t); r.finding == different && !tentative {
			return false, bug.Errorf("%s%s are %s and %s", slices.Concat(at, functions).where(), view.subject, spell(r.values[0]), spell(r.values[1]))
		}
		ex.budget += reserved
	}
	if t.agreed == 0 && t.doubt != nil && !tentative && ex.ctx.Err() == nil {
		return false, t.doubt
	}
	return t.agreed > 0 && t.doubted == 0, ex.ctx.Err()
}

// The points in general position that are always tried, and the most that are until two agree. One
// at which a side has no value costs little, and a narrow domain takes many, so those are counted apart.
const (
	generalPoints    = 4
	maxGeneralPoints = 12
	maxValueless     = 150
)

// search looks for a point at which the sides differ: first in general position, and then at degenerate values.
func (ex *examination) search(c claim, t *tally) (at point, r reading) {
	s, seen, closer := newSampler(ex, c), map[string]bool{}, c.precision()
	try := func(p plan, work int, ladder []int) finding {
		r = reading{}
		ex.within(work, func() {
			var ok bool
			if at, ok = s.sample(p); ok && !seen[at.String()] {
				seen[at.String()], r = true, ex.compare(at, comparison{a: c.left, b: c.right}, ladder)
			}
			if r.finding == same && closer > 0 && max(r.values[0].Rigor, r.values[1].Rigor) == ball.Enclosed {
				if again := ex.compare(at, comparison{a: c.left, b: c.right}, []int{closer}); again.finding > same {
					r = again
				}
				closer = 0
			}
		})
		if r.finding >= doubtful {
			t.doubted++
		}
		if r.castsDoubt() && t.doubt == nil {
			t.doubt = doubt(at, r)
		}
		return r.finding
	}
	if len(s.symbols) == 0 {
		if try(plan{}, ex.budget, precisions) == same {
			t.agreed++
		}
		return at, r
	}
	agreed, valueless, reserve := 0, 0, ex.budget/3 // for the degenerate points
	for round := 0; ex.budget > reserve && (round < generalPoints || agreed < 2 && round < maxGeneralPoints+valueless); round++ {
		switch try(plan{round: round}, ex.budget/(2+min(agreed, 2)), precisions) {
		case different:
			return at, r
		case same:
			agreed++
		}
		if errors.Is(r.err, ball.ErrDomain) {
			valueless = min(valueless+1, maxValueless)
		}
	}
	t.agreed += agreed
	floor := max(0, ex.budget-reserve)
	for _, p := range s.degenerate() {
		if ex.budget <= floor || try(p, reserve/3, precisions[:2]) == different {
			break
		}
	}
	return at, r
}

// precision returns the one at which an error in a term with a long number would show, or 0 if float64 will do.
func (c claim) precision() int {
	const fewBits, maxBits = 16, 2048
	longest := 0
	for e := range exprtree.Minus(c.left, c.right).All() {
		if q, ok := e.Rat(); ok {
			longest = max(longest, q.Bits())
		}
	}
	if longest <= fewBits {
		return 0
	}
	return min(64+4*longest, maxBits)
}

// constrainsFunctions reports whether a condition may be meant to say how a function or a symbol
// varies, as f(x) > 0 or y = x² under a derivative do. Then it is not enough that it holds at one point.
func (c claim) constrainsFunctions() bool {
	for _, condition := range c.conditions {
		if condition.Has(exprtree.Apply, exprtree.Index) {
			return true
		}
		symbols := exprtree.Free(condition)
		for e := range exprtree.Minus(c.left, c.right).All() {
			varies := func(name string) bool { return name != e.Name() && e.Arg(0).Uses(name) }
			if condition.Op() == exprtree.Equal && e.Op().Binds() && slices.Contains(symbols, e.Name()) && slices.ContainsFunc(symbols, varies) {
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

// variable returns the symbol at which the sides take their first indefinite integral.
func (c claim) variable() (name string, ok bool) {
	both := exprtree.Minus(c.left, c.right)
	for e := range both.All() {
		if e.Op() == exprtree.Antiderivative {
			return e.Arg(1).Name(), e.Arg(1).Op() == exprtree.Symbol && both.Uses(e.Arg(1).Name())
		}
	}
	return "", false
}

// differentiated returns a claim about indefinite integrals as one about derivatives, which have no arbitrary constant.
func (c claim) differentiated() claim {
	if x, ok := c.variable(); ok {
		derivative := func(e node) node { return exprtree.Named(exprtree.Diff, x, e, exprtree.Int(1), exprtree.Sym(x)) }
		c.left, c.right, c.subject = derivative(c.left), derivative(c.right), "the derivatives of "+c.subject
	}
	return c
}

// transformed returns a claim about inverse transforms or impulses as one about transforms, which
// see what values at points do not. It is false unless the claim is made for all positive times.
func (c claim) transformed(d sorts.Domain) (claim, bool) {
	both := exprtree.Minus(c.left, c.right)
	t, ok := timeOf(both)
	if !ok || d.ListsInteger(t) || slices.Contains(exprtree.Free(c.exceptions...), t) {
		return c, false
	}
	afterZero := func(op exprtree.Op) node { return exprtree.New(op, exprtree.Int(0), exprtree.Sym(t)) }
	c.conditions = slices.DeleteFunc(slices.Clone(c.conditions), func(e node) bool {
		return e.Same(afterZero(exprtree.LessEq)) || e.Same(afterZero(exprtree.Less)) && both.Has(exprtree.InverseLaplace)
	})
	s := exprtree.Sym(exprtree.Fresh("s", c.formulas()...))
	c.left, c.right = exprtree.Named(exprtree.Laplace, t, c.left, s), exprtree.Named(exprtree.Laplace, t, c.right, s)
	c.subject = "the transforms of " + c.subject
	return c, !slices.Contains(exprtree.Free(c.conditions...), t)
}

// timeOf returns the symbol at which a term or factor of e takes an inverse transform or an impulse.
func timeOf(e node) (name string, ok bool) {
	switch e.Op() {
	case exprtree.InverseLaplace:
		return e.Arg(1).Name(), e.Arg(1).Op() == exprtree.Symbol
	case exprtree.Diff:
		return e.Arg(2).Name(), e.Arg(2).Op() == exprtree.Symbol && e.Arg(0).Has(exprtree.Delta, exprtree.Heaviside)
	case exprtree.Delta:
		if symbols := exprtree.Free(e); len(symbols) == 1 {
			return symbols[0], true
		}
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div:
		for _, arg := range e.Args() {
			if name, ok = timeOf(arg); ok {
				break
			}
		}
	}
	return name, ok
}
