package render

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"example.org/verify/internal/grid"
	"example.org/verify/internal/page"
	"example.org/verify/internal/terminal"
)

// cells returns a table of values with its head, in words where a value is missing.
func cells(t grid.Table, missing string) [][]string {
	rows := [][]string{append(append([]string{}, t.Names...), "value")}
	for _, row := range t.Rows {
		rows = append(rows, append(append([]string{}, row.At...), cmp.Or(row.Value, missing)))
	}
	return rows
}

// ValuesText writes a lone value by itself, and a table in columns.
func ValuesText(w io.Writer, t grid.Table) error {
	if !t.Ranged {
		_, err := fmt.Fprintln(w, t.Rows[0].Value)
		return err
	}
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range cells(t, "none") {
		fmt.Fprintln(columns, terminal.CleanLines(strings.Join(row, "\t")))
	}
	return columns.Flush()
}

// ValuesCSV writes a table with a head. A missing value is an empty field.
func ValuesCSV(w io.Writer, t grid.Table) error { return csv.NewWriter(w).WriteAll(cells(t, "")) }

// ValuesPage returns the formula as it was read, and the table.
func ValuesPage(t grid.Table) page.Document {
	rows := cells(t, "none")
	table := page.Table{Head: page.Row(rows[0]...)}
	for _, row := range rows[1:] {
		table.Rows = append(table.Rows, page.Row(row...))
	}
	return page.Document{Title: "Values", Blocks: []page.Block{page.Display{page.Formula(t.Formula)}, table}}
}

// ValuesJSON is the object that eval prints: one value, or the rows of a table.
type ValuesJSON struct {
	Schema  int       `json:"schema"`
	Value   string    `json:"value,omitempty"`
	Reading string    `json:"reading"`
	Rows    []rowJSON `json:"rows,omitempty"`
}

type rowJSON struct {
	At     map[string]string `json:"at"`
	Value  string            `json:"value,omitempty"`
	Reason string            `json:"reason,omitempty"`
}

// NewValuesJSON returns the object for a table.
func NewValuesJSON(t grid.Table) ValuesJSON {
	out := ValuesJSON{Schema: Schema, Reading: t.Formula.String()}
	if !t.Ranged {
		out.Value = t.Rows[0].Value
		return out
	}
	for _, row := range t.Rows {
		one := rowJSON{At: map[string]string{}, Value: row.Value}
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
