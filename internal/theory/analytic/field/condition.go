package field

import (
	"maps"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
)

func (f *field) some(s set, test func(*generator) bool) bool {
	for i, g := range f.generators {
		if s.has(i) && test(g) {
			return true
		}
	}
	return false
}

func (f *field) symbolsOf(v value) (symbols set) {
	f.some(v.generators(), func(g *generator) bool { symbols |= g.symbols; return false })
	return symbols
}

func (f *field) isConstant(v value) bool { return f.symbolsOf(v) == 0 }

func (f *field) isDiscrete(v value) bool {
	return f.some(v.generators(), func(g *generator) bool { return g.isDiscrete })
}

// isContinuous reports whether a value depends on a symbol that is no integer.
func (f *field) isContinuous(v value) bool {
	return f.some(f.symbolsOf(v), func(g *generator) bool { return !g.isInteger })
}

func (f *field) isIntegerMonomial(m monomial) bool {
	for i, k := range m {
		if k < 0 || k > 0 && !f.generators[i].isInteger {
			return false
		}
	}
	return true
}

func (f *field) isInteger(v value) bool {
	return len(v.den) == 0 && !slices.ContainsFunc(v.num, func(t term) bool { return !t.coef.IsInt() || !f.isIntegerMonomial(t.monomial) })
}

// moves reports whether a value is constant on no open set of the continuous symbols, whatever the integers are.
// That is so if it has a term in those symbols and their exponentials that no term with an integer can cancel.
func (f *field) moves(v value) bool {
	var moving set
	used := v.generators()
	for i, g := range f.generators {
		switch {
		case !used.has(i) || g.kind == step || !f.isContinuous(generatorValue(i)):
		case g.isDiscrete, g.kind != symbol && (g.kind != exponential || !f.isPolynomial(g.args[0])):
			return false
		default:
			moving |= 1 << i
		}
	}
	if len(v.den) > 0 {
		return f.isPolynomialRatio(v) && len(f.cancelled(v).den) > 0
	}
	part := func(t term) (m monomial) {
		for i := range m {
			if moving.has(i) {
				m[i] = t.monomial[i]
			}
		}
		return m
	}
	return slices.ContainsFunc(v.num, func(t term) bool {
		if part(t) == (monomial{}) {
			return false
		}
		var coef polynomial
		for _, other := range v.num {
			if m := part(other); m == part(t) {
				coef = append(coef, term{other.coef, other.times(&m, -1)})
			}
		}
		return f.excludesZero(value{num: coef})
	})
}

func (f *field) isPolynomial(v value) bool {
	return len(v.den) == 0 && !f.some(v.generators(), func(g *generator) bool { return g.kind != symbol })
}

func (f *field) isPolynomialRatio(v value) bool {
	return !f.isDiscrete(v) && !f.some(v.generators(), func(g *generator) bool { return g.kind != symbol }) && !f.isConstant(v)
}

// isRegular reports whether a polynomial is 0 on no branch of its roots. √(z²) − z is not.
func (f *field) isRegular(p polynomial) bool {
	if len(p) == 0 {
		return false
	}
	_, rest := p.content()
	used := rest.generators()
	for i, g := range slices.Backward(f.generators) {
		if used.has(i) && g.degree > 0 && g.symbols != 0 {
			return g.degree == 2 && f.isRegular(f.times(rest, rest.mirrored(i))) || g.degree > 2 && f.hasLoneTerm(rest)
		}
	}
	return !f.isConstant(value{num: rest}) || f.excludesZero(value{num: rest})
}

// hasLoneTerm reports whether some term differs from all others in a generator that is neither a constant nor a
// root of unity. No other can cancel it then, unless a radicand is a power: so each must be linear in some symbol, or a binomial.
func (f *field) hasLoneTerm(p polynomial) bool {
	counts, used := map[monomial]int{}, p.generators()
	for _, t := range p {
		for i, g := range f.generators {
			if g.symbols == 0 || g.degree > 0 && g.power.isCyclotomic() {
				t.monomial[i] = 0
			} else if used.has(i) && g.degree > 0 && !f.isNoPower(g.power) {
				return false
			}
		}
		counts[t.monomial]++
	}
	return slices.Contains(slices.Collect(maps.Values(counts)), 1)
}

func (f *field) isNoPower(p polynomial) bool {
	for i := range f.generators {
		if f.generators[i].kind == symbol && f.generators[i].symbols != 0 && p.generators().has(i) && !slices.ContainsFunc(p, func(t term) bool { return t.monomial[i] > 1 }) {
			return true
		}
	}
	return len(p) == 2 && f.isPolynomial(value{num: p})
}

// isNonzero reports whether a value is 0 on a thin set of the continuous symbols at most, whatever the integers are.
func (f *field) isNonzero(v value) bool {
	if v.isZero() {
		return false
	} else if f.growsWithIndex(v) && f.isPositive(v, false) {
		return true
	}
	differs := func(v value) bool { return f.implies("re(u)^2 + im(u)^2 > 0", v) }
	common, rest := v.num.content()
	for i, g := range f.generators {
		isUnit := g.kind == exponential && (g.degree == 0 && !f.some(g.args[0].generators(), isLogarithm) || g.degree > 0 && len(g.power) == 1 && g.power.isCyclotomic())
		switch factor := generatorValue(i); {
		case common[i] <= 0 || isUnit:
		case g.isDiscrete && !differs(factor), g.symbols == 0 && !f.excludesZero(factor):
			return false
		}
	}
	other := value{num: rest}
	isSigned := !f.some(f.symbolsOf(other), func(g *generator) bool { return g.isInteger }) // a step only chooses a branch
	if !f.isDiscrete(other) || isSigned && !f.some(rest.generators(), func(g *generator) bool { return g.isDiscrete && g.degree == 0 }) {
		return f.isRegular(rest)
	}
	return f.moves(other) || differs(other)
}

func isLogarithm(g *generator) bool { return g.kind == logarithm }

// checked returns a divisor, unless it is a rule's own and may be 0.
func (f *field) checked(divisor value) value {
	if f.inRule && !f.isNonzero(divisor) {
		giveUp()
	}
	return divisor
}

// implies reports whether the domain is known to imply a relation on the value u.
func (f *field) implies(relation function.Formula, u value) (holds bool) {
	if f.mayAsk = true; !f.asks {
		return false
	}
	f.try(func() {
		question := relation.With("u", f.tree(u))
		answer, isKnown := f.answers[question.String()]
		if !isKnown {
			answer = f.Implies(question)
			f.answers[question.String()] = answer
		}
		holds = answer
	})
	return holds
}

// enclose returns an enclosure of a formula in a constant u.
func (f *field) enclose(formula function.Formula, u value) (ev *ball.Evaluator, x arith.Value, ok bool) {
	const bits = 96
	ev = ball.NewEvaluator(f.Meter, ball.Options{Precision: bits})
	ev.Principal = true
	found, err := ev.Value(formula.With("u", f.tree(u)))
	f.spend(1)
	return ev, found.Value, err == nil
}

// excludesZero reports whether a value is a constant other than 0.
func (f *field) excludesZero(v value) bool {
	if v.num.isCyclotomic() || !f.isConstant(v) {
		return !v.isZero() && f.isConstant(v)
	}
	_, x, ok := f.enclose("u", v)
	return ok && x.ExcludesZero()
}

// sign returns that of the real part of a constant, or 0 if its enclosure does not show it.
func (f *field) sign(v value) int {
	if q, ok := v.rat(); ok {
		return q.Sign()
	}
	if _, x, ok := f.enclose("re(u)", v); ok && x.ExcludesZero() {
		sign, _ := x.Sign()
		return sign
	}
	return 0
}

// isPositive reports whether a real value is known to be above 0, or at least 0 if that will do.
func (f *field) isPositive(v value, orZero bool) bool {
	switch {
	case v.isZero():
		return orZero
	case f.isConstant(v):
		return f.sign(v) > 0
	case f.growsWithIndex(v):
		_, least := v.offset()
		return least.Sign() > 0 || orZero
	case orZero:
		return f.implies("re(u) >= 0", v)
	}
	return f.implies("re(u) > 0", v)
}

// growsWithIndex reports whether a value is a polynomial with positive coefficients in an index that starts at 0.
func (f *field) growsWithIndex(v value) bool {
	return f.isPolynomial(v) && !f.some(v.generators(), func(g *generator) bool { return !g.isWhole }) &&
		!slices.ContainsFunc(v.num, func(t term) bool { return t.coef.Sign() < 0 || !f.isIntegerMonomial(t.monomial) })
}

// decide returns the truth of a condition, if that is the same throughout the domain, or else off a thin set if that will do.
func (f *field) decide(condition node, env environment, offThinSet bool) (holds, known bool) {
	if condition.Op() == exprtree.And {
		known = true
		for _, part := range condition.Args() {
			holds, isKnown := f.decide(part, env, offThinSet)
			if isKnown && !holds {
				return false, true
			}
			known = known && isKnown
		}
		return known, known
	}
	var gap value
	if !inspect.IsRelation(condition) || !f.try(func() { gap = f.cancelled(f.sub(f.eval(condition.Arg(1), env), f.eval(condition.Arg(0), env))) }) {
		return false, false
	}
	if inspect.IsInequality(condition) {
		isWeak := condition.Op() == exprtree.LessEq
		holds = f.isPositive(gap, isWeak)
		return holds, holds || f.isPositive(gap.neg(), !isWeak)
	}
	differs := f.excludesZero(gap) || offThinSet && f.moves(gap) || f.isInteger(gap) && !gap.isZero() && f.implies("u^2 > 0", gap)
	return gap.isZero() == (condition.Op() == exprtree.Equal), gap.isZero() || differs
}

// holds reports whether a rule's condition does, off a thin set.
func (f *field) holds(condition function.Formula, env environment) bool {
	f.spend(len(condition))
	parts := []node{condition.With("")}
	if parts[0].Op() == exprtree.And {
		parts = parts[0].Args()
	}
	return !slices.ContainsFunc(parts, func(part node) bool { holds, known := f.decide(part, env, true); return !holds || !known })
}

// avoidsPoles reports whether a function has a value at its arguments, off a thin set.
func (f *field) avoidsPoles(fn *function.Function, args []value) bool {
	return !slices.ContainsFunc(fn.Poles, func(pole function.Formula) bool {
		f.spend(len(pole))
		holds, known := f.decide(pole.With(""), build.Named(fn.Params, args), true)
		return holds || !known
	})
}
