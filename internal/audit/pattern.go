package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// Some slips break a pattern that the step itself sets up, or leave something that is no formula.

// suspectPattern calls the step suspect if its writing shows such a slip. Each member is looked at once.
func (j *judge) suspectPattern() {
	if j.isSettled() || j.Failed() || j.isSkipped() || j.cue.Has(resolve.Denies) {
		return
	}
	for _, sign := range []func() string{j.otherVariable, j.unnormalizedDensity} {
		if !j.opens() || j.sign != relation.Equal || j.left.Expr == nil || j.right.Expr == nil || j.right.Doubt != "" {
			break
		}
		if reason := sign(); reason != "" {
			j.suspectAsWritten(reason)
			return
		}
	}
	members := []*member{j.right}
	if j.opens() {
		members = append(members, j.run.members[0])
	}
	for _, m := range members {
		for _, sign := range []func(*member) string{lacksOperand, j.ownDifference, j.brokenEllipsis, j.lostTranspose} {
			if reason := sign(m); reason != "" {
				j.suspectOwnSides(reason)
				return
			}
		}
	}
}

// otherVariable describes f(t) = formula, where that has just one other usual variable, several times, which nothing ties to t.
func (j *judge) otherVariable() string {
	name, value := j.left.Expr, j.right.Expr
	variables := exprtree.Free(value)
	if name.Op() != exprtree.Apply || len(name.Args()) != 1 || len(variables) != 1 || resolve.HasUnknown(value) || !j.isAlone() {
		return ""
	}
	own, other, times := name.Arg(0), variables[0], 0
	for e := range value.All() {
		if e.Op() == exprtree.Symbol && e.Name() == other {
			times++
		}
	}
	isUsual := func(letter string) bool { return len(letter) == 1 && strings.ContainsAny(letter, "txyz") }
	ties := func(a, b string) bool {
		return slices.ContainsFunc(j.offersOn(a), func(o offer) bool { return o.Value.Uses(b) })
	}
	if own.Op() != exprtree.Symbol || own.Name() == other || !isUsual(own.Name()) || !isUsual(other) || times < 2 || ties(own.Name(), other) || ties(other, own.Name()) {
		return ""
	}
	return fmt.Sprintf("the left side is a function of %v, and the right side has %s instead", own, other)
}

// lacksOperand describes a slash that stands as an exponent, as in 100^/2, a subscript on the + between two names, or a root that ends with a sign.
func lacksOperand(m *member) string {
	for i := 0; i+2 < len(m.Tokens) && m.Expr == nil; i++ {
		switch rest := m.Tokens[i:]; {
		case token.HasPrefix(rest, "^", "/"):
			return "an exponent is missing before the /"
		case token.HasPrefix(rest, "+", "_") && i > 2 && m.Tokens[i-2].Is("_") && (i+3 == len(m.Tokens) || rest[3].Is("+", "-")):
			return "a subscript stands on the +, and its letter is missing"
		case rest[0].Calls("sqrt") && rest[1].Is("{"):
			if inside, _ := token.Argument(rest[1:]); len(inside) > 1 && inside[len(inside)-1].Is("+", "-") && !inside[len(inside)-2].Is("^", "_") {
				return "what stands under the root ends with a sign, and no term follows it"
			}
		}
	}
	return ""
}

// ownDifference describes a value that is taken from itself, where the chain makes no use of that: as a divisor, or in its first member.
func (j *judge) ownDifference(m *member) string {
	if m.skeleton == nil || m.Doubt != "" {
		return ""
	}
	isZeroDivisor := func(n *skeleton.Node) bool { return n.Kind == skeleton.Div && isOwnDifference(n.Args[1]) }
	staysOpen := m == j.run.members[0] && isOwnDifference(m.skeleton) && m.skeleton.Args[0].Kind == skeleton.Statistic && j.right.skeleton != nil && hasNames(j.right.skeleton) && !j.right.skeleton.Has(isOwnDifference)
	if m.skeleton.Has(isZeroDivisor) || staysOpen {
		return "it has a value that is taken from itself; one of the two may be a copy that was to be changed"
	}
	return ""
}

// brokenEllipsis describes a sum whose two terms before the dots have the same letters, and whose term after them has all but one of those.
func (j *judge) brokenEllipsis(m *member) string {
	const longest = 2000 // tokens, since each bracket is gone through anew
	if m.Expr != nil || m.Doubt != "" || len(m.Tokens) > longest || !slices.ContainsFunc(m.Tokens, func(t token.Token) bool { return t.Is(token.Ellipsis) }) {
		return ""
	}
	reason := breakInPattern(m.Tokens)
	for i := 0; i < len(m.Tokens) && reason == ""; i++ {
		if m.Tokens[i].Is("(", "[") {
			reason = breakInPattern(m.Tokens[i+1 : max(token.Matching(m.Tokens, i), i+1)])
		}
	}
	return reason
}

func breakInPattern(tokens []token.Token) string {
	terms := termsIn(tokens)
	dots := slices.IndexFunc(terms, func(term []token.Token) bool { return len(term) == 1 && term[0].Is(token.Ellipsis) })
	if dots < 2 || dots+1 == len(terms) {
		return ""
	}
	first, second, last := indexedLetters(terms[dots-2]), indexedLetters(terms[dots-1]), indexedLetters(terms[dots+1])
	lost, gained := without(second, last), without(last, second)
	switch spelt := token.Compact(terms[dots-1]); {
	case len(second) > 0 && slices.Equal(second, last) && spelt == token.Compact(terms[dots-2]) && spelt != token.Compact(terms[dots+1]) && dots == 2:
		return "the two terms before the dots are the same, and the one after them is another"
	case slices.ContainsFunc(second, func(x string) bool { return hasOwnSubscript(terms[dots-1], x) && !hasOwnSubscript(terms[dots-2], x) }):
		return "the term before the dots has a letter as its own subscript"
	case len(second) < 2 || !slices.Equal(first, second) || len(lost) != 1:
	case len(gained) == 1 && len(last) == len(second):
		return fmt.Sprintf("the terms before the dots have %s, and the one after them has %s in its place", lost[0], gained[0])
	case len(gained) == 0 && dots+2 == len(terms) && !slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Text == "0" }):
		return fmt.Sprintf("the terms before the dots have %s, and the one after them lacks it", lost[0])
	}
	return ""
}

// lostTranspose describes a quadratic form whose first vector is a column too.
func (j *judge) lostTranspose(m *member) string {
	if m.skeleton == nil || m.Doubt != "" {
		return ""
	}
	sortOf := func(n *skeleton.Node) sorts.Sort {
		for n.Kind == skeleton.Add || n.Kind == skeleton.Pow && n.Args[1].Kind == skeleton.Neg {
			n = n.Args[0]
		}
		if !n.IsNamed() || strings.ContainsAny(n.Text, "'^(") {
			return sorts.Real
		}
		if sort := vocabulary.SortByFace(n.Head); sort != sorts.Real {
			return sort
		}
		return m.opts.Matrices[n.Head]
	}
	for n := range m.skeleton.All() {
		for i := 0; n.Kind == skeleton.Mul && i+2 < len(n.Args); i++ {
			column, middle := n.Args[i], n.Args[i+1]
			if sortOf(column) == sorts.Vector && sortOf(middle) == sorts.Matrix && column.Equals(n.Args[i+2]) {
				return "a column stands on both sides of a matrix; the first may have lost its transpose"
			}
		}
	}
	return ""
}

func hasOwnSubscript(term []token.Token, letter string) bool {
	for i := range term {
		if rest := term[i:]; token.HasPrefix(rest, "", "_", "") && rest[0].Text == letter && rest[2].Text == letter {
			return true
		}
	}
	return false
}

// termsIn cuts tokens at each + and − that stands in no bracket.
func termsIn(tokens []token.Token) (terms [][]token.Token) {
	start := 0
	for i := 0; i < len(tokens); i++ {
		if tokens[i].Opens() {
			i = max(token.Matching(tokens, i), i)
		} else if tokens[i].Is("+", "-") {
			terms, start = append(terms, tokens[start:i]), i+1
		}
	}
	return append(terms, tokens[start:])
}

// indexedLetters returns, in order, the letters of a term that have a subscript.
func indexedLetters(term []token.Token) (letters []string) {
	for i, t := range term {
		if t.Kind == token.Name && token.HasPrefix(term[i+1:], "_") {
			letters = append(letters, t.Text)
		}
	}
	return letters
}
