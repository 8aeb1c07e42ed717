// Package budget meters a search in which each attempt gets a share of the work that is left.
//
// An attempt that runs out, or meets what it cannot handle, is abandoned by a panic, and the search goes on with the next.
package budget

import (
	"context"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A Budget is the work that a search may still do. It is not safe for concurrent use.
type Budget struct {
	Ctx   context.Context
	Meter *limits.Meter // holds the share of the innermost attempt
}

// New returns a budget of so many operations on terms.
func New(ctx context.Context, work int) *Budget { return &Budget{ctx, limits.NewMeter(ctx, work)} }

type abandoned struct{}

// Abandon ends the innermost attempt, which fails.
func Abandon() { panic(abandoned{}) }

// Spend pays for work that is about to be done, or abandons the attempt.
func (b *Budget) Spend(work int) {
	if work > b.Meter.Left() || b.Meter.Spend(work) != nil {
		Abandon()
	}
}

// Try runs an attempt on one in so many parts of the work that is left, and reports whether it succeeded.
func (b *Budget) Try(parts int, attempt func() bool) bool {
	return b.Within(b.Meter.Left()/parts, attempt)
}

// Mostly is Try on three quarters of the work that is left.
func (b *Budget) Mostly(attempt func() bool) bool { return b.Within(b.Meter.Left()/4*3, attempt) }

// Within is Try on so much work, or on all that is left if that is less.
func (b *Budget) Within(work int, attempt func() bool) (succeeded bool) {
	if b.Ctx.Err() != nil {
		return false
	}
	share := min(work, b.Meter.Left())
	kept := b.Meter.Left() - share
	b.Meter.Reset(share)
	defer func() {
		b.Meter.Reset(kept + b.Meter.Left())
		if r := recover(); r != nil && r != (abandoned{}) {
			panic(r)
		}
	}()
	return attempt()
}

// weight is the number of terms of p, each counted by the length of its coefficient.
func weight(p poly.Poly) (total int) {
	for c := range p.Terms() {
		if total++; c.Bits() > 60 {
			total += 2 + c.Bits()/256
		}
	}
	return total
}

// Mul returns p·q, and pays for it.
func (b *Budget) Mul(p, q poly.Poly) poly.Poly {
	b.Spend(1 + weight(p)*weight(q))
	return p.Mul(q)
}

// maxExponent bounds the powers that are multiplied out.
const maxExponent = 1000

// Pow returns pⁿ for n ≥ 0, and pays for it.
func (b *Budget) Pow(p poly.Poly, n int) poly.Poly {
	if n > maxExponent {
		Abandon()
	}
	power := poly.Int(1).Poly()
	for range n {
		power = b.Mul(power, p)
	}
	return power
}

// Subst returns denᵈ·p with num/den in place of v, where d is the degree of p in v, and pays for it.
func (b *Budget) Subst(p poly.Poly, v poly.Var, num, den poly.Poly) (out poly.Poly) {
	coefficients, scale := p.Coeffs(v), poly.Int(1).Poly()
	for i := len(coefficients) - 1; i >= 0; i-- {
		out = b.Mul(out, num).Add(b.Mul(coefficients[i], scale))
		scale = b.Mul(scale, den)
	}
	return out
}

// Factor is p.Factor, paid for.
func (b *Budget) Factor(p poly.Poly) (poly.Rat, []poly.Factor) {
	degree := min(p.TotalDegree(), 30)
	b.Spend(weight(p) * (2 + degree*degree) * (1 + len(p.Vars())))
	return p.Factor()
}
