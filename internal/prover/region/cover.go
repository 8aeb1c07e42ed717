package region

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/scope"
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
		for n < len(leaves) && leaves[n].Path[depth].Equal(b.Constraint) {
			n++
		}
		b.rest, leaves = Cover(leaves[:n], depth+1, in), leaves[n:]
		i := slices.IndexFunc(branches, func(old branch) bool {
			return slices.EqualFunc(old.rest, b.rest, func(x, y []Constraint) bool { return slices.EqualFunc(x, y, Constraint.Equal) }) &&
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

// widen drops each constraint of a path that keeps out no leaf without a value, and then each
// path that lies in another. So "n ≥ 0, or n < 0 and n > −1" becomes "n > −1".
func widen(st *scope.State, paths [][]Constraint, leaves []Leaf) [][]Constraint {
	const largest = 64 // leaves, past which no one would read the result
	if len(paths) < 2 || len(leaves) > largest {
		return paths
	}
	for i, path := range paths {
		for j := len(path) - 1; j >= 0; j-- {
			wider := slices.Delete(slices.Clone(path), j, j+1)
			if !slices.ContainsFunc(leaves, func(l Leaf) bool { return !l.Outside && !l.HasValue() && !disjoint(st, wider, l.Path) }) {
				path = wider
			}
		}
		paths[i] = path
	}
	for i := len(paths) - 1; i >= 0; i-- {
		for j, other := range paths {
			if j != i && liesIn(st, paths[i], other) {
				paths = slices.Delete(paths, i, i+1)
				break
			}
		}
	}
	return paths
}

// disjoint reports whether two paths are shown to have no point in common.
func disjoint(st *scope.State, a, b []Constraint) bool {
	s := st.NewScope()
	for _, c := range slices.Concat(a, b) {
		opposed := func(d Constraint) bool { return d.isSign() && c.Signs&d.Signs == 0 && c.Of.Key() == d.Of.Key() }
		if c.isSign() && (slices.ContainsFunc(b, opposed) || !Impose(s, c)) {
			return true
		}
	}
	_, feasible := polyhedron.Project(st.Ring, s.Facts, -1)
	return !feasible
}

// liesIn reports whether a path is shown to meet each constraint of another.
func liesIn(st *scope.State, path, other []Constraint) bool {
	return !slices.ContainsFunc(other, func(c Constraint) bool {
		if !c.isSign() {
			return !slices.ContainsFunc(path, c.Equal)
		}
		c.Signs ^= negative | Zero | Positive
		return !disjoint(st, []Constraint{c}, path)
	})
}
