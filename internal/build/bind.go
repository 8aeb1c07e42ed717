package build

import "strings"

// Named returns the arguments under the names of their parameters, which are parted by spaces.
func Named[T any](params string, args []T) map[string]T {
	values := map[string]T{}
	for i, name := range strings.Fields(params) {
		values[name] = args[i]
	}
	return values
}

// Bound returns the arguments under the names of the Parameters.
func Bound[T any](args []T) map[string]T {
	values := map[string]T{}
	for i, p := range Parameters(len(args)) {
		values[p.Name()] = args[i]
	}
	return values
}
