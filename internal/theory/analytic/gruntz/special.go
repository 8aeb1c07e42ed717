package gruntz

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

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
		if !isSum && fn.Name != "loggamma" && g.isKnown(func() bool { return g.holds(g.read(identity.When), build.Named(fn.Params, args)) }) {
			return g.apply(identity.Is, fn.Params, args...)
		}
	}
	return nil
}

func (g *engine) byRepresentation(fn *function.Function, args []*expr) *expr {
	if fn.Name == "gamma_lower" {
		return g.build(fn.Definition(build.Parameters(len(args))...), build.Bound(args))
	} else if fn.Representation == "" || fn.Name == "digamma" || fn.Name == "zeta" {
		return nil
	}
	return g.apply(fn.Representation, fn.Params, args...)
}
