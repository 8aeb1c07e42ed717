package series

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/poly"
)

// An environment gives the symbols their values.
type environment struct {
	name  string
	value form
	outer *environment
}

func (env *environment) with(name string, value form) *environment {
	return &environment{name, value, env}
}

func (env *environment) lookup(name string) form {
	for ; env != nil; env = env.outer {
		if env.name == name {
			return env.value
		}
	}
	panic(unable{"the symbol " + name + " has no value"})
}

// eval returns the normal form of e.
func (s *scope) eval(e *exprtree.Expr, env *environment) form {
	s.spend(1)
	arg := func(i int) form { return s.eval(e.Arg(i), env) }
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return s.rat(x)
	case exprtree.Symbol:
		return env.lookup(e.Name())
	case exprtree.Pi:
		return s.variable(pi)
	case exprtree.Imaginary:
		return s.i()
	case exprtree.Infinity:
		panic(unable{"∞ stands as a value"})
	case exprtree.Add:
		var total form
		for i := range e.Args() {
			total = s.add(total, arg(i))
		}
		return total
	case exprtree.Mul:
		product := s.int(1)
		for i := range e.Args() {
			product = s.mul(product, arg(i))
		}
		return product
	case exprtree.Neg:
		return arg(0).neg()
	case exprtree.Div:
		return s.mul(arg(0), s.over(e.Arg(1), env))
	case exprtree.Cases:
		return s.eval(s.branch(e, env), env)
	}
	if e.Op().Binds() {
		return s.binder(e, env)
	}
	args := make([]form, len(e.Args()))
	for i := range args {
		args[i] = arg(i)
	}
	if e.Op() >= exprtree.Apply && e.Op() <= exprtree.Opaque {
		return s.lone(atom{kind: unknown, op: e.Op(), name: e.Name(), args: args, orders: make([]int, len(args))})
	}
	if len(args) == 2 {
		return s.binary(e.Op(), args[0], args[1])
	}
	return s.unary(e.Op(), args[0])
}

// over returns 1/e. It goes into products, so that 1/n! is 0 at a negative n, where n! is undefined.
func (s *scope) over(e *exprtree.Expr, env *environment) form {
	switch e.Op() {
	case exprtree.Factorial:
		return s.overFactorial(s.eval(e.Arg(0), env))
	case exprtree.Gamma:
		return s.overFactorial(s.sub(s.eval(e.Arg(0), env), s.int(1)))
	case exprtree.Neg:
		return s.over(e.Arg(0), env).neg()
	case exprtree.Mul:
		product := s.int(1)
		for _, factor := range e.Args() {
			product = s.mul(product, s.over(factor, env))
		}
		return product
	case exprtree.Pow:
		if n, ok := s.eval(e.Arg(1), env).rat(); ok && n.IsInt() && n.Sign() > 0 {
			return s.raise(s.over(e.Arg(0), env), s.rat(n))
		}
	}
	return s.raise(s.eval(e, env), s.int(-1))
}

func (s *scope) branch(e *exprtree.Expr, env *environment) *exprtree.Expr {
	args := e.Args()
	for ; len(args) >= 2; args = args[2:] {
		if s.holds(args[0], env) {
			return args[1]
		}
	}
	if len(args) == 0 {
		panic(undefined{why: "none of its cases applies", mild: true})
	}
	return args[0]
}

func (s *scope) unary(op exprtree.Op, x form) form {
	switch op {
	case exprtree.Exp:
		return s.exp(x)
	case exprtree.Log:
		return s.log(x)
	case exprtree.Sqrt:
		return s.sqrt(x)
	case exprtree.Abs:
		if !s.isReal(x) {
			return s.sqrt(s.mul(x, s.conjugate(x)))
		}
		return s.binary(exprtree.Max, x, x.neg())
	case exprtree.Sin:
		return s.sin(x)
	case exprtree.Cos:
		return s.cos(x)
	case exprtree.Tan:
		return s.mul(s.sin(x), s.raise(s.cos(x), s.int(-1)))
	case exprtree.Sinh:
		return s.sinh(x)
	case exprtree.Cosh:
		return s.cosh(x)
	case exprtree.Tanh:
		return s.mul(s.sinh(x), s.pow(s.cosh(s.real(x)), -1))
	case exprtree.Atan:
		return s.odd(arctangent, x)
	case exprtree.Erf:
		return s.odd(errorFunction, x)
	case exprtree.Factorial:
		return s.writtenFactorial(x)
	case exprtree.Gamma:
		return s.writtenFactorial(s.sub(x, s.int(1)))
	case exprtree.Heaviside:
		return s.stepOf(x)
	case exprtree.Delta:
		return s.impulseOf(x, 0)
	}
	panic(unable{"a condition stands as a value"})
}

func (s *scope) binary(op exprtree.Op, a, b form) form {
	switch op {
	case exprtree.Pow:
		return s.raise(a, b)
	case exprtree.Binomial:
		return s.binomial(a, b)
	case exprtree.GammaUpper:
		return s.upperGamma(a, b)
	case exprtree.GammaLower:
		upper := s.upperGamma(a, b)
		return s.sub(s.unary(exprtree.Gamma, a), upper)
	case exprtree.Min, exprtree.Max:
		gap := s.real(s.sub(a, b))
		p, isPoly := gap.poly()
		if (isPoly && s.atLeast(p) || !isPoly && s.signOf(gap) >= 0) == (op == exprtree.Max) {
			return a
		}
		return b
	}
	panic(unable{"a condition stands as a value"})
}

// place evaluates a bound, which may be infinite.
func (s *scope) place(e *exprtree.Expr, env *environment) place {
	switch {
	case e.Op() == exprtree.Infinity:
		return infinity(1)
	case e.Op() == exprtree.Neg && e.Arg(0).Op() == exprtree.Infinity:
		return infinity(-1)
	}
	return place{at: s.eval(e, env)}
}

// A function is the body of a binder: it evaluates, in the scope of the bound variable, at a value of it.
type function func(in *scope, value form) form

func bodyOf(e *exprtree.Expr, env *environment) function {
	return func(in *scope, value form) form { return in.eval(e.Arg(0), env.with(e.Name(), value)) }
}

func (s *scope) binder(e *exprtree.Expr, env *environment) (out form) {
	body := bodyOf(e, env)
	switch e.Op() {
	case exprtree.Sum, exprtree.Product:
		return s.bigOperator(e, env)
	case exprtree.Diff:
		order, ok := s.integer(s.eval(e.Arg(1), env))
		if !ok || !s.atLeast(order) {
			panic(unable{"the order of a derivative is not a whole number"})
		}
		if mayHoldImpulse(e) && slices.ContainsFunc(s.frames, func(f frame) bool { return f.near == nil && !s.isInteger(f.v) }) {
			panic(unable{"a derivative at a corner or a jump may hold an impulse; write the function with heaviside"})
		}
		return s.differentiate(body, order, s.eval(e.Arg(2), env))
	case exprtree.Antiderivative:
		return s.indefinite(body, s.eval(e.Arg(1), env))
	case exprtree.Limit:
		near := s.place(e.Arg(1), env)
		if side, _ := e.Arg(2).Rat(); !near.infinite {
			near.side = side.Sign()
		}
		return s.limitOf(body, near, near.infinite && inspect.CountsWith(e.Arg(0), e.Name()))
	case exprtree.Bar:
		return s.between(body, s.place(e.Arg(1), env), s.place(e.Arg(2), env))
	}
	// These are linear. Where the form of the body is outside the class, its sums may still be taken outside.
	if u, failed := catch[unable](func() { out = s.linearOperator(e, env) }); failed {
		if exchanged, ok := exchange(e); ok {
			// The parts of an integral may diverge where the whole does not. A transform is only meant where they all converge.
			if none, failed := catch[undefined](func() { out = s.eval(exchanged, env) }); !failed {
				return out
			} else if e.Op() != exprtree.Integral {
				panic(none)
			}
		}
		if e.Op() != exprtree.Integral || !s.enclosing || len(s.frames) > 0 {
			panic(u)
		}
		return s.areaOf(e, env, u)
	}
	return out
}

func (s *scope) linearOperator(e *exprtree.Expr, env *environment) form {
	switch e.Op() {
	case exprtree.Laplace:
		return s.transform(e, env)
	case exprtree.InverseLaplace:
		return s.inverseTransform(bodyOf(e, env), s.real(s.eval(e.Arg(1), env)))
	}
	return s.integrate(bodyOf(e, env), limitAt(s.place(e.Arg(1), env)), limitAt(s.place(e.Arg(2), env)))
}

// mayHoldImpulse reports whether a derivative is that of cases, or a higher one of a function with corners.
// Taken piece by piece it is right at each point, but its integral would miss the impulses.
func mayHoldImpulse(diff *exprtree.Expr) bool {
	body := diff.Arg(0)
	return body.Has(exprtree.Cases) || body.Has(exprtree.Abs, exprtree.Min, exprtree.Max) && (!diff.Arg(1).Is(1) || body.Has(exprtree.Diff))
}

func (s *scope) bigOperator(e *exprtree.Expr, env *environment) form {
	body := bodyOf(e, env)
	term := func(in *scope, k poly.Poly) form { return body(in, in.poly(k)) }
	bound := func(p place) poly.Poly {
		n, ok := s.integer(p.at)
		if !ok {
			panic(unable{"a bound of a sum is not an integer polynomial"})
		}
		return n
	}
	lo, hi := s.place(e.Arg(1), env), s.place(e.Arg(2), env)
	reflected := func(in *scope, k poly.Poly) form { return term(in, k.Neg()) }
	switch {
	case !lo.infinite && !hi.infinite && e.Op() == exprtree.Product:
		return s.multiplyOver(bound(lo), bound(hi), term)
	case !lo.infinite && !hi.infinite:
		return s.sum(e.Name(), bound(lo), bound(hi), term)
	case e.Op() == exprtree.Product || lo.side > 0 || hi.side < 0:
		panic(unable{"it is an infinite product, or a sum that starts at ∞"})
	case !lo.infinite:
		return s.series(e.Name(), bound(lo), term)
	case !hi.infinite:
		return s.series(e.Name(), bound(hi).Neg(), reflected)
	}
	return s.add(s.series(e.Name(), constant(0), term), s.series(e.Name(), constant(1), reflected))
}

// holds reports whether a condition is true.
func (s *scope) holds(e *exprtree.Expr, env *environment) bool {
	if e.Op() == exprtree.And {
		return !slices.ContainsFunc(e.Args(), func(c *exprtree.Expr) bool { return !s.holds(c, env) })
	}
	a, b := s.place(e.Arg(0), env), s.place(e.Arg(1), env)
	if a.infinite || b.infinite {
		return e.Op() == exprtree.NotEqual || e.Op() != exprtree.Equal && a.side < b.side
	}
	gap := s.real(s.sub(b.at, a.at))
	p, isPoly := gap.poly()
	switch e.Op() {
	case exprtree.Less:
		if isPoly {
			return !s.atLeast(p.Neg())
		}
		return s.signOf(gap) > 0
	case exprtree.LessEq:
		if isPoly {
			return s.atLeast(p)
		}
		return s.signOf(gap) >= 0
	}
	return (s.signOf(gap) == 0) == (e.Op() == exprtree.Equal)
}
