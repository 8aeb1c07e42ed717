package ball

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// transform returns the Laplace transform, from just before 0, of a part of the body of a binder.
// It undoes an inverse transform that is one of the terms, takes a derivative with impulses by parts, and integrates the rest.
func (ev *Evaluator) transform(binder, f *node, s arith.Value) (total arith.Value) {
	varies := func(n *node) bool { return n.varies(binder) }
	first := slices.IndexFunc(f.args, varies)
	alone := first >= 0 && !slices.ContainsFunc(f.args[first+1:], varies)
	if f.has&(inverses|impulses) != 0 {
		ev.bind(binder.depth, arith.Value{})
		switch {
		case f.op == exprtree.InverseLaplace && first == 1 && f.args[1].is(binder):
			return ev.undoInverse(f, s)
		case f.op == exprtree.Diff && first == 2 && f.args[2].is(binder) && hidesImpulses(f.args[0]):
			return ev.byParts(f, s)
		case f.op == exprtree.Neg:
			return ev.transform(binder, f.args[0], s).Neg()
		case f.op == exprtree.Cases && !choosesBy(f, binder):
			return ev.transform(binder, ev.chosen(f.args), s)
		case f.op == exprtree.Add:
			for _, term := range f.args {
				total = ev.Add(total, ev.transform(binder, term, s))
			}
			return total
		case f.op == exprtree.Mul && alone:
			return ev.timesOthers(ev.transform(binder, f.args[first], s), f.args, first)
		case f.op == exprtree.Div && alone && first == 0:
			return ev.divide(ev.transform(binder, f.args[0], s), f.args[1])
		}
	}
	kernel := func(t arith.Value) arith.Value { return ev.Exp(ev.Mul(s, t).Neg()) }
	if ev.options.Method == Rigorous {
		return ev.encloseIntegral(integrand{binder, f, kernel}, s, place{}, place{infinite: 1})
	}
	return ev.estimateIntegral(integrand{binder, f, kernel}, place{}, place{infinite: 1})
}

// hidesImpulses reports whether a formula has none, and its derivatives may have some that sift cannot read.
func hidesImpulses(n *node) bool {
	return n.has&(pieces|impulses|inverses) == pieces && n.op != exprtree.Heaviside
}

// byParts returns the transform of a derivative from that of its body, and the body's values just before 0.
func (ev *Evaluator) byParts(n *node, s arith.Value) (total arith.Value) {
	const justBefore = -0x1p-44
	ev.lower(Converged)
	order := count(ev.eval(n.args[1]))
	if order < 0 || ev.attempt(func() {
		total = ev.transform(n, n.args[0], s)
		before := ev.body(n, arith.Variable(n.depth, order, ev.Widen(ev.Float(justBefore), arith.MagnitudeOf(-justBefore, -1))))
		for k := range order {
			total = ev.Sub(ev.Mul(total, s), ev.derivativeOf(n, before, k))
		}
	}) != nil {
		arith.Fail(ErrNoRule) // a body without a value says nothing of its derivative
	}
	return total
}

// undoInverse returns the body of an inverse transform, unless that grows as no transform does.
func (ev *Evaluator) undoInverse(n *node, s arith.Value) arith.Value {
	reach := ev.estimating(n)
	kept := ev.originals(n)
	hasPoleBeyond := func(o *original) bool { return !ev.rootsLieLeft(o.den, s.Constant().RealPart()) }
	if slices.ContainsFunc(kept.terms, hasPoleBeyond) || !kept.rational && s.Float64() <= reach { // it may diverge
		ev.lower(Plausible)
	}
	isAdvanced := func(o *original) bool { return ev.order(place{}, place{at: o.delay.Constant()}) < 0 }
	size := func(at float64) arith.Magnitude { return ev.Upper(ev.body(n, ev.Float(at)).Constant()) }
	if slices.ContainsFunc(kept.terms, isAdvanced) || !kept.rational && size(4*reach).Less(size(4096*reach)) {
		arith.Fail(ErrNoRule)
	}
	return ev.body(n, s)
}

// An original is the inverse transform of a fraction N/D, less its impulses.
//
// At infinity N/D is a polynomial and Σ cₖ/sᵏ⁺¹, so the inverse is Σ cₖtᵏ/k!. The cₖ follow the recurrence
// cₖ = Σ aⱼ·cₖ₋ⱼ that D gives. If Σ|aⱼ|/Rʲ ≤ 1, then from any k on |cₖ₊ᵢ| ≤ Rⁱ·maxⱼ Rʲ·|cₖ₋ⱼ|.
// So once k is past 2·R·t, the rest of the series is at most twice that maximum times tᵏ/k!.
type original struct {
	fraction
	weights  []arith.Value // −aⱼ, from j = 1
	radius   arith.Magnitude
	impulses int           // the number of terms in the polynomial
	coefs    []arith.Value // of those terms, from the highest down, and then the cₖ so far
}

// A keptOriginal serves all values of t, for as long as the transform stays the same.
type keptOriginal struct {
	terms    []*original
	rational bool
	computed int
}

func (ev *Evaluator) newOriginal(f fraction) *original {
	degree := len(f.den) - 1
	o := &original{fraction: f, impulses: max(0, len(f.num)-degree)}
	doublings := 0
	for j := 1; j <= degree; j++ {
		o.weights = append(o.weights, ev.Quo(f.den[degree-j], f.den[degree]))
		doublings = max(doublings, (max(ev.Upper(o.weights[j-1]).Log2(), 0)+j-1)/j+1) // so |aⱼ|/Rʲ ≤ 2⁻ʲ
	}
	one := arith.MagnitudeOf(1, 0)
	for r := one.Shift(doublings); !r.Less(one); r = r.Mul(arith.MagnitudeOf(0.8, 0)) {
		var sum arith.Magnitude
		for _, weight := range slices.Backward(o.weights) {
			sum = sum.Add(ev.Upper(weight)).Quo(r)
		}
		if !sum.Less(one) && !o.radius.IsZero() {
			break
		}
		o.radius = r
	}
	return o
}

// coefficient returns cₖ, which is 0 before the polynomial starts.
func (ev *Evaluator) coefficient(o *original, k int) arith.Value {
	degree := len(o.weights)
	for len(o.coefs) <= k+o.impulses {
		var next arith.Value
		n := len(o.coefs)
		if i := degree - 1 + o.impulses - n; i >= 0 && i < len(o.num) {
			next = ev.Quo(o.num[i], o.den[degree])
		}
		for j := 1; j <= min(n, degree); j++ {
			next = ev.Sub(next, ev.Mul(o.weights[j-1], o.coefs[n-j]))
		}
		o.coefs = append(o.coefs, next)
	}
	return o.coefs[k+o.impulses]
}

// originalAt sums the series at t ≥ 0. Its tail is bounded for balls, and only estimated for power series.
func (ev *Evaluator) originalAt(o *original, t arith.Value) (total arith.Value) {
	reach := ev.Upper(t.Constant()).Mul(o.radius)
	if reach.Log2() > 20 {
		arith.Fail(ErrRange)
	}
	const hopeless = 32 // bits in the radius of a sum that has lost all its digits
	degree := len(o.weights)
	calm := 2*int(reach.Float64()+1) + degree + t.Degree()
	power := arith.Int(1) // tᵏ/k!
	for k := 0; ; k++ {
		ev.Spend(1)
		term := ev.Mul(ev.coefficient(o, k), power)
		if size := ev.Upper(total).Log2() - ev.Precision(); k >= calm && (term.IsZero() || ev.Upper(term).Log2() < size) {
			var tail arith.Magnitude
			for j := degree; j > 0; j-- {
				tail = tail.Max(ev.Upper(ev.coefficient(o, k-j))).Mul(o.radius)
			}
			if tail = tail.Mul(ev.Upper(power)).Shift(1); tail.IsZero() || tail.Log2() < size {
				if total.IsSeries() {
					ev.lower(Converged)
				}
				return ev.Add(ev.Widen(total, tail), ev.imaginaryTail(o, tail))
			}
		}
		if k%8 == 0 && !total.ExcludesZero() && total.Radius().Log2() > hopeless {
			arith.Fail(arith.ErrWide)
		}
		total, power = ev.Add(total, term), ev.Quo(ev.Mul(power, t), arith.Int(k+1))
	}
}

// imaginaryTail is the imaginary part of a tail, which the terms so far may not have had.
func (ev *Evaluator) imaginaryTail(o *original, tail arith.Magnitude) arith.Value {
	if slices.ContainsFunc(o.weights, func(a arith.Value) bool { return !a.IsReal() }) {
		return ev.Mul(arith.I(), ev.Widen(arith.Value{}, tail))
	}
	return arith.Value{}
}

// inverseTransform evaluates an inverse transform at t ≥ 0, where it neither jumps nor has an impulse.
func (ev *Evaluator) inverseTransform(n *node) (total arith.Value) {
	t := ev.eval(n.args[1]).Real()
	when := ev.order(place{}, place{at: t})
	if when < 0 {
		arith.Fail(ErrNoRule)
	}
	kept := ev.originals(n)
	if !kept.rational && ev.options.Inverts {
		return ev.bromwich(n, t)
	} else if !kept.rational {
		return ev.talbot(n, t)
	}
	for _, o := range kept.terms {
		since := ev.Sub(t, o.delay)
		sign := ev.order(place{}, place{at: since})
		struck := o.impulses > 0 && (sign == 0 || n.uses&ev.watched != 0)
		if struck || ev.order(place{}, place{at: o.delay.Constant().Real()}) < 0 || sign == 0 && !t.IsZero() {
			arith.Fail(ErrNoRule)
		}
		if sign >= 0 {
			total = ev.Add(total, ev.originalAt(o, since))
		}
	}
	if when == 0 && !ev.options.FromTheRight && !total.IsZero() { // it jumps there
		arith.Fail(ErrNoRule)
	}
	return total
}

func (ev *Evaluator) originals(n *node) *keptOriginal {
	kept := &n.original
	if kept.computed >= ev.variables[(n.args[0].uses&^n.variable()).innermost()].since {
		return kept
	}
	var terms []*original
	branches := ev.Branches
	ev.bind(n.depth, arith.Value{})
	err := ev.attempt(func() {
		for _, f := range ev.rational(n, n.args[0]) {
			if len(f.num) > 0 {
				terms = append(terms, ev.newOriginal(f))
			}
		}
	})
	if err != nil && !errors.Is(err, ErrNoRule) {
		arith.Fail(err)
	}
	*kept, ev.Branches = keptOriginal{terms, err == nil, ev.clock}, branches
	return kept
}
