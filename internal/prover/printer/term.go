package printer

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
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
func (p Printer) isNegative(q poly.Poly) bool {
	return q.Len() > 1 && q.TotalDegree() == 1 && !p.PossibleSigns(q).Positive
}

// factored is Factors, with monomials first. It turns round those that are negative, and k − n where k is an index that runs up to n.
func (p Printer) factored(c poly.Frac) (unit poly.Rat, factors []poly.Factor) {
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
	unit, factors = p.Factors(c)
	for i, f := range factors {
		vars := f.Base.Vars()
		k := vars[len(vars)-1]
		runsUp := k >= form.FirstBound && len(vars) == 2 && f.Base.TotalDegree() == 1 && form.Coefficient(f.Base, vars[0]).Sign() < 0 && p.AllInteger(f.Base)
		if runsUp || p.isNegative(f.Base) {
			factors[i].Base, unit = f.Base.Neg(), unit.Mul(poly.Int(-1).Pow(f.Exp))
		}
	}
	slices.SortStableFunc(factors, func(a, b poly.Factor) int {
		switch {
		case a.Base.Len() != b.Base.Len():
			return a.Base.Len() - b.Base.Len()
		case a.Base.Len() > 1 || a.Base.Degree(form.Pi)+b.Base.Degree(form.Pi) > 0:
			return a.Base.Compare(b.Base)
		}
		return b.Base.Compare(a.Base)
	})
	return unit, factors
}

// A product is a term on its way into print.
type product struct {
	Printer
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
func (p Printer) term(u form.Term, more ...node) node {
	t := &product{Printer: p}
	t.unit, t.factors = p.factored(u.Coef)
	var exponent form.Form
	var powers []form.Factor
	for _, x := range u.Mono.Factors {
		switch x.Kind {
		case form.Exponential:
			exponent = p.Add(exponent, p.Scale(x.Args[0], x.Exp))
		case form.Power:
			powers = append(powers, x)
		case form.Factorial:
			t.factorial(x)
		case form.Reciprocal:
			t.times(p.print(x.Args[0]), -x.Order())
		case form.Generator, form.Primitive, form.Step:
			if x.Order() == 1 {
				t.after = append(t.after, p.atom(x.Atom))
				continue
			}
			fallthrough
		default:
			t.times(p.atom(x.Atom), x.Order())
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
func (t *product) factorial(x form.Factor) {
	arg, ok := x.Args[0].Poly()
	if n := x.Order(); ok && len(arg.Vars()) > 0 && (n == 1 || n == -1) {
		for t.take(form.Plus(arg, 1), n) {
			arg = form.Plus(arg, 1)
		}
		for t.take(arg, -n) {
			arg = form.Plus(arg, -1)
		}
		t.times(exprtree.New(exprtree.Factorial, t.polynomial(arg)), n)
		return
	}
	t.times(t.atom(x.Atom), x.Order())
}

// powers prints the bases that share an exponent as one power.
func (t *product) powers(powers []form.Factor) {
	var exps []poly.Frac
	powers = t.turned(powers)
	bases := map[string][]form.Form{}
	for _, x := range powers {
		_, fixed := x.Exp.Rat()
		switch {
		case x.Atom == t.MinusOne && t.Imaginary(t.MonoOf([]form.Factor{x})):
			t.times(exprtree.New(exprtree.Imaginary), 1)
			if x.Exp = x.Exp.Sub(form.Half.Frac()); x.Exp.IsZero() {
				continue
			}
		case !fixed && form.LeadingSign(x.Exp.Num()) < 0 && len(powers) > 1 && len(x.Args[0]) == 1 && x.Args[0][0].Mono == t.Unit:
			if slices.ContainsFunc(powers, func(y form.Factor) bool { return y.Exp.Add(x.Exp).IsZero() }) {
				x = form.Factor{Atom: &form.Atom{Args: []form.Form{t.Pow(x.Args[0], -1)}}, Exp: x.Exp.Neg()}
			}
		}
		key := x.Exp.Text(form.VarName)
		if bases[key] == nil {
			exps = append(exps, x.Exp)
		}
		bases[key] = append(bases[key], x.Args[0])
	}
	for _, e := range exps {
		group := bases[e.Text(form.VarName)]
		if slices.ContainsFunc(group, func(b form.Form) bool { _, ok := b.Frac(); return !ok }) {
			for _, base := range group {
				t.power(base, e)
			}
		} else {
			t.power(t.Mul(t.Int(1), group...), e)
		}
	}
}

// turned uses a factor (−1)ⁿ to make a base with the exponent ±n positive.
func (t *product) turned(powers []form.Factor) []form.Factor {
	sign := slices.IndexFunc(powers, func(x form.Factor) bool { return x.Atom == t.MinusOne })
	for i, x := range powers {
		if base, ok := x.Args[0].Poly(); ok && sign >= 0 && t.isNegative(base) && form.Parity(x.Exp).Sub(powers[sign].Exp).IsZero() {
			powers[i].Atom = t.BaseOf(x.Args[0].Neg())
			return slices.Delete(powers, sign, sign+1)
		}
	}
	return powers
}

func (t *product) power(base form.Form, e poly.Frac) {
	if c, ok := base.Frac(); ok && !t.numeric {
		e = e.Add(form.Integer(t.absorb(c, e)))
	}
	sign := 1
	if allNegative(e.Num()) {
		sign, e = -1, e.Neg()
	}
	if e.Sub(form.Half.Frac()).IsZero() {
		t.times(exprtree.New(exprtree.Sqrt, t.print(base)), sign)
	} else {
		t.times(exprtree.New(exprtree.Pow, t.print(base), t.print(t.Frac(e))), sign)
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
			t.Spend(len(parts))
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
