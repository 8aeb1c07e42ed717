package engine

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

func (e *Engine) expandedNonSpace() (Token, *Meaning, bool) {
	for {
		if t, m, ok := e.expanded(); !ok || t.Category != Space {
			return t, m, ok
		}
	}
}

// sign reads any signs, and returns the token after them.
func (e *Engine) sign() (sign int, t Token, m *Meaning, ok bool) {
	for sign = 1; ; {
		if t, m, ok = e.expandedNonSpace(); t.Is("-") {
			sign = -sign
		} else if !t.Is("+") {
			return sign, t, m, ok
		}
	}
}

// Number reads an integer, and reports whether its value is known.
func (e *Engine) Number() (n int, known bool) {
	sign, t, m, ok := e.sign()
	if !ok || !e.descend(t) {
		return 0, false
	}
	n, known = e.unsigned(t, m)
	e.depth--
	return sign * n, known && n >= -math.MaxInt32 && n <= math.MaxInt32
}

// NumberIn returns the integer that tokens spell. They may be an expression, as for the calc package.
func (e *Engine) NumberIn(tokens []Token) (n int, known bool) {
	e.isolated(tokens, func() {
		n, known = e.sum()
		_, _, more := e.expandedNonSpace()
		known = known && !more
	})
	return n, known
}

func (e *Engine) unsigned(t Token, m *Meaning) (int, bool) {
	switch {
	case m != nil && m.kind == register:
		v := e.Lookup(e.registerKey(m))
		if v == nil {
			return 0, m.quantity == count
		}
		return v.number, m.quantity == count && !v.doubtful
	case m != nil && m.kind == value:
		return m.number, !m.doubtful
	case m != nil && m.token.Calls("numexpr"):
		n, known := e.sum()
		if end, m, ok := e.expandedNonSpace(); ok && (m == nil || !m.token.Calls("relax")) {
			e.Push(end)
		}
		return n, known
	case m != nil && m.token.Calls("catcode"):
		if c, known := e.Number(); known && c >= 0 && c < len(e.codes) {
			return int(e.codes[c]), true
		}
		return 0, false
	case t.Category == Escape:
		return 0, false
	case t.Is("`"):
		char, _ := e.Raw()
		r, size := utf8.DecodeRuneInString(char.Text)
		e.optionalSpace()
		return int(r), size == len(char.Text)
	case t.Is(`"`):
		return e.digits(16)
	case t.Is("'"):
		return e.digits(8)
	}
	e.Push(t)
	return e.digits(10)
}

func (e *Engine) optionalSpace() {
	if t, _, ok := e.expanded(); ok && t.Category != Space {
		e.Push(t)
	}
}

func (e *Engine) digits(base int) (int, bool) {
	var digits []byte
	for {
		t, _, ok := e.expanded()
		if ok && t.Category != Escape && len(t.Text) == 1 && strings.Contains("0123456789ABCDEF"[:base], t.Text) {
			digits = append(digits, t.Text[0])
			continue
		}
		if ok && t.Category != Space {
			e.Push(t)
		}
		n, err := strconv.ParseInt(string(digits), base, 32)
		return int(n), err == nil
	}
}

// operator reads one of the given characters, if it is next.
func (e *Engine) operator(chars string) string {
	t, _, ok := e.expandedNonSpace()
	if ok && t.Category == Other && strings.Contains(chars, t.Text) {
		return t.Text
	}
	if ok {
		e.Push(t)
	}
	return ""
}

// sum reads the expression of \numexpr.
func (e *Engine) sum() (int, bool) {
	n, known := e.product()
	for op := e.operator("+-"); op != ""; op = e.operator("+-") {
		term, ok := e.product()
		if op == "-" {
			term = -term
		}
		n, known = inRange(int64(n)+int64(term), known && ok)
	}
	return n, known
}

func (e *Engine) product() (int, bool) {
	n, known := e.factor()
	for op := e.operator("*/"); op != ""; op = e.operator("*/") {
		switch factor, ok := e.factor(); {
		case op == "*":
			n, known = inRange(int64(n)*int64(factor), known && ok)
		case factor == 0:
			known = false
		default: // e-TeX rounds half away from zero
			n, known = int(math.Round(float64(n)/float64(factor))), known && ok
		}
	}
	return n, known
}

func (e *Engine) factor() (int, bool) {
	next := e.Peek()
	if e.operator("(") == "" {
		return e.Number()
	}
	if !e.descend(next) {
		return 0, false
	}
	n, known := e.sum()
	e.depth--
	return n, e.operator(")") != "" && known
}

func inRange(n int64, known bool) (int, bool) {
	if n < -math.MaxInt32 || n > math.MaxInt32 {
		return 0, false
	}
	return int(n), known
}

// keyword reads one of the given words, in any case, if it is next.
func (e *Engine) keyword(words ...string) bool {
	for _, word := range words {
		var read []Token
		for t, _, ok := e.expandedNonSpace(); ok; t, _, ok = e.expanded() {
			if read = append(read, t); t.Category == Escape || !strings.EqualFold(t.Text, word[len(read)-1:len(read)]) {
				break
			}
			if len(read) == len(word) {
				return true
			}
		}
		e.Push(read...)
	}
	return false
}

// skipDimension reads a length, whose value is of no use here.
func (e *Engine) skipDimension() {
	_, t, m, ok := e.sign()
	for ok && t.Category == Other && strings.ContainsAny(t.Text, "0123456789.,") {
		t, m, ok = e.expandedNonSpace()
	}
	switch {
	case !ok:
	case m != nil && m.token.Calls("dimexpr"):
		e.upToRelax()
	case m != nil && m.kind == register:
		e.registerKey(m)
	case t.Category != Escape:
		e.Push(t)
		e.keyword("true")
		if e.keyword("pt", "em", "ex", "mu", "cm", "mm", "in", "bp", "pc", "sp", "dd", "cc", "px", "filll", "fill", "fil") {
			e.optionalSpace()
		}
	}
}

func (e *Engine) upToRelax() {
	start := e.mark()
	if _, ok := e.upTo([]Token{{Text: "relax"}}, nil, false); !ok {
		e.giveUp(start)
	}
}

// SkipGlue reads a length with its stretch and shrink.
func (e *Engine) SkipGlue() {
	e.skipDimension()
	for _, word := range []string{"plus", "minus"} {
		if e.Peek().Is(word[:1]) && e.keyword(word) {
			e.skipDimension()
		}
	}
}

// roman returns a number in lower-case Roman numerals.
func roman(n int) string {
	var b strings.Builder
	numerals := strings.Fields("m cm d cd c xc l xl x ix v iv i")
	for i, worth := range []int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1} {
		for ; n >= worth; n -= worth {
			b.WriteString(numerals[i])
		}
	}
	return b.String()
}
