package indefinite

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// A branch is a part of a formula that may pass from one analytic function to another, where its argument is 0 or has a pole.
type branch struct {
	argument node
	isRoot   bool // it is a root, which may be an absolute value in disguise, as √(x²) is; otherwise it is like |u|
}

// expanded replaces each function that has a definition by that.
func expanded(e node) node {
	e = e.Map(expanded)
	if f, isFunction := function.Of(e); isFunction && f.Definition != nil {
		return expanded(f.Definition(e.Args()...))
	}
	return e
}

// branches returns those of an expanded formula in x. log|u| is none: it has a pole instead of a corner.
func branches(e node, x string) (found []branch) {
	if !e.Uses(x) {
		return nil
	}
	switch e.Op() {
	case exprtree.Abs:
		found = append(found, branch{argument: e.Arg(0)})
	case exprtree.Min, exprtree.Max:
		found = append(found, branch{argument: exprtree.Minus(e.Arg(0), e.Arg(1))})
	case exprtree.Sqrt:
		found = append(found, branch{e.Arg(0), true})
	case exprtree.Pow:
		found = rootsInExponent(e.Arg(1), x)
		exponent, isNumber := e.Arg(1).Rat()
		if isWhole := isNumber && exponent.IsInt(); !isWhole && e.Arg(0).Uses(x) {
			found = append(found, branch{e.Arg(0), true})
		}
	case exprtree.Exp, exprtree.Sinh, exprtree.Cosh:
		found = rootsInExponent(e.Arg(0), x)
	case exprtree.Log:
		if e.Arg(0).Op() == exprtree.Abs {
			e = e.Arg(0)
		}
	}
	for _, arg := range e.Args() {
		found = append(found, branches(arg, x)...)
	}
	return found
}

// rootsInExponent returns a branch for each logarithm in an exponent: exp(log(u)/2) is √u.
func rootsInExponent(exponent node, x string) (found []branch) {
	for part := range exponent.All() {
		if part.Op() == exprtree.Log && part.Uses(x) {
			found = append(found, branch{part.Arg(0), true})
		}
	}
	return found
}

// joinsAtCorners reports whether it can show that e does not jump where a branch passes from one analytic function of x to another.
func (c *comparer) joinsAtCorners(e node, x string, d sorts.Domain) (bool, error) {
	var shown []branch
	for _, b := range branches(expanded(e), x) {
		if slices.ContainsFunc(shown, func(other branch) bool { return other.isRoot == b.isRoot && other.argument.Same(b.argument) }) {
			continue
		}
		if joins, err := c.joinsAt(b, e, x, d); !joins || err != nil {
			return false, err
		}
		shown = append(shown, b)
	}
	return true, nil
}

// joinsAt compares the one-sided limits of e at the corners of a branch, if it has any. A corner of |u| needs u = 0.
// That of a root needs u to touch 0 from above, so that u′ = 0 and u″ ≥ 0 as well, and a linear u cannot.
func (c *comparer) joinsAt(b branch, e node, x string, d sorts.Domain) (bool, error) {
	u, zero := b.argument, exprtree.Int(0)
	if u.Op() == exprtree.Div && u.Arg(1).Uses(x) { // p/q changes sign as p·q does
		u = exprtree.New(exprtree.Mul, u.Args()...)
	}
	if mayHavePole(u, x) {
		return false, nil
	}
	corner := Equation{beside(e, x, -1), beside(e, x, 1), d}.where(u, exprtree.Equal, zero)
	if b.isRoot {
		slope := derivative(u, x)
		curvature := derivative(slope, x)
		if linear, err := c.ask(Equation{curvature, zero, d}); linear.Outcome == series.Equal || err != nil {
			return err == nil, err
		}
		corner = corner.where(slope, exprtree.Equal, zero).where(zero, exprtree.LessEq, curvature)
	}
	sides, err := c.ask(corner)
	if errors.Is(err, series.ErrContradiction) {
		return true, nil
	}
	return sides.Outcome == series.Equal || sides.hasNoValue(), err
}

// mayHavePole reports whether e has a part that is not plainly bounded on each bounded range of x.
func mayHavePole(e node, x string) bool {
	return anyPart(e, x, func(part node) bool {
		switch part.Op() {
		case exprtree.Symbol, exprtree.Add, exprtree.Neg, exprtree.Mul, exprtree.Sqrt, exprtree.Exp,
			exprtree.Sin, exprtree.Cos, exprtree.Sinh, exprtree.Cosh, exprtree.Atan:
			return false
		case exprtree.Div:
			return part.Arg(1).Uses(x)
		case exprtree.Pow:
			exponent, isNumber := part.Arg(1).Rat()
			return !isNumber || exponent.Sign() < 0
		}
		return true
	})
}
