package identities

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/series"
)

// Some notation leaves a part of its meaning unstated: which sign ± takes, what Σᵢ runs over, how the dots of a series go on,
// whether x̄ is the mean of the xᵢ, and whether a modulus p is prime.
// A claim is proved in the most demanding sense. It is refuted only if it fails in the others too, which this file tries.

// otherSense says in which other sense a claim that has a counterexample may hold, or returns "".
func (c Claim) otherSense(ctx context.Context, defaults []sorts.Default) (string, error) {
	for _, sense := range []func() (string, []Claim){c.otherSigns, c.otherRanges, c.leadingTerms, c.withMeans} {
		reason, others := sense()
		if reason != "" && len(others) == 0 {
			return reason, nil
		}
		for _, other := range others {
			if fails, err := other.fails(ctx, defaults); !fails || err != nil {
				return reason, err
			}
		}
	}
	return c.atPrimes(ctx, defaults)
}

// fails reports whether the claim is shown to be false, under those of the defaults that concern it.
func (c Claim) fails(ctx context.Context, defaults []sorts.Default) (bool, error) {
	own := slices.DeleteFunc(slices.Clone(defaults), func(d sorts.Default) bool { return !c.gap().Uses(d.Name) })
	found, err := c.compare(ctx, own, c.Budget)
	return found.Outcome == series.Unequal || found.Outcome == series.Divergent, err
}

func (c Claim) withSides(left, right *exprtree.Expr) Claim {
	c.Left, c.Right = left, right
	return c
}

func (c Claim) at(name string, value *exprtree.Expr) Claim {
	values := map[string]*exprtree.Expr{name: value}
	return c.withSides(c.Left.Subst(values), c.Right.Subst(values))
}

func (c Claim) gap() *exprtree.Expr { return exprtree.Minus(c.Left, c.Right) }

// otherSigns returns the claim that one of the signs fits at each point, if ± stands on one side alone.
// If each side is a pair of values a ± b, it returns the claim that they are the same pair.
func (c Claim) otherSigns() (string, []Claim) {
	const sign = vocabulary.SignChoice
	upper, lower := c.at(sign, exprtree.Int(1)), c.at(sign, exprtree.Int(-1))
	opposite := exprtree.New(exprtree.Cases, exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(sign)), exprtree.Int(-1), exprtree.Int(1))
	switch left, right := c.Left.Uses(sign), c.Right.Uses(sign); {
	case left != right:
		return "it fails for one of the signs, but ± may mean that either will do; write the sign out",
			[]Claim{c.withSides(exprtree.New(exprtree.Mul, upper.gap(), lower.gap()), exprtree.Int(0))}
	case left && isPair(c.Left) && isPair(c.Right):
		return "it fails with the upper signs matched, but may hold with one side's signs the other way round; write ∓ there",
			[]Claim{c.withSides(c.Left, c.Right.Subst(map[string]*exprtree.Expr{sign: opposite}))}
	}
	return "", nil
}

// isPair reports whether ± stands under nothing but arithmetic.
func isPair(e *exprtree.Expr) bool {
	switch e.Op() {
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div:
		return !slices.ContainsFunc(e.Args(), func(arg *exprtree.Expr) bool { return !isPair(arg) })
	case exprtree.Cases:
		return true
	}
	return !e.Uses(vocabulary.SignChoice)
}

func isRangeEnd(name string) bool {
	return name == vocabulary.FirstIndex || name == vocabulary.LastIndex || vocabulary.IsCardinality(name)
}

// withSharedRange gives the sums that have no range the one that all the others have, with a note that says so.
func (c Claim) withSharedRange(defaults []sorts.Default) (Claim, []sorts.Default, []string) {
	var stated *exprtree.Expr
	gap := c.gap()
	if !gap.Uses(vocabulary.LastIndex) {
		return c, defaults, nil
	}
	for e := range gap.All() {
		switch {
		case e.Op() != exprtree.Sum && e.Op() != exprtree.Product:
		case e.Arg(2).Uses(vocabulary.LastIndex) && (e.Has(exprtree.Index) || onlyCompares(e.Arg(0), e.Name())):
		case e.Has(exprtree.Infinity), stated != nil && !slices.EqualFunc(e.Args()[1:], stated.Args()[1:], (*exprtree.Expr).Same),
			slices.ContainsFunc(exprtree.Free(e.Args()[1:]...), func(name string) bool { return isRangeEnd(name) || !gap.Uses(name) }):
			return c, defaults, nil
		default:
			stated = e
		}
	}
	if stated == nil {
		return c, defaults, nil
	}
	note := fmt.Sprintf("a sum without a range is taken from %v to %v, as the others are", stated.Arg(1), stated.Arg(2))
	isShared := func(d sorts.Default) bool { return d.Name == vocabulary.FirstIndex || d.Name == vocabulary.LastIndex }
	return c.at(vocabulary.FirstIndex, stated.Arg(1)).at(vocabulary.LastIndex, stated.Arg(2)), slices.DeleteFunc(slices.Clone(defaults), isShared), []string{note}
}

// onlyCompares reports whether a summand has its index in a condition, and nowhere else.
func onlyCompares(summand *exprtree.Expr, index string) bool {
	return summand.Op() == exprtree.Cases && !slices.ContainsFunc(summand.Args()[1:], func(e *exprtree.Expr) bool { return e.Uses(index) })
}

// otherRanges returns the claim for each number of terms that the formula itself suggests for its sums without a range.
// It returns a reason alone if more than that number may matter.
func (c Claim) otherRanges() (string, []Claim) {
	const reason = "it fails for an arbitrary range, but may hold for the one that is meant; state the range of each sum"
	gap := c.gap()
	ends := slices.DeleteFunc(exprtree.Free(gap), func(name string) bool { return !isRangeEnd(name) || name == vocabulary.FirstIndex })
	if len(ends) == 0 {
		return "", nil
	}
	if len(ends) > 1 || !isGeneric(gap, nil) || !isSummedOnly(gap) {
		return reason, nil
	}
	one := exprtree.Int(1)
	counts := []*exprtree.Expr{exprtree.Int(2)}
	for e := range gap.All() {
		isCount := e.Op() == exprtree.Symbol && gap.Uses(e.Name()) && !isRangeEnd(e.Name()) && mayCount(e.Name())
		n, isNumber := e.Rat()
		switch {
		case slices.ContainsFunc(counts, e.Same):
		case isCount:
			counts = append(counts, e, exprtree.Minus(e, one), exprtree.New(exprtree.Add, e, one))
		case e.Op() == exprtree.Number && isNumber && n.IsInt() && n.Float64() > 2:
			counts = append(counts, e)
		}
	}
	var others []Claim
	for _, count := range counts {
		other := c.at(vocabulary.FirstIndex, one).at(ends[0], count)
		other.Assumptions.Integers = slices.Concat(c.Assumptions.Integers, exprtree.Free(count))
		other.Assumptions.Conditions = append(slices.Clip(c.Assumptions.Conditions), exprtree.New(exprtree.Less, one, count))
		others = append(others, other)
	}
	return reason, others
}

func mayCount(name string) bool {
	return sorts.IsIntegerName(name) || len(name) == 1 && (name[0] < 'a' || slices.Contains([]string{"d", "p", "q", "r", "v"}, name))
}

// isGeneric reports whether each sum has an unstated range, and uses its index only to pick the terms of unknown sequences.
func isGeneric(e *exprtree.Expr, indices []string) bool {
	switch isElement := e.Op() == exprtree.Index && vocabulary.IsElement(e.Name()); {
	case e.Op() == exprtree.Symbol:
		return !slices.Contains(indices, e.Name())
	case isElement:
		return false
	case e.Op() == exprtree.Sum || e.Op() == exprtree.Product:
		return e.Arg(2).Op() == exprtree.Symbol && isRangeEnd(e.Arg(2).Name()) && isGeneric(e.Arg(0), append(slices.Clip(indices), e.Name()))
	}
	return !slices.ContainsFunc(e.Args(), func(arg *exprtree.Expr) bool {
		isLabel := arg.Op() == exprtree.Symbol || arg.Op() == exprtree.Index && vocabulary.IsElement(arg.Name())
		return !(inspect.IsUnknown(e) && isLabel) && !isGeneric(arg, indices)
	})
}

// isSummedOnly reports whether no sequence that is summed also stands with a subscript that no sum runs over, which may or may not be in the range.
func isSummedOnly(e *exprtree.Expr) bool {
	summed, free := map[string]bool{}, exprtree.Free(e)
	isBound := func(name string) bool { return !slices.Contains(free, name) }
	for n := range e.All() {
		if inspect.IsUnknown(n) && slices.ContainsFunc(exprtree.Free(n), isBound) {
			summed[n.Name()] = true
		}
	}
	for n := range e.All() {
		isLoose := n.Op() == exprtree.Symbol && !isBound(n.Name()) || inspect.IsUnknown(n) && !slices.ContainsFunc(exprtree.Free(n), isBound)
		if isLoose && (summed[n.Name()] || summed[vocabulary.Element(n.Name())]) {
			return false
		}
	}
	return true
}

// leadingTerms returns the claim that the written terms of a series with dots are right as the start of an expansion:
// that without the dots, the sides differ by less than the last of them, where the terms become small.
func (c Claim) leadingTerms() (string, []Claim) {
	var last *exprtree.Expr
	var truncated func(e *exprtree.Expr) *exprtree.Expr
	var next *exprtree.Expr
	truncated = func(e *exprtree.Expr) *exprtree.Expr {
		if e.Op() != exprtree.Sum || e.Name() != vocabulary.TailIndex {
			return e.Map(truncated)
		}
		term := func(k *exprtree.Expr) *exprtree.Expr { return e.Arg(0).Subst(map[string]*exprtree.Expr{e.Name(): k}) }
		last, next = term(exprtree.Minus(e.Arg(1), exprtree.Int(1))), term(e.Arg(1))
		return exprtree.Int(0)
	}
	gap := truncated(c.gap())
	if last == nil || len(exprtree.Free(last)) == 0 {
		return "", nil
	}
	const reason = "it fails if the terms go on as they begin, but the dots may stand for other terms of higher order; write the general term"
	var others []Claim
	for _, x := range exprtree.Free(last) {
		point, side := smallWhere(exprtree.New(exprtree.Div, next, last), x)
		if point != nil {
			ratio := exprtree.Named(exprtree.Limit, x, exprtree.New(exprtree.Div, gap, last), point, exprtree.Int(side))
			others = append(others, c.withSides(ratio, exprtree.Int(0)))
		}
	}
	if len(others) == 0 && exprtree.New(exprtree.Div, next, last).Has(exprtree.Sin, exprtree.Cos) {
		return "", nil // a Fourier series has no orders
	}
	return reason, others
}

// smallWhere returns the place, 0 or ∞, towards which a ratio of terms seems to vanish, or nil.
func smallWhere(ratio *exprtree.Expr, x string) (point *exprtree.Expr, side int) {
	const small = 1e-6
	vanishes := func(at float64) bool {
		return math.Abs((&approx.Evaluator{At: approx.Point{x: at}}).Value(ratio)) < 1000*small
	}
	switch {
	case vanishes(small):
		return exprtree.Int(0), 1
	case vanishes(1 / small):
		return exprtree.New(exprtree.Infinity), 0
	}
	return nil, 0
}
