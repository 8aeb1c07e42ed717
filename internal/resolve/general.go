package resolve

import (
	"slices"

	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// A generalReader finds what words suggest of letters that they do not name: "for complex numbers, …", "capital letters denote matrices".
type generalReader struct {
	mention    *sentence // the latest that speaks of matrices
	convention *sentence // the latest that says so of capital letters
	previous   *sentence
}

func (r *generalReader) read(in *Info, s *sentence, descriptions map[*clause][]description) {
	speaksOfMatrices := slices.ContainsFunc(s.items, func(it item) bool { return it.sense.noun == aMatrix })
	namesMatrices := slices.ContainsFunc(s.clauses, func(c *clause) bool {
		return slices.ContainsFunc(descriptions[c], func(d description) bool { return d.noun == aMatrix })
	})
	if speaksOfMatrices && !namesMatrices {
		if r.mention = s; s.roles&capitals != 0 {
			r.convention = s
		}
	}
	n := noNoun
	for i, it := range s.items {
		if it.clause == nil {
			n = max(n, generalNoun(s.items, i))
		} else if it.clause.relation >= 0 {
			r.suggest(in, it.clause, n)
		}
	}
	r.previous = s
}

// generalNoun returns the noun of "for complex numbers," if that starts at an index, or none.
func generalNoun(items []item, i int) (n noun) {
	if l := items[i].sense.lead; l != leadFor && l != leadForAll {
		return noNoun
	}
	for _, it := range items[i+1:] {
		if it.is(",:") || it.sense.lead == leadAssert || it.clause != nil && it.clause.display {
			break
		}
		if n = max(n, it.sense.noun); !it.describes() {
			return noNoun
		}
	}
	if n == aComplex || n == aMatrix || n == aSet || n == anOperator || n == anElement {
		return n
	}
	return noNoun
}

// suggest gives the letters of a relation of which nothing is known a noun. With none, capitals may be matrices.
func (r *generalReader) suggest(in *Info, c *clause, n noun) {
	holds := func(s *sentence, least Reach) bool {
		return s != nil && (s == c.sentence || s.reach(c.sentence, false, 0) >= least)
	}
	isAnnounced := holds(r.convention, Afar) || (r.mention == c.sentence || r.mention != nil && r.mention == r.previous && len(r.mention.clauses) == 0) && holds(r.mention, Near)
	if n == noNoun && !isAnnounced && !(holds(r.mention, Near) && multipliesCapitals(c.tokens)) {
		return
	}
	if n == noNoun {
		n = aMatrix
	}
	names := plainLetters(c.tokens[:min(len(c.tokens), longestClause)])
	if n == aMatrix {
		if names = slices.DeleteFunc(names, func(name string) bool { return !isLatinCapital(name) }); len(names) < 2 {
			return
		}
	}
	for _, name := range names {
		if in.symbol(name, c).Evidence == NoEvidence {
			in.suggest(c, name, n, "the text speaks of such")
		}
	}
}

func isLatinCapital(name string) bool { return len(name) == 1 && vocabulary.IsCapital(name) }

// multipliesCapitals reports whether two different capitals stand side by side, and are no part of a longer word.
func multipliesCapitals(tokens []token.Token) bool {
	isCapital := func(i int) bool {
		return 0 <= i && i < len(tokens) && tokens[i].Kind == token.Name && isLatinCapital(tokens[i].Text)
	}
	for i := range tokens {
		if isCapital(i) && isCapital(i+1) && tokens[i].Text != tokens[i+1].Text && !isCapital(i-1) && !isCapital(i+2) {
			return true
		}
	}
	return false
}

// plainLetters returns the names that stand on the line, with no subscript and no bracket after them, but for those of constants.
func plainLetters(tokens []token.Token) (names []string) {
	for len(tokens) > 0 {
		t, rest := tokens[0], tokens[1:]
		isPlain := t.Kind == token.Name && !token.HasPrefix(rest, "_") && !token.HasPrefix(rest, "(") && !token.HasPrefix(rest, "[")
		if t.Is("^", "_") {
			_, rest = token.Argument(rest)
		} else if isPlain && !slices.Contains(names, t.Text) && !slices.Contains([]string{"e", "i", "%i", "pi", "d", "I"}, t.Text) {
			names = append(names, t.Text)
		}
		tokens = rest
	}
	return names
}
