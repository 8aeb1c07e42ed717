package field

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

const maxDerivatives = 12

// diff returns a derivative of fixed order at a symbol.
func (f *field) diff(e node, env environment) value {
	order, ok := f.eval(e.Arg(1), env).int()
	if !ok || order < 0 || order > maxDerivatives {
		giveUp()
	}
	x := f.variableOf(e, env)
	v := f.eval(e.Arg(0), env.with(e.Name(), generatorValue(x)))
	for range order {
		v = f.derive(v, x)
	}
	return v
}

// variableOf returns the symbol at which a derivative is taken, if nothing else in its body depends on that.
func (f *field) variableOf(e node, env environment) int {
	at := f.eval(e.Arg(2), env)
	x := f.lastGenerator(at.num)
	if g := f.generators[x]; x <= pi || g.tree.Op() != exprtree.Symbol || g.isInteger || !f.equal(at, generatorValue(x)) {
		giveUp()
	}
	for _, name := range exprtree.Free(e.Arg(0)) {
		if name != e.Name() && f.symbolsOf(f.eval(exprtree.Sym(name), env)).has(x) {
			giveUp()
		}
	}
	return x
}

// derive differentiates by the symbol x.
func (f *field) derive(v value, x int) value {
	slopes := map[int]value{}
	of := func(p polynomial) (total value) {
		used := p.generators()
		for i, g := range f.generators {
			if !used.has(i) || !g.symbols.has(x) {
				continue
			}
			if _, ok := slopes[i]; !ok {
				slopes[i] = f.slope(i, x)
			}
			var partial []term
			for _, t := range p {
				if k := int(t.monomial[i]); k != 0 {
					if t.coef = t.coef.Mul(poly.Int(k)); g.kind != exponential {
						t.monomial[i]--
					}
					partial = append(partial, t)
				}
			}
			total = f.add(total, f.mul(value{num: f.collect(partial)}, slopes[i]))
		}
		return total
	}
	total := of(v.num)
	for _, d := range v.den {
		total = f.sub(total, f.mul(of(d.base), value{v.num.scaled(poly.Int(d.exponent)), []factor{{d.base, 1}}}))
	}
	return f.cancelled(f.mul(total, value{constant(poly.Int(1)), v.den}))
}

// slope returns the derivative of a generator, or of its exponent if it is an exponential.
func (f *field) slope(i, x int) (total value) {
	switch g := f.generators[i]; {
	case i == x:
		return integer(1)
	case g.kind == exponential:
		return f.derive(g.args[0], x)
	case g.kind == logarithm:
		return f.quo(f.derive(g.args[0], x), g.args[0])
	case g.kind == step && g.function == nil: // an unwinding number
		return value{}
	case g.kind == special:
		for k, arg := range g.args {
			if f.symbolsOf(arg).has(x) {
				total = f.add(total, f.mul(f.partial(g.function, k, g.args), f.derive(arg, x)))
			}
		}
		return total
	}
	giveUp()
	return value{}
}

// partial returns the derivative of a special function in one argument.
func (f *field) partial(fn *function.Function, k int, args []value) value {
	params := build.Parameters(len(args))
	formula := fn.Partial(k, params...)
	if upper, lower, z, ok := function.HypergeometricParts(fn.Call(params...)); ok && k == len(args)-1 {
		// θ + a raises a. If that makes it a lower parameter, the two cancel.
		for i, a := range upper {
			if j := slices.IndexFunc(args[len(upper):k], func(b value) bool { return f.equal(b, f.add(args[i], integer(1))) }); j >= 0 {
				lowered := function.Hypergeometric(without(upper, i), without(lower, j), z)
				formula = function.Formula("a*(g - f)/z").With("a g f z", a, lowered, fn.Call(params...), z)
			}
		}
	}
	if formula == nil {
		giveUp()
	}
	outer := f.state
	f.inDerivative = true
	v := f.within(formula, build.Bound(args), true)
	f.state = outer
	t := exprtree.Sym(exprtree.Fresh("t", f.Left, f.Right))
	at := f.trees(args)
	varied := slices.Replace(slices.Clone(at), k, k+1, t)
	f.record(proof.Differentiation, exprtree.Named(exprtree.Diff, t.Name(), fn.Call(varied...), exprtree.Int(1), at[k]), instance(formula, at))
	return v
}

func without[T any](list []T, i int) []T { return slices.Delete(slices.Clone(list), i, i+1) }
