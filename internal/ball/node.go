package ball

import (
	"math/bits"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/function"
)

// A node is one of a formula, with what its evaluation needs to know and to remember.
type node struct {
	source   *exprtree.Expr
	op       exprtree.Op
	args     []*node
	function *function.Function
	depth    int // of the variable that it is or binds; 0 for a free symbol
	uses     depths
	has      features
	divides  bool // it is a divisor, or a factor or a base of one
	cancels  bool // it is a − a under a binder, which is exactly 0 however wide a is

	invariant bool        // it does not use the variable of the innermost binder, so it keeps its value
	value     arith.Value // the one kept, or that of a number
	computed  int         // when
	precision int         // and to how many bits
	operands  []arith.Value
	lastPower keptPower
	*kept
}

// kept is what a binder keeps for its next evaluation.
type kept struct {
	scope     []string // the variables of the binders above it
	original  keptOriginal
	primitive primitive
}

type keptPower struct {
	value              arith.Value
	exponent, computed int
}

// depths is a set of bound variables, each known by the depth of its binder, from 1.
type depths uint64

const maxDepth = 63

func (d depths) innermost() int { return bits.Len64(uint64(d) >> 1) }

// variable returns the set of the one variable that a binder binds.
func (n *node) variable() depths { return 1 << n.depth }

// varies reports whether n depends on the variable of a binder above it.
func (n *node) varies(binder *node) bool { return n.uses&binder.variable() != 0 }

// is reports whether n is the variable of a binder above it.
func (n *node) is(binder *node) bool { return n.op == exprtree.Symbol && n.depth == binder.depth }

// features is a set of things that a formula holds.
type features uint16

const (
	factorials   features = 1 << iota
	pieces                // a corner or a jump
	impulses              // or a derivative that may have one
	inverses              // an inverse transform
	waves                 // a sine or a cosine
	alternations          // a varying power of −1, which is a wave in an integer
	logarithms
	loops    // a sum or a product
	passages // to a limit, as in an infinite sum or any integral
)

// compile returns the node of a formula that stands under binders of the given variables.
func (ev *Evaluator) compile(e *exprtree.Expr, scope []string) *node {
	ev.Spend(2)
	n := &node{source: e, op: e.Op()}
	if q, ok := e.Rat(); ok {
		n.op, n.value = exprtree.Number, arith.Rat(q)
		return n
	}
	switch {
	case n.op == exprtree.Symbol:
		for i, name := range scope {
			if name == e.Name() {
				n.depth, n.uses = i+1, 1<<(i+1)
			}
		}
	case n.op.Binds():
		n.depth, n.kept = len(scope)+1, &kept{scope: scope}
		if n.depth > maxDepth {
			arith.Fail(ErrNoRule)
		} else if n.depth == len(ev.variables) {
			ev.variables = append(ev.variables, variable{})
		}
	}
	n.args = make([]*node, len(e.Args()))
	for i, arg := range e.Args() {
		if i == 0 && n.op.Binds() {
			n.args[i] = ev.compile(arg, append(slices.Clip(scope), e.Name()))
			n.uses = n.args[i].uses &^ n.variable()
		} else {
			n.args[i] = ev.compile(arg, scope)
			n.uses |= n.args[i].uses
		}
		n.has |= n.args[i].has
	}
	if f, ok := function.Of(e); ok && len(n.args) == f.Arity {
		n.function, n.operands = f, make([]arith.Value, f.Arity)
	}
	if n.op == exprtree.Div {
		n.args[1].markDivisor()
	}
	n.has |= n.ownFeatures()
	n.cancels = n.op == exprtree.Add && len(n.args) == 2 && n.args[1].op == exprtree.Neg && n.uses != 0 && e.Arg(0).Same(e.Arg(1).Arg(0))
	n.invariant = n.uses.innermost() < len(scope) && n.op != exprtree.Infinity
	return n
}

func (n *node) markDivisor() {
	switch n.divides = true; n.op {
	case exprtree.Mul:
		for _, factor := range n.args {
			factor.markDivisor()
		}
	case exprtree.Neg, exprtree.Pow:
		n.args[0].markDivisor()
	}
}

func (n *node) ownFeatures() features {
	switch n.op {
	case exprtree.Factorial, exprtree.Gamma:
		return factorials
	case exprtree.Abs, exprtree.Min, exprtree.Max, exprtree.Heaviside, exprtree.Cases:
		return pieces
	case exprtree.Sin, exprtree.Cos, exprtree.Imaginary:
		return waves
	case exprtree.Log:
		return logarithms
	case exprtree.Sum, exprtree.Product:
		return loops
	case exprtree.Delta:
		return impulses
	case exprtree.InverseLaplace:
		return pieces | inverses
	case exprtree.Infinity, exprtree.Integral, exprtree.Laplace, exprtree.Limit, exprtree.Bar:
		return passages
	}
	switch {
	case n.op == exprtree.Pow && n.source.Arg(0).Is(-1) && n.args[1].uses != 0:
		return alternations
	case n.op == exprtree.Diff && n.has&pieces != 0:
		return impulses
	case n.function != nil && n.function.Jumps:
		return pieces
	}
	return 0
}

// A place is a value, or one end of the real line.
type place struct {
	at       arith.Value
	infinite int // its sign, if it is
}

func (ev *Evaluator) place(n *node) place {
	switch {
	case n.op == exprtree.Infinity:
		return place{infinite: 1}
	case n.op == exprtree.Neg && n.args[0].op == exprtree.Infinity:
		return place{infinite: -1}
	}
	return place{at: ev.eval(n)}
}

// count returns a value that must be a small integer.
func count(x arith.Value) int {
	k, ok := x.Int()
	if !ok {
		arith.Fail(ErrNoRule)
	}
	return k
}
