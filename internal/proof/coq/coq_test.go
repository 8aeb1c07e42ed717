package coq_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"regexp"
	"strings"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/proof/coq"
	"example.org/verify/internal/proof/coq/coqtest"
)

type claim struct {
	Expect, Claim string
	Assume        []string
}

func judge(t *testing.T, text string, facts ...string) identities.Result {
	t.Helper()
	r, err := identities.Check(t.Context(), text, identities.Options{Assume: facts})
	if err != nil {
		t.Fatal(text, err)
	}
	return r
}

// certificate returns one file for some claims, each of which must have its verdict and a theorem.
func certificate(t *testing.T, claims ...claim) string {
	t.Helper()
	var f coq.File
	for _, c := range claims {
		r := judge(t, c.Claim, c.Assume...)
		if err := f.Claim(t.Context(), "claim", "A claim:", r); err != nil || r.Verdict.String() != c.Expect {
			t.Errorf("%s is %v, and should be %s: %v", c.Claim, r.Verdict, c.Expect, err)
		}
	}
	return string(f.Bytes())
}

func TestCoqAcceptsEachKindOfClaim(t *testing.T) {
	t.Parallel()
	data, err := os.ReadFile("testdata/certified.claims")
	if err != nil {
		t.Fatal(err)
	}
	var claims []claim
	for line := range strings.Lines(string(data)) {
		if fields := strings.Split(strings.TrimSpace(line), " | "); len(fields) > 1 && line[0] != '#' {
			claims = append(claims, claim{fields[0], fields[1], strings.FieldsFunc(strings.Join(fields[2:], ""), func(r rune) bool { return r == ';' })})
		}
	}
	text := certificate(t, claims...)
	if word := regexp.MustCompile(`(?i)\b(admit(ted)?|axiom|parameter|hypothesis|variable)\b`).FindString(withoutComments(text)); word != "" {
		t.Errorf("the certificate has the word %s", word)
	}
	coqtest.New(t).Accepts("Claims", text)
}

func withoutComments(text string) string {
	return regexp.MustCompile(`(?s)\(\*.*?\*\)`).ReplaceAllString(text, "")
}

func TestCoqAcceptsTheSharedProofs(t *testing.T) {
	t.Parallel()
	data, err := os.ReadFile("../../../../shared/cases/proofs.jsonl")
	if err != nil {
		t.Skip("../shared is absent")
	}
	var claims []claim
	for line := range strings.Lines(string(data)) {
		claims = append(claims, claim{})
		if err := json.Unmarshal([]byte(line), &claims[len(claims)-1]); err != nil {
			t.Fatal(err)
		}
	}
	text := certificate(t, claims...)
	coqtest.New(t).Accepts("Claims", text)
}

func TestCoqRejectsAChangedSignInAClaim(t *testing.T) {
	t.Parallel()
	coqtest.New(t).RejectsChanges(certificate(t,
		claim{"proved", "sum(k*2^k,k,1,n) = (n-1)*2^(n+1) + 2", nil},
		claim{"refuted", "sum(k,k,1,n) = n*(n-1)/2", nil},
		claim{"proved", "integrate(exp(-a*x),x,0,inf) = 1/a", nil},
		claim{"proved", "ilt(1/(s+2),s,t) = exp(-2*t)", nil},
	),
		coqtest.Change{After: "Theorem claim ", Old: "+ 2.", New: "- 2."},
		coqtest.Change{After: "Example claim_hypotheses_can_be_met", Old: ":= 1%Z", New: ":= (-1)%Z"},
		coqtest.Change{After: "Theorem claim_2_fails_at_witness", Old: "n - 1", New: "n + 1"},
		coqtest.Change{After: "Theorem claim_2_is_false", Old: "n - 1", New: "n + 1"},
		coqtest.Change{After: "Theorem claim_3", Old: "= 1 / a", New: "= - 1 / a"},
		coqtest.Change{After: "Theorem claim_4", Old: "s + 2", New: "s - 2"},
	)
}

func TestCoqRejectsAChangedSignInTheCommittedCertificate(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("../../../reports/certificate.v")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"derived_has_the_transform", "derived_is_the_integral", "variant_original_is_always_wrong", "variant_wolfram_is_always_wrong",
		"variant_note_is_always_wrong", "repaired_original_is_right", "repaired_wolfram_is_right", "repaired_note_is_right"} {
		if !regexp.MustCompile(`Theorem ` + name + ` :\s+forall \(P : Z\) \(lambda( t)? : R\),\s+\(1 <= P\)%Z -> 0 < lambda ->`).Match(text) {
			t.Errorf("no theorem %s holds for every P and lambda", name)
		}
	}
	coqtest.New(t).RejectsChanges(string(text),
		coqtest.Change{After: "Definition derived", Old: "- IZR P * t", New: "+ IZR P * t"},
		coqtest.Change{After: "Definition transform", Old: "lambda + s", New: "lambda - s"},
		coqtest.Change{After: "Theorem derived_is_the_integral", Old: "exp (- (", New: "exp (("},
		coqtest.Change{After: "Definition variant_original", Old: "exp (lambda * t)", New: "exp (- (lambda * t))"},
		coqtest.Change{After: "Definition repaired_note", Old: "t + IZR P", New: "t - IZR P"},
	)
}

func TestATheoremStatesTheClaimAsItWasRead(t *testing.T) {
	for _, c := range []struct {
		claim
		want string
	}{
		{claim{"proved", "sum(1*x^k,k,0,n+1-1) = (1-x^(n+1))/(1-x)", nil},
			"forall (n : Z) (x : R), (1 <= n)%Z -> x <> 1 -> sum 0 (n + 1 - 1) (fun k => 1 * powerRZ x k) = (1 - powerRZ x (n + 1)) / (1 - x)."},
		{claim{"proved", "sum(1/2^k,k,0,inf) = 2", nil},
			"series_converges 0 (fun k => 1 / powerRZ 2 k) /\\ series 0 (fun k => 1 / powerRZ 2 k) = 2."},
		{claim{"refuted", "1/x = x", nil}, "let x : R := 2 in x <> 0 /\\ 1 / x <> x."},
	} {
		_, theorems, _ := strings.Cut(certificate(t, c.claim), "End Proofs.")
		if got := strings.Join(strings.Fields(theorems), " "); !strings.Contains(got, c.want) {
			t.Errorf("%s is stated as\n%s\nwant\n%s", c.Claim, got, c.want)
		}
	}
}

func TestAnExampleDoesNotDivideByZero(t *testing.T) {
	text := certificate(t, claim{"proved", "x*y = y*x", []string{"1/y < 1/10"}})
	if !strings.Contains(text, "let y : R := -1 in y <> 0 /\\ 1 / y < 1 / 10.") {
		t.Error(text[strings.LastIndex(text, "End Proofs.")+1:])
	}
}

func TestAVariantIsWrongOnlyWhereItHasAValue(t *testing.T) {
	for _, c := range []struct {
		formula, fact, want string
	}{
		{"(P-2)! - exp(-lambda*t)", "lambda > 0", "(0 <= P - 2)%Z -> exists"},
		{"2*exp(-lambda*t)", "t > 5", "Theorem variant_v_fails_at_witness"},
		{"exp(-lambda*t) + 1 + 0/(t-1)", "lambda > 0", "Theorem variant_v_fails_at_witness"},
	} {
		d, err := identities.Derive(t.Context(), identities.DeriveOptions{
			Transform: "-1/(s+lambda)", Assume: []string{c.fact}, Variants: []identities.Variant{{Name: "v", Formula: c.formula}},
		})
		var f coq.File
		if err == nil {
			err = f.Derivation(t.Context(), d)
		}
		_, theorems, _ := strings.Cut(string(f.Bytes()), "End Proofs.")
		if got := strings.Join(strings.Fields(theorems), " "); err != nil || !strings.Contains(got, c.want) {
			t.Errorf("%s: %v; no %q in %s", c.formula, err, c.want, got)
		}
	}
}

func TestWhatIsOutsideTheClassHasNoTheorem(t *testing.T) {
	for text, reason := range map[string]string{
		"integrate(exp(-x^2),x,0,inf) = sqrt(pi)/2": "cannot take the limit|no definition",
		"gamma(x+1) = x*gamma(x)":                   "would have to be an integer",
		"laplace(delta(t),t,s) = 1":                 "no definition of delta",
		"sum(1/k^2,k,1,inf) = pi^2/6":               "cannot take the limit",
		"sum(1,k,1,2^n) = 2^n":                      "the claim is checked",
	} {
		var f coq.File
		err := f.Claim(t.Context(), "claim", "", judge(t, text))
		if !errors.Is(err, coq.ErrNoCertificate) || !regexp.MustCompile(reason).MatchString(err.Error()) || !f.Empty() {
			t.Errorf("%s: got %v, want no certificate since %s", text, err, reason)
		}
	}
}

func TestACancelledSearchSaysSo(t *testing.T) {
	r := judge(t, "sum(k^3,k,1,n) = sum(k,k,1,n)^2")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := new(coq.File).Claim(ctx, "claim", "", r); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAUsersTextStaysInItsComment(t *testing.T) {
	t.Parallel()
	const hostile = "a *) Axiom wrong : False. (* \"b (*)\x1b\xff\n*"
	d, err := identities.Derive(t.Context(), identities.DeriveOptions{Transform: "1/(s+lambda)", Variants: []identities.Variant{
		{Name: "x *) Abort. (*", Formula: "exp(-lambda*t)", Credit: hostile},
		{Name: "x Abort", Formula: "exp(lambda*t)", Credit: `"`},
	}})
	if err != nil {
		t.Fatal(err)
	}
	var f coq.File
	if err := f.Derivation(t.Context(), d); err != nil || len(f.Missing) > 0 {
		t.Fatal(err, f.Missing)
	}
	text := string(f.Bytes())
	if code := withoutComments(text); strings.Contains(code, "Axiom") || strings.Contains(code, "Abort.") || !strings.Contains(text, "Axiom wrong") {
		t.Errorf("the credit left its comment, or is lost:\n%s", text)
	}
	coqtest.New(t).Accepts("Names", text)
}
