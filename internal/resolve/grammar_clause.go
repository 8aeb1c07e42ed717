package resolve

import (
	"slices"

	"example.org/verify/internal/syntax/token"
)

// This file gives each clause its cue, by the lead that is in force, and the clauses that it covers.

func (r *cueReader) clause(c *clause) {
	switch {
	case c.resumes():
		c.cue = c.head.cue &^ premises
		return
	case c.beside && !c.head.cue.Has(Supposes|Explains):
		c.cue, c.local = Supposes|Explains, !c.head.cue.Has(Defines) || c.head.display
		r.trail(c)
		return
	case r.endsSubordinate(c):
		r.startMainClause()
	case r.lead == leadFor && c.isEquation() && c.display && (r.passed == 0 || r.clauses[r.passed-1].at.Formula != c.at.Formula): // "we obtain for the variance"
		r.expire()
		r.trails = false
	}
	g := grammar[r.lead]
	if r.lead == leadEquation && !grammar[r.outer].cue.Has(premises) {
		g.cue |= grammar[r.outer].cue & Follows // "this gives the equation"
	}
	r.conditional = r.conditional || r.lead == leadIf
	if c.cue, c.local = g.cue|r.extra, g.local; c.relation < 0 || c.relates("→") {
		r.names(c)
		return
	}
	r.refine(c)
	if !r.coverMainClause(c) && (!g.subordinate || r.lead == leadIfWe) && r.lead != leadWhere {
		r.mainClause(c)
	}
	r.used, r.spent = r.lead, true
}

// names takes a clause that has no relation. The words around it may say what its names are, as in "where A is a matrix".
func (r *cueReader) names(c *clause) {
	switch {
	case isNameList(c.tokens):
		r.coverMainClause(c)
	case !slices.ContainsFunc(c.tokens, func(t token.Token) bool { return t.Cross }): // it is no size either
		r.expire()
	}
}

// coverMainClause makes a clause cover what stands before it, if its lead trails a main clause, and reports whether it does.
func (r *cueReader) coverMainClause(c *clause) bool {
	switch g := grammar[r.lead]; {
	case !r.trails:
		return false
	case g.local:
		r.trail(c)
	case c.cue.Has(Supposes|Explains|Reason) || g.subordinate && c.cue.Has(Defines):
		c.from, c.cue = r.next, c.cue|Explains
	default:
		return false
	}
	return true
}

// endsSubordinate reports whether a clause is the main one though no comma says so, as a display after "For x > 0" is.
func (r *cueReader) endsSubordinate(c *clause) bool {
	return r.awaitsMainClause() && c.display && r.previous.clause != nil
}

// refine fits a cue to the shape of its clause.
func (r *cueReader) refine(c *clause) {
	named := isName(c.left())
	switch {
	case c.relates(token.Defines):
		c.cue = c.cue&^(Asserts|Follows|Solves) | Defines
	case !c.isEquation() && c.cue.Has(Defines):
		c.cue |= Supposes
	case !c.isEquation():
	case c.cue.Has(Explains) && named:
		c.cue |= Defines
	case c.cue.Has(Defines) && grammar[r.lead].adjacent && !named && isZero(c.right()):
		c.cue = c.cue&^Defines | Solves
	case c.cue.Has(Defines) && !named && !isName(c.right()) && r.lead == leadLet:
		c.cue |= Supposes
	case c.cue.Has(Defines) && !named && !isName(c.right()) && !isNumeral(c.right()): // "using x² − 1 = (x − 1)(x + 1)" is a claim
		c.cue = c.cue&^Defines | Reason
	case r.solving && !c.cue.Has(premises) && named:
		c.cue |= Solution | Follows
	}
	r.solving = r.solving || c.cue.Has(Solves)
	// "At t = 0" and "setting n = 1" speak of one instance.
	isInstance := c.isEquation() && (grammar[r.lead].local || grammar[r.lead].subordinate && !r.trails && c.cue.Has(Defines|Supposes) && isNumeral(c.right()))
	if isInstance && !c.cue.Has(Solves) {
		c.local, r.conditional = true, true
	}
}

func (r *cueReader) mainClause(c *clause) {
	if r.stated, r.main = true, r.lead; len(r.trailer) > 0 && r.group < r.trailer[0].index {
		r.group = c.index
	}
}

// trail makes a condition cover the clauses before it, back to the last trailing condition. In "a if p, and b if q", p does not cover b.
func (r *cueReader) trail(c *clause) {
	r.endTrailer()
	c.cue |= Explains
	c.from, r.trailer = r.group, append(r.trailer, c)
}

// endTrailer keeps the latest trailing conditions from the main clause after them, which has one of its own.
func (r *cueReader) endTrailer() {
	if len(r.trailer) > 0 && r.trailer[0].index < r.group {
		for _, earlier := range r.trailer {
			earlier.to = r.group - 1
		}
		r.trailer, r.piecewise = nil, r.piecewise || r.isRestricted()
	}
}
