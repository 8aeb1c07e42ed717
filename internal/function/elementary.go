package function

import (
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

var elementary = []*Function{
	{
		Name: "exp", Op: exprtree.Exp, Arity: 1,
		Derivative: func(x node) node { return of(exprtree.Exp, x) },
		Enclose:    enclosure((*arith.Context).Exp),
		Float:      unary(math.Exp),
	},
	{
		Name: "log", Op: exprtree.Log, Arity: 1, Spellings: []string{"ln", "lg"}, Typeset: "ln",
		Derivative: reciprocal,
		Enclose:    enclosure((*arith.Context).Log),
		Float:      unary(math.Log),
	},
	{
		Name: "sqrt", Op: exprtree.Sqrt, Arity: 1,
		Derivative: func(x node) node { return reciprocal(mul(num(2), sqrt(x))) },
		Enclose:    enclosure((*arith.Context).Sqrt),
		Float:      unary(math.Sqrt),
	},
}
