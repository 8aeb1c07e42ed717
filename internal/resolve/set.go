package resolve

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the set in x ∈ S: what its elements are, and how they are bounded.

// setNames gives the elements of the sets that have a customary name.
var setNames = vocabulary.Table(
	"real: bbR bfR R RR Real Reals reals", "number: bbQ bfQ QQ", "integer: bbZ bfZ Z ZZ bbN bfN N NN", "complex: bbC bfC CC", "element: bbF bfF bbH GF",
	"matrix: GL SL SO SU Mat Sym bbS bbM calM",
)

// elementOf returns the noun for the elements of a set.
func (in *Info) elementOf(c *clause, set []token.Token) noun {
	if _, _, ok := intervalOf(set); ok {
		return aNumber
	}
	if n := len(set); set[0].Is(token.OpenSet) && token.Matching(set, 0) == n-1 && n > 2 && countsUp(set[1:n-1]) || token.HasPrefix(set, "[", "", "]") {
		return anInteger
	}
	base, subscript, power := splitSet(set)
	isRestriction := len(subscript) == 0 || slices.ContainsFunc(subscript, func(t token.Token) bool { return t.Is("+", "-", token.Star) || t.IsRelation() || t.Text == "0" })
	isPower := slices.ContainsFunc(power, token.Token.IsAtom) && !slices.ContainsFunc(power, token.Token.IsRelation) && token.Compact(power) != "1"
	switch kind := setNames(base); {
	case kind == "matrix" && len(subscript)+len(power) > 0, kind == "matrix" && len(base) > 1 && base[0] < 'a', base == "M" && len(subscript) > 0:
		return aMatrix
	case kind == "element", kind == "integer" && (!isRestriction || slices.ContainsFunc(set, func(t token.Token) bool { return t.Is("/") })):
		return anElement
	case kind == "" || kind == "matrix":
		return in.elementOfNamed(c, base, power)
	case isPower && slices.ContainsFunc(power, func(t token.Token) bool { return t.Cross || t.Is(",") }) && !strings.HasSuffix(token.Compact(power), "·1"):
		return aMatrix
	case isPower:
		return aVector
	case len(set) > 1 && set[1].Is("[", "·"): // polynomials, or pairs
		return noNoun
	default:
		return map[string]noun{"real": aReal, "number": aNumber, "integer": anInteger, "complex": aComplex}[kind]
	}
}

// elementOfNamed returns the noun for the elements of a set that the document has named.
func (in *Info) elementOfNamed(c *clause, name string, power []token.Token) noun {
	switch {
	case name == "Sigma" && len(power) == 1 && power[0].Is(token.Star):
		return aString
	case name != "" && in.symbol(name, c).noun == aStructure:
		return anElement
	}
	return noNoun
}

// isSetMacro reports whether a token is a macro such as \R or \ZZ, whose definition is not at hand.
func isSetMacro(t token.Token) bool { return t.Kind == token.Command && setNames(t.Text) != "" }

// splitSet returns the name with which a set starts, and its scripts.
func splitSet(set []token.Token) (name string, subscript, power []token.Token) {
	for len(set) > 0 && (set[0].Kind == token.Name || set[0].Kind == token.Word || set[0].Kind == token.Prose || isSetMacro(set[0])) {
		name, set = name+set[0].Text, set[1:]
	}
	for len(set) > 0 && set[0].Is("_", "^") {
		script, rest := token.Argument(set[1:])
		if set[0].Is("_") {
			subscript = script
		} else {
			power = script
		}
		set = rest
	}
	return name, subscript, power
}

// supposeMembership records the bounds that an interval gives, or a set such as ℝ₊ or ℝ ∖ {0}.
func (in *Info) supposeMembership(c *clause) {
	set := c.right()
	if c.tokens[c.relation].Command == "notin" || len(set) == 0 {
		return
	}
	punct := func(text string) token.Token { return token.Token{Kind: token.Punct, Text: text} }
	zero := []token.Token{{Kind: token.Number, Text: "0"}}
	name, subscript, power := splitSet(set)
	scripts := token.Compact(subscript) + token.Compact(power)
	if ends, signs, ok := intervalOf(set); ok {
		in.supposeChain(c, [][]token.Token{ends[0], c.left(), ends[1]}, []token.Token{punct(signs[0]), punct(signs[1])})
	} else if sign := restrictionOf(name, scripts, token.Compact(set)); sign != "" {
		in.supposeChain(c, [][]token.Token{c.left(), zero}, []token.Token{punct(sign)})
	}
}

// restrictionOf returns the relation to 0 that a set of numbers gives its elements, or "". Authors differ on whether ℕ and ℝ₊ hold 0,
// so it is left out: a proof says so, and a counterexample holds either way.
func restrictionOf(name, scripts, whole string) string {
	switch kind := setNames(name); {
	case kind != "real" && kind != "integer" && kind != "number":
		return ""
	case scripts == ">0" || scripts == "++" || scripts == "+"+token.Star || scripts == token.Star+"+":
		return ">"
	case scripts == "≥0" || scripts == "0+" || scripts == "0":
		return "≥"
	case scripts == "+" || strings.HasSuffix(name, "N") && (scripts == "" || scripts == token.Star):
		return ">"
	case scripts == "-":
		return "<"
	case scripts == token.Star || whole == name+"setminus"+token.OpenSet+"0"+token.CloseSet:
		return "≠"
	}
	return ""
}

// intervalOf returns the ends of an interval, and the sign of inequality at each.
func intervalOf(set []token.Token) (ends [][]token.Token, signs [2]string, ok bool) {
	n := len(set)
	if n < len("(0,1)") || !set[0].Is("(", "[", "]") || !set[n-1].Is(")", "]", "[") {
		return nil, signs, false
	}
	signs = [2]string{"<", "<"}
	if set[0].Is("[") {
		signs[0] = "≤"
	}
	if set[n-1].Is("]") {
		signs[1] = "≤"
	}
	ends = splitAt(set[1:n-1], ",", token.DigitComma, ";")
	return ends, signs, len(ends) == 2 && len(ends[0]) > 0 && len(ends[1]) > 0 && (set[0].Is("]") || set[n-1].Is("[") || token.Matching(set, 0) == n-1)
}
