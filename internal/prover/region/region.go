// Package region splits the values of a claim's symbols into the regions in which a task needs no further
// case, and says where a result holds.
package region

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A Region is a part of the values of the symbols. Where it pins a symbol to a
// value, or to a residue, that symbol is no longer a variable of its own.
type Region struct {
	*scope.Scope
	Values      []form.Form  // of the problem's symbols
	constraints []Constraint // in the variables that are left
	Path        []Constraint // the splits that led here, as they were made
	Pinned      bool
}

// Variables returns those that the region leaves free, in the order of the symbols.
func (g Region) Variables() (vars []poly.Var) {
	for _, value := range g.Values {
		for _, v := range value.Vars() {
			if v != form.Pi {
				vars = form.Include(vars, v)
			}
		}
	}
	return vars
}

// Dimension counts the variables that take infinitely many values, less the equations between them.
func (g Region) Dimension() (n int) {
	for _, v := range g.Variables() {
		if lo, hi := polyhedron.Bounds(g.Ring, g.Facts, v.Poly()); !g.IsInteger(v) || !lo.Finite || !hi.Finite {
			n++
		}
	}
	for _, c := range g.constraints {
		if c.isEquation() && !c.Of.IsConstant() {
			n--
		}
	}
	for _, c := range g.Path {
		if c.modulus == 1 {
			n--
		}
	}
	return max(n, 0)
}

// parts returns the regions that answer a split, the most general first. Empty ones are left out.
func (g Region) parts(sp scope.Split) (parts []Region) {
	keep := func(c Constraint, pins ...scope.Binding) {
		part := g
		part.Path = append(slices.Clip(g.Path), c)
		if len(pins) == 0 {
			part.constraints = append(slices.Clip(g.constraints), c)
		}
		if part, ok := part.Restricted(pins...); ok {
			parts = append(parts, part)
		}
	}
	if !sp.Divisor.IsZero() {
		return g.divided(sp.V, sp.Divisor)
	}
	if sp.Modulus > 0 {
		for residue := range sp.Modulus {
			multiple := g.Sub(g.Variable(sp.V), g.Int(residue))
			w := g.Fresh("", true)
			g.Vars[w].Tree = exprtree.New(exprtree.Div, printer.Tree(g.Scope, multiple), exprtree.Int(sp.Modulus))
			keep(Constraint{Of: multiple, modulus: sp.Modulus}, scope.Binding{V: sp.V, Value: g.Poly(form.Plus(w.Poly().Scale(poly.Int(sp.Modulus)), residue))})
		}
		return parts
	}
	if sp.Integrality {
		keep(Constraint{Of: sp.Of, classified: true, integrality: scope.Fractional})
		if pin, ok := g.solveForInteger(sp.Of); ok {
			keep(Constraint{Of: sp.Of, modulus: 1}, pin)
		} else {
			keep(Constraint{Of: sp.Of, classified: true, integrality: scope.Even})
			keep(Constraint{Of: sp.Of, classified: true, integrality: scope.Odd})
		}
		return parts
	}
	if p, ok := sp.Of.Poly(); ok && p.TotalDegree() == 1 && g.AllInteger(p) {
		keep(Constraint{Of: sp.Of, Signs: Zero | Positive})
		keep(Constraint{Of: sp.Of, Signs: negative})
		return parts
	}
	var zeros []scope.Binding
	if first, open := signal.Try(func() { zeros = g.Zeros(sp.Of) }).(scope.Split); open {
		return g.parts(first)
	}
	keep(Constraint{Of: sp.Of, Signs: Positive})
	keep(Constraint{Of: sp.Of, Signs: negative})
	for _, pin := range zeros {
		keep(Constraint{Of: g.Sub(g.Variable(pin.V), pin.Value), Signs: Zero}, pin)
	}
	if len(zeros) > 0 {
		return parts
	}
	for _, turns := range g.PeriodicZeros(sp.Of) {
		pin, ok := g.solveForInteger(g.Frac(turns))
		if !ok { // then none can be solved for, as they differ by constants
			break
		}
		zeros = append(zeros, pin)
		keep(Constraint{Of: g.Frac(turns), modulus: 1}, pin)
	}
	if len(zeros) == 0 {
		keep(Constraint{Of: sp.Of, Signs: Zero})
	}
	return parts
}

// divided returns the region with d·q + r in place of v, where q is an integer and 0 ≤ r < d.
func (g Region) divided(v poly.Var, d poly.Poly) []Region {
	whole, divisor := printer.Tree(g.Scope, g.Variable(v)), printer.Tree(g.Scope, g.Poly(d))
	q, r := g.Fresh("", true), g.Fresh("", g.IsInteger(v))
	g.Vars[q].Tree = exprtree.Named(exprtree.Call, function.Floor, exprtree.New(exprtree.Div, whole, divisor))
	g.Vars[r].Tree, g.Vars[r].Remainder = exprtree.Named(exprtree.Call, function.Mod, whole, divisor), true
	if divisor.Is(1) {
		g.Vars[q].Tree, g.Vars[r].Tree = exprtree.Named(exprtree.Call, function.Floor, whole), exprtree.Named(exprtree.Call, function.Frac, whole)
	}
	g.constraints = append(slices.Clip(g.constraints), Constraint{Of: g.Variable(r), Signs: Zero | Positive}, HasSign(g.Poly(d.Sub(r.Poly())), 1))
	if part, ok := g.Restricted(scope.Binding{V: v, Value: g.Poly(d.Mul(q.Poly()).Add(r.Poly()))}); ok {
		return []Region{part}
	}
	return nil
}

// solveForInteger solves f = m, for a new integer m, if a real variable has a constant for its coefficient in f.
func (g Region) solveForInteger(f form.Form) (scope.Binding, bool) {
	c, isFrac := f.Frac()
	for _, v := range c.Vars() {
		if slope := g.Frac(c.Diff(v)); isFrac && v != form.Pi && !g.IsInteger(v) && slope.IsConstant() {
			m := g.Fresh("", true)
			g.Vars[m].Tree = printer.Tree(g.Scope, f)
			return scope.Binding{V: v, Value: g.Add(g.Variable(v), g.Mul(g.Sub(g.Variable(m), f), g.Pow(slope, -1)))}, true
		}
	}
	return scope.Binding{}, false
}

// Restricted applies the pins, builds the scope from the constraints, and pins
// each integer that they leave one value. It returns false if the region is empty.
func (g Region) Restricted(pins ...scope.Binding) (Region, bool) {
	solved := true
	if len(pins) > 0 {
		g, solved = g.With(pins[0])
	}
	g.Scope = g.NewScope()
	for _, c := range g.constraints {
		if !Impose(g.Scope, c) {
			return g, false
		}
	}
	if _, ok := polyhedron.Project(g.Ring, g.Facts, -1); !ok {
		return g, false
	}
	if !solved { // the equation that was kept would be pinned again, without end
		return g, true
	}
	for _, f := range g.Facts {
		if !g.AllInteger(f.P) || polyhedron.Possible(g.Ring, g.Facts, polyhedron.Fact{P: f.P, Strict: true}) {
			continue
		}
		for _, v := range f.P.Vars() {
			if slope := form.Coefficient(f.P, v); slope.Abs().Is(1) {
				return g.Restricted(scope.Binding{V: v, Value: g.Poly(v.Poly().Sub(f.P.Scale(slope)))})
			}
		}
	}
	return g, true
}

// With puts a value in place of a variable. A constraint that cannot follow is dropped, which only widens
// the region. Where the value of a symbol cannot follow, the pin is kept as an equation, which is not solved.
func (g Region) With(pin scope.Binding) (out Region, solved bool) {
	out = Region{Scope: g.Scope, Path: g.Path, Pinned: true, Values: slices.Clone(g.Values)}
	// The values and the constraints are defined all over the region, so no equation makes a denominator of theirs 0.
	s := g.Child()
	s.Tied = nil
	for _, c := range g.constraints {
		if signal.Try(func() { c.Of = s.Subst(c.Of, pin) }) == nil {
			out.constraints = append(out.constraints, c)
		}
	}
	for i, value := range g.Values {
		if signal.Try(func() { out.Values[i] = s.Subst(value, pin) }) != nil {
			// The constraints with the pin put in hold too, and may show the region to be empty.
			g.constraints = slices.Concat(g.constraints, out.constraints, []Constraint{{Of: g.Sub(g.Variable(pin.V), pin.Value), Signs: Zero}})
			return g, false
		}
	}
	return out, true
}

// maxWidth bounds the values of an integer range that is taken one by one.
const maxWidth = 64

// Narrow asks for a split that takes one value off a short range of integers, if the region has one.
func (g Region) Narrow() {
	for _, f := range g.Facts {
		if lo, hi := polyhedron.Bounds(g.Ring, g.Facts, f.P); g.AllInteger(f.P) && lo.Finite && hi.Finite && hi.At.Sub(lo.At).Float64() < maxWidth {
			g.Nonnegative(form.Plus(f.P.Sub(lo.At.Poly()), -1))
		}
	}
}

// isCutAgain reports whether the last split gave an equation that an earlier one had. That could not be solved, and would be asked for without end.
func (g Region) isCutAgain() bool {
	last := len(g.Path) - 1
	return last > 0 && g.Path[last].isEquation() && slices.ContainsFunc(g.Path[:last], g.Path[last].Equal)
}

// HasEquationIn reports whether the region was cut out by an equation in v, solved or not.
func (g Region) HasEquationIn(v poly.Var) bool {
	return slices.ContainsFunc(g.Path, func(c Constraint) bool { return c.isEquation() && c.Of.Has(v) })
}
