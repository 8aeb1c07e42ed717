package ball

import (
	"errors"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/tail"
)

// This file encloses the infinite part of a series, a product, an integral or a limit, by package tail.

const (
	// guardBits is how many bits of the precision an enclosure does not aim at.
	guardBits = 24
	// RoughAccuracy is the most that Machine precision is enough for, which is several times quicker.
	RoughAccuracy = 36
)

// accuracy returns the bits that an enclosure aims at.
func (ev *Evaluator) accuracy() int {
	if bits := ev.options.Accuracy; bits > 0 {
		return min(bits, ev.Precision()-guardBits/2)
	}
	return ev.Precision() - guardBits
}

// economize goes over to Machine precision if that is enough, and returns the way back.
func (ev *Evaluator) economize() (restore func()) {
	before := ev.Context
	if ev.accuracy() <= RoughAccuracy {
		ev.Context = ev.Rough(ev.accuracy() + guardBits/3)
	}
	return func() { ev.Context = before }
}

// formula returns a part of the body of a binder, as a function of its variable.
func (ev *Evaluator) formula(binder, body *node) tail.Formula {
	return tail.Formula{Body: body.source, Variable: binder.source.Name(), Constant: ev.constants(binder.scope)}
}

func (ev *Evaluator) constants(scope []string) func(*exprtree.Expr) arith.Value {
	known := map[*exprtree.Expr]arith.Value{}
	return func(e *exprtree.Expr) arith.Value {
		x, ok := known[e]
		if !ok {
			x = ev.eval(ev.compile(e, scope))
			known[e] = x
		}
		return x
	}
}

// A raySearch looks for the nearest ray on which an enclosure is narrow.
type raySearch struct {
	formula     tail.Formula
	to          tail.Place
	least, most int // doublings
	patience    int // the most doublings for a formula that oscillates, once it has any enclosure
	tolerance   arith.Magnitude
	enclose     func(*tail.Ray, arith.Magnitude) arith.Value
}

// A rayPart is the enclosure on a ray.
type rayPart struct {
	value, start arith.Value
	doublings    int
}

func (ev *Evaluator) search(s raySearch) (best rayPart) {
	bits, stalled := ev.accuracy()+4, 0
	for n := max(s.least, tail.LeastDoublings); n <= s.most && stalled < 2; n += max(1, min(n/3, 2), n/2-2) {
		ray := tail.NewRay(ev.Context, s.formula, s.to, n, bits)
		var part rayPart
		err := ev.attempt(func() { part = rayPart{s.enclose(ray, s.tolerance), ray.Start(), n} })
		radius, isFirst := part.value.Radius(), best.doublings == 0
		switch {
		case errors.Is(err, arith.ErrWide):
			continue
		case err != nil && isFirst && arith.IsNotReal(err):
			arith.Fail(err)
		case err != nil:
			stalled = 2
			continue
		case n > ev.firstDoublings()+2 && !isFirst && best.value.Radius().Less(radius.Mul(arith.MagnitudeOf(1.2, 0))):
			stalled++
		}
		if isFirst || radius.Less(best.value.Radius()) {
			best = part
		}
		if !s.tolerance.Max(ev.Upper(part.value).Shift(4-bits)).Less(radius) || n >= s.patience && ray.Oscillates() {
			break
		}
	}
	if best.doublings == 0 {
		arith.Fail(ErrNoRule)
	}
	ev.fellShort = ev.fellShort || s.tolerance.Max(ev.Upper(best.value).Shift(-bits)).Shift(guardBits/2).Less(best.value.Radius())
	return best
}

// firstDoublings is where a search starts. More bits need a ray further out.
func (ev *Evaluator) firstDoublings() int {
	return arith.MagnitudeOf(float64(ev.accuracy()), 0).Log2() - 2
}

// encloseSeries encloses an infinite sum or product: its first terms one by one, and the rest on a ray.
func (ev *Evaluator) encloseSeries(n *node, lo, hi place) arith.Value {
	defer ev.economize()()
	switch {
	case lo.infinite == 0:
		return ev.onwards(n, count(lo.at), 1)
	case hi.infinite == 0:
		return ev.onwards(n, count(hi.at), -1)
	case n.op == exprtree.Product:
		return ev.Mul(ev.onwards(n, 0, 1), ev.onwards(n, -1, -1))
	}
	return ev.Add(ev.onwards(n, 0, 1), ev.onwards(n, -1, -1))
}

func (ev *Evaluator) onwards(n *node, first, direction int) arith.Value {
	const samples, near, mostDoublings = 4, 64, 14
	s := raySearch{
		formula: ev.formula(n, n.args[0]), to: tail.Place{Side: direction, Integers: true},
		least: ev.firstDoublings() + ev.accuracy()/RoughAccuracy, most: mostDoublings, patience: mostDoublings - 3, enclose: (*tail.Ray).Sum,
	}
	if start := first * direction; start > near {
		s.to.Origin = arith.Int(first)
	} else {
		s.least = max(min(s.least, mostDoublings), arith.MagnitudeOf(float64(max(start, 0)+samples), 0).Log2())
	}
	total, join, k := arith.Int(0), ev.Add, first
	if n.op == exprtree.Product {
		total, join, s.enclose, s.tolerance = arith.Int(1), ev.Mul, (*tail.Ray).Product, arith.MagnitudeOf(1, -ev.accuracy())
	}
	for ; k != first+samples*direction; k += direction {
		if total = join(total, ev.body(n, arith.Int(k))); n.op == exprtree.Sum {
			s.tolerance = s.tolerance.Max(ev.Upper(total).Shift(-ev.accuracy()))
		}
	}
	rest := ev.search(s)
	for end := count(rest.start); k != end; k += direction {
		ev.Spend(1)
		total = join(total, ev.body(n, arith.Int(k)))
	}
	return join(total, rest.value)
}

// encloseLimit encloses a finite limit from one side.
func (ev *Evaluator) encloseLimit(n *node, to place, side int, integer bool) arith.Value {
	const least, most = 6, 64
	s := raySearch{
		formula: ev.formula(n, n.args[0]), to: tail.Place{Origin: to.at, Side: side, IsFinite: true}, least: least, most: most,
		enclose: func(r *tail.Ray, _ arith.Magnitude) arith.Value { return r.Limit() },
	}
	if to.infinite != 0 {
		s.to = tail.Place{Side: to.infinite, Integers: integer}
	}
	return ev.search(s).value
}

// IsTransformBeyond reports whether a formula is analytic in a symbol from a value on, and if asked, also tends to 0.
// If it then equals a Laplace transform for large values of the symbol, it does so wherever that converges from the value on.
func (ev *Evaluator) IsTransformBeyond(e *exprtree.Expr, symbol string, from arith.Value, mustVanish bool) (is bool) {
	const bits = 8
	doublings := arith.MagnitudeOf(from.Float64(), 0).Log2() - 1
	return doublings >= tail.LeastDoublings && isPositive(from) && arith.Try(func() {
		ev.start(e)
		ray := tail.NewRay(ev.Context, tail.Formula{Body: e, Variable: symbol, Constant: ev.constants(nil)}, tail.Place{Side: 1}, doublings, bits)
		is = isPositive(ev.Sub(from, ray.Start())) && ray.IsAnalytic() && (!mustVanish || ray.Limit().IsZero())
	}) == nil && is
}
