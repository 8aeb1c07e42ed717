package audit

import (
	"context"
	"fmt"
	"slices"

	"example.org/verify/identities"
)

// The steps of a document form a graph. A proved step points to the equations that its proof uses, and an equation
// after an arrow to the statement before it. A proof is withdrawn if a path leads from it to what it is to show.

// A ground is an equation that a step rests on: what a chain says from one of its links up to a later member.
type ground struct {
	from *link
	upTo int
}

func (g ground) links() []*link { return g.from.run.links[g.from.index:g.upTo] }

func (g ground) ends() (first, last *member) {
	return g.from.run.members[g.from.index], g.from.run.members[g.upTo]
}

// wholeChain returns all that a link's chain says from there on.
func wholeChain(l *link) ground { return ground{l, len(l.run.links)} }

// restingOn adds to the grounds of a reading what some chains say.
func (r reading) restingOn(links ...*link) reading {
	for _, l := range links {
		r.grounds = append(slices.Clip(r.grounds), wholeChain(l))
	}
	return r
}

// allGrounds returns those of a reading, with its facts. A hint over the sign is none.
func (r reading) allGrounds() []ground {
	grounds := slices.Clip(r.grounds)
	for _, o := range r.facts {
		if len(o.from.run.links) > 0 {
			grounds = append(grounds, ground{o.from, o.upTo})
		}
	}
	return grounds
}

// restsOn returns the edges of the graph that start at a link.
func (l *link) restsOn() []ground {
	switch {
	case l.Verdict == identities.Proved:
		return l.grounds
	case l.opens() && l.run.implied && l.run.before != nil:
		return []ground{wholeChain(l.run.before.links[0])}
	}
	return nil
}

// withdrawCircular takes back the proofs that go round in a circle, and gives each other one the places that it rests on.
func (a *auditor) withdrawCircular(ctx context.Context) {
	circular := map[*judge]alternative{}
	for _, l := range a.links {
		if l.Verdict != identities.Proved || len(l.grounds) == 0 {
			continue
		}
		j := &judge{ctx: ctx, auditor: a, link: l}
		if found, ok := j.circle(); ok {
			circular[j] = found
			continue
		}
		for _, g := range l.grounds {
			l.groundPlaces = append(l.groundPlaces, g.from.Place)
		}
	}
	for j, found := range circular {
		if found.isGiven {
			j.given(found.reason)
		} else {
			j.undecided(found.cause, found.reason)
		}
	}
}

// circle seeks, among all that the step rests on, a copy of it, or an equation that its own chain derives.
// A theorem may rest on its proof, and a step may put in a definition.
func (j *judge) circle() (alternative, bool) {
	const most = 64 // grounds
	reached := slices.Clone(j.grounds)
	for i := 0; i < len(reached) && i < most; i++ { // a queue, to which the loop adds
		g := reached[i]
		if j.isProvedAt(g.from.at) {
			continue
		}
		isPutIn := i < len(j.grounds) && (g.from.defines || g.from.cue.Has(introducing))
		isOriginal := func(l *link) bool { return j.isCopyOf(l) && !(isPutIn && l.opens()) }
		if g.from.run != j.run {
			if at := slices.IndexFunc(g.from.run.links, isOriginal); at >= 0 {
				return given(fmt.Sprintf("it repeats line %d, and is judged there", g.from.run.links[at].line)), true
			}
			if !isPutIn && j.derivesPartOf(g) {
				return likely(Unstated, "it holds by line %d, but that is what its chain derives", g.from.line), true
			}
		}
		for _, l := range g.links() {
			for _, next := range l.restsOn() {
				if !slices.Contains(reached, next) {
					reached = append(reached, next)
				}
			}
		}
	}
	return alternative{}, false
}

func (j *judge) isCopyOf(other *link) bool {
	return other.sign == j.sign && other.run.members[other.index].isSpeltAs(j.run.members[j.index]) && other.right.isSpeltAs(j.right)
}

// derives reports whether the step is one of several links that lead from one side of an equation to the other.
func (j *judge) derives(g ground) bool {
	first, last := g.ends()
	from, to := j.equalities()
	start, end := slices.IndexFunc(j.run.members[from:j.index+1], first.isSpeltAs), slices.IndexFunc(j.run.members[j.index+1:to+1], last.isSpeltAs)
	return j.sign == g.from.sign && start >= 0 && end >= 0 && (from+start < j.index || end > 0)
}

// derivesPartOf is derives, also for an equation that starts further down the same chain.
func (j *judge) derivesPartOf(g ground) bool {
	return slices.ContainsFunc(g.links(), func(l *link) bool { return j.derives(ground{l, g.upTo}) })
}

func (m *member) isSpeltAs(other *member) bool {
	return m.skeleton != nil && other.skeleton != nil && m.skeleton.Equals(other.skeleton)
}
