package tex

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"example.org/verify/internal/document/tex/engine"
)

// decimal matches a number as siunitx takes it: a sign, digits with a point or a comma, and an exponent.
var decimal = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([-+]?)(\d*)(?:[.,](\d*))?(?:[eEdD]\+?(-?\d+))?$`)
})

// quantity carries out \@number{…}, which is the \num of siunitx.
func (r *Reader) quantity(t engine.Token) {
	written := r.word()
	parts := decimal().FindStringSubmatch(strings.NewReplacer(" ", "", `\,`, "").Replace(written))
	if parts == nil || parts[2]+parts[3]+parts[4] == "" {
		r.formula.spoil(t, fmt.Errorf("the number %s is not read", written))
		return
	}
	sign, digits, fraction, exponent := parts[1], parts[2], parts[3], parts[4]
	if fraction != "" {
		digits = "0"[:max(1-len(digits), 0)] + digits + "." + fraction
	}
	switch {
	case exponent != "" && digits == "":
		digits = "10^{" + exponent + "}"
	case exponent != "":
		digits = `{` + digits + `\times10^{` + exponent + "}}"
	}
	r.engine.Yield(t, t.Parse(sign+digits))
}
