package field

import (
	"maps"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// An environment gives values to the parameters of a formula, and to bound variables.
type environment map[string]value

func (env environment) with(name string, v value) environment {
	out := environment{}
	maps.Copy(out, env)
	out[name] = v
	return out
}

const (
	maxDepth = 40  // of rules within rules
	maxPower = 400 // and the most terms that are written out
)

// vanishes reports whether a formula of the claim is 0.
func (f *field) vanishes(e node) bool {
	// Small arguments come first, so that their logarithms are there when larger ones are factored.
	logs := slices.DeleteFunc(closedParts(e), func(e node) bool { return e.Op() != exprtree.Log && e.Op() != exprtree.Atan })
	slices.SortStableFunc(logs, func(a, b node) int { return inspect.Size(a) - inspect.Size(b) })
	for _, part := range logs {
		f.try(func() { f.eval(part, nil) })
	}
	v := f.eval(e, nil)
	if v.isZero() || f.isVanishingLogarithm(v) || f.isMultipleOfRelation(v) {
		return true
	}
	if e.Has(exprtree.Infinity) {
		f.residual = f.tree(v)
	}
	return false
}

// closedParts returns the parts of a formula that are under no binder.
func closedParts(e node) []node {
	parts := []node{e}
	for _, arg := range e.Args() {
		if !e.Op().Binds() {
			parts = append(parts, closedParts(arg)...)
		}
	}
	return parts
}

func (f *field) eval(e node, env environment) value {
	f.spend(1)
	if q, ok := e.Rat(); ok {
		return number(q)
	}
	switch e.Op() {
	case exprtree.Symbol:
		if v, ok := env[e.Name()]; ok {
			return v
		}
		return generatorValue(f.symbol(e.Name(), f.Domain.SortOf(e.Name())))
	case exprtree.Pi:
		return generatorValue(pi)
	case exprtree.Imaginary:
		return f.i()
	case exprtree.Neg:
		return f.eval(e.Arg(0), env).neg()
	case exprtree.Add:
		return f.add(f.evalAll(e.Args(), env)...)
	case exprtree.Mul:
		return f.mul(f.evalAll(e.Args(), env)...)
	case exprtree.Div:
		return f.mul(f.eval(e.Arg(0), env), f.reciprocal(e.Arg(1), env))
	case exprtree.Pow:
		exponent := f.cancelled(f.eval(e.Arg(1), env))
		if k, ok := exponent.int(); ok && k < 0 {
			return f.powInt(f.reciprocal(e.Arg(0), env), small(poly.Int(-k), maxPower))
		}
		return f.pow(f.eval(e.Arg(0), env), exponent)
	case exprtree.Log:
		if inner := e.Arg(0); inner.Op() == exprtree.Abs {
			return f.logModulus(f.eval(inner.Arg(0), env))
		}
	case exprtree.Cases:
		return f.cases(e.Args(), env)
	case exprtree.Sum, exprtree.Product:
		return f.bigOperator(e, env)
	case exprtree.Diff:
		return f.diff(e, env)
	}
	fn, ok := function.Of(e)
	if !ok {
		giveUp()
	}
	if fn.AtInfinity != nil && e.Arg(0).Op() == exprtree.Infinity {
		return f.eval(fn.AtInfinity(), nil)
	}
	return f.call(fn, f.evalAll(e.Args(), env)...)
}

func (f *field) evalAll(formulas []node, env environment) []value {
	values := make([]value, len(formulas))
	for i, e := range formulas {
		values[i] = f.eval(e, env)
	}
	return values
}

// symbol returns the generator of a name.
func (f *field) symbol(name string, sort sorts.Sort) int {
	if i := slices.IndexFunc(f.generators[pi:], func(g *generator) bool { return g.tree.Op() == exprtree.Symbol && g.tree.Name() == name }); i >= 0 {
		return i + pi
	}
	g := &generator{tree: exprtree.Sym(name), isDiscrete: sort == sorts.Integer, isInteger: sort == sorts.Integer}
	i := f.adjoin(g, name)
	if g.symbols = 1 << i; sort != sorts.Complex {
		self := generatorValue(i)
		g.conjugate = &self
	}
	return i
}

// reciprocal divides by each factor of a divisor, which keeps them apart. 1/Γ is 0 at the poles.
func (f *field) reciprocal(e node, env environment) value {
	switch e.Op() {
	case exprtree.Mul:
		product := integer(1)
		for _, arg := range e.Args() {
			product = f.mul(product, f.reciprocal(arg, env))
		}
		return product
	case exprtree.Pow:
		if k, ok := f.eval(e.Arg(1), env).int(); ok && k > 0 {
			return f.powInt(f.reciprocal(e.Arg(0), env), small(poly.Int(k), maxPower))
		}
	case exprtree.Gamma, exprtree.Factorial:
		u := f.eval(e.Arg(0), env)
		if e.Op() == exprtree.Factorial {
			u = f.add(u, integer(1))
		}
		if n, ok := f.cancelled(u).int(); ok && n <= 0 {
			return value{}
		}
		return f.inverse(f.gamma(f.cancelled(u)))
	}
	return f.inverse(f.checked(f.eval(e, env)))
}

// cases returns the first that applies. A rule's own cases only fill in values by continuity, so it takes the general one.
func (f *field) cases(args []node, env environment) value {
	for ; len(args) > 1; args = args[2:] {
		if holds, known := f.decide(args[0], env, f.inRule); !known {
			giveUp()
		} else if holds {
			return f.eval(args[1], env)
		}
	}
	if len(args) == 0 {
		giveUp()
	}
	return f.eval(args[0], env)
}

// within evaluates a formula that is not the claim's, one level deeper.
func (f *field) within(e node, env environment, isRule bool) value {
	outer := f.state
	if f.depth, f.inRule = f.depth+1, f.inRule || isRule; f.depth > maxDepth {
		giveUp()
	}
	v := f.eval(e, env)
	f.state = outer
	return v
}

// define evaluates a formula that has a value wherever the one that it replaces does.
func (f *field) define(formula function.Formula, params string, args ...value) value {
	f.spend(len(formula))
	return f.within(formula.With(""), build.Named(params, args), false)
}

// tree returns a formula for a value.
func (f *field) tree(v value) node {
	out := f.polynomialTree(v.num)
	for _, d := range v.den {
		out = exprtree.New(exprtree.Div, out, powerTree(f.polynomialTree(d.base), d.exponent))
	}
	const largest = 3000
	size := inspect.Size(out)
	if f.spend(size); size > largest {
		giveUp()
	}
	return out
}

func (f *field) trees(values []value) []node {
	out := make([]node, len(values))
	for i, v := range values {
		out[i] = f.tree(v)
	}
	return out
}

func powerTree(base node, k int) node {
	if k == 1 {
		return base
	}
	return exprtree.New(exprtree.Pow, base, exprtree.Int(k))
}

func (f *field) polynomialTree(p polynomial) node {
	var terms []node
	for _, t := range p {
		var factors []node
		if !t.coef.Abs().Is(1) {
			factors = append(factors, exprtree.Num(t.coef.Abs()))
		}
		for i, k := range t.monomial {
			switch {
			case k == 0:
			case i != zeta:
				factors = append(factors, powerTree(f.generators[i].tree, int(k)))
			case 4*int(k) == f.order:
				factors = append(factors, exprtree.New(exprtree.Imaginary))
			default:
				factors = append(factors, function.Formula("exp(q*pi*%i)").With("q", exprtree.Num(ratio(2*int(k), f.order))))
			}
		}
		product := exprtree.Join(exprtree.Mul, factors...)
		if t.coef.Sign() < 0 {
			product = exprtree.New(exprtree.Neg, product)
		}
		terms = append(terms, product)
	}
	return exprtree.Join(exprtree.Add, terms...)
}
