// Package normalize evaluates a tree to its normal form, by handing each node to its rule.
package normalize

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// An Environment gives the symbols their values.
type Environment struct {
	name  string
	value form.Form
	outer *Environment
}

// With returns the environment in which one more symbol has a value.
func (env *Environment) With(name string, value form.Form) *Environment {
	return &Environment{name, value, env}
}

// Lookup returns the innermost value of a symbol.
func (env *Environment) Lookup(name string) form.Form {
	for ; env != nil; env = env.outer {
		if env.name == name {
			return env.value
		}
	}
	panic(signal.Unable{Why: "the symbol " + name + " has no value"})
}

// Value returns the normal form of e.
func Value(s *scope.Scope, e *exprtree.Expr, env *Environment) form.Form {
	s.Spend(1)
	arg := func(i int) form.Form { return Value(s, e.Arg(i), env) }
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return s.Rat(x)
	case exprtree.Symbol:
		return env.Lookup(e.Name())
	case exprtree.Pi:
		return s.Variable(form.Pi)
	case exprtree.Imaginary:
		return s.I()
	case exprtree.Infinity:
		panic(signal.Unable{Why: "∞ stands as a value"})
	case exprtree.Add:
		var total form.Form
		for i := range e.Args() {
			total = s.Add(total, arg(i))
		}
		return total
	case exprtree.Mul:
		product := s.Int(1)
		for i := range e.Args() {
			product = s.Mul(product, arg(i))
		}
		return product
	case exprtree.Neg:
		return arg(0).Neg()
	case exprtree.Div:
		return s.Mul(arg(0), reciprocal(s, e.Arg(1), env))
	case exprtree.Pow:
		return s.Raise(arg(0), arg(1))
	case exprtree.Cases:
		return Value(s, branch(s, e, env), env)
	}
	if e.Op().Binds() {
		return recorded(s, e, env, binder)
	}
	args := make([]form.Form, len(e.Args()))
	for i := range args {
		args[i] = arg(i)
	}
	if inspect.IsUnknown(e) {
		return s.Unknown(form.Atom{Kind: form.Unknown, Op: e.Op(), Name: e.Name(), Args: args, Orders: make([]int, len(args))})
	}
	f, ok := function.Of(e)
	if !ok {
		panic(signal.Unable{Why: "a condition stands as a value"})
	}
	return apply(s, f, args)
}

// reciprocal returns 1/e. It goes into products, so that 1/n! is 0 at a negative n, where n! is undefined.
func reciprocal(s *scope.Scope, e *exprtree.Expr, env *Environment) form.Form {
	switch e.Op() {
	case exprtree.Factorial:
		return s.OverFactorial(Value(s, e.Arg(0), env))
	case exprtree.Gamma:
		return s.OverFactorial(s.Sub(Value(s, e.Arg(0), env), s.Int(1)))
	case exprtree.Neg:
		return reciprocal(s, e.Arg(0), env).Neg()
	case exprtree.Mul:
		product := s.Int(1)
		for _, factor := range e.Args() {
			product = s.Mul(product, reciprocal(s, factor, env))
		}
		return product
	case exprtree.Pow:
		if n, ok := Value(s, e.Arg(1), env).Rat(); ok && n.IsInt() && n.Sign() > 0 {
			return s.Raise(reciprocal(s, e.Arg(0), env), s.Rat(n))
		}
	}
	return s.Raise(Value(s, e, env), s.Int(-1))
}

func branch(s *scope.Scope, e *exprtree.Expr, env *Environment) *exprtree.Expr {
	args := e.Args()
	for ; len(args) >= 2; args = args[2:] {
		if Holds(s, args[0], env) {
			return args[1]
		}
	}
	if len(args) == 0 {
		panic(signal.Undefined{Why: "none of its cases applies", ByConvention: true})
	}
	return args[0]
}

// Holds reports whether a condition is true.
func Holds(s *scope.Scope, e *exprtree.Expr, env *Environment) bool {
	if e.Op() == exprtree.And {
		return !slices.ContainsFunc(e.Args(), func(c *exprtree.Expr) bool { return !Holds(s, c, env) })
	}
	a, b := pointOf(s, e.Arg(0), env), pointOf(s, e.Arg(1), env)
	if a.Infinite || b.Infinite {
		order := s.Compare(a, b)
		return map[exprtree.Op]bool{exprtree.Less: order < 0, exprtree.LessEq: order <= 0, exprtree.Equal: order == 0, exprtree.NotEqual: order != 0}[e.Op()]
	}
	gap := s.Sub(b.At, a.At)
	if !inspect.IsInequality(e) {
		return s.HasSignZero(gap) == (e.Op() == exprtree.Equal)
	}
	gap = s.Real(gap)
	p, isPoly := gap.Poly()
	switch strict := e.Op() == exprtree.Less; {
	case isPoly && strict:
		return !s.Nonnegative(p.Neg())
	case isPoly:
		return s.Nonnegative(p)
	case strict:
		return s.SignOf(gap) > 0
	}
	return s.SignOf(gap) >= 0
}
