package series

import (
	"math"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// factorialOf returns f!, which is undefined at the negative integers.
//
// The atom is a! for the argument a without its constant, so that (n+1)! and n!
// share one. (a+c)! = a!·(a+1)…(a+c) needs both a + c ≥ 0 and a ≥ 0.
func (s *scope) factorialOf(f form) form { return s.factorialPower(f, 1) }

// factorialPower returns f! or 1/f!, for the sign 1 or −1. The second spares factoring a product of known factors.
func (s *scope) factorialPower(f form, sign int) form {
	of := func(arg form) form { return s.normal(s.intern(atom{kind: factorial, args: []form{arg}}), whole(sign)) }
	c, ok := s.real(f).frac()
	if !ok {
		return of(f)
	}
	shift := s.constantPart(c)
	p, isPoly := c.Poly()
	isWhole := isPoly && s.integral(p)
	if isWhole && shift.Sub(shift.Floor()).Cmp(half) == 0 {
		return s.pow(s.halfFactorial(p.Add(half.Poly())), sign)
	}
	bare := c.Sub(shift.Floor().Frac())
	if isWhole && shift.IsInt() {
		if !s.atLeast(p) {
			panic(undefined{why: "it takes the factorial of a negative integer"})
		}
		if bare.IsZero() {
			size := shift.Float64()
			within(size*math.Log2(size/math.E+1), limits.NumberBits, "bits in a number")
			s.spend(int(size) / 4)
			return s.rat(poly.Product(1, exponent(shift)).Pow(sign))
		}
		if !s.atLeast(bare.Num()) {
			return s.factorialPower(s.poly(s.valueOf(p)), sign)
		}
	}
	from := bare
	if sign < 0 {
		from = c
	}
	return s.scale(of(s.frac(bare)), s.rising(from, sign*exponent(shift.Floor())))
}

// writtenFactorial is factorialOf for one in the formula. It records the poles that a real argument may meet.
func (s *scope) writtenFactorial(f form) form {
	out, sign := s.factorialOf(f), 0
	if p, ok := f.poly(); !f.isConstant() && !(ok && s.allInteger(p)) && (try(func() { sign = s.signOf(s.add(f, s.int(1))) }) != nil || sign <= 0) {
		s.provided("no factorial or gamma function is taken at a pole")
	}
	return out
}

// rising returns (a+n)!/a!, which is (a+1)…(a+n), or 1/(a(a−1)…(a+n+1)) for a negative n.
func (r *ring) rising(a poly.Frac, n int) poly.Frac {
	r.spendLongProduct(max(n, -n), !r.frac(a).isConstant())
	out := whole(1)
	for i := 1; i <= n; i++ {
		out = r.times(out, a.Add(whole(i)))
	}
	for i := 0; i > n; i-- {
		out = r.times(out, r.raised(a.Add(whole(i)), -1))
	}
	return out
}

// halfFactorial returns (n − ½)! = (2n)!·√π/(4ⁿ·n!), or for n < 0 its reflection (−1)ⁿ·π/(−n − ½)!.
func (s *scope) halfFactorial(n poly.Poly) form {
	if !s.atLeast(n) {
		return s.mul(s.normal(s.minusOne, n.Frac()), s.variable(pi), s.pow(s.halfFactorial(n.Neg()), -1))
	}
	below := s.mul(s.raise(s.int(4), s.poly(n)), s.factorialOf(s.poly(n)))
	return s.mul(s.factorialOf(s.poly(n.Add(n))), s.sqrt(s.variable(pi)), s.pow(below, -1))
}

// overFactorial returns 1/f!, which is 0 at the negative integers.
func (s *scope) overFactorial(f form) form {
	if p, ok := s.integer(f); ok && !s.atLeast(p) {
		return nil
	}
	return s.factorialPower(f, -1)
}

// binomial returns n(n−1)…(n−k+1)/k!, and 0 for k < 0.
func (s *scope) binomial(n, k form) form {
	lower, ok := s.integer(k)
	if !ok {
		return s.mul(s.factorialOf(n), s.overFactorial(k), s.overFactorial(s.sub(n, k)))
	}
	if !s.atLeast(lower) {
		return nil
	}
	upper, isInteger := s.integer(n)
	_, isNumber := n.rat()
	if count, ok := small(lower.Frac()); ok && !(isInteger && isNumber && count > 8) {
		s.spendLongProduct(count, !n.isConstant())
		out := s.overFactorial(k)
		for i := range count {
			out = s.mul(out, s.sub(n, s.int(i)))
		}
		return out
	}
	if isInteger && s.atLeast(upper) {
		if !s.atLeast(upper.Sub(lower)) {
			return nil
		}
		return s.mul(s.factorialOf(n), s.overFactorial(k), s.overFactorial(s.sub(n, k)))
	}
	// Negating the upper index: C(n, k) = (−1)ᵏ·(k−n−1)!/(k!·(−n−1)!).
	negated := s.sub(s.int(-1), n)
	return s.mul(s.normal(s.minusOne, lower.Frac()), s.factorialOf(s.add(k, negated)), s.overFactorial(k), s.overFactorial(negated))
}

// upperGamma returns Γ(n, x) = (n−1)!·e⁻ˣ·Σ_{k<n} xᵏ/k!, for an integer n ≥ 1.
func (s *scope) upperGamma(order, x form) form {
	n, ok := s.integer(order)
	if !ok || !s.atLeast(plus(n, -1)) {
		panic(unable{"the order of an incomplete gamma function is not a positive integer"})
	}
	s.use("incomplete gamma functions written as finite sums")
	head := s.sum("k", poly.Poly{}, plus(n, -1), func(in *scope, k poly.Poly) form {
		return in.mul(in.raise(x, in.poly(k)), in.overFactorial(in.poly(k)))
	})
	return s.mul(s.factorialOf(s.poly(plus(n, -1))), s.exp(x.neg()), head)
}

// odd returns an odd function of f, with the sign taken out of its argument.
func (r *ring) odd(k kind, f form) form {
	switch {
	case len(r.real(f)) == 0:
		return nil
	case leadingSign(f[0].coef.Num()) < 0:
		return r.odd(k, f.neg()).neg()
	}
	if square, ok := r.mul(f, f).rat(); ok && k == arctangent && len(f) == 1 && !r.imaginary(f[0].mono) {
		for divisor, value := range map[int]poly.Rat{3: poly.Int(3), 4: poly.Int(1), 6: poly.Int(3).Inv()} {
			if square.Cmp(value) == 0 {
				return r.poly(pi.Poly().Scale(poly.Int(divisor).Inv()))
			}
		}
	}
	return r.lone(atom{kind: k, args: []form{f}})
}

var atJump = undefined{why: "it is taken at a jump", mild: true}

// stepOf returns the unit step. It stays an atom, so that its derivative is an impulse.
func (s *scope) stepOf(f form) form {
	if s.real(f).isConstant() {
		return s.settledStep(f)
	}
	if p, ok := f.poly(); ok && s.allInteger(p) {
		return s.settledStep(f)
	}
	if p, ok := f.poly(); ok {
		_, q := p.Primitive()
		f = s.poly(q.Scale(poly.Int(leadingSign(p))))
	}
	if leadingSign(f[0].coef.Num()) < 0 {
		return s.sub(s.int(1), s.lone(atom{kind: step, args: []form{f.neg()}}))
	}
	return s.lone(atom{kind: step, args: []form{f}})
}

func (s *scope) settledStep(f form) form {
	sign := s.signOf(f)
	if sign == 0 {
		panic(atJump)
	}
	return s.int((1 + sign) / 2)
}

// settleSteps replaces each step that satisfies ok by 0 or 1.
func (s *scope) settleSteps(f form, ok func(factor) bool) form {
	if !f.holds(step) {
		return f
	}
	return s.mapTerms(f, func(t term) form {
		out := form{t}
		for _, x := range t.mono.factors {
			if x.kind == step && ok(x) && len(out) > 0 {
				out = s.mul(s.without(out[0], x.atom), s.raise(s.settledStep(x.args[0]), s.frac(x.exp)))
			}
		}
		return out
	})
}

// impulseOf returns a derivative of δ. δ⁽ⁿ⁾(c·x) is δ⁽ⁿ⁾(x)/(cⁿ·|c|).
func (s *scope) impulseOf(f form, order int) form {
	if s.real(f).isConstant() {
		s.settledStep(f)
		return nil
	}
	p, ok := f.poly()
	if at, bound := s.innermost(f.has); bound && at.near == nil && !s.isInteger(at.v) && (!ok || p.TotalDegree() > 1) {
		if _, slope := s.root(f, at.v); s.signOf(slope) != 0 { // the integral over that variable takes it
			return s.lone(atom{kind: impulse, args: []form{f}, orders: []int{order}})
		}
	}
	if !ok || p.TotalDegree() > 1 || s.allInteger(p) {
		panic(unable{"the argument of δ is not linear in a real variable"})
	}
	c, q := p.Primitive()
	return s.scale(s.lone(atom{kind: impulse, args: []form{s.poly(q)}, orders: []int{order}}), c.Pow(order).Mul(c.Abs()).Inv().Frac())
}

// root returns the value of v at which f, which is linear in v, is 0, and the slope of f.
func (s *scope) root(f form, v poly.Var) (at, slope form) {
	if slope = s.derivative(f, v); slope.has(v) || len(slope) == 0 {
		panic(unable{"it needs the zeros of a function that is not linear"})
	}
	return s.sub(s.variable(v), s.mul(f, s.inverse(slope))), slope
}

// sift makes the coefficient of each impulse a constant, by g·δ⁽ⁿ⁾ = Σ (−1)ʲ·C(n,j)·g⁽ʲ⁾(root)·δ⁽ⁿ⁻ʲ⁾.
func (s *scope) sift(f form) form {
	return s.mapTerms(f, func(t term) (out form) {
		x, ok := t.mono.find(func(x factor) bool { return x.kind == impulse })
		if !ok {
			return form{t}
		}
		g, v := s.without(t, x.atom), x.vars[len(x.vars)-1]
		if x.order() != 1 || g.holds(impulse) {
			panic(unable{"it multiplies two impulses"})
		}
		at, slope := s.root(x.args[0], v)
		for j, n := 0, x.orders[0]; j <= n; j++ {
			out = s.add(out, s.mul(s.binomial(s.int(n), s.int(j)), s.at(g, v, at), s.impulseOf(x.args[0], n-j)))
			g = s.mul(s.derivative(g, v), s.inverse(slope)).neg()
		}
		return out
	})
}
