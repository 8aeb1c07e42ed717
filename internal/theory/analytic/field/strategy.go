package field

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// proves reports whether the claim follows by cancellation, at once or after induction or a comparison of power series.
func (f *field) proves() bool {
	for _, method := range []func() bool{
		func() bool { return f.vanishes(exprtree.Minus(f.Left, f.Right)) },
		func() bool { return f.byInduction(f.Left, f.Right) },
		func() bool { return f.byInduction(f.Right, f.Left) },
		f.byPowerSeries,
	} {
		var isProved bool
		if f.steps = nil; f.try(func() { isProved = method() }) && isProved {
			return true
		}
	}
	return false
}

// byInduction proves that a sum up to n, or a derivative of order n, is a formula in n. That formula must have a value for each n.
func (f *field) byInduction(operator, formula node) bool {
	if operator.Op() != exprtree.Sum && operator.Op() != exprtree.Diff {
		return false
	}
	count := operator.Arg(map[exprtree.Op]int{exprtree.Sum: 2, exprtree.Diff: 1}[operator.Op()])
	names := exprtree.Free(count)
	if len(names) != 1 || slices.ContainsFunc(operator.Args(), func(arg node) bool { return arg != count && arg.Uses(names[0]) }) {
		return false
	}
	least, ok := f.leastValue(names[0])
	if !ok || formula.Has(exprtree.Cases) || operator.Has(exprtree.Cases) {
		return false
	}
	n := f.eval(exprtree.Sym(names[0]), nil)
	first, next := environment{names[0]: number(least)}, environment{names[0]: f.add(n, integer(1))}
	if !f.equal(f.eval(count, next), f.add(f.eval(count, nil), integer(1))) || !f.within(exprtree.Minus(operator, formula), first, true).isZero() {
		return false
	}
	now, following := f.within(formula, nil, true), exprtree.New(exprtree.Add, exprtree.Sym(names[0]), exprtree.Int(1))
	var from node
	if operator.Op() == exprtree.Diff {
		x := f.variableOf(operator, nil)
		now = f.derive(now, x)
		from = exprtree.Named(exprtree.Diff, operator.Arg(2).Name(), formula, exprtree.Int(1), operator.Arg(2))
		ok = operator.Arg(2).Op() == exprtree.Symbol
	} else {
		now = f.add(now, f.within(operator.Arg(0), environment{operator.Name(): f.eval(count, next)}, true))
		from = exprtree.New(exprtree.Add, formula, operator.Arg(0).Subst(map[string]node{operator.Name(): exprtree.New(exprtree.Add, count, exprtree.Int(1))}))
		terms, isCounted := f.sub(f.eval(count, first), f.eval(operator.Arg(1), nil)).int()
		ok = isCounted && terms >= -1
	}
	ok = ok && f.equal(now, f.within(formula, next, true))
	f.record(proof.Recurrence, from, formula.Subst(map[string]node{names[0]: following}))
	f.record(proof.Induction, operator, formula)
	return ok
}

// leastValue returns that of an integer, if the domain says nothing else about it.
func (f *field) leastValue(name string) (least poly.Rat, ok bool) {
	conditions := slices.DeleteFunc(f.Domain.Relations(), func(c node) bool { return !c.Uses(name) })
	if len(conditions) != 1 || f.Domain.SortOf(name) != sorts.Integer || conditions[0].Op() != exprtree.LessEq || conditions[0].Arg(1).Op() != exprtree.Symbol {
		return least, false
	}
	least, ok = conditions[0].Arg(0).Rat()
	return least, ok && least.IsInt()
}

// byPowerSeries proves a claim that is linear in one series and one function, if the terms of the series are those of the function at 0.
// The function's series then converges wherever the claim's does, and so to the function.
func (f *field) byPowerSeries() bool {
	whole := exprtree.Minus(f.Left, f.Right)
	parts := closedParts(whole)
	i := slices.IndexFunc(parts, func(e node) bool { return e.Op() == exprtree.Sum && e.Arg(2).Op() == exprtree.Infinity })
	matches := func(whole, e node) (isProved bool) {
		f.steps = nil
		f.try(func() { isProved = f.matchSeries(whole, parts[i], e) })
		return isProved
	}
	return i >= 0 && slices.ContainsFunc(parts, func(e node) bool {
		fn, ok := function.Of(e)
		if !ok || fn.NearZero.Term == "" {
			return false
		} else if matches(whole, e) {
			return true
		}
		// The series of ψ(1 + z) is that of ψ(z), after a step of its recurrence.
		j := slices.IndexFunc(fn.Recurrences, func(r function.Recurrence) bool { return r.In == "z" && len(r.Terms) == 2 })
		if j < 0 {
			return false
		}
		stepped := instance(solvedRecurrence(call{fn, make([]value, fn.Arity)}, fn.Recurrences[j], 1), e.Args())
		lower := closedParts(stepped)[slices.IndexFunc(closedParts(stepped), func(part node) bool { return function.Is(part, fn.Name) })]
		return f.moves(f.eval(e.Arg(fn.Main()), nil)) && matches(replaced(whole, e, stepped), lower)
	})
}

func (f *field) matchSeries(whole, series, applied node) bool {
	fn, _ := function.Of(applied)
	args := f.evalAll(applied.Args(), nil)
	env := environment(build.Named(fn.Params, args))
	if fn.NearZero.When != "" && !f.holds(fn.NearZero.When, env) || !f.avoidsLowerPoles(call{fn, args}) {
		return false
	}
	s, g := f.fresh("series", sorts.Complex), f.fresh("function", sorts.Complex)
	linear := f.eval(replaced(replaced(whole, series, f.generators[s].tree), applied, f.generators[g].tree), nil)
	b, c := f.derive(linear, s), f.derive(linear, g)
	rest := f.cancelled(f.sub(linear, f.add(f.mul(b, generatorValue(s)), f.mul(c, generatorValue(g)))))
	if (f.symbolsOf(b)|f.symbolsOf(c)|f.symbolsOf(rest))&(1<<s|1<<g) != 0 || !f.isNonzero(b) || !f.isNonzero(c) {
		return false
	}
	if fn.NearZero.Lead != "" {
		rest = f.add(rest, f.mul(c, f.within(fn.NearZero.Lead.With(""), env, true)))
	}
	first := f.eval(series.Arg(1), nil)
	if !f.isInteger(first) {
		return false
	}
	given := func(k value) value {
		return f.mul(b, f.eval(series.Arg(0), environment{series.Name(): f.add(first, k)}))
	}
	known := func(k value) value { return f.mul(c, f.eval(fn.NearZero.Term.With(""), env.with("k", k))) }
	k := generatorValue(f.fresh("index", sorts.Integer))
	const mostShift = 2
	for _, order := range [][2]func(value) value{{given, known}, {known, given}} {
		head := rest
		for shift := range mostShift + 1 {
			f.inSum = true
			agree := f.add(order[0](f.add(k, integer(shift))), order[1](k)).isZero()
			if f.inSum = false; agree {
				index := exprtree.Fresh("k", whole)
				expansion := exprtree.Named(exprtree.Sum, index, fn.TermAt(fn.NearZero, exprtree.Sym(index), applied.Args()...), exprtree.Int(0), series.Arg(2))
				if fn.NearZero.Lead != "" {
					expansion = exprtree.New(exprtree.Add, fn.At(fn.NearZero.Lead, applied.Args()...), expansion)
				}
				f.record(proof.PowerSeries, applied, expansion)
				f.residual = f.tree(head)
				return head.isZero()
			}
			head = f.add(head, order[0](integer(shift)))
		}
	}
	return false
}

// replaced returns a formula with another in place of one of its nodes.
func replaced(e, old, by node) node {
	if e == old {
		return by
	}
	return e.Map(func(arg node) node { return replaced(arg, old, by) })
}
