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
// An integer tends to ∞, and so does a symbol that is named as one, unless the claim is an expansion at 0.
// A real tends to 0, to ∞, or to the root of an O-term such as (x − 1)². Of those, an expansion means the ones at which its O-terms swallow the fewest of its written terms.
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
	significant := func(a sorts.Approach) int {
		if sides := sidesOf(ctx, c, a); len(sides) > 0 {
			return sides[0].significantTerms()
		}
		return -1
	}
	centre := sorts.Approach{Name: x, Point: centreOf(both, x)}
	if sorts.IsIntegerName(x) && x != "h" || sorts.Roles(both)[x].Has(sorts.InBound) {
		if !c.Domain.ListsInteger(x) && centre.Point.Is(0) && significant(infinity) == 0 && significant(centre) > 0 {
			return []sorts.Approach{centre}, ""
		}
		return []sorts.Approach{infinity}, ""
	}
	if isBound(c) {
		return nil, c.Right.Name() + ` may be an order of growth or a function; for the first, assume "` + infinity.String() + `"`
	}
	most := 0
	for _, a := range []sorts.Approach{centre, infinity} {
		if count := significant(a); count > most {
			readings, most = []sorts.Approach{a}, count
		} else if count == most {
			readings = append(readings, a)
		}
	}
	if len(readings) > 1 && slices.Contains([]string{"h", "epsilon", "varepsilon", "delta"}, x) { // the names of what is small
		readings = readings[:1]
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
		if a.isAllowedBy(relations) && a.mayHaveValues() {
			all = append(all, a)
		}
	}
	return all
}

// isAllowedBy reports whether the relations on the variable hold near the point, for some fixed values of the other symbols.
// So k ≤ n lets n tend to ∞. But n/2 ≤ k does not, since k would have to move with it.
func (a *approach) isAllowedBy(relations []node) bool {
	const closeness, attempts = 1e9, 64
	own := slices.DeleteFunc(slices.Clone(relations), func(r node) bool { return !r.Uses(a.Name) })
	if slices.ContainsFunc(own, func(r node) bool { return r.Op() == exprtree.Equal }) {
		return false
	}
	tied := exprtree.Free(own...)
	own = slices.DeleteFunc(slices.Clone(relations), func(r node) bool { return !slices.ContainsFunc(tied, r.Uses) })
	symbols := exprtree.Free(append([]node{a.Point}, own...)...)
	for n := range attempts {
		at := approx.Scattered(n, symbols, a.claim.Domain.Integers)
		at[a.Name] = a.near(closeness, at)
		if !slices.ContainsFunc(own, func(r node) bool { return approx.At(r, at) == 0 }) {
			return true
		}
	}
	return false
}

// mayHaveValues is false if a part in the variable alone has no value at a point very near the limit, as a logarithm has to the left of 0.
func (a *approach) mayHaveValues() bool {
	const closeness = 1 << 20
	place := a.near(closeness, nil)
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
