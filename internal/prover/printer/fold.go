package printer

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/poly"
)

// The normal form of Σ (n−k)·xᵏ/k! is (n − x)·Σ xᵏ/k! plus a boundary term. A
// person writes the one sum. If g(k+1)/g(k) = z/q(k) for a polynomial q, then
// z·g(k) = q(k)·g(k+1), so each power of z before the sum is a polynomial weight
// inside it. What that leaves over is found by subtraction, and is often 0.

// CommonDenominator writes a sum of terms that have sums below their bars as one fraction.
func CommonDenominator(s *scope.Scope, f form.Form) []*exprtree.Expr {
	if len(f) < 2 {
		return nil
	}
	p := Printer{Scope: s}
	if one, ok := s.ConstantRatio(f, s.Int(1), form.Placeholder); ok { // the fraction reduces to one term
		return []node{p.print(one)}
	}
	num, den := s.Clear(f)
	common := p.content(num)
	if !f.Contains(form.Reciprocal) && !slices.ContainsFunc(common.Den(), func(d poly.Factor) bool { return d.Base.Len() > 1 }) {
		return nil
	}
	num, den = s.Scale(num, common.Inv()), s.Scale(den, common.Inv())
	whole := form.NumericContent(den).Den().Frac()
	num, den = s.Scale(num, whole), s.Scale(den, whole)
	return []node{exprtree.New(exprtree.Div, p.print(num), p.print(den))}
}

// A Fold is a factor times a sum, whose body and end are as they will be printed.
type Fold struct {
	Factor form.Form
	Sum    *form.Atom
}

// Tree writes the factor and the sum.
func (f Fold) Tree(s *scope.Scope) *exprtree.Expr {
	p := Printer{Scope: s}
	if len(f.Factor) < 2 {
		return p.print(s.Mul(f.Factor, s.Normal(f.Sum, form.Integer(1))))
	}
	common := p.content(f.Factor)
	return p.term(form.Term{Mono: s.Unit, Coef: common}, p.print(s.Scale(f.Factor, common.Inv())), p.atom(f.Sum))
}

// maxShift bounds how far the end of a folded sum is moved.
const maxShift = 2

// Folds returns sums that differ from a term with one generator by boundary terms alone.
func Folds(s *scope.Scope, t form.Term) (out []Fold) {
	x, ok := t.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Generator && len(x.Args) > 0 })
	if !ok || x.Order() != 1 || len(x.Body) != 1 {
		return nil
	}
	weights := []poly.Frac{t.Coef}
	if z, ratio, ok := s.TermRatio(x.Atom); ok {
		if z, ok := z.Frac(); ok && len(ratio.Inv().Den()) == 0 {
			for _, v := range z.Vars() {
				if w, ok := weight(s, t.Coef, z, ratio.Inv(), v, x.Bound); ok {
					weights = append(weights, w)
				}
			}
		}
	}
	outside := s.Filter(t.Mono, func(y form.Factor) bool { return y.Atom != x.Atom })
	for _, w := range weights {
		_, factors := s.Factors(w)
		inside := form.Integer(1)
		for _, f := range factors {
			if f.Base.Degree(x.Bound) > 0 {
				inside = inside.Mul(f.Base.Frac().Pow(f.Exp))
			}
		}
		for shift := -maxShift; shift <= maxShift; shift++ {
			for _, sign := range []int{1, -1} {
				inside := inside.Mul(form.Integer(sign))
				sum := s.Intern(form.Atom{Kind: form.Generator, Bound: x.Bound, Body: s.Scale(x.Body, inside), Args: []form.Form{s.Add(x.Args[0], s.Int(shift))}})
				out = append(out, Fold{s.Scale(outside.Form(), w.Mul(inside.Inv())), sum})
			}
		}
	}
	return out
}

// weight writes c as a polynomial in z, which is linear in v, and puts q(k−1)·q(k−2)···q(k−j) for each zʲ.
func weight(s *scope.Scope, c, z, q poly.Frac, v, k poly.Var) (w poly.Frac, ok bool) {
	coefs, isPolynomial := form.Coefficients(c, v)
	slope := z.Mul(v.Poly().Frac().Inv())
	if !isPolynomial || slope.Has(v) || len(coefs) < 2 {
		return w, false
	}
	falling := form.Integer(1)
	for j, coef := range coefs {
		w = s.Total(w, s.Times(coef, falling))
		shifted := s.Substituted(q, k, form.Plus(k.Poly(), -j-1))
		falling = s.Times(falling, s.Times(shifted, slope.Inv()))
	}
	return w, !w.IsZero()
}
