package normal

import (
	"slices"
	"strings"

	"example.org/verify/internal/theory/matrix/term"
)

// A rule replaces a word by a polynomial in smaller ones.
type rule struct {
	from word
	to   polynomial
}

// rewritten returns what the first rule that applies makes of a word.
func (a *algebra) rewritten(w word) (terms []monomial, ok bool) {
	a.spend(1 + len(w)/2 + len(a.rules)/4)
	for _, r := range a.rules {
		if before, after, found := strings.Cut(string(w), string(r.from)); found {
			for _, t := range r.to.terms {
				terms = append(terms, monomial{word(before) + t.word + word(after), t.coef})
			}
			return terms, true
		}
	}
	return nil, false
}

// reduce takes the scalars out of the words, and applies the rules until none does.
func (a *algebra) reduce(p polynomial) polynomial {
	var done []monomial
	for todo := p.terms; len(todo) > 0; {
		var next []monomial
		for _, t := range todo {
			parts, isReducible := a.withoutLoop(t.word)
			if !isReducible {
				parts, isReducible = a.rewritten(t.word)
			}
			if !isReducible {
				done = append(done, t)
			}
			for _, part := range parts {
				next = append(next, monomial{part.word, a.times(part.coef, t.coef)})
			}
		}
		todo = a.collected(p, next).terms
	}
	return a.collected(p, done)
}

// withoutLoop takes the first run from a row to a column out of a word.
func (a *algebra) withoutLoop(w word) ([]monomial, bool) {
	start := -1
	for i := range len(w) {
		l := a.letters[w[i]]
		if l.rows == term.One {
			start = i
		}
		if l.cols == term.One && start >= 0 {
			return []monomial{{w[:start] + w[i+1:], a.loop(w[start : i+1])}}, true
		}
	}
	return nil, false
}

// relate records that p is 0, and so its transpose.
func (a *algebra) relate(p polynomial) {
	a.pending = append(a.pending, p, a.mirrored(p))
	a.orient()
}

// orient turns what is pending into rules. A rule whose word holds a newer one's is taken up again.
func (a *algebra) orient() {
	for len(a.pending) > 0 {
		p := a.pending[0]
		a.pending = a.pending[1:]
		if p = a.reduce(p); p.isZero() {
			continue
		}
		lead := p.terms[0]
		if lead.word == "" {
			a.assumeZero(lead.coef)
			continue
		}
		if !a.mayDivide(lead.coef) {
			continue
		}
		a.rules = slices.DeleteFunc(a.rules, func(old *rule) bool {
			holdsNew := strings.Contains(string(old.from), string(lead.word))
			if holdsNew {
				a.pending = append(a.pending, a.sub(a.ofWord(old.from), old.to))
			}
			return holdsNew
		})
		a.rules = append(a.rules, &rule{lead.word, a.scale(lead.coef.Inv().Neg(), p.with(p.terms[1:]...))})
	}
}

// complete adds the rules that overlaps give, the shortest first, as far as the effort allows.
// Where the end of one word is the start of another, their union can be reduced in two ways, and the results are equal.
func (a *algebra) complete() {
	for len(a.rules) < a.mostRules {
		first, second := a.shortestOverlap()
		if first == nil {
			return
		}
		a.checked[[2]*rule{first, second}] = true
		for _, n := range overlaps(first.from, second.from) {
			before, after := a.ofWord(first.from[:len(first.from)-n]), a.ofWord(second.from[n:])
			a.pending = append(a.pending, a.sub(a.concatenated(first.to, after), a.concatenated(before, second.to)))
		}
		a.orient()
	}
}

func (a *algebra) shortestOverlap() (first, second *rule) {
	shortest := a.longestOverlap + 1
	a.spend(1 + len(a.rules)*len(a.rules)/8)
	for _, r := range a.rules {
		for _, s := range a.rules {
			if shared := overlaps(r.from, s.from); len(shared) > 0 && len(r.from)+len(s.from)-shared[0] < shortest && !a.checked[[2]*rule{r, s}] {
				first, second, shortest = r, s, len(r.from)+len(s.from)-shared[0]
			}
		}
	}
	return first, second
}

// overlaps returns the lengths of the proper ends of v that are proper starts of w, the greatest first.
func overlaps(v, w word) (lengths []int) {
	for n := min(len(v), len(w)) - 1; n > 0; n-- {
		if v[len(v)-n:] == w[:n] {
			lengths = append(lengths, n)
		}
	}
	return lengths
}
