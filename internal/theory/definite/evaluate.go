package definite

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/definite/algebra"
)

// An evaluation works out the integrals and transforms of a formula on one domain.
type evaluation struct {
	base    *algebra.Scope
	taken   []string // the names in use
	bound   []*expr  // the symbols that the evaluation has made
	nesting int      // of parameters that a rule has brought in

	claimed *claimedPrimitive

	steps []proof.Step
	rules []proof.Rule

	keepsSeries, metSeries bool // whether a hypergeometric function without a simpler form may be a result, and whether one came up

	mayBeComplex bool // an integrand may have a root or a logarithm of a negative number

	wanted  []*expr // values whose being positive would have made something converge
	unknown []*expr // values whose sign a rule needed
}

// fresh returns a symbol that is in use nowhere.
func (ev *evaluation) fresh(want string) *expr {
	name := want
	for n := 1; slices.Contains(ev.taken, name) || ev.base.Domain.SortOf(name) != sorts.Real; n++ {
		name = want + "_" + strconv.Itoa(n)
	}
	ev.taken, ev.bound = append(ev.taken, name), append(ev.bound, algebra.Sym(name))
	return algebra.Sym(name)
}

func (ev *evaluation) record(scope *algebra.Scope, rule proof.Rule, left, right node) {
	ev.steps, ev.rules = append(ev.steps, proof.Step{Left: left, Right: right, Rule: rule, Assumptions: scope.Domain.Hypotheses()}), append(ev.rules, rule)
}

// attempt runs a rule, and forgets its steps if it gives up.
func (ev *evaluation) attempt(rule func() *expr) (value *expr, ok bool) {
	steps, rules := len(ev.steps), len(ev.rules)
	if ok = algebra.Try(func() { value = rule() }); !ok {
		ev.steps, ev.rules = ev.steps[:steps], ev.rules[:rules]
	}
	return value, ok
}

// first returns the value by the first rule that does not give up.
func (ev *evaluation) first(rules ...func() *expr) *expr {
	for _, rule := range rules {
		if value, ok := ev.attempt(rule); ok {
			return value
		}
	}
	algebra.GiveUp()
	return nil
}

// note adds a value to a list, if a claim could assume something of it.
func (ev *evaluation) note(list *[]*expr, e *expr) {
	if !e.IsConstant() && !slices.ContainsFunc(ev.bound, e.Has) && !slices.ContainsFunc(*list, e.Same) {
		*list = append(*list, e)
	}
}

// needs returns the test of a condition of convergence, e > 0. One that is neither shown nor ruled out is noted as wanted.
func (ev *evaluation) needs(scope *algebra.Scope) func(e *expr) bool {
	return func(e *expr) bool {
		e = algebra.Expand(e)
		sign := scope.Sign(e)
		if sign == 0 && scope.IsReal(e) {
			ev.note(&ev.wanted, e)
		}
		return sign > 0
	}
}

// quietly runs a test without wanting anything.
func (ev *evaluation) quietly(test func() bool) bool {
	defer func(wanted []*expr) { ev.wanted = wanted }(ev.wanted)
	return test()
}

// sign returns that of a value on which a formula depends. One that is not known is noted, so that its cases can be taken apart.
func (ev *evaluation) sign(scope *algebra.Scope, e *expr) int {
	sign := scope.Sign(e)
	if sign == 0 && scope.IsReal(e) {
		for _, f := range algebra.Factor(e).Factors() {
			if base, _ := f.AsPower(); scope.Sign(base) == 0 && scope.IsReal(base) {
				ev.note(&ev.unknown, base)
			}
		}
	}
	return sign
}

func (ev *evaluation) integrationIn(scope *algebra.Scope, x *expr) *integration {
	return &integration{evaluation: ev, scope: scope, x: x, solved: map[string]*solution{}}
}

// value returns a formula without its integrals and transforms.
func (ev *evaluation) value(scope *algebra.Scope, e node) *expr {
	return algebra.FromTree(e, func(e node) *expr {
		switch e.Op() {
		case exprtree.Integral:
			return ev.integrate(scope, e, ev.end(scope, e.Arg(1)), ev.end(scope, e.Arg(2)), func(*expr) *expr { return num(1) })
		case exprtree.Laplace:
			s := ev.value(scope, e.Arg(1))
			if t, ok := runningIntegral(e.Arg(0)); ok && t == e.Name() && ev.needs(scope)(scope.Re(s)) { // integration is division by s
				value := div(ev.value(scope, exprtree.Named(exprtree.Laplace, e.Arg(0).Name(), e.Arg(0).Arg(0), e.Arg(1))), s)
				ev.record(scope, proof.Convolution, e, value.Tree())
				return value
			}
			value := ev.integrate(scope, e, num(0), algebra.Infinity, func(t *expr) *expr { return algebra.Exp(neg(mul(s, t))) })
			ev.record(scope, proof.Transform, e, value.Tree())
			return value
		case exprtree.InverseLaplace:
			return ev.inverse(scope, e)
		case exprtree.Diff:
			order, ok := ev.value(scope, e.Arg(1)).Int()
			const highest = 8
			require(ok && order >= 0 && order <= highest && e.Arg(2).Op() == exprtree.Symbol && e.Arg(2).Name() == e.Name())
			x, f := algebra.Sym(e.Name()), scope.Refine(ev.value(scope, e.Arg(0)))
			require(isSmooth(scope, f, x))
			for range order {
				f = algebra.Diff(f, x)
			}
			return f
		}
		return nil
	})
}

func (ev *evaluation) end(scope *algebra.Scope, e node) *expr {
	switch {
	case e.Op() == exprtree.Infinity:
		return algebra.Infinity
	case e.Op() == exprtree.Neg:
		return neg(ev.end(scope, e.Arg(0)))
	}
	end := algebra.Expand(scope.Refine(ev.value(scope, e)))
	require(scope.IsReal(end))
	return end
}

// integrate returns the integral of a binder's body times a weight, between ends in either order.
func (ev *evaluation) integrate(scope *algebra.Scope, binder node, a, b *expr, weight func(x *expr) *expr) *expr {
	var direction int
	switch {
	case a.IsInfinite() || b.IsInfinite():
		require(!a.Same(b))
		if direction = -signOfInfinity(a); b.IsInfinite() {
			direction = signOfInfinity(b)
		}
	case a.Same(b):
		return num(0)
	default:
		direction = ev.sign(scope, algebra.Expand(sub(b, a)))
	}
	if require(direction != 0); direction < 0 {
		a, b = b, a
	}
	x := ev.fresh(binder.Name())
	in := scope.Between(x, a, b)
	body := binder.Arg(0).Subst(map[string]node{binder.Name(): x.Tree()})
	ev.examine(in, body, x, pointBetween(a, b))
	f := ev.value(in, body).Rewrite(atSpecialValue)
	return mul(num(direction), ev.solve(scope, x, mul(f, weight(x)), a, b))
}

// solve returns an integral's value, with hypergeometric functions only if it finds none without.
func (ev *evaluation) solve(scope *algebra.Scope, x, f, a, b *expr) *expr {
	with := func(keepsSeries bool) func() *expr {
		return func() *expr {
			require(!keepsSeries || ev.metSeries)
			ev.keepsSeries, ev.metSeries = keepsSeries, false
			return ev.integrationIn(scope, x).over(f, a, b).value()
		}
	}
	value := ev.first(with(false), with(true))
	requireIsolatedPoles(scope, value)
	return value
}
