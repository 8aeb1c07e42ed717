package lexer

import (
	"strconv"
	"strings"

	"example.org/verify/internal/syntax/token"
)

// wideSpaces is how many small spaces part two things, as a \quad does.
const wideSpaces = 3

// space cleans the argument of \hspace, and returns what follows.
func (c *cleaner) space(raw []token.Token, depth int) []token.Token {
	length, rest := token.Argument(c.layout("*", raw, depth))
	if c.spaces++; isWide(token.Compact(length)) {
		c.spaces += wideSpaces
	}
	return rest
}

// isWide reports whether a length is about that of a \quad, or more.
func isWide(length string) bool {
	const least = 8 // points
	points := map[string]float64{"pt": 1, "bp": 1, "ex": 4.3, "em": 10, "mm": 2.85, "cm": 28.5, "in": 72, "pc": 12, "mu": 0.55}
	unit := strings.TrimLeft(length, "0123456789.")
	size, err := strconv.ParseFloat(strings.TrimSuffix(length, unit), 64)
	return err == nil && size*points[unit] >= least
}
