package ball

import (
	"errors"

	"example.org/verify/internal/arith"
)

// An integral is enclosed by Taylor's theorem. On a panel m ± h, for an even n,
//
//	∫ f = Σ_{k<n, k even} cₖ(m)·2hᵏ⁺¹/(k+1) + cₙ(ξ)·2hⁿ⁺¹/(n+1),
//
// where cₖ = f⁽ᵏ⁾/k! and ξ is somewhere in the panel. The coefficients come from
// arithmetic on power series, the last with the whole panel as its argument (Moore 1966).
// A panel is halved until its remainder is small, so a singularity is never passed over.
// At a corner or a jump there is no series, and the panel is halved until 2h·f(panel) is narrow.

const (
	// guardBits is how many bits of the precision a quadrature does not try for.
	guardBits = 24
	// maxHalvings bounds those of a panel on which the integrand has no bound.
	maxHalvings = 24
)

// A taylorRule is the work on one integral.
type taylorRule struct {
	*Evaluator
	integral    *node
	bits, order int
	scale       arith.Magnitude // of the largest panel so far
}

func (ev *Evaluator) integral(n *node) arith.Value {
	lo, hi := ev.place(n.args[1]), ev.place(n.args[2])
	if !lo.at.IsReal() || !hi.at.IsReal() {
		arith.Fail(ErrNoRule)
	}
	if x, ok := ev.byPrimitive(n, lo, hi); ok {
		return x
	}
	if ev.options.Method != Rigorous {
		return ev.estimateIntegral(integrand{binder: n, body: n.args[0]}, lo, hi)
	}
	if lo.infinite != 0 || hi.infinite != 0 || n.args[0].has&impulses != 0 {
		arith.Fail(ErrNoRule)
	}
	defer func(outer depths) { ev.watched = outer }(ev.watched)
	ev.watched = n.variable()
	bits := ev.Precision() - guardBits
	q := taylorRule{Evaluator: ev, integral: n, bits: bits, order: 2 * (4 + bits/14)}
	return q.panel(ev.half(ev.Add(lo.at, hi.at)), ev.half(ev.Sub(hi.at, lo.at)), 0)
}

func (ev *Evaluator) half(x arith.Value) arith.Value { return ev.Quo(x, arith.Int(2)) }

func (q *taylorRule) panel(middle, h arith.Value, halvings int) (total arith.Value) {
	whole := q.Add(middle, q.Mul(h, q.Widen(arith.Value{}, arith.MagnitudeOf(1, 0))))
	var ok bool
	err := q.attempt(func() { total, ok = q.taylor(middle, h, whole) })
	if errors.Is(err, arith.ErrWide) && halvings >= maxHalvings {
		if q.attempt(func() { total = q.rectangle(h, whole) }) != nil {
			arith.Fail(ErrNoRule)
		}
		ok = q.isNarrow(total) || halvings > q.bits+guardBits/2
	}
	switch {
	case ok:
		return total
	case err != nil && !errors.Is(err, arith.ErrWide):
		arith.Fail(err)
	case halvings > q.bits+guardBits/2:
		arith.Fail(ErrNoRule)
	}
	h = q.half(h)
	return q.Add(q.panel(q.Sub(middle, h), h, halvings+1), q.panel(q.Add(middle, h), h, halvings+1))
}

func (q *taylorRule) isNarrow(x arith.Value) bool {
	return x.Radius().Log2() < max(q.scale.Log2(), -q.bits)-q.bits
}

// taylor returns the integral over a panel, and whether its remainder is small.
func (q *taylorRule) taylor(middle, h, whole arith.Value) (total arith.Value, small bool) {
	x := q.integral.depth
	weighted := func(series arith.Value, k int) arith.Value {
		return q.Mul(series.Coefficient(x, k), q.Quo(q.Mul(arith.Int(2), q.PowInt(h, k+1)), arith.Int(k+1)))
	}
	remainder := weighted(q.body(q.integral, arith.Variable(x, q.order, whole)), q.order)
	series := q.body(q.integral, arith.Variable(x, q.order-2, middle))
	var size arith.Magnitude
	for k := 0; k < q.order; k += 2 {
		term := weighted(series, k)
		total, size = q.Add(total, term), size.Max(q.Upper(term))
	}
	if remainder.Radius().Less(size.Shift(-8)) { // the size of a panel that is far off says nothing
		q.scale = q.scale.Max(size)
	}
	return q.Add(total, remainder), q.isNarrow(remainder)
}

// rectangle encloses the integral over a panel by the range of the integrand.
func (q *taylorRule) rectangle(h, whole arith.Value) arith.Value {
	outer := q.AlmostEverywhere
	q.AlmostEverywhere = true
	height := q.body(q.integral, whole)
	q.AlmostEverywhere = outer
	return q.Mul(q.Add(h, h), height)
}
