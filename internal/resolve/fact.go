package resolve

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// A fact is what a document says of a matrix or a random variable besides its sort.
type fact struct {
	*clause
	says     sorts.Hypothesis
	moments  []parser.Parameter   // the mean and the variance, where no distribution is named
	readings []sorts.Distribution // of a distribution, the usual one first
}

func (in *Info) addFact(c *clause, key string, says sorts.Hypothesis) {
	in.facts[key] = append(in.facts[key], fact{clause: c, says: says})
}

// readJointFacts records "X and Y are independent", "X_1, …, X_n are i.i.d." and "A and B commute".
func (in *Info) readJointFacts(s *sentence, lists []nameList, descriptions map[*clause][]description) {
	for _, list := range lists {
		first := list.clauses[0]
		var subjects []subject
		for _, c := range list.clauses {
			subjects = append(subjects, c.subjects()...)
		}
		if other := independentFrom(s.items[list.end:]); other != nil && len(subjects) == 1 && !followsPreposition(s.items[:list.start]) {
			in.addPair(first, append(subjects, other.subjects()...))
		}
		for _, d := range descriptions[first] {
			switch {
			case first.cue.Has(Denies):
			case d.roles&independence != 0 && d.noun <= aRandom:
				in.addIndependence(first, subjects, s.roles&identical != 0)
			case d.roles&commutation != 0 && len(subjects) == 2:
				a, b := exprtree.Sym(subjects[0].name), exprtree.Sym(subjects[1].name)
				commute := exprtree.New(exprtree.Equal, exprtree.New(exprtree.Mul, a, b), exprtree.New(exprtree.Mul, b, a))
				in.addFact(first, subjects[0].name, sorts.Relation{Condition: commute})
			}
		}
	}
}

// independentFrom returns the Y of "… is independent of Y", or nil.
func independentFrom(items []item) *clause {
	if len(items) > 2 && (items[0].plays(copula) || items[0].is(",")) && items[1].plays(independentOf) {
		return items[2].clause
	}
	return nil
}

// readPerpendicular records X ⊥ Y.
func (in *Info) readPerpendicular(c *clause) {
	right := c.right()
	for len(right) > 0 && right[0].Command == "perp" {
		right = right[1:]
	}
	in.addPair(c, append(c.subjects(), subjectsOf(right)...))
}

// addPair records that two names are independent, if they turn out to be random. A constant too is "independent of n", and vectors are perpendicular.
func (in *Info) addPair(c *clause, pair []subject) {
	if len(pair) == 2 && pair[0].key() != pair[1].key() && !c.cue.Has(Denies) && !pair[0].family && !pair[1].family {
		says := sorts.Independence{Names: []string{pair[0].name, pair[1].name}}
		in.addFact(c, pair[0].name, says)
	}
}

func (in *Info) addIndependence(c *clause, subjects []subject, identical bool) {
	var keys []string
	for _, s := range subjects {
		if !s.applied && !slices.Contains(keys, s.key()) {
			keys = append(keys, s.key())
		}
	}
	if len(keys) == 0 || len(keys) == 1 && !subjects[0].family {
		return
	}
	for _, key := range keys {
		in.addFact(c, key, sorts.Independence{Names: keys, Identical: identical})
		in.suggest(c, key, aRandom, "it is called independent")
	}
}

// factsInForce returns those about a name at a clause, the latest first.
func (in *Info) factsInForce(name string, isSequence bool, u *clause) (found []fact) {
	const eachSide = 8
	keys := []string{name, familyOf(name)}
	if isSequence {
		keys = []string{name + "_"}
	}
	for _, key := range keys {
		before, after := around(in.facts[key], func(f fact) *clause { return f.clause }, u, eachSide)
		for _, f := range append(before, after...) {
			if reach := in.reach(f.clause, u, []string{name}); reach > Afar || reach == Afar && f.sentence.covers(u.sentence) {
				found = append(found, f)
			}
		}
	}
	return found
}

// isRandomArray reports whether a vector or a matrix is said to be random.
func (in *Info) isRandomArray(name string, u *clause) bool {
	return slices.ContainsFunc(in.factsInForce(name, false, u), func(f fact) bool {
		declared, ok := f.says.(sorts.Declaration)
		return ok && declared.Sort == sorts.Random
	})
}
