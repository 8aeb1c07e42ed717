package ball

import (
	"errors"
	"slices"

	"example.org/verify/internal/arith"
	"example.org/verify/internal/tail"
)

// An integral is enclosed by Taylor's theorem. On a panel m ± h, with f(m + h·ε) = Σ cₖεᵏ and for an even n,
//
//	∫ f = Σ_{k<n, k even} cₖ(m)·2h/(k+1) + cₙ(ξ)·2h/(n+1),
//
// where ξ is somewhere in the panel. The coefficients come from arithmetic on power series, the last with the whole
// panel as its argument (Moore 1966), which needs few bits. The panel with the widest remainder is halved until all
// are narrow, so a singularity is never passed over. At a corner or a jump there is no series, and n is 0.
// An infinite end is left to a ray, and so is each side of a singular point that is known exactly.

// A taylorRule is the work on one integral.
type taylorRule struct {
	*Evaluator
	f       integrand
	formula tail.Formula
	rough   *arith.Context
	order   int

	scale    arith.Magnitude // about the largest part of ∫|f| that has been seen
	panels   []taylorPanel
	rays     arith.Value   // the integral over them
	examined []arith.Value // the singular points that have had their rays, or have none
}

type taylorPanel struct {
	lo, hi     arith.Value
	halvings   int
	remainders []arith.Value   // for n = 0, 2, 4, …; none if the integrand has no bound
	width      arith.Magnitude // of the narrowest, or 0 if rounding would hide any gain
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
	return ev.encloseIntegral(integrand{binder: n, body: n.args[0]}, arith.Value{}, lo, hi)
}

// encloseIntegral encloses an integral whose kernel is e⁻ˢˣ, if it has one. Where work is short, the ball is wider than was aimed at.
func (ev *Evaluator) encloseIntegral(f integrand, s arith.Value, lo, hi place) (total arith.Value) {
	if f.body.has&impulses != 0 || lo.infinite != 0 && lo.infinite == hi.infinite {
		arith.Fail(ErrNoRule)
	}
	if sign, ok := ev.compare(place{lo.at.Constant(), lo.infinite}, place{hi.at.Constant(), hi.infinite}); ok && sign < 0 {
		return ev.encloseIntegral(f, s, hi, lo).Neg()
	}
	defer func(outer depths) { ev.watched = outer }(ev.watched)
	defer ev.economize()()
	ev.watched = f.binder.variable()
	q := &taylorRule{Evaluator: ev, f: f, formula: ev.formula(f.binder, f.body), rough: ev.Rough(tail.BoundBits), order: 2 * (4 + ev.accuracy()/9)}
	q.formula.Damping, q.rough.Underflow = s, true
	reserve := ev.meter.Left() * 2 / 3
	q.cover(lo, hi)
	q.refine(reserve)
	for _, p := range q.panels {
		total = ev.Add(total, q.sum(p))
	}
	return ev.Add(total, q.rays)
}

func (ev *Evaluator) half(x arith.Value) arith.Value { return ev.Quo(x, arith.Int(2)) }

func (q *taylorRule) tolerance() arith.Magnitude { return q.scale.Shift(-q.accuracy() - 2) }

// glance takes in the size of the integrand at a point, which stands for a range of some length. It returns the rounding error.
func (q *taylorRule) glance(x, length arith.Value) (noise arith.Magnitude) {
	_ = q.attempt(func() { // a point without a value says nothing
		part := q.Mul(q.sample(q.f, x), length)
		q.scale, noise = q.scale.Max(q.significant(part)), part.Radius()
	})
	return noise
}

// add bounds the remainders of a new panel.
func (q *taylorRule) add(lo, hi arith.Value, halvings int) {
	p := taylorPanel{lo: lo, hi: hi, halvings: halvings}
	middle, h := q.half(q.Add(lo, hi)), q.half(q.Sub(hi, lo))
	q.Spend(10)
	if err := q.bound(&p, middle, h); errors.Is(err, ErrDomain) {
		arith.Fail(err)
	}
	for i, remainder := range p.remainders {
		if i == 0 || remainder.Radius().Less(p.width) {
			p.width = remainder.Radius()
		}
	}
	if (p.remainders == nil || q.tolerance().Less(p.width)) && p.width.Less(q.glance(middle, h).Shift(-2)) {
		p.width = arith.Magnitude{}
	}
	q.panels = append(q.panels, p)
}

func (q *taylorRule) bound(p *taylorPanel, middle, h arith.Value) error {
	defer func(c *arith.Context) { q.Context = c }(q.Context)
	q.Context = q.rough
	whole := q.Add(middle, q.Mul(h, q.Widen(arith.Value{}, arith.MagnitudeOf(1, 0))))
	if q.attempt(func() { p.remainders = q.terms(whole, h, q.order) }) == nil {
		return nil
	}
	return q.attempt(func() {
		outer := q.AlmostEverywhere
		q.AlmostEverywhere = true
		height := q.terms(whole, h, 0)
		p.remainders, q.AlmostEverywhere = height, outer
	})
}

// terms returns cₖ·2h/(k+1) for the even k up to an order.
func (q *taylorRule) terms(at, h arith.Value, order int) (terms []arith.Value) {
	x := q.f.binder.depth
	series := q.sample(q.f, q.Add(at, q.Mul(h, arith.Variable(x, order, arith.Value{}))))
	for k := 0; k <= order; k += 2 {
		terms = append(terms, q.Quo(q.Mul(series.Coefficient(x, k), q.Add(h, h)), arith.Int(k+1)))
	}
	return terms
}

// refine halves panels until all are narrow, or they are too many, or the meter is down to a reserve.
func (q *taylorRule) refine(reserve int) {
	const deepest, mostPanels = 44, 1000
	for len(q.panels) > 0 {
		worst := 0
		q.Spend(len(q.panels) / 8)
		for i := range q.panels {
			if q.panels[i].isWorseThan(&q.panels[worst]) {
				worst = i
			}
		}
		p := q.panels[worst]
		isSpent := len(q.panels) > mostPanels+8*q.accuracy() || q.meter.Left() < reserve
		switch {
		case p.remainders == nil && (isSpent || p.halvings > deepest):
			arith.Fail(ErrNoRule)
		case p.remainders != nil && (isSpent || !q.tolerance().Less(p.width)):
			q.fellShort = q.fellShort || isSpent
			return
		}
		q.panels = slices.Delete(q.panels, worst, worst+1)
		if len(p.remainders) > 1 || !q.isolate(p) {
			middle := q.half(q.Add(p.lo, p.hi))
			q.add(p.lo, middle, p.halvings+1)
			q.add(middle, p.hi, p.halvings+1)
		}
	}
}

// isWorseThan puts first the panels without a bound, and of those the shortest, which soonest shows that there is none.
func (p *taylorPanel) isWorseThan(other *taylorPanel) bool {
	if p.remainders == nil {
		return other.remainders != nil || p.halvings > other.halvings
	}
	return other.remainders != nil && other.width.Less(p.width)
}

// sum encloses the integral over a panel, with the least order that is enough.
func (q *taylorRule) sum(p taylorPanel) arith.Value {
	n := 0
	for i, remainder := range p.remainders {
		if q.tolerance().Shift(-3).Less(p.remainders[n].Radius()) && remainder.Radius().Less(p.remainders[n].Radius()) {
			n = i
		}
	}
	total := p.remainders[n]
	if n > 0 {
		for _, term := range q.terms(q.half(q.Add(p.lo, p.hi)), q.half(q.Sub(p.hi, p.lo)), 2*n-2) {
			total = q.Add(total, term)
		}
	}
	return total
}
