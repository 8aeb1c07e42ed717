package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/internal/theory/order/semialgebraic"
	"example.org/verify/poly"
)

type (
	node  = *exprtree.Expr
	signs = semialgebraic.Signs
)

const (
	negative    = semialgebraic.Negative
	zero        = semialgebraic.Zero
	positive    = semialgebraic.Positive
	nonnegative = semialgebraic.Nonnegative
	nonpositive = semialgebraic.Nonpositive
	nonzero     = semialgebraic.Nonzero
	anySign     = semialgebraic.Any
)

// A fact says that a formula has a value, with one of some signs.
type fact struct {
	value node
	is    signs
}

// factOf returns the fact that a relation states. One about ∞ states none.
func factOf(c node) (fact, bool) {
	if c.Arg(0).Op() == exprtree.Neg && c.Arg(0).Arg(0).Op() == exprtree.Infinity || c.Arg(1).Op() == exprtree.Infinity {
		return fact{}, false
	}
	switch c.Op() {
	case exprtree.Less:
		return fact{build.Minus(c.Arg(1), c.Arg(0)), positive}, true
	case exprtree.LessEq:
		return fact{build.Minus(c.Arg(1), c.Arg(0)), nonnegative}, true
	case exprtree.Equal:
		return fact{build.Minus(c.Arg(0), c.Arg(1)), zero}, true
	}
	return fact{build.Minus(c.Arg(0), c.Arg(1)), nonzero}, true
}

func factsOf(conditions ...node) (facts []fact) {
	for _, c := range (sorts.Domain{Conditions: conditions}).Relations() {
		if f, ok := factOf(c); ok {
			facts = append(facts, f)
		}
	}
	return facts
}

// sides returns a and b for a − b, and else the value and 0.
func sides(e node) (a, b node) {
	switch {
	case e.Op() == exprtree.Add && len(e.Args()) == 2 && e.Arg(1).Op() == exprtree.Neg:
		return e.Arg(0), e.Arg(1).Arg(0)
	case e.Op() == exprtree.Neg:
		return number(0), e.Arg(0)
	}
	return e, number(0)
}

// condition returns the fact as a relation.
func (f fact) condition() node {
	a, b := sides(f.value)
	return relationToZero(f.is).Condition(a, b)
}

// relationToZero returns how a value with one of some signs compares with 0.
func relationToZero(s signs) relation.Kind {
	switch s {
	case positive:
		return relation.Greater
	case nonnegative:
		return relation.GreaterEq
	case negative:
		return relation.Less
	case nonpositive:
		return relation.LessEq
	case zero:
		return relation.Equal
	}
	return relation.NotEqual
}

// A search is the work on one claim.
type search struct {
	*budget.Budget
	general   []general
	density   int               // the sample points of a scope, for each of its symbols
	variables []string          // the symbols, by their number in a polynomial
	roots     map[string][]node // of facts, for the sampler
	constants map[string]node   // the exact values of functions at constants
	worked    map[string]bool   // the sums and integrals that the prover cannot simplify
}

func newSearch(b *budget.Budget) *search {
	const density = 16
	return &search{Budget: b, density: density, roots: map[string][]node{}, constants: map[string]node{}, worked: map[string]bool{}}
}

func (s *search) variable(name string) poly.Var {
	if !slices.Contains(s.variables, name) {
		s.variables = append(s.variables, name)
	}
	return poly.Var(slices.Index(s.variables, name))
}

// A scope is the set of points at which some facts hold.
//
// Each formula that is put to a scope must have a value throughout it. A rule that makes a new formula, or widens a scope, checks that first.
type scope struct {
	*search
	region
	system    *semialgebraic.System // of the rational facts, once it is needed
	points    []sample              // likewise
	isSampled bool
	outcomes  map[string]*derivation // of the goals that were tried
	intervals map[string]*interval
}

// A region is what a scope passes on to those that are made from it.
type region struct {
	symbols  []string
	integers []string
	facts    []fact
	cuts     []string // the places at which it has been cut
	isLocal  bool     // it is the neighbourhood of an end of an interval, and is not cut by numbers again
}

func (s *search) scopeOf(r region) *scope {
	s.Spend(10 + len(r.facts))
	return &scope{search: s, region: r, outcomes: map[string]*derivation{}, intervals: map[string]*interval{}}
}

// with returns the part of the scope in which more facts hold.
func (s *scope) with(facts ...fact) *scope {
	if len(facts) == 0 {
		return s
	}
	r := s.region
	r.facts = slices.Concat(r.facts, facts)
	return s.scopeOf(r)
}

// without returns the region that says nothing of a symbol.
func (r region) without(name string) region {
	r = r.relaxed(name)
	r.symbols = slices.DeleteFunc(slices.Clone(r.symbols), func(old string) bool { return old == name })
	r.facts = slices.DeleteFunc(slices.Clone(r.facts), func(f fact) bool { return f.value.Uses(name) })
	return r
}

// relaxed returns the region in which a symbol is real.
func (r region) relaxed(name string) region {
	r.integers = slices.DeleteFunc(slices.Clone(r.integers), func(old string) bool { return old == name })
	return r
}

// extended returns the region with one more symbol, and facts about it.
func (r region) extended(name string, isInteger bool, facts ...fact) region {
	r.symbols, r.facts = append(slices.Clip(r.symbols), name), slices.Concat(r.facts, facts)
	if isInteger {
		r.integers = append(slices.Clip(r.integers), name)
	}
	return r
}

// mapped returns the region with each fact rewritten.
func (r region) mapped(rewrite func(node) node) region {
	r.facts = slices.Clone(r.facts)
	for i, f := range r.facts {
		r.facts[i].value = rewrite(f.value)
	}
	return r
}

func (r region) isInteger(name string) bool { return slices.Contains(r.integers, name) }

func (r region) values() (out []node) {
	for _, f := range r.facts {
		out = append(out, f.value)
	}
	return out
}

func (r region) domain() sorts.Domain {
	d := sorts.Domain{Integers: r.integers}
	for _, f := range r.facts {
		if c := f.condition(); !slices.ContainsFunc(d.Conditions, c.Same) {
			d.Conditions = append(d.Conditions, c)
		}
	}
	return d
}

// fresh returns a name like the given one that is no symbol of the region.
func (r region) fresh(name string) string {
	for slices.Contains(r.symbols, name) {
		name += "'"
	}
	return name
}
