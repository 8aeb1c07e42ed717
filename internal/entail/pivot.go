package entail

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// A pivot is an atom for which a polynomial can be solved.
type pivot struct {
	atom         node
	coefficients []poly.Poly
	cost         int
}

// solve returns the parts of a branch on which an irreducible polynomial is 0, or false if it has no pivot.
func (e eliminator) solve(b branch, r *ring, p poly.Poly) ([]branch, bool) {
	var pivots []pivot
	for _, v := range p.Vars() {
		candidate := pivot{atom: r.atoms[v], coefficients: p.Coeffs(v)}
		others := mapEach(without(p.Vars(), v), func(w poly.Var) node { return r.atoms[w] })
		if cost, ok := e.cost(b, candidate, exprtree.Free(others...)); ok {
			candidate.cost = cost
			pivots = append(pivots, candidate)
		}
	}
	if len(pivots) == 0 {
		return nil, false
	}
	best := slices.MinFunc(pivots, func(a, b pivot) int { return a.cost - b.cost })
	var children []branch
	for _, root := range best.roots(b, r) {
		if best.atom.Op() == exprtree.Symbol {
			children = append(children, root.equating(best.atom, root.value))
		} else {
			children = append(children, e.invert(root.branch, best.atom, root.value)...)
		}
	}
	return children, true
}

// cost ranks a pivot by the assumptions, branches and functions that it brings in. The other atoms have the given symbols.
func (e eliminator) cost(b branch, p pivot, others []string) (cost int, ok bool) {
	degree := len(p.coefficients) - 1
	isBinomial := !slices.ContainsFunc(p.coefficients[1:degree], func(c poly.Poly) bool { return !c.IsZero() })
	symbols := exprtree.Free(p.atom)
	own := without(symbols, others...)
	switch {
	case degree > 2 && !isBinomial, len(symbols) == 0:
		return 0, false
	case p.atom.Op() == exprtree.Symbol && len(own) == 0:
		return 0, false
	case p.atom.Op() != exprtree.Symbol && !isInvertible(p.atom, len(own) == 0):
		return 0, false
	case len(own) == 0:
		cost = 40
	case p.atom.Op() != exprtree.Symbol:
		cost = 6
	case b.slacks[p.atom.Name()] != nil:
		cost = 7
	case slices.Contains(b.integers, p.atom.Name()):
		cost = 14
	}
	if f, isFunction := function.Of(p.atom); isFunction && isPeriodic(f) {
		cost += 10
	}
	_, isMonic := p.coefficients[degree].Constant()
	return cost + 10*rank(degree > 1) + 2*rank(!isMonic) + 9*rank(!slices.Contains(own, e.subject)), true
}

// A root is a value of a pivot, on the branch where it is one.
type root struct {
	branch
	value node
}

func (p pivot) roots(b branch, r *ring) []root {
	degree := len(p.coefficients) - 1
	lead, last := p.coefficients[degree], p.coefficients[0]
	if _, isNumber := last.Constant(); isNumber && !last.IsZero() && (degree != 2 || p.coefficients[1].IsZero()) {
		b = b.where(nonzero(r.tree(lead)))
	} else if _, isNumber := lead.Constant(); !isNumber {
		_, primitive := lead.Primitive()
		b = b.provided(nonzero(r.tree(primitive)))
	}
	w := r.quotient(last.Neg(), lead)
	switch {
	case degree == 1:
		return []root{{b, w}}
	case degree == 2 && !p.coefficients[1].IsZero():
		middle := p.coefficients[1]
		discriminant := r.tree(middle.Mul(middle).Sub(lead.Mul(last).Scale(poly.Int(4))))
		radical, twice := exprtree.New(exprtree.Sqrt, discriminant), r.tree(lead.Scale(poly.Int(2)))
		slope := exprtree.New(exprtree.Add, build.Times(twice, p.atom), r.tree(middle))
		b = b.where(nonnegative(discriminant))
		return []root{
			{b.selectedBy(nonnegative(slope)), over(exprtree.Minus(radical, r.tree(middle)), twice)},
			{b.selectedBy(nonnegative(minus(slope))), over(exprtree.Minus(minus(radical), r.tree(middle)), twice)},
		}
	}
	opposite := w
	if degree%2 == 1 {
		opposite = r.quotient(last, lead)
	}
	return []root{
		{b.where(nonnegative(w)).selectedBy(nonnegative(p.atom)), nthRoot(w, degree)},
		{b.where(nonnegative(opposite)).selectedBy(exprtree.New(exprtree.LessEq, p.atom, exprtree.Int(0))), minus(nthRoot(opposite, degree))},
	}
}

func nthRoot(e node, n int) node {
	if n == 2 {
		return exprtree.New(exprtree.Sqrt, e)
	}
	return power(e, over(exprtree.Int(1), exprtree.Int(n)))
}
