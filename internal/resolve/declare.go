package resolve

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/token"
)

// This file finds what formulas say of their letters.

func (in *Info) readDeclarations() {
	in.declarations = declarations{map[string][]declaration{}, map[string][]declaration{}, map[string][]declaration{}}
	in.introductions, in.hypotheses, in.facts = map[string][]*clause{}, map[string][]hypothesis{}, map[string][]fact{}
	var general generalReader
	for _, s := range in.sentences {
		lists := nameLists(s.items)
		descriptions := in.language.descriptions(s.items, lists)
		described := map[*clause]bool{}
		for _, c := range s.clauses { // first, since "a ∈ G" may come before "G is a group"
			for _, d := range descriptions[c] {
				described[c] = in.describe(c, d) || described[c]
			}
		}
		for _, c := range s.clauses {
			in.findIntroductions(c, in.readClause(c) || described[c])
		}
		general.read(in, s, descriptions)
		for _, list := range lists {
			in.readLawInWords(s.items, list)
		}
		in.readJointFacts(s, lists, descriptions)
		in.readArithmetic(s)
		in.readSpecialFunctions(s)
	}
	// A sentence is gone through several times.
	for _, table := range []map[string][]declaration{in.declared, in.suggested, in.bounded} {
		for _, list := range table {
			slices.SortStableFunc(list, func(a, b declaration) int { return a.index - b.index })
		}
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
	case c.ranges():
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

// ranges reports whether a clause gives the range of an index, as n = 0, 1, … and "for n = 1, 2, 3" do, and "the roots are x = 1, 2, 3" does not.
func (c *clause) ranges() bool {
	if !c.enumerates || !countsUp(c.right()) {
		return false
	}
	return c.cue.Has(Supposes|Explains) || !c.cue.Has(Solution) && slices.ContainsFunc(c.right(), func(t token.Token) bool { return t.Is(token.Ellipsis) })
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
