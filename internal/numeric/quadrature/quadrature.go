// Package quadrature checks the value of an integral by the Gauss–Legendre rule, in decimal arithmetic on apd.
//
// Two rules that miss the same narrow peak agree with each other. So the panels are not found by trial: the range is
// cut at each jump, and each piece into as many panels as the integrand's exponents, degree and singularities ask for.
package quadrature

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/cockroachdb/apd/v3"

	"example.org/verify/exprtree"
	"example.org/verify/internal/numeric"
)

type number = numeric.Number[*apd.Decimal]

const (
	// panelVariation is the variation that one panel takes: the rule integrates eˣ from 0 to 32 to over 45 digits.
	panelVariation = 32
	// maxPanels bounds the panels of the first estimate.
	maxPanels = 256
)

// The reasons for which the method abstains, beside those of package numeric.
const (
	ErrSingular  numeric.Abstention = "the integrand may be singular in the range"
	ErrSteep     numeric.Abstention = "the integrand varies too fast"
	ErrNonlinear numeric.Abstention = "an exponent, a phase or a condition is not linear"
)

// A level is the arithmetic and the rule of one estimate. Each has twice the panels of the one before.
type level struct {
	arithmetic decimal
	rule       []node
}

var levels = []func() level{newLevel(50), newLevel(64), newLevel(120)}

func newLevel(digits uint32) func() level {
	return sync.OnceValue(func() level {
		a := newDecimal(digits)
		return level{a, legendreRule(a)}
	})
}

// Check returns the digits in which a formula with integrals has a value, as numeric.Compare does.
func Check(ctx context.Context, formula *exprtree.Expr, values numeric.Values, value string) (digits int, err error) {
	return numeric.Compare(func(yield func(numeric.Calculator[*apd.Decimal], number) bool) {
		n := numeric.Read(formula, "", values)
		for i, level := range levels {
			q := integrator{ctx: ctx, Evaluator: numeric.NewEvaluator(level().arithmetic), rule: level().rule, refinement: 1 << i}
			q.Integrate = q.integral
			if !yield(q.Calculator, q.Constant(n)) {
				return
			}
		}
	}, value)
}

type integrator struct {
	*numeric.Evaluator[*apd.Decimal]
	ctx        context.Context
	rule       []node
	refinement int
	panels     float64 // so far, before refinement
}

func (q *integrator) integral(n *numeric.Node) number {
	f, lower, upper := n.Args[0], q.Constant(n.Args[1]), q.Constant(n.Args[2])
	if compare(lower, upper) > 0 {
		return q.Neg(q.between(f, upper, lower))
	}
	return q.between(f, lower, upper)
}

func compare(x, y number) int { return x.Value.Cmp(y.Value) }

// between integrates from a to b ≥ a, piece by piece.
func (q *integrator) between(f *numeric.Node, a, b number) number {
	cuts := slices.DeleteFunc(q.jumps(f), func(x number) bool { return compare(x, a) < 0 || compare(x, b) > 0 })
	cuts = append(cuts, a, b)
	slices.SortFunc(cuts, compare)
	cuts = slices.CompactFunc(cuts, func(x, y number) bool { return compare(x, y) == 0 })
	total := q.Int(0)
	for i := range cuts[1:] {
		total = q.Add(total, q.smooth(f, cuts[i], cuts[i+1]))
	}
	return total
}

// jumps returns the points at which a condition in n changes.
func (q *integrator) jumps(n *numeric.Node) (points []number) {
	if !n.Varies() {
		return nil
	}
	if n.Kind == numeric.Branch && n.Args[0].Varies() {
		root, ok := n.Args[0].Root()
		if !ok {
			numeric.Abstain(ErrNonlinear)
		}
		points = append(points, q.Constant(root))
	}
	for _, arg := range n.Args {
		points = append(points, q.jumps(arg)...)
	}
	return points
}

// smooth integrates over a piece without a jump.
func (q *integrator) smooth(f *numeric.Node, a, b number) number {
	needed := math.Floor(q.variation(f, a, b)/panelVariation) + 1
	if q.panels += needed; !(q.panels <= maxPanels) {
		numeric.Abstain(ErrSteep)
	}
	panels := int(needed) * q.refinement
	half, total := q.Quo(q.Sub(b, a), q.Int(2*panels)), q.Int(0)
	for panel := range panels {
		middle := q.Add(a, q.Mul(half, q.Int(2*panel+1)))
		for _, node := range q.rule {
			numeric.Poll(q.ctx)
			total = q.Add(total, q.Mul(node.weight, q.At(f, q.Add(middle, q.Mul(half, node.at)))))
		}
	}
	return q.Mul(total, half)
}
