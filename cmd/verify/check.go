package main

import (
	"github.com/spf13/cobra"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/text"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/typeset"
)

// settingFlags gives cmd the flags that say what is known about its symbols.
func settingFlags(cmd *cobra.Command, opts *identities.Options) {
	cmd.Flags().StringArrayVar(&opts.Assume, "assume", nil, "a `FACT`: a>0, a!=b, 'n integer>=0' or 'f function' (may be repeated)")
	letFlag(cmd, opts)
}

func letFlag(cmd *cobra.Command, opts *identities.Options) {
	cmd.Flags().StringArrayVar(&opts.Let, "let", nil, "a definition, `NAME=FORMULA`: x=lambda*t or 'f(t)=exp(-t)' (may be repeated)")
}

func checkCommand(c *console) *cobra.Command {
	var opts identities.Options
	var withProof bool
	cmd := &cobra.Command{
		Use:   "check CLAIM",
		Short: "Prove or refute an equation or an inequality, or each step of a chain",
		Long: `Check proves an equation for every value of its symbols, or refutes it with a
witness, the residual and the smallest repair. The claim is LaTeX or plain text,
"-" for standard input, or @FILE. It may also have <, <=, >, >=, !=, ≈, ~ or O(…).

Exit codes: 0 proved, 1 refuted, 2 bad input, 3 checked or undecided, or
with --format coq no certificate, 4 internal error.`,
		Example: `  verify check 'sum(k^3, k, 1, n) = sum(k, k, 1, n)^2'
  verify check 'integrate(x*exp(-x), x, 0, t) = 1 - (1+t)*exp(-t)' --proof
  verify check '\int_0^\infty t^n e^{-st} dt = \frac{n!}{s^{n+1}}' --assume 'n integer>=0'
  verify check 'sum(f(k), k, 1, n) = sum(f(k+1), k, 0, n)' --assume 'f function'`,
		Args:              oneFormula,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			claim, err := c.formula(args[0])
			if err != nil {
				return err
			}
			r, err := identities.Check(cmd.Context(), claim, opts)
			if err == nil && (withProof || c.format == formatJSON) {
				r, err = r.WithProofSteps(cmd.Context())
			}
			if err != nil {
				return err
			}
			notation := (*exprtree.Expr).String
			if parser.IsLaTeX(claim) {
				notation = typeset.LaTeX
			}
			switch c.format {
			case formatJSON:
				err = c.writeJSON(schema.NewCheck(r))
			case formatCoq:
				err = c.writeClaimCertificate(cmd.Context(), r)
			case formatMarkdown:
				err = c.writePage(page.Check(r))
			default:
				_, err = c.out.WriteString(text.Check(r, notation, c.style))
			}
			switch {
			case err != nil || r.Verdict == identities.Proved:
				return err
			case r.Verdict == identities.Refuted:
				return statusRefuted
			}
			return statusUndecided
		},
	}
	settingFlags(cmd, &opts)
	cmd.Flags().BoolVar(&withProof, "proof", false, "show the proof step by step; JSON always has it")
	c.formatFlag(cmd, formatCoq)
	return cmd
}
