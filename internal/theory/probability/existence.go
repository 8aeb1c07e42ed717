package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/series"
)

// An expectation exists only if that of the absolute value is finite, while the prover gives a sum or an integral
// the value to which it converges, absolutely or not. The two agree where f grows like a polynomial and all
// moments exist, or where f has one sign (Tonelli). Elsewhere E|f| is put to the prover.

// A growth says how fast a formula may grow with its variables.
type growth uint8

const (
	bounded growth = iota
	polynomial
	exponential
	fast // or it has a pole, or is not known
)

func (r *reducer) growth(e node) growth {
	if !r.isRandom(e) {
		return bounded
	}
	if r.isVariable(e) {
		if l, ok := r.law(variable{node: e}); r.events[e.Name()] || ok && l.isFinite() && !slices.ContainsFunc(l.values, r.isRandom) {
			return bounded
		}
		return polynomial
	}
	of := func(args ...node) growth { return slices.Max(mapped(args, r.growth)) }
	switch e.Op() {
	case exprtree.Sin, exprtree.Cos, exprtree.Atan, exprtree.Tanh, exprtree.Erf, exprtree.Heaviside:
		if !e.Has(exprtree.Imaginary) {
			return bounded
		}
	case exprtree.Less, exprtree.LessEq, exprtree.Equal, exprtree.NotEqual, exprtree.And:
		return bounded
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Abs, exprtree.Min, exprtree.Max, exprtree.Sqrt, exprtree.Cases:
		return of(e.Args()...)
	case exprtree.Div:
		if !r.isRandom(e.Arg(1)) {
			return of(e.Arg(0))
		} else if r.isShare(e) {
			return bounded
		}
	case exprtree.Pow:
		if p, ok := e.Arg(1).Rat(); ok && p.Sign() >= 0 {
			return of(e.Arg(0))
		}
		if !r.isRandom(e.Arg(0)) && r.isAffine(e.Arg(1)) {
			return exponential
		}
	case exprtree.Exp:
		if of(e.Arg(0)) == bounded || isImaginary(e.Arg(0)) {
			return bounded
		}
		if r.isAffine(e.Arg(0)) {
			return exponential
		}
	case exprtree.Sum, exprtree.Product:
		if bounds := exprtree.Minus(e.Arg(1), e.Arg(2)); !isInfinite(bounds) && !r.isRandom(bounds) {
			return of(e.Arg(0))
		}
	}
	return fast
}

func (r *reducer) isAffine(e node) bool {
	return every(r.expand(e), func(t term) bool {
		return len(t.factors) == 0 || len(t.factors) == 1 && t.factors[0].power == 1 && r.isPolynomial(t)
	})
}

// isImaginary reports whether e is written as i times a real formula.
func isImaginary(e node) bool {
	if e = tidy(e); e.Op() == exprtree.Neg {
		e = e.Arg(0)
	}
	factors := slices.DeleteFunc(flattened(exprtree.Mul, []node{e}), func(f node) bool { return !f.Has(exprtree.Imaginary) })
	return len(factors) == 1 && factors[0].Op() == exprtree.Imaginary
}

// surelyExists reports whether the form of f shows that its expectation exists. Of variables without a law, that is assumed.
func (r *reducer) surelyExists(f node) bool {
	var laws []law
	for _, v := range r.variables(f) {
		for _, w := range append(r.ancestors(v), v) {
			if l, ok := r.law(w); ok {
				laws = append(laws, l)
			}
		}
	}
	hasAllMoments := func(l law) bool {
		isTame := l.tame && every(l.values, func(e node) bool { return r.growth(e) <= polynomial })
		return l.tail == "" && (isTame || !slices.ContainsFunc(l.values, r.isRandom))
	}
	switch r.growth(f) {
	case bounded:
		return true
	case polynomial:
		return every(laws, hasAllMoments)
	case exponential:
		return every(laws, func(l law) bool { return (l.light || l.isFinite()) && !slices.ContainsFunc(l.values, r.isRandom) })
	}
	return every(laws, func(l law) bool { return l.discrete && l.isFinite() })
}

// isNonnegative reports whether the form of e shows that it is real and never negative.
func (r *reducer) isNonnegative(e node) bool {
	if !r.isRandom(e) {
		return !e.Has(exprtree.Imaginary) && r.implies(atMost(num(0), e))
	}
	if r.isVariable(e) {
		l, ok := r.law(variable{node: e})
		return ok && (l.isNonnegative() || l.isFinite() && r.isNonnegative(l.formula(l.from)))
	}
	switch e.Op() {
	case exprtree.Abs:
		return true
	case exprtree.Exp, exprtree.Sqrt, exprtree.Cosh:
		return !e.Has(exprtree.Imaginary)
	case exprtree.Add, exprtree.Mul, exprtree.Div, exprtree.Min, exprtree.Factorial, exprtree.Gamma:
		return every(e.Args(), r.isNonnegative)
	case exprtree.Max:
		return slices.ContainsFunc(e.Args(), r.isNonnegative)
	case exprtree.Pow:
		n, ok := wholeNumber(e.Arg(1))
		return !e.Has(exprtree.Imaginary) && (ok && n%2 == 0 || r.isNonnegative(e.Arg(0)))
	case exprtree.Cases:
		return every(e.Args(), func(arg node) bool { return inspect.IsCondition(arg) || r.isNonnegative(arg) })
	}
	return false
}

// hasOneSign reports whether f is a constant times what is never negative.
func (r *reducer) hasOneSign(f node) bool {
	switch {
	case !r.isRandom(f):
		return true
	case f.Op() == exprtree.Mul, f.Op() == exprtree.Div, f.Op() == exprtree.Neg:
		return every(f.Args(), r.hasOneSign)
	}
	return r.isNonnegative(f)
}

// absolute returns |f|, with the bars as far inside as they go.
func (r *reducer) absolute(f node) node {
	switch {
	case r.isNonnegative(f):
		return f
	case f.Op() == exprtree.Neg:
		return r.absolute(f.Arg(0))
	case f.Op() == exprtree.Mul, f.Op() == exprtree.Div:
		return f.Map(r.absolute)
	case f.Op() == exprtree.Pow && !f.Arg(1).Has(exprtree.Imaginary):
		return f.With(r.absolute(f.Arg(0)), f.Arg(1))
	}
	return exprtree.New(exprtree.Abs, f)
}

// majorant returns a formula that is at least |f|, with fewer changes of sign for the prover to find.
func (r *reducer) majorant(f node) node {
	of := func(op exprtree.Op) node { return exprtree.New(op, mapped(f.Args(), r.majorant)...) }
	switch {
	case r.growth(f) == bounded && !f.Has(exprtree.Cases):
		return num(1) // a constant factor changes nothing
	case r.isNonnegative(f):
		return f
	case f.Op() == exprtree.Mul:
		return of(exprtree.Mul)
	case f.Op() == exprtree.Add, f.Op() == exprtree.Neg, f.Op() == exprtree.Min, f.Op() == exprtree.Max:
		return of(exprtree.Add)
	case f.Op() == exprtree.Div && !r.isRandom(f.Arg(1)):
		return r.majorant(f.Arg(0))
	case f.Op() == exprtree.Pow && !r.isRandom(f.Arg(0)) && !f.Arg(1).Has(exprtree.Imaginary):
		return f.With(exprtree.New(exprtree.Abs, f.Arg(0)), f.Arg(1))
	case f.Op() == exprtree.Log && r.isNonnegative(f.Arg(0)): // |log u| ≤ 8(u^(1/8) + u^(−1/8))
		root := func(sign int) node { return exprtree.New(exprtree.Pow, f.Arg(0), div(num(sign), num(8))) }
		return add(root(1), root(-1))
	}
	return exprtree.New(exprtree.Abs, f)
}

// A nonexistent reports an expectation that has no value.
type nonexistent struct{ of node }

func (n nonexistent) Error() string {
	return "the expectation of " + n.of.String() + " does not exist, since that of its absolute value is infinite"
}

func (nonexistent) Is(target error) bool { return target == series.ErrUndefined }

// isPole reports whether f is 1/(X + c), for an X whose density is positive on the whole line.
func (r *reducer) isPole(f node) bool {
	if f.Op() != exprtree.Div || !f.Arg(0).Is(1) || f.Has(exprtree.Imaginary) {
		return false
	}
	varying := slices.DeleteFunc(flattened(exprtree.Add, f.Args()[1:]), func(e node) bool { return !r.isRandom(e) })
	if len(varying) != 1 || !r.isVariable(varying[0]) {
		return false
	}
	l, ok := r.law(variable{node: varying[0]})
	return ok && l.from == "-inf" && l.to == "inf"
}

// refuseHeavyTail reports the fault if one term of f grows exponentially into a heavy tail, and the others have expectations.
func (r *reducer) refuseHeavyTail(f node, order []variable) {
	l, _ := r.law(order[0])
	if len(order) > 1 || len(r.binders) > 0 || r.split || l.tail == "" && l.heavy == "" || r.growth(f) != exponential {
		return
	}
	terms := slices.DeleteFunc(r.expand(f), func(t term) bool { return r.surelyExists(t.tree()) })
	if len(terms) != 1 || len(terms[0].sums) > 0 || !isNumber(terms[0].coefficient) {
		return
	}
	_, rate, base, ok := expander{r, r.isRandom}.exponents(terms[0].factors, order[0].node)
	if !ok || l.heavy != "" && len(r.requireValid(l, order[0])) == 0 && !r.implies(l.read(l.heavy, parser.ParseCondition, nil)) {
		return
	}
	if !base.Is(1) {
		rate = add(rate, exprtree.New(exprtree.Log, base))
	}
	if !rate.Has(exprtree.Imaginary) && (r.implies(less(num(0), rate)) || l.from == "-inf" && r.implies(less(rate, num(0)))) {
		must(nonexistent{f})
	}
}

// requireAbsolute shows that the sum or integral of f converges absolutely wherever it converges, or assumes the conditions under which it does.
func (r *reducer) requireAbsolute(f node, order []variable) {
	if r.surelyExists(f) || r.hasOneSign(f) {
		return
	}
	if r.isPole(f) && len(r.binders) == 0 {
		must(nonexistent{f})
	}
	if slices.ContainsFunc(slices.Collect(f.All()), func(e node) bool { return inspect.IsUnknown(e) && !r.isVariable(e) && r.isRandom(e) }) {
		r.assume(sorts.ExpectationsExist)
		r.loose = true
		return
	}
	for i, bound := range []node{r.absolute(f), r.majorant(f)} {
		size := r.nested(bound, order)
		d := r.valuesOf(r.variables(size))
		if len(r.binders) > 0 {
			d = r.here()
		}
		found, err := r.prover(d).Compare(r.ctx, mul(num(0), size), num(0))
		must(fatal(err))
		if found.Outcome == series.Divergent && i == 0 && len(r.binders) == 0 {
			must(nonexistent{f})
		}
		if found.Outcome == series.Equal && r.assumeAll(proof.StatementOf(found).Added) {
			return
		}
	}
	giveUp("the expectation of %v is not shown to exist", r.restored(f))
}

// assumeAll assumes some conditions, if each is a relation between free symbols.
func (r *reducer) assumeAll(conditions []sorts.Hypothesis) bool {
	var relations []node
	for len(conditions) > 0 {
		h := conditions[0]
		conditions = conditions[1:]
		switch h := h.(type) {
		case sorts.Conjunction:
			conditions = slices.Concat(h, conditions)
		case sorts.Relation:
			if relations = append(relations, h.Condition); r.isBound(h.Condition) || r.isRandom(h.Condition) {
				return false
			}
		default:
			return false
		}
	}
	for _, c := range relations {
		r.require(c)
	}
	return true
}
