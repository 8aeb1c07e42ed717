package schema

import (
	"example.org/verify/internal/grid"
)

// Values is the object that eval prints: one value, or the rows of a table.
type Values struct {
	Schema  int         `json:"schema"`
	Value   string      `json:"value,omitempty"`
	Reading string      `json:"reading"`
	Rows    []valuesRow `json:"rows,omitempty"`
}

type valuesRow struct {
	At     map[string]string `json:"at"`
	Value  string            `json:"value,omitempty"`
	Reason string            `json:"reason,omitempty"`
}

// NewValues returns the object for a table.
func NewValues(t grid.Table) Values {
	out := Values{Schema: Version, Reading: t.Formula.String()}
	if !t.Ranged {
		out.Value = t.Rows[0].Value
		return out
	}
	for _, row := range t.Rows {
		one := valuesRow{At: map[string]string{}, Value: row.Value}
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
