package ball

import (
	"errors"
	"math"
	"sync"

	"example.org/verify/internal/arith"
)

// An integral is estimated by the Clenshaw–Curtis rule, whose last Chebyshev coefficients measure its error.
//
// Where two samples of a panel lie on different pieces of the formula, the break between them is found by
// bisection. A panel that is still not smooth is crossed from its middle towards each end, by panels that
// halve, and an infinite range by panels that double. So a singular end gives a sequence to extrapolate.

// An integrand is a part of the body of a binder, times a kernel if there is one.
type integrand struct {
	binder, body *node
	kernel       func(x arith.Value) arith.Value
}

func (ev *Evaluator) sample(f integrand, x arith.Value) arith.Value {
	ev.bind(f.binder.depth, x)
	if f.kernel == nil {
		return ev.eval(f.body)
	}
	return ev.Mul(ev.eval(f.body), f.kernel(x))
}

// estimateIntegral estimates an integral with its impulses.
func (ev *Evaluator) estimateIntegral(f integrand, lo, hi place) (total arith.Value) {
	reach := ev.estimating(f.binder)
	watched, branches := ev.watched, ev.Branches
	defer func() { ev.watched, ev.Branches = watched, branches }()
	ev.watched = f.binder.variable()
	panels := 1
	if ev.options.Method == Thorough && watched == 0 {
		if panels = 7; f.body.has&passages != 0 {
			panels = 2
		}
	}
	rule := func(origin, unit arith.Value) *chebyshevRule {
		return &chebyshevRule{Evaluator: ev, f: f, origin: origin, unit: unit, panels: panels}
	}
	outwards := func(from arith.Value, direction int) arith.Value {
		ev.failIfOscillating(f.binder, rule(from, arith.Int(direction)).window)
		estimate := func(stretched bool) arith.Value {
			q := rule(from, arith.Int(direction))
			q.stretched = stretched
			return q.complete(q.toInfinity(reach + math.Abs(from.Float64())))
		}
		if f.kernel != nil || f.body.has != logarithms {
			return estimate(false)
		}
		return ev.orElse(func() arith.Value { return estimate(false) }, func() arith.Value { return estimate(true) })
	}
	switch {
	case lo.infinite == 0 && hi.infinite == 0:
		length := ev.Sub(hi.at, lo.at)
		if size := math.Abs(length.Float64()); size > 1 && !isModerate(size) && f.binder.uses == 0 {
			ev.lower(Plausible)
		}
		if length.IsZero() { // the integrand must still mean something
			if _, _, err := rule(lo.at, length).at(0); err != nil {
				arith.Fail(ErrNoRule)
			}
			return total
		}
		q := rule(lo.at, length)
		total = q.complete(q.subdivided(0, 1))
	case lo.infinite == hi.infinite:
		arith.Fail(ErrNoRule)
	default: // a finite end is the origin of both halves, and else 0 is
		origin := ev.Add(lo.at, hi.at)
		if hi.infinite != 0 {
			total = outwards(origin, hi.infinite)
		}
		if lo.infinite != 0 {
			total = ev.Sub(total, outwards(origin, lo.infinite))
		}
	}
	return ev.Add(total, ev.sift(f, lo, hi))
}

// A chebyshevRule is the work on one integral, in the variable u of x = origin + unit·u.
type chebyshevRule struct {
	*Evaluator
	f            integrand
	origin, unit arith.Value
	panels       int     // into which a range is cut at the outset
	stretched    bool    // x is origin + unit·(eᵘ − 1) instead, which turns a power of log x into one of u
	taperFrom    float64 // if it is not 0, the integrand is tapered off from there to twice that

	peak, mass              arith.Magnitude // about ∫|f|: the most over one panel, and the total since it was reset
	depth, breaks, failures int
}

// The most nested subdivisions, breaks, and samples without a value in one integral.
const (
	maxSubdivisions = 16
	maxBreaks       = 200
	maxFailures     = 6
)

// chebyshevDegree is that of the polynomial through the samples of a panel.
const chebyshevDegree = 16

// A chebyshevNode is a sample in a panel from 0 to 1, with its weights in the integral and in each Chebyshev coefficient.
type chebyshevNode struct {
	at, weight float64
	cosines    [chebyshevDegree + 1]float64
}

var chebyshevNodes = sync.OnceValue(func() []chebyshevNode {
	nodes := make([]chebyshevNode, chebyshevDegree+1)
	const n, inset = chebyshevDegree, 0x1p-34 // the ends may have no value, or that of the next piece
	for j := range nodes {
		angle, share, weight := math.Pi*float64(j)/n, 1.0/n, 1.0
		if j == 0 || j == n {
			share /= 2
		}
		for k := 1; k <= n/2; k++ {
			weight -= float64(2-k/(n/2)) * math.Cos(2*float64(k)*angle) / float64(4*k*k-1)
		}
		nodes[j] = chebyshevNode{at: min(max((1-math.Cos(angle))/2, inset), 1-inset), weight: share * weight}
		for k := range nodes[j].cosines {
			nodes[j].cosines[k] = 2 * share * math.Cos(float64(k)*angle)
		}
	}
	return nodes
})

// at samples the integrand, and says on which piece of the formula.
func (q *chebyshevRule) at(u float64) (y arith.Value, piece uint64, err error) {
	err = q.attempt(func() {
		q.Spend(4)
		q.Branches = 0
		if q.stretched {
			growth := q.Exp(q.Float(u))
			y = q.Mul(q.sample(q.f, q.Add(q.origin, q.Mul(q.unit, q.Sub(growth, arith.Int(1))))), growth)
			return
		}
		y = q.sample(q.f, q.Add(q.origin, q.Mul(q.unit, q.Float(u))))
		if q.taperFrom != 0 {
			y = q.Mul(y, q.taper(u/q.taperFrom-1))
		}
	})
	return y, q.Branches, err
}

// complete returns the whole integral, unless a sample has shown a spike that the accepted panels do not account for.
func (q *chebyshevRule) complete(total arith.Value) arith.Value {
	if q.mass.Less(q.peak.Shift(-4)) {
		arith.Fail(ErrNoRule)
	}
	return total
}

// subdivided integrates from a to b, from as many panels as the rule starts with.
func (q *chebyshevRule) subdivided(a, b float64) (total arith.Value) {
	width := (b - a) / float64(q.panels)
	for i := range q.panels {
		total = q.Add(total, q.over(a+width*float64(i), a+width*float64(i+1)))
	}
	return total
}

// over integrates from a to b, either of which may be singular.
func (q *chebyshevRule) over(a, b float64) arith.Value {
	if total, ok := q.panel(a, b); ok {
		return total
	}
	if q.depth++; q.depth > maxSubdivisions {
		arith.Fail(ErrNoRule)
	}
	defer func() { q.depth-- }()
	return q.Sub(q.towards((a+b)/2, b), q.towards((a+b)/2, a))
}

// towards integrates up to an end that may be singular.
func (q *chebyshevRule) towards(from, end float64) arith.Value {
	tries, least := 5, 6 // steps on which the rest is tried as one panel, and before any is extrapolated
	if q.options.Method == Thorough {
		tries, least = 16, 16
	}
	q.failIfOutgrowing(halving(from, end))
	var total arith.Value
	return q.converge(sequence{least: least, most: 40, patient: true, monotone: true, next: func(step int) (arith.Value, arith.Magnitude, bool) {
		if step < tries {
			if rest, ok := q.panel(from, end); ok {
				return q.Add(total, rest), arith.Magnitude{}, true
			}
		}
		to := (from + end) / 2
		part, mass := q.withMass(func() arith.Value { return q.over(from, to) })
		total, from = q.Add(total, part), to
		return total, mass, false
	}})
}

// toInfinity integrates from 0 to ∞. A wave that dies slowly is tapered off, and only its height has to fall.
func (q *chebyshevRule) toInfinity(reach float64) arith.Value {
	const taperedFrom = 8
	least := q.doublings(q.f.binder, min(reach, 1<<16)) + 1
	if q.f.body.has&waves != 0 {
		least = max(least, 4)
	}
	q.failIfOutgrowing(func(step int) (u, distance float64) { return math.Ldexp(1, step), math.Ldexp(1, step) })
	var total arith.Value
	var before arith.Magnitude
	from, to := 0.0, 1.0
	return q.converge(sequence{least: least, most: least + 40, monotone: q.f.body.has&waves == 0, cumulative: true, next: func(int) (arith.Value, arith.Magnitude, bool) {
		part, mass := q.withMass(func() arith.Value { return q.subdivided(from, to) })
		member, envelope := q.Add(total, part), mass
		if q.f.body.has&waves != 0 {
			if envelope = mass.Quo(arith.MagnitudeOf(to-from, 0)); from >= taperedFrom && before.Shift(-4).Less(mass) {
				tapered := *q
				tapered.taperFrom = from
				member = q.Add(total, tapered.subdivided(from, to))
			}
		}
		total, before, from, to = q.Add(total, part), mass, to, 2*to
		return member, envelope, false
	}})
}

// withMass returns a part of the integral with that of the integrand's size.
func (q *chebyshevRule) withMass(integrate func() arith.Value) (part arith.Value, mass arith.Magnitude) {
	before := q.mass
	q.mass = arith.Magnitude{}
	part = integrate()
	mass, q.mass = q.mass, q.mass.Add(before)
	return part, mass
}

// panel integrates from a to b, unless the integrand is not smooth enough there.
func (q *chebyshevRule) panel(a, b float64) (total arith.Value, ok bool) {
	var even, odd arith.Value
	var mass, noise, inner arith.Magnitude
	var piece uint64
	before, sound := math.NaN(), true
	nodes := chebyshevNodes()
	for j := range nodes {
		node := &nodes[j]
		u := a + (b-a)*node.at
		y, here, err := q.at(u)
		switch {
		case err != nil && (j == 0 || j == chebyshevDegree):
			sound = false
			continue
		case err != nil:
			if q.failures++; q.failures > maxFailures || errors.Is(err, ErrRange) {
				q.giveUp(err)
			}
			return q.across(a, u, b), true
		case here != piece && !math.IsNaN(before):
			return q.across(a, q.bisect(before, u, piece), b), true
		case j == chebyshevDegree/2:
			noise = y.Radius()
		}
		if before, piece = u, here; j%chebyshevDegree != 0 {
			inner = inner.Max(q.Upper(y))
		}
		total, mass = q.Add(total, q.Mul(y, q.Float(node.weight))), mass.Add(q.Upper(y).Mul(arith.MagnitudeOf(node.weight, 0)))
		even, odd = q.Add(even, q.Mul(y, q.Float(node.cosines[chebyshevDegree]/2))), q.Add(odd, q.Mul(y, q.Float(node.cosines[chebyshevDegree-1])))
	}
	width := q.Mul(q.unit, q.Float(b-a))
	size := q.Upper(width)
	mass = mass.Mul(size)
	miss := q.Upper(even).Add(q.Upper(odd)).Mul(size)
	if !sound || q.peak.Max(mass).Shift(-soughtBits).Add(noise.Mul(size).Shift(5)).Less(miss) {
		q.peak = q.peak.Max(inner.Mul(size).Shift(-12)) // so that its parts need not be accurate where they are negligible
		return total, false
	}
	q.peak, q.mass = q.peak.Max(mass), q.mass.Add(mass)
	const rounding = -40 // bits, of the nodes and the weights
	return q.Widen(q.Mul(total, width), miss.Shift(-1).Add(mass.Shift(rounding))), true
}

// giveUp ends the estimate. An integrand without a value at some samples may yet have an integral.
func (q *chebyshevRule) giveUp(err error) {
	if q.options.Method == Sceptical && errors.Is(err, ErrDomain) && q.rigor == Converged {
		err = errGap
	} else if !errors.Is(err, arith.ErrWide) {
		err = ErrNoRule
	}
	arith.Fail(err)
}

// across integrates on both sides of a break.
func (q *chebyshevRule) across(a, at, b float64) arith.Value {
	if q.breaks++; q.breaks > maxBreaks {
		arith.Fail(ErrNoRule)
	}
	return q.Add(q.over(a, at), q.over(at, b))
}

// bisect returns where the piece of the formula that holds at a ends, on the way to b.
func (q *chebyshevRule) bisect(a, b float64, piece uint64) float64 {
	for range arith.Machine {
		middle := (a + b) / 2
		switch _, here, err := q.at(middle); {
		case errors.Is(err, ErrRange): // an essential singularity is near, and not here
			q.failIfOutgrowing(halving(middle-0x1p-6, middle))
			q.failIfOutgrowing(halving(middle+0x1p-6, middle))
			q.giveUp(err)
		case err != nil || middle == a || middle == b:
			return middle
		case here == piece:
			a = middle
		default:
			b = middle
		}
	}
	return b
}
