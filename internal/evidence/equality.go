package evidence

import (
	"context"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
)

// An Equality shows that a formula is the derived one, for every P.
type Equality struct {
	Whole     Identity
	Core      *Identity   // what is left when the terms and factors that the sides share are cancelled; nil if that is nothing
	Collected *Collection // a proof of Core by comparing coefficients, or nil
	Series    []Identity  // the sum of each series whose tail stands in the formula
}

// A Collection shifts the sums of one side until they run over the same terms as the sum of the other.
type Collection struct {
	Sum          *exprtree.Expr // that of the other side
	Kernel       *exprtree.Expr // its term without its coefficient, such as xᵏ/k!
	Shifted      Identity       // the side as one sum, and a rest
	Coefficients Identity       // those of the two sums are equal
	Rest         *Identity      // the terms outside the sums are equal; nil if they are the same at sight
}

// maxShift bounds how far an index is moved, and how many terms a sum may have past the end of the other.
const maxShift = 4

// equate returns the proof that a formula is the derived one, or nil.
func (e *Evidence) equate(ctx context.Context, formula *exprtree.Expr) *Equality {
	claim := e.against(formula, e.truth())
	whole := e.prove(ctx, claim.Assumptions, claim.Left, claim.Right)
	if whole == nil {
		return nil
	}
	left, right := e.cancelShared(ctx, formula, e.truth())
	if left.Same(right) {
		return &Equality{Whole: *whole}
	}
	core := e.prove(ctx, claim.Assumptions, left, right)
	if core == nil || len(core.Provisos) > len(whole.Provisos) {
		core = whole
	}
	return &Equality{*whole, core, e.collect(ctx, core.Left, core.Right), e.wholeSeries(ctx, core.Left)}
}

// wholeSeries sums each series from 0 of which a formula holds a tail that starts at a place depending on P.
func (e *Evidence) wholeSeries(ctx context.Context, formula *exprtree.Expr) (sums []Identity) {
	switch formula.Op() {
	case exprtree.Sum:
		if formula.Arg(2).Op() == exprtree.Infinity && formula.Arg(1).Uses(e.Frame.Parameter) {
			if id := e.evaluate(ctx, e.Assumptions(), formula.With(formula.Arg(0), exprtree.Int(0), formula.Arg(2))); id != nil && !id.Right.Has(exprtree.Sum) {
				sums = append(sums, *id)
			}
		}
	case exprtree.Integral:
		if formula.Arg(2).Same(exprtree.Sym(e.Frame.Time)) && !formula.Arg(0).Uses(e.Frame.Time) {
			return e.wholeSeries(ctx, put(formula.Arg(0), formula.Name(), formula.Arg(2)))
		}
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div:
		for _, arg := range formula.Args() {
			sums = append(sums, e.wholeSeries(ctx, arg)...)
		}
	}
	return sums
}

// cancelShared returns two formulas less the terms that they share, and then less the factors.
func (e *Evidence) cancelShared(ctx context.Context, left, right *exprtree.Expr) (_, _ *exprtree.Expr) {
	same := func(x, y *exprtree.Expr) bool { return e.alike(ctx, x, y) }
	if len(termsOf(left)) > maxTerms || len(termsOf(right)) > maxTerms {
		return left, right
	}
	lefts, rights := cancel(termsOf(left), termsOf(right), same)
	if len(lefts) != 1 || len(rights) != 1 {
		return exprtree.Join(exprtree.Add, lefts...), exprtree.Join(exprtree.Add, rights...)
	}
	p, q := productOf(lefts[0]), productOf(rights[0])
	p.above, q.above = cancel(p.above, q.above, same)
	p.below, q.below = cancel(p.below, q.below, same)
	p.negative, q.negative = p.negative != q.negative, false
	return p.expr(), q.expr()
}

// alike reports whether two formulas are the same at sight: but for the order of
// factors, the name of an index, and the way in which a polynomial is written.
func (e *Evidence) alike(ctx context.Context, x, y *exprtree.Expr) bool {
	alike := func(x, y *exprtree.Expr) bool { return e.alike(ctx, x, y) }
	isCompound := func(n *exprtree.Expr) bool {
		return n.Op() == exprtree.Mul || n.Op() == exprtree.Div || n.Op() == exprtree.Neg
	}
	switch {
	case x.Same(y):
		return true
	case isPolynomial(x) && isPolynomial(y):
		a, b := new(approx.Evaluator).Value(x), new(approx.Evaluator).Value(y) // most pairs need no prover to tell them apart
		return approx.Close(a, b, math.Abs(a)+1) && e.proveWithin(ctx, searchWork, identities.Assumptions{}, x, y) != nil
	case isCompound(x) || isCompound(y):
		p, q := productOf(x), productOf(y)
		isOther := func(factor *exprtree.Expr) bool { return !isPolynomial(factor) }
		above, otherAbove := cancel(p.only(isOther).above, q.only(isOther).above, alike)
		below, otherBelow := cancel(p.only(isOther).below, q.only(isOther).below, alike)
		return len(above)+len(otherAbove)+len(below)+len(otherBelow) == 0 && alike(
			product{negative: p.negative, above: slices.Concat(p.only(isPolynomial).above, q.only(isPolynomial).below)}.expr(),
			product{negative: q.negative, above: slices.Concat(q.only(isPolynomial).above, p.only(isPolynomial).below)}.expr())
	case x.Op() == exprtree.Sum && y.Op() == exprtree.Sum:
		k := exprtree.Sym(exprtree.Fresh("k", x, y))
		return alike(x.Arg(1), y.Arg(1)) && alike(x.Arg(2), y.Arg(2)) && alike(put(x.Arg(0), x.Name(), k), put(y.Arg(0), y.Name(), k))
	}
	return x.Op() == y.Op() && x.Name() == y.Name() && len(x.Args()) > 0 && slices.EqualFunc(x.Args(), y.Args(), alike)
}

func isPolynomial(e *exprtree.Expr) bool {
	switch e.Op() {
	case exprtree.Number, exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg:
		return !slices.ContainsFunc(e.Args(), func(arg *exprtree.Expr) bool { return !isPolynomial(arg) })
	case exprtree.Pow:
		return isPolynomial(e.Arg(0)) && e.Arg(1).Op() == exprtree.Number
	}
	return false
}

// A collector writes terms as Σ c(k)·kernel(k) over the range of one sum.
type collector struct {
	*Evidence
	sum, kernel *exprtree.Expr
	general     identities.Assumptions // for an index far from the ends
}

// collect compares coefficients, where the right side has one finite sum. It returns nil if that proves nothing.
func (e *Evidence) collect(ctx context.Context, left, right *exprtree.Expr) *Collection {
	hasSum := func(term *exprtree.Expr) bool { return term.Has(exprtree.Sum) }
	terms := termsOf(right)
	others := slices.DeleteFunc(slices.Clone(terms), hasSum)
	if len(others) != len(terms)-1 || !left.Has(exprtree.Sum) {
		return nil
	}
	sum, outside, ok := productOf(terms[slices.IndexFunc(terms, hasSum)]).takeOut(isFiniteSum)
	if !ok || left.Uses(sum.Name()) || right.Uses(sum.Name()) {
		return nil
	}
	k, summand := sum.Name(), outside.times(productOf(sum.Arg(0)))
	c := collector{Evidence: e, sum: sum}
	c.kernel = summand.only(func(f *exprtree.Expr) bool { return f.Uses(e.Frame.Time) || f.Uses(k) && !isPolynomial(f) }).expr()
	c.general = with(counting(e.timeless(), k), positive(e.Frame.Time), atLeast(k, plus(sum.Arg(1), maxShift)),
		exprtree.New(exprtree.LessEq, exprtree.Sym(k), plus(sum.Arg(2), -maxShift)))
	wanted := c.coefficient(ctx, summand.expr())
	coefficients, rest, ok := c.shiftAll(ctx, left)
	if !ok || wanted == nil {
		return nil
	}
	found := exprtree.Join(exprtree.Add, coefficients...)
	shifted := e.prove(ctx, e.Assumptions(), left, exprtree.Join(exprtree.Add, append([]*exprtree.Expr{c.series(found, sum.Arg(1), sum.Arg(2))}, rest...)...))
	inRange := with(counting(e.timeless(), k), atLeast(k, sum.Arg(1)), exprtree.New(exprtree.LessEq, exprtree.Sym(k), sum.Arg(2)))
	equal := e.prove(ctx, inRange, found, wanted)
	if !holdsThroughout(shifted, e.Frame.Parameter, e.Frame.Time) || !holdsThroughout(equal, e.Frame.Parameter, k) {
		return nil
	}
	out := &Collection{Sum: sum, Kernel: c.kernel, Shifted: *shifted, Coefficients: *equal}
	if rest, others = cancel(rest, others, func(x, y *exprtree.Expr) bool { return e.alike(ctx, x, y) }); len(rest)+len(others) > 0 {
		out.Rest = e.prove(ctx, e.Assumptions(), exprtree.Join(exprtree.Add, rest...), exprtree.Join(exprtree.Add, others...))
		if !holdsThroughout(out.Rest, e.Frame.Parameter, e.Frame.Time) {
			return nil
		}
	}
	return out
}

// series returns Σ coefficient·kernel between two bounds.
func (c collector) series(coefficient, lo, hi *exprtree.Expr) *exprtree.Expr {
	if coefficient.Op() == exprtree.Neg {
		return negated(c.series(coefficient.Arg(0), lo, hi))
	}
	factors := []*exprtree.Expr{coefficient}
	if coefficient.Op() == exprtree.Mul {
		factors = coefficient.Args()
	} else if coefficient.Is(1) {
		factors = nil
	}
	summand := exprtree.Join(exprtree.Mul, append(slices.Clip(factors), c.kernel)...)
	if lo.Same(hi) {
		return put(summand, c.sum.Name(), lo)
	}
	return c.sum.With(summand, lo, hi)
}

// coefficient returns a summand over the kernel, or nil if that depends on the time.
func (c collector) coefficient(ctx context.Context, summand *exprtree.Expr) *exprtree.Expr {
	ratio := c.guess(ctx, c.general, exprtree.New(exprtree.Div, summand, c.kernel))
	if ratio == nil || ratio.Uses(c.Frame.Time) || ratio.Has(exprtree.Cases, exprtree.Sum) {
		return nil
	}
	return ratio
}

// shiftAll returns the coefficient that each sum in a formula gives the kernel, and the terms that are left over.
func (c collector) shiftAll(ctx context.Context, formula *exprtree.Expr) (coefficients, rest []*exprtree.Expr, ok bool) {
	for _, term := range termsOf(formula) {
		if !term.Has(exprtree.Sum) {
			rest = append(rest, term)
			continue
		}
		part, outside, single := productOf(term).takeOut(func(f *exprtree.Expr) bool { return f.Has(exprtree.Sum) })
		var more, over []*exprtree.Expr
		switch {
		case single && isFiniteSum(part):
			more, over, ok = c.shift(ctx, outside, part)
		case single && part.Op() == exprtree.Add:
			var spread []*exprtree.Expr
			for _, inner := range termsOf(part) {
				spread = append(spread, outside.times(productOf(inner)).expr())
			}
			more, over, ok = c.shiftAll(ctx, exprtree.Join(exprtree.Add, spread...))
		default:
			ok = false
		}
		if !ok {
			return nil, nil, false
		}
		coefficients, rest = append(coefficients, more...), append(rest, over...)
	}
	return coefficients, rest, true
}

// shift moves or reverses the index of one sum until its summand is a multiple of the kernel.
func (c collector) shift(ctx context.Context, outside product, sum *exprtree.Expr) (coefficient, rest []*exprtree.Expr, ok bool) {
	k, first, last := exprtree.Sym(c.sum.Name()), sum.Arg(1), sum.Arg(2)
	for n := range 2 * (2*maxShift + 1) {
		d, reversed := (n/2+1)/2*(1-2*(n/2%2)), n%2 == 1 // 0, −1, 1, −2, …, each both ways
		index, lo, hi := plus(k, d), plus(first, -d), plus(last, -d)
		if reversed {
			index, lo, hi = exprtree.Minus(plus(last, d), k), exprtree.Int(d), exprtree.Minus(plus(last, d), first)
		}
		if ratio := c.coefficient(ctx, exprtree.New(exprtree.Mul, outside.expr(), put(sum.Arg(0), sum.Name(), index))); ratio != nil {
			rest, ok = c.ends(ctx, ratio, lo, hi)
			return termsOf(ratio), rest, ok
		}
	}
	return nil, nil, false
}

// ends returns what a sum from lo to hi has over one with the common range. It leaves out what is 0.
func (c collector) ends(ctx context.Context, coefficient, lo, hi *exprtree.Expr) (rest []*exprtree.Expr, ok bool) {
	// Each end is a sum from one bound up to just before another, or the negative of one that runs the other way.
	for _, end := range [][2]*exprtree.Expr{{lo, c.sum.Arg(1)}, {plus(c.sum.Arg(2), 1), plus(hi, 1)}} {
		gap := c.guess(ctx, c.timeless(), exprtree.Minus(end[1], end[0]))
		if gap == nil {
			return nil, false
		}
		count, isNumber := gap.Rat()
		if !isNumber {
			return nil, false
		}
		if count.IsZero() {
			continue
		}
		sign := coefficient
		if count.Sign() < 0 {
			end[0], end[1], sign = end[1], end[0], negated(coefficient)
		}
		from, to := c.guess(ctx, c.timeless(), end[0]), c.guess(ctx, c.timeless(), plus(end[1], -1))
		if from == nil || to == nil {
			return nil, false
		}
		if terms := c.series(sign, from, to); c.proveWithin(ctx, searchWork, c.Assumptions(), terms, exprtree.Int(0)) == nil {
			rest = append(rest, terms)
		}
	}
	return rest, true
}
