package definite

import (
	"example.org/verify/internal/theory/analytic/gruntz"
	"example.org/verify/internal/theory/definite/algebra"
)

// A size is the leading term coef·e^rate·tᵖᵒʷᵉʳ·log(t)ˡᵒᵍˢ of a function as t → 0 from above, or only a bound on it.
// Exponents may be symbolic and factors may oscillate, which is what convergence needs, and a limit alone does not tell.
type size struct {
	coef, rate, power *expr // the rate is a sum of negative powers of t
	logs              int
	isBound           bool
}

// An approach finds sizes in the variable t.
type approach struct {
	*evaluation
	scope *algebra.Scope // without t
	t     *expr
}

func constantSize(c *expr) size { return size{coef: c, rate: num(0), power: num(0)} }

func (a size) times(b size) size {
	return size{mul(a.coef, b.coef), add(a.rate, b.rate), add(a.power, b.power), a.logs + b.logs, a.isBound || b.isBound}
}

// sizeAt returns that of e at an end of the range, in the distance from it, or in 1/|x| at an infinite one.
func (p integral) sizeAt(e, end *expr) (approach, size) {
	side := num(1)
	if end.Same(p.b) != end.IsInfinite() {
		side = num(-1)
	}
	x := add(end, mul(side, p.x))
	if end.IsInfinite() {
		x = div(side, p.x)
	}
	near := approach{evaluation: p.evaluation, scope: p.scope, t: p.x}
	return near, near.size(p.scope.Between(p.x, num(0), algebra.Infinity).Refine(e.Replace(p.x, x)))
}

// converges reports whether ∫ e converges absolutely at an end. A condition on the parameters that would make it so is wanted.
func (p integral) converges(e, end *expr) (ok bool) {
	var isExact bool
	algebra.Try(func() {
		near, s := p.sizeAt(e, end)
		if s.power = add(s.power, num(1)); end.IsInfinite() {
			s.power = sub(s.power, num(2))
		}
		ok, isExact = near.vanishes(s, p.needs(p.scope)), !s.isBound
	})
	if !ok && !isExact && !contains(e, isWave) {
		isIntegrable, err := gruntz.IsIntegrable(p.towards(e, end))
		return isIntegrable && err == nil
	}
	return ok
}

// mayDiverge reports whether the integrand is plainly too large at an end, or is so unless a condition holds, which is then wanted.
// That only spares the search.
func (p integral) mayDiverge(end *expr) (may bool) {
	algebra.Try(func() {
		near, s := p.sizeAt(p.f, end)
		if s.power = add(s.power, num(1)); end.IsInfinite() {
			s.power = sub(s.power, num(2))
		}
		isWave, isBorderline := !s.rate.Is(0) && near.leadingRate(s.rate).Is(0), s.rate.Is(0) && s.power.Is(0) && s.logs < -1
		may = !s.isBound && !isWave && !isBorderline && !near.vanishes(s, p.needs(p.scope))
	})
	return may
}

// limit returns that of e at an end, if it is finite.
func (p integral) limit(e, end *expr) *expr {
	var isExact bool
	return p.first(func() *expr {
		near, s := p.sizeAt(e, end)
		if near.vanishes(s, p.needs(p.scope)) {
			return num(0)
		}
		isExact = !s.isBound
		require(s.isConstant())
		return s.coef
	}, func() *expr {
		require(!isExact)
		value, err := gruntz.Limit(p.towards(e, end))
		must(err)
		return algebra.FromTree(value, nil)
	})
}

// towards returns the question of how e behaves at an end, for Gruntz's algorithm, which follows any cancellation but adds no condition.
func (p integral) towards(e, end *expr) gruntz.Problem {
	side := 1
	if end.Same(p.b) {
		side = -1
	}
	return problemOf(p.scope, e, p.x, end, side)
}

func problemOf(scope *algebra.Scope, e, x, point *expr, side int) gruntz.Problem {
	scope.Spend(gruntzCost)
	return gruntz.Problem{Body: e.Tree(), Variable: x.Name, Point: point.Tree(), Side: side, Principal: true, Domain: scope.Domain, Implies: scope.Implies, Meter: scope.Meter}
}

// gruntzCost is charged for a question beside the algorithm's own work.
const gruntzCost = 5_000

func (a size) isConstant() bool { return !a.isBound && a.rate.Is(0) && a.power.Is(0) && a.logs == 0 }

func (n approach) isPositive(e *expr) bool { return n.scope.Sign(e) > 0 }

// leadingRate returns the real coefficient of the dominant term of a rate, which is 0 if all are imaginary.
func (n approach) leadingRate(rate *expr) *expr {
	coefs := map[string]*expr{}
	var least *expr
	for _, t := range rate.Terms() {
		coef, power, ok := algebra.Monomial(t, n.t)
		require(ok)
		if coefs[power.Key()] == nil {
			coefs[power.Key()] = num(0)
		}
		coefs[power.Key()] = algebra.Expand(add(coefs[power.Key()], n.scope.Re(coef)))
	}
	for _, t := range rate.Terms() {
		if _, power, _ := algebra.Monomial(t, n.t); !coefs[power.Key()].Is(0) && (least == nil || !least.Same(power) && n.isLess(power, least)) {
			least = power
		}
	}
	if least == nil {
		return num(0)
	}
	return coefs[least.Key()]
}

func (n approach) isLess(a, b *expr) bool {
	sign := n.scope.Sign(sub(b, a))
	require(sign != 0)
	return sign > 0
}

// vanishes reports whether a function of that size tends to 0 faster than some power, by a test of positive values.
func (n approach) vanishes(s size, isPositive func(*expr) bool) bool {
	if s.coef.Is(0) {
		return true
	} else if rate := n.leadingRate(s.rate); !rate.Is(0) {
		return isPositive(neg(rate))
	}
	return isPositive(algebra.Expand(n.scope.Re(s.power)))
}

// compare returns 1 if a is the larger size, −1 if b is, and 0 if their moduli are of one order. It gives up if it cannot tell.
func (n approach) compare(a, b size) int {
	for _, gap := range []*expr{n.leadingRate(sub(a.rate, b.rate)), algebra.Expand(n.scope.Re(sub(b.power, a.power))), num(a.logs - b.logs)} {
		if !gap.Is(0) {
			sign := n.scope.Sign(gap)
			require(sign != 0)
			return sign
		}
	}
	return 0
}

func (n approach) size(e *expr) size {
	n.scope.Spend(len(e.Key()))
	switch {
	case !e.Has(n.t):
		return constantSize(e)
	case e.Kind == algebra.Symbol:
		return size{coef: num(1), rate: num(0), power: num(1)}
	case e.Kind == algebra.Sum:
		return n.ofSum(e)
	case e.Kind == algebra.Product:
		total := constantSize(num(1))
		for _, f := range e.Args {
			total = total.times(n.size(f))
		}
		return total
	case e.Kind == algebra.Power && e.Args[1].Has(n.t):
		return n.ofExponential(mul(e.Args[1], call("log", e.Args[0])))
	case e.Kind == algebra.Power:
		return n.ofPower(n.size(e.Args[0]), e.Args[1])
	}
	return n.ofCall(e)
}

func (n approach) ofPower(base size, k *expr) size {
	if !isCount(k) {
		require(!base.isBound && n.scope.IsNonzero(base.coef) || n.isPositive(k))
	}
	whole, isInt := k.Int()
	if !isInt {
		// A logarithm is below any power of t, so a bound need not have its exact exponent.
		base.isBound = base.isBound || base.logs != 0 || !n.scope.IsReal(base.rate) || !n.scope.IsReal(base.power) || !isOffCut(n.scope, base.coef)
		if whole = 0; base.logs != 0 {
			whole = anyLogs
		}
		if base.isBound {
			require(n.scope.IsReal(k))
			base.coef = num(1)
		}
	}
	return size{pow(base.coef, k), algebra.Expand(mul(base.rate, k)), algebra.Expand(mul(base.power, k)), base.logs * whole, base.isBound}
}

// anyLogs stands for a power of the logarithm that is not known.
const anyLogs = 1 << 20

func (n approach) ofExponential(u *expr) size {
	if algebra.IsRational(u, n.t) {
		whole, poles := algebra.Apart(u, n.t)
		for u = whole; len(poles) > 0; poles = poles[1:] {
			u = add(u, div(poles[0].Num, pow(poles[0].Base, num(poles[0].Order))))
		}
	}
	out, regular := constantSize(num(1)), num(0)
	for _, t := range algebra.ExpandIn(u, n.t).Terms() {
		if _, power, ok := algebra.Monomial(t, n.t); ok && n.scope.Sign(power) < 0 {
			out.rate = add(out.rate, t)
		} else {
			regular = add(regular, t)
		}
	}
	value, isFinite := n.finite(n.size(regular))
	if !isFinite { // a real exponent that tends to −∞ gives at most 1
		s := n.size(regular)
		require(!s.isBound && n.scope.IsReal(s.rate) && n.scope.Sign(mul(s.coef, pow(num(-1), num(s.logs)))) < 0)
		if out.isBound = true; n.compare(s, size{rate: num(0), power: algebra.Ratio(-1, 8)}) > 0 {
			out.rate = sub(out.rate, pow(n.t, algebra.Ratio(-1, 8)))
		}
		return out
	}
	out.coef = algebra.Exp(value)
	return out
}

// finite returns the limit of a function of that size, if it is known to have one.
func (n approach) finite(s size) (*expr, bool) {
	if n.vanishes(s, n.isPositive) {
		return num(0), true
	}
	return s.coef, s.isConstant()
}

func (n approach) ofSum(e *expr) size {
	lead, isFirst := constantSize(num(0)), true
	for _, t := range e.Args {
		switch s := n.size(t); {
		case s.coef.Is(0):
		case isFirst || n.compare(s, lead) > 0:
			lead, isFirst = s, false
		case n.compare(s, lead) < 0:
		case s.isBound || lead.isBound || !s.rate.Same(lead.rate) || !s.power.Same(lead.power):
			lead.coef, lead.isBound = num(1), true
		default:
			lead.coef = add(lead.coef, s.coef)
		}
	}
	if isFirst || !algebra.IsZero(lead.coef) {
		return lead
	}
	var found size
	if algebra.Try(func() { found = n.ofVanishing(e) }) {
		return found
	}
	lead.coef, lead.isBound = num(1), true
	return lead
}

// ofVanishing finds the size of a function whose leading terms cancel, by Gruntz's algorithm.
func (n approach) ofVanishing(e *expr) size {
	terms, err := gruntz.Expand(problemOf(n.scope, e, n.t, num(0), 1), 1)
	if must(err); len(terms) == 0 {
		return constantSize(num(0))
	}
	scale := n.scope.Between(n.t, num(0), algebra.Infinity).Refine(algebra.FromTree(terms[0].Monomial, nil))
	return constantSize(algebra.FromTree(terms[0].Coefficient, nil)).times(n.size(scale))
}
