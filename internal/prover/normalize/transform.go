package normalize

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/laplace"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// transform returns a Laplace transform: the integral of e^(−st)·f(t) from 0⁻.
func transform(s *scope.Scope, e *exprtree.Expr, env *Environment) form.Form {
	s.Use("Laplace transforms, as integrals")
	in := s.Child()
	in.Transforming = true
	return transformOf(in, e.Arg(0), e.Name(), Value(s, e.Arg(1), env), env)
}

// transformOf looks for convolutions among the terms of f. By Fubini's theorem, with t = u + v,
//
//	L{∫₀ᵗ g(t, u) du} = ∫₀^∞ e^(−su) ∫₀^∞ e^(−sv)·g(u + v, u) dv du.
func transformOf(s *scope.Scope, f *exprtree.Expr, t string, at form.Form, env *Environment) (out form.Form) {
	moving := slices.DeleteFunc(slices.Clone(f.Args()), func(e *exprtree.Expr) bool { return !e.Uses(t) })
	switch op := f.Op(); {
	case !slices.ContainsFunc(slices.Collect(f.All()), func(e *exprtree.Expr) bool { return isConvolution(e, t) || isOriginal(e, t) }):
	case isOriginal(f, t):
		// At a value that is large in this scope the transform converges.
		if far, ok := s.Innermost(at.Has); ok && far.Near != nil && far.Near.Infinite && at.Key() == s.Variable(far.V).Key() {
			return bodyOf(f, env)(s, at)
		}
	case op == exprtree.Neg:
		return transformOf(s, f.Arg(0), t, at, env).Neg()
	case op == exprtree.Add:
		for _, term := range f.Args() {
			out = s.Add(out, transformOf(s, term, t, at, env))
		}
		return out
	case len(moving) == 1 && (op == exprtree.Mul || op == exprtree.Div && moving[0] == f.Arg(0)):
		constant := f.Map(func(e *exprtree.Expr) *exprtree.Expr {
			if e == moving[0] {
				return exprtree.Int(1)
			}
			return e
		})
		return s.Mul(Value(s, constant, env), transformOf(s, moving[0], t, at, env))
	case isConvolution(f, t):
		if _, failed := signal.Catch[signal.Unable](func() {
			out = laplace.Transform(s, at, func(outer *scope.Scope, u form.Form) form.Form {
				return laplace.Transform(outer, at, func(in *scope.Scope, v form.Form) form.Form { return bodyOf(f, env.With(t, in.Add(u, v)))(in, u) })
			})
		}); !failed {
			s.Use("the convolution theorem")
			s.Note(proof.Convolution)
			return out
		}
	}
	return laplace.Transform(s, at, func(in *scope.Scope, value form.Form) form.Form { return Value(in, f, env.With(t, value)) })
}

// isOriginal reports whether e is an inverse transform at t, and depends on t in no other way.
func isOriginal(e *exprtree.Expr, t string) bool {
	return e.Op() == exprtree.InverseLaplace && e.Arg(1).Same(exprtree.Sym(t)) && (e.Name() == t || !e.Arg(0).Uses(t))
}

// isConvolution reports whether e is an integral from 0 to t that is better transformed than worked out.
func isConvolution(e *exprtree.Expr, t string) bool {
	if e.Op() != exprtree.Integral || !e.Arg(1).Is(0) || !e.Arg(2).Same(exprtree.Sym(t)) {
		return false
	}
	body := e.Arg(0)
	return body.Has(exprtree.Apply, exprtree.InverseLaplace) || e.Name() != t && body.Uses(t) && body.Uses(e.Name())
}
