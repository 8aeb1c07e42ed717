package asymptotic

import (
	"context"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/build"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/inequality"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/poly"
	"example.org/verify/series"
)

// An approach is the work on a claim as one variable tends to one point, from one side.
type approach struct {
	sorts.Approach
	ctx       context.Context
	claim     verdict.Claim // its domain says nothing of the variable, but that it is an integer
	questions int           // that may still be put to the prover
	err       error
}

// maxQuestions bounds the limits and inequalities of one approach, each of which has that share of the budget.
const maxQuestions = 24

// A growth is what is known of a quotient near the point.
type growth struct {
	class   class
	limit   node // if that was found
	divisor node // nil if the numerator is 0
	steps   proof.Proof
	added   []sorts.Hypothesis
}

type class uint8

const (
	unknown      class = iota
	vanishing          // it tends to 0
	bounded            // and no more is known
	commensurate       // it tends to a constant other than 0
	unbounded          // its reciprocal tends to 0
)

// fits reports whether a quotient f/g of this growth makes f, or o(f), an O(g) or an o(g).
func (g growth) fits(isLittle, intoLittle bool) bool {
	return g.class == vanishing || (g.class == bounded || g.class == commensurate) && (isLittle || !intoLittle)
}

// exceeds reports whether a quotient f/g of this growth keeps f, or o(f), from being an O(g) or an o(g).
func (g growth) exceeds(isLittle, intoLittle bool) bool {
	return len(g.added) == 0 && (g.class == unbounded || g.class == commensurate && intoLittle && !isLittle)
}

func (a *approach) mayAsk() bool {
	a.questions--
	return a.questions >= 0 && a.err == nil
}

func (a *approach) work() int { return a.claim.Work()/maxQuestions + 1 }

func (a *approach) limit(e node) node {
	return exprtree.Named(exprtree.Limit, a.Name, e, a.Point, exprtree.Int(a.Side))
}

// limitOf returns the limit of a formula, as a growth without a class, or false.
func (a *approach) limitOf(e node) (g growth, ok bool) {
	if !a.mayAsk() {
		return g, false
	}
	limit, d := a.limit(e), a.claim.Domain
	prover := series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: a.work()}
	simpler, err := prover.Simplify(a.ctx, limit)
	if err != nil || simpler.Formula.Has(exprtree.Limit) {
		a.keep(err)
		return g, false
	}
	// The comparison gives the conditions as values, and looks at each special case.
	found, err := prover.Compare(a.ctx, limit, simpler.Formula)
	if a.keep(err); err != nil || found.Outcome != series.Equal || len(simpler.Special) > 0 {
		return g, false
	}
	statement := proof.StatementOf(found)
	return growth{limit: simpler.Formula, steps: proof.Proof{statement.Step(proof.Limit)}, added: statement.Added}, true
}

// lacksValue reports whether the prover finds that a formula has none.
func (a *approach) lacksValue(e node) bool {
	d := a.claim.Domain
	found, err := series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: a.work()}.Compare(a.ctx, e, e)
	a.keep(err)
	return found.Outcome == series.NoValue || found.Outcome == series.Divergent
}

// growth returns that of f/g.
func (a *approach) growth(f, g node) growth {
	if f.Is(0) {
		return growth{class: vanishing, limit: f}
	}
	found := a.growthOfQuotient(f, g)
	found.divisor = g
	return found
}

func (a *approach) growthOfQuotient(f, g node) growth {
	if found, ok := a.limitOf(build.Over(f, g)); ok {
		found.class = bounded
		if found.limit.Is(0) {
			found.class = vanishing
		} else if a.isNonzero(found.limit) {
			found.class = commensurate
		}
		return found
	}
	if found, ok := a.limitOf(build.Over(g, f)); ok && found.limit.Is(0) {
		found.class, found.limit = unbounded, exprtree.New(exprtree.Infinity)
		return found
	}
	if found, ok := a.byGruntz(f, g); ok {
		return found
	}
	if found, ok := a.unboundedByPower(f, g); ok {
		return found
	}
	if wave, rest := withoutWaves(f); wave {
		return a.majorized(g, rest)
	}
	if found := a.byInequality(f, g); found.class != unknown || f.Op() != exprtree.Add {
		return found
	}
	return a.majorized(g, f.Args()...)
}

// maxLostOrders bounds the powers by which an expansion is found to fall short of its O-term.
const maxLostOrders = 4

// unboundedByPower looks for a power of the distance from the point, by which f/g tends to a constant other than 0.
func (a *approach) unboundedByPower(f, g node) (growth, bool) {
	distance := build.Minus(exprtree.Sym(a.Name), a.Point)
	if a.isInfinite() {
		distance = build.Over(exprtree.Int(1), exprtree.Sym(a.Name))
	}
	for n := 1; n <= maxLostOrders; n++ {
		if found, ok := a.limitOf(build.Over(build.TimesDefined(f, exprtree.New(exprtree.Pow, distance, exprtree.Int(n))), g)); ok {
			found.class = unbounded
			isShort := !found.limit.Is(0) && a.isNonzero(found.limit)
			found.limit = exprtree.New(exprtree.Infinity)
			return found, isShort
		}
	}
	return growth{}, false
}

// isNonzero reports whether a limit is shown to be other than 0 for each value of its symbols.
func (a *approach) isNonzero(e node) bool {
	if len(exprtree.Free(e)) == 0 {
		_, err := ball.Sign(a.ctx, limits.NewMeter(a.ctx, a.work()), e)
		return err == nil
	}
	return a.proves(verdict.Claim{Left: e, Right: exprtree.Int(0), Relation: relation.NotEqual, Domain: a.claim.Domain}) != nil
}

// proves returns the proof of an inequality, if it has one that adds no condition.
func (a *approach) proves(c verdict.Claim) proof.Proof {
	if c.Budget = a.work(); !a.mayAsk() {
		return nil
	}
	found, err := inequality.Compare(a.ctx, c)
	if a.keep(err); err != nil || !found.Holds() || len(found.Added) > 0 {
		return nil
	}
	return found.Statement.Steps
}

// majorized returns the growth over g of a function that is at most the sum of the sizes of some others.
func (a *approach) majorized(g node, parts ...node) growth {
	total := growth{class: vanishing}
	for _, part := range parts {
		found := a.growth(part, g)
		if !found.fits(false, false) {
			return growth{}
		}
		if found.class != vanishing {
			total.class = bounded
		}
		if total.added = sorts.Include(total.added, found.added...); len(found.steps) > 0 {
			total.steps.Include(found.steps)
		}
	}
	return total
}

// withoutWaves takes the sines, cosines and powers of −1 out of a product.
func withoutWaves(e node) (found bool, rest node) {
	switch e.Op() {
	case exprtree.Sin, exprtree.Cos:
		return !e.Has(exprtree.Imaginary), exprtree.Int(1)
	case exprtree.Pow:
		if n, isNumber := e.Arg(1).Rat(); e.Arg(0).Is(-1) {
			return true, exprtree.Int(1)
		} else if isNumber && n.Sign() > 0 && n.IsInt() {
			found, rest = withoutWaves(e.Arg(0))
			return found, e.With(rest, e.Arg(1))
		}
	case exprtree.Neg, exprtree.Div:
		found, rest = withoutWaves(e.Arg(0))
		return found, e.With(append([]node{rest}, e.Args()[1:]...)...)
	case exprtree.Mul:
		rest = e.Map(func(factor node) node {
			isWave, left := withoutWaves(factor)
			if !isWave {
				return factor
			}
			found = true
			return left
		})
		return found, rest
	}
	return false, e
}

// nearness is the inverse of the width of the neighbourhood in which an inequality is proved.
const nearness = 8

// byInequality bounds a quotient near the point by a constant that floating point suggests.
func (a *approach) byInequality(f, g node) growth {
	if free := exprtree.Free(f, g); len(free) != 1 {
		return growth{}
	}
	most := 0.0
	for _, distance := range []float64{nearness, 100, 1000} {
		v := approx.Evaluator{At: approx.Point{a.Name: a.near(distance, nil)}}
		if size := math.Abs(v.Value(build.Over(f, g))); size > most && !math.IsInf(size, 0) {
			most = size
		}
	}
	const largest = 1e6
	if most > largest {
		return growth{}
	}
	x, d := exprtree.Sym(a.Name), a.claim.Domain
	var conditions []node
	if direction := a.direction(); a.isInfinite() {
		conditions = []node{ordered(exprtree.Int(direction*nearness), x, direction)}
	} else {
		edge := exprtree.New(exprtree.Add, a.Point, exprtree.Num(poly.Int(direction).Quo(poly.Int(nearness))))
		conditions = []node{ordered(a.Point, x, direction), ordered(x, edge, direction)}
	}
	d.Conditions = slices.Concat(d.Conditions, conditions)
	bound := build.TimesDefined(exprtree.Int(2*int(most)+2), exprtree.New(exprtree.Abs, g))
	found := growth{class: bounded}
	for _, side := range []node{f, exprtree.New(exprtree.Neg, f)} {
		steps := a.proves(verdict.Claim{Left: side, Right: bound, Relation: relation.LessEq, Domain: d})
		if steps == nil {
			return growth{}
		}
		found.steps.Include(steps)
	}
	return found
}

// ordered returns a < b, or b < a for a negative direction.
func ordered(a, b node, direction int) node {
	if direction < 0 {
		a, b = b, a
	}
	return exprtree.New(exprtree.Less, a, b)
}

func (a *approach) isInfinite() bool { return a.Point.Has(exprtree.Infinity) }

// direction is the side of the point on which the variable lies, or the sign of an infinite point.
func (a *approach) direction() int {
	switch {
	case !a.isInfinite():
		return a.Side
	case a.Point.Op() == exprtree.Neg:
		return -1
	}
	return 1
}

// near returns a value of the variable, which is the nearer to the point the greater the closeness is.
func (a *approach) near(closeness float64, others approx.Point) float64 {
	if a.isInfinite() {
		return float64(a.direction()) * closeness
	}
	return approx.At(a.Point, others) + float64(a.direction())/closeness
}
