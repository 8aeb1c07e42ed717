package entail

import (
	"maps"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/relation"
)

// Floating point only steers the search: it says which proofs are worth a try, and which edits.

// residual returns left − right at a point, and the size of the terms that made it.
func residual(e Equation, at approx.Point) (gap, scale float64) {
	var add func(term node, sign float64)
	add = func(term node, sign float64) {
		if term.Op() == exprtree.Add {
			for _, inner := range term.Args() {
				add(inner, sign)
			}
			return
		}
		x := approx.At(term, at)
		gap, scale = gap+sign*x, scale+math.Abs(x)
	}
	add(e.Left, 1)
	add(e.Right, -1)
	return gap, scale + 1e-4
}

// tolerance allows for derivatives that are taken by differences.
const tolerance = 1e-7

// meets reports whether a residual is that of a relation that holds. One without a value is not.
func meets(k relation.Kind, gap, scale float64) bool {
	if math.Abs(gap) <= tolerance*scale && !math.IsInf(scale, 0) {
		return !k.IsStrict()
	}
	return k.IsOrder() && !math.IsNaN(gap) && k.Ascends() == (gap < 0)
}

func (e Equation) seemsTrue(at approx.Point) bool {
	gap, scale := residual(e, at)
	return meets(e.Relation, gap, scale)
}

// seemsFalse reports whether an equation fails at a point where floating point can tell.
func (e Equation) seemsFalse(at approx.Point) bool {
	gap, scale := residual(e, at)
	return !math.IsNaN(gap+scale) && !math.IsInf(scale, 0) && !meets(e.Relation.Weakened(), gap, scale)
}

func seemFalse(goal []Equation, points []approx.Point) bool {
	return slices.ContainsFunc(goal, func(e Equation) bool { return slices.ContainsFunc(points, e.seemsFalse) })
}

// The points that are wanted on one branch, and how many are tried.
const (
	pointCount    = 8
	pointAttempts = 60
)

// sample returns points of a branch, with values for the symbols that it has solved for.
func (b branch) sample(symbols []string) (points []approx.Point) {
	if len(b.pending) > 1 {
		return nil
	}
	for n := 0; n < pointAttempts && len(points) < pointCount; n++ {
		at := approx.Scattered(n, symbols, b.integers)
		if len(b.pending) == 1 && !findZero(b.pending[0], at, n) {
			continue
		}
		free := maps.Clone(at)
		isFinite := true
		for _, d := range b.solved {
			at[d.Name] = approx.At(d.Value, free)
			isFinite = isFinite && !math.IsNaN(at[d.Name]) && math.Abs(at[d.Name]) < 1e100
		}
		if isFinite && !slices.ContainsFunc(b.conditions, func(c node) bool { return approx.At(c, free) != 1 }) {
			points = append(points, at)
		}
	}
	return points
}

// findZero moves one coordinate of a point to a zero of e, by the secant method.
func findZero(e node, at approx.Point, attempt int) bool {
	const rounds = 40
	symbols := exprtree.Free(e)
	if len(symbols) == 0 {
		return false
	}
	name := symbols[attempt%len(symbols)]
	x, y := at[name], approx.At(e, at)
	at[name] *= 1.01
	for range rounds {
		next := approx.At(e, at)
		if next == y || math.IsNaN(next) {
			break
		}
		x, y, at[name] = at[name], next, at[name]-next*(at[name]-x)/(next-y)
	}
	// A formula that only tends to 0 does not change its sign.
	beside := func(step float64) float64 {
		near := maps.Clone(at)
		near[name] += step
		return approx.At(e, near)
	}
	below, above := beside(-1e-3), beside(1e-3)
	return math.Abs(approx.At(e, at)) < 1e-12 && below*above < 0 && min(math.Abs(below), math.Abs(above)) > 1e-9 && math.Abs(at[name]) < 100
}

// generic returns points at which only the conditions of a system need hold.
func (sys system) generic() []approx.Point {
	return branch{system: sys}.sample(exprtree.Free(append(sys.formulas(), sys.conditions...)...))
}

// leavesFree reports whether some symbols seem to vary independently on a branch: their Jacobian has full rank.
func (b branch) leavesFree(symbols []string) bool {
	if len(b.pending) > 0 || len(b.points) == 0 {
		return len(b.solved)+len(b.pending) == 1
	}
	formulas := mapEach(symbols, func(name string) node { return b.at(exprtree.Sym(name)) })
	var rows [][]float64
	for _, e := range formulas {
		row := mapEach(exprtree.Free(formulas...), func(name string) float64 { return approx.At(derivative(e, name, 1), maps.Clone(b.points[0])) })
		size := math.Sqrt(dot(row, row))
		for _, old := range rows {
			along := dot(row, old) / dot(old, old)
			for i := range row {
				row[i] -= along * old[i]
			}
		}
		if isIndependent := math.Sqrt(dot(row, row)) > 1e-6*size+1e-9; !isIndependent {
			return false
		}
		rows = append(rows, row)
	}
	return true
}

func dot(a, b []float64) (total float64) {
	for i := range a {
		total += a[i] * b[i]
	}
	return total
}
