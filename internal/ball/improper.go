package ball

import (
	"math"
	"slices"

	"example.org/verify/internal/arith"
	"example.org/verify/internal/tail"
)

// This file parts the range of an integral into rays, at its infinite ends and its singular points, and panels between them.

// cover starts the work on a range, whose lower end is given first.
func (q *taylorRule) cover(lo, hi place) {
	origin, length := q.Add(lo.at, hi.at), q.Sub(hi.at, lo.at) // an infinite end adds nothing
	for _, u := range []float64{0.07, 0.41, 0.83} {
		if lo.infinite == 0 && hi.infinite == 0 {
			q.glance(q.Add(lo.at, q.Mul(length, q.Float(u))), q.Mul(length, q.Float(u*(1-u))))
		}
		for _, side := range []int{lo.infinite, hi.infinite} {
			if distance := q.Float(u * u * 8); side != 0 {
				q.glance(q.Add(origin, q.Mul(arith.Int(side), distance)), distance)
			}
		}
	}
	if lo.infinite == 0 && hi.infinite == 0 {
		q.between(lo.at, hi.at)
		return
	}
	for _, side := range []int{lo.infinite, hi.infinite} {
		if side != 0 {
			q.outwards(origin, side)
		}
	}
}

// ray adds the integral over a ray, and the panels from there back to a point, each twice as long as the last or half as long.
// The point is 2ⁿ from the origin, or 2⁻ⁿ if the ray is finite, where n is the doublings.
func (q *taylorRule) ray(to tail.Place, doublings, most int) {
	part := q.search(raySearch{
		formula: q.formula, to: to, least: max(doublings, q.firstDoublings()-2), most: most, patience: max(doublings, q.firstDoublings()) + 5,
		tolerance: q.tolerance(), enclose: (*tail.Ray).Integral,
	})
	q.rays, q.scale = q.Add(q.rays, part.value), q.scale.Max(q.significant(part.value))
	for n := doublings; n < part.doublings; n++ {
		q.addBetween(q.along(to, n), q.along(to, n+1))
	}
}

// along returns the point of a ray at X = 2ⁿ.
func (q *taylorRule) along(to tail.Place, n int) arith.Value {
	if to.IsFinite {
		n = -n
	}
	return q.Add(to.Origin, q.Mul(arith.Int(to.Side), q.PowInt(arith.Int(2), n)))
}

func (q *taylorRule) addBetween(a, b arith.Value) {
	if q.Sub(b, a).Float64() < 0 {
		a, b = b, a
	}
	q.add(a, b, 0)
}

// outwards covers the range from a point to infinity. The ray is counted from 0, where formulas are simplest, unless the point is far behind that.
func (q *taylorRule) outwards(from arith.Value, side int) {
	const farBehind, most = 64, 160
	to, doublings := tail.Place{Side: side}, 0
	if ahead := float64(side) * from.Float64(); ahead < -farBehind {
		to.Origin = from
	} else if ahead > 0 {
		doublings = max(0, q.Upper(from).Log2()+1)
	}
	q.ray(to, doublings, doublings+most)
	if side > 0 {
		q.between(from, q.along(to, doublings))
	} else {
		q.between(q.along(to, doublings), from)
	}
}

// between covers a finite range, with a ray at each end that is singular and has one.
func (q *taylorRule) between(lo, hi arith.Value) {
	length := q.Sub(hi, lo)
	if !isPositive(length) || length.IsSeries() {
		q.add(lo, hi, 0)
		return
	}
	doublings := 3 - q.Upper(length).Log2() // so 2⁻ⁿ is at most a quarter of the length
	q.add(q.inwards(lo, 1, doublings), q.inwards(hi, -1, doublings), 0)
}

// inwards covers the part of a range beside a singular end, and returns where the rest begins.
func (q *taylorRule) inwards(end arith.Value, side, doublings int) arith.Value {
	if !q.isSingular(end) {
		return end
	}
	q.examined = append(q.examined, end)
	to, most := tail.Place{Origin: end, Side: side, IsFinite: true}, 40-q.Upper(end).Log2() // the panels' ends must differ at Machine precision
	if end.IsZero() {
		most = max(doublings, 0) + 4*q.accuracy()
	}
	rays, panels := q.rays, len(q.panels)
	if err := q.attempt(func() { q.ray(to, doublings, most) }); arith.IsNotReal(err) {
		arith.Fail(err)
	} else if err != nil { // the integrand may yet be bounded
		q.rays, q.panels = rays, q.panels[:panels]
		return end
	}
	return q.along(to, doublings)
}

func (q *taylorRule) isSingular(x arith.Value) bool {
	defer func(c *arith.Context) { q.Context = c }(q.Context)
	q.Context = q.rough
	return q.attempt(func() { q.terms(x, arith.Int(1), 1) }) != nil
}

// isolate parts a panel without a series at a singular point, if the simplest fraction in it is one, or that times π.
func (q *taylorRule) isolate(p taylorPanel) bool {
	const leastHalvings = 2
	if p.halvings < leastHalvings || p.lo.IsSeries() || p.hi.IsSeries() {
		return false
	}
	for _, unit := range []arith.Value{arith.Int(1), q.Pi()} {
		num, den, ok := simplestFraction(p.lo.Float64()/unit.Float64(), p.hi.Float64()/unit.Float64())
		if !ok {
			continue
		}
		x := q.Mul(q.Quo(arith.Int(num), arith.Int(den)), unit)
		before, after := q.Sub(x, p.lo), q.Sub(p.hi, x)
		isInside := isPositive(before) && isPositive(after)
		isNewEnd := (before.IsZero() || after.IsZero()) && q.timesExamined(x) < 2
		if !isInside && !isNewEnd || !q.isSingular(x) {
			continue
		}
		if !before.IsZero() {
			q.between(p.lo, x)
		}
		if !after.IsZero() {
			q.between(x, p.hi)
		}
		return true
	}
	return false
}

func (q *taylorRule) timesExamined(x arith.Value) int {
	return len(slices.DeleteFunc(slices.Clone(q.examined), func(old arith.Value) bool { return !q.Sub(old, x).IsZero() }))
}

// simplestFraction returns the one with the least denominator from lo to hi, by continued fractions, if that is short.
func simplestFraction(lo, hi float64) (num, den int, ok bool) {
	const longest, margin = 1 << 20, 0x1p-30
	lo, hi = lo-(hi-lo)*margin, hi+(hi-lo)*margin
	num, den, numBefore, denBefore := 1, 0, 0, 1
	for max(-lo, hi) < longest && den < longest {
		whole, isLast := math.Floor(lo), math.Ceil(lo) <= hi
		if isLast {
			whole = max(math.Ceil(lo), min(0, math.Floor(hi)))
		}
		num, den, numBefore, denBefore = int(whole)*num+numBefore, int(whole)*den+denBefore, num, den
		if isLast {
			return num, den, true
		}
		lo, hi = 1/(hi-whole), 1/(lo-whole)
	}
	return 0, 0, false
}
