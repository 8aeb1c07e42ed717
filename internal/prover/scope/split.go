package scope

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A Split asks the owner of a variable to tell cases apart.
type Split struct {
	// Either the sign of a form is wanted. If it is a polynomial in integers
	// alone, the cases are ≥ 0 and < 0. Otherwise they are > 0, = 0 and < 0.
	Of form.Form
	// Or, if Integrality is set, it is asked whether that form is an integer.
	Integrality bool
	// Or the residue of an integer variable is wanted.
	V       poly.Var
	Modulus int

	// Or the free variable V, which Of is then, is to be written as Divisor·q + r, with q whole and 0 ≤ r < Divisor.
	Divisor poly.Poly
}

// Abandons makes it a signal.
func (Split) Abandons() {}

func (sp Split) has(v poly.Var) bool { return sp.Modulus > 0 && sp.V == v || sp.Of.Has(v) }

// CatchSplit runs f, and returns the split that ended it, if that concerns v.
func CatchSplit(v poly.Var, f func()) (Split, bool) {
	sp, ok := signal.Catch[Split](f)
	if ok && !sp.has(v) {
		panic(sp)
	}
	return sp, ok
}

// Attempt runs f, and returns the signal with which it failed, or nil. A split is no failure, and passes through.
func Attempt(f func()) signal.Signal {
	sig := signal.Try(f)
	if sp, open := sig.(Split); open {
		panic(sp)
	}
	return sig
}
