package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// separate moves a subcommand's operands behind "--", so that a formula that
// starts with a minus sign is not taken for a flag.
func separate(root *cobra.Command, args []string) []string {
	cmd, rest, err := root.Find(args)
	if err != nil || cmd == root {
		return append([]string{}, args...) // cobra reads os.Args in place of nil
	}
	flags, operands := []string{cmd.Name()}, []string{"--"}
	for i := 0; i < len(rest); i++ {
		switch arg := rest[i]; {
		case arg == "--":
			return slices.Concat(flags, operands, rest[i+1:])
		case !isFlag(arg):
			operands = append(operands, arg)
		case !takesValue(cmd, arg):
			flags = append(flags, arg)
		case i+1 == len(rest):
			return append(flags, arg) // cobra says that its value is missing
		default:
			i++
			flags = append(flags, arg, rest[i])
		}
	}
	return append(flags, operands...)
}

// isFlag reports whether arg is -h, --name or --name=value.
func isFlag(arg string) bool {
	name, long := strings.CutPrefix(arg, "--")
	name, _, _ = strings.Cut(name, "=")
	return arg == "-h" || long && name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return r != '-' && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	})
}

func takesValue(cmd *cobra.Command, arg string) bool {
	flag := cmd.Flag(strings.TrimPrefix(arg, "--"))
	return flag != nil && flag.NoOptDefVal == ""
}

// someOperands refuses a command that is given none, and shows what it takes.
func someOperands(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("an argument is missing: %s %s\nSee '%s --help'", cmd.Root().Name(), cmd.Use, cmd.CommandPath())
	}
	return nil
}

// oneFormula also refuses a formula that the shell has cut at its spaces.
func oneFormula(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return fmt.Errorf("%s takes one formula, and got %d arguments; put it between single quotes", cmd.Name(), len(args))
	}
	return someOperands(cmd, args)
}
