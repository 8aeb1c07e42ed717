package exprtree_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

func frameAt(p int) exprtree.Frame {
	return exprtree.Frame{Time: "t", Rate: "lambda", Frequency: "s", Parameter: "P", Value: p}
}

func readFormula(t testing.TB, text string) *exprtree.Expr {
	t.Helper()
	reading, err := parser.Parse(text, parser.Options{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return reading.Expr
}

func formOf(t testing.TB, text string) exprtree.Form {
	t.Helper()
	form, err := frameAt(3).Form(t.Context(), readFormula(t, text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return form
}

func spelled(f exprtree.Form) string { return frameAt(0).Expr(f).String() }

func TestForm(t *testing.T) {
	for text, want := range map[string]string{
		"(1 + t)^2 - t^2":                        "2*t + 1",
		"P*(P+1)/(2*lambda) - P*t":               "-3*t + 6/lambda",
		"exp(lambda*t)*exp(-lambda*t)":           "1",
		"exp(-t)/lambda":                         "exp(-t)/lambda",
		"sum(t^k, k, 1, P-3)":                    "0",
		"t^(P-4)/(P-4)!":                         "0",
		"t^(P-4)":                                "1/t",
		"0^(P-3)":                                "1",
		"binomial(-2, 3) + binomial(P, 4)":       "-4",
		"gamma_lower(2, lambda*t)":               "1 - exp(-lambda*t)*(1 + lambda*t)",
		"gamma_upper(P, lambda*t)":               "exp(-lambda*t)*(2 + 2*lambda*t + 2*(lambda*t)^2/2!)",
		"gamma(P+1) + 1/gamma(0)":                "6",
		"sum(t, t, 1, P) + sum(P, P, 1, 2)":      "9",
		"(lambda*t)^20/20!":                      "lambda^20*t^20/20!",
		"integrate(exp(-2*lambda*u), u, 0, t)":   "1/(2*lambda) - exp(-2*lambda*t)/(2*lambda)",
		"exp(-lambda*t)*(-t - 3/lambda)":         "-exp(-lambda*t)/lambda*(3 + lambda*t)",
		"sum((lambda*t)^k/k!, k, -2, 2)*exp(t)":  "exp(t)*(1 + lambda*t + (lambda*t)^2/2!)",
		"sum(sum(j*k, j, 1, k), k, 1, P)*lambda": "25*lambda",
	} {
		if got := spelled(formOf(t, text)); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestNoForm(t *testing.T) {
	for _, text := range []string{
		"x", "1/(1+t)", "exp(1)", "exp(t^2)", "exp(t)*exp(lambda*t)", "t^(1/2)", "sin(t)", "gamma_upper(0, t)", "0/t!", "2^t",
		"1/(P-3)", "0*(P-4)!", "1/(1/(P-3))", "1/(1/(P-4)!)", "(1/0)^0", "sum(1/(k-2), k, 1, P)", "sum(1/(1/(k-2)), k, 1, P)",
		"sum(t^k, k, 0, inf)", "integrate(t*u, u, 0, t)", "integrate(1/u, u, 0, t)", "integrate(u, u, 1, t)",
		"9^9^9^9", "(10^12)!", "(10^6)!", "t^(10^9)", "(1+t+lambda)^100000", "sum(k, k, 1, 10^9)", "sum(k!, k, 1, 150000)",
	} {
		t.Run(text, func(t *testing.T) {
			if form, err := frameAt(3).Form(t.Context(), readFormula(t, text)); !errors.Is(err, exprtree.ErrNoForm) {
				t.Errorf("the form is %s, error %v", spelled(form), err)
			}
		})
	}
}

func TestFormNoticesCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := frameAt(3).Form(ctx, readFormula(t, "1+t")); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

// A formulaSource writes random formulas that lean on every convention.
type formulaSource struct {
	*rand.Rand
	integers []string
}

func (s formulaSource) pick(choices ...string) string { return choices[s.IntN(len(choices))] }

func (s formulaSource) integer() string {
	return fmt.Sprintf("(%s%s + %d)", s.pick("", "", "", "-", "2*", "0*", "P-"), s.pick(s.integers...), s.IntN(6)-2)
}

func (s formulaSource) factor(depth int) string {
	n := s.integer()
	switch choice := s.IntN(14); {
	case choice < 2 && depth > 0:
		index := string(rune('h' + len(s.integers)))
		inner := formulaSource{s.Rand, append(s.integers[:len(s.integers):len(s.integers)], index, index)}
		return fmt.Sprintf("sum(%s, %s, %s, %s)", inner.formula(depth-1), index, s.pick("0", "1", "-1", s.integer()), s.pick("P", "P+2", n))
	case choice < 4 && depth > 0:
		return "(" + s.formula(depth-1) + ")" + s.pick("", "", "", "^2", "^0")
	case choice < 8:
		return fmt.Sprintf(s.pick("(lambda*t)^%s", "(lambda*t)^%[1]s/%[1]s!", "(-2*lambda*t/3)^%s", "t^%s", "(-1)^%s", "lambda^%s"), n)
	}
	return s.pick(n, n, n+"^2", "1/"+n, n+"!", "1/"+n+"!", "1/(2*"+n+"!)", "binomial("+n+", "+s.integer()+")", "t", "7/3", "10^12",
		"exp(-lambda*t)", "1/exp(lambda*t/2)", "exp("+n+"*lambda*t)", "1/gamma"+n, "(1/"+n+")^(-1)")
}

func (s formulaSource) formula(depth int) string {
	var b strings.Builder
	for i := range 1 + s.IntN(2) {
		if i > 0 {
			b.WriteString(s.pick(" + ", " - "))
		}
		b.WriteString(s.factor(depth))
		for range s.IntN(3) {
			b.WriteString("*" + s.factor(depth))
		}
	}
	return b.String()
}

func TestShortcutsAgreeWithThePlainWay(t *testing.T) {
	source, defined := formulaSource{rand.New(rand.NewPCG(1, 2)), []string{"P"}}, 0
	const trials = 3000
	for range trials {
		text, frame := source.formula(2), frameAt(1+source.IntN(6))
		e := readFormula(t, text)
		fast, err := frame.Form(t.Context(), e)
		plain, plainErr := frame.PlainForm(t.Context(), e)
		if !errors.Is(err, plainErr) || err == nil && !fast.Equal(plain) {
			t.Fatalf("%s at P = %d:\nfast  %s, %v\nplain %s, %v", text, frame.Value, spelled(fast), err, spelled(plain), plainErr)
		}
		if err != nil {
			continue
		}
		defined++
		if again := formOf(t, spelled(fast)); !again.Equal(fast) {
			t.Fatalf("%s reads back as %s", spelled(fast), spelled(again))
		}
	}
	if defined < trials/2 {
		t.Errorf("only %d of %d formulas had a form", defined, trials)
	}
}

// Floating point knows nothing of forms, so it is a judge of their meaning.
func TestFormHasTheValueOfItsFormula(t *testing.T) {
	source, compared := formulaSource{rand.New(rand.NewPCG(3, 4)), []string{"P"}}, 0
	for range 3000 {
		text, frame := strings.ReplaceAll(source.formula(1), "10^12", "5"), frameAt(1+source.IntN(4))
		form, err := frame.Form(t.Context(), readFormula(t, text))
		floats := approx.Evaluator{At: approx.Point{"P": float64(frame.Value), "lambda": 1.5, "t": 0.75}}
		want := floats.Value(readFormula(t, text))
		if err != nil || math.IsNaN(want) {
			continue
		}
		compared++
		exact := form.At(poly.Int(3).Quo(poly.Int(2)), poly.Int(3).Quo(poly.Int(4)))
		if got := floats.Value(exact); !approx.Close(got, want, 100*(1+math.Abs(want))) {
			t.Fatalf("%s at P = %d is %g, want %g", text, frame.Value, got, want)
		}
	}
	if compared < 1500 {
		t.Errorf("only %d formulas were compared", compared)
	}
}

// smoothFormula returns a random sum of terms c·λᵈ·tᵏ·e^(aλt).
func smoothFormula(r *rand.Rand) string {
	terms := make([]string, 1+r.IntN(6))
	for i := range terms {
		terms[i] = fmt.Sprintf("(%d/%d)*lambda^(%d)*t^%d*exp((%d/%d)*lambda*t)", r.IntN(19)-9, 1+r.IntN(4), r.IntN(5)-2, r.IntN(6), r.IntN(7)-4, 1+r.IntN(2))
	}
	return strings.Join(terms, " + ")
}

func TestDifferentiationUndoesIntegration(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		text := smoothFormula(r)
		integral := formOf(t, "integrate("+text+", t, 0, t)")
		if start, ok := integral.AtZero(); !ok || !start.IsZero() || !integral.Derivative().Equal(formOf(t, text)) {
			t.Fatalf("the integral of %s is %s", text, spelled(integral))
		}
	}
}

func TestInverseUndoesTransform(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 500 {
		form := formOf(t, smoothFormula(r))
		transform, err := form.Laplace(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if back, err := transform.Inverse(t.Context()); err != nil || !back.Equal(form) {
			t.Fatalf("%s comes back as %s, %v", spelled(form), spelled(back), err)
		}
	}
}

func TestTransform(t *testing.T) {
	for text, want := range map[string]string{
		"0":                                 "0",
		"1/s^P":                             "t^2/2",
		"1/(2*s + lambda)":                  "exp(-lambda*t/2)/2",
		"(s + 1)/(s - lambda)^2":            "exp(lambda*t)*(1 + t + lambda*t)",
		"1/(s^2 + 3*lambda*s + 2*lambda^2)": "(exp(-lambda*t) - exp(-2*lambda*t))/lambda",
		"(s + lambda)/(s^2 - lambda^2)":     "exp(lambda*t)",
		"P!/s - 1/(s + lambda)":             "6 - exp(-lambda*t)",
		"(1 + s/lambda)^(-P)":               "lambda^3*t^2*exp(-lambda*t)/2",
		"1/(s*(s + lambda)^2)":              "(1 - exp(-lambda*t)*(1 + lambda*t))/lambda^2",
	} {
		transform, err := frameAt(3).Transform(t.Context(), readFormula(t, text))
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		if got, err := transform.Inverse(t.Context()); err != nil || !got.Equal(formOf(t, want)) {
			t.Errorf("%s inverts to %s, %v", text, spelled(got), err)
		}
		for formula, same := range map[string]bool{want: true, want + " + t^9": false, want + " + 1/lambda^9": false} {
			if forward, err := formOf(t, formula).Laplace(t.Context()); err != nil || forward.Equal(transform) != same {
				t.Errorf("whether %s transforms to %s: want %v; error %v", formula, text, same, err)
			}
		}
	}
	for _, text := range []string{"1", "s/(s+lambda)", "1/(s+1)", "1/(s^2+lambda^2)", "exp(-s)/s", "t/s", "1/(s-s)", "1/(1/(s-s))", "1/(s*(1+lambda))", "1/s^(10^7)", "(s+lambda)^100000/s^200000"} {
		if _, err := frameAt(3).Transform(t.Context(), readFormula(t, text)); !errors.Is(err, exprtree.ErrNoForm) {
			t.Errorf("%s: error %v", text, err)
		}
	}
}

func TestChanges(t *testing.T) {
	const right = "t + 1/lambda - exp(-lambda*t)*(1/lambda + t)"
	for got, want := range map[string]string{
		right: "",
		"t + 1/lambda - exp(lambda*t)*(1/lambda + t)":     "2 exponent: exp(lambda*t) for exp(-lambda*t)",
		"t + 1/lambda - exp(-t)*(1/lambda + t)":           "2 exponent: exp(-t) for exp(-lambda*t)",
		"t + 1/lambda - (1/lambda + t)":                   "2 missing: 0 for t + 1/lambda; 2 missing: 0 for -exp(-lambda*t)/lambda*(1 + lambda*t)",
		"t + 1/lambda - exp(lambda*t)*(1/lambda + 2*t)":   "2 exponent: exp(lambda*t) for exp(-lambda*t); 1 coefficient: -2*t*exp(-lambda*t) for -t*exp(-lambda*t)",
		"t - 1/lambda - exp(-lambda*t)*(1/lambda + t)":    "1 sign: -1/lambda for 1/lambda",
		"t - 1/lambda + exp(-lambda*t)*(1/lambda - t)":    "1 sign: -1/lambda for 1/lambda; 1 sign: exp(-lambda*t)/lambda for -exp(-lambda*t)/lambda",
		"t + 1 - exp(-lambda*t)*(1/lambda + t)":           "1 coefficient: 1 for 1/lambda",
		"t^2 + 1/lambda - exp(-lambda*t)*(1/lambda + t)":  "1 missing: 0 for t; 1 extra: t^2 for 0",
		"t + 1/lambda + t^2*exp(lambda*t) - t^2*exp(t)*0": "2 missing: 0 for -exp(-lambda*t)/lambda*(1 + lambda*t); 1 extra: t^2*exp(lambda*t) for 0",
	} {
		var lines []string
		for _, c := range formOf(t, got).Changes(formOf(t, right)) {
			lines = append(lines, fmt.Sprintf("%d %v: %s for %s", c.Terms, c.Kind, spelled(c.Got), spelled(c.Want)))
		}
		if text := strings.Join(lines, "; "); text != want {
			t.Errorf("%s:\n got %s\nwant %s", got, text, want)
		}
	}
	if c := formOf(t, "t^2 + t + 1").Changes(formOf(t, "t^2 + exp(-lambda*t)*(t + 1)")); len(c) != 1 || c[0].Kind != exprtree.WrongExponent {
		t.Errorf("a dropped exponential reads as %v", c)
	}
}

func TestChangesAreEmptyOnlyForEqualForms(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 500 {
		common := smoothFormula(r)
		f, g := formOf(t, common+" + "+smoothFormula(r)), formOf(t, common)
		if (len(f.Changes(g)) == 0) != f.Equal(g) || len(f.Changes(f)) > 0 {
			t.Fatalf("%s against %s: %v", spelled(f), spelled(g), f.Changes(g))
		}
	}
}

func ExampleFrame_Form() {
	t, lambda := exprtree.Sym("t"), exprtree.Sym("lambda")
	decay := exprtree.New(exprtree.Exp, exprtree.New(exprtree.Neg, exprtree.New(exprtree.Mul, lambda, t)))
	integral := exprtree.Named(exprtree.Integral, "t", decay, exprtree.Int(0), t)

	form, err := exprtree.Frame{Time: "t", Rate: "lambda"}.Form(context.Background(), integral)
	if err != nil {
		panic(err)
	}
	start, _ := form.AtZero()
	fmt.Println(form.Len(), "terms; starts at 0:", start.IsZero())
	// Output: 2 terms; starts at 0: true
}
