package identities_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

// The known answers.
const (
	backlogBracket = "sum((P-i)*(P-i+1)*(lambda*t)^i/i!, i, 0, P-1)"
	backlogHead    = "lambda*t^2/2 - P*t + P*(P+1)/(2*lambda)"
	backlog        = backlogHead + " - exp(-lambda*t)/(2*lambda)*" + backlogBracket
)

func firstValues(n int) (values []int) {
	for p := 1; p <= n; p++ {
		values = append(values, p)
	}
	return values
}

func mustDerive(t testing.TB, opts identities.DeriveOptions) *identities.Derivation {
	t.Helper()
	d, err := identities.Derive(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// wantProved has the prover compare a result, as it is printed, with the known answer, at one P or (for 0) at all.
func wantProved(t *testing.T, got *exprtree.Expr, want string, p int) {
	t.Helper()
	opts := identities.Options{Assume: []string{"lambda > 0", "t > 0"}}
	if p > 0 {
		opts.Let = []string{fmt.Sprint("P=", p)}
	}
	if r, err := identities.Check(t.Context(), got.String()+" = "+want, opts); err != nil || r.Verdict != identities.Proved {
		t.Errorf("at P = %d, %s = %s is %v; error %v", p, got.String(), want, r.Verdict, err)
	}
}

func TestDerivePublished(t *testing.T) {
	d := mustDerive(t, identities.DeriveOptions{P: firstValues(20)})
	wantProved(t, d.General, backlog, 0)
	for _, in := range d.Derived {
		if wantProved(t, in.Formula(), backlog, in.P); !in.Confirmed {
			t.Errorf("P = %d is not confirmed", in.P)
		}
	}
	for i, want := range []struct {
		name, residual, witness string
		edits                   []string
		changes                 []exprtree.ChangeKind // from P = 2 on
	}{
		{"original", backlogBracket + "*(exp(-lambda*t) - exp(lambda*t))/(2*lambda)", "1/2 - exp(1)",
			[]string{`e^{\lambda t}`}, []exprtree.ChangeKind{exprtree.WrongExponent}},
		{"wolfram", "-P*(P+1)/lambda", "-2/lambda", []string{`-\frac{P(P+1)}{2\lambda}`}, []exprtree.ChangeKind{exprtree.WrongSign}},
		{"note", "-P*(P+1)/lambda + 2*P*exp(-lambda*t)*(lambda*t)^(P-1)/(lambda*(P-2)!)", "-2/lambda",
			[]string{`-\frac{P(P+1)}{2\lambda}`, `-4P\frac{(\lambda t)^{P-1}}{(P-2)!}`}, []exprtree.ChangeKind{exprtree.WrongSign, exprtree.WrongCoefficient}},
	} {
		v := d.Variants[i]
		if v.Name != want.name || v.Verdict != identities.Refuted || v.Witness.Right.Exact.String() != want.witness {
			t.Fatalf("%s is %v, with the value %s", v.Name, v.Verdict, v.Witness.Right.Exact.String())
		}
		wantProved(t, v.General.Residual, want.residual, 0)
		for _, c := range v.Cases {
			wantProved(t, c.Residual.Formula(), want.residual, c.Residual.P)
			sameKinds := slices.EqualFunc(c.Changes, want.changes, func(c exprtree.Change, k exprtree.ChangeKind) bool { return c.Kind == k })
			if c.Verdict != identities.Refuted || !c.Residual.Confirmed || c.Residual.P > 1 && !sameKinds {
				t.Errorf("%s at P = %d: %+v", v.Name, c.Residual.P, c)
			}
		}
		var edited []string
		for _, edit := range v.General.Repairs[0].Edits {
			edited = append(edited, v.Formula[edit.Before.Span().Start:edit.Before.Span().End])
		}
		if wantProved(t, v.General.Repairs[0].Formula, backlog, 0); !slices.Equal(edited, want.edits) {
			t.Errorf("%s is mended at %q", v.Name, edited)
		}
	}
}

func TestDeriveJudgesEachP(t *testing.T) {
	const right, wrong = "pppppppppppppppppppp", "rrrrrrrrrrrrrrrrrrrr"
	for formula, want := range map[string]string{ // the first letter of the verdict at each P
		backlog: right,
		backlogHead + " - exp(-lambda*t)/lambda*sum(binomial(j+1,2)*(lambda*t)^(P-j)/(P-j)!, j, 1, P)":                                  right,
		backlogHead + " - sum(sum(sum(lambda^(i-1)*t^i/i!, i, 0, j), j, 0, k), k, 0, P-1)/exp(lambda*t)":                                right,
		`\frac{e^{-\lambda t}}{2\lambda}\sum_{i=P+2}^\infty (i-P)(i-P-1)\frac{(\lambda t)^i}{i!}`:                                       right,
		"ilt((lambda/(lambda+s))^P*lambda/s^3, s, t)":                                                                                   right,
		"lambda^(P+1)/(2*(P-1)!)*integrate((t-u)^2*u^(P-1)*exp(-lambda*u), u, 0, t)":                                                    right,
		"(lambda^2*t^2*gamma_lower(P,lambda*t) - 2*lambda*t*gamma_lower(P+1,lambda*t) + gamma_lower(P+2,lambda*t))/(2*lambda*gamma(P))": right,
		backlog + " + 1e-80":                                       wrong,
		backlog + " + (lambda - 1)*t":                              wrong,
		backlog + " + (lambda - 1)*(lambda - 2)*(t - 1)*(t - 2)*t": wrong,
		backlog + " + sin(t)/10^30":                                wrong,
		backlog + " + x":                                           wrong,
		backlogHead + " - exp(-t)/(2*lambda)*" + backlogBracket:    wrong,
		backlog + " + sum(t, k, 17, P)":                            "pppppppppppppppprrrr",
		backlog + " + t^P/(P-17)!":                                 "pppppppppppppppprrrr",
		backlog + " + binomial(1, P)":                              "rppppppppppppppppppp",
		backlog + " + 1/(P-3) - 1/(P-3)":                           "ppuppppppppppppppppp",
	} {
		for _, brief := range []bool{true, false} {
			d, err := identities.Derive(t.Context(), identities.DeriveOptions{P: firstValues(20), Brief: brief, Variants: []identities.Variant{{Name: "mine", Formula: formula}}})
			if err != nil {
				t.Errorf("%s: %v", formula, err)
				break
			}
			v, got := d.Variants[3], ""
			for _, c := range v.Cases {
				got += c.Verdict.String()[:1]
			}
			refuted := strings.Contains(want, "r")
			if got != want || (v.Verdict == identities.Refuted) != refuted || !brief && (v.Witness != nil) != refuted {
				t.Errorf("%s, brief %v: %v, %s, witness %v; want %s", formula, brief, v.Verdict, got, v.Witness, want)
			}
			if !brief && want == right && v.General.Verdict != identities.Proved {
				t.Errorf("%s is %v for every P: %s", formula, v.General.Verdict, v.General.Reason)
			}
		}
	}
}

func TestDeriveJudgesATailAtALargeP(t *testing.T) {
	const tail = "exp(-lambda*t)/(2*lambda)*sum((i-P)*(i-P-1)*(lambda*t)^i/i!, i, P+%d, inf)"
	d := mustDerive(t, identities.DeriveOptions{P: []int{1000}, Variants: []identities.Variant{
		{Name: "right", Formula: fmt.Sprintf(tail, 2)}, {Name: "short", Formula: fmt.Sprintf(tail, 3)},
	}})
	if right, short := d.Variants[3], d.Variants[4]; right.Verdict != identities.Proved || short.Verdict != identities.Refuted || short.Cases[0].Changes[0].Terms != 1 {
		t.Errorf("%v, and %v with %v", right.Verdict, short.Verdict, short.Cases[0].Changes)
	}
}

func TestDeriveKeepsDeltaTerms(t *testing.T) {
	d := mustDerive(t, identities.DeriveOptions{P: []int{1}, Transform: "s/(s+1)", Variants: []identities.Variant{
		{Name: "right", Formula: "delta(t) - exp(-t)"}, {Name: "without", Formula: "-exp(-t)"},
	}})
	if d.Variants[0].Verdict != identities.Proved || d.Variants[1].Verdict != identities.Refuted {
		t.Errorf("%v and %v", d.Variants[0].Verdict, d.Variants[1].Verdict)
	}
}

func TestDeriveEveryFindsALateFailure(t *testing.T) {
	variants := []identities.Variant{{Name: "late", Formula: backlog + " + sum(t, k, 41, P)"}}
	v := mustDerive(t, identities.DeriveOptions{Variants: variants}).Variants[3]
	if v.Verdict != identities.Refuted || !v.Witness.At[0].Value.Is(41) {
		t.Errorf("%v at %+v", v.Verdict, v.Witness)
	}
	v = mustDerive(t, identities.DeriveOptions{P: firstValues(3), Variants: variants}).Variants[3]
	if v.Verdict != identities.Proved || v.General.Verdict != identities.Refuted {
		t.Errorf("%v on the range, %v for every P", v.Verdict, v.General.Verdict)
	}
}

func TestDeriveWitnessLiesWhereTheVariantIsDefined(t *testing.T) {
	v := mustDerive(t, identities.DeriveOptions{P: []int{2}, Variants: []identities.Variant{{Name: "v", Formula: backlog + " + t/t"}}}).Variants[3]
	if at := v.Witness.At; at[len(at)-1].Name != "t" || at[len(at)-1].Value.Is(0) {
		t.Errorf("witness %+v", at)
	}
}

func TestDeriveOtherTransforms(t *testing.T) {
	for transform, want := range map[string]string{
		"1/(s*(s+lambda)^P)":            "gamma_lower(P, lambda*t)/(lambda^P*(P-1)!)",
		"1/((s+lambda)*(2*s-3*lambda))": "(exp(3*lambda*t/2) - exp(-lambda*t))/(5*lambda)",
		"1/(s+1)^P":                     "t^(P-1)*exp(-t)/(P-1)!",
		"P/(s^2+P^2)":                   "sin(P*t)",
		"1/(s^2-2*lambda^2)":            "sinh(sqrt(2)*lambda*t)/(sqrt(2)*lambda)",
		"exp(-2*s)/s^2":                 "(t-2)*heaviside(t-2)",
		"1/(s+a)":                       "exp(-a*t)",
	} {
		variants := []identities.Variant{{Name: "right", Formula: want}, {Name: "wrong", Formula: want + " + t"}}
		d, err := identities.Derive(t.Context(), identities.DeriveOptions{P: firstValues(3), Transform: transform, Variants: variants})
		if err != nil {
			t.Errorf("%s: %v", transform, err)
			continue
		}
		if len(d.Variants) != 2 || d.Variants[0].Verdict != identities.Proved || d.Variants[1].Verdict != identities.Refuted {
			t.Errorf("%s: %+v", transform, d.Variants)
		}
		wantProved(t, d.Derived[2].Formula(), want, 3)
		wantProved(t, d.General, want, 0)
	}
}

func TestDeriveWritesADelayAsAStep(t *testing.T) {
	if d := mustDerive(t, identities.DeriveOptions{Transform: "exp(-2*s)/s^2"}); d.General.String() != "(t - 2)*heaviside(t - 2)" {
		t.Errorf("the inverse is %v", d.General)
	}
}

func TestDeriveAtALargeP(t *testing.T) {
	d := mustDerive(t, identities.DeriveOptions{P: []int{10_000}})
	if form, _ := d.Derived[0].Form(); form.Len() != 10_003 || !d.Derived[0].Confirmed {
		t.Errorf("%d terms, confirmed: %v", form.Len(), d.Derived[0].Confirmed)
	}
	if got := d.Variants[1].Witness.Right.Exact.String(); got != "-100010000/lambda" {
		t.Errorf("the value at the witness is %s", got)
	}
}

func TestDeriveRefusals(t *testing.T) {
	variant := func(name, formula string) []identities.Variant {
		return []identities.Variant{{Name: name, Formula: formula}}
	}
	for want, opts := range map[string]identities.DeriveOptions{
		"at least 0":         {P: []int{3, -1}},
		"past the limit of":  {P: []int{1 << 30}},
		"that is not brief":  {P: firstValues(2000)},
		"already a variant":  {Variants: variant("note", "t")},
		"has no name":        {Variants: variant(" ", "t")},
		`variant "v": in th`: {Variants: variant("v", `\frac{t}{`)},
		"holds t":            {Transform: "t/s"},
		"cannot invert":      {Transform: "sin(s)", P: []int{1}},
		"lacks s":            {Transform: "lambda/(lambda + p)"},
		"allow none":         {P: []int{0}, Assume: []string{"P >= 1"}},
		"and not both":       {Transform: "1/s", Problem: problem("transform = '1/s'")},
	} {
		if _, err := identities.Derive(t.Context(), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestDeriveProgressAndCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	last := 0
	_, err := identities.Derive(ctx, identities.DeriveOptions{P: firstValues(5000), Brief: true, Progress: func(done, total int) {
		if done <= last || total != 5000*5001/2 {
			t.Errorf("progress %d of %d, after %d", done, total, last)
		}
		if last = done; done > 100 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || last > 1_000_000 {
		t.Errorf("error %v after %d", err, last)
	}
}

func ExampleDerive() {
	d, err := identities.Derive(context.Background(), identities.DeriveOptions{
		P:         []int{1, 2, 3},
		Transform: "lambda^P/(s + lambda)^P",
		Variants: []identities.Variant{
			{Name: "erlang", Formula: `\frac{\lambda^P t^{P-1} e^{-\lambda t}}{(P-1)!}`},
			{Name: "slip", Formula: "lambda^P*t^(P-1)*exp(-lambda*t)/P!"},
		},
	})
	if err != nil {
		panic(err)
	}
	for _, v := range d.Variants {
		fmt.Println(v.Name, v.Verdict)
		for i, c := range v.Cases {
			for _, change := range c.Changes {
				fmt.Printf("  P = %d: wrong %v\n", d.Derived[i].P, change.Kind)
			}
		}
	}
	// Output:
	// erlang proved
	// slip refuted
	//   P = 2: wrong coefficient
	//   P = 3: wrong coefficient
}

func BenchmarkDerive(b *testing.B) {
	for _, n := range []int{20, 200, 1000} {
		b.Run(fmt.Sprint("brief-", n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				mustDerive(b, identities.DeriveOptions{P: firstValues(n), Brief: true})
			}
		})
	}
	b.Run("every", func(b *testing.B) {
		for b.Loop() {
			mustDerive(b, identities.DeriveOptions{})
		}
	})
}
