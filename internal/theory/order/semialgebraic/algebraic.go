package semialgebraic

import (
	"slices"

	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/poly"
)

// A Coordinate is the value of one variable at a point. It is Lo if that equals Hi. Otherwise it is the one
// root between them of a polynomial, which may hold the earlier variables of the point, and is 0 at neither end.
type Coordinate struct {
	Var    poly.Var
	Lo, Hi poly.Rat
	RootOf poly.Poly
}

// IsRational reports whether the coordinate is Lo.
func (c Coordinate) IsRational() bool { return c.RootOf.IsZero() }

func rational(v poly.Var, x poly.Rat) Coordinate { return Coordinate{Var: v, Lo: x, Hi: x} }

// A point has real algebraic coordinates, at which the sign of any polynomial is found exactly.
type point struct {
	*budget.Budget
	at []Coordinate
}

func (pt point) with(c Coordinate) point { return point{pt.Budget, append(slices.Clip(pt.at), c)} }

// reduced returns a simpler polynomial with the value of p at the point.
func (pt point) reduced(p poly.Poly) poly.Poly {
	for _, c := range slices.Backward(pt.at) {
		switch degree := p.Degree(c.Var); {
		case degree == 0:
		case c.IsRational():
			p = pt.Subst(p, c.Var, c.Lo.Poly(), one())
		case degree >= c.RootOf.Degree(c.Var):
			if lead, isConstant := leading(c.RootOf, c.Var).Constant(); isConstant {
				p = pseudoRemainder(pt.Budget, p, c.RootOf.Scale(lead.Inv()), c.Var)
			}
		}
	}
	return p
}

func leading(p poly.Poly, v poly.Var) poly.Poly {
	if p.IsZero() {
		return p
	}
	return p.Coeffs(v)[p.Degree(v)]
}

// pseudoRemainder returns that of lᵈ·p by q in v, where l is the leading coefficient of q, and d is one more than the difference of their degrees.
func pseudoRemainder(b *budget.Budget, p, q poly.Poly, v poly.Var) poly.Poly {
	lead, degree := leading(q, v), q.Degree(v)
	for d := p.Degree(v); d >= degree; d-- {
		var top poly.Poly
		if p.Degree(v) == d {
			top = leading(p, v).Mul(v.Poly().Pow(d - degree))
		}
		p = b.Mul(p, lead).Sub(b.Mul(top, q))
	}
	return p
}

// sign returns that of a polynomial in the variables of the point.
//
// Where interval arithmetic leaves it open, it is a Tarski query: for the one root α of f between a and b,
// the sign of p(α) is the number of sign changes that the remainder sequence of f and f′p loses from a to b.
func (pt point) sign(p poly.Poly) int {
	p = pt.reduced(p)
	if c, isConstant := p.Constant(); isConstant {
		return c.Sign()
	}
	if lo, hi := pt.bounds(p); lo.Sign() == hi.Sign() {
		return lo.Sign()
	}
	i := len(pt.at) - 1
	for p.Degree(pt.at[i].Var) == 0 {
		i--
	}
	c, below := pt.at[i], point{pt.Budget, pt.at[:i]}
	sequence := below.remainders(c.RootOf, pt.Mul(c.RootOf.Diff(c.Var), p), c.Var)
	return sequence.changes(c.Lo) - sequence.changes(c.Hi)
}

// bounds encloses the value of p.
func (pt point) bounds(p poly.Poly) (lo, hi poly.Rat) {
	for c, powers := range p.Terms() {
		least, most := c, c
		for _, w := range powers {
			x := pt.at[slices.IndexFunc(pt.at, func(x Coordinate) bool { return x.Var == w.Var })]
			for range w.Exp {
				pt.Spend(4 + most.Bits()/4)
				corners := []poly.Rat{least.Mul(x.Lo), least.Mul(x.Hi), most.Mul(x.Lo), most.Mul(x.Hi)}
				least, most = slices.MinFunc(corners, poly.Rat.Cmp), slices.MaxFunc(corners, poly.Rat.Cmp)
			}
		}
		lo, hi = lo.Add(least), hi.Add(most)
	}
	return lo, hi
}

// trimmed returns a positive multiple of p, as a polynomial in v, without the leading terms that vanish at the point.
func (pt point) trimmed(p poly.Poly, v poly.Var) poly.Poly {
	for p = pt.reduced(p); !p.IsZero() && pt.sign(leading(p, v)) == 0; {
		p = p.Sub(leading(p, v).Mul(v.Poly().Pow(p.Degree(v))))
	}
	c, primitive := p.Primitive()
	return primitive.Scale(poly.Int(c.Sign()))
}

// A sturm sequence is one of signed remainders in a variable, over a point.
type sturm struct {
	point
	v       poly.Var
	members []poly.Poly
}

func (pt point) remainders(p, q poly.Poly, v poly.Var) sturm {
	s := sturm{pt, v, []poly.Poly{p}}
	for q = pt.trimmed(q, v); !q.IsZero(); {
		s.members = append(s.members, q)
		if q.Degree(v) == 0 {
			break
		}
		r, steps := pseudoRemainder(pt.Budget, p, q, v), max(p.Degree(v)-q.Degree(v)+1, 0)
		if steps%2 == 0 || pt.sign(leading(q, v)) > 0 {
			r = r.Neg()
		}
		p, q = q, pt.trimmed(r, v)
	}
	return s
}

func (s sturm) changesBy(sign func(poly.Poly) int) (n int) {
	last := 0
	for _, p := range s.members {
		if next := sign(p); next != 0 {
			if next == -last {
				n++
			}
			last = next
		}
	}
	return n
}

// changes counts those of sign at x.
func (s sturm) changes(x poly.Rat) int { return s.changesBy(s.with(rational(s.v, x)).sign) }

// realRoots counts the distinct ones of the first member, if the second is its derivative.
func (s sturm) realRoots() int {
	right := func(p poly.Poly) int { return s.sign(leading(p, s.v)) }
	return s.changesBy(func(p poly.Poly) int { return right(p) * (1 - p.Degree(s.v)%2*2) }) - s.changesBy(right)
}

// roots returns the distinct real ones of some trimmed polynomials in v, ascending. Their intervals overlap at most in their ends.
func (pt point) roots(polynomials []poly.Poly, v poly.Var) []Coordinate {
	var sequences []sturm
	isRoot := func(x poly.Rat) bool {
		return slices.ContainsFunc(polynomials, func(p poly.Poly) bool { return pt.with(rational(v, x)).sign(p) == 0 })
	}
	reach := poly.Int(2)
	for _, p := range polynomials {
		s := pt.remainders(p, p.Diff(v), v)
		total := s.realRoots()
		if total == 0 {
			continue
		}
		for isRoot(reach) || isRoot(reach.Neg()) || s.changes(reach.Neg())-s.changes(reach) < total {
			reach = reach.Mul(poly.Int(4))
		}
		sequences = append(sequences, s)
	}
	return isolate(sequences, reach.Neg(), reach)
}

// isolatingWidth is the inverse of the width, relative to its place, to which an interval is narrowed, so that interval arithmetic settles most signs.
const isolatingWidth = 16

// isolate bisects an interval, at whose ends no first member of a sequence is 0, until each part has one root of them all.
func isolate(sequences []sturm, lo, hi poly.Rat) []Coordinate {
	var live []sturm
	isSingle := true
	for _, s := range sequences {
		if n := s.changes(lo) - s.changes(hi); n > 0 {
			live, isSingle = append(live, s), isSingle && n == 1
		}
	}
	if len(live) == 0 {
		return nil
	}
	first := slices.MinFunc(live, func(a, b sturm) int { return a.members[0].Degree(a.v) - b.members[0].Degree(b.v) })
	root := Coordinate{first.v, lo, hi, first.members[0]}
	if root.RootOf.TotalDegree() == 1 && len(root.RootOf.Vars()) == 1 {
		a, b, _ := linear(root.RootOf, root.Var)
		slope, _ := a.Constant()
		c, _ := b.Constant()
		root = rational(root.Var, c.Quo(slope).Neg())
	}
	isNarrow := root.IsRational() || hi.Sub(lo).Mul(poly.Int(isolatingWidth)).Cmp(lo.Abs().Add(poly.Int(1))) <= 0
	if isSingle && isNarrow && !slices.ContainsFunc(live, func(s sturm) bool { return first.with(root).sign(s.members[0]) != 0 }) {
		return []Coordinate{root}
	}
	middle := lo.Add(hi).Quo(poly.Int(2))
	for slices.ContainsFunc(live, func(s sturm) bool { return s.with(rational(s.v, middle)).sign(s.members[0]) == 0 }) {
		middle = middle.Add(hi).Quo(poly.Int(2))
	}
	return append(isolate(live, lo, middle), isolate(live, middle, hi)...)
}

// between returns a simple number that is greater than one root and less than the next. Either may be missing.
func between(below, above *Coordinate) poly.Rat {
	switch {
	case below == nil && above == nil:
		return poly.Rat{}
	case below == nil:
		return above.Lo.Floor().Sub(poly.Int(1))
	case above == nil:
		return below.Hi.Floor().Add(poly.Int(1))
	case below.Hi.Cmp(above.Lo) == 0:
		return below.Hi
	}
	return Simplest(below.Hi, above.Lo)
}

// Simplest returns a fraction with the least denominator that lies strictly between lo and a greater hi.
func Simplest(lo, hi poly.Rat) poly.Rat {
	whole := lo.Floor()
	switch next := whole.Add(poly.Int(1)); {
	case lo.Sign() < 0 && hi.Sign() > 0:
		return poly.Rat{}
	case next.Cmp(hi) < 0:
		return next
	case whole.Cmp(lo) == 0:
		return whole.Add(hi.Sub(whole).Inv().Floor().Add(poly.Int(1)).Inv())
	}
	return whole.Add(Simplest(hi.Sub(whole).Inv(), lo.Sub(whole).Inv()).Inv())
}
