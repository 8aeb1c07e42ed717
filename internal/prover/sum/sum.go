// Package sum takes finite sums and products with symbolic bounds.
package sum

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Summation works as in a difference ring (Karr 1981; Schneider). Each term of
// a summand is re-indexed to a standard position, and written as a difference
// T(k) − T(k−1) plus multiples of a few irreducible summands. The sums of those
// are the generators. Then
//
//	Σ_{k=lo}^{hi} u(k) = u(lo) + T(hi) − T(lo) + Σ cⱼ·(Gⱼ(hi) − Gⱼ(lo)),
//
// which evaluates nothing outside the range, where a rule might not hold.

// A Summand evaluates, in the scope of the index, at a value of it.
type Summand func(in *scope.Scope, k poly.Poly) form.Form

// The longest sums with a fixed length that are written out before the rules are tried.
const (
	shortSum   = 48
	literalSum = 20_000
)

// Finite returns Σ_{k=lo}^{hi} f(k), which is 0 if hi is below lo.
func Finite(s *scope.Scope, name string, lo, hi poly.Poly, f Summand) (out form.Form) {
	if !s.Nonnegative(hi.Sub(lo)) {
		return nil
	}
	length, fixed := hi.Sub(lo).Constant()
	if fixed && (length.Float64() < shortSum || s.Literal && length.Float64() < literalSum) {
		return writeOut(s, lo, length, f)
	}
	defer s.Nest()()
	k := s.Fresh(name, true)
	in := s.Assuming(k.Poly().Sub(lo), hi.Sub(k.Poly())).Within(scope.Frame{V: k})
	rewind := s.Checkpoint()
	u, failed := signal.Catch[signal.Unable](func() {
		if sp, open := scope.CatchSplit(k, func() {
			summand := f(in, k.Poly())
			over := scope.Range{Op: exprtree.Sum, Body: summand, V: k, Lo: scope.Point{At: s.Poly(lo)}, Hi: scope.Point{At: s.Poly(hi)}}
			out = s.Record(proof.TelescopingSum, over, func() form.Form {
				return scope.Defined(func() form.Form { return (&summation{s, in, k, lo, hi}).total(summand) })
			})
		}); open {
			rewind()
			out = splitSum(s, name, lo, hi, f, k, sp)
		}
	})
	if failed && fixed {
		rewind()
		return writeOut(s, lo, length, f)
	} else if failed {
		panic(u)
	}
	return out
}

func writeOut(s *scope.Scope, lo poly.Poly, length poly.Rat, f Summand) (out form.Form) {
	signal.Within(length.Float64(), limits.Terms, "terms in a sum that is written out")
	for i := range form.Exponent(length) + 1 {
		out = s.Add(out, f(s, form.Plus(lo, i)))
	}
	return out
}

// splitSum answers a question about the index by summing over parts of its range.
func splitSum(s *scope.Scope, name string, lo, hi poly.Poly, f Summand, k poly.Var, sp scope.Split) (out form.Form) {
	if m := poly.Int(sp.Modulus); sp.Modulus > 0 {
		for residue := range sp.Modulus {
			out = s.Add(out, Finite(s, name, s.Floor(form.Plus(lo, sp.Modulus-1-residue), m), s.Floor(form.Plus(hi, -residue), m),
				func(in *scope.Scope, j poly.Poly) form.Form { return f(in, form.Plus(j.Scale(m), residue)) }))
		}
		return out
	}
	for _, part := range cut(s, lo, hi, k, sp) {
		out = s.Add(out, Finite(part.Scope, name, part.lo, part.hi, f))
	}
	return out
}

// A subrange is a part of the range of an index, with what is known there.
type subrange struct {
	*scope.Scope
	lo, hi poly.Poly
}

// cut returns the parts of a range in each of which a question about a sign has one answer.
func cut(s *scope.Scope, lo, hi poly.Poly, k poly.Var, sp scope.Split) []subrange {
	p, ok := sp.Of.Poly()
	if !ok || sp.Integrality || p.TotalDegree() != 1 || !s.AllInteger(p) {
		panic(signal.Unable{Why: "a summand changes its form at an index that is not affine in the others"})
	}
	// p ≥ 0 from the index cut on, or up to just before it.
	slope := form.Coefficient(p, k)
	rest := p.Sub(k.Poly().Scale(slope))
	var cut poly.Poly
	if slope.Sign() > 0 {
		cut = s.Floor(rest, slope).Neg()
	} else {
		cut = form.Plus(s.Floor(rest, slope.Neg()), 1)
	}
	if s.Nonnegative(lo.Sub(cut)) {
		return []subrange{{assumingAffine(s, lo.Sub(cut)), lo, hi}}
	}
	if beyond := form.Plus(cut.Sub(hi), -1); s.Nonnegative(beyond) {
		return []subrange{{assumingAffine(s, beyond), lo, hi}}
	}
	return []subrange{{s, lo, form.Plus(cut, -1)}, {s, cut, hi}}
}

// assumingAffine is Assuming, for a fact that the range of a sum did not show. It must be one that a scope can hold.
func assumingAffine(s *scope.Scope, nonnegative poly.Poly) *scope.Scope {
	if nonnegative.TotalDegree() > 1 {
		panic(signal.Unable{Why: "a bound of a sum is not affine"})
	}
	return s.Assuming(nonnegative)
}

// A summation is a sum over a range that is not empty, on all of which the summand has one form.
type summation struct {
	*scope.Scope
	in     *scope.Scope // where the index is bound
	k      poly.Var
	lo, hi poly.Poly
}

func (s *summation) total(f form.Form) form.Form {
	done := map[string]form.Form{}
	return s.MapTerms(f, func(t form.Term) (out form.Form) {
		moving, fixed := s.Separate(t.Mono, s.k)
		for _, p := range s.PartialFractions(t.Coef, s.k) {
			u := form.Term{Mono: moving, Coef: p.Basic}
			key := form.Form{u}.Key()
			if _, ok := done[key]; !ok {
				done[key] = s.anchored(u)
			}
			out = s.Add(out, s.Mul(s.Scale(done[key], p.Coef), fixed.Form()))
		}
		return out
	})
}
