package definite

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

// A product is a term of an integrand: rational·xᵖᵒʷᵉʳ·log(x)ˡᵒᵍˢ·e^exponent times other factors.
type product struct {
	whole    *expr
	rational *expr
	power    *expr // without a whole part
	logs     *expr
	exponent *expr
	others   []*expr
}

// isPlain reports whether the product has no logarithm and no other factor.
func (t product) isPlain() bool { return t.logs.Is(0) && len(t.others) == 0 }

// products expands an integrand, and collects the terms that differ only by a rational factor.
func (g *integration) products(f *expr) (out []product) {
	x := g.x
	var kernels, coefs []*expr
	for _, t := range algebra.ExpandWhere(f, func(sum *expr) bool { return !algebra.IsRational(sum, x) }).Terms() {
		g.scope.Spend(len(t.Key()))
		var rational, kernel []*expr
		for _, factor := range t.Factors() {
			base, exponent := factor.AsPower()
			switch offset, _ := exponent.Offset(); {
			case algebra.IsRational(factor, x):
				rational = append(rational, factor)
			case !base.Has(x):
				free := exponent.Without(x)
				rational, kernel = append(rational, pow(base, free)), append(kernel, pow(base, sub(exponent, free)))
			case algebra.IsRational(base, x):
				whole := algebra.Num(offset.Floor())
				rational, kernel = append(rational, pow(base, whole)), append(kernel, pow(base, sub(exponent, whole)))
			default:
				kernel = append(kernel, factor)
			}
		}
		if i := slices.IndexFunc(kernels, mul(kernel...).Same); i >= 0 {
			coefs[i] = add(coefs[i], mul(rational...))
		} else {
			kernels, coefs = append(kernels, mul(kernel...)), append(coefs, mul(rational...))
		}
	}
	for i, kernel := range kernels {
		t := product{whole: mul(coefs[i], kernel), rational: algebra.Factor(coefs[i]), power: num(0), logs: num(0), exponent: num(0)}
		for _, factor := range kernel.Factors() {
			switch base, exponent := factor.AsPower(); {
			case !base.Has(x):
				t.exponent = add(t.exponent, algebra.Expand(mul(exponent, g.scope.Refine(call("log", base)))))
			case base.Same(x) && !exponent.Has(x):
				t.power = exponent
			case base.Same(call("log", x)) && isCount(exponent):
				t.logs = exponent
			default:
				t.others = append(t.others, factor)
			}
		}
		if !t.rational.Is(0) {
			out = append(out, t)
		}
	}
	return out
}

// byTerms integrates each term by a rule that needs no further integral.
//
// Terms may diverge at 0 or ∞ where their sum does not, as those of (e⁻ˣ − e⁻²ˣ)/x do. So each rule gives Hadamard's finite part there:
// the constant term of the expansion in the cut-off. That is linear, and is the integral where that converges.
func (p integral) byTerms() *expr {
	forms := []*expr{waves(p.f, p.x), p.f}
	if forms[0].Same(p.f) {
		forms = forms[:1]
	} else if p.a.Is(0) && p.b.IsInfinite() && !contains(p.f, func(e *expr) bool { return e.IsExp() }) {
		slices.Reverse(forms)
	}
	for _, f := range forms {
		if value, ok := p.attempt(func() *expr { return p.ofTerms(p.products(f)) }); ok {
			return value
		}
	}
	algebra.GiveUp()
	return nil
}

func (p integral) ofTerms(products []product) *expr {
	var values []*expr
	var rules []proof.Rule
	for _, t := range products {
		value, rule := p.ofProduct(t)
		values, rules = append(values, value), append(rules, rule)
	}
	for _, end := range []*expr{p.a, p.b} {
		eachConverges := func() bool {
			return !slices.ContainsFunc(products, func(t product) bool { return !p.oscillates(t, end) && !p.converges(t.whole, end) })
		}
		if hasFiniteParts := p.a.Is(0) && (end == p.a || end.IsInfinite()); hasFiniteParts && len(products) > 1 {
			require(p.quietly(eachConverges) || p.converges(p.f, end) || eachConverges())
		} else {
			require(eachConverges())
		}
	}
	rules = append(rules, proof.PartialFractions)
	p.rules = append(p.rules, rules[:len(products)]...)
	return p.settled(slices.Max(rules), add(values...))
}

func (p integral) ofProduct(t product) (*expr, proof.Rule) {
	type method struct {
		rule  proof.Rule
		value func(product) *expr
	}
	if t.isPlain() && t.power.Is(0) && t.exponent.Is(0) {
		return p.ofRational(t.rational), proof.PartialFractions
	}
	for _, m := range []method{
		{proof.SpecialAntiderivative, p.ofGaussian}, {proof.MellinTransform, p.ofMellin}, {proof.SpecialAntiderivative, p.ofExponential},
		{proof.SpecialAntiderivative, p.ofLogarithm}, {proof.SpecialAntiderivative, p.ofRadical}, {proof.SpecialAntiderivative, p.ofDerivative},
		{proof.TermwiseSeries, p.ofSeries}, {proof.MellinConvolution, p.ofConvolution},
	} {
		if value, ok := p.attempt(func() *expr { return m.value(t) }); ok {
			return value, m.rule
		}
	}
	algebra.GiveUp()
	return nil, 0
}

// oscillates reports whether a term converges at an infinite end by Dirichlet's test: it is one wave of phase c·xʳ,
// times powers and logarithms, and its amplitude times x¹⁻ʳ tends to 0.
func (p integral) oscillates(t product, end *expr) (ok bool) {
	if !end.IsInfinite() {
		return false
	}
	var phases []*expr
	if coefs := algebra.Coefficients(t.exponent, p.x); len(coefs) == 3 && algebra.IsZero(p.scope.Re(coefs[1])) {
		phases = append(phases, mul(algebra.I, coefs[2], p.x, p.x))
	} else if !t.exponent.Is(0) {
		phases = append(phases, mul(algebra.I, t.exponent))
	}
	for _, f := range t.others {
		base, exponent := f.AsPower()
		if isWave(f) {
			phases = append(phases, f.Args[len(f.Args)-1])
		} else if exponent.Has(p.x) || contains(base, func(e *expr) bool { return e.Has(p.x) && (e.Kind == algebra.Function && e.Name != "log" || e.IsExp()) }) {
			return false
		}
	}
	if len(phases) == 2 && t.exponent.Is(0) { // two waves make those of the sum and of the difference
		phases = []*expr{add(phases...), sub(phases[0], phases[1])}
	} else if len(phases) != 1 {
		return false
	}
	algebra.Try(func() {
		var r *expr
		for _, phase := range phases {
			c, own, isMonomial := algebra.Monomial(algebra.Expand(phase), p.x)
			require(isMonomial && p.scope.IsReal(c) && (p.sign(p.scope, c) != 0 || p.scope.IsNonzero(c)) && p.scope.Sign(own) > 0)
			r = own
		}
		near, s := p.sizeAt(t.whole, end)
		s.power = add(s.power, r, num(-1))
		ok = near.vanishes(s, p.needs(p.scope))
	})
	return ok
}
