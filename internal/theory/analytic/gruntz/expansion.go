package gruntz

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// A function with an essential singularity is made tractable, as Gruntz makes erf: the exponentials, logarithms and waves in the
// terms of its record's expansion are taken out. What multiplies each of them is a tail: a function with a series in real powers of t → 0,
// which may be differentiated term by term, since it holds in a sector.

// An expansion is a record's, at fixed parameters, with its terms as values in x = 1/t.
type expansion struct {
	function.Expansion
	env      environment
	branches []*branch
	count    int   // of the terms that are worked out
	last     *expr // the power of t that the next term exceeds
	isClosed bool  // its first terms have shown all the branches
}

// A branch is the part of an expansion that has one carrier.
type branch struct {
	id      string
	of      *expansion
	carrier *expr
	terms   []seriesTerm
	traits
}

// firstTerms show each carrier of a record's expansion: their pattern repeats within so many.
const firstTerms = 4

// byExpansion uses the record's expansion at the limit of the argument.
func (g *engine) byExpansion(fn *function.Function, args []*expr) *expr {
	i := movingArgument(args)
	if i < 0 {
		return nil
	}
	u, x := args[i], g.logarithmic(0)
	at, direction := g.heading(u)
	if direction < 0 && fn.Odd {
		return g.neg(g.rule(func() *expr { return g.byExpansion(fn, []*expr{g.neg(u)}) }))
	}
	for j, local := range fn.Expansions() {
		point := local.Point()
		if fn.VariableOf(local) != i || Direction(point) != direction || direction == 0 && (at.has(oscillates) || !g.isZero(g.sub(at, g.build(point, nil)))) {
			continue
		}
		isEntire := direction == 0 && fn.Derivative != nil
		if isEntire || local.When != "" && !g.isKnown(func() bool { return g.holds(g.read(local.When), build.Named(fn.Params, args)) }) {
			continue
		}
		total := g.apply(cmp.Or(local.Lead, "0"), fn.Params, args...)
		if local.Remainder != "" {
			unknown := g.bounded(fmt.Sprint(fn.Name, j, idsOf(args)), traitsOf(args))
			return g.add(total, g.mul(unknown, g.apply(local.Remainder, fn.Params, args...)))
		} else if local.Term == "" {
			return total
		}
		// The argument as a value in x, and t as one in the argument.
		var z, t *expr
		switch {
		case direction == 0 && at == g.zero:
			z, t = g.inverse(x), u
		case direction == 0: // from below, where the records' functions are real
			z, t = g.sub(at, g.inverse(x)), g.sub(at, u)
		case fn.Name == "zeta" && len(args) == 1: // a Dirichlet series
			if u.has(maybeComplex) {
				giveUp()
			}
			z, t = g.logarithmic(1), g.exp(g.neg(u))
		default:
			z, t = g.scaled(x, poly.Int(direction)), g.inverse(g.scaled(u, poly.Int(direction)))
		}
		for _, b := range g.expansionOf(fn, j, slices.Replace(slices.Clone(args), i, i+1, z)).branches {
			carrier := g.build(g.tree(b.carrier), environment{g.name: g.inverse(t)})
			total = g.add(total, g.mul(carrier, g.tailOf(b, 0, t)))
		}
		return total
	}
	return nil
}

func (g *engine) expansionOf(fn *function.Function, j int, args []*expr) *expansion {
	key := fmt.Sprint(fn.Name, j, idsOf(args))
	if g.tails[key] == nil {
		e := &expansion{Expansion: fn.Expansions()[j].Expansion, env: build.Named(fn.Params, args)}
		g.extend(e, firstTerms)
		for i, b := range e.branches {
			b.id = fmt.Sprint(key, " ", i)
		}
		if e.isClosed = true; len(e.branches) == 0 {
			giveUp()
		}
		g.tails[key] = e
	}
	return g.tails[key]
}

// extend works out so many terms.
func (g *engine) extend(e *expansion, count int) {
	for ; e.count < count; e.count++ {
		value := g.rule(func() *expr {
			g.isOnIntegers = false
			return g.build(g.read(e.Term), e.env.with("k", g.integer(e.count)))
		})
		var last *expr
		for _, t := range value.terms {
			carrier, power, coef := g.carrierOf(t)
			if last != nil && power != last || e.last != nil && g.compare(power, e.last) <= 0 {
				giveUp()
			}
			i := slices.IndexFunc(e.branches, func(b *branch) bool { return b.carrier == carrier })
			if i < 0 && e.isClosed {
				giveUp()
			} else if i < 0 {
				i, e.branches = len(e.branches), append(e.branches, &branch{of: e, carrier: carrier, traits: traitsOf(slices.Collect(maps.Values(e.env))) &^ varies})
			}
			b := e.branches[i]
			b.terms, b.traits, last = append(b.terms, seriesTerm{power, coef}), b.traits|coef.traits, power
		}
		if last != nil {
			e.last = last
		} else if e.last != nil { // a term that is 0 has a power too, which is higher by 1 at least
			e.last = g.add(e.last, g.number(half()))
		}
	}
}

func idsOf(args []*expr) (ids []int) {
	for _, arg := range args {
		ids = append(ids, arg.id)
	}
	return ids
}

// carrierOf writes a term as carrier·tᵖᵒʷᵉʳ·coef.
func (g *engine) carrierOf(t term) (carrier, power, coef *expr) {
	x, logX := g.logarithmic(0), g.logarithmic(1)
	carrier, coef = g.partition(t, func(f *expr) bool { return f.has(varies | oscillates) })
	power = g.zero
	for _, f := range carrier.terms[0].factors {
		if g.of(f.kernel) == x {
			power = g.number(f.power.Neg())
		}
	}
	if exponent := carrier.terms[0].exponent; exponent != nil {
		for _, own := range exponent.terms {
			if c := g.quo(g.ofTerm(own), logX); !c.has(varies) {
				power = g.sub(power, c)
			}
		}
	}
	return g.mul(carrier, g.exp(g.mul(power, logX))), power, coef
}

// seriesOf returns so many terms of a branch, as a series in t.
func (g *engine) seriesOf(b *branch, length int) series {
	g.extend(b.of, length+1)
	return series{b.terms, b.of.last}
}

// tailOf returns (t·d/dt)ᵒʳᵈᵉʳ of the function that a branch is the series of.
func (g *engine) tailOf(b *branch, order int, t *expr) *expr {
	if slices.ContainsFunc(b.terms, func(own seriesTerm) bool { return !g.isInteger(own.power) }) && g.sideOfCut(t) != 0 {
		giveUp()
	}
	g.requireNonzero(g.lead(t).coef)
	return g.of(g.kernel(fmt.Sprint("tail ", b.id, " ", order), &kernel{kind: tail, branch: b, order: order, args: []*expr{t}, traits: b.traits}))
}
