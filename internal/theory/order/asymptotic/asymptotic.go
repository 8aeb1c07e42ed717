// Package asymptotic decides claims with O, o, Θ, Ω, ω and ∼, by the limits of quotients.
//
// A side with O-terms is a set of functions, and "=" says that the left set lies in the right one.
// The constants that O hides may depend on the other symbols.
package asymptotic

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/order/verdict"
)

type node = *exprtree.Expr

// Takes reports whether an equation has an O-term, or Θ, Ω or ω as its right side.
func Takes(c verdict.Claim) bool { return HasTerm(c) || isBound(c) }

// HasTerm reports whether a side has an O-term or an o-term.
func HasTerm(c verdict.Claim) bool {
	return slices.ContainsFunc(terms(exprtree.Minus(c.Left, c.Right)), func(term node) bool { return !c.Functions[term.Name()] })
}

// isBound reports whether the right side is Θ, Ω or ω of a formula. Beside unknown functions, those letters are taken for such.
func isBound(c verdict.Claim) bool {
	return orderOf(c.Right) >= vocabulary.Theta && !c.Functions[c.Right.Name()] &&
		!exprtree.Minus(c.Left, c.Right.Arg(0)).Has(exprtree.Apply, exprtree.Index, exprtree.Opaque)
}

func (a *approach) keep(err error) {
	if errors.Is(err, bug.Err) {
		a.err = err
	}
	a.err = cmp.Or(a.err, a.ctx.Err())
}

func (a *approach) decide() verdict.Finding {
	switch c := a.claim; {
	case c.Relation == relation.Asymptotic && !HasTerm(c):
		return a.equivalence()
	case c.Relation != relation.Equal:
		return verdict.Undecided("an O-term is decided only in an equation; write one, or state the bound with its constant")
	case isBound(c):
		return a.bound()
	}
	return a.inclusion()
}

const noLimit = "the limit of a quotient was not found"

func (a *approach) proved(reasons ...growth) verdict.Finding {
	var steps proof.Proof
	var uses []int
	var added []sorts.Hypothesis
	for _, g := range reasons {
		for i := range g.steps {
			uses = append(uses, steps.Include(g.steps[:i+1]))
		}
		if added = sorts.Include(added, g.added...); len(g.added) == 0 {
			added = sorts.Include(added, a.nonvanishing(g.divisor)...)
		}
	}
	return a.claim.Proved(added, steps, proof.Growth, uses...)
}

// refuted gives as the witness the limits of f/g and of g/g.
func (a *approach) refuted(f, g, limit node) verdict.Finding {
	found := a.claim.Refuted([]exprtree.Definition{{Name: a.Name, Value: a.Point}}, limit, exprtree.Int(1))
	found.Notes = []string{"the witness gives the limits of " + f.String() + " and of " + g.String() + ", each divided by the latter"}
	return found
}

// equivalence decides f ∼ g.
func (a *approach) equivalence() verdict.Finding {
	f, g, one := a.claim.Left, a.claim.Right, exprtree.Int(1)
	if g.Is(0) {
		return verdict.Undecided("nothing is asymptotic to 0; write o(1) for a function that tends to it")
	}
	ratio := a.growth(f, g)
	switch {
	case ratio.limit != nil && ratio.limit.Is(1):
		return a.proved(ratio)
	case ratio.limit != nil && len(ratio.added) == 0 && (ratio.class == unbounded || a.isNonzero(exprtree.Minus(ratio.limit, one))):
		return a.refuted(f, g, ratio.limit)
	}
	if gap := a.growth(build.Minus(f, g), g); gap.class == vanishing {
		return a.proved(gap)
	}
	if size := a.growth(one, g); size.class == vanishing {
		if gap := a.growth(build.Minus(f, g), one); gap.fits(false, false) {
			return a.proved(size, gap)
		}
	}
	return verdict.Undecided(noLimit)
}

// bound decides f = Θ(g), Ω(g) or ω(g), in Knuth's sense, by the sizes of f and g.
func (a *approach) bound() verdict.Finding {
	f, g, order := a.claim.Left, a.claim.Right.Arg(0), orderOf(a.claim.Right)
	above := a.growth(g, f)
	if above.exceeds(false, order == vocabulary.LittleOmega) {
		return a.refuted(g, f, above.limit)
	}
	reasons := []growth{above}
	if order == vocabulary.Theta {
		below := a.growth(f, g)
		if reasons = append(reasons, below); below.exceeds(false, false) {
			return a.refuted(f, g, below.limit)
		}
	}
	if slices.ContainsFunc(reasons, func(r growth) bool { return !r.fits(false, order == vocabulary.LittleOmega) }) {
		return verdict.Undecided(noLimit)
	}
	return a.proved(reasons...)
}

// inclusion decides an equation with O-terms: the difference of the exact parts, and each remainder on the left, must fit one on the right.
func (a *approach) inclusion() verdict.Finding {
	left, isLeft := a.expand(a.claim.Left)
	right, isRight := a.expand(a.claim.Right)
	switch {
	case !isLeft || !isRight || right.isWider:
		return verdict.Undecided("an O-term stands where no rule bounds its effect; bring it out as a term of a sum")
	case len(right.remainders) == 0:
		return verdict.Undecided("an O-term on the left is a set of functions, and needs one on the right; write the exact side on the left")
	case left.exact.Same(right.exact) && a.lacksValue(left.exact):
		return verdict.Undecided("%v has no value; look for a division by 0 or a sum that diverges", left.exact)
	}
	var reasons []growth
	undecided := false
	for i, r := range append([]remainder{{size: build.Minus(left.exact, right.exact)}}, left.remainders...) {
		if i == 0 && left.exact.Same(right.exact) {
			continue
		}
		found, fits, exceeds := a.fit(r, right.remainders)
		if exceeds && (i == 0 || !left.isWider) {
			return a.refuted(r.size, right.remainders[len(right.remainders)-1].size, found.limit)
		}
		reasons, undecided = append(reasons, found), undecided || !fits
	}
	if undecided {
		return verdict.Undecided(noLimit)
	}
	return a.proved(reasons...)
}

// fit reports whether a remainder lies in one of some others, or else is shown to exceed their sum. The growth is that over the last one tried.
func (a *approach) fit(r remainder, room []remainder) (found growth, fits, exceeds bool) {
	exceeds = true
	for _, bound := range room {
		if found = a.growth(r.size, bound.size); found.fits(r.isLittle, bound.isLittle) {
			return found, true, false
		}
		exceeds = exceeds && found.exceeds(r.isLittle, bound.isLittle)
	}
	return found, false, exceeds
}

// Compare decides a claim. Where the domain does not say what the variable tends to, it must have one verdict in each reading.
func Compare(ctx context.Context, c verdict.Claim) (verdict.Finding, error) {
	for _, term := range terms(exprtree.Minus(c.Left, c.Right)) {
		if c.Functions[term.Name()] {
			return verdict.Undecided("%s is declared a function, in a claim about growth; give it another name", term.Name()), nil
		}
	}
	readings, reason := readingsOf(ctx, c)
	if len(readings) == 0 {
		return verdict.Undecided("%s", reason), ctx.Err()
	}
	var first verdict.Finding
	for i, reading := range readings {
		found, err := inReading(ctx, c, reading)
		if err == nil && !found.Holds() && !found.Fails() {
			var refuted verdict.Finding
			if refuted, err = byInstance(ctx, c, reading); refuted.Fails() {
				found = refuted
			}
		}
		switch {
		case err != nil:
			return found, err
		case i == 0:
			first = found
		case found.Outcome != first.Outcome:
			return verdict.Undecided("it is ambiguous: as %v it %s, and as %v it %s; assume the one that is meant", readings[0], fate(first), reading, fate(found)), nil
		case found.Holds():
			first.Notes = append(first.Notes, "it also holds as "+reading.String())
		case found.Fails():
			first.Notes = append(first.Notes, "it also fails as "+reading.String())
		}
	}
	return first, nil
}

func fate(f verdict.Finding) string {
	switch {
	case f.Holds():
		return "holds"
	case f.Fails():
		return "fails"
	}
	return "is undecided"
}

// inReading decides a claim from each side on which the variable may lie.
func inReading(ctx context.Context, c verdict.Claim, reading sorts.Approach) (found verdict.Finding, _ error) {
	found = verdict.Undecided("the assumptions, or the values of the sides, keep %s away from %v", reading.Name, reading.Point)
	var added []string
	for i, a := range sidesOf(ctx, c, reading) {
		own := a.decide()
		if a.err != nil {
			return own, a.err
		}
		if added = append(added, own.Added...); i == 0 || own.Fails() || !own.Holds() && !found.Fails() {
			found = own
		}
		if found.Fails() {
			break
		}
	}
	if found.Statement != nil {
		found.Added = append([]string{reading.String()}, added...)
		if steps := found.Statement.Steps; len(steps) > 0 {
			steps[len(steps)-1].Assumptions = sorts.Include(steps[len(steps)-1].Assumptions, reading)
		}
		found.Statement.Added = sorts.Include(found.Statement.Added, reading)
	}
	return found, nil
}
