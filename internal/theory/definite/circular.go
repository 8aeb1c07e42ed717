package definite

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

func (p integral) isCircular(e *expr) bool { return e.IsCall("sin", "cos") && e.Has(p.x) }

// angle returns w and c, where the argument of each sine and cosine is a whole multiple of wx + c, but for a constant. Also w > 0.
func (p integral) angle(f *expr) (w, c *expr) {
	var rates, phases []*expr
	for _, part := range f.Parts() {
		if p.isCircular(part) {
			phase, rate, ok := algebra.Linear(part.Args[0], p.x)
			require(ok)
			rates, phases = append(rates, rate), append(phases, algebra.Factor(div(phase, rate)))
		}
	}
	w = commonUnit(rates)
	w = mul(num(p.sign(p.scope, w)), w)
	require(!w.Is(0))
	if slices.ContainsFunc(phases, func(c *expr) bool { return !c.Same(phases[0]) }) || !p.scope.IsReal(phases[0]) {
		return w, num(0)
	}
	return w, mul(w, phases[0])
}

// inSineAndCosine puts polynomials in sin θ and cos θ, for θ = wx + c, in place of all sines and cosines.
func (p integral) inSineAndCosine(f, w, c, sin, cos *expr) *expr {
	const highest = 24
	return f.Rewrite(func(e *expr) *expr {
		if !p.isCircular(e) {
			return e
		}
		phase, rate, _ := algebra.Linear(e.Args[0], p.x)
		n, ok := algebra.Factor(div(rate, w)).Int()
		require(ok && max(n, -n) <= highest)
		phase = sub(phase, mul(num(n), c))
		re, im, step := call("cos", phase), call("sin", phase), mul(num(n/max(n, -n)), sin)
		for range max(n, -n) {
			re, im = algebra.Expand(sub(mul(re, cos), mul(im, step))), algebra.Expand(add(mul(re, step), mul(im, cos)))
		}
		return map[string]*expr{"cos": re, "sin": im}[e.Name]
	})
}

// byTangent integrates a function of sines and cosines by u = tan θ or u = tan(θ/2), branch by branch.
func (p integral) byTangent() *expr {
	require(!p.a.IsInfinite() && !p.b.IsInfinite())
	w, c := p.angle(p.f)
	sin, cos := p.fresh("sin"), p.fresh("cos")
	f := p.inSineAndCosine(p.f, w, c, sin, cos)
	require(!f.Has(p.x))
	// branches returns the integral by u = tan(θ/n), where the sine and the cosine on the branch k are given.
	branches := func(n int, at func(k int) (sin, cos *expr)) *expr {
		lo, hi := div(add(mul(w, p.a), c), num(n)), div(add(mul(w, p.b), c), num(n))
		first, last := p.branch(lo, 1), p.branch(hi, -1)
		const most = 64
		require(last-first < most)
		var pieces []integral
		for k := first; k <= last; k++ {
			a, b := infinity(-1), infinity(1)
			if k == first {
				a = tangent(lo, a)
			}
			if k == last {
				b = tangent(hi, b)
			}
			s, c := at(k)
			pieces = append(pieces, p.over(mul(f.Replace(sin, s).Replace(cos, c), form("n/(w*(1 + u^2))", "n w u", num(n), w, p.x)), a, b))
		}
		return p.reduced(proof.ChangeOfVariable, num(0), pieces...)
	}
	whole := func() *expr {
		return branches(1, func(k int) (sin, cos *expr) {
			cos = form("(-1)^k/sqrt(1 + u^2)", "k u", num(k), p.x)
			return mul(p.x, cos), cos
		})
	}
	halved := func() *expr {
		return branches(2, func(int) (sin, cos *expr) {
			return form("2*u/(1 + u^2)", "u", p.x), form("(1 - u^2)/(1 + u^2)", "u", p.x)
		})
	}
	isRational := algebra.IsRational(f, sin) && algebra.IsRational(f, cos)
	if isRational && !algebra.IsZero(sub(f, f.Replace(sin, neg(sin)).Replace(cos, neg(cos)))) {
		return halved()
	}
	return p.first(whole, halved)
}

// branch returns the k for which the angles just beside θ, on the given side, lie within π/2 of kπ.
func (p integral) branch(angle *expr, side int) int {
	guess, _ := algebra.Floor(add(div(angle, algebra.Pi), half()))
	for _, k := range []int{guess, guess - 1, guess + 1} {
		offset := mul(num(side), algebra.Expand(sub(angle, mul(num(k), algebra.Pi))))
		if edge := mul(half(), algebra.Pi); p.scope.IsNonnegative(add(offset, edge)) && p.scope.Sign(sub(edge, offset)) > 0 {
			return k
		}
	}
	algebra.GiveUp()
	return 0
}

func tangent(angle, atPole *expr) *expr {
	if call("cos", angle).Is(0) {
		return atPole
	}
	return call("tan", angle)
}

// byPeriods integrates g(x)·e^(−cx) to ∞, where g has the period T and re(c) > 0: that is the first period, over 1 − e^(−cT).
func (p integral) byPeriods() *expr {
	require(p.b.IsInfinite() && !p.a.IsInfinite())
	w, _ := p.angle(p.f)
	return p.first(func() *expr { return p.overPeriod(div(algebra.Pi, w)) }, func() *expr { return p.overPeriod(div(mul(num(2), algebra.Pi), w)) })
}

func (p integral) overPeriod(period *expr) *expr {
	ratio := algebra.Factor(div(p.in.Refine(p.f.Replace(p.x, add(p.x, period))), p.f))
	require(ratio.IsExp() && !ratio.Has(p.x) && p.needs(p.scope)(neg(p.scope.Re(ratio.Args[1]))))
	return p.reduced(proof.Periodicity, num(0), p.over(div(p.f, sub(num(1), ratio)), p.a, add(p.a, period)))
}

// mirrored returns the integrand at the point that is as far from the other end.
func (p integral) mirrored() *expr {
	require(p.a.IsInfinite() == p.b.IsInfinite())
	if p.a.IsInfinite() {
		return p.in.Refine(p.f.Replace(p.x, neg(p.x)))
	}
	return p.in.Refine(p.f.Replace(p.x, sub(add(p.a, p.b), p.x)))
}

// requireConvergence gives up unless the integrand is smooth inside the range, and absolutely integrable at its ends.
func (p integral) requireConvergence() {
	require(isSmooth(p.in, p.f, p.x) && p.converges(p.f, p.a) && p.converges(p.f, p.b))
}

// byOddness gives 0 for an integrand that is odd about the middle of the range, if it converges.
func (p integral) byOddness() *expr {
	require(algebra.IsZero(add(p.f, p.mirrored())))
	p.requireConvergence()
	return p.settled(proof.Symmetry, num(0))
}

// byEvenness extends an even function of exponentials to the whole line, which a substitution then takes to the whole half line.
func (p integral) byEvenness() *expr {
	require(p.a.Is(0) && p.b.IsInfinite() && contains(p.f, (*expr).IsExp) && algebra.IsZero(sub(p.f, p.f.Replace(p.x, neg(p.x)))))
	whole := p.over(mul(half(), p.f), infinity(-1), p.b)
	value := whole.byExponential()
	p.record(p.scope, proof.Symmetry, p.tree(), whole.tree())
	return value
}

// byReflection integrates the mean of the integrand and its mirror image, if that is simpler. So x·f(sin x) becomes π·f(sin x)/2 on (0, π).
func (p integral) byReflection() *expr {
	mean := algebra.Factor(mul(half(), add(p.f, p.mirrored())))
	_, bound := mean.Separate(p.x)
	count := func(e *expr) int {
		return len(slices.DeleteFunc(e.Parts(), func(part *expr) bool { return !part.Same(p.x) }))
	}
	require(count(bound) < count(p.f))
	p.requireConvergence()
	return p.reduced(proof.Symmetry, num(0), p.with(mean))
}
