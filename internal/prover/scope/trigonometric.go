package scope

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// polar writes a sum of numbers that is not real as size·e^angle, if the angle is i times a multiple of π/12.
func (s *Scope) polar(f form.Form) (size, angle form.Form, ok bool) {
	if len(f) < 2 || !f.IsConstant() || s.IsReal(f) {
		return nil, nil, false
	}
	for twelfths := -11; twelfths <= 11; twelfths++ {
		angle = s.Mul(s.I(), s.Poly(form.Pi.Poly().Scale(poly.Int(twelfths).Quo(poly.Int(12)))))
		if size = s.Mul(f, s.Exp(angle.Neg())); s.IsReal(size) && s.SignOf(size) > 0 {
			return size, angle, true
		}
	}
	return nil, nil, false
}

// turnByArctangent returns e^t for a term t = i·n·arctan x, which is ((1 + ix)/√(1 + x²))ⁿ.
func (s *Scope) turnByArctangent(t form.Term) (form.Form, bool) {
	x, ok := t.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Analytic && x.Function.Op == exprtree.Atan })
	n, isSmall := form.Small(t.Coef)
	if !ok || !isSmall || x.Order() != 1 || s.Without(form.Term{Mono: t.Mono, Coef: form.Integer(1)}, x.Atom).Key() != s.I().Key() {
		return nil, false
	}
	turn := s.Mul(s.Add(s.Int(1), s.Mul(s.I(), x.Args[0])), s.Pow(s.Sqrt(s.Add(s.Int(1), s.Mul(x.Args[0], x.Args[0]))), -1))
	if n < 0 {
		turn, n = s.Conjugate(turn), -n
	}
	return s.Pow(turn, n), true
}

// exponentialPair returns (e^(rate·x) + sign·e^(−rate·x))/2, from which the four circular and hyperbolic functions follow.
func (s *Scope) exponentialPair(rate, x form.Form, sign int) form.Form {
	x = s.Mul(rate, x)
	return s.Scale(s.Add(s.Exp(x), s.Scale(s.Exp(x.Neg()), form.Integer(sign))), form.Half.Frac())
}

// Cos returns cos x.
func (s *Scope) Cos(x form.Form) form.Form { return s.exponentialPair(s.I(), x, 1) }

// Sin returns sin x.
func (s *Scope) Sin(x form.Form) form.Form {
	return s.Mul(s.I().Neg(), s.exponentialPair(s.I(), x, -1))
}

// Cosh returns cosh x.
func (s *Scope) Cosh(x form.Form) form.Form { return s.exponentialPair(s.Int(1), x, 1) }

// Sinh returns sinh x.
func (s *Scope) Sinh(x form.Form) form.Form { return s.exponentialPair(s.Int(1), x, -1) }

// splitWave writes a term as c·e^(iθ), where the wave holds the factors of modulus 1 that are not constant.
func (s *Scope) splitWave(t form.Term) (wave *form.Mono, c form.Form) {
	isWave := func(x form.Factor) bool {
		return x.Kind == form.Exponential && len(s.RealPart(x.Args[0])) == 0 && !s.Normal(x.Atom, x.Exp).IsConstant()
	}
	return s.Filter(t.Mono, isWave), form.Form{{Mono: s.Filter(t.Mono, func(x form.Factor) bool { return !isWave(x) }), Coef: t.Coef}}
}
