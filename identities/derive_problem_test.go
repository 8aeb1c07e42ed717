package identities_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

func problem(lines ...string) identities.Input {
	return identities.Input{Name: "p.toml", Text: strings.Join(lines, "\n")}
}

func variant(name, formula string) string {
	return fmt.Sprintf("[[variant]]\nname = '%s'\nformula = '%s'", name, formula)
}

// verdicts returns the first letter of the verdict at each P.
func verdicts(v identities.Judgement) (letters string) {
	for _, c := range v.Cases {
		letters += c.Verdict.String()[:1]
	}
	return letters
}

func point(w *identities.Witness) string {
	var at []string
	for _, b := range w.At {
		at = append(at, b.Name+"="+b.Value.String())
	}
	return strings.Join(at, " ")
}

func values(d *identities.Derivation) (all []int) {
	for _, in := range d.Derived {
		all = append(all, in.P)
	}
	return all
}

func TestExamples(t *testing.T) {
	// Each value is Σ over the Poisson probabilities of what the model says, at P = 2, a rate of 1, r = 1/2, μ = 2 and time 3.
	const poisson = "exp(-3)*3^k/k!"
	known := map[string]string{
		"stock-on-hand.toml":      "sum((2 - k)*" + poisson + ", k, 0, 2)",
		"discounted-backlog.toml": "exp(-3/2)*sum((k - 2)*" + poisson + ", k, 3, 60)",
		"expected-backlog.toml":   "sum((k - 2)*" + poisson + ", k, 3, 60)",
		"erlang-2-demand.toml":    "sum((n - 2)*sum(" + poisson + ", k, 2*n, 2*n + 1), n, 3, 30)",
		// The queue is first empty after k more arrivals and k + 1 services, in one of Catalan's number of orders.
		"busy-period.toml": "sum(binomial(2*k, k)/(k + 1)*2^(k + 1)*3^(2*k)*exp(-9)/(2*k)!, k, 0, 60)",
	}
	paths, _ := filepath.Glob("../examples/*.toml")
	if len(paths) != len(known) {
		t.Fatalf("the examples are %q", paths)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		d := mustDerive(t, identities.DeriveOptions{P: firstValues(3), Problem: identities.Input{Name: path, Text: string(text)}})
		model, err := identities.Parse(t.Context(), known[filepath.Base(path)], identities.Options{})
		if err != nil {
			t.Fatal(err)
		}
		want, err := identities.Evaluate(t.Context(), model.Formula, 15)
		got, _ := identities.Evaluate(t.Context(), d.General.Subst(map[string]*exprtree.Expr{
			d.Frame.Parameter: exprtree.Int(2), d.Frame.Rate: exprtree.Int(1), d.Frame.Time: exprtree.Int(3), "r": exprtree.New(exprtree.Div, exprtree.Int(1), exprtree.Int(2)),
		}).Subst(map[string]*exprtree.Expr{"mu": exprtree.Int(2)}), 15)
		if err != nil || got != want || len(d.Notes) > 0 {
			t.Errorf("%s gives %s, and its model %s; error %v, notes %q", path, got, want, err, d.Notes)
		}
		if (d.Agreement != nil) != (d.Definition != nil) || d.Agreement != nil && d.Agreement.General.Verdict != identities.Proved {
			t.Errorf("%s: the definition is %+v", path, d.Agreement)
		}
		for _, v := range d.Variants {
			isMended := v.Verdict == identities.Refuted && v.Witness != nil && len(v.General.Repairs) > 0 && len(v.General.Repairs[0].Edits) == 1
			if isRight := v.Credit == "Made up, and right"; isRight && v.General.Verdict != identities.Proved || !isRight && !isMended {
				t.Errorf("%s: %s is %v, with %d repairs", path, v.Name, v.General.Verdict, len(v.General.Repairs))
			}
		}
	}
}

func TestOtherLettersGetTheSameTreatment(t *testing.T) {
	text, err := os.ReadFile("published/problem.toml")
	if err != nil {
		t.Fatal(err)
	}
	_, body, _ := strings.Cut(string(text), "\ndefinition")
	renamed := strings.NewReplacer("lambda t", "mu x", "lambda*t", "mu*x", "lambda", "mu", "t >= 0", "x >= 0", "Pt", "Sx", "Poisson", "Poisson", "(t)", "(x)", "0, t)", "0, x)", "P", "S", "+ s)", "+ p)", "/s^", "/p^").Replace("definition" + body)
	file := problem(`frequency = "p"`, `time = "x"`, `parameter = "S"`, renamed)
	d, own := mustDerive(t, identities.DeriveOptions{P: firstValues(3), Problem: file}), mustDerive(t, identities.DeriveOptions{P: firstValues(3)})
	back := func(e *exprtree.Expr) string {
		return e.Subst(map[string]*exprtree.Expr{"mu": exprtree.Sym("lambda"), "x": exprtree.Sym("t"), "S": exprtree.Sym("P")}).String()
	}
	if back(d.Integral) != own.Integral.String() || d.Density != "the Erlang density" || back(d.Derived[2].Formula()) != own.Derived[2].Formula().String() {
		t.Errorf("%v of %s is %v", d.Integral, d.Density, d.Derived[2].Formula())
	}
	for i, v := range d.Variants {
		want := own.Variants[i]
		if back(v.Witness.Right.Exact) != want.Witness.Right.Exact.String() || len(v.Cases[2].Changes) != len(want.Cases[2].Changes) ||
			back(v.General.Repairs[0].Formula) != want.General.Repairs[0].Formula.String() {
			t.Errorf("%s: %+v", v.Name, v)
		}
	}
	if !slices.Equal(d.Inputs(), []identities.Input{file}) || !slices.Equal(own.Inputs(), []identities.Input{{Name: "the built-in problem", Text: string(text)}}) {
		t.Errorf("the inputs are %q and %q", d.Inputs(), own.Inputs())
	}
}

func TestOptionsAddToAProblem(t *testing.T) {
	file := problem("transform = '1/(s + a)^P'", variant("first", "0"))
	d := mustDerive(t, identities.DeriveOptions{P: []int{1}, Problem: file, Assume: []string{"a > 0"}, Variants: []identities.Variant{{Name: "v", Formula: "f(t) = exp(-abs(a)*t)"}}})
	want := []identities.Input{file, {Name: "assumption 1", Text: "a > 0"}, {Name: "variant v", Text: "f(t) = exp(-abs(a)*t)"}}
	if v := d.Variants[1]; !slices.Equal(d.Inputs(), want) || d.Frame.Rate != "a" || v.Verdict != identities.Proved || v.LeftSide != "f(t) = " || v.Formula != "exp(-abs(a)*t)" {
		t.Errorf("inputs %q, rate %q, variant %+v", d.Inputs(), d.Frame.Rate, v)
	}
	// Without the fact a may be negative.
	d = mustDerive(t, identities.DeriveOptions{P: []int{1}, Problem: file, Variants: []identities.Variant{{Name: "v", Formula: "exp(-abs(a)*t)"}}})
	if d.Frame.Rate != "" || d.Variants[1].Verdict != identities.Refuted || !slices.Equal(d.Symbols(), []string{"a"}) {
		t.Errorf("rate %q, verdict %v, symbols %q", d.Frame.Rate, d.Variants[1].Verdict, d.Symbols())
	}
}

func TestAProblemNeedsNoParameterAndNoRate(t *testing.T) {
	d := mustDerive(t, identities.DeriveOptions{FirstValues: true, Problem: problem("transform = '1/(s + 1)^2'", variant("right", "t*exp(-t)"), variant("wrong", "t*exp(t)"))})
	if d.Parametric || !d.Every || len(d.Derived) != 1 || d.Variants[0].Verdict != identities.Proved || point(d.Variants[1].Witness) != "t=1" {
		t.Errorf("%+v", d)
	}
	// Here P is a price, and any real number.
	d = mustDerive(t, identities.DeriveOptions{Problem: problem("transform = 'P/s'", "parameter = ''", variant("v", "abs(P)"))})
	if d.Parametric || d.Variants[0].Verdict != identities.Refuted {
		t.Errorf("%+v", d)
	}
}

func TestFactsBoundWhereAVariantIsJudged(t *testing.T) {
	for _, c := range []struct{ fact, formula, want, witness string }{
		{"lambda = 1", backlog + " + (lambda - 1)*t", "pp", ""},
		{"lambda > 2", backlog + " + 1", "rr", "P=1 lambda=3 t=1"},
		{"lambda >= P", backlog + " + abs(lambda - P) - (lambda - P)", "pp", ""},
		{"lambda = P", backlog + " + (lambda - 1)*t", "pr", "P=2 lambda=2 t=1"},
		{"t > 3", backlog + " + abs(t - 3) - (t - 3)", "pp", ""},
		{"t > 0", backlog + " + 1", "rr", "P=1 lambda=1 t=1"},
		{"P >= 1", backlog + " + cases(t > 0, 0, 1)", "pp", ""},
		{"t >= 0", backlog + " + cases(t > 0, 0, 1)", "rr", "P=1 lambda=1 t=0"},
		{"t >= 0", backlog + " + 1", "rr", "P=1 t=0"},
	} {
		d := mustDerive(t, identities.DeriveOptions{P: firstValues(2), Assume: []string{c.fact, "lambda > 0"},
			Transform: "(lambda/(lambda + s))^P*lambda/s^3", Variants: []identities.Variant{{Name: "v", Formula: c.formula}}})
		if v := d.Variants[0]; verdicts(v) != c.want || (v.Witness != nil) != (c.witness != "") || v.Witness != nil && point(v.Witness) != c.witness {
			t.Errorf("%s: %s, with the witness %+v", c.fact, verdicts(v), v.Witness)
		}
	}
}

func TestTheRangeOfTheParameter(t *testing.T) {
	for _, c := range []struct {
		fact        string
		asked       []int
		first, last int
		count       int
	}{
		{"P integer", nil, 1, 20, 20},
		{"P >= 0", nil, 0, 20, 21},
		{"P > 2", nil, 3, 20, 18},
		{"2*P + 1 > 0", nil, 0, 20, 21},
		{"P != 3", nil, 1, 20, 19},
		{"P <= 4", nil, 1, 4, 4},
		{"P >= 50", nil, 50, 69, 20},
		{"lambda > 0", []int{0, 1}, 0, 1, 2},
		{"P >= 1", []int{0, 1}, 1, 1, 1},
	} {
		d := mustDerive(t, identities.DeriveOptions{P: c.asked, FirstValues: true, Brief: true, Transform: "P/s", Assume: []string{c.fact}})
		if got := values(d); got[0] != c.first || got[len(got)-1] != c.last || len(got) != c.count || (len(d.Notes) > 0) != (len(c.asked) > c.count) {
			t.Errorf("%s, asked %v: %v, notes %q", c.fact, c.asked, got, d.Notes)
		}
	}
}

func TestThePublishedProblemAtZero(t *testing.T) {
	d := mustDerive(t, identities.DeriveOptions{P: []int{0, 1}, Variants: []identities.Variant{{Name: "v", Formula: backlog + " + binomial(0, P)"}}})
	wantProved(t, d.Derived[0].Formula(), "lambda*t^2/2", 0)
	if v := d.Variants[3]; !d.Derived[0].Confirmed || verdicts(d.Variants[0]) != "pr" || verdicts(v) != "rp" || v.General.Verdict != identities.Refuted {
		t.Errorf("confirmed %v; %s and %s", d.Derived[0].Confirmed, verdicts(d.Variants[0]), verdicts(v))
	}
}

func TestTheIteratedIntegralIsFound(t *testing.T) {
	for transform, want := range map[string]int{ // the number of integrals
		"(lambda/(lambda + s))^P/s":               1,
		"lambda^P/(s^2*(s + lambda)^P)":           2,
		"-3*s^(-2)*(s + 2*lambda)^(-P)":           2,
		"(2/(s + lambda + 1))^(2*P + 1)/(s*s)":    2,
		"1/(s*(s + u))":                           1,
		"1/(s^2*(s + lambda)^(P - 1))":            1, // G is 1 at P = 1
		"P/(s*(s^2 + P^2))":                       1,
		"(s + 1)/(s^3*(s + lambda))":              2,
		"exp(-2*s)/s^2":                           1,
		"1/(s + lambda)^P":                        0,
		"(s + 1)/(s*(s + 2))":                     0,
		"1/(s^2*(s + lambda)) + 1/(s + lambda)^P": 0,
	} {
		d := mustDerive(t, identities.DeriveOptions{P: firstValues(2), Transform: transform})
		got := 0
		if d.Integral != nil {
			got = strings.Count(d.Integral.String(), "integrate(")
			r, err := identities.Claim{Left: d.Integral, Right: d.Inverse(), Assumptions: d.Assumptions()}.Decide(t.Context())
			if err != nil || r.Verdict != identities.Proved || d.Density == "" {
				t.Errorf("%s: %v is %v; error %v", transform, d.Integral, r.Verdict, err)
			}
		}
		if got != want {
			t.Errorf("%s: the integral is %v", transform, d.Integral)
		}
	}
}

func TestDeriveFromADefinition(t *testing.T) {
	for _, definition := range []string{
		"lambda*integrate(integrate(integrate(lambda^P*u^(P-1)*exp(-lambda*u)/(P-1)!, u, 0, v), v, 0, w), w, 0, t)",
		`B(t) = \frac{e^{-\lambda t}}{2\lambda}\sum_{i=P+2}^\infty (i-P)(i-P-1)\frac{(\lambda t)^i}{i!}`,
	} {
		d := mustDerive(t, identities.DeriveOptions{P: firstValues(2), Problem: problem("definition = '"+definition+"'", "assume = ['lambda > 0']", variant("v", backlog+" + t"))})
		wantProved(t, d.General, backlog, 0)
		wantProved(t, d.Inverse(), backlog, 0)
		if v := d.Variants[0]; !d.FromDefinition || (d.Integral != nil) != strings.HasPrefix(definition, "lambda") || verdicts(v) != "rr" || len(v.Cases[0].Changes) != 1 {
			t.Errorf("%s: %+v", definition, d)
		}
	}
	// It has no transform, and s is free to be a symbol.
	d := mustDerive(t, identities.DeriveOptions{Problem: problem("definition = 's*exp(t^2)'", variant("v", "s*exp(t)^t"))})
	if d.Frame.Frequency == "s" || d.Variants[0].Verdict != identities.Proved {
		t.Errorf("%+v", d)
	}
}

func TestTheTransformIsDerivedFromTheModel(t *testing.T) {
	const facts = `assume = ["lambda > 0", "D ~ Poisson(lambda*t)"]`
	for definition, transform := range map[string]string{
		"E[max(D - P, 0)]":                        "(lambda/(lambda + s))^P*lambda/s^2",
		`I(t) = \mathbb{E}\left[(P - D)^+\right]`: "P/s - lambda/s^2*(1 - (lambda/(lambda + s))^P)",
		"Pr(D < P)":                               "(1 - (lambda/(lambda + s))^P)/s",
		`P*Var(D)`:                                "P*lambda/s^2",
	} {
		alone := mustDerive(t, identities.DeriveOptions{P: []int{2}, Problem: problem("definition = '"+definition+"'", facts)})
		wantProved(t, alone.Transform, transform, 0)
		both := mustDerive(t, identities.DeriveOptions{P: []int{2}, Brief: true, Problem: problem("transform = '"+transform+"'", "definition = '"+definition+"'", facts)})
		if both.Agreement == nil || both.Agreement.Verdict != identities.Proved || both.Expectation == nil || len(both.Notes) > 0 {
			t.Errorf("%s: %+v, with the notes %q", definition, both.Agreement, both.Notes)
		}
	}
}

func TestThePublishedProblemIsProvedFromItsModel(t *testing.T) {
	d := mustDerive(t, identities.DeriveOptions{P: []int{1}})
	if d.Agreement == nil || d.Agreement.General.Verdict != identities.Proved || !d.Agreement.General.Left.Has(exprtree.Laplace) {
		t.Errorf("%+v, with the notes %q", d.Agreement, d.Notes)
	}
}

func TestOnePOutOfReachCostsNoOther(t *testing.T) {
	const renewal = "(lambda/(lambda + s))^P/(s*(1 - (lambda/(lambda + s))^P))"
	d := mustDerive(t, identities.DeriveOptions{P: []int{2, 5, 6, 13}, Transform: renewal, Variants: []identities.Variant{{Name: "v", Formula: "lambda*t/P"}}})
	wantProved(t, d.Derived[0].Formula(), "lambda*t/2 - (1 - exp(-2*lambda*t))/4", 0)
	for i, isReached := range []bool{true, false, true, false} {
		if in := d.Derived[i]; (in.Reason == "") != isReached || in.Formula().Has(exprtree.InverseLaplace) == isReached {
			t.Errorf("at P = %d: %v, reason %q", in.P, in.Formula(), in.Reason)
		}
	}
	if got := verdicts(d.Variants[0]); got != "rrrr" {
		t.Errorf("the verdicts are %s", got)
	}
	d = mustDerive(t, identities.DeriveOptions{P: []int{2, 3}, Brief: true, Transform: "1/((P - 3)*s)", Variants: []identities.Variant{{Name: "v", Formula: "-1"}}})
	if got := verdicts(d.Variants[0]); got != "pu" || !strings.Contains(d.Derived[1].Reason, "divides by 0") {
		t.Errorf("the verdicts are %s, and the reason %q", got, d.Derived[1].Reason)
	}
}

func TestALargePComesFromTheGeneralFormula(t *testing.T) {
	d := mustDerive(t, identities.DeriveOptions{P: []int{3000}, Brief: true, Transform: "P/s - lambda/s^2*(1 - (lambda/(lambda + s))^P)", Variants: []identities.Variant{
		{Name: "right", Formula: "exp(-lambda*t)*sum((P - k)*(lambda*t)^k/k!, k, 0, P)"}, {Name: "short", Formula: "exp(-lambda*t)*sum((P - k)*(lambda*t)^k/k!, k, 0, P - 2)"},
	}})
	if got := verdicts(d.Variants[0]) + verdicts(d.Variants[1]); got != "pr" {
		t.Errorf("the verdicts are %s", got)
	}
}

func TestLeftSides(t *testing.T) {
	const right = `P e^{-\mu t}`
	derive := func(formula string) (*identities.Derivation, error) {
		return identities.Derive(t.Context(), identities.DeriveOptions{P: []int{1}, Brief: true, Problem: problem("transform = 'F(s) = P/(s + mu)'", "assume = ['mu > 0']", variant("v", formula))})
	}
	formulas := []string{`\sum_{k=0}^{0} ` + right, `\begin{cases} ` + right + ` & P = 1 \\ 0 & P \ne 1 \end{cases}`, `\[ I(t) = ` + right + `. \]`, `$I(t) = ` + right + `$`, "I_{P}(t) := P*exp(-mu*t)"}
	for _, left := range []string{"I", "I(t, P)", "I_P(t) &", `\bar I_{P}^{+}(t)`, `\mathrm{Stock}\left(t\right)`, `\mathbb{E}[I(t)]`, "E(I(t))", `\mathcal{L}^{-1}\left\{\frac{P}{s+\mu}\right\}(t)`, `\phi(t)`} {
		formulas = append(formulas, left+"= "+right)
	}
	for _, formula := range formulas {
		if d, err := derive(formula); err != nil || d.Variants[0].Verdict != identities.Proved || d.Variants[0].LeftSide+d.Variants[0].Formula != formula {
			t.Errorf("%s: error %v", formula, err)
		}
	}
	for _, left := range []string{"", "2I(t)", "I(t) - P", "-I(t)", "I(t)/P", "mu I(t)", `\mu I(t)`, "I′(t)", "I^2(t)", "I^{2}(t)", "I(t)^2", "log(I(t))", `\ln I(t)`, `\frac{I(t)}{P}`, `\sqrt{I(t)}`} {
		if _, err := derive(left + " = " + right); err == nil || !strings.Contains(err.Error(), "p.toml:5: variant \"v\": the left side") {
			t.Errorf("%s: error %v", left, err)
		}
	}
}

func TestProblemRefusals(t *testing.T) {
	const transform = "transform = '1/(s + a)^P'"
	for want, lines := range map[string][]string{
		"1: a problem needs a transform or a definition":                   {"quantity = 'q'"},
		"2: transform: .*column 6":                                         {"", "transform = '1/(s))'"},
		"4: transform: .*unknown macro":                                    {"", "transform = '''", "1/s +", `\foo'''`},
		"1: the transform t/s holds t":                                     {"transform = 't/s'"},
		"1: the transform .* lacks s, and holds mu, p;":                    {"transform = 'mu/(mu + p)'", "assume = ['mu > 0']"},
		"1: the transform .* lacks s, and holds p;":                        {"transform = '1/(1 + p)'", "assume = ['p > 0']"},
		"1: the definition .* lacks t, and holds x;":                       {"definition = 'exp(-x)'"},
		"2: the definition .* holds s":                                     {transform, "definition = 's*t'"},
		"2: the definition is not the inverse":                             {"transform = 'P/(s + 1)'", "definition = 'Pr(D < P)'", "assume = ['D ~ Poisson(t)']"},
		"2: in an assumption: column 5: unknown distribution":              {transform, "assume = ['D ~ Poison(t)']"},
		"1: the facts do not determine":                                    {"definition = 'E[max(P - D, 0)]'"},
		"2: the definition is not the inverse .* line 1: at P=2, a=1, t=1": {transform, "definition = 't^(P-1)*exp(-a*t)/P!'", "assume = ['a > 0']"},
		"2: the definition is not the inverse .* at P=7":                   {"transform = 'P/s'", "definition = 'P + sum(t, k, 7, P)'"},
		"1: at P = 1: cannot invert sin":                                   {"transform = 'sin(s)^P'"},
		"2: s is both the frequency and the parameter":                     {transform, "parameter = 's'"},
		"2: t is both the frequency and the time":                          {transform, "frequency = 't'"},
		`3: lambda is both the time and the parameter`:                     {transform, "time = 'λ'", `parameter = '\lambda'`},
		"2: the time must be one symbol":                                   {transform, "time = '2x'"},
		"2: the frequency must be one symbol":                              {transform, "frequency = 'pi'"},
		"2: no formula holds the parameter S":                              {transform, "parameter = 'S'"},
		"3: in an assumption: column 4":                                    {transform, "assume = ['a > 0',", "'a >']"},
		"2: in an assumption: column 4":                                    {transform, "assume = ['D ~ ']"},
		"2: the parameter P is an integer":                                 {transform, "assume = ['P real']"},
		"2: t is a variable":                                               {transform, "assume = ['t integer']"},
		"2: P is .* cannot be random":                                      {transform, "assume = ['P ~ Poisson(a)']"},
		"3: the assumptions contradict":                                    {transform, "assume = ['a > 1',", "'a < 1',", "'P > 2']"},
		"2: the assumptions contradict":                                    {transform, "assume = ['t < 0']"},
		`6: there is already a variant named "v"`:                          {transform, variant("v", "t"), variant("v ", "t")},
		"3: a variant has no name":                                         {transform, variant(" ", "t")},
		"3: the name .* holds a control character":                         {transform, "[[variant]]", `name = "a\nb"`, "formula = 't'"},
		`4: variant "v": .*ambiguous`:                                      {transform, variant("v", "1/2t")},
		`4: variant "v" lacks t, and holds x`:                              {transform, variant("v", "exp(-a*x)")},
		`4: variant "v": .*is Pt in the plain syntax`:                      {transform, variant("v", `\bar{I}(t) = Pt`)},
		`5: variant "v": .* speaks of a random variable`:                   {transform, "assume = ['D random']", variant("v", "D*t")},
	} {
		_, err := identities.Derive(t.Context(), identities.DeriveOptions{P: firstValues(2), Problem: problem(lines...)})
		if err == nil || !regexp.MustCompile("^p.toml:"+want).MatchString(err.Error()) {
			t.Errorf("error %v, want %s", err, want)
		}
	}
}

func TestAWitnessOfTransformsHasTheirVariable(t *testing.T) {
	file := problem("transform = 'p/(p + 1)'", "frequency = 'p'", variant("v", "-exp(-t)"))
	v := mustDerive(t, identities.DeriveOptions{Problem: file}).Variants[0]
	if w := v.Witness; !w.Transformed || point(w) != "p=1" || w.Left.Exact.String() != "1/2" || w.Right.Exact.String() != "-1/2" {
		t.Errorf("the witness is %+v", w)
	}
}

func TestAWitnessWithoutAFileAlwaysHasP(t *testing.T) {
	v := mustDerive(t, identities.DeriveOptions{P: []int{1}, Transform: "1/(s^2 + 1)", Variants: []identities.Variant{{Name: "v", Formula: "cos(t)"}}}).Variants[0]
	if w := v.Witness; w.Transformed || !strings.HasPrefix(point(w), "P=1 ") {
		t.Errorf("the witness is at %s", point(w))
	}
}
