package audit

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax"
)

// The search for a reading puts in one fact after another, and takes first the reading
// whose sides have the fewest names that the other lacks. Floating point sifts out those
// that plainly fail, so that few reach the prover.

const (
	largestReading = 5000 // nodes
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
		notes = append(notes, f.note())
	}
	return notes
}

func joined(notes []string) string { return strings.Join(notes, " and ") }

// A finding is the outcome of a search.
type finding struct {
	holds *reading
	proof identities.Result
	fails *reading // one whose sides have the same names, if every such reading fails
}

func (j *judge) search(start sides) (found finding) {
	queue := j.successors(reading{sides: start, nearest: true})
	seen := map[string]bool{}
	open := false // a reading was neither proved nor refuted
	for asked, visited := 0, 0; len(queue) > 0 && asked < limits.AuditReadings && visited < 8*limits.AuditReadings && j.ctx.Err() == nil; visited++ {
		best := 0
		for i, r := range queue {
			if r.unmatched+len(r.used) < queue[best].unmatched+len(queue[best].used) {
				best = i
			}
		}
		r := queue[best]
		queue = slices.Delete(queue, best, best+1)
		text := syntax.Plain(r.both())
		if seen[text] {
			continue
		}
		seen[text] = true
		if len(r.strangers()) == 0 && !differs(r.sides) {
			asked++
			result := j.decide(r.sides)
			if result.Verdict == identities.Proved && (found.holds == nil || j.admits(r.used)) {
				if found.holds, found.proof = &r, result; j.admits(r.used) {
					return found
				}
			}
			open = open || result.Verdict != identities.Refuted && r.unmatched == 0
		}
		if found.fails == nil && r.unmatched == 0 && r.nearest {
			found.fails = &r
		}
		if len(r.used) < deepestReading {
			queue = append(queue, j.successors(r)...)
		}
	}
	if open {
		found.fails = nil
	}
	return found
}

// successors returns the readings with one more fact put in.
func (j *judge) successors(r reading) (next []reading) {
	symbols, unmatched := exprtree.Free(r.both()), r.sides.unmatched()
	for _, name := range append(unknowns(r.both()), symbols...) {
		candidates := around(j.facts[name], func(f *fact) int { return f.formula }, j.formula, factsEachSide)
		crowded := len(candidates) >= factsEachSide && j.inForce(candidates[factsEachSide-1].formula)
		var latest *fact
		for _, f := range candidates {
			if slices.Contains(r.used, f) || f.run == j.run && f.upTo > j.index ||
				f.pattern.Op() == exprtree.Symbol && slices.Contains(r.names, name) ||
				f.solved && len(without(exprtree.Free(f.value), symbols)) > 0 ||
				(f.value.Is(0) || f.value.Is(1)) && !slices.Contains(unmatched, name) && !isAtom(f.pattern) { // much that is false holds there
				continue
			}
			s := r.apply(f.apply)
			if s == r.sides || size(s.both()) > largestReading {
				continue
			}
			if latest == nil {
				latest = f
			}
			next = append(next, reading{
				sides: s, used: append(slices.Clip(r.used), f), names: append(slices.Clip(r.names), name),
				unmatched: len(without(s.unmatched(), j.right.escaped)),
				nearest:   r.nearest && !crowded && f.run == latest.run && !f.solved && f.formula <= j.formula && j.inForce(f.formula),
			})
		}
	}
	return next
}

// differs reports whether floating point shows the sides to be far apart. It leaves integrals to the prover.
func differs(s sides) bool {
	if s.both().Has(exprtree.Integral) {
		return false
	}
	v := approx.Evaluator{At: probes(s.both())[0]}
	left, right := v.Value(s.left), v.Value(s.right)
	return math.Abs(left-right) > 1e-4*(1+math.Abs(left)+math.Abs(right))
}
