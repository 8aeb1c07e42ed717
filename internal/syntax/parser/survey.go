package parser

import (
	"slices"

	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// Usage records how the names in some tokens are used.
type Usage struct {
	Bare      map[string]bool // with no bracket after it
	Bracketed map[string]bool // before a round bracket
	Applied   map[string]bool // before a bracket that would be needless in a product: f(x), g(x, y)
	Sequences map[string]bool // with a subscript that is computed or summed over; "x[" for one like x[k]
	Delayed   map[string]bool // before "(t −"
	Variables []string        // the variables of integration, last first
}

// Survey finds how names are used, without parsing.
func Survey(tokens []token.Token) Usage {
	u := Usage{Bare: map[string]bool{}, Bracketed: map[string]bool{}, Applied: map[string]bool{}, Sequences: map[string]bool{},
		Delayed: map[string]bool{}}
	indices := summationIndices(tokens)
	for i, t := range tokens {
		if t.Kind != token.Name {
			continue
		}
		rest := tokens[i+1:]
		if t.Text == "d" && len(rest) > 0 && rest[0].Kind == token.Name {
			u.Variables = append(u.Variables, rest[0].Text)
		}
		name := t.Text
		if rest = skipSuperscript(skipPrimes(rest)); len(rest) > 1 && rest[0].Is("_") {
			var sub []token.Token
			sub, rest = token.Argument(rest[1:min(len(rest), surveyWindow)])
			if isIndex(sub, indices) {
				u.Sequences[name] = true
			}
			name += "_" + subscriptText(sub)
		}
		if token.HasPrefix(rest, "[", "", "]") && name != "E" && (len(rest) == 3 || !rest[3].Is("_", "^")) {
			u.Sequences[name+"["] = true
		}
		if rest = skipPrimes(rest); len(rest) < 3 || !rest[0].Is("(") || containsName(t, rest) {
			u.Bare[name] = true
			continue
		}
		u.Bracketed[name] = true
		if rest[1].Text == "t" && rest[2].Is("-") {
			u.Delayed[name] = true
		}
		if end := token.Matching(rest[:min(len(rest), surveyWindow)], 0); end > 0 && needless(rest[1:end]) {
			u.Applied[name] = true
		}
	}
	slices.Reverse(u.Variables)
	return u
}

// surveyWindow bounds how far Survey looks ahead of a name, which keeps it linear.
const surveyWindow = 64

func skipPrimes(tokens []token.Token) []token.Token {
	for len(tokens) > 0 && tokens[0].Is("'") {
		tokens = tokens[1:]
	}
	return tokens
}

// skipSuperscript passes over a superscript that stands before a subscript, as in x^2_i.
func skipSuperscript(tokens []token.Token) []token.Token {
	if token.HasPrefix(tokens, "^") {
		if _, rest := token.Argument(tokens[1:min(len(tokens), surveyWindow)]); token.HasPrefix(rest, "_") {
			return tokens[min(len(tokens), surveyWindow)-len(rest):]
		}
	}
	return tokens
}

// containsName reports whether the bracket after a name has that name as a term, as in x(1 − x), which no function's has.
func containsName(name token.Token, bracket []token.Token) bool {
	inside := bracket[:max(token.Matching(bracket[:min(len(bracket), surveyWindow)], 0), 0)]
	for i, t := range inside {
		if t.Kind == token.Name && t.Text == name.Text && !bracket[i+1].Is("(", "'", "_") {
			return true
		}
	}
	return false
}

// needless reports whether a product would have no use for brackets around these tokens.
func needless(inside []token.Token) bool {
	if len(inside) > 2 && inside[1].Is("_") {
		if _, rest := token.Argument(inside[2:]); len(rest) > 0 {
			return rest[0].Is(",", ";", "|")
		}
	}
	isNumeral := len(inside) > 0 && !slices.ContainsFunc(inside, func(t token.Token) bool { return t.Kind != token.Number })
	return isLone(inside) || isNumeral || slices.ContainsFunc(inside, func(t token.Token) bool { return t.Is(",", ";") })
}

// isLone reports whether tokens are one token, a name with its subscript, or a power of e.
func isLone(tokens []token.Token) bool {
	if len(tokens) > 2 && (tokens[1].Is("_") || tokens[0].Text == "e" && tokens[1].Is("^")) {
		_, rest := token.Argument(tokens[2:])
		return len(rest) == 0
	}
	return len(tokens) == 1
}

// isIndex reports whether a subscript is an expression rather than a label.
func isIndex(sub []token.Token, indices map[string]bool) bool {
	for i, t := range sub {
		computed := t.Is("+", "-") && i > 0 && i+1 < len(sub) && (sub[i+1].Kind == token.Number || sub[i-1].Kind == token.Number)
		if computed || t.Kind == token.Name && indices[t.Text] && len(sub) <= 3 {
			return true
		}
	}
	return false
}

// summationIndices returns the names that sums, products and ellipses may run over.
func summationIndices(tokens []token.Token) map[string]bool {
	indices := map[string]bool{}
	for i, t := range tokens {
		rest := tokens[i+1 : min(len(tokens), i+surveyWindow)]
		switch {
		case t.Calls("sum") || t.Calls("prod"):
			if !namesItsIndex(rest) {
				addSubscripts(indices, rest)
			}
			for len(rest) > 1 && rest[0].Is("_", "^") {
				var script []token.Token
				script, rest = token.Argument(rest[1:])
				for _, t := range script {
					indices[t.Text] = indices[t.Text] || !isWord(t.Text)
				}
			}
		case t.Is(token.Ellipsis):
			for j, t := range rest {
				if t.Is("_") && j+1 < len(rest) {
					indices[rest[j+1].Text] = true
				}
			}
		case t.Is(",") && len(rest) > 1 && rest[1].Is(",", "="): // sum(f, k, lo, hi), sum(f, k = lo .. hi)
			indices[rest[0].Text] = true
		}
	}
	return indices
}

// namesItsIndex reports whether the tokens after the sign of a sum start with scripts, of which the lower has a letter.
func namesItsIndex(rest []token.Token) bool {
	for len(rest) > 1 && rest[0].Is("_", "^") {
		script, after := token.Argument(rest[1:])
		if rest[0].Is("_") {
			return slices.ContainsFunc(script, func(t token.Token) bool { return t.Kind == token.Name })
		}
		rest = after
	}
	return false
}

// addSubscripts adds the subscripts, up to the next relation, that are named as integers are.
func addSubscripts(indices map[string]bool, tokens []token.Token) {
	for ; len(tokens) > 1 && !tokens[0].IsRelation(); tokens = tokens[1:] {
		if sub, _ := token.Argument(tokens[1:]); tokens[0].Is("_") && len(sub) == 1 && (isCounter(sub[0].Text) || sub[0].Text == "t") {
			indices[sub[0].Text] = true
		}
	}
}

// Subscripted returns the name that a letter has with a subscript, or with none, in Options and in a Usage.
func Subscripted(letter string, subscript []token.Token) string {
	if len(subscript) == 0 {
		return letter
	}
	return letter + "_" + subscriptText(subscript)
}

// subscriptText spells a subscript that is a label, in letters and digits alone.
func subscriptText(sub []token.Token) string {
	var text []byte
	for _, t := range sub {
		switch {
		case t.Is("+"):
			text = append(text, "plus"...)
		case t.Is("-"):
			text = append(text, "minus"...)
		case t.Is(",", token.DigitComma):
			text = append(text, 'c')
		case t.Calls("bullet"):
			text = append(text, 'o')
		case t.Is("'"):
			text = append(text, "prime"...)
		case t.Is("/"):
			text = append(text, "over"...)
		case t.Is(token.Star):
			text = append(text, "star"...)
		default:
			for _, b := range []byte(t.Text) {
				if vocabulary.IsLetter(b) || vocabulary.IsDigit(b) {
					text = append(text, b)
				}
			}
		}
	}
	return string(text)
}
