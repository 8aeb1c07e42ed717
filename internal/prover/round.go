package prover

import (
	"context"
	"errors"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/algebraic"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// quickShare is the part of the budget, one in so many, on which the exact value is tried first.
const quickShare = 64

// Round returns a formula without symbols to so many significant digits,
// correctly rounded. The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
//
// Only the normal form finds a value to be exactly 0, or a short decimal. Where that form
// is costly, as it is for a long sum or a high power, the formula is enclosed as it stands.
func (pr Prover) Round(ctx context.Context, e *exprtree.Expr, digits int) (text string, err error) {
	defer recoverError(&err)
	p := pr.problem(ctx, e)
	var value node
	var tooCostly error
	isInfinite, budget := e.Has(exprtree.Infinity, exprtree.Integral, exprtree.Laplace, exprtree.Limit), limits.Work
	if isInfinite { // each digit is costly
		budget = p.Budget
	}
	if unable, ok := signal.Catch[signal.Unable](func() {
		tooCostly = p.Limited(p.Budget/quickShare, func() { value = constant(p, e) })
	}); ok {
		if hasFacts(e) || isInfinite { // the evaluator may know more of these
			if text, err = ball.RoundWithin(ctx, budget, e, digits); err == nil || errors.Is(err, ball.ErrFewDigits) {
				return text, err
			}
		}
		panic(unable)
	}
	if tooCostly != nil {
		if text, err = ball.RoundWithin(ctx, budget, e, digits); err == nil {
			return text, nil
		}
		if unexpanded, ok := pr.unexpanded(ctx, e); ok {
			if text, err = ball.RoundWithin(ctx, budget, unexpanded, digits); err == nil {
				return text, nil
			}
		}
		value = constant(p, e)
	}
	text, err = ball.RoundWithin(ctx, budget, value, digits)
	if isInfinite && errors.Is(err, ball.ErrNoRule) && !errors.Is(err, ball.ErrFewDigits) && !value.Same(e) { // a series has an expansion only as it was written
		return ball.RoundWithin(ctx, budget, e, digits)
	}
	return text, err
}

func hasFacts(e node) bool {
	for part := range e.All() {
		if f, ok := function.Of(part); ok && f.HasFacts() {
			return true
		}
	}
	return false
}

// largeCount is the least exponent or bound that unexpanded keeps as a symbol.
const largeCount = 64

// unexpanded works out the transforms, integrals and series of e with its largest
// count as a symbol, so that what they leave is a sum and not its terms.
func (pr Prover) unexpanded(ctx context.Context, e node) (out node, ok bool) {
	var count poly.Rat
	for n := range e.All() {
		for _, arg := range countsOf(n) {
			for leaf := range arg.All() {
				if x, _ := leaf.Rat(); leaf.Op() == exprtree.Number && x.IsInt() && x.Cmp(count) > 0 {
					count = x
				}
			}
		}
	}
	if count.Float64() < largeCount {
		return nil, false
	}
	name := exprtree.Fresh("N", e)
	var abstract func(node) node
	abstract = func(n node) node {
		if n.Same(exprtree.Num(count)) {
			return exprtree.Sym(name)
		}
		return n.Map(abstract)
	}
	pr.Integers, e = []string{name}, abstract(e)
	p := pr.problem(ctx, e)
	gap, _ := p.Sub(p.Whole.Values[0], p.Rat(count)).Poly()
	s, env := p.Whole.Assuming(gap, gap.Neg()), p.Environment(p.Whole.Values)
	_ = p.Limited(p.Budget/8, func() { // the caller has another way
		signal.Try(func() {
			out = printer.Tree(s, normalize.Value(s, e, env))
			ok = len((&comparison{Problem: p, left: e, right: out}).difference(s, env)) == 0 && len(p.Obligations.Provisos) == 0
		})
	})
	if !ok {
		return nil, false
	}
	return out.Subst(map[string]node{name: exprtree.Num(count)}), true
}

// countsOf returns the exponent of a power, the bounds of a sum, or the order of an incomplete gamma function.
func countsOf(e node) []node {
	switch e.Op() {
	case exprtree.Pow, exprtree.Sum:
		return e.Args()[1:]
	case exprtree.GammaUpper, exprtree.GammaLower:
		return e.Args()[:1]
	}
	return nil
}

// constant returns the normal form of a formula without symbols, for an enclosure.
func constant(p *region.Problem, e node) node {
	s := p.Whole.Scope
	s.Enclosing, s.FromTheRight, s.Obligations = true, true, scope.Obligations{}
	f := normalize.Value(s, e, nil)
	switch {
	case algebraic.IsZero(s, f):
		return exprtree.Int(0)
	case !f.IsConstant() || len(s.Obligations.Provisos) > 0:
		panic(signal.Unable{Why: "it holds an unknown function"})
	case !s.IsReal(f):
		panic(signal.Unable{Why: "its value is not real"})
	}
	return printer.NumericTree(s, f)
}
