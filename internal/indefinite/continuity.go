package indefinite

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// Equal derivatives make two functions differ by a constant only where neither jumps. Most formulas are
// continuous wherever they have a value, and the result then holds on each interval of such points, as
// ∫ dx/x = log|x| does. This file finds the formulas that may not be, and has the prover compare their one-sided limits.

// anyPart reports whether some part of e that depends on x passes a test.
func anyPart(e node, x string, test func(node) bool) bool {
	return e.Uses(x) && (test(e) || slices.ContainsFunc(e.Args(), func(arg node) bool { return anyPart(arg, x, test) }))
}

// jumps reports whether e has a part that may be discontinuous in x at a point where it has a value.
func jumps(e node, x string) bool {
	return anyPart(e, x, func(part node) bool {
		f, isFunction := function.Of(part)
		isPowerOfZero := part.Op() == exprtree.Pow && part.Arg(0).Is(0)
		return part.Op() == exprtree.Cases || isFunction && f.Jumps || isPowerOfZero
	})
}

// hasCorner reports whether e has a part whose derivative in x may jump. That of log|u| has a pole instead.
func hasCorner(e node, x string) bool {
	if !e.Uses(x) {
		return false
	}
	switch e.Op() {
	case exprtree.Abs, exprtree.Min, exprtree.Max:
		return true
	case exprtree.Sqrt, exprtree.Pow:
		if isRootOfPower(e) {
			return true
		}
	case exprtree.Log:
		if e.Arg(0).Op() == exprtree.Abs {
			e = e.Arg(0)
		}
	}
	return slices.ContainsFunc(e.Args(), func(arg node) bool { return hasCorner(arg, x) })
}

// isRootOfPower reports whether a root or a power is an absolute value in disguise, as √(x²) is.
func isRootOfPower(e node) bool {
	if e.Op() == exprtree.Pow {
		if exponent, isNumber := e.Arg(1).Rat(); !isNumber || exponent.IsInt() {
			return false
		}
	}
	return e.Arg(0).Op() == exprtree.Pow
}

// jumpsOverGap reports whether e may jump in x at a point where it has no value, as |x|/x and the derivative of |x| do.
func jumpsOverGap(e node, x string) bool {
	return hasCorner(e, x) && anyPart(e, x, func(part node) bool {
		switch part.Op() {
		case exprtree.Div:
			return part.Arg(1).Uses(x)
		case exprtree.Pow:
			return part.Arg(0).Uses(x) && part.Arg(1).Has(exprtree.Neg)
		}
		return part.Op() == exprtree.Diff
	})
}

// mayHideJump reports whether e is built with a limit in x, as a Fourier series is, or with a root, as √(x² + 2x + 1)/(x + 1) is.
func mayHideJump(e node, x string) bool {
	return anyPart(e, x, func(part node) bool {
		if part.Op() == exprtree.Div {
			return part.Arg(1).Uses(x) && anyPart(part, x, func(root node) bool { return root.Op() == exprtree.Sqrt })
		}
		return part.Op() == exprtree.Limit || part.Op().Binds() && part.Has(exprtree.Infinity)
	})
}

// hasPiecewiseIntegrand reports whether e contains an indefinite integral of a function with a jump or a corner.
func hasPiecewiseIntegrand(e node) bool {
	for part := range e.All() {
		if part.Op() == exprtree.Antiderivative && (jumps(part.Arg(0), part.Name()) || hasCorner(part.Arg(0), part.Name())) {
			return true
		}
	}
	return false
}

// beside returns the limit of e as its variable tends to x from a side.
func beside(e node, x string, side int) node {
	return exprtree.Named(exprtree.Limit, x, e, exprtree.Sym(x), exprtree.Int(side))
}

// besideJumps compares the derivatives of piecewise sides just right of each point. At a jump itself they may differ, and no integral notices.
func (c *comparer) besideJumps(derived Equation, x string) (Comparison, error) {
	if derived.difference().Has(exprtree.Delta) {
		return unknown("an impulse is integrated, and the result has cases; write it with heaviside"), nil
	}
	found, err := c.ask(derived.mapped(func(side node) node { return beside(side, x, 1) }))
	found.Compared = derived
	return found, err
}

// withoutIntegrals puts a symbol in place of each indefinite integral, which is continuous and may have any value.
func withoutIntegrals(e node) node {
	var met []node
	var put func(node) node
	put = func(part node) node {
		if part.Op() != exprtree.Antiderivative {
			return part.Map(put)
		}
		met = append(met, exprtree.Sym(exprtree.Fresh("I", append(met, e)...)))
		return met[len(met)-1]
	}
	return put(e)
}

// discontinuity says why a stated antiderivative of f is not known to be continuous in x, or returns "".
func (c *comparer) discontinuity(stated, f node, x string, d sorts.Domain) (string, error) {
	stated = withoutIntegrals(stated)
	mustProve := jumps(stated, x) || jumpsOverGap(stated, x)
	if !mustProve && !mayHideJump(stated, x) {
		return "", nil
	}
	left, right := beside(stated, x, -1), beside(stated, x, 1)
	sides, err := c.ask(Equation{left, right, d})
	switch {
	case err != nil:
		return "", err
	case sides.Outcome == series.Unequal:
		return jumpAt(sides, x), nil
	case !mustProve:
		return "", nil
	case sides.Outcome != series.Equal:
		return notShownContinuous, nil
	case !jumps(stated, x):
		return "", nil
	}
	mean := exprtree.New(exprtree.Div, exprtree.New(exprtree.Add, left, right), exprtree.Int(2))
	value, err := c.ask(Equation{mean, stated, d})
	switch {
	case err != nil:
		return "", err
	case value.Outcome == series.Unequal:
		return jumpAt(value, x), nil
	case value.Outcome != series.Equal:
		return notShownContinuous, nil
	}
	// The prover leaves out a point at which a limit is infinite. That is only allowed where the antiderivative or the integrand has no value.
	excluded := value.Added
	for _, e := range []node{stated, exprtree.New(exprtree.Add, stated, withoutIntegrals(f))} {
		if len(excluded) == 0 {
			break
		}
		defined, err := c.ask(Equation{e, e, d})
		if err != nil {
			return "", err
		}
		excluded = slices.DeleteFunc(excluded, func(condition string) bool { return slices.Contains(defined.Added, condition) })
	}
	if len(excluded) > 0 {
		return notShownContinuous, nil
	}
	return "", nil
}

const notShownContinuous = "the derivatives agree, but the antiderivative has pieces that could not be shown to join"

func jumpAt(found Comparison, x string) string {
	place := ""
	for _, d := range found.Witness {
		if d.Name == x {
			place = fmt.Sprintf(" at %s = %v", x, d.Value)
		}
	}
	return fmt.Sprintf("the derivatives agree, but the antiderivative jumps%s, from %v to %v, so it holds only with a constant for each piece", place, found.Left, found.Right)
}
