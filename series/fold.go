package series

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// The normal form of Σ (n−k)·xᵏ/k! is (n − x)·Σ xᵏ/k! plus a boundary term. A
// person writes the one sum. If g(k+1)/g(k) = z/q(k) for a polynomial q, then
// z·g(k) = q(k)·g(k+1), so each power of z before the sum is a polynomial weight
// inside it. What that leaves over is found by subtraction, and is often 0.

// spellings returns ways to write the form f of e, the best first. The caller checks them.
func (p *problem) spellings(g region, _ node, f form) []node {
	out := []node{g.tree(f)}
	env := p.environment(g.values)
	var sums []node
	for _, t := range f {
		var best node
		var bestRest form
		for _, sum := range g.folds(t) {
			var rest form
			if try(func() { rest = g.sub(f, g.eval(sum, env)) }) != nil {
				continue
			}
			if best == nil || size(sum)+size(g.tree(rest)) < size(best)+size(g.tree(bestRest)) {
				best, bestRest = sum, rest
			}
		}
		if best != nil {
			sums, f = append(sums, best), bestRest
		}
	}
	if folded := exprtree.Join(exprtree.Add, append(printer{scope: g.scope}.terms(f), sums...)...); size(folded) < size(out[0]) {
		return []node{folded, out[0]}
	}
	return out
}

func size(e node) (n int) {
	for range e.All() {
		n++
	}
	return n
}

// maxShift bounds how far the end of a folded sum is moved.
const maxShift = 2

// folds returns sums that differ from a term with one generator by boundary terms alone.
func (s *scope) folds(t term) (out []node) {
	x, ok := t.mono.find(func(x factor) bool { return x.kind == generator && len(x.args) > 0 })
	if !ok || x.order() != 1 || len(x.body) != 1 {
		return nil
	}
	weights := []poly.Frac{t.coef}
	if z, ratio, ok := s.termRatio(x.atom); ok {
		if z, ok := z.frac(); ok && len(ratio.Inv().Den()) == 0 {
			for _, v := range z.Vars() {
				if w, ok := s.weight(t.coef, z, ratio.Inv(), v, x.bound); ok {
					weights = append(weights, w)
				}
			}
		}
	}
	outside := s.only(t.mono, func(y factor) bool { return y.atom != x.atom })
	for _, w := range weights {
		_, factors := s.factors(w)
		inside := whole(1)
		for _, f := range factors {
			if f.Base.Degree(x.bound) > 0 {
				inside = inside.Mul(f.Base.Frac().Pow(f.Exp))
			}
		}
		for shift := -maxShift; shift <= maxShift; shift++ {
			for _, sign := range []int{1, -1} {
				inside := inside.Mul(whole(sign))
				sum := s.lone(atom{kind: generator, bound: x.bound, body: s.scale(x.body, inside), args: []form{s.add(x.args[0], s.int(shift))}})
				out = append(out, s.tree(s.mul(s.scale(outside.form(), w.Mul(inside.Inv())), sum)))
			}
		}
	}
	return slices.Clip(out)
}

// weight writes c as a polynomial in z, which is linear in v, and puts q(k−1)·q(k−2)···q(k−j) for each zʲ.
func (s *scope) weight(c, z, q poly.Frac, v, k poly.Var) (w poly.Frac, ok bool) {
	coefs, isPolynomial := coefficients(c, v)
	slope := z.Mul(v.Poly().Frac().Inv())
	if !isPolynomial || slope.Has(v) || len(coefs) < 2 {
		return w, false
	}
	falling := whole(1)
	for j, coef := range coefs {
		w = s.total(w, s.times(coef, falling))
		shifted, _ := s.substituted(q, k, plus(k.Poly(), -j-1))
		falling = s.times(falling, s.times(shifted, slope.Inv()))
	}
	return w, !w.IsZero()
}
