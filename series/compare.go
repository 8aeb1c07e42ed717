package series

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
)

// An Outcome says how two formulas compare. The zero Outcome is Unknown.
type Outcome uint8

// The outcomes.
const (
	Unknown         Outcome = iota
	Equal                   // wherever the domain's conditions and the added ones hold
	EqualWhereTried         // for the integers that were tried, and every real
	Unequal                 // at the witness
	NoValue                 // a side is undefined, in the whole domain or in all but a few special cases
	Divergent               // likewise, because a side diverges
)

// A Comparison is an outcome with its evidence. Conditions are in the plain syntax, or in words.
type Comparison struct {
	Outcome Outcome
	Reason  string   // why it is neither Equal nor Unequal
	Added   []string // the conditions that exclude the points where a side has no value

	Rules      []string         // the reductions that a proof used
	Generators []*exprtree.Expr // the irreducible values that cancelled
	Cases      []string         // the regions of a proof, or the integers that were tried

	Witness     []exprtree.Definition // a value for each symbol and unknown function
	Left, Right *exprtree.Expr        // the values of the sides there
	Transformed bool                  // the witness and the values are those of the sides' Laplace transforms
}

// A comparison is the work of Compare.
type comparison struct {
	*problem
	left, right node
	generators  []*atom
	large       string // a symbol, if the claim is only meant for its large values
	direct      bool   // a witness is confirmed by enclosing the sides as they are written
	differences []form // of the regions in which the sides did not cancel
}

// notCancelled ends the task of a region whose difference is not 0 as a form.
var notCancelled = unable{"the difference of the sides does not reduce to 0, and no point tried shows that it is not 0"}

// Compare decides whether two formulas are equal on the domain. The error is
// ErrContradiction, the context's, or the refusal of a value past a limit of size.
//
// It goes from cheap to costly: cancel the forms, region by region, or those of the
// transforms; look for a witness where they do not cancel; prove the rest by
// induction; and last try small integers one by one.
func (d Domain) Compare(ctx context.Context, left, right *exprtree.Expr) (out Comparison, err error) {
	defer settle(&err)
	c := &comparison{problem: d.problem(ctx, left, right), left: left, right: right}
	leaves, spent := c.survey(c.whole, c.cancel)
	if spent != nil && !errors.Is(spent, limits.ErrBudget) {
		return out, spent
	}
	if !slices.ContainsFunc(leaves, func(l leaf) bool { return !l.outside }) {
		return out, ErrContradiction
	}
	if slices.ContainsFunc(leaves, leaf.isOpen) {
		if out, proved := c.proveByTransform(); proved {
			return out, nil
		}
	}
	if out, found := c.refute(slices.DeleteFunc(slices.Clone(leaves), func(l leaf) bool { return !l.isOpen() && !l.isPatchy() })); found {
		return out, nil
	}
	if spent == nil {
		leaves = c.persist(leaves)
	}
	open := opened(leaves)
	if len(open) == 0 {
		return c.conclude(leaves), nil
	}
	if out, found := c.refuteByTransform(); found {
		return out, nil
	}
	u, _ := open[0].signal.(unable)
	out = c.trySmallIntegers()
	if out.Outcome != Unequal {
		out.Reason = u.why
	}
	return out, nil
}

func (l leaf) isOpen() bool {
	_, open := l.signal.(unable)
	return open
}

// isPatchy reports whether the formula may have a value here and there in a leaf that is left out: at
// whole exponents of a negative base, or on a boundary that could not be solved for and put in.
func (l leaf) isPatchy() bool {
	return l.signal == realPower || l.signal == diverges && slices.ContainsFunc(l.known, func(k knownSign) bool { return k.sign == 0 })
}

func opened(leaves []leaf) []leaf {
	return slices.DeleteFunc(slices.Clone(leaves), func(l leaf) bool { return !l.isOpen() })
}

// survey explores a region on half of the budget. If that runs out, the whole region stays open.
func (p *problem) survey(g region, task func(region, *environment)) (leaves []leaf, err error) {
	err = p.limited(p.Budget/2, func() { p.explore(g, task, func(l leaf) { leaves = append(leaves, l) }) })
	if err != nil {
		return []leaf{p.unexplored(g, unable{"it is " + err.Error()})}, err
	}
	return leaves, nil
}

// unexplored returns a region as one open leaf, narrowed by the conditions so that its points are worth trying.
func (p *problem) unexplored(g region, why unable) leaf {
	out := leaf{region: g, signal: why}
	p.visited = 0
	_ = p.limited(p.Budget/8, func() { // without the conditions the region is only wider
		p.explore(g, func(region, *environment) {}, func(l leaf) {
			if !l.outside && len(out.path) == len(g.path) {
				out.region = l.region
			}
		})
	})
	return out
}

// side evaluates one side. For large values a transform that has none is no excuse.
func (c *comparison) side(s *scope, e node, env *environment) (f form) {
	if c.large == "" {
		return s.eval(e, env)
	}
	if _, failed := catch[undefined](func() {
		v := c.environment(c.whole.values).lookup(c.large).vars()[0]
		if env.lookup(c.large).key() != s.variable(v).key() { // a region has pinned it
			panic(noInverse)
		}
		s.beside(v, infinity(1), func(in *scope) { f = in.eval(e, env) })
	}); failed {
		panic(noInverse)
	}
	return f
}

// difference returns right − left, with each impulse's coefficient constant and each step settled.
func (c *comparison) difference(s *scope, env *environment) (d form) {
	left, right := c.side(s, c.left, env), c.side(s, c.right, env)
	for x := range slices.Concat(left, right).factors() {
		if x.kind != reciprocal && x.kind != step && len(union(x.vars, x.exp.Vars())) > 0 {
			c.generators = add(c.generators, x.atom)
		}
	}
	if d = s.sub(right, left); s.isZero(d) {
		return nil
	}
	if _, failed := catch[undefined](func() {
		d = s.sift(c.withoutIdleImpulses(d))
		smooth := s.withoutImpulses(d)
		d = s.add(s.sub(d, smooth), s.settleSteps(smooth, func(factor) bool { return true }))
	}); failed {
		panic(unable{"an impulse meets a jump or a pole"})
	}
	if d, _ = s.clear(d); s.algebraicallyZero(d) {
		return nil
	}
	return d
}

// cancel is the task that succeeds if the sides have one form.
func (c *comparison) cancel(g region, env *environment) {
	if d := c.difference(g.scope, env); len(d) > 0 {
		c.differences = append(c.differences, d)
		panic(notCancelled)
	}
}

// persist takes up each open leaf again: value by value where its range is short, and else by another order of summation or by induction.
func (c *comparison) persist(leaves []leaf) (out []leaf) {
	for i, l := range leaves {
		if !l.isOpen() {
			out = append(out, l)
			continue
		}
		parts, _ := c.survey(l.region, func(g region, env *environment) {
			if u, failed := catch[unable](func() { c.cancel(g, env) }); failed {
				g.narrow()
				if u == notCancelled && !c.byReordering(g, env) && !c.induction(g, env) || u != notCancelled && !c.byLinearity(g, env) {
					panic(u)
				}
			}
		})
		if out = append(out, parts...); slices.ContainsFunc(parts, leaf.isOpen) {
			return append(out, leaves[i+1:]...)
		}
	}
	return out
}

// byLinearity reports whether the sides cancel with their integrals left as they are.
func (c *comparison) byLinearity(g region, env *environment) bool {
	defer func() { c.formal = false }()
	c.formal = true
	return c.cancels(g, env)
}

// cancels reports whether the sides have a value and one form. It passes a question on.
func (c *comparison) cancels(g region, env *environment) (ok bool) {
	if sp, open := try(func() { ok = len(c.difference(g.scope, env)) == 0 }).(split); open {
		panic(sp)
	}
	return ok
}

// maxCases bounds the regions that an outline names.
const maxCases = 12

// conclude sums up leaves of which none is open.
func (c *comparison) conclude(leaves []leaf) (out Comparison) {
	c.meter = limits.NewMeter(c.ctx, limits.Work)
	if u, none := valueless(leaves); none {
		out = Comparison{Outcome: NoValue, Reason: u.why}
		if u.mild {
			out.Outcome = Unknown
		} else if u == diverges {
			out.Outcome = Divergent
		}
		return out
	}
	out = Comparison{Outcome: Equal, Added: c.added(leaves), Rules: c.rules}
	proved := slices.DeleteFunc(slices.Clone(leaves), func(l leaf) bool { return !l.hasValue() })
	shared := c.whole.words(proved[0].path)
	var cases [][]string
	for _, l := range proved[:min(len(proved), maxCases)] {
		words := c.whole.words(l.path)
		cases, shared = append(cases, words), slices.DeleteFunc(shared, func(w string) bool { return !slices.Contains(words, w) })
	}
	for _, words := range cases {
		if words = slices.DeleteFunc(words, func(w string) bool { return slices.Contains(shared, w) }); len(words) > 0 {
			out.Cases = append(out.Cases, strings.Join(words, " and "))
		}
	}
	if len(proved) > maxCases {
		out.Cases = append(out.Cases, "…")
	}
	for _, a := range c.generators {
		if a.kind >= generator && len(out.Generators) < maxCases {
			try(func() { out.Generators = append(out.Generators, c.whole.tree(c.normal(a, whole(1)))) })
		}
	}
	return out
}

// valueless reports whether the formulas lack a value in a region of more dimensions than any in which they have one.
func valueless(leaves []leaf) (why undefined, none bool) {
	with, without := -1, -1
	for _, l := range leaves {
		if u, ok := l.signal.(undefined); ok {
			// Of two reasons, the one that is no convention says more.
			if n := l.dimension(); n > without || n == without && why.mild {
				why, without = u, n
			}
		} else if !l.outside {
			with = max(with, l.dimension())
		}
	}
	return why, with < without
}
