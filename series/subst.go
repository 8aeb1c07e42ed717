package series

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// A binding gives a variable a value. A list of them is applied at once, and no
// value may hold the variable of a later one.
type binding struct {
	v     poly.Var
	value form
}

// at returns f with a value in place of v, for a rule that needs it. If the form
// has no value there, the formula may still have one.
func (s *scope) at(f form, v poly.Var, value form) (out form) {
	if u, failed := catch[undefined](func() { out = s.subst(f, binding{v, value}) }); failed {
		if u.mild {
			panic(u)
		}
		panic(unable{"a rule meets a pole"})
	}
	return out
}

// subst applies the bindings. Each atom that they change is built anew, under the conditions of this scope.
func (s *scope) subst(f form, bindings ...binding) form {
	return s.mapTerms(f, func(t term) form {
		touched := func(x factor) bool {
			return slices.ContainsFunc(bindings, func(b binding) bool { return x.has(b.v) })
		}
		out := s.substFrac(t.coef, bindings)
		if !slices.ContainsFunc(t.mono.factors, touched) {
			return s.mul(out, t.mono.form())
		}
		out = s.mul(out, s.only(t.mono, func(x factor) bool { return !touched(x) }).form())
		for _, x := range t.mono.factors {
			if touched(x) {
				out = s.mul(out, s.substFactor(x, bindings))
			}
		}
		return out
	})
}

// substFrac takes each factor of the denominator by itself, so that no cancellation hides a pole.
func (s *scope) substFrac(c poly.Frac, bindings []binding) form {
	if !slices.ContainsFunc(bindings, func(b binding) bool { return c.Has(b.v) }) {
		return s.frac(c)
	}
	out := s.substPoly(c.Num(), bindings)
	for _, d := range c.Den() {
		den := s.substPoly(d.Base, bindings)
		if s.vanishes(den) {
			panic(byZero)
		}
		out = s.mul(out, s.pow(s.inverse(den), d.Exp))
	}
	return out
}

func (s *scope) substPoly(p poly.Poly, bindings []binding) (out form) {
	for i, b := range bindings {
		if q, ok := b.value.poly(); ok {
			p = s.substituted(p.Frac(), b.v, q).Num()
			continue
		}
		for _, c := range slices.Backward(p.Coeffs(b.v)) {
			out = s.add(s.mul(out, b.value), s.substPoly(c, bindings[i+1:]))
		}
		return out
	}
	return s.poly(p)
}

func (s *scope) substFactor(x factor, bindings []binding) form {
	e := s.substFrac(x.exp, bindings)
	inAtom := slices.ContainsFunc(bindings, func(b binding) bool { return x.atom.has(b.v) })
	if c, ok := e.frac(); ok && !inAtom && x.kind == power {
		return s.normal(x.atom, c)
	}
	args := make([]form, len(x.args))
	for i, arg := range x.args {
		args[i] = s.subst(arg, bindings...)
	}
	switch x.kind {
	case exponential:
		return s.exp(s.mul(args[0], e))
	case power:
		return s.quietly(func() form { return s.raise(args[0], e) })
	}
	return s.quietly(func() form { return s.raise(s.rebuild(x.atom, args, bindings), e) })
}

// quietly runs f without recording its divisors, which are a rule's and not the formula's.
func (s *scope) quietly(f func() form) form {
	defer func(n int) { s.ledger.divisors = s.ledger.divisors[:n] }(len(s.ledger.divisors))
	return f()
}

// rebuild returns an atom that takes whole exponents, with other arguments, and with the bindings applied to its body.
func (s *scope) rebuild(a *atom, args []form, bindings []binding) form {
	inBody := slices.DeleteFunc(slices.Clone(bindings), func(b binding) bool { return b.v == a.bound || !a.body.has(b.v) })
	switch a.kind {
	case factorial:
		return s.factorialOf(args[0])
	case logarithm:
		return s.log(args[0])
	case arctangent, errorFunction:
		return s.odd(a.kind, args[0])
	case reciprocal:
		return s.raise(args[0], s.int(-1))
	case step:
		return s.stepOf(args[0])
	case impulse:
		return s.impulseOf(args[0], a.orders[0])
	case generator:
		return s.rebuildGenerator(a, args, inBody)
	case primitive:
		return s.rebuildPrimitive(a, args, inBody)
	case definite:
		panic(noAntiderivative)
	case original:
		return s.inverseTransform(func(in *scope, v form) form {
			return in.subst(a.body, append(inBody, binding{a.bound, v})...)
		}, args[0])
	}
	if a.op == exprtree.Diff {
		return s.derived(&atom{op: a.op, name: a.name, orders: a.orders, args: args}, poly.Poly{})
	}
	return s.lone(atom{kind: a.kind, op: a.op, name: a.name, orders: a.orders, args: args})
}
