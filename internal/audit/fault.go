package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
)

// escape names the symbols that leave their sum or integral at the step, and make it fail, or returns "".
func (j *judge) escape(r reading) string {
	escaped := slices.DeleteFunc(without(j.right.escaped, j.left.escaped), func(name string) bool { return isIdle(r, name) })
	if len(escaped) == 0 || !r.fails() {
		return ""
	}
	return strings.Join(escaped, " and ") + " stands outside the sum or integral that runs over it"
}

// unbound says which symbols of a failing step nothing binds, or returns "".
func (j *judge) unbound(r reading) string {
	if !r.fails() || j.run.members[j.index].Expr == nil { // what was not read may bind them
		return ""
	}
	reason := j.escape(r)
	switch fresh, gone := j.oneSidedSymbols(r); {
	case reason != "" && len(fresh) > 0:
		return reason + ", and " + strings.Join(fresh, " and ") + " appears from nowhere"
	case len(fresh) > 0 && len(gone) == 0 && j.areUndeclared(fresh, r):
		return fmt.Sprintf(`%s appears from nowhere; if it is meant, "%% verify: let %s = …" would settle it`, strings.Join(fresh, " and "), fresh[0])
	case len(fresh)+len(gone) == 0: // another alternative stands against the escape
		return ""
	}
	return reason
}

// areUndeclared reports whether symbols stand in no other formula, in the midst of a calculation, and are not a constant of integration.
func (j *judge) areUndeclared(names []string, r reading) bool {
	const calculation = 12 // nodes
	if j.opens() || inspect.Size(r.right) < calculation || len(j.integrationVariables()) > 0 {
		return false
	}
	return !slices.ContainsFunc(names, func(name string) bool {
		earlier := slices.ContainsFunc(j.run.members[:j.index+1], func(m *member) bool { return m.Expr == nil || m.Expr.Uses(name) })
		isSmallLetter := len(name) == 1 && name[0] >= 'a'
		return earlier || j.FormulasWith(name) != 1 || len(j.facts[name]) > 0 || !isSmallLetter
	})
}

// mayLackValue reports whether the author may know that a side has no value, or whether it may have one in another reading.
func (j *judge) mayLackValue(r reading, open []alternative) bool {
	var infinite func(e node) bool
	infinite = func(e node) bool {
		args := e.Args()
		if e.Op().Binds() {
			args = args[:1]
		}
		return e.Op() == exprtree.Infinity || e.Op() == exprtree.Limit || slices.ContainsFunc(args, infinite)
	}
	isFormalStep := resolve.HasOperator(r.left) && resolve.HasOperator(r.right) && r.both().Has(exprtree.Infinity)
	mayBeMisread := len(j.byNotation(r))+len(j.left.Notes)+len(j.right.Notes) > 0 || r.spelling != 0 || j.sign != identities.Equal || j.isLinearAlgebra(r)
	reachesInfinity := slices.ContainsFunc(j.run.members, func(m *member) bool { return m.Expr != nil && infinite(m.Expr) })
	mayConverge := r.result.Fault == identities.Diverges && len(open) > 0
	dividesByZero := func(e node) bool { return e.Op() == exprtree.Div && e.Arg(1).Is(0) }
	end := j.run.members[len(j.run.links)].Expr
	writesZero := contains(j.written.both(), dividesByZero) && j.opens() || end != nil && contains(end, dividesByZero)
	mayHaveRange := r.result.Fault != identities.Diverges && len(r.symbols()) > 0 && r.both().Has(exprtree.Factorial)
	return writesZero || mayHaveRange || isFormalStep || mayBeMisread || reachesInfinity || mayConverge || r.both().Has(exprtree.Delta)
}
