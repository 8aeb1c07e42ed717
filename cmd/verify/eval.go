package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.org/verify/identities"
	"example.org/verify/internal/grid"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/text"
)

const formatCSV format = "csv"

func evalCommand(c *console) *cobra.Command {
	var opts identities.Options
	var at []string
	var digits int
	cmd := &cobra.Command{
		Use:   "eval FORMULA",
		Short: "Evaluate a formula, with every digit right",
		Long: `Eval rounds the value of a formula correctly, however much its terms cancel.
Decimals are exact. A range gives a table. The formula is LaTeX or plain text,
"-" for standard input, or @FILE.

Principal values are used where the formula or the point has %i, or a symbol is
complex. Otherwise log(-2) has no value. An inverse transform without a closed
form is only estimated, and a note then says that its digits are not rigorous.

Exit codes: 0 done, 2 bad input, 3 a value is undefined or out of reach,
4 internal error.`,
		Example: `  verify eval 'exp(x) - 1' --at x=1e-310 --digits 30
  verify eval 'ilt((1/(1 + s))^P/s^3, s, t)' --at P=20 --at t=0..10:0.5 --format csv`,
		Args:              oneFormula,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			text, err := c.formula(args[0])
			if err != nil {
				return err
			}
			reading, err := identities.Parse(cmd.Context(), text, opts)
			if err != nil {
				return err
			}
			axes := make([]grid.Axis, len(at))
			for i, text := range at {
				if axes[i], err = grid.ParseAxis(cmd.Context(), text); err != nil {
					return fmt.Errorf("--at %s: %w", text, err)
				}
			}
			bar := terminal.NewProgress(os.Stderr, "evaluating")
			table, err := grid.Evaluate(cmd.Context(), reading, axes, digits, bar.Set)
			bar.Close()
			if err != nil {
				return err
			}
			notes := slices.Concat(reading.Notes, table.Notes())
			if only := table.Rows[0]; !table.Ranged && only.Err != nil && only.Note != "" {
				notes = append(notes, only.Note)
			}
			for _, note := range notes {
				fmt.Fprintln(c.errs, "note:", terminal.Clean(note))
			}
			return c.writeValues(table)
		},
	}
	cmd.Flags().StringArrayVar(&at, "at", nil, "a value, `NAME=VALUE`, or a range: t=0.5, n=1..20, t=0..10:0.5 (may be repeated)")
	cmd.Flags().IntVar(&digits, "digits", 20, "print `N` significant digits")
	cmd.Flags().StringArrayVar(&opts.Assume, "assume", nil, "a `FACT`: 'z complex', 'X ~ Poisson(m)' or 'X, Y independent' (may be repeated)")
	letFlag(cmd, &opts)
	c.formatFlag(cmd, formatCSV)
	return cmd
}

// writeValues prints a table whole, and then reports its first missing value.
func (c *console) writeValues(t grid.Table) (err error) {
	switch {
	case !t.Ranged && t.Rows[0].Err != nil:
		return statusUndecided.because(t.Rows[0].Err)
	case c.format == formatJSON:
		err = c.writeJSON(schema.NewValues(t))
	case c.format == formatMarkdown:
		err = c.writePage(page.Values(t))
	case c.format == formatCSV:
		err = text.CSV(c.out, t)
	default:
		// Standard output holds the values alone, for the next program in a pipe.
		fmt.Fprintln(c.errs, "read as:", terminal.Clean(t.Formula.String()))
		err = text.Values(c.out, t)
	}
	for _, row := range t.Rows {
		if err == nil && row.Err != nil {
			err = statusUndecided.because(fmt.Errorf("at %s = %s: %w", strings.Join(t.Names, ", "), strings.Join(row.At, ", "), row.Err))
		}
	}
	return err
}
