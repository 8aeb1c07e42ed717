package audit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
)

// A name that only one side has may have a value that the prose gives. It is a wrong letter if one
// edit at that name makes the step a real identity, and the document leaves it no such value.

// wrongLetter describes such an edit, or returns "".
func (j *judge) wrongLetter(written reading) string {
	const most = 10 // edits that the prover is asked about
	if resolve.IsName(written.left) || resolve.IsName(written.right) || j.left.Doubt+j.right.Doubt != "" {
		return ""
	}
	asked := 0
	for _, r := range append([]reading{written}, j.spellingsWithoutFloats(written)...) {
		for _, e := range slices.Concat(scriptEdits(r.sides), j.letterEdits(r)) {
			mended := r.of(r.with(e.Before, e.After))
			if mended.areAlike() || len(mended.unmatched()) > 0 || j.plainlyFails(mended) {
				continue
			}
			if asked++; asked <= most && j.areEqual(mended, guessWork) {
				return fmt.Sprintf("%s, and it is an identity with %v for %v", e.Action, e.After, e.Before)
			}
		}
	}
	return ""
}

// scriptEdits lowers an exponent, where the other side has that term of a sequence and not the base alone.
func scriptEdits(s sides) (edits []identities.Edit) {
	for _, way := range []sides{s, s.swapped()} {
		for e := range way.right.All() {
			if e.Op() != exprtree.Pow || e.Arg(0).Op() != exprtree.Symbol || way.left.Uses(e.Arg(0).Name()) {
				continue
			}
			if term := exprtree.Named(exprtree.Index, e.Arg(0).Name(), e.Arg(1)); contains(way.left, term.Same) {
				edits = append(edits, identities.Edit{Action: "a subscript has become an exponent", Before: e, After: term})
			}
		}
	}
	return edits
}

// letterEdits returns the edits that leave no symbol on one side only, if there is just one. Each Action says what speaks for it.
func (j *judge) letterEdits(r reading) (edits []identities.Edit) {
	const smallest = 12 // nodes
	odd := r.unmatched()
	if len(odd) != 1 || len(r.unmatchedUnknowns()) > 0 || inspect.Size(r.left, r.right) < smallest || j.Arithmetic(j.at).Kind != resolve.Ordinary {
		return nil
	}
	name, way := exprtree.Sym(odd[0]), r.sides
	if slices.ContainsFunc(j.offersOn(odd[0]), func(o offer) bool { return o.reach >= resolve.Near }) {
		return nil
	}
	if way.left.Uses(odd[0]) {
		way = way.swapped()
	}
	var places []node
	for e := range way.right.All() {
		if e.Same(name) {
			places = append(places, e)
		}
	}
	isFresh := r.right.Uses(odd[0]) && !slices.ContainsFunc(j.run.members[:j.index+1], func(m *member) bool { return m.Expr == nil || m.Expr.Uses(odd[0]) })
	isStated := j.kind != hypothesis && !j.isToBeSolved()
	switch action := "only one side has " + odd[0]; {
	case len(places) > 1 && isStated: // the side that lacks it has lost it from an argument
		for e := range way.left.All() {
			if op := e.Op(); op == exprtree.Exp || op == exprtree.Sin || op == exprtree.Cos {
				edits = append(edits, identities.Edit{Action: action, Before: e.Arg(0), After: exprtree.New(exprtree.Mul, e.Arg(0), name)})
			}
		}
	case len(places) > 1:
	case j.standsAmongIdentities(), isStated && !j.opens() && j.standsNowhereElse(odd[0]):
		for _, other := range without(r.symbols(), odd) {
			edits = append(edits, identities.Edit{Action: action, Before: places[0], After: exprtree.Sym(other)})
		}
	case isFresh && !j.opens() && j.run.links[j.index-1].isIdentity && resolve.HasOperator(r.left): // nobody gives 1 a name
		edits = append(edits, identities.Edit{Action: odd[0] + " appears in the midst of a calculation", Before: places[0], After: exprtree.Int(1)})
	}
	return edits
}

// standsAmongIdentities reports whether the step is a row of a display whose neighbours are identities on their own, as in a list of laws.
func (j *judge) standsAmongIdentities() bool {
	isLaw := func(r *run) bool {
		return r != nil && r.links[0].at.Formula == j.at.Formula && r.links[0].isAlone() && r.links[0].isIdentity
	}
	before, after := j.run.before, j.run.after
	return j.isAlone() && (isLaw(before) && (isLaw(after) || isLaw(before.before)) || isLaw(after) && isLaw(after.after))
}

// standsNowhereElse reports whether no other formula has the letter of a symbol.
func (j *judge) standsNowhereElse(name string) bool {
	letter, _, _ := strings.Cut(name, "_")
	return j.FormulasWith(letter) == 1
}

// oppositeSign describes a stated decimal that is the value of the left side but for its sign, with numbers that the
// document gives for the symbols. So many digits do not agree by chance, and so it is of no account where those stand.
func (j *judge) oppositeSign(r reading) string {
	const fewest = 3 // digits
	shown := r.right
	if shown.Op() == exprtree.Neg {
		shown = shown.Arg(0)
	}
	if !isDecimal(shown) || significantDigits(shown) < fewest || resolve.IsName(r.left) || resolve.HasUnknown(r.left) || r.isNumeric() || j.kind == hypothesis {
		return ""
	}
	for _, name := range r.symbols() {
		offers := j.offersOn(name)
		at := slices.IndexFunc(offers, func(o offer) bool { return o.isStated() && isLiteral(o.Value) })
		if at < 0 {
			return ""
		}
		r.sides, _ = offers[at].putInto(r.sides)
		r.facts = append(slices.Clip(r.facts), offers[at])
	}
	v := &approx.Evaluator{}
	if miss := math.Abs(v.Value(r.left) + v.Value(r.right)); !(miss <= slack(v, shown, r.left, 1)) {
		return ""
	}
	return fmt.Sprintf("%s, the left side has the digits of the right, and the opposite sign", r.factNotes())
}
