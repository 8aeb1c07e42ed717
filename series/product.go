package series

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// This file prints one term. It undoes what the normal form does to a product:
// x·xⁿ becomes xⁿ⁺¹, (n+1)·n! becomes (n+1)!, and λⁿ·tⁿ becomes (λt)ⁿ.

// A quotient collects factors above and below a fraction bar, and those that follow it.
type quotient struct{ above, below, after []node }

func (q *quotient) times(e node, n int) {
	if n < -1 || n > 1 {
		e = exprtree.New(exprtree.Pow, e, exprtree.Int(max(n, -n)))
	}
	if n > 0 {
		q.above = append(q.above, e)
	} else if n < 0 {
		q.below = append(q.below, e)
	}
}

func (q quotient) scaled(c poly.Rat) node {
	lead := func(n poly.Rat, factors []node) []node {
		if n.Is(1) {
			return factors
		}
		return append([]node{exprtree.Num(n)}, factors...)
	}
	above, below := lead(c.Abs().Num(), q.above), lead(c.Den(), q.below)
	if len(below) > 0 && len(above) == 0 && len(q.after) > 0 && !q.after[0].Has(exprtree.Sum) {
		above, q.after = q.after[:1], q.after[1:]
	}
	if len(below) > 0 {
		above = []node{exprtree.New(exprtree.Div, exprtree.Join(exprtree.Mul, above...), exprtree.Join(exprtree.Mul, below...))}
	}
	e := exprtree.Join(exprtree.Mul, append(above, q.after...)...)
	if c.Sign() < 0 && e.Op() == exprtree.Add {
		return exprtree.New(exprtree.Add, positiveFirst(e.Map(func(term node) node { return withSign(-1, term) }).Args())...)
	}
	return withSign(c.Sign(), e)
}

func withSign(sign int, e node) node {
	switch {
	case sign >= 0:
		return e
	case e.Op() == exprtree.Neg:
		return e.Arg(0)
	}
	return exprtree.New(exprtree.Neg, e)
}

// maxFactoredTerms bounds the numerators that are factored for print.
const maxFactoredTerms = 60

// isNegative reports whether the facts make a sum of terms negative.
func (p printer) isNegative(q poly.Poly) bool {
	return q.Len() > 1 && q.TotalDegree() == 1 && !p.options(q).positive
}

// factored is factors, with monomials first. It turns round those that are negative, and k − n where k is an index that runs up to n.
func (p printer) factored(c poly.Frac) (unit poly.Rat, factors []poly.Factor) {
	if p.numeric || c.Num().Len() > maxFactoredTerms {
		var num poly.Poly
		if unit, num = c.Num().Primitive(); num.TotalDegree() > 0 {
			factors = append(factors, poly.Factor{Base: num, Exp: 1})
		}
		for _, d := range c.Den() {
			factors = append(factors, poly.Factor{Base: d.Base, Exp: -d.Exp})
		}
		return unit, factors
	}
	unit, factors = p.factors(c)
	for i, f := range factors {
		vars := f.Base.Vars()
		k := vars[len(vars)-1]
		runsUp := k >= firstBound && len(vars) == 2 && f.Base.TotalDegree() == 1 && coefficient(f.Base, vars[0]).Sign() < 0 && p.allInteger(f.Base)
		if runsUp || p.isNegative(f.Base) {
			factors[i].Base, unit = f.Base.Neg(), unit.Mul(poly.Int(-1).Pow(f.Exp))
		}
	}
	slices.SortStableFunc(factors, func(a, b poly.Factor) int {
		switch {
		case a.Base.Len() != b.Base.Len():
			return a.Base.Len() - b.Base.Len()
		case a.Base.Len() > 1 || a.Base.Degree(pi)+b.Base.Degree(pi) > 0:
			return a.Base.Compare(b.Base)
		}
		return b.Base.Compare(a.Base)
	})
	return unit, factors
}

// A product is a term on its way into print.
type product struct {
	printer
	quotient
	unit    poly.Rat
	factors []poly.Factor
}

// take removes base^n from the coefficient, if it holds that power or a higher one of the same sign.
func (t *product) take(base poly.Poly, n int) bool {
	if x, isNumber := base.Constant(); isNumber {
		part := t.unit.Num()
		if n < 0 {
			part = t.unit.Den()
		}
		ok := x.IsInt() && x.Cmp(poly.Int(1)) > 0 && part.Quo(x).IsInt()
		if ok {
			t.unit = t.unit.Quo(x.Pow(n))
		}
		return ok
	}
	for i, f := range t.factors {
		if opposite := f.Base.Neg().Compare(base) == 0; f.Exp*n > 0 && (opposite || f.Base.Compare(base) == 0) {
			if t.factors[i].Exp -= n; opposite {
				t.unit = t.unit.Neg()
			}
			return true
		}
	}
	return false
}

// term prints a term, followed by more factors.
func (p printer) term(u term, more ...node) node {
	t := &product{printer: p}
	t.unit, t.factors = p.factored(u.coef)
	var exponent form
	var powers []factor
	for _, x := range u.mono.factors {
		switch x.kind {
		case exponential:
			exponent = p.add(exponent, p.scale(x.args[0], x.exp))
		case power:
			powers = append(powers, x)
		case factorial:
			t.factorial(x)
		case reciprocal:
			t.times(p.print(x.args[0]), -x.order())
		case generator, primitive, step:
			if x.order() == 1 {
				t.after = append(t.after, p.atom(x.atom))
				continue
			}
			fallthrough
		default:
			t.times(p.atom(x.atom), x.order())
		}
	}
	atoms := t.quotient
	t.quotient = quotient{}
	t.powers(powers)
	if len(exponent) > 0 {
		t.times(exprtree.New(exprtree.Exp, p.print(exponent)), 1)
	}
	var q quotient
	// The root of a number stands with the numbers.
	t.above = slices.DeleteFunc(t.above, func(e node) bool {
		numeric := e.Op() == exprtree.Sqrt && e.Arg(0).Op() == exprtree.Number
		if numeric {
			q.times(e, 1)
		}
		return numeric
	})
	for _, f := range t.factors {
		q.times(p.polynomial(f.Base), f.Exp)
	}
	return quotient{slices.Concat(q.above, t.above, atoms.above), slices.Concat(q.below, t.below, atoms.below), append(atoms.after, more...)}.scaled(t.unit)
}

// factorial moves the argument up or down while the coefficient has the factor for that.
func (t *product) factorial(x factor) {
	arg, ok := x.args[0].poly()
	if n := x.order(); ok && len(arg.Vars()) > 0 && (n == 1 || n == -1) {
		for t.take(plus(arg, 1), n) {
			arg = plus(arg, 1)
		}
		for t.take(arg, -n) {
			arg = plus(arg, -1)
		}
		t.times(exprtree.New(exprtree.Factorial, t.polynomial(arg)), n)
		return
	}
	t.times(t.atom(x.atom), x.order())
}

// powers prints the bases that share an exponent as one power.
func (t *product) powers(powers []factor) {
	var exps []poly.Frac
	powers = t.turned(powers)
	bases := map[string][]form{}
	for _, x := range powers {
		_, fixed := x.exp.Rat()
		switch {
		case x.atom == t.minusOne && t.imaginary(t.mono([]factor{x})):
			t.times(exprtree.New(exprtree.Imaginary), 1)
			if x.exp = x.exp.Sub(half.Frac()); x.exp.IsZero() {
				continue
			}
		case !fixed && leadingSign(x.exp.Num()) < 0 && len(powers) > 1 && len(x.args[0]) == 1 && x.args[0][0].mono == t.ring.unit:
			if slices.ContainsFunc(powers, func(y factor) bool { return y.exp.Add(x.exp).IsZero() }) {
				x = factor{&atom{args: []form{t.pow(x.args[0], -1)}}, x.exp.Neg()}
			}
		}
		key := x.exp.Text(varName)
		if bases[key] == nil {
			exps = append(exps, x.exp)
		}
		bases[key] = append(bases[key], x.args[0])
	}
	for _, e := range exps {
		group := bases[e.Text(varName)]
		if slices.ContainsFunc(group, func(b form) bool { _, ok := b.frac(); return !ok }) {
			for _, base := range group {
				t.power(base, e)
			}
		} else {
			t.power(t.mul(t.int(1), group...), e)
		}
	}
}

// turned uses a factor (−1)ⁿ to make a base with the exponent ±n positive.
func (t *product) turned(powers []factor) []factor {
	sign := slices.IndexFunc(powers, func(x factor) bool { return x.atom == t.minusOne })
	for i, x := range powers {
		if base, ok := x.args[0].poly(); ok && sign >= 0 && t.isNegative(base) && parity(x.exp).Sub(powers[sign].exp).IsZero() {
			powers[i].atom = t.base(x.args[0].neg())
			return slices.Delete(powers, sign, sign+1)
		}
	}
	return powers
}

func (t *product) power(base form, e poly.Frac) {
	if c, ok := base.frac(); ok && !t.numeric {
		e = e.Add(whole(t.absorb(c, e)))
	}
	sign := 1
	if allNegative(e.Num()) {
		sign, e = -1, e.Neg()
	}
	if e.Sub(half.Frac()).IsZero() {
		t.times(exprtree.New(exprtree.Sqrt, t.print(base)), sign)
	} else {
		t.times(exprtree.New(exprtree.Pow, t.print(base), t.print(t.frac(e))), sign)
	}
}

func allNegative(p poly.Poly) bool {
	for c := range p.Terms() {
		if c.Sign() > 0 {
			return false
		}
	}
	return true
}

// absorb takes whole powers of a base out of the coefficient, and returns how many.
func (t *product) absorb(base, e poly.Frac) (count int) {
	unit, parts := t.factored(base)
	if _, fixed := e.Rat(); fixed && len(parts) == 0 || unit.Is(-1) && len(parts) == 0 {
		return 0
	}
	if !unit.Is(1) {
		parts = append(parts, poly.Factor{Base: unit.Poly(), Exp: 1})
	}
	for _, direction := range []int{1, -1} {
		for {
			t.spend(len(parts))
			unit, factors := t.unit, slices.Clone(t.factors)
			if slices.ContainsFunc(parts, func(f poly.Factor) bool { return f.Exp*f.Exp != 1 || !t.take(f.Base, direction*f.Exp) }) {
				t.unit, t.factors = unit, factors
				break
			}
			count += direction
		}
	}
	return count
}
