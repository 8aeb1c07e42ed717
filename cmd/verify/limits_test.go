package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// Each example is one that docs/limits.md gives, or stands on one side of a limit that it states.
func TestLimitsAreWhereTheManualSays(t *testing.T) {
	nested := func(open, closer string, n int) string {
		return strings.Repeat(open, n) + "1" + strings.Repeat(closer, n)
	}
	const nesting, bits = "limit of 200 levels", "limit of 4194304 bits"
	for _, c := range []struct{ command, formula, want string }{
		{"eval", nested("(", ")", 199), "(?m)^1$"},
		{"eval", nested("(", ")", 200), nesting},
		{"eval", nested("abs(", ")", 99), "(?m)^1$"},
		{"eval", nested("abs(", ")", 100), nesting},
		{"eval", nested(`\frac{1}{`, "}", 199), "(?m)^1$"},
		{"eval", nested(`\frac{1}{`, "}", 200), nesting},
		{"simplify", "2^2000000 - 2^2000000", "(?m)^0$"},
		{"simplify", "2^2200000 - 2^2200000", bits},
		{"eval", "exp(732000000)", `e\+317903560`},
		{"eval", "exp(733000000)", "a value is past"},
		{"eval", "sqrt(10^180000 + 1) - 10^90000", "even at 266240 bits"}, // 130 bits, doubled 11 times
	} {
		if testing.Short() && strings.HasPrefix(c.want, "even at") {
			continue
		}
		if out, _ := exec.Command("verify", c.command, c.formula).CombinedOutput(); !regexp.MustCompile(c.want).Match(out) {
			t.Errorf("%s %.30s… of %d bytes prints %.200s, want %s", c.command, c.formula, len(c.formula), out, c.want)
		}
	}
}
