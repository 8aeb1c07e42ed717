package sorts

import (
	"slices"

	"example.org/verify/exprtree"
)

// OfLimit returns the sort of the variable of a limit.
//
// It is real, unless it tends to ±∞ and is declared an integer, or stands in a bound, under a factorial, in a
// subscript, or in the exponent of a base that may be negative. If it is declared real, only a bound overrules that.
func (d Domain) OfLimit(limit *exprtree.Expr) Sort {
	name, body := limit.Name(), limit.Arg(0)
	direction := directionOf(limit.Arg(1))
	if direction == 0 {
		return Real
	}
	role := Roles(body)[name]
	switch {
	case d.ListsInteger(name), role.Has(InBound):
		return Integer
	case d.declaresReal(name):
		return Real
	case role.Has(counting), role.Has(InExponent) && signs{d, name, direction}.raisesNegativeBase(body, name):
		return Integer
	}
	return Real
}

// directionOf returns 1 for +∞, −1 for −∞, and 0 for a finite point.
func directionOf(point *exprtree.Expr) float64 {
	switch point.Op() {
	case exprtree.Infinity:
		return 1
	case exprtree.Neg:
		return -directionOf(point.Arg(0))
	}
	return 0
}

// OfLimits declares each variable of a limit in the formulas that is an integer, and that the domain does not list.
func (d Domain) OfLimits(formulas ...*exprtree.Expr) (declarations []Hypothesis) {
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if e.Op() == exprtree.Limit && !d.ListsInteger(e.Name()) && d.OfLimit(e) == Integer {
			declarations = Include(declarations, Declaration{e.Name(), Integer})
		}
	}
	return declarations
}

// RaisesNegativeBase reports whether a symbol stands, in one of the formulas, in the exponent of a base that may be negative.
func (d Domain) RaisesNegativeBase(name string, formulas ...*exprtree.Expr) bool {
	s := signs{Domain: d}
	return slices.ContainsFunc(formulas, func(e *exprtree.Expr) bool { return s.raisesNegativeBase(e, name) })
}

func (s signs) raisesNegativeBase(e *exprtree.Expr, name string) bool {
	if e.Op() == exprtree.Pow && e.Arg(1).Uses(name) && s.mayBeNegative(e.Arg(0)) {
		return true
	}
	args := e.Args()
	if e.Op().Binds() {
		if args = args[1:]; e.Name() != name && s.under(e).raisesNegativeBase(e.Arg(0), name) {
			return true
		}
	}
	return slices.ContainsFunc(args, func(arg *exprtree.Expr) bool { return s.raisesNegativeBase(arg, name) })
}
