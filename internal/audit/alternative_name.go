package audit

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/substitution"
)

// byNames: a name that only one side has may have a value that the prose gives, or one that the step determines.
func (j *judge) byNames(r reading) []alternative {
	if unknowns := r.unmatchedUnknowns(); len(unknowns) > 0 {
		return []alternative{likely(Unstated, `%s stands on one side only; "%% verify: let %s = …" would settle it`, resolve.NameOf(unknowns[0]), example(r.sides, unknowns[0]))}
	}
	fresh, gone := j.oneSidedSymbols(r)
	if len(fresh)+len(gone) == 0 || j.sign.IsOrder() {
		if name, value := impliedDefinition(r.sides); name != nil && j.sign == relation.Equal {
			return []alternative{likely(Unstated, `it holds if %[1]s is %[2]s; "%% verify: let %[1]s = %[2]s" would settle it`, name.Name(), value)}
		}
		return nil
	}
	if values := numbersPutIn(r.sides); values != "" {
		return []alternative{given("it puts in " + values)}
	}
	if len(fresh) == 0 && len(gone) == 1 && r.fails() && j.hasNoSolution(r, gone[0]) || r.fails() && j.isOutlier(r) {
		return nil
	}
	side, names := "right", fresh
	if len(fresh) == 0 {
		side, names = "left", gone
	}
	a := possible(Unstated, `only the %s side has %s; "%% verify: let %s = …" would settle it`, side, strings.Join(names, ", "), names[0])
	const mostInOneSlip = 2
	a.isLikely = len(fresh)+len(gone) > mostInOneSlip
	return []alternative{a}
}

// oneSidedSymbols returns those that only the right side has, and only the left, where the failure depends on them.
func (j *judge) oneSidedSymbols(r reading) (fresh, gone []string) {
	left, right := authorsSymbols(r.left), authorsSymbols(r.right)
	isIdle := func(name string) bool { return isIdle(r, name) }
	return slices.DeleteFunc(without(right, left, j.right.escaped), isIdle), slices.DeleteFunc(without(left, right, j.right.escaped), isIdle)
}

// isIdle reports whether the difference of the sides is known not to depend on a symbol.
func isIdle(r reading, name string) bool {
	lostByDifferentiation := r.both().Has(exprtree.Antiderivative) && !hasTerm(r.left, name) && !hasTerm(r.right, name)
	return r.result.Residual != nil && !r.result.Residual.Uses(name) && !lostByDifferentiation
}

// hasNoSolution reports whether a step is no condition on a bound of its sum or integral, since no value but 0 or 1 meets it.
func (j *judge) hasNoSolution(r reading, name string) bool {
	residual := r.result.Residual
	return residual != nil && !r.isRounding() && slices.Contains(inBounds(r.left), name) && len(exprtree.Free(residual)) == 1 &&
		!approx.MayVanish(residual, name, slices.Contains(countingSymbols(r.both()), name))
}

// byUnknowns: the prover takes an unknown function or sequence to be arbitrary, and the author may not. That
// makes no difference where both sides have the same values of it, which then stand as symbols do.
func (j *judge) byUnknowns(r reading) []alternative {
	names := resolve.Unknowns(r.both())
	if len(names) == 0 || j.isMarkedClaim() {
		return nil
	}
	left, right := atoms(r.left), atoms(r.right)
	varies := contains(r.both(), func(e node) bool {
		return e.Op().Binds() && !resolve.IsAtom(e) && slices.ContainsFunc(atoms(e.Arg(0)), func(atom node) bool { return atom.Uses(e.Name()) })
	})
	isPiecewise := r.both().Has(exprtree.Max, exprtree.Min, exprtree.Abs, exprtree.Sqrt, exprtree.Cases)
	standAsSymbols := !varies && !isPiecewise && includes(left, right) && includes(right, left) && !j.opens()
	if standAsSymbols || r.fails() && j.isOutlier(r) {
		return nil
	}
	return []alternative{possible(Unstated, `it does not hold for every %s; "%% verify: let %s = …" would settle it`, resolve.NameOf(names[0]), example(r.sides, names[0]))}
}

// example returns an unknown as a directive would name it.
func example(s sides, key string) string {
	switch e := find(s.both(), func(e node) bool { return resolve.Key(e) == key }); {
	case e.Op() == exprtree.Opaque:
		return e.Name()
	case len(e.Args()) == 1:
		return e.With(exprtree.Sym("x")).String()
	}
	return resolve.NameOf(key) + "(…)"
}

// impliedDefinition finds the one place at which the sides differ, if one has a free symbol there and the other a formula of further symbols.
func impliedDefinition(s sides) (name, value node) {
	a, b := s.left, s.right
	for a.Op() == b.Op() && a.Name() == b.Name() && len(a.Args()) == len(b.Args()) && !a.Op().Binds() {
		var differing []int
		for i, arg := range a.Args() {
			if !arg.Same(b.Arg(i)) {
				differing = append(differing, i)
			}
		}
		if len(differing) != 1 {
			return nil, nil
		}
		a, b = a.Arg(differing[0]), b.Arg(differing[0])
	}
	if b.Op() == exprtree.Symbol {
		a, b = b, a
	}
	isFormula := len(b.Args()) > 0 && b.Op() != exprtree.Neg && len(exprtree.Free(b)) > 0 && !resolve.HasOperator(b)
	if a.Op() != exprtree.Symbol || !isFormula || b.Uses(a.Name()) {
		return nil, nil
	}
	return a, b
}

// numbersPutIn returns the values with which the left side becomes the right, letter for letter, or "".
func numbersPutIn(s sides) string {
	values, matches := substitution.Match(s.left, s.right, func(name string) bool { return !s.right.Uses(name) })
	if !matches || s.left.Op() == exprtree.Symbol {
		return ""
	}
	var parts []string
	for _, name := range exprtree.Free(s.left) {
		if value := values[name]; value != nil && len(exprtree.Free(value)) > 0 {
			return ""
		} else if value != nil {
			parts = append(parts, name+" = "+value.String())
		}
	}
	return strings.Join(parts, ", ")
}

// isOutlier reports whether one side of the step stands between two members that are equal, and has no name that they lack.
// Whatever the prose says of those names, the chain did not need it.
func (j *judge) isOutlier(r reading) bool {
	if j.Against != 0 || j.sign != relation.Equal || len(r.facts) > 0 {
		return false
	}
	first, last := j.equalities()
	between := func(odd, neighbour node, far int) bool {
		if far < first || far > last || j.run.members[far].Expr == nil || resolve.IsName(odd) || len(exprtree.Free(odd)) == 0 {
			return false
		}
		ends := j.withLets(sides{neighbour, j.run.members[far].Expr})
		hasNoNewName := len(without(exprtree.Free(odd), exprtree.Free(neighbour))) == 0 && len(ends.unmatchedUnknowns()) == 0
		return hasNoNewName && j.areEqual(ends, guessWork)
	}
	return between(r.right, r.left, j.index+2) || between(r.left, r.right, j.index-1)
}
