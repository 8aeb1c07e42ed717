package resolve

import (
	"slices"
	"strings"

	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
)

// This file finds what words say of letters: "the positive integer n", "let A and B be square matrices".

// A description is what a phrase says of the names beside it.
type description struct {
	noun       noun
	sign       sign
	properties []sorts.Property
	roles      role
	random     bool // as a vector may be too
}

// describes reports whether a word may be part of the name of a sort.
func (it item) describes() bool {
	s := it.sense
	return s.noun != noNoun || s.sign != noSign || s.property != "" || s.law != "" || it.plays(filler|independence|identical|commutation|special|member)
}

func (d *description) add(it item) {
	s := it.sense
	d.noun, d.sign, d.roles = max(d.noun, s.noun), max(d.sign, s.sign), d.roles|s.role
	d.random = d.random || s.noun == aRandom
	if s.property != "" {
		d.properties = append(d.properties, s.property)
	}
}

// isSize reports whether an item is a part of the size in "an n × n matrix", "an m by n matrix" or "a d-dimensional vector".
func isSize(items []item, i int) bool {
	isValue := func(k int) bool {
		return 0 <= k && k < len(items) && (items[k].kind == numberItem || items[k].clause != nil && items[k].clause.relation < 0)
	}
	switch it := items[i]; {
	case it.plays(dimension):
		return isValue(i - 1)
	case !isValue(i) || i+1 == len(items):
		return false
	case it.kind == numberItem, items[i+1].plays(dimension) && (isValue(i+2) || !items[i+1].plays(preposition)), i > 0 && items[i-1].plays(dimension) && isValue(i-2):
		return true
	default:
		return items[i+1].describes() && !items[i+1].plays(conjunction) && slices.ContainsFunc(it.clause.tokens, func(t token.Token) bool { return t.Cross })
	}
}

// A nameList is the clauses that commas and "and" join in a range of a sentence's items.
type nameList struct {
	start, end int
	clauses    []*clause
}

func nameLists(items []item) (lists []nameList) {
	for start := 0; start < len(items); start++ {
		if items[start].clause == nil || isSize(items, start) {
			continue
		}
		end, group := nameGroup(items, start)
		lists, start = append(lists, nameList{start, end, group}), end-1
	}
	return lists
}

// descriptions returns those of the clauses of a sentence.
func (l *language) descriptions(items []item, lists []nameList) map[*clause][]description {
	var found map[*clause][]description
	for _, list := range lists {
		start, end, group := list.start, list.end, list.clauses
		for _, d := range []description{l.before(items[:start]), l.after(items[:start], items[end:], group[len(group)-1])} {
			if d.noun == noNoun && d.sign == noSign && len(d.properties) == 0 && d.roles&(independence|identical|commutation) == 0 || d.roles&negation != 0 {
				continue
			}
			if found == nil {
				found = map[*clause][]description{}
			}
			for _, c := range group {
				if found[c] = append(found[c], d); d.roles&respective != 0 {
					break
				}
			}
		}
	}
	return found
}

// nameGroup returns the clauses that commas and "and" join from an index on, and where they end. A relation is joined only to its like.
func nameGroup(items []item, start int) (end int, group []*clause) {
	group, end = []*clause{items[start].clause}, start+1
	for i := end; i < len(items); i++ {
		switch it := items[i]; {
		case it.is(",") || it.plays(conjunction) || it.clause != nil && isEllipsis(it.clause.tokens):
		case it.clause != nil && i > end && joins(group[len(group)-1], it.clause, items[i-1]):
			group, end = append(group, it.clause), i+1
		default:
			return end, group
		}
	}
	return end, group
}

// joins reports whether two clauses are members of one list. In "for a matrix A, B = …" and "if x > 0, y is real" they are not.
func joins(previous, next *clause, between item) bool {
	if len(next.subjects()) == 0 || len(previous.subjects()) == 0 {
		return false
	}
	return previous.relation < 0 && next.relation < 0 && previous.cue == next.cue || between.plays(conjunction) && (previous.relation < 0) == (next.relation < 0) ||
		previous.relation < 0 && next.relation < 0 && previous.cue.Has(Quantifies)
}

// before reads the words right before some names.
func (l *language) before(items []item) description {
	start := len(items)
	for ; start > 0; start-- {
		i, it := start-1, items[start-1]
		isVerb := it.sense.lead == leadTake && (i == 0 || !items[i-1].describes()) // "set x = 1"
		joinsAdjectives := it.is(",") && i > 0 && start < len(items) && items[i-1].describes() && items[start].describes()
		if !joinsAdjectives && (it.plays(conjunction) || isVerb || !it.describes() && !isSize(items, i)) {
			break
		}
	}
	d := l.description(items[start:])
	if start > 0 {
		d.roles |= items[start-1].sense.role & negation
	}
	isAdverb := d.noun != anInteger && d.noun != aNumber && (start == 0 || items[start-1].sense.lead == noLead) // "or even x"
	if (d.sign == even || d.sign == odd) && isAdverb {
		d.sign = noSign
	}
	return d
}

// description reads the name of a sort. Where the noun comes last, "the matrix size" is no matrix, and "the negative log-likelihood" is not negative.
func (l *language) description(phrase []item) (d description) {
	for _, it := range phrase {
		isScalar := it.sense.noun != noNoun && it.sense.noun <= anInteger && it.sense.noun != aReal || it.plays(member)
		switch isUnknown := it.kind == wordItem && !it.describes() && !it.plays(negation|dimension); {
		case isUnknown && l.nounFirst:
			return d
		case isUnknown:
			d = description{properties: d.properties, roles: d.roles & (negation | independence | identical | special)}
		case isScalar && !l.nounFirst && (d.noun == aFunction || d.noun >= aVector):
			d = description{roles: d.roles & negation}
		}
		d.add(it)
	}
	if d.noun != aMatrix && len(phrase) > 0 && !phrase[len(phrase)-1].describes() {
		d.properties, d.roles = nil, d.roles&negation
	}
	return d
}

// after reads "… be a square matrix", "let A be a matrix and x a vector", and in "Sei A eine Matrix" what follows the names.
func (l *language) after(before, items []item, last *clause) (d description) {
	inverted := len(before) > 0 && before[len(before)-1].plays(copula) && before[len(before)-1].sense.lead == leadLet
	isAmbiguous := len(items) > 0 && items[0].plays(conjunction)
	switch {
	case followsPreposition(before): // "the determinant of A is positive"
		return d
	case len(items) > 0 && items[0].plays(copula):
		items = items[1:]
	case len(items) > 1 && items[0].text == "to" && items[1].plays(copula):
		items = items[2:]
	case len(items) > 0 && items[0].plays(commutation):
	case !inverted && !isApposition(before, items, last):
		return d
	}
	phrase := nounPhrase(items)
	if isAmbiguous && len(phrase) < len(items) && items[len(phrase)].clause != nil { // it describes the next name
		return d
	}
	rest := items[len(phrase):]
	if len(phrase) > 0 && phrase[len(phrase)-1].plays(member) && len(rest) > 0 && rest[0].plays(preposition) {
		if slices.ContainsFunc(nounPhrase(rest[1:]), func(it item) bool { return it.sense.noun == aStructure }) {
			return description{noun: anElement}
		}
	}
	d = l.description(phrase)
	if len(rest) > 0 && (rest[0].plays(conjunction) || rest[0].is(",") && len(rest) > 1 && !rest[1].plays(respective)) && slices.ContainsFunc(rest, isRespectively) {
		d.roles |= respective // only the first name is described
	}
	return d
}

// isApposition reports whether words describe the names before them with no verb, as in "for x real" and "let A be a matrix and x a vector".
func isApposition(before, after []item, last *clause) bool {
	if len(before) == 0 || len(after) == 0 || last.relation >= 0 || !last.cue.Has(premises) {
		return false
	}
	opener := before[len(before)-1]
	return (opener.sense.lead != noLead || opener.plays(conjunction) || opener.is(",")) && (after[0].describes() || isSize(after, 0))
}

func isRespectively(it item) bool { return it.plays(respective) }

// followsPreposition reports whether items end in a preposition, and perhaps the name of a sort.
func followsPreposition(items []item) bool {
	for _, it := range slices.Backward(items) {
		if it.plays(preposition) || !it.describes() {
			return it.plays(preposition)
		}
	}
	return false
}

// nounPhrase returns the items up to the preposition, participle, formula or mark that ends a name of a sort.
func nounPhrase(items []item) []item {
	for i, it := range items {
		joinsAdjectives := (it.is(",") || it.plays(conjunction)) && i > 0 && i+1 < len(items) && items[i+1].describes() && !items[i+1].plays(filler)
		isParticiple := i > 0 && items[i-1].sense.noun != noNoun && it.sense == noSense && (strings.HasSuffix(it.text, "ing") || strings.HasSuffix(it.text, "ed"))
		switch {
		case joinsAdjectives, isSize(items, i):
		case it.kind != wordItem, isParticiple, it.plays(conjunction), it.plays(copula) && i > 0:
			return items[:i]
		case it.plays(preposition|relative) && (i > 0 || !it.describes()), it.sense.lead != noLead && !it.describes():
			return items[:i]
		}
	}
	return items
}

// describe records a description for the names of a clause, and reports whether it gives them a sort.
func (in *Info) describe(c *clause, d description) bool {
	if c.cue.Has(Denies) {
		return false
	}
	switch {
	case d.noun <= aReal && d.roles&identical != 0:
		d.noun = aRandom
	case d.noun == noNoun && slices.ContainsFunc(d.properties, func(p sorts.Property) bool { return p == sorts.Invertible || p == sorts.Diagonal }):
		d.noun = aMatrix
	}
	// "The event X = k" and "the set x > 0" name no letter, and "the function y = x²" names a value.
	namesRelation := c.relation >= 0 && !c.relates("∈") && (d.noun == anEvent || d.noun == aFunction || d.noun == aSet && !c.relates("∼"))
	for _, s := range c.subjects() {
		switch {
		case d.noun == noNoun || namesRelation || d.noun == aSet && s.family:
		case d.roles&special != 0 && (d.noun == aMatrix || d.noun == aVector): // what holds for every one holds for it, but no more follows
			in.declared[s.key()] = append(in.declared[s.key()], declaration{c, d.noun, "it is one of a special kind"})
		default:
			in.declare(c, s, d.noun)
		}
		if d.sign != noSign && d.noun <= aRandom && !s.applied {
			in.supposeSign(c, s, d)
		}
		if d.random && (d.noun == aVector || d.noun == aMatrix) {
			in.addFact(c, s.key(), sorts.Declaration{Name: s.name, Sort: sorts.Random})
		}
		for _, p := range d.properties {
			in.addFact(c, s.key(), sorts.HasProperty{Name: s.name, Property: p})
		}
	}
	return d.noun != noNoun || c.cue.Has(Defines) && d.sign != noSign
}
