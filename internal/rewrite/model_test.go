package rewrite_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A model gives the uninterpreted parts values, in floating point and with no code of the algebra.
type model[F any] struct {
	leaves []F
	grow   func(a, b F) []F
	steps  func(x, y, z F) [][2]F // laws, and slips that look like them
	text   func(F) string
	values func(F) []float64
}

func (m model[F]) random(r *rand.Rand, depth int) F {
	if depth == 0 || r.IntN(4) == 0 {
		return m.leaves[r.IntN(len(m.leaves))]
	}
	grown := m.grow(m.random(r, depth-1), m.random(r, depth-1))
	return grown[r.IntN(len(grown))]
}

// check fails if a step is proved that is false in the model.
func (m model[F]) check(t *testing.T) {
	t.Helper()
	const rounds = 25
	r := rand.New(rand.NewPCG(5, 6))
	proved, failing := 0, 0
	for range rounds {
		for _, sides := range m.steps(m.random(r, 2), m.random(r, 1), m.random(r, 1)) {
			text, left, right := m.text(sides[0])+" = "+m.text(sides[1]), m.values(sides[0]), m.values(sides[1])
			step, _ := stepOf(t, text)
			_, holds := step.Prove(t.Context(), nil)
			agree := slices.EqualFunc(left, right, func(x, y float64) bool { return math.Abs(x-y) <= 1e-4*(1+math.Abs(x)) })
			switch {
			case holds && !agree:
				t.Errorf("%s is proved, and its sides are %v and %v", text, left, right)
			case holds:
				proved++
			case !agree:
				failing++
			}
		}
	}
	if proved < rounds || failing < rounds {
		t.Errorf("only %d steps are proved, and %d are false", proved, failing)
	}
}

func textOf(f formula) string { return f.text }

// meanOf returns an expectation over four outcomes. It is given the block of a size that the outcome lies in.
func meanOf(format string, block int) func(formula) formula {
	return func(a formula) formula {
		return formula{fmt.Sprintf(format, a.text), func(outcome float64) float64 {
			total, mass := 0.0, 0.0
			for k := range block {
				at := float64(int(outcome)/block*block + k)
				total, mass = total+(at+1)*a.value(at), mass+at+1
			}
			return total / mass
		}}
	}
}

func TestStepsWithExpectationsAreProvedOnlyIfTheyHold(t *testing.T) {
	mean, given := meanOf(`\mathbb{E}[%s]`, 4), meanOf(`\mathbb{E}[%s | Z]`, 2)
	model[formula]{
		leaves: []formula{
			{"X", func(w float64) float64 { return 2 + math.Sin(3*w) }},
			{"Y", func(w float64) float64 { return 1 + w*w/3 }},
			{"Z", func(w float64) float64 { return 0.5 + math.Floor(w/2) }},
			constant("a", 1.3), constant("2", 2),
		},
		grow: func(a, b formula) []formula {
			return []formula{plus(a, b), times(a, b), over(a, b), apply(a), root(a), mean(a), given(a)}
		},
		steps: func(x, y, _ formula) [][2]formula {
			return [][2]formula{
				{mean(plus(x, y)), plus(mean(y), mean(x))}, {mean(given(x)), mean(x)}, {given(mean(x)), given(x)},
				{mean(times(x, y)), times(x, mean(y))}, {given(times(x, y)), times(x, given(y))},
				{mean(times(x, y)), times(mean(x), mean(y))}, {mean(times(x, given(y))), mean(times(x, y))},
				{given(over(y, x)), over(given(y), x)}, {mean(apply(x)), apply(mean(x))},
			}
		},
		text:   textOf,
		values: func(f formula) []float64 { return []float64{f.value(0), f.value(3)} },
	}.check(t)
}

func TestStepsWithDerivativesAreProvedOnlyIfTheyHold(t *testing.T) {
	const h = 1e-4
	rate := func(a formula) formula {
		return formula{`(\frac{d}{dt} (` + a.text + "))", func(t float64) float64 { return (a.value(t+h) - a.value(t-h)) / (2 * h) }}
	}
	model[formula]{
		leaves: []formula{
			{"u(t)", func(t float64) float64 { return 2 + math.Sin(t) }},
			{"v(t)", math.Exp},
			{"t", func(t float64) float64 { return t }},
			constant("a", 1.3), constant("2", 2),
		},
		grow: func(a, b formula) []formula {
			return []formula{plus(a, b), times(a, b), over(a, b), apply(a), root(a), power(a), square(a)}
		},
		steps: func(x, y, z formula) [][2]formula {
			return [][2]formula{
				{rate(times(x, y)), plus(times(rate(x), y), times(x, rate(y)))}, {rate(log(x)), over(rate(x), x)},
				{rate(times(x, y)), times(x, rate(y))}, {rate(over(x, y)), over(rate(x), y)},
				{rate(plus(x, y)), plus(rate(x), rate(z))}, {rate(apply(x)), apply(rate(x))}, {rate(rate(y)), rate(y)},
			}
		},
		text:   textOf,
		values: func(f formula) []float64 { return []float64{f.value(0.7)} },
	}.check(t)
}

// A matrix is LaTeX with its value, a matrix of two rows.
type matrix struct {
	text       string
	a, b, c, d float64
}

func (m matrix) plus(n matrix) matrix {
	return matrix{"(" + m.text + " + " + n.text + ")", m.a + n.a, m.b + n.b, m.c + n.c, m.d + n.d}
}

func (m matrix) times(n matrix) matrix {
	return matrix{"(" + m.text + " " + n.text + ")", m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d}
}

func (m matrix) transposed() matrix { return matrix{"((" + m.text + `)^\top)`, m.a, m.c, m.b, m.d} }

func (m matrix) inverse() matrix {
	det := m.a*m.d - m.b*m.c
	return matrix{"((" + m.text + ")^{-1})", m.d / det, -m.b / det, -m.c / det, m.a / det}
}

func (m matrix) trace() matrix {
	return matrix{`(\operatorname{tr}(` + m.text + `) \mathbf{I})`, m.a + m.d, 0, 0, m.a + m.d}
}

func TestStepsWithMatricesAreProvedOnlyIfTheyHold(t *testing.T) {
	model[matrix]{
		leaves: []matrix{
			{`(\mathbf{A})`, 1.1, 0.3, -0.7, 2}, {`(\mathbf{B})`, 0.4, 1.9, 0.2, 1.6}, {`(\mathbf{C})`, 2.3, -0.5, 0.9, 0.8}, {`(\mathbf{I})`, 1, 0, 0, 1},
		},
		grow: func(m, n matrix) []matrix {
			return []matrix{m.plus(n), m.times(n), m.transposed(), m.inverse(), m.trace()}
		},
		steps: func(x, y, z matrix) [][2]matrix {
			xy := x.times(y)
			return [][2]matrix{
				{xy.transposed(), y.transposed().times(x.transposed())}, {xy.trace(), y.times(x).trace()}, {x.times(y.plus(z)), xy.plus(x.times(z))},
				{xy, y.times(x)}, {xy.transposed(), x.transposed().times(y.transposed())}, {xy.inverse(), x.inverse().times(y.inverse())},
				{xy.times(z).trace(), x.times(z).times(y).trace()}, {xy.times(x.inverse()), y}, {xy.trace(), x.times(y.transposed()).trace()},
			}
		},
		text:   func(m matrix) string { return m.text },
		values: func(m matrix) []float64 { return []float64{m.a, m.b, m.c, m.d} },
	}.check(t)
}
