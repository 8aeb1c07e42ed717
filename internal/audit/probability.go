package audit

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/function"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/theory/probability"
)

// In its usual reading a step's E[X] and Pr(A) are opaque values, which a document may define as it does any
// name. In the statistical reading they are operators, with the laws and the independence that are in force.

// opaque returns options under which E, Var and Pr are not read.
func opaque(opts parser.Options) parser.Options {
	opts.Random, opts.Statistics = nil, false
	return opts
}

// statistical returns the member in the statistical reading, or nil.
func (m *member) statistical(other parser.Ambiguity) node {
	opts := m.opts
	opts.Statistics, opts.Other = true, other
	r, _ := parseMember(m.Tokens, opts) // a reading that is no formula is no reading
	return r.Expr
}

// statistical returns that reading of the step. Its sides are nil if there is none.
func (j *judge) statistical(other parser.Ambiguity) reading {
	s := sides{j.left.statistical(other), j.right.statistical(other)}
	if s.left == nil || s.right == nil || !function.HasStatistic(s.left, s.right) {
		return reading{}
	}
	r := j.withLets(s).noting(other.Texts()...)
	r.spelling, r.isStatistical = other, true
	return r
}

// tryStatistical returns the statistical reading that holds, or else the one in which to seek a slip. It has no sides if there is neither.
func (j *judge) tryStatistical() reading {
	definesSymbol := j.kind == definition && j.left.Expr.Op() == exprtree.Symbol
	if j.kind == hypothesis || definesSymbol || !resolve.HasUnknown(j.written.both()) {
		return reading{}
	}
	r := j.statistical(0)
	if r.left == nil {
		return r
	}
	if r = j.underHypotheses(j.try(r, fullWork)); r.holds() {
		return r
	}
	if j.opens() && j.cue.Has(introducing) && !j.isMarkedClaim() { // the words may introduce the value, which is then no slip
		return reading{}
	}
	if inside := j.inSupport(r); len(inside.hypotheses) > len(r.hypotheses) {
		if r = j.try(inside, fullWork); r.holds() {
			return r
		}
	}
	if informed := j.withStatedMoments(r); len(informed.hypotheses) > len(r.hypotheses) {
		if r = j.try(informed, guessWork); r.holds() {
			return r
		}
	}
	if found := j.search(r); found.holding.holds() || found.excusing.left != nil {
		return found.holding
	}
	return r
}

// inSupport adds to a reading that a density or a distribution function is taken where its variable can be. Authors leave that unsaid.
func (j *judge) inSupport(r reading) reading {
	for _, h := range probability.InSupport(j.ctx, j.domain(r), r.left, r.right) {
		if within, ok := h.(sorts.Relation); ok {
			r = r.assuming(within.Condition)
		}
	}
	return r
}

// withStatedMoments adds to a reading the equations in force that give an expectation, a variance or a probability of its variables.
func (j *judge) withStatedMoments(r reading) reading {
	const most = 6
	symbols := lettersOf(r.sides)
	added := 0
	for other, n := j.run.before, 0; other != nil && n < factsBefore && added < most; other, n = other.before, n+1 {
		head := other.links[0]
		_, last := head.equalities()
		name, value := other.members[0].Expr, other.members[last].Expr
		isMoment := name != nil && value != nil && name.Op() == exprtree.Opaque && head.sign == j.sign && !resolve.HasOperator(value)
		if !isMoment || head.cue.Has(resolve.Denies) || j.proves(head) || j.Reach(head.at, j.at, exprtree.Free(name)...) < resolve.Near {
			continue
		}
		s := sides{other.members[0].statistical(0), other.members[last].statistical(0)}
		isUsable := s.left != nil && s.right != nil && function.HasStatistic(s.left) && !function.HasStatistic(s.right) && !s.left.Same(r.left)
		isKnown := isUsable && slices.ContainsFunc(r.hypotheses, func(h node) bool { return h.Arg(0).Same(s.left) })
		if isUsable && !isKnown && len(without(lettersOf(sides{s.left, s.left}), symbols)) == 0 {
			r = r.assuming(s.equation()).restingOn(head).noting(fmt.Sprintf("with %v = %v (line %d)", s.left, s.right, head.line))
			added++
		}
	}
	return r
}

// byJointLaw: a witness is one joint law that meets what was read, and the prose may have ruled it out.
func (j *judge) byJointLaw(r reading) []alternative {
	if !r.isStatistical || j.isMarkedClaim() {
		return nil
	}
	a := possible(Unstated, `it does not hold for every joint distribution; "%% verify: assume …" with the one that is meant would settle it`)
	// With no law stated, a side without a statistic is what the step says of the variables.
	statesMoment := !function.HasStatistic(r.left) || !function.HasStatistic(r.right)
	hasUnreadEvent := contains(r.both(), func(e node) bool { return e.Op() == exprtree.Cases && e.Has(exprtree.Opaque) })
	mayBeCount := r.both().Has(exprtree.Equal) && r.both().Has(exprtree.Less, exprtree.LessEq) // as in Pr(X > 0) = 1 − Pr(X = 0)
	a.isLikely = hasUnreadEvent || (statesMoment || mayBeCount) && !contains(r.both(), function.IsDistribution) && len(sorts.Facts[sorts.Distribution](j.domain(r))) == 0 || r.fails() && !writesDependence(r.sides) && j.holdsIfIndependent(r)
	for _, other := range j.OtherParametrizations(j.at, resolve.Suggested, r.hypotheses, r.left, r.right) {
		if j.verdictIn(r, other) != identities.Refuted {
			return []alternative{misread("a distribution may have its other parametrization", true)}
		}
	}
	return []alternative{a}
}

// writesDependence reports whether the step is about two variables, and the right side has a statistic of both, as
// Cov(X, Y), E[XY] and Pr(A | B) are. An author who took them to be independent would have split that up.
func writesDependence(s sides) bool {
	variables := slices.DeleteFunc(s.symbols(), func(name string) bool { return name[0] >= 'a' })
	return len(variables) == 2 && contains(s.right, func(e node) bool {
		_, isStatistic := function.StatisticOf(e)
		return isStatistic && e.Uses(variables[0]) && e.Uses(variables[1])
	})
}

// statisticEdits returns those that put one variable for another in a statistic of it alone, or exchange two such statistics.
func statisticEdits(s sides) (edits []identities.Edit) {
	isSimple := func(e node) bool {
		_, isStatistic := function.StatisticOf(e)
		return isStatistic && len(e.Args()) == 1 && e.Arg(0).Op() == exprtree.Symbol
	}
	for e := range s.right.All() {
		if isSimple(e) {
			for _, name := range without(exprtree.Free(s.left), []string{e.Arg(0).Name()}) {
				edits = append(edits, identities.Edit{Before: e, After: e.With(exprtree.Sym(name))})
			}
		}
		if e.Op() != exprtree.Div || !isSimple(e.Arg(1)) {
			continue
		}
		if above := find(e.Arg(0), isSimple); above != nil {
			edits = append(edits, identities.Edit{Before: e, After: e.With(sides{e.Arg(0), e.Arg(0)}.with(above, e.Arg(1)).left, above)})
		}
	}
	return edits
}

// standsAsEvent reports whether e has a name only under Pr.
func standsAsEvent(e node, name string) bool {
	if statistic, _ := function.StatisticOf(e); statistic == function.Probability || !e.Uses(name) {
		return true
	}
	return len(e.Args()) > 0 && !slices.ContainsFunc(e.Args(), func(arg node) bool { return !standsAsEvent(arg, name) })
}

// holdsIfIndependent reports whether the step may hold once its random variables are independent and alike.
func (j *judge) holdsIfIndependent(r reading) bool {
	d := j.domain(r)
	names := slices.DeleteFunc(lettersOf(r.sides), func(name string) bool { return !d.Is(name, sorts.Random) && name[0] >= 'a' })
	if len(names) == 0 {
		return false
	}
	independent := d.With(sorts.Independence{Names: names, Identical: true})
	for _, name := range names {
		if contains(r.both(), func(e node) bool { return e.Op() == exprtree.Index && e.Name() == name }) {
			independent = independent.With(sorts.Independence{Names: []string{name}, Identical: true})
		}
	}
	return j.verdictIn(r, independent) != identities.Refuted
}
