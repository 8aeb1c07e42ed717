package inequality

import (
	"errors"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
)

// prepare sets the goal and its scopes. It is false if a side may have no value at all.
func (t *trial) prepare() bool {
	t.value, t.want = exprtree.Minus(t.Left, t.Right), nonnegative
	switch {
	case t.Relation == relation.NotEqual:
		t.want = nonzero
	case t.Relation.IsStrict():
		t.want = positive
	}
	if t.Relation.Ascends() {
		t.value = exprtree.Minus(t.Right, t.Left)
	}
	t.stated = region{symbols: exprtree.Free(append([]node{t.Left, t.Right}, t.Domain.Relations()...)...), integers: t.Domain.Integers}
	facts := factsOf(t.Domain.Relations()...)
	// A fact holds only where it has a value. One that is not understood is left out of a proof.
	in := inspection{scope: t.scopeOf(t.stated), mayAssume: true}
	particular := t.splitGeneral(facts)
	for _, isSimple := range []bool{true, false} {
		for _, f := range particular {
			if f.value = elementary(f.value); isRational(f.value) == isSimple && t.Try(4, func() bool { return in.passes(f.value) }) {
				in.scope = in.with(f)
			}
		}
	}
	t.stated.facts, t.assumed, in.assumed, in.failed = facts, in.region, nil, nil
	if !t.workOut(&in) {
		return false
	}
	if t.Try(2, func() bool { return in.passes(elementary(t.value)) }) {
		t.usable = in.scope
	} else if in.failed != nil {
		t.reason = obstacle(in.failed)
	}
	t.added = in.assumed
	for _, h := range t.added {
		if r, ok := h.(sorts.Relation); ok {
			t.stated.facts = append(t.stated.facts, factsOf(r.Condition)...)
		}
	}
	return true
}

// obstacle says why a part of a claim keeps it from being proved.
func obstacle(part node) string {
	const longest = 60
	name := part.String()
	if len(name) > longest {
		name = "a part of it"
	}
	if part.Op() == exprtree.Pow {
		return "no counterexample was found, and " + name + " may have no value; assume that its base is positive"
	}
	return "no counterexample was found, and " + name + " is out of reach of the rules for inequalities"
}

// workOut puts closed forms in place of the infinite processes, derivatives and transforms, and assumes their conditions.
// It is false if one has no value.
func (t *trial) workOut(in *inspection) bool {
	for _, b := range binders(t.value) {
		isRange := b.Op() == exprtree.Sum || b.Op() == exprtree.Product || b.Op() == exprtree.Integral
		if isRange && t.Try(4, func() bool { return in.isDefined(elementary(b)) }) {
			continue
		}
		found, err := in.workedOut(b)
		if errors.Is(err, prover.ErrUndefined) {
			return false
		}
		if err != nil || len(found.Special) > 0 || found.Formula.Has(exprtree.Imaginary) {
			continue
		}
		t.value, in.assumed = build.ReplacedOutside(t.value, b, found.Formula), sorts.Include(in.assumed, found.Added...)
		for _, h := range found.Added {
			if r, ok := h.(sorts.Relation); ok {
				in.scope = in.with(factsOf(elementary(r.Condition))...)
			}
		}
	}
	return true
}
