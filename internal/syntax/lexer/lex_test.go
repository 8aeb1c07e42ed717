package lexer

import (
	"strings"
	"testing"

	"example.org/verify/internal/syntax/token"
)

// show lists the tokens, with a backslash before a command, and a word or prose in quotes.
func show(tokens []token.Token) string {
	texts := make([]string, len(tokens))
	for i, t := range tokens {
		switch texts[i] = t.Text; t.Kind {
		case token.Command:
			texts[i] = `\` + t.Text
		case token.Word:
			texts[i] = "'" + t.Text + "'"
		case token.Prose, token.Quoted:
			texts[i] = `"` + t.Text + `"`
		}
	}
	return strings.Join(texts, " ")
}

func check(t *testing.T, lex func(string) []token.Token, cases map[string]string) {
	t.Helper()
	for src, want := range cases {
		if got := show(lex(src)); got != want {
			t.Errorf("%s\n got %s\nwant %s", src, got, want)
		}
	}
}

func TestPlain(t *testing.T) {
	check(t, Plain, map[string]string{
		"2x**1.5e-3 >= %pi":            "2 x ^ 1.5e-3 ≥ %pi",
		"gamma_lower(x_max, a_0e1)":    "gamma_lower ( x _ max , a _ 0e1 )",
		`λ² − \[CapitalOmega] 2*^3`:    "lambda ^ { 2 } - Omega 2e3",
		`a and b && "E[X]" -> android`: `a & b & "E[X]" → android`,
	})
}

func TestClean(t *testing.T) {
	check(t, func(src string) []token.Token { return Clean(TeX(src, 0)) }, map[string]string{
		`\dfrac12 \cdot \left( ab \right) \label{x} % c`: `\frac 1 2 · ( a b )`,
		`\sin \bar\theta \le \left| 0,5 \right|`:         `'sin' bartheta ≤ \left| 0 {,} 5 \right|`,
		`\text{erf}(x) \text{ if } \mathrm{d}x`:          `'erf' ( x ) "if" d x`,
		`\mathit{erfc} \cdot \mathit{erfc}(x)`:           `erfc · 'erfc' ( x )`,
	})
}

func TestSpellOutLeavesProductsAlone(t *testing.T) {
	check(t, func(src string) []token.Token { return SpellOut(TeX(src, 0)) }, map[string]string{
		"2xcos t + ln(x) + Var[X]": "2 x 'cos' t + 'ln' ( x ) + 'Var' [ X ]",
		"erf(x) + arcsin(x)":       "'erf' ( x ) + 'arcsin' ( x )",
		"asin(x)":                  "a 'sin' ( x )",
		"abs + erf^2 + mlg(x)":     "a b s + e r f ^ 2 + m l g ( x )",
		"s in(x)":                  "s i n ( x )",
	})
}

func TestTokensKeepTheirPlaces(t *testing.T) {
	const src = `skip \alpha  x`
	tokens := TeX(src, len("skip"))
	for i, want := range []string{`\alpha`, "x"} {
		if span := tokens[i].Span; src[span.Start:span.End] != want || !tokens[i].Spaced {
			t.Errorf("got %+v, want %s", tokens[i], want)
		}
	}
}
