package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/document"
	"example.org/verify/internal/entail"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/parser"
)

// Equation follows from equation: after an arrow or "hence", down the rows of a display, or from one display to the
// next. A statement that may be such a consequence has one more reading, in which the earlier ones are its premises.

// mayFollow reports whether the step stands where a consequence of an earlier statement does.
func (j *judge) mayFollow(nearest *link) bool {
	isDisplayed := func(l *link) bool { return j.doc.Formulas[l.at.Formula].Layout != document.Inline }
	switch {
	case j.cue.Has(resolve.Defines | resolve.Denies), j.isToBeSolved():
		return false
	case j.cue.Has(resolve.Supposes): // f′(q) = 0 when q = …
		return j.ScopeAt(nearest.at) == j.ScopeAt(j.at) && !nearest.cue.Has(introducing) && j.namedSide(j.written.sides) != nil
	case j.cue.Has(resolve.Explains):
		return false
	}
	return j.isAsserted() || j.Cites(j.at, nearest.at) || isDisplayed(j.link) && isDisplayed(nearest)
}

// judgeAsConsequence gives the step a verdict, if it follows from earlier statements or nearly does.
func (j *judge) judgeAsConsequence(r reading) bool {
	if !j.opens() || j.sign != relation.Equal && !j.sign.IsOrder() || r.isNumeric() || j.isFalse || inspect.Size(r.left, r.right) > largestPremise {
		return false
	}
	if before := j.run.before; before != nil && j.sign.IsOrder() && before.hasEnds(r.sides, j.sign) {
		j.given(fmt.Sprintf("it repeats line %d, and is judged there", before.links[0].line))
		return true
	}
	premises := j.premises(r.sides)
	if len(premises) == 0 || !j.mayFollow(premises[0].from) {
		return false
	}
	for _, p := range premises {
		if p.sign == j.sign && p.hasSides(r.sides) || j.sign.IsOrder() && p.sign == j.sign.Reversed() && p.hasSides(r.swapped()) {
			j.given(fmt.Sprintf("it repeats line %d, and is judged there", p.from.line))
			return true
		}
	}
	// One statement that is beside the point can put the question out of reach, so the nearest is tried alone too.
	// A step that follows from several may nearly follow from one, so a proof prevails.
	before := *j.Step
	isSettled := j.judgeUnder(r, premises[:1])
	if len(premises) == 1 || j.Verdict == identities.Proved {
		return isSettled
	}
	alone := *j.Step
	if *j.Step = before; j.judgeUnder(r, premises) && (!isSettled || j.Verdict == identities.Proved) {
		return true
	}
	*j.Step = alone
	return isSettled
}

// hasEnds reports whether a chain leads from one side to the other, by equalities and one relation.
func (r *run) hasEnds(s sides, sign relation.Kind) bool {
	first, last := r.members[0].Expr, r.members[len(r.links)].Expr
	others := slices.DeleteFunc(slices.Clone(r.links), func(l *link) bool { return l.sign == relation.Equal })
	hasSign := len(others) == 0 && sign == relation.Equal || len(others) == 1 && others[0].sign == sign
	return first != nil && last != nil && first.Same(s.left) && last.Same(s.right) && hasSign
}

// judgeUnder is judgeAsConsequence for one choice of premises, nearest first.
func (j *judge) judgeUnder(r reading, premises []premise) bool {
	if premises = j.withDefinitions(slices.Clone(premises), r.sides); !j.isAbout(r, premises) {
		return false
	}
	slices.Reverse(premises)
	problem := entail.Problem{
		Conclusion: entail.Equation{Left: r.left, Right: r.right, Relation: j.sign}, Also: j.restOfSolution(),
		Budget: guessWork, Repairs: j.isNearConsequence(r, premises),
	}
	formulas := []node{r.left, r.right}
	for _, p := range premises {
		problem.Premises = append(problem.Premises, entail.Equation{Left: p.left, Right: p.right, Relation: p.sign})
		formulas = append(formulas, p.left, p.right)
	}
	problem.Domain = j.DomainAt(j.at, resolve.Suggested, nil, formulas...).Pointwise()
	found, err := j.askConsequence(problem)
	j.keepInternal(err)
	var used []premise
	for _, i := range found.Used {
		used = append(used, premises[i])
	}
	return j.recordConsequence(r, found, used)
}

// isAbout reports whether some premises could give a conclusion, in ordinary algebra. A premise that is more than a bare
// value must share a name with it, and it may bring in no more than a solution does: a variable and constants of integration.
func (j *judge) isAbout(r reading, premises []premise) bool {
	const mostNew = 3
	_, isNoNumber := j.nonNumber(r.sides)
	if isNoNumber || j.Arithmetic(j.at).Kind != resolve.Ordinary || (writing{r.sides, j}).hasLeadingFactor("d") || j.differByNumber(r) {
		return false
	}
	var known []string
	for _, p := range premises {
		known = append(known, lettersOf(p.sides)...)
	}
	own := lettersOf(r.sides)
	subject := append(lettersOf(sides{r.left, r.left}), own...)[0]
	isDifferential := slices.ContainsFunc(premises, func(p premise) bool { return p.isDifferential() && slices.Contains(lettersOf(p.sides), subject) })
	shares := slices.ContainsFunc(premises, func(p premise) bool { return !p.isBareValue() && len(without(own, lettersOf(p.sides))) < len(own) })
	return shares && (len(without(own, known)) == 0 || isDifferential && len(without(own, known)) <= mostNew)
}

// lettersOf returns the names in some sides without their primes and their numbers of arguments, so that y, y′ and y(x) are one.
func lettersOf(s sides) (letters []string) {
	for _, key := range resolve.Unknowns(s.both()) {
		letters = append(letters, resolve.NameOf(key))
	}
	for _, name := range s.symbols() {
		letters = append(letters, strings.TrimPrefix(strings.TrimPrefix(strings.TrimRight(name, "'"), "ddot"), "dot"))
	}
	return letters
}

// recordConsequence applies the rule to the reading in which the step follows from some premises.
func (j *judge) recordConsequence(r reading, found entail.Result, used []premise) bool {
	r.result = found.Result
	r.result.Left, r.result.Right = r.left, r.right
	for _, p := range used {
		r = r.restingOn(p.from)
	}
	switch {
	case len(used) == 0:
		return false
	case !j.isAsserted() && !slices.ContainsFunc(used, func(p premise) bool { return p.from.run == j.run.before || j.Cites(j.at, p.from.at) }):
		return false
	case found.Outcome == entail.Follows && !j.cue.Has(resolve.Supposes) && (j.isAsserted() || !resolve.HasOperator(r.both()) || used[0].from.at.Formula == j.at.Formula):
		j.record(r.noting("it follows from " + j.citation(used)))
	case found.Outcome == entail.Solves && j.namedSide(r.sides) == nil && linearIn(r.both(), r.symbols()) && !resolve.HasUnknown(r.both()):
		return false // nobody leaves a solution implicit that is linear
	case found.Outcome == entail.Solves && !j.maySolve(r, used):
		return false
	case found.Outcome == entail.Solves && (j.isAsserted() || !isLiteral(r.right) || j.cue.Has(resolve.Supposes) && len(used) == 1):
		note := "it solves " + j.citation(used)
		if j.run.implied || j.cue.Has(resolve.Follows) {
			note += "; other solutions are not ruled out, so it is not shown to follow"
		}
		j.record(r.noting(note))
	case (found.Outcome == entail.Fails || len(used) == 1 && j.isAsserted()) && j.isNearConsequence(r, used):
		if r.result.Repairs = j.smallRepairs(r, found.Repairs, used); len(r.result.Repairs) == 0 {
			return false
		}
		j.recordSuspect(r, "it does not follow from "+j.citation(used)+", and does after one small edit")
	default:
		return false
	}
	if j.run.implied && j.sign == relation.Equal {
		j.Relation = "⇒"
	}
	return true
}

// maySolve reports whether the step can be meant as a solution of some premises: they have the name on its left, and a symbol
// is not solved for in names that they lack. A constant function solves only what has a derivative, as h(x) = 0 restates h(xₙ) = 0.
func (j *judge) maySolve(r reading, used []premise) bool {
	var known []string
	for _, p := range used {
		known = append(known, lettersOf(p.sides)...)
	}
	has := func(op exprtree.Op) bool {
		return slices.ContainsFunc(used, func(p premise) bool { return p.both().Has(op) })
	}
	if !resolve.IsName(r.left) {
		return true
	}
	bringsUnknown := len(without(unknownLetters(r.right), known)) > 0
	isConstantFunction := r.left.Op() == exprtree.Apply && isLiteral(r.right) && has(exprtree.Index) && !has(exprtree.Diff)
	return slices.Contains(known, lettersOf(sides{r.left, r.left})[0]) && !bringsUnknown && !isConstantFunction
}

// smallRepairs returns those of a conclusion that show a slip. The number of a stated solution may be changed at will.
func (j *judge) smallRepairs(r reading, repairs []identities.Repair, used []premise) []identities.Repair {
	return slices.DeleteFunc(slices.Clone(repairs), func(repair identities.Repair) bool {
		e, mended := repair.Edits[0], sides{r.left, repair.Formula}
		if j.sign.IsOrder() { // a bound may rest on any fact about signs, so that only an arrow says that it rests on nothing else
			return !j.run.implied
		}
		if isLiteral(r.right) && resolve.IsName(r.left) {
			return false
		}
		if isOnLeft := contains(r.left, func(n node) bool { return n == e.Before }); isOnLeft {
			mended = sides{repair.Formula, r.right}
		}
		isResultChanged := isLiteral(r.right) && mended.left == r.left && j.isAsserted() && len(used) == 1 && !resolve.HasUnknown(r.left)
		isVariant := slices.ContainsFunc(used, func(p premise) bool { return p.isCopiedBy(mended) })
		bringsName := e.After != nil && len(without(exprtree.Free(e.After), exprtree.Free(e.Before))) > 0
		isChance := bringsName && !j.run.implied && inspect.Size(r.left, r.right) < longStep
		return isVariant || isChance || !j.isSmall(e, r) || !isResultChanged && !j.keepsSubject(r, mended)
	})
}

// isDrawnFrom reports whether the step presents itself as a consequence of some premises: it cites one, or it
// comes right after one, and then either words say that it follows or it is an equation on its own.
func (j *judge) isDrawnFrom(used []premise) bool {
	return slices.ContainsFunc(used, func(p premise) bool {
		isNext := p.from.run == j.run.before || !j.run.implied && j.cue.Has(concluding|resolve.Supposes) && !j.cue.Has(resolve.Reason)
		return j.Cites(j.at, p.from.at) || isNext && (j.isAlone() || j.isAsserted())
	})
}

// isNearConsequence reports whether it shows a slip that one edit makes the step follow. Any number is one edit from
// any other, so a bare value must be presented as the solution. The equations of a system, too, may be one edit apart.
func (j *judge) isNearConsequence(r reading, used []premise) bool {
	isVariant := func(p premise) bool { // it gives one thing another value, or is the next in a list of values
		areNames, areNumbers := resolve.IsName(p.left) && resolve.IsName(r.left), sides{p.right, r.right}.isNumeric()
		isSameThing := sides{p.left, r.left}.areAlike() && (areNumbers || areNames && !j.isAsserted())
		return isSameThing || areNames && areNumbers && len(used) == 1 || sides{p.right, r.right}.areAlike() && resolve.IsName(r.right)
	}
	isOtherNotation := func(p premise) bool {
		isInverted := contains(p.both(), func(e node) bool { return e.Op() == exprtree.Apply && r.both().Uses(e.Name()) }) // f⁻¹(…) is no quotient
		return p.from.run.members[0].Doubt != "" || !p.isDifferential() && (isInverted || len(j.notations(reading{sides: p.sides})) > 0)
	}
	if r.areWords() || !j.isDrawnFrom(used) || !j.areAllItsGrounds(r, used) || slices.ContainsFunc(used, isVariant) || slices.ContainsFunc(used, isOtherNotation) || r.isRounding() ||
		j.left.Doubt != "" || slices.ContainsFunc(j.byNotation(r), func(a alternative) bool { return a.isLikely }) {
		return false
	}
	if resolve.IsName(r.left) && (isLiteral(r.right) || isFraction(r.right) && len(used) > 1) {
		return slices.ContainsFunc(used, func(p premise) bool {
			isSoleUnknown := slices.Equal(namesOf(p.sides), namesOf(r.sides)) && !resolve.IsName(p.left) && !p.isRounding()
			return isSoleUnknown && p.from.run == j.run.before && (j.run.implied || j.cue.Has(resolve.Solution))
		})
	}
	own := lettersOf(r.sides)
	isSource := func(p premise) bool {
		hasAllNames := len(without(own, lettersOf(p.sides))) == 0
		return !p.isBareValue() && p.sign.IsOrder() == j.sign.IsOrder() && (hasAllNames || p.isDifferential() && len(without(lettersOf(p.sides), own)) == 0)
	}
	if !slices.ContainsFunc(used, isSource) {
		return false
	}
	if j.isAsserted() || j.cue.Has(resolve.Supposes) {
		return true
	}
	const smallest = 16 // nodes, in the two equations
	isSystem := !resolve.IsName(r.left) && linearIn(r.both(), r.symbols()) && !resolve.HasUnknown(r.both())
	return !isSystem && slices.ContainsFunc(used, func(p premise) bool {
		isLong := inspect.Size(p.left, p.right, r.left, r.right) >= smallest
		return isLong && p.from.run == j.run.before && len(oneSided(namesOf(p.sides), namesOf(r.sides))) == 0
	})
}

// areAllItsGrounds reports whether some premises are surely what the step was drawn from, as their author meant them. That it
// does not follow shows nothing if it may rest on the rest of a premise's chain, or on another spelling, or if it stands beside them.
func (j *judge) areAllItsGrounds(r reading, used []premise) bool {
	const most = 2
	return len(used) <= most && !hasDoubtfulScope(j.left, j.right) && !slices.ContainsFunc(used, func(p premise) bool {
		from := p.from.run
		isPart := len(from.links) > 1 && p.right == from.members[1].Expr && slices.ContainsFunc(from.links[1:], func(l *link) bool { return !l.isIdentity })
		isListed := resolve.IsName(p.left) && resolve.IsName(r.left) && !p.left.Same(r.left) && isLiteral(p.right)
		isBeside := p.from.at.Formula == j.at.Formula && !j.run.implied && (isListed || p.from.line == j.line && !j.cue.Has(concluding))
		isOtherCase := !j.run.implied && resolve.IsName(r.left) && p.left.Same(r.left) && !mentions(p.right, p.left) && inspect.Size(r.left, r.right) < longStep
		return isPart || isBeside || isOtherCase || hasDoubtfulScope(from.members[0], from.members[1])
	})
}

// hasDoubtfulScope reports whether one of some members has a slash before a product, or what may be an argument in place of a factor.
func hasDoubtfulScope(members ...*member) bool {
	return slices.ContainsFunc(members, func(m *member) bool { return m.Ambiguous&parser.SlashScope != 0 || m.hasArgumentAsFactor() })
}

// restOfSolution returns the values that the statements right after the step give to other names, as in "x = 1, y = 2".
func (j *judge) restOfSolution() (rest []entail.Equation) {
	if j.written.left.Op() != exprtree.Symbol {
		return nil
	}
	for r := j.run.after; r != nil && len(rest) < mostPremises; r = r.after {
		p, ok := j.premiseOf(r)
		if !ok || r.implied || p.sign != relation.Equal || p.left.Op() != exprtree.Symbol || p.left.Same(j.written.left) || j.ScopeAt(p.from.at) != j.ScopeAt(j.at) {
			break
		}
		rest = append(rest, entail.Equation{Left: p.left, Right: p.right})
	}
	return rest
}
