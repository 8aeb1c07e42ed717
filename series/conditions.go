package series

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax"
	"example.org/verify/poly"
)

// This file puts into words where a result holds.

// condition returns a constraint as a relation, with its negative terms on the right.
func (s *scope) condition(c constraint) *exprtree.Expr {
	if c.modulus > 0 { // the tree has no remainder, but the cosine of whole turns is 1
		turns := s.mul(c.of, s.poly(pi.Poly().Scale(poly.Int(2).Quo(poly.Int(c.modulus)))))
		return exprtree.New(exprtree.Equal, exprtree.New(exprtree.Cos, s.tree(turns)), exprtree.Int(1))
	}
	left, right := c.of, form(nil)
	if p, ok := c.of.poly(); ok {
		if c.signs == negative && s.allInteger(p) {
			p, c.signs = plus(p, 1), negative|nought
		}
		if leadingSign(p) < 0 {
			p, c.signs = p.Neg(), c.signs&nought|c.signs>>2|c.signs&negative<<2
		}
		if len(p.Vars()) == 1 && p.TotalDegree() == 1 {
			p = p.Scale(coefficient(p, p.Vars()[0]).Inv())
		}
		for x, powers := range p.Terms() {
			if x.Sign() < 0 || len(powers) == 0 {
				right = s.sub(right, s.poly(termPoly(x, powers)))
			}
		}
		left = s.add(s.poly(p), right)
	}
	a, b := s.tree(left), s.tree(right)
	if !c.signs.has(-1) && c.signs.has(1) {
		a, b = b, a
	}
	switch c.signs {
	case nought:
		return exprtree.New(exprtree.Equal, a, b)
	case negative | positive:
		return exprtree.New(exprtree.NotEqual, a, b)
	case negative, positive:
		return exprtree.New(exprtree.Less, a, b)
	}
	return exprtree.New(exprtree.LessEq, a, b)
}

// essential leaves out each constraint that the others imply.
func (r *ring) essential(path []constraint) []constraint {
	path = slices.Clone(path)
	for i := 0; i < len(path); i++ {
		p, ok := path[i].of.poly()
		if !ok || p.TotalDegree() != 1 || path[i].modulus > 0 {
			continue
		}
		rest := r.newScope()
		for j, c := range path {
			if j != i && c.modulus == 0 {
				rest.impose(c)
			}
		}
		a, want := rest.options(p), path[i].signs
		if (!a.negative || want.has(-1)) && (!a.zero || want.has(0)) && (!a.positive || want.has(1)) {
			path, i = slices.Delete(path, i, i+1), i-1
		}
	}
	// Two bounds that meet are an equation.
	all := r.newScope()
	for _, c := range path {
		if c.modulus == 0 {
			all.impose(c)
		}
	}
	var out []constraint
	for _, c := range path {
		if p, ok := c.of.poly(); ok && p.TotalDegree() == 1 && c.modulus == 0 {
			_, p = p.Primitive()
			if lo, hi := r.bounds(all.facts, p); lo.finite && hi.finite && lo.at.Cmp(hi.at) == 0 {
				c = constraint{of: r.poly(p.Sub(lo.at.Poly())), signs: nought}
			}
		}
		if !slices.ContainsFunc(out, c.equal) {
			out = append(out, c)
		}
	}
	return out
}

func (c constraint) equal(d constraint) bool {
	return c.signs == d.signs && c.modulus == d.modulus && c.of.key() == d.of.key()
}

// words returns the conditions of a path, one by one.
func (s *scope) words(path []constraint) (out []string) {
	for _, c := range s.essential(path) {
		if c.modulus > 0 {
			out = append(out, syntax.Plain(s.tree(c.of))+" is a multiple of "+poly.Int(c.modulus).String())
		} else {
			out = append(out, syntax.Plain(s.condition(c)))
		}
	}
	return out
}

// cover describes the leaves that satisfy in, as a union of paths. The leaves share
// their first depth splits. One that is outside the domain may count either way.
func cover(leaves []leaf, depth int, in func(leaf) bool) (paths [][]constraint) {
	leaves = slices.DeleteFunc(slices.Clone(leaves), func(l leaf) bool { return l.outside })
	switch {
	case !slices.ContainsFunc(leaves, in):
		return nil
	case !slices.ContainsFunc(leaves, func(l leaf) bool { return !in(l) }):
		return [][]constraint{nil}
	}
	type branch struct {
		constraint
		rest [][]constraint
	}
	var branches []branch
	for len(leaves) > 0 {
		b, n := branch{constraint: leaves[0].path[depth]}, 1
		for n < len(leaves) && leaves[n].path[depth].equal(b.constraint) {
			n++
		}
		b.rest, leaves = cover(leaves[:n], depth+1, in), leaves[n:]
		i := slices.IndexFunc(branches, func(old branch) bool {
			return slices.EqualFunc(old.rest, b.rest, func(x, y []constraint) bool { return slices.EqualFunc(x, y, constraint.equal) }) &&
				(old.modulus == 0 && proportional(old.of, b.of) || len(leaves) == 0 && len(branches) == 1)
		})
		if i < 0 {
			branches = append(branches, b)
		} else {
			branches[i].signs |= b.signs
		}
	}
	if len(branches) == 1 {
		return branches[0].rest
	}
	for _, b := range branches {
		for _, rest := range b.rest {
			paths = append(paths, append([]constraint{b.constraint}, rest...))
		}
	}
	return paths
}

// proportional reports whether two forms of one split have the same zeros.
func proportional(f, g form) bool {
	p, isPoly := f.poly()
	q, isPolyToo := g.poly()
	if !isPoly || !isPolyToo {
		return f.key() == g.key()
	}
	_, p = p.Primitive()
	_, q = q.Primitive()
	return p.Compare(q) == 0
}

// maxAlternatives bounds the regions that one listed condition names.
const maxAlternatives = 4

func (l leaf) hasValue() bool {
	_, none := l.signal.(undefined)
	return !l.outside && !none
}

// added returns the conditions under which the formulas have a value, beyond those of the domain.
func (p *problem) added(leaves []leaf) (out []string) {
	s := p.whole.scope
	switch paths := cover(leaves, 0, leaf.hasValue); {
	case len(paths) == 1:
		out = s.words(paths[0])
	case len(paths) <= maxAlternatives:
		var alternatives []string
		for _, path := range paths {
			alternatives = append(alternatives, strings.Join(s.words(path), " and "))
		}
		out = []string{strings.Join(alternatives, ", or ")}
	default:
		out = []string{"each side is defined"}
	}
	general := slices.ContainsFunc(leaves, func(l leaf) bool { return l.hasValue() && !l.pinned })
	for _, l := range leaves {
		if !l.hasValue() {
			continue
		}
		for _, proviso := range l.ledger.provisos {
			out = add(out, proviso)
		}
		if general && l.pinned {
			continue
		}
		for _, f := range l.divisors() {
			out = add(out, l.nonzero(f))
		}
	}
	return out
}

// nonzero returns the condition that a divisor is not 0.
func (g region) nonzero(f form) string {
	if slices.ContainsFunc(f.vars(), func(v poly.Var) bool { return v != pi && !slices.Contains(g.variables(), v) }) {
		return "no denominator is 0" // it holds an index
	}
	return syntax.Plain(g.condition(constraint{of: f, signs: negative | positive}))
}

// divisors returns the factors of the formula's divisors that can be 0 in the leaf.
func (l leaf) divisors() (out []form) {
	seen := map[string]bool{}
	require := func(f form) {
		if seen[f.key()] || !slices.ContainsFunc(f.vars(), func(v poly.Var) bool { return v != pi && !l.isInteger(v) }) && !f.holds(unknown) {
			return
		}
		seen[f.key()] = true
		if sign := 0; try(func() { sign = l.signOf(f) }) != nil || sign == 0 {
			out = append(out, f)
		}
	}
	for _, d := range l.ledger.divisors {
		if len(d) > 1 {
			require(d)
			continue
		}
		_, factors := l.factors(d[0].coef)
		for _, f := range factors {
			require(l.poly(f.Base))
		}
		for x := range d.factors() {
			if x.kind == power {
				require(x.args[0])
			} else if x.kind > factorial && x.kind != reciprocal {
				require(l.normal(x.atom, whole(1)))
			}
		}
	}
	return out
}
