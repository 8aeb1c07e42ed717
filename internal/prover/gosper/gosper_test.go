package gosper

import (
	"testing"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

func TestExpress(t *testing.T) {
	k, one := ClassIndex.Poly().Frac(), form.Integer(1)
	next := k.Add(one)
	for name, c := range map[string]struct {
		ratio, factor poly.Frac
		y             poly.Frac
		irreducible   int
	}{
		"k·k! gives (k+1)·k!":         {next, k, next, 0},
		"k·2^k gives (2k−2)·2^k":      {form.Integer(2), k, k.Sub(one).Mul(form.Integer(2)), 0},
		"1/k! is irreducible":         {next.Inv(), one, poly.Frac{}, 1},
		"k/k! leaves 1/k!, and −1/k!": {next.Inv(), k, one.Neg(), 1},
	} {
		class := NewClass(nil, c.ratio)
		cert := Express(form.NewRing(t.Context(), limits.Work), class, c.factor)
		if !cert.Y.Sub(c.y).IsZero() || len(class.Basis) != c.irreducible {
			t.Errorf("%s: y = %s, with %d irreducible terms", name, cert.Y.Text(form.VarName), len(class.Basis))
		}
	}
}
