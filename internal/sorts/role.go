package sorts

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// A Role is a set of places in which a symbol stands, and which hint at an integer.
type Role uint16

// The roles.
const (
	InBound      Role = 1 << iota // of a sum or a product, or as the order of a derivative
	InFactorial                   // or in the lower index of a binomial coefficient
	InExponent                    // of a base other than e
	InGammaOrder                  // of an incomplete gamma function
	InSubscript                   // of a sequence
	InFloor                       // or a ceiling, if it is named as integers are or stands in a quotient
	InRemainder                   // by a modulus that may be a whole number above 1
	InCongruence                  // or as an index of Kronecker's δ
	InUpperIndex                  // of a binomial coefficient
	InDegree                      // or the index or order of a special function, if it is named as integers are
)

const (
	// Defaulting are the roles that make a free symbol an integer, unless something is assumed of it.
	Defaulting = InBound | InFactorial | InExponent | InGammaOrder | InFloor | InRemainder | InDegree
	// counting are those in which a fraction has no elementary meaning.
	counting = InBound | InFactorial | InSubscript | InRemainder | InCongruence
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
	switch f, isFunction := function.Of(e); {
	case isFunction && f.Counts(arg):
		return InDegree
	case function.Is(e, function.Residue, function.Kronecker):
		return InCongruence
	case function.Is(e, function.Mod) && len(e.Args()) == 2 && !e.Arg(1).Is(1) && !e.Has(exprtree.Pi, exprtree.Div):
		return InRemainder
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
			if IsIntegerName(e.Name()) {
				roles[e.Name()] |= role
			} else if role != InDegree {
				roles[e.Name()] |= role &^ InDegree
			}
		}
		if function.Is(e, function.Floor, function.Ceiling) && len(e.Args()) == 1 {
			for _, name := range exprtree.Free(e) {
				if !slices.Contains(bound, name) && isDividend(name, e.Arg(0)) {
					roles[name] |= role | InFloor
				}
			}
			role = 0 // a floor is whole, whatever it holds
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

// isDividend reports whether a symbol under a floor is meant as an integer: n is in ⌊√n⌋ and a in ⌊a/b⌋, but x is in neither.
func isDividend(name string, under *exprtree.Expr) bool {
	isEarlyLetter := len(name) == 1 && name[0]|0x20 < 'r'
	return IsIntegerName(name) || isEarlyLetter && under.Op() == exprtree.Div
}
