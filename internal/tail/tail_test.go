package tail

import (
	"errors"
	"flag"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
)

var orders = flag.Int("orders", 2, "at how many orders, up to 6, each function is tried")

// valueOf evaluates a formula directly, by each function's own enclosure.
func valueOf(c *arith.Context, e node, x value) value {
	if q, ok := e.Rat(); ok {
		return arith.Rat(q)
	}
	var args []value
	for _, arg := range e.Args() {
		args = append(args, valueOf(c, arg, x))
	}
	if f, ok := function.Of(e); ok {
		return f.Enclose(c, args...)
	}
	switch e.Op() {
	case exprtree.Symbol:
		return x
	case exprtree.Pi:
		return c.Pi()
	case exprtree.Imaginary:
		return arith.I()
	case exprtree.Neg:
		return args[0].Neg()
	}
	total := args[0]
	for _, arg := range args[1:] {
		total = map[exprtree.Op]func(x, y value) value{exprtree.Add: c.Add, exprtree.Mul: c.Mul, exprtree.Div: c.Quo, exprtree.Pow: c.Pow}[e.Op()](total, arg)
	}
	return total
}

// check holds the expansion of a formula against its values along the ray. It reports whether there is an expansion.
func check(t *testing.T, e node, doublings, bits int, integers bool) (expands bool) {
	t.Helper()
	c := arith.New(limits.NewMeter(t.Context(), limits.Work/4), 64)
	formula := Formula{Body: e, Variable: "x", Constant: func(e node) value { return valueOf(c, e, value{}) }}
	r := NewRay(c, formula, Place{Side: 1, Integers: integers}, doublings, bits)
	var f expansion
	if arith.Try(func() { f = r.expand(e) }) != nil {
		return false
	}
	for _, further := range []int{0, 1} {
		there := NewRay(c, formula, r.place, doublings+further, bits)
		var want, got value
		if err := arith.Try(func() {
			want, got = valueOf(c, e, there.start), there.at(f.terms)
			growth := there.sizeAt(f.remainder.order).Quo(r.sizeAt(f.remainder.order)).Mul(arith.MagnitudeOf(1.001, 0))
			got = c.Add(got, r.disc(f.remainder.size.Mul(growth), false))
		}); err != nil && !errors.Is(err, arith.ErrDomain) {
			return false
		} else if err != nil {
			t.Errorf("%v has an expansion, but at %v: %v", e, there.start.Float64(), err)
		} else if c.Sub(want, got).ExcludesZero() || f.isReal && want.ImaginaryPart().ExcludesZero() {
			t.Errorf("%v from %v on, at %v: %v ± %.3g misses %v", e, r.start.Float64(), there.start.Float64(), got.Complex128(), got.Radius().Float64(), want.Complex128())
		} else if isSharp := got.Radius().Less(c.Upper(want).Max(arith.MagnitudeOf(1, -10)).Shift(-6)); further == 0 && bits > 8 && !isSharp && !r.isPiecewise {
			return false
		}
	}
	return true
}

func TestEachFormulaHoldsInItsRegion(t *testing.T) {
	arguments := map[region]string{
		anywhere: "x/3; 1/x; %i/x + 1/x^2", onTheLine: "1/x; x/3; 1 - 1/x; 1 + 1/x; 1/x - 1; -1 - 1/x; 1/x - 2; -x - 1/3", positive: "1/x; x/3 + 1; exp(x/2); 1 - 1/x", negative: "-1/x; -x",
		far: "x/2 + 1; -x; (1 + %i)*x", farRight: "sqrt(x) + 1; (2 + %i)*x", farPositive: "x/2 + 1; sqrt(x)", farNegative: "1 - x/2; -x/4", nearZero: "1/x; 3/(x + 1)", counting: "x + 1",
	}
	for _, rule := range &formulas {
		if testing.Short() && strings.HasPrefix(rule.name, "airy") {
			continue
		}
		arity, expanded := len(strings.Fields(rule.params)), 0
		f, _ := function.Spelled(rule.name, arity)
		for _, order := range []function.Formula{"1/3", "2", "0", "1", "-1/2", "3/2 + %i"}[:max(1, min(*orders, 6*(arity-1)))] {
			for z := range strings.SplitSeq(arguments[rule.where], "; ") {
				args := []node{order.With(""), function.Formula("7/4").With("")}[:arity-1]
				args = append(args, function.Formula(z).With(""))
				if rule.params == "z m" || rule.name == "rf" && rule.where == onTheLine {
					args[0], args[1] = args[1], args[0]
				}
				if check(t, f.Call(args...), 3, 4, rule.where == counting); check(t, f.Call(args...), 5, 10, rule.where == counting) {
					expanded++
				}
			}
		}
		if expanded == 0 {
			t.Errorf("%s has no sharp expansion in the region %d", rule.name, rule.where)
		}
	}
}

func TestExpansionsHoldOnTheWholeRay(t *testing.T) {
	for formula := range strings.SplitSeq("gamma(x/2 + %i); loggamma((1 + 2*%i)*x); digamma(x + 3*%i); zeta(3/2, x); zeta(x/4); polylog(3, 1 - 1/x); "+
		"elliptic_k(1 - 1/x); polylog(1, exp(-1/x)); besselk(2, 1/x); bessely(1, 1/x); bessely(0, 2/x); hermite(3, x); hyperu(1/3, 2, x); (1 + 1/x)^x; x^x/x!; "+
		"log(x + exp(-x))/log(x); sin(x^2 + 1/x)*cos(x); 1/(4 + sin(x)); abs(x + %i*sqrt(x)); exp(-exp(x/32)); floor(x/3); abs(sin(x)); "+
		"x^sqrt(2)*(1 + 1/x)^sqrt(3); conjugate(x^%i); x^20*exp(-x) + 1/(x - 1); log(log(2) + 1/log(x)); ceiling(1 - 1/x); sqrt(cosh(x/4))", "; ") {
		e := function.Formula(formula).With("")
		for doublings := LeastDoublings; doublings < 6; doublings++ {
			check(t, e, doublings, 4, false)
		}
		if !check(t, e, 6, 16, false) && !check(t, e, 7, 8, false) {
			t.Errorf("%s has no expansion", formula)
		}
	}
	for formula := range strings.SplitSeq("(-1)^x*binomial(2*x, x)/4^x; chebyshevu(x, 1/3); legendre(x, 1 + %i); chebyshevt(x, -3); (-x)^(-x); (%i/2)^(x + 1/2); "+
		"besselj(x, 7); besseli(2*x, 3 + %i); laguerre(x, -5); hermite(x, 3*%i); bernoulli(x); bernoulli(x, -2)", "; ") {
		if !check(t, function.Formula(formula).With(""), 4, 8, true) {
			t.Errorf("%s has no expansion", formula)
		}
	}
}
