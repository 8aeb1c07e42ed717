package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
)

// A general fact, such as a[k] > 0, is meant for each value of a symbol that nothing else mentions.
type general struct {
	fact
	symbol    string
	names     []string // of its unknown functions
	isInteger bool     // it is meant for integers alone
}

// generalOf returns a fact as a general one, if it is a polynomial in unknown functions of one symbol, which is free in no other formula.
func generalOf(f fact, others []node) (g general, ok bool) {
	uses := outside(f.value, inspect.IsUnknown)
	if len(uses) == 0 || len(uses[0].Args()) != 1 || uses[0].Arg(0).Op() != exprtree.Symbol {
		return g, false
	}
	g = general{fact: f, symbol: uses[0].Arg(0).Name()}
	rest := f.value
	for _, use := range uses {
		if use.Op() == exprtree.Opaque || !use.Same(use.With(exprtree.Sym(g.symbol))) {
			return g, false
		}
		g.names, rest = append(g.names, use.Name()), build.ReplacedOutside(rest, use, number(1))
	}
	divides := func(e node) bool {
		_, isNumber := e.Rat()
		return e.Op() == exprtree.Div && !isNumber || e.Op() == exprtree.Pow && e.Arg(1).Op() != exprtree.Number
	}
	return g, isRational(rest) && len(outside(f.value, divides)) == 0 && !slices.Contains(exprtree.Free(append(others, rest)...), g.symbol)
}

// isSummedIn reports whether a sum, a product or an integral runs over the fact's symbol, or over the index of its sequence.
// Without that, f(a) > 0 is about one point.
func (g general) isSummedIn(e node) bool {
	for binder := range e.All() {
		if binder.Op() != exprtree.Sum && binder.Op() != exprtree.Product && binder.Op() != exprtree.Integral {
			continue
		}
		for use := range binder.Arg(0).All() {
			isIndex := use.Op() == exprtree.Index && slices.Contains([]string{"i", "j", "k"}, g.symbol)
			if inspect.IsUnknown(use) && slices.Contains(g.names, use.Name()) && use.Uses(binder.Name()) && (isIndex || binder.Name() == g.symbol) {
				return true
			}
		}
	}
	return false
}

// splitGeneral keeps the general ones among the facts of a claim, and returns the others.
func (t *trial) splitGeneral(facts []fact) (particular []fact) {
	others := []node{t.Left, t.Right}
	for _, f := range facts {
		if _, ok := generalOf(f, nil); !ok {
			others = append(others, f.value)
		}
	}
	for _, f := range facts {
		if g, ok := generalOf(f, slices.Clip(others)); ok && g.isSummedIn(exprtree.Minus(t.Left, t.Right)) {
			g.isInteger = t.Domain.ListsInteger(g.symbol)
			t.general = append(t.general, g)
		} else {
			particular = append(particular, f)
		}
	}
	return particular
}

// instantiate assumes the general facts about a new value of an unknown function.
func (k *kernel) instantiate(e node) {
	for _, g := range k.general {
		if len(e.Args()) == 1 && slices.Contains(g.names, e.Name()) && (!g.isInteger || k.isWhole(k.value(e.Arg(0)))) {
			k.assume(k.value(build.At(g.value, g.symbol, e.Arg(0))), g.is)
		}
	}
}

// bearingOn returns the fact at each value of its functions that a formula has, and as it stands if they occur under a binder.
func (g general) bearingOn(e node) (instances []sorts.Hypothesis) {
	isUse := func(n node) bool {
		return inspect.IsUnknown(n) && len(n.Args()) == 1 && slices.Contains(g.names, n.Name())
	}
	for _, use := range outside(e, isUse) {
		instances = append(instances, sorts.Relation{Condition: build.At(g.condition(), g.symbol, use.Arg(0))})
	}
	if slices.ContainsFunc(binders(e), func(b node) bool { return slices.ContainsFunc(slices.Collect(b.All()), isUse) }) {
		instances = append(instances, sorts.Relation{Condition: g.condition()})
	}
	return instances
}

// isConstrained reports whether a formula has a function of a general fact, which the arbitrary values of floating point need not meet.
func (s *search) isConstrained(e node) bool {
	return slices.ContainsFunc(s.general, func(g general) bool {
		return slices.ContainsFunc(slices.Collect(e.All()), func(n node) bool { return inspect.IsUnknown(n) && slices.Contains(g.names, n.Name()) })
	})
}

// generalNotes says how the general facts are read.
func (s *search) generalNotes() (notes []string) {
	for _, g := range s.general {
		notes = append(notes, g.condition().String()+" is assumed for every "+g.symbol)
	}
	return notes
}
