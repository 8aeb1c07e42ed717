package resolve

import "slices"

// This file follows the leads of a sentence: which one is in force at each of its words.

// A cueReader goes through one sentence.
type cueReader struct {
	*sentence
	lead      lead // the one that is in force
	main      lead // that of the latest main clause
	outer     lead // the one that is in force again if an adjacent lead finds no formula
	used      lead // that of the latest relation, which "and" takes up again
	spent     bool // the lead has had its relation
	trails    bool // the lead stands after a main clause
	stated    bool // a main clause has been passed
	sought    bool // it has said "the solution of", and not yet "is"
	piecewise bool // it has a value for each of several cases
	solving   bool
	previous  item
	passed    int       // the clauses so far
	extra     Cue       // what holds for the rest of the sentence
	group     int       // the first clause that a trailing condition covers
	trailer   []*clause // the latest trailing conditions
}

func (in *Info) readCues() {
	for i, s := range in.sentences {
		r := cueReader{sentence: s, group: s.next, previous: mark(".")}
		for _, c := range s.clauses {
			c.to = s.next + len(s.clauses) - 1
		}
		r.inherit()
		for k := range s.items {
			r.read(s.items[k:])
			r.previous = s.items[k]
		}
		r.finish()
		if i > 0 {
			linkSentences(in.sentences[i-1], s)
		}
	}
}

// inherit starts an item of a list with what the sentence before the list says. A list of definitions is no scope of its own.
func (r *cueReader) inherit() {
	item := r.scope.Parent
	if h, ok := r.heading(); ok && h.kind == Case {
		r.lead = leadSuppose
	}
	if item.leadIn == nil {
		return
	}
	r.extra = item.leadIn.ending & Denies
	switch cue := item.leadIn.ending; {
	case cue.Has(Solves):
		r.lead = leadSolve
	case item.leadIn.finished:
	case cue.Has(Defines):
		r.lead, item.Kind = leadLet, block
	case cue.Has(Explains):
		r.lead, item.Kind = leadWhere, block
	case cue.Has(Supposes):
		r.lead, item.Kind = leadSuppose, block
	}
}

// read takes the first of some items.
func (r *cueReader) read(items []item) {
	it := items[0]
	if it.plays(aim) {
		r.extra |= Aims
	}
	if parity := it.sense.sign; (parity == even || parity == odd) && grammar[r.lead].local {
		r.piecewise = true
	}
	switch {
	case it.clause != nil:
		if r.resumesMainClause(items) {
			r.lead, r.trails = r.main, false
		}
		r.clause(it.clause)
		r.passed++
	case it.sense.lead == leadSolution && len(items) > 1 && items[1].plays(preposition) && items[1].sense.lead == noLead:
		r.follow(leadSolutionOf)
	case r.roles&seeking != 0 && !r.stated && r.previous.clause != nil && r.previous.clause.relation < 0 && (it.plays(purpose) || it.sense.lead == leadWith && !it.describes()):
		r.follow(leadSolve) // "find x such that"
	case it.sense.lead == leadSolve && !r.spent && (r.lead == leadLet || r.lead == leadSuppose):
		r.follow(leadSatisfy)
	case r.sought && it.plays(copula) && !it.plays(conjunction):
		r.follow(leadSolution)
	case it.sense.lead == leadHence && r.awaitsThen(items):
	case it.sense.lead != noLead && !r.isPartOfLead(it):
		r.follow(it.sense.lead)
	case it.is(",:") && (r.previous.sense.lead == noLead || it.is(",")) && r.awaitsMainClause() && !continuesSubordinate(items) && !r.awaitsThen(items):
		r.startMainClause()
	case it.is(";"):
		r.lead, r.used = noLead, noLead
	case it.is(",") || it.plays(conjunction):
		if r.lead == noLead && len(items) > 1 && items[1].clause != nil {
			r.lead, r.spent = r.used, true
		}
	case it.kind == markItem:
	case r.spent:
		r.lead, r.spent = noLead, false
	case !it.describes() && !(it.plays(copula) && r.lead == leadAssumption):
		r.expire()
	}
}

// expire ends a lead that has to stand right before its formula.
func (r *cueReader) expire() {
	if grammar[r.lead].adjacent {
		r.lead, r.outer = r.outer, noLead
	}
}

// isPartOfLead reports whether a phrase that may be a lead is none here: "written as", "by the formula".
func (r *cueReader) isPartOfLead(it item) bool {
	switch it.sense.lead {
	case leadAs:
		return !r.previous.is(".,(;") && r.previous.sense.lead != leadHence && !r.previous.plays(conjunction)
	case leadFormula:
		return r.lead != noLead && !r.spent
	}
	return false
}

func (r *cueReader) follow(l lead) {
	if l == leadSubstituting {
		r.extra |= Substitutes
	}
	if r.stated && grammar[l].subordinate && r.startsAnew() {
		r.closeConditions()
	}
	if r.outer = noLead; grammar[l].adjacent && !r.spent {
		r.outer = r.lead
	}
	if grammar[l].adjacent && grammar[l].subordinate && r.outer == noLead && !r.stated && l != leadFor && l != leadWith {
		r.outer = leadIfWe // "Substituting this into that, …" still awaits its main clause
	}
	r.solving = r.solving || l == leadSolving || l == leadSolution
	r.sought = l == leadSolutionOf || r.sought && grammar[l].adjacent
	r.lead, r.used, r.spent, r.trails = l, noLead, false, r.stated
}

// startsAnew reports whether a condition after a main clause leads up to another one, as in "if p then a, and if q then b".
func (r *cueReader) startsAnew() bool {
	hadLeadingCondition := slices.ContainsFunc(r.clauses[:r.passed], func(c *clause) bool { return c.local && c.from == c.index })
	isJoined := r.previous.plays(conjunction) && len(r.trailer) == 0
	return isJoined || r.previous.is(";") || r.previous.sense.lead == leadHence || r.previous.is(",") && hadLeadingCondition
}

// isRestricted reports whether an inequality is a condition of the sentence so far, and not the range of a "for all".
func (r *cueReader) isRestricted() bool {
	return slices.ContainsFunc(r.clauses[:r.passed], func(c *clause) bool { return c.local && c.isInequality() && !c.cue.Has(Quantifies) && !c.beside })
}

// closeConditions ends the conditions so far, with what rests on them.
func (r *cueReader) closeConditions() {
	r.piecewise = r.piecewise || r.isRestricted()
	r.stated, r.group, r.trailer = false, r.next+r.passed, nil
	for _, c := range r.clauses[:r.passed] {
		if c.local || r.conditional {
			c.to = min(c.to, r.group-1)
		}
	}
}

func (r *cueReader) awaitsMainClause() bool {
	return !r.trails && (grammar[r.lead].subordinate || r.lead == noLead && grammar[r.used].subordinate)
}

func (r *cueReader) startMainClause() {
	l := leadThen
	switch r.lead {
	case leadForAll:
		l = leadAssert
	case leadFor, leadWith:
		l = r.outer
	}
	r.lead, r.used, r.outer, r.spent = l, noLead, noLead, false
}

// awaitsThen reports whether a condition after "if" goes on past the comma or the "that is" with which items start, since ", then" ends it later.
func (r *cueReader) awaitsThen(items []item) bool {
	next := slices.IndexFunc(items, func(it item) bool { return it.sense.lead != noLead && it.sense.lead != leadHence })
	return r.lead == leadIf && !r.spent && next > 1 && items[next].text == "then" && items[next-1].is(",")
}

// continuesSubordinate reports whether the comma with which items start parts two conditions, and not the conditions from their conclusion.
func continuesSubordinate(items []item) bool {
	var run []*clause
	end := 1
	for ; end < len(items) && (items[end].clause != nil || items[end].is(",") || items[end].plays(conjunction)); end++ {
		if c := items[end].clause; c != nil {
			run = append(run, c)
		}
	}
	switch {
	case len(run) == 0 || items[0].is(":"):
		return false
	case items[1].plays(conjunction):
		return true
	case end < len(items) && (items[end].sense.lead == leadThen || items[end].sense.lead == leadAssert):
		return !run[0].display
	}
	return len(run) > 1 && !run[0].isEquation() && !run[1].beside
}

// resumesMainClause reports whether the equation with which items start follows a trailing condition, and is none
// itself: it starts a row, or has a condition of its own.
func (r *cueReader) resumesMainClause(items []item) bool {
	c := items[0].clause
	if !r.trails || !r.spent && len(r.trailer) == 0 || !c.isEquation() {
		return false
	}
	hasCondition := len(items) > 1 && grammar[items[1].sense.lead].local
	return grammar[r.lead].local && hasCondition && r.previous.sense.lead == noLead || c.startsRow() && grammar[r.lead].subordinate
}
