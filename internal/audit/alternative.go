package audit

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/parser"
)

// An alternative is an admissible reading in which a step that fails may yet be right. Mostly the prover cannot be asked about it.
type alternative struct {
	cause    Cause
	reason   string // with what would settle the step
	isLikely bool   // the step holds in it, or the document says that it is meant; no evidence of a slip outweighs that
	isGiven  bool   // it leaves nothing to check
	isDoubt  bool   // it doubts what was read, so that a conflict with another line shows nothing
}

func possible(cause Cause, format string, args ...any) alternative {
	return alternative{cause: cause, reason: fmt.Sprintf(format, args...)}
}

func likely(cause Cause, format string, args ...any) alternative {
	a := possible(cause, format, args...)
	a.isLikely = true
	return a
}

func given(reason string) alternative {
	return alternative{reason: reason, isLikely: true, isGiven: true}
}

const claimAdvice = `"% verify: claim" would have it judged as it stands`

// misread is the alternative in which the text means something other than what was read.
func misread(doubt string, isLikely bool) alternative {
	a := possible(Unclear, "it fails as it was read, but %s; %s", doubt, claimAdvice)
	a.isLikely, a.isDoubt = isLikely, true
	return a
}

// alternatives returns those that a step leaves open beside one reading. It ends at a likely one, which then comes first.
func (j *judge) alternatives(r reading) (open []alternative) {
	sources := []func(reading) []alternative{j.byNames, j.byKind, j.byFacts, j.byUnknowns, j.byRepetition, j.byJointLaw}
	if r.fails() {
		sources = slices.Concat([]func(reading) []alternative{j.byRounding}, sources,
			[]func(reading) []alternative{j.byNotation, j.byConstant, j.bySort, j.byMatrices, j.byComplex, j.bySpelling, j.byDependence, j.byRange})
	}
	for _, source := range sources {
		found := source(r)
		if i := slices.IndexFunc(found, func(a alternative) bool { return a.isLikely }); i >= 0 {
			return append(found[i:i+1], open...)
		}
		open = append(open, found...)
	}
	return open
}

// byKind: the statement may not be meant to hold for all values.
func (j *judge) byKind(r reading) []alternative {
	symbols, hasWork := r.symbols(), resolve.HasOperator(r.both())
	end := j.run.members[len(j.run.links)].Expr
	isLinear := len(symbols) > 0 && linearIn(r.both(), symbols) && !hasWork && !resolve.HasUnknown(r.both())
	switch {
	case j.isMarkedClaim() || j.isQuantified(r):
		return nil
	case j.cue.Has(resolve.Denies):
		return []alternative{misread("the words around it may deny it", j.isAlone())}
	case j.Against != 0 && j.run.members[j.index].Expr == nil && resolve.IsName(j.right.Expr):
		return []alternative{likely(Unstated, "it may rest on what the side that is not read says of %s", resolve.Written(j.right.Expr))}
	case j.Against != 0 && j.run.members[j.index].Expr != nil && len(j.run.members[j.index].escaped) == 0:
		return []alternative{possible(Unclear, "its chain sets two formulas for one value equal, which may be a condition; %s", claimAdvice)}
	case j.sign.IsOrder() && !r.isNumeric():
		return []alternative{possible(Unstated, `it does not hold for all values; "%% verify: assume …" with the range that is meant would settle it`)}
	case (isLiteral(r.left) && isLiteral(r.right) || (r.left.Is(0) || r.left.Is(1) && j.isAlone()) && isFraction(r.right)) && len(r.facts) == 0:
		return j.byLiterals()
	case j.kind == hypothesis, j.opens() && j.isToBeSolved():
		return []alternative{{reason: j.kind.String(), isLikely: !hasWork && !r.isNumeric()}}
	case j.kind == restatement && j.opens() && j.written.left.Op() != exprtree.Diff:
		a := possible(Unstated, "it may give %s a new meaning, or follow from more than its definition", resolve.Written(j.namedSide(j.written.sides)))
		a.isLikely = j.mayBeNewCase(r)
		return []alternative{a}
	case j.isLoneEquation(j.written.sides) && !j.written.isNumeric():
		a := possible(Unstated, "it is no identity, and was not found to follow from an earlier equation; %s", claimAdvice)
		a.isLikely = isLinear && len(symbols) == 1 && len(r.facts) == 0
		return []alternative{a}
	case j.opens() && !hasWork && len(symbols) > 0 && end != nil && isLiteral(end):
		return []alternative{possible(Unclear, "it fails, but its chain ends in a number, and so may be a condition; %s", claimAdvice)}
	}
	return nil
}

// mayBeNewCase reports whether a restatement does no more than give its name another formula or number. It
// does more if it works something out: with further definitions, as a function's value, or as a theorem.
func (j *judge) mayBeNewCase(r reading) bool {
	if len(r.facts) == 0 || j.isProvedAt(r.facts[0].from.at) {
		return len(r.facts) == 0
	}
	first := r.facts[0]
	isValueOfFunction := len(first.Params) > 0 && !first.Pattern.Same(j.written.left)
	if isValueOfFunction {
		return false
	}
	isWorkedOut := len(r.facts) > 1 || resolve.HasOperator(first.Value) && !resolve.HasOperator(j.written.right)
	return r.isNumeric() && !j.cue.Has(resolve.Substitutes) || !isWorkedOut && !j.isAsserted()
}

// byLiterals: two bare numbers are set equal across units, or to show a contradiction, unless a calculation has led to the first.
func (j *judge) byLiterals() []alternative {
	if !j.opens() && j.run.links[j.index-1].isIdentity || j.left.Expr.Op() != j.right.Expr.Op() && contains(j.written.both(), isDecimal) {
		return nil
	}
	return []alternative{likely(Unclear, "two numbers may be set equal across units, or to show a contradiction; %s", claimAdvice)}
}

// isQuantified reports whether the words claim the step for all values of each of its symbols.
func (j *judge) isQuantified(r reading) bool {
	symbols := r.symbols()
	isClaimed := j.kind != hypothesis && !j.isToBeSolved() && !j.cue.Has(resolve.Denies) && j.sign == relation.Equal
	return isClaimed && len(symbols) > 0 && len(r.facts) == 0 && len(r.unmatched()) == 0 && !resolve.HasUnknown(r.both()) &&
		!slices.ContainsFunc(symbols, func(name string) bool { return !j.Quantified(name, j.at) })
}

// byFacts: a definition that was put in may be stale, unless the words make it one and it stands near.
func (j *judge) byFacts(r reading) []alternative {
	if len(r.facts) == 0 || j.isMarkedClaim() || j.escape(r) != "" || !j.opens() && !slices.ContainsFunc(r.facts, func(o offer) bool { return !o.isFirm() }) {
		return nil
	}
	return []alternative{possible(Unstated, "it fails %s, which may not be meant here; %s", r.factNotes(), claimAdvice)}
}

// isFirm reports whether the document leaves no doubt that a fact is meant at the step.
func (o offer) isFirm() bool {
	isDeclared := o.from.defines || o.from.cue.Has(resolve.Defines|resolve.Explains)
	return o.isFresh && o.isStated() && isDeclared && o.reach >= resolve.Near && o.from.run.members[1].Doubt == "" && o.from.run.members[1].Ambiguous&^parser.Naming == 0
}

// byRepetition: the step may say what the statement before it does, or use what its own chain says of a name.
func (j *judge) byRepetition(r reading) []alternative {
	if head := j.run.members[0].Expr; !j.opens() && head != nil && resolve.IsName(head) && mentions(r.left, head) && mentions(r.right, head) {
		return []alternative{possible(Unstated, "it is no identity, but may rest on what its chain says of %s; %s", resolve.Written(head), claimAdvice)}
	}
	if other := j.run.before; other != nil && j.isAlone() && other.links[0].isAlone() {
		if p, ok := j.premiseOf(other); ok && p.sign == j.sign && p.left.Same(r.left) && !resolve.IsName(p.left) && j.areEqual(r.of(sides{p.right, r.right}), guessWork) {
			return []alternative{given(fmt.Sprintf("it repeats line %d in another form, and is judged there", p.from.line))}
		}
	}
	return nil
}

// byConstant: two antiderivatives may differ by a constant. Both sides add a C, or the chain has integrated in a variable that the difference lacks.
func (j *judge) byConstant(r reading) []alternative {
	residual := r.result.Residual
	if residual == nil {
		return nil
	}
	addsConstants := hasTerm(r.left, "C") && hasTerm(r.right, "C") && len(exprtree.Free(residual)) == 0
	variables := j.integrationVariables()
	isConstant := slices.ContainsFunc(variables, r.left.Uses) && !slices.ContainsFunc(variables, residual.Uses)
	if addsConstants || isConstant && !r.both().Has(exprtree.Antiderivative) {
		return []alternative{given("the sides differ by a constant, as two antiderivatives may")}
	}
	return nil
}

// integrationVariables returns those of the indefinite integrals in the chain so far.
func (j *judge) integrationVariables() (names []string) {
	for _, m := range j.run.members[:j.index+2] {
		if m.Expr == nil {
			continue
		}
		if e := find(m.Expr, func(e node) bool { return e.Op() == exprtree.Antiderivative }); e != nil {
			names = append(names, e.Name())
		}
	}
	return names
}

// bySort: a symbol may have another sort than it was given, or the arithmetic may not be that of the real numbers.
func (j *judge) bySort(r reading) []alternative {
	if setting := j.Arithmetic(j.at); setting.Kind != resolve.Ordinary {
		isAlgebra := setting.Kind == resolve.FloatingPoint && len(exprtree.Free(j.written.right)) > 0 && !r.isRounding()
		return []alternative{misread(setting.String(), setting.Reach >= resolve.Near && !isAlgebra)}
	}
	if symbol, ok := j.nonNumber(r.sides); ok && !(r.isStatistical && standsAsEvent(r.both(), symbol.Name)) {
		return []alternative{misread(symbol.String(), true)}
	}
	if r.declaredOnly {
		r.declaredOnly = false
		_, symbol, _ := j.asDeclared(r)
		return []alternative{misread(symbol.String(), false)}
	}
	if plain, symbol, differs := j.asDeclared(r); differs && !j.askDiffer(r.sides) && !j.try(plain, guessWork).fails() {
		return []alternative{likely(Unclear, "it may hold for numbers, but %s; \"%% verify: assume …\" with its sort would settle it", symbol)}
	}
	return nil
}

// bySpelling: another reading of an ambiguous spelling may not fail, or may have alternatives of its own.
func (j *judge) bySpelling(r reading) []alternative {
	if err := j.Known(j.at.Formula).Ambiguity(r.equation()); err != nil {
		return []alternative{likely(Unclear, "it is ambiguous: %v", err)}
	}
	for _, other := range j.otherSpellings() {
		if r.isStatistical {
			other = j.statistical(other.spelling).assuming(r.hypotheses...)
		}
		if other.spelling == r.spelling || other.left == nil {
			continue
		}
		for _, o := range r.facts {
			other.sides, _ = o.putInto(other.sides)
		}
		renames := other.spelling&parser.Naming != 0
		if other = other.assuming(r.hypotheses...); !renames && j.askDiffer(other.sides) && !other.isRounding() {
			continue
		}
		other = j.try(other, guessWork)
		doubt := other.spelling.Texts()[0]
		mayHold := !other.fails() && other.result.Fault == identities.NoFault && !j.plainlyFails(other)
		if other.holds() || slices.ContainsFunc(j.byRounding(other), func(a alternative) bool { return a.isLikely }) {
			return []alternative{misread(doubt, true)}
		}
		if mayHold || other.fails() && j.pointOfValidity(other) != "" || renames && len(j.byNames(other))+len(j.byUnknowns(other)) > 0 {
			return []alternative{misread(doubt, renames && len(r.facts) > 0)}
		}
	}
	return nil
}

// byDependence: a name under a binder may vary with its variable.
func (j *judge) byDependence(r reading) []alternative {
	if tied, isTied := j.withTies(r); isTied && !tied.fails() {
		return []alternative{tieAlternative(tied)}
	}
	return nil
}
