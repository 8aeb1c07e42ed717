package audit

import (
	"slices"
	"sort"
	"strings"

	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/rewrite"
	"example.org/verify/internal/syntax/skeleton"
)

// A skeletonFact is an equation between two members of a chain.
type skeletonFact struct {
	from        *link
	upTo        int // the later of its members
	left, right *member
}

func (f *skeletonFact) String() string {
	return strings.Join(strings.Fields(f.left.written+" = "+f.right.written), " ")
}

func (f *skeletonFact) value() *skeleton.Node { return f.right.skeleton }

func (f *skeletonFact) isIntroduced() bool { return f.from.defines || f.from.cue.Has(introducing) }

// subjectOf returns the text of the first name in a formula that may be one atom, or "".
func subjectOf(formula *skeleton.Node) string {
	switch formula.Kind {
	case skeleton.Add, skeleton.Mul, skeleton.Div, skeleton.Neg, skeleton.Binder:
		return ""
	case skeleton.Pow:
		if formula.Args[0].Kind == skeleton.Add {
			return ""
		}
	}
	for n := range formula.All() {
		if n.IsNamed() {
			return n.Text
		}
	}
	return ""
}

// skeletonFactsOf returns what a link states: its own equation, and for the first link those with the last members of its equalities.
func skeletonFactsOf(l *link) (facts []*skeletonFact) {
	left := l.run.members[l.index]
	if l.sign != relation.Equal || l.isDoubted || l.run.lists || l.cue.Has(resolve.Denies) || left.skeleton == nil || left.Doubt != "" {
		return nil
	}
	ends := []int{l.index + 1}
	const mostEnds = 4
	if _, last := l.equalities(); l.opens() {
		for end := max(last-mostEnds+2, l.index+2); end <= last; end++ {
			ends = append(ends, end)
		}
	}
	for _, end := range ends {
		right := l.run.members[end]
		isIdentity := !slices.ContainsFunc(l.run.links[l.index:end], func(l *link) bool { return !l.isIdentity })
		isDoubted := slices.ContainsFunc(l.run.links[l.index:end], func(l *link) bool { return l.isDoubted })
		if right.skeleton != nil && right.Doubt == "" && !isIdentity && !isDoubted {
			facts = append(facts, &skeletonFact{l, end, left, right})
		}
	}
	return facts
}

func (a *auditor) collectSkeletons() {
	a.equations, a.differentiated, a.arguments = map[string][]*skeletonFact{}, map[string]bool{}, map[[2]string]bool{}
	a.outcomes, a.isCompared, a.applied = map[string][]string{}, map[string]bool{}, map[string]bool{}
	for _, r := range a.runs {
		for _, m := range r.members {
			if m.skeleton != nil {
				a.observe(m.skeleton)
			}
		}
	}
	for _, l := range a.links {
		l.isDoubted = l.isFalse || l.Failed() || l.Suspect != ""
	}
	for _, l := range a.sources {
		for _, f := range skeletonFactsOf(l) {
			subject := subjectOf(f.left.skeleton)
			if subject != "" {
				a.equations[subject] = append(a.equations[subject], f)
			}
			if other := f.value(); other.IsNamed() && other.Text != subject {
				a.equations[other.Text] = append(a.equations[other.Text], f)
			}
		}
	}
}

// skeletonReach returns how an equation bears on the step. One that names nothing counts only for the next few statements,
// and a goal not at all.
func (j *judge) skeletonReach(f *skeletonFact) resolve.Reach {
	if !f.isIntroduced() && f.from.run != j.run && (j.isGoal(f.from) || j.derivesPartOf(ground{f.from, f.upTo})) {
		return resolve.Unrelated
	}
	if isLaterRow := j.at.Before(f.from.at) && f.from.line != j.line; isLaterRow && !f.isIntroduced() && !j.isEndOfProof(f) {
		return resolve.Unrelated
	}
	if j.isSiblingRow(f) {
		return resolve.Unrelated
	}
	name := f.left.skeleton
	letter := name.Head
	if f.left.Expr != nil && resolve.IsName(f.left.Expr) && name.IsNamed() {
		letter = f.left.Expr.Name()
	}
	isStated := f.from.opens() && subjectOf(name) != ""
	return j.reachFrom(f.from, f.upTo, letter, isStated, func(reach resolve.Reach, isIntroduced bool) bool {
		if reach == resolve.Afar {
			return isStated && (isIntroduced || f.value().Has((*skeleton.Node).IsNamed))
		}
		return isStated || isIntroduced || j.isCloseBy(f)
	})
}

// isSiblingRow reports whether an equation and the step are rows of one solution, neither of which is drawn from the other.
func (j *judge) isSiblingRow(f *skeletonFact) bool {
	row, own := sides{f.left.Expr, f.right.Expr}, sides{j.left.Expr, j.right.Expr}
	areRead := row.left != nil && row.right != nil && own.left != nil && own.right != nil
	return areRead && j.opens() && !f.isIntroduced() && premise{sides: row, from: f.from}.isSiblingOf(j.link, own)
}

// isEndOfProof reports whether the step is a theorem's conclusion, and an equation in its proof has the same left side.
func (j *judge) isEndOfProof(f *skeletonFact) bool {
	return j.isProvedAt(f.from.at) && j.left.skeleton != nil && f.left.skeleton.Equals(j.left.skeleton)
}

func (j *judge) isCloseBy(f *skeletonFact) bool {
	distance := j.run.number - f.from.run.number
	return max(distance, -distance) <= statementsBefore || j.Cites(j.at, f.from.at)
}

// inForce returns the equations about a subject that bear on the step, nearest first. A later one for the same name
// takes the place of an earlier one, if words introduce it or it has the same names.
func (j *judge) inForce(subject string) (found []*skeletonFact) {
	about := j.equations[subject]
	split := sort.Search(len(about), func(i int) bool { return j.at.Formula < about[i].from.at.Formula })
	nearestFirst := slices.Clone(about[max(split-factsBefore, 0):split])
	slices.Reverse(nearestFirst)
	for _, f := range slices.Concat(about[split:min(split+factsAfter, len(about))], nearestFirst) {
		replaces := func(later *skeletonFact) bool {
			isSameName := later.from.run != f.from.run && later.left.skeleton.Equals(f.left.skeleton)
			return isSameName && (!later.from.isAsserted() || slices.Equal(headsOf(later.value()), headsOf(f.value())))
		}
		if own := subjectOf(f.left.skeleton); own != subject && own != "" && !j.isLatest(f, own) {
			continue
		}
		if len(found) < factsInForce && j.skeletonReach(f).InForce() && (j.Cites(j.at, f.from.at) || !slices.ContainsFunc(found, replaces)) {
			found = append(found, f)
		}
	}
	return found
}

// isLatest reports whether no other equation about its subject stands between one and the step.
func (j *judge) isLatest(f *skeletonFact, subject string) bool {
	about := j.equations[subject]
	at := sort.Search(len(about), func(i int) bool { return f.from.at.Before(about[i].from.at) })
	return !slices.ContainsFunc(about[at:min(at+factsBefore, len(about))], func(later *skeletonFact) bool {
		return later.from.at.Before(j.at) && later.from.run != f.from.run && later.left.skeleton.Equals(f.left.skeleton)
	})
}

// definitionsOf returns the equations in force that give a bare name a value.
func (j *judge) definitionsOf(name string) []*skeletonFact {
	return slices.DeleteFunc(j.inForce(name), func(f *skeletonFact) bool { return f.left.skeleton.Text != name })
}

func headsOf(formula *skeleton.Node) (heads []string) {
	for n := range formula.All() {
		if n.IsNamed() {
			heads = append(heads, n.Head)
		}
	}
	slices.Sort(heads)
	return slices.Compact(heads)
}

// skeletonFacts returns the equations that a step may rest on: those just before it or cited by it, those about its names,
// and those about the names that these bring in.
func (j *judge) skeletonFacts(step rewrite.Step) (facts []*skeletonFact) {
	const most, deepest = 24, 3
	add := func(f *skeletonFact) bool {
		isNew := len(facts) < most && !slices.ContainsFunc(facts, func(old *skeletonFact) bool { return *old == *f })
		if isNew {
			facts = append(facts, f)
		}
		return isNew
	}
	var subjects []string
	formulas := []*skeleton.Node{step.Left, step.Right}
	for range deepest {
		var brought []*skeleton.Node
		for _, formula := range formulas {
			for n := range formula.All() {
				if !n.IsNamed() || slices.Contains(subjects, n.Text) {
					continue
				}
				subjects = append(subjects, n.Text)
				for _, f := range j.inForce(n.Text) {
					if add(f) {
						brought = append(brought, f.left.skeleton, f.value())
					}
				}
			}
		}
		if formulas = brought; len(facts) == 0 || len(formulas) == 0 {
			break
		}
	}
	own := slices.Concat(headsOf(step.Left), headsOf(step.Right))
	for r, n := j.run, 0; r != nil && n < citedBefore; r, n = r.before, n+1 {
		for _, f := range skeletonFactsOf(r.links[0]) {
			if subjectOf(f.left.skeleton) != "" || !j.isCloseBy(f) {
				continue
			}
			if heads := headsOf(f.left.skeleton); len(without(heads, own)) < len(heads) && j.skeletonReach(f) >= resolve.Near {
				facts = slices.Insert(facts, 0, f)
			}
		}
	}
	distance := func(f *skeletonFact) int {
		if j.Cites(j.at, f.from.at) {
			return 0
		}
		return max(j.run.number-f.from.run.number, f.from.run.number-j.run.number)
	}
	slices.SortStableFunc(facts, func(f, g *skeletonFact) int { return distance(f) - distance(g) })
	return facts
}

func (j *judge) offered(facts []*skeletonFact) (offered []rewrite.Fact) {
	for _, f := range facts {
		offered = append(offered, rewrite.Fact{
			Left: f.left.skeleton, Right: f.value(), Defines: f.from.defines || f.from.cue.Has(resolve.Defines|resolve.Explains),
			IsSupposed: f.from.cue.Has(resolve.Supposes) && !f.from.cue.Has(resolve.Quantifies),
			MayRepeat:  !j.opens() && f.from.run != j.run && f.isIntroduced(), IsCloseBy: j.isCloseBy(f),
		})
	}
	return offered
}

// mixesCases is the test of that name, for those of some equations that a proof has used.
func mixesCases(facts []*skeletonFact, used []int) bool {
	return slices.ContainsFunc(used, func(i int) bool {
		isRival := func(k int) bool { return facts[i].from.run.isRivalOf(facts[k].from.run) }
		return facts[i].value().Kind == skeleton.Number && slices.ContainsFunc(used, isRival)
	})
}
