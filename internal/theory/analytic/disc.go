package analytic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/holonomic"
	"example.org/verify/poly"
)

// The identity theorem needs no whole plane. It also holds on a product of discs about 0, and on the part of
// that where one power series converges: both are connected, and meet the reals in an open set. Abel's theorem gives the edge.

// discOf returns the symbol and the radius of a condition |z| < r.
func discOf(condition node) (name string, radius poly.Rat, ok bool) {
	if condition.Op() != exprtree.Less || condition.Arg(0).Op() != exprtree.Abs || condition.Arg(0).Arg(0).Op() != exprtree.Symbol {
		return "", radius, false
	}
	radius, ok = condition.Arg(1).Rat()
	return condition.Arg(0).Arg(0).Name(), radius, ok && radius.Sign() > 0
}

// supremum returns a strict bound on the modulus of a number times powers of symbols that lie in discs.
func (c Claim) supremum(e node) (bound poly.Rat, ok bool) {
	if q, isNumber := e.Rat(); isNumber {
		return q.Abs(), true
	}
	switch e.Op() {
	case exprtree.Symbol:
		for _, condition := range c.Domain.Relations() {
			if name, radius, ok := discOf(condition); ok && name == e.Name() {
				return radius, true
			}
		}
	case exprtree.Neg, exprtree.Mul:
		bound = poly.Int(1)
		for _, arg := range e.Args() {
			own, ok := c.supremum(arg)
			if bound = bound.Mul(own); !ok {
				return bound, false
			}
		}
		return bound, true
	case exprtree.Div:
		q, isNumber := e.Arg(1).Rat()
		if bound, ok = c.supremum(e.Arg(0)); ok && isNumber && !q.IsZero() {
			return bound.Quo(q.Abs()), true
		}
	case exprtree.Pow:
		if bound, ok = c.supremum(e.Arg(0)); ok && e.Arg(1).Is(2) {
			return bound.Pow(2), true
		}
	}
	return bound, false
}

func (c Claim) isInUnitDisc(e node) bool {
	bound, ok := c.supremum(e)
	return ok && bound.Cmp(poly.Int(1)) <= 0 && c.usesComplexSymbol(e)
}

// avoidsCut reports whether a function with a cut is taken only inside the disc of its power series.
func (c Claim) avoidsCut(e node) bool {
	switch {
	case e.Op() == exprtree.Atan || function.Is(e, "atanh") || function.Is(e, "asin") || function.Is(e, "asinh"):
		return c.isInUnitDisc(e.Arg(0))
	case e.Op() != exprtree.Log && e.Op() != exprtree.Sqrt && (e.Op() != exprtree.Pow || !c.isMeromorphic(e.Arg(1))):
		return false
	}
	terms := e.Arg(0).Args()
	return e.Arg(0).Op() == exprtree.Add && len(terms) == 2 && (terms[0].Is(1) && c.isInUnitDisc(terms[1]) || terms[1].Is(1) && c.isInUnitDisc(terms[0]))
}

// isPowerSeries reports whether the complex symbols of an infinite sum stand only in the bases of integer powers that are its factors.
func (c Claim) isPowerSeries(e node) bool {
	inner := c.declaring(e.Name(), sorts.Integer)
	var isMonomial func(node) bool
	isMonomial = func(e node) bool {
		switch e.Op() {
		case exprtree.Mul, exprtree.Div, exprtree.Neg:
			return all(e.Args(), isMonomial)
		case exprtree.Pow:
			if isMonomial(e.Arg(0)) && sorts.IsIntegerValued(e.Arg(1), inner.Domain) {
				return true
			}
		}
		return e.Op() == exprtree.Symbol || !c.usesComplexSymbol(e)
	}
	isOnly := len(slices.DeleteFunc(slices.Collect(c.difference().All()), func(e node) bool { return !holonomic.IsSeries(e) })) == 1
	return isOnly && holonomic.IsSeries(e) && !e.Arg(1).Has(exprtree.Infinity) && !c.usesComplexSymbol(e.Arg(1)) && isMonomial(e.Arg(0))
}

func (c Claim) hasSeries() bool {
	return slices.ContainsFunc(slices.Collect(c.difference().All()), holonomic.IsSeries)
}
