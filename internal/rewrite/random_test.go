package rewrite_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/internal/syntax/skeleton"
)

// A formula is LaTeX with its value, given that of the index i.
type formula struct {
	text  string
	value func(i float64) float64
}

func binary(format string, op func(x, y float64) float64) func(a, b formula) formula {
	return func(a, b formula) formula {
		return formula{fmt.Sprintf(format, a.text, b.text), func(i float64) float64 { return op(a.value(i), b.value(i)) }}
	}
}

func unary(format string, op func(x float64) float64) func(a formula) formula {
	return func(a formula) formula {
		return formula{fmt.Sprintf(format, a.text), func(i float64) float64 { return op(a.value(i)) }}
	}
}

// sumOf returns the sum over i between two bounds, in which n is 5.
func sumOf(bounds string, lo, hi float64) func(a formula) formula {
	return func(a formula) formula {
		return formula{`(\sum_` + bounds + " " + a.text + ")", func(float64) (total float64) {
			for i := lo; i <= hi; i++ {
				total += a.value(i)
			}
			return total
		}}
	}
}

func constant(text string, value float64) formula {
	return formula{text, func(float64) float64 { return value }}
}

// Each value is positive, as the proofs assume of what stands under a root or a logarithm.
var (
	plus   = binary("(%s + %s)", func(x, y float64) float64 { return x + y })
	times  = binary(`(%s \cdot %s)`, func(x, y float64) float64 { return x * y })
	over   = binary(`\frac{%s}{%s}`, func(x, y float64) float64 { return x / y })
	larger = binary(`\max(%s, %s)`, math.Max)
	square = unary("(%s)^2", func(x float64) float64 { return x * x })
	root   = unary(`\sqrt{%s}`, math.Sqrt)
	power  = unary("(%s)^c", func(x float64) float64 { return math.Pow(x, 0.7) })
	apply  = unary("f(%s)", func(x float64) float64 { return 2 + math.Sin(x) })
	log    = unary(`\log(%s)`, math.Log)
	whole  = sumOf("{i=1}^n", 1, 5)
	most   = sumOf("{i=1}^{n-1}", 1, 4)
	more   = sumOf("{i=0}^n", 0, 5)
	leaves = []formula{
		constant("a", 1.3), constant("b", 0.4), constant("2", 2),
		{"x_i", func(i float64) float64 { return 1.5 + math.Cos(i) }}, {"y_{i+1}", func(i float64) float64 { return 0.2 + math.Sqrt(i+1) }},
	}
)

func randomFormula(r *rand.Rand, depth int) formula {
	if depth == 0 || r.IntN(4) == 0 {
		return leaves[r.IntN(len(leaves))]
	}
	a, b := randomFormula(r, depth-1), randomFormula(r, depth-1)
	return []formula{plus(a, b), times(a, b), over(a, b), square(a), root(a), power(a), apply(a), whole(a), larger(a, b)}[r.IntN(9)]
}

// TestRandomStepsAreProvedOnlyIfTheyHold tries laws, and slips that look like them, and holds each proof against floating point.
func TestRandomStepsAreProvedOnlyIfTheyHold(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	proved, failing := 0, 0
	for range 50 {
		x, y, z := randomFormula(r, 2), randomFormula(r, 2), randomFormula(r, 1)
		for _, sides := range [][2]formula{
			{times(x, plus(y, z)), plus(times(z, x), times(x, y))}, {over(plus(x, y), z), plus(over(x, z), y)},
			{whole(times(x, y)), times(x, whole(y))}, {whole(plus(x, y)), plus(whole(y), whole(x))},
			{whole(over(x, y)), over(whole(x), y)}, {square(whole(x)), whole(times(x, whole(x)))},
			{whole(x), plus(most(x), x)}, {more(x), whole(x)}, {apply(over(times(x, z), z)), apply(x)},
			{root(times(x, y)), times(root(y), root(x))}, {power(plus(x, y)), plus(power(x), power(y))},
			{log(over(times(x, y), z)), plus(log(x), log(over(y, z)))}, {over(z, plus(x, y)), over(z, plus(x, z))},
		} {
			step, _ := stepOf(t, sides[0].text+" = "+sides[1].text)
			_, holds := step.Prove(t.Context(), nil)
			left, right := sides[0].value(2), sides[1].value(2)
			differ := math.Abs(left-right) > 1e-9*(1+math.Abs(left))
			if holds && differ {
				t.Errorf("%s = %s is proved, and its sides are %v and %v", sides[0].text, sides[1].text, left, right)
			}
			if holds {
				proved++
			} else if differ {
				failing++
			}
		}
	}
	if proved < 250 || failing < 150 {
		t.Errorf("only %d steps are proved, and %d are false", proved, failing)
	}
}

// TestAnyTokensAreReadOrRefused makes a step of each short run of pieces that is balanced. None may panic.
func TestAnyTokensAreReadOrRefused(t *testing.T) {
	pieces := strings.Fields(`x y i e d p I T B 0 1 2 + - / ^ _ ^ _ ' ! , ; | \| = < \cdot \times {} () {x} {i=1} (x) (x|y) [x] {dx} {d} {-1} {x+y} (x,y) ` +
		`\frac \sqrt \sum \prod \int \iint \partial \nabla \infty \log \sin \max \lim \Gamma \top \A \grad \mathbb{E} \Pr \mathbf{A} \mathbf{v} \langle \rangle \det \binom \dot{x} \over`)
	r, read := rand.New(rand.NewPCG(3, 4)), 0
	for range 3000 {
		var text string
		for range 1 + r.IntN(7) {
			text += pieces[r.IntN(len(pieces))] + " "
		}
		if side := skeleton.Read(tokensOf(text), options()); side != nil {
			step, facts := stepOf(t, "x = y", "x_i = y", "x = i + 1")
			step.Left, step.Right = side, &skeleton.Node{Kind: skeleton.Neg, Args: []*skeleton.Node{side}}
			step.Prove(t.Context(), facts)
			step.Slip(t.Context())
			read++
		}
	}
	if read < 2000 {
		t.Errorf("only %d formulas are read", read)
	}
}
