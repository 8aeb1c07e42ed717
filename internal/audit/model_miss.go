package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/internal/interpret"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
)

// The sizes of a step's skeletons below which some edit often fits by chance, and below which an index or a power does.
const (
	tinyStep  = 10
	shortStep = 16
)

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

// hasModel reports whether a random model can stand for the step: it is not tiny, it has names, and no differential, ∇ of doubtful reach,
// order of growth or unnamed constant, and it works out no limit or extremum.
func (m miss) hasModel() bool {
	isD := func(n *skeleton.Node) bool {
		return n.Text == "d" || n.Kind == skeleton.Linear && n.Args[0].Kind != skeleton.Uninterpreted
	}
	isLoose := func(n *skeleton.Node) bool {
		isOrder := n.Kind == skeleton.Uninterpreted && vocabulary.LandauOf(n.Head) != 0 && vocabulary.LandauOf(n.Head) != vocabulary.LittleOmega
		return isOrder || n.Head == `\lfloor` || n.Head == `\lceil` || strings.HasPrefix(n.Head, "const") || n.Kind == skeleton.Mul && slices.ContainsFunc(n.Args[:len(n.Args)-1], isD)
	}
	size := 0
	isLargeEnough := m.has(func(*skeleton.Node) bool { size++; return size >= tinyStep })
	return isLargeEnough && m.has((*skeleton.Node).IsNamed) && !m.has(isLoose) && m.sides[0].Has(isExtreme) == m.sides[1].Has(isExtreme)
}

// isEvidence reports whether the edit shows a slip.
func (m miss) isEvidence() bool {
	edited, other := m.sides[1], m.sides[0]
	if m.IsOnLeft {
		edited, other = other, edited
	}
	mayGiveValue := len(m.facts) == 0 && (isBare(other) || !hasNames(other) || !hasNames(edited))
	namesLetter := m.Change == interpret.Letter || m.Change == interpret.Face || m.Change == interpret.Shape && m.isAboutDensities()
	mayBeCondition := m.isAlone() && len(m.facts) == 0 && !m.isAsserted() && !namesLetter && (m.Change != interpret.Sign || m.Size < longStep)
	return !mayBeCondition && !isBare(edited) && !mayGiveValue && !slices.ContainsFunc(m.facts, m.isUnsure) && !m.mayBeFact() && !m.isExcused()
}

// isExcused reports whether the step as the parser read it has an alternative that no edit outweighs: a notation
// of the table, constants of integration, or, where the prover had all of it before it, a range or a condition.
func (m miss) isExcused() bool {
	r := m.written
	if r.left == nil || m.Against != 0 {
		return false
	}
	hasIdentity := m.Change == interpret.Sign && slices.Contains(r.unmatched(), "I") // which a model takes for 1
	isUnmodelled := func(rule notationRule) bool { return rule.name != "name" || !hasIdentity }
	wasWeighed := r.fails() && len(m.facts) == 0 && len(r.unmatched()) == 0 && !resolve.HasUnknown(r.both()) && !resolve.HasOperator(r.both())
	return wasWeighed || hasTerm(r.left, "C") && hasTerm(r.right, "C") || slices.ContainsFunc(m.notations(r), isUnmodelled)
}

// isUnsure reports whether the step need not be meant to agree with an equation. That may be its own chain, an earlier case
// of the name that it gives a formula, or far away and no definition.
func (m miss) isUnsure(f *skeletonFact) bool {
	own, name := m.sides[0], f.left.skeleton
	isSameName := own.IsNamed() && own.Head == name.Head || own.Kind == skeleton.Statistic && own.Equals(name)
	isRecurrence := m.sides[1].Has(func(n *skeleton.Node) bool { return n.Text == own.Text }) && !f.value().Has(func(n *skeleton.Node) bool { return n.Head == own.Head })
	isExpanded := m.Change <= interpret.Digit && m.Size >= longStep && m.isCloseBy(f) && own.Equals(name)
	isNewCase := m.opens() && isSameName && !isRecurrence && !isExpanded && (len(m.facts) == 1 || !m.isAsserted())
	isValue := givesNumber(f) || f.value().IsNamed() && name.IsNamed()
	isFar := !m.isCloseBy(f) && (isValue || !f.isIntroduced() && m.run.number-f.from.run.number > 2*closeStatements)
	return f.from.run == m.run || isNewCase || isFar || isValue && m.opens() && len(m.facts) == 1
}

// hasSize reports whether n is a trace or a determinant, in which the size of a matrix counts.
func hasSize(n *skeleton.Node) bool {
	isCapital := func(n *skeleton.Node) bool { return n.IsNamed() && vocabulary.IsCapital(n.Head) }
	return n.Text == "trace" || n.Text == "det" || n.Text == "abs" && n.Has(isCapital)
}

// mayBeOrthogonal reports whether the step has matrices, whose properties may change a power or a factor. None changes a coefficient.
func (m miss) mayBeOrthogonal() bool {
	return m.has(hasSize) || m.Change != interpret.Digit && m.has(func(n *skeleton.Node) bool {
		if n.Kind != skeleton.Pow {
			return n.Kind == skeleton.Transpose || n.Kind == skeleton.Bilinear
		}
		base, exponent := n.Args[0], n.Args[1]
		return exponent.Text == "T" || exponent.Kind == skeleton.Neg && vocabulary.IsCapital(base.Head) || base.IsNamed() && m.Symbol(base.Head, m.at).Sort == sorts.Matrix
	})
}

// mayBeFact reports whether the edit may do what a fact would that a model lacks: that a matrix is orthogonal,
// that a name is 1 or equals another, that an event is as likely as another, or that a variable takes the value of its small letter.
func (m miss) mayBeFact() bool {
	isLinear, isRandom := m.mayBeOrthogonal(), m.has(isKind(skeleton.Statistic))
	mayBeValue := len(m.Dropped)+len(m.Repeated) > 0 || isLinear || m.has(isKind(skeleton.Derivative)) && len(m.facts) == 0
	switch m.Change {
	case interpret.Sign:
		return m.has(func(n *skeleton.Node) bool { return n.Text == "abs" || n.Text == "max" || n.Text == "min" }) || m.isAlone() && (len(m.facts) == 0 || m.Size < shortStep) && isLinear
	case interpret.Index:
		return m.has(isExtreme) || m.isAlone() && m.Size < shortStep || slices.ContainsFunc(m.facts, m.mayHaveSibling)
	case interpret.Face:
		return isRandom && strings.EqualFold(m.Before, m.After)
	case interpret.Script:
		return isRandom || m.isAlone() || m.Times > 1
	case interpret.Letter:
		restoresName := len(m.Dropped) == 0 && len(m.Repeated) > 0 && len(m.facts) == 0 && m.Times == 1
		return !m.replacesStray() && (!restoresName || isRandom && !m.isAboutDensities())
	case interpret.Factor:
		isDrawn := len(m.facts) > 0 && (m.opens() && m.isAsserted() || m.has(isKind(skeleton.Derivative)))
		return isRandom || isLinear || !isDrawn || len(m.Dropped) > 0 || len(without(m.Repeated, headsOf(m.facts[0].value()))) > 0
	case interpret.Shape:
		return mayBeValue || isRandom && !m.isAboutDensities()
	case interpret.Function:
		return mayBeValue || m.opens()
	}
	isReduced := m.Arithmetic(m.at).Kind != resolve.Ordinary && (m.Change == interpret.Exponent || m.At.Kind == skeleton.Number && !m.IsOnLeft)
	isShortPower := m.Change == interpret.Exponent && m.Size < shortStep
	return mayBeValue || isRandom && len(m.facts) < 2 || slices.ContainsFunc(m.facts, givesNumber) || isReduced || isShortPower
}

// mayHaveSibling reports whether a changed index only makes an equation apply, of which the words may give the like for the index that is written.
func (m miss) mayHaveSibling(f *skeletonFact) bool {
	name := f.left.skeleton
	return !strings.EqualFold(m.Before, m.After) && (!name.IsNamed() || name.Head == m.Within)
}

// replacesStray reports whether the edit does away with a plain letter that has no meaning, and in a statistic puts in one of the same case.
func (m miss) replacesStray() bool {
	if len(m.Dropped) != 1 {
		return false
	}
	_, styles := vocabulary.Undecorated(m.Dropped[0])
	keepsCase := vocabulary.IsCapital(m.Before[:1]) == vocabulary.IsCapital(m.After[:1])
	return len(styles) == 0 && m.isStray(m.Dropped[0]) && (keepsCase || !m.has(isKind(skeleton.Statistic)))
}

func givesNumber(f *skeletonFact) bool {
	return !f.value().Has(func(n *skeleton.Node) bool { return n.IsNamed() && n.Text != "pi" })
}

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
