package series

import (
	"math/big"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// normal returns the normal form of an atom raised to e.
func (r *ring) normal(a *atom, e poly.Frac) form {
	if e.IsZero() {
		return r.int(1)
	}
	switch a.kind {
	case exponential:
		if m := a.args[0][0].mono; len(m.factors) == 1 && m.factors[0].atom == r.minusOne && len(m.vars) == 0 {
			return r.turn(a, e)
		}
	case power:
		if a == r.minusOne {
			e = parity(e)
		}
		if floor := r.constantPart(e).Floor(); !floor.IsZero() {
			return r.mul(r.pow(a.args[0], exponent(floor)), r.normal(a, e.Sub(floor.Frac())))
		} else if e.IsZero() {
			return r.int(1)
		}
	case reciprocal:
		if n, _ := small(e); n < 0 {
			return r.pow(a.args[0], -n)
		}
	case step:
		if n, _ := small(e); n > 1 {
			e = whole(1)
		}
	}
	if _, ok := small(e); !ok && a.kind > power {
		exponent(poly.Int(limits.Exponent).Pow(2))
	}
	return r.mono([]factor{{a, e}}).form()
}

// exponent returns a whole number as a machine integer.
func exponent(x poly.Rat) int {
	n, ok := x.Int()
	if !ok {
		within(x.Abs().Float64(), limits.Exponent, "in an exponent")
	}
	return n
}

// parity reduces an exponent of −1, an integer polynomial plus a constant, modulo 2. There k² is k.
func parity(e poly.Frac) poly.Frac {
	mod2 := func(p poly.Poly) (out poly.Poly) {
		for c, powers := range p.Terms() {
			powers = slices.Clone(powers)
			for i := range powers {
				powers[i].Exp = 1
			}
			out = out.Add(termPoly(c.Sub(c.Mul(half).Floor().Mul(poly.Int(2))), powers))
		}
		return out
	}
	return mod2(mod2(e.Num())).Frac()
}

// maxModulus bounds the residues into which a variable is split.
const maxModulus = 24

// integral reports whether p is a polynomial in integers plus a constant. Where a
// coefficient is a fraction, it asks for the residue of a variable, which clears it.
func (s *scope) integral(p poly.Poly) bool {
	if !s.allInteger(p) {
		return false
	}
	for c, powers := range p.Terms() {
		if len(powers) > 0 && !c.IsInt() {
			modulus, ok := c.Den().Int()
			if !ok || modulus > maxModulus {
				return false
			}
			panic(split{v: powers[0].Var, modulus: modulus})
		}
	}
	return true
}

// integer returns f as a polynomial, if all its values are integers.
func (s *scope) integer(f form) (poly.Poly, bool) {
	p, ok := f.poly()
	if !ok || !s.integral(p) {
		return p, false
	}
	c, _ := p.Constant()
	return p, c.IsInt()
}

// evidentInteger is integer for a caller that wants no split.
func (s *scope) evidentInteger(f form) (p poly.Poly, ok bool) {
	try(func() { p, ok = s.integer(f) })
	return p, ok
}

// raise returns b^e. 0⁰ is 1, and a negative base needs a whole exponent.
func (s *scope) raise(b, e form) form {
	if x, ok := e.rat(); ok && x.IsInt() {
		if x.Sign() < 0 {
			s.divisor(b)
		}
		if y, ok := b.rat(); ok && (y.Abs().Is(1) || y.IsZero()) && x.Sign() != 0 {
			x = poly.Int(2).Sub(x.Sub(x.Mul(half).Floor().Mul(poly.Int(2))))
		}
		return s.pow(b, exponent(x))
	}
	if len(b) > 0 {
		if p, ok := s.evidentInteger(e); ok && !s.vanishes(b) {
			if !s.surely(p) {
				s.divisor(b)
			}
			return s.wholePower(b, p.Frac())
		}
	}
	sign := s.signOf(s.real(b))
	switch {
	case sign == 0:
		return s.zeroPower(e)
	case sign < 0:
		return s.negativePower(b, e)
	}
	var out = s.int(1)
	for _, f := range s.positiveFactors(b) {
		if c, ok := e.frac(); ok && f.kind == power {
			out = s.mul(out, s.normal(f.atom, s.times(f.exp, c)))
		} else {
			out = s.mul(out, s.exp(s.mul(e, s.logOf(f))))
		}
	}
	return out
}

func (s *scope) zeroPower(e form) form {
	sign := s.signOf(s.real(e))
	if sign < 0 {
		panic(undefined{why: "it divides by 0"})
	}
	return s.int(1 - sign)
}

// realPower leaves out a region in which the formula does have a value here and there: where the exponent is whole.
var realPower = undefined{why: "it raises a negative number to a real power", mild: true}

func (s *scope) negativePower(b, e form) form {
	if p, ok := s.integer(e); ok {
		return s.wholePower(b, p.Frac())
	}
	if x, ok := e.rat(); ok && x.Den().Mul(half).IsInt() {
		// Not a mistake as such: the author may mean a complex number.
		panic(undefined{why: "it takes the root of a negative number", mild: true})
	}
	if c, ok := e.frac(); ok && slices.ContainsFunc(c.Vars(), func(v poly.Var) bool { return !s.isInteger(v) }) {
		panic(realPower)
	}
	panic(unable{"it raises a negative number to a power that may not be whole"})
}

// wholePower returns b^e for an integer e, for which (xy)^e = x^e·y^e whatever the signs.
func (s *scope) wholePower(b form, e poly.Frac) form {
	if size, angle, ok := s.polar(b); ok {
		return s.mul(s.raise(size, s.frac(e)), s.exp(s.scale(angle, e)))
	}
	if len(b) > 1 {
		return s.normal(s.base(b), e)
	}
	unit, factors := s.factors(b[0].coef)
	parts := s.primeFactors(unit.Abs())
	if unit.Sign() < 0 {
		parts = append(parts, factor{s.minusOne, whole(1)})
	}
	for _, f := range factors {
		parts = append(parts, factor{s.base(s.poly(f.Base)), whole(f.Exp)})
	}
	out := s.int(1)
	for _, f := range append(parts, b[0].mono.factors...) {
		switch times := s.times(f.exp, e); {
		case f.kind == exponential:
			out = s.mul(out, s.exp(s.scale(f.args[0], times)))
		case f.kind != power:
			out = s.mul(out, s.normal(s.base(s.normal(f.atom, whole(1))), times))
		case f.atom != s.minusOne || s.integral(times.Num()):
			out = s.mul(out, s.normal(f.atom, times))
		default:
			panic(unable{"it raises a complex number to a symbolic power"})
		}
	}
	return out
}

// positiveFactors writes a positive form as a product of exponentials and of powers of positive bases.
func (s *scope) positiveFactors(b form) []factor {
	if len(b) > 1 {
		scale := s.scaleOf(b)
		return append(s.positiveFactors(scale), factor{s.base(s.mul(b, s.pow(scale, -1))), whole(1)})
	}
	unit, factors := s.factors(b[0].coef)
	parts := s.primeFactors(unit.Abs())
	absolute := func(f form, e poly.Frac) {
		if f = s.scale(f, whole(s.signOf(f))); len(f) == 0 {
			panic(unable{"a base may be 0"})
		}
		parts = append(parts, factor{s.base(f), e})
	}
	for _, f := range factors {
		absolute(s.poly(f.Base), whole(f.Exp))
	}
	for _, f := range b[0].mono.factors {
		switch {
		case f.atom == s.minusOne:
		case f.kind == exponential:
			parts = append(parts, f)
		case f.kind == power:
			absolute(s.real(f.args[0]), f.exp)
		case f.kind == reciprocal:
			absolute(f.args[0], f.exp.Neg())
		default:
			absolute(s.normal(f.atom, whole(1)), f.exp)
		}
	}
	return parts
}

// scaleOf returns a positive number times a real exponential. Sums that differ by such
// a factor are one sum once it is taken out, as 1 + eˣ and (1 + e⁻ˣ)/2 are.
func (r *ring) scaleOf(f form) (scale form) {
	var least string
	content := numericContent(f).Frac()
	f = r.scale(f, content.Inv())
	for _, t := range f {
		candidate := r.only(t.mono, func(x factor) bool { return x.kind == exponential && r.isReal(x.args[0]) }).form()
		if key := r.mul(f, r.pow(candidate, -1)).key(); scale == nil || key < least {
			scale, least = candidate, key
		}
	}
	return r.scale(scale, content)
}

// numericContent returns the greatest number that leaves the numerators of f whole.
func numericContent(f form) poly.Rat {
	var units poly.Poly
	for i, t := range f {
		unit, _ := t.coef.Num().Primitive()
		units = units.Add(poly.Var(i).Poly().Scale(unit.Abs()))
	}
	content, _ := units.Primitive()
	return content
}

// primeFactors factors a positive rational by trial division. What is left
// stands as one base, which costs completeness and never soundness.
func (r *ring) primeFactors(x poly.Rat) (parts []factor) {
	const trialLimit = 2000
	for sign, n := range []*big.Int{x.Big().Denom(), x.Big().Num()} {
		n = new(big.Int).Set(n)
		record := func(p *big.Int, count int) {
			parts = append(parts, factor{r.base(r.rat(poly.FromBig(new(big.Rat).SetInt(p)))), whole(count * (2*sign - 1))})
		}
		quotient, rest := new(big.Int), new(big.Int)
		for p := int64(2); p < trialLimit && (!n.IsInt64() || p*p <= n.Int64()); p++ {
			count := 0
			for ; rest.Sign() == 0 || count == 0; count++ {
				r.spend(1 + n.BitLen()/1024)
				if quotient.QuoRem(n, big.NewInt(p), rest); rest.Sign() != 0 {
					break
				}
				n.Set(quotient)
			}
			if count > 0 {
				record(big.NewInt(p), count)
			}
		}
		if root := new(big.Int).Sqrt(n); n.BitLen() > 1 && new(big.Int).Mul(root, root).Cmp(n) == 0 {
			record(root, 2)
		} else if n.BitLen() > 1 {
			record(n, 1)
		}
	}
	return parts
}

// exponentials returns e^f as a product with one factor for each term. e^(c·log b) is b^c.
func (r *ring) exponentials(f form) form {
	out := r.int(1)
	for _, t := range f {
		a := r.intern(atom{kind: exponential, args: []form{t.mono.form()}})
		if m := t.mono.factors; len(m) == 1 && m[0].kind == logarithm && m[0].order() == 1 {
			a = r.base(m[0].args[0])
		}
		out = r.mul(out, r.normal(a, t.coef))
	}
	return out
}

// exp returns e^f. It takes e^(iπn) for an integer n as (−1)ⁿ.
func (s *scope) exp(f form) form {
	sign, turned := s.int(1), s.int(1)
	for _, t := range f {
		if turn, ok := s.turnByArctangent(t); ok {
			f, turned = s.sub(f, form{t}), s.mul(turned, turn)
		}
		if !t.coef.Has(pi) || t.mono != s.i()[0].mono {
			continue
		}
		coefs, ok := coefficients(t.coef, pi)
		if !ok || len(coefs[1].Den()) > 0 {
			continue
		}
		var turns poly.Poly
		for c, powers := range coefs[1].Num().Terms() {
			if p := termPoly(c, powers); len(powers) > 0 && s.integral(p) {
				turns = turns.Add(p)
			}
		}
		sign = s.normal(s.minusOne, turns.Frac())
		f = s.sub(f, s.scale(s.i(), turns.Mul(pi.Poly()).Frac()))
	}
	return s.mul(sign, turned, s.exponentials(f))
}

// logOf returns the logarithm of an exponential, or of a power of a positive base.
func (r *ring) logOf(f factor) form {
	if f.kind == exponential {
		return r.scale(r.real(f.args[0]), f.exp)
	}
	return r.scale(r.lone(atom{kind: logarithm, args: f.args}), f.exp)
}

func (s *scope) log(f form) (out form) {
	if sign := s.signOf(s.real(f)); sign <= 0 {
		panic(undefined{why: "it takes the logarithm of a number that is not positive", mild: sign < 0})
	}
	for _, part := range s.positiveFactors(f) {
		out = s.add(out, s.logOf(part))
	}
	return out
}

func (s *scope) sqrt(f form) form { return s.raise(f, s.rat(half)) }
