package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/token"
)

// Some slips show in the writing, whatever the unknowns of a step stand for: a part that was copied and not
// changed, an index that has left its sum, dots that were lost. They are sought where no reading settles the step.

// suspectMisprint calls the step suspect if its writing shows a slip.
func (j *judge) suspectMisprint() {
	isOpen := j.Verdict == identities.Undecided && !j.isSettled() && !j.Failed() || j.Verdict == identities.Given && j.kind != definition
	if !isOpen || j.sign != relation.Equal || j.Against != 0 || j.written.holds() || j.cue.Has(resolve.Denies|resolve.Approximates) {
		return
	}
	signs := []func(reading) string{j.wrongLetter, j.oppositeSign}
	if j.Verdict == identities.Undecided {
		signs = append(signs, j.unchangedCopy, j.strayIndex, j.lostDots, j.otherIntegrand, j.otherConclusion, twiceInverted)
	}
	for _, sign := range signs {
		if reason := sign(j.written); reason != "" {
			j.suspectAsWritten(reason)
			return
		}
	}
}

func (j *judge) suspectAsWritten(reason string) {
	j.undecided(NoCause, reason)
	j.Suspect = reason
}

// lacksLastTerm reports whether the right side ends its row with a sign, and the next row goes on with the chain.
func (j *judge) lacksLastTerm() bool {
	tokens := j.right.Tokens
	if len(tokens) < 2 || j.index+1 == len(j.run.links) || j.run.links[j.index+1].line == j.line || j.right.Doubt != "" {
		return false
	}
	last := tokens[len(tokens)-1]
	before, _ := parseMember(tokens[:len(tokens)-1], opaque(j.right.opts)) // what is no formula lacks more than a term
	return last.Is("+", "-") && last.Spaced && before.Expr != nil
}

// unchangedCopy describes a part with an unknown that is added to itself or divided by itself, where the chain makes no use of that.
func (j *judge) unchangedCopy(r reading) string {
	isLast := j.index+1 == len(j.run.links)
	if part := find(r.right, normalizesByItself); part != nil && !contains(r.left, normalizesByItself) {
		return fmt.Sprintf("the sum that divides in %v does not use its own index", part)
	}
	if part := twice(r.right, dividedByItself); part != nil && isLast && twice(r.left, dividedByItself) == nil {
		return fmt.Sprintf("it ends with %s divided by itself; one of the two may be a copy that was to be changed", resolve.Written(part))
	}
	if part := twice(r.right, addedToItself); part != nil && (isLast || j.nextStepAddsNames()) && twice(r.left, addedToItself) == nil {
		return fmt.Sprintf("the term %s stands twice; one of the two may be a copy that was to be changed", resolve.Written(part))
	}
	return ""
}

// nextStepAddsNames reports whether the next member has each unknown of the right side, and more.
func (j *judge) nextStepAddsNames() bool {
	next := j.run.members[j.index+2].Expr
	if next == nil || j.run.links[j.index+1].isIdentity {
		return false
	}
	own, later := resolve.Unknowns(j.right.Expr), resolve.Unknowns(next)
	return len(without(own, later)) == 0 && len(later) > len(own)
}

// twice returns the first part that a test finds in some node of e, or nil.
func twice(e node, test func(node) node) node {
	for n := range e.All() {
		if part := test(n); part != nil {
			return part
		}
	}
	return nil
}

func addedToItself(e node) node {
	const smallest = 5 // nodes
	terms := termsOf(e)
	for i, term := range terms {
		if resolve.HasUnknown(term) && inspect.Size(term) >= smallest && slices.ContainsFunc(terms[:i], term.Same) {
			return term
		}
	}
	return nil
}

func dividedByItself(e node) node {
	if e.Op() == exprtree.Div && resolve.IsAtom(e.Arg(0)) && e.Arg(0).Same(e.Arg(1)) {
		return e.Arg(0)
	}
	return nil
}

// normalizesByItself reports whether e is a/Σⱼ a, for an a that has a term of a sequence and no j.
func normalizesByItself(e node) bool {
	if e.Op() != exprtree.Div || e.Arg(1).Op() != exprtree.Sum {
		return false
	}
	body := e.Arg(1).Arg(0)
	return body.Same(e.Arg(0)) && body.Has(exprtree.Index) && !body.Uses(e.Arg(1).Name())
}

// strayIndex describes an index that the left side sums over, and that the right leaves free, with the same unknowns.
// As a subscript outside any sum, it may name any one of some terms that are alike.
func (j *judge) strayIndex(r reading) string {
	for _, name := range without(j.right.escaped, j.left.escaped) {
		wasSummed := contains(r.left, func(e node) bool { return e.Op() == exprtree.Sum && e.Name() == name })
		isInOtherSum := contains(r.right, func(e node) bool { return e.Op() == exprtree.Sum && e.Uses(name) })
		isSubscript := contains(r.right, func(e node) bool { return e.Op() == exprtree.Index && e.Uses(name) })
		isSameSubject := len(oneSided(unknownLetters(r.left), unknownLetters(r.right))) == 0
		mayBeMisread := r.right.Has(exprtree.Opaque) || j.right.Doubt != "" || writing{r.sides, j}.spellsWord()
		if wasSummed && (isInOtherSum || !isSubscript) && isSameSubject && !mayBeMisread && !j.isDetermined(exprtree.Sym(name)) {
			return name + " stands outside the sum that runs over it"
		}
	}
	return ""
}

func unknownLetters(e node) (letters []string) {
	for _, key := range resolve.Unknowns(e) {
		letters = append(letters, resolve.NameOf(key))
	}
	return letters
}

// lostDots describes a function that is set equal to the first terms of a series, soon after a statement that has their dots.
func (j *judge) lostDots(r reading) string {
	const fewest = 3 // terms
	symbols, terms := exprtree.Free(r.left), termsOf(r.right)
	if len(symbols) != 1 || len(terms) < fewest || resolve.HasUnknown(r.left) || !j.isAlone() || j.right.Doubt != "" {
		return ""
	}
	x := exprtree.Sym(symbols[0])
	for i, term := range terms {
		if powerOf(x, term) != i {
			return ""
		}
	}
	series := j.seriesBefore()
	isNoPolynomial := contains(r.left, func(e node) bool {
		_, isFunction := function.Of(e)
		return isFunction && e.Uses(x.Name()) || e.Op() == exprtree.Div && e.Arg(1).Uses(x.Name()) || e.Op() == exprtree.Pow && e.Arg(1).Op() == exprtree.Neg
	})
	if series == nil || !isNoPolynomial {
		return ""
	}
	return fmt.Sprintf("it sets %v equal to a polynomial; the dots of the series on line %d may be lost", r.left, series.links[0].line)
}

// seriesBefore returns one of the last statements that has a side which ends in dots, or nil.
func (j *judge) seriesBefore() *run {
	const lookBack = 4
	hasDots := func(m *member) bool { return len(m.Tokens) > 0 && m.Tokens[len(m.Tokens)-1].Is(token.Ellipsis) }
	for r, n := j.run.before, 0; r != nil && n < lookBack; r, n = r.before, n+1 {
		if slices.ContainsFunc(r.members, hasDots) && j.Reach(r.links[0].at, j.at) >= resolve.Near {
			return r
		}
	}
	return nil
}

// powerOf returns k for a term c·xᵏ in which c is free of x, and −1 for any other.
func powerOf(x, term node) int {
	_, above, below := factorsOf(term)
	moving := slices.DeleteFunc(slices.Concat(above, below), func(e node) bool { return !e.Uses(x.Name()) })
	if len(moving) == 0 {
		return 0
	}
	if base, power, ok := asPower(moving[0]); ok && len(moving) == 1 && base.Same(x) && slices.Contains(above, moving[0]) {
		return power
	}
	return -1
}

// otherIntegrand describes E[g] = ∫ h·p, with p an unknown density of just the variables of integration, if h is g but for one constant.
func (j *judge) otherIntegrand(r reading) string {
	var variables []string
	body := r.right
	for ; body.Op() == exprtree.Integral || body.Op() == exprtree.Sum; body = body.Arg(0) {
		variables = append(variables, body.Name())
	}
	if r.left.Op() != exprtree.Opaque || len(variables) == 0 || body.Op() != exprtree.Mul {
		return ""
	}
	mean := j.left.statistical(0)
	weighed := slices.DeleteFunc(slices.Clone(body.Args()), func(e node) bool {
		return e.Op() == exprtree.Apply && len(oneSided(exprtree.Free(e), variables)) == 0
	})
	if mean == nil || mean.Name() != string(function.Expectation) || len(mean.Args()) != 1 || len(weighed) != len(body.Args())-1 {
		return ""
	}
	meant, written := soleDifference(mean.Arg(0), exprtree.Join(exprtree.Mul, weighed...))
	isConstant := func(e node) bool { return e.Op() == exprtree.Symbol && !slices.Contains(variables, e.Name()) }
	if meant == nil || !isConstant(meant) || !isConstant(written) || !slices.ContainsFunc(variables, mean.Uses) {
		return ""
	}
	if slices.ContainsFunc(slices.Concat(j.offersOn(meant.Name()), j.offersOn(written.Name())), func(o offer) bool { return o.Value.Same(meant) || o.Value.Same(written) }) {
		return ""
	}
	return fmt.Sprintf("the density weighs a formula with %v where the expectation has %v", written, meant)
}

// soleDifference returns the smallest parts of two formulas outside of which they are the same. They are nil if the formulas are.
func soleDifference(a, b node) (inA, inB node) {
	if a.Same(b) {
		return nil, nil
	}
	if a.Op() != b.Op() || a.Name() != b.Name() || len(a.Args()) != len(b.Args()) {
		return a, b
	}
	var differing []int
	for i, arg := range a.Args() {
		if !arg.Same(b.Arg(i)) {
			differing = append(differing, i)
		}
	}
	if len(differing) != 1 {
		return a, b
	}
	return soleDifference(a.Arg(differing[0]), b.Arg(differing[0]))
}

// otherConclusion describes a false conclusion in the proof of an identity that has the same left side and the same names.
func (j *judge) otherConclusion(r reading) string {
	proof := j.ScopeAt(j.at).Enclosing(resolve.Proof)
	if !r.fails() || !j.isAlone() || !j.isAsserted() || proof == nil || proof.Of == nil || len(exprtree.Free(r.right)) == 0 || j.ScopeAt(j.at).Enclosing(resolve.Case) != nil {
		return ""
	}
	for other, n := j.run.before, 0; other != nil && n < factsBefore && other.links[0].at.Formula >= proof.Of.First; other, n = other.before, n+1 {
		head := other.links[0]
		goal := sides{other.members[0].Expr, other.members[1].Expr}
		isGoal := head.isIdentity && head.isAlone() && head.sign == relation.Equal && j.ScopeAt(head.at).Enclosing(resolve.Proof) != proof
		if isGoal && goal.left != nil && goal.left.Same(r.left) && goal.right.Op() == r.right.Op() && len(oneSided(namesOf(goal), namesOf(r.sides))) == 0 {
			return fmt.Sprintf("it fails as it stands, and what is to be proved is %v = %v (line %d)", goal.left, goal.right, head.line)
		}
	}
	return ""
}

// twiceInverted describes f⁻¹(f⁻¹(u)) = u.
func twiceInverted(r reading) string {
	for e := range r.equation().All() {
		isTwice := e.Op() == exprtree.Apply && len(e.Args()) == 1 && resolve.Key(e.Arg(0)) == resolve.Key(e)
		if isTwice && isInverse(e) && r.with(e, e.Arg(0).Arg(0)).areAlike() {
			return "an inverse is applied twice, and it is the function itself that would undo it"
		}
	}
	return ""
}

// isInverse reports whether an unknown function is written f⁻¹.
func isInverse(e node) bool { return strings.HasSuffix(e.Name(), "inverse") }
