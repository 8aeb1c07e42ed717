package entail

import (
	"slices"

	"example.org/verify/poly"
)

// Buchberger's algorithm, in the lexicographic order. Each polynomial carries its cofactors, so that
// membership of the ideal comes with an identity that the prover can check.

// A member is a polynomial of an ideal, with the multipliers of the generators that add up to it.
type member struct {
	p         poly.Poly
	cofactors []poly.Poly
}

// maxBasis bounds a Gröbner basis. With only a part of one, a member may be missed, and none is wrongly found.
const maxBasis = 24

// leading returns the first term of a polynomial other than 0, and its powers.
func leading(p poly.Poly) (term poly.Poly, powers []poly.Power) {
	for c, powers := range p.Terms() {
		return monomialOf(powers).Scale(c), powers
	}
	return term, nil
}

func monomialOf(powers []poly.Power) poly.Poly {
	m := poly.Int(1).Poly()
	for _, p := range powers {
		m = m.Mul(p.Var.Poly().Pow(p.Exp))
	}
	return m
}

// less returns m − c·other.
func (r *ring) less(m member, c poly.Poly, other member) member {
	out := member{m.p.Sub(c.Mul(other.p)), slices.Clone(m.cofactors)}
	work := out.p.Len()
	for i, cofactor := range other.cofactors {
		out.cofactors[i] = out.cofactors[i].Sub(c.Mul(cofactor))
		work += out.cofactors[i].Len()
	}
	r.failed = r.failed || work > 4*maxTerms || poly.SizeOf(poly.Factor{Base: out.p, Exp: 1}).Bits > 1<<12 || r.meter.Spend(20*work) != nil
	return out
}

// reduce subtracts multiples of the basis for as long as one of its leading terms divides that of m.
func (r *ring) reduce(m member, basis []member) member {
	for reduced := true; reduced && !m.p.IsZero() && !r.failed; {
		reduced = false
		head, _ := leading(m.p)
		for _, b := range basis {
			divisor, _ := leading(b.p)
			if c, ok := head.Quo(divisor); ok {
				m, reduced = r.less(m, c, b), true
				break
			}
		}
	}
	return m
}

// sPolynomial cancels the leading terms of two members. It returns false if they share no variable, since it then reduces to 0.
func (r *ring) sPolynomial(a, b member) (member, bool) {
	headA, powersA := leading(a.p)
	headB, _ := leading(b.p)
	var common []poly.Power
	for _, p := range powersA {
		if n := min(p.Exp, headB.Degree(p.Var)); n > 0 {
			common = append(common, poly.Power{Var: p.Var, Exp: n})
		}
	}
	if len(common) == 0 {
		return member{}, false
	}
	forA, _ := headB.Quo(monomialOf(common))
	forB, _ := headA.Quo(monomialOf(common))
	zero := member{cofactors: make([]poly.Poly, len(a.cofactors))}
	return r.less(r.less(zero, forA.Neg(), a), forB, b), true
}

// cofactors returns multipliers of the generators that add up to p, unless it finds none, or finds that the generators have no common zero.
func (r *ring) cofactors(p poly.Poly, generators []poly.Poly) ([]poly.Poly, bool) {
	var basis []member
	for i, g := range generators {
		if !g.IsZero() {
			m := member{g, make([]poly.Poly, len(generators))}
			m.cofactors[i] = poly.Int(1).Poly()
			basis = append(basis, m)
		}
	}
	target := member{p.Neg(), make([]poly.Poly, len(generators))}
	rest := r.reduce(target, basis)
	for j := 1; j < len(basis) && len(basis) < maxBasis && !r.failed; j++ {
		for i := range j {
			if s, ok := r.sPolynomial(basis[i], basis[j]); ok {
				if s = r.reduce(s, basis); !s.p.IsZero() && !r.failed {
					basis = append(basis, s)
					rest = r.reduce(rest, basis)
				}
			}
		}
	}
	isUnit := func(m member) bool { _, isNumber := m.p.Constant(); return isNumber }
	// The remainder is −p + Σ cofactor·generator.
	return rest.cofactors, rest.p.IsZero() && !slices.ContainsFunc(basis, isUnit)
}
