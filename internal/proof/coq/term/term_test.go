package term_test

import (
	"strings"
	"testing"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/syntax/parser"
)

// translate reads a formula in which k, m and n are integers.
func translate(t *testing.T, formula string) *term.Term {
	t.Helper()
	r, err := parser.Parse(formula, parser.Options{})
	if err != nil {
		t.Fatal(formula, err)
	}
	return term.NewTranslator("k", "m", "n").Real(r.Expr)
}

func TestFormulasAreWrittenNodeByNode(t *testing.T) {
	for formula, want := range map[string]string{
		"a - (b - c) - d":               "a - (b - c) - d",
		"a/(b*c)/d":                     "a / (b * c) / d",
		"-x^2 + (-x)^2":                 "- x ^ 2 + (- x) ^ 2",
		"a*(-b) - (-1)^n":               "a * (- b) - powerRZ (-1) n",
		"x^(-2) + x^(3/2)":              "/ x ^ 2 + sqrt x ^ 3",
		"0.25*n":                        "1 / 4 * IZR n",
		"x^(n^2 - 1)/(n - 1)!":          "powerRZ x (n * n - 1) / factorial (n - 1)",
		"sum(k*x, k, -n, n)":            "sum (- n) n (fun k => IZR k * x)",
		"sum(sum(j, j, 0, j), j, 0, 2)": "sum 0 2 (fun j => sum 0 j (fun j => IZR j))",
		"integrate(x, x, 0, x)":         "integral 0 x (fun x => x)",
		"diff(x^3, x, 2)":               "Derive (fun x => Derive (fun x => x ^ 3) x) x",
		"cases(n != 1, x, x < 0, 1, 2)": "if Z.eq_dec n 1 then (if Rlt_dec x 0 then 1 else 2) else x",
		"tan(R) + Z":                    "sin R' / cos R' + Z'",
	} {
		if got := translate(t, formula).String(); got != want {
			t.Errorf("%s is written %s, want %s", formula, got, want)
		}
	}
}

func TestWhatCoqWouldReadOtherwiseIsRefused(t *testing.T) {
	for _, formula := range []string{"x^a", "(n/2)!", "sum(k, k, 1, x)", "heaviside(x)", "limit(1/x, x, 0, plus)", "product(k, k, 1, inf)"} {
		if _, refused := signal.Catch[signal.Unable](func() { translate(t, formula) }); !refused {
			t.Errorf("%s is written %v", formula, translate(t, formula))
		}
	}
}

func TestSubstitutionCapturesNothing(t *testing.T) {
	sum := translate(t, "sum(k*n, k, 0, n)")
	got := sum.Subst(term.Var("n", term.Integer), term.New(term.Sub, term.Var("k", term.Integer), term.Int(1, term.Integer)))
	if want := "sum 0 (k - 1) (fun k' => IZR k' * IZR (k - 1))"; got.String() != want {
		t.Errorf("got %v, want %s", got, want)
	}
	if !sum.Same(translate(t, "sum(j*n, j, 0, n)")) || sum.Same(translate(t, "sum(n*n, n, 0, n)")) {
		t.Error("Same does not go by what each variable is bound to")
	}
}

func TestConditionsOfAValue(t *testing.T) {
	for formula, want := range map[string]string{
		"n!/(2*x^2*(n - 1)!)":          "(0 <= n)%Z; x <> 0",
		"sum(1/(k - a), k, 1, n)":      "forall (k : Z), (1 <= k)%Z -> (k <= n)%Z -> IZR k - a <> 0",
		"2^n*x^n":                      "(0 <= n)%Z \\/ x <> 0",
		"cases(x < 0, 1)":              "0 <= x -> 0 <> 0",
		"integrate(log(x)/a, x, 0, 1)": "a <> 0",
		"laplace(sqrt(a), t, s)":       "0 <= a; laplace_converges s (fun t => sqrt a)",
	} {
		var got []string
		for _, c := range translate(t, formula).Conditions(true) {
			got = append(got, c.String())
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s has a value if %q, want %s", formula, got, want)
		}
	}
}
