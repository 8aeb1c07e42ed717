package series

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A Domain says which values the symbols take. A symbol is real unless it is listed.
type Domain struct {
	Integers   []string
	Conditions []*exprtree.Expr
	Budget     int // of work, in operations on terms; 0 is the default
}

// A problem is a domain with the ring of its symbols.
type problem struct {
	*ring
	Domain
	symbols []string
	whole   region
	visited int
}

func (d Domain) problem(ctx context.Context, formulas ...*exprtree.Expr) *problem {
	if d.Budget == 0 {
		d.Budget = limits.Work
	}
	p := &problem{ring: newRing(ctx, d.Budget), Domain: d, symbols: exprtree.Free(slices.Concat(formulas, d.Conditions)...)}
	slices.SortFunc(p.symbols, byCustom)
	p.reserved = p.symbols
	values := make([]form, len(p.symbols))
	for i, name := range slices.Backward(p.symbols) { // the last variable leads a polynomial
		values[i] = p.variable(p.fresh(name, slices.Contains(d.Integers, name)))
	}
	p.whole = region{scope: p.newScope(), values: values}
	return p
}

// byCustom orders names as products are written: capitals, then Greek letters, then small ones.
func byCustom(a, b string) int {
	rank := func(name string) string {
		if base, _, _ := strings.Cut(name, "_"); len(base) > 1 {
			return "_" + name
		}
		return name
	}
	return strings.Compare(rank(a), rank(b))
}

// signs is a set of signs.
type signs uint8

const (
	negative signs = 1 << iota
	nought
	positive
)

func (s signs) has(sign int) bool { return s&(1<<(sign+1)) != 0 }

// A constraint limits the sign of a form, or the residue of a variable.
type constraint struct {
	of    form
	signs signs
	// If modulus is set, the form is a multiple of it.
	modulus int
}

// A region is a part of the values of the symbols. Where it pins a symbol to a
// value, or to a residue, that symbol is no longer a variable of its own.
type region struct {
	*scope
	values      []form       // of the problem's symbols
	constraints []constraint // in the variables that are left
	path        []constraint // the splits that led here, as they were made
	pinned      bool
}

func (p *problem) environment(values []form) (env *environment) {
	for i, name := range p.symbols {
		env = env.with(name, values[i])
	}
	return env
}

// variables returns those that the region leaves free, in the order of the symbols.
func (g region) variables() (vars []poly.Var) {
	for _, value := range g.values {
		for _, v := range value.vars() {
			if v != pi {
				vars = add(vars, v)
			}
		}
	}
	return vars
}

// dimension counts the variables that take infinitely many values.
func (g region) dimension() (n int) {
	for _, v := range g.variables() {
		if lo, hi := g.bounds(g.facts, v.Poly()); !g.isInteger(v) || !lo.finite || !hi.finite {
			n++
		}
	}
	return n
}

// admits reports whether the values meet the domain's conditions. One that is
// out of reach counts as met, and so does a ≠ b for reals unless a is b.
func (p *problem) admits(s *scope, env *environment) bool {
	for _, c := range p.Conditions {
		met := true
		sig := try(func() {
			if c.Op() == exprtree.NotEqual && !c.Has(exprtree.Infinity) {
				met = !s.vanishes(s.eval(exprtree.Minus(c.Arg(0), c.Arg(1)), env))
			} else {
				met = s.holds(c, env)
			}
		})
		if _, open := sig.(split); open {
			panic(sig)
		}
		if _, none := sig.(undefined); none || !met {
			return false
		}
	}
	return true
}

// A leaf is a region in which a task needed no further split.
type leaf struct {
	region
	outside bool   // of the domain
	signal  signal // what ended the task, if it failed
	ledger  ledger
}

// explore runs a task in a region, and in each of its parts for as long as the task asks for a split.
func (p *problem) explore(g region, task func(g region, env *environment), visit func(leaf)) {
	if p.visited++; p.visited > limits.Regions {
		panic(halt{limits.ErrBudget})
	}
	l, env := leaf{region: g}, p.environment(g.values)
	l.signal = try(func() {
		if l.outside = !p.admits(g.scope, env); !l.outside {
			p.ledger = ledger{}
			task(g, env)
		}
	})
	sp, open := l.signal.(split)
	if open && len(g.path) < limits.Nesting {
		for _, part := range g.parts(sp) {
			p.explore(part, task, visit)
		}
		return
	}
	if l.ledger = p.ledger; open {
		l.signal = unable{"its parameters split into too many cases"}
	}
	visit(l)
}

// parts returns the regions that answer a split, the most general first. Empty ones are left out.
func (g region) parts(sp split) (parts []region) {
	keep := func(c constraint, pins ...binding) {
		part := g
		part.path = append(slices.Clip(g.path), c)
		if len(pins) == 0 {
			part.constraints = append(slices.Clip(g.constraints), c)
		}
		if part, ok := part.settled(pins...); ok {
			parts = append(parts, part)
		}
	}
	if sp.modulus > 0 {
		for residue := range sp.modulus {
			multiple := g.sub(g.variable(sp.v), g.int(residue))
			w := g.fresh("", true)
			g.vars[w].tree = exprtree.New(exprtree.Div, g.tree(multiple), exprtree.Int(sp.modulus))
			keep(constraint{of: multiple, modulus: sp.modulus}, binding{sp.v, g.poly(plus(w.Poly().Scale(poly.Int(sp.modulus)), residue))})
		}
		return parts
	}
	if p, ok := sp.of.poly(); ok && p.TotalDegree() == 1 && g.allInteger(p) {
		keep(constraint{of: sp.of, signs: nought | positive})
		keep(constraint{of: sp.of, signs: negative})
		return parts
	}
	var zeros []binding
	if first, open := try(func() { zeros = g.zeros(sp.of) }).(split); open {
		return g.parts(first)
	}
	keep(constraint{of: sp.of, signs: positive})
	keep(constraint{of: sp.of, signs: negative})
	for _, pin := range zeros {
		keep(constraint{of: g.sub(g.variable(pin.v), pin.value), signs: nought}, pin)
	}
	if len(zeros) == 0 {
		keep(constraint{of: sp.of, signs: nought})
	}
	return parts
}

// zeros solves f = 0 for a real variable in which f is linear, or for its only one if it is a quadratic.
func (s *scope) zeros(f form) []binding {
	reals := slices.DeleteFunc(slices.Clone(f.vars()), func(v poly.Var) bool { return v == pi || s.isInteger(v) })
	for _, constantOnly := range []bool{true, false} {
		for _, v := range reals {
			if slices.ContainsFunc(f, func(t term) bool { _, ok := coefficients(t.coef, v); return !ok || t.mono.has(v) }) {
				continue
			}
			if slope := s.derivative(f, v); !slope.has(v) && (slope.isConstant() || !constantOnly) && s.signOf(slope) != 0 {
				at, _ := s.root(f, v)
				return []binding{{v, at}}
			}
		}
	}
	if p, ok := f.poly(); ok && len(p.Vars()) == 1 && len(reals) == 1 && p.TotalDegree() == 2 {
		c := p.Coeffs(reals[0])
		root, over := s.sqrt(s.poly(c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(poly.Int(4))))), s.pow(s.poly(c[2].Add(c[2])), -1)
		return []binding{{reals[0], s.mul(s.sub(root, s.poly(c[1])), over)}, {reals[0], s.mul(s.add(root, s.poly(c[1])), over).neg()}}
	}
	return nil
}

// settled applies the pins, builds the scope from the constraints, and pins
// each integer that they leave one value. It returns false if the region is empty.
func (g region) settled(pins ...binding) (region, bool) {
	if len(pins) > 0 {
		g = g.with(pins[0])
	}
	g.scope = g.newScope()
	for _, c := range g.constraints {
		if !g.impose(c) {
			return g, false
		}
	}
	if _, ok := g.project(g.facts, -1); !ok {
		return g, false
	}
	for _, f := range g.facts {
		if !g.allInteger(f.p) || g.possible(g.facts, fact{f.p, true}) {
			continue
		}
		for _, v := range f.p.Vars() {
			if slope := coefficient(f.p, v); slope.Abs().Is(1) {
				return g.settled(binding{v, g.poly(v.Poly().Sub(f.p.Scale(slope)))})
			}
		}
	}
	return g, true
}

// with puts a value in place of a variable. A constraint that cannot follow is dropped, which only widens the region.
func (g region) with(pin binding) region {
	out := region{scope: g.scope, path: g.path, pinned: true, values: slices.Clone(g.values)}
	for i, value := range g.values {
		if try(func() { out.values[i] = g.subst(value, pin) }) != nil {
			return g
		}
	}
	for _, c := range g.constraints {
		if try(func() { c.of = g.subst(c.of, pin) }) == nil {
			out.constraints = append(out.constraints, c)
		}
	}
	return out
}

// impose adds a constraint to a scope that is being built. It returns false if that surely fails.
func (s *scope) impose(c constraint) bool {
	defer clear(s.answers)
	p, isPoly := c.of.poly()
	if c.of.isConstant() {
		sign := 0
		return try(func() { sign = s.signOf(c.of) }) != nil || c.signs.has(sign)
	}
	if isPoly && p.TotalDegree() == 1 {
		if !c.signs.has(-1) {
			s.facts = include(s.facts, s.tighten(fact{p, !c.signs.has(0)}))
		}
		if !c.signs.has(1) {
			s.facts = include(s.facts, s.tighten(fact{p.Neg(), !c.signs.has(0)}))
		}
		return true
	}
	for sign := -1; sign <= 1; sign++ {
		if c.signs == 1<<(sign+1) {
			s.known = s.signed(c.of, sign).known
		}
	}
	return true
}

// maxWidth bounds the values of an integer range that is taken one by one.
const maxWidth = 64

// narrow asks for a split that takes one value off a short range of integers, if the region has one.
func (g region) narrow() {
	for _, f := range g.facts {
		if lo, hi := g.bounds(g.facts, f.p); g.allInteger(f.p) && lo.finite && hi.finite && hi.at.Sub(lo.at).Float64() < maxWidth {
			g.atLeast(plus(f.p.Sub(lo.at.Poly()), -1))
		}
	}
}
