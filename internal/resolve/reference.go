package resolve

import (
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/token"
)

// Cites reports whether the sentence at a position refers to a statement: to its equation, or to the theorem that it concludes.
func (in *Info) Cites(at, stated Pos) bool { return in.clauseAt(at).cites(in.clauseAt(stated)) }

func (c *clause) cites(stated *clause) bool {
	s := c.sentence
	concludes := func(theorem *Scope) bool { return stated.cue.Has(Asserts) && theorem.Contains(stated.sentence.scope) }
	return c.head != stated.head && (slices.Contains(s.cited, stated.head) || slices.ContainsFunc(s.citedScopes, concludes))
}

// Hints returns the formulas that stand over or under the sign at a position.
func (in *Info) Hints(at Pos) (hints [][]token.Token) {
	for _, a := range in.annotationsAt(at) {
		if slices.ContainsFunc(a.Tokens, token.Token.IsRelation) {
			hints = append(hints, a.Tokens)
		}
	}
	return hints
}

func (in *Info) annotationsAt(at Pos) []document.Annotation {
	const most = 8 // a macro gives one offset to all that it holds
	all := in.doc.Formulas[at.Formula].Annotations
	start, _ := slices.BinarySearchFunc(all, at.Offset, func(a document.Annotation, offset int) int { return a.Offset - offset })
	end := start
	for end < min(len(all), start+most) && all[end].Offset == at.Offset {
		end++
	}
	return all[start:end]
}

// followReferences finds what each sentence cites. One with no formula speaks for the next one too.
func (in *Info) followReferences() {
	const most = 32 // of one sentence
	targets := in.referenceTargets()
	for i, s := range in.sentences {
		if i > 0 && len(in.sentences[i-1].clauses) == 0 && !s.opens {
			s.cited, s.citedScopes = slices.Clip(in.sentences[i-1].cited), slices.Clip(in.sentences[i-1].citedScopes)
		}
		for _, it := range s.items {
			if it.kind != referenceItem || len(s.cited)+len(s.citedScopes) >= most {
				continue
			}
			if scope := in.labelled[it.text]; scope != nil && scope.Kind == Theorem {
				s.citedScopes = append(s.citedScopes, scope)
			}
			// A number may be used again in each example, and then means the latest.
			before, after := around(targets[it.text], func(t target) *clause { return t[0] }, &clause{index: s.next + len(s.clauses) - 1}, 1)
			if found := slices.Concat(before, after); len(found) > 0 {
				s.cited = append(s.cited, found[0][:min(len(found[0]), most)]...)
			}
		}
	}
}

// A target is the chains that have one label or number.
type target []*clause

func (in *Info) referenceTargets() map[string][]target {
	targets := map[string][]target{}
	for i, f := range in.doc.Formulas {
		var all target
		for _, c := range in.clauses[i] {
			if c.head == c {
				all = append(all, c)
			}
		}
		add := func(label string, offset int, whole bool) {
			if whole {
				targets[label] = append(targets[label], all)
			} else {
				targets[label] = append(targets[label], target{in.clauseAt(Pos{i, offset}).head})
			}
		}
		for _, l := range f.Labels {
			add(l.Name, l.Offset, l.Whole)
		}
		for _, n := range f.Numbers {
			add(numberLabel(n.Text), n.Span.End-1, n.Span.Start <= f.Span.Start && len(f.Numbers) == 1)
		}
		if number := typedNumber(f.Tokens); number != "" {
			add(number, 0, true)
		}
	}
	return targets
}

// typedNumber returns the "(3)" that an author has put at the end of a formula after a wide space, or "".
func typedNumber(tokens []token.Token) string {
	const longest = 8 // tokens
	tail := tokens[max(len(tokens)-longest, 0):]
	for i, t := range slices.Backward(tail) {
		if t.Is(token.Wide) {
			if text := token.Compact(tail[i+1:]); strings.HasPrefix(text, "(") && numberLength(text[1:]) == len(text)-2 {
				return text
			}
			break
		}
	}
	return ""
}
