package scope

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// SummandAt returns g*(k), with the bindings applied.
func (s *Scope) SummandAt(a *form.Atom, k poly.Poly, bindings ...Binding) (out form.Form) {
	var integers, reals []Binding
	for _, b := range bindings {
		if s.IsInteger(b.V) {
			integers = append(integers, b)
		} else {
			reals = append(reals, b)
		}
	}
	if _, none := signal.Catch[signal.Undefined](func() { out = s.Subst(a.Body, append(integers, Binding{a.Bound, s.Poly(k)})...) }); none {
		return nil
	}
	return s.Subst(out, reals...)
}

// ValueAt returns f at a point, or false if it has no value there.
func (s *Scope) ValueAt(f form.Form, x poly.Var, point form.Form) (out form.Form, ok bool) {
	_, failed := signal.Catch[signal.Undefined](func() { out = s.Subst(f, Binding{x, point}) })
	return out, !failed
}

// A Binding gives a variable a value. A list of them is applied at once, and no
// value may hold the variable of a later one.
type Binding struct {
	V     poly.Var
	Value form.Form
}

// At returns f with a value in place of v, for a rule that needs it. If the form
// has no value there, the formula may still have one.
func (s *Scope) At(f form.Form, v poly.Var, value form.Form) (out form.Form) {
	if u, failed := signal.Catch[signal.Undefined](func() { out = s.Subst(f, Binding{v, value}) }); failed {
		if u == AtCorner {
			panic(u)
		}
		panic(signal.Unable{Why: "a rule meets a pole or a jump"})
	}
	return out
}

// Subst applies the bindings. Each atom that they change is built anew, under the conditions of this scope.
func (s *Scope) Subst(f form.Form, bindings ...Binding) form.Form {
	return s.MapTerms(f, func(t form.Term) form.Form {
		touched := func(x form.Factor) bool {
			return slices.ContainsFunc(bindings, func(b Binding) bool { return x.Has(b.V) })
		}
		out := s.substFrac(t.Coef, bindings)
		if !slices.ContainsFunc(t.Mono.Factors, touched) {
			return s.Mul(out, t.Mono.Form())
		}
		out = s.Mul(out, s.Filter(t.Mono, func(x form.Factor) bool { return !touched(x) }).Form())
		for _, x := range t.Mono.Factors {
			if touched(x) {
				out = s.Mul(out, s.substFactor(x, bindings))
			}
		}
		return out
	})
}

// substFrac takes each factor of the denominator by itself, so that no cancellation hides a pole.
func (s *Scope) substFrac(c poly.Frac, bindings []Binding) form.Form {
	if !slices.ContainsFunc(bindings, func(b Binding) bool { return c.Has(b.V) }) {
		return s.Frac(c)
	}
	out := s.substPoly(c.Num(), bindings)
	for _, d := range c.Den() {
		den := s.substPoly(d.Base, bindings)
		if s.Vanishes(den) {
			panic(form.DivisionByZero)
		}
		out = s.Mul(out, s.Pow(s.Inverse(den), d.Exp))
	}
	return out
}

func (s *Scope) substPoly(p poly.Poly, bindings []Binding) (out form.Form) {
	for i, b := range bindings {
		if q, ok := b.Value.Poly(); ok {
			p = s.Substituted(p.Frac(), b.V, q).Num()
			continue
		}
		for _, c := range slices.Backward(p.Coeffs(b.V)) {
			out = s.Add(s.Mul(out, b.Value), s.substPoly(c, bindings[i+1:]))
		}
		return out
	}
	return s.Poly(p)
}

func (s *Scope) substFactor(x form.Factor, bindings []Binding) form.Form {
	e := s.substFrac(x.Exp, bindings)
	inAtom := slices.ContainsFunc(bindings, func(b Binding) bool { return x.Atom.Has(b.V) })
	if c, ok := e.Frac(); ok && !inAtom && x.Kind == form.Power {
		return s.Normal(x.Atom, c)
	}
	args := make([]form.Form, len(x.Args))
	for i, arg := range x.Args {
		args[i] = s.Subst(arg, bindings...)
	}
	return s.rebuildFactor(x, args, e, bindings)
}

// rebuildFactor returns a factor with other arguments and another exponent, and with the bindings applied to its body.
func (s *Scope) rebuildFactor(x form.Factor, args []form.Form, e form.Form, bindings []Binding) form.Form {
	switch x.Kind {
	case form.Exponential:
		return s.Exp(s.Mul(args[0], e))
	case form.Power:
		return s.AsRule(func() form.Form { return s.Raise(args[0], e) })
	}
	return s.AsRule(func() form.Form { return s.Raise(s.Rebuild(x.Atom, args, bindings), e) })
}

// AsRule runs f without recording its divisors, which are a rule's and not the formula's.
func (s *Scope) AsRule(f func() form.Form) form.Form {
	defer func(n int) { s.Obligations.Divisors = s.Obligations.Divisors[:n] }(len(s.Obligations.Divisors))
	return f()
}

// Rebuild returns an atom that takes whole exponents, with other arguments, and with the bindings applied to its body.
func (s *Scope) Rebuild(a *form.Atom, args []form.Form, bindings []Binding) form.Form {
	if a.Bound != 0 {
		inBody := slices.DeleteFunc(slices.Clone(bindings), func(b Binding) bool { return b.V == a.Bound || !a.Body.Has(b.V) })
		return s.operators.Rebuild(s, a, args, inBody)
	}
	switch a.Kind {
	case form.Factorial:
		return s.FactorialOf(args[0])
	case form.Logarithm:
		return s.Log(args[0])
	case form.Analytic:
		return s.Analytic(a.Function, args[0])
	case form.Reciprocal:
		return s.Raise(args[0], s.Int(-1))
	case form.Step:
		return s.StepOf(args[0])
	case form.Impulse:
		return s.ImpulseOf(args[0], a.Orders[0])
	}
	if a.Op == exprtree.Call {
		return s.FloorOf(args[0])
	}
	if a.Op == exprtree.Diff {
		return s.Derived(&form.Atom{Op: a.Op, Name: a.Name, Orders: a.Orders, Args: args}, poly.Poly{})
	}
	return s.Unknown(form.Atom{Kind: a.Kind, Op: a.Op, Name: a.Name, Orders: a.Orders, Args: args})
}

// Unknown returns the value of an unknown function, which is 0 in a region that was split off for that.
func (s *Scope) Unknown(a form.Atom) form.Form {
	f := s.OfAtom(a)
	if slices.ContainsFunc(s.Known, func(k KnownSign) bool { return k.Sign == 0 && k.key == f.Key() }) {
		return nil
	}
	return f
}
