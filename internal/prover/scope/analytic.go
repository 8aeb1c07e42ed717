package scope

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover/form"
)

// This file reads the records of the functions that the normal form has no rules for.

// Analytic returns a function that is analytic on the real line, at x. The sign comes out of the argument of an odd one.
func (s *Scope) Analytic(f *function.Function, x form.Form) form.Form {
	switch {
	case len(s.Real(x)) == 0 && f.Odd:
		return nil
	case f.Odd && looksNegative(x):
		return s.Analytic(f, x.Neg()).Neg()
	case f.Values != nil && x.IsConstant():
		for _, v := range f.Values() {
			if len(s.Sub(x, s.Constant(v.At))) == 0 {
				return s.Constant(v.Is)
			} else if f.Odd && len(s.Add(x, s.Constant(v.At))) == 0 {
				return s.Constant(v.Is).Neg()
			}
		}
	}
	return s.OfAtom(form.Atom{Kind: form.Analytic, Name: f.Name, Function: f, Args: []form.Form{x}})
}

// looksNegative holds for exactly one of x and −x, where x is not 0.
func looksNegative(x form.Form) bool { return form.LeadingSign(x[0].Coef.Num()) < 0 }

// Atan returns the arctangent of a real x.
func (s *Scope) Atan(x form.Form) form.Form { return s.analyticNamed("atan", x) }

// Erf returns the error function of a real x.
func (s *Scope) Erf(x form.Form) form.Form { return s.analyticNamed("erf", x) }

func (s *Scope) analyticNamed(name string, x form.Form) form.Form {
	f, _ := function.Named(name)
	return s.Analytic(f, x)
}

// Instance returns the value at x of one of a record's formulas, which has a value on the whole real line.
func (s *Scope) Instance(formula func(x *exprtree.Expr) *exprtree.Expr, x form.Form) form.Form {
	const symbol = "x"
	return s.AsRule(func() form.Form { return s.operators.Value(s, formula(exprtree.Sym(symbol)), symbol, x) })
}

// Constant returns the value of a formula without symbols.
func (s *Scope) Constant(e *exprtree.Expr) form.Form { return s.operators.Value(s, e, "", nil) }
