package build

import (
	"testing"

	"example.org/verify/exprtree"
)

func TestBuilders(t *testing.T) {
	x, y, zero, one := exprtree.Sym("x"), exprtree.Sym("y"), exprtree.Int(0), exprtree.Int(1)
	sum := Plus(x, exprtree.Named(exprtree.Sum, "k", x, one, y))
	for _, c := range []struct {
		got  *exprtree.Expr
		want string
	}{
		{Plus(), "0"},
		{Plus(zero, x, zero), "x"},
		{Minus(zero, x), "-x"},
		{Minus(x, Neg(y)), "x + y"},
		{Minus(x, zero), "x"},
		{Times(one, one), "1"},
		{Times(zero, one, Over(one, x)), "0*(1/x)"},
		{TimesDefined(x, zero), "0"},
		{Over(Power(x, one), one), "x"},
		{At(Power(x, y), "x", y), "y^y"},
		{Defined(x, []exprtree.Definition{{Name: "x", Value: y}, {Name: "y", Value: one}}), "1"},
		{Replaced(sum, x, y), "y + sum(y, k, 1, y)"},
		{ReplacedOutside(sum, x, y), "y + sum(x, k, 1, y)"},
	} {
		if c.got.String() != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}
