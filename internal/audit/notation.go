package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
)

// A notationRule knows a notation in which a step that fails for real numbers may be right. Where the
// document says what a letter is, no rule about that letter applies. Each has its examples in testdata/notations.txt.
type notationRule struct {
	name     string
	isLikely bool // the step holds in that notation, or cannot be told from one that does
	applies  func(writing) bool
	sentence string
}

func notationRules() []notationRule {
	return []notationRule{
		{"unit", true, writing.mayCountInUnits, "its numbers may count in different units"},
		{"arithmetic", true, writing.isUnusualArithmetic, "it is not written as plain arithmetic is, and its numerals may mean something else"},
		{"arrow", true, writing.mayBeTwoStatements, "the unknown macro between its sides may start another statement"},
		{"line break", true, writing.joinsTwoEquations, "a line break in it may part two equations"},
		{"point", true, writing.holdsWithDotProducts, "a point between digits may be a product"},
		{"constant", true, writing.addsNamedConstant, "a term that is called constant may take in others"},
		{"degrees", true, writing.holdsInDegrees, "an angle may be in degrees"},
		{"whole division", true, writing.holdsRoundedDown, "the division may be one of whole numbers"},
		{"order of growth", true, writing.hasOrderOfGrowth, "O(…) and its like may be orders of growth, with which = is no equality"},
		{"differential", true, writing.hasDifferentials, "d may be the sign of a differential"},
		{"operator", false, writing.mayApplyOperator, "a letter before a factor may be an operator or a function"},
		{"macro", true, writing.hasOperatorAsFactor, "what is set as an operator was read as a factor"},
		{"argument", true, writing.hasArgumentAsFactor, "a bracket after a letter with a script may hold its argument"},
		{"superscript", true, writing.hasIndexAsExponent, "a superscript may be an index"},
		{"region", true, writing.mayIntegrateOverRegion, "an integral without limits may be over a path or a region"},
		{"dependence", true, writing.mayHideDependence, "a letter under a derivative or an integral may depend on its variable"},
		{"star", true, writing.hasOwnStar, "its star may be a convolution, or an operation of the author's own"},
		{"word", true, writing.spellsWord, "a run of letters may be one word"},
		{"name", true, writing.mayUseOwnName, "a letter with a usual meaning may have another"},
		{"summand", true, writing.holdsWithLongSummand, "a sum without brackets may cover all the terms after it"},
		{"bounds", true, writing.hasUnusualBounds, "the bounds of a sum may be meant to be rounded, or to run backwards"},
	}
}

// byNotation: the step may be written in a notation of the table, or the layout may leave open what its sides are.
func (j *judge) byNotation(r reading) (open []alternative) {
	if j.isMarkedClaim() {
		return nil
	}
	for _, m := range []*member{j.left, j.right} {
		if m.Doubt != "" {
			open = append(open, misread(m.Doubt, r.isNumeric() || m.IsModular()))
		}
	}
	for _, rule := range j.notations(r) {
		open = append(open, misread(rule.sentence, rule.isLikely))
	}
	return open
}

// notations returns those of the table in which some sides may be written.
func (j *judge) notations(r reading) []notationRule {
	return slices.DeleteFunc(notationRules(), func(rule notationRule) bool { return !rule.applies(writing{r.sides, j}) })
}

// A writing is a step as the rules of notation see it: its sides, its tokens, and what the document says of its letters.
type writing struct {
	sides
	step *judge
}

func (w writing) tokens() []token.Token {
	return slices.Concat(w.step.left.Tokens, w.step.right.Tokens)
}

func (w writing) spells(text string) bool {
	isText := func(t token.Token) bool { return t.Text == text }
	return slices.ContainsFunc(w.step.left.Tokens, isText) || slices.ContainsFunc(w.step.right.Tokens, isText)
}

// isOpenLetter reports whether e is one of some letters, and the document does not say that it is a number.
func (w writing) isOpenLetter(e node, letters ...string) bool {
	return e.Op() == exprtree.Symbol && slices.Contains(letters, e.Name()) && !w.step.Symbol(e.Name(), w.step.at).IsNumber()
}
