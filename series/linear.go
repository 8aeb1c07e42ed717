package series

import (
	"slices"

	"example.org/verify/poly"
)

// Linear facts are decided by Fourier–Motzkin elimination, with each fact in
// integers tightened to the next lattice point. "Infeasible" is always right.
// "Feasible" may be wrong, which costs only a needless case.

// A fact says that an affine polynomial is ≥ 0, or > 0 if it is strict.
type fact struct {
	p      poly.Poly
	strict bool
}

// tighten scales a fact so that its coefficients are coprime integers. One in integers alone stops being strict.
func (r *ring) tighten(f fact) fact {
	c, isConstant := f.p.Constant()
	if isConstant || !f.strict && isTight(f.p) {
		return f
	}
	scale, q := f.p.Sub(c.Poly()).Primitive()
	q, c = q.Scale(poly.Int(scale.Sign())), c.Quo(scale.Abs())
	if !r.allInteger(q) {
		return fact{q.Add(c.Poly()), f.strict}
	}
	if f.strict && c.IsInt() {
		c = c.Sub(poly.Int(1))
	}
	return fact{p: q.Add(c.Floor().Poly())}
}

// isTight reports whether p has whole coefficients, of which a variable's is ±1.
func isTight(p poly.Poly) (unit bool) {
	for c, powers := range p.Terms() {
		if !c.IsInt() {
			return false
		}
		unit = unit || len(powers) > 0 && c.Abs().Is(1)
	}
	return unit
}

// coefficient returns that of v in an affine polynomial.
func coefficient(p poly.Poly, v poly.Var) poly.Rat {
	for c, powers := range p.Terms() {
		if len(powers) > 0 && powers[0].Var == v {
			return c
		}
	}
	return poly.Rat{}
}

// offset returns p − sign·q for affine polynomials, if that is a constant. It allocates nothing.
func offset(p, q poly.Poly, sign int) (gap poly.Rat, parallel bool) {
	variables := q.Len()
	constant, _ := q.Constant()
	if !constant.IsZero() {
		variables--
	}
	for c, powers := range p.Terms() {
		if len(powers) == 0 {
			gap = c
		} else if variables--; coefficient(q, powers[0].Var).Mul(poly.Int(sign)).Cmp(c) != 0 {
			return gap, false
		}
	}
	return gap.Sub(constant.Mul(poly.Int(sign))), variables == 0
}

// connected returns the facts that are linked to p by shared variables.
func connected(facts []fact, p poly.Poly) (linked []fact) {
	vars, taken := p.Vars(), make([]bool, len(facts))
	for grew := true; grew; {
		grew = false
		for i, f := range facts {
			if !taken[i] && slices.ContainsFunc(vars, func(v poly.Var) bool { return !coefficient(f.p, v).IsZero() }) {
				linked, vars, taken[i], grew = append(linked, f), union(vars, f.p.Vars()), true, true
			}
		}
	}
	return linked
}

// project eliminates every variable but keep. It returns false if the facts are infeasible.
func (r *ring) project(facts []fact, keep poly.Var) ([]fact, bool) {
	for {
		v, live := poly.Var(-1), facts[:0:0]
		for _, f := range facts {
			if c, isConstant := f.p.Constant(); isConstant {
				if c.Sign() < 0 || c.IsZero() && f.strict {
					return nil, false
				}
				continue
			}
			live = append(live, f)
			for _, powers := range f.p.Terms() {
				if len(powers) > 0 && powers[0].Var != keep {
					v = max(v, powers[0].Var)
				}
			}
		}
		if v < 0 {
			return live, true
		}
		facts = r.eliminate(live, v)
	}
}

func (r *ring) eliminate(facts []fact, v poly.Var) (out []fact) {
	var lower, upper []fact
	for _, f := range facts {
		switch coefficient(f.p, v).Sign() {
		case 1:
			lower = append(lower, f)
		case -1:
			upper = append(upper, f)
		default:
			out = append(out, f)
		}
	}
	r.spend(len(facts) + len(lower)*len(upper)*(4+len(out)))
	for _, lo := range lower {
		for _, hi := range upper {
			both := lo.p.Scale(coefficient(hi.p, v).Neg()).Add(hi.p.Scale(coefficient(lo.p, v)))
			out = include(out, r.tighten(fact{both, lo.strict || hi.strict}))
		}
	}
	return out
}

// include adds a fact to a list that it may modify. Of two parallel facts it keeps the stronger.
func include(facts []fact, f fact) []fact {
	for i, old := range facts {
		if gap, parallel := offset(old.p, f.p, 1); parallel {
			if gap.Sign() > 0 || gap.IsZero() && f.strict {
				facts[i] = f
			}
			return facts
		}
	}
	return append(facts, f)
}

// possible reports whether f is consistent with the facts.
func (r *ring) possible(facts []fact, f fact) bool {
	_, ok := r.project(append(connected(facts, f.p), r.tighten(f)), -1)
	return ok
}

// An end is one bound of a range.
type end struct {
	at             poly.Rat
	finite, strict bool
}

// bounds returns the range that the facts leave to an affine polynomial.
func (r *ring) bounds(facts []fact, p poly.Poly) (lo, hi end) {
	value := placeholder
	if r.allInteger(p) {
		value = boundIndex(0)
	}
	gap := p.Sub(value.Poly())
	facts, _ = r.project(append(connected(facts, p), fact{p: gap}, fact{p: gap.Neg()}), value)
	for _, f := range facts {
		slope := coefficient(f.p, value)
		c, _ := f.p.Constant()
		side, bound := &lo, end{c.Quo(slope).Neg(), true, f.strict}
		if slope.Sign() < 0 {
			side = &hi
		}
		if order := bound.at.Cmp(side.at) * slope.Sign(); !side.finite || order > 0 || order == 0 && bound.strict {
			*side = bound
		}
	}
	return lo, hi
}
