package entail

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// Elimination writes the solutions of the premises as branches, on each of which some symbols are formulas in the others.
// An equation is cleared of its denominators and factored, and each factor is solved for an atom in which it is linear,
// quadratic or a binomial. If that atom is no symbol, its function is inverted, which leaves a simpler equation.
// The branches cover all the solutions, but for those that their assumptions leave out, such as the zeros of a divisor.

// A branch is a part of the solutions. Its conditions are in the symbols that it has not solved for.
type branch struct {
	system
	solved    []exprtree.Definition
	pending   []node // that are 0, and have not been solved
	selectors []node // conditions that tell it from its siblings
	trivial   bool   // a symbol that was a factor of an equation is 0
	points    []approx.Point
	slacks    map[string]node // the symbols that stand for the differences of the sides of inequalities
}

// The most branches that are followed, and the most equations that are solved on one.
const (
	maxBranches = 12
	maxDepth    = 16
)

// where returns the branch under conditions that its equations imply.
func (b branch) where(conditions ...node) branch {
	b.conditions = slices.Concat(b.conditions, conditions)
	return b
}

// provided returns the branch under conditions that leave some solutions out.
func (b branch) provided(conditions ...node) branch {
	for _, c := range conditions {
		if len(exprtree.Free(c)) > 0 {
			b.evidence = b.and(assumed(c))
		}
	}
	return b.where(conditions...)
}

func (b branch) selectedBy(conditions ...node) branch {
	b.selectors = slices.Concat(b.selectors, conditions)
	return b
}

// at returns e on the branch.
func (b branch) at(e node) node {
	for _, d := range b.solved {
		e = put(e, d.Name, d.Value)
	}
	return e
}

// equating returns the branch on which a formula has a value that, if the formula is a symbol, does not hold it.
func (b branch) equating(e, value node) branch {
	if e.Op() != exprtree.Symbol || value.Uses(e.Name()) {
		b.pending = append([]node{exprtree.Minus(e, value)}, b.pending...)
		return b
	}
	in := func(f node) node { return put(f, e.Name(), value) }
	b.solved = mapEach(b.solved, func(d exprtree.Definition) exprtree.Definition {
		return exprtree.Definition{Name: d.Name, Value: in(d.Value)}
	})
	b.solved = append(b.solved, exprtree.Definition{Name: e.Name(), Value: value})
	b.pending, b.conditions = mapEach(b.pending, in), mapEach(b.conditions, in)
	return b
}

// slackName is that of the difference of the sides of an inequality, which so becomes an equation.
const slackName = "slack"

// withoutSlack words the assumptions of a proof in the symbols of the premises.
func (b branch) withoutSlack(e evidence) evidence {
	e.assumptions = mapEach(e.assumptions, func(h sorts.Hypothesis) sorts.Hypothesis {
		if r, ok := h.(sorts.Relation); ok {
			return sorts.Relation{Condition: r.Condition.Subst(b.slacks)}
		}
		return h
	})
	return e
}

// solutions returns the branches of a system's premises, each with some points. It prefers to solve for the given symbol.
func (s *solver) solutions(sys system, subject string) (branches []branch) {
	root := branch{system: sys, slacks: map[string]node{}}
	root.evidence = evidence{}
	for _, p := range sys.premises {
		gap := p.gap()
		if !p.isEquality() {
			slack := exprtree.Sym(exprtree.Fresh(slackName, append(sys.formulas(), root.pending...)...))
			root = root.where(p.Relation.Condition(slack, exprtree.Int(0)))
			gap, root.slacks[slack.Name()] = exprtree.Minus(gap, slack), gap
		}
		root = root.where(definedness(gap)...)
		root.pending = append(root.pending, gap)
	}
	symbols := exprtree.Free(slices.Concat(sys.formulas(), root.conditions)...)
	e := eliminator{s, subject}
	if branches = e.follow(root, 0); len(branches) > maxBranches {
		branches = []branch{root}
	}
	for i, b := range branches {
		branches[i].points = b.sample(symbols)
	}
	slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(rank(a.trivial), rank(b.trivial)) })
	return branches
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// definedness returns conditions that hold wherever e has a value. It passes over cases and binders, whose parts need have none.
func definedness(e node) (conditions []node) {
	if e.Op() == exprtree.Cases || isBinder(e) || len(exprtree.Free(e)) == 0 || e.Has(exprtree.Imaginary) {
		return nil
	}
	for _, arg := range e.Args() {
		conditions = append(conditions, definedness(arg)...)
	}
	switch e.Op() {
	case exprtree.Div:
		if divisor := e.Arg(1); len(exprtree.Free(divisor)) > 0 && !divisor.Has(exprtree.Factorial, exprtree.Gamma) {
			conditions = append(conditions, nonzero(divisor))
		}
	case exprtree.Log:
		conditions = append(conditions, positive(e.Arg(0)))
	case exprtree.Sqrt:
		conditions = append(conditions, nonnegative(e.Arg(0)))
	}
	return conditions
}

// An eliminator follows the branches of one system.
type eliminator struct {
	*solver
	subject string
}

// follow solves the pending equations of a branch, as far as it can.
func (e eliminator) follow(b branch, depth int) (leaves []branch) {
	for i := 0; i < len(b.pending) && depth < maxDepth; i++ {
		rest := b
		rest.pending = slices.Delete(slices.Clone(b.pending), i, i+1)
		children, ok := e.split(rest, b.pending[i])
		if !ok {
			continue
		}
		for _, child := range children {
			if leaves = append(leaves, e.follow(child, depth+1)...); len(leaves) > maxBranches {
				break
			}
		}
		return leaves
	}
	return []branch{b}
}

// split returns the parts of a branch on which a formula is 0, or false if it gets nowhere.
func (e eliminator) split(b branch, zero node) (children []branch, ok bool) {
	r := e.newRing()
	f := r.frac(zero)
	switch _, isNumber := f.Num().Constant(); {
	case r.failed || zero.Has(exprtree.Imaginary):
		return nil, false
	case f.IsZero():
		return []branch{b}, true
	case isNumber:
		return nil, true
	case e.vanishes(b, zero):
		return []branch{b}, true
	}
	_, all := f.Num().Factor()
	var factors []poly.Poly
	for _, factor := range all {
		if tree := r.tree(factor.Base); tree.Op() != exprtree.Exp && !e.isNonzeroConstant(tree) {
			factors = append(factors, factor.Base)
		}
	}
	for i, factor := range factors {
		own := b
		for j, other := range factors {
			if j != i {
				own = own.selectedBy(nonzero(r.tree(other)))
			}
		}
		own.trivial = own.trivial || len(factors) > 1 && r.tree(factor).Op() == exprtree.Symbol
		parts, solved := e.solve(own, r, factor)
		if !solved && len(factors) == 1 {
			return nil, false
		} else if !solved {
			parts = []branch{own.equating(r.tree(factor), exprtree.Int(0))}
		}
		children = append(children, parts...)
	}
	return children, true
}

// vanishes reports whether a formula is 0 all over a branch, for a reason that the ring does not know.
func (e eliminator) vanishes(b branch, zero node) bool {
	identity := Equation{Left: zero, Right: exprtree.Int(0)}
	if points := (branch{system: b.system}).sample(exprtree.Free(append([]node{zero}, b.conditions...)...)); len(points) == 0 || !identity.seemsTrue(points[0]) {
		return false
	}
	_, proved := e.prove(b.system, zero, exprtree.Int(0))
	return proved
}
