package text

import (
	"encoding/csv"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"example.org/verify/internal/grid"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// Values writes a lone value by itself, and a table in columns.
func Values(w io.Writer, t grid.Table) error {
	if !t.Ranged {
		_, err := fmt.Fprintln(w, t.Rows[0].Value)
		return err
	}
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range wording.Cells(t, "none") {
		fmt.Fprintln(columns, terminal.CleanLines(strings.Join(row, "\t")))
	}
	return columns.Flush()
}

// CSV writes a table with a head. A missing value is an empty field.
func CSV(w io.Writer, t grid.Table) error { return csv.NewWriter(w).WriteAll(wording.Cells(t, "")) }
