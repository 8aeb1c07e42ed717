package limit

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A growth describes a term as constant·v^(tower·v)·e^(exponent)·ratio^v·v^degree·log(v)^logs·(1 + o(1)).
type growth struct {
	constant form.Form
	tower    poly.Frac
	exponent []form.Form // the coefficients of a polynomial in v
	ratio    form.Form
	degree   poly.Frac
	logs     int
	logShift form.Form

	trend      int  // whether what is faster than any power grows or decays
	oscillates bool // in general position
	divergent  bool // it holds the partial sums of a divergent series
	unknown    bool // it holds an unknown function of v
	slow       bool // its o(1) may fall more slowly than 1/log v
}

func growthOf(s *scope.Scope, t form.Term, v poly.Var) growth {
	moving, fixed := s.Separate(t.Mono, v)
	degree, lead := form.Leading(t.Coef, v)
	g := growth{constant: s.Scale(fixed.Form(), s.Guard(lead)), ratio: s.Int(1), degree: form.Integer(degree), exponent: make([]form.Form, 2)}
	if s.Vanishes(s.Frac(lead)) {
		panic(unknownLimit)
	}
	for _, x := range moving.Factors {
		grow(s, &g, x, v)
	}
	g.trend = g.exponentialTrend(s)
	g.oscillates = slices.ContainsFunc(g.exponent[1:], func(c form.Form) bool { return !s.Vanishes(s.ImaginaryPart(c)) }) ||
		g.trend == 0 && !s.Vanishes(s.Sub(s.Mul(g.ratio, s.Exp(s.RealPart(g.exponent[1]))), s.Int(1)))
	g.constant = s.Mul(g.constant, s.Exp(g.exponent[0]))
	switch {
	case !g.unknown:
	case g.trend < 0:
		s.Provided(sorts.SubexponentialGrowth)
	case len(g.exponent[1]) > 0 && !s.Piecewise || s.Transforming:
		panic(UnknownGrowth)
	default:
		panic(unknownLimit)
	}
	return g
}

// exponentialTrend returns whether what is faster than any power grows or decays, or 0 if there is no such factor.
func (g growth) exponentialTrend(s *scope.Scope) int {
	for n := len(g.exponent) - 1; n > 1; n-- {
		if trend := s.SignOf(s.RealPart(g.exponent[n])); trend != 0 {
			return trend
		}
	}
	if trend := s.SignOf(s.Frac(g.tower)); trend != 0 {
		return trend
	}
	rate, size := s.RealPart(g.exponent[1]), s.Mul(g.ratio, s.Conjugate(g.ratio))
	if len(s.Sub(size, s.Int(1))) == 0 {
		return s.SignOf(rate)
	}
	return s.SignOf(s.Sub(s.Mul(size, s.Exp(s.Add(rate, rate))), s.Int(1)))
}

// grow multiplies g by one factor that depends on v.
func grow(s *scope.Scope, g *growth, x form.Factor, v poly.Var) {
	var p poly.Poly
	isPoly := len(x.Args) == 1
	if isPoly {
		p, isPoly = x.Args[0].Poly()
	}
	switch {
	case x.Kind == form.Exponential && !x.Atom.Has(v):
		KeepsDegree(s, x.Exp, v)
		coefs, _ := s.Apart(x.Exp, v)
		for n, c := range coefs {
			if n == len(g.exponent) {
				g.exponent = append(g.exponent, nil)
			}
			g.exponent[n] = s.Add(g.exponent[n], s.Scale(x.Args[0], s.Guard(c)))
		}
	case x.Kind == form.Power && !x.Atom.Has(v) && scope.Hypergeometric(x, v):
		g.ratio = s.Mul(g.ratio, s.Normal(x.Atom, x.Exp.Diff(v)))
	case x.Kind == form.Power && isPoly && p.Degree(v) > 0:
		growPower(s, g, p, x.Exp, v)
	case x.Kind == form.Factorial && scope.Hypergeometric(x, v) && s.Sign(p) > 0:
		// Stirling: p! = √(2π)·p^(p+½)·e^(−p)·(1 + o(1)).
		growPower(s, g, p, p.Add(form.Half.Poly()).Frac().Mul(x.Exp), v)
		grow(s, g, form.Factor{Atom: s.Intern(form.Atom{Kind: form.Exponential, Args: []form.Form{s.Int(1)}}), Exp: p.Frac().Mul(x.Exp).Neg()}, v)
		g.constant = s.Mul(g.constant, s.Pow(s.Sqrt(s.Poly(form.Pi.Poly().Scale(poly.Int(2)))), x.Order()))
	case x.Kind == form.Logarithm && isPoly:
		degree, lead := form.Leading(p.Frac(), v)
		if !s.IsNonzero(s.Frac(lead)) {
			panic(unknownLimit)
		}
		g.constant = s.Scale(g.constant, poly.Int(degree).Pow(x.Order()).Frac())
		if g.logs != 0 && g.logs+x.Order() == 1 || g.logs == 0 && g.logShift != nil {
			panic(unknownLimit)
		}
		g.logs, g.logShift = g.logs+x.Order(), s.Scale(s.Log(s.Frac(lead)), poly.Int(degree).Inv().Frac())
	case x.Kind == form.Generator && isPoly && !x.Body.Has(v) && x.Order() > 0 && s.Sign(p) > 0:
		_, slope := form.Leading(p.Frac(), v)
		value, converges := sumToInfinity(s, x.Atom, v, p.Degree(v) == 1 && slope.Sub(form.Integer(1)).IsZero())
		if converges {
			g.constant = s.Mul(g.constant, s.Pow(value, x.Order()))
		}
		g.slow = true
		if !converges && (g.divergent || x.Order() > 1) { // partial sums that oscillate may have a product that does not
			panic(unknownLimit)
		}
		g.divergent = g.divergent || !converges
	case x.Kind == form.Reciprocal && !x.Args[0].Contains(form.Unknown):
		growReciprocal(s, g, x, v)
	case x.Kind == form.Unknown || x.Kind == form.Primitive && x.Body.Contains(form.Unknown):
		// The proviso is about the function itself, and says nothing of 1/f(v) or f(eᵛ).
		if x.Order() < 0 || slices.ContainsFunc(x.Args, func(arg form.Form) bool { return arg.Has(v) && !isAffine(arg, v) }) {
			panic(unknownLimit)
		}
		g.unknown = true
	default:
		g.constant, g.slow = s.Mul(g.constant, factorLimit(s, x, v)), true
	}
}

// growReciprocal multiplies g by a power of 1/f, where f is its greatest term times something with a limit other than 0.
func growReciprocal(s *scope.Scope, g *growth, x form.Factor, v poly.Var) {
	f := x.Args[0]
	for _, t := range f {
		var limit form.Form
		scope.Attempt(func() {
			if !slices.ContainsFunc(fixedDivisors(s, f, v), func(d form.Form) bool { return !s.IsNonzero(d) }) {
				limit = AtInfinity(s, s.Mul(f, s.Pow(form.Form{t}, -1)), v)
			}
		})
		moving, fixed := s.Separate(t.Mono, v)
		degree, lead := form.Leading(t.Coef, v)
		if limit = s.Mul(limit, s.Frac(lead), fixed.Form()); !s.IsNonzero(limit) {
			continue
		}
		KeepsDegree(s, t.Coef, v)
		g.slow = true
		g.constant, g.degree = s.Mul(g.constant, s.Pow(s.Inverse(limit), x.Order())), g.degree.Sub(form.Integer(degree*x.Order()))
		for _, y := range moving.Factors {
			grow(s, g, form.Factor{Atom: y.Atom, Exp: y.Exp.Mul(form.Integer(-x.Order()))}, v)
		}
		return
	}
	panic(unknownLimit)
}

// growPower multiplies g by p^e, for e = e₁·v + e₀. With p = a·vᵈ·(1 + b/v + …) that is (a·vᵈ)^e·exp(e₁·b)·(1 + o(1)).
func growPower(s *scope.Scope, g *growth, p poly.Poly, e poly.Frac, v poly.Var) {
	KeepsDegree(s, e, v)
	exps, _ := s.Apart(e, v)
	if len(exps) > 2 {
		panic(unknownLimit)
	}
	exps = append(exps, poly.Frac{}, poly.Frac{})
	coefs := p.Coeffs(v)
	d := len(coefs) - 1
	lead := s.Poly(coefs[d])
	if !s.IsNonzero(lead) {
		panic(unknownLimit)
	}
	g.degree, g.tower = g.degree.Add(exps[0].Mul(form.Integer(d))), g.tower.Add(exps[1].Mul(form.Integer(d)))
	g.constant, g.ratio = s.Mul(g.constant, s.Raise(lead, s.Frac(exps[0]))), s.Mul(g.ratio, s.Raise(lead, s.Frac(exps[1])))
	g.exponent[0] = s.Add(g.exponent[0], s.Mul(s.Frac(coefs[d-1].Frac().Mul(exps[1])), s.Inverse(lead)))
}

// factorLimit returns the finite limit of a factor, from the limit of its argument.
func factorLimit(s *scope.Scope, x form.Factor, v poly.Var) (out form.Form) {
	if len(x.Args) != 1 || x.Body != nil {
		panic(unknownLimit)
	}
	arg := x.Args[0]
	if slices.ContainsFunc(fixedDivisors(s, arg, v), func(d form.Form) bool { return !s.IsNonzero(d) }) {
		panic(unknownLimit)
	}
	if x.Kind == form.Exponential {
		arg = s.Scale(arg, x.Exp)
	}
	_, failed := signal.Catch[signal.Undefined](func() {
		switch limit := AtInfinity(s, arg, v); x.Kind {
		case form.Exponential:
			out = s.Exp(limit)
		case form.Power:
			if !s.IsNonzero(limit) || x.Exp.Has(v) && !s.IsNonzero(s.Sub(limit, s.Int(1))) {
				panic(unknownLimit)
			}
			out = s.Raise(limit, AtInfinity(s, s.Frac(x.Exp), v))
		default:
			if x.Kind == form.Reciprocal && !s.IsNonzero(limit) || x.Kind == form.Factorial && s.IsGammaPole(limit) {
				panic(unknownLimit)
			}
			if out = s.Rebuild(x.Atom, []form.Form{limit}, nil); x.Order() < 0 && !s.IsNonzero(out) {
				panic(unknownLimit)
			}
			out = s.Raise(out, s.Frac(x.Exp))
		}
	})
	if !failed {
		return out
	}
	if x.Kind != form.Analytic || !x.Function.Odd || x.Function.AtInfinity == nil {
		panic(unknownLimit)
	}
	// The argument is unbounded. If it is about slope·vᵈ, the function tends to its value at ±∞.
	var slope form.Form
	for degree := 1; degree <= 2 && len(slope) == 0; degree++ {
		signal.Catch[signal.Undefined](func() { slope = AtInfinity(s, s.Mul(arg, s.Pow(s.Variable(v), -degree)), v) })
	}
	if out = s.Int(s.SignOf(slope)); len(out) == 0 {
		panic(unknownLimit)
	}
	out = s.Mul(out, s.Constant(x.Function.AtInfinity()))
	return s.Pow(out, x.Order())
}

// isAffine reports whether f is a·v + b.
func isAffine(f form.Form, v poly.Var) bool {
	return !slices.ContainsFunc(f, func(t form.Term) bool {
		coefs, ok := form.Coefficients(t.Coef, v)
		return !ok || len(coefs) > 2 || t.Mono.Has(v)
	})
}
