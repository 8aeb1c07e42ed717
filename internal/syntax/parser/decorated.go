package parser

import (
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the names of a document that are more than a letter with a subscript:
// words, increments such as Δx, and the marks on the terms of a sequence, as in x_j^{(k)}, y_t^* and ȳ_{i•}.

// documentName reads such a name, or an amount of money. It returns nil if none stands here.
func (p *parser) documentName() node {
	if !p.opts.Document {
		return nil
	}
	switch t, start := p.peek(), p.at; {
	case t.Is("$", "€", "£") && p.ahead(1).Kind == token.Number:
		p.at++
		return p.number()
	case t.Kind == token.Name && t.Text == "Delta" && p.incrementAhead() && !p.other(increment):
		p.at += 2
		name := t.Text + p.tokens[start+1].Text
		if p.opts.Sequences[p.tokens[start+1].Text] && p.accept("_") {
			return p.sequenceTerm(name, start+1)
		}
		return p.scriptedName(name, start+1)
	case t.Kind == token.Prose && len(p.tokens) > 1 && quantityName(t.Text) != "" && p.standsAsOperand():
		p.at++
		return p.wordAsName(quantityName(t.Text))
	case t.Is("{") && p.ahead(1).Kind == token.Name && token.HasPrefix(p.tokens[min(start+2, len(p.tokens)):], "}", "^", "{", "("):
		p.remove(start+2, start+3) // {x}^{(k)} is x^{(k)}
		p.at++
		return p.name()
	}
	return nil
}

// incrementAhead reports whether the Δ at the parser's place touches a letter that is no function, and never stands alone.
func (p *parser) incrementAhead() bool {
	next := p.ahead(1)
	return next.Kind == token.Name && !next.Gap && !p.opts.Symbols["Delta"] && !p.opts.Functions[next.Text] &&
		!slices.Contains([]string{"d", "e", "pi", "Delta"}, next.Text) && !p.useOf("Delta").final
}

// quantityName returns a few words as one name, or "" if they are too short to tell from a unit, or too many.
func quantityName(text string) string {
	const fewestLetters, mostWords = 3, 4
	words := strings.Fields(text)
	isOther := func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && r != ' ' }
	if len(text) < fewestLetters || len(words) == 0 || len(words) > mostWords || strings.ContainsFunc(text, isOther) {
		return ""
	}
	for i, word := range words[1:] {
		words[i+1] = strings.ToUpper(word[:1]) + word[1:]
	}
	if name := strings.Join(words, ""); len(name) >= fewestLetters && mayNameFunction(name) && !vocabulary.IsBuiltin(name) && parityOf(token.Token{Kind: token.Prose, Text: text}) < 0 {
		return name
	}
	return ""
}

// standsAsOperand reports whether the words at the parser's place have only operators and braces beside them.
func (p *parser) standsAsOperand() bool {
	before := p.at == 0 || p.tokens[p.at-1].Is("+", "-", "·", "/", "{")
	next := p.ahead(1)
	return before && (next.Kind == token.End || next.Is("+", "-", "·", "/", "}", "_", "^"))
}

// isAcronym reports whether a word has two capitals or more, as the names that authors make up have.
func isAcronym(word string) bool {
	capitals := 0
	for _, r := range word {
		if unicode.IsUpper(r) {
			capitals++
		}
	}
	return capitals > 1 && !slices.Contains([]string{"KL", "GCD", "LCM"}, word)
}

// upright reads, after an upright word of a document, the symbol or the function that it names. It returns nil if that is neither.
func (p *parser) upright(word string, start int) node {
	h := p.headAt(start)
	switch isName := isAcronym(word) || len(word) == 1 || len(word) > 2 && unicode.IsUpper(rune(word[0])); {
	case h.bracket >= 0 && isAcronym(word) && !h.raised && !h.differentiated && p.holdsArguments(h.bracket):
		name := p.wordAsName(word)
		if name.Op() == exprtree.Index {
			return name.With(slices.Concat(name.Args(), p.list())...)
		}
		return exprtree.Named(exprtree.Apply, name.Name(), p.list()...)
	case h.bracket >= 0 || p.tokens[start].Operator && !isAcronym(word) || namesMissingFunction(word) || vocabulary.IsOperator(word):
	case vocabulary.IsStatistic(word) && p.followedByOperand(start):
	case isName || p.peek().Is("_") && !p.followedByOperand(start):
		return p.wordAsName(word)
	}
	return nil
}

// followedByOperand reports whether a factor follows the scripts of the word at an index.
func (p *parser) followedByOperand(start int) bool {
	rest := p.tokens[start+1:]
	for len(rest) > 1 && rest[0].Is("_", "^") {
		_, rest = token.Argument(rest[1:])
	}
	return len(rest) > 0 && (rest[0].Kind != token.Punct && !rest[0].Closes() || rest[0].Opens() || rest[0].Is("|"))
}

// holdsArguments reports whether the bracket at an index is a round one around names and numbers with their scripts, and arithmetic.
func (p *parser) holdsArguments(open int) bool {
	end := p.matching(open)
	return p.tokens[open].Is("(") && end > open+1 && p.tokens[end].Is(")") && !slices.ContainsFunc(p.tokens[open+1:end], func(t token.Token) bool {
		return !t.IsAtom() && !t.Is(",", ";", "_", "^", "{", "}", "+", "-")
	})
}

// wordAsName reads the subscript of a word. One letter that may count is an index.
func (p *parser) wordAsName(word string) node {
	if !p.accept("_") {
		return exprtree.Sym(word)
	}
	sub, _ := token.Argument(p.tokens[p.at:])
	if p.spend(len(p.tokens)); isIndex(sub, summationIndices(p.tokens)) || len(sub) > 0 && (isCounter(sub[0].Text) || sub[0].Text == "t") && (len(sub) == 1 || sub[1].Is(",")) {
		if p.peek().Is("{") {
			return exprtree.Named(exprtree.Index, word, p.list()...)
		}
		return exprtree.Named(exprtree.Index, word, p.argument())
	}
	return exprtree.Sym(word + "_" + p.label())
}

// markedSubscript reads a subscript that has dots or words among its indices, as in ȳ_{i•}. They go into the name.
// It returns false if the subscript has none.
func (p *parser) markedSubscript(name string) (node, bool) {
	sub, rest := token.Argument(p.tokens[p.at:])
	isDot := func(t token.Token) bool { return t.Calls("bullet") || t.Is(".") }
	isPlain := !slices.ContainsFunc(sub, func(t token.Token) bool {
		return t.Kind != token.Name && !isDot(t) && !isProse(t) && !t.Is("·", ",", token.Star)
	})
	hasDot := len(sub) > 0 && (sub[0].Is("·", token.Star) || sub[len(sub)-1].Is("·", token.Star)) || slices.ContainsFunc(sub, isDot)
	if !isPlain || !hasDot && !slices.ContainsFunc(sub, isProse) {
		return nil, false
	}
	var indices []node
	var pattern strings.Builder
	for i, t := range sub {
		switch {
		case t.Kind == token.Name:
			indices = append(indices, exprtree.Sym(t.Text).At(t.Span))
			pattern.WriteString("x")
		case isDot(t) || t.Is("·"):
			pattern.WriteString("o")
		case !t.Is(","):
			pattern.WriteString(subscriptText(sub[i : i+1]))
		}
	}
	if p.at = len(p.tokens) - len(rest); len(indices) == 0 {
		return exprtree.Sym(suffixed(name, pattern.String())), true
	}
	return exprtree.Named(exprtree.Index, suffixed(name, pattern.String()), indices...), true
}

// marked reads the star, the label in brackets, the primes or the sample that follows a term of a document's sequence.
func (p *parser) marked(term node) node {
	renamed := func(name string, more ...node) node {
		return exprtree.Named(exprtree.Index, name, slices.Concat(term.Args(), more)...)
	}
	if p.sees("^", token.Star) || p.sees("^", "{", token.Star, "}") {
		p.at++
		p.acceptArgument(token.Star)
		term = renamed(suffixed(term.Name(), "star"))
	}
	if p.peek().Is("^") && p.labelAhead() {
		p.at++
		term = renamed(suffixed(term.Name(), "sup"), p.argument())
	}
	switch primes := p.primes(); {
	case primes > 0 && p.peek().Is("(") && p.commasAhead(p.at) == 0 && !p.holdsSum(p.at):
		x := exprtree.Fresh("x", term)
		return exprtree.Named(exprtree.Diff, x, renamed(term.Name(), exprtree.Sym(x)), exprtree.Int(primes), p.group())
	case primes > 0:
		return renamed(term.Name() + strings.Repeat("'", primes))
	case p.sees("[", "", "]") && p.ahead(1).Kind == token.Name && !p.limitsAhead(3):
		return renamed(term.Name(), p.group())
	}
	return term
}

func (p *parser) holdsSum(open int) bool {
	return slices.ContainsFunc(p.tokens[open:max(p.matching(open), open)], func(t token.Token) bool { return t.Is("+", "-") })
}

// labelAhead reports whether the superscript at the parser's place is a label in brackets, as (k + 1) is and (a/b) is not.
func (p *parser) labelAhead() bool {
	script, _ := token.Argument(p.tokens[p.at+1:])
	return len(script) > 2 && script[0].Is("(") && token.Matching(script, 0) == len(script)-1 &&
		!slices.ContainsFunc(script, func(t token.Token) bool {
			return t.Is("/") || t.Calls("frac") || t.Kind == token.Word && vocabulary.IsBuiltin(t.Text)
		})
}

// unreadValue reads, as an opaque value, a name with a list of arguments that has no tree: f(x₁, …, xₙ), Q^π(s, a), D(p‖q) or P(A ∪ B).
// It returns nil for any other name.
func (p *parser) unreadValue(start int) node {
	h := p.headAt(start)
	if h.bracket < 0 || !p.tokens[h.bracket].Is("(") || h.braced || p.matching(h.bracket) < 0 || p.tokens[start].Text == "e" {
		return nil
	}
	inside := slices.Collect(token.Outermost(p.tokens[h.bracket+1 : p.matching(h.bracket)]))
	isEvent := func(t token.Token) bool {
		return t.Kind == token.Prose || t.Calls("cup") || t.Calls("cap") || t.Calls("bigcup") || t.Calls("bigcap")
	}
	isDivergence := len(slices.DeleteFunc(slices.Clone(inside), func(t token.Token) bool { return !t.Calls("|") && !t.Calls("Vert") })) == 1
	if isDivergence || strings.EqualFold(h.name, "p") && slices.ContainsFunc(inside, isEvent) {
		return p.opaque(start)
	}
	if p.commasAhead(h.bracket) == 0 {
		return nil
	}
	isSurelyPower := h.raised && p.opts.Functions[h.name] && !h.inverted
	if !slices.ContainsFunc(inside, func(t token.Token) bool { return t.Is(token.Ellipsis) }) && (!h.raised && !h.differentiated || isSurelyPower) {
		return nil
	}
	return p.spelled(start, h)
}

// listsArguments reports whether the bracket at the parser's place has a comma that cannot be a decimal one.
func (p *parser) listsArguments() bool {
	inside := slices.Collect(token.Outermost(p.tokens[p.at+1 : max(p.matching(p.at), p.at+1)]))
	for i := 1; i+1 < len(inside); i++ {
		if inside[i].Is(",") && (inside[i-1].Kind == token.Name || inside[i+1].Kind == token.Name) {
			return true
		}
	}
	return false
}

// component reads the subscript of a bracket, as in (Ax)_i, with that bracket as an opaque value. It returns nil if limits follow.
func (p *parser) component(start int) node {
	if !p.opts.Document || !p.peek().Is("_") || !p.tokens[start].Is("(") {
		return nil
	}
	sub, rest := token.Argument(p.tokens[p.at+1:])
	if len(sub) == 0 || len(rest) > 0 && rest[0].Is("^") && !isSquare(rest[1:]) || slices.ContainsFunc(sub, func(t token.Token) bool { return t.Kind != token.Name }) {
		return nil
	}
	p.at = len(p.tokens) - len(rest)
	return exprtree.Named(exprtree.Opaque, opaqueText(p.tokens[start:p.at]), symbolsIn(p.tokens[start:p.at])...)
}

func isSquare(tokens []token.Token) bool {
	script, _ := token.Argument(tokens)
	return token.Compact(script) == "2"
}

// markDecimalCommas takes the commas between digits in plain brackets as decimal ones, in a formula that has such a comma elsewhere.
func markDecimalCommas(tokens []token.Token) {
	digitsAfter := func(at int) int {
		end := slices.IndexFunc(tokens[at+1:], func(t token.Token) bool { return t.Kind != token.Number })
		if end < 0 {
			return len(tokens) - at - 1
		}
		return end
	}
	shown := false
	for i, t := range tokens {
		shown = shown || t.Is(token.DigitComma) && digitsAfter(i) != 3
	}
	var lists []bool // for each open bracket, whether it may hold arguments
	for i := 1; shown && i+1 < len(tokens); i++ {
		switch t, before := tokens[i], tokens[i-1]; {
		case t.Opens():
			lists = append(lists, t.Is(token.OpenSet) || before.Kind == token.Name || before.Kind == token.Word || before.Is("_", "'"))
		case t.Closes() && len(lists) > 0:
			lists = lists[:len(lists)-1]
		case t.Is(",") && len(lists) > 0 && !slices.Contains(lists, true) && before.Kind == token.Number && digitsAfter(i) > 0 && !tokens[i+1].Spaced:
			tokens[i].Text = token.DigitComma
		}
	}
}
