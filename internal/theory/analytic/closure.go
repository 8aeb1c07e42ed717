package analytic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/internal/theory/analytic/holonomic"
	"example.org/verify/series"
)

// Sides that satisfy one linear recurrence or differential equation are equal if enough of their first values are.

// inSymbol returns a formula of the claim as a function of one symbol. It leaves out the conditions on that, which only widens the domain.
func (s *search) inSymbol(c Claim, e node, name string) (p holonomic.Problem, conditions []node) {
	p = holonomic.Problem{Formula: e, Variable: name, Domain: c.boundSorts(), Meter: s.meter}
	for _, condition := range c.Domain.Relations() {
		if condition.Uses(name) {
			conditions = append(conditions, condition)
		} else {
			p.Domain = p.Domain.With(sorts.Relation{Condition: condition})
		}
	}
	p.Implies = func(d sorts.Domain, relation node) bool {
		facts := newOracle(s.ctx, Claim{Left: c.Left, Right: relation.Arg(0), Domain: d}, s.meter)
		defer func() { s.keep(facts.err) }()
		return facts.implies(relation)
	}
	return p, conditions
}

// byDifferentialEquation proves a claim in one of its continuous symbols, from its expansion at 0 or 1.
func (s *search) byDifferentialEquation(c Claim) (proof.Proof, bool) {
	for _, name := range exprtree.Free(c.Left, c.Right) {
		if c.Domain.SortOf(name) == sorts.Integer {
			continue
		}
		p, conditions := s.inSymbol(c, c.difference(), name)
		within := holonomic.Range{Conditions: conditions}
		if in, _, ok := c.intervalOf(name); ok {
			within.Low, within.High = finiteOrNil(in.lo), finiteOrNil(in.hi)
		}
		for _, origin := range []int{0, 1} {
			germ, ok := holonomic.GermAt(p, origin, within)
			if !ok || !all(germ.Coefficients, func(e node) bool { return s.cancels(Claim{Left: e, Right: c.Right, Domain: p.Domain}, e) }) {
				continue
			}
			var steps proof.Proof
			terms := make([]node, len(germ.Equation))
			for j, coef := range germ.Equation {
				if terms[j] = build.Times(coef, c.difference()); j > 0 {
					terms[j] = build.Times(coef, exprtree.Named(exprtree.Diff, name, c.difference(), exprtree.Int(j), exprtree.Sym(name)))
				}
			}
			steps.Add(proof.Step{Left: build.Plus(terms...), Right: exprtree.Int(0), Rule: proof.Closure, Assumptions: c.Domain.Hypotheses()})
			for _, coef := range germ.Coefficients {
				steps.Add(proof.Step{Left: coef, Right: exprtree.Int(0), Rule: proof.Cancellation, Assumptions: p.Domain.Hypotheses()})
			}
			return steps, true
		}
	}
	return nil, false
}

func finiteOrNil(end node) node {
	if end.Has(exprtree.Infinity) {
		return nil
	}
	return end
}

// byRecurrence proves a claim in one of its integers: from its least value upwards, or from 0 both ways, and perhaps for each parity.
func (s *search) byRecurrence(c Claim) (proof.Proof, bool) {
	if holonomic.MayJump(c.difference(), c.Domain) {
		return nil, false
	}
	for _, name := range exprtree.Free(c.Left, c.Right) {
		if c.Domain.SortOf(name) != sorts.Integer {
			continue
		}
		p, conditions := s.inSymbol(c, c.difference(), name)
		for modulus := 1; modulus <= 2; modulus++ {
			var steps proof.Proof
			if all(progressions(exprtree.Sym(name), conditions, modulus), func(values node) bool {
				at := point{{Name: name, Value: values}}
				return s.fromZeroOn(Claim{Left: at.into(c.Left), Right: at.into(c.Right), Domain: p.Domain, Budget: c.Budget}, name, &steps)
			}) {
				return steps, true
			}
			if !hasHalves(c.difference(), name) {
				break
			}
		}
	}
	return nil, false
}

// hasHalves reports whether a symbol stands in a quotient by 2.
func hasHalves(e node, name string) bool {
	return slices.ContainsFunc(slices.Collect(e.All()), func(part node) bool { return part.Op() == exprtree.Div && part.Arg(1).Is(2) && part.Uses(name) })
}

// progressions returns formulas in n whose values at n = 0, 1, … hold all the integers that meet some conditions.
func progressions(n node, conditions []node, modulus int) (out []node) {
	const farthest = 20
	least, isBounded := -farthest, false
	for _, condition := range conditions {
		q, isNumber := condition.Arg(0).Rat()
		if bound, ok := q.Floor().Int(); ok && isNumber && inspect.IsInequality(condition) && condition.Arg(1).Same(n) && bound >= least {
			if least, isBounded = bound, true; condition.Op() == exprtree.Less || !q.IsInt() {
				least++
			}
		}
	}
	for j := range modulus {
		step := build.Times(exprtree.Int(modulus), n)
		if isBounded {
			out = append(out, build.Plus(step, exprtree.Int(least+j)))
		} else {
			out = append(out, build.Plus(step, exprtree.Int(j)), build.Minus(exprtree.Int(-j-1), step))
		}
	}
	return out
}

// fromZeroOn proves a claim for each n ≥ 0, and adds the steps. Closure gives the recurrence, but for the terms with a sum whose
// summand holds n. Those are put to the prover for the reals, whose creative telescoping shows whether they have it too.
func (s *search) fromZeroOn(c Claim, name string, steps *proof.Proof) bool {
	n, others := exprtree.Sym(name), c.Domain
	from := func(least int) sorts.Domain {
		return others.With(sorts.Relation{Condition: exprtree.New(exprtree.LessEq, exprtree.Int(least), n)})
	}
	closed, sums := withoutDefiniteSums(c.difference(), name)
	p, _ := s.inSymbol(c, closed, name)
	p.Domain = from(0)
	r, ok := holonomic.RecurrenceOf(p, 0)
	if !ok {
		return false
	}
	applied := func(e node) node {
		terms := make([]node, len(r.Terms))
		for j, coef := range r.Terms {
			terms[j] = build.Times(coef, build.At(e, name, build.Plus(n, exprtree.Int(j))))
		}
		return build.Plus(terms...)
	}
	steps.Add(proof.Step{Left: applied(closed), Right: exprtree.Int(0), Rule: proof.Closure, Assumptions: from(r.From).Hypotheses()})
	if !sums.Is(0) && !s.holdsOffThinSet(Claim{Left: applied(sums), Right: exprtree.Int(0), Domain: from(r.From), Budget: c.Budget}, steps) {
		return false
	}
	for j := range r.From + len(r.Terms) - 1 {
		at := point{{Name: name, Value: exprtree.Int(j)}}
		first := Claim{Left: at.into(c.Left), Right: at.into(c.Right), Domain: others, Budget: c.Budget}
		if s.cancels(first, first.difference()) {
			steps.Add(first.statement().Step(proof.Cancellation))
		} else if !s.holdsOffThinSet(first, steps) && !s.joins(steps, first) {
			return false
		}
	}
	return true
}

// joins adds the steps of a proof by a differential equation, if there is one.
func (s *search) joins(steps *proof.Proof, c Claim) bool {
	own, ok := s.byDifferentialEquation(c)
	for _, step := range own {
		steps.Add(step)
	}
	return ok
}

// withoutDefiniteSums parts the terms of a formula into those that have no sum whose summand holds a symbol, and those that have.
func withoutDefiniteSums(e node, name string) (closed, sums node) {
	isDefinite := func(part node) bool {
		return part.Op() == exprtree.Sum && part.Name() != name && part.Arg(0).Uses(name)
	}
	switch {
	case !slices.ContainsFunc(slices.Collect(e.All()), isDefinite):
		return e, exprtree.Int(0)
	case e.Op() == exprtree.Neg:
		closed, sums = withoutDefiniteSums(e.Arg(0), name)
		return build.Neg(closed), build.Neg(sums)
	case e.Op() != exprtree.Add:
		return exprtree.Int(0), e
	}
	closed, sums = exprtree.Int(0), exprtree.Int(0)
	for _, term := range e.Args() {
		a, b := withoutDefiniteSums(term, name)
		closed, sums = build.Plus(closed, a), build.Plus(sums, b)
	}
	return closed, sums
}

// holdsOffThinSet asks the prover for the reals, and adds the step. A point without a value would break
// the chain of a recurrence, so the conditions that it adds may only leave out a thin set of the continuous symbols.
func (s *search) holdsOffThinSet(c Claim, steps *proof.Proof) bool {
	const proverShare = 8 // of the work that is left, which each question is charged
	if s.meter.Spend(questionCost+s.meter.Left()/proverShare) != nil {
		return false
	}
	c.Left, c.Right, c.Budget = c.withBinet(c.Left), c.withBinet(c.Right), max(s.meter.Left(), 1)
	var found Finding
	var err error
	if c.hasComplexSymbol() {
		found, err = c.byContinuation(s.ctx)
	} else {
		found.Comparison, err = indefinite.Compare(s.ctx, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}, c.Budget)
	}
	if s.keep(err); err != nil || found.Outcome != series.Equal {
		return false
	}
	facts := newOracle(s.ctx, c, s.meter)
	defer func() { s.keep(facts.err) }()
	ok := all(found.Statement.Added, func(h sorts.Hypothesis) bool {
		r, ok := h.(sorts.Relation)
		return ok && r.Condition.Op() == exprtree.NotEqual && field.IsNonzero(field.Problem{
			Left: build.Minus(r.Condition.Arg(0), r.Condition.Arg(1)), Right: c.Left, Domain: c.Domain, Implies: facts.implies, Meter: s.meter,
		})
	})
	if ok {
		steps.Add(found.Statement.Step(proof.Algebra))
	}
	return ok
}

// withBinet writes the numbers of Fibonacci and Lucas under a sum with powers, which are hypergeometric terms.
func (c Claim) withBinet(e node) node {
	if e.Op() == exprtree.Sum {
		c = c.declaring(e.Name(), sorts.Integer)
	}
	e = e.Map(c.withBinet)
	if !function.Is(e, "fibonacci", "lucas") || !sorts.IsIntegerValued(e.Arg(0), c.Domain) {
		return e
	} else if function.Is(e, "lucas") {
		return function.Formula("((1 + sqrt(5))/2)^n + ((1 - sqrt(5))/2)^n").With("n", e.Arg(0))
	}
	return function.Formula("(((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5)").With("n", e.Arg(0))
}
