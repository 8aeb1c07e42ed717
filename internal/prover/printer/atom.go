package printer

import (
	"maps"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

var functionOps = map[form.Kind]exprtree.Op{
	form.Factorial: exprtree.Factorial, form.Logarithm: exprtree.Log, form.Step: exprtree.Heaviside,
}

// atom returns an atom that takes whole exponents.
func (p Printer) atom(a *form.Atom) node {
	args := make([]node, len(a.Args))
	for i, arg := range a.Args {
		args[i] = p.print(arg)
	}
	switch a.Kind {
	case form.Quadrature:
		return a.Written
	case form.Analytic:
		return a.Function.Call(args...)
	case form.Printed:
		return exprtree.New(a.Op, args...)
	case form.Impulse:
		return derivatives(exprtree.New(exprtree.Delta, args...), a.Orders)
	case form.Unknown:
		if a.Op == exprtree.Diff {
			return exprtree.Named(a.Op, "x", exprtree.Named(exprtree.Apply, a.Name, exprtree.Sym("x")), args[1], args[0])
		}
		return derivatives(exprtree.Named(a.Op, a.Name, args...), a.Orders)
	case form.Generator:
		return p.generator(a, args)
	case form.Primitive:
		in, x := p.naming(a.Bound, "u", "v", "w")
		if len(args) == 0 {
			args = []node{withSign(a.Orders[0], exprtree.New(exprtree.Infinity))}
		}
		return exprtree.Named(exprtree.Integral, x, in.print(a.Body), exprtree.Int(0), args[0])
	case form.Definite:
		in, x := p.naming(a.Bound, "u", "v", "w")
		for i, sign := range a.Orders {
			if sign != 0 {
				args[i] = withSign(sign, exprtree.New(exprtree.Infinity))
			}
		}
		return exprtree.Named(exprtree.Integral, x, in.print(a.Body), args[0], args[1])
	case form.Original:
		in, s := p.naming(a.Bound, "s", "p", "z")
		return exprtree.Named(exprtree.InverseLaplace, s, in.print(a.Body), args[0])
	}
	return exprtree.New(functionOps[a.Kind], args...)
}

// derivatives differentiates a function so often by each of its arguments.
func derivatives(call node, orders []int) node {
	i := slices.IndexFunc(orders, func(n int) bool { return n > 0 })
	if i < 0 {
		return call
	}
	args, rest := slices.Clone(call.Args()), slices.Clone(orders)
	point := args[i]
	args[i], rest[i] = exprtree.Int(0), 0
	x := exprtree.Fresh("x", args...)
	if point.Op() == exprtree.Symbol && exprtree.Fresh(point.Name(), args...) == point.Name() {
		x = point.Name()
	}
	args[i] = exprtree.Sym(x)
	return exprtree.Named(exprtree.Diff, x, derivatives(call.With(args...), rest), exprtree.Int(orders[i]), point)
}

// generator writes a sum from the first index at which its body has a value other than 0.
func (p Printer) generator(a *form.Atom, args []node) node {
	const lookAhead = 8
	first := 0
	for k := range lookAhead {
		vanishes := false
		if signal.Try(func() { vanishes = len(p.SummandAt(a, form.Constant(k))) == 0 }); !vanishes {
			first = k
			break
		}
	}
	in, k := p.naming(a.Bound, "k", "j", "l", "m")
	if len(args) > 0 {
		return exprtree.Named(exprtree.Sum, k, in.print(a.Body), exprtree.Int(first), args[0])
	}
	body, lo := in.print(a.Body), exprtree.Int(first)
	if z, ratio, ok := p.TermRatio(a); ok && p.numeric { // an enclosure takes the first term and the ratio
		body = exprtree.Named(exprtree.Product, k, in.print(p.Scale(z, ratio)), lo, exprtree.Minus(exprtree.Sym(k), exprtree.Int(1)))
		return exprtree.New(exprtree.Mul, p.print(p.SummandAt(a, form.Constant(first))), exprtree.Named(exprtree.Sum, k, body, lo, exprtree.New(exprtree.Infinity)))
	}
	return exprtree.Named(exprtree.Sum, k, body, lo, exprtree.New(exprtree.Infinity))
}

// naming returns a printer in which a bound variable has the first of some names that no symbol has.
func (p Printer) naming(v poly.Var, wishes ...string) (Printer, string) {
	for n := 0; ; n++ {
		name := wishes[n%len(wishes)]
		if n >= len(wishes) {
			name += "_" + strconv.Itoa(n/len(wishes))
		}
		if !slices.Contains(p.Reserved, name) && !slices.Contains(slices.Collect(maps.Values(p.bound)), name) {
			inner := map[poly.Var]string{v: name}
			for outer, its := range p.bound {
				if outer != v {
					inner[outer] = its
				}
			}
			p.bound = inner
			return p, name
		}
	}
}
