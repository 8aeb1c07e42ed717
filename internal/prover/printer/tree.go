// Package printer writes a normal form as a tree.
package printer

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// A Printer turns forms into trees, as a person would write them.
type Printer struct {
	*scope.Scope
	bound   map[poly.Var]string
	numeric bool // the tree is for an enclosure, and no one reads it
}

// Tree writes f as a person would.
func Tree(s *scope.Scope, f form.Form) *exprtree.Expr { return Printer{Scope: s}.print(f) }

// NumericTree writes f for the evaluator, and spends no work on its looks.
func NumericTree(s *scope.Scope, f form.Form) *exprtree.Expr {
	return Printer{Scope: s, numeric: true}.print(f)
}

func (p Printer) print(f form.Form) node { return exprtree.Join(exprtree.Add, p.Terms(f)...) }

// Terms returns the terms of f, with those that share an exponential or a step under one bracket.
func (p Printer) Terms(f form.Form) (out []*exprtree.Expr) {
	p.Spend(10 * len(f))
	f = p.MapTerms(p.joinOriginals(p.trigonometric(f)), p.binomials)
	var outers []*form.Mono
	inners := map[*form.Mono]form.Form{}
	for _, t := range f {
		shared := func(x form.Factor) bool { return x.Kind == form.Exponential || x.Kind == form.Step }
		outer := p.Filter(t.Mono, shared)
		outers, inners[outer] = form.Include(outers, outer), p.Add(inners[outer], form.Form{{Mono: p.Filter(t.Mono, func(x form.Factor) bool { return !shared(x) }), Coef: t.Coef}})
	}
	slices.SortStableFunc(outers, func(a, b *form.Mono) int { return cmp.Compare(len(a.Factors), len(b.Factors)) })
	for _, outer := range outers {
		inner := inners[outer]
		if outer == p.Unit || len(inner) == 1 {
			for _, t := range inner {
				out = append(out, p.spread(form.Term{Mono: p.MonoOf(slices.Concat(t.Mono.Factors, outer.Factors)), Coef: t.Coef})...)
			}
			continue
		}
		common := p.content(inner)
		out = append(out, p.term(form.Term{Mono: outer, Coef: common}, p.print(p.Scale(inner, common.Inv()))))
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
func (p Printer) content(f form.Form) poly.Frac {
	shared, sign := slices.Clone(f[0].Coef.Den()), -1
	for _, t := range f {
		sign = max(sign, form.LeadingSign(t.Coef.Num()))
		for j, d := range shared {
			at := slices.IndexFunc(t.Coef.Den(), func(e poly.Factor) bool { return e.Base.Compare(d.Base) == 0 })
			if shared[j].Exp = 0; at >= 0 {
				shared[j].Exp = min(d.Exp, t.Coef.Den()[at].Exp)
			}
		}
	}
	out := form.NumericContent(f).Mul(poly.Int(sign)).Frac()
	for _, d := range shared {
		out = out.Mul(d.Base.Frac().Pow(-d.Exp))
	}
	return out
}

// joinOriginals writes a·L⁻¹{F} + b·L⁻¹{G} as L⁻¹{aF + bG}, for numbers a and b.
func (p Printer) joinOriginals(f form.Form) (out form.Form) {
	for len(f) > 0 {
		x, ok := f[0].Mono.Find(func(x form.Factor) bool { return x.Kind == form.Original && x.Order() == 1 })
		if _, isNumber := f[0].Coef.Rat(); !ok || !isNumber {
			out, f = p.Add(out, f[:1]), f[1:]
			continue
		}
		joined, rest := form.Atom{Kind: form.Original, Bound: x.Bound, Args: x.Args}, p.Without(f[0], x.Atom)[0].Mono
		f = slices.DeleteFunc(slices.Clone(f), func(t form.Term) bool {
			_, isNumber := t.Coef.Rat()
			y, ok := t.Mono.Find(func(y form.Factor) bool { return y.Kind == form.Original && y.Order() == 1 })
			if ok = ok && isNumber && y.Bound == x.Bound && y.Args[0].Key() == x.Args[0].Key() && p.Without(t, y.Atom)[0].Mono == rest; ok {
				joined.Body = p.Add(joined.Body, p.Scale(y.Body, t.Coef))
			}
			return ok
		})
		out = p.Add(out, p.Mul(rest.Form(), p.OfAtom(joined)))
	}
	return out
}

// binomials writes (k − c − 1)!/(k!·(−c − 1)!) as (−1)ᵏ·C(c, k) for a real c, which has no poles.
func (p Printer) binomials(t form.Term) form.Form {
	for _, below := range t.Mono.Factors {
		if below.Kind != form.Factorial || below.Order() >= 0 {
			continue
		}
		for _, above := range t.Mono.Factors {
			if b, ok := below.Args[0].Poly(); above.Kind != form.Factorial || above.Order() <= 0 || ok && p.AllInteger(b) {
				continue
			}
			var plain form.Form
			k, c := p.Sub(above.Args[0], below.Args[0]), below.Args[0].Neg()
			if lower, ok := p.EvidentInteger(k); ok && signal.Try(func() { plain = p.Binomial(c, k) }) == nil && len(plain) == 1 && !lower.IsZero() {
				return p.Mul(form.Form{t}, p.Pow(plain, -1), p.OfAtom(form.Atom{Kind: form.Printed, Op: exprtree.Binomial, Args: []form.Form{c, k}}))
			}
		}
	}
	return form.Form{t}
}

// trigonometric writes the exponentials of imaginary arguments as sines and cosines, and
// pairs such as e^(±√2·t) as their hyperbolic kin.
func (p Printer) trigonometric(f form.Form) form.Form {
	for x := range f.Factors() {
		if x.Kind == form.Power && !p.IsReal(x.Args[0]) {
			return f
		}
	}
	circular := p.unfold(f, p.Imaginary, exprtree.Cos, exprtree.Sin)
	hyperbolic := p.unfold(circular, func(m *form.Mono) bool { return m.Form().Contains(form.Power) }, exprtree.Cosh, exprtree.Sinh)
	if !p.numeric && len(hyperbolic) <= len(circular) {
		return hyperbolic
	}
	return circular
}

// unfold writes e^x as even(x) + odd(x), or e^(ix) as even(x) + i·odd(x), for the exponentials that satisfy ok.
func (p Printer) unfold(f form.Form, ok func(*form.Mono) bool, even, odd exprtree.Op) form.Form {
	return p.MapTerms(f, func(t form.Term) form.Form {
		var x form.Form
		rest := form.Form{{Mono: p.Filter(t.Mono, func(e form.Factor) bool {
			taken := e.Kind == form.Exponential && ok(e.Args[0][0].Mono)
			if taken {
				x = p.Add(x, p.Scale(e.Args[0], e.Exp))
			}
			return !taken
		}), Coef: t.Coef}}
		if len(x) == 0 {
			return rest
		}
		unit := p.Int(1)
		if even == exprtree.Cos {
			x, unit = p.Mul(x, p.I().Neg()), p.I()
		}
		if form.LeadingSign(x[0].Coef.Num()) < 0 {
			x, unit = x.Neg(), unit.Neg()
		}
		of := func(op exprtree.Op) form.Form {
			return p.OfAtom(form.Atom{Kind: form.Printed, Op: op, Args: []form.Form{x}})
		}
		return p.Mul(rest, p.Add(of(even), p.Mul(unit, of(odd))))
	})
}

// spread writes a polynomial that does not factor, over a monomial, with one term for each product of real variables.
func (p Printer) spread(t form.Term) (out []node) {
	num := t.Coef.Num()
	if t.Mono != p.Unit || num.Len() == 1 || slices.ContainsFunc(t.Coef.Den(), func(d poly.Factor) bool { return d.Base.Len() > 1 }) {
		return []node{p.term(t)}
	}
	if _, factors := p.factored(num.Frac()); len(factors) > 1 || factors[0].Exp > 1 {
		return []node{p.term(t)}
	}
	den, onlyIntegers := form.Integer(1), p.AllInteger(num)
	for _, d := range t.Coef.Den() {
		den = den.Mul(d.Base.Frac().Pow(-d.Exp))
	}
	var keys []string
	groups := map[string]poly.Poly{}
	for c, powers := range p.ordered(num) {
		key := form.TermPoly(poly.Int(1), slices.DeleteFunc(slices.Clone(powers), func(w poly.Power) bool { return p.IsInteger(w.Var) && !onlyIntegers })).Text(form.VarName)
		keys, groups[key] = form.Include(keys, key), groups[key].Add(form.TermPoly(c, powers))
	}
	for _, key := range keys {
		if e := p.term(form.Term{Mono: p.Unit, Coef: groups[key].Frac().Mul(den)}); e.Op() == exprtree.Add {
			out = append(out, e.Args()...)
		} else {
			out = append(out, e)
		}
	}
	return out
}

// ordered yields the terms of a polynomial by falling degree in the real variables, and then in all.
func (p Printer) ordered(q poly.Poly) func(func(poly.Rat, []poly.Power) bool) {
	type monomial struct {
		coef       poly.Rat
		powers     []poly.Power
		reals, all int
	}
	var list []monomial
	for c, powers := range q.Terms() {
		m := monomial{coef: c, powers: powers}
		for _, w := range powers {
			if m.all += w.Exp; !p.IsInteger(w.Var) && w.Var != form.Pi {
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

func (p Printer) polynomial(q poly.Poly) node {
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
	if n := len(powers) - 1; n > 0 && powers[n].Var == form.Pi {
		return slices.Concat(powers[n:], powers[:n])
	}
	return powers
}

func (p Printer) symbol(v poly.Var) node {
	switch name, ok := p.bound[v]; {
	case ok:
		return exprtree.Sym(name)
	case v >= form.Placeholder:
		panic(signal.Unable{Why: "a bound variable stands outside its sum"})
	case p.Vars[v].Tree != nil:
		return p.Vars[v].Tree
	}
	return exprtree.Sym(p.Vars[v].Name)
}
