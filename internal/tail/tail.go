// Package tail encloses what a formula does on a whole ray X ≥ N: its integral, its sum and its limit.
//
// The formula becomes a finite sum of terms c·Xᵖ·(log X)ᵏ·e^Q(X), and a remainder whose bound holds at every
// point of the ray, with an explicit constant. So nothing is assumed of where the asymptotic behaviour sets in,
// and a narrow peak far out is never passed over. The end of a finite range becomes a ray by x = a ± 1/X.
//
// Operations fail as those of arith do. With arith.ErrWide, a ray that starts further out may succeed.
package tail

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/function"
)

type (
	node  = *exprtree.Expr
	value = arith.Value
)

// A Formula is a function of one real variable.
type Formula struct {
	Body     node
	Variable string
	Constant func(e node) value // encloses a part of the body that is free of the variable
	Damping  value              // s, where an integrand is the body times e⁻ˢˣ
}

// A Place says where the variable x of a formula goes as X grows: x = Origin + Side·X, or Origin + Side/X if it is finite.
type Place struct {
	Origin   value
	Side     int
	IsFinite bool
	Integers bool // X takes whole values only
}

// A Ray is the work on one formula, for X from a power of 2 on.
type Ray struct {
	*arith.Context
	Formula
	place Place
	start value
	logN  float64
	most  int // terms in an expansion
	bits  int // a term is left to the remainder if it is so far below those before it

	isPiecewise  bool // a function was only bounded, and may have corners, jumps or waves
	expanded     map[node]expansion
	exponentials []*exponential
	products     map[[2]*exponential]*exponential
	depth        int
}

// LeastDoublings is that of the first ray on which log X exceeds 1.
const LeastDoublings = 2

// NewRay returns the ray from 2ⁿ on, where n is the doublings. Its results aim at so many bits.
func NewRay(c *arith.Context, f Formula, to Place, doublings, bits int) *Ray {
	own := *c
	own.Underflow = true
	return &Ray{
		Context: &own, Formula: f, place: to, start: c.PowInt(arith.Int(2), doublings), logN: float64(doublings) * math.Ln2, bits: bits, most: 2*leastTerms + bits/2,
		expanded: map[node]expansion{}, products: map[[2]*exponential]*exponential{},
	}
}

// Start returns the value of the formula's variable at which the ray starts.
func (r *Ray) Start() arith.Value { return r.at(r.variable().terms) }

func (r *Ray) variable() expansion {
	power := 1
	if r.place.IsFinite {
		power = -1
	}
	return r.add(r.constant(r.place.Origin), r.single(arith.Int(r.place.Side), monomial{power: arith.Int(power)}))
}

// Limit encloses that of the formula.
func (r *Ray) Limit() arith.Value {
	f := r.expand(r.Body)
	limit, rest := r.splitConstant(f)
	for _, t := range rest.terms {
		r.requireVanishing(t.bound.order)
	}
	if !rest.remainder.isZero() && !r.vanishes(rest.remainder.order) {
		arith.Fail(arith.ErrWide)
	}
	return realIf(f.isReal, limit)
}

// IsAnalytic reports whether the formula surely is, at each point of the ray.
func (r *Ray) IsAnalytic() bool { return r.isAnalytic(r.Body) }

// isAnalytic needs no expansion of a sum, a product, an entire function, or a function of its order at a positive argument.
func (r *Ray) isAnalytic(e node) bool {
	expands := func(compute func()) bool { return r.attempt(compute) == nil && !r.isPiecewise }
	areAnalytic := func(parts ...node) bool {
		return !slices.ContainsFunc(parts, func(part node) bool { return !r.isAnalytic(part) })
	}
	isPositive := func(part node) (is bool) { return expands(func() { is = r.liesIn(r.expand(part), positive) }) && is }
	f, isCall := function.Of(e)
	switch {
	case e.Op() == exprtree.Add || e.Op() == exprtree.Mul || e.Op() == exprtree.Neg || isCall && f.Analytic:
		return areAnalytic(e.Args()...)
	case e.Op() == exprtree.Div:
		return areAnalytic(e.Arg(0)) && expands(func() { r.over(e.Arg(1)) })
	case isCall && f.Name == "gamma_lower":
		return isPositive(e.Arg(0)) && isPositive(e.Arg(1))
	case isCall && slices.Contains([]string{"gamma_upper", "expint", "besselj", "bessely", "besseli", "besselk"}, f.Name):
		return areAnalytic(e.Arg(0)) && isPositive(e.Arg(1))
	}
	return expands(func() { r.expand(e) })
}

// Oscillates reports whether a wave has been met.
func (r *Ray) Oscillates() bool {
	for _, e := range r.exponentials {
		if !e.isPositive {
			return true
		}
	}
	return r.isPiecewise
}

func realIf(isReal bool, x value) value {
	if isReal {
		return x.RealPart()
	}
	return x
}

func fraction(c *arith.Context, p, q int) value { return c.Quo(arith.Int(p), arith.Int(q)) }

func isPositive(x value) bool {
	sign, ok := x.Sign()
	return ok && sign > 0
}
