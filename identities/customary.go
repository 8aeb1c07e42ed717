package identities

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
)

// Custom gives some names a meaning that a claim does not state. These are the senses of otherSense that come from it.

// isUnconstrained reports whether the claim has a symbol of which no assumption speaks.
func (c Claim) isUnconstrained(name string) bool {
	return c.gap().Uses(name) && !slices.Contains(exprtree.Free(c.Assumptions.Conditions...), name)
}

// withMeans returns the claim in which each x̄ is the mean of the xᵢ, over the range of the first sum that has them.
func (c Claim) withMeans() (string, []Claim) {
	const reason = "it fails for arbitrary values, but a barred letter may be the mean of its sequence; define it with let"
	other, k := c, exprtree.Sym(exprtree.Fresh("k", c.gap()))
	for sum := range c.gap().All() {
		if sum.Op() != exprtree.Sum {
			continue
		}
		for term := range sum.Arg(0).All() {
			if term.Op() != exprtree.Index || !other.isUnconstrained("bar"+term.Name()) {
				continue
			}
			if len(term.Args()) > 1 || sum.Has(exprtree.Infinity) || slices.ContainsFunc(exprtree.Free(sum.Args()[1:]...), isRangeEnd) {
				return reason, nil
			}
			total := func(of *exprtree.Expr) *exprtree.Expr {
				return exprtree.Named(exprtree.Sum, k.Name(), of, sum.Arg(1), sum.Arg(2))
			}
			other = other.at("bar"+term.Name(), exprtree.New(exprtree.Div, total(term.With(k)), total(exprtree.Int(1))))
		}
	}
	if other.gap().Same(c.gap()) {
		return "", nil
	}
	return reason, []Claim{other}
}

// atPrimes gives a reason if a claim fails modulo p, but for none of the first odd primes.
func (c Claim) atPrimes(ctx context.Context, defaults []sorts.Default) (string, error) {
	const p = "p"
	isModulus := func(e *exprtree.Expr) bool { return function.Is(e, function.Residue, function.Mod) && e.Arg(1).Uses(p) }
	if !c.gap().Uses(p) || !slices.ContainsFunc(slices.Collect(c.gap().All()), isModulus) {
		return "", nil
	}
	for _, prime := range []int{3, 5, 7} {
		other := c.at(p, exprtree.Int(prime))
		other.Assumptions.Conditions = append(slices.Clip(c.Assumptions.Conditions), exprtree.New(exprtree.Equal, exprtree.Sym(p), exprtree.Int(prime)))
		if fails, err := other.fails(ctx, defaults); fails || err != nil && !errors.Is(err, ErrContradiction) {
			return "", err
		}
	}
	return "it fails for some modulus, but p may be meant to be prime, which cannot be assumed; give it a value", nil
}
