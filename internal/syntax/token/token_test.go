package token

import "testing"

// marks returns one token for each character.
func marks(text string) (tokens []Token) {
	for _, r := range text {
		tokens = append(tokens, Token{Kind: Punct, Text: string(r)})
	}
	return tokens
}

func TestMatching(t *testing.T) {
	for text, want := range map[string]int{"(+)": 2, "([+]{})-()": 6, "[+)": 2, "(()": -1} {
		if got := Matching(marks(text), 0); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

func TestArgumentIsOneTokenOrOneGroup(t *testing.T) {
	for text, want := range map[string][2]string{"": {}, "(+)": {"(", "+)"}, "{{+}(}-": {"{+}(", "-"}, "{+": {"+", ""}} {
		if arg, rest := Argument(marks(text)); Compact(arg) != want[0] || Compact(rest) != want[1] {
			t.Errorf("%s: got %q and %q, want %q", text, Compact(arg), Compact(rest), want)
		}
	}
}
