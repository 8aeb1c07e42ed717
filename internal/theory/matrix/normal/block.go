package normal

import (
	"slices"

	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// A matrix has a polynomial for each part of its rows and each part of its columns. Most have one.
type matrix [][]polynomial

func tabulate(rows, cols []*term.Size, block func(i, j int) polynomial) matrix {
	m := make(matrix, len(rows))
	for i := range m {
		m[i] = make([]polynomial, len(cols))
		for j := range m[i] {
			m[i][j] = polynomial{rows[i], cols[j], block(i, j).terms}
		}
	}
	return m
}

func zero(rows, cols []*term.Size) matrix {
	return tabulate(rows, cols, func(int, int) polynomial { return polynomial{} })
}

func identity(parts []*term.Size) matrix {
	m := zero(parts, parts)
	for i, part := range parts {
		m[i][i] = constant(part, one)
	}
	return m
}

func ofScalar(f poly.Frac) matrix { return matrix{{constant(term.One, f)}} }

func (m matrix) value() poly.Frac { return m[0][0].value() }

func (m matrix) rows() (parts []*term.Size) {
	for _, row := range m {
		parts = append(parts, row[0].rows)
	}
	return parts
}

func (m matrix) cols() (parts []*term.Size) {
	for _, p := range m[0] {
		parts = append(parts, p.cols)
	}
	return parts
}

func (m matrix) blocks() []polynomial { return slices.Concat(m...) }

func (m matrix) isZero() bool {
	return !slices.ContainsFunc(m.blocks(), func(p polynomial) bool { return !p.isZero() })
}

func (m matrix) mapped(f func(polynomial) polynomial) matrix {
	return tabulate(m.rows(), m.cols(), func(i, j int) polynomial { return f(m[i][j]) })
}

func (a *algebra) sum(m, n matrix) matrix {
	return tabulate(m.rows(), m.cols(), func(i, j int) polynomial { return a.add(m[i][j], n[i][j]) })
}

func (a *algebra) scaled(c poly.Frac, m matrix) matrix {
	return m.mapped(func(p polynomial) polynomial { return a.scale(c, p) })
}

func (a *algebra) difference(m, n matrix) matrix { return a.sum(m, a.scaled(one.Neg(), n)) }

func (a *algebra) product(m matrix, more ...matrix) matrix {
	for _, n := range more {
		left := m
		m = tabulate(left.rows(), n.cols(), func(i, j int) (total polynomial) {
			for k := range n {
				total = a.add(total, a.mul(left[i][k], n[k][j]))
			}
			return total
		})
	}
	return m
}

// around returns the rest of the row and of the column of the block on the diagonal at k, and all the other blocks.
func (m matrix) around(k int) (row, column, rest matrix) {
	for _, line := range without(m, k) {
		column, rest = append(column, line[k:k+1]), append(rest, without(line, k))
	}
	return matrix{without(m[k], k)}, column, rest
}

// pivot finds a block on the diagonal that can be inverted, and returns its place and its inverse.
func (a *algebra) pivot(m matrix) (int, matrix) {
	a.use("Schur complement")
	for _, invert := range []func(polynomial) (polynomial, bool){a.knownInverse, a.genericInverse} {
		for k := range m {
			if inverse, ok := invert(m[k][k]); ok {
				return k, matrix{{inverse}}
			}
		}
	}
	unable("no block on the diagonal of a matrix is known to be invertible")
	return 0, nil
}

// triangularAt returns a place on the diagonal whose row or column has no other block than 0, or −1.
func (m matrix) triangularAt() int {
	for k := range m {
		if row, column, _ := m.around(k); row.isZero() || column.isZero() {
			return k
		}
	}
	return -1
}

func (a *algebra) blockDet(m matrix) poly.Frac {
	if len(m) == 1 {
		return a.det(m[0][0])
	}
	if k := m.triangularAt(); k >= 0 {
		_, _, rest := m.around(k)
		return a.times(a.det(m[k][k]), a.blockDet(rest))
	}
	k, inverse := a.pivot(m)
	row, column, rest := m.around(k)
	return a.times(a.det(m[k][k]), a.blockDet(a.difference(rest, a.product(column, inverse, row))))
}

// blockInverse inverts through the Schur complement S of a pivot P, which is invertible since the whole is.
func (a *algebra) blockInverse(m matrix) matrix {
	if len(m) == 1 {
		return matrix{{a.inverse(m[0][0])}}
	}
	var p matrix
	k := m.triangularAt()
	if k >= 0 {
		p = matrix{{a.inverse(m[k][k])}}
	} else {
		k, p = a.pivot(m)
	}
	row, column, rest := m.around(k)
	s := a.blockInverse(a.difference(rest, a.product(column, p, row)))
	right, below := a.scaled(one.Neg(), a.product(p, row, s)), a.scaled(one.Neg(), a.product(s, column, p))
	corner := a.difference(p, a.product(right, column, p))
	for i := range s {
		s[i] = slices.Insert(s[i], k, below[i][0])
	}
	return slices.Insert(s, k, slices.Insert(right[0], k, corner[0][0]))
}
