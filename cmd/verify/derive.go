package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof/coq"
	"example.org/verify/internal/report/folder"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/text"
	"example.org/verify/internal/report/wording"
)

type deriveFlags struct {
	values, transform, out string
	problem                string
	variants, assume       []string
	brief, strict          bool
	hasValues              bool // --P is given
}

func deriveCommand(c *console) *cobra.Command {
	var f deriveFlags
	cmd := &cobra.Command{
		Use:   "derive",
		Short: "Derive an inverse transform from scratch, and judge formulas against it",
		Long: `Derive inverts a Laplace transform exactly, for each P and for every P, and says
how each variant differs from the result: residual, witness and smallest repair.
By default the transform is that of the cumulative expected backlog under Poisson
demand, and the variants are three published formulas for it. --problem reads
your own transform or definition, letters, assumptions and variants from a TOML file.

In text format it prints a summary and writes Markdown reports to --out. In another
format, or with --brief, it prints one document, and writes only if --out is given.

Exit codes: 0 done, 1 a variant is refuted and --strict is set, 2 bad input,
4 internal error.`,
		Example: `  verify derive --P 1..20
  verify derive --P all --format html > report.html
  verify derive --variant mine=@formula.tex --brief
  verify derive --problem examples/stock-on-hand.toml --P all
  verify derive --transform '1/(s*(s+lambda)^P)' --format json`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("derive takes flags only, such as --P 1..20, and got %q", args[0])
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			for _, name := range []string{"problem", "transform", "out"} {
				if flag := cmd.Flag(name); flag.Changed && strings.TrimSpace(flag.Value.String()) == "" {
					return fmt.Errorf("--%s is empty", name)
				}
			}
			if !cmd.Flag("out").Changed && (f.brief || c.format != formatText) {
				f.out = ""
			}
			f.hasValues = cmd.Flag("P").Changed
			return f.run(cmd.Context(), c)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.values, "P", "1..20", "a `RANGE` of the parameter: 7, 1..20, 1,2,5..8 or all")
	flags.StringVar(&f.problem, "problem", "", "a problem `FILE` in TOML, in place of the published problem")
	flags.StringArrayVar(&f.assume, "assume", nil, "one more `FACT`, such as a>0 or P>=0 (may be repeated)")
	flags.StringArrayVar(&f.variants, "variant", nil, "one more formula to judge, as `NAME=FORMULA` or NAME=@FILE (may be repeated)")
	flags.StringVar(&f.transform, "transform", "", "a `FORMULA` in s to invert in place of the published one")
	flags.StringVar(&f.out, "out", "reports", "the `DIR` for the Markdown reports")
	flags.BoolVar(&f.brief, "brief", false, "print the verdicts alone")
	flags.BoolVar(&f.strict, "strict", false, "exit with 1 if a variant is refuted")
	c.formatFlag(cmd, formatHTML, formatCoq)
	cobra.CheckErr(cmd.MarkFlagFilename("problem", "toml"))
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("P", cobra.FixedCompletions([]string{"1..20", "all"}, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func (f deriveFlags) options(c *console) (opts identities.DeriveOptions, err error) {
	opts.Brief, opts.Assume, opts.FirstValues = f.brief && f.out == "" && c.format != formatCoq, f.assume, !f.hasValues
	if f.hasValues {
		if opts.P, err = parseRange(f.values); err != nil {
			return opts, fmt.Errorf("--P %s: %w", f.values, err)
		}
	}
	if f.problem != "" {
		if opts.Problem, err = c.problem(f.problem); err != nil {
			return opts, fmt.Errorf("--problem: %w", err)
		}
	}
	if opts.Transform, err = c.formula(f.transform); err != nil {
		return opts, fmt.Errorf("--transform: %w", err)
	}
	if f.transform != "" && opts.Transform == "" {
		return opts, fmt.Errorf("--transform %s is empty", f.transform)
	}
	for _, arg := range f.variants {
		name, formula, ok := strings.Cut(arg, "=")
		if !ok {
			return opts, fmt.Errorf("--variant %s has no name; write NAME=FORMULA or NAME=@FILE", arg)
		}
		if formula, err = c.formula(formula); err != nil {
			return opts, fmt.Errorf("variant %q: %w", name, err)
		}
		opts.Variants = append(opts.Variants, identities.Variant{Name: strings.TrimSpace(name), Formula: formula})
	}
	return opts, nil
}

// problem returns the bytes of a problem file, or of standard input for "-". Of a file past the limit it reads enough to show that.
func (c *console) problem(path string) (identities.Input, error) {
	in := os.Stdin
	if path == "-" {
		path, c.drained = "standard input", true
	} else {
		var err error
		if in, err = os.Open(path); err != nil {
			return identities.Input{}, err
		}
		defer in.Close()
	}
	data, err := io.ReadAll(io.LimitReader(in, limits.ProblemBytes+1))
	return identities.Input{Name: path, Text: string(data)}, err
}

func (f deriveFlags) run(ctx context.Context, c *console) error {
	opts, err := f.options(c)
	if err != nil {
		return err
	}
	if !opts.Brief { // the proofs allocate as those of an audit do
		defer runtime.KeepAlive(make([]byte, ballast))
	} else {
		collectLate()
	}
	bar := terminal.NewProgress(os.Stderr, "deriving")
	opts.Progress = bar.Set
	d, err := identities.Derive(ctx, opts)
	bar.Close()
	if err != nil {
		return err
	}
	var e *evidence.Evidence
	if !opts.Brief {
		if e, err = evidence.Gather(ctx, d); err != nil {
			return err
		}
	}
	certificate := coq.File{Inputs: wording.Inputs(d)}
	if f.out != "" || c.format == formatCoq {
		if err := certificate.Derivation(ctx, d); err != nil {
			return err
		}
	}
	if f.out != "" {
		if err := (folder.Set{Command: "derive", Files: page.DeriveFiles(e, &certificate), Prune: true}).Write(ctx, f.out); err != nil {
			return err
		}
	}
	switch {
	case c.format == formatCoq:
		err = c.writeCertificate(&certificate)
	case f.brief:
		err = printVerdicts(c, d)
	default:
		err = f.print(c, e)
	}
	if err == nil && f.strict && slices.ContainsFunc(d.Variants, func(v identities.Judgement) bool { return v.Verdict == identities.Refuted }) {
		return statusRefuted
	}
	return err
}

func printVerdicts(c *console, d *identities.Derivation) error {
	switch c.format {
	case formatText:
		_, err := c.out.WriteString(text.DeriveBrief(d, c.style))
		return err
	case formatJSON:
		return c.writeJSON(schema.NewDeriveBrief(d))
	}
	return c.writePage(page.DeriveBrief(d))
}

func (f deriveFlags) print(c *console, e *evidence.Evidence) error {
	switch c.format {
	case formatText:
		_, err := fmt.Fprintf(c.out, "%s\nThe reports start at %s\n", text.Derive(e, c.style), terminal.Clean(filepath.Join(f.out, page.DeriveIndex)))
		return err
	case formatJSON:
		return c.writeJSON(schema.NewDerive(e))
	}
	return c.writePage(page.Derive(e, c.format == formatHTML))
}
