package field

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
)

// isMultipleOfRelation reports whether a value is a multiple of a relation that one of its functions has, such as a Wronskian.
func (f *field) isMultipleOfRelation(v value) (ok bool) {
	for i, g := range slices.Clone(f.generators) {
		if g.kind != special || !v.generators().has(i) {
			continue
		}
		for _, relation := range g.function.Relations {
			f.try(func() {
				outer := f.state
				f.inDerivative = true // the contiguous values stay those of the claim
				zero := f.within(relation.With(""), build.Named(g.function.Params, g.args), true)
				if f.state = outer; zero.isZero() {
					return
				}
				_, rest := zero.num.content()
				_, divisor := f.monic(rest)
				if _, ok = f.quotient(v.num, divisor); ok && len(rest) > 1 && f.isNonzero(f.quo(zero, value{num: divisor})) {
					f.record(proof.Wronskian, g.function.At(relation, f.trees(g.args)...), exprtree.Int(0))
				} else {
					ok = false
				}
			})
			if ok {
				return true
			}
		}
	}
	return false
}
