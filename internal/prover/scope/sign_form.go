package scope

import (
	"slices"

	"example.org/verify/internal/ball"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// SignOf returns the sign of a real form, and splits the scope if it cannot tell.
func (s *Scope) SignOf(f form.Form) int {
	if f = s.ResolveSteps(f, func(form.Factor) bool { return true }); s.IsZero(f) {
		return 0
	}
	defer s.Nest()()
	if len(f) == 1 {
		return s.signOfTerm(f[0])
	}
	if f.IsConstant() {
		return s.numericSign(f)
	}
	if sign, ok := s.signOfSum(f); ok {
		return sign
	}
	return s.askSign(f)
}

func (s *Scope) signOfTerm(t form.Term) int {
	den := slices.Clone(t.Coef.Den())
	for i := range den {
		den[i].Exp *= -1
	}
	sign := s.Sign(t.Coef.Num()) * s.signOfFactors(den)
	for _, x := range t.Mono.Factors {
		if sign != 0 {
			sign *= s.SignOfFactor(x)
		}
	}
	return sign
}

// SignOfFactor returns the sign of a real factor, and splits the scope if it cannot tell.
func (s *Scope) SignOfFactor(x form.Factor) int {
	var sign int
	switch p, _ := x.Exp.Poly(); {
	case x.Kind == form.Exponential:
		s.Real(x.Args[0])
		return 1
	case x.Kind == form.Power:
		if sign = s.SignOf(s.Real(x.Args[0])); sign >= 0 {
			return sign
		}
		if !s.integerValued(p.Scale(form.Half)) || !s.ConstantPart(x.Exp).IsZero() {
			panic(signal.Unable{Why: "the sign of a power is not known"})
		}
		return 1
	case x.Kind == form.Logarithm:
		sign = s.SignOf(s.Sub(x.Args[0], s.Int(1)))
	case x.Kind == form.Analytic && x.Function.Odd && x.Function.Increasing || x.Kind == form.Reciprocal:
		sign = s.SignOf(x.Args[0])
	case x.Kind == form.Factorial && s.SignOf(s.Add(x.Args[0], s.Int(1))) > 0:
		return 1
	case s.Normal(x.Atom, form.Integer(1)).IsConstant():
		sign = s.numericSign(s.Normal(x.Atom, form.Integer(1)))
	default:
		sign = s.askSign(s.Normal(x.Atom, form.Integer(1)))
	}
	if x.Order()%2 == 0 {
		return sign * sign
	}
	return sign
}

// signOfSum tries the ways to find the sign of several terms that need no opaque split.
func (s *Scope) signOfSum(f form.Form) (sign int, ok bool) {
	signs := make([]int, len(f))
	if signal.Try(func() {
		for i, t := range f {
			signs[i] = s.signOfTerm(t)
		}
	}) == nil {
		if lo, hi := slices.Min(signs), slices.Max(signs); lo*hi >= 0 {
			return max(-1, min(1, lo+hi)), true
		}
		if len(f) == 2 {
			// a − b has the sign of log(a/b), and of (a/b)² − 1.
			ratio := s.Mul(f[:1], s.Pow(f[1:], -1)).Neg()
			if square, ok := s.Mul(ratio, ratio).Frac(); ok && !f[0].Mono.Form().IsConstant() || ok && !f[1].Mono.Form().IsConstant() {
				return signs[0] * s.SignOf(s.Frac(square.Sub(form.Integer(1)))), true
			}
			if signal.Try(func() { ratio = s.Log(ratio) }) == nil &&
				!slices.ContainsFunc(slices.Collect(ratio.Factors()), func(x form.Factor) bool { return x.Kind == form.Logarithm && !x.Args[0].IsConstant() }) {
				return signs[0] * s.SignOf(ratio), true
			}
		}
	}
	if product, ok := s.antilogarithm(f); ok {
		return s.SignOf(s.Sub(product, s.Int(1))), true
	}
	if num, den := s.Clear(f); !den.IsConstant() && s.IsReal(den) {
		return s.SignOf(num) * s.SignOf(den), true
	}
	if common, rest := s.commonFactor(f); len(common) > 0 {
		if sign = s.SignOf(common); sign != 0 {
			sign *= s.SignOf(rest)
		}
		return sign, true
	}
	if sign, ok = s.signOfBoundedWaves(f); ok {
		return sign, true
	}
	return s.signWithConstant(f)
}

// antilogarithm returns exp f, if f is a sum of whole multiples of logarithms of rational functions.
func (s *Scope) antilogarithm(f form.Form) (product form.Form, ok bool) {
	const highestPower = 4
	product = s.Int(1)
	for _, t := range f {
		n, isSmall := form.Small(t.Coef)
		if len(t.Mono.Factors) != 1 || !isSmall || max(n, -n) > highestPower {
			return nil, false
		}
		x := t.Mono.Factors[0]
		if x.Kind != form.Logarithm || x.Order() != 1 {
			return nil, false
		}
		if _, isFrac := x.Args[0].Frac(); !isFrac {
			return nil, false
		}
		product = s.Mul(product, s.Pow(x.Args[0], n))
	}
	return product, true
}

// commonFactor writes a sum as the product of a real term that is no constant and a
// sum whose coefficients are polynomials. It returns nil if there is no such term.
func (s *Scope) commonFactor(f form.Form) (common, rest form.Form) {
	inEach := func(x form.Factor) bool {
		return !slices.ContainsFunc(f, func(t form.Term) bool {
			_, has := t.Mono.Find(func(y form.Factor) bool { return y.Atom == x.Atom && y.Exp.Sub(x.Exp).IsZero() })
			return !has
		}) && s.IsReal(s.Normal(x.Atom, x.Exp))
	}
	coef := form.Integer(1)
	for _, t := range f {
		for _, d := range s.Times(t.Coef, coef.Inv()).Den() {
			coef = s.Times(coef, s.Raised(d.Base.Frac(), -d.Exp))
		}
	}
	var numerators []poly.Poly
	for _, t := range f {
		t = form.Term{Mono: s.Filter(t.Mono, func(x form.Factor) bool { return !inEach(x) }), Coef: s.Times(t.Coef, coef.Inv())}
		_, numerator := t.Coef.Num().Primitive()
		rest, numerators = s.Add(rest, form.Form{t}), append(numerators, numerator)
	}
	if !slices.ContainsFunc(numerators, func(p poly.Poly) bool { return p.Compare(numerators[0]) != 0 }) {
		coef, rest = s.Times(coef, numerators[0].Frac()), s.Scale(rest, s.Raised(numerators[0].Frac(), -1))
	}
	if common = (form.Form{{Mono: s.Filter(f[0].Mono, inEach), Coef: coef}}); common.IsConstant() {
		return nil, nil
	}
	return common, rest
}

// signOfBoundedWaves finds the sign of a constant plus sines and cosines whose amplitudes add up to less.
func (s *Scope) signOfBoundedWaves(f form.Form) (sign int, ok bool) {
	var constant, amplitude form.Form
	waves := map[*form.Mono]form.Form{}
	var order []*form.Mono
	for _, t := range f {
		wave, c := s.splitWave(t)
		switch {
		case !c.IsConstant():
			return 0, false
		case wave == s.Unit:
			constant = s.Add(constant, c)
		default:
			order, waves[wave] = form.Include(order, wave), s.Add(waves[wave], c)
		}
	}
	if len(constant) == 0 || len(order) == 0 {
		return 0, false
	}
	Attempt(func() {
		for _, wave := range order {
			amplitude = s.Add(amplitude, s.Sqrt(s.Mul(waves[wave], s.Conjugate(waves[wave]))))
		}
		sign = s.SignOf(s.Real(constant))
		ok = s.SignOf(s.Sub(s.Scale(constant, form.Integer(sign)), amplitude)) > 0
	})
	return sign, ok
}

// signWithConstant finds the sign of a polynomial plus an irrational constant, from rational bounds on that constant.
func (s *Scope) signWithConstant(f form.Form) (sign int, ok bool) {
	p, isPoly := f[:1].Poly()
	if !isPoly || !f[1:].IsConstant() {
		return 0, false
	}
	if at, ok := s.Innermost(f.Has); ok && at.Near != nil && at.Near.Infinite {
		sign = s.Sign(p.Sub(p.Coeffs(at.V)[0]))
		return sign, sign != 0
	}
	lo, hi, err := ball.Bounds(s.Ctx, s.Meter, s.operators.Tree(s, f[1:]))
	below, above := 0, 0
	if err != nil || signal.Try(func() { below, above = s.Sign(p.Add(lo.Poly())), s.Sign(p.Add(hi.Poly())) }) != nil {
		return 0, false
	}
	return below, below == above && below != 0
}

// askSign returns the sign of a form that only a split can give.
func (s *Scope) askSign(f form.Form) int {
	f, flip := s.Oriented(f)
	key := f.Key()
	for _, k := range s.Known {
		if k.key == key {
			return k.Sign * flip
		}
	}
	for x := range f.Factors() {
		if x.Atom == s.MinusOne && len(x.Exp.Vars()) > 0 { // (−1)ⁿ has one value for each parity
			panic(Split{V: x.Exp.Vars()[0], Modulus: 2})
		}
	}
	if at, ok := s.Innermost(f.Has); ok && at.Near != nil && !at.Near.Infinite {
		return flip * s.recordSign(f, s.signNear(f, at))
	}
	panic(Split{Of: f})
}

func (s *Scope) numericSign(f form.Form) int {
	sign, err := ball.Sign(s.Ctx, s.Meter, s.operators.Tree(s, f))
	if err != nil {
		s.Spend(0)
		panic(signal.Unable{Why: "the sign of a constant cannot be found"})
	}
	return sign
}
