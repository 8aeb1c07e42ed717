package function

import (
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// The names of the functions that other packages build or look for.
const (
	Floor     = "floor"
	Ceiling   = "ceiling"
	Frac      = "frac"
	Mod       = "mod"
	Residue   = "residue_mod"
	Kronecker = "kronecker_delta"
)

// rounding holds the functions that jump at the integers, or compare them. A remainder has the sign of its modulus.
var rounding = []*Function{
	{
		Name: Floor, Op: exprtree.Call, Arity: 1, Spellings: []string{"entier"}, Jumps: true,
		Enclose: enclosure(floor),
		Float:   unary(math.Floor),
	},
	{
		Name: Ceiling, Op: exprtree.Call, Arity: 1, Spellings: []string{"ceil"}, Jumps: true,
		Definition: unary(func(x node) node { return neg(call(Floor, neg(x))) }),
		Enclose:    enclosure(func(c *arith.Context, x arith.Value) arith.Value { return floor(c, x.Neg()).Neg() }),
		Float:      unary(math.Ceil),
	},
	{
		Name: Frac, Op: exprtree.Call, Arity: 1, Jumps: true,
		Definition: unary(func(x node) node { return sub(x, call(Floor, x)) }),
		Enclose:    enclosure(func(c *arith.Context, x arith.Value) arith.Value { return c.Sub(x, floor(c, x)) }),
		Float:      unary(func(x float64) float64 { return x - math.Floor(x) }),
	},
	remainder(Mod),
	remainder(Residue), // a side of a congruence, whose symbols are integers
	{
		Name: Kronecker, Op: exprtree.Call, Arity: 2, Spellings: []string{"kroneckerdelta", "kron_delta"}, Jumps: true,
		Definition: func(args ...node) node { return cases(equal(args[0], args[1]), num(1), num(0)) },
		Enclose: func(c *arith.Context, args ...arith.Value) arith.Value {
			switch sign, ok := c.Branch(c.Sub(args[0], args[1])); {
			case !ok:
				return c.Hull(arith.Int(0), arith.Int(1))
			case sign == 0:
				return arith.Int(1)
			}
			return arith.Int(0)
		},
		Float: func(args ...float64) float64 {
			if args[0] == args[1] {
				return 1
			}
			return 0
		},
	},
}

func remainder(name string) *Function {
	return &Function{
		Name: name, Op: exprtree.Call, Arity: 2, Jumps: true,
		Definition: func(args ...node) node { return sub(args[0], mul(args[1], call(Floor, div(args[0], args[1])))) },
		Enclose: func(c *arith.Context, args ...arith.Value) arith.Value {
			return c.Sub(args[0], c.Mul(args[1], floor(c, c.Quo(args[0], args[1]))))
		},
		Float: func(args ...float64) float64 { return args[0] - args[1]*math.Floor(args[0]/args[1]) },
	}
}

// floor encloses ⌊x⌋ by the floors of the ends of x. A series through an integer lies in no one piece, and fails.
func floor(c *arith.Context, x arith.Value) arith.Value {
	const mostBits = 1 << 12
	if c.Upper(x.Real().Constant()).Log2() > mostBits {
		arith.Fail(arith.ErrRange)
	}
	lo, hi := c.Ends(x)
	least, most := arith.Rat(lo.Floor()), arith.Rat(hi.Floor())
	if c.Branch(c.Sub(x, most)); lo.Floor().Cmp(hi.Floor()) != 0 {
		return c.Hull(least, most)
	}
	c.Branches += math.Float64bits(least.Float64()) >> 32 // each step is a piece of its own
	return least
}

// Is reports whether e applies the function of the table that has one of the given names.
func Is(e node, names ...string) bool {
	for _, name := range names {
		if e.Op() == exprtree.Call && e.Name() == name {
			return true
		}
	}
	return false
}

// Rounds reports whether e is a floor, a ceiling, a fractional part or a remainder.
func Rounds(e node) bool { return Is(e, Floor, Ceiling, Frac, Mod, Residue) }
