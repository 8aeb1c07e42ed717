package inequality

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/order/semialgebraic"
	"example.org/verify/poly"
)

// byAlgebra takes the atoms for real variables, of which some facts are known.
func (s *scope) byAlgebra(g goal) *derivation {
	k, values := s.express(g.value)
	for _, d := range values[0].Den() {
		k.assume(d.Base.Frac(), nonzero)
	}
	p := k.cleared(values[0])
	method := k.all().Implies(p, g.want)
	if method == semialgebraic.Unproved && g.want == nonnegative && k.isWhole(p.Frac()) { // an integer above −1 is at least 0
		method = k.all().Implies(p.Add(poly.Int(1).Poly()), positive)
	}
	if method == semialgebraic.Unproved {
		return nil
	}
	return s.follows(g, [...]proof.Rule{
		semialgebraic.BySigns: proof.Signs, semialgebraic.ByCombination: proof.Combination, semialgebraic.ByOrthant: proof.Orthant,
		semialgebraic.ByElimination: proof.Elimination, semialgebraic.ByDecomposition: proof.Decomposition,
	}[method])
}

// byValue encloses a constant.
func (s *scope) byValue(g goal) *derivation {
	if sign, err := ball.Sign(s.Ctx, s.Meter, g.value); err != nil || sign < 0 {
		return nil
	}
	return s.follows(g, proof.Enclosure)
}

// byIdentity puts a formula that seems to be 0 to the prover.
func (s *scope) byIdentity(g goal) *derivation {
	if g.want != nonnegative || !s.seemsZero(g.value) || !s.isZero(g.value) {
		return nil
	}
	return s.follows(g, proof.Algebra)
}

// byNormalForm goes on with the normal form, where that has absolute values to split, or has lost its atoms.
func (s *scope) byNormalForm(g goal) *derivation {
	simpler := s.simplified(g.value)
	if !isRational(simpler) && !isConstant(simpler) && len(outside(simpler, isPiecewise)) == 0 || simpler.Same(g.value) {
		return nil
	}
	return s.byAll(g, proof.Algebra, task{s, g.deeper(simpler, g.want)})
}

// A core is what is left of a formula when its factors of known sign are taken out.
type core struct {
	*kernel
	factors []poly.Poly // whose product has the sign of the formula, or is 0 where that is
}

// coreOf returns the core of a goal, which is proved if the product of the factors has the wanted sign.
func (s *scope) coreOf(g goal) core {
	k, values := s.express(g.value)
	unit, above := k.Factor(values[0].Num())
	direction, c := unit.Sign(), core{kernel: k}
	for i, f := range slices.Concat(above, values[0].Den()) {
		sign := k.signOfPoly(f.Base)
		if i >= len(above) {
			sign &= nonzero
		}
		switch sign = sign.Pow(f.Exp); {
		case sign.Within(g.want):
		case sign.Neg().Within(g.want):
			direction = -direction
		default:
			c.factors = append(c.factors, f.Base)
			if f.Exp%2 == 0 {
				c.factors = append(c.factors, f.Base)
			}
		}
	}
	slices.SortStableFunc(c.factors, func(a, b poly.Poly) int { return a.Len() - b.Len() })
	if len(c.factors) == 0 {
		c.factors = []poly.Poly{poly.Int(1).Poly()}
	}
	c.factors[0] = c.factors[0].Scale(poly.Int(direction))
	return c
}

func (c core) product() poly.Poly {
	p := poly.Int(1).Poly()
	for _, f := range c.factors {
		p = c.Mul(p, f)
	}
	return p
}

// byFactors finds the sign of one factor, or splits on it, and goes on with the others.
func (s *scope) byFactors(g goal) *derivation {
	c := s.coreOf(g)
	if len(c.factors) < 2 {
		return nil
	}
	one := c.treeOfPoly(c.factors[0])
	rest := c.treeOfPoly(core{c.kernel, c.factors[1:]}.product())
	for _, direction := range []int{1, -1} {
		if s.isPlausible(signed(direction, one)) {
			return s.byAll(g, proof.Factors, task{s, g.on(signed(direction, one))}, task{s, g.on(signed(direction, rest))})
		}
	}
	if g.want == positive && !s.holds(fact{one, nonzero}) {
		return nil
	}
	return s.byAll(g, proof.Factors, task{s.with(fact{one, positive}), g.deeper(rest, g.want)}, task{s.with(fact{one, negative}), g.deeper(build.Neg(rest), g.want)})
}

// binomialIn returns a, n and b if p is a·vⁿ + b, where neither has v.
func binomialIn(p poly.Poly, v poly.Var) (a poly.Poly, n int, b poly.Poly, ok bool) {
	c := p.Coeffs(v)
	n = len(c) - 1
	if n < 1 || slices.ContainsFunc(c[1:n], func(q poly.Poly) bool { return !q.IsZero() }) {
		return a, 0, b, false
	}
	return c[n], n, c[0], true
}

// bySquaring removes a root r from a·rⁿ + b, by comparing the powers of the two terms in which it is gone.
func (s *scope) bySquaring(g goal) *derivation {
	c := s.coreOf(g)
	p := c.product()
	for _, v := range slices.Backward(p.Vars()) {
		r := c.atomOf(v)
		a, n, b, ok := binomialIn(p, v)
		if !ok || r.index() == 0 || isConstant(r.tree) {
			continue
		}
		weight, rest, q := c.treeOfPoly(a), c.treeOfPoly(b), number(r.index())
		// excess returns the power of the term with the root, less that of the other, where the first has the given sign and the second the opposite.
		excess := func(direction int) node {
			return build.Minus(build.TimesDefined(build.Power(signed(direction, weight), q), build.Power(c.tree(r.argument), number(n))), build.Power(signed(-direction, rest), q))
		}
		gaining := func(in *scope) task {
			if in.isPlausible(excess(1)) && in.isPlausible(build.Neg(rest)) {
				return task{in, g.deeper(excess(1), g.want)}
			}
			return task{in.with(fact{rest, g.want.Not()}), g.deeper(excess(1), g.want)}
		}
		losing := func(in *scope) []task {
			return []task{{in, g.deeper(rest, nonnegative)}, {in, g.deeper(build.Neg(excess(-1)), g.want)}}
		}
		switch {
		case s.isPlausible(weight):
			return s.byAll(g, proof.Squaring, task{s, g.deeper(weight, nonnegative)}, gaining(s))
		case s.isPlausible(build.Neg(weight)):
			return s.byAll(g, proof.Squaring, append(losing(s), task{s, g.deeper(build.Neg(weight), nonnegative)})...)
		}
		return s.byAll(g, proof.Squaring, append(losing(s.with(fact{weight, negative})), gaining(s.with(fact{weight, nonnegative})))...)
	}
	return nil
}

// byLogarithms compares the logarithms of the two terms of a·vⁿ + b, where v is a power with a varying exponent.
func (s *scope) byLogarithms(g goal) *derivation {
	c := s.coreOf(g)
	p := c.product()
	for _, v := range slices.Backward(p.Vars()) {
		a, n, b, ok := binomialIn(p, v)
		if power := c.atomOf(v); !ok || !power.isTranscendentalPower() {
			continue
		}
		sign := c.signOfPoly(a)
		if !sign.Within(nonzero) || sign.Direction() == 0 {
			continue
		}
		direction := sign.Direction()
		own, other := c.treeOfPoly(a.Mul(v.Poly().Pow(n)).Scale(poly.Int(direction))), c.treeOfPoly(b.Scale(poly.Int(-direction)))
		in := s
		if !s.holds(fact{other, positive}) {
			if direction < 0 {
				continue
			}
			in = s.with(fact{other, positive}) // elsewhere both terms are positive
		}
		gap := in.simplified(signed(direction, build.Minus(logOf(own), logOf(other))))
		return s.byAll(g, proof.Logarithms, task{in, g.deeper(gap, g.want)})
	}
	return nil
}

func (a atom) isTranscendentalPower() bool { return a.kind == power && !isConstant(a.tree) }

// byExponentiation turns a sum of logarithms with rational weights into a product. If other terms vary, only the algebra goes on with it.
func (s *scope) byExponentiation(g goal) *derivation {
	c := s.coreOf(g)
	p := c.product()
	_, whole := p.Primitive()
	hasLogarithm, isPure := false, true
	for weight, powers := range whole.Terms() {
		isLogarithm := len(powers) == 1 && powers[0].Exp == 1 && c.atomOf(powers[0].Var).kind == logarithm
		if isPure = isPure && (isLogarithm || len(powers) == 0); math.Abs(weight.Float64()) > maxMultiple {
			return nil
		}
		hasLogarithm = hasLogarithm || isLogarithm
	}
	if !hasLogarithm {
		return nil
	}
	scale, _ := p.Primitive()
	product := exprtree.New(exprtree.Exp, signed(scale.Sign(), c.treeOfPoly(whole)))
	next := g.deeper(s.simplified(build.Minus(product, number(1))), g.want)
	if !isPure {
		return s.follows(g, proof.Exponentials, s.briefly(briefWork/4, func() *derivation { return s.byAlgebra(next) }))
	}
	return s.byAll(g, proof.Exponentials, task{s, next})
}

// maxLemmas bounds the functions of one goal that are compared with their tangents.
const maxLemmas = 6

// byLemmas adds that exponentials and logarithms lie on one side of their tangents at 0 and 1, and that sines, cosines and binomial coefficients are bounded.
func (s *scope) byLemmas(g goal) *derivation {
	if len(exprtree.Free(g.value)) < 2 && !hasUnknown(g.value) {
		return nil // in one variable, its derivatives show as much
	}
	var lemmas []fact
	one := number(1)
	for _, e := range outside(g.value, func(e node) bool { return len(e.Args()) > 0 && !isConstant(e) }) {
		switch u := e.Arg(0); e.Op() {
		case exprtree.Exp:
			lemmas = append(lemmas, fact{build.Minus(e, build.Plus(one, u)), nonnegative}, fact{build.Minus(one, build.TimesDefined(build.Minus(one, u), e)), nonnegative})
		case exprtree.Log:
			lemmas = append(lemmas, fact{build.Minus(build.Minus(u, one), e), nonnegative}, fact{build.Minus(e, build.Minus(one, build.Over(one, u))), nonnegative})
		case exprtree.Binomial:
			if s.isWhole(u) && s.sign(u).Within(nonnegative) {
				lemmas = append(lemmas, fact{build.Minus(build.Power(number(2), u), e), nonnegative})
			}
		case exprtree.Sin, exprtree.Cos:
			lemmas = append(lemmas, fact{build.Minus(one, e), nonnegative}, fact{build.Plus(one, e), nonnegative})
		}
	}
	if len(lemmas) == 0 || len(lemmas) > 2*maxLemmas {
		return nil
	}
	if s.briefly(2*briefWork, func() *derivation { return s.with(lemmas...).byAlgebra(g) }) == nil {
		return nil
	}
	return s.follows(g, proof.Tangents)
}
