package transcript

import (
	"slices"
	"testing"

	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/provertest"
	"example.org/verify/internal/sorts"
)

// Whole proofs are tested in prover and in identities, which record them.

func TestAStepAssumesOnlyWhatBearsOnIt(t *testing.T) {
	var all []sorts.Hypothesis
	for _, c := range provertest.Domain(t, "a<b", "b<1", "c>0").Conditions {
		all = append(all, sorts.Relation{Condition: c})
	}
	all = append(all, sorts.SeriesConverge)
	got, want := sorts.Strings(relevant(all, provertest.Parse(t, "sum(a^c,c,0,inf)"))), sorts.Strings([]sorts.Hypothesis{all[0], all[1], all[3]})
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRenamingAnIndexSaysNothing(t *testing.T) {
	sum := provertest.Parse(t, "sum(sum(i*j^2,j,0,i),i,0,n)")
	for other, want := range map[string]bool{"sum(sum(j*k^2,k,0,j),j,0,n)": true, "sum(sum(k*j^2,k,0,j),j,0,n)": false} {
		if sameButForNames(sum, provertest.Parse(t, other)) != want {
			t.Errorf("%s: want %v", other, want)
		}
	}
}

func TestAGeneratorTakesInTheTermsBesideIt(t *testing.T) {
	f := provertest.New(t, "n>=3")
	const written = "sum(x^j/j!, j, 0, n - 2)"
	if got := printer.Tree(f.Scope, shortest(f.Scope, f.Form(written))).String(); got != written {
		t.Errorf("got %s", got)
	}
}

func TestOnlyAFormWithoutSingularitiesIsEntire(t *testing.T) {
	f := provertest.New(t, "n>=3", "x>0")
	for text, want := range map[string]bool{
		"x^n*exp(-x^2)/y + sum(x^k/k!,k,0,n)": true,
		"1/(x+1)":                             false, "exp(1/x)": false, "sqrt(x)": false, "log(x)": false, "x^(-n)": false, "sum(1/(x+k),k,0,n)": false,
	} {
		if isEntire(f.Scope, f.Form(text), f.Var("x")) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestFractionsThatCancelAreMultipliedOut(t *testing.T) {
	for text, want := range map[string]string{
		"x^(2*(n/2) + 1)":       "x^(n + 1)",
		"2*((n - 1)/2) + 1":     "n",
		"1/(2*((n - 1)/2 + 1))": "1/(n + 1)",
		"k - 4*((n - 1)/2)":     "k - 2*n + 2",
		"3*((n - 1)/2) + 1":     "3*((n - 1)/2) + 1",
		"2*(n/x)":               "2*(n/x)",
	} {
		if got := withoutFractions(provertest.Parse(t, text)).String(); got != want {
			t.Errorf("%s is printed as %s, want %s", text, got, want)
		}
	}
}
