package audit

import (
	"slices"
	"strings"

	"example.org/verify/internal/interpret"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/skeleton"
)

// A step that nothing settles is tried in random models of the equations in force. If it fails in all of them, and
// holds after one small edit, it is suspect, unless that edit may do what a fact would that the models do not know.

// suspectByModel calls the step suspect if that is so.
func (j *judge) suspectByModel() {
	left, right := j.run.members[j.index], j.right
	if left.skeleton == nil || right.skeleton == nil || !j.isOpenToSkeleton() || j.Failed() || !j.mayClaim() {
		return
	}
	m := miss{judge: j, sides: [2]*skeleton.Node{left.skeleton, right.skeleton}}
	if left.Doubt+right.Doubt != "" || (left.Ambiguous|right.Ambiguous)&parser.SlashScope != 0 || j.cue.Has(resolve.Approximates) || !m.hasModel() {
		return
	}
	facts := j.modelFacts([]*skeleton.Node{left.skeleton, right.skeleton})
	isAboutLeft := func(f *skeletonFact) bool {
		return slices.Contains(headsOf(f.left.skeleton), left.skeleton.Head) || slices.Contains(headsOf(f.value()), left.skeleton.Head)
	}
	if isBare(left.skeleton) && !slices.ContainsFunc(facts, isAboutLeft) { // it gives that name its value
		return
	}
	step := interpret.Step{Left: left.skeleton, Right: right.skeleton, Budget: limits.ModelWork}
	for _, f := range facts {
		isSupposed := f.from.cue.Has(resolve.Supposes) && !f.from.cue.Has(resolve.Quantifies)
		step.Facts = append(step.Facts, interpret.Fact{Left: f.left.skeleton, Right: f.value(), IsCloseBy: j.isCloseBy(f), IsSupposed: isSupposed})
	}
	for _, m.Slip = range step.Slips() {
		m.facts = nil
		for _, i := range m.Facts {
			m.facts = append(m.facts, facts[i])
		}
		if m.isEvidence() {
			j.suspectOwnSides(m.String())
			return
		}
	}
}

// modelFacts returns, nearest first, the equations of the last statements, and those about the names in them and in the sides.
func (j *judge) modelFacts(formulas []*skeleton.Node) (facts []*skeletonFact) {
	const most, deepest, lastStatements = 12, 3, 4
	add := func(f *skeletonFact) {
		if len(facts) < most && !slices.ContainsFunc(facts, func(old *skeletonFact) bool { return *old == *f }) {
			facts, formulas = append(facts, f), append(formulas, f.left.skeleton, f.value())
		}
	}
	own := slices.Concat(headsOf(formulas[0]), headsOf(formulas[1]))
	for r, n := j.run.before, 0; j.opens() && r != nil && n < lastStatements; r, n = r.before, n+1 {
		for _, f := range skeletonFactsOf(r.links[0]) {
			heads := slices.Concat(headsOf(f.left.skeleton), headsOf(f.value()))
			if !f.left.skeleton.IsNamed() && 2*len(without(heads, own)) < len(heads) && j.skeletonReach(f) >= resolve.Near {
				add(f)
			}
		}
	}
	var subjects []string
	for range deepest {
		level := formulas
		formulas = nil
		for _, formula := range level {
			for n := range formula.All() {
				if subject := strings.ReplaceAll(n.Text, "'()", "()"); n.IsNamed() && len(facts) < most && !slices.Contains(subjects, subject) {
					subjects = append(subjects, subject)
					for _, f := range slices.Concat(j.inForce(subject), j.functionsNamed(n, formula)) {
						add(f)
					}
				}
			}
		}
	}
	distance := func(f *skeletonFact) int { return max(j.run.number-f.from.run.number, f.from.run.number-j.run.number) }
	slices.SortStableFunc(facts, func(f, g *skeletonFact) int { return distance(f) - distance(g) })
	return facts
}

// functionsNamed returns the equations for a function that a derivative in a formula names without its arguments.
func (j *judge) functionsNamed(n, formula *skeleton.Node) (facts []*skeletonFact) {
	isOperand := func(d *skeleton.Node) bool {
		return (d.Kind == skeleton.Derivative || d.Kind == skeleton.Linear) && d.Args[0] == n
	}
	if n.Kind != skeleton.Name || !formula.Has(isOperand) {
		return nil
	}
	for arguments := range 3 {
		facts = append(facts, j.inForce(n.Head+"()"+strings.Repeat(",", arguments)+strings.Repeat(skeleton.Hole, arguments+1))...)
	}
	return facts
}
