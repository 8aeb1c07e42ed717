package model_test

import (
	"slices"
	"strings"
	"testing"

	"example.org/verify/internal/crosscheck/model"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/token"
)

// custom reads A, B and C as matrices, u and v as vectors, capitals from X on as random, and c as constant.
type custom struct{}

func (custom) ShapeOf(name *skeleton.Node) model.Shape {
	return map[string]model.Shape{"A": model.Matrix, "B": model.Matrix, "C": model.Matrix, "S": model.Symmetric, "u": model.Column, "v": model.Column}[name.Head]
}

func (custom) IsTranspose(power *skeleton.Node) bool { return power.Args[1].Text == "T" }

func (custom) IsConstant(name, _ string) bool { return name == "c" }

func (custom) IsRandom(name string) bool { return name == "X" || name == "Y" }

func sidesOf(t *testing.T, equation string) (left, right *skeleton.Node) {
	t.Helper()
	read := func(text string) *skeleton.Node {
		isFactor := func(letter string, _ []token.Token, _ bool) bool {
			return !slices.Contains([]string{"f", "g", "p"}, letter)
		}
		n := skeleton.Read(lexer.Clean(lexer.TeX(text, 0)), skeleton.Options{IsFactor: isFactor})
		if n == nil {
			t.Fatalf("%s is not read", text)
		}
		return n
	}
	first, second, _ := strings.Cut(equation, " = ")
	return read(first), read(second)
}

func TestModelsTellALawFromASlip(t *testing.T) {
	for _, c := range [][]string{ // a left side, its value, a wrong one, and the facts; := marks one that is put in for any i
		{`f(a + b)^2`, `f(b + a) f(a + b)`, `f(a)^2 + f(b)^2`},
		{`(A B)^T u`, `B^T A^T u`, `A^T B^T u`},
		{`u^T S v`, `v^T S u`, `v^T A u`},
		{`\|u + v\|^2`, `\|u\|^2 + 2 \langle u, v \rangle + \|v\|^2`, `\|u\|^2 + \|v\|^2`},
		{`\operatorname{tr}(A B C)`, `\operatorname{tr}(C A B)`, `\operatorname{tr}(A C B)`},
		{`\sum_{i=1}^{n+1} x_i`, `x_1 + \sum_{k=1}^n x_{k+1}`, `\sum_{k=1}^n x_{k+1}`},
		{`\sum_{i \in G} (x_i + a y_i)`, `\sum_{i \in G} x_i + a \sum_{j \in G} y_j`, `\sum_{i \in G} x_i + a \sum_{j \in H} y_j`},
		{`\log \prod_{i=1}^n x_i`, `\sum_{i=1}^n \log x_i`, `\log \sum_{i=1}^n x_i`},
		{`\int_a^b f(t) dt`, `\int_a^c f(s) ds + \int_c^b f(s) ds`, `\int_b^a f(s) ds`},
		{`\min_{x \in G} f(x)`, `-\max_{y \in G} (-f(y))`, `\max_{y \in G} f(y)`},
		{`\frac{d}{dt} (c x y)`, `c x \frac{dy}{dt} + c y \frac{dx}{dt}`, `c x \frac{dy}{dt}`},
		{`\operatorname{Var}(a X + b)`, `a^2 (\mathbb{E}[X^2] - \mathbb{E}[X]^2)`, `a \operatorname{Var}(X)`},
		{`\sum_{k=1}^n y_k`, `a \sum_{k=1}^n x_k + n b`, `a \sum_{k=1}^n x_k + b`, `y_i := a x_i + b`},
		{`a x^2 + b x`, `(g(x) - b) x + b x`, `g(x)`, `a x + b = g(x)`},
		{`A^T A u`, `A^T v`, `A v`, `A u = v`},
	} {
		var facts []model.Fact
		for _, text := range c[3:] {
			left, right := sidesOf(t, strings.Replace(text, ":=", "=", 1))
			facts = append(facts, model.Fact{Left: left, Right: right, IsPutIn: strings.Contains(text, ":="), Params: []string{"i"}})
		}
		for i, want := range []model.Opinion{model.Agrees, model.Differs} {
			left, right := sidesOf(t, c[0]+" = "+c[1+i])
			if got := model.Examine(model.Claim{Left: left, Right: right, Facts: facts, Reading: custom{}}); got != want {
				t.Errorf("%s = %s: the opinion is %v, want %v", c[0], c[1+i], got, want)
			}
		}
	}
}

func TestALawThatModelsLackIsNotDenied(t *testing.T) {
	for _, equation := range []string{
		`\mathbb{E}[\mathbb{E}[X | Y]] = \mathbb{E}[X]`, `\sum_x p(x, y) = p(y)`, `\sum_{k=0}^\infty x_{k+1} = \sum_{k=1}^\infty x_k`, `\log(-a^2) = b`,
	} {
		left, right := sidesOf(t, equation)
		if got := model.Examine(model.Claim{Left: left, Right: right, Reading: custom{}}); got != model.None {
			t.Errorf("%s: the opinion is %v", equation, got)
		}
	}
}
