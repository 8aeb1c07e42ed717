package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
)

// byEquation puts in the value that an equation of the scope gives to a symbol.
func (s *scope) byEquation(g goal) (_ *derivation, applies bool) {
	for i, f := range s.facts {
		if f.is != zero {
			continue
		}
		if x, value, ok := s.solvedFor(f.value); ok {
			r := s.region
			r.facts = slices.Delete(slices.Clone(r.facts), i, i+1)
			r = r.mapped(func(e node) node { return build.At(e, x, value) }).without(x)
			return s.byAll(g, proof.Substitution, task{s.scopeOf(r), g.on(build.At(g.value, x, value))}), true
		}
	}
	return nil, false
}

// solvedFor returns a symbol in which an equation e = 0 is linear, and its value. A real is preferred, and then an integer whose value is plainly one.
func (s *scope) solvedFor(e node) (x string, value node, ok bool) {
	k, values := s.express(e)
	p, best := values[0].Num().Frac(), -1
	for _, v := range slices.Backward(p.Vars()) {
		name := k.atomOf(v).tree.Name()
		a, b, isLinear := k.linearIn(p, v)
		if isAtom(v) || !isLinear || len(k.dependent(p, name)) > 1 || !k.sign(a).Within(nonzero) {
			continue
		}
		solution, merit := k.quo(b.Neg(), a), 2
		if s.isInteger(name) {
			if merit = 0; k.isWhole(solution) {
				merit = 1
			}
		}
		if merit > best {
			x, value, best = name, k.tree(solution), merit
		}
	}
	return x, value, best >= 0
}

func isPiecewise(e node) bool {
	return slices.Contains([]exprtree.Op{exprtree.Abs, exprtree.Min, exprtree.Max, exprtree.Heaviside, exprtree.Cases}, e.Op())
}

// branches returns the condition on which a piecewise formula turns, and what it is where that holds and where it fails.
// A branch is nil where the formula has no value.
func branches(e node) (condition fact, yes, no node) {
	args := e.Args()
	switch e.Op() {
	case exprtree.Abs:
		return fact{args[0], nonnegative}, args[0], build.Neg(args[0])
	case exprtree.Max:
		return fact{build.Minus(args[0], args[1]), nonnegative}, args[0], args[1]
	case exprtree.Min:
		return fact{build.Minus(args[0], args[1]), nonnegative}, args[1], args[0]
	case exprtree.Heaviside:
		return fact{args[0], positive}, number(1), number(0)
	}
	switch rest := args[2:]; {
	case len(rest) == 1:
		no = rest[0]
	case len(rest) > 1:
		no = e.With(rest...)
	}
	facts := factsOf(args[0])
	if len(facts) == 0 {
		return fact{number(0), zero}, args[1], no
	}
	if yes = args[1]; len(facts) > 1 {
		var others []node
		for _, f := range facts[1:] {
			others = append(others, f.condition())
		}
		yes = e.With(append([]node{exprtree.Join(exprtree.And, others...)}, args[1:]...)...)
	}
	return facts[0], yes, no
}

// byPieces splits on an absolute value, a least or greatest value, a step or cases, in the goal or in a fact.
func (s *scope) byPieces(g goal) (_ *derivation, applies bool) {
	pieces := outside(exprtree.Join(exprtree.Add, append(s.values(), g.value)...), isPiecewise)
	if len(pieces) == 0 {
		return nil, false
	}
	const many = 3 // with so many, the facts on absolute values are tried before the cases
	if len(pieces) >= many {
		if d := s.briefly(briefWork/4, func() *derivation { return s.byAlgebra(g) }); d != nil {
			return d, true
		}
	}
	condition, yes, no := branches(pieces[0])
	possible := s.sign(condition.value)
	var tasks []task
	for _, branch := range []struct {
		is    signs
		value node
	}{{condition.is, yes}, {condition.is.Not(), no}} {
		if possible&branch.is == 0 || branch.value == nil {
			continue
		}
		put := func(e node) node { return build.ReplacedOutside(e, pieces[0], branch.value) }
		r := s.mapped(put)
		if !possible.Within(branch.is) {
			r.facts = append([]fact{{condition.value, branch.is}}, r.facts...)
		}
		tasks = append(tasks, task{s.scopeOf(r), g.on(put(g.value))})
	}
	return s.byAll(g, proof.Cases, tasks...), true
}

// cutAt proves a goal below a value of a symbol, at it, and above it.
func (s *scope) cutAt(g goal, x string, value node) *derivation {
	r := s.region
	r.cuts = append(slices.Clip(r.cuts), cutName(x, value))
	gap := build.Minus(exprtree.Sym(x), value)
	possible := s.sign(gap)
	var tasks []task
	for _, is := range []signs{zero, positive, negative} {
		if part := r; possible&is != 0 {
			part.facts = append(slices.Clip(r.facts), fact{gap, is})
			tasks = append(tasks, task{s.scopeOf(part), g})
		}
	}
	return s.byAll(g, proof.Cases, tasks...)
}

func cutName(x string, value node) string { return x + "=" + value.String() }

// byBounds turns the facts that are not linear in a symbol into bounds on it, by cutting at one of their roots.
func (s *scope) byBounds(g goal) *derivation {
	if isRational(g.value) && !slices.ContainsFunc(s.values(), func(e node) bool { return !isRational(e) }) {
		return nil // the algebra has used them as they are
	}
	for _, x := range exprtree.Free(g.value) {
		if c := s.nextBound(x); c != nil && g.depth > 0 {
			return s.cutAt(g.deeper(g.value, g.want), x, c)
		}
	}
	return nil
}

// nextBound returns a root in x of a fact that is no bound on x, at which the scope has not been cut and might be.
func (s *scope) nextBound(x string) node {
	for _, f := range s.intervalOf(x).others {
		for _, c := range s.solve(f.value, x) {
			isPeriodic := !isConstant(c) && f.value.Has(exprtree.Sin, exprtree.Cos) // its other roots are unknown
			if !isPeriodic && !slices.Contains(s.cuts, cutName(x, c)) && s.intervalOf(x).mayHold(c) {
				return c
			}
		}
	}
	return nil
}
