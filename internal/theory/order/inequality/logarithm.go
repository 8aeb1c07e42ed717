package inequality

import (
	"example.org/verify/poly"
)

func (k *kernel) logarithm(f poly.Frac) (total poly.Frac) {
	for _, g := range k.positiveFactors(f, true) {
		total = k.add(total, k.mul(k.logarithmOfFactor(g.base), constant(g.times)))
	}
	return total
}

func (k *kernel) logarithmOfFactor(f poly.Frac) poly.Frac {
	if a, ok := k.soleAtom(f); ok && a.kind == power && a.argument.IsZero() {
		return a.exponent
	} else if ok && (a.kind == power || a.kind == root) {
		return k.mul(a.exponent, k.logarithmOfFactor(a.argument))
	}
	v, isNew := k.intern(atom{tree: logOf(k.tree(f)), kind: logarithm, argument: f})
	if isNew {
		k.order(v)
		k.assume(v, k.sign(f.Sub(constant(1))))
	}
	return v
}

// order compares the newest atom, a value of an increasing function, with the others of that function.
func (k *kernel) order(v poly.Frac) {
	a := k.atoms[len(k.atoms)-1]
	for i, b := range k.atoms[:len(k.atoms)-1] {
		if b.kind == a.kind && b.tree.Op() == a.tree.Op() && b.tree.Name() == a.tree.Name() {
			k.assume(v.Sub((firstAtom + poly.Var(i)).Poly().Frac()), k.sign(k.sub(a.argument, b.argument)))
		}
	}
}
