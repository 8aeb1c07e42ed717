package normalize

import (
	"example.org/verify/exprtree"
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

// Operators gives a scope the operations on atoms that bind a variable.
type Operators struct{}

// Tree implements scope.Operators.
func (Operators) Tree(s *scope.Scope, f form.Form) *exprtree.Expr { return printer.NumericTree(s, f) }

// Rebuild implements scope.Operators.
func (Operators) Rebuild(s *scope.Scope, a *form.Atom, args []form.Form, bindings []scope.Binding) form.Form {
	switch a.Kind {
	case form.Generator:
		if len(args) == 0 {
			return limit.Series(s, "k", form.Constant(0), func(in *scope.Scope, k poly.Poly) form.Form { return in.SummandAt(a, k, bindings...) })
		}
		return sum.RebuildGenerator(s, a, args, bindings)
	case form.Primitive:
		return integral.RebuildPrimitive(s, a, args, bindings)
	case form.Original:
		return laplace.Inverse(s, func(in *scope.Scope, v form.Form) form.Form {
			return in.Subst(a.Body, append(bindings, scope.Binding{V: a.Bound, Value: v})...)
		}, args[0])
	}
	panic(integral.NoAntiderivative)
}

// Derivative implements scope.Operators, by Leibniz's rule.
func (Operators) Derivative(s *scope.Scope, a *form.Atom, v poly.Var) (out form.Form) {
	for _, arg := range a.Args {
		if arg.Has(v) {
			out = s.Add(out, s.Mul(slopeAtEnd(s, a, arg), s.Derivative(arg, v)))
		}
	}
	if !a.Body.Has(v) {
		return out
	}
	if a.Kind == form.Generator && len(a.Args) > 0 {
		upper, _ := a.Args[0].Poly()
		return sum.MapSummand(s, a, upper, func(in *scope.Scope, g form.Form) form.Form { return in.Derivative(g, v) })
	}
	if a.Kind == form.Generator && !limit.ConvergesUniformly(s, a, scope.Binding{V: v, Value: s.Variable(v)}, 1) {
		panic(signal.Unable{Why: "it is not known whether a series may be differentiated term by term"})
	} else if a.Kind == form.Primitive {
		s.Provided(sorts.DerivativeUnderSign)
	}
	changed := *a
	changed.Body = s.Derivative(a.Body, v)
	return s.Add(out, s.Rebuild(&changed, a.Args, []scope.Binding{{V: v, Value: s.Variable(v)}}))
}

// slopeAtEnd returns the derivative of an integral by its upper end x, or of an inverse transform by its time x.
func slopeAtEnd(s *scope.Scope, a *form.Atom, x form.Form) form.Form {
	switch a.Kind {
	case form.Primitive:
		return s.At(a.Body, a.Bound, x)
	case form.Original:
		// f′ has the transform s·F − f(0).
		return s.WithoutImpulses(laplace.Inverse(s, func(in *scope.Scope, v form.Form) form.Form { return in.Mul(v, in.At(a.Body, a.Bound, v)) }, x))
	}
	panic(signal.Unable{Why: "it differentiates by the bound of a sum, or an integral that has no closed form"})
}

// Value implements scope.Operators.
func (Operators) Value(s *scope.Scope, e *exprtree.Expr, symbol string, x form.Form) form.Form {
	return Value(s, e, &Environment{name: symbol, value: x})
}

// SplitOnSingularities implements scope.Operators.
func (Operators) SplitOnSingularities(s *scope.Scope, f form.Form, x poly.Var, point form.Form) {
	limit.SplitOnSingularities(s, f, x, point)
}
