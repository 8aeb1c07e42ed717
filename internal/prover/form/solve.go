package form

import (
	"slices"

	"example.org/verify/poly"
)

// Solve finds x with Σ xⱼ·columnsⱼ = want, by elimination from the last row up. It uses early columns before late ones.
func (r *Ring) Solve(columns [][]poly.Frac, want []poly.Frac) ([]poly.Frac, bool) {
	all := append(slices.Clip(columns), want)
	height := 0
	for _, column := range all {
		height = max(height, len(column))
	}
	r.Spend(height * len(all))
	rows := make([][]poly.Frac, height)
	for i := range rows {
		rows[i] = make([]poly.Frac, len(all))
		for j, column := range all {
			if at := height - 1 - i; at < len(column) {
				rows[i][j] = column[at]
			}
		}
	}
	pivots := make([][]poly.Frac, len(columns))
	for j := range columns {
		at := slices.IndexFunc(rows, func(row []poly.Frac) bool { return !row[j].IsZero() })
		if at < 0 {
			continue
		}
		pivot, inverse := rows[at], r.Raised(rows[at][j], -1)
		pivots[j], rows = pivot, slices.Delete(rows, at, at+1)
		for l := j; l < len(all); l++ {
			pivot[l] = r.Times(pivot[l], inverse)
		}
		for _, row := range rows {
			for l, times := j, row[j].Neg(); l < len(all) && !times.IsZero(); l++ {
				row[l] = r.Total(row[l], r.Times(times, pivot[l]))
			}
		}
	}
	if slices.ContainsFunc(rows, func(row []poly.Frac) bool { return !row[len(columns)].IsZero() }) {
		return nil, false
	}
	x := make([]poly.Frac, len(columns))
	for j, pivot := range slices.Backward(pivots) {
		if pivot != nil {
			x[j] = pivot[len(columns)]
			for l := j + 1; l < len(columns); l++ {
				x[j] = r.Total(x[j], r.Times(pivot[l], x[l]).Neg())
			}
		}
	}
	return x, true
}
