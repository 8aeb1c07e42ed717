package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
)

// A notationRule knows a notation in which a step that fails for real numbers may be right. Where the
// document says what a letter is, no rule about that letter applies. Each example is run as a test.
type notationRule struct {
	name     string
	sentence string
	isLikely bool // the step holds in that notation, or cannot be told from one that does
	applies  func(writing) bool
	examples []string
}

func notationRules() []notationRule {
	return []notationRule{
		{"unit", "its numbers may count in different units", true,
			writing.mayCountInUnits,
			[]string{`2 \cdot 3 \text{ m} = 600 \text{ cm}`, `2000 \cdot 1500 = 3`, `\frac14 \cdot 100 = 25\%`, `\sqrt{2.1^2 + 1.3^2} \approx 2.5\%`}},
		{"arithmetic", "it is not written as plain arithmetic is, and its numerals may mean something else", true,
			writing.isUnusualArithmetic,
			[]string{
				`\frac{2.3e12}{7e9} = 328`, `\frac{1e-3}{3} = 3e-4`, `0.1110 = 1/2 + 1/4 + 1/8`, `(101)(11) = (10)(111)`, `011 + 110 = 101`,
				`1/6 = 0.1(6)`, `[3.7] + 1 = 4`, `w = |\{5\}| / 6 = 1/6`, `\text{for a complex number } z \quad w = \arg(-1) = -\pi`,
				`\begin{matrix} & 2 & 15 & 17 \\ = & 2+1 & 5+1 & 7 \end{matrix}`, `2 + 7 = 5 + x \gives x = 4`, `\sqrt{\max\{0,58, 21,7, 196,0\}} = 13,5`,
				`\frac14 = \sum_i \foo{i} = \frac12 \cdot \frac13 + \frac16 \neq \frac14`, `8/11 = 0.(72)`,
			}},
		{"point", "a point between digits may be a product", true,
			writing.holdsWithDotProducts,
			[]string{`w = 3(x + 4y) = 3x + 3.4y`}},
		{"constant", "a term that is called constant may take in others", true,
			writing.addsNamedConstant,
			[]string{`w = (x - m)^2 + \text{const} = x^2 - 2xm + \text{const}`, `w = \log(2x) + \text{cst} = \log x + \text{cst}`}},
		{"degrees", "an angle may be in degrees", true,
			writing.holdsInDegrees,
			[]string{`\cot 45 = 1`, `\frac{1}{50} \cdot \frac{180}{\pi} = 1.15^\circ`, `w = 40 - 18 = 22^\circ`}},
		{"whole division", "the division may be one of whole numbers", true,
			writing.holdsRoundedDown,
			[]string{`7/2 = 3`, `3 \cdot 500 / 47 = 32`}},
		{"order of growth", "O(…) and its like may be orders of growth, with which = is no equality", true,
			func(w writing) bool { return contains(w.both(), isOrderOfGrowth) || contains(w.both(), isRemainder) },
			[]string{`w = O(n) + O(n) = O(1) + n`, `w = 2 (x + x \epsilon(x)) = 2x + x \epsilon(x)`}},
		{"differential", "d may be the sign of a differential", true,
			writing.hasDifferentials,
			[]string{`w = d(t^2) = 2t \, dt`}},
		{"operator", "a letter before a factor may be an operator or a function", false,
			func(w writing) bool {
				return w.hasLeadingFactor("D", "E", "Delta", "delta", "nabla", "f", "calH", "calT")
			},
			[]string{`w = (D + 3) e^{2t} = e^{2t} (D + 5)`, `w = E x y = x^2 E y`, `w = E_T (a - y)^2 = a^2 - 2 a E_T y + E_T y^2`}},
		{"macro", "what is set as an operator was read as a factor", true,
			writing.hasOperatorAsFactor,
			[]string{`\newcommand{\Spread}[1]{{K}(#1)} w = \Spread{a - b} = \Spread{a} + \Spread{b}`}},
		{"argument", "a bracket after a letter with a script may hold its argument", true,
			func(w writing) bool { return w.step.left.hasArgumentAsFactor() || w.step.right.hasArgumentAsFactor() },
			[]string{`w = V^*_t(0) + 1 = 2 V^*_t(0) + V^*_t(1)`}},
		{"region", "an integral without limits may be over a path or a region", true,
			writing.mayIntegrateOverRegion,
			[]string{`\int dA = \int_0^1 2 \pi r \, dr`}},
		{"dependence", "a letter under a derivative or an integral may depend on its variable", true,
			writing.mayHideDependence,
			[]string{`\frac{d}{dx} \frac{x}{y} = \frac{y + x^2/y}{y^2}`}},
		{"star", "its star may be a convolution, or an operation of the author's own", true,
			writing.hasOwnStar,
			[]string{`w = \delta(x) * (x + 1) = x + 1`, `w = (a + 1) \star b = a + b + 1`}},
		{"word", "a run of letters may be one word", true,
			writing.spellsWord,
			[]string{`w = rate^2 - 1 = (rate - 1)(rate + 1)`}},
		{"name", "a letter with a usual meaning may have another", true,
			writing.mayUseOwnName,
			[]string{`\lim_{n \to \infty} \lambda 2^{-n} = \pi`, `w = (A + I)(A - I) = A^2 - I`, `w = \frac12 \log|I_n| = \frac12 \log 1`, `w = a \delta_{ii} = 3a`}},
		{"summand", "a sum without brackets may cover all the terms after it", true,
			writing.holdsWithLongSummand,
			[]string{`w = \sum_{k=1}^n (k + 1)^2 = \sum_{k=1}^n k^2 + 2k + 1`}},
		{"bounds", "the bounds of a sum may be meant to be rounded, or to run backwards", true,
			writing.hasUnusualBounds,
			[]string{`\sum_{k=4}^{1} k = 10`}},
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
	return slices.ContainsFunc(w.tokens(), func(t token.Token) bool { return t.Text == text })
}

// isOpenLetter reports whether e is one of some letters, and the document does not say that it is a number.
func (w writing) isOpenLetter(e node, letters ...string) bool {
	return e.Op() == exprtree.Symbol && slices.Contains(letters, e.Name()) && !w.step.Symbol(e.Name(), w.step.at).IsNumber()
}
