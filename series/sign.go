package series

import (
	"slices"

	"example.org/verify/internal/ball"
	"example.org/verify/poly"
)

// options returns the signs that the facts leave to an affine polynomial.
func (s *scope) options(p poly.Poly) answer {
	if a, ok := s.evident(p); ok {
		return a
	}
	key := p.Text(varName)
	a, ok := s.answers[key]
	if !ok {
		a.negative, a.positive = s.possible(s.facts, fact{p.Neg(), true}), s.possible(s.facts, fact{p, true})
		a.zero = a.negative == a.positive || a.positive && s.possible(s.facts, fact{p: p.Neg()}) || a.negative && s.possible(s.facts, fact{p: p})
		s.answers[key] = a
	}
	return a
}

// evident answers at once for a polynomial that exceeds a fact by a positive constant, or whose negative does.
func (s *scope) evident(p poly.Poly) (a answer, ok bool) {
	for _, f := range s.facts {
		for _, sign := range [...]int{1, -1} {
			if gap, parallel := offset(p, f.p, sign); parallel && (gap.Sign() == sign || gap.IsZero() && f.strict) {
				return answer{negative: sign < 0, positive: sign > 0}, true
			}
		}
	}
	return a, false
}

// atLeast reports whether p ≥ 0, and splits the scope if it cannot tell.
func (s *scope) atLeast(p poly.Poly) bool {
	if c, isConstant := p.Constant(); isConstant {
		return c.Sign() >= 0
	}
	f, bound := s.innermost(func(v poly.Var) bool { return p.Degree(v) > 0 })
	if bound && f.near != nil && f.near.side == 0 && s.isInteger(f.v) {
		at, _ := f.near.at.poly()
		return s.atLeast(p.Subst(f.v, at))
	}
	if p.TotalDegree() > 1 || !s.allInteger(p) || bound && f.near != nil {
		if _, weak := s.evidentSign(p); weak > 0 {
			return true
		}
		return s.sign(p) >= 0
	}
	if slices.ContainsFunc(s.facts, func(f fact) bool { return f.p.Compare(p) == 0 }) {
		return true
	}
	a := s.options(p)
	if a.negative && (a.zero || a.positive) {
		panic(split{of: s.poly(s.tighten(fact{p: p}).p)})
	}
	return !a.negative
}

// surely reports whether p ≥ 0 is known without a split.
func (s *scope) surely(p poly.Poly) (ok bool) {
	try(func() { ok = s.atLeast(p) })
	return ok
}

// valueOf returns the constant that an integer polynomial equals, where the facts bound it on both sides.
func (s *scope) valueOf(p poly.Poly) poly.Poly {
	if p.TotalDegree() > 1 {
		panic(unable{"the argument of a factorial is not affine"})
	}
	for n := 0; ; n++ {
		s.spend(1)
		if !s.atLeast(plus(p, -n-1)) {
			return constant(n)
		}
	}
}

// sign returns the sign of p, and splits the scope if it cannot tell.
func (s *scope) sign(p poly.Poly) int {
	if c, isConstant := p.Constant(); isConstant {
		return c.Sign()
	}
	if f, ok := s.innermost(func(v poly.Var) bool { return p.Degree(v) > 0 }); ok && f.near != nil {
		return s.signNear(s.poly(p), f)
	}
	switch {
	case s.poly(p).isConstant():
		return s.numericSign(s.poly(p))
	case p.TotalDegree() > 1:
		return s.nonlinearSign(p)
	case s.allInteger(p) && !s.atLeast(p):
		return -1
	case s.allInteger(p) && s.atLeast(p.Neg()):
		return 0
	case s.allInteger(p):
		return 1
	}
	switch s.options(p) {
	case answer{negative: true}:
		return -1
	case answer{positive: true}:
		return 1
	case answer{zero: true}:
		return 0
	}
	_, q := p.Primitive()
	panic(split{of: s.poly(q)})
}

// signNear returns the sign of f where the variable of a frame is near its place.
func (s *scope) signNear(f form, at frame) int {
	if at.near.infinite {
		p, _ := f.poly()
		for degree, c := range slices.Backward(p.Coeffs(at.v)) {
			if sign := s.sign(c); sign != 0 && degree%2 == 1 {
				return sign * at.near.side
			} else if sign != 0 {
				return sign
			}
		}
		return 0
	}
	for direction := 1; f.has(at.v); direction *= at.near.side {
		s.spend(50)
		if sign := s.signOf(s.at(f, at.v, at.near.at)); sign != 0 || s.isInteger(at.v) {
			return sign * direction
		}
		if at.near.side == 0 {
			panic(undefined{why: "it is taken at a corner or a jump", mild: true})
		}
		if f = s.derivative(f, at.v); !f.has(at.v) {
			return s.signOf(f) * direction * at.near.side
		}
	}
	return s.signOf(f)
}

func (s *scope) nonlinearSign(p poly.Poly) int {
	if strict, _ := s.evidentSign(p); strict != 0 {
		return strict
	}
	unit, factors := s.factors(p.Frac())
	if len(factors) > 1 || factors[0].Exp > 1 {
		return unit.Sign() * s.signOfFactors(factors)
	}
	// A quadratic with a negative discriminant has the sign of its leading coefficient.
	for _, v := range p.Vars() {
		if c := p.Coeffs(v); len(c) == 3 {
			if discriminant, _ := s.evidentSign(c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(poly.Int(4)))); discriminant < 0 {
				return s.sign(c[2])
			}
		}
	}
	if at, ok := s.innermost(s.poly(p).has); ok && !s.isInteger(at.v) && p.Degree(at.v) == 2 {
		return s.quadraticSign(p, at.v)
	}
	return s.askSign(s.poly(p))
}

// quadraticSign asks about the discriminant in a bound variable, and then about the linear factors, at whose zeros a range can be split.
func (s *scope) quadraticSign(p poly.Poly, v poly.Var) int {
	c := p.Coeffs(v)
	lead, discriminant := s.sign(c[2]), s.poly(c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(poly.Int(4))))
	switch {
	case lead == 0:
		return s.sign(c[1].Mul(v.Poly()).Add(c[0]))
	case s.signOf(discriminant) < 0:
		return lead
	}
	slope, root := s.poly(p.Diff(v)), s.sqrt(discriminant)
	return lead * s.signOf(s.sub(slope, root)) * s.signOf(s.add(slope, root))
}

func (s *scope) signOfFactors(factors []poly.Factor) int {
	product := 1
	for _, f := range factors {
		if f.Exp < 0 && f.Exp%2 == 0 { // it is not 0 where the formula is defined
			continue
		}
		sign := s.sign(f.Base)
		if f.Exp%2 == 0 {
			sign *= sign
		}
		product *= sign
	}
	return product
}

// evidentSign finds a sign that needs no split: once each variable is counted from a
// bound that it has, all terms have one sign. p has the strict sign, and is 0 or has the weak one.
func (s *scope) evidentSign(p poly.Poly) (strict, weak int) {
	bounded := map[poly.Var]end{}
	if p.Len()*p.TotalDegree() > 2000 {
		return 0, 0
	}
	s.spend(8 * p.Len() * p.TotalDegree())
	for _, v := range p.Vars() {
		if lo, hi := s.bounds(s.facts, v.Poly()); lo.finite && (lo.at.Sign() >= 0 || !hi.finite && p.Degree(v)%2 == 1) {
			p, bounded[v] = p.Subst(v, v.Poly().Add(lo.at.Poly())), lo
		} else if hi.finite && hi.at.Sign() <= 0 {
			p, bounded[v] = p.Subst(v, hi.at.Poly().Sub(v.Poly())), hi
		}
	}
	weak = leadingSign(p)
	for c, powers := range p.Terms() {
		positive := true
		for _, power := range powers {
			if !bounded[power.Var].finite && power.Exp%2 == 1 {
				return 0, 0
			}
			positive = positive && bounded[power.Var].strict
		}
		if c.Sign() != weak {
			return 0, 0
		}
		if positive {
			strict = weak
		}
	}
	return strict, weak
}

// askSign returns the sign of a form that only a split can give.
func (s *scope) askSign(f form) int {
	f, flip := s.oriented(f)
	key := f.key()
	for _, k := range s.known {
		if k.of == key {
			return k.sign * flip
		}
	}
	if at, ok := s.innermost(f.has); ok && at.near != nil && !at.near.infinite {
		return flip * s.signNear(f, at)
	}
	panic(split{of: f})
}

func (s *scope) numericSign(f form) int {
	sign, err := ball.Sign(s.ctx, s.meter, s.numericTree(f))
	if err != nil {
		s.spend(0)
		panic(unable{"the sign of a constant cannot be found"})
	}
	return sign
}

// signOf returns the sign of a real form, and splits the scope if it cannot tell.
func (s *scope) signOf(f form) int {
	if f = s.settleSteps(f, func(factor) bool { return true }); s.isZero(f) {
		return 0
	}
	defer s.nest()()
	if len(f) == 1 {
		return s.signOfTerm(f[0])
	}
	if f.isConstant() {
		return s.numericSign(f)
	}
	if sign, ok := s.signOfSum(f); ok {
		return sign
	}
	return s.askSign(f)
}

func (s *scope) signOfTerm(t term) int {
	den := slices.Clone(t.coef.Den())
	for i := range den {
		den[i].Exp *= -1
	}
	sign := s.sign(t.coef.Num()) * s.signOfFactors(den)
	for _, x := range t.mono.factors {
		if sign != 0 {
			sign *= s.signOfFactor(x)
		}
	}
	return sign
}

func (s *scope) signOfFactor(x factor) int {
	var sign int
	switch p, _ := x.exp.Poly(); {
	case x.kind == exponential:
		s.real(x.args[0])
		return 1
	case x.kind == power:
		if sign = s.signOf(s.real(x.args[0])); sign >= 0 {
			return sign
		}
		if !s.integral(p.Scale(half)) || !s.constantPart(x.exp).IsZero() {
			panic(unable{"the sign of a power is not known"})
		}
		return 1
	case x.kind == logarithm:
		sign = s.signOf(s.sub(x.args[0], s.int(1)))
	case x.kind == arctangent || x.kind == errorFunction || x.kind == reciprocal:
		sign = s.signOf(x.args[0])
	case x.kind == factorial && s.signOf(s.add(x.args[0], s.int(1))) > 0:
		return 1
	case s.normal(x.atom, whole(1)).isConstant():
		sign = s.numericSign(s.normal(x.atom, whole(1)))
	default:
		sign = s.askSign(s.normal(x.atom, whole(1)))
	}
	if x.order()%2 == 0 {
		return sign * sign
	}
	return sign
}

// signOfSum tries the ways to find the sign of several terms that need no opaque split.
func (s *scope) signOfSum(f form) (sign int, ok bool) {
	signs := make([]int, len(f))
	if try(func() {
		for i, t := range f {
			signs[i] = s.signOfTerm(t)
		}
	}) == nil {
		if lo, hi := slices.Min(signs), slices.Max(signs); lo*hi >= 0 {
			return max(-1, min(1, lo+hi)), true
		}
		if len(f) == 2 {
			// a − b has the sign of log(a/b), and of (a/b)² − 1.
			ratio := s.mul(f[:1], s.pow(f[1:], -1)).neg()
			if square, ok := s.mul(ratio, ratio).frac(); ok && !f[0].mono.form().isConstant() || ok && !f[1].mono.form().isConstant() {
				return signs[0] * s.signOf(s.frac(square.Sub(whole(1)))), true
			}
			if try(func() { ratio = s.log(ratio) }) == nil && len(ratio) == 1 &&
				!slices.ContainsFunc(ratio[0].mono.factors, func(x factor) bool { return x.kind == logarithm && !x.args[0].isConstant() }) {
				return signs[0] * s.signOf(ratio), true
			}
		}
	}
	return s.signWithConstant(f)
}

// signWithConstant finds the sign of a polynomial plus an irrational constant, from rational bounds on that constant.
func (s *scope) signWithConstant(f form) (sign int, ok bool) {
	p, isPoly := f[:1].poly()
	if !isPoly || !f[1:].isConstant() {
		return 0, false
	}
	if at, ok := s.innermost(f.has); ok && at.near != nil && at.near.infinite {
		return s.sign(p), true
	}
	lo, hi, err := ball.Bounds(s.ctx, s.meter, s.numericTree(f[1:]))
	below, above := 0, 0
	if err != nil || try(func() { below, above = s.sign(p.Add(lo.Poly())), s.sign(p.Add(hi.Poly())) }) != nil {
		return 0, false
	}
	return below, below == above && below != 0
}
