package series

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

const underTheSign = "the derivative may be taken under the sum or integral"

// differentiate returns a derivative at a point. The variable is a fresh one
// that is near the point, since the point may be a number or another symbol.
func (s *scope) differentiate(body function, order poly.Poly, point form) (out form) {
	s.use("differentiation")
	x := s.fresh("x", false)
	s.beside(x, place{at: point}, func(in *scope) {
		out = in.quietly(func() form { return body(in, in.variable(x)) })
		count, fixed := order.Constant()
		if !fixed {
			out = in.mapTerms(out, func(t term) form { return in.leibniz(t, x, order) })
			return
		}
		for n := exponent(count); n > 0 && len(out) > 0; n-- {
			out = in.derivative(out, x)
		}
	})
	body(s, point) // a function has no derivative where it is undefined
	return s.limit(out, x, place{at: point})
}

// leibniz returns the nth derivative of a term. For a linear y with slope a,
//
//	Dⁿ yᵉ·e^(bx) = e^(bx)·Σⱼ C(n,j)·C(e,j)·j!·aʲ·yᵉ⁻ʲ·bⁿ⁻ʲ,
//
// and the coefficient is a sum of powers of such y.
func (s *scope) leibniz(t term, x poly.Var, n poly.Poly) (out form) {
	p := s.dissect(t, x)
	b, noRule := s.derivative(p.exponent, x), unable{"a derivative of symbolic order has no closed form here"}
	if len(p.others) == 1 && len(p.powers)+len(b) == 0 && !p.coef.Has(x) {
		if f := p.others[0]; f.kind == primitive && f.order() == 1 && !slices.ContainsFunc(f.args, func(end form) bool { return end.has(x) }) {
			s.provided(underTheSign)
			changed := *f.atom
			changed.body = s.mapTerms(f.body, func(t term) form { return s.leibniz(t, x, n) })
			return s.mul(s.without(t, f.atom), s.rebuild(&changed, f.args, []binding{{x, s.variable(x)}}))
		} else if f.kind == unknown && f.order() == 1 && (f.op == exprtree.Diff || f.op == exprtree.Apply && len(f.args) == 1) {
			if slope := s.derivative(f.args[0], x); !slope.has(x) {
				return s.mul(s.without(t, f.atom), s.raise(slope, s.poly(n)), s.derived(f.atom, n))
			}
		}
	}
	if len(p.others) > 0 || len(p.powers) > 1 || b.has(x) {
		panic(noRule)
	}
	expand := func(c poly.Frac, y form, e poly.Frac) {
		terms, ok := s.inPowersOf(c, y, x)
		if !ok {
			panic(noRule)
		}
		for _, l := range terms {
			e, first, last := s.frac(e.Add(whole(l.order))), constant(0), n
			if degree, ok := e.rat(); len(b) == 0 {
				first = n
			} else if ok && degree.IsInt() && degree.Sign() >= 0 {
				last = degree.Poly()
			}
			out = s.add(out, s.mul(l.coef, s.sum("j", first, last, func(in *scope, j poly.Poly) form {
				at := in.poly(j)
				weight := in.mul(in.binomial(in.poly(n), at), in.binomial(e, at), in.factorialOf(at))
				if len(weight) == 0 {
					return nil
				}
				return in.mul(weight, in.raise(in.derivative(y, x), at), in.raise(y, in.sub(e, at)), in.raise(b, in.poly(n.Sub(j))))
			})))
		}
	}
	s.quietly(func() form {
		if len(p.powers) == 1 {
			expand(p.coef, p.powers[0].args[0], p.powers[0].exp)
			return nil
		}
		for _, part := range s.pieces(p.coef, x) {
			y := x.Poly()
			if den := part.basic.Den(); len(den) > 0 {
				y = den[0].Base
			}
			expand(part.coef.Mul(part.basic), s.poly(y), poly.Frac{})
		}
		return nil
	})
	return s.mul(out, p.fixed, s.exp(p.exponent))
}

// derived returns an unknown function of one argument, differentiated n more times.
func (r *ring) derived(f *atom, n poly.Poly) form {
	if n = plus(n, f.orders[0]); f.op == exprtree.Diff {
		own, _ := f.args[1].poly()
		n = n.Add(own)
	}
	if count, fixed := n.Constant(); fixed {
		if count.Sign() < 0 {
			panic(undefined{why: "the order of a derivative is negative"})
		}
		return r.lone(atom{kind: unknown, op: exprtree.Apply, name: f.name, args: f.args[:1], orders: []int{exponent(count)}})
	}
	return r.lone(atom{kind: unknown, op: exprtree.Diff, name: f.name, args: []form{f.args[0], r.poly(n)}, orders: []int{0, 0}})
}

// derivative returns that of f with respect to a real variable.
func (s *scope) derivative(f form, v poly.Var) form {
	return s.mapTerms(f, func(t term) form {
		s.spend(4 * weight(t.coef) * (1 + len(t.coef.Den())))
		out := s.scale(t.mono.form(), t.coef.Diff(v))
		for _, x := range t.mono.factors {
			switch {
			case !x.has(v):
			case x.kind == exponential:
				out = s.add(out, s.mul(form{t}, s.derivative(s.scale(x.args[0], x.exp), v)))
			case x.kind == power:
				rate := s.mul(s.scale(s.derivative(x.args[0], v), x.exp), s.pow(x.args[0], -1))
				if x.exp.Has(v) {
					rate = s.add(rate, s.logOf(factor{x.atom, x.exp.Diff(v)}))
				}
				out = s.add(out, s.mul(form{t}, rate))
			default:
				lower := s.mul(s.without(t, x.atom), s.normal(x.atom, x.exp.Sub(whole(1))))
				out = s.add(out, s.mul(s.scale(lower, x.exp), s.atomDerivative(x.atom, v)))
			}
		}
		return out
	})
}

func (s *scope) atomDerivative(a *atom, v poly.Var) (out form) {
	for i, arg := range a.args {
		if arg.has(v) {
			out = s.add(out, s.mul(s.slope(a, i), s.derivative(arg, v)))
		}
	}
	if !a.body.has(v) {
		return out
	}
	if a.kind == generator && len(a.args) > 0 {
		upper, _ := a.args[0].poly()
		return s.through(a, upper, func(in *scope, g form) form { return in.derivative(g, v) })
	}
	s.provided(underTheSign)
	changed := *a
	changed.body = s.derivative(a.body, v)
	return s.add(out, s.rebuild(&changed, a.args, []binding{{v, s.variable(v)}}))
}

// slope returns the derivative of an atom with respect to one argument.
func (s *scope) slope(a *atom, i int) form {
	x := a.args[i]
	switch a.kind {
	case logarithm:
		return s.pow(x, -1)
	case arctangent:
		return s.pow(s.add(s.int(1), s.mul(x, x)), -1)
	case errorFunction:
		return s.mul(s.int(2), s.exp(s.mul(x, x).neg()), s.pow(s.sqrt(s.variable(pi)), -1))
	case reciprocal:
		return s.normal(a, whole(2)).neg()
	case step:
		return s.impulseOf(x, 0)
	case impulse:
		return s.impulseOf(x, a.orders[0]+1)
	case primitive:
		return s.at(a.body, a.bound, x)
	case original:
		// f′ has the transform s·F − f(0).
		return s.withoutImpulses(s.inverseTransform(func(in *scope, v form) form { return in.mul(v, in.at(a.body, a.bound, v)) }, x))
	case unknown:
		if a.op == exprtree.Diff {
			return s.derived(a, constant(1))
		}
		orders := slices.Clone(a.orders)
		orders[i]++
		return s.lone(atom{kind: unknown, op: a.op, name: a.name, orders: orders, args: a.args})
	}
	panic(unable{"it differentiates a factorial"})
}

// withoutImpulses returns the terms of f that have no δ.
func (r *ring) withoutImpulses(f form) form {
	return slices.DeleteFunc(slices.Clone(f), func(t term) bool { return form{t}.holds(impulse) })
}
