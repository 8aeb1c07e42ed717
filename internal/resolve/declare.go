package resolve

import (
	"maps"
	"slices"
	"strings"

	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file finds what formulas say of their letters.

func (in *Info) readDeclarations() {
	in.declarations = declarations{map[string][]declaration{}, map[string][]declaration{}, map[string][]declaration{}}
	in.introductions, in.hypotheses, in.facts = map[string][]*clause{}, map[string][]hypothesis{}, map[string][]fact{}
	for _, s := range in.sentences {
		lists := nameLists(s.items)
		descriptions := in.language.descriptions(s.items, lists)
		for _, c := range s.clauses {
			declared := in.readClause(c)
			for _, d := range descriptions[c] {
				declared = in.describe(c, d) || declared
			}
			in.findIntroductions(c, declared)
		}
		for _, list := range lists {
			in.readLawInWords(s.items, list)
		}
		in.readJointFacts(s, lists, descriptions)
		in.readArithmetic(s)
	}
	// What is said of a list of names is recorded after the rest of its sentence.
	for _, list := range in.declared {
		slices.SortStableFunc(list, func(a, b declaration) int { return a.index - b.index })
	}
	for _, list := range in.facts {
		slices.SortStableFunc(list, func(a, b fact) int { return a.index - b.index })
	}
}

// readClause records what a clause says of its letters, and reports whether it declares its subjects.
func (in *Info) readClause(c *clause) bool {
	if c.at.Offset == in.clauses[c.at.Formula][0].at.Offset {
		in.readUses(c, in.doc.Formulas[c.at.Formula].Tokens)
	}
	if c.cue.Has(Denies) {
		return false
	}
	n := in.declaredNoun(c)
	if n != noNoun {
		for _, s := range c.subjects() {
			in.declare(c, s, n)
		}
	}
	if c.isEquation() && looksComplex(c.right()) {
		for _, s := range c.subjects() {
			in.suggest(c, s.key(), aComplex, "it is given a complex value")
		}
	}
	if c.relation >= 0 && c.tokens[c.relation].Command == "perp" {
		in.readPerpendicular(c)
	}
	if name := mappingName(c.tokens); name != "" {
		in.declare(c, subject{name: name}, aFunction)
	}
	if c.isInequality() && (isNumeral(c.left()) || isNumeral(c.right())) && !c.relates("≠") {
		for _, s := range c.subjects() {
			in.declare(c, s, aQuantity)
		}
	}
	return n != noNoun
}

// declaredNoun returns what a relation makes of the names before it.
func (in *Info) declaredNoun(c *clause) noun {
	if c.relation < 0 || len(c.right()) == 0 {
		return noNoun
	}
	right := c.right()
	switch command := c.tokens[c.relation].Command; {
	case c.relates("∈") && command != "notin":
		return in.elementOf(c, right)
	case c.relates("∼") && (command == "sim" || command == "") && isLaw(right):
		return in.readDistribution(c)
	case strings.HasPrefix(command, "subset") || strings.HasPrefix(command, "supset"):
		return aSet
	case c.enumerates && countsUp(right):
		return anInteger
	case !c.isEquation():
	case right[0].Is(token.OpenSet) && token.Matching(right, 0) == len(right)-1 && outermost(right[1:], func(t token.Token) bool { return t.Is(",", ":", "|") }) >= 0:
		return aSet
	case isNumeral(right) && c.cue.Has(Defines|Supposes) && !isZero(right) && token.Compact(right) != "1":
		return aNumber
	default:
		return explicitMatrix(right)
	}
	return noNoun
}

// countsUp reports whether a list starts with a whole number and has an ellipsis, or has only whole numbers.
func countsUp(list []token.Token) bool {
	parts := splitAt(list, ",", token.DigitComma)
	isWhole := func(part []token.Token) bool {
		return len(part) > 0 && !slices.ContainsFunc(part, func(t token.Token) bool {
			return t.Kind != token.Number && !t.Is("-", token.Ellipsis) && !t.Calls("pm")
		})
	}
	if slices.ContainsFunc(list, func(t token.Token) bool { return t.Is(token.Ellipsis) }) {
		return isWhole(parts[0]) && (len(parts) < 2 || isWhole(parts[1]))
	}
	return !slices.ContainsFunc(parts, func(part []token.Token) bool { return !isWhole(part) })
}

// explicitMatrix returns the noun for a value that is an array in brackets, with any factor before it.
func explicitMatrix(value []token.Token) noun {
	value = splitAt(value, "=")[0]
	start := slices.IndexFunc(value, func(t token.Token) bool {
		return t.Calls("begin{pmatrix}") || t.Calls("begin{bmatrix}") || t.Calls("begin{array}") || t.Calls("begin{matrix}")
	})
	if start < 0 {
		return noNoun
	}
	end, factor := token.Matching(value, start), value[:start]
	if bracketed := start > 0 && value[start-1].Is("(", "["); bracketed && end == len(value)-2 {
		factor = value[:start-1]
	} else if end != len(value)-1 || !strings.HasSuffix(value[start].Text, "pmatrix}") && !strings.HasSuffix(value[start].Text, "bmatrix}") {
		return noNoun
	}
	inside := value[start+1 : end]
	switch rows, columns := len(splitAt(inside, token.NewRow)), len(splitAt(inside, "&")); {
	case len(factor) > 0 && !isNumeral(factor):
		return noNoun
	case columns == 1 && rows > 1:
		return aVector
	case columns > 1 && rows > 1:
		return aMatrix
	}
	return noNoun
}

// looksComplex reports whether a value is written as x + iy, x + yi or r e^{iθ}.
func looksComplex(value []token.Token) bool {
	isUnit := func(t token.Token) bool { return t.Text == "i" || t.Text == "%i" }
	isCartesian := len(value) == len("x+iy") && value[1].Is("+", "-") && value[2].IsAtom() && value[3].IsAtom() && isUnit(value[2]) != isUnit(value[3])
	return isCartesian || spells(value, 1, "e", "^", "{") && len(value) == len("re^{it}") && isUnit(value[4])
}

// mappingName returns the f of f : A → B, or "".
func mappingName(tokens []token.Token) string {
	colon := slices.IndexFunc(tokens, func(t token.Token) bool { return t.Is(":") })
	if colon <= 0 || !isName(tokens[:colon]) || !slices.ContainsFunc(tokens[colon:], func(t token.Token) bool { return t.Is("→") }) {
		return ""
	}
	return nameOf(tokens[:colon])
}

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

// readUses records what the uses of the letters of a formula suggest.
func (in *Info) readUses(c *clause, tokens []token.Token) {
	found := parser.SortsByUse(tokens)
	for _, name := range slices.Sorted(maps.Keys(found)) {
		n := aVector
		if found[name] == sorts.Matrix {
			n = aMatrix
		}
		in.suggest(c, name, n, "it is transposed, or has a determinant or a trace,")
	}
	for i, t := range tokens {
		switch {
		case t.Kind == token.Name && isTransposed(tokens, i):
			n := aVector
			if vocabulary.IsCapital(t.Text) {
				n = aMatrix
			}
			in.suggest(c, t.Text, n, "it seems to be transposed")
		case t.Calls("cup") || t.Calls("cap") || t.Calls("setminus"):
			for _, operand := range tokens[max(i-1, 0):min(i+2, len(tokens))] {
				if operand.Kind == token.Name && !spells(tokens, i-2, "_", operand.Text) && !spells(tokens, i-2, "^", operand.Text) {
					in.suggest(c, operand.Text, aSet, "it stands in a union or an intersection")
				}
			}
		case isMoment(tokens, i):
			in.readMoment(c, tokens[i+1:min(len(tokens), i+longestMoment)])
		}
	}
}

// spells reports whether the tokens from index i on have the given texts.
func spells(tokens []token.Token, i int, texts ...string) bool {
	return i >= 0 && i+len(texts) <= len(tokens) &&
		slices.EqualFunc(tokens[i:i+len(texts)], texts, func(t token.Token, text string) bool { return t.Text == text })
}

// isTransposed reports whether a letter has a superscript T that is followed by a factor, as no power of a discount factor need be.
func isTransposed(tokens []token.Token, i int) bool {
	next := i + 3
	if spells(tokens, i+1, "^", "{", "T", "}") {
		next += 2
	} else if !spells(tokens, i+1, "^", "T") {
		return false
	}
	isBound := i > 0 && tokens[i-1].Is("_", "=")
	return !isBound && tokens[i].Text != "e" && (vocabulary.IsCapital(tokens[i].Text) || next < len(tokens) && tokens[next].Kind == token.Name)
}

const longestMoment = 24 // tokens

// isMoment reports whether an expectation, a variance or a covariance starts at an index.
func isMoment(tokens []token.Token, i int) bool {
	t := tokens[i]
	if i+1 == len(tokens) || !tokens[i+1].Is("[", "(", token.OpenSet) || t.Text == "P" || strings.HasPrefix(t.Text, "Pr") {
		return false
	}
	return t.Kind == token.Word && vocabulary.IsStatistic(t.Text) || t.Kind == token.Name && t.Text == "E" && tokens[i+1].Is("[")
}

// readMoment records that a name is random if it is the whole argument of a moment, or the base of it.
func (in *Info) readMoment(c *clause, tokens []token.Token) {
	end := token.Matching(tokens, 0)
	if end < 0 {
		return
	}
	for _, argument := range splitAt(splitAt(tokens[1:end], "|")[0], ",") {
		for _, s := range subjectsOf(splitAt(argument, "^")[0]) {
			if !s.applied {
				in.suggest(c, s.key(), aRandom, "it has an expectation or a variance")
			}
		}
	}
}
