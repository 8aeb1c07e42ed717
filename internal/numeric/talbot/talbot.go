// Package talbot checks the value of an inverse Laplace transform by Talbot's method, in binary arithmetic on
// big.Float and bigfloat.
//
// The Bromwich integral is taken along s(θ) = r·θ·(cot θ + i), −π < θ < π, by the trapezoidal rule with M steps on
// each half and r = 2M/(5t), as Abate and Valkó (2004) fix it. That gives about 0.6·M digits, if the transform does not grow
// exponentially to the left and the contour encloses every singularity. An estimate that misses one converges all the same,
// to a wrong value. So delays are taken out first, and the singularities are located before the contour is trusted.
package talbot

import (
	"context"
	"math/big"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/numeric"
)

type number = numeric.Number[point]

// The reasons for which the method abstains, beside those of package numeric.
const (
	ErrOutside     numeric.Abstention = "a pole may lie outside the contour"
	ErrSingularity numeric.Abstention = "it cannot locate the singularities"
	ErrAtDelay     numeric.Abstention = "the time is that of a delay"
)

// A contour is the rule of one estimate, for t = 1.
type contour struct {
	steps      int
	arithmetic func() plane
	nodes      func() []node
}

// A node adds Re(weight·F(at/t))/t to the inverse of F.
type node struct{ at, weight point }

var contours = []contour{newContour(72, 212), newContour(144, 424), newContour(288, maxBits)}

func newContour(steps int, bits uint) contour {
	c := contour{steps: steps, arithmetic: sync.OnceValue(func() plane { return plane{newBinary(bits)} })}
	c.nodes = sync.OnceValue(c.findNodes)
	return c
}

// crossing returns r·t, where the contour meets the real axis. It comes no nearer to 0.
func (c contour) crossing() *big.Rat { return big.NewRat(int64(2*c.steps), 5) }

// findNodes returns the nodes of the upper half. The weight is (2/5)·e^(s·t)·s′(θ)/(i·r), and half that at θ = 0.
func (c contour) findNodes() []node {
	a := c.arithmetic()
	r := a.real
	one, crossing := big.NewFloat(1), a.Rat(c.crossing())
	nodes := []node{{crossing, a.Mul(a.Exp(crossing), a.Rat(big.NewRat(1, 5)))}}
	step := r.Quo(numeric.NewCalculator(r).Pi().Value, big.NewFloat(float64(c.steps)))
	rotation, turn := a.turn(step), onAxis(one)
	for k := 1; k < c.steps; k++ {
		turn = a.Mul(turn, rotation)
		theta, cot := r.Mul(step, big.NewFloat(float64(k))), r.Quo(turn.re, turn.im)
		path := point{r.Mul(theta, cot), theta}
		tangent := point{one, r.Add(theta, r.Mul(r.Add(path.re, r.Neg(one)), cot))}
		at := a.Mul(crossing, path)
		nodes = append(nodes, node{at, a.Mul(a.Mul(a.Exp(at), tangent), a.Rat(big.NewRat(2, 5)))})
	}
	return nodes
}

// A Transform is a formula in the symbol Frequency, with values for its other symbols.
type Transform struct {
	Formula   *exprtree.Expr
	Frequency string
	Values    numeric.Values
}

// Check returns the digits in which the inverse at a time > 0 has a value, as numeric.Compare does.
func (f Transform) Check(ctx context.Context, time *big.Rat, value string) (digits int, err error) {
	return numeric.Compare(func(yield func(numeric.Calculator[point], number) bool) {
		terms := f.begunBy(time)
		if !contours[len(contours)-2].encloses(terms) { // one estimate alone could never contradict a value
			numeric.Abstain(ErrOutside)
		}
		for _, c := range contours {
			if !c.encloses(terms) {
				continue
			}
			ev := numeric.NewEvaluator(c.arithmetic())
			total := ev.Int(0)
			for _, term := range terms {
				total = ev.Add(total, c.invert(ctx, ev, term))
			}
			if !yield(ev.Calculator, total) {
				return
			}
		}
	}, value)
}

// An inversion is a transform without delay, and the time at which its inverse is wanted.
type inversion struct {
	transform, time *numeric.Node
	singularities
	reach float64 // the time by their radius
}

// begunBy returns the terms of f that are not still delayed at a time.
func (f Transform) begunBy(time *big.Rat) (begun []inversion) {
	ev := newRealEvaluator()
	for _, term := range f.terms(ev) {
		since := numeric.Add(numeric.Rat(time), numeric.Neg(term.delay))
		switch t := ev.Constant(since); {
		case t.Digits() < numeric.ComparedDigits:
			numeric.Abstain(ErrAtDelay)
		case ev.Sign(t) > 0:
			found := locate(ev, term.factor)
			reach, _ := ev.Mul(t, ev.Rounded(found.radius)).Value.Float64()
			begun = append(begun, inversion{term.factor, since, found, reach})
		}
	}
	return begun
}

// encloses reports whether all singularities lie well inside the contour.
func (c contour) encloses(terms []inversion) bool {
	crossing, _ := c.crossing().Float64()
	for _, term := range terms {
		if term.reach > crossing/2 {
			return false
		}
	}
	return true
}

// invert returns e^(σt) times the inverse of F(s + σ), which is that of F. With σ the
// rightmost singularity, fast growth or decay neither leaves the contour nor cancels.
func (c contour) invert(ctx context.Context, ev *numeric.Evaluator[point], f inversion) number {
	t, shift := ev.Constant(f.time), ev.Rounded(onAxis(f.abscissa))
	rate, total := ev.Quo(ev.Int(1), t), ev.Int(0)
	for _, n := range c.nodes() {
		numeric.Poll(ctx)
		s := ev.Add(shift, ev.Mul(ev.Rounded(n.at), rate))
		total = ev.Add(total, ev.Mul(ev.Rounded(n.weight), ev.At(f.transform, s)))
	}
	total = ev.Part(total, onAxis(total.Value.re)) // the lower half is the conjugate
	return ev.Mul(ev.Mul(total, rate), ev.Exp(ev.Mul(shift, t)))
}
