package gruntz

import (
	"fmt"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// formalVariable returns the variable of derivatives.
func (g *engine) formalVariable() *expr {
	return g.of(g.kernel("formal", &kernel{kind: opaque, tree: exprtree.Sym(g.fresh("z")), traits: formal | parametric | maybeComplex}))
}

// derivativeAt returns a derivative of a call in its moving argument, at another value of that. The other arguments are constants.
func (g *engine) derivativeAt(k *kernel, order int, at *expr) *expr {
	args := slices.Clone(k.args)
	if args[k.moving] = at; k.order > 0 || order > 0 && k.function.Partial(k.moving, build.Parameters(len(args))...) == nil {
		return g.atom(k.function, args, k.moving, k.order+order)
	} else if order == 0 {
		return g.call(k.function, args...)
	}
	args[k.moving] = g.formalVariable()
	own := g.atom(k.function, args, k.moving, 0)
	key := strconv.Itoa(own.id)
	for known := g.derivatives[key]; len(known) <= order; known = g.derivatives[key] {
		next := own
		if len(known) > 0 {
			next = g.derive(known[len(known)-1])
		}
		g.derivatives[key] = append(known, next)
	}
	return g.substitute(g.derivatives[key][order], at)
}

// substitute puts a value in place of the formal variable.
func (g *engine) substitute(e, at *expr) *expr {
	if !e.has(formal) {
		return e
	}
	parts := make([]*expr, len(e.terms))
	for i, t := range e.terms {
		factors := []*expr{g.number(t.coef)}
		for _, f := range t.factors {
			factors = append(factors, g.pow(g.substituteKernel(f.kernel, at), g.number(f.power)))
		}
		if t.exponent != nil {
			factors = append(factors, g.exp(g.substitute(t.exponent, at)))
		}
		parts[i] = g.mul(factors...)
	}
	return g.add(parts...)
}

func (g *engine) substituteKernel(k *kernel, at *expr) *expr {
	args := make([]*expr, len(k.args))
	for i, arg := range k.args {
		args[i] = g.substitute(arg, at)
	}
	switch {
	case k.kind == base:
		return args[0]
	case !k.has(formal):
		return g.of(k)
	case k.kind == logarithm:
		return g.log(args[0])
	case k.kind == call && k.order > 0:
		g.requireRegular(k.function, args)
		return g.atom(k.function, args, k.moving, k.order)
	case k.kind == call:
		return g.call(k.function, args...)
	}
	return at
}

// derive differentiates by the formal variable.
func (g *engine) derive(e *expr) *expr {
	var parts []*expr
	for _, t := range e.terms {
		for _, f := range t.factors {
			if f.has(formal) {
				lower := term{t.coef.Mul(f.power), merged(t.factors, []factor{{f.kernel, poly.Int(-1)}}), t.exponent}
				parts = append(parts, g.mul(g.collect(g.appendReduced(nil, lower)), g.slope(f.kernel)))
			}
		}
		if t.exponent != nil {
			parts = append(parts, g.mul(g.ofTerm(t), g.derive(t.exponent)))
		}
	}
	return g.add(parts...)
}

func (g *engine) slope(k *kernel) *expr {
	switch k.kind {
	case base:
		return g.derive(k.args[0])
	case logarithm:
		return g.quo(g.derive(k.args[0]), k.args[0])
	case opaque:
		return g.one
	}
	total := g.zero
	for i, arg := range k.args {
		if !arg.has(formal) {
			continue
		}
		var partial *expr
		if formula := k.function.Partial(i, build.Parameters(len(k.args))...); formula != nil && k.order == 0 {
			partial = g.build(formula, build.Bound(k.args))
		} else if k.order == 0 || i == k.moving {
			partial = g.atom(k.function, k.args, i, k.order+1)
		} else {
			giveUp()
		}
		total = g.add(total, g.mul(partial, g.derive(arg)))
	}
	return total
}

// diff returns a derivative of fixed order. It is false if the body has another part that varies, or a formal one.
func (g *engine) diff(e node, env environment) (*expr, bool) {
	order, ok := g.build(e.Arg(1), env).int()
	if !ok || order < 0 || order > maxExpanded || slices.ContainsFunc(exprtree.Free(e.Arg(0)), func(name string) bool {
		return name != e.Name() && env[name] != nil && env[name].has(varies|oscillates|formal)
	}) {
		return nil, false
	}
	at := g.build(e.Arg(2), env)
	if !at.has(varies) { // a derivative need not be continuous
		return nil, false
	}
	g.build(e.Arg(0), env.with(e.Name(), at)) // which must have a value too
	return g.rule(func() *expr {
		z := g.formalVariable()
		body := g.build(e.Arg(0), env.with(e.Name(), z))
		for range order {
			body = g.derive(body)
		}
		return g.substitute(body, at)
	}), true
}

// atom returns a call, or a derivative of it, as a kernel.
func (g *engine) atom(fn *function.Function, args []*expr, moving, order int) *expr {
	if order == 0 {
		moving = max(slices.IndexFunc(args, func(arg *expr) bool { return arg.has(varies) }), 0)
	}
	k := &kernel{kind: call, function: fn, args: slices.Clone(args), moving: moving, order: order}
	if !g.isReal(fn, args) {
		k.traits = maybeComplex
	}
	return g.of(g.kernel(fmt.Sprint(fn.Name, " ", moving, order), k))
}
