package entry

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/theory/matrix/term"
)

// An interpretation gives the names their values.
type interpretation interface {
	length(unknown *term.Size) int
	symbol(name string) value
	// unknown returns the value of a scalar sequence or function e at the arguments.
	unknown(e node, args []grid) value
	matrix(v *term.Variable, subscripts []value) grid
	root(v *term.Variable, subscripts []value) grid
	// curve returns the value of a matrix function of one scalar.
	curve(v *term.Variable, at value) grid
}

// An evaluator computes the entries of terms.
type evaluator struct {
	*arithmetic
	names    interpretation
	bound    map[string]value
	varied   map[*term.Variable]grid // the variables of the gradients that are being taken
	variable int                     // counts the symbols that have been made up
}

func newEvaluator(a *arithmetic, names interpretation) *evaluator {
	return &evaluator{arithmetic: a, names: names, bound: map[string]value{}, varied: map[*term.Variable]grid{}}
}

func (ev *evaluator) length(s *term.Size) (n int) {
	for _, leaf := range s.Leaves() {
		if leaf == term.One {
			n++
		} else {
			n += ev.names.length(leaf)
		}
	}
	return n
}

func (ev *evaluator) evaluate(t *term.Term) grid {
	ev.spend(1)
	switch t.Op {
	case term.Scalar:
		return single(ev.scalar(t.Expr))
	case term.Name:
		return ev.name(t)
	case term.Unit:
		return ev.unit(t)
	case term.Identity:
		return identity(ev.length(t.Rows))
	case term.Zero:
		return ev.zero(t)
	case term.Root:
		return ev.names.root(t.Args[0].Variable, ev.scalars(t.Args[0].Subscripts))
	case term.Binder, term.Derivative:
		return ev.binder(t.Expr, ev.zero(t), func() grid { return ev.evaluate(t.Args[0]) })
	case term.Gradient:
		return ev.gradient(t)
	}
	args := make([]grid, len(t.Args))
	for i, arg := range t.Args {
		args[i] = ev.evaluate(arg)
	}
	return ev.operate(t, args)
}

func (ev *evaluator) zero(t *term.Term) grid {
	return tabulate(ev.length(t.Rows), ev.length(t.Cols), func(int, int) value { return value{} })
}

func (ev *evaluator) unit(t *term.Term) grid {
	g, row := ev.zero(t), ev.whole(ev.scalar(t.Subscripts[0]), "a subscript is not a known number")
	if row < 1 || row > len(g) {
		fail(errNoRule, "a subscript is past the entries")
	}
	g[row-1][0] = rational(1)
	return g
}

func (ev *evaluator) operate(t *term.Term, args []grid) grid {
	g := args[0]
	switch t.Op {
	case term.Add:
		for _, h := range args[1:] {
			g = ev.sum(g, h)
		}
		return g
	case term.Product:
		return ev.product(g, args[1])
	case term.Scale:
		return ev.scaled(g[0][0], args[1])
	case term.Transpose:
		return g.transposed()
	case term.Inverse:
		return ev.inverse(g)
	case term.Power:
		exponent := ev.scalar(t.Expr)
		if t.IsScalar() {
			return single(ev.pow(g[0][0], exponent))
		}
		return ev.power(g, ev.whole(exponent, "the exponent of a matrix is not a known whole number"))
	case term.Trace:
		var total value
		for i := range g {
			total = ev.add(total, g[i][i])
		}
		return single(total)
	case term.Exp:
		return ev.exponential(g)
	case term.Det:
		return single(ev.det(g))
	case term.Cross:
		return tabulate(3, 1, func(i, _ int) value {
			j, k := (i+1)%3, (i+2)%3
			return ev.sub(ev.mul(g[j][0], args[1][k][0]), ev.mul(g[k][0], args[1][j][0]))
		})
	case term.Norm:
		return single(ev.norm(g, t.Expr))
	case term.Blocks:
		return term.Joined(args, t.Width)
	}
	return single(ev.call(t.Expr, args))
}

func (ev *evaluator) whole(v value, otherwise string) int {
	n, ok := v.rat.Int()
	if v.formula != nil || !ok || max(n, -n) > limits.Terms {
		fail(errNoRule, otherwise)
	}
	return n
}

// exponential returns the inverse Laplace transform of (sI − g)⁻¹ at the time 1.
func (ev *evaluator) exponential(g grid) grid {
	s := ev.fresh()
	resolvent := ev.inverse(ev.difference(ev.scaled(formula(s), identity(len(g))), g))
	return resolvent.mapped(func(v value) value { return ev.node(exprtree.Named(exprtree.InverseLaplace, s.Name()), v, rational(1)) })
}

// norm returns the sum of the absolute values of the entries, or for p = ∞ the greatest.
func (ev *evaluator) norm(g grid, p node) (total value) {
	for _, v := range g.entries() {
		if v = ev.node(exprtree.New(exprtree.Abs), v); p.Is(1) {
			total = ev.add(total, v)
		} else {
			total = ev.node(exprtree.New(exprtree.Max), total, v)
		}
	}
	return total
}

func (ev *evaluator) call(template node, args []grid) value {
	if template.Op() == exprtree.Apply {
		return ev.names.unknown(template, args)
	}
	for i, arg := range args {
		defer ev.bind(term.Placeholder(i).Name(), arg[0][0])()
	}
	return ev.scalar(template)
}

// bind gives a bound variable a value, until the function that it returns is called.
func (ev *evaluator) bind(name string, v value) (restore func()) {
	old, was := ev.bound[name]
	ev.bound[name] = v
	return func() {
		if delete(ev.bound, name); was {
			ev.bound[name] = old
		}
	}
}

func (ev *evaluator) fresh() node {
	ev.variable++
	return exprtree.Sym(fmt.Sprintf("u_v%d", ev.variable))
}

func (ev *evaluator) name(t *term.Term) grid {
	if g, ok := ev.varied[t.Variable]; ok && t.Subscripts == nil && t.Argument == nil {
		return g
	}
	switch {
	case t.Argument == nil:
		return ev.names.matrix(t.Variable, ev.scalars(t.Subscripts))
	case t.Order == 0:
		return ev.names.curve(t.Variable, ev.scalar(t.Argument))
	}
	u, at := ev.fresh(), ev.scalar(t.Argument)
	return ev.names.curve(t.Variable, formula(u)).mapped(func(v value) value { return ev.derivative(u, v, t.Order, at) })
}

func (ev *evaluator) derivative(u node, v value, order int, at value) value {
	if v.formula == nil {
		return value{}
	}
	return ev.function(exprtree.Named(exprtree.Diff, u.Name()), v, rational(order), at)
}

// gradient lets each entry of the variable vary in turn.
func (ev *evaluator) gradient(t *term.Term) grid {
	f, x := t.Args[0], t.Args[1]
	point := ev.evaluate(x)
	outer, isNested := ev.varied[x.Variable]
	defer func() {
		if delete(ev.varied, x.Variable); isNested {
			ev.varied[x.Variable] = outer
		}
	}()
	out := ev.zero(t)
	for i := range point {
		for j, at := range point[i] {
			u, moved := ev.fresh(), point.mapped(func(v value) value { return v })
			moved[i][j], ev.varied[x.Variable] = formula(u), moved
			for k, v := range ev.evaluate(f).entries() {
				out[i][j+k] = ev.derivative(u, v, 1, at) // j or k is 0
			}
		}
	}
	return out
}

// binder adds up a sum of known length. It applies any other binder to each entry.
func (ev *evaluator) binder(e node, zero grid, body func() grid) grid {
	ends := ev.scalars(e.Args()[1:])
	if isFinite := !slices.ContainsFunc(ends, func(v value) bool { return v.formula != nil }); e.Op() == exprtree.Sum && isFinite {
		const why = "a bound of a sum is no whole number"
		for k, last := ev.whole(ends[0], why), ev.whole(ends[1], why); k <= last; k++ {
			restore := ev.bind(e.Name(), rational(k))
			zero = ev.sum(zero, body())
			restore()
		}
		return zero
	}
	u, outside := ev.fresh(), len(ev.partial)
	defer ev.bind(e.Name(), formula(u))()
	inside := body()
	ev.partial = ev.partial[:outside]
	return inside.mapped(func(v value) value {
		return ev.function(exprtree.Named(e.Op(), u.Name()), append([]value{v}, ends...)...)
	})
}

func (ev *evaluator) scalars(formulas []node) (values []value) {
	for _, e := range formulas {
		values = append(values, ev.scalar(e))
	}
	return values
}

func (ev *evaluator) scalar(e node) value {
	if e.Op().Binds() {
		return ev.binder(e, single(value{}), func() grid { return single(ev.scalar(e.Arg(0))) })[0][0]
	}
	if e.Op() == exprtree.Cases { // a branch that is not taken may have no value
		values := map[string]node{}
		for _, name := range exprtree.Free(e) {
			values[name] = ev.scalar(exprtree.Sym(name)).expr()
		}
		return formula(e.Subst(values))
	}
	args := ev.scalars(e.Args())
	switch e.Op() {
	case exprtree.Symbol:
		if v, ok := ev.bound[e.Name()]; ok {
			return v
		}
		return ev.names.symbol(e.Name())
	case exprtree.Neg:
		return ev.neg(args[0])
	case exprtree.Div:
		return ev.div(args[0], args[1])
	case exprtree.Pow:
		return ev.pow(args[0], args[1])
	case exprtree.Add, exprtree.Mul:
		for _, arg := range args[1:] {
			if e.Op() == exprtree.Add {
				args[0] = ev.add(args[0], arg)
			} else {
				args[0] = ev.mul(args[0], arg)
			}
		}
		return args[0]
	case exprtree.Index, exprtree.Apply:
		return ev.names.unknown(e, []grid{{args}})
	}
	if len(args) == 0 {
		return formula(e)
	}
	return ev.function(e, args...)
}
