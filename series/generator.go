package series

import (
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A generator with body g is the function G with G(−1) = 0 and G(n) − G(n−1) = g*(n)
// for every integer n, where g* is g, and 0 at the integers where g is undefined.
// So G is defined everywhere, and G(hi) − G(lo) is the sum of g wherever that is.

// summandAt returns g*(k), with the bindings applied.
func (s *scope) summandAt(a *atom, k poly.Poly, bindings ...binding) (out form) {
	var integers, reals []binding
	for _, b := range bindings {
		if s.isInteger(b.v) {
			integers = append(integers, b)
		} else {
			reals = append(reals, b)
		}
	}
	if _, none := catch[undefined](func() { out = s.subst(a.body, append(integers, binding{a.bound, s.poly(k)})...) }); none {
		return nil
	}
	return s.subst(out, reals...)
}

// signedSum returns Σ_{k=0}^{upper} f(k), or −Σ_{k=upper+1}^{−1} f(k) where that range is the wrong way round.
func (s *scope) signedSum(upper poly.Poly, f summand) form {
	if s.atLeast(plus(upper, 1)) {
		return s.sum("k", constant(0), upper, f)
	}
	return s.sum("k", plus(upper, 1), constant(-1), f).neg()
}

// through applies a linear operation to each term of a generator.
func (s *scope) through(a *atom, upper poly.Poly, operation function) form {
	return s.signedSum(upper, func(in *scope, k poly.Poly) form { return operation(in, in.summandAt(a, k)) })
}

// outside applies a linear operation in v to a term, with a finite sum that depends on v taken outside. It returns false if there is none.
func (s *scope) outside(t term, v poly.Var, operation function) (form, bool) {
	x, ok := t.mono.find(func(x factor) bool {
		return x.kind == generator && x.body.has(v) && x.order() > 0 && len(x.args) > 0 && !x.args[0].has(v)
	})
	if !ok {
		return nil, false
	}
	s.use("exchange of a finite sum with an integral or a limit")
	rest := s.mul(s.without(t, x.atom), s.normal(x.atom, x.exp.Sub(whole(1))))
	upper, _ := x.args[0].poly()
	return s.through(x.atom, upper, func(in *scope, g form) form { return operation(in, in.mul(g, rest)) }), true
}

// generatorAt returns G(upper). The atom's argument has no constant, so that G(n+1) and G(n) share one.
func (s *scope) generatorAt(a *atom, upper poly.Poly) (out form) {
	shift, fixed := upper.Constant()
	bare := upper.Sub(shift.Poly())
	if fixed {
		bare, shift = constant(-1), shift.Add(poly.Int(1))
	} else if simpler, ok := s.beyondWall(a, upper); ok {
		return simpler
	} else if out, ok = s.binomialTheorem(a, bare); !ok {
		out = s.lone(atom{kind: generator, body: a.body, bound: a.bound, args: []form{s.poly(bare)}})
	}
	within(shift.Abs().Float64(), limits.Terms, "terms in a sum that is written out")
	n := exponent(shift)
	for i := 1; i <= n; i++ {
		out = s.add(out, s.summandAt(a, plus(bare, i)))
	}
	for i := 0; i > n; i-- {
		out = s.sub(out, s.summandAt(a, plus(bare, i)))
	}
	return out
}

// binomialTheorem returns G(n) = g(0)·(1 − z)ⁿ, for a body with the ratio z·(k − n)/(k + 1).
func (s *scope) binomialTheorem(a *atom, n poly.Poly) (form, bool) {
	k := a.bound.Poly()
	z, ratio, ok := s.termRatio(a)
	if !ok || !ratio.Mul(plus(k, 1).Frac()).Sub(k.Sub(n).Frac()).IsZero() || len(a.body[0].coef.Den()) > 0 || a.body[0].coef.Has(a.bound) || !s.surely(n) {
		return nil, false
	}
	s.use("the binomial theorem")
	return s.quietly(func() form { return s.mul(s.summandAt(a, constant(0)), s.raise(s.sub(s.int(1), z), s.poly(n))) }), true
}

// beyondWall simplifies G(upper) where a factorial in the body makes g* zero: below k = wall for (k − wall)!, above it for (wall − k)!.
func (s *scope) beyondWall(a *atom, upper poly.Poly) (form, bool) {
	if len(a.body) != 1 {
		return nil, false
	}
	for x := range a.body.factors() {
		if x.kind != factorial {
			continue
		}
		p, ok := x.args[0].poly()
		slope := coefficient(p, a.bound)
		if c, _ := p.Constant(); !ok || !c.IsInt() || p.TotalDegree() != 1 || !s.allInteger(p) || !slope.Abs().Is(1) {
			continue
		}
		wall := a.bound.Poly().Sub(p.Scale(slope))
		gap, fixed := upper.Sub(wall).Constant()
		switch {
		case slope.Is(-1) && !fixed && s.surely(upper.Sub(wall)):
			return s.generatorAt(a, wall), true
		case slope.Is(-1) || !s.surely(wall):
		case s.surely(plus(wall.Sub(upper), -1)):
			return nil, true
		case fixed && !wall.IsZero():
			return s.writeOut(wall, gap, func(in *scope, k poly.Poly) form { return in.summandAt(a, k) }), true
		}
	}
	return nil, false
}

// rebuildGenerator sums a generator anew if the bindings change its body.
func (s *scope) rebuildGenerator(a *atom, args []form, bindings []binding) form {
	g := func(in *scope, k poly.Poly) form { return in.summandAt(a, k, bindings...) }
	if len(args) == 0 {
		return s.series("k", constant(0), g)
	}
	upper, ok := s.integer(args[0])
	if !ok {
		panic(unable{"a bound of a sum is not an integer polynomial"})
	}
	if len(bindings) == 0 {
		return s.generatorAt(a, upper)
	}
	return s.signedSum(upper, g)
}
