package scope

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// LogAbs returns log|f|.
func (s *Scope) LogAbs(f form.Form) form.Form { return s.Log(s.Scale(f, form.Integer(s.SignOf(f)))) }

// Raise returns b^e. 0⁰ is 1, and a negative base needs a whole exponent.
func (s *Scope) Raise(b, e form.Form) form.Form {
	if x, ok := e.Rat(); ok && x.IsInt() {
		if x.Sign() < 0 {
			s.divisor(b)
		}
		if y, ok := b.Rat(); ok && (y.Abs().Is(1) || y.IsZero()) && x.Sign() != 0 {
			x = poly.Int(2).Sub(x.Sub(x.Mul(form.Half).Floor().Mul(poly.Int(2))))
		}
		return s.Pow(b, form.Exponent(x))
	}
	if len(b) > 0 {
		if p, ok := s.EvidentInteger(e); ok && !s.Vanishes(b) {
			if !s.KnownNonnegative(p) {
				s.divisor(b)
			}
			return s.wholePower(b, p.Frac())
		}
	}
	sign := s.SignOf(s.Real(b))
	switch {
	case sign == 0:
		return s.zeroPower(e)
	case sign < 0:
		return s.negativePower(b, e)
	}
	var out = s.Int(1)
	for _, f := range s.positiveFactors(b) {
		if c, ok := e.Frac(); ok && f.Kind == form.Power {
			out = s.Mul(out, s.Normal(f.Atom, s.Times(f.Exp, c)))
		} else {
			out = s.Mul(out, s.Exp(s.Mul(e, s.LogOf(f))))
		}
	}
	return out
}

func (s *Scope) zeroPower(e form.Form) form.Form {
	sign := s.SignOf(s.Real(e))
	if sign < 0 {
		panic(form.DivisionByZero)
	}
	return s.Int(1 - sign)
}

var fractionalPower = signal.Undefined{Why: "it raises a negative number to a real power", ByConvention: true}

func (s *Scope) negativePower(b, e form.Form) form.Form {
	if p, ok := s.Integer(e); ok {
		return s.wholePower(b, p.Frac())
	}
	if x, ok := e.Rat(); ok && x.Den().Mul(form.Half).IsInt() {
		// Not a mistake as such: the author may mean a complex number.
		panic(signal.Undefined{Why: "it takes the root of a negative number", ByConvention: true})
	}
	if c, ok := e.Frac(); ok && slices.ContainsFunc(c.Vars(), func(v poly.Var) bool { return !s.IsInteger(v) }) {
		switch s.integralityOf(c) {
		case Even:
			return s.Raise(b.Neg(), e)
		case Odd:
			return s.Raise(b.Neg(), e).Neg()
		}
		panic(fractionalPower)
	}
	panic(signal.Unable{Why: "it raises a negative number to a power that may not be whole"})
}

// wholePower returns b^e for an integer e, for which (xy)^e = x^e·y^e whatever the signs.
func (s *Scope) wholePower(b form.Form, e poly.Frac) form.Form {
	if size, angle, ok := s.polar(b); ok {
		return s.Mul(s.Raise(size, s.Frac(e)), s.Exp(s.Scale(angle, e)))
	}
	if len(b) > 1 {
		return s.Normal(s.BaseOf(b), e)
	}
	unit, factors := s.Factors(b[0].Coef)
	parts := s.PrimeFactors(unit.Abs())
	if unit.Sign() < 0 {
		parts = append(parts, form.Factor{Atom: s.MinusOne, Exp: form.Integer(1)})
	}
	for _, f := range factors {
		parts = append(parts, form.Factor{Atom: s.BaseOf(s.Poly(f.Base)), Exp: form.Integer(f.Exp)})
	}
	out := s.Int(1)
	for _, f := range append(parts, b[0].Mono.Factors...) {
		switch times := s.Times(f.Exp, e); {
		case f.Kind == form.Exponential:
			out = s.Mul(out, s.Exp(s.Scale(f.Args[0], times)))
		case f.Kind != form.Power:
			out = s.Mul(out, s.Normal(s.BaseOf(s.Normal(f.Atom, form.Integer(1))), times))
		case f.Atom != s.MinusOne || s.integerValued(times.Num()):
			out = s.Mul(out, s.Normal(f.Atom, times))
		default:
			panic(signal.Unable{Why: "it raises a complex number to a symbolic power"})
		}
	}
	return out
}

// positiveFactors writes a positive form as a product of exponentials and of powers of positive bases.
func (s *Scope) positiveFactors(b form.Form) []form.Factor {
	if len(b) > 1 {
		scale := s.ScaleOf(b)
		return append(s.positiveFactors(scale), form.Factor{Atom: s.BaseOf(s.Mul(b, s.Pow(scale, -1))), Exp: form.Integer(1)})
	}
	unit, factors := s.Factors(b[0].Coef)
	parts := s.PrimeFactors(unit.Abs())
	absolute := func(f form.Form, e poly.Frac) {
		if f = s.Scale(f, form.Integer(s.SignOf(f))); len(f) == 0 {
			panic(signal.Unable{Why: "a base may be 0"})
		}
		parts = append(parts, form.Factor{Atom: s.BaseOf(f), Exp: e})
	}
	for _, f := range factors {
		absolute(s.Poly(f.Base), form.Integer(f.Exp))
	}
	for _, f := range b[0].Mono.Factors {
		switch {
		case f.Atom == s.MinusOne:
		case f.Kind == form.Exponential:
			parts = append(parts, f)
		case f.Kind == form.Power:
			absolute(s.Real(f.Args[0]), f.Exp)
		case f.Kind == form.Reciprocal:
			absolute(f.Args[0], f.Exp.Neg())
		default:
			absolute(s.Normal(f.Atom, form.Integer(1)), f.Exp)
		}
	}
	return parts
}

// Exp returns e^f. It takes e^(iπn) for an integer n as (−1)ⁿ.
func (s *Scope) Exp(f form.Form) form.Form {
	sign, turned := s.Int(1), s.Int(1)
	for _, t := range f {
		if turn, ok := s.turnByArctangent(t); ok {
			f, turned = s.Sub(f, form.Form{t}), s.Mul(turned, turn)
		}
		if !t.Coef.Has(form.Pi) || t.Mono != s.I()[0].Mono {
			continue
		}
		coefs, ok := form.Coefficients(t.Coef, form.Pi)
		if !ok || len(coefs[1].Den()) > 0 {
			continue
		}
		var turns poly.Poly
		for c, powers := range coefs[1].Num().Terms() {
			if p := form.TermPoly(c, powers); len(powers) > 0 && s.integerValued(p) {
				turns = turns.Add(p)
			}
		}
		sign = s.Normal(s.MinusOne, turns.Frac())
		f = s.Sub(f, s.Scale(s.I(), turns.Mul(form.Pi.Poly()).Frac()))
	}
	return s.Mul(sign, turned, s.Exponentials(f))
}

// Log returns the real logarithm, as a sum over the positive factors of f.
func (s *Scope) Log(f form.Form) (out form.Form) {
	if sign := s.SignOf(s.Real(f)); sign <= 0 {
		panic(signal.Undefined{Why: "it takes the logarithm of a number that is not positive", ByConvention: sign < 0})
	}
	for _, part := range s.positiveFactors(f) {
		out = s.Add(out, s.LogOf(part))
	}
	return out
}

// Sqrt returns the real square root.
func (s *Scope) Sqrt(f form.Form) form.Form { return s.Raise(f, s.Rat(form.Half)) }
