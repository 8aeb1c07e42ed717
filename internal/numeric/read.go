package numeric

import (
	"maps"
	"math/big"

	"example.org/verify/exprtree"
)

// Read returns a tree as a Node in the variable, which may be "" for none, with values for its other symbols.
// Finite sums and products are written out, and an iterated integral becomes a single one.
func Read(e *exprtree.Expr, variable string, values Values) *Node {
	r := reader{symbols: map[string]*Node{}, steps: new(int)}
	for name, x := range values {
		r.symbols[name] = Rat(x)
	}
	return r.with(variable, newNode(Variable)).read(e)
}

type reader struct {
	symbols map[string]*Node // nil for the variable of an outer integral
	steps   *int
}

func (r reader) with(name string, value *Node) reader {
	r.symbols = maps.Clone(r.symbols)
	r.symbols[name] = value
	return r
}

func (r reader) read(e *exprtree.Expr) *Node {
	if *r.steps++; *r.steps > 20*maxNodes { // exact parts take steps, and leave no nodes
		Abstain(ErrLarge)
	}
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return Rat(x.Big())
	case exprtree.Symbol:
		value, known := r.symbols[e.Name()]
		if !known {
			Abstain(Abstention(e.Name() + " has no value"))
		} else if value == nil {
			Abstain(errNested)
		}
		return value
	case exprtree.Sum, exprtree.Product:
		return r.writeOut(e)
	case exprtree.Integral:
		return r.integral(e)
	case exprtree.Cases:
		return r.cases(e.Args())
	}
	rule, ok := rules[e.Op()]
	if !ok {
		name := e.Op().String()
		if e.Op() == exprtree.Call {
			name = e.Name()
		}
		Abstain(Abstention("it has no rule for " + name))
	}
	args := make([]*Node, len(e.Args()))
	for i, arg := range e.Args() {
		args[i] = r.read(arg)
	}
	return rule(args)
}

// rules writes each operation in the kinds of a Node.
var rules = map[exprtree.Op]func(x []*Node) *Node{
	exprtree.Pi:        func([]*Node) *Node { return newNode(Pi) },
	exprtree.Add:       func(x []*Node) *Node { return Add(x...) },
	exprtree.Mul:       func(x []*Node) *Node { return Mul(x...) },
	exprtree.Neg:       func(x []*Node) *Node { return Neg(x[0]) },
	exprtree.Div:       func(x []*Node) *Node { return quo(x[0], x[1]) },
	exprtree.Pow:       func(x []*Node) *Node { return power(x[0], x[1]) },
	exprtree.Sqrt:      func(x []*Node) *Node { return power(x[0], Rat(big.NewRat(1, 2))) },
	exprtree.Exp:       func(x []*Node) *Node { return Exponential(x[0]) },
	exprtree.Log:       func(x []*Node) *Node { return newNode(Log, x[0]) },
	exprtree.Sin:       func(x []*Node) *Node { return newNode(Sin, x[0]) },
	exprtree.Cos:       func(x []*Node) *Node { return newNode(Cos, x[0]) },
	exprtree.Sinh:      func(x []*Node) *Node { return quo(sub(Exponential(x[0]), Exponential(Neg(x[0]))), Int(2)) },
	exprtree.Cosh:      func(x []*Node) *Node { return quo(Add(Exponential(x[0]), Exponential(Neg(x[0]))), Int(2)) },
	exprtree.Factorial: func(x []*Node) *Node { return factorial(x[0]) },
	exprtree.Gamma:     func(x []*Node) *Node { return factorial(sub(x[0], Int(1))) },
	exprtree.Binomial:  func(x []*Node) *Node { return binomial(x[0], x[1]) },
	exprtree.Heaviside: func(x []*Node) *Node { return branch(x[0], Int(1), newNode(Undefined), Int(0)) },
	exprtree.Abs:       func(x []*Node) *Node { return branch(x[0], x[0], x[0], Neg(x[0])) },
	exprtree.Min:       func(x []*Node) *Node { return branch(sub(x[0], x[1]), x[1], x[0], x[0]) },
	exprtree.Max:       func(x []*Node) *Node { return branch(sub(x[0], x[1]), x[0], x[0], x[1]) },
}

func power(base, exponent *Node) *Node {
	if n, ok := exponent.integer(); ok {
		return Pow(base, n)
	}
	return Exponential(Mul(exponent, newNode(Log, base)))
}

func binomial(n, below *Node) *Node {
	k, ok := below.integer()
	if !ok || k < 0 {
		Abstain("it has binomials over natural numbers only")
	} else if k > maxNodes {
		Abstain(ErrLarge)
	}
	factors := []*Node{Pow(factorial(below), -1)}
	for i := range k {
		factors = append(factors, sub(n, Int(i)))
	}
	return Mul(factors...)
}

// branch chooses by the sign of x. The value at 0 counts only if x is exactly 0: no method evaluates at a jump.
func branch(x, positive, zero, negative *Node) *Node {
	if x.Kind == Rational {
		return [...]*Node{negative, zero, positive}[x.Rat.Sign()+1]
	}
	return newNode(Branch, x, positive, negative)
}

func (r reader) cases(args []*exprtree.Expr) *Node {
	switch len(args) {
	case 0:
		return newNode(Undefined)
	case 1:
		return r.read(args[0])
	}
	return r.choose(args[0], r.read(args[1]), r.cases(args[2:]))
}

func (r reader) choose(condition *exprtree.Expr, yes, no *Node) *Node {
	if condition.Op() == exprtree.And {
		for _, part := range condition.Args() {
			yes = r.choose(part, yes, no)
		}
		return yes
	}
	x := sub(r.read(condition.Arg(1)), r.read(condition.Arg(0)))
	switch condition.Op() {
	case exprtree.Less:
		return branch(x, yes, no, no)
	case exprtree.LessEq:
		return branch(x, yes, yes, no)
	case exprtree.Equal:
		return branch(x, no, yes, no)
	}
	return branch(x, yes, no, yes)
}

func (r reader) writeOut(e *exprtree.Expr) *Node {
	first, ok := r.read(e.Arg(1)).integer()
	last, alsoOK := r.read(e.Arg(2)).integer()
	if !ok || !alsoOK || last < first-1 { // conventions differ on a reversed range
		Abstain("it has sums and products over rising integers only")
	}
	var operands []*Node
	for k := first; k <= last; k++ {
		operands = append(operands, r.with(e.Name(), Int(k)).read(e.Arg(0)))
	}
	if e.Op() == exprtree.Sum {
		return Add(operands...)
	}
	return Mul(operands...)
}

const errNested Abstention = "the integrals do not reduce to one"

// integral reads n integrals from one point a, each up to the variable of the next, by Cauchy's formula:
//
//	∫ₐᵇ ∫ₐʷ … ∫ₐᵛ f(u) du … dw = ∫ₐᵇ (b − u)ⁿ⁻¹/(n−1)!·f(u) du.
func (r reader) integral(e *exprtree.Expr) *Node {
	lower, upper := r.read(e.Arg(1)), r.read(e.Arg(2))
	if lower.varies || upper.varies {
		Abstain(errNested)
	}
	for name, value := range r.symbols {
		if value != nil && value.varies {
			r = r.with(name, nil)
		}
	}
	inner := 0
	for ; isIterated(e); e = e.Arg(0) {
		r, inner = r.with(e.Name(), nil), inner+1
		if gap := sub(r.read(e.Arg(0).Arg(1)), lower); gap.Kind != Rational || gap.Rat.Sign() != 0 {
			Abstain(errNested)
		}
	}
	u := newNode(Variable)
	kernel := quo(Pow(sub(upper, u), inner), factorial(Int(inner)))
	return newNode(Integral, Mul(kernel, r.with(e.Name(), u).read(e.Arg(0))), lower, upper)
}

// isIterated reports whether the integrand of e is an integral up to the variable of e.
func isIterated(e *exprtree.Expr) bool {
	inner := e.Arg(0)
	return inner.Op() == exprtree.Integral && inner.Arg(2).Op() == exprtree.Symbol && inner.Arg(2).Name() == e.Name()
}
