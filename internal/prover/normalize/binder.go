package normalize

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/derivative"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/integral"
	"example.org/verify/internal/prover/laplace"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// pointOf evaluates a bound, which may be infinite.
func pointOf(s *scope.Scope, e *exprtree.Expr, env *Environment) scope.Point {
	switch {
	case e.Op() == exprtree.Infinity:
		return scope.Infinity(1)
	case e.Op() == exprtree.Neg && e.Arg(0).Op() == exprtree.Infinity:
		return scope.Infinity(-1)
	}
	return scope.Point{At: Value(s, e, env)}
}

func bodyOf(e *exprtree.Expr, env *Environment) scope.Body {
	return func(in *scope.Scope, value form.Form) form.Form {
		return Value(in, e.Arg(0), env.With(e.Name(), value))
	}
}

func binder(s *scope.Scope, e *exprtree.Expr, env *Environment) (out form.Form) {
	body := bodyOf(e, env)
	switch e.Op() {
	case exprtree.Sum, exprtree.Product:
		return bigOperator(s, e, env)
	case exprtree.Diff:
		order, ok := s.Integer(Value(s, e.Arg(1), env))
		if !ok || !s.Nonnegative(order) {
			panic(signal.Unable{Why: "the order of a derivative is not a whole number"})
		}
		if mayHoldImpulse(e) && slices.ContainsFunc(s.Frames, func(f scope.Frame) bool { return f.Near == nil && !s.IsInteger(f.V) }) {
			panic(signal.Unable{Why: "a derivative at a corner or a jump may hold an impulse; write the function with heaviside"})
		}
		return derivative.Of(s, body, order, Value(s, e.Arg(2), env))
	case exprtree.Antiderivative:
		return integral.Indefinite(s, body, Value(s, e.Arg(1), env))
	case exprtree.Limit:
		near := pointOf(s, e.Arg(1), env)
		if side, _ := e.Arg(2).Rat(); !near.Infinite {
			near.Side = side.Sign()
		}
		return limit.Of(s, body, near, near.Infinite && s.Sorts.OfLimit(e) == sorts.Integer)
	case exprtree.Bar:
		return limit.Between(s, body, pointOf(s, e.Arg(1), env), pointOf(s, e.Arg(2), env), MayJump(e.Arg(0)))
	}
	rewind := s.Checkpoint()
	// These are linear. Where the form of the body is outside the class, its sums may still be taken outside.
	if u, failed := signal.Catch[signal.Unable](func() { out = linearOperator(s, e, env) }); failed {
		if exchanged, ok := exchange(e); ok {
			rewind()
			s.Note(proof.Termwise)
			// The parts of an integral may diverge where the whole does not. A transform is only meant where they all converge.
			if none, failed := signal.Catch[signal.Undefined](func() { out = Value(s, exchanged, env) }); !failed {
				return out
			} else if e.Op() != exprtree.Integral {
				panic(none)
			}
		}
		if reversed, ok := Reversed(e); ok {
			if rewind(); scope.Attempt(func() { out = linearOperator(s, reversed, env) }) == nil {
				s.Use("exchange of the order of integration")
				return out
			}
			rewind()
		}
		if e.Op() != exprtree.Integral || !s.Enclosing || len(s.Frames) > 0 {
			panic(u)
		}
		return byQuadrature(s, e, env, u)
	}
	return out
}

func linearOperator(s *scope.Scope, e *exprtree.Expr, env *Environment) form.Form {
	switch e.Op() {
	case exprtree.Laplace:
		return transform(s, e, env)
	case exprtree.InverseLaplace:
		return laplace.Inverse(s, bodyOf(e, env), s.Real(Value(s, e.Arg(1), env)))
	}
	lo, hi := pointOf(s, e.Arg(1), env), pointOf(s, e.Arg(2), env)
	if roundsItsVariable(e) && !s.Impulsive {
		if total, ok := byUnitIntervals(s, bodyOf(e, env), lo, hi); ok {
			return total
		}
	}
	return integral.Definite(s, bodyOf(e, env), integral.EndAt(lo), integral.EndAt(hi))
}

func bigOperator(s *scope.Scope, e *exprtree.Expr, env *Environment) form.Form {
	body := bodyOf(e, env)
	term := func(in *scope.Scope, k poly.Poly) form.Form { return body(in, in.Poly(k)) }
	bound := func(p scope.Point) poly.Poly {
		n, ok := s.Integer(p.At)
		if !ok {
			panic(scope.FractionalBound)
		}
		return n
	}
	lo, hi := pointOf(s, e.Arg(1), env), pointOf(s, e.Arg(2), env)
	reflected := func(in *scope.Scope, k poly.Poly) form.Form { return term(in, k.Neg()) }
	switch {
	case !lo.Infinite && !hi.Infinite && e.Op() == exprtree.Product:
		return sum.Product(s, bound(lo), bound(hi), term)
	case !lo.Infinite && !hi.Infinite:
		return sum.Finite(s, e.Name(), bound(lo), bound(hi), term)
	case e.Op() == exprtree.Product || lo.Side > 0 || hi.Side < 0:
		panic(signal.Unable{Why: "it is an infinite product, or a sum that starts at ∞"})
	case !lo.Infinite:
		return limit.Series(s, e.Name(), bound(lo), term)
	case !hi.Infinite:
		return limit.Series(s, e.Name(), bound(hi).Neg(), reflected)
	}
	return s.Add(limit.Series(s, e.Name(), form.Constant(0), term), limit.Series(s, e.Name(), form.Constant(1), reflected))
}

// byQuadrature leaves an integral between two numbers to an enclosure, which also shows that it exists. Otherwise it fails as before.
func byQuadrature(s *scope.Scope, e *exprtree.Expr, env *Environment, before signal.Unable) form.Form {
	lo, hi := pointOf(s, e.Arg(1), env), pointOf(s, e.Arg(2), env)
	values := map[string]*exprtree.Expr{}
	for _, name := range exprtree.Free(e.Arg(0)) {
		if name != e.Name() {
			values[name] = printer.NumericTree(s, env.Lookup(name))
		}
	}
	if lo.Infinite || hi.Infinite {
		panic(before)
	}
	integral := e.With(e.Arg(0).Subst(values), printer.NumericTree(s, lo.At), printer.NumericTree(s, hi.At))
	if !ball.Exists(s.Ctx, s.Meter, integral) {
		panic(before)
	}
	return s.OfAtom(form.Atom{Kind: form.Quadrature, Name: integral.String(), Written: integral})
}
