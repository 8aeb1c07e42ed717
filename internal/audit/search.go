package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
)

// The search for a reading puts in one fact after another, and takes first the reading
// whose sides have the fewest names that the other lacks. Floating point sifts out those
// that plainly fail, so that few reach the prover.

const (
	largestReading = 1000 // nodes
	likelyReadings = 2
	deepestReading = 6 // facts
)

// A candidate is a reading that the search has reached.
type candidate struct {
	reading
	unmatched int
	isLikely  bool // each fact is fresh, and is the one that counts most for its name, and brings the sides closer
}

func (c candidate) cost() int { return c.unmatched + len(c.facts) }

// isInForce reports whether each fact of the reading is.
func (r reading) isInForce() bool {
	return !slices.ContainsFunc(r.facts, func(o offer) bool { return !o.reach.InForce() })
}

// withFacts are the readings that a search finds. One that is not found has no sides.
type withFacts struct {
	holding  reading   // it holds, and its facts are in force
	excusing reading   // it holds with a fact that is not in force, or only repeats one
	likely   []reading // whose sides have the same names; they are yet to be tried
}

// search looks for a reading in which the step holds.
func (j *judge) search(start reading) (found withFacts) {
	queue := j.successors(candidate{start.of(start.sides), len(start.unmatched()), true})
	seen := map[string]bool{}
	budget := limits.AuditReadings
	for visited := 0; len(queue) > 0 && budget > 0 && visited < 4*limits.AuditReadings && j.ctx.Err() == nil; visited++ {
		best := 0
		for i, c := range queue {
			if c.cost() < queue[best].cost() {
				best = i
			}
		}
		c := queue[best]
		queue = slices.Delete(queue, best, best+1)
		text := c.both().String()
		if seen[text] {
			continue
		}
		seen[text] = c.isInForce()
		if j.isWorthTrying(c.reading) && (c.isInForce() || found.excusing.left == nil) {
			r := j.underHypotheses(j.try(c.reading, guessWork))
			budget -= 2 + inspect.Size(r.both())/20
			switch {
			case r.holds() && !j.survivesTies(r):
				continue
			case r.holds() && r.isInForce() && !j.onlyRepeats(r):
				return withFacts{holding: r}
			case r.holds() && !r.isInForce() && j.onlyRepeats(r): // that a later line says the same shows nothing
				continue
			case r.holds():
				if found.excusing.left == nil || r.isInForce() {
					found.excusing = r
				}
				continue
			case !r.fails():
				budget -= limits.AuditReadings / 2 // failures are what takes time
				continue
			}
		}
		if len(found.likely) < likelyReadings && c.isLikely && j.isComparable(c.sides) {
			found.likely = append(found.likely, c.reading)
		}
		if len(c.facts) < deepestReading {
			queue = append(queue, j.successors(c)...)
		}
	}
	return found
}

// isWorthTrying reports whether a reading may hold: its sides have the same names, or seem equal though they do not.
func (j *judge) isWorthTrying(r reading) bool {
	if j.hasUnmatchedUnknown(r) || j.plainlyFails(r) {
		return false
	}
	const mostIdle = 1 // such as I, or a symbol that cancels
	return len(r.unmatched()) <= mostIdle || r.isStatistical || j.sign != relation.Equal || j.askAgree(r.sides)
}

// hasUnmatchedUnknown reports whether one side has an unknown that the other lacks. A process with a law is none where statistics are read.
func (j *judge) hasUnmatchedUnknown(r reading) bool {
	unknowns := r.unmatchedUnknowns()
	if r.isStatistical && len(unknowns) > 0 {
		for _, law := range sorts.Facts[sorts.Distribution](j.domain(r)) {
			if law.Term != nil {
				unknowns = without(unknowns, []string{resolve.Key(law.Term)})
			}
		}
	}
	return len(unknowns) > 0
}

// isComparable reports whether the sides have the same names, but for those that have escaped from a sum.
// Beside an explicit matrix, I is no name.
func (j *judge) isComparable(s sides) bool {
	unmatched := without(s.unmatched(), j.right.escaped)
	return len(unmatched) == 0 || len(unmatched) == 1 && vocabulary.NamesIdentity(unmatched[0]) && contains(s.both(), isExplicitMatrix)
}

// onlyRepeats reports whether the step holds just because one fact says the same.
func (j *judge) onlyRepeats(r reading) bool { return slices.ContainsFunc(r.facts, j.repeats) }

// repeats reports whether the step says what a fact does. A later link of a chain that puts in a definition is no repetition.
func (j *judge) repeats(o offer) bool {
	isDefinition := o.from.defines || o.from.cue.Has(introducing)
	endsAlike := j.isAlone() && o.from.run != j.run && !j.isProvedAt(o.from.at) && o.from.run.hasEnds(j.written.sides, j.sign)
	return endsAlike || (j.opens() || o.from.run == j.run || !isDefinition) && o.says(j.written.sides)
}

// says reports whether the equation that gave a fact has these sides.
func (f *fact) says(s sides) bool {
	said := sides{f.from.run.members[f.from.index].Expr, f.from.run.members[f.upTo].Expr}
	if said.left == nil || said.right == nil {
		return false
	}
	same := func(a, b sides) bool { return sides{a.left, b.left}.areAlike() && sides{a.right, b.right}.areAlike() }
	return same(said, s) || same(said.swapped(), s)
}

// successors returns the readings with one more fact put in.
func (j *judge) successors(c candidate) (next []candidate) {
	symbols, unmatched := c.symbols(), c.sides.unmatched()
	for _, name := range namesOf(c.sides) {
		shared := !slices.Contains(unmatched, name)
		first := map[exprtree.Op]*run{} // for the name itself, and for its derivative
		for _, o := range j.offersOn(name) {
			bringsSymbol := o.Solved && len(without(exprtree.Free(o.Value), symbols)) > 0
			solvesForEquation := o.Solved && j.isLoneEquation(j.written.sides) // that is for judgeAsConsequence
			fixesOutcome := c.isStatistical && len(exprtree.Free(o.Value)) == 0 && (name[0] < 'a' || j.Symbol(name, j.at).Sort == sorts.Random)
			if fixesOutcome || solvesForEquation || bringsSymbol || c.hasUsed(o) || !j.isRelevant(o, shared) {
				continue
			}
			s, changed := o.putInto(c.sides)
			if !changed {
				continue
			}
			s, unit := j.withImaginaryUnit(withEuclideanNorms(s), append(slices.Clip(c.facts), o))
			left := len(without(s.unmatched(), j.right.escaped))
			if first[o.Pattern.Op()] == nil {
				first[o.Pattern.Op()] = o.from.run
			}
			if left > c.unmatched+2 || left >= c.unmatched && mustBringCloser(o, c.reading, shared) {
				continue
			}
			r := c.of(s).noting(o.Note()).noting(unit...)
			r.facts = append(slices.Clip(r.facts), o)
			isLikely := o.from.run == first[o.Pattern.Op()] && o.isFresh && (!shared || left < c.unmatched) && !j.changesVariable(o)
			next = append(next, candidate{r, left, c.isLikely && isLikely})
		}
	}
	return next
}

// hasUsed reports whether a reading has the fact already, or another value for its symbol, or its equation the other way round.
func (r reading) hasUsed(o offer) bool {
	return slices.ContainsFunc(r.facts, func(used offer) bool {
		return used.from == o.from || o.Pattern.Op() == exprtree.Symbol && used.Pattern.Same(o.Pattern)
	})
}

// mustBringCloser reports whether a fact about a name that both sides have is only worth putting in if fewer names are then unmatched.
func mustBringCloser(o offer, r reading, shared bool) bool {
	bringsWork := resolve.HasOperator(o.Value) || len(without(resolve.Unknowns(o.Value), resolve.Unknowns(r.both()))) > 0
	return shared && (bringsWork || len(r.facts) > 2)
}

// isRelevant reports whether a fact is worth a try. Much that is false holds at one value, above all at 0 or 1. An author who
// puts a value in does so throughout, so it counts for a name that both sides still have only if it stands right by the step.
func (j *judge) isRelevant(o offer, shared bool) bool {
	isSpecial := o.Value.Is(0) || o.Value.Is(1)
	isNumber := sides{o.Value, o.Value}.isNumeric()
	if isNumber && shared && o.Pattern.Op() == exprtree.Symbol {
		const closeBy = 2 // statements
		distance := j.run.number - o.from.run.number
		return !isSpecial && o.reach >= resolve.Near && max(distance, -distance) <= closeBy
	}
	if shared && o.reach == resolve.Afar {
		return o.Pattern.Op() == exprtree.Symbol && (o.from.cue.Has(resolve.Defines) || o.from.defines) || len(j.written.unmatched()) > 0
	}
	return o.reach.InForce() || !resolve.HasOperator(o.Value) && !(shared && resolve.HasUnknown(o.Pattern))
}

// changesVariable reports whether a fact gives a symbol in terms of a variable of the step's integrals or sums, or is about such a variable.
func (j *judge) changesVariable(o offer) bool {
	return o.Pattern.Op() == exprtree.Symbol && contains(j.written.both(), func(e node) bool {
		return e.Op().Binds() && e.Op() != exprtree.Diff && (e.Name() == o.Pattern.Name() || o.Value.Uses(e.Name()))
	})
}
