package definite

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/definite/algebra"
)

// An inversion seeks a function of t > 0 that has a given transform in s. What it finds is a guess, until it has been transformed back.
type inversion struct {
	*evaluation
	scope *algebra.Scope // in which s is large
	s, t  *expr
	depth int
}

// inverse returns the value of an inverse transform at a positive time.
func (ev *evaluation) inverse(scope *algebra.Scope, e node) *expr {
	at := ev.value(scope, e.Arg(1))
	require(ev.needs(scope)(at))
	s, t := ev.fresh(e.Name()), ev.fresh("t")
	far := scope.WithLarge(s)
	transform := far.Refine(ev.value(far, e.Arg(0).Subst(map[string]node{e.Name(): s.Tree()})))
	f := inversion{ev, far, s, t, 0}.of(transform)
	back := ev.solve(far, t, mul(f, algebra.Exp(neg(mul(s, t)))), num(0), algebra.Infinity)
	_, isEqual := cancels(far, back, transform)
	require(isEqual && isPiecewiseSmooth(scope.Between(t, num(0), algebra.Infinity), f, t))
	requireIsolatedPoles(scope.Between(t, num(0), algebra.Infinity), f)
	ev.assumeLarge(far)
	f = scope.Refine(f.Replace(t, at))
	ev.record(scope, proof.Inversion, e, f.Tree())
	return f
}

// assumeLarge gives each step about a transform the conditions that say how large its frequency must be.
func (ev *evaluation) assumeLarge(far *algebra.Scope) {
	for i, step := range ev.steps {
		for _, e := range *far.ForLarge {
			if step.Left.Uses(far.Large.Name) {
				ev.steps[i].Assumptions = sorts.Include(slices.Clip(ev.steps[i].Assumptions), sorts.Relation{Condition: algebra.IsPositive(e)})
			}
		}
	}
}

// isPiecewiseSmooth reports whether a function of t is smooth but for delays: each term is so, or is a unit step times what is smooth after it.
// Lerch's theorem then makes it the inverse of its transform, with the step's own value at the jump.
func isPiecewiseSmooth(in *algebra.Scope, f, t *expr) bool {
	return !slices.ContainsFunc(algebra.ExpandWhere(in.Refine(f), func(sum *expr) bool { return contains(sum, isStep) }).Terms(), func(term *expr) bool {
		after := in
		for _, factor := range term.Factors() {
			if isStep(factor) && factor.Has(t) {
				if _, slope, ok := algebra.Linear(factor.Args[0], t); !ok || in.Sign(slope) == 0 {
					return true
				}
				after, term = after.Assuming(factor.Args[0]), div(term, factor)
			}
		}
		return !isSmooth(after, after.Refine(term), t)
	})
}

func (v inversion) of(f *expr) *expr {
	const deepest = 5
	coef, f := f.Separate(v.s)
	if v.depth++; coef.Is(0) {
		return coef
	}
	require(v.depth <= deepest && !f.Is(1))
	v.scope.Spend(10 * len(f.Key()))
	var rules []func() *expr
	for _, rule := range []func(*expr) *expr{v.byDelay, v.byFractions, v.byPower, v.byConic, v.byShift, v.byRoot, v.byTerms, v.bySeries, v.byDerivative, v.byConvolution} {
		rules = append(rules, func() *expr { return rule(f) })
	}
	return mul(coef, v.first(rules...))
}

func (v inversion) byTerms(f *expr) *expr {
	terms := algebra.ExpandIn(f, v.s).Terms()
	require(len(terms) > 1)
	return add(terms...).Map(v.of)
}

// exponential splits off the factor e^(−c·sʳ), if there is one.
func (v inversion) exponential(f *expr) (c, r, rest *expr) {
	for _, factor := range f.Factors() {
		if factor.IsExp() {
			u := sub(factor.Args[1], factor.Args[1].Without(v.s))
			c, r, ok := algebra.Monomial(neg(u), v.s)
			require(ok)
			return c, r, div(f, algebra.Exp(u))
		}
	}
	return num(0), num(0), f
}

func (v inversion) byDelay(f *expr) *expr {
	delay, r, rest := v.exponential(f)
	require(r.Is(1) && v.scope.Sign(delay) > 0)
	return mul(call("heaviside", v.t), v.of(rest)).Replace(v.t, sub(v.t, delay))
}

func (v inversion) byFractions(f *expr) *expr {
	require(algebra.IsRational(f, v.s))
	whole, parts := fractions(v.scope, f, v.s)
	require(whole.Is(0))
	var terms []*expr
	for _, part := range parts {
		terms = append(terms, mul(part.coef, form("t^(k - 1)*exp(r*t)/gamma(k)", "t r k", v.t, part.root, num(part.order))))
	}
	return add(terms...)
}

// byPower inverts s⁻ᵃ, and s⁻ᵃ·log(s)ᵏ as its derivative in a.
func (v inversion) byPower(f *expr) *expr {
	k, eps := 0, v.fresh("epsilon")
	for _, factor := range f.Factors() {
		if base, n := factor.AsPower(); base.Same(call("log", v.s)) && isCount(n) {
			k, _ = n.Int()
			f = div(f, factor)
		}
	}
	c, r, ok := algebra.Monomial(f, v.s)
	require(ok && v.needs(v.scope)(neg(r)))
	return mul(c, laurent(v.scope, form("t^(a - 1)/gamma(a)", "t a", v.t, neg(add(r, eps))), eps, k))
}

// byShift moves a branch point to 0.
func (v inversion) byShift(f *expr) *expr {
	var rules []func() *expr
	for _, part := range f.Parts() {
		if base, k := part.AsPower(); part.Kind == algebra.Power && !k.IsInt() {
			if b, a, ok := algebra.Linear(base, v.s); ok && !b.Is(0) && len(rules) < 2 {
				rules = append(rules, func() *expr {
					shifted := v.scope.Refine(f.Replace(v.s, sub(v.s, div(b, a))).Rewrite(expandDivisor))
					return mul(algebra.Exp(neg(mul(div(b, a), v.t))), v.of(shifted))
				})
			}
		}
	}
	return v.first(rules...)
}

// bySeries inverts s⁻ᵃ·e^(−c/s) term by term, which gives a Bessel function.
func (v inversion) bySeries(f *expr) *expr {
	c, r, rest := v.exponential(f)
	coef, power, ok := algebra.Monomial(rest, v.s)
	sign := v.sign(v.scope, c)
	require(ok && r.Is(-1) && sign != 0 && v.needs(v.scope)(neg(power)))
	order := sub(num(-1), power)
	c = mul(num(sign), c)
	return mul(coef, pow(div(v.t, c), div(order, num(2))), call(besselOfSign(-sign), order, form("2*sqrt(c)*sqrt(t)", "c t", c, v.t)))
}

// byDerivative inverts a logarithm or an arctangent by its derivative, since −F′ is the transform of t·f.
func (v inversion) byDerivative(f *expr) *expr {
	slope := algebra.Factor(neg(algebra.Diff(f, v.s)))
	isLogarithmic := func(e *expr) bool { return e.Kind == algebra.Function && e.Has(v.s) }
	require(!contains(slope, isLogarithmic) && (contains(f, isLogarithmic) || f.Kind == algebra.Sum))
	return div(v.of(slope), v.t)
}

// byConvolution inverts a product by the integral of the inverses of its rational part and of the rest.
func (v inversion) byConvolution(f *expr) *expr {
	rational, rest := f.Partition(func(f *expr) bool { return algebra.IsRational(f, v.s) })
	require(!rational.Is(1) && !rest.Is(1))
	g, h, u := v.of(rational), v.of(rest), v.fresh("u")
	return v.solve(v.scope.Between(v.t, num(0), algebra.Infinity), u, mul(g.Replace(v.t, sub(v.t, u)), h.Replace(v.t, u)), num(0), v.t)
}
