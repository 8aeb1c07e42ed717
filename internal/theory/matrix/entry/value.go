// Package entry evaluates terms entry by entry, from the definitions of the operations: a product is rows times
// columns, and a derivative is that of each entry. It shares no rule with the normal form.
//
// With small rational matrices for the names, it finds witnesses and gives the second opinion on proofs.
// With symbols for the entries, it turns a claim about matrices of known sizes into claims about scalars.
package entry

import (
	"errors"
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// ErrUndefined reports a term that has no value at a point, such as the inverse of a singular matrix.
var ErrUndefined = errors.New("no value")

// errNoRule reports a term whose entries cannot be written out.
var errNoRule = errors.New("the entries cannot be written out")

// A value is an entry: a rational, or else a formula.
type value struct {
	rat     poly.Rat
	formula node // nil for a rational
	nodes   int  // of the formula, with each shared part counted as often as it occurs
}

func rational(n int) value { return value{rat: poly.Int(n)} }

func formula(e node) value {
	if x, ok := e.Rat(); ok {
		return value{rat: x}
	}
	return value{formula: e, nodes: inspect.Size(e)}
}

func (v value) expr() node {
	if v.formula == nil {
		return exprtree.Num(v.rat)
	}
	return v.formula
}

func (v value) is(n int) bool { return v.formula == nil && v.rat.Is(n) }

func fail(cause error, why string) { limits.Abandon(fmt.Errorf("%w: %s", cause, why)) }

// An arithmetic computes with entries, and pays a meter.
type arithmetic struct {
	meter *limits.Meter
	// partial holds the formulas that may have no value. A factor 0 can drop one from the result, which must still exist.
	partial []node
}

func (a *arithmetic) spend(work int) {
	if err := a.meter.Spend(work); err != nil {
		limits.Abandon(err)
	}
}

// node returns the formula that has the operator and name of e, and the given arguments.
func (a *arithmetic) node(e node, args ...value) value {
	v, formulas := value{nodes: 1}, make([]node, len(args))
	for i, arg := range args {
		formulas[i], v.nodes = arg.expr(), v.nodes+arg.nodes+1
	}
	if a.spend(len(args) + 1); v.nodes > limits.Terms {
		limits.Abandon(limits.ErrBudget)
	}
	v.formula = e.With(formulas...)
	return v
}

// function is node for an operation that is not defined everywhere.
func (a *arithmetic) function(e node, args ...value) value {
	v := a.node(e, args...)
	a.partial = append(a.partial, v.formula)
	return v
}

func (a *arithmetic) payFor(x, y poly.Rat) {
	words := (x.Bits() + y.Bits()) / 64
	a.spend(1 + words*words)
}

func (a *arithmetic) add(x, y value) value {
	switch {
	case x.formula == nil && y.formula == nil:
		a.payFor(x.rat, y.rat)
		return value{rat: x.rat.Add(y.rat)}
	case x.is(0):
		return y
	case y.is(0):
		return x
	}
	return a.node(exprtree.New(exprtree.Add), x, y)
}

func (a *arithmetic) neg(x value) value {
	if x.formula == nil {
		return value{rat: x.rat.Neg()}
	}
	return a.node(exprtree.New(exprtree.Neg), x)
}

func (a *arithmetic) sub(x, y value) value { return a.add(x, a.neg(y)) }

func (a *arithmetic) mul(x, y value) value {
	switch {
	case x.formula == nil && y.formula == nil:
		a.payFor(x.rat, y.rat)
		return value{rat: x.rat.Mul(y.rat)}
	case x.is(0), y.is(1):
		return x
	case y.is(0), x.is(1):
		return y
	case x.is(-1):
		return a.neg(y)
	}
	return a.node(exprtree.New(exprtree.Mul), x, y)
}

func (a *arithmetic) div(x, y value) value {
	switch {
	case y.is(0):
		fail(ErrUndefined, "a denominator is 0")
	case y.formula == nil && x.formula == nil, y.is(1):
		return a.mul(x, value{rat: y.rat.Inv()})
	}
	return a.function(exprtree.New(exprtree.Div), x, y)
}

// maxWholePower bounds an exponent that is worked out.
const maxWholePower = 1 << 12

func (a *arithmetic) pow(x, y value) value {
	n, isWhole := y.rat.Int()
	switch {
	case y.formula != nil || x.formula != nil || !isWhole || max(n, -n) > maxWholePower:
		return a.function(exprtree.New(exprtree.Pow), x, y)
	case n < 0:
		return a.div(rational(1), a.pow(x, rational(-n)))
	}
	a.spend(1 + n*x.rat.Bits())
	return value{rat: x.rat.Pow(n)}
}
