package entry

import (
	"math/bits"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
)

// A grid is a matrix of entries, with at least one row and one column.
type grid [][]value

func tabulate(rows, cols int, entry func(i, j int) value) grid {
	g := make(grid, rows)
	for i := range g {
		g[i] = make([]value, cols)
		for j := range g[i] {
			g[i][j] = entry(i, j)
		}
	}
	return g
}

func single(v value) grid { return grid{{v}} }

func identity(n int) grid {
	return tabulate(n, n, func(i, j int) value {
		if i == j {
			return rational(1)
		}
		return rational(0)
	})
}

func (g grid) mapped(f func(value) value) grid {
	return tabulate(len(g), len(g[0]), func(i, j int) value { return f(g[i][j]) })
}

func (g grid) transposed() grid {
	return tabulate(len(g[0]), len(g), func(i, j int) value { return g[j][i] })
}

func (g grid) entries() []value { return slices.Concat(g...) }

func (g grid) isRational() bool {
	return !slices.ContainsFunc(g.entries(), func(v value) bool { return v.formula != nil })
}

func (g grid) formulas() [][]node {
	rows := make([][]node, len(g))
	for i, row := range g {
		for _, v := range row {
			rows[i] = append(rows[i], v.expr())
		}
	}
	return rows
}

// Written returns the formula of a matrix with the given rows. That of a single entry is the entry.
func Written(rows [][]*exprtree.Expr) *exprtree.Expr {
	if len(rows) == 1 && len(rows[0]) == 1 {
		return rows[0][0]
	}
	return function.ExplicitMatrix(rows...)
}

func (a *arithmetic) sum(g, h grid) grid {
	return tabulate(len(g), len(g[0]), func(i, j int) value { return a.add(g[i][j], h[i][j]) })
}

func (a *arithmetic) difference(g, h grid) grid { return a.sum(g, h.mapped(a.neg)) }

func (a *arithmetic) scaled(c value, g grid) grid {
	return g.mapped(func(v value) value { return a.mul(c, v) })
}

func (a *arithmetic) product(g, h grid) grid {
	return tabulate(len(g), len(h[0]), func(i, j int) (total value) {
		for k := range h {
			total = a.add(total, a.mul(g[i][k], h[k][j]))
		}
		return total
	})
}

func (a *arithmetic) power(g grid, n int) grid {
	if n < 0 {
		g, n = a.inverse(g), -n
	}
	total := identity(len(g))
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			total = a.product(total, g)
		}
		if n > 1 {
			g = a.product(g, g)
		}
	}
	return total
}

// eliminate brings rational rows to reduced echelon form in their first columns. It returns the
// column of each pivot, and the determinant of those columns if they are square.
func (a *arithmetic) eliminate(g grid, columns int) (pivots []int, det value) {
	det = rational(1)
	for j := range columns {
		top := len(pivots)
		found := slices.IndexFunc(g[top:], func(row []value) bool { return !row[j].is(0) })
		if found < 0 {
			det = rational(0)
			continue
		}
		if found > 0 {
			g[top], g[top+found], det = g[top+found], g[top], a.neg(det)
		}
		det, pivots = a.mul(det, g[top][j]), append(pivots, j)
		g[top] = a.scaled(a.div(rational(1), g[top][j]), g[top:top+1])[0]
		for i := range g {
			if i != top && !g[i][j].is(0) {
				g[i] = a.difference(g[i:i+1], a.scaled(g[i][j], g[top:top+1]))[0]
			}
		}
	}
	return pivots, det
}

func (a *arithmetic) det(g grid) value {
	if g.isRational() {
		_, det := a.eliminate(slices.Clone(g), len(g))
		return det
	}
	if len(g) > limits.MatrixSize {
		limits.Abandon(limits.ErrBudget)
	}
	// Laplace's expansion divides by nothing. A minor has the last rows, and is known by its columns.
	minors := map[uint64]value{0: rational(1)}
	var minor func(columns uint64) value
	minor = func(columns uint64) value {
		total, known := minors[columns]
		row := len(g) - bits.OnesCount64(columns)
		for rest, sign := columns, 1; rest != 0 && !known; rest, sign = rest&(rest-1), -sign {
			if entry := g[row][bits.TrailingZeros64(rest)]; !entry.is(0) {
				total = a.add(total, a.mul(rational(sign), a.mul(entry, minor(columns&^(rest&-rest)))))
			}
		}
		a.spend(len(g))
		minors[columns] = total
		return total
	}
	return minor(1<<len(g) - 1)
}

func (a *arithmetic) inverse(g grid) grid {
	n := len(g)
	if n == 1 {
		return single(a.div(rational(1), g[0][0]))
	}
	if g.isRational() {
		both := identity(n)
		for i := range both {
			both[i] = slices.Concat(g[i], both[i])
		}
		if pivots, _ := a.eliminate(both, n); len(pivots) < n {
			fail(ErrUndefined, "a matrix that is inverted is singular")
		}
		return tabulate(n, n, func(i, j int) value { return both[i][n+j] })
	}
	det := a.det(g)
	return tabulate(n, n, func(i, j int) value { // Cramer's rule
		minor := tabulate(n-1, n-1, func(k, l int) value { return g[skipping(k, j)][skipping(l, i)] })
		return a.div(a.mul(rational(1-2*((i+j)&1)), a.det(minor)), det)
	})
}

// skipping returns the k-th index that is not the one left out.
func skipping(k, left int) int {
	if k >= left {
		return k + 1
	}
	return k
}
