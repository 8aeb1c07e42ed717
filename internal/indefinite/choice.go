package indefinite

import (
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// The prover's antiderivative is right on each region of its variable, and the pieces need not join.
// This file makes one choice of constants, by which each indefinite integral is a true antiderivative.

// errNoChoice reports an integral for which there is no such choice here.
var errNoChoice = fmt.Errorf("%w: no antiderivative was found whose pieces join; give the integral its limits", series.ErrUnable)

// maxSteps bounds the jumps that are taken out of one antiderivative.
const maxSteps = 4

// withLimits writes [∫ f dx] from a to b as the definite integral that it is.
func withLimits(e node) node {
	if !hasIntegral(e) {
		return e
	}
	if e = e.Map(withLimits); e.Op() != exprtree.Bar || e.Arg(0).Op() != exprtree.Antiderivative {
		return e
	}
	integral := e.Arg(0)
	if x, ok := variableOf(integral); !ok || x != e.Name() || integral.Arg(1).Op() != exprtree.Symbol {
		return e
	}
	return exprtree.Named(exprtree.Integral, integral.Name(), integral.Arg(0), e.Arg(1), e.Arg(2))
}

// from returns the definite integral from a base point to the point of an indefinite one.
func from(base int, integral node) node {
	return exprtree.Named(exprtree.Integral, integral.Name(), integral.Arg(0), exprtree.Int(base), integral.Arg(1))
}

// isAlsoElsewhere reports whether e takes an indefinite integral at another point too.
func isAlsoElsewhere(integral, e node) bool {
	for other := range e.All() {
		isSameFunction := other.Op() == exprtree.Antiderivative && other.Name() == integral.Name() && other.Arg(0).Same(integral.Arg(0))
		if isSameFunction && !other.Arg(1).Same(integral.Arg(1)) {
			return true
		}
	}
	return false
}

// chosen returns e with one choice of an antiderivative for each indefinite integral. The errors are those of series.Domain.Simplify.
func (c *comparer) chosen(e node, d sorts.Domain) (node, error) {
	var err error
	var put func(part node, moving []string) node // moving are the variables that a binder takes over a range
	put = func(part node, moving []string) node {
		if err != nil || !hasIntegral(part) {
			return part
		}
		isIntegral, isLocal := part.Op() == exprtree.Antiderivative, false
		if isIntegral {
			x, ok := variableOf(part)
			isLocal = ok && !slices.Contains(moving, x) && !isAlsoElsewhere(part, e)
		}
		args := slices.Clone(part.Args())
		for i, arg := range args {
			if i == 0 && part.Op().Binds() && !isLocal {
				args[i] = put(arg, append(slices.Clip(moving), part.Name()))
			} else {
				args[i] = put(arg, moving)
			}
		}
		switch part = part.With(args...); {
		case err != nil || !isIntegral:
		case isLocal:
			part, err = c.atOnePoint(part, d)
		default:
			part, err = c.atSeveralPoints(part, d)
		}
		return part
	}
	found := put(e, nil)
	return found, err
}

// atFreshPoint returns an integral at a symbol of which the domain says nothing.
func atFreshPoint(integral node, d sorts.Domain) node {
	taken := append(d.Relations(), integral, exprtree.Sym(integral.Name()))
	for _, name := range d.Integers {
		taken = append(taken, exprtree.Sym(name))
	}
	return integral.With(integral.Arg(0), exprtree.Sym(exprtree.Fresh("t", taken...)))
}

// atSeveralPoints returns an integral from one base point. Its values are to be compared, and so must all lie on one interval.
func (c *comparer) atSeveralPoints(integral node, d sorts.Domain) (node, error) {
	general := atFreshPoint(integral, d)
	if converges, err := c.convergesFromZero(general, d); converges || err != nil {
		return from(0, integral), err
	}
	for _, base := range []int{1, 2} {
		if found, err := c.definedness(from(base, general), d); found.isEqual() || err != nil {
			return from(base, integral), err
		}
	}
	return integral, errNoChoice
}

// convergesFromZero reports whether the integral from 0 has a value wherever its integrand has one.
func (c *comparer) convergesFromZero(integral node, d sorts.Domain) (bool, error) {
	found, err := c.definedness(from(0, integral), d)
	if err != nil || !found.isEqual() {
		return false, err
	}
	unexplained, err := c.without(found.Added, integrand(integral), d)
	return len(unexplained) == 0, err
}

// atOnePoint returns the prover's antiderivative if its pieces join, or else the integral from 0, or else the former less its jumps.
func (c *comparer) atOnePoint(integral node, d sorts.Domain) (node, error) {
	general := integral
	if integral.Arg(1).Op() != exprtree.Symbol {
		general = atFreshPoint(integral, d)
	}
	x := general.Arg(1).Name()
	d, _ = continuum(d, x)
	candidate := general
	for step := range maxSteps + 1 {
		gap, err := c.discontinuityOfOwn(candidate, integrand(general), x, d)
		if err != nil || gap == nil {
			return candidate.Subst(map[string]node{x: integral.Arg(1)}), err
		}
		if step == 0 {
			if converges, err := c.convergesFromZero(general, d); converges || err != nil {
				return from(0, integral), err
			}
		}
		if gap.cause != nil {
			return integral, gap.cause
		}
		if gap.at == nil || len(exprtree.Free(general)) > 1 { // the jump is not known, or only for one value of a parameter
			break
		}
		before := exprtree.New(exprtree.Less, exprtree.Sym(x), gap.at)
		candidate = exprtree.New(exprtree.Add, candidate, exprtree.New(exprtree.Cases, before, exprtree.Minus(gap.right, gap.left), exprtree.Int(0)))
	}
	return integral, errNoChoice
}

// discontinuityOfOwn is discontinuity for an antiderivative that the prover works out.
func (c *comparer) discontinuityOfOwn(integral, f node, x string, d sorts.Domain) (*jump, error) {
	own, err := c.prover(d).Simplify(c.ctx, integral)
	switch {
	case errors.Is(err, series.ErrUnable), errors.Is(err, series.ErrUndefined), errors.Is(err, limits.ErrBudget):
		return &jump{cause: err}, nil
	case err != nil:
		return nil, err
	}
	formula, err := c.withoutCasesOfLogarithms(own.Formula, d)
	if err != nil {
		return nil, err
	}
	return c.discontinuity(formula, f, x, d)
}

// withoutCasesOfLogarithms returns e as one piece, if its cases only tell log(u) from log(−u). They then meet at poles alone.
func (c *comparer) withoutCasesOfLogarithms(e node, d sorts.Domain) (node, error) {
	if e.Op() != exprtree.Cases || !e.Has(exprtree.Log) {
		return e, nil
	}
	piece := withAbsoluteLogarithms(e.Arg(1))
	same, err := c.ask(Equation{e, piece, d})
	if err != nil || same.Outcome != series.Equal {
		return e, err
	}
	if unexplained, err := c.without(same.Added, e, d); err != nil || len(unexplained) > 0 {
		return e, err
	}
	return piece, nil
}

// withAbsoluteLogarithms puts log|u| for each log(u).
func withAbsoluteLogarithms(e node) node {
	if e = e.Map(withAbsoluteLogarithms); e.Op() == exprtree.Log {
		return e.With(exprtree.New(exprtree.Abs, e.Arg(0)))
	}
	return e
}
