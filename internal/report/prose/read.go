package prose

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/typeset"
	"example.org/verify/internal/syntax/vocabulary"
)

type node = *exprtree.Expr

const directiveMark = "% verify:"

// Read finds the formulas of a message. A directive that it quotes is code, with its formulas in LaTeX.
func Read(message string) Text { return read(message, func(node) bool { return true }) }

func read(message string, inLaTeX func(node) bool) (t Text) {
	for message != "" {
		before, rest, _ := strings.Cut(message, `"`+directiveMark)
		if t = append(t, quotationsIn(before)...); rest == "" {
			break
		}
		end := directiveEnd(rest)
		code := directiveMark
		for _, p := range formulasIn(rest[:end]) {
			if p.Formula != nil && inLaTeX(p.Formula) {
				p.Words = typeset.LaTeX(p.Formula)
			}
			code += p.Words
		}
		t, message = append(t, Piece{Words: code, IsCode: true}), rest[min(end+1, len(rest)):]
	}
	return t
}

// quotation matches a line that a note cites in its author's LaTeX.
var quotation = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bwith ([^;]*(?:\\;[^;]*)*?) \(line \d`) })

// quotationsIn is formulasIn for words that may quote some source, which is code.
func quotationsIn(words string) Text {
	if !strings.Contains(words, `\`) {
		return formulasIn(words)
	}
	for _, at := range quotation().FindAllStringSubmatchIndex(words, -1) {
		if source := words[at[2]:at[3]]; strings.Contains(source, `\`) {
			return slices.Concat(formulasIn(words[:at[2]]), Text{{Words: source, IsCode: true}}, quotationsIn(words[at[3]:]))
		}
	}
	return formulasIn(words)
}

// directiveEnd returns the index of the quotation mark that ends a directive. An opaque value in it has a pair of its own.
func directiveEnd(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		inner := strings.IndexByte(text[i+1:], '"')
		if inner < 0 || i == 0 || !strings.ContainsRune(" (*/^-[", rune(text[i-1])) {
			return i
		}
		i += inner + 1
	}
	return len(text)
}

// formulasIn cuts words at their formulas. The plain syntax has spaces only inside brackets, and around the signs of sums and relations.
func formulasIn(words string) (t Text) {
	add := func(text string) {
		if last := len(t) - 1; last >= 0 && t[last].Formula == nil && !t[last].IsCode {
			t[last].Words += text
		} else if text != "" {
			t = append(t, Piece{Words: text})
		}
	}
	chunks := fields(words)
	for i := 0; i < len(chunks); i++ {
		if i > 0 {
			add(" ")
		}
		first := i
		for i+2 < len(chunks) && isInfix(chunks[i+1]) && chunks[i+2] != "…" && !endsPhrase(chunks[i]) && chunks[i] != "integer" {
			i += 2
		}
		whole := strings.Join(chunks[first:i+1], " ")
		text := strings.TrimRight(whole, ",;:.")
		isArticle := text == "a" && whole == text && i+1 < len(chunks) && !followsSymbol(chunks[i+1]) && (i > 0 || len(chunks) > 2)
		isQuotedLaTeX := strings.Contains(text, `\`) && !strings.Contains(text, `"`)
		if isArticle || isQuotedLaTeX || i == first && !looksLikeFormula(text) {
			add(whole)
			continue
		}
		t = append(t, formula(text)...)
		add(whole[len(text):])
	}
	return t
}

func endsPhrase(chunk string) bool { return strings.TrimRight(chunk, ",;:") != chunk }

func isInfix(chunk string) bool { return chunk == "+" || chunk == "-" || isRelation(chunk) }

func isRelation(chunk string) bool {
	return slices.Contains([]string{"=", "!=", "<", "<=", ">", ">=", "&", "~", "->"}, chunk)
}

// followsSymbol reports whether a word after "a" shows that to be a symbol, and no article.
func followsSymbol(word string) bool {
	first, _, _ := strings.Cut(word, " ")
	return slices.Contains(strings.Fields("and or is are has holds stands appears may would integer for to in on with = (line"), strings.TrimRight(first, ",;"))
}

// fields cuts a text at the spaces outside brackets and quotation marks. One that is never closed counts for nothing.
func fields(text string) (chunks []string) {
	start := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case ' ':
			chunks, start = append(chunks, text[start:i]), i+1
		case '"':
			i += strings.IndexByte(text[i+1:], '"') + 1
		case '(', '[':
			i += closing(text[i:])
		}
	}
	return append(chunks, text[start:])
}

// closing returns the index of the partner of the bracket with which a text starts, or 0.
func closing(text string) int {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '(', '[':
			depth++
		case ')', ']':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return 0
}

// looksLikeFormula reports whether a chunk is a symbol or more, and no word, number, quotation or remark in brackets.
func looksLikeFormula(chunk string) bool {
	isRemark := strings.HasPrefix(chunk, "(") && closing(chunk) == len(chunk)-1
	isQuotation := strings.HasPrefix(chunk, `"`) && strings.HasSuffix(chunk, `"`) && !strings.Contains(chunk, "[")
	switch {
	case chunk == "" || isInfix(chunk) || isRemark || isQuotation || strings.Contains(chunk, `\`):
		return false
	case strings.ContainsAny(chunk, ":“") || strings.Contains(chunk, ".tex") || strings.Contains(chunk, ".md"): // a place or a title
		return false
	case strings.ContainsAny(chunk, "([^_*/!="), len(chunk) > 1 && chunk[0] == '-' && strings.Trim(chunk[1:], "0123456789") == "":
		return true
	}
	return isSymbol(strings.TrimPrefix(chunk, "-"))
}

// isSymbol reports whether a word is one letter, be it Greek, decorated or primed.
func isSymbol(word string) bool {
	letter, _ := vocabulary.Undecorated(cmp.Or(strings.TrimPrefix(word, "Delta"), word))
	isEnglish := slices.Contains([]string{"bars", "bare", "call", "checks", "dots", "hats"}, word)
	return (len(letter) == 1 && vocabulary.IsLetter(letter[0]) || vocabulary.GreekLetter(letter) != 0) && !isEnglish
}

// formula returns a formula or a chain of relations. A side that does not read back is code.
func formula(text string) (t Text) {
	if e := cmp.Or(readBack(text, parser.ParseCondition), distribution(text)); e != nil {
		return Text{{Formula: e, Words: text}}
	}
	var side []string
	flush := func() {
		written := strings.Join(side, " ")
		e := sideOf(written)
		t, side = append(t, Piece{Formula: e, Words: written, IsCode: e == nil && strings.ContainsAny(written, "([^_*")}), nil
	}
	for _, chunk := range fields(text) {
		if !isRelation(chunk) {
			side = append(side, chunk)
			continue
		}
		flush()
		t = append(t, Piece{Words: " " + chunk + " "})
	}
	flush()
	isEquation := len(t) == 3 && t[1].Words == " = " && t[0].Formula != nil && t[2].Formula != nil
	if isEquation {
		return Text{{Formula: exprtree.New(exprtree.Equal, t[0].Formula, t[2].Formula), Words: text}}
	}
	return t
}

// distribution returns the fact "X ~ Family(…)", or nil.
func distribution(text string) node {
	variable, law, _ := strings.Cut(text, " ~ ")
	family, parameters, found := strings.Cut(law, "(")
	if !found || family == strings.ToLower(family) || !strings.HasSuffix(parameters, ")") {
		return nil
	}
	subject, applied := sideOf(variable), readBack("f("+parameters, parser.Parse)
	if subject == nil || applied == nil || applied.Op() != exprtree.Apply {
		return nil
	}
	return exprtree.Named(exprtree.Is, family, append([]node{subject}, applied.Args()...)...)
}

// sideOf returns the tree of a formula, or nil. A message gives an opaque value that stands alone by its bare name.
func sideOf(text string) node {
	if !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if !isSymbol(text) {
			return nil
		}
		return exprtree.Sym(text)
	}
	if e := readBack(text, parser.Parse); e != nil {
		return e
	}
	if name, value, ok := strings.Cut(text, "="); ok && !strings.ContainsAny(name, "([") { // a point, as in "at a=-1"
		if left, right := sideOf(name), sideOf(value); left != nil && right != nil {
			return exprtree.New(exprtree.Equal, left, right)
		}
	}
	if len(fields(text)) == 1 && strings.ContainsAny(text, "([") && strings.ContainsAny(text[len(text)-1:], ")]") && !strings.ContainsAny(text, `"*`) && !strings.Contains(text, "...") {
		return exprtree.Named(exprtree.Opaque, text)
	}
	return nil
}

// readBack returns the tree that prints as the text, or nil. In print, a name before a bracket is a function or a sequence.
func readBack(text string, parse func(string, parser.Options) (parser.Reading, error)) node {
	opts := parser.Options{Functions: map[string]bool{}, Sequences: map[string]bool{}, Symbols: map[string]bool{}, Statistics: true}
	start := 0
	for i, r := range text + " " {
		if r == '_' || r == '\'' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			continue
		}
		switch name := text[min(start, i):i]; {
		case name == "" || !vocabulary.IsLetter(name[0]) || vocabulary.IsStatistic(name) && (r == '[' || name != "P" && name != "V" && name != "E"):
		case r == '(' && (function.MatrixOperator(name).Takes(1) || function.MatrixOperator(name).Takes(2)):
		case r == '(' && !vocabulary.IsBuiltin(name):
			opts.Functions[name] = true
		case r == '[':
			opts.Sequences[name] = true
		case r != '(' && name != "pi" && name != "inf":
			opts.Symbols[name] = true
		}
		start = i + len(string(r))
	}
	bare := func(s string) string { return strings.ReplaceAll(s, " ", "") }
	for _, o := range []parser.Options{opts, {}} {
		if r, err := parse(text, o); err == nil && bare(r.Expr.String()) == bare(text) {
			return r.Expr
		}
	}
	return nil
}

// toolSpellings lists the control words that a name holds without their backslash.
func toolSpellings() []string {
	words := []string{"frac", "binom"}
	for _, d := range vocabulary.Decorations {
		words = append(words, d.Style)
	}
	return words
}

func mayHaveToolSpelling(text string) bool {
	return slices.ContainsFunc(toolSpellings(), func(word string) bool { return strings.Contains(text, word) })
}

func hasToolSpelling(e node) bool {
	for n := range e.All() {
		if _, styles := vocabulary.Undecorated(n.Name()); len(styles) > 0 || n.Op() == exprtree.Opaque && mayHaveToolSpelling(n.Name()) {
			return true
		}
	}
	return false
}

// Name returns the symbol, the unknown value or the opaque one to which a witness gives a value.
func Name(text string) *exprtree.Expr {
	if !strings.ContainsAny(text, `([^" `) {
		return exprtree.Sym(text)
	}
	if e := sideOf(text); e != nil {
		return e
	}
	return exprtree.Named(exprtree.Opaque, text)
}
