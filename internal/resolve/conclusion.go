package resolve

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/token"
)

// This file finds what a theorem claims beside its equations and inequalities.

// unjudgedClaims counts the conclusions of a sentence that are no equations or inequalities. A conclusion runs to the
// next comma or conjunction. In doubt it counts one, so that no theorem passes for checked on a part of what it says.
func (s *sentence) unjudgedClaims() (count int) {
	var supposing lead
	var c conclusion
	end := func() {
		if c.claimsMore() {
			count++
		}
		c = conclusion{}
	}
	items := s.afterTitle()
	for i, it := range items {
		isLaidDown := supposing != noLead && !grammar[supposing].subordinate // "let …" goes on over commas
		joinsNames := i+1 < len(items) && (items[i+1].capital || items[i+1].kind == referenceItem)
		if it.capital && it.sense.lead != noLead && s.opens && !c.hasStep { // the words so far are the theorem's title
			c = conclusion{}
		}
		switch u, next := it.clause, it.sense.lead; {
		case it.plays(equivalence), u != nil && !u.cue.Has(premises) && slices.ContainsFunc(u.tokens, isEquivalence):
			count++
		case isLaidDown && next != leadThen && next != leadHence && next != leadAssert && !it.is(";:") && (u == nil || !u.cue.Has(Asserts|Follows)):
		case u != nil && u.relation >= 0 && !u.cue.Has(premises):
			if c.addStep(u); u.cue.Has(Denies) || outermost(u.tokens, isUnjudgedRelation) >= 0 {
				count++
			}
		case next != leadAs && grammar[next].cue.Has(premises) && !(grammar[next].adjacent && c.weight > 0):
			end()
			supposing = next
		case next == leadThen, next == leadHence, next == leadAssert && c.weight == 0, it.is(";"), it.is(":") && supposing != noLead, it.is(",") && grammar[supposing].subordinate:
			end()
			supposing = noLead
		case supposing == leadWith && items[i-1].sense.lead == leadWith && it.kind == wordItem && it.sense == noSense: // "with equality if …"
			count++
		case supposing == leadForAll && it.plays(copula) && !items[i-1].plays(relative): // "every such number is …"
			supposing, c = noLead, conclusion{weight: 1, content: 1}
		case supposing != noLead:
		case it.is(","), it.plays(conjunction) && !joinsNames:
			end()
		default:
			c.add(it)
		}
	}
	if s.scope.Parent.leadIn != nil && len(s.clauses) == 0 && c.weight > 0 { // an item of a list says something, however short it is
		c.weight = leastWeight
	}
	end()
	return count
}

// A conclusion is weighed by what stands in it beside its equations and inequalities.
type conclusion struct {
	weight  int // of all its words and bare formulas
	content int // of those among them that do more than lead up to a formula
	hasStep bool
}

// leastWeight is that of the least claim. One word, such as "moreover" or "holds", says nothing.
const leastWeight = 2

func (c *conclusion) add(it item) {
	switch u := it.clause; {
	case u != nil && u.relation < 0:
		c.weight, c.content = c.weight+min(len(u.tokens), leastWeight), c.content+min(len(u.tokens), leastWeight)
	case it.kind != wordItem || it.plays(filler):
	case it.sense.lead != noLead || it.plays(preposition|relative):
		c.weight++
	default:
		c.weight, c.content = c.weight+1, c.content+1
	}
}

// addStep enters an equation or an inequality. If that starts with the name of what it is about, as
// f(x) or E[X] or a transform, then the words before it are taken to say the same.
func (c *conclusion) addStep(u *clause) {
	first := u.tokens[0]
	isApplied := first.Kind == token.Name && u.relation > 1 && u.tokens[1].Opens() && token.Matching(u.tokens, 1) == u.relation-1
	if !c.hasStep && (first.Calls("laplace") || isApplied) {
		c.content = 0
	}
	c.hasStep = true
}

// claimsMore reports whether the conclusion says something that none of its steps does.
func (c conclusion) claimsMore() bool {
	if c.hasStep {
		return c.content >= leastWeight
	}
	return c.weight >= leastWeight
}

func isEquivalence(t token.Token) bool {
	return t.Command == "iff" || strings.HasSuffix(strings.ToLower(t.Command), "leftrightarrow")
}

func isUnjudgedRelation(t token.Token) bool {
	return t.Loose || t.Is("≠", "≡", "→", "∈", "∉")
}

// afterTitle returns the items of a sentence without its heading, and without a name in brackets that opens it.
func (s *sentence) afterTitle() []item {
	items := s.items
	if _, ok := s.heading(); ok {
		_, items, _ = leadingHeading(items)
	}
	if len(items) > 0 && items[0].is("([") {
		closer := slices.IndexFunc(items, func(it item) bool { return it.is(")]") })
		items = items[closer+1:]
	}
	return items
}
