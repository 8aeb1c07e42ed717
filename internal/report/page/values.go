package page

import (
	"example.org/verify/internal/grid"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// Values returns the formula as it was read, and the table.
func Values(t grid.Table) markup.Document {
	rows := wording.Cells(t, "none")
	table := markup.Table{Head: markup.Row(rows[0]...)}
	for _, row := range rows[1:] {
		table.Rows = append(table.Rows, markup.Row(row...))
	}
	return markup.Document{Title: "Values", Blocks: []markup.Block{markup.Display{markup.Formula(t.Formula)}, table}}
}
