package asymptotic

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/verdict"
)

// readingsOf returns the limits that a claim may be about, or else the reason for which that is not clear.
//
// An integer tends to ∞. A real tends to 0, to ∞, or to the root of an O-term such as (x − 1)².
// Of those, an expansion means the ones at which its O-terms swallow the fewest of its written terms.
func readingsOf(ctx context.Context, c verdict.Claim) (readings []sorts.Approach, reason string) {
	both := exprtree.Minus(c.Left, c.Right)
	stated := slices.DeleteFunc(sorts.Facts[sorts.Approach](c.Domain), func(a sorts.Approach) bool { return !both.Uses(a.Name) })
	if len(stated) > 1 {
		return nil, "several variables tend to limits at once; keep one such assumption"
	} else if len(stated) == 1 {
		return stated, ""
	}
	x, ok := variableOf(c)
	if !ok {
		return nil, `it is not clear which variable tends to a limit; assume, for example, "x -> 0" or "n -> inf"`
	}
	infinity := sorts.Approach{Name: x, Point: exprtree.New(exprtree.Infinity)}
	if sorts.IsIntegerName(x) && x != "h" || sorts.Roles(both)[x].Has(sorts.InBound) {
		return []sorts.Approach{infinity}, ""
	}
	if isBound(c.Left, c.Right) {
		return nil, c.Right.Name() + ` may be an order of growth or a function; for the first, assume "` + infinity.String() + `"`
	}
	all := []sorts.Approach{{Name: x, Point: centreOf(both, x)}, infinity}
	all = slices.DeleteFunc(all, func(a sorts.Approach) bool { return len(sidesOf(ctx, c, a)) == 0 })
	most := 0
	for _, a := range all {
		if count := sidesOf(ctx, c, a)[0].significantTerms(); count > most {
			readings, most = []sorts.Approach{a}, count
		} else if count == most {
			readings = append(readings, a)
		}
	}
	return readings, "it is not clear what " + x + ` tends to; assume, for example, "` + x + ` -> 1"`
}

// variableOf returns the one symbol of the O-terms, or of the claim if they have none. Of several, it is the one that is named as an integer.
func variableOf(c verdict.Claim) (string, bool) {
	both := exprtree.Minus(c.Left, c.Right)
	names := exprtree.Free(terms(both)...)
	if len(names) == 0 {
		names = exprtree.Free(both)
	} else if len(names) > 1 {
		return "", false // the constant may be meant to serve for all of them
	}
	if len(names) > 1 {
		names = slices.DeleteFunc(names, func(x string) bool { return x != "n" && x != "N" })
	}
	if len(names) != 1 {
		return "", false
	}
	return names[0], true
}

// centreOf returns c if an O-term has x − c for a number c, and else 0.
func centreOf(e node, x string) node {
	for _, term := range terms(e) {
		for n := range term.All() {
			if n.Op() != exprtree.Add || len(n.Args()) != 2 || !n.Arg(0).Same(exprtree.Sym(x)) {
				continue
			}
			if c, ok := n.Arg(1).Rat(); ok {
				return exprtree.Num(c.Neg())
			}
		}
	}
	return exprtree.Int(0)
}

// significantTerms counts those among the first few written on the right side, beside which its remainders are negligible.
func (a *approach) significantTerms() (count int) {
	const first = 4
	right, ok := a.expand(a.claim.Right)
	if !ok || len(right.remainders) == 0 || right.exact.Is(0) {
		return 0
	}
	written := []node{right.exact}
	if right.exact.Op() == exprtree.Add {
		written = right.exact.Args()
	}
	for _, term := range written[:min(len(written), first)] {
		if !slices.ContainsFunc(right.remainders, func(r remainder) bool { return !a.isNegligible(r, term) }) {
			count++
		}
	}
	return count
}

// sidesOf returns the approaches from the sides of a point that the assumptions allow, and on which the formulas have values.
func sidesOf(ctx context.Context, c verdict.Claim, reading sorts.Approach) (all []*approach) {
	x, relations := reading.Name, c.Domain.Relations()
	c.Domain = sorts.Domain{Integers: c.Domain.Integers, Conditions: slices.DeleteFunc(slices.Clone(relations), func(r node) bool { return r.Uses(x) })}
	sides := []int{reading.Side}
	if !reading.Point.Has(exprtree.Infinity) {
		if sorts.Roles(c.Left, c.Right)[x].Has(sorts.InBound) {
			return nil
		}
		if reading.Side == 0 {
			sides = []int{1, -1}
		}
		c.Domain.Integers = slices.DeleteFunc(slices.Clone(c.Domain.Integers), func(n string) bool { return n == x })
	}
	for _, reading.Side = range sides {
		a := &approach{Approach: reading, ctx: ctx, claim: c, questions: maxQuestions}
		if !slices.ContainsFunc(relations, a.isExcludedBy) && a.mayHaveValues() {
			all = append(all, a)
		}
	}
	return all
}

// isExcludedBy reports whether a relation keeps the variable from the point. One that ties it to another symbol does, unless it is an inequality at a finite point.
func (a *approach) isExcludedBy(relation node) bool {
	const closeness = 1e9
	switch free := exprtree.Free(relation); {
	case !slices.Contains(free, a.Name):
		return false
	case len(free) > 1:
		return relation.Op() == exprtree.Equal
	}
	return (&approx.Evaluator{At: approx.Point{a.Name: a.near(closeness)}}).Value(relation) == 0
}

// mayHaveValues is false if a part in the variable alone has no value at a point very near the limit, as a logarithm has to the left of 0.
func (a *approach) mayHaveValues() bool {
	const closeness = 1 << 20
	place := a.near(closeness)
	if math.IsNaN(place) || len(exprtree.Free(a.Point)) > 0 {
		return true
	}
	for e := range exprtree.Minus(a.claim.Left, a.claim.Right).All() {
		isPartial := e.Op() == exprtree.Log || e.Op() == exprtree.Sqrt || e.Op() == exprtree.Pow || e.Op() == exprtree.Call
		if !isPartial || !slices.Equal(exprtree.Free(e), []string{a.Name}) || len(terms(e)) > 0 || e.Has(exprtree.Sum, exprtree.Product) {
			continue
		}
		ev := ball.NewEvaluator(limits.NewMeter(a.ctx, a.work()), ball.Options{Precision: 64})
		ev.Set(a.Name, ball.Value{Value: ev.Float(place)})
		if _, err := ev.Value(e); errors.Is(err, ball.ErrDomain) {
			return false
		}
	}
	return true
}
