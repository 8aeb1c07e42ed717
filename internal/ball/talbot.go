package ball

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// Talbot's method inverts a transform along the fixed contour s(θ) = r·θ·(cot θ + i) of Abate and
// Valkó (2004), with r = 2·points/(5t). The contour must enclose every singularity.
// Unless those are known to lie on the real axis, well to the left of r, its values are merely plausible.

// talbot estimates an inverse transform, with the gap between two contours as its error.
func (ev *Evaluator) talbot(n *node, t arith.Value) arith.Value {
	ev.lower(Tentative)
	if n.args[0].has&passages != 0 || n.source.Arg(0).Has(exprtree.Imaginary) || t.IsZero() {
		arith.Fail(ErrNoRule)
	}
	if !ev.isRegularBeyond(n, n.args[0], 2/t.Float64()) {
		ev.lower(Plausible)
	}
	var coarse, fine arith.Value
	if ev.attempt(func() { coarse, fine = ev.contour(n, t, 16), ev.contour(n, t, 22) }) != nil {
		arith.Fail(ErrNoRule)
	}
	return ev.Widen(fine, ev.Upper(ev.Sub(fine, coarse)))
}

// isRegularBeyond reports whether a part of a transform is surely analytic except on the real axis left of an edge.
// It is if each divisor and each base is a product of powers of rising lines with their roots there.
func (ev *Evaluator) isRegularBeyond(binder, n *node, edge float64) bool {
	var regular func(n *node, mayVanish bool) bool
	regular = func(n *node, mayVanish bool) bool {
		switch {
		case !n.varies(binder):
			return true
		case isAffine(n, binder):
			return mayVanish || ev.attempt(func() {
				ev.bind(binder.depth, arith.Variable(binder.depth, 1, ev.Float(edge)))
				if line := ev.eval(n); !isPositive(line) || !isPositive(line.Coefficient(binder.depth, 1)) {
					arith.Fail(ErrNoRule)
				}
			}) == nil
		case n.op == exprtree.Mul || n.op == exprtree.Neg || n.op == exprtree.Add && mayVanish:
			return !slices.ContainsFunc(n.args, func(arg *node) bool { return !regular(arg, mayVanish) })
		case n.op == exprtree.Div:
			return regular(n.args[0], mayVanish) && regular(n.args[1], false)
		case n.op == exprtree.Sqrt || n.op == exprtree.Pow && !n.args[1].varies(binder):
			return isAffine(n.args[0], binder) && regular(n.args[0], false)
		}
		return n.op == exprtree.Exp && isAffine(n.args[0], binder)
	}
	return regular(n, true)
}

func (ev *Evaluator) contour(n *node, t arith.Value, points int) arith.Value {
	reach := ev.Quo(arith.Int(2*points), arith.Int(5)) // r·t
	r, step := ev.Quo(reach, t), ev.Quo(ev.Pi(), arith.Int(points))
	total := ev.half(ev.Mul(ev.Exp(reach), ev.body(n, r)))
	rotation, turn := ev.Exp(ev.Mul(arith.I(), step)), arith.Int(1)
	for k := 1; k < points; k++ {
		turn = ev.Midpoint(ev.Mul(turn, rotation)) // or its radius would grow at each turn
		theta, cot := ev.Mul(step, arith.Int(k)), ev.Quo(turn.RealPart(), turn.ImaginaryPart())
		path := ev.Mul(theta, ev.Add(cot, arith.I()))
		exponent := ev.Mul(path, reach)
		if exponent.Float64() < -math.Ln2*float64(2*ev.Precision()) {
			break // the rest of the contour adds nothing at this precision
		}
		slope := ev.Add(theta, ev.Mul(ev.Sub(path.RealPart(), arith.Int(1)), cot))
		weight := ev.Mul(ev.Exp(exponent), ev.Add(arith.Int(1), ev.Mul(arith.I(), slope)))
		total = ev.Add(total, ev.Mul(weight, ev.body(n, ev.Mul(path, r))))
	}
	return ev.Quo(ev.Mul(total.RealPart(), r), arith.Int(points))
}
