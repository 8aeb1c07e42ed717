package matrix

import (
	"errors"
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

// A reading is one way to understand an equation. A proof holds in one that is shown, and a refutation in all.
type reading struct {
	indefinite.Equation
	layout term.Layout
	counts map[string]int // the symbols that are taken for sizes, each with the index of its unknown
	shown  []string       // what tells it from the others
}

func (r reading) read() (*term.Claim, error) {
	e, err := overOutcomes(r.Equation)
	if err != nil {
		return nil, err
	}
	c, err := term.Read(e.Left, e.Right, e.Domain, r.layout)
	if err != nil {
		return nil, err
	}
	for name, i := range r.counts {
		if i < len(c.Unknowns) {
			c.Counts[name] = c.Unknowns[i]
		}
	}
	if e.Domain.ListsInteger(outcomes) {
		c.Provisos = append(slices.DeleteFunc(c.Provisos, func(h sorts.Hypothesis) bool { return strings.Contains(h.String(), outcomes) }), sorts.ExpectationsExist)
	}
	return c, nil
}

// readings returns those of an equation whose sorts are known, the likeliest first.
func readings(e indefinite.Equation) (all []reading) {
	usual := reading{Equation: e}
	usual.Domain = withIdentities(e.Domain, e.Left, e.Right)
	all = append(all, usual)
	onlyInEntries := !slices.ContainsFunc(outsideEntries(exprtree.Minus(e.Left, e.Right)), vocabulary.NamesIdentity)
	if len(usual.Domain.Conditions) > len(e.Domain.Conditions) && len(term.Sorts(e.Domain)) == 0 && onlyInEntries {
		all = append(all, reading{Equation: e, shown: []string{"I is a scalar"}})
	}
	if hasLayout(usual) {
		other := usual
		other.layout, other.shown, all[0].shown = term.Numerator, []string{"numerator layout"}, []string{"denominator layout"}
		if !fits(usual) && !fits(other) {
			other.layout = term.RowGradient
		}
		all = append(all, other)
	}
	return append(all, sizeReadings(usual)...)
}

func fits(r reading) bool {
	_, err := r.read()
	return !errors.Is(err, term.ErrMisfit)
}

func hasLayout(r reading) bool {
	table := term.Sorts(r.Domain)
	for e := range exprtree.Minus(r.Left, r.Right).All() {
		isByMatrix := e.Op() == exprtree.Diff && slices.ContainsFunc(exprtree.Free(e.Arg(2)), func(name string) bool {
			_, ok := vocabulary.SortOfName(name, table)
			return ok && name == e.Name()
		})
		if isByMatrix || function.MatrixOperatorOf(e) == function.Gradient && Takes(r.Domain, e.Args()...) {
			return true
		}
	}
	return false
}

// namesSize reports whether a letter is customary for a number of rows or columns.
func namesSize(name string) bool {
	base, _, _ := strings.Cut(name, "_")
	return len(base) == 1 && strings.Contains("nmpqkdrvNMDKP", base)
}

// mostSizeReadings bounds the ways in which letters are taken for sizes.
const mostSizeReadings = 12

// sizeReadings returns those in which one or two letters stand for sizes, as n does in det(cA) = cⁿ det A.
// A size shows only in a trace or a determinant, or in a sum over an inverse that is a trace.
func sizeReadings(r reading) (all []reading) {
	c, err := r.read()
	if err != nil {
		return nil
	}
	if both := term.Sum(c.Left, c.Right); !both.Has(term.Det, term.Trace) && (!both.Has(term.Inverse) || !both.Has(term.Binder)) {
		return nil
	}
	table := term.Sorts(r.Domain)
	letters := slices.DeleteFunc(exprtree.Free(r.Left, r.Right), func(name string) bool {
		_, isMatrix := vocabulary.SortOfName(name, table)
		return isMatrix || !namesSize(name) || c.Counts[name] != nil
	})
	extended := func(base reading, name string) (list []reading) {
		for i, size := range c.Unknowns {
			next := base
			next.Domain = base.Domain.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
			next.counts, next.shown = map[string]int{name: i}, append(slices.Clip(base.shown), fmt.Sprintf("%s is %v", name, size))
			for other, j := range base.counts {
				next.counts[other] = j
			}
			list = append(list, next)
		}
		return list
	}
	for _, name := range letters {
		all = append(all, extended(r, name)...)
	}
	if len(letters) >= 2 {
		for _, first := range extended(r, letters[0]) {
			all = append(all, extended(first, letters[1])...)
		}
	}
	return all[:min(len(all), mostSizeReadings)]
}

// prepared returns an equation with its sorts, without the relations that have no bearing on it, and with its definitions put in.
func prepared(e indefinite.Equation) indefinite.Equation {
	e.Domain = withMoments(Infer(e.Domain, e.Left, e.Right), e.Left, e.Right)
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

// isVaried reports whether a symbol is the variable of a derivative or an integral, or has a root. A formula cannot stand there.
func isVaried(name string, e indefinite.Equation) bool {
	for part := range exprtree.Minus(e.Left, e.Right).All() {
		isRoot := part.Op() == exprtree.Sqrt || part.Op() == exprtree.Pow && part.Arg(1).Has(exprtree.Div)
		switch {
		case part.Op().Binds() && part.Name() == name, isRoot && part.Arg(0).Same(exprtree.Sym(name)):
			return true
		case function.MatrixOperatorOf(part) == function.Gradient && part.Arg(len(part.Args())-1).Same(exprtree.Sym(name)):
			return true
		}
	}
	return false
}

// nameDoubt says why the names of an equation may be tied in a way that it does not state, or returns "".
func nameDoubt(e indefinite.Equation) string {
	table, whole := term.Sorts(e.Domain), exprtree.Minus(e.Left, e.Right)
	var bare, others []string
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
		case isMatrix && (letter == "e" && isSubscripted || letter == "O" || slices.Contains(styles, "hat") && strings.Contains("neru", letter)):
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
			isEntry := strings.EqualFold(own, letter) && (strings.Contains(other, "_") || !whole.Uses(other) || other == name)
			isMean := slices.Contains(styles, "bar") || slices.Contains(styles, "hat")
			if isEntry && !isMean || other == letter && other != name {
				return fmt.Sprintf("%s may stand for entries of %s, or for its length", other, name)
			}
		}
	}
	return ""
}
