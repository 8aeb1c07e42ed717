package region

import (
	"slices"

	"example.org/verify/internal/prover/form"
)

// Cover describes the leaves that satisfy in, as a union of paths. The leaves share
// their first depth splits. One that is outside the domain may count either way.
func Cover(leaves []Leaf, depth int, in func(Leaf) bool) (paths [][]Constraint) {
	leaves = slices.DeleteFunc(slices.Clone(leaves), func(l Leaf) bool { return l.Outside })
	switch {
	case !slices.ContainsFunc(leaves, in):
		return nil
	case !slices.ContainsFunc(leaves, func(l Leaf) bool { return !in(l) }):
		return [][]Constraint{nil}
	}
	type branch struct {
		Constraint
		rest [][]Constraint
	}
	var branches []branch
	for len(leaves) > 0 {
		b, n := branch{Constraint: leaves[0].Path[depth]}, 1
		for n < len(leaves) && leaves[n].Path[depth].equal(b.Constraint) {
			n++
		}
		b.rest, leaves = Cover(leaves[:n], depth+1, in), leaves[n:]
		i := slices.IndexFunc(branches, func(old branch) bool {
			return slices.EqualFunc(old.rest, b.rest, func(x, y []Constraint) bool { return slices.EqualFunc(x, y, Constraint.equal) }) &&
				(old.isSign() && proportional(old.Of, b.Of) || len(leaves) == 0 && len(branches) == 1)
		})
		if i < 0 {
			branches = append(branches, b)
		} else {
			branches[i].Signs |= b.Signs
		}
	}
	if len(branches) == 1 {
		return branches[0].rest
	}
	for _, b := range branches {
		for _, rest := range b.rest {
			paths = append(paths, append([]Constraint{b.Constraint}, rest...))
		}
	}
	return paths
}

// proportional reports whether two forms of one split have the same zeros.
func proportional(f, g form.Form) bool {
	p, isPoly := f.Poly()
	q, isPolyToo := g.Poly()
	if !isPoly || !isPolyToo {
		return f.Key() == g.Key()
	}
	_, p = p.Primitive()
	_, q = q.Primitive()
	return p.Compare(q) == 0
}
