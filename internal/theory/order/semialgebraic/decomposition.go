package semialgebraic

import (
	"slices"

	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/poly"
)

// A cylindrical algebraic decomposition cuts space into cells on which each polynomial has one sign, and tries a point of each.
//
// The projection is McCallum's: coefficients, discriminants and resultants of irreducible factors. It holds unless
// a polynomial below the last level vanishes identically over a cell, and then the attempt is abandoned.
// If the set that is sought is open, or the closure of an open one, only the open cells matter, whose points are rational.

// maxDecomposed bounds the variables of a decomposition, whose cost is doubly exponential in them.
const maxDecomposed = 4

// Counterexample returns a point at which the facts hold and p has none of the wanted signs, or nil if it finds none.
func (s *System) Counterexample(p poly.Poly, want Signs) []Coordinate {
	at, _ := s.counterexample(Fact{p, want}, 1)
	return at
}

// counterexample works on one in so many parts of the budget. If it has decided, and gives no point, there is none.
func (s *System) counterexample(goal Fact, parts int) (at []Coordinate, decided bool) {
	if len(s.variables(goal.P)) > maxDecomposed {
		return nil, false
	}
	decided = s.Try(parts, func() bool {
		sought := s.With(goal.negation())
		if sought.isPlainlyEmpty() {
			return true
		}
		sought = sought.dehomogenized()
		d := decomposition{System: sought, order: sought.projectionOrder(), opensOnly: true}
		if at = d.search(); at == nil && !sought.isClosureOfInterior() {
			d.opensOnly = false
			at = d.search()
		}
		return true
	})
	return at, decided
}

// dehomogenized fixes a positive variable at 1, if each fact is a form, and so holds along whole rays.
func (s *System) dehomogenized() *System {
	vars := s.variables(poly.Poly{})
	if len(vars) < 2 {
		return s
	}
	spare := vars[len(vars)-1] + 1
	if slices.ContainsFunc(s.facts, func(f Fact) bool { return homogenized(f.P, spare).Degree(spare) > 0 }) {
		return s
	}
	for _, v := range vars {
		if s.stated(v.Poly()) == Positive {
			facts := []Fact{{v.Poly().Sub(one()), Zero}}
			for _, f := range s.facts {
				facts = append(facts, Fact{f.P.Subst(v, one()), f.Is})
			}
			if fixed := New(s.Budget).With(facts...); !fixed.isPlainlyEmpty() {
				return fixed
			}
		}
	}
	return s
}

// isFixed reports whether a fact gives a variable its value, and no other has that variable.
func (s *System) isFixed(f Fact) bool {
	vars := f.P.Vars()
	return f.Is == Zero && len(vars) == 1 && len(s.where(func(g Fact) bool { return g.P.Degree(vars[0]) > 0 }).facts) == 1
}

// isClosureOfInterior reports whether each point of the set is a limit of points at which no polynomial is 0.
// That is so if the inequalities that are not strict are linear, and can all be strict at once.
func (s *System) isClosureOfInterior() bool {
	var strict []Fact
	for _, f := range s.uprightFacts() {
		switch {
		case f.Is&Zero == 0 || s.isFixed(f):
		case f.Is == Zero || f.P.TotalDegree() > 1:
			return false
		default:
			strict = append(strict, Fact{f.P, Positive})
		}
	}
	return !s.cancels(append(strict, Fact{one(), Positive}))
}

// projectionOrder puts the variables of the lowest degree last, to be projected away first.
func (s *System) projectionOrder() []poly.Var {
	load := map[poly.Var]int{}
	vars := s.variables(poly.Poly{})
	for _, v := range vars {
		for _, f := range s.facts {
			load[v] += f.P.Degree(v) * f.P.Degree(v)
		}
	}
	slices.SortStableFunc(vars, func(v, w poly.Var) int { return load[w] - load[v] })
	return vars
}

type decomposition struct {
	*System
	order     []poly.Var
	opensOnly bool
	levels    [][]poly.Poly // the projection's factors, by their last variable
}

func (d *decomposition) levelOf(p poly.Poly) int {
	for i, v := range slices.Backward(d.order) {
		if p.Degree(v) > 0 {
			return i
		}
	}
	return -1
}

func (d *decomposition) include(p poly.Poly) {
	if p.TotalDegree() == 0 {
		return
	}
	_, factors := d.Factor(p)
	for _, f := range factors {
		i := d.levelOf(f.Base)
		d.levels[i] = distinct(append(d.levels[i], f.Base))
	}
}

// search returns a point at which the facts hold, or nil.
func (d *decomposition) search() []Coordinate {
	d.levels = make([][]poly.Poly, len(d.order))
	for _, f := range d.facts {
		d.include(f.P)
	}
	for i := len(d.order) - 1; i > 0; i-- {
		v := d.order[i]
		for j, p := range d.levels[i] {
			for _, c := range slices.Backward(p.Coeffs(v)) {
				if d.include(c); d.opensOnly || !c.IsZero() && c.TotalDegree() == 0 {
					break
				}
			}
			if p.Degree(v) > 1 {
				d.include(d.resultant(p, p.Diff(v), v))
			}
			for _, q := range d.levels[i][:j] {
				d.include(d.resultant(p, q, v))
			}
		}
	}
	return d.lift(point{Budget: d.Budget})
}

// resultant returns that of two polynomials of positive degree in v, up to its sign, by the subresultant algorithm.
func (d *decomposition) resultant(p, q poly.Poly, v poly.Var) poly.Poly {
	if p.Degree(v) < q.Degree(v) {
		p, q = q, p
	}
	divided := func(a, b poly.Poly) poly.Poly {
		d.Spend(a.Len() * b.Len())
		quotient, _ := a.Quo(b)
		return quotient
	}
	g, h := one(), one()
	for q.Degree(v) > 0 {
		gap := p.Degree(v) - q.Degree(v)
		p, q = q, divided(pseudoRemainder(d.Budget, p, q, v), d.Mul(g, d.Pow(h, gap)))
		if g = leading(p, v); gap > 0 {
			h = divided(d.Pow(g, gap), d.Pow(h, gap-1))
		}
	}
	if q.IsZero() { // a common factor, which was too large to be split off
		budget.Abandon()
	}
	return divided(d.Pow(q, p.Degree(v)), d.Pow(h, p.Degree(v)-1))
}

// lift extends a point to one at which the facts hold, through each cell over it.
func (d *decomposition) lift(pt point) []Coordinate {
	level := len(pt.at)
	if slices.ContainsFunc(d.facts, func(f Fact) bool { return d.levelOf(f.P) == level-1 && !Only(pt.sign(f.P)).Within(f.Is) }) {
		return nil
	}
	if level == len(d.order) {
		return append([]Coordinate{}, pt.at...)
	}
	v := d.order[level]
	roots := pt.roots(d.over(pt, v), v)
	var samples []Coordinate
	var below *Coordinate
	for i := range roots {
		samples, below = append(samples, rational(v, between(below, &roots[i]))), &roots[i]
	}
	samples = append(samples, rational(v, between(below, nil)))
	if !d.opensOnly || slices.ContainsFunc(d.facts, func(f Fact) bool { return f.P.Degree(v) > 0 && d.isFixed(f) }) {
		samples = append(samples, roots...)
	}
	for _, c := range samples {
		if found := d.lift(pt.with(c)); found != nil {
			return found
		}
	}
	return nil
}

// over returns the polynomials whose roots in v cut the line over a point.
func (d *decomposition) over(pt point, v poly.Var) (out []poly.Poly) {
	for _, p := range d.levels[len(pt.at)] {
		switch p = pt.trimmed(p, v); {
		case p.IsZero() && len(pt.at) < len(d.order)-1:
			budget.Abandon()
		case p.Degree(v) == 0:
		case len(p.Vars()) > 1 || len(pt.at) == 0 || d.opensOnly:
			out = append(out, p)
		default:
			_, factors := d.Factor(p)
			for _, f := range factors {
				out = append(out, f.Base)
			}
		}
	}
	return distinct(out)
}
