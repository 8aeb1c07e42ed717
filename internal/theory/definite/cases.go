package definite

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic"
	"example.org/verify/internal/theory/definite/algebra"
	"example.org/verify/series"
)

// byCases decides a claim where a value is positive, where it is negative, and where it is 0.
func (s search) byCases(c analytic.Claim, e *expr, cases int) (found analytic.Finding) {
	scope := algebra.NewScope(s.ctx, s.meter, c.Domain)
	found.Statement = &proof.Statement{Left: c.Left, Right: c.Right, Domain: c.Domain, Budget: c.Budget, Rule: proof.Cases}
	found.Outcome, found.Confirmed = series.Equal, true
	found.Compared = indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}
	include := func(part analytic.Finding, where string) {
		found.Outcome = map[bool]series.Outcome{true: found.Outcome}[part.Outcome == series.Equal]
		if part.Outcome == series.Equal {
			found.Confirmed, found.Cases = found.Confirmed && part.Confirmed, append(found.Cases, where)
			found.Statement.Premises, found.Statement.Added = append(found.Statement.Premises, part.Statement), sorts.Include(found.Statement.Added, part.Statement.Added...)
			found.Rules, found.Notes = union(found.Rules, part.Rules), union(found.Notes, part.Notes)
		}
	}
	var first func() analytic.Finding // the first case alone
	for _, side := range []*expr{e, neg(e)} {
		if scope.IsNonnegative(neg(side)) {
			continue
		}
		part, condition := c, algebra.IsPositive(side)
		part.Domain = c.Domain.With(sorts.Relation{Condition: condition})
		own := s.decide(part, cases)
		if own.Outcome == series.Unequal {
			return widened(own, c)
		}
		if include(own, condition.String()); first == nil {
			first = func() analytic.Finding { return widened(own, c, sorts.Relation{Condition: condition}) }
		}
	}
	if require(found.Outcome == series.Equal); !scope.IsNonzero(e) {
		switch own := s.atZero(c, e, cases); own.Outcome {
		case series.Divergent, series.NoValue:
			found.Statement.Added = sorts.Include(found.Statement.Added, sorts.Relation{Condition: exprtree.New(exprtree.NotEqual, e.Tree(), exprtree.Int(0))})
		case series.Unequal:
			return widened(own, c)
		default:
			include(own, e.Tree().String()+" = 0")
		}
	}
	require(found.Outcome == series.Equal)
	if len(found.Statement.Added) > 1 && !s.hasPoint(c, scope, e, found.Statement.Added) { // the cases converge under conditions that exclude each other
		require(first != nil)
		return first()
	}
	found.Added = sorts.Strings(found.Statement.Added)
	return found
}

// hasPoint reports whether a point is found at which a formula has a value, and some conditions hold beside the claim's.
func (s search) hasPoint(c analytic.Claim, scope *algebra.Scope, e *expr, added []sorts.Hypothesis) bool {
	c.Domain = c.Domain.With(added...)
	point, _ := s.compareClosed(c, scope, []*expr{e, e})
	return point.Outcome == series.Equal
}

// widened turns a verdict under some conditions into one on the claim. A proof lists them as added.
func widened(found analytic.Finding, c analytic.Claim, conditions ...sorts.Hypothesis) analytic.Finding {
	require(found.Outcome == series.Equal || found.Outcome == series.Unequal)
	if found.Statement.Domain, found.Compared.Domain = c.Domain, c.Domain; found.Outcome == series.Equal {
		found.Statement.Added = sorts.Include(conditions, found.Statement.Added...)
		found.Added = sorts.Strings(found.Statement.Added)
	}
	return found
}

// whereReal proves a claim where the radicands outside its integrals are positive, since real symbols leave out the points at which a side is not real.
func (s search) whereReal(c analytic.Claim) analytic.Finding {
	scope := algebra.NewScope(s.ctx, s.meter, c.Domain)
	var added []sorts.Hypothesis
	var visit func(e node)
	visit = func(e node) {
		if e.Op().Binds() {
			return
		}
		if (e.Op() == exprtree.Sqrt || function.Is(e, "acosh")) && !HasIntegral(e) {
			radicand := algebra.FromTree(e.Arg(0), nil)
			if e.Op() != exprtree.Sqrt {
				radicand = sub(radicand, num(1))
			}
			if scope.IsReal(radicand) && !scope.IsNonnegative(radicand) && scope.Sign(radicand) == 0 {
				positive, _ := algebra.Factor(radicand).Partition(func(f *expr) bool { return scope.Sign(f) > 0 })
				radicand = algebra.Expand(algebra.Factor(div(radicand, positive)))
				scope, added = scope.Assuming(radicand), append(added, sorts.Relation{Condition: algebra.IsPositive(radicand)})
			}
		}
		for _, arg := range e.Args() {
			visit(arg)
		}
	}
	visit(exprtree.Minus(c.Left, c.Right))
	require(len(added) > 0 && !exprtree.Minus(c.Left, c.Right).Has(exprtree.Imaginary))
	narrow := c
	narrow.Domain = c.Domain.With(added...)
	return widened(s.decide(narrow, maxCases-1), c, added...)
}

func union(a, b []string) []string {
	return append(a, slices.DeleteFunc(slices.Clone(b), func(s string) bool { return slices.Contains(a, s) })...)
}

// atZero decides a claim where a value is 0: by the prover for the reals, or else with a symbol solved for.
func (s search) atZero(c analytic.Claim, e *expr, cases int) analytic.Finding {
	d := c.Domain.With(sorts.Relation{Condition: exprtree.New(exprtree.Equal, e.Tree(), exprtree.Int(0))})
	onReals, err := indefinite.Compare(s.ctx, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: d}, s.meter.Left()/4+1)
	if must(err); onReals.Outcome != series.Unknown && onReals.Outcome != series.EqualWhereTried {
		return analytic.Finding{Comparison: onReals}
	}
	for _, name := range exprtree.Free(e.Tree()) {
		intercept, slope, ok := algebra.Linear(e, algebra.Sym(name))
		if !ok || slope.Kind != algebra.Number || c.Domain.SortOf(name) != sorts.Real {
			continue
		}
		root := neg(div(intercept, slope)).Tree()
		at, part := map[string]node{name: root}, c
		part.Left, part.Right, part.Domain.Conditions = c.Left.Subst(at), c.Right.Subst(at), slices.Clone(c.Domain.Conditions)
		for i, condition := range c.Domain.Conditions {
			part.Domain.Conditions[i] = condition.Subst(at)
		}
		found := s.decide(part, cases)
		if found.Outcome != series.Unequal {
			require(found.Outcome == series.Equal)
			return found
		}
		for _, d := range found.Witness {
			root = root.Subst(map[string]node{d.Name: d.Value})
		}
		require(len(exprtree.Free(root)) == 0)
		found.Witness = append(found.Witness, exprtree.Definition{Name: name, Value: root})
		found.Compared, found.Statement = indefinite.Equation{Left: c.Left, Right: c.Right}, &proof.Statement{Left: c.Left, Right: c.Right, Budget: c.Budget}
		return found
	}
	return analytic.Finding{}
}
