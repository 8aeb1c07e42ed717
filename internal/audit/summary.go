package audit

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"example.org/verify/identities"
	"example.org/verify/internal/digest"
)

// Steps yields every step of the reports with its chain, in the order of the documents.
func Steps(reports ...*Report) iter.Seq2[*Step, *Chain] {
	return func(yield func(*Step, *Chain) bool) {
		for _, r := range reports {
			type placed struct {
				step  *Step
				chain *Chain
			}
			var all []placed
			for i, c := range r.Chains {
				for _, s := range c.Steps {
					all = append(all, placed{s, &r.Chains[i]})
				}
			}
			slices.SortStableFunc(all, func(a, b placed) int { return slices.Compare(a.step.order[:], b.step.order[:]) })
			for _, p := range all {
				if !yield(p.step, p.chain) {
					return
				}
			}
		}
	}
}

// A Count is how often something occurs.
type Count[T any] struct {
	Of    T
	Count int
}

// A Summary totals some reports.
type Summary struct {
	Steps    int
	Verdicts [identities.Given + 1]int
	Faults   int             // among the undecided
	Suspects int             // among the undecided, those without a fault
	Undoing  int             // among the refuted and the suspect, those that only undo an earlier slip
	Internal int             // among the undecided, those that met an internal error
	Lost     int             // the parts of documents that were not read
	Causes   []Count[Cause]  // of the other undecided steps, commonest first
	Macros   []Count[string] // the unknown macros, with the steps that each blocks, most first
	Usual    []string        // the undefined macros that were given their usual meaning
}

// Summarize totals the reports.
func Summarize(reports ...*Report) Summary {
	var sum Summary
	causes, macros := map[Cause]int{}, map[string]int{}
	for s := range Steps(reports...) {
		if sum.Steps++; s.Undoes != nil {
			sum.Undoing++
		}
		switch sum.Verdicts[s.Verdict]++; {
		case s.Verdict != identities.Undecided:
		case s.Fault != identities.NoFault:
			sum.Faults++
		case s.Suspect != "":
			sum.Suspects++
		default:
			causes[s.Cause]++
			if s.Macro != "" {
				macros[s.Macro]++
			}
		}
	}
	sum.Internal = causes[InternalError]
	for _, r := range reports {
		sum.Usual = append(sum.Usual, r.Usual...)
		for _, n := range r.Notices {
			if !n.Remark {
				sum.Lost++
			}
		}
	}
	slices.Sort(sum.Usual)
	sum.Causes, sum.Macros, sum.Usual = ranked(causes), ranked(macros), slices.Compact(sum.Usual)
	return sum
}

func ranked[T cmp.Ordered](counts map[T]int) (list []Count[T]) {
	for _, of := range slices.Sorted(maps.Keys(counts)) {
		list = append(list, Count[T]{of, counts[of]})
	}
	slices.SortStableFunc(list, func(a, b Count[T]) int { return b.Count - a.Count })
	return list
}

// Inputs returns each file that was read for the reports, once.
func Inputs(reports ...*Report) (all []digest.Input) {
	seen := map[digest.Input]bool{}
	for _, r := range reports {
		for _, in := range r.Inputs {
			if !seen[in] {
				all, seen[in] = append(all, in), true
			}
		}
	}
	return all
}
