package sorts

import "example.org/verify/exprtree"

// IsIntegerValued reports whether a formula is a polynomial in the domain's integers, with integer coefficients.
func IsIntegerValued(e *exprtree.Expr, d Domain) bool {
	if q, ok := e.Rat(); ok {
		return q.IsInt()
	}
	switch e.Op() {
	case exprtree.Symbol:
		return d.SortOf(e.Name()) == Integer
	case exprtree.Add, exprtree.Mul, exprtree.Neg:
		for _, arg := range e.Args() {
			if !IsIntegerValued(arg, d) {
				return false
			}
		}
		return true
	}
	return false
}
