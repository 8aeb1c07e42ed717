package algebraic_test

import (
	"testing"

	"example.org/verify/internal/prover/algebraic"
	"example.org/verify/internal/prover/provertest"
)

func TestIsZero(t *testing.T) {
	f := provertest.New(t)
	for formula, want := range map[string]bool{
		"sqrt(3+2*sqrt(2))-1-sqrt(2)":             true,
		"sqrt(3-2*sqrt(2))-1+sqrt(2)":             false, // the squares are equal
		"cos(pi/5)-(1+sqrt(5))/4":                 true,
		"cos(pi/5)-(1-sqrt(5))/4":                 false,
		"cos(2*pi/7)+cos(4*pi/7)+cos(6*pi/7)+1/2": true,
		"cos(2*pi/7)+cos(4*pi/7)-cos(6*pi/7)+1/2": false,
	} {
		if got := algebraic.IsZero(f.Scope, f.Form(formula)); got != want {
			t.Errorf("%s is 0: %v", formula, got)
		}
	}
}
