package identities_test

import (
	"strings"
	"testing"

	"example.org/verify/identities"
)

func TestAProofSaysThatItUsesPrincipalValues(t *testing.T) {
	for claim, want := range map[string]bool{
		"exp(log(-integrate(u*exp(-3*u), u, 0, inf))) = -1/9":         true,
		"sin(asin(integrate(u^3/(exp(u) - 1), u, 0, inf))) = pi^4/15": true,
		"exp(log(integrate(u^3/(exp(u) - 1), u, 0, inf))) = pi^4/15":  false,
	} {
		r, err := identities.Check(t.Context(), claim, identities.Options{})
		if noted := strings.Contains(strings.Join(r.Notes, "\n"), "principal values"); err != nil || r.Verdict != identities.Proved || noted != want {
			t.Errorf("%s is %v, with the notes %q; %v", claim, r.Verdict, r.Notes, err)
		}
	}
}

func TestAWitnessWithPrincipalValuesIsNoInternalError(t *testing.T) {
	const claim = "Ei(ilt(1/(s - a), s, t)) = -expint(1, -ilt(1/(s - a), s, t))"
	if r, err := identities.Check(t.Context(), claim, identities.Options{}); err != nil || r.Verdict == identities.Proved {
		t.Errorf("it is %v; %v", r.Verdict, err)
	}
}

func TestARefutationSaysThatItUsesPrincipalValues(t *testing.T) {
	const claim = "integrate(abs(u - 1), u, 3, 2)^(-3/2) = abs(integrate(u - 1, u, 3, 2))^(-3/2)"
	r, err := identities.Check(t.Context(), claim, identities.Options{})
	if err != nil || r.Verdict != identities.Refuted || !strings.Contains(strings.Join(r.Notes, "\n"), "principal values") {
		t.Errorf("it is %v, with the notes %q; %v", r.Verdict, r.Notes, err)
	}
}

func TestAWitnessWithAnImaginaryValueSaysSo(t *testing.T) {
	r, err := identities.Check(t.Context(), "(integrate(u, u, 0, 2*pi)/a)^(-3/2) = 1", identities.Options{Assume: []string{"a < 0"}})
	if err != nil || r.Verdict != identities.Refuted || !strings.Contains(strings.Join(r.Notes, "\n"), "principal values") {
		t.Errorf("it is %v, with the notes %q; %v", r.Verdict, r.Notes, err)
	}
}
