package audit

import (
	"example.org/verify/identities"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/substitution"
)

// A fact is a definition that a step of the document offers.
type fact struct {
	*resolve.Definition
	formula int
	run     *run
	upTo    int // the later of its two members in that run
}

// hasSpecialValue reports whether the value is 0 or 1, at which much that is false comes out true.
func (f *fact) hasSpecialValue() bool { return f.Value.Is(0) || f.Value.Is(1) }

// opensChain reports whether the fact is written as definitions are, with its name first. B(t) = j does not define j.
func (f *fact) opensChain() bool {
	first := f.run.members[0].Expr
	return first != nil && first.Same(f.Pattern)
}

// putInto returns the sides with the fact put in, and reports whether that changes them in a way that can be judged.
func (f *fact) putInto(s sides) (sides, bool) {
	expanded, err := substitution.Apply(s.equation(), []*substitution.Rule{&f.Rule}, largestReading)
	if err != nil || len(expanded.Used) == 0 || expanded.Implicit != nil {
		return s, false
	}
	return sidesOf(expanded.Formula), true
}

// collect turns the steps that are no identities, and may define something, into facts.
func (a *auditor) collect() {
	a.facts, a.constraints = map[string][]*fact{}, map[string][]*link{}
	for _, l := range a.links {
		if l.Verdict == identities.Proved || l.run.lists {
			continue
		}
		before := l.run.members[l.index]
		s := sides{before.Expr, l.right.Expr}
		if s.left == nil || s.right == nil {
			continue
		}
		lone := l.index == 0 && !resolve.HasOperator(s.both())
		if len(s.unmatchedUnknowns()) > 0 || resolve.IsName(s.left) || lone {
			for _, name := range resolve.Unknowns(s.both()) {
				a.constraints[name] = append(a.constraints[name], l)
			}
		}
		isRelation := l.index == 0 && (len(s.unmatchedUnknowns()) > 0 || lone && len(l.run.links) == 1)
		if resolve.IsName(s.left) || resolve.IsName(s.right) || isRelation {
			a.offer(l, resolve.FromEquation(s.left, s.right), l.index+1)
		}
		// A name stands for the end of its chain too, which is the simplest form.
		if last := len(l.run.links); resolve.IsName(s.left) && last > l.index+1 && l.run.members[last].Expr != nil {
			a.offer(l, resolve.Define(s.left, l.run.members[last].Expr), last)
		}
	}
}

func (a *auditor) offer(l *link, definitions []*resolve.Definition, upTo int) {
	for _, d := range definitions {
		d.Place = l.Place
		a.facts[d.Subject()] = append(a.facts[d.Subject()], &fact{d, l.formula, l.run, upTo})
	}
}
