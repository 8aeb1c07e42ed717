package function

import (
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

var piecewise = []*Function{
	{
		Name: "abs", Op: exprtree.Abs, Arity: 1,
		Derivative: func(x node) node { return div(x, of(exprtree.Abs, x)) },
		Enclose:    enclosure((*arith.Context).Abs),
		Float:      unary(math.Abs),
	},
	{
		Name: "min", Op: exprtree.Min, Arity: 2,
		Enclose: func(c *arith.Context, args ...arith.Value) arith.Value {
			return greater(c, args[0].Neg(), args[1].Neg()).Neg()
		},
		Float: func(args ...float64) float64 { return min(args[0], args[1]) },
	},
	{
		Name: "max", Op: exprtree.Max, Arity: 2,
		Enclose: func(c *arith.Context, args ...arith.Value) arith.Value { return greater(c, args[0], args[1]) },
		Float:   func(args ...float64) float64 { return max(args[0], args[1]) },
	},
	{
		Name: "heaviside", Op: exprtree.Heaviside, Arity: 1, Spellings: []string{"heavisidetheta", "unitstep", "unit_step", "hstep"},
		Enclose: enclosure(step),
		Float:   unary(func(x float64) float64 { return (1 + x/math.Abs(x)) / 2 }),
	},
	{
		Name: "delta", Op: exprtree.Delta, Arity: 1, Spellings: []string{"diracdelta"},
		Enclose: enclosure(impulse),
	},
	{
		Name: "sign", Op: exprtree.Call, Arity: 1, Spellings: []string{"sgn", "signum"}, Typeset: "sgn", Odd: true, Jumps: true,
		Definition: unary(func(x node) node { return cases(less(x, num(0)), num(-1), less(num(0), x), num(1), num(0)) }),
		Derivative: func(node) node { return num(0) },
		AtInfinity: func() node { return num(1) },
		Enclose: enclosure(func(c *arith.Context, x arith.Value) arith.Value {
			if !x.IsReal() {
				return c.Quo(x, c.Abs(x))
			}
			if sign, ok := c.Branch(x); ok {
				return arith.Int(sign)
			}
			return c.Hull(arith.Int(-1), arith.Int(1))
		}),
		Float: unary(func(x float64) float64 {
			if x == 0 {
				return 0
			}
			return x / math.Abs(x)
		}),
	},
}

func greater(c *arith.Context, a, b arith.Value) arith.Value {
	switch sign, ok := c.Branch(c.Sub(a.Real(), b.Real())); {
	case !ok:
		return c.Hull(a, b)
	case sign < 0:
		return b
	}
	return a
}

func step(c *arith.Context, x arith.Value) arith.Value {
	sign, ok := c.Branch(x)
	switch {
	case !ok && c.AlmostEverywhere:
		return c.Hull(arith.Int(0), arith.Int(1))
	case !ok:
		arith.Fail(arith.ErrWide)
	case sign == 0:
		arith.Fail(arith.Undefined("a step has no value at its jump"))
	}
	return arith.Int(max(sign, 0))
}

// impulse is 0 wherever it has a value. What it adds to an integral is for the evaluator to find.
func impulse(c *arith.Context, x arith.Value) arith.Value {
	if sign, ok := c.Branch(x); !ok {
		arith.Fail(arith.ErrWide)
	} else if sign == 0 {
		arith.Fail(arith.Undefined("an impulse has no value where it strikes"))
	}
	return arith.Value{}
}
