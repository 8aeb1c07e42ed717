package soundness

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
)

// Each limit is read off a sequence whose step halves, or whose reach doubles, from term to term. An error that
// goes as any power of the step then shrinks geometrically. This covers series and improper integrals too.

// offset keeps the points of evaluation away from fractions and from multiples of π.
const offset = 1.2247448713915890

// window is the number of steps from which convergence is judged.
const window = 4

// limitOf returns the limit of term(0), term(1), and so on. It goes on while the terms stand out of their rounding errors.
func (p *point) limitOf(most int, term func(k int) value) value {
	var terms []value
	for k := range most {
		v, why := attempt(func() value { return term(k) })
		if why != none && p.fuel > 0 && k < most/2 && len(terms) <= window {
			terms = nil // it may have values further on
			continue
		}
		if why == undefined || p.fuel < 0 && len(terms) < 2*window {
			panic(tooHard)
		}
		if why != none || len(terms) > window && v.err > max(1e-8*(1+v.size()), norm(v.z-terms[len(terms)-1].z)/16) {
			break
		}
		terms = append(terms, v)
	}
	return extrapolate(terms)
}

// extrapolate returns the limit of a sequence, sharpened by Aitken's Δ² process where that helps.
func extrapolate(terms []value) value {
	plain, ok := lastTerm(terms)
	if !ok {
		if diverges(terms) {
			panic(undefined)
		}
		panic(tooHard)
	}
	sharper, _ := attempt(func() value {
		var next []value
		for i := max(2, len(terms)-window-1); i < len(terms); i++ {
			step, before := terms[i].sub(terms[i-1]), terms[i-1].sub(terms[i-2])
			next = append(next, terms[i].sub(step.mul(step).div(step.sub(before))))
		}
		v, _ := lastTerm(next)
		return v
	})
	if sharper.err > 0 && sharper.err < plain.err {
		return sharper
	}
	return plain
}

// steps returns the distances between neighbours.
func steps(terms []value) (out []float64) {
	for i := 1; i < len(terms); i++ {
		out = append(out, norm(terms[i].z-terms[i-1].z))
	}
	return out
}

// lastTerm returns the last term, with an error that covers the rest, if the last steps shrink geometrically.
func lastTerm(terms []value) (value, bool) {
	if len(terms) <= window {
		return value{}, false
	}
	last := terms[len(terms)-window-1:]
	recent, steady := steps(last), true
	for i := 1; i < window; i++ {
		steady = steady && recent[i] <= 0.8*recent[i-1]+2*(last[i].err+last[i+1].err)
	}
	if steady {
		return last[window].blurred(4*recent[window-1] + recent[window-2]), true
	}
	// It may oscillate as it shrinks.
	if all := steps(terms); len(all) >= 3*window && slices.Max(recent) < slices.Max(all[len(all)-3*window:][:window])/30 {
		return last[window].blurred(8 * slices.Max(recent)), true
	}
	return value{}, false
}

// diverges reports whether the steps of a long sequence have not shrunk at all.
func diverges(terms []value) bool {
	if len(terms) <= 2*window {
		return false
	}
	all := steps(terms[len(terms)-2*window-1:])
	late := slices.Max(all[window:])
	return late > 0.99*slices.Max(all[:window]) && late > 10*terms[len(terms)-1].err
}

// common returns the value that the limits from both sides share.
func common(a, b value) value {
	if a.differs(b) {
		panic(undefined)
	}
	return a.blurred(b.err + norm(a.z-b.z))
}

// demandModerate gives up if a constant in e is huge, tiny, or very near ±1. The curve might then turn beyond the last term.
func (c curve) demandModerate(e node) {
	const far = 300
	if !e.Uses(c.variable) {
		v, why := c.part(e).try(whole(0))
		gap := math.Abs(v.size() - 1)
		if why == none && (v.size() > far || v.size() < 1.0/far && !v.isZero() || gap < 1.0/far && !v.isWhole()) {
			panic(tooHard)
		} else if why == none {
			return
		}
	}
	for _, arg := range e.Args() {
		c.demandModerate(arg)
	}
}

// isSequenceIndex reports whether a variable of a limit runs through the integers. It is N, perhaps with primes.
func isSequenceIndex(name string) bool { return strings.HasPrefix(name, "N") }

// limit takes the limit from below (side −1), from above (1) or from both sides (0).
func (c curve) limit(x value, side int) value {
	if c.demandModerate(c.formula); x.isInfinite() {
		direction := math.Copysign(1, real(x.z))
		if isSequenceIndex(c.variable) {
			along := func(parity int64) value {
				return c.limitOf(14, func(k int) value { return c.of(whole(int64(direction) * (6<<k + parity))) })
			}
			return common(along(0), along(1))
		}
		return c.limitOf(36, func(k int) value { return c.of(sample(direction * math.Ldexp(offset, k))) })
	}
	if side == 0 {
		return common(c.limit(x, -1), c.limit(x, 1))
	}
	return c.limitOf(36, func(k int) value { return c.of(x.add(sample(float64(side) * math.Ldexp(offset, -k-4)))) })
}

// between returns F(b) − F(a), with each end approached from inside.
func (c curve) between(a, b value) value {
	if real(a.z) == real(b.z) {
		panic(tooHard)
	}
	inward := int(math.Copysign(1, real(b.z)-real(a.z)))
	return c.limit(b, -inward).sub(c.limit(a, inward))
}

// derivative takes the limit of the difference quotients of the given order, from each side.
func (c curve) derivative(order int64, x value) value {
	if order == 0 {
		return c.of(x)
	}
	if order < 0 || order > 3 {
		panic(tooHard)
	}
	c.derivative(order-1, x) // it must exist
	from := func(side float64) value {
		return c.limitOf(30, func(k int) value {
			h, total := side*math.Ldexp(1, -k-6), whole(0)
			for i := range order + 1 {
				at := x
				if i > 0 {
					at = x.add(sample(h * float64(i)))
				}
				total = c.binomial(whole(order), i).mul(c.of(at)).sub(total)
			}
			return total.div(sample(h).pow(whole(order)))
		})
	}
	return common(from(-1), from(1))
}

// accumulate adds up, or multiplies, the values at the integers of a range.
func (c curve) accumulate(lo, hi, total value, op func(a, b value) value) value {
	k := lo.integer()
	if !hi.isInfinite() {
		for last := hi.integer(); k <= last; k++ {
			total = op(total, c.of(whole(k)))
		}
		return total
	}
	const doublings = 10
	c.demandModerate(c.formula)
	var partial []value
	var largest []float64 // the largest change by one term, between one partial result and the next
	for first := k; len(partial) <= doublings; {
		change := 0.0
		_, why := attempt(func() value {
			for ; k < first+1<<len(partial); k++ {
				next := op(total, c.of(whole(k)).blurred(0))
				total, change = next, max(change, norm(next.z-total.z))
			}
			return total
		})
		if why == undefined || why == tooHard && len(partial) < 7 {
			panic(why)
		} else if why == tooHard {
			break
		}
		partial, largest = append(partial, total), append(largest, change)
		if len(partial) > 6 && change <= total.err {
			return total.blurred(total.err)
		}
	}
	if n := len(largest) - 1; largest[n] > 0.8*largest[n-1] {
		if n == doublings && largest[n] > 0.999*largest[n-1] {
			panic(undefined)
		}
		panic(tooHard)
	}
	return extrapolate(partial)
}

// hasImpulses reports whether the curve may be more than its values show.
func (c curve) hasImpulses() bool { return c.formula.Has(exprtree.Delta) }
