package polyhedron

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// TestNoPointIsLost holds random systems against every point of a box.
func TestNoPointIsLost(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	r := form.NewRing(t.Context(), limits.Work)
	m, n := r.Fresh("m", true), r.Fresh("n", true)
	small := func() poly.Rat { return poly.Int(random.IntN(9) - 4) }
	infeasible := 0
	for range 300 {
		var stated, facts []Fact
		for range 4 {
			f := Fact{m.Poly().Scale(small()).Add(n.Poly().Scale(small())).Add(small().Poly()), random.IntN(2) == 0}
			stated, facts = append(stated, f), append(facts, Tighten(r, f))
		}
		_, feasible := Project(r, facts, -1)
		if !feasible {
			infeasible++
		}
		lo, hi := Bounds(r, facts, m.Poly())
		for point := range 13 * 13 {
			x, y := poly.Int(point%13-6), poly.Int(point/13-6)
			inside := !slices.ContainsFunc(stated, func(f Fact) bool {
				value, _ := f.P.Subst(m, x.Poly()).Subst(n, y.Poly()).Constant()
				return value.Sign() < 0 || value.IsZero() && f.Strict
			})
			if inside && (!feasible || lo.Finite && x.Cmp(lo.At) < 0 || hi.Finite && x.Cmp(hi.At) > 0) {
				t.Fatalf("(%v, %v) satisfies %v, and is lost", x, y, stated)
			}
		}
	}
	if infeasible == 0 {
		t.Error("no system was found infeasible")
	}
}

func TestIntegersAreTightened(t *testing.T) {
	r := form.NewRing(t.Context(), limits.Work)
	for _, integer := range []bool{true, false} {
		v := r.Fresh("v", integer).Poly()
		above := []Fact{Tighten(r, Fact{v, true})}
		if got := Possible(r, above, Fact{form.Constant(1).Sub(v), true}); got == integer {
			t.Errorf("0 < v < 1 is possible: %v, where v is an integer: %v", got, integer)
		}
	}
}
