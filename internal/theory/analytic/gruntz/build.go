package gruntz

import (
	"errors"
	"maps"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// An environment gives values to the variable, and to the parameters of a record's formula.
type environment map[string]*expr

func (env environment) with(name string, e *expr) environment {
	out := environment{}
	maps.Copy(out, env)
	out[name] = e
	return out
}

const maxDepth = 200 // of rules and series within one another

func (g *engine) descend() {
	if g.depth++; g.depth > maxDepth {
		giveUp()
	}
}

// rule evaluates what is not the problem's formula. That it has no value says nothing about the problem.
func (g *engine) rule(compute func() *expr) (out *expr) {
	err := g.catch(func() {
		g.descend()
		g.inRule, g.isPrincipal = true, false
		out = compute()
	})
	if errors.Is(err, ErrUndefined) || errors.Is(err, ErrNotReal) {
		giveUp()
	} else if err != nil {
		fail(err)
	}
	return out
}

// build returns the value of a formula.
func (g *engine) build(e node, env environment) *expr {
	if q, ok := e.Rat(); ok {
		return g.number(q)
	}
	switch e.Op() {
	case exprtree.Symbol:
		if value, ok := env[e.Name()]; ok {
			return value
		}
		return g.opaque(e)
	case exprtree.Pi:
		return g.pi()
	case exprtree.Imaginary:
		return g.i()
	case exprtree.Neg:
		return g.neg(g.build(e.Arg(0), env))
	case exprtree.Add:
		return g.add(g.buildAll(e.Args(), env)...)
	case exprtree.Mul:
		return g.mul(g.buildAll(e.Args(), env)...)
	case exprtree.Div:
		return g.mul(g.build(e.Arg(0), env), g.reciprocal(e.Arg(1), env))
	case exprtree.Pow:
		return g.pow(g.build(e.Arg(0), env), g.build(e.Arg(1), env))
	case exprtree.Cases:
		return g.cases(e.Args(), env)
	case exprtree.Sum, exprtree.Product:
		if value, ok := g.writtenOut(e, env); ok {
			return value
		}
	case exprtree.Diff:
		if value, ok := g.diff(e, env); ok {
			return value
		}
	}
	if fn, ok := function.Of(e); ok {
		return g.call(fn, g.buildAll(e.Args(), env)...)
	}
	if slices.ContainsFunc(exprtree.Free(e), func(name string) bool { return env[name] != nil }) || e.Op() != exprtree.Apply && e.Op() != exprtree.Index {
		giveUp()
	}
	return g.opaque(e)
}

func (g *engine) buildAll(formulas []node, env environment) []*expr {
	values := make([]*expr, len(formulas))
	for i, e := range formulas {
		values[i] = g.build(e, env)
	}
	return values
}

// opaque returns a symbol, or a value of an unknown function.
func (g *engine) opaque(e node) *expr {
	k := &kernel{kind: opaque, tree: e, traits: parametric}
	if g.Domain.SortOf(e.Name()) == sorts.Complex {
		k.traits |= maybeComplex
	}
	return g.of(g.kernel("="+e.String(), k))
}

// reciprocal divides by each factor of a divisor, which keeps them apart. 1/Γ is 0 at the poles.
func (g *engine) reciprocal(e node, env environment) *expr {
	switch e.Op() {
	case exprtree.Mul:
		product := g.one
		for _, arg := range e.Args() {
			product = g.mul(product, g.reciprocal(arg, env))
		}
		return product
	case exprtree.Pow:
		if n, ok := g.build(e.Arg(1), env).int(); ok && n > 0 {
			return g.powInt(g.reciprocal(e.Arg(0), env), small(poly.Int(n)))
		} else if !ok && g.build(e.Arg(1), env).has(varies|maybeComplex) && !traitsOf(g.buildAll(e.Args(), env)).has(formal) { // the power may be a sum of waves
			if base := g.build(e.Arg(0), env); g.lead(base).coef != g.zero {
				return g.pow(base, g.neg(g.build(e.Arg(1), env)))
			}
		}
	case exprtree.Exp:
		return g.exp(g.neg(g.build(e.Arg(0), env)))
	case exprtree.Gamma, exprtree.Factorial:
		if n, ok := g.build(e.Arg(0), env).int(); ok && (n < 0 || n == 0 && e.Op() == exprtree.Gamma) {
			return g.zero
		}
	}
	return g.inverse(g.build(e, env))
}

func (g *engine) cases(args []node, env environment) *expr {
	for ; len(args) > 1; args = args[2:] {
		if g.holds(args[0], env) {
			return g.build(args[1], env)
		}
	}
	if len(args) == 0 {
		giveUp()
	}
	return g.build(args[0], env)
}

// writtenOut returns a sum or a product with a fixed number of terms.
func (g *engine) writtenOut(e node, env environment) (*expr, bool) {
	if e.Arg(1).Has(exprtree.Infinity) || e.Arg(2).Has(exprtree.Infinity) {
		return nil, false
	}
	first := g.build(e.Arg(1), env)
	last, ok := g.sub(g.build(e.Arg(2), env), first).int()
	if !ok || last < -1 || !g.isInteger(first) {
		return nil, false
	}
	parts := make([]*expr, small(poly.Int(last+1)))
	for j := range parts {
		parts[j] = g.build(e.Arg(0), env.with(e.Name(), g.add(first, g.integer(j))))
	}
	if e.Op() == exprtree.Product {
		return g.mul(parts...), true
	}
	return g.add(parts...), true
}
