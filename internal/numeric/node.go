package numeric

import (
	"math/big"
	"slices"
)

// A Kind is one of the few operations that all others are written in.
type Kind uint8

// The kinds, with their arguments.
const (
	Rational Kind = iota
	Pi
	Variable
	Undefined
	Sum       // terms
	Product   // factors
	Power     // base; the exponent is the integer N
	Factorial // of the integer N
	Exp       // x
	Log       // x
	Sin       // x
	Cos       // x
	Branch    // x, the value where x > 0, the value where x < 0
	Integral  // integrand, lower bound, upper bound; the variable is bound in the integrand
)

// A Node is a formula in one variable. It is immutable, and its small rational parts are worked out exactly.
type Node struct {
	Kind Kind
	Args []*Node
	Rat  *big.Rat // of a Rational
	N    int

	varies bool
	count  int // of the nodes, as a tree
}

const (
	maxNodes   = 5000    // each is evaluated at hundreds of points
	maxInteger = 1 << 20 // as an exponent, or under a factorial
	exactBits  = 4096    // a larger rational is left to floating point
)

// Varies reports whether the variable is free in n.
func (n *Node) Varies() bool { return n.varies }

func newNode(kind Kind, args ...*Node) *Node {
	n := &Node{Kind: kind, Args: args, varies: kind == Variable, count: 1}
	for i, arg := range args {
		n.varies = n.varies || arg.varies && (kind != Integral || i > 0)
		n.count += arg.count
	}
	if n.count > maxNodes {
		Abstain(ErrLarge)
	}
	return n
}

// Rat returns a rational, which must not be changed afterwards.
func Rat(x *big.Rat) *Node { return &Node{Kind: Rational, Rat: x, count: 1} }

// Int returns an integer.
func Int(n int) *Node { return Rat(big.NewRat(int64(n), 1)) }

// integer returns the value of an integer that is written as one.
func (n *Node) integer() (int, bool) {
	if n.Kind != Rational || !n.Rat.IsInt() {
		return 0, false
	}
	if n.Rat.Num().CmpAbs(big.NewInt(maxInteger)) > 0 {
		Abstain(ErrRange)
	}
	return int(n.Rat.Num().Int64()), true
}

func bits(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }

// Add returns a sum.
func Add(terms ...*Node) *Node { return join(Sum, new(big.Rat), (*big.Rat).Add, terms) }

// Mul returns a product. It joins the powers of the variable, so that (λu)ⁿ/u has no pole.
func Mul(factors ...*Node) *Node {
	var others []*Node
	degree := 0
	for _, factor := range factors {
		for _, x := range factor.factors() {
			switch {
			case x.Kind == Variable:
				degree++
			case x.Kind == Power && x.Args[0].Kind == Variable:
				degree += x.N
			default:
				others = append(others, x)
			}
		}
	}
	return join(Product, big.NewRat(1, 1), (*big.Rat).Mul, append(others, Pow(newNode(Variable), degree)))
}

// factors returns those of a product that varies, or else n alone.
func (n *Node) factors() []*Node {
	if n.Kind == Product && n.varies {
		return n.Args
	}
	return []*Node{n}
}

func join(kind Kind, identity *big.Rat, combine func(z, x, y *big.Rat) *big.Rat, operands []*Node) *Node {
	var rest []*Node
	exact := new(big.Rat).Set(identity)
	for _, n := range operands {
		if n.Kind == Rational && bits(exact) < exactBits {
			combine(exact, exact, n.Rat)
		} else {
			rest = append(rest, n)
		}
	}
	if len(rest) == 0 || exact.Cmp(identity) != 0 {
		rest = append(rest, Rat(exact))
	}
	if len(rest) == 1 {
		return rest[0]
	}
	return newNode(kind, rest...)
}

// Neg returns −x.
func Neg(x *Node) *Node { return Mul(Int(-1), x) }

func sub(x, y *Node) *Node { return Add(x, Neg(y)) }
func quo(x, y *Node) *Node { return Mul(x, Pow(y, -1)) }

// Pow returns xⁿ, with 0⁰ = 1.
func Pow(x *Node, n int) *Node {
	size := max(n, -n)
	switch {
	case n == 1:
		return x
	case n == 0:
		return Int(1)
	case size > maxInteger:
		Abstain(ErrRange)
	case x.Kind == Power && x.varies:
		return Pow(x.Args[0], x.N*n)
	case len(x.factors()) > 1:
		powers := make([]*Node, len(x.Args))
		for i, factor := range x.Args {
			powers[i] = Pow(factor, n)
		}
		return Mul(powers...)
	case x.Kind != Rational || bits(x.Rat) > exactBits/size:
		power := newNode(Power, x)
		power.N = n
		return power
	case n < 0 && x.Rat.Sign() == 0:
		return newNode(Undefined)
	}
	exponent := big.NewInt(int64(size))
	num, den := new(big.Int).Exp(x.Rat.Num(), exponent, nil), new(big.Int).Exp(x.Rat.Denom(), exponent, nil)
	if n < 0 {
		num, den = den, num
	}
	return Rat(new(big.Rat).SetFrac(num, den))
}

// Exponential returns eˣ.
func Exponential(x *Node) *Node {
	if x.Kind == Rational && x.Rat.Sign() == 0 {
		return Int(1)
	}
	return newNode(Exp, x)
}

func factorial(x *Node) *Node {
	const exactUpTo = 400
	n, ok := x.integer()
	switch {
	case !ok:
		Abstain("it has factorials of integers only")
	case n < 0:
		return newNode(Undefined)
	case n <= exactUpTo:
		return Rat(new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(n))))
	}
	return &Node{Kind: Factorial, N: n, count: 1}
}

// Linear returns the constants with n = slope·variable + intercept, if n is written so.
func (n *Node) Linear() (slope, intercept *Node, ok bool) {
	switch {
	case !n.varies:
		return Int(0), n, true
	case n.Kind == Variable:
		return Int(1), Int(0), true
	case n.Kind == Sum:
		slopes, intercepts := make([]*Node, len(n.Args)), make([]*Node, len(n.Args))
		for i, term := range n.Args {
			if slopes[i], intercepts[i], ok = term.Linear(); !ok {
				return nil, nil, false
			}
		}
		return Add(slopes...), Add(intercepts...), true
	}
	if factor, x, ok := n.Scaled(); ok {
		if slope, intercept, ok = x.Linear(); ok {
			return Mul(factor, slope), Mul(factor, intercept), true
		}
	}
	return nil, nil, false
}

// Scaled returns the parts of a product in which just one factor x varies.
func (n *Node) Scaled() (constant, x *Node, ok bool) {
	if n.Kind != Product || !n.varies {
		return nil, nil, false
	}
	i := slices.IndexFunc(n.Args, (*Node).Varies)
	constant = Mul(slices.Concat(n.Args[:i], n.Args[i+1:])...)
	return constant, n.Args[i], !constant.varies
}

// Root returns the zero of n, if n is linear.
func (n *Node) Root() (*Node, bool) {
	slope, intercept, ok := n.Linear()
	if !ok {
		return nil, false
	}
	return Neg(quo(intercept, slope)), true
}
