package audit

import (
	"slices"
	"sort"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/substitution"
)

// A fact is a definition that a step of the document offers.
type fact struct {
	*resolve.Definition
	from *link
	upTo int // the later of its two members in that link's run
}

// An offer is a fact as one step sees it.
type offer struct {
	*fact
	reach   resolve.Reach
	isFresh bool // it is surely the one that is meant: see isFresh
	to      *link
}

// Note says that the step to which the fact is offered rests on it.
func (o offer) Note() string { return o.fact.Note(o.to.Place) }

// isUnread reports whether the fact gives its name a value that could not be read. It only takes the place of earlier ones.
func (f *fact) isUnread() bool { return f.Value == nil }

// isStated reports whether the fact is written as definitions are, with its name first. B(t) = j does not define j.
func (f *fact) isStated() bool {
	first := f.from.run.members[0].Expr
	return first != nil && first.Same(f.Pattern) && resolve.IsName(first)
}

// statesFunction reports whether the fact is stated, and gives more than a derivative.
func (f *fact) statesFunction() bool { return f.isStated() && f.Pattern.Op() != exprtree.Diff }

// putInto returns the sides with the fact put in, and reports whether that changes them in a way that can be judged.
func (f *fact) putInto(s sides) (sides, bool) {
	expanded, err := substitution.Apply(s.equation(), []*substitution.Rule{&f.Rule}, largestReading)
	if err != nil || len(expanded.Used) == 0 || expanded.Implicit != nil {
		return s, false
	}
	return sidesOf(expanded.Formula), true
}

// replaces reports whether f takes the place of an earlier fact. Two formulas for one name, in
// the same symbols, either agree or cannot both hold. Formulas in different symbols may.
func (f *fact) replaces(earlier *fact) bool {
	if f.from.run == earlier.from.run || f.Solved || !f.isStated() {
		return false
	}
	if _, covers := substitution.Match(f.Pattern, earlier.Pattern, func(name string) bool { return slices.Contains(f.Params, name) }); !covers {
		return false
	}
	if f.isUnread() || earlier.isUnread() {
		return !f.from.isAsserted()
	}
	return len(oneSided(without(namesOf(sides{f.Value, f.Value}), f.Params), without(namesOf(sides{earlier.Value, earlier.Value}), earlier.Params))) == 0
}

// namesOf returns the keys of the unknowns in some sides, and then their symbols.
func namesOf(s sides) []string { return append(resolve.Unknowns(s.both()), s.symbols()...) }

// collect turns the equations that are no identities into facts.
func (a *auditor) collect() {
	a.facts = map[string][]*fact{}
	for _, l := range a.sources {
		l.isIdentity, l.isFalse = l.written.holds(), l.isFalseClaim()
		if l.sign != relation.Equal || l.isIdentity || l.isFalse || l.run.lists || l.cue.Has(resolve.Denies) {
			continue
		}
		s := sides{l.run.members[l.index].Expr, l.right.wellScoped()}
		if s.left == nil {
			continue
		}
		_, last := l.equalities()
		if s.right != nil && (resolve.IsName(s.left) || resolve.IsName(s.right) || l.opens()) {
			a.add(l, definitionsIn(s, l.isAlone()), l.index+1)
		}
		// What a chain starts with stands for its end too, which is the simplest form.
		if end := l.run.members[last].Expr; last > l.index+1 && end != nil && (resolve.IsName(s.left) || l.opens() && resolve.HasUnknown(s.left)) {
			a.add(l, resolve.Define(s.left, end), last)
		} else if s.right == nil && l.opens() && resolve.IsName(s.left) {
			unread := resolve.Define(s.left, exprtree.Int(0))
			unread[0].Value, unread[0].Params = nil, exprtree.Free(s.left.Args()...)
			a.add(l, unread, l.index+1)
		}
	}
}

// isFalseClaim reports whether the first attempt refuted a step that has something to work out, and that no words suppose.
func (l *link) isFalseClaim() bool {
	r := l.written
	isSupposed := l.cue.Has(introducing|resolve.Reason) || l.isToBeSolved()
	return r.fails() && !isSupposed && resolve.HasOperator(r.both()) && len(r.unmatched()) == 0 && !resolve.HasUnknown(r.both())
}

// definitionsIn returns the ways in which an equation can be put in. One that stands alone may be solved, or may replace a whole side by the other.
func definitionsIn(s sides, isAlone bool) []*resolve.Definition {
	hasName := resolve.IsName(s.left) || resolve.IsName(s.right)
	if !hasName && !isAlone && !resolve.HasUnknown(s.both()) {
		return nil
	}
	found := resolve.FromEquation(s.left, s.right)
	if isFunctionOfSeveral(s.left) { // ∂f/∂x names it without its arguments
		found = append(found, resolve.Define(exprtree.Sym(s.left.Name()), s.right)...)
	}
	for _, way := range []sides{s, s.swapped()} {
		isOffered := slices.ContainsFunc(found, func(d *resolve.Definition) bool { return d.Pattern == way.left })
		if isOffered || len(way.left.Args()) == 0 || len(exprtree.Free(way.left)) == 0 {
			continue
		}
		for _, d := range resolve.Define(way.left, way.right) {
			d.Solved = true
			found = append(found, d)
		}
	}
	return found
}

// isFunctionOfSeveral reports whether e is an unknown function of two or more symbols.
func isFunctionOfSeveral(e node) bool {
	isFormula := func(arg node) bool { return arg.Op() != exprtree.Symbol }
	return e.Op() == exprtree.Apply && len(e.Args()) > 1 && !slices.ContainsFunc(e.Args(), isFormula)
}

func (a *auditor) add(l *link, definitions []*resolve.Definition, upTo int) {
	for _, d := range definitions {
		if len(namesOf(sides{d.Pattern, d.Pattern})) > 0 {
			d.Place = l.Place
			a.facts[d.Subject()] = append(a.facts[d.Subject()], &fact{d, l, upTo})
		}
	}
}

// How many facts about one name are looked at on each side of a step, and how many of them are kept.
const (
	factsBefore  = 80
	factsAfter   = 6
	factsInForce = 6
	factsEnded   = 2
)

// offersOn returns the facts about a name that bear on the step, those that count most first.
func (j *judge) offersOn(key string) []offer {
	if found, ok := j.offers[key]; ok {
		return found
	}
	about := j.facts[key]
	if function, ok := strings.CutSuffix(key, "(1"); ok && len(j.facts[function]) > 0 && !slices.ContainsFunc(about, (*fact).statesFunction) { // y(x) after y = x²
		about = slices.Concat(j.facts[function], slices.DeleteFunc(slices.Clone(about), func(f *fact) bool { return !f.isStated() }))
		slices.SortStableFunc(about, func(f, g *fact) int { return f.from.at.Formula - g.from.at.Formula })
	}
	split := sort.Search(len(about), func(i int) bool { return j.at.Formula < about[i].from.at.Formula })
	nearestFirst := slices.Clone(about[max(split-factsBefore, 0):split])
	slices.Reverse(nearestFirst)
	found := slices.DeleteFunc(j.hints(), func(o offer) bool { return o.Subject() != key })
	found = append(found, j.originals(key)...)
	var ended []offer
	var later []*fact
	for _, f := range slices.Concat(j.endOfProof(about[split:]), nearestFirst, about[split:min(split+factsAfter, len(about))]) {
		o := offer{fact: f, reach: j.reachOf(f), to: j.link}
		isReplaced := len(found) < factsInForce && slices.ContainsFunc(later, func(g *fact) bool { return g.replaces(f) })
		if o.reach.InForce() {
			later = append(later, f)
		}
		switch {
		case o.reach == resolve.Unrelated || f.isUnread() || slices.ContainsFunc(found, func(old offer) bool { return old.fact == f }):
		case o.reach.InForce() && !isReplaced && (len(found) < factsInForce || j.Cites(j.at, f.from.at)):
			o.isFresh = j.isFresh(o, about)
			found = append(found, o)
		case len(ended) < factsEnded:
			ended = append(ended, offer{fact: f, reach: resolve.Ended, to: j.link})
		}
	}
	slices.SortStableFunc(found, func(a, b offer) int { return int(b.reach) - int(a.reach) })
	if j.offers == nil {
		j.offers = map[string][]offer{}
	}
	j.offers[key] = append(found, ended...)
	return j.offers[key]
}

// isFresh reports whether a fact in force is sure enough for a step to fail by it. A name may be used anew without
// a word, so the fact must be cited or stand close by, or else be the only formula that the name has been given.
func (j *judge) isFresh(o offer, about []*fact) bool {
	const closeBy, closeByForNumbers = 8, 4 // statements
	distance := j.run.number - o.from.run.number
	switch {
	case o.Solved || !resolve.IsName(o.Pattern) && distance > 1:
		return false
	case len(o.Params) > 0 && !slices.ContainsFunc(o.Params, o.Value.Uses) && resolve.HasUnknown(o.Value): // it depends on them in a way that was not read
		return false
	case o.isForSomeValues() && resolve.HasOperator(j.written.both()):
		return false
	case j.Cites(j.at, o.from.at) || j.isProvedAt(o.from.at):
		return true
	case len(without(j.right.escaped, j.left.escaped)) > 0: // the step fails by its escape, whatever the fact is
		return true
	case isExplicitMatrix(o.Value) && o.isStated() && o.reach >= resolve.Near && distance <= 3*closeBy: // an example is worked with it
		return true
	case sides{o.Value, o.Value}.isNumeric():
		return o.reach >= resolve.Near && distance <= closeByForNumbers
	case o.reach >= resolve.Near && distance <= closeBy:
		return true
	}
	hasRival := slices.ContainsFunc(about, func(f *fact) bool {
		isEarlier := f.from.run != o.from.run && f.from.run.number < j.run.number
		isDerived := o.from.cue.Has(introducing) && f.from.isAsserted()
		return isEarlier && !isDerived && f.isStated() && f.Pattern.Op() == o.Pattern.Op() && (f.isUnread() || !sides{f.Value, o.Value}.areAlike())
	})
	return o.isStated() && !hasRival
}

// isForSomeValues reports whether a fact gives a number for the values of a symbol that a condition after it names: one case of several.
func (f *fact) isForSomeValues() bool {
	next := f.from.run.after
	if next == nil || next.members[0].Expr == nil || next.links[0].at.Formula != f.from.at.Formula || !next.links[0].cue.Has(resolve.Supposes) {
		return false
	}
	return sides{f.Value, f.Value}.isNumeric() && f.Pattern.Op() != exprtree.Symbol && slices.ContainsFunc(exprtree.Free(next.members[0].Expr), f.Pattern.Uses)
}

// reachOf returns how a fact bears on the step.
func (j *judge) reachOf(f *fact) resolve.Reach {
	name := f.Subject()
	if resolve.HasUnknown(f.Pattern) {
		name = resolve.NameOf(name)
	}
	return j.reachFrom(f.from, f.upTo, name, f.isStated(), func(reach resolve.Reach, isIntroduced bool) bool { return j.lasts(f, reach, isIntroduced) })
}

// reachFrom returns how an equation about a name bears on the step, given the later of its members. No step rests on
// itself: not on what its own chain goes on to say, nor on a later result, nor, in a proof, on the conclusion of its theorem.
func (j *judge) reachFrom(source *link, upTo int, name string, isStated bool, lasts func(reach resolve.Reach, isIntroduced bool) bool) resolve.Reach {
	switch {
	case source.run == j.run && upTo > j.index:
		return resolve.Unrelated
	case source.run == j.run:
		return resolve.Direct
	case j.isProvedAt(source.at):
		return resolve.Direct
	case j.proves(source):
		return resolve.Unrelated
	}
	reach := j.Reach(source.at, j.at, name)
	isIntroduced := source.cue.Has(introducing) || source.defines
	if j.at.Before(source.at) && !isIntroduced {
		isSideNote := source.at.Formula == j.at.Formula && source.isAlone() && !source.isAsserted() && !j.opens()
		if isSideNote && isStated {
			return resolve.Direct
		}
		return min(reach, resolve.Ended)
	}
	if j.Cites(j.at, source.at) || lasts(reach, isIntroduced) && !j.describesFigure(source) {
		return reach
	}
	return min(reach, resolve.Ended)
}

// lasts reports whether a fact is one to be kept in mind as far as the step. A definition is. A number carries into another
// section only if the words set it, and an equation that must be solved first counts only for the next few statements.
func (j *judge) lasts(f *fact, reach resolve.Reach, isIntroduced bool) bool {
	const soonAfter = 4 // statements
	isEquation := f.Solved || !resolve.IsName(f.Pattern) && !resolve.HasUnknown(f.Pattern)
	switch {
	case isEquation:
		return reach >= resolve.Near && (isIntroduced || j.run.number-f.from.run.number <= soonAfter)
	case reach == resolve.Afar:
		return f.isStated() && (isIntroduced || f.isUnread() || !sides{f.Value, f.Value}.isNumeric())
	}
	return true
}

// proves reports whether the step stands in the proof of a theorem of which another is a conclusion.
func (j *judge) proves(other *link) bool {
	theorem := j.ScopeAt(other.at).Enclosing(resolve.Theorem)
	return theorem != nil && !other.cue.Has(introducing) && !other.defines && j.isInProofOf(theorem, j.at)
}

// isProvedAt reports whether the step is a conclusion of a theorem, and a place lies in the text of its proof.
func (j *judge) isProvedAt(at resolve.Pos) bool {
	theorem := j.ScopeAt(j.at).Enclosing(resolve.Theorem)
	if theorem == nil || !j.opens() || j.cue.Has(introducing) || !j.isInProofOf(theorem, at) {
		return false
	}
	return j.ScopeAt(at).Enclosing(resolve.Proof, resolve.Case, resolve.Example).Kind == resolve.Proof
}

func (j *judge) isInProofOf(theorem *resolve.Scope, at resolve.Pos) bool {
	return slices.ContainsFunc(theorem.Proofs, func(proof *resolve.Scope) bool { return proof.Contains(j.ScopeAt(at)) })
}

// endOfProof returns, last first, those of some later facts at which the proof of the step's theorem arrives.
func (j *judge) endOfProof(later []*fact) (found []*fact) {
	if j.ScopeAt(j.at).Enclosing(resolve.Theorem) == nil {
		return nil
	}
	for _, f := range slices.Backward(later[:min(len(later), factsBefore)]) {
		if j.isProvedAt(f.from.at) && !f.from.cue.Has(resolve.Supposes) {
			found = append(found, f)
		}
	}
	return found
}

// hints returns the facts that stand over or under the step's sign.
func (j *judge) hints() (found []offer) {
	for _, tokens := range j.Hints(j.at) {
		for _, c := range chain.Split(tokens, false) {
			read := j.statement(c, j.at.Formula).formulas()
			if len(read) != 2 || slices.Contains(read, nil) || !c.Relations[0].Is("=") || inspect.Size(read...) > largestReading {
				continue
			}
			source := &link{Step: j.Step, run: &run{members: []*member{{}, {}}, number: j.run.number}, at: j.at, cue: resolve.Explains}
			source.run.members[0].Expr = read[0]
			for _, d := range definitionsIn(sides{read[0], read[1]}, true) {
				if d.Place = j.Place; len(namesOf(sides{d.Pattern, d.Pattern})) > 0 {
					found = append(found, offer{&fact{Definition: d, from: source}, resolve.Direct, true, j.link})
				}
			}
		}
	}
	return found
}
