package identities

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/series"
)

// A sieve holds a few points and the value that a mended formula must have at
// each. It only sifts: what passes it still has to be proved.
type sieve struct {
	ctx       context.Context
	probes    []probe
	steps     int // of evaluation so far, against limits.RepairSteps
	known     map[hardValue]float64
	table     approx.Table
	screens   bool          // a coarse estimate of the printed formula is near its value, so one of a mended formula is trusted too
	enclosing *limits.Meter // for all integrals and series without a closed form
	err       error         // the first internal error, which ends the search
}

type probe struct {
	at          approx.Point
	want, scale float64
	parts       map[*exprtree.Expr]float64 // those of the printed formula, most of which an edit leaves alone
}

// A hardValue is a transform, limit or series at some values of its symbols.
type hardValue struct {
	e  *exprtree.Expr
	at string
}

// The number of probes, of the points that are tried to find them, and what an exact evaluation counts for in steps.
const (
	probeCount    = 4
	probeAttempts = 40
	hardSteps     = 80_000
)

// farOff is the share of its scale by which a coarse estimate must miss.
const farOff = 0.02

// newSieve finds points at which the conditions hold and the left side has a value. The last has its integers at 1, where many slips show.
func newSieve(ctx context.Context, c indefinite.Equation) *sieve {
	s := &sieve{ctx: ctx, known: map[hardValue]float64{}, enclosing: limits.NewMeter(ctx, limits.Work/2)}
	symbols := exprtree.Free(append([]*exprtree.Expr{c.Left, c.Right}, c.Domain.Relations()...)...)
	for n := 0; n < probeAttempts && len(s.probes) < probeCount; n++ {
		at := approx.Point{}
		for i, name := range symbols {
			spread := float64((7*i + 5*n + 3*i*n + 3) % 11)
			if c.Domain.ListsInteger(name) {
				at[name] = float64([]int{5, 4, 6, 2, 3, 7}[(i+n+i*(n/6))%6])
			} else { // near 1 at first, and then small, large or negative
				at[name] = (17 + 3*spread) / 32 * []float64{1, 0.375, 4, -1}[(n/probeCount>>(2*(i%2))+i/2*(n/8))%4]
			}
		}
		s.add(c, at)
	}
	if len(s.probes) > 0 && len(c.Domain.Integers) > 0 {
		at := maps.Clone(s.probes[0].at)
		for _, name := range c.Domain.Integers {
			at[name] = 1
		}
		s.add(c, at)
	}
	return s
}

func (s *sieve) addWitness(c indefinite.Equation, witness []exprtree.Definition) {
	at := approx.Point{}
	for _, d := range witness {
		at[d.Name] = s.value(d.Value, nil)
	}
	s.add(c, at)
}

func (s *sieve) add(c indefinite.Equation, at approx.Point) {
	p := probe{at: at, parts: map[*exprtree.Expr]float64{}}
	if slices.ContainsFunc(c.Domain.Relations(), func(e *exprtree.Expr) bool { return s.value(e, at) != 1 }) {
		return
	}
	p.want = s.value(c.Left, at)
	p.scale = math.Abs(p.want) + 1e-6
	for _, term := range termsOf(c.Right) {
		p.scale += math.Abs(s.keep(p, term))
	}
	if math.IsNaN(p.scale) || math.IsInf(p.scale, 0) {
		return
	}
	if s.probes = append(s.probes, p); len(s.probes) == 1 && slices.ContainsFunc(slices.Collect(c.Right.All()), isNestedOnRay) {
		s.screens = math.Abs(s.evaluate(c.Right, at, nil, s.coarse)-s.evaluate(c.Right, at, p.parts, s.hard)) < farOff/10*p.scale
	}
}

// keep returns the value of a part of the printed formula, and keeps it with those of its terms and factors.
func (s *sieve) keep(p probe, e *exprtree.Expr) float64 {
	if e.Has(exprtree.Imaginary) { // the value is projected, and is no factor's
		return s.value(e, p.at)
	}
	if op := e.Op(); op == exprtree.Add || op == exprtree.Mul || op == exprtree.Div || op == exprtree.Neg {
		for _, arg := range e.Args() {
			s.keep(p, arg)
		}
	}
	p.parts[e] = s.evaluate(e, p.at, p.parts, s.hard)
	return p.parts[e]
}

func termsOf(e *exprtree.Expr) []*exprtree.Expr {
	if e.Op() == exprtree.Add {
		return e.Args()
	}
	return []*exprtree.Expr{e}
}

func (s *sieve) exhausted() bool {
	return s.steps > limits.RepairSteps || s.err != nil || s.ctx.Err() != nil
}

// keepInternal records an internal error. Any other only loses one candidate.
func (s *sieve) keepInternal(err error) { s.err = cmp.Or(s.err, onlyInternal(err)) }

func (s *sieve) value(e *exprtree.Expr, at approx.Point) float64 {
	return s.evaluate(e, at, nil, s.hard)
}

func (s *sieve) evaluate(e *exprtree.Expr, at approx.Point, known map[*exprtree.Expr]float64, hard func(*exprtree.Expr, approx.Point) float64) float64 {
	if s.exhausted() {
		return math.NaN()
	}
	v := approx.Evaluator{At: at, Table: &s.table, Hard: hard, Known: known}
	x := v.Projected(e)
	s.steps += v.Steps
	return x
}

// onRay estimates a transform, or an integral up to ∞.
func (s *sieve) onRay(e *exprtree.Expr, at approx.Point, tolerance float64) float64 {
	v := approx.Evaluator{At: at}
	x := v.OnRay(e, tolerance, 0)
	s.steps += v.Steps
	return x
}

// isNestedOnRay reports whether e is an integral over a ray with another inside, which floating point takes to a few digits only.
func isNestedOnRay(e *exprtree.Expr) bool {
	return approx.IsOnRay(e) && e.Arg(0).Has(exprtree.Integral)
}

// coarse is hard, where a few digits are enough.
func (s *sieve) coarse(e *exprtree.Expr, at approx.Point) float64 {
	if isNestedOnRay(e) {
		return s.onRay(e, at, 1)
	}
	return s.hard(e, at)
}

// isFarOff reports whether a coarse estimate shows that e misses the wanted value or has none, which spares an exact one.
func (s *sieve) isFarOff(e *exprtree.Expr) bool {
	if !s.screens {
		return false
	}
	p := s.probes[0]
	return !(math.Abs(s.evaluate(e, p.at, p.parts, s.coarse)-p.want) <= farOff*p.scale)
}

// hard evaluates what has no finite recipe: by quadrature or by differences where those converge, and otherwise exactly.
func (s *sieve) hard(e *exprtree.Expr, at approx.Point) float64 {
	if e.Op() == exprtree.Diff && e.Arg(1).Is(1) {
		return approx.Derivative(e, at, s.value)
	}
	if approx.IsOnRay(e) && !isNestedOnRay(e) {
		if x := s.onRay(e, at, 1e-11); !math.IsNaN(x) {
			return x
		}
	}
	key, values := hardValue{e: e}, map[string]*exprtree.Expr{}
	for _, name := range exprtree.Free(e) {
		x, ok := approx.Exact(at[name])
		if !ok {
			return math.NaN()
		}
		key.at, values[name] = fmt.Sprint(key.at, " ", at[name]), exprtree.Num(x)
	}
	x, ok := s.known[key]
	if !ok {
		if s.steps += hardSteps; s.exhausted() {
			return math.NaN()
		}
		text, err := series.Domain{Budget: hardSteps}.Round(s.ctx, e.Subst(values), 15)
		s.keepInternal(err)
		if x, err = strconv.ParseFloat(text, 64); err != nil { // it has no value, or none in range
			x = s.enclosed(e.Subst(values))
		}
		s.known[key] = x
	}
	return x
}

// enclosed returns the value of a constant formula from the evaluator, or NaN if that does not have the digits that approx.Close compares.
func (s *sieve) enclosed(e *exprtree.Expr) float64 {
	x, err := ball.NewEvaluator(s.enclosing, ball.Options{Precision: 64, Accuracy: ball.RoughAccuracy}).Value(e)
	if err != nil || !x.IsReal() || !approx.Close(x.Radius().Float64(), 0, math.Abs(x.Float64())) {
		return math.NaN()
	}
	return x.Float64()
}

// miss returns by how much e misses the wanted value at a probe, as a share of its scale.
func (s *sieve) miss(e *exprtree.Expr, probe int) float64 {
	p := s.probes[probe]
	return (s.evaluate(e, p.at, p.parts, s.hard) - p.want) / p.scale
}

func negligible(miss float64) bool { return approx.Close(miss, 0, 1) }

// passes reports whether e has the wanted value at every probe.
func (s *sieve) passes(e *exprtree.Expr) bool {
	if s.isFarOff(e) {
		return false
	}
	for i := range s.probes {
		if !negligible(s.miss(e, i)) {
			return false
		}
	}
	return true
}
