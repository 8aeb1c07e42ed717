package scope

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Derivative returns that of f with respect to a real variable.
func (s *Scope) Derivative(f form.Form, v poly.Var) form.Form {
	return s.MapTerms(f, func(t form.Term) form.Form {
		s.Spend(4 * form.Weight(t.Coef) * (1 + len(t.Coef.Den())))
		out := s.Scale(t.Mono.Form(), t.Coef.Diff(v))
		for _, x := range t.Mono.Factors {
			switch {
			case !x.Has(v):
			case x.Kind == form.Exponential:
				out = s.Add(out, s.Mul(form.Form{t}, s.Derivative(s.Scale(x.Args[0], x.Exp), v)))
			case x.Kind == form.Power:
				rate := s.Mul(s.Scale(s.Derivative(x.Args[0], v), x.Exp), s.Pow(x.Args[0], -1))
				if x.Exp.Has(v) {
					rate = s.Add(rate, s.LogOf(form.Factor{Atom: x.Atom, Exp: x.Exp.Diff(v)}))
				}
				out = s.Add(out, s.Mul(form.Form{t}, rate))
			default:
				lower := s.Mul(s.Without(t, x.Atom), s.Normal(x.Atom, x.Exp.Sub(form.Integer(1))))
				out = s.Add(out, s.Mul(s.Scale(lower, x.Exp), s.atomDerivative(x.Atom, v)))
			}
		}
		return out
	})
}

func (s *Scope) atomDerivative(a *form.Atom, v poly.Var) (out form.Form) {
	if a.Body != nil {
		return s.operators.Derivative(s, a, v)
	}
	for i, arg := range a.Args {
		if arg.Has(v) {
			out = s.Add(out, s.Mul(s.partial(a, i), s.Derivative(arg, v)))
		}
	}
	return out
}

// partial returns the derivative of an atom with respect to one argument.
func (s *Scope) partial(a *form.Atom, i int) form.Form {
	x := a.Args[i]
	switch a.Kind {
	case form.Logarithm:
		return s.Pow(x, -1)
	case form.Analytic:
		return s.Instance(a.Function.Derivative, x)
	case form.Reciprocal:
		return s.Normal(a, form.Integer(2)).Neg()
	case form.Step:
		return s.ImpulseOf(x, 0)
	case form.Impulse:
		return s.ImpulseOf(x, a.Orders[0]+1)
	case form.Unknown:
		if a.Op == exprtree.Diff {
			return s.Derived(a, form.Constant(1))
		}
		orders := slices.Clone(a.Orders)
		orders[i]++
		return s.OfAtom(form.Atom{Kind: form.Unknown, Op: a.Op, Name: a.Name, Orders: orders, Args: a.Args})
	}
	panic(signal.Unable{Why: "it differentiates a factorial"})
}

var notLinear = signal.Unable{Why: "it needs the zeros of a function that is not linear"}

// Root returns the value of v at which f, which is linear in v, is 0, and the slope of f.
func (s *Scope) Root(f form.Form, v poly.Var) (at, slope form.Form) {
	if slope = s.Derivative(f, v); slope.Has(v) || len(slope) == 0 {
		panic(notLinear)
	}
	if at = s.Sub(s.Variable(v), s.Mul(f, s.Inverse(slope))); at.Has(v) { // f is linear only piece by piece
		panic(notLinear)
	}
	return at, slope
}
