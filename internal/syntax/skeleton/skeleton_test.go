package skeleton_test

import (
	"strings"
	"testing"

	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/token"
)

func read(text string) *skeleton.Node {
	isFactor := func(letter string, _ []token.Token, _ bool) bool { return letter != "f" }
	return skeleton.Read(lexer.Clean(lexer.TeX(text, 0)), skeleton.Options{IsFactor: isFactor})
}

func TestSpellingsOfOneFormulaHaveOneSkeleton(t *testing.T) {
	for _, pair := range [][2]string{
		{`x_{ij}`, `x_{i,j}`}, {`x^2_i`, `x_i^2`}, {`\left\| x \right\|_2`, `||x||_2`}, {`\sum_{1 \le i \le n} a_i`, `\sum_{i=1}^n a_i`},
		{`{a \over b}`, `\frac{a}{b}`}, {`\int_0^1 dx \, f(x)`, `\int_0^1 f(x) \, dx`}, {`w^\prime_t`, `w_t'`},
	} {
		if a, b := read(pair[0]), read(pair[1]); !a.Equals(b) {
			t.Errorf("%s is %v, and %s is %v", pair[0], a, pair[1], b)
		}
	}
}

func TestNoPartIsDropped(t *testing.T) {
	for _, pair := range [][2]string{
		{`x_0`, `x_1`}, {`x^{(1)}`, `x`}, {`f(a; b)`, `f(a, b)`}, {`a \cup b`, `a \cap b`}, {`\|x\|_1`, `\|x\|`},
		{`\max_x f(x, y)`, `\max_y f(x, y)`}, {`\int_A f(x) dx`, `\int_B f(x) dx`}, {`\mathbb{E}_p[X]`, `\mathbb{E}_q[X]`},
	} {
		if a := read(pair[0]); a.Equals(read(pair[1])) {
			t.Errorf("%s and %s are both %v", pair[0], pair[1], a)
		}
	}
}

func TestWhatHasNoSkeleton(t *testing.T) {
	for _, text := range []string{"", `\ldots`, "(a + b", "a)", strings.Repeat("(", 1000) + "a" + strings.Repeat(")", 1000)} {
		if n := read(text); n != nil {
			t.Errorf("%.20s is read as %v", text, n)
		}
	}
}
