package schema

import (
	"example.org/verify/internal/grid"
)

// Values is the object that eval prints: one value, or the rows of a table.
type Values struct {
	Schema int    `json:"schema"`
	Value  string `json:"value,omitempty"`
	valueNote
	Reading string      `json:"reading"`
	Rows    []valuesRow `json:"rows,omitempty"`
}

type valueNote struct {
	Estimated bool   `json:"estimated,omitempty"`
	Note      string `json:"note,omitempty"`
}

type valuesRow struct {
	At    map[string]string `json:"at"`
	Value string            `json:"value,omitempty"`
	valueNote
	Reason string `json:"reason,omitempty"`
}

// NewValues returns the object for a table.
func NewValues(t grid.Table) Values {
	out := Values{Schema: Version, Reading: t.Formula.String()}
	if !t.Ranged {
		out.Value, out.valueNote = t.Rows[0].Value, valueNote{t.Rows[0].IsEstimate, t.Rows[0].Note}
		return out
	}
	for _, row := range t.Rows {
		one := valuesRow{At: map[string]string{}, Value: row.Value, valueNote: valueNote{row.IsEstimate, row.Note}}
		for i, name := range t.Names {
			one.At[name] = row.At[i]
		}
		if row.Err != nil {
			one.Reason = row.Err.Error()
		}
		out.Rows = append(out.Rows, one)
	}
	return out
}
