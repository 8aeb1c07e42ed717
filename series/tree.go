package series

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// A printer turns forms into trees, as a person would write them.
type printer struct {
	*scope
	bound   map[poly.Var]string
	numeric bool // the tree is for an enclosure, and no one reads it
}

func (s *scope) tree(f form) node        { return printer{scope: s}.print(f) }
func (s *scope) numericTree(f form) node { return printer{scope: s, numeric: true}.print(f) }

func (p printer) print(f form) node { return exprtree.Join(exprtree.Add, p.terms(f)...) }

// terms returns the terms of f, with those that share an exponential or a step under one bracket.
func (p printer) terms(f form) (out []node) {
	p.spend(10 * len(f))
	f = p.mapTerms(p.joinOriginals(p.waves(f)), p.binomials)
	var outers []*mono
	inners := map[*mono]form{}
	for _, t := range f {
		shared := func(x factor) bool { return x.kind == exponential || x.kind == step }
		outer := p.only(t.mono, shared)
		outers, inners[outer] = add(outers, outer), p.add(inners[outer], form{{p.only(t.mono, func(x factor) bool { return !shared(x) }), t.coef}})
	}
	slices.SortStableFunc(outers, func(a, b *mono) int { return cmp.Compare(len(a.factors), len(b.factors)) })
	for _, outer := range outers {
		inner := inners[outer]
		if outer == p.unit || len(inner) == 1 {
			for _, t := range inner {
				out = append(out, p.spread(term{p.mono(slices.Concat(t.mono.factors, outer.factors)), t.coef})...)
			}
			continue
		}
		common := p.content(inner)
		out = append(out, p.term(term{outer, common}, p.print(p.scale(inner, common.Inv()))))
	}
	return positiveFirst(out)
}

func positiveFirst(terms []node) []node {
	if i := slices.IndexFunc(terms, func(e node) bool { return e.Op() != exprtree.Neg }); i > 0 && len(terms) <= 3 {
		return slices.Concat(terms[i:i+1], terms[:i], terms[i+1:])
	}
	return terms
}

// content returns what the coefficients of f share: a number, and the factors that every denominator has.
func (p printer) content(f form) poly.Frac {
	shared, sign := slices.Clone(f[0].coef.Den()), -1
	for _, t := range f {
		sign = max(sign, leadingSign(t.coef.Num()))
		for j, d := range shared {
			at := slices.IndexFunc(t.coef.Den(), func(e poly.Factor) bool { return e.Base.Compare(d.Base) == 0 })
			if shared[j].Exp = 0; at >= 0 {
				shared[j].Exp = min(d.Exp, t.coef.Den()[at].Exp)
			}
		}
	}
	out := numericContent(f).Mul(poly.Int(sign)).Frac()
	for _, d := range shared {
		out = out.Mul(d.Base.Frac().Pow(-d.Exp))
	}
	return out
}

// joinOriginals writes a·L⁻¹{F} + b·L⁻¹{G} as L⁻¹{aF + bG}, for numbers a and b.
func (p printer) joinOriginals(f form) (out form) {
	for len(f) > 0 {
		x, ok := f[0].mono.find(func(x factor) bool { return x.kind == original && x.order() == 1 })
		if _, isNumber := f[0].coef.Rat(); !ok || !isNumber {
			out, f = p.add(out, f[:1]), f[1:]
			continue
		}
		joined, rest := atom{kind: original, bound: x.bound, args: x.args}, p.without(f[0], x.atom)[0].mono
		f = slices.DeleteFunc(slices.Clone(f), func(t term) bool {
			_, isNumber := t.coef.Rat()
			y, ok := t.mono.find(func(y factor) bool { return y.kind == original && y.order() == 1 })
			if ok = ok && isNumber && y.bound == x.bound && y.args[0].key() == x.args[0].key() && p.without(t, y.atom)[0].mono == rest; ok {
				joined.body = p.add(joined.body, p.scale(y.body, t.coef))
			}
			return ok
		})
		out = p.add(out, p.mul(rest.form(), p.lone(joined)))
	}
	return out
}

// binomials writes (k − c − 1)!/(k!·(−c − 1)!) as (−1)ᵏ·C(c, k) for a real c, which has no poles.
func (p printer) binomials(t term) form {
	for _, below := range t.mono.factors {
		if below.kind != factorial || below.order() >= 0 {
			continue
		}
		for _, above := range t.mono.factors {
			if b, ok := below.args[0].poly(); above.kind != factorial || above.order() <= 0 || ok && p.allInteger(b) {
				continue
			}
			var plain form
			k, c := p.sub(above.args[0], below.args[0]), below.args[0].neg()
			if lower, ok := p.evidentInteger(k); ok && try(func() { plain = p.binomial(c, k) }) == nil && len(plain) == 1 && !lower.IsZero() {
				return p.mul(form{t}, p.pow(plain, -1), p.lone(atom{kind: spelled, op: exprtree.Binomial, args: []form{c, k}}))
			}
		}
	}
	return form{t}
}

// waves writes the exponentials of imaginary arguments as sines and cosines, and
// pairs such as e^(±√2·t) as their hyperbolic kin.
func (p printer) waves(f form) form {
	for x := range f.factors() {
		if x.kind == power && !p.isReal(x.args[0]) {
			return f
		}
	}
	circular := p.unfold(f, p.imaginary, exprtree.Cos, exprtree.Sin)
	hyperbolic := p.unfold(circular, func(m *mono) bool { return m.form().holds(power) }, exprtree.Cosh, exprtree.Sinh)
	if !p.numeric && len(hyperbolic) <= len(circular) {
		return hyperbolic
	}
	return circular
}

// unfold writes e^x as even(x) + odd(x), or e^(ix) as even(x) + i·odd(x), for the exponentials that satisfy ok.
func (p printer) unfold(f form, ok func(*mono) bool, even, odd exprtree.Op) form {
	return p.mapTerms(f, func(t term) form {
		var x form
		rest := form{{p.only(t.mono, func(e factor) bool {
			taken := e.kind == exponential && ok(e.args[0][0].mono)
			if taken {
				x = p.add(x, p.scale(e.args[0], e.exp))
			}
			return !taken
		}), t.coef}}
		if len(x) == 0 {
			return rest
		}
		unit := p.int(1)
		if even == exprtree.Cos {
			x, unit = p.mul(x, p.i().neg()), p.i()
		}
		if leadingSign(x[0].coef.Num()) < 0 {
			x, unit = x.neg(), unit.neg()
		}
		of := func(op exprtree.Op) form { return p.lone(atom{kind: spelled, op: op, args: []form{x}}) }
		return p.mul(rest, p.add(of(even), p.mul(unit, of(odd))))
	})
}

// spread writes a polynomial that does not factor, over a monomial, with one term for each product of real variables.
func (p printer) spread(t term) (out []node) {
	num := t.coef.Num()
	if t.mono != p.unit || num.Len() == 1 || slices.ContainsFunc(t.coef.Den(), func(d poly.Factor) bool { return d.Base.Len() > 1 }) {
		return []node{p.term(t)}
	}
	if _, factors := p.factored(num.Frac()); len(factors) > 1 || factors[0].Exp > 1 {
		return []node{p.term(t)}
	}
	den, onlyIntegers := whole(1), p.allInteger(num)
	for _, d := range t.coef.Den() {
		den = den.Mul(d.Base.Frac().Pow(-d.Exp))
	}
	var keys []string
	groups := map[string]poly.Poly{}
	for c, powers := range p.ordered(num) {
		key := termPoly(poly.Int(1), slices.DeleteFunc(slices.Clone(powers), func(w poly.Power) bool { return p.isInteger(w.Var) && !onlyIntegers })).Text(varName)
		keys, groups[key] = add(keys, key), groups[key].Add(termPoly(c, powers))
	}
	for _, key := range keys {
		if e := p.term(term{p.unit, groups[key].Frac().Mul(den)}); e.Op() == exprtree.Add {
			out = append(out, e.Args()...)
		} else {
			out = append(out, e)
		}
	}
	return out
}

// ordered yields the terms of a polynomial by falling degree in the real variables, and then in all.
func (p printer) ordered(q poly.Poly) func(func(poly.Rat, []poly.Power) bool) {
	type monomial struct {
		coef       poly.Rat
		powers     []poly.Power
		reals, all int
	}
	var list []monomial
	for c, powers := range q.Terms() {
		m := monomial{coef: c, powers: powers}
		for _, w := range powers {
			if m.all += w.Exp; !p.isInteger(w.Var) && w.Var != pi {
				m.reals += w.Exp
			}
		}
		list = append(list, m)
	}
	slices.SortStableFunc(list, func(a, b monomial) int { return cmp.Or(b.reals-a.reals, b.all-a.all) })
	return func(yield func(poly.Rat, []poly.Power) bool) {
		for _, m := range list {
			if !yield(m.coef, m.powers) {
				return
			}
		}
	}
}

func (p printer) polynomial(q poly.Poly) node {
	var terms []node
	for c, powers := range p.ordered(q) {
		var product quotient
		for _, w := range byPlace(powers) {
			product.times(p.symbol(w.Var), w.Exp)
		}
		terms = append(terms, product.scaled(c))
	}
	return exprtree.Join(exprtree.Add, positiveFirst(terms)...)
}

// byPlace puts π before the variables.
func byPlace(powers []poly.Power) []poly.Power {
	if n := len(powers) - 1; n > 0 && powers[n].Var == pi {
		return slices.Concat(powers[n:], powers[:n])
	}
	return powers
}

func (p printer) symbol(v poly.Var) node {
	switch name, ok := p.bound[v]; {
	case ok:
		return exprtree.Sym(name)
	case v >= placeholder:
		panic(unable{"a bound variable stands outside its sum"})
	case p.vars[v].tree != nil:
		return p.vars[v].tree
	}
	return exprtree.Sym(p.vars[v].name)
}

// naming returns a printer in which a bound variable has the first of some names that no symbol has.
func (p printer) naming(v poly.Var, wishes ...string) (printer, string) {
	for n := 0; ; n++ {
		name := wishes[n%len(wishes)]
		if n >= len(wishes) {
			name += "_" + strconv.Itoa(n/len(wishes))
		}
		if !slices.Contains(p.reserved, name) && !slices.Contains(slices.Collect(maps.Values(p.bound)), name) {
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

var functionOps = map[kind]exprtree.Op{
	factorial: exprtree.Factorial, logarithm: exprtree.Log, arctangent: exprtree.Atan, errorFunction: exprtree.Erf, step: exprtree.Heaviside,
}

// atom returns an atom that takes whole exponents.
func (p printer) atom(a *atom) node {
	args := make([]node, len(a.args))
	for i, arg := range a.args {
		args[i] = p.print(arg)
	}
	switch a.kind {
	case area:
		return a.written
	case spelled:
		return exprtree.New(a.op, args...)
	case impulse:
		return derivatives(exprtree.New(exprtree.Delta, args...), a.orders)
	case unknown:
		if a.op == exprtree.Diff {
			return exprtree.Named(a.op, "x", exprtree.Named(exprtree.Apply, a.name, exprtree.Sym("x")), args[1], args[0])
		}
		return derivatives(exprtree.Named(a.op, a.name, args...), a.orders)
	case generator:
		return p.generator(a, args)
	case primitive:
		in, x := p.naming(a.bound, "u", "v", "w")
		if len(args) == 0 {
			args = []node{withSign(a.orders[0], exprtree.New(exprtree.Infinity))}
		}
		return exprtree.Named(exprtree.Integral, x, in.print(a.body), exprtree.Int(0), args[0])
	case definite:
		in, x := p.naming(a.bound, "u", "v", "w")
		for i, sign := range a.orders {
			if sign != 0 {
				args[i] = withSign(sign, exprtree.New(exprtree.Infinity))
			}
		}
		return exprtree.Named(exprtree.Integral, x, in.print(a.body), args[0], args[1])
	case original:
		in, s := p.naming(a.bound, "s", "p", "z")
		return exprtree.Named(exprtree.InverseLaplace, s, in.print(a.body), args[0])
	}
	return exprtree.New(functionOps[a.kind], args...)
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
func (p printer) generator(a *atom, args []node) node {
	const lookAhead = 8
	first := 0
	for k := range lookAhead {
		vanishes := false
		if try(func() { vanishes = len(p.summandAt(a, constant(k))) == 0 }); !vanishes {
			first = k
			break
		}
	}
	in, k := p.naming(a.bound, "k", "j", "l", "m")
	if len(args) > 0 {
		return exprtree.Named(exprtree.Sum, k, in.print(a.body), exprtree.Int(first), args[0])
	}
	body, lo := in.print(a.body), exprtree.Int(first)
	if z, ratio, ok := p.termRatio(a); ok && p.numeric { // an enclosure takes the first term and the ratio
		body = exprtree.Named(exprtree.Product, k, in.print(p.scale(z, ratio)), lo, exprtree.Minus(exprtree.Sym(k), exprtree.Int(1)))
		return exprtree.New(exprtree.Mul, p.print(p.summandAt(a, constant(first))), exprtree.Named(exprtree.Sum, k, body, lo, exprtree.New(exprtree.Infinity)))
	}
	return exprtree.Named(exprtree.Sum, k, body, lo, exprtree.New(exprtree.Infinity))
}
