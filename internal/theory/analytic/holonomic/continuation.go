package holonomic

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A formula that is 0 beside the origin is 0 as far as it is meromorphic along the rays from there. Each cut is where some w is real and at
// most 0, and the principal value on it is the limit from Im w > 0. So it is enough that each w is of one of two kinds.
//
//   - w = a + c·(x − origin)ᵐ, with a > 0. The cuts then lie on rays, and each value on one is the limit from the clockwise side.
//     That is Kahan's counter-clockwise continuity. It also holds for w = c·(x − origin) with c > 0.
//   - w is on no cut, all along the ray to any point of the domain.
//
// A power series in such a monomial converges in a disc, which holds those rays, and Abel's theorem gives the edge.

// A Range holds the values of the variable.
type Range struct {
	Low, High  node   // of a real one; nil where there is no bound
	Conditions []node // on a complex one
}

type continuation struct {
	*ring
	Range
	origin int
}

// require gives up unless a formula is continued along each ray.
func (c *continuation) require(e node) {
	if !e.Uses(c.Variable) {
		return
	}
	parts := e.Args()
	switch {
	case IsSeries(e):
		s := c.powerSeries(e)
		if a, _, _, ok := c.binomial(c.eval(s.argument)); !ok || !a.IsZero() {
			giveUp()
		}
		parts = []node{s.factor}
	case e.Op() == exprtree.Sum || e.Op() == exprtree.Product:
		parts, _ = c.termsOf(e)
	case e.Op() == exprtree.Integral:
		// Its path is the ray, and a pole on that leaves it without a value.
		if !e.Arg(1).Is(c.origin) || !e.Arg(2).Same(exprtree.Sym(c.Variable)) || c.isComplex() {
			giveUp()
		}
		parts = []node{build.At(e.Arg(0), e.Name(), e.Arg(2))}
		c.requireNoEssentialSingularity(parts[0], false)
	}
	for _, part := range parts {
		c.require(part)
	}
	for _, w := range c.cutsOf(e) {
		if isOneSided := !function.Is(e, "Ei", "li"); !(isOneSided && c.isRadial(w)) && !c.isClear(w) {
			giveUp()
		}
	}
}

// requireNoEssentialSingularity gives up if the argument of a function in an integrand may have a pole on the way.
// The integral may converge through such a point, as that of exp(−1/x²) does, and is then not the continuation around it.
func (c *continuation) requireNoEssentialSingularity(e node, isArgument bool) {
	if !e.Uses(c.Variable) {
		return
	}
	var divisor node
	if e.Op() == exprtree.Div {
		divisor = e.Arg(1)
	} else if e.Op() == exprtree.Pow && !e.Arg(1).Uses(c.Variable) && isArgument && !c.isPositive(e.Arg(1)) {
		divisor = e.Arg(0)
	}
	if isArgument && divisor != nil && !c.isClear(divisor) && !c.isClear(build.Neg(divisor)) {
		giveUp()
	}
	_, isCall := function.Of(e)
	for i, arg := range e.Args() {
		isExponent := e.Op() == exprtree.Pow && i == 1
		c.requireNoEssentialSingularity(arg, isArgument || isExponent || isCall && e.Op() != exprtree.Sqrt && e.Op() != exprtree.Log)
	}
}

func (c *continuation) isComplex() bool { return c.Domain.SortOf(c.Variable) == sorts.Complex }

// cutsOf returns the formulas w for the cuts of a node in its argument.
func (r *ring) cutsOf(e node) (cuts []node) {
	if e.Op() == exprtree.Sqrt || e.Op() == exprtree.Pow && !r.isInteger(e.Arg(1)) {
		return e.Args()[:1]
	}
	f, ok := function.Of(e)
	if !ok {
		return nil
	}
	if g, ok := inverseFunctionOf(f); ok {
		for _, w := range g.cuts {
			cuts = append(cuts, w.With("z", e.Arg(0)))
		}
	}
	for _, cut := range f.Cuts {
		// It reads im(z) = 0 & re(z) <= c, or >= c, and perhaps & sin(pi*v) != 0.
		parts := f.At(cut, e.Args()...).Args()
		if !strings.HasPrefix(string(cut), "im(z) = 0 & re(z) ") || parts[1].Op() != exprtree.LessEq {
			giveUp()
		}
		if len(parts) > 2 && r.isInteger(e.Arg(0)) {
			continue
		}
		if z := e.Arg(f.Main()); strings.Contains(string(cut), "re(z) <=") {
			cuts = append(cuts, build.Minus(z, parts[1].Arg(1)))
		} else {
			cuts = append(cuts, build.Minus(parts[1].Arg(0), z))
		}
	}
	return cuts
}

// binomial reads an element as a + c·(x − origin)ᵐ, with m > 0.
func (c *continuation) binomial(f element) (a, coef element, m int, ok bool) {
	f = c.substituted(f, variable.Poly().Add(poly.Int(c.origin).Poly()))
	coefs, over := f.Num().Coeffs(variable), c.over(f)
	if m = len(coefs) - 1; m < 1 || over.Has(variable) || slices.ContainsFunc(f.Vars(), c.isAtom) {
		return a, coef, 0, false
	}
	return c.mul(coefs[0].Frac(), over), c.mul(coefs[m].Frac(), over), m, !slices.ContainsFunc(coefs[1:m], func(p poly.Poly) bool { return !p.IsZero() })
}

// isRadial reports whether w is of the first kind, or does not depend on x.
func (c *continuation) isRadial(w node) bool {
	if !w.Uses(c.Variable) {
		return true
	}
	a, coef, m, ok := c.binomial(c.eval(w))
	if ok && a.IsZero() {
		return m == 1 && c.isPositive(c.tree(coef))
	}
	return ok && c.isPositive(c.tree(a))
}

// isClear reports whether w is of the second kind.
func (c *continuation) isClear(w node) bool {
	if !w.Uses(c.Variable) {
		return true
	} else if !c.isComplex() {
		return c.isPositiveOnInterval(w) || c.hasNoZeroInDisc(c.eval(w))
	}
	f := c.eval(w)
	if len(f.Den()) > 0 && !f.Num().Frac().Has(variable) && c.isAlgebraic(f) {
		w = c.tree(c.invert(f)) // which is on a cut just where w is
	}
	// A ray that meets a radial cut stays on it.
	inPlane := c.Problem
	for _, condition := range c.Conditions {
		inPlane.Domain = inPlane.Domain.With(sorts.Relation{Condition: condition})
	}
	isOffCut := func(test function.Formula) bool { return inPlane.isPositive(test.With("w", w)) }
	return c.isRadial(w) && (isOffCut("re(w)") || isOffCut("abs(w) + re(w)")) || c.hasNoZeroInDisc(c.eval(w))
}

// isPositiveOnInterval reports whether w is positive between the origin and each real x, and at the origin unless each x is to its right.
func (c *continuation) isPositiveOnInterval(w node) bool {
	p, x, origin := c.Problem, exprtree.Sym(c.Variable), exprtree.Int(c.origin)
	var low, high node
	switch {
	case c.isOrdered(origin, c.Low):
		low = origin
	case !c.isPositive(build.At(w, c.Variable, origin)):
		return false
	case c.isOrdered(c.Low, origin):
		low = c.Low
	}
	if c.isOrdered(origin, c.High) {
		high = c.High
	} else if c.isOrdered(c.High, origin) {
		high = origin
	}
	for _, pair := range [][2]node{{low, x}, {x, high}} {
		if pair[0] != nil && pair[1] != nil {
			p.Domain = p.Domain.With(sorts.Relation{Condition: exprtree.New(exprtree.Less, pair[0], pair[1])})
		}
	}
	return p.isPositive(w)
}

// hasNoZeroInDisc reports whether w is a real quadratic that is positive at the origin 0, with no zero in a disc about that which holds the domain.
// It is then a·(1 − αx)·(1 − βx), and each factor has a positive real part. The test is Schur and Cohn's.
func (c *continuation) hasNoZeroInDisc(w element) bool {
	p, isPolynomial := w.Poly()
	if !isPolynomial || p.Degree(variable) != 2 || c.origin != 0 || slices.ContainsFunc(p.Vars(), c.isAtom) {
		return false
	}
	return slices.ContainsFunc(c.radii(), func(radius node) bool {
		values := []node{radius}
		for _, coef := range p.Coeffs(variable) {
			values = append(values, c.polynomialTree(coef))
		}
		return !slices.ContainsFunc([]function.Formula{"0 < a", "c*r^2 <= a", "b*r <= a + c*r^2", "-b*r <= a + c*r^2"}, func(test function.Formula) bool {
			return !c.Implies(c.Domain, test.With("r a b c", values...))
		})
	})
}

// radii returns those of open discs about 0 that hold the domain, or all of it but the ends of its interval.
func (c *continuation) radii() (radii []node) {
	for _, disc := range c.Conditions {
		if disc.Op() == exprtree.Less && disc.Arg(0).Same(exprtree.New(exprtree.Abs, exprtree.Sym(c.Variable))) && !disc.Arg(1).Uses(c.Variable) {
			radii = append(radii, disc.Arg(1))
		}
	}
	if c.High != nil && c.isOrdered(build.Neg(c.High), c.Low) {
		radii = append(radii, c.High)
	}
	return radii
}

// isOrdered reports whether two bounds are there, and a ≤ b.
func (c *continuation) isOrdered(a, b node) bool {
	return a != nil && b != nil && c.Implies(c.Domain, exprtree.New(exprtree.LessEq, a, b))
}
