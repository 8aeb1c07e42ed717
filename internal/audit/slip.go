package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
)

// Evidence is what shows that a step which fails is a slip, and not meant in some other way.
type evidence struct {
	reason  string
	repairs []identities.Repair // of the right side
}

// smallEdit looks for one edit, to either side, after which the step is a real identity. Any number is one edit from any other.
func (j *judge) smallEdit(r reading) (evidence, bool) {
	if j.sign != relation.Equal || inspect.Size(r.left, r.right) < editableStep || r.areWords() || r.isNumeric() && !resolve.HasOperator(j.written.both()) {
		return evidence{}, false
	}
	if len(r.facts) > 0 && j.isLoneEquation(r.sides) && linearIn(r.both(), r.symbols()) && len(r.symbols()) == 1 {
		return evidence{}, false // some coefficient always fits
	}
	swapped := r
	swapped.sides = r.swapped()
	for _, way := range []reading{r, swapped} {
		if len(r.facts) > 0 && resolve.IsName(j.written.left) && way.left != r.left {
			continue // nothing of that side stands in the step
		}
		repairs := slices.DeleteFunc(j.repairs(way), func(repair identities.Repair) bool {
			// A name that the right side brings in has its meaning from the prose, and the left side has not lost it.
			takesNewName := way.left != r.left && len(without(authorsSymbols(repair.Formula), authorsSymbols(r.left))) > 0 && j.opens()
			return takesNewName || len(repair.Edits) > 1 || !j.isSmall(repair.Edits[0], way) || j.mayBeChance(repair.Edits[0], r) || !j.isRealIdentity(way, sides{way.left, repair.Formula})
		})
		switch {
		case len(repairs) > 0 && way.left == r.left:
			return evidence{j.failsAs(r) + ", and one small edit makes it an identity", repairs}, true
		case len(repairs) > 0:
			return evidence{reason: fmt.Sprintf("%s, and is an identity with %v on the left", j.failsAs(r), repairs[0].Formula)}, true
		}
	}
	for _, other := range append([]reading{r}, j.spellingsWithoutFloats(r)...) {
		for _, e := range furtherEdits(other.sides) {
			mended := other.with(e.Before, e.After)
			if j.isSmall(e, other) && j.isRealIdentity(other, mended) && j.areEqual(other.of(mended), guessWork) {
				return evidence{reason: fmt.Sprintf("%s, and is an identity with %v for %v", j.failsAs(r), e.After, e.Before)}, true
			}
		}
	}
	return evidence{}, false
}

// suspectUndecided calls a claim suspect that the prover can neither prove nor refute, if floating point
// does not find its sides equal, and one small edit makes it provable. It reports whether it did.
func (j *judge) suspectUndecided(r reading, open []alternative) bool {
	isOpen := r.wasTried() && r.result.Verdict == identities.Undecided && r.result.Fault == identities.NoFault
	if !isOpen || j.kind != claim || j.sign != relation.Equal || len(open) > 0 || len(r.unmatched()) > 0 || j.isLinearAlgebra(r) {
		return false
	}
	hasNoValue := func(side node) bool {
		return !slices.ContainsFunc(r.sample(), func(at approx.Point) bool { return !math.IsNaN((&approx.Evaluator{At: at}).Value(side)) })
	}
	losesValue := !resolve.HasOperator(r.both()) && hasNoValue(r.right) && !hasNoValue(r.left) && !r.both().Has(exprtree.Imaginary)
	if !losesValue && !j.askDiffer(r.sides) || len(j.byNotation(r)) > 0 || j.left.Ambiguous|j.right.Ambiguous != 0 && !losesValue {
		return false
	}
	found, ok := j.smallEdit(r)
	if ok {
		r.result.Repairs = found.repairs
		j.recordSuspect(r, found.reason)
	}
	return ok
}

func (j *judge) failsAs(r reading) string {
	if len(r.facts) > 0 {
		return "it fails " + r.factNotes()
	}
	if !r.fails() {
		return "it could not be proved as it stands"
	}
	return "it fails as it stands"
}

// isSmall reports whether an edit is one that a slip of the pen undoes. It is made to what the step itself
// writes, it adds or drops little, it brings in no function, and a number that it brings in is a simple one.
func (j *judge) isSmall(e identities.Edit, r reading) bool {
	const simplest = 24
	isWritten := len(r.facts) == 0 || contains(j.written.equation(), func(n node) bool {
		return n.Op() == e.Before.Op() && n.Span() == e.Before.Span() && n.Span() != (exprtree.Span{})
	})
	after := cmp.Or(e.After, exprtree.Int(0))
	growth := growth(e)
	isForeign := func(n node) bool {
		if x, ok := n.Rat(); n.Op() == exprtree.Number && ok {
			return x.Float64() > simplest && !contains(r.equation(), n.Same)
		}
		_, isFunction := function.Of(n)
		cancelsName := n.Op() == exprtree.Div && n.Arg(0).Same(n.Arg(1))
		return cancelsName || isFunction && growth > 0 && !e.Before.Has(n.Op())
	}
	return isWritten && !j.standsForFact(e, r) && max(growth, -growth) <= max(3, inspect.Size(r.left, r.right)/6) && !contains(after, isForeign)
}

// growth returns by how many nodes an edit makes a formula longer.
func growth(e identities.Edit) int {
	return inspect.Size(cmp.Or(e.After, exprtree.Int(0))) - inspect.Size(e.Before)
}

// mayBeChance reports whether it says little that an edit mends a step. In a short one, some edit often does what a fact about an unknown,
// a matrix or a name on one side would, or makes a stale definition fit. Only the commonest slips count there: a sign, and a bound of a sum.
// An edit that removes something does so in a step of any length.
func (j *judge) mayBeChance(e identities.Edit, r reading) bool {
	fresh, gone := j.oneSidedSymbols(r)
	hasOpenName := slices.ContainsFunc(append(fresh, gone...), func(name string) bool { return !j.isStrayIndex(r, name) })
	mayBeStale := slices.ContainsFunc(r.facts, func(o offer) bool { return !j.isAtHand(o, closeStatements) })
	isOpenToFacts := hasOpenName || mayBeStale || j.isLinearAlgebra(r) && growth(e) != 0 || j.opens() && resolve.HasUnknown(r.both())
	flipsSign := e.After != nil && sides{withoutSigns(e.Before), withoutSigns(e.After)}.areAlike()
	isBound := contains(r.both(), func(n node) bool {
		return n.Op() == exprtree.Sum && (n == e.Before && e.After != nil && e.After.Op() == exprtree.Sum && e.After.Arg(0).Same(n.Arg(0)) || slices.Contains(n.Args()[1:], e.Before))
	})
	isRich := r.isStatistical || j.isLinearAlgebra(r)
	isOpenToRemoval := isRich || !resolve.HasOperator(r.both()) && (hasOpenName || len(r.facts) > 0 || resolve.HasUnknown(r.both()))
	return !flipsSign && !isBound && (isOpenToFacts && inspect.Size(r.left, r.right) < longStep || isOpenToRemoval && removes(e) || fixesVariable(e, r))
}

// fixesVariable reports whether an edit puts a number for a bound variable, as if all terms were alike, or a superscript were no index.
func fixesVariable(e identities.Edit, r reading) bool {
	return e.After != nil && growth(e) == 0 && removes(e) && contains(r.both(), func(binder node) bool {
		return binder.Op().Binds() && e.Before.Uses(binder.Name()) && !e.After.Uses(binder.Name()) && !r.both().Uses(binder.Name())
	})
}

// removes reports whether an edit takes out a part that has a name, or puts 0 for a number, as a fact would that makes that part 0 or 1.
func removes(e identities.Edit) bool {
	names := func(part node) (count int) {
		for n := range part.All() {
			if n.Op() == exprtree.Symbol || n.Op() == exprtree.Opaque || inspect.IsUnknown(n) {
				count++
			}
		}
		return count
	}
	vanishes := func(n node) bool {
		return (n.Op() == exprtree.Mul || n.Op() == exprtree.Div) && n.Arg(0).Is(0)
	}
	return e.After == nil || e.After.Is(0) || contains(e.After, vanishes) && !contains(e.Before, vanishes) || names(e.After) < names(e.Before)
}

func withoutSigns(e node) node {
	if e.Op() == exprtree.Neg {
		return withoutSigns(e.Arg(0))
	}
	return e.Map(withoutSigns)
}

// standsForFact reports whether an edit does what a fact would: one that makes a term vanish, that gives a name its value, or such as P² = P.
func (j *judge) standsForFact(e identities.Edit, r reading) bool {
	isDropped := e.After == nil || e.Before.Op() == exprtree.Add && includes(e.Before.Args(), termsOf(e.After))
	if isDropped {
		return r.left.Op() == exprtree.Add && r.right.Op() == exprtree.Add && slices.ContainsFunc(termsOf(j.written.right), isZero)
	}
	annuls := e.After.Is(0) && !r.both().Has(exprtree.Sum, exprtree.Index)
	cancels := contains(e.After, func(n node) bool { return n.Op() == exprtree.Div && n.Arg(0).Same(n.Arg(1)) })
	takesBackValue := e.Before.Op() == exprtree.Number && e.After.Op() == exprtree.Symbol && slices.Contains(without(j.written.unmatched(), exprtree.Free(j.written.right)), e.After.Name())
	isCompound := e.Before.Op() == exprtree.Add || e.Before.Op() == exprtree.Mul
	raisesSide := e.After.Op() == exprtree.Pow && (e.Before == r.left || e.Before == r.right) && (isCompound || j.isLinearAlgebra(r))
	return annuls || cancels || takesBackValue || raisesSide
}

// isRealIdentity reports whether the identity that an edit gives can be what the author meant.
// If it is trivial, the step may be a condition such as f(−x) = f(x), or another case of the definition that it restates.
func (j *judge) isRealIdentity(r reading, mended sides) bool {
	restates := func(o offer) bool {
		return (o.Pattern.Same(j.written.left) || o.Pattern.Same(j.written.right)) && !j.isProvedAt(o.from.at)
	}
	isMiscopied := !j.opens() && j.Against == 0 && !r.isStatistical && len(r.unmatched()) == 0 && !resolve.HasUnknown(r.both())
	isTrivial := mended.areAlike() && (len(r.facts) == 0 && !isMiscopied || j.opens() && !j.isAsserted() || slices.ContainsFunc(r.facts, restates))
	return !isTrivial && j.keepsSubject(r, mended)
}

// keepsSubject reports whether a mended step is about the same things. An edit that does away with
// a name amounts to a value for it, which the prose may give. One that makes a side vanish fits any condition "… = 0".
func (j *judge) keepsSubject(r reading, mended sides) bool {
	for _, side := range [][2]node{{r.left, mended.left}, {r.right, mended.right}} {
		isLiteralChanged := isLiteral(side[0]) && side[0] != side[1] && !j.differByNumber(r)
		mayBeCondition := !resolve.HasOperator(r.both()) || !j.kind.claims()
		isFixed := r.left.Is(0) || r.right.Is(0) || j.isLinearAlgebra(r) && (isLiteral(r.left) || isLiteral(r.right))
		if isLiteralChanged || side[0] != side[1] && isFixed && !j.differByNumber(r) && mayBeCondition {
			return false
		}
	}
	lost := slices.DeleteFunc(without(namesOf(r.sides), namesOf(mended)), func(name string) bool { return j.isStrayIndex(r, name) })
	isFixed := func(atom node) bool { return len(without(exprtree.Free(atom), r.symbols())) == 0 }
	fixedAtoms := slices.DeleteFunc(atoms(r.both()), func(atom node) bool { return !isFixed(atom) })
	return len(lost) == 0 && includes(atoms(mended.both()), fixedAtoms)
}

// differByNumber reports whether the sides differ by a number, so that the step can be no condition on its symbols.
func (j *judge) differByNumber(r reading) bool {
	return r.result.Residual != nil && len(exprtree.Free(r.result.Residual)) == 0 && !resolve.HasUnknown(r.result.Residual)
}

// isStrayIndex reports whether a symbol stands, on one side only, in a sum or an integral that does not use its own variable.
func (j *judge) isStrayIndex(r reading, name string) bool {
	return slices.Contains(r.unmatched(), name) && contains(r.both(), func(e node) bool {
		return e.Op().Binds() && e.Arg(0).Uses(name) && !e.Arg(0).Uses(e.Name())
	})
}

// spellingsWithoutFloats returns the other spellings of a step that floating point cannot evaluate, such as one with √−1.
func (j *judge) spellingsWithoutFloats(r reading) []reading {
	if len(r.facts) > 0 {
		return nil
	}
	return slices.DeleteFunc(j.otherSpellings(), func(other reading) bool { return !other.both().Has(exprtree.Imaginary) })
}

// furtherEdits returns the edits that the search for repairs does not try: one unknown for another, a function that is applied twice,
// and, where floating point has no values to sift them by, the signs of terms.
func furtherEdits(s sides) (edits []identities.Edit) {
	const most = 24
	needsSigns := math.IsNaN((&approx.Evaluator{At: s.sample()[0]}).Value(s.both()))
	for e := range exprtree.New(exprtree.Equal, s.right, s.left).All() {
		switch {
		case e.Op() == exprtree.Add && needsSigns:
			for _, term := range e.Args() {
				edits = append(edits, identities.Edit{Before: term, After: negated(term)})
			}
		case e.Op() == exprtree.Apply || e.Op() == exprtree.Index:
			for _, key := range resolve.Unknowns(s.both()) {
				if other := exprtree.Named(e.Op(), resolve.NameOf(key), e.Args()...); resolve.Key(other) == key && key != resolve.Key(e) {
					edits = append(edits, identities.Edit{Before: e, After: other})
				}
			}
		case len(e.Args()) == 1 && e.Op() != exprtree.Neg && e.Arg(0).Op() == e.Op() && e.Arg(0).Name() == e.Name():
			edits = append(edits, identities.Edit{Before: e, After: e.Arg(0)})
		}
	}
	edits = append(edits, statisticEdits(s)...)
	return edits[:min(len(edits), most)]
}

func negated(e node) node {
	if e.Op() == exprtree.Neg {
		return e.Arg(0)
	}
	return exprtree.New(exprtree.Neg, e)
}
