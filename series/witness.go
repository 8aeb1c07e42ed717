package series

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/poly"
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

// A point is a choice at which the sides differ.
type point struct {
	at          []exprtree.Definition
	left, right node
}

// refute looks for a witness in the open leaves, those with the smallest integers first.
// If the exact values are too costly, it encloses the sides as they stand.
func (c *comparison) refute(open []leaf) (out Comparison, found bool) {
	defer func(rules []string) { c.rules, c.literal, c.enclosing = rules, false, false }(c.rules)
	c.literal, c.enclosing = true, true
	var best *point
	search := func() {
		slices.SortStableFunc(open, func(a, b leaf) int { return cmp.Compare(a.awkwardness(), b.awkwardness()) })
		for _, l := range open {
			for _, start := range c.starts(l) {
				if best = c.confirm(l.region, start); best != nil {
					c.shrink(l.region, start, &best)
					return
				}
			}
		}
	}
	// Past the budget, the best witness so far stands.
	if c.direct = false; c.limited(c.Budget/4, search) != nil && best == nil {
		c.direct = true
		_ = c.limited(c.Budget/8, search)
	}
	if best == nil {
		return out, false
	}
	return Comparison{Outcome: Unequal, Witness: best.at, Left: best.left, Right: best.right}, true
}

// awkwardness measures the simplest point of a region: large integers count, and so do negative and pinned values.
func (g region) awkwardness() (total float64) {
	values, _ := g.pick(make([]int, len(g.variables())))
	for i, value := range values {
		x, _ := value.rat()
		if total += x.Abs().Float64(); x.Sign() < 0 {
			total += 100
		} else if x.IsZero() && g.values[i].isConstant() {
			total += 2
		}
	}
	return total
}

// starts returns the choices from which a search may begin.
func (c *comparison) starts(l leaf) (out []choice) {
	vars := l.variables()
	heights := []int{0, 1, 2, 3, 5, 8}
	if len(l.known) > 0 {
		heights = append(heights, 13, 40, 150)
	}
	for _, d := range c.differences { // a polynomial has no more zeros than its degree
		for _, t := range d {
			if degree := t.coef.Num().TotalDegree(); degree > heights[len(heights)-1] && slices.ContainsFunc(t.coef.Vars(), c.isInteger) {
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
	if l.isPatchy() && len(vars) <= 3 { // every small point, since few have a value
		const simplest = 5
		for n := range int(math.Pow(simplest, float64(len(vars)))) {
			out = append(out, choice{ranks: []int{n % simplest, n / simplest % simplest, n / simplest / simplest}[:len(vars)]})
		}
	}
	for round, height := range heights {
		ranks := make([]int, len(vars))
		for i, v := range vars {
			if ranks[i] = height + i%(round+1); !c.isInteger(v) {
				ranks[i] = 2 + (i*(2*round+1)+3*round)%(len(simpleReals)-2)
			}
		}
		for shape := range count {
			out = append(out, choice{ranks, shape})
		}
	}
	return out
}

// shrink lowers each rank in turn, for as long as the point stays a witness.
func (c *comparison) shrink(g region, at choice, best **point) {
	at.ranks = slices.Clone(at.ranks)
	for _, integers := range []bool{true, false} {
		for i, v := range g.variables() {
			for from, rank := at.ranks[i], 0; rank < from && c.isInteger(v) == integers; rank++ {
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

var simpleReals = [][2]int{{1, 1}, {0, 1}, {2, 1}, {3, 1}, {1, 2}, {5, 1}, {-1, 1}, {3, 2}, {7, 1}, {-2, 1}, {1, 3}, {10, 1}, {-1, 2}, {1, 10}, {-5, 1}, {30, 1}}

// pick returns the values of the symbols at the point with the given ranks.
func (g region) pick(ranks []int) (values []form, ok bool) {
	facts := g.facts
	var pins []binding
	for i, v := range g.variables() {
		lo, hi := g.bounds(facts, v.Poly())
		x := realBetween(lo, hi, ranks[i])
		if g.isInteger(v) {
			x = integerBetween(lo, hi, ranks[i])
		}
		pins, facts = append(pins, binding{v, g.rat(x)}), slices.Clone(facts)
		for j := range facts {
			facts[j].p = facts[j].p.Subst(v, x.Poly())
		}
	}
	return values, try(func() {
		for _, value := range g.values {
			values = append(values, g.newScope().subst(value, pins...))
		}
	}) == nil
}

// integerBetween counts away from 0, mostly upwards if it can, and starts again at the end of the range.
func integerBetween(lo, hi end, rank int) poly.Rat {
	if hi.finite && hi.at.Sign() <= 0 && !(lo.finite && lo.at.Sign() >= 0) {
		lo.at, hi.at = lo.at.Neg(), hi.at.Neg()
		return integerBetween(hi, lo, rank).Neg()
	}
	if !lo.finite && !hi.finite && rank%3 == 2 {
		return poly.Int(-1 - rank/3)
	}
	var first poly.Rat
	if lo.finite && lo.at.Sign() > 0 {
		first = lo.at.Neg().Floor().Neg()
	}
	if width, ok := hi.at.Sub(first).Floor().Int(); hi.finite && ok && width >= 0 {
		rank %= width + 1
	}
	return first.Add(poly.Int(rank))
}

// realBetween takes the simple numbers that lie inside a range, and then others.
func realBetween(lo, hi end, rank int) poly.Rat {
	for _, pair := range simpleReals {
		x := poly.Int(pair[0]).Quo(poly.Int(pair[1]))
		if (!lo.finite || x.Cmp(lo.at) > 0) && (!hi.finite || x.Cmp(hi.at) < 0) {
			if rank--; rank < 0 {
				return x
			}
		}
	}
	switch {
	case lo.finite && hi.finite:
		return lo.at.Add(hi.at.Sub(lo.at).Quo(poly.Int(rank + 2)))
	case hi.finite:
		return hi.at.Floor().Sub(poly.Int(rank + 1))
	}
	return lo.at.Floor().Add(poly.Int(rank + 1))
}

// confirm returns the point of a choice if the sides differ there, and else nil.
func (c *comparison) confirm(g region, at choice) *point {
	values, ok := g.pick(at.ranks)
	if !ok {
		return nil
	}
	p, s, env := &point{}, c.newScope(), c.environment(values)
	numbers := map[string]node{}
	for i, name := range c.symbols {
		numbers[name] = s.tree(values[i])
		p.at = append(p.at, exprtree.Definition{Name: name, Value: numbers[name]})
	}
	for i, f := range c.unknowns() {
		p.at = append(p.at, instance(f, i, at.shape))
	}
	concrete := func(e node) node {
		for _, f := range p.at[len(c.symbols):] {
			e = f.Apply(e)
		}
		return e
	}
	c.ledger = ledger{}
	try(func() {
		if slices.ContainsFunc(c.Conditions, func(e node) bool { return !s.holds(concrete(e), env) }) {
			return
		}
		left, right := concrete(c.left), concrete(c.right)
		if c.direct {
			if left, right = left.Subst(numbers), right.Subst(numbers); s.enclosesNoZero(exprtree.Minus(right, left)) {
				p.left, p.right = left, right
			}
		} else if a, b := s.eval(left, env), s.eval(right, env); len(c.ledger.provisos) == 0 && s.differsFromZero(s.sub(b, a)) {
			p.left, p.right = s.tree(a), s.tree(b)
		}
	})
	if p.left == nil {
		return nil
	}
	return p
}

func (s *scope) enclosesNoZero(e node) bool {
	_, err := ball.Sign(s.ctx, s.meter, e)
	s.spend(0)
	return err == nil
}

// differsFromZero reports whether a constant is shown not to be 0.
func (s *scope) differsFromZero(f form) bool {
	if x, ok := f.rat(); ok {
		return !x.IsZero()
	}
	return f.isConstant() && slices.ContainsFunc([]form{s.realPart(f), s.imaginaryPart(f)}, func(part form) bool {
		return !s.isZero(part) && s.enclosesNoZero(s.numericTree(part))
	})
}

// unknowns returns one use of each unknown function.
func (c *comparison) unknowns() (uses []node) {
	for e := range exprtree.Join(exprtree.Add, append([]node{c.left, c.right}, c.Conditions...)...).All() {
		if e.Op() >= exprtree.Apply && e.Op() <= exprtree.Opaque &&
			!slices.ContainsFunc(uses, func(f node) bool { return f.Name() == e.Name() && len(f.Args()) == len(e.Args()) }) {
			uses = append(uses, e)
		}
	}
	return uses
}

// shapes are the functions that stand for unknown ones, of a linear argument x.
var shapes = []func(x node) node{
	func(x node) node { return x },
	func(x node) node { return exprtree.New(exprtree.Pow, x, exprtree.Int(2)) },
	func(x node) node { return exprtree.New(exprtree.Pow, exprtree.Int(2), exprtree.New(exprtree.Neg, x)) },
	func(x node) node { return exprtree.New(exprtree.Pow, x, exprtree.Int(5)) },
}

// instance defines the unknown function with the given number, so that no two are alike.
func instance(use node, number, shape int) exprtree.Definition {
	d := exprtree.Definition{Name: use.Name()}
	var terms []node
	for i := range use.Args() {
		name := "x"
		if len(use.Args()) > 1 {
			name += "_" + strconv.Itoa(i+1)
		}
		term := exprtree.Sym(name)
		if slope := (i + 1) * (number + 1); slope > 1 {
			term = exprtree.New(exprtree.Mul, exprtree.Int(slope), term)
		}
		d.Params, terms = append(d.Params, name), append(terms, term)
	}
	d.Value = shapes[shape](exprtree.Join(exprtree.Add, append(terms, exprtree.Int(number*number+1))...))
	return d
}
