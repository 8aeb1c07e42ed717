package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/terminal"
)

// A console is what the commands share: the output and the common flags.
type console struct {
	out     *bufio.Writer // standard output; it keeps its first error, which execute reports
	errs    io.Writer     // standard error
	style   terminal.Style
	format  format
	timeout time.Duration
	cancel  context.CancelCauseFunc
	drained bool // standard input has been read
	ballast []byte
}

// A format is a value of --format.
type format string

const (
	formatText     format = "text"
	formatJSON     format = "json"
	formatMarkdown format = "md"
	formatHTML     format = "html"
)

// formatFlag gives cmd the flag --format, which takes text, json, md and the further formats.
func (c *console) formatFlag(cmd *cobra.Command, further ...format) {
	choice := &formatChoice{into: &c.format}
	for _, f := range append([]format{formatText, formatJSON, formatMarkdown}, further...) {
		choice.names = append(choice.names, string(f))
	}
	cmd.Flags().Var(choice, "format", strings.Join(choice.names, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(choice.names, cobra.ShellCompDirectiveNoFileComp)))
}

type formatChoice struct {
	into  *format
	names []string
}

func (f *formatChoice) String() string { return string(*f.into) }
func (f *formatChoice) Type() string   { return "FORMAT" }

func (f *formatChoice) Set(name string) error {
	if !slices.Contains(f.names, name) {
		return fmt.Errorf("choose one of %s", strings.Join(f.names, ", "))
	}
	*f.into = format(name)
	return nil
}

// writeJSON prints one object.
func (c *console) writeJSON(object any) error {
	data, err := schema.Marshal(object, "")
	if err == nil {
		_, err = c.out.Write(data)
	}
	return err
}

// writePage prints a document, as HTML if that is the format and else as Markdown.
func (c *console) writePage(d markup.Document) error {
	if c.format == formatHTML {
		return d.WriteHTML(c.out)
	}
	return d.WriteMarkdown(c.out)
}

// formula returns the text that an argument stands for: standard input for "-",
// a file's content for "@FILE", and else the argument itself.
func (c *console) formula(arg string) (string, error) {
	if arg == "-" {
		if c.drained {
			return "", errors.New("standard input can be read only once")
		}
		c.drained = true
		return readFormula(os.Stdin, "standard input")
	}
	path, ok := strings.CutPrefix(arg, "@")
	if !ok {
		return arg, nil
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	return readFormula(f, path)
}

// readFormula reads UTF-8, or the UTF-16 that a byte order mark announces.
func readFormula(r io.Reader, name string) (string, error) {
	data, err := io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), limits.FormulaBytes+1))
	if err != nil {
		return "", err
	}
	if err := limits.Check(float64(len(data)), limits.FormulaBytes, "bytes in a formula"); err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	if !utf8.Valid(data) || slices.Contains(data, 0) {
		return "", fmt.Errorf("%s is not text in UTF-8 or UTF-16", name)
	}
	return strings.TrimRight(strings.ReplaceAll(string(data), "\r\n", "\n"), " \t\r\n"), nil
}
