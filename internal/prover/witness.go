package prover

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// A witness owes nothing to the forms that suggested it. The conditions and both
// sides are evaluated anew at the point, with each finite sum written out, and the
// difference is shown not to be 0, exactly or by an enclosure.
//
// The search starts from points in general position, and then makes each
// coordinate as simple as it can.

// A choice names a point of a region. Each variable takes the candidate with the given rank, and each unknown function a shape.
type choice struct {
	ranks []int
	shape int
}

// A witnessPoint is a choice at which the sides differ.
type witnessPoint struct {
	at          []exprtree.Definition
	left, right node
}

// refute looks for a witness in the open leaves, those with the smallest integers first.
// If the exact values are too costly, it encloses the sides as they stand.
func (c *comparison) refute(open []region.Leaf) (out Comparison, found bool) {
	defer func(rules []string) { c.Rules, c.Literal, c.Enclosing = rules, false, false }(c.Rules)
	c.Literal, c.Enclosing = true, true
	var best *witnessPoint
	search := func() {
		slices.SortStableFunc(open, func(a, b region.Leaf) int { return cmp.Compare(height(a.Region), height(b.Region)) })
		for _, l := range open {
			for _, start := range c.starts(l) {
				if best = c.confirm(l.Region, start); best != nil {
					c.shrink(l.Region, start, &best)
					return
				}
			}
		}
	}
	// Past the budget, the best witness so far stands.
	if c.direct = false; c.Limited(c.Budget/4, search) != nil && best == nil {
		c.direct = true
		_ = c.Limited(c.Budget/8, search)
	}
	if best == nil {
		return out, false
	}
	return Comparison{Outcome: Unequal, Witness: best.at, Left: best.left, Right: best.right}, true
}

// height measures the simplest point of a region: large integers count, and so do negative and pinned values.
func height(g region.Region) (total float64) {
	values, _ := g.Pick(make([]int, len(g.Variables())))
	for i, value := range values {
		x, _ := value.Rat()
		if total += x.Abs().Float64(); x.Sign() < 0 {
			total += 100
		} else if x.IsZero() && g.Values[i].IsConstant() {
			total += 2
		}
	}
	return total
}

// How many scattered points are tried after the simple ones, in a region that is convex and in one that need not be.
const (
	fewPoints  = 24
	manyPoints = 96
)

// starts returns the choices from which a search may begin.
func (c *comparison) starts(l region.Leaf) (out []choice) {
	vars := l.Variables()
	heights := []int{0, 1, 2, 3, 5, 8}
	if len(l.Known) > 0 {
		heights = append(heights, 13, 40, 150)
	}
	for _, d := range c.differences { // a polynomial has no more zeros than its degree
		for _, t := range d {
			if degree := t.Coef.Num().TotalDegree(); degree > heights[len(heights)-1] && slices.ContainsFunc(t.Coef.Vars(), c.IsInteger) {
				heights = append(heights, 2*degree)
			}
		}
	}
	count := 1
	if len(c.unknowns()) > 0 {
		count = len(shapes)
	}
	if len(vars) == 0 {
		heights = heights[:1]
	}
	for round, height := range heights {
		ranks := make([]int, len(vars))
		for i, v := range vars {
			if ranks[i] = height + i%(round+1); !c.IsInteger(v) {
				ranks[i] = 2 + (i*(2*round+1)+3*round)%(region.SimpleRanks-2)
			}
		}
		for shape := range count {
			out = append(out, choice{ranks, shape})
		}
	}
	// The simple points may all be zeros of the difference, as the integers are of sin πx, or may miss a thin region.
	more := fewPoints
	if len(l.Known) > 0 {
		more = manyPoints
	}
	for ranks := range l.Scattered(more) {
		out = append(out, choice{ranks: ranks})
	}
	return out
}

// shrink lowers each rank in turn, for as long as the point stays a witness.
func (c *comparison) shrink(g region.Region, at choice, best **witnessPoint) {
	at.ranks = slices.Clone(at.ranks)
	for _, integers := range []bool{true, false} {
		for i, v := range g.Variables() {
			for from, rank := at.ranks[i], 0; rank < from && c.IsInteger(v) == integers; rank++ {
				at.ranks[i] = rank
				if p := c.confirm(g, at); p != nil {
					*best = p
					break
				}
				at.ranks[i] = from
			}
		}
	}
}

// confirm returns the point of a choice if the sides differ there, and else nil.
func (c *comparison) confirm(g region.Region, at choice) *witnessPoint {
	values, ok := g.Pick(at.ranks)
	if !ok {
		return nil
	}
	p, s, env := &witnessPoint{}, c.NewScope(), c.Environment(values)
	numbers := map[string]node{}
	for i, name := range c.Symbols {
		numbers[name] = printer.Tree(s, values[i])
		p.at = append(p.at, exprtree.Definition{Name: name, Value: numbers[name]})
	}
	for i, f := range c.unknowns() {
		p.at = append(p.at, instance(f, i, at.shape))
	}
	concrete := func(e node) node {
		for _, f := range p.at[len(c.Symbols):] {
			e = f.Apply(e)
		}
		return e
	}
	c.Obligations = scope.Obligations{}
	signal.Try(func() {
		if slices.ContainsFunc(c.Conditions, func(e node) bool { return !normalize.Holds(s, concrete(e), env) }) {
			return
		}
		left, right := concrete(c.left), concrete(c.right)
		if c.direct {
			if left, right = left.Subst(numbers), right.Subst(numbers); enclosesNoZero(s, exprtree.Minus(right, left)) {
				p.left, p.right = left, right
			}
		} else if a, b := normalize.Value(s, left, env), normalize.Value(s, right, env); len(c.Obligations.Provisos) == 0 && differsFromZero(s, s.Sub(b, a)) {
			p.left, p.right = printer.Tree(s, a), printer.Tree(s, b)
		}
	})
	if p.left == nil {
		return nil
	}
	return p
}

func enclosesNoZero(s *scope.Scope, e node) bool {
	_, err := ball.Sign(s.Ctx, s.Meter, e)
	s.Spend(0)
	return err == nil
}

// differsFromZero reports whether a constant is shown not to be 0.
func differsFromZero(s *scope.Scope, f form.Form) bool {
	if x, ok := f.Rat(); ok {
		return !x.IsZero()
	}
	return f.IsConstant() && slices.ContainsFunc([]form.Form{s.RealPart(f), s.ImaginaryPart(f)}, func(part form.Form) bool {
		return !s.IsZero(part) && enclosesNoZero(s, printer.NumericTree(s, part))
	})
}
