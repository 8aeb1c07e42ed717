package function

import (
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// The inverse functions have SymPy's branches.
var circular = []*Function{
	{
		Name: "sin", Op: exprtree.Sin, Arity: 1, Spellings: []string{"sen"}, Inverse: "asin", Odd: true,
		Derivative: func(x node) node { return of(exprtree.Cos, x) },
		Enclose:    enclosure(sine),
		Float:      unary(math.Sin),
	},
	{
		Name: "cos", Op: exprtree.Cos, Arity: 1, Inverse: "acos",
		Derivative: func(x node) node { return neg(of(exprtree.Sin, x)) },
		Enclose:    enclosure(cosine),
		Float:      unary(math.Cos),
	},
	{
		Name: "tan", Op: exprtree.Tan, Arity: 1, Spellings: []string{"tg"}, Inverse: "atan", Odd: true,
		Definition: unary(func(x node) node { return div(of(exprtree.Sin, x), of(exprtree.Cos, x)) }),
		Derivative: func(x node) node { return reciprocal(square(of(exprtree.Cos, x))) },
		Enclose:    enclosure(func(c *arith.Context, x arith.Value) arith.Value { return c.Quo(c.SinCos(x)) }),
		Float:      unary(math.Tan),
	},
	{
		Name: "cot", Op: exprtree.Call, Arity: 1, Inverse: "acot", Odd: true,
		Definition: unary(func(x node) node { return div(of(exprtree.Cos, x), of(exprtree.Sin, x)) }),
		Derivative: func(x node) node { return neg(reciprocal(square(of(exprtree.Sin, x)))) },
		Enclose: enclosure(func(c *arith.Context, x arith.Value) arith.Value {
			sin, cos := c.SinCos(x)
			return c.Quo(cos, sin)
		}),
		Float: unary(func(x float64) float64 { return 1 / math.Tan(x) }),
	},
	{
		Name: "sec", Op: exprtree.Call, Arity: 1, Inverse: "asec",
		Definition: unary(func(x node) node { return reciprocal(of(exprtree.Cos, x)) }),
		Derivative: func(x node) node { return mul(call("sec", x), of(exprtree.Tan, x)) },
		Enclose:    enclosure(func(c *arith.Context, x arith.Value) arith.Value { return c.PowInt(cosine(c, x), -1) }),
		Float:      unary(func(x float64) float64 { return 1 / math.Cos(x) }),
	},
	{
		Name: "csc", Op: exprtree.Call, Arity: 1, Inverse: "acsc", Odd: true,
		Definition: unary(func(x node) node { return reciprocal(of(exprtree.Sin, x)) }),
		Derivative: func(x node) node { return neg(mul(call("csc", x), call("cot", x))) },
		Enclose:    enclosure(func(c *arith.Context, x arith.Value) arith.Value { return c.PowInt(sine(c, x), -1) }),
		Float:      unary(func(x float64) float64 { return 1 / math.Sin(x) }),
	},
	{
		Name: "asin", Op: exprtree.Call, Arity: 1, Spellings: []string{"arcsin", "arcsen"}, Typeset: "arcsin", Odd: true,
		// The half-angle formula holds at ±1 too.
		Definition: unary(func(x node) node {
			return mul(num(2), of(exprtree.Atan, div(x, add(num(1), sqrt(sub(num(1), square(x)))))))
		}),
		Derivative: func(x node) node { return reciprocal(sqrt(sub(num(1), square(x)))) },
		Enclose:    orPrincipal(arcsine, (*arith.Context).Asin),
		Float:      unary(math.Asin),
	},
	{
		Name: "acos", Op: exprtree.Call, Arity: 1, Spellings: []string{"arccos"}, Typeset: "arccos",
		Definition: unary(func(x node) node { return sub(div(pi(), num(2)), call("asin", x)) }),
		Derivative: func(x node) node { return neg(reciprocal(sqrt(sub(num(1), square(x))))) },
		Enclose:    orPrincipal(arccosine, complexArccosine),
		Float:      unary(math.Acos),
	},
	{
		Name: "atan", Op: exprtree.Atan, Arity: 1, Spellings: []string{"arctan", "arctg"}, Typeset: "arctan", Odd: true, Increasing: true,
		Derivative: func(x node) node { return reciprocal(add(num(1), square(x))) },
		AtInfinity: func() node { return div(pi(), num(2)) },
		Values: func() []Value {
			root := sqrt(num(3))
			return []Value{
				{sub(num(2), root), div(pi(), num(12))}, {sub(sqrt(num(2)), num(1)), div(pi(), num(8))},
				{reciprocal(root), div(pi(), num(6))}, {num(1), div(pi(), num(4))}, {root, div(pi(), num(3))},
				{add(sqrt(num(2)), num(1)), div(mul(num(3), pi()), num(8))}, {add(num(2), root), div(mul(num(5), pi()), num(12))},
			}
		},
		Enclose: enclosure((*arith.Context).Atan),
		Float:   unary(math.Atan),
	},
	{
		Name: "acot", Op: exprtree.Call, Arity: 1, Spellings: []string{"arccot", "arccotg", "arcctg"}, Typeset: "arccot", Jumps: true,
		Definition:  unary(func(x node) node { return cases(equal(x, num(0)), div(pi(), num(2)), of(exprtree.Atan, reciprocal(x))) }),
		OtherBranch: func(x node) node { return sub(div(pi(), num(2)), of(exprtree.Atan, x)) },
		Derivative:  func(x node) node { return neg(reciprocal(add(num(1), square(x)))) },
		AtInfinity:  func() node { return num(0) },
		Enclose:     orPrincipal(arccotangent, ofReciprocal((*arith.Context).Atan)),
		Float: unary(func(x float64) float64 {
			if x == 0 { // −0 too
				return math.Pi / 2
			}
			return math.Atan(1 / x)
		}),
	},
	{
		Name: "asec", Op: exprtree.Call, Arity: 1, Spellings: []string{"arcsec"}, Typeset: "arcsec",
		Definition: unary(func(x node) node { return call("acos", reciprocal(x)) }),
		OtherBranch: func(x node) node {
			return cases(less(x, num(0)), sub(mul(num(2), pi()), call("asec", x)), call("asec", x))
		},
		Derivative: func(x node) node { return reciprocal(mul(of(exprtree.Abs, x), sqrt(sub(square(x), num(1))))) },
		AtInfinity: func() node { return div(pi(), num(2)) },
		Enclose:    orPrincipal(ofReciprocal(arccosine), ofReciprocal(complexArccosine)),
		Float:      unary(func(x float64) float64 { return math.Acos(1 / x) }),
	},
	{
		Name: "acsc", Op: exprtree.Call, Arity: 1, Spellings: []string{"arccsc", "arccosec"}, Typeset: "arccsc", Odd: true,
		Definition:  unary(func(x node) node { return call("asin", reciprocal(x)) }),
		OtherBranch: func(x node) node { return cases(less(x, num(0)), sub(pi(), call("acsc", x)), call("acsc", x)) },
		Derivative:  func(x node) node { return neg(reciprocal(mul(of(exprtree.Abs, x), sqrt(sub(square(x), num(1)))))) },
		AtInfinity:  func() node { return num(0) },
		Enclose:     orPrincipal(ofReciprocal(arcsine), ofReciprocal((*arith.Context).Asin)),
		Float:       unary(func(x float64) float64 { return math.Asin(1 / x) }),
	},
}

func sine(c *arith.Context, x arith.Value) arith.Value {
	sin, _ := c.SinCos(x)
	return sin
}

func cosine(c *arith.Context, x arith.Value) arith.Value {
	_, cos := c.SinCos(x)
	return cos
}

// arcsine is the angle whose tangent is x/√(1 − x²).
func arcsine(c *arith.Context, x arith.Value) arith.Value {
	cos := c.Sqrt(c.Mul(c.Sub(arith.Int(1), x.Real()), c.Add(arith.Int(1), x)))
	if cos.IsZero() {
		return c.Mul(x, c.Quo(c.Pi(), arith.Int(2)))
	}
	return c.Atan(c.Quo(x, cos))
}

// arccosine is twice the angle whose tangent is √((1 − x)/(1 + x)).
func arccosine(c *arith.Context, x arith.Value) arith.Value {
	if x.Real().Float64() < 0 {
		return c.Sub(c.Pi(), arccosine(c, x.Neg()))
	}
	return c.Mul(arith.Int(2), c.Atan(c.Sqrt(c.Quo(c.Sub(arith.Int(1), x), c.Add(arith.Int(1), x)))))
}

// arccotangent is what the arctangent lacks of a right angle, on the same side of 0.
func arccotangent(c *arith.Context, x arith.Value) arith.Value {
	right := c.Quo(c.Pi(), arith.Int(2))
	switch sign, ok := c.Branch(x); {
	case !ok:
		return c.Hull(right.Neg(), right)
	case math.Abs(x.Float64()) > 1: // the difference would cancel
		return c.Atan(c.PowInt(x, -1))
	case sign < 0:
		right = right.Neg()
	}
	return c.Sub(right, c.Atan(x))
}
