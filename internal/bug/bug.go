// Package bug tells a fault of this tool from a fault of its input.
package bug

import (
	"errors"
	"fmt"
)

// Err is wrapped by each error that shows a bug: a panic, or two routes to one result that disagree.
var Err = errors.New("internal error")

// Errorf returns an error that wraps Err.
func Errorf(format string, args ...any) error {
	return fmt.Errorf("%w: %s; please report it", Err, fmt.Sprintf(format, args...))
}
