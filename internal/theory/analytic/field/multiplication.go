package field

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
)

// A multiplication theorem gives the sum or the product of a function over n arguments z, z + p/n, z + 2p/n, ….
// Its formula has a value wherever those have. They are those of Gauss and Raabe, and what follows from them.
type multiplication struct {
	op           exprtree.Op
	name, params string
	period       function.Formula
	when, is     function.Formula
}

var multiplications = [...]multiplication{
	{exprtree.Sum, "digamma", "z", "1", "", "n*(digamma(n*z) - log(n))"},
	{exprtree.Sum, "polygamma", "m z", "1", "m >= 1", "n^(m + 1)*polygamma(m, n*z)"},
	{exprtree.Sum, "zeta", "s z", "1", "", "n^s*zeta(s, n*z)"},
	{exprtree.Sum, "bernoulli", "m z", "1", "", "n^(1 - m)*bernoulli(m, n*z)"},
	{exprtree.Product, "gamma", "z", "1", "", "(2*pi)^((n - 1)/2)*n^(1/2 - n*z)*gamma(n*z)"},
	{exprtree.Product, "sin", "z", "pi", "", "sin(n*z)/2^(n - 1)"},
	{exprtree.Product, "cos", "z", "pi", "", "sin(n*(z + pi/2))/2^(n - 1)"},
}

// byMultiplication returns a sum or a product of a multiple of one function, over arguments that fill its period.
// One of sines or of Γ may also leave out the argument 0, where the formula has a limit.
func (f *field) byMultiplication(e node, env environment, k int, first, count value) value {
	inner := env.with(e.Name(), generatorValue(k))
	for _, part := range closedParts(e.Arg(0)) {
		for _, theorem := range multiplications {
			fn, ok := function.Of(part)
			if !ok || e.Op() != theorem.op || fn.Name != theorem.name || len(part.Args()) != len(strings.Fields(theorem.params)) || !part.Uses(e.Name()) {
				continue
			}
			last := len(part.Args()) - 1
			moving, args := f.evalAll(part.Args(), inner), f.evalAll(part.Args(), env.with(e.Name(), first))
			step := f.cancelled(f.quo(f.sub(moving[last], args[last]), f.sub(generatorValue(k), first)))
			marker := f.fresh("function", sorts.Complex)
			c := f.cancelled(f.quo(f.eval(replaced(e.Arg(0), part, f.generators[marker].tree), inner), generatorValue(marker)))
			if f.symbolsOf(c).has(k) || f.symbolsOf(c).has(marker) || last > 0 && f.symbolsOf(moving[0]).has(k) {
				continue
			}
			if e.Op() == exprtree.Product {
				c = f.pow(c, count)
			}
			period, at := f.define(theorem.period, ""), environment(build.Named(theorem.params, args))
			switch n := f.add(count, integer(1)); {
			case f.equal(f.mul(step, count), period) && f.isPositive(count, false) && (theorem.when == "" || f.holds(theorem.when, at)):
				return f.mul(c, f.within(theorem.is.With(""), at.with("n", count), false))
			case !f.equal(f.mul(step, n), period) || !f.equal(step, args[last]):
			case fn.Name == "sin":
				return f.mul(c, f.define("n/2^(n - 1)", "n", n))
			case fn.Name == "gamma":
				return f.mul(c, f.define("(2*pi)^((n - 1)/2)/sqrt(n)", "n", n))
			}
		}
	}
	giveUp()
	return value{}
}
