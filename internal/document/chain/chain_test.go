package chain

import (
	"strings"
	"testing"

	"example.org/verify/internal/syntax/lexer"
)

// show writes chains with " | " between them, "?" after a member in doubt, and "…" after a list.
func show(chains []*Chain) string {
	var texts []string
	for _, c := range chains {
		var b strings.Builder
		for i, m := range c.Members {
			if i > 0 {
				b.WriteString(" " + c.Relations[i-1].Text + " ")
			}
			for _, t := range m.Tokens {
				b.WriteString(t.Text)
			}
			if m.Doubt != "" {
				b.WriteByte('?')
			}
		}
		if c.Lists {
			b.WriteString("…")
		}
		texts = append(texts, b.String())
	}
	return strings.Join(texts, " | ")
}

func TestSplit(t *testing.T) {
	for _, c := range [][2]string{
		{`a &= b \\ &= c.`, "a = b = c"},
		{`a &=& b \\ &=& c \\`, "a = b = c"},
		{`a &= & b &= \\ c &= & d &=`, "a =  | b =  | c =  | d = "},
		{`a &=& b &=& \\ & & c &=& d`, "a = b = c = d"},
		{`a =& b \\ =& c`, "a = b = c"},
		{`& a \\ & = b`, "a = b"},
		{`a &= b = \\ &= c`, "a = b = c"},
		{`a &= b \\ &\quad + c \\ &= d`, "a = b+c = d"},
		{`a &= b + \\ & + c`, "a = b+c"},
		{`a &= b \\ &\textcolor{white}{=} - c`, "a = b-c"},
		{`a &= b[c \\ & \phantom{=} d]`, "a = b[cd]"},
		{`a &= \left(b \right. \\ & \left. + c\right)`, "a = (b+c)"},
		{`a &= (b + c \\ &= d`, "a = (b+c = d"},
		{`a &= b \\ & c`, "a = bc?"},
		{`a &= b \\ &\,\,{= c}`, "a = b = c"},
		{`a &= b \\ -c &= d`, "a = b | -c = d"},
		{`a &= b, & c &= d`, "a = b | c = d"},
		{`a = b, \qquad s > 0`, "a = b | s > 0"},
		{`a &= b, \quad s>0 \\ &= c`, "a = b = c | s > 0"},
		{`a &= b && \text{by parts} \\ &= c`, "a = b = c"},
		{`a &= b \\ & \text{with $u = 1$} \\ &= c`, "a = b? = c | u = 1"},
		{`a = b ~~~ c = d`, "a = b | c = d"},
		{`a = b \; s > 0`, "a = b? | s > 0"},
		{`1 &\to 2 & a &= b`, "a = b"},
		{`a &= b \\ ^{[1]} &= c`, "a = b = c"},
		{`{{{a = b}}}`, "a = b"},
		{`2 = 6 : 3`, "2 = 6?"},
		{`a = b \quad (\clubsuit)`, "a = b"},
		{`a = b \ (n = 1)`, "a = b | n = 1"},
		{`a = b \Rightarrow c = d`, "a = b | c = d"},
		{`a = b \leq c \approx d`, "a = b ≤ c ≈ d"},
		{`a \overset{\text{def}}{=} b \stackrel1= c`, "a := b = c"},
		{`n = 0, 1, 2, \dots`, "n = 0?…"},
		{`P(X = k) = \sum_{k=0}^n a`, "P(X=k) = sum_{k=0}^na"},
		{`\text{rate} &= 1 \\ \text{mass} &= 2`, "rate = 1 | mass = 2"},
		{`\framed{a = b}`, "a = b"},
		{`a = \unknown{<b>}`, "a = unknown{<b>}"},
		{`\left\{\begin{array}{l} x = 1 \\ y = 2 \end{array}\right.`, "x = 1 | y = 2"},
		{`\begin{array}{ccc} 1 & -2 & a = b \\ -3 & 4 & c = d \end{array}`, "a = b | c = d"},
		{`\begin{align*} a &+ b \\ &= c \end{align*}`, "a+b = c"},
		{`\begin{array}{cc} a & + b = c \end{array}`, "+b? = c"},
		{`3 + 4 = 2 \quad (\text{mod } 5)`, "3+4? = 2?"},
	} {
		if got := show(Split(lexer.Clean(lexer.TeX(c[0], 0)), false)); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestMultlineRowsGoOn(t *testing.T) {
	if got := show(Split(lexer.Clean(lexer.TeX(`a \\ -b = c \\ d`, 0)), true)); got != "a-b = cd" {
		t.Error(got)
	}
}
