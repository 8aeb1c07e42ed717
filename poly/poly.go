// Package poly is exact arithmetic over ℚ: numbers, polynomials and rational
// functions in any number of variables, factorization and partial fractions.
//
// All values are immutable, and every zero value is 0. Like math/big, the
// package sets no limit on size: a caller with untrusted input asks for Size first.
package poly

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// A Var is a variable. Terms are ordered lexicographically, the greatest Var first.
type Var int32

// A Power is a variable raised to a positive exponent.
type Power struct {
	Var Var
	Exp int
}

// A monomial is a product of powers, by descending variable.
type monomial []Power

type term struct {
	mono monomial
	coef Rat
}

// A Poly is a polynomial. Equal polynomials have identical terms.
type Poly struct {
	terms []term // descending, no coefficient 0
}

func (a monomial) compare(b monomial) int {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return cmp.Or(cmp.Compare(a[i].Var, b[i].Var), cmp.Compare(a[i].Exp, b[i].Exp))
		}
	}
	return cmp.Compare(len(a), len(b))
}

// times returns a·b^sign, and false if an exponent would be negative.
func (a monomial) times(b monomial, sign int) (monomial, bool) {
	if len(b) == 0 {
		return a, true
	}
	if len(a) == 0 {
		return b, sign > 0
	}
	out := make(monomial, 0, len(a)+len(b))
	for _, p := range b {
		for len(a) > 0 && a[0].Var > p.Var {
			out, a = append(out, a[0]), a[1:]
		}
		p.Exp *= sign
		if len(a) > 0 && a[0].Var == p.Var {
			p.Exp, a = p.Exp+a[0].Exp, a[1:]
		}
		if p.Exp < 0 {
			return nil, false
		}
		if p.Exp > 0 {
			out = append(out, p)
		}
	}
	return append(out, a...), true
}

// without returns the exponent of v, and the rest of the monomial.
func (a monomial) without(v Var) (int, monomial) {
	for i, p := range a {
		if p.Var == v {
			if i == 0 {
				return p.Exp, a[1:]
			}
			return p.Exp, append(a[:i:i], a[i+1:]...)
		}
	}
	return 0, a
}

// Poly returns x as a constant polynomial.
func (x Rat) Poly() Poly {
	switch {
	case x.IsZero():
		return Poly{}
	case x.Is(1):
		return Poly{units[:1:1]}
	case x.Is(-1):
		return Poly{units[1:]}
	}
	return Poly{[]term{{coef: x}}}
}

// units spares the commonest constants an allocation.
var units = []term{{coef: Rat{num: 1}}, {coef: Rat{num: -1}}}

// Poly returns v as a polynomial.
func (v Var) Poly() Poly {
	both := new(struct { // one allocation serves the term and its power
		term  [1]term
		power [1]Power
	})
	both.power[0], both.term[0] = Power{v, 1}, term{both.power[:], Int(1)}
	return Poly{both.term[:]}
}

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.terms) == 0 }

// Len returns the number of terms.
func (p Poly) Len() int { return len(p.terms) }

// Constant returns the constant term, and whether it is the whole of p.
func (p Poly) Constant() (Rat, bool) {
	n := len(p.terms)
	if n == 0 || len(p.terms[n-1].mono) > 0 {
		return Rat{}, n == 0
	}
	return p.terms[n-1].coef, n == 1
}

// Terms yields each coefficient with its powers, which the caller must not modify.
func (p Poly) Terms() iter.Seq2[Rat, []Power] {
	return func(yield func(Rat, []Power) bool) {
		for _, t := range p.terms {
			if !yield(t.coef, t.mono) {
				return
			}
		}
	}
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return p.addMultiple(Int(1), q) }

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.addMultiple(Int(-1), q) }

// addMultiple returns p + c·q, for a c that is not 0.
func (p Poly) addMultiple(c Rat, q Poly) Poly {
	a, b := p.terms, q.terms
	switch {
	case len(a) == 0:
		return q.Scale(c)
	case len(b) == 0:
		return p
	case p.isNumber() && q.isNumber():
		return a[0].coef.Add(b[0].coef.Mul(c)).Poly()
	}
	out := make([]term, 0, len(a)+len(b))
	for _, t := range b {
		order := -1
		for ; len(a) > 0; a = a[1:] {
			if order = a[0].mono.compare(t.mono); order <= 0 {
				break
			}
			out = append(out, a[0])
		}
		if t.coef = t.coef.Mul(c); order == 0 {
			t.coef, a = t.coef.Add(a[0].coef), a[1:]
		}
		if !t.coef.IsZero() {
			out = append(out, t)
		}
	}
	return Poly{append(out, a...)}
}

// isNumber reports whether p is a constant other than 0.
func (p Poly) isNumber() bool { return len(p.terms) == 1 && len(p.terms[0].mono) == 0 }

// Neg returns −p.
func (p Poly) Neg() Poly { return p.Scale(Int(-1)) }

// Scale returns c·p.
func (p Poly) Scale(c Rat) Poly { return p.timesTerm(term{coef: c}) }

func (p Poly) timesTerm(t term) Poly {
	if t.coef.IsZero() || p.IsZero() {
		return Poly{}
	}
	if len(t.mono) == 0 && t.coef.Is(1) {
		return p
	}
	if len(t.mono) == 0 && p.isNumber() {
		return p.terms[0].coef.Mul(t.coef).Poly()
	}
	out := make([]term, len(p.terms))
	for i, u := range p.terms {
		mono, _ := u.mono.times(t.mono, 1)
		out[i] = term{mono, u.coef.Mul(t.coef)}
	}
	return Poly{out}
}

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	if len(p.terms) < len(q.terms) {
		p, q = q, p
	}
	switch n := len(q.terms); n {
	case 0:
		return Poly{}
	case 1:
		if p.isNumber() {
			return q.timesTerm(p.terms[0])
		}
		return p.timesTerm(q.terms[0])
	default:
		return p.Mul(Poly{q.terms[:n/2]}).Add(p.Mul(Poly{q.terms[n/2:]}))
	}
}

// Pow returns pⁿ for n ≥ 0.
func (p Poly) Pow(n int) Poly {
	if n == 1 {
		return p
	}
	one := Int(1).Poly()
	if len(p.terms) == 1 && n > 2 && !p.terms[0].coef.IsInt() { // Rat.Pow spares the gcd of each product
		c := p.terms[0].coef
		return p.Scale(c.Inv()).Pow(n).Scale(c.Pow(n))
	}
	if len(p.terms) <= 1 {
		return power(one, p, n, Poly.Mul)
	}
	for range n { // on sparse polynomials this beats repeated squaring
		one = one.Mul(p)
	}
	return one
}

// Quo returns p/q, if the nonzero q divides p.
func (p Poly) Quo(q Poly) (Poly, bool) {
	if p.IsZero() {
		return p, true
	}
	last, ok := p.terms[len(p.terms)-1].mono.times(q.terms[len(q.terms)-1].mono, -1)
	if !ok || len(q.terms) > 1 && !mayDivide(q, p) {
		return Poly{}, false
	}
	var out []term
	lead, tail := q.terms[0], Poly{q.terms[1:]}
	// The remainder is head + later. Terms move to the head a few at a time, so that no step copies them all.
	const few = 16
	head, later := Poly{}, p.terms
	for !head.IsZero() || len(later) > 0 {
		if len(later) > 0 && (head.IsZero() || head.terms[0].mono.compare(later[0].mono) <= 0) {
			n := min(len(later), few)
			head, later = head.Add(Poly{later[:n:n]}), later[n:]
			continue
		}
		mono, ok := head.terms[0].mono.times(lead.mono, -1)
		if !ok || mono.compare(last) < 0 {
			return Poly{}, false
		}
		c := head.terms[0].coef.Quo(lead.coef)
		out = append(out, term{mono, c})
		head = Poly{head.terms[1:]}.Add(tail.timesTerm(term{mono, c.Neg()}))
	}
	return Poly{out}, true
}

// Degree returns the degree in v, which is 0 for the polynomial 0.
func (p Poly) Degree(v Var) int {
	d := 0
	for _, t := range p.terms {
		for _, w := range t.mono {
			if w.Var == v {
				d = max(d, w.Exp)
			}
		}
	}
	return d
}

// TotalDegree returns the greatest sum of exponents in a term.
func (p Poly) TotalDegree() int {
	d := 0
	for _, t := range p.terms {
		d = max(d, t.mono.degree())
	}
	return d
}

func (a monomial) degree() int {
	d := 0
	for _, w := range a {
		d += w.Exp
	}
	return d
}

// Vars returns the variables of p in ascending order.
func (p Poly) Vars() []Var { return p.addVars(nil) }

// addVars inserts the variables of p into an ascending list.
func (p Poly) addVars(vars []Var) []Var {
	const few = 4
	for _, t := range p.terms {
		for _, w := range t.mono {
			if at, found := slices.BinarySearch(vars, w.Var); !found {
				if vars == nil {
					vars = make([]Var, 0, few)
				}
				vars = slices.Insert(vars, at, w.Var)
			}
		}
	}
	return vars
}

// Coeffs returns the coefficients of v⁰, v¹, … up to the degree of p in v.
func (p Poly) Coeffs(v Var) []Poly {
	degree := p.Degree(v)
	if degree == 0 {
		return []Poly{p}
	}
	out := make([]Poly, degree+1)
	for _, t := range p.terms {
		e, rest := t.mono.without(v)
		out[e].terms = append(out[e].terms, term{rest, t.coef})
	}
	return out
}

// Subst returns p with q in place of v.
func (p Poly) Subst(v Var, q Poly) Poly {
	if p.Degree(v) == 0 {
		return p
	}
	if out, ok := p.substAffine(v, q); ok {
		return out
	}
	var out Poly
	for _, c := range slices.Backward(p.Coeffs(v)) {
		out = out.Mul(q).Add(c)
	}
	return out
}

// substAffine is Subst for the commonest case, in which v stands in one term c·v alone.
func (p Poly) substAffine(v Var, q Poly) (Poly, bool) {
	has := func(t term) bool { return slices.ContainsFunc(t.mono, func(w Power) bool { return w.Var == v }) }
	i := slices.IndexFunc(p.terms, has)
	if p.terms[i].mono.degree() > 1 || slices.ContainsFunc(p.terms[i+1:], has) {
		return Poly{}, false
	}
	rest := p.terms[i+1:]
	if i > 0 {
		rest = append(p.terms[:i:i], rest...)
	}
	return Poly{rest}.addMultiple(p.terms[i].coef, q), true
}

// Diff returns the derivative with respect to v.
func (p Poly) Diff(v Var) Poly {
	var out []term
	for _, t := range p.terms {
		if e, _ := t.mono.without(v); e > 0 {
			mono, _ := t.mono.times(monomial{{v, 1}}, -1)
			out = append(out, term{mono, t.coef.Mul(Int(e))})
		}
	}
	return Poly{out}
}

// Primitive writes p as c·q, where q has coprime integer coefficients and a positive first one.
func (p Poly) Primitive() (c Rat, q Poly) {
	if p.IsZero() {
		return Rat{}, p
	}
	for _, t := range p.terms {
		c = c.gcd(t.coef)
	}
	if p.terms[0].coef.Sign() < 0 {
		c = c.Neg()
	}
	return c, p.Scale(c.Inv())
}

// Compare orders polynomials, and returns 0 exactly for equal ones.
func (p Poly) Compare(q Poly) int {
	return slices.CompareFunc(p.terms, q.terms, func(a, b term) int {
		if c := a.mono.compare(b.mono); c != 0 {
			return c
		}
		return a.coef.Cmp(b.coef)
	})
}

// Text returns p as a sum of products, with the variables named by name.
func (p Poly) Text(name func(Var) string) string {
	if p.IsZero() {
		return "0"
	}
	var b strings.Builder
	for i, t := range p.terms {
		if t.coef.Sign() < 0 {
			b.WriteByte('-')
		} else if i > 0 {
			b.WriteByte('+')
		}
		c := t.coef.Abs()
		bare := c.Is(1) && len(t.mono) > 0
		if !bare {
			b.WriteString(c.String())
		}
		for j, w := range t.mono {
			if j > 0 || !bare {
				b.WriteByte('*')
			}
			b.WriteString(name(w.Var))
			if w.Exp > 1 {
				b.WriteByte('^')
				b.WriteString(strconv.Itoa(w.Exp))
			}
		}
	}
	return b.String()
}
