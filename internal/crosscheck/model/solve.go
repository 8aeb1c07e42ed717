package model

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// satisfyEquations moves the names until the equations hold, by the Gauss–Newton method, and reports whether they then do.
func (m *model) satisfyEquations() bool {
	const mostSteps, tolerance, h = 20, 1e-11, 1e-6
	m.offsets = map[freedom]float64{}
	for range mostSteps {
		misses := m.misses()
		size := math.Sqrt(dot(misses, misses))
		if size < tolerance || math.IsNaN(size) || m.nodes >= mostNodes {
			return size < tolerance
		}
		freedoms := slices.SortedFunc(maps.Keys(m.offsets), compareFreedoms)
		jacobian := make([][]float64, len(misses))
		for _, f := range freedoms {
			m.offsets[f] += h
			moved := m.misses()
			if m.offsets[f] -= h; len(moved) != len(misses) {
				return false
			}
			for i := range misses {
				jacobian[i] = append(jacobian[i], (moved[i]-misses[i])/h)
			}
		}
		for k, step := range shortestSolution(jacobian, misses) {
			m.offsets[freedoms[k]] -= step
		}
	}
	return false
}

// misses returns the entries of the difference of each equation's sides.
func (m *model) misses() (entries []float64) {
	for _, f := range m.equations {
		entries = append(entries, m.value(f.Left, point{}).minus(m.value(f.Right, point{})).entries()...)
	}
	return entries
}

func compareFreedoms(f, g freedom) int {
	rank := func(f freedom) int {
		if f.varies {
			return f.entry + size*size
		}
		return f.entry
	}
	return cmp.Or(cmp.Compare(f.text, g.text), rank(f)-rank(g))
}

// shortestSolution returns that of rows·x = values, by Gram–Schmidt. A row that depends on earlier ones is left out. It overwrites both.
func shortestSolution(rows [][]float64, values []float64) []float64 {
	x := make([]float64, len(rows[0]))
	for i, row := range rows {
		square := dot(row, row)
		if square < 1e-10 {
			continue
		}
		addMultiple(x, values[i]/square, row)
		for k := i + 1; k < len(rows); k++ {
			share := dot(rows[k], row) / square
			addMultiple(rows[k], -share, row)
			values[k] -= share * values[i]
		}
	}
	return x
}

func dot(x, y []float64) (total float64) {
	for i := range x {
		total += x[i] * y[i]
	}
	return total
}

func addMultiple(x []float64, c float64, y []float64) {
	for i := range x {
		x[i] += c * y[i]
	}
}
