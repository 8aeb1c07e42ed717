package analytic

import (
	"context"
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// An algebraic number is 0 if it is smaller than any other of its degree and size can be (Liouville's inequality, in the form of
// Burnikel, Funke, Mehlhorn, Schirra and Schmitt). Write it as U/L, with algebraic integers whose conjugates are at most u and l.
// Unless U is 0 its norm is at least 1, so |U/L| ≥ 1/(u^(D−1)·l) in a field of degree D.

// A height holds log₂ u and log₂ l, which are not negative.
type height struct{ above, below float64 }

// A tower counts the degree of the field that the parts of a number generate.
type tower struct {
	radicals map[string]int // for each radicand, the index of a root of which the others are powers
	order    int            // of its roots of unity
}

const (
	maxSeparationBits = 60_000
	maxRootIndex      = 2000
)

func lcm(a, b int) int {
	n, _ := poly.Int(a).Quo(poly.Int(b)).Num().Mul(poly.Int(b)).Int()
	return n
}

func (t *tower) degree() float64 {
	degree, n := float64(t.order), t.order
	for p := 2; n > 1; p++ { // Euler's totient
		if n%p == 0 {
			degree *= 1 - 1/float64(p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	for _, index := range t.radicals {
		degree *= float64(index)
	}
	return math.Ceil(degree)
}

// adjoinRootOfUnity adds e^(πiq), for a formula that is q·π.
func (t *tower) adjoinRootOfUnity(angle node) bool {
	form, ok := linearFormOf(angle)
	if !ok || len(form) != 1 || form[0].of.Op() != exprtree.Pi {
		return false
	}
	den, ok := form[0].coef.Quo(poly.Int(2)).Den().Int()
	if ok = ok && den <= maxRootIndex && t.order <= maxRootIndex; ok {
		t.order = lcm(t.order, den)
	}
	return ok
}

// heightOf is false for a formula that is not algebraic by its form.
func (t *tower) heightOf(e node) (h height, ok bool) {
	if q, isNumber := e.Rat(); isNumber {
		return height{bitsOf(q.Num()), bitsOf(q.Den())}, true
	}
	switch e.Op() {
	case exprtree.Imaginary:
		t.order = lcm(t.order, 4)
		return h, true
	case exprtree.Sin:
		t.order = lcm(t.order, 4)
		fallthrough
	case exprtree.Cos:
		return height{1, 1}, t.adjoinRootOfUnity(e.Arg(0))
	case exprtree.Exp:
		angle, isImaginary := withoutImaginaryUnit(e.Arg(0))
		return h, isImaginary && t.adjoinRootOfUnity(angle)
	case exprtree.Sqrt:
		return t.heightOfPower(e.Arg(0), poly.Int(2).Inv())
	case exprtree.Pow:
		q, isNumber := rationalOf(e.Arg(1))
		if h, ok = t.heightOfPower(e.Arg(0), q); !isNumber {
			return h, false
		}
		return h, ok
	case exprtree.Neg, exprtree.Add, exprtree.Mul, exprtree.Div:
		return t.heightOfArithmetic(e)
	}
	if e.Op() == exprtree.Tan || function.Is(e, "cot", "sec", "csc") {
		f, _ := function.Of(e)
		return t.heightOf(f.Definition(e.Args()...))
	}
	return h, false
}

func bitsOf(n poly.Rat) float64 {
	if size := n.Abs().Float64(); !math.IsInf(size, 0) {
		return math.Log2(max(size, 1))
	}
	return float64(n.Bits())
}

func (t *tower) heightOfArithmetic(e node) (h height, ok bool) {
	for i, arg := range e.Args() {
		own, ok := t.heightOf(arg)
		switch {
		case !ok:
			return h, false
		case i == 0:
			h = own
		case e.Op() == exprtree.Add:
			h = height{1 + max(h.above+own.below, h.below+own.above), h.below + own.below}
		case e.Op() == exprtree.Mul:
			h = height{h.above + own.above, h.below + own.below}
		default:
			h = height{h.above + own.below, h.below + own.above}
		}
	}
	return h, true
}

// heightOfPower uses that an n-th root of U/L is one of U·Lⁿ⁻¹, over L.
func (t *tower) heightOfPower(base node, q poly.Rat) (h height, ok bool) {
	h, ok = t.heightOf(base)
	n, isSmall := q.Den().Int()
	key := base.String()
	if !ok || !isSmall || n > maxRootIndex || t.radicals[key] > maxRootIndex {
		return h, false
	}
	t.radicals[key] = lcm(max(t.radicals[key], 1), n)
	h.above = (h.above + float64(n-1)*h.below) / float64(n)
	if q.Sign() < 0 {
		h.above, h.below = h.below, h.above
	}
	k := q.Num().Abs().Float64()
	return height{k * h.above, k * h.below}, true
}

// withoutImaginaryUnit returns e/i, if i is a factor of e.
func withoutImaginaryUnit(e node) (node, bool) {
	if e.Op() == exprtree.Imaginary {
		return exprtree.Int(1), true
	}
	for i, arg := range e.Args() {
		if e.Op() != exprtree.Mul && e.Op() != exprtree.Neg && (e.Op() != exprtree.Div || i > 0) {
			break
		}
		if rest, ok := withoutImaginaryUnit(arg); ok {
			args := append([]node{}, e.Args()...)
			args[i] = rest
			return e.With(args...), true
		}
	}
	return nil, false
}

// isBelow reports whether an enclosure shows a constant to be below 2⁻ᵇⁱᵗˢ in modulus.
func (c Claim) isBelow(ctx context.Context, e node, bits, guard int, principal bool) (holds bool) {
	ev := ball.NewEvaluator(limits.NewMeter(ctx, c.work()/proofShare), ball.Options{Precision: bits + guard + 2*roughBits})
	ev.Principal = principal
	x, err := ev.Value(e)
	return err == nil && arith.Try(func() { holds = ev.Upper(x.Value).Less(arith.MagnitudeOf(1, -bits)) }) == nil && holds
}

// isAlgebraicZero reports whether a constant is an algebraic number, and 0.
func (c Claim) isAlgebraicZero(ctx context.Context, e node, principal bool) bool {
	const margin = 1.01 // for the rounding of the heights
	t := tower{radicals: map[string]int{}, order: 1}
	h, ok := t.heightOf(e)
	bits := margin*((t.degree()-1)*h.above+h.below) + 2
	return ok && bits+h.above < maxSeparationBits && c.isBelow(ctx, e, int(bits), int(h.above), principal)
}
