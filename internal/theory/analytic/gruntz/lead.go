package gruntz

import (
	"errors"
	"slices"
)

// An estimate says that a value is (coef + o(1))·monomial. The coefficient is a constant, and the expr 0 if it is shown to be 0.
// Any other may still be 0 at some values of its symbols or waves.
type estimate struct {
	coef     *expr
	monomial monomial
}

type estimateKey struct {
	*expr
	isLead bool
}

func (e estimate) isUnbounded(g *engine) bool { return g.trend(e.monomial) > 0 }

// errPrecision says that all the terms of a series have cancelled.
var errPrecision = errors.New("more terms are needed")

// lengths are the numbers of terms that are tried in turn. The zero test comes after those that are cheaper than it is.
var lengths = [...]int{2, 3, 5, 8, 13, 21, 34}

const testedLength = 5

// lead returns the leading term (Gruntz's MrvLeadTerm, down to a constant). Its coefficient is 0 only if the value is.
func (g *engine) lead(e *expr) estimate { return g.search(e, true) }

// estimate is lead, but gives 0 for any value that tends to 0.
func (g *engine) estimate(e *expr) estimate { return g.search(e, false) }

func (g *engine) search(e *expr, isLead bool) (found estimate) {
	if e.has(formal) {
		giveUp()
	} else if !e.has(varies) {
		if g.isZero(e) {
			e = g.zero
		}
		return estimate{coef: e}
	}
	key := estimateKey{e, isLead}
	if found, ok := g.estimates[key]; ok {
		return found
	}
	for _, length := range lengths {
		err := g.catch(func() {
			g.rule(func() *expr { found = g.firstTerm(e, length, isLead); return nil })
		})
		if errors.Is(err, errPrecision) && length == testedLength && g.isZero(e) {
			found, err = estimate{coef: g.zero}, nil
		}
		if err == nil {
			g.estimates[key] = found
			return found
		} else if !errors.Is(err, errPrecision) {
			fail(err)
		}
	}
	giveUp()
	return found
}

func (g *engine) firstTerm(e *expr, length int, isLead bool) estimate {
	s := g.mrv(e)
	expansion := expander{g, s, length}.expand(e)
	for _, t := range expansion.terms {
		if g.compareScales(g.mrv(t.coef), s) >= 0 { // a zero has gone unnoticed
			giveUp()
		}
		if !isLead && g.sign(t.power) > 0 {
			return estimate{coef: g.zero}
		} else if !isLead && g.sign(t.power) == 0 {
			return g.estimate(t.coef)
		}
		if own := g.lead(t.coef); own.coef != g.zero {
			if !g.isZero(t.power) {
				own.monomial = slices.Concat(monomial{{s, g.neg(t.power)}}, own.monomial)
			}
			return own
		}
	}
	if expansion.order != nil && (isLead || g.sign(expansion.order) <= 0) {
		fail(errPrecision)
	}
	return estimate{coef: g.zero}
}

// eventualSign returns that of a real value for every large x.
func (g *engine) eventualSign(e *expr) int {
	if e.has(varies) && e.has(maybeComplex) {
		giveUp()
	}
	return g.sign(g.lead(e).coef)
}

// destination returns the constant that a value approaches, or else the sign of its infinite limit.
func (g *engine) destination(e *expr) (value *expr, direction int) {
	size := g.estimate(e)
	if !size.isUnbounded(g) {
		return size.coef, 0
	}
	if e.has(maybeComplex) {
		giveUp()
	}
	return nil, g.sign(size.coef)
}

// heading is destination, but also gives 1 for a complex value that goes to ∞ with an argument that tends to 0.
func (g *engine) heading(e *expr) (value *expr, direction int) {
	if size := g.estimate(e); e.has(maybeComplex) && size.isUnbounded(g) && g.sign(size.coef) > 0 {
		return nil, 1
	}
	return g.destination(e)
}

// limit is nil for a value that is bounded, and may oscillate.
func (g *engine) limit(e *expr) node {
	value, direction := g.destination(e)
	if direction != 0 {
		return infinity(direction)
	} else if value.has(oscillates) {
		return nil
	}
	return g.tree(value)
}
