package matrix

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix/term"
)

// A reading is one way to understand an equation. A proof holds in one that is shown, and a refutation in all.
type reading struct {
	indefinite.Equation
	term.Convention
	counts map[string]int // the symbols that are taken for sizes, each with the index of its unknown
	doubt  string         // why a failure in it says nothing
	shown  []string       // what tells it from the others

	mayBeBlocks bool // its entries are as likely to be blocks, so that it proves nothing
}

func (r reading) read() (*term.Claim, error) {
	e, err := overOutcomes(r.Equation)
	if err != nil {
		return nil, err
	}
	c, err := term.Read(e.Left, e.Right, e.Domain, r.Convention)
	if err != nil {
		return nil, err
	}
	c.Doubt = cmp.Or(c.Doubt, r.doubt)
	if len(r.Entries) > 0 && !c.Left.IsScalar() && len(c.Variables) > len(r.Entries) {
		c.Doubt = cmp.Or(c.Doubt, "its entries may be coordinates in another basis")
	}
	for name, i := range r.counts {
		if i < len(c.Unknowns) {
			c.Counts[name] = c.Unknowns[i]
		}
	}
	if e.Domain.ListsInteger(outcomes) {
		c.Provisos = append(slices.DeleteFunc(c.Provisos, func(h sorts.Hypothesis) bool { return strings.Contains(h.String(), outcomes) }), sorts.ExpectationsExist)
	}
	return c, nil
}

// readings returns those of an equation whose sorts are known, the likeliest first.
func readings(e indefinite.Equation) (all []reading) {
	usual := reading{Equation: e}
	usual.Domain = withIdentities(e.Domain, e.Left, e.Right)
	all = append(all, usual)
	onlyInEntries := !slices.ContainsFunc(outsideEntries(exprtree.Minus(e.Left, e.Right)), vocabulary.NamesIdentity)
	if len(usual.Domain.Conditions) > len(e.Domain.Conditions) && len(term.Sorts(e.Domain)) == 0 && onlyInEntries {
		all = append(all, reading{Equation: e, shown: []string{"I is a scalar"}})
	}
	if entries, ok := withSequenceEntries(usual); ok && !fits(usual) {
		all = append(all, entries)
	}
	if hasLayout(usual) {
		other := usual
		other.Layout, other.shown, all[0].shown = term.Numerator, []string{"numerator layout"}, []string{"denominator layout"}
		if !fits(usual) && !fits(other) {
			other.Layout = term.RowGradient
		}
		all = append(all, other)
	}
	return slices.Concat(all, entryReadings(usual), sizeReadings(usual))
}

// withSequenceEntries returns the reading in which a vector with two subscripts is an entry of one with the first, if the equation has such a term.
func withSequenceEntries(r reading) (_ reading, found bool) {
	table := term.Sorts(r.Domain)
	var scalar func(e node) node
	scalar = func(e node) node {
		if e.Op() != exprtree.Index || len(e.Args()) != 2 || table[e.Name()] != sorts.Vector {
			return e.Map(scalar)
		}
		found = true
		return exprtree.Named(exprtree.Index, e.Name()+"entry", e.Args()...)
	}
	r.Left, r.Right, r.shown = scalar(r.Left), scalar(r.Right), []string{"a vector with two subscripts is an entry"}
	if Takes(r.Domain, r.Left, r.Right) {
		r.doubt = "its entries are not tied to its vectors"
	}
	return r, found
}

func fits(r reading) bool {
	_, err := r.read()
	return !errors.Is(err, term.ErrMisfit)
}

func hasLayout(r reading) bool {
	table := term.Sorts(r.Domain)
	for e := range exprtree.Minus(r.Left, r.Right).All() {
		isByMatrix := e.Op() == exprtree.Diff && slices.ContainsFunc(exprtree.Free(e.Arg(2)), func(name string) bool {
			_, ok := vocabulary.SortOfName(name, table)
			return ok && name == e.Name()
		})
		if isByMatrix || function.MatrixOperatorOf(e) == function.Gradient && Takes(r.Domain, e.Args()...) {
			return true
		}
	}
	return false
}

// namesSize reports whether a letter is customary for a number of rows or columns.
func namesSize(name string) bool {
	base, _, _ := strings.Cut(name, "_")
	return len(base) == 1 && strings.ContainsAny(base, "nmpqkdrvNMDKP")
}

// mostSizeReadings bounds the ways in which letters are taken for sizes.
const mostSizeReadings = 12

// sizeReadings returns those in which one or two letters stand for sizes, as n does in det(cA) = cⁿ det A.
// A size shows only in a trace or a determinant, or in a sum over an inverse that is a trace.
func sizeReadings(r reading) (all []reading) {
	c, err := r.read()
	if err != nil {
		return nil
	}
	if both := term.Sum(c.Left, c.Right); !both.Has(term.Det, term.Trace) && (!both.Has(term.Inverse) || !both.Has(term.Binder)) {
		return nil
	}
	table := term.Sorts(r.Domain)
	letters := slices.DeleteFunc(exprtree.Free(r.Left, r.Right), func(name string) bool {
		_, isMatrix := vocabulary.SortOfName(name, table)
		return isMatrix || !namesSize(name) || c.Counts[name] != nil
	})
	extended := func(base reading, name string) (list []reading) {
		for i, size := range c.Unknowns {
			next := base
			next.Domain = base.Domain.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
			next.counts, next.shown = map[string]int{name: i}, append(slices.Clip(base.shown), fmt.Sprintf("%s is %v", name, size))
			for other, j := range base.counts {
				next.counts[other] = j
			}
			list = append(list, next)
		}
		return list
	}
	for _, name := range letters {
		all = append(all, extended(r, name)...)
	}
	if len(letters) >= 2 {
		for _, first := range extended(r, letters[0]) {
			all = append(all, extended(first, letters[1])...)
		}
	}
	return all[:min(len(all), mostSizeReadings)]
}
