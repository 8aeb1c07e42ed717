package resolve

import (
	"slices"

	"example.org/verify/internal/syntax/token"
)

// A Reach says whether a statement is in force at another place, and how surely.
type Reach uint8

// The reaches, from none to the surest.
const (
	Unrelated Reach = iota
	Ended           // it stands in the same section, but later, or in a scope that is over: it may excuse a step, and no more
	Afar            // it stands in the running text of another section, or outside the theorem, example or exercise
	Near            // it stands earlier in the same scope, or in one around that
	Direct          // it stands in the same sentence, or is cited there
)

// InForce reports whether a step may rest on the statement.
func (r Reach) InForce() bool { return r >= Afar }

func (r Reach) String() string { return [...]string{"unrelated", "ended", "afar", "near", "direct"}[r] }

// Reach returns that of a statement at another place. The names are those that it defines or restricts: it ends where one of them is introduced anew.
func (in *Info) Reach(stated, at Pos, names ...string) Reach {
	s, u := in.clauseAt(stated), in.clauseAt(at)
	switch {
	case s == u && stated.Before(at):
		return Direct
	case stated == at:
		return Unrelated
	case s == u:
		return Ended
	}
	return in.reach(s, u, names)
}

func (in *Info) reach(s, u *clause, names []string) Reach {
	if u.cites(s) && !s.cue.Has(Denies) {
		return Direct
	}
	r := reachByScope(s, u)
	if r.InForce() && slices.ContainsFunc(names, func(name string) bool { return in.isShadowed(name, s, u) }) {
		return Ended
	}
	return r
}

func reachByScope(s, u *clause) Reach {
	switch {
	case s.from <= u.index && u.index <= s.to:
		return Direct
	case s.index < u.index && !s.cue.Has(Denies):
		return s.sentence.reach(u.sentence, s.local, s.cue)
	}
	return s.sentence.expired(u.sentence)
}

// reach returns that of what a sentence says, in a later one.
func (s *sentence) reach(u *sentence, local bool, cue Cue) Reach {
	home := s.scope.lasting()
	// A proof sees the conditions of its theorem, unless that has several cases.
	if local && (s == u || len(home.Proofs) == 0 || home.Contains(u.scope) || home.conditions > 1 && !cue.Has(Quantifies)) {
		return s.expired(u)
	}
	r := Near
	for scope := u.scope; scope != nil; scope = scope.Parent {
		switch {
		case scope == home && s.section != u.section && home.isRunningText():
			return Afar
		case scope == home || scope.Of == home:
			return r
		case scope.Kind == Theorem || scope.Kind == Example || scope.Kind == Exercise || scope.Of != nil:
			r = Afar
		}
	}
	if home.isRunningText() && home.Enclosing(Theorem, Proof, Example, Exercise, Case) == nil {
		return Afar
	}
	return s.expired(u)
}

func (s *sentence) expired(u *sentence) Reach {
	if s.section == u.section || s.scope.lasting().Enclosing(Section, Document) == u.scope.lasting().Enclosing(Section, Document) {
		return Ended
	}
	return Unrelated
}

// nearestIntroductions bounds those that are looked at on each side of a statement.
const nearestIntroductions = 64

// isShadowed reports whether a name is introduced anew after a statement, in a way that is in force at a clause.
func (in *Info) isShadowed(name string, s, u *clause) bool {
	before, after := around(in.introductions[name], func(c *clause) *clause { return c }, u, nearestIntroductions)
	shadows := func(c *clause) bool {
		isLater := c.index > s.index && (c.sentence != s.sentence || c.isEquation() && s.isEquation())
		return isLater && c != u && reachByScope(c, u).InForce()
	}
	return slices.ContainsFunc(before, shadows) || slices.ContainsFunc(after, shadows)
}

// findIntroductions records the clauses that give a name a new meaning: "for every a", "let a = 2", "if a = 0", "let a ∈ ℝ".
func (in *Info) findIntroductions(c *clause, declared bool) {
	switch {
	case c.cue.Has(Quantifies):
	case c.cue.Has(Explains) && !c.cue.Has(Defines):
		return
	case c.isEquation() && c.cue.Has(Defines|Supposes):
	case declared && !c.relates("∼") && c.cue.Has(Defines) && !c.cue.Has(Explains):
	default:
		return
	}
	for _, s := range c.subjects() {
		if !s.applied || c.isEquation() && !slices.ContainsFunc(c.left(), func(t token.Token) bool { return t.Kind == token.Number || t.Is("'") }) {
			in.introductions[s.name] = append(in.introductions[s.name], c)
		}
	}
}
