package poly

import (
	"iter"
	"slices"
)

// Factorization in several variables. Give all variables but one a value, factor
// what is left, and lift a split back one total degree at a time (Hensel; Wang).

// Past these sizes a polynomial is left whole, unless a cheap test splits it.
const (
	maxFactorDegree = 24
	maxFactorTerms  = 400
)

// A Factor is a polynomial with its multiplicity.
type Factor struct {
	Base Poly
	Exp  int
}

// Factor writes p as unit·∏ Base^Exp, with primitive bases in a fixed order.
// The product is always exact. A base is irreducible unless it is very large.
func (p Poly) Factor() (unit Rat, factors []Factor) {
	unit, p = p.Primitive()
	if p.IsZero() {
		return unit, nil
	}
	if p.TotalDegree() == 1 {
		return unit, []Factor{{p, 1}}
	}
	for _, w := range p.terms[len(p.terms)-1].mono {
		least := w.Exp
		for _, t := range p.terms {
			e, _ := t.mono.without(w.Var)
			least = min(least, e)
		}
		if least > 0 {
			factors = append(factors, Factor{w.Var.Poly(), least})
			p = p.overPower(Power{w.Var, least})
		}
	}
	for len(p.terms) > 1 {
		base := irreducibleFactor(p)
		var exp int
		p, exp = p.remove(base, p.TotalDegree())
		factors = append(factors, Factor{base, exp})
	}
	slices.SortFunc(factors, func(a, b Factor) int { return a.Base.Compare(b.Base) })
	return unit, factors
}

// overPower divides p by a power that divides each of its terms.
func (p Poly) overPower(w Power) Poly {
	out := make([]term, len(p.terms))
	for i, t := range p.terms {
		out[i].mono, _ = t.mono.times(monomial{w}, -1)
		out[i].coef = t.coef
	}
	return Poly{out}
}

// remove divides p by base as often as it can, but at most limit times.
func (p Poly) remove(base Poly, limit int) (Poly, int) {
	for n := range limit {
		q, ok := p.Quo(base)
		if !ok {
			return p, n
		}
		p = q
	}
	return p, limit
}

// irreducibleFactor returns one factor of the primitive p, which no variable divides.
func irreducibleFactor(p Poly) Poly {
	for p.TotalDegree() > 1 {
		g, ok := split(p)
		if !ok {
			break
		}
		_, p = g.Primitive()
	}
	return p
}

// split returns a proper factor of p, if it finds one.
func split(p Poly) (Poly, bool) {
	vars := p.Vars()
	if len(vars) == 1 {
		return splitUnivariate(p, vars[0])
	}
	x := slices.MinFunc(vars, func(a, b Var) int { return p.Degree(a) - p.Degree(b) })
	coefs := slices.DeleteFunc(p.Coeffs(x), Poly.IsZero)
	// A factor without x divides every coefficient, so it divides the shortest.
	if g, ok := commonFactor(p, slices.MinFunc(coefs, func(a, b Poly) int { return a.Len() - b.Len() })); ok {
		return g, true
	}
	if p.Degree(x) == 1 || p.Degree(x) > maxFactorDegree || p.Len() > maxFactorTerms {
		return Poly{}, false
	}
	others := slices.DeleteFunc(vars, func(v Var) bool { return v == x })
	repeated := 0
	for attempt := 0; attempt < 6 && repeated < 2; attempt++ {
		at := func(i int) Poly { return Int(2 + 3*i*i + (5*i+7)*attempt).Poly() }
		image := p
		for i, v := range others {
			image = image.Subst(v, at(i))
		}
		if image.Degree(x) < p.Degree(x) {
			continue
		}
		_, parts := image.Factor()
		if slices.ContainsFunc(parts, func(f Factor) bool { return f.Exp > 1 }) {
			repeated++
			continue
		}
		if len(parts) == 1 {
			return Poly{}, false
		}
		moved := p
		for i, v := range others {
			moved = moved.Subst(v, v.Poly().Add(at(i)))
		}
		g, ok := liftSome(moved, x, image, parts)
		for i, v := range others {
			g = g.Subst(v, v.Poly().Sub(at(i)))
		}
		return g, ok
	}
	return commonFactor(p, p.Diff(x)) // a repeated factor divides the derivative
}

// commonFactor returns a factor of small that divides p.
func commonFactor(p, small Poly) (Poly, bool) {
	_, factors := small.Factor()
	for _, f := range factors {
		if _, ok := p.Quo(f.Base); ok {
			return f.Base, true
		}
	}
	return Poly{}, false
}

// liftSome returns a factor of p that becomes a product of parts when every
// variable but x is 0. There p is image, and parts are image's distinct factors.
func liftSome(p Poly, x Var, image Poly, parts []Factor) (Poly, bool) {
	for subset := range subsets(len(parts), 6) {
		g := Int(1).Poly()
		for _, i := range subset {
			g = g.Mul(parts[i].Base)
		}
		h, _ := image.Quo(g)
		if factor, ok := lift(p, x, g.rationals(x).monic(), h.rationals(x).monic()); ok {
			return factor, true
		}
	}
	return Poly{}, false
}

// lift solves lead·p = g·h, where g and h both have p's leading coefficient lead
// and are multiples of the coprime g0 and h0 at the origin.
func lift(p Poly, x Var, g0, h0 dense[Rat]) (Poly, bool) {
	lead := p.Coeffs(x)[p.Degree(x)]
	lead0, _ := lead.Constant()
	start := func(f dense[Rat]) Poly {
		return sparse(f[:f.degree()], x).Scale(lead0).Add(lead.Mul(x.Poly().Pow(f.degree())))
	}
	g, h, target := start(g0), start(h0), p.Mul(lead)
	inverse, _ := h0.inverse(g0)
	for degree := 1; degree <= target.TotalDegree()+1; degree++ {
		// Each term found so far is one of the true factors', whose degrees add up to the target's.
		if slices.ContainsFunc(target.Vars(), func(v Var) bool { return g.Degree(v)+h.Degree(v) > target.Degree(v) }) {
			break
		}
		miss := target.Sub(g.Mul(h))
		if miss.IsZero() {
			_, contents := lead.Factor()
			for _, f := range contents {
				g, _ = g.remove(f.Base, f.Exp)
			}
			return g, true
		}
		if miss.Len() > 16*maxFactorTerms {
			break
		}
		for i, c := range miss.Coeffs(x) {
			c.terms = slices.DeleteFunc(c.terms, func(t term) bool { return t.mono.degree() != degree })
			if c.IsZero() {
				continue
			}
			// xⁱ = dg·h0 + dh·g0.
			xi := x.Poly().Pow(i).rationals(x)
			dg := xi.mul(inverse).mod(g0)
			dh, _ := xi.sub(dg.mul(h0)).divide(g0)
			c = c.Scale(lead0.Inv())
			g, h = g.Add(c.Mul(sparse(dg, x))), h.Add(c.Mul(sparse(dh, x)))
		}
	}
	return Poly{}, false
}

// subsets yields the subsets of 0..n−1 with up to half the members, smallest
// first. If n is past exhaustive, it stops after the pairs.
func subsets(n, exhaustive int) iter.Seq[[]int] {
	largest := n / 2
	if n > exhaustive {
		largest = 2
	}
	return func(yield func([]int) bool) {
		var extend func(chosen []int, from, size int) bool
		extend = func(chosen []int, from, size int) bool {
			if len(chosen) == size {
				return yield(chosen)
			}
			for i := from; i < n; i++ {
				if !extend(append(chosen, i), i+1, size) {
					return false
				}
			}
			return true
		}
		for size := 1; size <= largest; size++ {
			if !extend(nil, 0, size) {
				return
			}
		}
	}
}
