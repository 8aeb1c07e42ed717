package sorts

import (
	"slices"

	"example.org/verify/exprtree"
)

// A Role is a set of places in which a symbol stands, and which hint at an integer.
type Role uint8

// The roles.
const (
	InBound      Role = 1 << iota // of a sum or a product, or as the order of a derivative
	InFactorial                   // or in the lower index of a binomial coefficient
	InExponent                    // of a base other than e
	InGammaOrder                  // of an incomplete gamma function
	InSubscript                   // of a sequence
	InUpperIndex                  // of a binomial coefficient
)

const (
	// Defaulting are the roles that make a free symbol an integer, unless something is assumed of it.
	Defaulting = InBound | InFactorial | InExponent | InGammaOrder
	// counting are those in which a fraction has no elementary meaning.
	counting = InBound | InFactorial | InSubscript
)

// Has reports whether r includes one of the given roles.
func (r Role) Has(roles Role) bool { return r&roles != 0 }

// argumentRoles gives the roles of the first arguments of a node.
func argumentRoles(op exprtree.Op) [3]Role {
	switch op {
	case exprtree.Sum, exprtree.Product:
		return [3]Role{1: InBound, 2: InBound}
	case exprtree.Diff:
		return [3]Role{1: InBound}
	case exprtree.Factorial:
		return [3]Role{InFactorial}
	case exprtree.Binomial:
		return [3]Role{InUpperIndex, InFactorial}
	case exprtree.Pow:
		return [3]Role{1: InExponent}
	case exprtree.GammaLower, exprtree.GammaUpper:
		return [3]Role{InGammaOrder}
	}
	return [3]Role{}
}

// RoleOf returns the role of a node's argument.
func RoleOf(e *exprtree.Expr, arg int) Role {
	if e.Op() == exprtree.Index {
		return InSubscript
	}
	if roles := argumentRoles(e.Op()); arg < len(roles) {
		return roles[arg]
	}
	return 0
}

// Roles returns those of the free symbols of the formulas. A symbol has the roles of all the arguments that it stands in.
func Roles(formulas ...*exprtree.Expr) map[string]Role {
	roles := map[string]Role{}
	var visit func(e *exprtree.Expr, role Role, bound []string)
	visit = func(e *exprtree.Expr, role Role, bound []string) {
		if role != 0 && e.Op() == exprtree.Symbol && !slices.Contains(bound, e.Name()) {
			roles[e.Name()] |= role
		}
		for i, arg := range e.Args() {
			if i == 0 && e.Op().Binds() {
				visit(arg, role, append(slices.Clip(bound), e.Name()))
			} else {
				visit(arg, role|RoleOf(e, i), bound)
			}
		}
	}
	for _, e := range formulas {
		visit(e, 0, nil)
	}
	return roles
}
