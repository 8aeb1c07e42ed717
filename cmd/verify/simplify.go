package main

import (
	"errors"

	"github.com/spf13/cobra"

	"example.org/verify/identities"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/text"
)

func simplifyCommand(c *console) *cobra.Command {
	var opts identities.Options
	cmd := &cobra.Command{
		Use:   "simplify FORMULA",
		Short: "Work out the sums, integrals and transforms of a formula",
		Long: `Simplify writes a formula in closed form, and proves that the result equals it.
The formula is LaTeX or plain text, "-" for standard input, or @FILE.

Exit codes: 0 done, 2 bad input, 3 out of reach, 4 internal error.`,
		Example: `  verify simplify 'ilt(1/(s^2 + s + 1), s, t)'
  verify simplify 'sum(k*2^k, k, 1, n)'
  verify simplify 'integrate(x*exp(-a*x), x, 0, inf)' --assume 'a>0'`,
		Args:              oneFormula,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			formula, err := c.formula(args[0])
			if err != nil {
				return err
			}
			s, err := identities.Simplify(cmd.Context(), formula, opts)
			switch {
			case errors.Is(err, identities.ErrOutOfReach):
				return statusUndecided.because(err)
			case err != nil:
				return err
			case c.format == formatJSON:
				return c.writeJSON(schema.NewSimplify(s))
			case c.format == formatMarkdown:
				return c.writePage(page.Simplify(s))
			}
			_, err = c.out.WriteString(text.Simplify(s))
			return err
		},
	}
	settingFlags(cmd, &opts)
	c.formatFlag(cmd)
	return cmd
}
