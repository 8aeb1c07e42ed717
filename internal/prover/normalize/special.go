package normalize

import (
	"errors"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// bySpecialRule returns a special function where its record writes it out. It is false where the general rules apply.
func bySpecialRule(s *scope.Scope, f *function.Function, args []form.Form) (form.Form, bool) {
	switch {
	case f.Op == exprtree.GammaUpper:
		if a, ok := args[0].Rat(); !ok || a.IsInt() && a.Sign() > 0 { // a finite sum, if anything
			return nil, false
		}
	case !f.IsSpecial():
		return nil, false
	case f.Name == function.Conjugate:
		return conjugate(s, args[0]), true
	case f.Name == function.Re:
		return s.Mul(s.Add(args[0], conjugate(s, args[0])), s.Pow(s.Int(2), -1)), true
	case f.Name == function.Im:
		return s.Mul(s.Sub(conjugate(s, args[0]), args[0]), s.Mul(s.I(), s.Pow(s.Int(2), -1))), true
	}
	var env *Environment
	trees := make([]*exprtree.Expr, len(args))
	for i, arg := range args {
		if q, isNumber := arg.Rat(); isNumber {
			trees[i] = exprtree.Num(q)
		} else {
			trees[i] = exprtree.Sym("x" + strconv.Itoa(i))
			env = env.With(trees[i].Name(), arg)
		}
	}
	if f.Reduce != nil {
		if reduced := f.Reduce(trees...); reduced != nil {
			return Value(s, reduced, env), true
		}
	}
	if f.Definition != nil || f.Derivative != nil {
		return nil, false
	}
	for _, identity := range f.Identities {
		if holdsThroughout(s, f.At(identity.When, trees...), env) {
			var value form.Form
			_, isUnable := signal.Catch[signal.Unable](func() { value = Value(s, f.At(identity.Is, trees...), env) })
			if !isUnable && (s.IsReal(value) || slices.ContainsFunc(args, func(x form.Form) bool { return !s.IsReal(x) })) {
				return value, true
			}
		}
	}
	return specialConstant(s, f, args), true
}

// conjugate returns that of f. An unknown function is real at real arguments only.
func conjugate(s *scope.Scope, f form.Form) form.Form {
	if hasUnknownOfComplex(s, f) {
		panic(signal.Unable{Why: "an unknown function of a complex value has no known conjugate"})
	}
	return s.Conjugate(f)
}

func hasUnknownOfComplex(s *scope.Scope, f form.Form) bool {
	isComplex := func(arg form.Form) bool { return !s.IsReal(arg) }
	for x := range f.Subfactors() {
		if x.Kind == form.Unknown && slices.ContainsFunc(x.Args, isComplex) || hasUnknownOfComplex(s, x.Body) {
			return true
		}
	}
	return false
}

// holdsThroughout reports whether a condition is known to hold. It splits no region to find out.
func holdsThroughout(s *scope.Scope, condition *exprtree.Expr, env *Environment) (holds bool) {
	before := s.Obligations
	if halt, ok := signal.Try(func() { holds = Holds(s, condition, env) }).(signal.Halt); ok {
		panic(halt)
	}
	if !holds {
		s.Obligations = before
	}
	return holds
}

// specialConstant returns an atom for a special function at constants, where an enclosure shows that it is a real number.
func specialConstant(s *scope.Scope, f *function.Function, args []form.Form) form.Form {
	unable := signal.Unable{Why: "no rule applies to " + f.Name}
	trees := make([]*exprtree.Expr, len(args))
	for i, arg := range args {
		if !arg.IsConstant() {
			panic(unable)
		}
		trees[i] = printer.NumericTree(s, arg)
	}
	e := f.Call(trees...)
	if !ball.Exists(s.Ctx, s.Meter, e) {
		if _, err := ball.Sign(s.Ctx, s.Meter, e); errors.Is(err, ball.ErrDomain) {
			panic(signal.Undefined{Why: err.Error(), ByConvention: true})
		}
		panic(unable)
	}
	return s.OfAtom(form.Atom{Kind: form.Quadrature, Name: e.String(), Written: e})
}
