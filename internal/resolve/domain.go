package resolve

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// DomainAt returns the values of the symbols of a step's sides: what the directives assume, the sorts that have at least
// the given evidence, the facts in force about those, and the given relations. A directive prevails over the document.
func (in *Info) DomainAt(at Pos, least Evidence, relations []*exprtree.Expr, sides ...*exprtree.Expr) sorts.Domain {
	u, d := in.clauseAt(at), in.assumed(at.Formula, sides)
	assumed := d
	var said sorts.Said
	for _, s := range in.Symbols(at, slices.Concat(sides, relations)...) {
		switch {
		case assumed.Declares(s.Name):
		case s.IsReal():
			said.Reals = append(said.Reals, s.Name)
		case s.Sort == sorts.Integer && s.Evidence == Declared && len(in.Hypotheses(at, []string{s.Name})) == 0:
			said.Unbounded = append(said.Unbounded, s.Name)
			fallthrough
		case s.Sort == sorts.Integer:
			said.Integers = append(said.Integers, s.Name)
		case s.Evidence >= least && s.Sort > sorts.Function:
			d = d.With(sorts.Declaration{Name: s.Name, Sort: s.Sort})
			d = d.With(in.factsOf(s, u, sides)...)
		}
	}
	return in.integers.Domain(d, said, relations, sides...)
}

// factsOf returns the facts in force about a matrix or a random variable.
func (in *Info) factsOf(s Symbol, u *clause, sides []node) (found []sorts.Hypothesis) {
	const eachSide = 8
	for _, key := range []string{s.Name, familyOf(s.Name), s.Name + "_"} {
		if key == s.Name+"_" && !isSequence(s.Name, sides) {
			continue
		}
		before, after := around(in.facts[key], func(f fact) *clause { return f.clause }, u, eachSide)
		for _, f := range append(before, after...) {
			if reach := in.reach(f.clause, u, []string{s.Name}); reach < Afar || reach == Afar && !f.sentence.covers(u.sentence) {
				continue
			}
			switch says := f.says.(type) {
			case sorts.HasProperty:
				if s.Sort == sorts.Matrix {
					found = append(found, sorts.HasProperty{Name: s.Name, Property: says.Property})
				}
			case sorts.Independence:
				if names := membersOf(says.Names, sides); s.Sort == sorts.Random && (len(names) > 1 || len(names) == 1 && isSequence(names[0], sides)) {
					found = append(found, sorts.Independence{Names: names})
				}
			}
		}
	}
	return found
}

func isSequence(name string, sides []node) bool {
	for e := range exprtree.Join(exprtree.Add, sides...).All() {
		if e.Op() == exprtree.Index && e.Name() == name {
			return true
		}
	}
	return false
}

// membersOf returns the names in the sides that some keys stand for. X_i and X_j may be one variable, and so are left out.
func membersOf(keys []string, sides []node) (names []string) {
	for _, name := range exprtree.Free(sides...) {
		if slices.Contains(keys, name) || slices.Contains(keys, familyOf(name)) && !hasRunningIndex(name) {
			names = append(names, name)
		}
	}
	for _, key := range keys {
		if letter, ok := strings.CutSuffix(key, "_"); ok && isSequence(letter, sides) {
			names = append(names, letter)
		}
	}
	return names
}
