package gruntz

import (
	"errors"
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
)

var formulas = flag.Int("formulas", 100, "the number of random formulas")

func problem(t *testing.T, body, point string, side int) Problem {
	t.Helper()
	return Problem{
		Body: function.Formula(body).With(""), Variable: "x", Point: function.Formula(point).With("inf", infinity(1)), Side: side,
		Implies: func(node) bool { return false }, Meter: limits.NewMeter(t.Context(), 300_000),
	}
}

func TestIntegrabilityOnBertrandsScale(t *testing.T) {
	for _, c := range []struct {
		body, point string
		want        bool
	}{
		{"1/(x*log(x)^2)", "inf", true}, {"1/(x*log(x)*log(log(x)))", "inf", false}, {"exp(-sqrt(log(x)))/x", "inf", true},
		{"sin(x)/x^2", "inf", true}, {"1/(x + sin(x))", "inf", false}, {"log(x)^5", "0", true}, {"1/log(x)", "1", false},
	} {
		if got, err := IsIntegrable(problem(t, c.body, c.point, 1)); err != nil || got != c.want {
			t.Errorf("%s at %s: %v, %v", c.body, c.point, got, err)
		}
	}
	if _, err := IsIntegrable(problem(t, "sin(x)/x", "inf", 0)); !errors.Is(err, ErrUnknown) {
		t.Errorf("a conditionally convergent integral gave %v", err)
	}
}

func TestAnUnknownSignIsNamed(t *testing.T) {
	var open Undetermined
	if _, err := Limit(problem(t, "exp((a - 2)*x)", "inf", 0)); !errors.As(err, &open) || !open.Sign.Uses("a") {
		t.Errorf("the error is %v", err)
	}
}

// Each # is a random argument.
var (
	shapes = strings.Split("# + #; # - #; # - #; #*#; #/#; sqrt(#); #^(1/3); #^#; exp(#); exp(-#); log(#); log(1 + #); abs(#); floor(#); max(#, #); "+
		"sin(#); cos(#); tan(#); tanh(#); atan(#); asin(#); acos(#); asinh(#); acoth(#); erf(#); erfc(#); erfi(#); gamma(#); loggamma(#); digamma(#); "+
		"polygamma(2, #); zeta(#); harmonic(#); binomial(#, 1/2); Ei(#); li(#); Si(#); Ci(#); Shi(#); expint(3, #); gamma_upper(-1/3, #); gamma_lower(3/2, #); fresnels(#); "+
		"besselj(1/3, #); bessely(2, #); besseli(1, #); besselk(1, #); airyai(#); airybiprime(#); polylog(2, #); polylog(3, #); elliptic_k(#); elliptic_e(#); "+
		"LambertW(#); hyp1f1(1/3, 3/2, #); hyp2f1(1/3, 1/2, 3/2, #)", "; ")
	leaves = strings.Split("x; x; x; -x; 1/x; 2/x; -1/x; 1 - 1/x; 1 + 1/x; x + 1; x - 1/2; x^2; 1/x - 2; 2; 1/2", "; ")
)

func randomFormula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return "(" + leaves[random.IntN(len(leaves))] + ")"
	}
	text := shapes[random.IntN(len(shapes))]
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", randomFormula(random, random.IntN(depth)), 1)
	}
	return "(" + text + ")"
}

// shortfall returns log₂ of what is left of a formula after some terms, over the last of them, at a large x.
func shortfall(t *testing.T, body node, terms []Term, x string) (bits int, ok bool) {
	t.Helper()
	for _, term := range terms {
		body = exprtree.Minus(body, exprtree.New(exprtree.Mul, term.Coefficient, term.Monomial))
	}
	ratio := exprtree.New(exprtree.Div, body, terms[len(terms)-1].Monomial).Subst(map[string]node{"x": function.Formula(x).With("")})
	ev := ball.NewEvaluator(limits.NewMeter(t.Context(), 100_000), ball.Options{Precision: 700})
	value, err := ev.Value(ratio)
	const accuracy = -20
	ok = err == nil && arith.Try(func() { bits = max(ev.Upper(value.Value).Log2(), accuracy) }) == nil
	return bits, ok && value.Radius().Log2() < accuracy
}

// What an expansion leaves must fall below its last term, by the independent evaluator. A slow fall passes too: a logarithm needs a very large x.
func TestExpansionsAgreeWithValuesFarOut(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(3, 5)), 0
	for i := range *formulas {
		p := problem(t, randomFormula(random, 2+i%2), "inf", 0)
		terms, err := Expand(p, 1+i%3)
		if err != nil || len(terms) == 0 {
			continue
		}
		near, isNear := shortfall(t, p.Body, terms, "1001/7")
		far, isFar := shortfall(t, p.Body, terms, "10^12/7")
		if !isNear || !isFar {
			continue
		}
		const small = -3
		if compared++; far > small && far >= near {
			if farther, ok := shortfall(t, p.Body, terms, "10^60/7"); ok && farther >= near {
				t.Errorf("%v has the terms %v, which leave 2^%d, 2^%d and 2^%d of the last", p.Body, terms, near, far, farther)
			}
		}
	}
	if t.Log(compared, "expansions compared"); compared < *formulas/4 {
		t.Error("too few")
	}
}
