package series

import (
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

var noProduct = unable{"a product has no closed form here"}

// multiplyOver returns ∏_{k=lo}^{hi} f(k). Linear factors give factorials, and powers give sums of exponents.
func (s *scope) multiplyOver(lo, hi poly.Poly, f summand) form {
	out := s.int(1)
	if !s.atLeast(hi.Sub(lo)) {
		return out
	}
	if length, fixed := hi.Sub(lo).Constant(); fixed {
		within(length.Float64(), limits.Terms, "terms in a sum that is written out")
		for i := range exponent(length) + 1 {
			out = s.mul(out, f(s, plus(lo, i)))
		}
		return out
	}
	k, count := s.fresh("k", true), s.poly(plus(hi.Sub(lo), 1))
	var g form
	defer s.nest()()
	if sp, open := catchSplit(k, func() { g = f(s.assuming(k.Poly().Sub(lo), hi.Sub(k.Poly())).binding(frame{v: k}), k.Poly()) }); open {
		for _, part := range s.cut(lo, hi, k, sp) {
			out = s.mul(out, part.multiplyOver(part.lo, part.hi, f))
		}
		return out
	}
	if len(g) > 1 && g.has(k) {
		panic(noProduct)
	}
	if !g.has(k) {
		return s.raise(g, count)
	}
	moving, fixed := s.separate(g[0].mono, k)
	unit, factors := s.factors(g[0].coef)
	out = s.raise(s.scale(fixed.form(), unit.Frac()), count)
	for _, x := range moving.factors {
		total := func(f form) form {
			return s.sum("k", lo, hi, func(in *scope, j poly.Poly) form { return in.at(f, k, in.poly(j)) })
		}
		switch {
		case x.kind == exponential:
			out = s.mul(out, s.exp(total(s.scale(x.args[0], x.exp))))
		case x.atom.has(k):
			panic(noProduct)
		default:
			out = s.mul(out, s.raise(x.args[0], total(s.frac(x.exp))))
		}
	}
	for _, x := range factors {
		out = s.mul(out, s.raise(s.linearProduct(x.Base, k, lo, hi), s.int(x.Exp)))
	}
	return out
}

// linearProduct returns ∏ (slope·k + rest) = slope^count·(hi + a)!/(lo + a − 1)!, with a = rest/slope.
func (s *scope) linearProduct(p poly.Poly, k poly.Var, lo, hi poly.Poly) form {
	count := s.poly(plus(hi.Sub(lo), 1))
	if p.Degree(k) == 0 {
		return s.raise(s.poly(p), count)
	}
	slope, rest, ok := linear(p, k)
	if !ok {
		panic(noProduct)
	}
	a := s.mul(s.poly(rest), s.inverse(s.poly(slope)))
	first, last := s.add(a, s.poly(lo)), s.add(a, s.poly(hi))
	if n, ok := s.integer(first); ok && !s.atLeast(plus(n, -1)) {
		if s.atLeast(n.Add(hi.Sub(lo))) {
			return nil
		}
		slope, first, last = slope.Neg(), last.neg(), first.neg()
	}
	return s.mul(s.raise(s.poly(slope), count), s.factorialOf(last), s.overFactorial(s.sub(first, s.int(1))))
}
