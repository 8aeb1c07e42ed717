package ball

import (
	"errors"

	"example.org/verify/internal/arith"
)

// derivative reads n!·cₙ off the power series of the body. The depth of the binder numbers the series' variable.
func (ev *Evaluator) derivative(n *node) arith.Value {
	order := count(ev.eval(n.args[1]))
	if order < 0 {
		arith.Fail(ErrNoRule)
	}
	at := ev.eval(n.args[2])
	if ev.options.Method == Thorough && order == 1 && n.args[0].has&passages != 0 && !at.IsSeries() {
		return ev.byDifferences(n, at.Real()) // which does not take the derivative under a sum or an integral
	}
	var series arith.Value
	err := ev.attempt(func() { series = ev.body(n, arith.Variable(n.depth, order, at)) })
	if errors.Is(err, ErrNoRule) && order == 1 && n.args[0].has&(pieces|passages) == pieces {
		return ev.byDifferences(n, at.Real())
	} else if err != nil {
		arith.Fail(err)
	}
	return ev.derivativeOf(n, series, order)
}

// byDifferences estimates a first derivative as the limit of the difference quotient, which holds where two pieces meet too.
func (ev *Evaluator) byDifferences(n *node, at arith.Value) arith.Value {
	ev.lower(Converged)
	y := ev.body(n, at)
	quotient := func(x arith.Value) arith.Value { return ev.Quo(ev.Sub(ev.body(n, x), y), ev.Sub(x, at)) }
	from := func(side int) arith.Value {
		return ev.follow(path{binder: n, value: quotient, to: place{at: at}, side: side})
	}
	return ev.bothSides(from(-1), from(1))
}

// derivativeOf returns a derivative of a series in the variable of a binder.
func (ev *Evaluator) derivativeOf(binder *node, series arith.Value, order int) arith.Value {
	return ev.Mul(ev.Gamma(arith.Int(order+1)), series.Coefficient(binder.depth, order))
}

// antiderivative integrates a power series term by term. Its constant is a ball so wide as to say
// nothing, so only a formula from which that drops out, such as the derivative, has a useful value.
func (ev *Evaluator) antiderivative(n *node) arith.Value {
	const anyConstant = 1 << 16 // bits
	ev.lower(Converged)
	at := ev.eval(n.args[1])
	order := at.Degree()
	if order == 0 || n.args[0].uses&^n.variable() != 0 { // the constant might depend on another variable
		arith.Fail(ErrNoRule)
	}
	integrand, offset := ev.body(n, arith.Variable(n.depth, order, at.Constant())), at.WithoutConstant()
	var total arith.Value
	for k := order; k > 0; k-- {
		total = ev.Mul(ev.Add(total, ev.Quo(integrand.Coefficient(n.depth, k-1), arith.Int(k))), offset)
	}
	return ev.Add(total, ev.Widen(arith.Value{}, arith.MagnitudeOf(1, anyConstant)))
}
