package ball

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/inspect"
)

// compare returns the sign of b − a, if the balls decide it.
func (ev *Evaluator) compare(a, b place) (sign int, decided bool) {
	if a.infinite != 0 || b.infinite != 0 {
		return cmp.Compare(b.infinite, a.infinite), true
	}
	return ev.Branch(ev.Sub(b.at, a.at))
}

// order is compare where the evaluation cannot go on without it.
func (ev *Evaluator) order(a, b place) int {
	sign, decided := ev.compare(a, b)
	if !decided {
		arith.Fail(arith.ErrWide)
	}
	return sign
}

// decide returns the truth of a condition, if the balls decide it.
func (ev *Evaluator) decide(n *node) (holds, decided bool) {
	if n.op == exprtree.And {
		decided = true
		for _, part := range n.args {
			holds, known := ev.decide(part)
			if known && !holds {
				return false, true
			}
			decided = decided && known
		}
		return true, decided
	}
	if !inspect.IsRelation(n.source) {
		arith.Fail(ErrNoRule)
	}
	a, b := ev.place(n.args[0]), ev.place(n.args[1])
	if gap := ev.Sub(b.at, a.at); !gap.IsReal() && !inspect.IsInequality(n.source) {
		return n.op == exprtree.NotEqual, gap.ExcludesZero()
	}
	sign, decided := ev.compare(a, b)
	if sign == 0 {
		return n.op == exprtree.LessEq || n.op == exprtree.Equal, decided
	}
	return n.op == exprtree.NotEqual || sign > 0 && n.op != exprtree.Equal, decided
}

const errNoCase arith.Undefined = "none of its cases applies"

// choosesBy reports whether a condition of some cases depends on the variable of a binder.
func choosesBy(cases, binder *node) bool {
	return slices.ContainsFunc(cases.args, func(arg *node) bool { return inspect.IsCondition(arg.source) && arg.varies(binder) })
}

// chosen returns the formula of the first case that applies.
func (ev *Evaluator) chosen(args []*node) *node {
	for ; len(args) > 1; args = args[2:] {
		if holds, decided := ev.decide(args[0]); !decided {
			arith.Fail(arith.ErrWide)
		} else if holds {
			return args[1]
		}
	}
	if len(args) == 0 {
		arith.Fail(errNoCase)
	}
	return args[0]
}

// cases returns the value of the first case that applies.
func (ev *Evaluator) cases(args []*node) arith.Value {
	switch len(args) {
	case 0:
		arith.Fail(errNoCase)
	case 1:
		return ev.eval(args[0])
	}
	holds, decided := ev.decide(args[0])
	switch {
	case !decided:
		return ev.eitherCase(args)
	case holds:
		return ev.eval(args[1])
	}
	return ev.cases(args[2:])
}

// eitherCase encloses both the first case and the rest, on a panel of an integral.
func (ev *Evaluator) eitherCase(args []*node) (x arith.Value) {
	if !ev.AlmostEverywhere || ev.attempt(func() { x = ev.Hull(ev.eval(args[1]), ev.cases(args[2:])) }) != nil {
		arith.Fail(arith.ErrWide)
	}
	return x
}
