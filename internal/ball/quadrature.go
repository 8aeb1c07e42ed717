package ball

import (
	"errors"
	"math/big"

	"example.org/verify/exprtree"
)

// An integral is enclosed by Taylor's theorem. On a panel m ± h, for an even n,
//
//	∫ f = Σ_{k<n, k even} cₖ(m)·2hᵏ⁺¹/(k+1) + cₙ(ξ)·2hⁿ⁺¹/(n+1),
//
// where cₖ = f⁽ᵏ⁾/k! and ξ is somewhere in the panel. The coefficients come from
// arithmetic on power series, the last with the whole panel as its argument (Moore 1966).
// A panel is halved until its remainder is small, so a singularity is never passed over.

// The most work in one integral, in products of coefficients, and the most halvings of a panel.
const (
	maxQuadratureWork = 1_500_000
	maxHalvings       = 24
)

// A jet is the start of a power series.
type jet []interval

// A quadrature is the work on one integral.
type quadrature struct {
	*arith
	integral *exprtree.Expr
	order    int
	work     int
}

func (a *arith) integral(e *exprtree.Expr) interval {
	q := &quadrature{arith: a.wider(32), integral: e, order: 2 * (4 + int(a.prec)/12)}
	lo, hi := q.enclose(e.Arg(1)), q.enclose(e.Arg(2))
	// The ends are taken at numbers inside their enclosures, and the slivers are added.
	sliver := func(end interval) interval { return q.mul(q.expand(e.Arg(0), end, 1)[0], q.sub(end, point(end.lo))) }
	return q.add(q.panel(lo.lo, hi.lo, 0), q.sub(sliver(hi), sliver(lo)))
}

func (q *quadrature) panel(from, to *big.Float, depth int) (total interval) {
	middle := point(q.down().Add(from, to)).shift(-1)
	h := q.sub(point(to), point(from)).shift(-1)
	ok, err := attempt(q.arith, func(*arith) bool {
		weight := func(k int) interval { return q.quo(q.pow(h, k+1).shift(1), integer(k+1)) }
		total = q.mul(q.expand(q.integral.Arg(0), interval{lesser(from, to), greater(from, to)}, q.order+1)[q.order], weight(q.order))
		remainder, size := total.log2(), -int(q.prec)
		for k, c := range q.expand(q.integral.Arg(0), q.add(point(from), h), q.order) {
			if term := q.mul(c, weight(k)); k%2 == 0 {
				total, size = q.add(total, term), max(size, term.log2())
			}
		}
		return remainder < size-int(q.prec)+32
	})
	switch {
	case ok:
		return total
	case err != nil && !errors.Is(err, errWide):
		panic(failure{err})
	case depth == maxHalvings:
		panic(failure{ErrNoRule})
	}
	return q.add(q.panel(from, middle.lo, depth+1), q.panel(middle.lo, to, depth+1))
}

// expand returns n coefficients of e, about every point of x.
func (q *quadrature) expand(e *exprtree.Expr, x interval, n int) jet {
	out := make(jet, n)
	for i := range out {
		out[i] = integer(0)
	}
	switch {
	case !e.Uses(q.integral.Name()):
		out[0] = q.enclose(e)
		return out
	case e.Op() == exprtree.Symbol:
		if out[0] = x; n > 1 {
			out[1] = integer(1)
		}
		return out
	case e.Op() > exprtree.Erf:
		panic(failure{ErrNoRule})
	}
	if q.work += n * n * (1 + int(q.prec)/256); q.work > maxQuadratureWork {
		panic(failure{ErrNoRule})
	}
	arg := func(i int) jet { return q.expand(e.Arg(i), x, n) }
	u := arg(0)
	switch e.Op() {
	case exprtree.Add, exprtree.Mul:
		for i := 1; i < len(e.Args()); i++ {
			if e.Op() == exprtree.Add {
				u = q.combine(u, 1, arg(i))
			} else {
				u = q.product(u, arg(i))
			}
		}
		return u
	case exprtree.Neg:
		return q.combine(out, -1, u)
	case exprtree.Abs:
		positive(u[0].abs())
		return q.combine(out, u[0].sign(), u)
	case exprtree.Div:
		return q.quotient(u, arg(1))
	case exprtree.Pow:
		out[0] = integer(1)
		exponent, isNumber := e.Arg(1).Rat()
		if k, ok := exponent.Int(); ok && isNumber && k >= -16 && k <= 16 {
			power := out
			for range max(k, -k) {
				power = q.product(power, u)
			}
			if k < 0 {
				return q.quotient(out, power)
			}
			return power
		}
		return q.function(exprtree.Exp, q.product(arg(1), q.function(exprtree.Log, u)))
	}
	return q.function(e.Op(), u)
}

// function composes an elementary function with u, by the differential equation that it satisfies.
func (q *quadrature) function(op exprtree.Op, u jet) jet {
	one := make(jet, len(u))
	for i := range one {
		one[i] = integer(1 - min(i, 1))
	}
	// y′ = g·u′ gives k·yₖ = Σ j·uⱼ·gₖ₋ⱼ.
	next := func(g jet, k int) interval {
		total := integer(0)
		for j := 1; j <= k; j++ {
			total = q.add(total, q.mul(q.mul(integer(j), u[j]), g[k-j]))
		}
		return q.quo(total, integer(k))
	}
	solve := func(op exprtree.Op, g jet) jet {
		y := jet{q.arith.function(op, u[0])}
		for k := 1; k < len(u); k++ {
			if op == exprtree.Exp {
				g = y
			}
			y = append(y, next(g, k))
		}
		return y
	}
	pair := func(odd, even exprtree.Op, sign int) (jet, jet) {
		s, c := jet{q.arith.function(odd, u[0])}, jet{q.arith.function(even, u[0])}
		for k := 1; k < len(u); k++ {
			s, c = append(s, next(c, k)), append(c, q.mul(integer(sign), next(s, k)))
		}
		return s, c
	}
	var s, c jet
	switch op {
	case exprtree.Exp:
		return solve(op, nil)
	case exprtree.Log:
		return solve(op, q.quotient(one, u))
	case exprtree.Atan:
		return solve(op, q.quotient(one, q.combine(one, 1, q.product(u, u))))
	case exprtree.Sqrt:
		return q.function(exprtree.Exp, q.quotient(q.function(exprtree.Log, u), q.combine(one, 1, one)))
	case exprtree.Sin, exprtree.Cos, exprtree.Tan:
		s, c = pair(exprtree.Sin, exprtree.Cos, -1)
	case exprtree.Sinh, exprtree.Cosh, exprtree.Tanh:
		s, c = pair(exprtree.Sinh, exprtree.Cosh, 1)
	default:
		panic(failure{ErrNoRule})
	}
	switch op {
	case exprtree.Sin, exprtree.Sinh:
		return s
	case exprtree.Cos, exprtree.Cosh:
		return c
	}
	return q.quotient(s, c)
}

// combine returns u + k·v.
func (q *quadrature) combine(u jet, k int, v jet) (out jet) {
	for i := range u {
		out = append(out, q.add(u[i], q.mul(integer(k), v[i])))
	}
	return out
}

// convolved returns Σ uⱼ·vₖ₋ⱼ over the j ≤ k that u has.
func (q *quadrature) convolved(u, v jet, k int) interval {
	total := integer(0)
	for j := 0; j <= k && j < len(u); j++ {
		if !u[j].isZero() && !v[k-j].isZero() {
			total = q.add(total, q.mul(u[j], v[k-j]))
		}
	}
	return total
}

func (q *quadrature) product(u, v jet) (out jet) {
	for k := range u {
		out = append(out, q.convolved(u, v, k))
	}
	return out
}

func (q *quadrature) quotient(u, v jet) (out jet) {
	for k := range u {
		out = append(out, q.quo(q.sub(u[k], q.convolved(out, v, k)), v[0]))
	}
	return out
}
