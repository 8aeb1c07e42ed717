package identities_test

import (
	"testing"

	"example.org/verify/identities"
)

func TestTheBusyPeriodFromPCustomersIsDerivedForEveryP(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	const bessel = "^(P/2)*P/t*exp(-(lambda + mu)*t)*besseli(P, 2*t*sqrt(lambda*mu))"
	d := mustDerive(t, identities.DeriveOptions{P: []int{2}, Problem: problem(
		`transform = '((lambda + mu + s - sqrt((lambda + mu + s)^2 - 4*lambda*mu))/(2*lambda))^P'`, `assume = ["lambda > 0", "mu > 0"]`,
		variant("right", "(mu/lambda)"+bessel), variant("swapped", "(lambda/mu)"+bessel),
	)})
	if right, swapped := d.Variants[0], d.Variants[1]; d.General == nil || right.General.Verdict != identities.Proved || swapped.Verdict != identities.Refuted {
		t.Errorf("the formula is %v; the variants are %v and %v", d.General, right.General.Verdict, swapped.Verdict)
	}
}
