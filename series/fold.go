package series

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/poly"
)

// The normal form of Σ (n−k)·xᵏ/k! is (n − x)·Σ xᵏ/k! plus a boundary term. A
// person writes the one sum. If g(k+1)/g(k) = z/q(k) for a polynomial q, then
// z·g(k) = q(k)·g(k+1), so each power of z before the sum is a polynomial weight
// inside it. What that leaves over is found by subtraction, and is often 0.

// spellings returns ways to write a form, the best first. The caller checks them.
func (p *problem) spellings(g region, f form) []node {
	plain, env := g.tree(f), p.environment(g.values)
	var sums []fold
	for _, t := range f {
		var best fold
		bestRest, least := f, math.MaxInt
		for _, candidate := range g.folds(t) {
			var rest form
			if try(func() { rest = g.sub(f, g.eval(candidate.tree(g.scope), env)) }) != nil {
				continue
			}
			// The end of the sum does not count, so of two that leave the same the shorter wins.
			if cost := inspect.Size(candidate.tree(g.scope)) - inspect.Size(g.tree(candidate.sum.args[0])) + inspect.Size(g.tree(rest)); cost < least {
				best, bestRest, least = candidate, rest, cost
			}
		}
		if i := slices.IndexFunc(sums, func(old fold) bool { return old.sum == best.sum }); i >= 0 {
			sums[i].factor = g.add(sums[i].factor, best.factor)
		} else if best.sum != nil {
			sums = append(sums, best)
		}
		f = bestRest
	}
	terms := printer{scope: g.scope}.terms(f)
	for _, sum := range sums {
		terms = append(terms, sum.tree(g.scope))
	}
	out := []node{exprtree.Join(exprtree.Add, terms...), plain}
	if len(sums) == 0 {
		out = append(out[1:], g.overOneBar(f)...)
	}
	slices.SortStableFunc(out, func(a, b node) int { return inspect.Size(a) - inspect.Size(b) })
	return out
}

// overOneBar writes a sum of terms that have sums below their bars as one fraction.
func (s *scope) overOneBar(f form) []node {
	if len(f) < 2 {
		return nil
	}
	p := printer{scope: s}
	if one, ok := s.constantRatio(f, s.int(1), placeholder); ok { // the fraction reduces to one term
		return []node{p.print(one)}
	}
	num, den := s.clear(f)
	common := p.content(num)
	if !f.holds(reciprocal) && !slices.ContainsFunc(common.Den(), func(d poly.Factor) bool { return d.Base.Len() > 1 }) {
		return nil
	}
	num, den = s.scale(num, common.Inv()), s.scale(den, common.Inv())
	whole := numericContent(den).Den().Frac()
	num, den = s.scale(num, whole), s.scale(den, whole)
	return []node{exprtree.New(exprtree.Div, p.print(num), p.print(den))}
}

// A fold is a factor times a sum, whose body and end are as they will be printed.
type fold struct {
	factor form
	sum    *atom
}

func (f fold) tree(s *scope) node {
	p := printer{scope: s}
	if len(f.factor) < 2 {
		return p.print(s.mul(f.factor, s.normal(f.sum, whole(1))))
	}
	common := p.content(f.factor)
	return p.term(term{s.unit, common}, p.print(s.scale(f.factor, common.Inv())), p.atom(f.sum))
}

// maxShift bounds how far the end of a folded sum is moved.
const maxShift = 2

// folds returns sums that differ from a term with one generator by boundary terms alone.
func (s *scope) folds(t term) (out []fold) {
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
				sum := s.intern(atom{kind: generator, bound: x.bound, body: s.scale(x.body, inside), args: []form{s.add(x.args[0], s.int(shift))}})
				out = append(out, fold{s.scale(outside.form(), w.Mul(inside.Inv())), sum})
			}
		}
	}
	return out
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
		shifted := s.substituted(q, k, plus(k.Poly(), -j-1))
		falling = s.times(falling, s.times(shifted, slope.Inv()))
	}
	return w, !w.IsZero()
}
