package resolve

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// A fact is what a document says of a matrix or a random variable besides its sort.
type fact struct {
	*clause
	says     sorts.Hypothesis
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
