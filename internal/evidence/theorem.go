package evidence

import (
	"cmp"
	"context"
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

// A Theorem shows that the general formula is the function that the problem gives. What is not proved is nil.
type Theorem struct {
	Inverse *Identity // the inverse transform is the general formula
	Forward *Identity // the transform of the general formula is the problem's

	// By the problem's iterated integral:
	Density   *Identity // the transform of its innermost integrand, unless the integral is the definition
	Divided   *Identity // that, with the constant and a division by s for each integration, is the problem's transform
	Integrals []Step    // the innermost first
	Total     *Identity // the last of those, times the constant, is the general formula

	// Or else by transforming the general formula back:
	Terms []Term
	Added *Identity // their transforms add up to the problem's

	// Where the problem has a definition:
	Defined     *Equality
	Accumulated *Step // if it is an integral from 0

	constant product
}

// Times returns a formula times the constant that stands before the iterated integral.
func (th Theorem) Times(formula *exprtree.Expr) *exprtree.Expr {
	return th.constant.times(product{above: []*exprtree.Expr{formula}}).expr()
}

// Statement returns the identity between the function as the problem gives it and the general formula, or nil.
func (th Theorem) Statement() *Identity {
	if th.Inverse == nil && th.Defined != nil {
		return &th.Defined.Whole
	}
	return th.Inverse
}

// A Step is one integral from 0 to the time, worked out for every P.
type Step struct {
	Integral   Identity // with the inner integrals worked out; the right side is its value
	Derivative Identity // that of the value is the integrand, after the time 0
	Start      Identity // the value is 0 at the time 0
}

// A Term is a term of the general formula, with its transform.
type Term struct {
	Transform Identity
	Summands  *Identity // for a finite sum: the sum of the transforms of its summands is that transform
}

// maxTerms bounds the terms that are transformed one by one.
const maxTerms = 12

func (e *Evidence) proveTheorem(ctx context.Context) error {
	if e.General == nil {
		return nil
	}
	if !e.FromDefinition {
		if err := e.invert(ctx); err != nil {
			return err
		}
	}
	// The integrals are the better proof only if they start from a function that a table of transforms holds.
	integrals, _ := e.nest(e.Integral)
	isTabled := len(integrals) > 0 && len(termsOf(integrals[0].Arg(0))) == 1 && !integrals[0].Arg(0).Has(exprtree.Sum)
	switch {
	case e.FromDefinition:
		e.integrate(ctx)
	case isTabled && e.integrate(ctx), e.transformTerms(ctx):
	case !isTabled:
		e.integrate(ctx)
	}
	if e.Definition != nil {
		e.define(ctx)
	}
	if statement := e.Theorem.Statement(); statement != nil {
		e.writeOut(ctx, statement)
	}
	return ctx.Err()
}

// invert holds the general formula against the transform, in both directions.
func (e *Evidence) invert(ctx context.Context) error {
	claim := e.against(e.Inverse(), e.General)
	if e.Theorem.Inverse = e.prove(ctx, claim.Assumptions, claim.Left, claim.Right); e.Theorem.Inverse == nil {
		if r, err := claim.Decide(ctx); !e.failed(err) && r.Verdict == identities.Refuted {
			return fmt.Errorf("%w: %s is not the inverse transform", identities.ErrDisagreement, e.General.String())
		}
	}
	e.Theorem.Forward = e.prove(ctx, e.transforming(), e.laplace(e.General), e.Transform)
	return nil
}

// define holds the general formula against the definition.
func (e *Evidence) define(ctx context.Context) {
	e.Theorem.Defined = e.equate(ctx, e.Definition)
	integrals, constant := e.nest(e.Definition)
	if e.Theorem.Defined == nil || len(integrals) != 1 {
		return
	}
	integrand := put(integrals[0].Arg(0), integrals[0].Name(), exprtree.Sym(e.Frame.Time))
	if step, ok := e.differentiate(ctx, e.Theorem.Defined.Whole, constant.times(product{above: []*exprtree.Expr{integrand}}).expr()); ok {
		e.Theorem.Accumulated = &step
	}
}

// against claims that two functions of the time are equal, with any δ terms at 0.
func (e *Evidence) against(left, right *exprtree.Expr) identities.Claim {
	if left.Has(exprtree.Delta) || right.Has(exprtree.Delta) {
		return identities.Claim{Left: left, Right: right, Assumptions: e.timeless()}
	}
	return identities.Claim{Left: left, Right: right, Assumptions: e.Assumptions()}
}

func (e *Evidence) laplace(f *exprtree.Expr) *exprtree.Expr {
	return exprtree.Named(exprtree.Laplace, e.Frame.Time, f, exprtree.Sym(e.Frame.Frequency))
}

// transforming returns the assumptions under which transforms are taken. The prover adds those that make them converge.
func (e *Evidence) transforming() identities.Assumptions {
	return with(e.timeless(), positive(e.Frame.Frequency))
}

// nest returns the integrals of c·∫₀ᵗ∫₀ʷ…f, the innermost first, or nil for a formula of another shape.
func (e *Evidence) nest(formula *exprtree.Expr) (integrals []*exprtree.Expr, constant product) {
	if formula == nil {
		return nil, constant
	}
	n, constant, ok := productOf(formula).takeOut(func(factor *exprtree.Expr) bool { return factor.Op() == exprtree.Integral })
	if !ok || constant.expr().Uses(e.Frame.Time) {
		return nil, constant
	}
	var outer []string
	for upper := e.Frame.Time; n.Op() == exprtree.Integral; upper, n = n.Name(), n.Arg(0) {
		if outer = append(outer, upper); !n.Arg(1).Is(0) || !n.Arg(2).Same(exprtree.Sym(upper)) {
			return nil, constant
		}
		for _, name := range outer {
			if name != n.Name() && n.Arg(0).Uses(name) {
				return nil, constant
			}
		}
		integrals = append([]*exprtree.Expr{n}, integrals...)
	}
	return integrals, constant
}

// integrate works the integrals out one at a time, each from the one before, and reports whether that proves the theorem.
func (e *Evidence) integrate(ctx context.Context) bool {
	th := e.Theorem
	var integrals []*exprtree.Expr
	if integrals, th.constant = e.nest(e.Integral); len(integrals) == 0 {
		return false
	}
	integrand := put(integrals[0].Arg(0), integrals[0].Name(), exprtree.Sym(e.Frame.Time))
	if !e.FromDefinition {
		if th.Density = e.evaluate(ctx, e.transforming(), e.laplace(integrand)); !holdsThroughout(th.Density, e.Frame.Parameter) {
			return false
		}
		divisor := exprtree.Sym(e.Frame.Frequency)
		if len(integrals) > 1 {
			divisor = exprtree.New(exprtree.Pow, divisor, exprtree.Int(len(integrals)))
		}
		divided := exprtree.New(exprtree.Mul, th.constant.times(product{below: []*exprtree.Expr{divisor}}).expr(), th.Density.Right)
		if th.Divided = e.prove(ctx, e.transforming(), divided, e.Transform); th.Divided == nil {
			return false
		}
	}
	for range integrals {
		step, ok := e.step(ctx, integrand)
		if !ok {
			return false
		}
		th.Integrals, integrand = append(th.Integrals, step), step.Integral.Right
	}
	if th.Total = e.prove(ctx, e.Assumptions(), th.Times(integrand), e.General); th.Total == nil {
		return false
	}
	e.Theorem = th
	return true
}

// step integrates a function of the time from 0.
func (e *Evidence) step(ctx context.Context, integrand *exprtree.Expr) (Step, bool) {
	t, zero, u := e.Frame.Time, exprtree.Int(0), exprtree.Fresh("u", integrand)
	integral := e.evaluate(ctx, with(e.timeless(), atLeast(t, zero)), exprtree.Named(exprtree.Integral, u, put(integrand, t, exprtree.Sym(u)), zero, exprtree.Sym(t)))
	if !holdsThroughout(integral, t, e.Frame.Parameter) {
		return Step{}, false
	}
	return e.differentiate(ctx, *integral, integrand)
}

// differentiate checks the value of an integral from 0 by its derivative and its start.
func (e *Evidence) differentiate(ctx context.Context, integral Identity, integrand *exprtree.Expr) (Step, bool) {
	t, zero := e.Frame.Time, exprtree.Int(0)
	derivative := e.prove(ctx, with(e.timeless(), positive(t)), exprtree.Named(exprtree.Diff, t, integral.Right, exprtree.Int(1), exprtree.Sym(t)), integrand)
	start := e.prove(ctx, e.timeless(), put(integral.Right, t, zero), zero)
	if !holdsThroughout(derivative, t, e.Frame.Parameter) || !holdsThroughout(start, e.Frame.Parameter) {
		return Step{}, false
	}
	return Step{integral, *derivative, *start}, true
}

// transformTerms takes the general formula back term by term, and reports whether that proves the theorem.
func (e *Evidence) transformTerms(ctx context.Context) bool {
	written := termsOf(e.General)
	if len(written) > maxTerms {
		return false
	}
	var terms []Term
	var transforms []*exprtree.Expr
	for _, term := range written {
		id := e.evaluate(ctx, e.transforming(), e.laplace(term))
		if !holdsThroughout(id, e.Frame.Parameter) {
			return false
		}
		terms, transforms = append(terms, Term{*id, e.transformSummands(ctx, term, id.Right)}), append(transforms, termsOf(id.Right)...)
	}
	if added := e.prove(ctx, e.transforming(), exprtree.Join(exprtree.Add, transforms...), e.Transform); added != nil {
		e.Theorem.Terms, e.Theorem.Added = terms, added
	}
	return e.Theorem.Added != nil
}

// transformSummands writes the transform of a finite sum as the sum of the transforms, or returns nil.
func (e *Evidence) transformSummands(ctx context.Context, term, transform *exprtree.Expr) *Identity {
	sum, rest, ok := productOf(term).takeOut(isFiniteSum)
	if !ok || rest.expr().Uses(sum.Name()) {
		return nil
	}
	k := exprtree.Sym(sum.Name())
	inRange := with(counting(e.transforming(), k.Name()), atLeast(k.Name(), sum.Arg(1)), exprtree.New(exprtree.LessEq, k, sum.Arg(2)))
	each := e.evaluate(ctx, inRange, e.laplace(rest.times(productOf(sum.Arg(0))).expr()))
	if !holdsThroughout(each, e.Frame.Parameter, k.Name()) {
		return nil
	}
	if each.Right.Op() == exprtree.Neg {
		return e.prove(ctx, e.transforming(), negated(sum.With(each.Right.Arg(0), sum.Arg(1), sum.Arg(2))), transform)
	}
	return e.prove(ctx, e.transforming(), sum.With(each.Right, sum.Arg(1), sum.Arg(2)), transform)
}

// Source returns the function as the problem gives it, not worked out.
func (e *Evidence) Source() *exprtree.Expr {
	if e.FromDefinition {
		return e.Definition
	}
	return e.Inverse()
}

// truth returns the general formula, or else the source.
func (e *Evidence) truth() *exprtree.Expr { return cmp.Or(e.General, e.Source()) }
