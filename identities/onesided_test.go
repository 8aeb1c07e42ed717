package identities_test

import (
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
)

func TestALimitFromOneSideSaysSo(t *testing.T) {
	for claim, want := range map[string]string{
		"limit(x*log(x), x, 0) = 0":              "from above",
		"limit(sqrt(1 - x)*Ei(x), x, 1) = 0":     "from below",
		"limit(sqrt(x) + 1, x, 0) = 2":           "from above",
		"limit(x*log(x), x, 0, 1) = 0":           "",
		"limit(x*log(abs(x)), x, 0) = 0":         "",
		"limit(log(x)/(x - 1), x, 1) = 1":        "",
		"limit(sqrt(x + 1/10^6), x, 0) = 1/1000": "",
	} {
		r, err := identities.Check(t.Context(), claim, identities.Options{})
		if notes := strings.Join(r.Notes, "\n"); err != nil || !strings.HasSuffix(notes, want) || want == "" && notes != "" {
			t.Errorf("%s has the notes %q; %v", claim, r.Notes, err)
		}
	}
}

func TestAnIntegralUpToASymbolStopsShortOfItsPole(t *testing.T) {
	r, err := identities.Check(t.Context(), "integrate(1/log(x), x, 0, y) = li(y)", identities.Options{Assume: []string{"y > 0"}})
	if err != nil || r.Verdict != identities.Proved || !slices.Contains(r.Assumptions, "y < 1") {
		t.Errorf("it is %v, assuming %q; %v", r.Verdict, r.Assumptions, err)
	}
}

func TestACheckNamesAPointThatItLeftOut(t *testing.T) {
	r, err := identities.Check(t.Context(), "integrate(1/log(x), x, 0, y^3) = li(y^3)", identities.Options{})
	if err != nil || r.Verdict != identities.Checked || !strings.Contains(strings.Join(r.Notes, "\n"), "could not be compared") {
		t.Errorf("it is %v, with the notes %q; %v", r.Verdict, r.Notes, err)
	}
}
