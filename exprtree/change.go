package exprtree

import (
	"math"
	"slices"

	"example.org/verify/poly"
)

// A ChangeKind is a way in which terms tᵏ·e^(at) differ from those of the right formula.
type ChangeKind uint8

// The kinds of changes.
const (
	unchanged ChangeKind = iota
	MissingTerm
	ExtraTerm
	WrongSign
	WrongCoefficient
	WrongExponent
)

func (k ChangeKind) String() string {
	return [...]string{"unchanged", "missing", "extra", "sign", "coefficient", "exponent"}[k]
}

// A Change is a run of terms, with one exponent and consecutive powers of t, that differ in the same way.
type Change struct {
	Kind      ChangeKind
	Terms     int  // how many terms it concerns
	Got, Want Form // the terms; for a WrongExponent, the two exponentials alone
}

// Changes returns how f differs from want, which is not at all exactly if they are equal.
//
// Where the terms of one exponential turn up under another, that is one
// WrongExponent, and the other changes are those that are left once it is mended.
func (f Form) Changes(want Form) []Change {
	var changes []Change
	for r := range want.rates {
		if to, ok := f.movedTo(want, r); ok {
			moved := want.under(r)
			changes = append(changes, Change{WrongExponent, moved.powers(), exponential(to), exponential(r)})
			f = f.mended(want, r, to)
		}
	}
	for r := range want.rates {
		changes = appendChanges(changes, f.under(r), want.under(r))
	}
	for r := range f.rates {
		if want.under(r).IsZero() {
			changes = appendChanges(changes, f.under(r), Form{})
		}
	}
	return changes
}

// rates yields each rate once.
func (f Form) rates(yield func(rate) bool) {
	for i, family := range f.families {
		if (i == 0 || family.rate.compare(f.families[i-1].rate) != 0) && !yield(family.rate) {
			return
		}
	}
}

// under returns the terms of one rate.
func (f Form) under(r rate) Form {
	first := 0
	if len(f.families) > slack { // else a search is not worth it
		first, _ = slices.BinarySearchFunc(f.families, r, func(f family, r rate) int { return f.rate.compare(r) })
	}
	for first < len(f.families) && f.families[first].rate.compare(r) < 0 {
		first++
	}
	last := first
	for last < len(f.families) && f.families[last].rate.compare(r) == 0 {
		last++
	}
	return Form{f.families[first:last]}
}

// withRate returns the terms of one rate under another.
func (f Form) withRate(r rate) Form {
	families := slices.Clone(f.families)
	for i := range families {
		families[i].rate = r
	}
	return Form{families}
}

// span returns the least and the greatest power of t.
func (f Form) span() (lo, hi int) {
	lo, hi = math.MaxInt, math.MinInt
	for _, family := range f.families {
		lo, hi = min(lo, family.low), max(hi, family.high())
	}
	return lo, hi
}

// hasPower reports whether the power tᵏ occurs.
func (f Form) hasPower(k int) bool {
	for i := range f.families {
		if !f.families[i].at(k).IsZero() {
			return true
		}
	}
	return false
}

// powers counts the powers of t that occur.
func (f Form) powers() int {
	n := 0
	for k, hi := f.span(); k <= hi; k++ {
		if f.hasPower(k) {
			n++
		}
	}
	return n
}

// movedTo finds the rate under which f has the terms that want has under r, if f
// has none there. Some terms must match; under a rate that want has too, all must.
func (f Form) movedTo(want Form, r rate) (to rate, ok bool) {
	if !f.under(r).IsZero() {
		return to, false
	}
	lost, best := want.under(r), 0
	for candidate := range f.rates {
		surplus, shared := f.under(candidate), want.under(candidate)
		if surplus.Equal(shared) {
			continue
		}
		if !shared.IsZero() {
			surplus = surplus.Sub(shared)
		}
		matches, misses := 0, 0
		lo, hi := lost.span()
		for k, same := lo, sameStart(surplus, lost); k <= hi && (shared.IsZero() || misses == 0); k++ {
			kind := unchanged
			if k >= lo+same {
				kind = compareTerm(surplus, lost, k)
			}
			switch {
			case !lost.hasPower(k):
			case kind == unchanged || kind == WrongSign && shared.IsZero():
				matches++
			default:
				misses++
			}
		}
		if matches > best && (shared.IsZero() || misses == 0) {
			to, best = candidate, matches
		}
	}
	return to, best > 0
}

// mended returns f with what moved from the rate r to another put back.
func (f Form) mended(want Form, r, to rate) Form {
	if !want.under(to).IsZero() {
		return f.Sub(want.under(r).withRate(to)).Add(want.under(r))
	}
	families := slices.DeleteFunc(slices.Clone(f.families), func(f family) bool { return f.rate.compare(to) == 0 })
	families = append(families, f.under(to).withRate(r).families...)
	slices.SortStableFunc(families, func(f, g family) int { return f.rate.compare(g.rate) })
	return Form{families}
}

// compareTerm compares the coefficients of tᵏ, which are polynomials in λ, in two forms of one rate each.
func compareTerm(got, want Form, k int) ChangeKind {
	same, opposite := true, true
	for g, w := got.families, want.families; len(g)+len(w) > 0; {
		var a, b poly.Rat
		inGot, inWant := len(w) == 0 || len(g) > 0 && g[0].degree <= w[0].degree, len(g) == 0 || len(w) > 0 && w[0].degree <= g[0].degree
		if inGot {
			a, g = g[0].at(k), g[1:]
		}
		if inWant {
			b, w = w[0].at(k), w[1:]
		}
		same, opposite = same && sameNumber(a, b), opposite && sameNumber(a, b.Neg())
	}
	switch {
	case same:
		return unchanged
	case opposite:
		return WrongSign
	case !got.hasPower(k):
		return MissingTerm
	case !want.hasPower(k):
		return ExtraTerm
	}
	return WrongCoefficient
}

func appendChanges(changes []Change, got, want Form) []Change {
	if got.Equal(want) {
		return changes
	}
	gotLo, gotHi := got.span()
	wantLo, wantHi := want.span()
	lo, hi := min(gotLo, wantLo), max(gotHi, wantHi)
	lo += sameStart(got, want)
	start, kind := lo, unchanged
	for k := lo; k <= hi+1; k++ {
		if next := compareTerm(got, want, k); next != kind {
			if kind != unchanged {
				changes = append(changes, Change{kind, k - start, got.between(start, k-1), want.between(start, k-1)})
			}
			start, kind = k, next
		}
	}
	return changes
}

// sameStart returns a number of powers, from the lowest on, whose terms are the same in two forms of one rate each.
func sameStart(got, want Form) (n int) {
	if len(got.families) != 1 || len(want.families) != 1 {
		return 0
	}
	g, w := got.families[0], want.families[0]
	for g.degree == w.degree && g.low == w.low && n < min(len(g.coef), len(w.coef)) && g.coef[n] == w.coef[n] {
		n++
	}
	return n
}

// between returns the terms whose power of t is from lo to hi.
func (f Form) between(lo, hi int) Form {
	var b builder
	for _, family := range f.families {
		if from, to := max(lo, family.low), min(hi, family.high()); from <= to {
			family.low, family.coef = from, slices.Clone(family.coef[from-family.low:to-family.low+1])
			b.families = append(b.families, family)
		}
	}
	return b.form()
}
