package gruntz

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/poly"
)

func named(name string, arity int) *function.Function {
	fn, _ := function.Spelled(name, arity)
	return fn
}

// parameters returns the symbols that stand for arguments in a record's formula.
func parameters(n int) []node {
	params := make([]node, n)
	for i := range params {
		params[i] = exprtree.Sym("x" + strconv.Itoa(i))
	}
	return params
}

func bindParameters(args []*expr) environment {
	env := environment{}
	for i, p := range parameters(len(args)) {
		env[p.Name()] = args[i]
	}
	return env
}

func bind(params string, args []*expr) environment {
	env := environment{}
	for i, name := range strings.Fields(params) {
		env[name] = args[i]
	}
	return env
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
	return g.rule(func() *expr { return g.build(g.read(formula), bind(params, args)) })
}

// call returns the value of a function.
func (g *engine) call(fn *function.Function, args ...*expr) *expr {
	if value := g.elementary(fn.Name, args); value != nil {
		return value
	}
	if fn.Reduce != nil {
		params := parameters(len(args))
		for i, arg := range args {
			if q, ok := arg.rat(); ok {
				params[i] = exprtree.Num(q)
			}
		}
		// loggamma and log Γ, and ψ⁽ᵐ⁾ and ζ, each have series of their own.
		if formula := fn.Reduce(params...); formula != nil && fn.Name != "loggamma" {
			return g.define(formula, bindParameters(args))
		}
	}
	switch isDefined := fn.Definition != nil && fn.Name != "gamma_lower"; {
	case isDefined && field.PrincipalDefinition(fn.Name) != "" && (g.isPrincipal || args[0].has(maybeComplex) && !args[0].has(formal)):
		return g.build(g.read(field.PrincipalDefinition(fn.Name)), bind("z", args))
	case isDefined && (fn.Name == "acot" || fn.Name == "acoth" || fn.Name == "sign") && args[0].has(maybeComplex) && !args[0].has(formal):
		giveUp() // their records define them on the real line
	case isDefined:
		return g.define(fn.Definition(parameters(len(args))...), bindParameters(args))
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
		return g.define(g.read(map[string]function.Formula{"min": "(a + b - abs(a - b))/2", "max": "(a + b + abs(a - b))/2"}[name]), bind("a b", args))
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
		return g.call(named("gamma", 1), g.add(u, g.one))
	case "binomial":
		return g.binomial(u, args[1])
	}
	return nil
}

func (g *engine) atan(u *expr) (out *expr) {
	fn := named("atan", 1)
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
	return slices.ContainsFunc(conditions, func(c function.Formula) bool { return g.holds(g.read(c), bind(fn.Params, args)) })
}

// isReal reports whether a function is known to be real at its arguments.
func (g *engine) isReal(fn *function.Function, args []*expr) bool {
	return !traitsOf(args).has(maybeComplex) && (fn.Real == nil || slices.ContainsFunc(fn.Real, func(c function.Formula) bool {
		return g.isKnown(func() bool { return g.holds(g.read(c), bind(fn.Params, args)) })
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

// special returns a call whose arguments vary, by the first rule that applies.
func (g *engine) special(fn *function.Function, args []*expr) (out *expr) {
	var first error
	for _, rule := range []func(*function.Function, []*expr) *expr{g.byRecurrence, g.byExpansion, g.byTaylor, g.byIdentity, g.byRepresentation, g.byContinuity} {
		err := g.attempt(func() { out = g.rule(func() *expr { return rule(fn, args) }) })
		if err == nil && out != nil {
			return out
		} else if isUndetermined(err) {
			first = cmp.Or(first, err)
		}
	}
	fail(cmp.Or(first, ErrUnknown))
	return nil
}

// movingArgument returns the only argument that varies, or −1.
func movingArgument(args []*expr) int {
	moves := func(arg *expr) bool { return arg.has(varies) }
	i := slices.IndexFunc(args, moves)
	if i < 0 || traitsOf(slices.Delete(slices.Clone(args), i, i+1)).has(varies|oscillates) {
		return -1
	}
	return i
}

// byRecurrence steps away from a pole on the negative axis. Towards +∞ it takes whole numbers out of the argument, so that Γ(x + 1) − x·Γ(x) cancels.
func (g *engine) byRecurrence(fn *function.Function, args []*expr) *expr {
	const longest = 30
	i := movingArgument(args)
	j := slices.IndexFunc(fn.Recurrences, func(r function.Recurrence) bool { return fn.Index(r.In) == i && len(r.Terms) == 2 })
	if j < 0 || i != fn.Main() || fn.Name == "rf" || fn.Name == "ff" {
		return nil
	}
	r, shift := fn.Recurrences[j], args[i].offset().Floor()
	if at, direction := g.heading(args[i]); direction < 0 {
		return nil
	} else if direction == 0 {
		q, ok := at.rat()
		if !ok || q.Sign() > 0 || q.IsZero() && fn.NearZero.Term != "" {
			return nil
		}
		shift = q.Floor().Sub(poly.Int(1))
	}
	if shift.IsZero() || shift.Abs().Cmp(poly.Int(longest)) > 0 {
		return nil
	}
	// Terms[0]·f(lower) + Terms[1]·f(lower + 1) = Rest, of which the call is one term.
	other := slices.Clone(args)
	other[i] = g.sub(args[i], g.integer(shift.Sign()))
	own, lower := 0, args
	if shift.Sign() > 0 {
		own, lower = 1, other
	}
	at := func(formula function.Formula) *expr { return g.apply(cmp.Or(formula, "0"), fn.Params, lower...) }
	return g.quo(g.sub(at(r.Rest), g.mul(at(r.Terms[1-own]), g.call(fn, other...))), at(r.Terms[own]))
}

func (g *engine) byTaylor(fn *function.Function, args []*expr) *expr {
	i := movingArgument(args)
	if i < 0 || fn.Name == "rf" || fn.Name == "ff" || !isAnalyticIn(fn, i, args) {
		return nil
	}
	return g.regular(fn, args...)
}

// isAnalyticIn reports whether the record's Poles and Cuts are all the singularities in an argument: its Domain must not depend on that.
func isAnalyticIn(fn *function.Function, i int, args []*expr) bool {
	if len(args) == 1 && fn.Domain == nil {
		return true
	}
	name := strings.Fields(fn.Params)[i]
	uses := func(c function.Formula) bool { return c.With("").Uses(name) }
	return !slices.ContainsFunc(fn.Domain, uses) && (i == fn.Main() || !slices.ContainsFunc(fn.Cuts, uses))
}

// byContinuity bounds the change of a function that is analytic in several arguments by the sum of theirs.
func (g *engine) byContinuity(fn *function.Function, args []*expr) *expr {
	at, change := slices.Clone(args), g.zero
	for i, arg := range args {
		if !arg.has(varies) {
			continue
		} else if !isAnalyticIn(fn, i, args) {
			return nil
		}
		g.requireRegular(fn, args)
		at[i], _ = g.destination(arg)
		change = g.add(change, g.monomialValue(g.lead(g.sub(arg, at[i])).monomial))
	}
	value := g.call(fn, at...)
	return g.add(value, g.mul(g.bounded(fmt.Sprint(fn.Name, idsOf(args)), value.traits|traitsOf(args)), change))
}

// byIdentity uses a closed form whose condition holds for every large x.
func (g *engine) byIdentity(fn *function.Function, args []*expr) *expr {
	for _, identity := range fn.Identities {
		isSum := strings.HasPrefix(string(identity.Is), "sum(") || strings.Contains(string(identity.Is), "binomial")
		if !isSum && fn.Name != "loggamma" && g.isKnown(func() bool { return g.holds(g.read(identity.When), bind(fn.Params, args)) }) {
			return g.apply(identity.Is, fn.Params, args...)
		}
	}
	return nil
}

func (g *engine) byRepresentation(fn *function.Function, args []*expr) *expr {
	if fn.Name == "gamma_lower" {
		return g.build(fn.Definition(parameters(len(args))...), bindParameters(args))
	} else if fn.Representation == "" || fn.Name == "digamma" || fn.Name == "zeta" {
		return nil
	}
	return g.apply(fn.Representation, fn.Params, args...)
}
