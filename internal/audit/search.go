package audit

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/resolve"
)

// The search for a reading puts in one fact after another, and takes first the reading
// whose sides have the fewest names that the other lacks. Floating point sifts out those
// that plainly fail, so that few reach the prover.

const (
	largestReading = 1000 // nodes
	deepestReading = 5    // facts
	factsEachSide  = 5    // of a step, for one name
)

// A reading is a step with some facts put in.
type reading struct {
	sides
	used      []*fact
	names     []string // that the facts are about
	unmatched int
	nearest   bool // each fact is the last one stated about its name, and no rival was left untried
}

func (r reading) notes() (notes []string) {
	for _, f := range r.used {
		notes = append(notes, f.Note())
	}
	return notes
}

func joined(notes []string) string { return strings.Join(notes, " and ") }

// A finding is the outcome of a search.
type finding struct {
	proved  *reading
	proof   identities.Result
	failing *reading // one whose sides have the same names, if every such reading fails
}

// search looks for a reading in which the step holds. For a step that may yet be
// refuted it looks further: at facts that are not in force, and at names that both sides have.
func (j *judge) search(start sides, refutable bool) (found finding) {
	queue := j.successors(reading{sides: start, unmatched: len(start.unmatched()), nearest: true}, refutable)
	seen := map[string]bool{}
	budget := limits.AuditReadings
	open := false // a reading was neither proved nor refuted
	for visited := 0; len(queue) > 0 && budget > 0 && visited < 4*limits.AuditReadings && j.ctx.Err() == nil; visited++ {
		best := 0
		for i, r := range queue {
			if r.unmatched+len(r.used) < queue[best].unmatched+len(queue[best].used) {
				best = i
			}
		}
		r := queue[best]
		queue = slices.Delete(queue, best, best+1)
		text := r.both().String()
		if seen[text] {
			continue
		}
		seen[text] = true
		if len(r.unmatchedUnknowns()) == 0 && !differNumerically(r.sides) {
			result := j.compare(r.sides)
			budget -= 1 + inspect.Size(r.both())/40
			switch proved := result.Verdict == identities.Proved; {
			case proved && !j.survivesTies(r.sides):
				open = true
			case proved && (found.proved == nil || j.admits(r.used)):
				if found.proved, found.proof = &r, result; j.admits(r.used) {
					return found
				}
			case result.Verdict != identities.Refuted:
				open, budget = open || r.unmatched == 0, budget-limits.AuditReadings/3 // failures are what takes time
				continue
			}
		}
		if found.failing == nil && r.unmatched == 0 && r.nearest {
			found.failing = &r
		}
		if len(r.used) < deepestReading {
			queue = append(queue, j.successors(r, refutable)...)
		}
	}
	if open {
		found.failing = nil
	}
	return found
}

// successors returns the readings with one more fact put in.
func (j *judge) successors(r reading, refutable bool) (next []reading) {
	symbols, unmatched := exprtree.Free(r.both()), r.sides.unmatched()
	sameNames := len(r.used) == 0 && len(unmatched) == 0 // in the step as it is written
	for _, name := range append(resolve.Unknowns(r.both()), symbols...) {
		shared := !slices.Contains(unmatched, name)
		about := j.facts[name]
		if function, ok := strings.CutSuffix(name, "(1"); ok && len(about) == 0 {
			about = j.facts[function]
		}
		candidates := resolve.Around(about, func(f *fact) int { return f.formula }, j.formula, factsEachSide)
		crowded := len(candidates) >= factsEachSide && candidates[factsEachSide-1].formula <= j.formula && j.inScope(candidates[factsEachSide-1].formula)
		var latest *fact
		for _, f := range candidates {
			idle := sameNames && !refutable && f.Pattern.Op() == exprtree.Symbol
			bringsSymbol := f.Solved && len(without(exprtree.Free(f.Value), symbols)) > 0
			if idle || bringsSymbol || !j.mayUse(f, r, name) || !j.isRelevant(f, shared, refutable) {
				continue
			}
			s, changed := f.putInto(r.sides)
			if !changed {
				continue
			}
			left := len(without(s.unmatched(), j.right.escaped))
			if left > r.unmatched+1 || left >= r.unmatched && mustBringCloser(f, r, shared) {
				continue
			}
			if latest == nil {
				latest = f
			}
			isLastStated := f.run == latest.run && !f.Solved && f.formula <= j.formula && j.inScope(f.formula)
			next = append(next, reading{
				sides: s, used: append(slices.Clip(r.used), f), names: append(slices.Clip(r.names), name), unmatched: left,
				nearest: r.nearest && !crowded && isLastStated,
			})
		}
	}
	return next
}

// mustBringCloser reports whether a fact is only worth putting in if fewer names are then unmatched, as one is that brings in new functions or new work.
func mustBringCloser(f *fact, r reading, shared bool) bool {
	bringsWork := resolve.HasOperator(f.Value) || len(without(resolve.Unknowns(f.Value), resolve.Unknowns(r.both()))) > 0
	if shared {
		return bringsWork || len(r.used) > 1
	}
	return bringsWork && f.Pattern.Op() == exprtree.Symbol
}

// isRelevant reports whether a fact is worth a try. Much that is false holds at one value, above all at 0 or 1,
// so a value counts only for a symbol that the step puts it in for, or if it stands right by the step.
func (j *judge) isRelevant(f *fact, shared, refutable bool) bool {
	const closeBy = 3 // formulas
	special := f.hasSpecialValue()
	if _, number := f.Value.Rat(); number && shared && !resolve.IsAtom(f.Pattern) {
		return !special && f.formula <= j.formula && f.formula >= j.formula-closeBy
	}
	isPlain := !special && !resolve.HasOperator(f.Value) && !(shared && resolve.HasUnknown(f.Pattern))
	return j.inScope(f.formula) || refutable && isPlain
}

// mayUse reports whether a fact is new to a reading, and neither rests on the step nor says the same thing.
func (j *judge) mayUse(f *fact, r reading, name string) bool {
	restates := j.index == 0 && f.Pattern.Same(j.left.Expr)
	restsOnStep := f.run == j.run && f.upTo > j.index
	isUsed := slices.Contains(r.used, f) || f.Pattern.Op() == exprtree.Symbol && slices.Contains(r.names, name)
	return !restates && !restsOnStep && !isUsed
}
