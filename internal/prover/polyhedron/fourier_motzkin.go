// Package polyhedron decides systems of linear inequalities in integers and reals.
package polyhedron

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// Linear facts are decided by Fourier–Motzkin elimination, with each fact in
// integers tightened to the next lattice point. "Infeasible" is always right.
// "Feasible" may be wrong, which costs only a needless case.

// A Fact says that an affine polynomial is ≥ 0, or > 0 if it is strict.
type Fact struct {
	P      poly.Poly
	Strict bool
}

// Tighten scales a fact so that its coefficients are coprime integers. One in integers alone stops being strict.
func Tighten(r *form.Ring, f Fact) Fact {
	c, isConstant := f.P.Constant()
	if isConstant || !f.Strict && isTight(f.P) {
		return f
	}
	scale, q := f.P.Sub(c.Poly()).Primitive()
	q, c = q.Scale(poly.Int(scale.Sign())), c.Quo(scale.Abs())
	if !r.AllInteger(q) {
		return Fact{q.Add(c.Poly()), f.Strict}
	}
	if f.Strict && c.IsInt() {
		c = c.Sub(poly.Int(1))
	}
	return Fact{P: q.Add(c.Floor().Poly())}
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

// Offset returns p − sign·q for affine polynomials, if that is a constant. It allocates nothing.
func Offset(p, q poly.Poly, sign int) (gap poly.Rat, parallel bool) {
	variables := q.Len()
	constant, _ := q.Constant()
	if !constant.IsZero() {
		variables--
	}
	for c, powers := range p.Terms() {
		if len(powers) == 0 {
			gap = c
		} else if variables--; form.Coefficient(q, powers[0].Var).Mul(poly.Int(sign)).Cmp(c) != 0 {
			return gap, false
		}
	}
	return gap.Sub(constant.Mul(poly.Int(sign))), variables == 0
}

// connected returns the facts that are linked to p by shared variables.
func connected(facts []Fact, p poly.Poly) (linked []Fact) {
	vars, taken := p.Vars(), make([]bool, len(facts))
	for grew := true; grew; {
		grew = false
		for i, f := range facts {
			if !taken[i] && slices.ContainsFunc(vars, func(v poly.Var) bool { return !form.Coefficient(f.P, v).IsZero() }) {
				linked, vars, taken[i], grew = append(linked, f), form.Union(vars, f.P.Vars()), true, true
			}
		}
	}
	return linked
}

// Project eliminates every variable but keep. It returns false if the facts are infeasible.
func Project(r *form.Ring, facts []Fact, keep poly.Var) ([]Fact, bool) {
	for {
		v, live := poly.Var(-1), facts[:0:0]
		for _, f := range facts {
			if c, isConstant := f.P.Constant(); isConstant {
				if c.Sign() < 0 || c.IsZero() && f.Strict {
					return nil, false
				}
				continue
			}
			live = append(live, f)
			for _, powers := range f.P.Terms() {
				if len(powers) > 0 && powers[0].Var != keep {
					v = max(v, powers[0].Var)
				}
			}
		}
		if v < 0 {
			return live, true
		}
		facts = eliminate(r, live, v)
	}
}

func eliminate(r *form.Ring, facts []Fact, v poly.Var) (out []Fact) {
	var lower, upper []Fact
	for _, f := range facts {
		switch form.Coefficient(f.P, v).Sign() {
		case 1:
			lower = append(lower, f)
		case -1:
			upper = append(upper, f)
		default:
			out = append(out, f)
		}
	}
	r.Spend(len(facts) + len(lower)*len(upper)*(4+len(out)))
	for _, lo := range lower {
		for _, hi := range upper {
			both := lo.P.Scale(form.Coefficient(hi.P, v).Neg()).Add(hi.P.Scale(form.Coefficient(lo.P, v)))
			out = Insert(out, Tighten(r, Fact{both, lo.Strict || hi.Strict}))
		}
	}
	return out
}

// Insert adds a fact to a list that it may modify. Of two parallel facts it keeps the stronger.
func Insert(facts []Fact, f Fact) []Fact {
	for i, old := range facts {
		if gap, parallel := Offset(old.P, f.P, 1); parallel {
			if gap.Sign() > 0 || gap.IsZero() && f.Strict {
				facts[i] = f
			}
			return facts
		}
	}
	return append(facts, f)
}

// Possible reports whether f is consistent with the facts.
func Possible(r *form.Ring, facts []Fact, f Fact) bool {
	_, ok := Project(r, append(connected(facts, f.P), Tighten(r, f)), -1)
	return ok
}

// An Bound is one bound of a range.
type Bound struct {
	At             poly.Rat
	Finite, Strict bool
}

// Bounds returns the range that the facts leave to an affine polynomial.
func Bounds(r *form.Ring, facts []Fact, p poly.Poly) (lo, hi Bound) {
	value := form.Placeholder
	if r.AllInteger(p) {
		value = form.BoundIndex(0)
	}
	gap := p.Sub(value.Poly())
	facts, _ = Project(r, append(connected(facts, p), Fact{P: gap}, Fact{P: gap.Neg()}), value)
	for _, f := range facts {
		slope := form.Coefficient(f.P, value)
		c, _ := f.P.Constant()
		side, bound := &lo, Bound{c.Quo(slope).Neg(), true, f.Strict}
		if slope.Sign() < 0 {
			side = &hi
		}
		if order := bound.At.Cmp(side.At) * slope.Sign(); !side.Finite || order > 0 || order == 0 && bound.Strict {
			*side = bound
		}
	}
	return lo, hi
}
