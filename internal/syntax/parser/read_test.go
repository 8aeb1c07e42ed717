package parser

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/typeset"
)

// transcript returns the lines of a file in testdata, without comments.
func transcript(t testing.TB, name string) []string {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(strings.Split(string(data), "\n"), func(line string) bool { return line == "" || line[0] == '#' })
}

func checkReadings(t *testing.T, name string, parse func(string) (Reading, error)) {
	for _, line := range transcript(t, name) {
		src, want, reads := strings.Cut(line, " => ")
		if !reads {
			src, want, _ = strings.Cut(line, " !> ")
		}
		got, err := parse(src)
		switch {
		case err != nil && (reads || !strings.HasPrefix(err.Error(), want)):
			t.Errorf("%s: refused with %q, want %s", src, err, want)
		case err == nil && (!reads || got.Expr.String() != want):
			t.Errorf("%s: read as %s, want %s", src, got.Expr.String(), want)
		}
	}
}

func TestReadings(t *testing.T) {
	checkReadings(t, "readings.txt", func(src string) (Reading, error) { return Parse(src, Options{}) })
}

func TestAmbiguousSpellingsHaveBothReadings(t *testing.T) {
	for _, c := range []struct{ src, usual, other string }{
		{`1/2x`, "1/2*x", "1/(2*x)"},
		{`\sin x/2`, "sin(x)/2", "sin(x/2)"},
		{`\ln(x)^2`, "log(x)^2", "log(x^2)"},
		{`2\frac12`, "2*(1/2)", "2 + 1/2"},
		{`1{,}000`, "1000", "1.000"},
		{`{a+b}c`, "(a + b)*c", "a + b*c"},
		{`{2e-3}`, "2*exp(1) - 3", "2e-3"},
		{`\sin^{-1} x`, "asin(x)", "sin(x)^(-1)"},
		{`asin(x){}`, "a*sin(x)", "asin(x)"},
		{`diff(a*x, x, a)`, "diff(a*x, x, a)", "diff(diff(a*x, x), a)"},
		{`\int_0^1 x dx \int_0^x dy`, "integrate(x*integrate(1, y, 0, x), x, 0, 1)", "integrate(x, x, 0, 1)*integrate(1, y, 0, x)"},
		{`diff(m*v^2, v, m)`, "diff(m*v^2, v, m)", "diff(diff(m*v^2, v), m)"},
		{`Sum(k, (k, n, 0))`, "sum(k, k, n, 0)", "sum(k, k, n, 0) - sum(k, k, 0 + 1, n - 1)"},
		{`\lg x`, "log(x)/log(10)", "log(x)/log(2)"},
		{`x + x^2 \Big|_0^1`, "x + between(x^2, x, 0, 1)", "between(x, x, 0, 1) + between(x^2, x, 0, 1)"},
		{`\frac{d}{dx}(x) x`, "diff(x, x)*x", "diff(x*x, x)"},
	} {
		usual, err := Parse(c.src, Options{})
		if err != nil {
			t.Errorf("%s: %v", c.src, err)
			continue
		}
		other, err := Parse(c.src, Options{Other: usual.Ambiguous})
		if err != nil || usual.Expr.String() != c.usual || other.Expr.String() != c.other || len(usual.Ambiguous.Texts()) != 1 {
			t.Errorf("%s: read as %s, or %s (%v)", c.src, usual.Expr.String(), other.Expr.String(), err)
		}
	}
}

func TestDocumentsAllowForOtherBranches(t *testing.T) {
	for src, want := range map[string][2]string{
		`\operatorname{arccot}(x)`: {"acot(x)", "pi/2 - atan(x)"},
		`\arctan(x)`:               {"atan(x)", "atan(x)"},
	} {
		usual, err := Parse(src, Options{Document: true})
		other, _ := Parse(src, Options{Document: true, Other: usual.Ambiguous}) // it is compared below
		if got := [2]string{usual.Expr.String(), other.Expr.String()}; err != nil || got != want {
			t.Errorf("%s: got %q, %v", src, got, err)
		}
	}
}

func TestDeclarationsSettleAName(t *testing.T) {
	opts := Options{Functions: map[string]bool{"zeta": true, "Cost": true}, Symbols: map[string]bool{"psi": true, "E": true, "Catalan": true}}
	got, err := ParseChain("zeta(2) + Cost[k] = psi(2)*E**2*Catalan", opts)
	if want := "zeta(2) + Cost[k] = psi*2*(E)^2*Catalan"; err != nil || got.Expr.String() != want || got.Ambiguous != 0 {
		t.Errorf("got %s, %v, %v", got.Expr, got.Ambiguous.Texts(), err)
	}
	if _, err := Parse("zeta^2(x)", opts); err == nil {
		t.Error("a superscript on a function is guessed")
	}
	if _, err := ParseDefinition("y = Phi(2)", Options{}); err == nil {
		t.Error("a definition, which has one reading, takes Phi(2) for a product")
	}
}

func TestEveryAmbiguityHasItsText(t *testing.T) {
	if got := len((SpecialFunction<<1 - 1).Texts()); got != len(ambiguityTexts) {
		t.Errorf("%d ambiguities have %d texts", got, len(ambiguityTexts))
	}
}

func TestOneDigitExponentWarns(t *testing.T) {
	got, err := ParseChain(`2^53 = 2^{53}`, Options{})
	if err != nil || got.Expr.String() != "2^5*3 = 2^53" || len(got.Notes) != 1 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAWellKnownSequenceIsSaidToBeArbitrary(t *testing.T) {
	for src, want := range map[string]bool{`F_{n+2} = F_{n+1} + F_n`: true, `B[n+1] = B[n]`: true, `a_{n+1} = a_n`: false} {
		got, err := ParseChain(src, Options{})
		if said := strings.Contains(strings.Join(got.Notes, ""), "an arbitrary sequence"); err != nil || said != want {
			t.Errorf("%s: got the notes %q, %v", src, got.Notes, err)
		}
	}
}

func TestErrorHasCaret(t *testing.T) {
	src := "x +\n  λ * ) y"
	_, err := Parse(src, Options{})
	var stop *Error
	if !errors.As(err, &stop) {
		t.Fatalf("got %v", err)
	}
	want := "line 2, column 7: " + stop.Message + "\n      λ * ) y\n          ^"
	if got := stop.Locate(src).Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestFactsAndDefinitions(t *testing.T) {
	for src, want := range map[string]string{
		"a>0": "a > 0", "a!=b": "a != b", "0<x<=1": "x > 0 & x <= 1", "n integer>=-1": "n integer; n >= -1", "x real": "x real", `\lambda \ge 1`: "lambda >= 1",
	} {
		fact, err := ParseFact(src, Options{})
		if err != nil {
			t.Errorf("%s: %v", src, err)
		} else if got := strings.Join(sorts.Strings(fact), "; "); got != want {
			t.Errorf("%s: got %s, want %s", src, got, want)
		}
	}
	d, err := ParseDefinition("f(t) = exp(-t)", Options{})
	if err != nil || d.Name != "f" || !slices.Equal(d.Params, []string{"t"}) || d.Value.String() != "exp(-t)" {
		t.Errorf("got %v, %v", d, err)
	}
	for _, src := range []string{"pi = 3", "f(t, t) = t", "f(1) = 2", "x", "2 = x"} {
		if _, err := ParseDefinition(src, Options{}); err == nil {
			t.Errorf("%s is accepted as a definition", src)
		}
	}
}

// hugeInputs are each too deep, too long or too large to read.
func hugeInputs(n int) []string {
	var inputs []string
	for _, piece := range []string{
		"(", "[", `\left(`, "|", "-", "2^", "x/", "sin(", `\sin`, `\sqrt`, `\frac1`, `\int`, `\boxed`, "sum((", `\lim_{x\to0}`, "'",
	} {
		inputs = append(inputs, strings.Repeat(piece, min(n, limits.FormulaBytes/len(piece)-1))+"x")
	}
	for _, open := range []string{"{", `\bar{`, `\boxed{`, `\frac{`, `x^{`, `x_{`} {
		inputs = append(inputs, strings.Repeat(open, n/2)+"x"+strings.Repeat("}", n/2))
	}
	for _, piece := range []string{`\color[`, `x_`, `x^2_k`, `{g}_1`, `\delta(t)`, `\gamma(t)+`, `\left.x\right]_0^1`, `\int_{0^+}^1 dx+`} {
		inputs = append(inputs, strings.Repeat(piece, n/4)+`{}+)`)
	}
	for _, nest := range [][2]string{{"UnitStep[", "]"}, {"Gamma[", ",0,1]"}, {"Sum[k,{k,{", ",1}}]^2"}, {`x^{\underline{`, "}}"}} {
		inputs = append(inputs, strings.Repeat(nest[0], 50)+"x"+strings.Repeat(nest[1], 50)+"+)")
	}
	inputs = append(inputs, strings.Repeat(`\int_0^x 1 dy \int_0^y 1 dx`, n/30)+"+)")
	return append(inputs, strings.Repeat("1+", limits.FormulaBytes), strings.Repeat(`1`, 4*n)+`{}+)`)
}

func TestHugeInputIsRefused(t *testing.T) {
	for _, src := range hugeInputs(5_000) {
		if _, err := Parse(src, Options{}); err == nil {
			t.Errorf("%.20s… is read", src)
		}
	}
	var limit *limits.Error
	if _, err := Parse(strings.Repeat("(", 200_000), Options{}); !errors.As(err, &limit) || limit.Limit != limits.Nesting {
		t.Errorf("200,000 open brackets: got %v", err)
	}
}

func BenchmarkRefuseHugeInput(b *testing.B) {
	for _, src := range hugeInputs(200_000) {
		b.Run(src[:8], func(b *testing.B) {
			for b.Loop() {
				_, _ = Parse(src, Options{}) // the test above checks the refusal
			}
		})
	}
}

// FuzzParse checks that any text is read or refused, and that what is read survives printing.
func FuzzParse(f *testing.F) {
	for _, line := range transcript(f, "readings.txt") {
		src, _, _ := strings.Cut(strings.Replace(line, " !> ", " => ", 1), " => ")
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		_, _ = ParseFact(src, Options{}) // these only must not panic
		_, _ = ParseDefinition(src, Options{})
		_, _ = ParseChain(src+"=1", Options{Other: ^Ambiguity(0)})
		_, _ = Parse(src, Options{Document: true, Other: ^Ambiguity(0)})
		got, err := Parse(src, Options{})
		if stop := (*Error)(nil); errors.As(err, &stop) {
			_ = stop.Locate(src)
			return
		}
		_, _ = typeset.LaTeX(got.Expr), typeset.MathML(got.Expr)
		text, known := got.Expr.String(), Options{Functions: map[string]bool{}}
		for e := range got.Expr.All() {
			known.Functions[e.Name()] = known.Functions[e.Name()] || e.Op() == exprtree.Apply
		}
		back, err := Parse(text, known)
		if limit := (*limits.Error)(nil); errors.As(err, &limit) {
			return
		}
		if err != nil || !back.Expr.Same(got.Expr) {
			t.Errorf("%q is printed as %q, which is not read back: %v", src, text, err)
		}
	})
}
