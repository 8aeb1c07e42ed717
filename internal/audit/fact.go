package audit

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/document"
	"example.org/verify/internal/inspect"
)

// A fact is a rule that a document offers: what matches the pattern may be replaced by the value.
type fact struct {
	pattern, value node
	params         []string // the symbols of the pattern that match anything
	solved         bool     // it is an equation that was solved for its pattern
	place          document.Place
	formula        int
	run            *run
	upTo           int // the later of its two members in that run
}

// name returns the key of the unknown, or else the symbol, that the fact is about.
func (f *fact) name() string { return append(unknowns(f.pattern), exprtree.Free(f.pattern)...)[0] }

func (f *fact) equation() string { return written(f.pattern) + " = " + written(f.value) }

func (f *fact) note() string { return fmt.Sprintf("with %s (line %d)", f.equation(), f.place.Line) }

// A condition is an inequality that a document states.
type condition struct {
	relation node
	formula  int
}

// A library holds a document's facts and conditions, by the names that they are about, in order.
type library struct {
	facts      map[string][]*fact
	conditions map[string][]condition
	spokenOf   map[string][]*link // for an unknown, the steps that say something about it
}

// noteCondition records a statement such as 0 < x ≤ 1.
func (a *auditor) noteCondition(s statement, formula int) {
	var relations []node
	for i, t := range s.Relations {
		left, right := s.members[i].Expr, s.members[i+1].Expr
		op, ok := map[string]exprtree.Op{"<": exprtree.Less, ">": exprtree.Less, "≤": exprtree.LessEq, "≥": exprtree.LessEq, "≠": exprtree.NotEqual}[t.Text]
		if !ok || left == nil || right == nil {
			return
		}
		if t.Is(">", "≥") {
			left, right = right, left
		}
		if !left.Has(exprtree.Infinity) && !right.Has(exprtree.Infinity) {
			relations = append(relations, exprtree.New(op, left, right))
		}
	}
	const largest = 16
	if all := exprtree.Join(exprtree.And, relations...); !evaluates(all) && !hasUnknown(all) && inspect.Size(all) <= largest {
		if a.conditions == nil {
			a.conditions = map[string][]condition{}
		}
		for _, name := range exprtree.Free(all) {
			a.conditions[name] = append(a.conditions[name], condition{all, formula})
		}
	}
}

// collect turns the steps that are no identities, and may define something, into facts.
func (a *auditor) collect() {
	a.facts, a.spokenOf = map[string][]*fact{}, map[string][]*link{}
	for _, l := range a.links {
		if l.Verdict == identities.Proved || l.run.lists {
			continue
		}
		before := l.run.members[l.index]
		s := sides{before.Expr, l.right.Expr}
		if s.left == nil || s.right == nil {
			continue
		}
		lone := l.index == 0 && !evaluates(s.both())
		if len(s.strangers()) > 0 || isName(s.left) || lone {
			for _, name := range unknowns(s.both()) {
				a.spokenOf[name] = append(a.spokenOf[name], l)
			}
		}
		if isName(s.left) || isName(s.right) || l.index == 0 && (len(s.strangers()) > 0 || lone && len(l.run.links) == 1) {
			a.offer(l, relate(s.left, s.right), l.index+1)
		}
		// A name stands for the end of its chain too, which is the simplest form.
		if last := len(l.run.links); isName(s.left) && last > l.index+1 && l.run.members[last].Expr != nil {
			a.offer(l, define(s.left, l.run.members[last].Expr), last)
		}
	}
}

func (a *auditor) offer(l *link, facts []*fact, upTo int) {
	for _, f := range facts {
		f.place, f.formula, f.run, f.upTo = l.Place, l.formula, l.run, upTo
		a.facts[f.name()] = append(a.facts[f.name()], f)
	}
}

// define returns the rule that replaces name by value, if that ends.
func define(name, value node) []*fact {
	if contains(value, name.Same) {
		return nil
	}
	f := &fact{pattern: name, value: value}
	if isName(name) && name.Op() != exprtree.Symbol && !name.Has(exprtree.Opaque) {
		// f(a) = 0 is about one point, and f(a) = a² or f(x) = 0 about all.
		f.params = slices.DeleteFunc(exprtree.Free(name), func(param string) bool {
			return !value.Uses(param) && !slices.Contains([]string{"x", "y", "z", "t", "s", "n", "k", "i", "j"}, param)
		})
	}
	return []*fact{f}
}

// relate returns the rules that follow from an equation: one for a side that is a name
// or holds an unknown, and one for each symbol that can be isolated.
func relate(left, right node) (facts []*fact) {
	if isName(left) || hasUnknown(left) && !isName(right) {
		facts = define(left, right)
	}
	if isName(right) || hasUnknown(right) && !hasUnknown(left) && !isName(left) {
		facts = append(facts, define(right, left)...)
	}
	const largest = 24
	if both := exprtree.Minus(left, right); len(facts) == 0 && !hasUnknown(both) && !evaluates(both) && inspect.Size(both) <= largest {
		for _, name := range exprtree.Free(both) {
			if pattern, value := isolate(name, left, right); value != nil {
				facts = append(facts, &fact{pattern: pattern, value: value, solved: true})
			}
		}
	}
	return facts
}

// isolate solves an equation for a symbol or a power of it that stands in it once, under sums, products and quotients. It returns nil otherwise.
func isolate(name string, side, other node) (isolated, value node) {
	if other.Uses(name) {
		side, other = other, side
	}
	isPower := func(e node) bool {
		return e.Op() == exprtree.Pow && e.Arg(0).Op() == exprtree.Symbol && e.Arg(1).Op() == exprtree.Number
	}
	for !other.Uses(name) && side.Op() != exprtree.Symbol && !isPower(side) {
		i := slices.IndexFunc(side.Args(), func(arg node) bool { return arg.Uses(name) })
		rest := slices.Delete(slices.Clone(side.Args()), i, i+1)
		switch op := side.Op(); {
		case op == exprtree.Neg:
			other = exprtree.New(op, other)
		case op == exprtree.Add:
			other = exprtree.Minus(other, exprtree.Join(op, rest...))
		case op == exprtree.Mul && !other.Is(0):
			other = exprtree.New(exprtree.Div, other, exprtree.Join(op, rest...))
		case op == exprtree.Div && i == 0:
			other = exprtree.New(exprtree.Mul, other, rest[0])
		case op == exprtree.Div && !other.Is(0):
			other = exprtree.New(exprtree.Div, rest[0], other)
		default:
			return nil, nil
		}
		side = side.Arg(i)
	}
	if other.Uses(name) {
		return nil, nil
	}
	return side, other
}

// apply rewrites e by the rule, once. A sum or integral may capture a symbol of the value:
// after y = x², an author means ∫ y dx to be ∫ x² dx.
func (f *fact) apply(e node) node {
	if values := map[string]node{}; match(f.pattern, e, func(p node) bool { return slices.Contains(f.params, p.Name()) }, values) {
		for name, value := range values {
			if value != e {
				values[name] = f.apply(value)
			}
		}
		return f.value.Subst(values)
	}
	switch {
	case e.Op() == exprtree.Opaque:
		return e
	case e.Op() == exprtree.Apply && f.pattern.Op() == exprtree.Symbol && e.Name() == f.pattern.Name() &&
		e.Arg(0).Op() == exprtree.Symbol && f.value.Uses(e.Arg(0).Name()): // the y(x) that dy/dx is read with
		return f.value
	}
	first := true
	return e.Map(func(arg node) node {
		bound := first && e.Op().Binds() && f.pattern.Op() == exprtree.Symbol && e.Name() == f.pattern.Name()
		if first = false; bound {
			return arg
		}
		return f.apply(arg)
	})
}

// match reports whether e is the pattern with values in place of its open symbols, and records them.
func match(pattern, e node, open func(symbol node) bool, values map[string]node) bool {
	if pattern.Op() == exprtree.Symbol && open(pattern) {
		if old, ok := values[pattern.Name()]; ok {
			return old.Same(e)
		}
		values[pattern.Name()] = e
		return true
	}
	if len(pattern.Args()) == 0 {
		return pattern.Same(e)
	}
	if pattern.Op() != e.Op() || pattern.Name() != e.Name() || len(pattern.Args()) != len(e.Args()) {
		return false
	}
	for i, arg := range pattern.Args() {
		inner := open
		if i == 0 && pattern.Op().Binds() {
			inner = func(symbol node) bool { return symbol.Name() != pattern.Name() && open(symbol) }
		}
		if !match(arg, e.Arg(i), inner, values) {
			return false
		}
	}
	return true
}

// around returns up to n items on each side of a formula: those before it, nearest first, and then those after.
func around[T any](items []T, formulaOf func(T) int, formula, n int) []T {
	i, _ := slices.BinarySearchFunc(items, formula+1, func(item T, at int) int { return formulaOf(item) - at })
	before := slices.Clone(items[max(i-n, 0):i])
	slices.Reverse(before)
	return append(before, items[i:min(i+n, len(items))]...)
}
