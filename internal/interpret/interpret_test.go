package interpret

import (
	"strings"
	"testing"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/token"
)

func read(equation string) (left, right *skeleton.Node) {
	var sides []*skeleton.Node
	for _, text := range strings.Split(equation, " = ") {
		isFactor := func(letter string, _ []token.Token, _ bool) bool { return !strings.ContainsAny(letter, "fgp") }
		sides = append(sides, skeleton.Read(lexer.Clean(lexer.TeX(text, 0)), skeleton.Options{IsFactor: isFactor, IsRandom: true}))
	}
	return sides[0], sides[1]
}

// Each step has its slip marked as «wrong|right». The wrong one gets the edit, and the right one none.
func TestSlips(t *testing.T) {
	for _, c := range []struct{ step, fact, edit string }{
		{`(\|a\|_* - c)^2 = \|a\|_*^2 «+|-» 2 c \|a\|_* + c^2`, "", "-2*c*‖a‖ for 2*c*‖a‖"},
		{`\sum_{k=1}^n (u_k - u_{k+1}) = u_1 - u_{«n|n+1»}`, "", "n + 1 for n"},
		{`\prod_{k=1}^n q^{«a|a_k»} = q^{\sum_{k=1}^n a_k}`, "", "a_k for a"},
		{`E[(X - c)^2] = E[X^2] - «3|2» c E[X] + c^2`, "", "2 for 3"},
		{`\int_0^b (f(x) + «x|2x») dx = \int_0^b f(x) dx + b^2`, "", "b^2/2 for b^2"},
		{`g'(u) = «2|3» u^2 f(u) + u^3 f'(u)`, `g(x) = x^3 f(x)`, "3 for 2"},
		{`w (1 + a) = «c|c^2» - a`, `w + a w + a = c^2`, "c^2 for c"},
		{`G_t - q G_{t+1} = r_{«t|t+1»}`, `G_t = \sum_{k=0}^\infty q^k r_{t+k+1}`, "t + 1 for t"},
		{`b \exp(-i a) = b \cos(a) «+|-» i b \sin(a)`, "", "-i*b*sin(a) for i*b*sin(a)"},
	} {
		before, rest, _ := strings.Cut(c.step, "«")
		choice, after, _ := strings.Cut(rest, "»")
		wrong, right, _ := strings.Cut(choice, "|")
		for written, want := range map[string]string{wrong: c.edit, right: ""} {
			step := Step{Budget: limits.ModelWork}
			step.Left, step.Right = read(before + written + after)
			if c.fact != "" {
				l, r := read(c.fact)
				step.Facts = []Fact{{Left: l, Right: r, IsCloseBy: true}}
			}
			var edits []string
			for _, slip := range step.Slips() {
				edits = append(edits, slip.After+" for "+slip.Before)
			}
			if got := strings.Join(edits, "; "); !strings.Contains(got, want) || want == "" && got != "" {
				t.Errorf("%s: got %q, want %q", before+written+after, got, want)
			}
		}
	}
}

// An edit that takes the step back, or makes a name cancel, does what a fact would.
func TestFactsAreNoSlips(t *testing.T) {
	for _, equation := range []string{`a f(-x) + c = c + a f(x)`, `c (u - v) w + b^2 = b \cdot b`} {
		step := Step{Budget: limits.ModelWork}
		step.Left, step.Right = read(equation)
		if slips := step.Slips(); len(slips) > 0 {
			t.Errorf("%s: got %+v", equation, slips)
		}
	}
}
