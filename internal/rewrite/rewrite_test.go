package rewrite_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/rewrite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// byFace is a setting in which bold letters have their sorts, and nothing else is said.
type byFace struct {
	formulas []*skeleton.Node
	facts    []rewrite.Fact
}

func (byFace) SortOf(name string) rewrite.Sort {
	return map[sorts.Sort]rewrite.Sort{sorts.Vector: rewrite.Vector, sorts.Matrix: rewrite.Matrix}[vocabulary.SortByFace(name)]
}

func (s byFace) Depends(name, variable string) bool {
	return slices.ContainsFunc(s.facts, func(f rewrite.Fact) bool { return f.Left.Text == name && f.Right.Uses(variable) })
}

func (s byFace) IsDifferentiated(name string) bool {
	return slices.ContainsFunc(s.formulas, func(formula *skeleton.Node) bool {
		return formula.Has(func(n *skeleton.Node) bool { return n.Kind == skeleton.Derivative && n.Args[0].Head == name })
	})
}

func (byFace) IsNegative(string) bool { return false }

func (byFace) IsBinary(variable *skeleton.Node) bool { return variable.Text == "C" }

func tokensOf(text string) []token.Token { return lexer.Clean(lexer.TeX(text, 0)) }

func options() skeleton.Options {
	opts := skeleton.Options{IsGamma: true, Macros: skeleton.Macros{}, IsFactor: func(letter string, _ []token.Token, _ bool) bool {
		return !slices.Contains(strings.Fields("f g p s E"), letter)
	}}
	opts.Macros.Survey(tokensOf(`\A + \B + \grad x`))
	return opts
}

func read(t *testing.T, equation string) (left, right *skeleton.Node) {
	t.Helper()
	tokens := tokensOf(equation)
	opts := options()
	for sign := range token.Outermost(tokens) {
		if sign.Is("=") {
			at := slices.Index(tokens, sign)
			left, right = skeleton.Read(tokens[:at], opts), skeleton.Read(tokens[at+1:], opts)
		}
	}
	if left == nil || right == nil {
		t.Fatalf("%s is not read", equation)
	}
	return left, right
}

func stepOf(t *testing.T, equation string, facts ...string) (rewrite.Step, []rewrite.Fact) {
	t.Helper()
	left, right := read(t, equation)
	setting := byFace{formulas: []*skeleton.Node{left, right}}
	for _, fact := range facts {
		l, r := read(t, fact)
		setting.facts = append(setting.facts, rewrite.Fact{Left: l, Right: r, IsCloseBy: true})
	}
	return rewrite.Step{Left: left, Right: right, Setting: setting, Budget: limits.AuditWork}, setting.facts
}

// fields cuts a line at the bars that stand in no bracket and between spaces.
func fields(line string) (parts []string) {
	for piece := range strings.SplitSeq(line, " | ") {
		if last := len(parts) - 1; last >= 0 && strings.Count(parts[last], "(")+strings.Count(parts[last], "[") > strings.Count(parts[last], ")")+strings.Count(parts[last], "]") {
			parts[last] += " | " + piece
		} else {
			parts = append(parts, piece)
		}
	}
	return parts
}

func TestSteps(t *testing.T) {
	text, err := os.ReadFile("testdata/steps.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		parts := fields(strings.TrimSpace(line))
		if len(parts) < 2 || line[0] == '#' {
			continue
		}
		step, facts := stepOf(t, parts[1], parts[2:]...)
		if _, holds := step.Prove(t.Context(), facts); holds != (parts[0] == "holds") {
			t.Errorf("%s: proved = %v\n%v\n%v", strings.TrimSpace(line), holds, step.Left, step.Right)
		}
	}
}

func TestAProofIsConfirmedWhereModelsHaveItsLaws(t *testing.T) {
	for equation, want := range map[string]bool{
		`\sum_{i \in S} (x_i + a y_i) = \sum_{i \in S} x_i + a \sum_{j \in S} y_j`:  true,
		`\mathbf{A} (\mathbf{u} + \mathbf{v}) = \mathbf{A} \mathbf{v} + \mathbf{b}`: true,
		`\mathbb{E}[\mathbb{E}[X | Y]] = \mathbb{E}[X]`:                             false,
	} {
		step, facts := stepOf(t, equation, `\mathbf{A} \mathbf{u} = \mathbf{b}`)
		if proof, holds := step.Prove(t.Context(), facts); !holds || proof.Confirmed != want {
			t.Errorf("%s: proved = %v, confirmed = %v", equation, holds, proof.Confirmed)
		}
	}
}

func TestAssumptionsAreListed(t *testing.T) {
	for _, c := range [][]string{ // the assumption, the step, and its facts
		{"u does not depend on x", `\max_{x \in S} (f(x) + u) = u + \max_{x \in S} f(x)`},
		{"v does not depend on t", `\int_0^1 v f(t) dt = v \int_0^1 f(t) dt`},
		{"e does not depend on t", `\frac{d}{dt} (e u) = e \frac{du}{dt}`},
		{"pi does not depend on w", `\frac{\partial}{\partial w} (\pi Q) = \pi \frac{\partial Q}{\partial w}`},
		{"x is fixed by what is given", `\mathbb{E}[x y | w] = x \mathbb{E}[y | w]`},
		{"A and B commute", `f(A B) = f(B A)`},
		{"I is the identity", `I \mathbf{v} = \mathbf{v}`},
		{"each inner product is real", `\langle u, v \rangle = \langle v, u \rangle`},
		{"each logarithm without a base is natural", `\log e^x = x`},
		{"the equation for f holds for each x", `c f(y) = c y`, "f(x) = x"},
		{"the equation for u holds for each n", `\frac{\partial u}{\partial n} + a = a + \frac{\partial v}{\partial n}`, "u = v + 1"},
	} {
		step, facts := stepOf(t, c[1], c[2:]...)
		if proof, holds := step.Prove(t.Context(), facts); !holds || !slices.Contains(proof.Assumptions, c[0]) {
			t.Errorf("%s: proved = %v, assuming %q; want %q among those", c[1], holds, proof.Assumptions, c[0])
		}
	}
}
