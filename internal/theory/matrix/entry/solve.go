package entry

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/theory/matrix/term"
)

// This file moves a point onto the assumed equations. The names are taken in a random order, and each equation
// is left to the last of its names: by linear algebra where it is linear in that, and else by trying matrices of special kinds.

// An equation is an assumed one, with the cells that it depends on.
type equation struct {
	term.Relation
	cells []string
}

// solve tries to make the equations hold. The caller checks whether they do.
func (p *point) solve() {
	var equations []equation
	var unknowns []string
	for _, r := range p.claim.Relations {
		if r.Op != exprtree.Equal {
			continue
		}
		p.touched = nil
		p.residual([]equation{{Relation: r}})
		equations, unknowns = append(equations, equation{r, p.touched}), append(unknowns, p.touched...)
	}
	unknowns = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(unknowns))), func(key string) bool { return p.cells[key].isFixed })
	p.random.Shuffle(len(unknowns), func(i, j int) { unknowns[i], unknowns[j] = unknowns[j], unknowns[i] })
	for i, key := range unknowns {
		isLater := func(other string) bool { return slices.Contains(unknowns[i+1:], other) }
		own := slices.DeleteFunc(slices.Clone(equations), func(e equation) bool {
			return !slices.Contains(e.cells, key) || slices.ContainsFunc(e.cells, isLater)
		})
		if len(own) > 0 && !p.solveFor(p.cells[key], own) {
			return
		}
	}
}

// residual returns the entries of the differences of the sides, or nil if they are not all rational.
func (p *point) residual(equations []equation) (entries []value) {
	err := limits.Attempt(func() {
		ev := newEvaluator(p.arithmetic, p)
		for _, e := range equations {
			entries = append(entries, p.difference(ev.evaluate(e.Left), ev.evaluate(e.Right)).entries()...)
		}
	})
	if p.spend(1); err != nil || !(grid{entries}).isRational() {
		return nil
	}
	return entries
}

func (p *point) solveFor(c *cell, equations []equation) bool {
	v := c.variable
	if v == nil {
		v = &term.Variable{Rows: term.One, Cols: term.One}
	}
	holds := func() bool {
		r := p.residual(equations)
		return r != nil && !slices.ContainsFunc(r, func(x value) bool { return !x.is(0) }) && p.meets(v, c.value)
	}
	if p.solveLinear(c, v, equations); holds() {
		return true
	}
	for n := range maxDraws {
		if limits.Attempt(func() { c.value = p.special(v, n) }) == nil && holds() {
			return true
		}
	}
	return false
}

// solveLinear takes one step of Newton's method with whole differences, which is exact if the equations are linear.
func (p *point) solveLinear(c *cell, v *term.Variable, equations []equation) {
	start, base := c.value, p.residual(equations)
	if base == nil {
		return
	}
	var directions []grid
	var columns grid
	for k := range start.entries() {
		direction := p.scaled(value{}, start)
		direction[k/len(start[0])][k%len(start[0])] = rational(1)
		direction = p.shaped(v, direction)
		c.value = p.sum(start, direction)
		moved := p.residual(equations)
		if c.value = start; moved == nil {
			return
		}
		directions, columns = append(directions, direction), append(columns, p.difference(grid{moved}, grid{base})[0])
	}
	system := append(columns, base).transposed()
	pivots, _ := p.eliminate(system, len(directions))
	for row, k := range pivots {
		c.value = p.difference(c.value, p.scaled(system[row][len(directions)], directions[k]))
	}
}

// special draws, by turns, a matrix with orthonormal columns or rows, a projection, a reflection, and a sparse matrix.
func (p *point) special(v *term.Variable, turn int) grid {
	g := p.dense(v)
	n, isSquare := max(len(g), len(g[0])), len(g) == len(g[0])
	switch {
	case turn%8 == 0 && n > 1:
		q := p.orthogonal(n)
		return tabulate(len(g), len(g[0]), func(i, j int) value { return q[i][j] })
	case turn%8 == 1 && isSquare:
		return p.projection(n, v.IsSymmetric() || turn > 8, false)
	case turn%8 == 2 && isSquare:
		return p.reflection(p.projection(n, v.IsSymmetric() || turn > 8, false))
	case turn%8 == 3:
		return p.candidate(v)
	}
	return p.shaped(v, g.mapped(func(value) value { return rational(p.random.IntN(2) * (p.random.IntN(5) - 2)) }))
}
