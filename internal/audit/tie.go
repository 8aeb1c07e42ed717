package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/substitution"
)

// The prover holds each symbol fixed while the variable of a binder moves. After "let u = x²" the author
// of d/dx (u + x) does not. The definition may be stale, so a verdict stands only if it is the same either way.

// survivesTies reports whether a reading that holds does so with the facts put in that tie its names to a binder.
func (j *judge) survivesTies(r reading) bool {
	tied, isTied := j.withTies(r)
	return !isTied || tied.holds()
}

// withTies returns a reading with the facts put in that tie a name to the variable of a binder over it, if there are any.
func (j *judge) withTies(r reading) (_ reading, isTied bool) {
	var rules []*substitution.Rule
	r.facts = nil
	free := r.symbols()
	for e := range r.both().All() {
		for _, o := range j.tiesAt(e, free) {
			if !slices.Contains(rules, &o.Rule) {
				r, rules = r.noting(o.Note()), append(rules, &o.Rule)
				r.facts = append(r.facts, o)
			}
		}
	}
	if len(rules) == 0 {
		return r, false
	}
	expanded, err := substitution.Apply(r.equation(), rules, largestReading)
	if err != nil || expanded.Implicit != nil || len(expanded.Used) == 0 {
		return r.of(r.sides), true
	}
	return j.try(r.of(sidesOf(expanded.Formula)), fullWork), true
}

// tieAlternative is the reading in which names vary with a binder's variable, as some facts have it.
func tieAlternative(tied reading) alternative {
	return likely(Unclear, `it takes as constant what may vary %s; "%% verify: let %s" would put that in`, tied.factNotes(), tied.facts[0].Definition)
}

// tiesAt returns the facts that tie one of the free symbols to the variable of e, if that is a binder over it.
func (j *judge) tiesAt(e node, free []string) (tied []offer) {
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
		if own.fact != nil && !isIndex && slices.Equal(exprtree.Free(own.Value), []string{name}) {
			tied = append(tied, own) // the x in ∫ x du
		}
	}
	return tied
}

// factsLeadingTo returns the facts in force by which a name that has not been seen depends on a variable.
func (j *judge) factsLeadingTo(variable, name string, seen map[string]bool) (path []offer) {
	f := j.factInForce(name)
	if f.fact == nil || seen[name] {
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
	return append([]offer{f}, path...)
}

// factInForce returns the definition that counts for a symbol, or else for a function of that name. It has no fact if there is none.
func (j *judge) factInForce(name string) offer {
	for _, key := range []string{name, resolve.Key(exprtree.Named(exprtree.Apply, name, exprtree.Sym(name)))} {
		for _, o := range j.offersOn(key) {
			isGeneral := o.Pattern.Op() == exprtree.Symbol || o.Pattern.Op() == exprtree.Apply && len(o.Params) > 0
			if isGeneral && o.isStated() && o.from.run != j.run && o.reach >= resolve.Near {
				return o
			}
		}
	}
	return offer{}
}
