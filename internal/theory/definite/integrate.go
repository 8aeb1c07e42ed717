package definite

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

type (
	node = *exprtree.Expr
	expr = algebra.Expr
)

// Short names for the constructors, since rules are mostly formulas.

func num(n int) *expr                       { return algebra.Int(n) }
func half() *expr                           { return algebra.Ratio(1, 2) }
func add(terms ...*expr) *expr              { return algebra.Add(terms...) }
func mul(factors ...*expr) *expr            { return algebra.Mul(factors...) }
func sub(a, b *expr) *expr                  { return algebra.Sub(a, b) }
func div(a, b *expr) *expr                  { return algebra.Div(a, b) }
func neg(a *expr) *expr                     { return algebra.Neg(a) }
func pow(base, exponent *expr) *expr        { return algebra.Pow(base, exponent) }
func call(name string, args ...*expr) *expr { return algebra.Call(name, args...) }
func factorial(n int) *expr                 { return call("gamma", num(n+1)) }
func require(condition bool)                { algebra.Require(condition) }

func form(formula function.Formula, params string, args ...*expr) *expr {
	return algebra.Form(formula, params, args...)
}

func contains(e *expr, test func(*expr) bool) bool { return slices.ContainsFunc(e.Parts(), test) }

// maxDepth bounds the rules within rules that lead to one integral.
const maxDepth = 9

// An integral is ∫ f dx from a to b, where a < b. Each rule either returns its value, having shown that it converges, or gives up.
type integral struct {
	*integration
	f, a, b *expr
	in      *algebra.Scope // in which a < x < b
	outside *expr          // the constant factor that was taken out of f
}

// An integration is the work on the integrals in one variable, which all substitutions keep.
type integration struct {
	*evaluation
	scope    *algebra.Scope // without x
	x        *expr
	solved   map[string]*solution // nil for an integral that is under way, or has failed
	depth    int
	hasRatio bool // a substitution of a ratio is under way, which a second one would only undo
}

// A solution is a value, with the steps that led to it.
type solution struct {
	value *expr
	steps []proof.Step
}

// over returns the integral of f in the same variable. The facts are values with x that are positive on the range.
func (g *integration) over(f, a, b *expr, facts ...*expr) integral {
	in := g.scope.Between(g.x, a, b).Assuming(facts...)
	return integral{integration: g, f: in.Refine(f), a: a, b: b, in: in}
}

// with returns the integral of another function over the same range.
func (p integral) with(f *expr) integral {
	p.f = f
	return p
}

func (p integral) tree() node {
	return exprtree.Named(exprtree.Integral, p.x.Name, p.f.Tree(), p.a.Tree(), p.b.Tree())
}

// value tries the rules in turn.
func (p integral) value() *expr {
	rational, rest := p.f.Partition(func(f *expr) bool { return algebra.IsRational(f, p.x) && f.Has(p.x) })
	if reduced := algebra.Factor(rational); len(reduced.Key()) < len(rational.Key()) {
		p.f = mul(reduced, rest)
	}
	coef, f := p.f.Separate(p.x)
	if coef.Is(0) {
		return coef
	}
	p.f, p.outside = f, coef
	key := f.Key() + p.a.Key() + "," + p.b.Key()
	if found, isSeen := p.solved[key]; isSeen {
		require(found != nil)
		p.steps = append(p.steps, found.steps...)
		return mul(coef, found.value)
	}
	require(p.depth < maxDepth)
	p.solved[key] = nil
	require(!p.mayDiverge(p.a) && !p.mayDiverge(p.b))
	p.depth++
	defer func() { p.depth-- }()
	start := len(p.steps)
	for _, rule := range []func(integral) *expr{
		// Those that give a value come first, then those that simplify the integrand, and last those that only change it.
		integral.byClaim, integral.byResidues, integral.byCutting, integral.byLowerDegree, integral.byTerms,
		integral.byHurwitz, integral.byOddness, integral.byCircle, integral.byPowerRule,
		integral.byLinearity, integral.byEvenness, integral.byExponential, integral.byWholePower, integral.byTangent, integral.byParts, integral.byEuler,
		integral.byPower, integral.byLinearBase, integral.byLogarithm, integral.byChainRule, integral.byPoles, integral.byPolynomialParts,
		integral.byPeriods, integral.byReflection, integral.bySign, integral.byInversion, integral.byParameter, integral.byDamping,
	} {
		p.scope.Spend(len(key))
		if value, ok := p.attempt(func() *expr { return rule(p) }); ok {
			p.solved[key] = &solution{value, slices.Clone(p.steps[start:])}
			return mul(coef, value)
		}
	}
	p.wantNoPole()
	algebra.GiveUp()
	return nil
}

// wantNoPole wants an end that is a symbol to stop short of a point at which the integral would diverge.
func (p integral) wantNoPole() {
	for _, factor := range p.f.Factors() {
		base, exponent := factor.AsPower()
		if p.depth > 1 || !base.Has(p.x) || p.scope.Sign(exponent) >= 0 {
			continue
		}
		for _, pole := range p.zeros(base) {
			switch {
			case !pole.IsConstant() || !p.scope.IsReal(pole) || p.a.IsInfinite() || p.b.IsInfinite():
			case p.scope.Sign(sub(pole, p.a)) > 0 && p.over(p.f, p.a, pole).mayDiverge(pole):
				p.needs(p.scope)(sub(pole, p.b))
			case p.scope.Sign(sub(p.b, pole)) > 0 && p.over(p.f, pole, p.b).mayDiverge(pole):
				p.needs(p.scope)(sub(p.a, pole))
			}
		}
	}
}

// settled records that a rule gives the integral's value.
func (p integral) settled(rule proof.Rule, value *expr) *expr {
	value = p.scope.Refine(value)
	p.record(p.scope, rule, p.tree(), value.Tree())
	return value
}

// reduced returns the value of rest + Σ others, which a rule has shown the integral to be.
func (p integral) reduced(rule proof.Rule, rest *expr, others ...integral) *expr {
	values, trees := []*expr{rest}, []node(nil)
	if !rest.Is(0) {
		trees = append(trees, rest.Tree())
	}
	for _, other := range others {
		values, trees = append(values, other.value()), append(trees, other.tree())
	}
	p.record(p.scope, rule, p.tree(), exprtree.Join(exprtree.Add, trees...))
	return add(values...)
}

// byLinearity integrates the terms one by one, if each converges.
func (p integral) byLinearity() *expr {
	var parts []integral
	for _, t := range p.products(p.f) {
		parts = append(parts, p.with(t.whole))
	}
	require(len(parts) > 1)
	return p.reduced(proof.Linearity, num(0), parts...)
}

// byPoles integrates a function times each partial fraction of a rational factor.
func (p integral) byPoles() *expr {
	rational, rest := p.f.Partition(func(f *expr) bool { return algebra.IsRational(f, p.x) })
	require(contains(rest, p.hasSimplerDerivative) && !p.a.IsInfinite() && !p.b.IsInfinite())
	whole, poles := algebra.Apart(rational, p.x)
	parts := []integral{p.with(mul(whole, rest))}
	for _, pole := range poles {
		parts = append(parts, p.with(mul(rest, div(pole.Num, pow(pole.Base, num(pole.Order))))))
	}
	require(len(poles) > 1 || len(poles) == 1 && !whole.Is(0))
	return p.reduced(proof.Linearity, num(0), parts...)
}

// isInside reports whether a point is known to lie strictly inside the range.
func (p integral) isInside(point *expr) bool {
	return p.scope.IsReal(point) && (p.a.IsInfinite() || p.scope.Sign(sub(point, p.a)) > 0) && (p.b.IsInfinite() || p.scope.Sign(sub(p.b, point)) > 0)
}

func (p integral) cutAt(point *expr) *expr {
	return p.reduced(proof.Linearity, num(0), p.over(p.f, p.a, point), p.over(p.f, point, p.b))
}

// byCutting parts the range at a corner, a jump, a branch point or a pole.
func (p integral) byCutting() *expr {
	for _, part := range p.f.Parts() {
		isCritical := part.IsCall("abs", "sign", "heaviside", "log") || part.Kind == algebra.Power && !isCount(part.Args[1])
		if isCritical && part.Args[0].Has(p.x) {
			if i := slices.IndexFunc(p.zeros(part.Args[0]), p.isInside); i >= 0 {
				return p.cutAt(p.zeros(part.Args[0])[i])
			}
		}
	}
	algebra.GiveUp()
	return nil
}

func isCount(e *expr) bool { return e.IsInt() && e.Value.Sign() >= 0 }

// zeros returns some of those of a function. They only suggest where to cut.
func (p integral) zeros(u *expr) (points []*expr) {
	for _, f := range algebra.Factor(u).Factors() {
		switch base, _ := f.AsPower(); {
		case !base.Has(p.x):
		case base.IsCall("abs"):
			points = append(points, p.zeros(base.Args[0])...)
		case base.IsCall("log"):
			points = append(points, p.zeros(sub(base.Args[0], num(1)))...)
		case base.IsCall("sin", "cos") && !p.a.IsInfinite() && !p.b.IsInfinite():
			phase, rate, ok := algebra.Linear(base.Args[0], p.x)
			if ok && base.Name == "cos" {
				phase = add(phase, mul(half(), algebra.Pi))
			}
			if ok {
				k, _ := algebra.Floor(div(add(phase, mul(rate, half(), add(p.a, p.b))), algebra.Pi))
				points = append(points, form("(k*pi - c)/w", "k c w", num(k), phase, rate), form("(k*pi - c)/w", "k c w", num(k+1), phase, rate))
			}
		case algebra.IsRational(base, p.x):
			algebra.Try(func() { points = append(points, roots(p.scope, base, p.x)...) })
		}
	}
	return points
}

// bySign parts a range at 0, and reflects one that is negative.
func (p integral) bySign() *expr {
	if p.isInside(num(0)) {
		return p.cutAt(num(0))
	}
	require(p.in.Sign(p.x) < 0 || p.a.IsInfinite())
	return p.substitute(neg(p.x), p.b, p.a, neg)
}

// isSmooth reports whether e is known to be analytic inside the range: it has no pole, and meets no cut.
func isSmooth(in *algebra.Scope, e, x *expr) bool {
	return !contains(e, func(part *expr) bool {
		if !part.Has(x) || part.Kind != algebra.Power && part.Kind != algebra.Function {
			return false
		}
		if part.Kind == algebra.Power {
			base, exponent := part.AsPower()
			isAnalytic := isCount(exponent) || exponent.IsInt() && in.IsNonzero(base) || isOffCut(in, base) || !base.Has(x) && in.IsNonzero(base)
			return !isAnalytic
		}
		last := len(part.Args) - 1
		return add(part.Args[:last]...).Has(x) || !isRegular(in, part, part.Args[last])
	})
}

// isRegular reports whether a function is known to be analytic where its argument is z.
func isRegular(in *algebra.Scope, applied, z *expr) bool {
	switch applied.Name {
	case "besselj", "besseli":
		return in.IsInteger(applied.Args[0]) || isOffCut(in, z)
	case "laguerre", "hermite", "legendre", "chebyshevt", "chebyshevu":
		return in.IsInteger(applied.Args[0]) && in.IsNonnegative(applied.Args[0])
	case "li":
		return in.Sign(z) > 0 && in.Sign(sub(z, num(1))) != 0
	case "elliptic_k", "elliptic_e":
		return len(applied.Args) == 1 && isOffCut(in, sub(num(1), z))
	case "sin", "cos", "erf", "erfc", "erfi", "Si", "Shi", "fresnels", "fresnelc", "airyai", "airybi", "airyaiprime", "airybiprime", "sinc":
		return true
	case "atan", "asinh":
		return in.IsReal(z)
	case "asin", "atanh":
		return in.Sign(sub(num(1), mul(z, z))) > 0
	case "acosh":
		return in.Sign(sub(z, num(1))) > 0
	case "polylog":
		return isOffCut(in, sub(num(1), z))
	case "Ei":
		return in.Sign(z) != 0
	case "log", "Ci", "Chi", "expint", "gamma", "loggamma", "digamma", "polygamma", "gamma_upper", "gamma_lower", "bessely", "besselk":
		return isOffCut(in, z)
	}
	return false
}

// isOffCut reports whether u is known never to be 0 or negative.
func isOffCut(in *algebra.Scope, u *expr) bool {
	re, im := in.Split(u)
	return in.Sign(re) > 0 || in.Sign(im) != 0
}
