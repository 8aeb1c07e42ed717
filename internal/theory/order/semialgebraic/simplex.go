package semialgebraic

import (
	"encoding/binary"
	"slices"

	"example.org/verify/poly"
)

// Polynomials that are each ≥ 0 contradict each other if a combination of them with weights ≥ 0 is the polynomial 0,
// and one that is > 0 has a weight. That is a linear program with a row for each monomial, and one which says that
// the weights of the strict ones add up to 1.

// An entry is a coefficient of a column, other than 0.
type entry struct {
	row   int
	value poly.Rat
}

// A column is a fact, by its coefficients.
type column struct {
	Fact
	entries []entry
}

// cancels reports whether some inequalities have such a combination. The one that the search finds is added up anew.
func (s *System) cancels(facts []Fact) bool {
	columns, rows := s.columns(facts)
	if !slices.ContainsFunc(columns, func(c column) bool { return c.Is == Positive }) {
		return false
	}
	var total poly.Poly
	isStrict := false
	for j, weight := range s.weights(columns, rows) {
		if weight.Sign() > 0 {
			total, isStrict = total.Add(columns[j].P.Scale(weight)), isStrict || columns[j].Is == Positive
		}
	}
	return isStrict && total.IsZero()
}

// columns returns the facts that can have a weight, which one with a term that no other cancels cannot, and the number of rows.
func (s *System) columns(facts []Fact) (columns []column, rows int) {
	rowOf := map[string]int{}
	var name []byte
	for _, f := range facts {
		s.Spend(1 + f.P.Len())
		c := column{Fact: f}
		for value, powers := range f.P.Terms() {
			name = name[:0]
			for _, w := range powers {
				name = binary.AppendVarint(binary.AppendVarint(name, int64(w.Var)), int64(w.Exp))
			}
			row, seen := rowOf[string(name)]
			if !seen {
				row = len(rowOf)
				rowOf[string(name)] = row
			}
			c.entries = append(c.entries, entry{row, value})
		}
		columns = append(columns, c)
	}
	for before := -1; before != len(columns); {
		s.Spend(len(columns))
		met := make([]Signs, len(rowOf))
		for _, c := range columns {
			for _, e := range c.entries {
				met[e.row] |= Only(e.value.Sign())
			}
		}
		before = len(columns)
		columns = slices.DeleteFunc(columns, func(c column) bool {
			return slices.ContainsFunc(c.entries, func(e entry) bool { return met[e.row] != Nonzero })
		})
	}
	return columns, len(rowOf)
}

// A tableau is that of the first phase of the simplex method. Its last column is the right side, and its last row the reduced costs.
type tableau [][]poly.Rat

func (s *System) newTableau(columns []column, rows int) tableau {
	t := make(tableau, rows+2)
	put := func(i, j int, x poly.Rat) {
		if t[i] == nil {
			s.Spend(1 + len(columns)/8)
			t[i] = make([]poly.Rat, len(columns)+1)
		}
		t[i][j] = t[i][j].Add(x)
	}
	for j, c := range columns {
		for _, e := range c.entries {
			put(e.row, j, e.value)
			put(rows+1, j, e.value)
		}
		if c.Is == Positive {
			put(rows, j, poly.Int(1))
			put(rows+1, j, poly.Int(1))
		}
	}
	put(rows, len(columns), poly.Int(1))
	put(rows+1, len(columns), poly.Int(1))
	return slices.DeleteFunc(t, func(row []poly.Rat) bool { return row == nil })
}

// weights solves the program, or returns nil.
func (s *System) weights(columns []column, rows int) []poly.Rat {
	t, n := s.newTableau(columns, rows), len(columns)
	costs := t[len(t)-1]
	basis := make([]int, len(t)-1) // an artificial variable has a negative number, and so is the first to leave
	for i := range basis {
		basis[i] = -1 - i
	}
	for step := 0; !costs[n].IsZero(); step++ {
		s.Spend(1 + (n+len(t))/4)
		j := entering(costs[:n], step > 4*len(t))
		if j < 0 {
			return nil
		}
		i := t.leaving(j, basis)
		s.pivot(t, i, j)
		basis[i] = j
	}
	weights := make([]poly.Rat, n)
	for i, j := range basis {
		if j >= 0 {
			weights[j] = t[i][n]
		}
	}
	return weights
}

// entering returns the column of the greatest reduced cost, or by Bland's rule, which never cycles, the first that has one. It is −1 if none has.
func entering(costs []poly.Rat, bland bool) int {
	best := -1
	for j, c := range costs {
		if c.Sign() > 0 && (best < 0 || !bland && c.Cmp(costs[best]) > 0) {
			best = j
		}
	}
	return best
}

// leaving returns the row of the least ratio. There is one, since the objective is bounded.
func (t tableau) leaving(j int, basis []int) int {
	best, least := -1, poly.Rat{}
	for i, row := range t[:len(basis)] {
		if row[j].Sign() <= 0 {
			continue
		}
		ratio := row[len(row)-1].Quo(row[j])
		if order := ratio.Cmp(least); best < 0 || order < 0 || order == 0 && basis[i] < basis[best] {
			best, least = i, ratio
		}
	}
	return best
}

func (s *System) pivot(t tableau, i, j int) {
	var used []int
	scale, work := t[i][j].Inv(), 0
	for k, x := range t[i] {
		if !x.IsZero() {
			t[i][k], used = x.Mul(scale), append(used, k)
			work += 1 + 8*(t[i][k].Bits()/32)
		}
	}
	for r, row := range t {
		if factor := row[j]; r != i && !factor.IsZero() {
			s.Spend(1 + work/2)
			for _, k := range used {
				row[k] = row[k].Sub(factor.Mul(t[i][k]))
			}
		}
	}
}
