package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
)

// This file reads events.
//
//	event        = union {"," union}
//	union        = intersection {("∪" | "or") intersection}
//	intersection = difference {("∩" | "&") difference}
//	difference   = literal {"∖" literal}
//	literal      = ("¬" | "not") literal | literal "^c" | "(" event ")" | relations | value

// spells reports whether a token is one of some marks, control sequences or words.
func spells(t token.Token, spellings ...string) bool {
	return t.Kind != token.Quoted && slices.Contains(spellings, strings.TrimSpace(t.Text))
}

func isUnion(t token.Token) bool        { return spells(t, "cup", "∪", "or", "Or") }
func isIntersection(t token.Token) bool { return spells(t, "cap", "∩", "&", "and") }
func isDifference(t token.Token) bool   { return spells(t, "setminus", "∖", "backslash") }
func isNegation(t token.Token) bool     { return spells(t, "neg", "lnot", "¬", "not", "Not", "~", "!") }

// showsEvent reports whether the bracket at an index holds what only an event can.
func (p *parser) showsEvent(open int) bool {
	end := p.matching(open)
	if end < 0 {
		return false
	}
	inside := p.tokens[open+1 : end]
	_, given := cutAtGiven(inside)
	joins := func(t token.Token) bool { return t.Kind != token.Name && (isUnion(t) || isIntersection(t)) }
	return p.containsRelation(open) || given != nil || slices.ContainsFunc(inside, joins)
}

func (p *parser) event(tokens []token.Token) node {
	p.descend()
	defer func() { p.depth-- }()
	p.spend(len(tokens))
	// ∧ and ∨ are also the lesser and the greater of two values, as in X ∧ Y > t.
	logical := func(mark string) func(token.Token) bool {
		isMark := func(t token.Token) bool { return t.Is(mark) }
		pieces := splitAt(tokens, isMark)
		related := slices.ContainsFunc(tokens, token.Token.IsRelation)
		alike := !slices.ContainsFunc(pieces, func(piece []token.Token) bool { return slices.ContainsFunc(piece, token.Token.IsRelation) != related })
		return func(t token.Token) bool { return alike && isMark(t) }
	}
	all := func(events []node) node { return exprtree.New(exprtree.And, events...) }
	some := func(events []node) node { return exprtree.Named(exprtree.Call, function.Or, events...) }
	for _, connective := range []struct {
		separates func(token.Token) bool
		join      func([]node) node
	}{
		{func(t token.Token) bool { return t.Is(",") }, all}, {isUnion, some}, {logical("∨"), some},
		{isIntersection, all}, {logical("∧"), all}, {isDifference, without},
	} {
		if pieces := splitAt(tokens, connective.separates); len(pieces) > 1 {
			var events []node
			for _, piece := range pieces {
				events = append(events, p.event(piece))
			}
			return connective.join(events)
		}
	}
	return p.eventLiteral(tokens)
}

func complement(event node) node { return exprtree.Named(exprtree.Call, function.Not, event) }

// without returns the first event less the others.
func without(events []node) node {
	for i, e := range events[1:] {
		events[i+1] = complement(e)
	}
	return exprtree.New(exprtree.And, events...)
}

func (p *parser) eventLiteral(tokens []token.Token) node {
	n := len(tokens)
	switch {
	case n > 1 && isNegation(tokens[0]):
		return complement(p.event(tokens[1:]))
	case n > 2 && tokens[0].Is("(", "[", "{", token.OpenSet) && token.Matching(tokens, 0) == n-1:
		return p.event(tokens[1 : n-1])
	case len(splitAt(tokens, func(t token.Token) bool { return t.IsRelation() || t.Is("∉") })) > 1:
		if i := slices.IndexFunc(tokens, func(t token.Token) bool { return t.Loose }); i >= 0 {
			panic(&Error{Span: tokens[i].Span, Message: "this relation is not read in an event"})
		}
		return p.alone(tokens, func(p *parser) node { return p.eventOf(p.proposition()) })
	case n > 1 && tokens[0].Calls("overline") && token.Matching(tokens, 1) == n-1:
		return complement(p.event(tokens[1:]))
	case n > 0 && tokens[0].Kind == token.Name && isBarredCapital(tokens[0].Text) && !p.opts.Random[tokens[0].Text]:
		bare := slices.Clone(tokens)
		bare[0].Text = strings.TrimPrefix(bare[0].Text, "bar")
		return complement(p.event(bare))
	}
	if pieces := splitAt(tokens, func(t token.Token) bool { return t.Is("^") }); len(pieces) == 2 {
		if script := strings.Trim(token.Compact(pieces[1]), "{}"); script == "c" || script == "C" || script == "complement" {
			return complement(p.event(pieces[0]))
		}
	}
	return p.alone(tokens, (*parser).sum)
}

// eventOf returns a condition as an event.
func (p *parser) eventOf(when disjunction) node {
	var alternatives []node
	for _, relations := range when {
		if len(relations) == 0 {
			return exprtree.New(exprtree.Equal, exprtree.Int(0), exprtree.Int(0))
		}
		alternatives = append(alternatives, exprtree.Join(exprtree.And, relations...))
	}
	switch len(alternatives) {
	case 0:
		return exprtree.New(exprtree.NotEqual, exprtree.Int(0), exprtree.Int(0))
	case 1:
		return alternatives[0]
	}
	return exprtree.Named(exprtree.Call, function.Or, alternatives...)
}

func isBarredCapital(name string) bool {
	letter, ok := strings.CutPrefix(name, "bar")
	return ok && isCapital(letter)
}

func isCapital(name string) bool { return len(name) == 1 && name[0] >= 'A' && name[0] <= 'Z' }
