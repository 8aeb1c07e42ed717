// Verify checks published mathematics exactly. Run "verify --help" for its commands.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"example.org/verify/internal/bug"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/version"
)

// commands lists the subcommands.
func commands(c *console) []*cobra.Command {
	return []*cobra.Command{
		deriveCommand(c),

		checkCommand(c), simplifyCommand(c), evalCommand(c),

		auditCommand(c), lspCommand(),
	}
}

func main() { os.Exit(int(run(os.Args[1:]))) }

func run(args []string) status {
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	c := &console{out: bufio.NewWriterSize(os.Stdout, 32<<10), errs: os.Stderr, style: terminal.StyleOf(os.Stdout), format: formatText, cancel: cancel}
	return c.execute(ctx, rootCommand(c), args)
}

// execute runs a command, and reports how it ended. A panic reaches it from any goroutine, since internal/parallel passes them on.
func (c *console) execute(ctx context.Context, root *cobra.Command, args []string) (code status) {
	defer func() {
		if failure := recover(); failure != nil {
			code = c.report(bug.Errorf("%v", failure))
			fmt.Fprintf(c.errs, "%s", debug.Stack())
		}
	}()
	root.SetArgs(separate(root, args))
	err := root.ExecuteContext(ctx)
	if failure := c.out.Flush(); failure != nil {
		err = fmt.Errorf("cannot write the result: %w", failure)
	}
	if errors.Is(err, context.Canceled) {
		err = context.Cause(ctx)
	}
	return c.report(err)
}

func rootCommand(c *console) *cobra.Command {
	root := &cobra.Command{
		Use:   "verify",
		Short: "Check published mathematics exactly",
		Long: `Verify checks published mathematics exactly. It proves a formula, or refutes it
with a witness and the smallest repair, or says why it can do neither.

Exit codes: 0 done or proved, 1 refuted, 2 bad input or past a limit,
3 undecided or out of reach, 4 internal error.`,
		Example: `  verify derive --P 1..20
  verify check 'sum(k, k, 1, n) = n*(n+1)/2'
  verify audit paper.tex`,
		Version:           version.Build(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(*cobra.Command, []string) error { return c.watch() },
	}
	root.PersistentFlags().DurationVar(&c.timeout, "timeout", 0, "give up after this long, such as 30s or 2m")
	root.SetOut(c.out)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath())
	})
	root.AddCommand(commands(c)...)
	return root
}
