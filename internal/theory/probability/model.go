package probability

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// A model is what a domain says of the random variables of some formulas.
type model struct {
	ctx    context.Context
	meter  *limits.Meter
	budget int // of each question to the prover

	formulas []node // with the definitions of random variables put in
	random   map[string]bool
	events   map[string]bool // the random names whose values are 0 and 1
	integers map[string]bool // the random names whose values are
	laws     map[string]sorts.Distribution
	groups   []sorts.Independence

	reals     sorts.Domain // of the symbols that are not random
	moments   []node       // the assumed relations between statistics
	pointwise []node       // those that the values of the random variables meet
	assumed   []sorts.Hypothesis

	substituted *substitute // a variable that has another law for a while

	// partial says that a fact is left unused, so that a counterexample might not meet it.
	partial bool
}

// A substitute is a variable with a law that no fact gives it.
type substitute struct {
	variable node
	law      law
}

// An unable abandons a reduction that is outside the theory, and says why.
type unable string

func (u unable) Error() string        { return string(u) }
func (unable) Is(target error) bool   { return target == series.ErrUnable }
func giveUp(format string, of ...any) { limits.Abandon(unable(fmt.Sprintf(format, of...))) }

func must(err error) {
	if err != nil {
		limits.Abandon(err)
	}
}

// tolerate runs a part of the work that may be out of reach, and returns why it was.
func tolerate(run func()) (reason string) {
	err := limits.Attempt(run)
	if errors.Is(err, series.ErrUnable) || errors.Is(err, limits.ErrBudget) {
		return err.Error()
	}
	must(err)
	return ""
}

// nodeWork is what building one node counts for, against the prover's operations on terms.
const nodeWork = 8

func (m *model) spend(formulas ...node) {
	for _, e := range formulas {
		for range e.All() {
			must(m.meter.Spend(nodeWork))
		}
	}
}

func newModel(ctx context.Context, d sorts.Domain, budget int, formulas ...node) *model {
	m := &model{
		ctx: ctx, meter: limits.NewMeter(ctx, budget), budget: budget, formulas: slices.Clone(formulas), groups: sorts.Facts[sorts.Independence](d),
		random: map[string]bool{}, events: map[string]bool{}, integers: map[string]bool{}, laws: map[string]sorts.Distribution{},
	}
	must(Validate(d))
	all := append(d.Relations(), formulas...)
	for _, law := range sorts.Facts[sorts.Distribution](d) {
		m.laws[law.Name] = law
	}
	for _, name := range namesIn(slices.Concat(all, d.Conditions)...) {
		m.random[name] = d.Is(name, sorts.Random)
		for _, sort := range []sorts.Sort{sorts.Matrix, sorts.Vector, sorts.Complex} {
			if d.Is(name, sort) && slices.Contains(namesIn(formulas...), name) {
				giveUp("%s is declared %v, and probability is decided for real values only; the claim may be stated entry by entry", name, sort)
			}
		}
	}
	m.findEvents(all)
	m.formulas = mapped(m.formulas, m.withoutIndicators)
	m.inferRandom(d)
	for _, name := range d.Integers {
		if m.integers[name] = m.random[name]; !m.random[name] {
			m.reals.Integers = append(m.reals.Integers, name)
		}
		for _, twin := range m.twins(name) {
			m.integers[twin] = true
		}
	}
	m.sortRelations(mapped(d.Relations(), m.withoutIndicators))
	r := &reducer{model: m}
	m.formulas, m.moments, m.pointwise = mapped(m.formulas, r.withoutExtrema), mapped(m.moments, r.withoutExtrema), mapped(m.pointwise, r.withoutExtrema)
	return m
}

// namesIn returns the free symbols of the formulas, and the names of their sequences and unknown functions.
func namesIn(formulas ...node) []string {
	names := exprtree.Free(formulas...)
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if (e.Op() == exprtree.Index || e.Op() == exprtree.Apply) && !slices.Contains(names, e.Name()) {
			names = append(names, e.Name())
		}
	}
	return names
}

func isNamed(e node) bool {
	return e.Op() == exprtree.Symbol || e.Op() == exprtree.Index || e.Op() == exprtree.Apply
}

// findEvents finds the names that stand where an event must.
func (m *model) findEvents(formulas []node) {
	var mark func(event node)
	mark = func(event node) {
		if function.IsConnective(event) {
			for _, part := range event.Args() {
				mark(part)
			}
		} else if isNamed(event) {
			m.events[event.Name()], m.random[event.Name()] = true, true
			for _, twin := range m.twins(event.Name()) { // what is distributed as an event is one
				m.events[twin] = true
			}
		}
	}
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if s, _ := function.StatisticOf(e); (s == function.Probability || s == function.Indicator) && e.Op() == exprtree.Call {
			mark(e.Arg(0))
			for _, given := range flattened(exprtree.And, e.Args()[1:]) {
				if !m.random[given.Name()] || !slices.ContainsFunc(slices.Collect(e.Arg(0).All()), inspect.IsRelation) {
					mark(given)
				}
			}
		} else if function.IsConnective(e) && e.Op() != exprtree.And {
			mark(e)
		}
	}
}

func (m *model) assume(h sorts.Hypothesis) { m.assumed = sorts.Include(m.assumed, h) }

// sortRelations parts the assumed relations by what they speak of. An equation that gives a random variable in terms of others is put in.
func (m *model) sortRelations(relations []node) {
	for len(relations) > 0 {
		c := relations[0]
		relations = relations[1:]
		switch {
		case function.HasStatistic(c):
			m.moments = append(m.moments, c)
		case !m.isRandom(c):
			m.reals = m.reals.With(sorts.Relation{Condition: c})
		case m.defines(c):
			name := c.Arg(0).Name()
			isGrouped := slices.ContainsFunc(m.groups, func(g sorts.Independence) bool { return slices.Contains(g.Names, name) })
			m.partial = m.partial || isGrouped || m.integers[name] || hasTerms(name, m.formulas...)
			put := func(e node) node { return e.Subst(map[string]node{name: c.Arg(1)}) }
			relations, m.formulas, m.moments, m.pointwise = mapped(relations, put), mapped(m.formulas, put), mapped(m.moments, put), mapped(m.pointwise, put)
			m.spend(slices.Concat(relations, m.formulas, m.moments, m.pointwise)...)
			m.random[name] = true
		default:
			m.pointwise = append(m.pointwise, c)
		}
	}
	for _, c := range m.pointwise {
		if name := slices.IndexFunc(exprtree.Free(c), func(name string) bool { return !m.random[name] && isCapital(name) }); name >= 0 {
			m.partial = true
		}
	}
}

// hasTerms reports whether a name has indices somewhere in the formulas.
func hasTerms(name string, formulas ...node) bool {
	isTerm := func(e node) bool { return isNamed(e) && e.Name() == name && len(e.Args()) > 0 }
	return slices.ContainsFunc(slices.Collect(exprtree.Join(exprtree.Add, formulas...).All()), isTerm)
}

// defines reports whether a relation is Y = f(X, …), for a symbol Y of which no distribution speaks.
func (m *model) defines(c node) bool {
	if c.Op() != exprtree.Equal || c.Arg(0).Op() != exprtree.Symbol || !m.isRandom(c.Arg(1)) {
		return false
	}
	name := c.Arg(0).Name()
	for _, law := range m.laws {
		if law.Name == name || slices.Contains(namesIn(law.Parameters...), name) {
			return false
		}
	}
	return !c.Arg(1).Uses(name) && (m.random[name] || isCapital(name))
}

// domain returns that of the symbols that are not random, with all that has been assumed of them.
func (m *model) domain() sorts.Domain {
	d := m.reals
	for _, h := range m.assumed {
		if declared, ok := h.(sorts.Declaration); !ok || declared.Sort == sorts.Integer {
			d = d.With(h)
		}
	}
	return d
}

func (m *model) prover(d sorts.Domain) series.Domain {
	return series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: m.budget}
}
