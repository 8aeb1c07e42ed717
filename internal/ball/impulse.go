package ball

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// sift returns what the impulses of an integrand add to its integral: ∫ w·δ⁽ᵐ⁾(x − x₀) = (−1)ᵐ·w⁽ᵐ⁾(x₀).
// The integrand must be linear in them, and their arguments in x.
func (ev *Evaluator) sift(f integrand, lo, hi place) (total arith.Value) {
	var visit func(n *node, weight func() arith.Value)
	visit = func(n *node, weight func() arith.Value) {
		if n.has&impulses == 0 || !n.varies(f.binder) {
			return
		}
		switch n.op {
		case exprtree.Add:
			for _, term := range n.args {
				visit(term, weight)
			}
		case exprtree.Cases:
			if choosesBy(n, f.binder) {
				arith.Fail(ErrNoRule)
			}
			visit(ev.chosen(n.args), weight)
		case exprtree.Neg:
			visit(n.args[0], func() arith.Value { return weight().Neg() })
		case exprtree.Mul:
			for i, factor := range n.args {
				visit(factor, func() arith.Value { return ev.timesOthers(weight(), n.args, i) })
			}
		case exprtree.Div:
			if n.args[1].has&impulses != 0 {
				arith.Fail(ErrNoRule)
			}
			visit(n.args[0], func() arith.Value { return ev.divide(weight(), n.args[1]) })
		default:
			if strike, ok := ev.impulse(f.binder, n); ok {
				total = ev.Add(total, ev.strike(f, strike, weight, lo, hi))
			}
		}
	}
	visit(f.body, func() arith.Value { return arith.Int(1) })
	return total
}

// timesOthers multiplies by all factors but one.
func (ev *Evaluator) timesOthers(x arith.Value, factors []*node, omitted int) arith.Value {
	for i, factor := range factors {
		if i != omitted {
			x = ev.Mul(x, ev.eval(factor))
		}
	}
	return x
}

// An impulse is size·δ⁽ᵒʳᵈᵉʳ⁾(x − at).
type impulse struct {
	at, size arith.Value
	order    int
}

// impulse reads δ(ax + b), or a derivative of it or of a step. It is false if that is 0 after all.
func (ev *Evaluator) impulse(binder, n *node) (out impulse, ok bool) {
	if n.op == exprtree.Diff && n.args[2].is(binder) && !n.args[0].varies(binder) && !n.args[1].varies(binder) {
		binder, n, out.order = n, n.args[0], count(ev.eval(n.args[1]))
	}
	if n.op != exprtree.Delta && n.op != exprtree.Heaviside || !isAffine(n.args[0], binder) {
		arith.Fail(ErrNoRule)
	}
	ev.bind(binder.depth, arith.Variable(binder.depth, 1, arith.Value{}))
	line := ev.eval(n.args[0]).Real()
	b, a := line.Coefficient(binder.depth, 0), line.Coefficient(binder.depth, 1)
	if a.IsZero() {
		return out, false
	}
	out.at, out.size = ev.Quo(b.Neg(), a), ev.Quo(arith.Int(1), ev.Abs(a))
	if n.op == exprtree.Heaviside {
		out.size, out.order = ev.Mul(out.size, a), out.order-1
	}
	return out, out.order >= 0
}

func isAffine(n, binder *node) bool {
	varies := func(arg *node) bool { return arg.varies(binder) }
	first := slices.IndexFunc(n.args, varies)
	switch {
	case !varies(n) || n.is(binder):
		return true
	case n.op == exprtree.Add || n.op == exprtree.Neg:
		return !slices.ContainsFunc(n.args, func(arg *node) bool { return !isAffine(arg, binder) })
	case n.op == exprtree.Mul || n.op == exprtree.Div && first == 0:
		return isAffine(n.args[first], binder) && !slices.ContainsFunc(n.args[first+1:], varies)
	}
	return false
}

// strike integrates one impulse. One at an end of the range counts only in a transform, which starts before 0.
func (ev *Evaluator) strike(f integrand, d impulse, weight func() arith.Value, lo, hi place) arith.Value {
	after, before := ev.order(lo, place{at: d.at}), ev.order(place{at: d.at}, hi)
	if after == 0 && f.binder.op == exprtree.Laplace {
		after = 1
	}
	if after == 0 || before == 0 {
		arith.Fail(ErrNoRule)
	} else if after != before {
		return arith.Value{}
	}
	weigh := func(x arith.Value) arith.Value {
		if ev.bind(f.binder.depth, x); f.kernel != nil {
			return ev.Mul(weight(), f.kernel(x))
		}
		return weight()
	}
	var w arith.Value
	err := ev.attempt(func() { w = weigh(arith.Variable(f.binder.depth, d.order+1, d.at)) }) // a series, so that a jump fails
	if errors.Is(err, ErrNoRule) && d.order == 0 {                                           // a corner does no harm
		from := func(side int) arith.Value {
			return ev.follow(path{binder: f.binder, value: weigh, to: place{at: d.at}, side: side})
		}
		w = ev.bothSides(from(-1), from(1))
	} else if err != nil {
		arith.Fail(err)
	}
	return ev.Mul(ev.Mul(d.size, arith.Int(after*(1-2*(d.order%2)))), ev.derivativeOf(f.binder, w, d.order))
}
