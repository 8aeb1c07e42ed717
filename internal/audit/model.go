package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/internal/interpret"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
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
			j.left, j.Against, j.Macro = left, 0, ""
			j.suspectAsWritten(m.String())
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

// A miss is a step with an edit after which it holds, and the facts that it then rests on.
type miss struct {
	*judge
	interpret.Slip
	sides [2]*skeleton.Node
	facts []*skeletonFact
}

func (m miss) String() string {
	var with []string
	for _, f := range m.facts {
		with = append(with, fmt.Sprintf(" with %v (line %d)", f, f.from.line))
	}
	each, side := "", "right"
	if m.Times > 1 {
		each = "each "
	}
	if m.IsOnLeft {
		side = "left"
	}
	return fmt.Sprintf("it fails at random values of its parts%s, and holds there with %s for %s%s on the %s", strings.Join(with, " and"), m.After, each, m.Before, side)
}

func (m miss) has(test func(*skeleton.Node) bool) bool {
	return m.sides[0].Has(test) || m.sides[1].Has(test)
}

func hasNames(n *skeleton.Node) bool { return n.Has((*skeleton.Node).IsNamed) }

// isBare reports whether n is a name with no formula in it but an index such as k + 1.
func isBare(n *skeleton.Node) bool {
	return n.IsNamed() && !n.Has(isKind(skeleton.Div, skeleton.Pow, skeleton.Mul))
}

func isKind(kinds ...skeleton.Kind) func(*skeleton.Node) bool {
	return func(n *skeleton.Node) bool { return slices.Contains(kinds, n.Kind) }
}

// isExtreme reports whether n is a limit or an extremum, to which a model gives a meaning that has few of its laws.
func isExtreme(n *skeleton.Node) bool {
	return n.Kind == skeleton.Binder && n.Text != skeleton.Sum && n.Text != skeleton.Product && n.Text != skeleton.Integral
}

// hasModel reports whether a random model can stand for the step: it has names, and no differential, ∇ of doubtful reach,
// order of growth or unnamed constant, and it works out no limit or extremum.
func (m miss) hasModel() bool {
	isD := func(n *skeleton.Node) bool {
		return n.Text == "d" || n.Kind == skeleton.Linear && n.Args[0].Kind != skeleton.Uninterpreted
	}
	isLoose := func(n *skeleton.Node) bool {
		isOrder := n.Kind == skeleton.Uninterpreted && vocabulary.LandauOf(n.Head) != 0 && vocabulary.LandauOf(n.Head) != vocabulary.LittleOmega
		return isOrder || strings.HasPrefix(n.Head, "const") || n.Kind == skeleton.Mul && slices.ContainsFunc(n.Args[:len(n.Args)-1], isD)
	}
	return m.has((*skeleton.Node).IsNamed) && !m.has(isLoose) && m.sides[0].Has(isExtreme) == m.sides[1].Has(isExtreme)
}

// isEvidence reports whether the edit shows a slip.
func (m miss) isEvidence() bool {
	const smallest = 10 // parts of the step
	edited, other := m.sides[1], m.sides[0]
	if m.IsOnLeft {
		edited, other = other, edited
	}
	mayGiveValue := len(m.facts) == 0 && (isBare(other) || !hasNames(other) || !hasNames(edited))
	return m.Size >= smallest && !isBare(edited) && !mayGiveValue && !slices.ContainsFunc(m.facts, m.isUnsure) && !m.mayBeFact() && !m.isExcused()
}

// isExcused reports whether the step as the parser read it has an alternative that no edit outweighs: a notation
// of the table, constants of integration, or, where the prover had all of it before it, a range or a condition.
func (m miss) isExcused() bool {
	r := m.written
	if r.left == nil || m.Against != 0 {
		return false
	}
	wasWeighed := r.fails() && len(m.facts) == 0 && len(r.unmatched()) == 0 && !resolve.HasUnknown(r.both()) && !resolve.HasOperator(r.both())
	return wasWeighed || hasTerm(r.left, "C") && hasTerm(r.right, "C") || len(m.notations(r)) > 0
}

// isUnsure reports whether the step need not be meant to agree with an equation. That may be its own chain, an earlier case
// of the name that it gives a formula, or far away and no definition.
func (m miss) isUnsure(f *skeletonFact) bool {
	own, name := m.sides[0], f.left.skeleton
	isSameName := own.IsNamed() && own.Head == name.Head || own.Kind == skeleton.Statistic && own.Equals(name)
	isRecurrence := m.sides[1].Has(func(n *skeleton.Node) bool { return n.Text == own.Text }) && !f.value().Has(func(n *skeleton.Node) bool { return n.Head == own.Head })
	isExpanded := m.Change <= interpret.Digit && m.Size >= longStep && m.isCloseBy(f) && own.Equals(name)
	isNewCase := m.opens() && isSameName && !isRecurrence && !isExpanded && (len(m.facts) == 1 || !m.isAsserted())
	isValue := !hasNames(f.value()) || f.value().IsNamed() && name.IsNamed()
	isFar := !m.isCloseBy(f) && (isValue || !f.isIntroduced() && m.run.number-f.from.run.number > 2*closeStatements)
	return f.from.run == m.run || isNewCase || isFar || isValue && m.opens() && len(m.facts) == 1
}

// mayBeFact reports whether the edit may do what a fact would that a model lacks: that a matrix is orthogonal,
// that a name is 1 or equals another, that an event is as likely as another, or that a variable takes the value of its small letter.
func (m miss) mayBeFact() bool {
	hasSize := m.has(func(n *skeleton.Node) bool { return n.Text == "trace" || n.Text == "det" })
	isLinear := hasSize || m.Change != interpret.Digit && m.has(func(n *skeleton.Node) bool {
		return isKind(skeleton.Transpose, skeleton.Bilinear)(n) || n.Kind == skeleton.Pow && (n.Args[1].Text == "T" || n.Args[1].Kind == skeleton.Neg && vocabulary.IsCapital(n.Args[0].Head))
	})
	isProjection := m.Change == interpret.Exponent && m.At.Kind != skeleton.Name && m.has(func(n *skeleton.Node) bool {
		return n.Kind == skeleton.Pow && n.Args[0].Kind == skeleton.Name && m.Symbol(n.Args[0].Head, m.at).Sort == sorts.Matrix
	})
	isLinear = isLinear || isProjection
	isRandom, changesNames := m.has(isKind(skeleton.Statistic)), len(m.Dropped)+len(m.Repeated) > 0
	hasChainRule := m.has(isKind(skeleton.Derivative)) && len(m.facts) == 0
	switch m.Change {
	case interpret.Sign:
		return m.has(func(n *skeleton.Node) bool { return n.Text == "abs" || n.Text == "max" || n.Text == "min" }) || m.isAlone() && len(m.facts) == 0 && isLinear
	case interpret.Index:
		return m.has(isExtreme) || m.Times > 1 && len(m.Dropped) > 0 || m.isAlone() && (!m.isAsserted() && len(m.facts) == 0 || m.Times > 1 || m.Size < longStep-4)
	case interpret.Face:
		return isRandom && strings.EqualFold(m.Before, m.After)
	case interpret.Script:
		return isRandom || m.isAlone() || m.Times > 1
	case interpret.Letter:
		isStray := len(m.Dropped) == 1 && m.isStray(m.Dropped[0]) && (!isRandom || isCapital(m.Before) == isCapital(m.After))
		return isRandom && !isStray && !m.isAboutDensities() || !isStray && m.Times > 1 || !isStray && (len(m.Dropped) > 0 || len(m.Repeated) == 0 || len(m.facts) > 0)
	case interpret.Factor:
		isDrawn := len(m.facts) > 0 && (m.opens() && m.isAsserted() || m.has(isKind(skeleton.Derivative)))
		return isRandom || isLinear || !isDrawn || len(m.Dropped) > 0 || len(without(m.Repeated, headsOf(m.facts[0].value()))) > 0
	case interpret.Shape:
		return changesNames || isLinear || hasChainRule || isRandom && !m.isAboutDensities() || m.isAlone() && !isRandom && len(m.facts) == 0
	case interpret.Function:
		return changesNames || isLinear || m.isAlone() && len(m.facts) > 0
	}
	return changesNames || isLinear || hasChainRule || isRandom && len(m.facts) < 2 || slices.ContainsFunc(m.facts, givesNumber) || m.Arithmetic(m.at).Kind != resolve.Ordinary && m.isReduced()
}

// isReduced reports whether the edit changes an exponent, or a number of the right side, as a modulus may.
func (m miss) isReduced() bool {
	return m.At.Kind == skeleton.Number && !m.IsOnLeft && m.Change == interpret.Digit || m.Change == interpret.Exponent
}

func isCapital(name string) bool { return name[0] >= 'A' && name[0] <= 'Z' }

func givesNumber(f *skeletonFact) bool { return !hasNames(f.value()) }

// isAboutDensities reports whether the step has conditional ones and no other statistic, and rests on no equation, as Bayes' rule does.
func (m miss) isAboutDensities() bool {
	isOther := func(n *skeleton.Node) bool {
		return n.Kind == skeleton.Statistic && n.Text != skeleton.Density || n.Kind == skeleton.Binder
	}
	return len(m.facts) == 0 && !m.has(isOther) && m.sides[1].Kind == skeleton.Div
}

// isStray reports whether a letter stands in no other member of the chain, and in none of the formulas around it.
// The words then give it no value either, since they would write it as a formula.
func (m miss) isStray(letter string) bool {
	const around = 25 // formulas
	formulas, own := m.doc.Formulas, m.at.Formula
	times := 0
	for _, f := range formulas[max(own-around, 0):min(own+around/3, len(formulas))] {
		for _, t := range f.Tokens {
			if t.Text == letter {
				times++
			}
		}
	}
	return times == m.Times
}
