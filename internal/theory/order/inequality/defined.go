package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
)

// An inspection shows that a formula has a value throughout a scope, from the inside out.
type inspection struct {
	*scope
	smoothIn  string // a symbol in which it must also be analytic, if there is one
	mayAssume bool   // a condition without which it has no value narrows the scope, if it cannot be shown
	assumed   []sorts.Hypothesis
	failed    node // the part that is not shown to have a value
}

func (s *scope) isDefined(e node) bool { return (&inspection{scope: s}).passes(e) }

func (s *scope) isSmooth(e node, x string) bool {
	return (&inspection{scope: s, smoothIn: x}).passes(e)
}

func (in *inspection) passes(e node) bool {
	in.Spend(1)
	var ok bool
	switch {
	case e.Op() == exprtree.Cases:
		ok = !e.Uses(in.smoothIn) && in.passesCases(e.Args())
	case e.Op().Binds():
		ok = in.passesBinder(e)
	default:
		ok = !slices.ContainsFunc(e.Args(), func(arg node) bool { return !in.passes(arg) }) && in.passesNode(e)
	}
	if !ok && in.failed == nil {
		in.failed = e
	}
	return ok
}

// passesNode inspects a node whose arguments have passed.
func (in *inspection) passesNode(e node) bool {
	varies := e.Uses(in.smoothIn)
	edge := nonnegative // a root is not analytic at 0
	if varies {
		edge = positive
	}
	switch e.Op() {
	case exprtree.Number, exprtree.Symbol, exprtree.Pi, exprtree.Add, exprtree.Mul, exprtree.Neg,
		exprtree.Exp, exprtree.Sin, exprtree.Cos, exprtree.Sinh, exprtree.Cosh, exprtree.Atan, exprtree.Erf:
		return true
	case exprtree.Div:
		return in.needsNonzero(e.Arg(1))
	case exprtree.Log:
		return in.needs(fact{e.Arg(0), positive})
	case exprtree.Sqrt:
		return in.needs(fact{e.Arg(0), edge})
	case exprtree.Pow:
		return in.passesPower(e.Arg(0), e.Arg(1), varies)
	case exprtree.Abs, exprtree.Min, exprtree.Max:
		return !varies
	case exprtree.Heaviside:
		return !varies && in.needsNonzero(e.Arg(0))
	case exprtree.Factorial:
		return !varies && in.holds(fact{build.Plus(e.Arg(0), number(1)), positive})
	case exprtree.Binomial:
		return !varies && in.isWhole(e.Arg(1))
	}
	if calls(e, "asin") {
		return in.needs(fact{build.Minus(number(1), e.Arg(0)), edge}) && in.needs(fact{build.Minus(e.Arg(0), number(-1)), edge})
	}
	return !varies && (isFloor(e) || inspect.IsUnknown(e))
}

func (s *scope) isWhole(e node) bool {
	k, values := s.express(e)
	return k.isWhole(values[0])
}

// needs reports whether a condition that is necessary for a value holds, or is now assumed.
func (in *inspection) needs(f fact) bool {
	if in.holds(f) {
		return true
	}
	if in.mayAssume {
		in.scope, in.assumed = in.with(f), sorts.Include(in.assumed, sorts.Relation{Condition: f.condition()})
	}
	return in.mayAssume
}

func (in *inspection) needsNonzero(e node) bool {
	switch e.Op() {
	case exprtree.Mul:
		return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !in.needsNonzero(arg) })
	case exprtree.Neg, exprtree.Div, exprtree.Sqrt, exprtree.Abs:
		return in.needsNonzero(e.Arg(0))
	case exprtree.Pow:
		if n, ok := e.Arg(1).Rat(); ok && !n.IsZero() {
			return in.needsNonzero(e.Arg(0))
		}
	}
	return in.needs(fact{e, nonzero})
}

// passesPower follows the convention that a negative number has whole powers only, and that 0⁰ is 1.
func (in *inspection) passesPower(base, exponent node, varies bool) bool {
	n, isNumber := exponent.Rat()
	switch {
	case isNumber && n.IsInt():
		return n.Sign() >= 0 || in.needsNonzero(base)
	case isNumber && n.Sign() > 0 && !varies:
		return in.needs(fact{base, nonnegative})
	case isNumber:
		return in.needs(fact{base, positive})
	case in.holds(fact{base, positive}):
		return true
	case varies:
		return false
	case in.isWhole(exponent):
		return in.holds(fact{exponent, nonnegative}) || in.holds(fact{base, nonzero})
	}
	return in.holds(fact{base, nonnegative}) && in.holds(fact{exponent, nonnegative})
}

// passesCases inspects each value where its condition holds and the earlier ones fail.
func (in *inspection) passesCases(args []node) bool {
	switch len(args) {
	case 0:
		return in.isEmpty() != nil
	case 1:
		return in.passes(args[0])
	}
	s := in.scope
	for _, f := range factsOf(args[0]) {
		if !s.isDefined(f.value) || !(&inspection{scope: s.with(fact{f.value, f.is.Not()})}).passesCases(args[2:]) {
			return false
		}
		s = s.with(f)
	}
	return s.isDefined(args[1])
}

// passesBinder inspects a sum, a product or an integral. That an infinite one converges can only be assumed.
func (in *inspection) passesBinder(e node) bool {
	isIntegral := e.Op() == exprtree.Integral
	if !isIntegral && e.Op() != exprtree.Sum && e.Op() != exprtree.Product || !isIntegral && e.Uses(in.smoothIn) {
		return false
	}
	isProper := true
	for _, end := range e.Args()[1:] {
		if inspect.IsInfinite(end) {
			isProper = false
		} else if !in.passes(end) || !isIntegral && !in.isWhole(end) {
			return false
		}
	}
	if isProper && in.passesBody(e, nonnegative) && !(isIntegral && hasUnknown(e.Arg(0))) {
		return true
	}
	proviso, ends := sorts.SeriesConverge, nonnegative
	if isIntegral {
		proviso, ends = sorts.IntegralsConverge, positive
	}
	if !in.mayAssume || e.Op() == exprtree.Product || !in.passesBody(e, ends) {
		return false
	}
	in.assumed = sorts.Include(in.assumed, proviso)
	return true
}

// passesBody inspects a body on its range, with or without the ends. That of an integral may run backwards, and must be continuous.
func (in *inspection) passesBody(e node, ends signs) bool {
	ranges := []node{e}
	if e.Op() == exprtree.Integral && !in.ascends(e, nonnegative) {
		ranges = append(ranges, e.With(e.Arg(0), e.Arg(2), e.Arg(1)))
	}
	return !slices.ContainsFunc(ranges, func(binder node) bool {
		inside, x := in.rangeOf(binder, ends)
		body := build.At(e.Arg(0), e.Name(), exprtree.Sym(x))
		inner := inspection{scope: inside}
		if e.Op() == exprtree.Integral && e.Uses(in.smoothIn) {
			inner.smoothIn = x
		}
		return e.Op() == exprtree.Integral && !isContinuous(body, x) || !inner.passes(body)
	})
}

// isContinuous reports whether a formula is continuous in x wherever it has a value, apart from its unknown functions.
func isContinuous(e node, x string) bool {
	for n := range e.All() {
		if jumps := n.Op() == exprtree.Cases || n.Op() == exprtree.Heaviside || isFloor(n); jumps && n.Uses(x) {
			return false
		}
	}
	return true
}

// ascends reports whether the upper end of a range less the lower has the given signs.
func (s *scope) ascends(binder node, by signs) bool {
	lo, hi := binder.Arg(1), binder.Arg(2)
	if inspect.IsInfinite(lo) || inspect.IsInfinite(hi) {
		return lo.Op() != exprtree.Infinity && !(inspect.IsInfinite(hi) && hi.Op() == exprtree.Neg)
	}
	return s.holds(fact{build.Minus(hi, lo), by})
}

// rangeOf returns the scope of a binder's variable, with or without its ends, and the name that the variable has there.
func (s *scope) rangeOf(binder node, ends signs) (*scope, string) {
	x := s.fresh(binder.Name())
	var facts []fact
	for i, end := range binder.Args()[1:] {
		if !inspect.IsInfinite(end) {
			facts = append(facts, beyond(x, end, 1-2*i, ends))
		}
	}
	return s.scopeOf(s.extended(x, binder.Op() != exprtree.Integral, facts...)), x
}

// beyond returns the fact that a symbol lies above a value, or below it for a negative side.
func beyond(x string, value node, side int, by signs) fact {
	if side < 0 {
		by = by.Neg()
	}
	return fact{build.Minus(exprtree.Sym(x), value), by}
}
