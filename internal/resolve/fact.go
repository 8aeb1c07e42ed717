package resolve

import (
	"slices"
	"strings"

	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
)

// A fact is what a document says of a matrix or a random variable besides its sort.
type fact struct {
	*clause
	says sorts.Hypothesis
}

func (in *Info) addFact(c *clause, key string, says sorts.Hypothesis) {
	in.facts[key] = append(in.facts[key], fact{c, says})
}

// isLaw reports whether what follows a ∼ is a distribution, and no asymptotic equivalent: a capital or a word, with its parameters.
func isLaw(tokens []token.Token) bool {
	name, subscript, _ := splitSet(tokens)
	if name == "" && tokens[0].Kind == token.Command {
		name = tokens[0].Text
	}
	last := tokens[len(tokens)-1]
	hasParameters := last.Is(")", "]") || len(subscript) > 0 && (name == "chi" || name == "t" || name == "F")
	isOrder := name == "O" || name == "calO" || name == "Theta" || name == "Omega"
	isNamed := name != "" && (name[0] < 'a' || strings.HasPrefix(name, "cal") || strings.HasPrefix(name, "scr") || name == "chi" || name == "t" || len(name) > len("sqrt"))
	return hasParameters && isNamed && !isOrder
}

// readDistribution records X ∼ law, and returns the noun for X.
func (in *Info) readDistribution(*clause) noun { return aRandom }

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
		in.addIndependence(c, groups[c])
	}
}

func (in *Info) addIndependence(c *clause, subjects []subject) {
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
		in.addFact(c, key, sorts.Independence{Names: keys})
		in.suggest(c, key, aRandom, "it is called independent")
	}
}
