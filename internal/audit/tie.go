package audit

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/substitution"
)

// The prover holds each symbol fixed while the variable of a binder moves. After "let u = x²" the author
// of d/dx (u + x) does not. The definition may be stale, so a verdict stands only if it is the same either way.

// withdrawUnsafeVerdict makes a step undecided if its verdict rests on one of two meanings of a name.
func (j *judge) withdrawUnsafeVerdict() {
	if j.Verdict != identities.Proved && j.Verdict != identities.Refuted || j.Left == nil || j.Right == nil {
		return
	}
	s, notes := sides{j.Left, j.Right}, j.Context
	if j.Verdict == identities.Proved { // it shows its sides as they are written
		s, _ = j.withLets(s)
	} else if err := j.Known(j.formula).Ambiguity(s.equation()); err != nil {
		j.undecided(Unclear, "it is ambiguous: "+err.Error())
		return
	}
	if j.restsOnFacts { // the search has seen to its ties
		return
	}
	tied, r := j.withTies(s)
	switch {
	case len(tied) == 0 || r.Verdict == j.Verdict:
	case r.Verdict == identities.Proved:
		j.record(r, slices.Concat(notes, reading{used: tied}.notes())...)
	default:
		j.undecided(Unclear, fmt.Sprintf(`it takes as constant what may vary %s; "%% verify: let %s" would put that in`,
			joined(reading{used: tied}.notes()), tied[0].Definition))
	}
}

// survivesTies reports whether sides that are proved equal are so with the facts put in that tie their names to a binder.
func (j *judge) survivesTies(s sides) bool {
	tied, r := j.withTies(s)
	return len(tied) == 0 || r.Verdict == identities.Proved
}

// withTies returns the facts that tie a name to the variable of a binder over it, and the result with them put in.
func (j *judge) withTies(s sides) (tied []*fact, _ identities.Result) {
	var rules []*substitution.Rule
	free := exprtree.Free(s.left, s.right)
	for e := range s.both().All() {
		for _, f := range j.tiesAt(e, free) {
			if !slices.Contains(tied, f) {
				tied, rules = append(tied, f), append(rules, &f.Rule)
			}
		}
	}
	if len(tied) == 0 {
		return nil, identities.Result{}
	}
	expanded, err := substitution.Apply(s.equation(), rules, largestReading)
	if err != nil || expanded.Implicit != nil || len(expanded.Used) == 0 {
		return tied, identities.Result{Verdict: identities.Undecided}
	}
	return tied, j.decide(sidesOf(expanded.Formula))
}

// tiesAt returns the facts that tie one of the free symbols to the variable of e, if that is a binder over it.
func (j *judge) tiesAt(e node, free []string) (tied []*fact) {
	if !e.Op().Binds() || resolve.IsAtom(e) {
		return nil
	}
	own, seen := j.factInForce(e.Name()), map[string]bool{}
	isIndex := e.Op() == exprtree.Sum || e.Op() == exprtree.Product
	for _, name := range exprtree.Free(e.Arg(0)) {
		if name == e.Name() || !slices.Contains(free, name) {
			continue
		}
		tied = append(tied, j.factsLeadingTo(e.Name(), name, seen)...)
		if own != nil && !isIndex && slices.Equal(exprtree.Free(own.Value), []string{name}) {
			tied = append(tied, own) // the x in ∫ x du
		}
	}
	return tied
}

// factsLeadingTo returns the facts in force by which a name that has not been seen depends on a variable.
func (j *judge) factsLeadingTo(variable, name string, seen map[string]bool) (path []*fact) {
	f := j.factInForce(name)
	if f == nil || seen[name] {
		return nil
	}
	seen[name] = true
	for _, next := range exprtree.Free(f.Value) {
		if next != variable {
			path = append(path, j.factsLeadingTo(variable, next, seen)...)
		}
	}
	if len(path) == 0 && !f.Value.Uses(variable) {
		return nil
	}
	return append([]*fact{f}, path...)
}

// factInForce returns the nearest definition in scope of a symbol, or else of a function of that name, or nil.
func (j *judge) factInForce(name string) *fact {
	for _, key := range []string{name, resolve.Key(exprtree.Named(exprtree.Apply, name, exprtree.Sym(name)))} {
		for _, f := range resolve.Around(j.facts[key], func(f *fact) int { return f.formula }, j.formula, factsEachSide) {
			isGeneral := f.Pattern.Op() == exprtree.Symbol || f.Pattern.Op() == exprtree.Apply && len(f.Params) > 0
			if isGeneral && f.opensChain() && f.run != j.run && j.admits([]*fact{f}) {
				return f
			}
		}
	}
	return nil
}
