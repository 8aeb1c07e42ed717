package gruntz

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/poly"
)

// named returns a function of one argument.
func named(name string) *function.Function {
	fn, _ := function.Spelled(name, 1)
	return fn
}

func traitsOf(args []*expr) (t traits) {
	for _, arg := range args {
		t |= arg.traits
	}
	return t
}

func (g *engine) read(formula function.Formula) node {
	g.spend(len(formula))
	return formula.With("")
}

// define evaluates a formula that has the same real values as the call that it replaces.
func (g *engine) define(formula node, env environment) *expr {
	outer := g.mode
	g.descend()
	g.isPrincipal = false
	out := g.build(formula, env)
	g.mode = outer
	return out
}

// apply evaluates a formula that is equal to a call wherever both have a value.
func (g *engine) apply(formula function.Formula, params string, args ...*expr) *expr {
	return g.rule(func() *expr { return g.build(g.read(formula), build.Named(params, args)) })
}

// call returns the value of a function.
func (g *engine) call(fn *function.Function, args ...*expr) *expr {
	if value := g.elementary(fn.Name, args); value != nil {
		return value
	}
	if fn.Reduce != nil {
		params := build.Parameters(len(args))
		for i, arg := range args {
			if q, ok := arg.rat(); ok {
				params[i] = exprtree.Num(q)
			}
		}
		// loggamma and log Γ, and ψ⁽ᵐ⁾ and ζ, each have series of their own.
		if formula := fn.Reduce(params...); formula != nil && fn.Name != "loggamma" {
			return g.define(formula, build.Bound(args))
		}
	}
	switch isDefined := fn.Definition != nil && fn.Name != "gamma_lower"; {
	case isDefined && field.PrincipalDefinition(fn.Name) != "" && (g.isPrincipal || args[0].has(maybeComplex) && !args[0].has(formal)):
		return g.build(g.read(field.PrincipalDefinition(fn.Name)), build.Named("z", args))
	case isDefined && (fn.Name == "acot" || fn.Name == "acoth" || fn.Name == "sign") && args[0].has(maybeComplex) && !args[0].has(formal):
		giveUp() // their records define them on the real line
	case isDefined:
		return g.define(fn.Definition(build.Parameters(len(args))...), build.Bound(args))
	case !fn.HasFacts() && fn.Derivative == nil:
		giveUp()
	case fn.Odd && len(fn.Cuts) == 0 && args[0] != g.zero && args[0].terms[0].coef.Sign() < 0:
		return g.neg(g.call(fn, g.neg(args[0])))
	}
	if t := traitsOf(args); t.has(formal) || !t.has(varies) {
		return g.regular(fn, args...)
	}
	return g.special(fn, args)
}

// elementary returns the value of a function that has a rule of its own here, or nil.
func (g *engine) elementary(name string, args []*expr) *expr {
	if len(args) == 0 {
		return nil
	}
	switch u := args[0]; name {
	case "exp":
		return g.exp(u)
	case "log":
		return g.log(u)
	case "sqrt":
		return g.pow(u, g.number(half()))
	case "sin":
		sin, _ := g.sinCos(u)
		return sin
	case "cos":
		_, cos := g.sinCos(u)
		return cos
	case "sinh":
		return g.scaled(g.sub(g.exp(u), g.exp(g.neg(u))), half())
	case "cosh":
		return g.scaled(g.add(g.exp(u), g.exp(g.neg(u))), half())
	case "atan":
		return g.atan(u)
	case "abs":
		return g.abs(u)
	case "min", "max":
		return g.define(g.read(map[string]function.Formula{"min": "(a + b - abs(a - b))/2", "max": "(a + b + abs(a - b))/2"}[name]), build.Named("a b", args))
	case "heaviside":
		if g.eventualSign(u) == 0 {
			giveUp()
		}
		return g.integer(max(g.eventualSign(u), 0))
	case function.Floor:
		return g.floor(u)
	case function.Re, function.Im, function.Conjugate:
		re, im := g.parts(u)
		return map[string]*expr{function.Re: re, function.Im: im, function.Conjugate: g.sub(re, g.mul(g.i(), im))}[name]
	case function.Arg:
		re, im := g.parts(u)
		return g.elementary("atan2", []*expr{im, re})
	case "atan2":
		return g.apply("cases(x > 0, atan(y/x), y > 0, pi/2 - atan(x/y), y < 0, -pi/2 - atan(x/y), x < 0, pi)", "y x", args...)
	case "factorial":
		return g.call(named("gamma"), g.add(u, g.one))
	case "binomial":
		return g.binomial(u, args[1])
	}
	return nil
}

func (g *engine) atan(u *expr) (out *expr) {
	fn := named("atan")
	switch {
	case u.has(formal):
		return g.regular(fn, u)
	case u.has(maybeComplex):
		return g.apply("%i/2*(log(1 - %i*z) - log(1 + %i*z))", "z", u)
	case u != g.zero && u.terms[0].coef.Sign() < 0:
		return g.neg(g.atan(g.neg(u)))
	}
	var direction int
	if err := g.attempt(func() { _, direction = g.destination(u) }); err != nil && u.has(oscillates) {
		return g.of(g.wave("atan", u, -2, 2))
	} else if err != nil {
		fail(err)
	}
	if direction == 0 {
		return g.regular(fn, u)
	}
	return g.sub(g.scaled(g.pi(), poly.Int(direction).Mul(half())), g.atan(g.inverse(u)))
}

func (g *engine) binomial(n, k *expr) *expr {
	if count, ok := k.int(); ok && count >= 0 {
		return g.apply("ff(n, k)/k!", "n k", n, k)
	}
	return g.apply("gamma(n + 1)/(gamma(k + 1)*gamma(n - k + 1))", "n k", n, k)
}

func (g *engine) anyHolds(conditions []function.Formula, fn *function.Function, args []*expr) bool {
	return slices.ContainsFunc(conditions, func(c function.Formula) bool { return g.holds(g.read(c), build.Named(fn.Params, args)) })
}

// isReal reports whether a function is known to be real at its arguments.
func (g *engine) isReal(fn *function.Function, args []*expr) bool {
	return !traitsOf(args).has(maybeComplex) && (fn.Real == nil || slices.ContainsFunc(fn.Real, func(c function.Formula) bool {
		return g.isKnown(func() bool { return g.holds(g.read(c), build.Named(fn.Params, args)) })
	}))
}

// requireRegular fails unless a function is analytic at the limits of its arguments.
func (g *engine) requireRegular(fn *function.Function, args []*expr) {
	at := make([]*expr, len(args))
	for i, arg := range args {
		if arg.has(formal) {
			return
		} else if at[i], _ = g.destination(arg); at[i] == nil {
			giveUp()
		}
	}
	if fn.Domain != nil && !g.anyHolds(fn.Domain, fn, args) || g.anyHolds(fn.Poles, fn, at) || g.anyHolds(fn.Cuts, fn, at) {
		giveUp()
	}
}

// regular returns a call where it is analytic, or a constant.
func (g *engine) regular(fn *function.Function, args ...*expr) *expr {
	t := traitsOf(args)
	switch {
	case t.has(varies | oscillates):
		g.requireRegular(fn, args)
	case t.has(parametric) && !t.has(formal) && g.inRule && g.anyHolds(fn.Poles, fn, args):
		giveUp()
	}
	atom := g.atom(fn, args, 0, 0)
	if t.has(varies | oscillates | parametric) {
		return atom
	}
	k := atom.terms[0].factors[0].kernel
	if g.values[k] == nil {
		value := atom
		if simpler := g.simplified(g.tree(atom)); simpler != nil {
			g.values[k] = atom // in case a simpler form leads back to it
			value = g.define(simpler, nil)
		} else if _, _, exists := g.enclosure(atom); !exists {
			giveUp()
		}
		g.values[k] = value
	}
	return g.values[k]
}
