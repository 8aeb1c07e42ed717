package resolve

import (
	"slices"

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

// readIndependence records "X and Y are independent", and "X_1, …, X_n are i.i.d.".
func (in *Info) readIndependence(s *sentence, descriptions map[*clause][]description) {
	if s.roles&independence == 0 {
		return
	}
	groups := map[*clause][]subject{}
	for _, c := range s.clauses {
		for _, d := range descriptions[c] {
			if d.roles&independence != 0 && d.noun <= aRandom && !c.cue.Has(Denies) {
				groups[d.group] = append(groups[d.group], c.subjects()...)
			}
		}
	}
	for _, c := range s.clauses {
		in.addIndependence(c, groups[c], s.roles&identical != 0)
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
