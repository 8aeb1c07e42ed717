package field

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

var formulas = flag.Int("formulas", 150, "the number of random formulas")

// Each # is a random argument, and each @ a random order.
var shapes = strings.Split("# + #; # - #; (#)*(#); (#)/(#); (#)^(@); sqrt(#); exp(#); log(#); abs(#); arg(#); re(#); im(#); conjugate(#); "+
	"sin(#); tan(#); cosh(#); asin(#); acos(#); atan(#); asinh(#); acosh(#); atanh(#); acot(#); acoth(#); asec(#); acsc(#); erf(#); erfc(#); sinc(#); "+
	"gamma(#); 1/gamma(@); gamma(@); loggamma(#); digamma(#); digamma(@); polygamma(2, #); zeta(3, @); zeta(#); harmonic(#); rf(#, @); ff(@, @); binomial(@, @); beta(@, @); "+
	"besselj(@, #); bessely(@, #); besseli(@, #); besselk(@, #); hankel1(@, #); airyai(#); chebyshevt(@, #); chebyshevu(@, #); legendre(@, #); hermite(@, #); "+
	"laguerre(@, #); gegenbauer(@, @, #); bernoulli(@, #); fibonacci(@); Si(#); Ci(#); Ei(#); li(#); expint(@, #); gamma_upper(@, #); gamma_lower(@, #); polylog(@, #); "+
	"hyp0f1(@, #); hyp1f1(@, @, #); hyp2f1(@, @, @, #); hyperu(@, @, #)", "; ")

var (
	leaves = strings.Split("z; z; -z; x; -x; 2*z; z + 2; 1 - z; z^2; %i*x; 1/z; x^2 - 1; n; -2; 1/3; 1 + %i; -%i; z*x", "; ")
	orders = strings.Split("n; -n; n + 2; 2*n + 1; n - 1/2; x; x + 2; 1 - x; 2*x; 0; 2; -1; 3; 1/2; -3/2; 5/2; 1/3; 7/6; 3/4; -1/4", "; ")
	values = map[string][]string{
		"z": {"3/7 + 2*%i/5", "-9/7 + %i/3", "-5/11 - 13*%i/7", "-17/7", "15/7", "-2/7", "9*%i/7", "-9*%i/7", "1", "-1", "0"},
		"x": {"3/7", "-3/7", "16/7", "-16/7", "1", "-2", "0"},
		"n": {"0", "1", "2", "3", "-1", "-2"},
	}
)

func pick(random *rand.Rand, list []string) string { return list[random.IntN(len(list))] }

func randomFormula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return "(" + pick(random, leaves) + ")"
	}
	text := pick(random, shapes)
	for strings.Contains(text, "@") {
		text = strings.Replace(text, "@", pick(random, orders), 1)
	}
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", randomFormula(random, random.IntN(depth)), 1)
	}
	return "(" + text + ")"
}

// Whatever the field makes of a formula must have the formula's value, on the cuts and at negative integers too.
func TestRewritingKeepsValues(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(7, 11)), 0
	domain := sorts.Domain{Integers: []string{"n"}}.With(sorts.Declaration{Name: "z", Sort: sorts.Complex})
	for i := range *formulas {
		text := randomFormula(random, 1+i%2)
		if i%3 == 0 {
			text += "*" + randomFormula(random, 1)
		}
		e := function.Formula(text).With("")
		other := rewritten(Problem{Left: e, Right: exprtree.Int(0), Domain: domain, Meter: limits.NewMeter(t.Context(), 200_000)}, i%4 == 0)
		for attempt := 0; other != nil && !other.Same(e) && attempt < 6; attempt++ {
			ev, at := ball.NewEvaluator(limits.NewMeter(t.Context(), 40_000), ball.Options{Precision: 64}), ""
			ev.Principal = true
			for _, name := range []string{"z", "x", "n"} {
				v := pick(random, values[name])
				x, _ := ev.Value(function.Formula(v).With(""))
				ev.Set(name, x)
				at += " " + name + " = " + v
			}
			gap, err := ev.Value(exprtree.Minus(e, other))
			if err != nil {
				continue
			}
			if compared++; gap.ExcludesZero() {
				t.Errorf("%v became %v, which differs at%s", e, other, at)
				break
			}
		}
	}
	if t.Log(compared, "values compared"); compared < *formulas {
		t.Error("too few")
	}
}
