package indefinite

import (
	"errors"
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

// hasLimit reports whether e is built with a limit in x, as a Fourier series is.
func hasLimit(e node, x string) bool {
	return anyPart(e, x, func(part node) bool {
		return part.Op() == exprtree.Limit || part.Op().Binds() && part.Has(exprtree.Infinity)
	})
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
	if err != nil || found.Outcome != series.Unequal {
		return found, err
	}
	return c.offJump(found, derived, x)
}

// offJump moves a witness to the right if it lies on a jump, where the values of the sides are not their limits.
func (c *comparer) offJump(found Comparison, derived Equation, x string) (Comparison, error) {
	values := map[string]node{}
	for _, d := range found.Witness {
		values[d.Name] = d.Value
	}
	if values[x] == nil {
		return found, nil
	}
	at := derived.mapped(func(side node) node { return side.Subst(values) })
	for _, side := range [][2]node{{at.Left, found.Left}, {at.Right, found.Right}} {
		if same, err := c.ask(Equation{Left: side[0], Right: side[1]}); err != nil {
			return found, err
		} else if same.Outcome == series.Equal {
			continue
		}
		end := exprtree.New(exprtree.Add, values[x], exprtree.New(exprtree.Div, exprtree.Int(1), exprtree.Int(2)))
		moved, err := c.ask(derived.where(values[x], exprtree.Less, exprtree.Sym(x)).where(exprtree.Sym(x), exprtree.Less, end))
		if errors.Is(err, series.ErrContradiction) || err == nil && moved.Outcome != series.Unequal {
			return found, nil
		}
		found.Witness, found.Left, found.Right, found.Confirmed = moved.Witness, moved.Left, moved.Right, moved.Confirmed
		return found, err
	}
	return found, nil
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

// A jump is a point at which an antiderivative is not known to be continuous. Its fields are nil as far as they are unknown.
type jump struct {
	at, left, right node
	cause           error // why the prover has no antiderivative to examine
}

func jumpAt(found Comparison, x string) *jump {
	j := &jump{left: found.Left, right: found.Right}
	for _, d := range found.Witness {
		if d.Name == x {
			j.at = d.Value
		}
	}
	return j
}

func (j *jump) reason(x string) string {
	if j.left == nil {
		return "the derivatives agree, but the antiderivative has pieces that could not be shown to join"
	}
	place := ""
	if j.at != nil {
		place = fmt.Sprintf(" at %s = %v", x, j.at)
	}
	return fmt.Sprintf("the derivatives agree, but the antiderivative jumps%s, from %v to %v, so it holds only with a constant for each piece", place, j.left, j.right)
}

// discontinuity returns a jump of a stated antiderivative of f, or nil if it is continuous in x.
func (c *comparer) discontinuity(stated, f node, x string, d sorts.Domain) (*jump, error) {
	stated = withoutIntegrals(stated)
	hasCases, hasBranches := jumps(stated, x), len(branches(expanded(stated), x)) > 0
	if !hasCases && !hasBranches && !hasLimit(stated, x) {
		return nil, nil
	}
	left, right := beside(stated, x, -1), beside(stated, x, 1)
	sides, err := c.ask(Equation{left, right, d})
	switch {
	case err != nil:
		return nil, err
	case sides.Outcome == series.Unequal:
		return jumpAt(sides, x), nil
	case !hasCases && (sides.Outcome == series.Equal || !hasBranches):
		return nil, nil
	case !hasCases:
		return c.jumpOverGap(stated, x, d)
	case sides.Outcome != series.Equal:
		return &jump{}, nil
	}
	mean := exprtree.New(exprtree.Div, exprtree.New(exprtree.Add, left, right), exprtree.Int(2))
	value, err := c.ask(Equation{mean, stated, d})
	switch {
	case err != nil:
		return nil, err
	case value.Outcome == series.Unequal:
		return jumpAt(value, x), nil
	case value.Outcome != series.Equal:
		return &jump{}, nil
	}
	// The prover leaves out a point at which a limit is infinite. That is only allowed where the antiderivative or the integrand has no value.
	excluded := value.Added
	for _, e := range []node{stated, exprtree.New(exprtree.Add, stated, withoutIntegrals(f))} {
		if excluded, err = c.without(excluded, e, d); err != nil {
			return nil, err
		}
	}
	if len(excluded) > 0 {
		return &jump{}, nil
	}
	return nil, nil
}

// jumpOverGap is discontinuity for a formula without cases whose limits are not known. It can only jump at a corner at which it has no value.
func (c *comparer) jumpOverGap(stated node, x string, d sorts.Domain) (*jump, error) {
	if joins, err := c.joinsAtCorners(stated, x, d); joins || err != nil {
		return nil, err
	}
	if defined, err := c.definedness(stated, d); err != nil || defined.isEqual() && len(defined.Added) == 0 {
		return nil, err
	}
	return &jump{}, nil
}
