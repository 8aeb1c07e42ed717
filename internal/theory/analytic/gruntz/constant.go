package gruntz

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/poly"
)

// The oracle of Gruntz's algorithm. That a value is 0 is shown by cancellation, and a sign by an enclosure or from the domain.

// testWork is the budget of one zero test or enclosure.
const testWork = 60_000

// within lends a part of the budget.
func (g *engine) within(use func(*limits.Meter)) {
	left := g.Meter.Left()
	share := min(left, testWork)
	g.Meter.Reset(share)
	defer func() {
		used := share - max(g.Meter.Left(), 0)
		g.Meter.Reset(left - used)
	}()
	use(g.Meter)
}

// enclosure returns one of a constant without symbols, for all values of its waves, that excludes 0 if one is found.
func (g *engine) enclosure(c *expr) (ev *ball.Evaluator, x arith.Value, ok bool) {
	waves := map[string]*kernel{}
	tree := g.treeWith(c, func(k *kernel) node {
		name := g.fresh("w" + strconv.Itoa(k.id))
		waves[name] = k
		return exprtree.Sym(name)
	})
	for _, bits := range []int{64, 320} {
		g.within(func(meter *limits.Meter) {
			ev = ball.NewEvaluator(meter, ball.Options{Precision: bits})
			ev.Principal = c.has(maybeComplex)
			ok = arith.Try(func() {
				for name, k := range waves {
					if k.lo < k.hi {
						ev.Set(name, ball.Value{Value: ev.Hull(arith.Int(k.lo), arith.Int(k.hi))})
					}
				}
			}) == nil
			found, err := ev.Value(tree)
			x, ok = found.Value, ok && err == nil
		})
		if ok && (x.ExcludesZero() || c.has(oscillates)) {
			break
		}
	}
	return ev, x, ok
}

func (g *engine) excludesZero(c *expr) bool {
	if c.has(parametric | varies) {
		return false
	}
	_, x, ok := g.enclosure(c)
	return ok && x.ExcludesZero()
}

// isPolynomial reports whether a value is one in symbols, which is 0 only as it is written.
func isPolynomial(e *expr) bool {
	return !slices.ContainsFunc(e.terms, func(t term) bool {
		return t.exponent != nil && len(e.terms) > 1 || slices.ContainsFunc(t.factors, func(f factor) bool {
			return f.kind != variable && (f.kind != opaque || len(f.tree.Args()) > 0)
		})
	})
}

// isZero reports whether a value is shown to be 0 throughout the domain, for every large x.
func (g *engine) isZero(e *expr) bool {
	if e == g.zero || isPolynomial(e) {
		return e == g.zero
	}
	isZero, isKnown := g.zeros[e]
	if !isKnown && !g.excludesZero(e) {
		p := field.Problem{Left: g.tree(e), Right: exprtree.Int(0), Domain: g.Domain}
		p.Implies = func(relation node) bool {
			return !relation.Uses(g.name) && g.implies(relation) || relation.Uses(g.name) && g.holdsEventually(relation)
		}
		g.within(func(meter *limits.Meter) {
			p.Meter = meter
			isZero = field.Prove(p).IsProved
		})
	}
	g.zeros[e] = isZero
	return isZero
}

// holdsEventually answers a question of the zero test about x. The answers all hold from some x on, and so then does the test's result.
func (g *engine) holdsEventually(relation node) (holds bool) {
	_ = g.catch(func() {
		g.descend()
		g.inRule, g.isPrincipal = true, false
		holds = g.holds(relation, environment{g.name: g.logarithmic(0)})
	})
	return holds
}

// simplified returns what cancellation makes of a constant without symbols, if that is real by its form and has no more functions.
func (g *engine) simplified(tree node) (out node) {
	g.within(func(meter *limits.Meter) {
		out = field.Simplify(field.Problem{Left: tree, Right: exprtree.Int(0), Meter: meter})
	})
	if out == nil || out.Has(exprtree.Imaginary) || slices.ContainsFunc(slices.Collect(out.All()), func(e node) bool { return e.Op() == tree.Op() && e.Name() == tree.Name() }) {
		return nil
	}
	return out
}

func (g *engine) implies(relation node) bool {
	key := relation.String()
	answer, isKnown := g.answers[key]
	if !isKnown {
		answer = slices.ContainsFunc(g.Domain.Relations(), relation.Same) || g.Implies(relation)
		g.answers[key] = answer
	}
	return answer
}

// isKnown reports whether a test is passed, and is false where it cannot be made.
func (g *engine) isKnown(test func() bool) (holds bool) {
	return g.attempt(func() { holds = test() }) == nil && holds
}

// sign returns that of a real constant, which is the same throughout the domain and for all values of its waves.
func (g *engine) sign(c *expr) int {
	if q, ok := c.rat(); ok {
		return q.Sign()
	}
	sign, isKnown := g.signs[c]
	if !isKnown {
		sign = g.findSign(c)
		g.signs[c] = sign
	}
	return sign
}

func (g *engine) findSign(c *expr) int {
	switch {
	case g.isZero(c):
		return 0
	case c.has(maybeComplex):
		re, im := g.parts(c)
		if !g.isZero(im) {
			giveUp()
		}
		return g.sign(re)
	case !c.has(parametric):
		if _, x, ok := g.enclosure(c); ok && x.ExcludesZero() {
			sign, _ := x.Sign()
			return sign
		}
		giveUp()
	}
	if atoms := g.atomsOf(c); atoms != nil {
		sign := c.terms[0].coef.Sign()
		for i, atom := range atoms {
			if power := c.terms[0].factors[i].power; power.IsInt() && !power.Mul(half()).IsInt() {
				sign *= g.sign(atom)
			} else {
				g.requireNonzero(atom)
			}
		}
		return sign
	}
	if c.terms[len(c.terms)-1].coef.Sign() < 0 { // so that a question has one form
		return -g.sign(g.neg(c))
	}
	if c.has(oscillates) {
		giveUp()
	}
	tree := g.tree(c)
	if g.implies(exprtree.New(exprtree.Less, exprtree.Int(0), tree)) {
		return 1
	} else if !g.implies(exprtree.New(exprtree.Less, tree, exprtree.Int(0))) {
		fail(Undetermined{tree})
	}
	return -1
}

// atomsOf returns what a product has powers of, or nil for a sum or a lone kernel.
func (g *engine) atomsOf(c *expr) []*expr {
	if len(c.terms) != 1 {
		return nil
	}
	if k := c.terms[0].loneKernel(); k != nil && c == g.of(k) && k.kind != base {
		return nil
	}
	atoms := []*expr{}
	for _, f := range c.terms[0].factors {
		if f.kind == base {
			atoms = append(atoms, f.args[0])
		} else {
			atoms = append(atoms, g.of(f.kernel))
		}
	}
	return atoms
}

// requireNonzero fails unless a constant is 0 nowhere in the domain, for no value of its waves.
func (g *engine) requireNonzero(c *expr) {
	if atoms := g.atomsOf(c); atoms != nil {
		for _, atom := range atoms {
			g.requireNonzero(atom)
		}
		return
	}
	if _, isSigned := g.signs[c]; !isSigned && g.excludesZero(c) {
		return
	}
	if c.has(parametric) && !c.has(oscillates) {
		re, im := g.parts(c)
		if g.implies(exprtree.New(exprtree.Less, exprtree.Int(0), g.tree(g.norm(re, im)))) {
			return
		} else if c.has(maybeComplex) && (g.isKnown(func() bool { return g.sign(re) != 0 }) || g.isKnown(func() bool { return g.sign(im) != 0 })) {
			return
		}
	}
	if g.sign(c) == 0 {
		giveUp()
	}
}

// isNotNegative reports whether a real constant is known to be at least 0.
func (g *engine) isNotNegative(c *expr) bool {
	if c.has(parametric) && !c.has(oscillates) {
		return g.implies(exprtree.New(exprtree.LessEq, exprtree.Int(0), g.tree(c)))
	}
	return g.isKnown(func() bool { return g.sign(c) >= 0 })
}

// isInteger reports whether a value is one by its form.
func (g *engine) isInteger(e *expr) bool {
	return !slices.ContainsFunc(e.terms, func(t term) bool {
		return !t.coef.IsInt() || !g.isIntegerMonomial(t)
	})
}

func (g *engine) isIntegerMonomial(t term) bool {
	return t.exponent == nil && !slices.ContainsFunc(t.factors, func(f factor) bool {
		isWhole := f.kind == variable && f.order == 0 && g.isOnIntegers || f.kind == opaque && sorts.IsIntegerValued(f.tree, g.Domain)
		return !isWhole || !f.power.IsInt() || f.power.Sign() < 0
	})
}

// floorOf returns that of a real constant without symbols, if it is the same for all values of its waves.
func (g *engine) floorOf(c *expr) poly.Rat {
	if q, ok := c.rat(); ok {
		return q.Floor()
	}
	ev, x, ok := g.enclosure(c)
	var hi poly.Rat
	if !ok || arith.Try(func() { _, hi = ev.Ends(x) }) != nil {
		giveUp()
	}
	whole := hi.Floor()
	if g.sign(g.sub(c, g.number(whole))) >= 0 {
		return whole
	}
	if whole = whole.Sub(poly.Int(1)); g.sign(g.sub(c, g.number(whole))) < 0 {
		giveUp()
	}
	return whole
}

// holds returns the truth of a condition for every large x. It fails unless that is the same throughout the domain.
func (g *engine) holds(condition node, env environment) bool {
	if condition.Op() == exprtree.And {
		var open error
		for _, part := range condition.Args() {
			var holds bool
			if err := g.attempt(func() { holds = g.holds(part, env) }); err != nil {
				open = err
			} else if !holds {
				return false
			}
		}
		if open != nil {
			fail(open)
		}
		return true
	}
	if !inspect.IsRelation(condition) {
		giveUp()
	}
	gap := g.sub(g.build(condition.Arg(1), env), g.build(condition.Arg(0), env))
	switch condition.Op() {
	case exprtree.Less:
		return (gap.has(varies|maybeComplex) || !g.isNotNegative(g.neg(gap))) && g.eventualSign(gap) > 0
	case exprtree.LessEq:
		return !gap.has(varies|maybeComplex) && g.isNotNegative(gap) || g.eventualSign(gap) >= 0
	}
	lead := g.lead(gap).coef
	if lead != g.zero {
		g.requireNonzero(lead)
	}
	return (lead == g.zero) == (condition.Op() == exprtree.Equal)
}
