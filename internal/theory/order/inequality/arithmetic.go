package inequality

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/poly"
)

func constant(n int) poly.Frac { return poly.Int(n).Frac() }

func size(f poly.Frac) int {
	n := f.Num().Len()
	for c := range f.Num().Terms() {
		n += c.Bits() / 64
	}
	return n
}

func denominatorSize(f poly.Frac) int {
	const most = 1e9
	return int(min(poly.SizeOf(f.Den()...).Terms, most))
}

func (k *kernel) add(f, g poly.Frac) poly.Frac {
	k.Spend(2 + (size(f)*denominatorSize(g)+size(g)*denominatorSize(f))*(1+len(f.Den())+len(g.Den())))
	return f.Add(g)
}

func (k *kernel) sub(f, g poly.Frac) poly.Frac { return k.add(f, g.Neg()) }

func (k *kernel) mul(f, g poly.Frac) poly.Frac {
	k.Spend(2 + size(f)*size(g)*(1+len(f.Den())+len(g.Den())))
	return f.Mul(g)
}

func (k *kernel) quo(f, g poly.Frac) poly.Frac {
	if g.IsZero() {
		budget.Abandon()
	}
	k.Spend(size(g)*(2+g.Num().TotalDegree())*4 + denominatorSize(g))
	return k.mul(f, g.Inv())
}

// maxPower bounds the whole powers that are multiplied out.
const maxPower = 200

func (k *kernel) pow(f poly.Frac, n int) poly.Frac {
	if n < 0 {
		return k.pow(k.quo(constant(1), f), -n)
	}
	out := constant(1)
	for range n {
		out = k.mul(out, f)
	}
	return out
}

// reduced lowers the powers of each root in the numerator by its equation, and those of a cosine where that makes it shorter.
func (k *kernel) reduced(f poly.Frac) poly.Frac {
	for i := len(k.atoms) - 1; i >= 0; i-- {
		v := firstAtom + poly.Var(i)
		switch a := k.atoms[i]; {
		case a.index() > 0:
			f = k.lowered(f, v, a.index(), a.argument)
		case a.tree.Op() == exprtree.Cos && f.Num().Degree(v) > 1:
			sine := (v - 1).Poly().Frac()
			for _, g := range []poly.Frac{k.lowered(f, v, 2, oneLessSquare(sine)), k.lowered(f, v-1, 2, oneLessSquare(v.Poly().Frac()))} {
				if size(g) < size(f) {
					f = g
				}
			}
		}
	}
	return f
}

func oneLessSquare(f poly.Frac) poly.Frac { return constant(1).Sub(f.Mul(f)) }

// lowered returns f with a value in place of vⁿ in its numerator.
func (k *kernel) lowered(f poly.Frac, v poly.Var, n int, value poly.Frac) (out poly.Frac) {
	if f.Num().Degree(v) < n {
		return f
	}
	for i, c := range f.Num().Coeffs(v) {
		out = k.add(out, k.mul(c.Mul(v.Poly().Pow(i%n)).Frac(), k.pow(value, i/n)))
	}
	for _, d := range f.Den() {
		out = k.mul(out, k.pow(d.Base.Frac(), -d.Exp))
	}
	return out
}
