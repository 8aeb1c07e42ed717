package resolve

// This file adds to the cues what a whole sentence says, and what its scope and its neighbours do.

// finish adds what holds for the whole sentence.
func (r *cueReader) finish() {
	if r.lead == leadIf && r.trails && !r.spent { // "…, and b otherwise"
		r.endTrailer()
	}
	all := r.extra & Denies
	if r.roles&(denial|absurdity) != 0 || r.has("?") && r.roles&interrogative == 0 {
		all |= Denies
	}
	if r.roles&approximation != 0 {
		all |= Approximates
	}
	r.ending = all | grammar[r.lead].cue
	isEquivalence, statement := r.roles&equivalence != 0, r.scope.lasting()
	for _, c := range r.clauses {
		isPremise := c.cue.Has(premises &^ Reason)
		switch {
		case isEquivalence && !isPremise:
			c.cue, c.local = Supposes, true
		case isPremise || c.relation < 0:
		case r.scope.Enclosing(DefinitionBlock) != nil && c.isEquation() && isName(c.left()):
			c.cue |= Defines
		case statement.Kind == Theorem:
			c.cue |= Asserts
		}
		if c.cue |= all; (c.cue.Has(Supposes) || c.cue.Has(Defines) && isName(c.left()) && r.roles&denial == 0) && r.roles&absurdity == 0 {
			c.cue &^= Denies
		}
		if r.roles&novelty != 0 && c.cue.Has(Defines|Supposes) && !c.cue.Has(Explains) {
			c.cue |= Redefines
		}
		c.local = c.local || r.piecewise || r.conditional && !c.cue.Has(Defines|Supposes|Explains) || c.cue.Has(Denies)
	}
	if r.conditional && len(r.clauses) > 0 {
		statement.conditions++
	}
	if isEquivalence {
		statement.conditions += 2
	}
}

// linkSentences lets a sentence speak of the one before it ("Here x > 0." "This is false."), or of the one after ("True or false?").
func linkSentences(previous, s *sentence) {
	if previous.scope.Parent != s.scope.Parent {
		return
	}
	if first := s.items; len(first) > 0 && first[0].sense.lead == leadWhere {
		for _, c := range s.clauses {
			if c.cue.Has(Explains) {
				c.from = previous.next
			}
		}
	}
	if s.isRemark() && s.roles&(denial|absurdity) != 0 && s.finished && !s.has("?") {
		previous.deny()
	}
	if previous.isRemark() && previous.roles&denial != 0 && !s.opens && (previous.opens || previous.has("?")) {
		s.deny()
	}
}

// isRemark reports whether a sentence is too short to be about anything but its neighbour.
func (s *sentence) isRemark() bool {
	const longest = 12 // items
	return len(s.clauses) == 0 && len(s.items) <= longest
}

func (s *sentence) deny() {
	for _, c := range s.clauses {
		if !c.cue.Has(Defines | Supposes) {
			c.cue, c.local = c.cue|Denies, true
		}
	}
}
