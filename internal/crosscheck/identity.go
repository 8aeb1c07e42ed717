package crosscheck

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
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

// A view is a claim that follows from another, with the definitions that its unknown functions got.
type view struct {
	claim
	functions point
}

// views returns the ways in which a claim is examined, the most telling first.
func (c claim) views(d sorts.Domain) []view {
	instantiated := func(of shape) view {
		v := view{c, instances(c.formulas(), of)}
		for _, f := range v.functions {
			v.claim = v.mapped(f.Apply)
		}
		return v
	}
	first := instantiated(gaussian)
	views := []view{{first.differentiated(), first.functions}}
	if transformed, ok := first.transformed(d); ok {
		views = append(views, view{transformed, first.functions})
	}
	if len(first.functions) > 0 && c.seesSignOrGrowth() {
		views = append(views, instantiated(line))
	}
	return views
}

// seesSignOrGrowth reports whether a claim might hold for all functions that are positive and decay, and not for others.
// One with an integral or a transform is left out: it may rest on a listed hypothesis that a line does not meet.
func (c claim) seesSignOrGrowth() bool {
	both := exprtree.Minus(c.left, c.right)
	return both.Has(exprtree.Limit, exprtree.Abs, exprtree.Sqrt, exprtree.Log, exprtree.Min, exprtree.Max, exprtree.Heaviside, exprtree.Cases) &&
		!both.Has(exprtree.Integral, exprtree.Antiderivative, exprtree.Laplace, exprtree.InverseLaplace)
}

func (ex *examination) identity(c claim) (agrees bool, err error) {
	tentative := c.pinsVariable(ex.options.Domain) || c.constrainsFunctions()
	views := c.views(ex.options.Domain)
	var t tally
	for i, v := range views {
		reserved := ex.budget * min(1, len(views)-1-i) / 3
		ex.budget -= reserved
		if at, r := ex.search(v.claim, &t); r.finding == different && !tentative {
			return false, bug.Errorf("%s%s are %s and %s", slices.Concat(at, v.functions).where(), v.subject, spell(r.values[0]), spell(r.values[1]))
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
				seen[at.String()], r = true, ex.compare(at, c.at(at), ladder)
			}
			if r.finding == same {
				closer = max(closer, s.precisionAt(at, r.values[0]))
			}
			if r.finding == same && closer > 0 && max(r.values[0].Rigor, r.values[1].Rigor) == ball.Enclosed {
				if again := ex.compare(at, c.at(at), []int{closer}); again.finding > same {
					r = again
				}
				closer = 0
			}
		})
		ex.starved = ex.starved || errors.Is(r.err, limits.ErrBudget)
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
	agreed, valueless, usual, reserve := 0, 0, 0, ex.budget/3 // for the degenerate points
	for round := 0; ex.budget > reserve && (round < generalPoints || agreed < 2 && round < maxGeneralPoints+valueless); round++ {
		before := ex.budget
		switch try(plan{round: round}, ex.budget/(2+min(agreed, 2)), precisions) {
		case different:
			return at, r
		case same:
			agreed, usual = agreed+1, max(usual, before-ex.budget)
		}
		if errors.Is(r.err, ball.ErrDomain) {
			valueless = min(valueless+1, maxValueless)
		}
	}
	t.agreed += agreed
	floor := max(0, ex.budget-reserve)
	var plans, costly []plan
	ex.within(reserve/3, func() { plans = s.degenerate() })
	// A point at which a series diverges takes all that it is given. So each first gets about what one in general position took.
	for _, work := range []int{min(reserve/3, max(3*usual, reserve/64)), reserve / 3} {
		for _, p := range plans {
			if ex.budget <= floor || try(p, work, precisions[:2]) == different {
				return at, r
			}
			if errors.Is(r.err, limits.ErrBudget) && work < reserve/3 {
				costly = append(costly, p)
				delete(seen, at.String())
			}
		}
		plans, costly = costly, nil
	}
	return at, r
}

// at returns the sides to compare at a point. Under an infinite process, symbols with one value
// get one name, so that terms such as xᵏ − yᵏ are seen to cancel however far they grow.
func (c claim) at(p point) comparison {
	names := map[string]node{}
	for i, d := range p {
		if first := slices.IndexFunc(p, func(other exprtree.Definition) bool { return other.Value.Same(d.Value) }); first < i {
			names[d.Name] = exprtree.Sym(p[first].Name)
		}
	}
	if len(names) == 0 || !exprtree.Minus(c.left, c.right).Has(exprtree.Infinity) {
		return comparison{a: c.left, b: c.right}
	}
	return comparison{a: c.left.Subst(names), b: c.right.Subst(names)}
}

// precision returns the one at which an error in a term with a long number would show, or 0 if float64 will do.
func (c claim) precision() int {
	longest := 0
	for e := range exprtree.Minus(c.left, c.right).All() {
		if q, ok := e.Rat(); ok {
			longest = max(longest, q.Bits())
		}
	}
	return bitsFor(longest)
}

// precisionAt is like precision, for what a point brings: a large constant may hide a small term, and so may a long sum.
func (s *sampler) precisionAt(at point, x ball.Value) (precision int) {
	const long = 16
	if len(at) == 0 {
		return bitsFor(s.ev.Upper(x.Value).Log2())
	}
	for _, d := range at {
		q, _ := d.Value.Rat()
		if n, _ := q.Int(); n > long && s.isInteger(d.Name) {
			precision = max(precision, bitsFor(n))
		}
	}
	return precision
}

// bitsFor returns the precision for a number of so many bits, or 0 if float64 will do.
func bitsFor(longest int) int {
	const fewBits, maxBits = 16, 2048
	if longest <= fewBits {
		return 0
	}
	return min(64+4*longest, maxBits)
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
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div, exprtree.Cases:
		for _, arg := range e.Args() {
			if name, ok = timeOf(arg); ok {
				break
			}
		}
	}
	return name, ok
}
