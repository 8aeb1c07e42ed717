package matrix

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix/term"
)

// prepared returns an equation with its sorts, without the relations that have no bearing on it, and with its definitions put in.
func prepared(e indefinite.Equation) indefinite.Equation {
	e.Domain = withRandom(withMoments(Infer(e.Domain, e.Left, e.Right), e.Left, e.Right), e.Left, e.Right)
	e.Domain = withSubscripts(e.Domain, exprtree.Minus(e.Left, e.Right))
	relations, reached := e.Domain.Relations(), names(e.Left, e.Right)
	bears := func(c node) bool {
		return slices.ContainsFunc(names(c), func(name string) bool { return slices.Contains(reached, name) })
	}
	for range relations {
		for _, c := range relations {
			if bears(c) {
				reached = names(append([]node{c}, symbols(reached)...)...)
			}
		}
	}
	relations = slices.DeleteFunc(relations, func(c node) bool { return !bears(c) && Takes(sorts.Domain{Conditions: facts(e.Domain)}, c) })
	for i := 0; i < len(relations) && inspect.Size(append(relations, e.Left, e.Right)...) < limits.RepairEdits; i++ {
		name, value := definition(relations[i], e)
		if value == nil {
			continue
		}
		values, own := map[string]node{name: value}, relations[i]
		e.Left, e.Right = e.Left.Subst(values), e.Right.Subst(values)
		for j := range relations {
			relations[j] = relations[j].Subst(values)
		}
		isDescribed := func(h sorts.HasProperty) bool { return h.Name == name }
		if relations[i] = own; !slices.ContainsFunc(sorts.Facts[sorts.HasProperty](e.Domain), isDescribed) {
			relations, i = slices.Delete(relations, i, i+1), i-1
		}
	}
	isRelation := func(c node) bool { return len(sorts.Domain{Conditions: []node{c}}.Relations()) > 0 }
	e.Domain.Conditions = append(slices.DeleteFunc(slices.Clone(e.Domain.Conditions), isRelation), relations...)
	return e
}

// withSubscripts returns the domain in which the free subscripts of the entries of formulas are integers.
func withSubscripts(d sorts.Domain, whole node) sorts.Domain {
	for e := range whole.All() {
		if function.MatrixOperatorOf(e) != function.Entry {
			continue
		}
		for _, name := range exprtree.Free(e.Args()[1:]...) {
			if whole.Uses(name) && !d.ListsInteger(name) {
				d = d.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
			}
		}
	}
	return d
}

func symbols(names []string) (list []node) {
	for _, name := range names {
		list = append(list, exprtree.Sym(name))
	}
	return list
}

// definition returns the symbol that an assumed equation defines by matrices, with its value. That is nil if it defines none.
func definition(c node, e indefinite.Equation) (string, node) {
	for i := 0; i < 2 && c.Op() == exprtree.Equal; i++ {
		name, value := c.Arg(i).Name(), c.Arg(1-i)
		isPlain := c.Arg(i).Op() == exprtree.Symbol && !value.Uses(name) && !vocabulary.NamesIdentity(name)
		dropsRandomness := e.Domain.Is(name, sorts.Random) && !slices.ContainsFunc(names(value), func(other string) bool { return e.Domain.Is(other, sorts.Random) })
		if isPlain && !dropsRandomness && Takes(sorts.Domain{Conditions: facts(e.Domain)}, value) && !isVaried(name, e) && !e.Domain.ListsInteger(name) {
			return name, value
		}
	}
	return "", nil
}

// isVaried reports whether a symbol is the variable of a derivative or an integral, or has a root or a subscript. A formula cannot stand there.
func isVaried(name string, e indefinite.Equation) bool {
	for part := range exprtree.Minus(e.Left, e.Right).All() {
		isRoot := part.Op() == exprtree.Sqrt || part.Op() == exprtree.Pow && part.Arg(1).Has(exprtree.Div)
		switch {
		case part.Op() == exprtree.Index && part.Name() == name, part.Op() == exprtree.Symbol && strings.HasPrefix(part.Name(), name+"_"):
			return true
		case part.Op().Binds() && part.Name() == name, isRoot && part.Arg(0).Same(exprtree.Sym(name)):
			return true
		case function.MatrixOperatorOf(part) == function.Gradient && part.Arg(len(part.Args())-1).Same(exprtree.Sym(name)):
			return true
		}
	}
	return false
}

func withoutEntries(e node, entries map[string]string) node {
	if e.Op() == exprtree.Index && entries[e.Name()] != "" {
		return exprtree.Int(0)
	}
	return e.Map(func(arg node) node { return withoutEntries(arg, entries) })
}

// indexDoubt says why an assumption on a general term, such as x[i], may be meant for another term of an equation too, or returns "".
func indexDoubt(e indefinite.Equation) string {
	terms := slices.Collect(exprtree.Minus(e.Left, e.Right).All())
	for _, c := range e.Domain.Relations() {
		for general := range c.All() {
			isOther := func(t node) bool {
				base, label, _ := strings.Cut(t.Name(), "_")
				return base == general.Name() && (t.Op() == general.Op() || label != "") && !t.Same(general)
			}
			isGeneral := inspect.IsUnknown(general) && slices.ContainsFunc(exprtree.Free(general), c.Uses)
			if isGeneral && slices.ContainsFunc(terms, isOther) {
				return fmt.Sprintf("the assumption %v may be meant for other terms of %s too", c, general.Name())
			}
		}
	}
	return ""
}

// nameDoubt says why the names of an equation may be tied in a way that it does not state, or returns "".
func nameDoubt(e indefinite.Equation) string {
	table, whole := term.Sorts(e.Domain), exprtree.Minus(e.Left, e.Right)
	var bare, others []string
	if entries := entryReadings(reading{Equation: e}); len(entries) > 0 { // these readings judge the tie
		whole = withoutEntries(exprtree.Minus(entries[0].Left, entries[0].Right), entries[0].Entries)
	}
	for part := range whole.All() {
		name := part.Name()
		if op := part.Op(); op != exprtree.Symbol && op != exprtree.Index || vocabulary.NamesIdentity(name) || term.Axis(name, whole) >= 0 {
			continue
		}
		_, isMatrix := vocabulary.SortOfName(name, table)
		_, isDeclared := table[name]
		letter, styles := vocabulary.Undecorated(name)
		isSubscripted := part.Op() == exprtree.Index || strings.Contains(name, "_")
		switch {
		case isMatrix && (letter == "e" && isSubscripted || letter == "O" || slices.Contains(styles, "hat") && slices.Contains([]string{"n", "e", "r", "u"}, letter)):
			return name + " may be a unit vector, or 0"
		case isMatrix && !isSubscripted:
			bare = append(bare, name)
		case !isMatrix && (isSubscripted || !vocabulary.IsCapital(name) && !isStated(e.Domain, name)):
			others = append(others, name)
		case isMatrix && (part.Op() == exprtree.Index || !isDeclared):
			others = append(others, name)
		}
	}
	for _, name := range bare {
		letter, styles := vocabulary.Undecorated(name)
		for _, other := range others {
			own, _ := vocabulary.Undecorated(other)
			isSubscripted := strings.Contains(other, "_") || !whole.Uses(other)
			isEntry := strings.EqualFold(own, letter) && (isSubscripted || other == name)
			if (own == "lambda" || own == "sigma") && isSubscripted && table[name] == sorts.Matrix {
				return fmt.Sprintf("%s may stand for eigenvalues or singular values of %s", other, name)
			}
			isMean := slices.Contains(styles, "bar") || slices.Contains(styles, "hat")
			if isEntry && !isMean || other == letter && other != name {
				return fmt.Sprintf("%s may stand for entries of %s, or for its length", other, name)
			}
		}
	}
	return ""
}
