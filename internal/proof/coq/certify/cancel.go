package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
)

// cancelPowers writes (a·x)ⁿ/x as aⁿ·xⁿ⁻¹ throughout a proposal. The prover prints the first, and only the second has a value at x = 0.
func cancelPowers(t *term.Term) *term.Term {
	args := make([]*term.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = cancelPowers(arg)
	}
	if t = t.With(args...); t.Op != term.Div {
		return t
	}
	above, below := factorsOf(t.Args[0]), factorsOf(t.Args[1])
	kept := slices.DeleteFunc(slices.Clone(below), func(divisor *term.Term) (cancelled bool) {
		base, n := divisor, 1
		if divisor.Op == term.Pow {
			base, n = divisor.Args[0], divisor.Exponent()
		}
		if len(term.Free(base)) > 0 {
			above, cancelled = lowerPower(above, base, n)
		}
		return cancelled
	})
	switch len(kept) {
	case len(below):
		return t
	case 0:
		return term.Fold(term.Mul, above...)
	}
	return t.With(term.Fold(term.Mul, above...), term.Fold(term.Mul, kept...))
}

// factorsOf returns those of a product, with a minus sign as one of them.
func factorsOf(t *term.Term) []*term.Term {
	switch {
	case t.Op == term.Mul:
		return append(factorsOf(t.Args[0]), factorsOf(t.Args[1])...)
	case t.Op == term.Neg && t.Args[0].Op != term.Number:
		return append(factorsOf(t.Args[0]), term.Int(-1, term.Real))
	}
	return []*term.Term{t}
}

// lowerPower divides some factors by baseⁿ, if one of them is a power whose base has that factor.
func lowerPower(factors []*term.Term, base *term.Term, n int) ([]*term.Term, bool) {
	for i, power := range factors {
		if power.Op != term.Power {
			continue
		}
		inner := factorsOf(power.Args[0])
		at := slices.IndexFunc(inner, base.Same)
		if at < 0 {
			continue
		}
		lowered := []*term.Term{power.With(base, term.New(term.Sub, power.Args[1], term.Int(n, term.Integer)))}
		if inner = slices.Delete(inner, at, at+1); len(inner) > 0 {
			lowered = append(lowered, power.With(term.Fold(term.Mul, inner...), power.Args[1]))
		}
		return slices.Replace(factors, i, i+1, lowered...), true
	}
	return factors, false
}
