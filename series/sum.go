package series

import (
	"slices"
	"strings"

	"example.org/verify/internal/limits"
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

// A summand evaluates, in the scope of the index, at a value of it.
type summand func(in *scope, k poly.Poly) form

// The longest sums with a fixed length that are written out before the rules are tried.
const (
	shortSum   = 48
	literalSum = 20_000
)

// sum returns Σ_{k=lo}^{hi} f(k), which is 0 if hi is below lo.
func (s *scope) sum(name string, lo, hi poly.Poly, f summand) (out form) {
	if !s.atLeast(hi.Sub(lo)) {
		return nil
	}
	length, fixed := hi.Sub(lo).Constant()
	if fixed && (length.Float64() < shortSum || s.literal && length.Float64() < literalSum) {
		return s.writeOut(lo, length, f)
	}
	defer s.nest()()
	k := s.fresh(name, true)
	in := s.assuming(k.Poly().Sub(lo), hi.Sub(k.Poly())).binding(frame{v: k})
	u, failed := catch[unable](func() {
		if sp, open := catchSplit(k, func() { out = (&summation{s, in, k, lo, hi}).total(f(in, k.Poly())) }); open {
			out = s.splitSum(name, lo, hi, f, k, sp)
		}
	})
	if failed && fixed {
		return s.writeOut(lo, length, f)
	} else if failed {
		panic(u)
	}
	return out
}

func (s *scope) writeOut(lo poly.Poly, length poly.Rat, f summand) (out form) {
	within(length.Float64(), limits.Terms, "terms in a sum that is written out")
	for i := range exponent(length) + 1 {
		out = s.add(out, f(s, plus(lo, i)))
	}
	return out
}

// floor returns ⌊p/m⌋ for an integer polynomial, and asks for the residues that this needs.
func (s *scope) floor(p poly.Poly, m poly.Rat) poly.Poly {
	p = p.Scale(m.Inv())
	if !s.integral(p) {
		panic(unable{"a bound of a sum is not an integer polynomial"})
	}
	c, _ := p.Constant()
	return p.Add(c.Floor().Sub(c).Poly())
}

// splitSum answers a question about the index by summing over parts of its range.
func (s *scope) splitSum(name string, lo, hi poly.Poly, f summand, k poly.Var, sp split) (out form) {
	if m := poly.Int(sp.modulus); sp.modulus > 0 {
		for residue := range sp.modulus {
			out = s.add(out, s.sum(name, s.floor(plus(lo, sp.modulus-1-residue), m), s.floor(plus(hi, -residue), m),
				func(in *scope, j poly.Poly) form { return f(in, plus(j.Scale(m), residue)) }))
		}
		return out
	}
	for _, part := range s.cut(lo, hi, k, sp) {
		out = s.add(out, part.sum(name, part.lo, part.hi, f))
	}
	return out
}

// A subrange is a part of the range of an index, with what is known there.
type subrange struct {
	*scope
	lo, hi poly.Poly
}

// cut returns the parts of a range in each of which a question about a sign has one answer.
func (s *scope) cut(lo, hi poly.Poly, k poly.Var, sp split) []subrange {
	p, ok := sp.of.poly()
	if !ok || p.TotalDegree() != 1 || !s.allInteger(p) {
		panic(unable{"a summand changes its form at an index that is not affine in the others"})
	}
	// p ≥ 0 from the index cut on, or up to just before it.
	slope := coefficient(p, k)
	rest := p.Sub(k.Poly().Scale(slope))
	var cut poly.Poly
	if slope.Sign() > 0 {
		cut = s.floor(rest, slope).Neg()
	} else {
		cut = plus(s.floor(rest, slope.Neg()), 1)
	}
	if s.atLeast(lo.Sub(cut)) {
		return []subrange{{s.learning(lo.Sub(cut)), lo, hi}}
	}
	if beyond := plus(cut.Sub(hi), -1); s.atLeast(beyond) {
		return []subrange{{s.learning(beyond), lo, hi}}
	}
	return []subrange{{s, lo, plus(cut, -1)}, {s, cut, hi}}
}

// learning is assuming, for a fact that the range of a sum did not show. It must be one that a scope can hold.
func (s *scope) learning(nonnegative poly.Poly) *scope {
	if nonnegative.TotalDegree() > 1 {
		panic(unable{"a bound of a sum is not affine"})
	}
	return s.assuming(nonnegative)
}

// A summation is a sum over a range that is not empty, on all of which the summand has one form.
type summation struct {
	*scope
	in     *scope // where the index is bound
	k      poly.Var
	lo, hi poly.Poly
}

// A piece is a basic rational function, a power of the variable over a power of one factor, times a coefficient.
type piece struct{ coef, basic poly.Frac }

// pieces returns the partial fractions of c in v.
func (s *scope) pieces(c poly.Frac, v poly.Var) (out []piece) {
	polynomial, poles := s.apart(c, v)
	collect := func(coefs []poly.Frac, den poly.Frac) {
		for i, coef := range coefs {
			if !coef.IsZero() {
				out = append(out, piece{s.guard(coef), v.Poly().Pow(i).Frac().Mul(den)})
			}
		}
	}
	collect(polynomial, whole(1))
	for _, pole := range poles {
		collect(pole.Num, pole.Base.Frac().Pow(-pole.Order))
	}
	return out
}

func (s *summation) total(f form) form {
	done := map[string]form{}
	return s.mapTerms(f, func(t term) (out form) {
		moving, fixed := s.separate(t.mono, s.k)
		for _, p := range s.pieces(t.coef, s.k) {
			u := term{moving, p.basic}
			key := form{u}.key()
			if _, ok := done[key]; !ok {
				done[key] = s.anchored(u)
			}
			out = s.add(out, s.mul(s.scale(done[key], p.coef), fixed.form()))
		}
		return out
	})
}

// anchored sums a basic term, once its anchor is the index. So Σ f(k+1) and
// Σ f(n−k) both become sums of f(j), and meet in one generator.
func (s *summation) anchored(u term) form {
	best := s.anchors(u)
	here := slices.IndexFunc(best, func(a poly.Poly) bool { return a.Compare(s.k.Poly()) == 0 })
	switch {
	case len(best) == 0 || here >= 0 && (len(best) == 1 || s.settled):
		return s.reduced(u)
	case len(best) == 1 || s.settled:
		return s.reindexed(s.scope, u, best[0])
	}
	// Where anchors tie, as in f(k)·f(n−k), the mean over them is the same from every start.
	symmetric := s.child()
	symmetric.settled = true
	var out form
	for _, anchor := range best {
		out = s.add(out, s.reindexed(symmetric, u, anchor))
	}
	return s.scale(out, poly.Int(len(best)).Inv().Frac())
}

// solveFor returns the index at which anchor, which is ±k + shift, has the value j.
func (s *summation) solveFor(anchor, j poly.Poly) poly.Poly {
	slope := coefficient(anchor, s.k)
	return j.Sub(anchor.Sub(s.k.Poly().Scale(slope))).Scale(slope)
}

func (s *summation) reindexed(outer *scope, u term, anchor poly.Poly) form {
	s.use("index shifts and reversals")
	lo, hi := anchor.Subst(s.k, s.lo), anchor.Subst(s.k, s.hi)
	if coefficient(anchor, s.k).Sign() < 0 {
		lo, hi = hi, lo
	}
	return outer.sum(s.vars[s.k].name, lo, hi, func(in *scope, j poly.Poly) form {
		return in.at(form{u}, s.k, in.poly(s.solveFor(anchor, j)))
	})
}

// anchors returns the new indices, ±k + shift, that give the term its least spelling.
func (s *summation) anchors(u term) (best []poly.Poly) {
	_, endless := s.endOfSeries()
	var least string
	for _, arg := range s.arguments(u) {
		anchor := s.anchorOf(arg)
		if endless && coefficient(anchor, s.k).Sign() < 0 || slices.ContainsFunc(best, func(a poly.Poly) bool { return a.Compare(anchor) == 0 }) {
			continue
		}
		if key := s.spelling(u.mono, s.solveFor(anchor, boundIndex(0).Poly())); len(best) == 0 || key < least {
			best, least = []poly.Poly{anchor}, key
		} else if key == least {
			best = append(best, anchor)
		}
	}
	return best
}

// arguments returns the affine arguments of the most telling kind of factor: an
// unknown function, else a factorial, an inner sum, a base, and last a pole.
func (s *summation) arguments(u term) []poly.Poly {
	affine := func(args []form) (out []poly.Poly) {
		for _, arg := range args {
			if p, ok := arg.poly(); ok && p.TotalDegree() == 1 && coefficient(p, s.k).IsInt() && !coefficient(p, s.k).IsZero() {
				out = append(out, p)
			}
		}
		unit := func(p poly.Poly) bool { return coefficient(p, s.k).Abs().Is(1) }
		if slices.ContainsFunc(out, unit) {
			return slices.DeleteFunc(out, func(p poly.Poly) bool { return !unit(p) })
		}
		return out
	}
	for _, k := range []kind{unknown, factorial, generator, power, logarithm} {
		var args []form
		for _, x := range u.mono.factors {
			if x.kind == k {
				args = append(args, x.args...)
			}
		}
		if found := affine(args); len(found) > 0 {
			return found
		}
	}
	var poles []form
	for _, d := range u.coef.Den() {
		if poles = append(poles, s.poly(d.Base)); d.Base.TotalDegree() == 1 && s.allInteger(d.Base) && !s.in.atLeast(d.Base) {
			poles[len(poles)-1] = s.poly(d.Base.Neg())
		}
	}
	return affine(poles)
}

// anchorOf returns ±k plus the whole part of what an argument adds to it: k + 1 for 2k + 3.
func (s *summation) anchorOf(arg poly.Poly) (anchor poly.Poly) {
	for c, powers := range arg.Scale(coefficient(arg, s.k).Abs().Inv()).Terms() {
		if len(powers) == 0 || s.isInteger(powers[0].Var) {
			anchor = anchor.Add(termPoly(c.Floor(), powers))
		}
	}
	return anchor
}

// spelling describes m with a value in place of the index, leaving out what the normal form takes out.
func (s *summation) spelling(m *mono, index poly.Poly) string {
	j := boundIndex(0)
	var parts []string
	for _, x := range m.factors {
		exp, _ := x.exp.Subst(s.k, index)
		if coefs, ok := coefficients(exp, j); ok && !x.atom.has(s.k) {
			exp = exp.Sub(coefs[0])
		}
		if x.atom == s.minusOne {
			exp = parity(exp)
		}
		part := string(rune('a'+x.kind)) + x.name + "^" + exp.Text(varName)
		for _, arg := range x.args {
			if p, ok := arg.poly(); ok {
				p = p.Subst(s.k, index)
				if c, _ := p.Constant(); x.kind == factorial || x.kind == generator {
					p = p.Sub(c.Floor().Poly())
				}
				part += "(" + p.Text(varName) + ")"
			} else if !arg.has(s.k) {
				part += "(" + arg.key() + ")"
			}
		}
		parts = append(parts, part)
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// endOfSeries returns the frame of the series of which this is a partial sum.
func (s *summation) endOfSeries() (frame, bool) {
	f, ok := s.innermost(func(v poly.Var) bool { return s.hi.Degree(v) > 0 })
	return f, ok && f.series != nil
}

// reduced sums an anchored term h·V, where h is hypergeometric. If V is a product of inner sums, then by parts
//
//	Σ_{lo+1}^{hi} (T(k) − T(k−1))·V(k) = [T·V]_{lo}^{hi} − Σ_{lo+1}^{hi} T(k−1)·(V(k) − V(k−1)),
//
// and the last sum has fewer inner sums. With any other V the term is itself irreducible.
func (s *summation) reduced(u term) form {
	at := func(in *scope, f form, k poly.Poly) form { return in.at(f, s.k, in.poly(k)) }
	rest := s.only(u.mono, func(x factor) bool { return !hypergeometric(x, s.k) })
	first := at(s.scope, form{u}, s.lo)
	if _, other := rest.find(func(x factor) bool { return x.kind != generator || x.body.has(s.k) || x.order() < 0 }); other {
		return s.add(first, s.irreducible(form{u}))
	}
	closed, remainder := s.antidifference(term{s.only(u.mono, func(x factor) bool { return hypergeometric(x, s.k) }), u.coef})
	v := rest.form()
	out := s.add(first, s.sub(at(s.scope, s.mul(closed, v), s.hi), at(s.scope, s.mul(closed, v), s.lo)))
	for _, part := range remainder {
		out = s.add(out, s.mul(part.weight, s.irreducible(s.mul(part.summand, v))))
	}
	if rest == s.unit || len(closed) == 0 {
		return out
	}
	s.use("summation by parts")
	return s.sub(out, s.sum(s.vars[s.k].name, plus(s.lo, 1), s.hi, func(in *scope, k poly.Poly) form {
		return in.mul(at(in, closed, plus(k, -1)), in.sub(at(in, v, k), at(in, v, plus(k, -1))))
	}))
}

// irreducible returns Σ_{lo+1}^{hi} g as a difference of generators. If the sum is part
// of a series, and an unknown function or an inner sum hides the growth of g, that series is taken to converge.
func (s *summation) irreducible(g form) form {
	a := &atom{kind: generator, bound: boundIndex(g.depth() + 1)}
	s.in.beside(a.bound, place{at: s.variable(s.k)}, func(in *scope) { a.body = in.at(g, s.k, in.variable(a.bound)) })
	if len(a.body) == 0 {
		return nil
	}
	if end, ok := s.endOfSeries(); ok && (g.holds(unknown) || g.depth() > 0) {
		s.provided("each infinite sum converges, and so does that of each term of its summand")
		all := s.intern(*a)
		*end.series = add(*end.series, all)
		return s.sub(s.normal(all, whole(1)), s.generatorAt(a, s.lo))
	}
	return s.sub(s.generatorAt(a, s.hi), s.generatorAt(a, s.lo))
}
