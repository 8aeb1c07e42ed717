package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/substitution"
)

// A step that is no identity is not yet an error: it may be an equation to solve, or rest on the
// prose. This file decides, from structure alone, how much more it takes to call it one.

// Evidence is what it takes to refute a step that fails.
type evidence uint8

const (
	plain    evidence = iota // the failure itself
	nearMiss                 // one edit must mend it, which shows that it was meant as an identity
	signSlip                 // that edit must be to a sign
	never
)

// A classification says what it takes to refute a step, and what its verdict is short of that.
// With no reason, the prover's verdict stands.
type classification struct {
	evidence evidence
	verdict  identities.Verdict
	cause    Cause
	fault    identities.Fault
	reason   string
}

func asGiven(e evidence, reason string) classification {
	return classification{evidence: e, verdict: identities.Given, reason: reason}
}

func asUndecided(e evidence, cause Cause, format string, args ...any) classification {
	return classification{evidence: e, cause: cause, reason: fmt.Sprintf(format, args...)}
}

const claimAdvice = `"% verify: claim" would have it judged as it stands`

// classify tells what kind of statement a step is, given the prover's result.
func (j *judge) classify(s sides, r identities.Result) classification {
	if unknowns := s.unmatchedUnknowns(); len(unknowns) > 0 {
		name := resolve.NameOf(unknowns[0])
		if j.index == 0 || resolve.IsName(s.right) {
			return asGiven(never, "it states something about "+name+", which stands on one side only")
		}
		return asUndecided(never, Unstated, "%s stands on one side only; \"%% verify: let %s = …\" would settle it", name, sample(s, unknowns[0]))
	}
	equatesQuantities := isQuantity(s.left) && isQuantity(s.right) && !s.isRounding()
	if equatesQuantities || j.isLoneEquation(s) && (len(exprtree.Free(s.both())) > 0 || resolve.HasUnknown(s.both())) {
		if r.Verdict == identities.Refuted && looksLikeIdentity(s) {
			return asGiven(nearMiss, "an equation or a condition")
		}
		return asGiven(never, "an equation or a condition")
	}
	v := j.classifyBySymbols(s, r)
	if r.Fault == identities.Undefined { // no value of a symbol would help
		v = classification{}
	}
	switch {
	case !resolve.HasUnknown(s.both()) || r.Verdict == identities.Checked || v.evidence == never:
	case v.evidence == plain && v.fault == identities.NoFault:
		v = j.classifyByUnknowns(s)
	default:
		v.evidence = max(v.evidence, j.classifyByUnknowns(s).evidence)
	}
	switch {
	case r.Verdict == identities.Refuted || v.evidence == never:
		return v
	case r.Left == nil || r.Reason == "": // the prover was not asked
		if v.evidence = never; v.reason == "" {
			return asUndecided(never, Unclear, "one side is a mere name, which the other lacks; %s", claimAdvice)
		}
		return v
	case r.Fault != identities.NoFault && (v.evidence != plain || j.expectsNoValue(s)):
		return asUndecided(never, OutOfReach, "%s, which its chain may mean to show", r.Reason)
	}
	return classification{evidence: never}
}

// looksLikeIdentity reports whether an equation is long, with the same symbols in sides of different shapes.
// If one edit makes it an identity, it was hardly meant to be solved.
func looksLikeIdentity(s sides) bool {
	const long, longSide = 18, 5 // nodes
	isLong := inspect.Size(s.both()) >= long && min(inspect.Size(s.left), inspect.Size(s.right)) >= longSide
	return isLong && s.left.Op() != s.right.Op() && len(s.unmatched()) == 0 && !resolve.HasUnknown(s.both())
}

// sample returns an unknown as the step writes it.
func sample(s sides, name string) string {
	for e := range s.both().All() {
		if resolve.Key(e) == name && e.Op() == exprtree.Opaque {
			return e.Name()
		} else if resolve.Key(e) == name && len(e.Args()) == 1 {
			return e.With(exprtree.Sym("x")).String()
		}
	}
	return resolve.NameOf(name) + "(…)"
}

// expectsNoValue reports whether the author may know that a side has no value.
func (j *judge) expectsNoValue(s sides) bool {
	var infinite func(e node) bool
	infinite = func(e node) bool {
		args := e.Args()
		if e.Op().Binds() {
			args = args[:1]
		}
		return e.Op() == exprtree.Infinity || e.Op() == exprtree.Limit || slices.ContainsFunc(args, infinite)
	}
	isFormalStep := resolve.HasOperator(s.left) && resolve.HasOperator(s.right) && s.both().Has(exprtree.Infinity)
	mayBeMisread := j.doubt(s) != "" || len(j.left.Notes)+len(j.right.Notes) > 0
	reachesInfinity := slices.ContainsFunc(j.run.members, func(m *member) bool { return m.Expr != nil && infinite(m.Expr) })
	return isFormalStep || mayBeMisread || reachesInfinity || s.both().Has(exprtree.Delta)
}

// classifyBySymbols goes by the symbols that only one side has, where the failure depends on them.
func (j *judge) classifyBySymbols(s sides, r identities.Result) classification {
	left, right := exprtree.Free(s.left), exprtree.Free(s.right)
	idle := func(name string) bool {
		lostByDifferentiation := s.both().Has(exprtree.Antiderivative) && !addsConstant(s.left, name) && !addsConstant(s.right, name)
		return r.Residual != nil && !r.Residual.Uses(name) && !lostByDifferentiation
	}
	fresh := slices.DeleteFunc(without(right, left, j.right.escaped, j.symbolsOfOpaqueHead(s)), idle)
	gone := slices.DeleteFunc(without(left, right, j.right.escaped), idle)
	opening := j.index == 0 && (!resolve.HasOperator(s.left) || len(j.run.links) == 1)

	if escaped := slices.DeleteFunc(without(j.right.escaped, j.left.escaped), idle); len(escaped) > 0 && r.Verdict == identities.Refuted {
		v := asUndecided(plain, NoCause, "%s stands outside the sum or integral that runs over it", strings.Join(escaped, " and "))
		if v.fault = identities.Unbound; len(fresh) > 0 {
			v.reason += ", and " + strings.Join(fresh, " and ") + " appears from nowhere"
		}
		if len(fresh)+len(gone) > 0 {
			v.evidence = never
		}
		return v
	}
	switch values := numbersPutIn(s); {
	case len(fresh)+len(gone) == 0:
		if name, value := impliedDefinition(s); name != nil {
			return asUndecided(never, Unstated, "it holds if %[1]s is %[2]s; \"%% verify: let %[1]s = %[2]s\" would settle it", name.Name(), value.String())
		}
		isLinearEquation := len(left) > 1 && linearIn(s.both(), left) && !resolve.HasOperator(s.both())
		if isLinearEquation && j.index+1 == len(j.run.links) && s == (sides{j.left.Expr, j.right.Expr}) {
			return asUndecided(nearMiss, Unclear, "it fails, but may be an equation that is being solved; %s", claimAdvice)
		}
		return classification{}
	case values != "":
		return asGiven(never, "it puts in "+values)
	case len(fresh) > 0 && j.areUndeclared(fresh, s) && len(gone) == 0 && r.Verdict == identities.Refuted:
		v := asUndecided(never, NoCause, "%s appears from nowhere; if it is meant, \"%% verify: let %s = …\" would settle it", strings.Join(fresh, " and "), fresh[0])
		v.fault = identities.Unbound
		return v
	case len(fresh) > 0 && len(gone) == 0 && len(without(fresh, inBounds(s.right, true))) == 0 && resolve.HasOperator(s.left): // a range is split there
		return asUndecided(signSlip, Unstated, "only the right side has %s; \"%% verify: assume …\" with its range would settle it", strings.Join(fresh, ", "))
	case len(fresh) > 0 && (opening || resolve.IsName(s.right)):
		return asGiven(never, "it relates "+strings.Join(fresh, ", ")+" to the rest")
	case len(fresh) > 0:
		return asUndecided(never, Unstated, "only the right side has %s; \"%% verify: let %s = …\" would settle it", strings.Join(fresh, ", "), fresh[0])
	}
	return j.classifyByLostSymbols(s, r, gone, opening)
}

// classifyByLostSymbols classifies a step whose right side has lost some symbols. A value may have been put in for them.
func (j *judge) classifyByLostSymbols(s sides, r identities.Result, gone []string, opening bool) classification {
	v := asUndecided(never, Unstated, "only the left side has %s; \"%% verify: let %s = …\" would settle it", strings.Join(gone, ", "), gone[0])
	constant := len(exprtree.Free(s.right)) == 0
	if constant || opening && !resolve.HasOperator(s.left) {
		v = asGiven(never, "a condition on "+strings.Join(gone, ", ")+", or an example's value")
	}
	if len(gone) > 1 || r.Residual == nil {
		return v
	}
	switch solutions := solve(r.Residual, gone[0], slices.Contains(countingSymbols(s.both()), gone[0])); {
	case solutions == some:
	case slices.Contains(inBounds(s.left, true), gone[0]) && (solutions == degenerate || constant):
		v.evidence = plain
	case !constant && (resolve.HasOperator(s.left) || !opening && solutions == none):
		v.evidence = nearMiss
	}
	return v
}

// symbolsOfOpaqueHead returns the symbols that an opaque value at the head of the chain speaks of, if both sides are still to be worked out.
func (j *judge) symbolsOfOpaqueHead(s sides) []string {
	head := j.run.members[0]
	isOpaque := head.Expr == nil || head.Expr.Op() == exprtree.Opaque
	if j.index == 0 || !isOpaque || !resolve.HasOperator(s.left) || !resolve.HasOperator(s.right) {
		return nil
	}
	var names []string
	for _, t := range head.Tokens {
		names = append(names, t.Text)
	}
	return names
}

// areUndeclared reports whether symbols stand in no other formula, in the midst of a calculation, and are not a constant of integration.
func (j *judge) areUndeclared(names []string, s sides) bool {
	const calculation = 12 // nodes
	if j.index == 0 || inspect.Size(s.right) < calculation || j.integrationVariable() != "" {
		return false
	}
	return !slices.ContainsFunc(names, func(name string) bool {
		earlier := slices.ContainsFunc(j.run.members[:j.index+1], func(m *member) bool { return m.Expr == nil || m.Expr.Uses(name) })
		isSmallLetter := len(name) == 1 && name[0] >= 'a'
		return earlier || j.FormulasWith(name) != 1 || len(j.facts[name]) > 0 || !isSmallLetter
	})
}

// integrationVariable returns the variable of an indefinite integral in the chain so far, or "".
func (j *judge) integrationVariable() string {
	for _, m := range j.run.members[:j.index+2] {
		if m.Expr != nil {
			for e := range m.Expr.All() {
				if e.Op() == exprtree.Antiderivative {
					return e.Name()
				}
			}
		}
	}
	return ""
}

// impliedDefinition finds the one place at which the sides differ, if one has a free symbol there and the other a formula of further symbols.
func impliedDefinition(s sides) (name, value node) {
	a, b := s.left, s.right
	for a.Op() == b.Op() && a.Name() == b.Name() && len(a.Args()) == len(b.Args()) && !a.Op().Binds() {
		var differing []int
		for i, arg := range a.Args() {
			if !arg.Same(b.Arg(i)) {
				differing = append(differing, i)
			}
		}
		if len(differing) != 1 {
			return nil, nil
		}
		a, b = a.Arg(differing[0]), b.Arg(differing[0])
	}
	if b.Op() == exprtree.Symbol {
		a, b = b, a
	}
	isFormula := len(b.Args()) > 0 && b.Op() != exprtree.Neg && len(exprtree.Free(b)) > 0 && !resolve.HasOperator(b)
	if a.Op() != exprtree.Symbol || !isFormula || b.Uses(a.Name()) {
		return nil, nil
	}
	return a, b
}

// numbersPutIn returns the values with which the left side becomes the right, letter for letter, or "".
func numbersPutIn(s sides) string {
	values, matches := substitution.Match(s.left, s.right, func(name string) bool { return !s.right.Uses(name) })
	if !matches {
		return ""
	}
	var parts []string
	for _, name := range exprtree.Free(s.left) {
		if value := values[name]; value != nil && len(exprtree.Free(value)) > 0 {
			return ""
		} else if value != nil {
			parts = append(parts, name+" = "+value.String())
		}
	}
	return strings.Join(parts, ", ")
}
