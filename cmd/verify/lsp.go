package main

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"example.org/verify/internal/lsp"
)

func lspCommand() *cobra.Command {
	var contexts []string
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Give an editor the verdicts while you type",
		Long: `Lsp is a language server on standard input and output, for an editor to start.
It audits the LaTeX and Markdown files that are open, saved or not. It marks each
step that is wrong or left open, shows readings and proofs, and offers repairs.

Exit codes: 0 the editor has shut it down or closed its input,
1 it has sent "exit" without "shutdown", 2 bad flags.`,
		Example: `  verify lsp
  verify lsp --context macros.sty`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			defer runtime.KeepAlive(make([]byte, ballast))
			for i, path := range contexts {
				if contexts[i], err = filepath.Abs(path); err != nil {
					return err
				}
			}
			if err = lsp.Serve(cmd.Context(), os.Stdin, os.Stdout, contexts); errors.Is(err, lsp.ErrNoShutdown) {
				return status(1) // as the protocol asks
			}
			return err
		},
	}
	cmd.Flags().StringArrayVar(&contexts, "context", nil, "a `FILE` of macros and directives (may be repeated)")
	cmd.Flags().Bool("stdio", true, "use standard input and output, as it always does; some editors pass this")
	return cmd
}
