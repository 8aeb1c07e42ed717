package poly

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func letter(v Var) string { return string(rune('a' + v)) }

func randomPoly(r *rand.Rand, vars, terms, degree int) Poly {
	var p Poly
	for range terms {
		t := Int(r.IntN(19) - 9).Poly()
		for range r.IntN(degree + 1) {
			t = t.Mul(Var(r.IntN(vars)).Poly())
		}
		p = p.Add(t)
	}
	return p
}

func TestMachineWordsAgreeWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	edges := []int64{0, 1, 2, 3, 6, 1 << 31, 1<<32 + 1, 1 << 62, math.MaxInt64 - 1, math.MaxInt64}
	pick := func() *big.Rat {
		x := big.NewRat(edges[r.IntN(len(edges))], edges[1+r.IntN(len(edges)-1)])
		if r.IntN(2) == 0 {
			x.Neg(x)
		}
		if r.IntN(6) == 0 {
			x.Mul(x, x)
		}
		return x
	}
	for range 20000 {
		a, b := pick(), pick()
		x, y := FromBig(a), FromBig(b)
		same := func(op string, got Rat, want *big.Rat) {
			if got.String() != want.RatString() || (got.large == nil) != (FromBig(want).large == nil) {
				t.Fatalf("%v %s %v = %v, want %v", a, op, b, got, want)
			}
		}
		same("+", x.Add(y), new(big.Rat).Add(a, b))
		same("-", x.Sub(y), new(big.Rat).Sub(a, b))
		same("*", x.Mul(y), new(big.Rat).Mul(a, b))
		same("floor", x.Floor(), new(big.Rat).SetInt(new(big.Int).Div(a.Num(), a.Denom())))
		if b.Sign() != 0 {
			same("/", x.Quo(y), new(big.Rat).Quo(a, b))
		}
		if x.Cmp(y) != a.Cmp(b) {
			t.Fatalf("Cmp(%v, %v) = %d", a, b, x.Cmp(y))
		}
	}
}

func TestFactorFindsEveryFactor(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 400 {
		vars := 1 + r.IntN(3)
		p, want := Int(1).Poly(), 0
		for range 1 + r.IntN(3) {
			f, exp := randomPoly(r, vars, 3, 2), 1+r.IntN(2)
			if f.IsZero() {
				continue
			}
			_, parts := f.Factor()
			for _, part := range parts {
				want += part.Exp * exp
			}
			p = p.Mul(f.Pow(exp))
		}
		unit, factors := p.Factor()
		got := 0
		for _, f := range factors {
			got += f.Exp
		}
		if expand(factors).Scale(unit).Compare(p) != 0 || got != want {
			t.Fatalf("%s: %d factors, want %d", p.Text(letter), got, want)
		}
	}
}

func TestFactorWithoutRationalRoots(t *testing.T) {
	x := Var(0).Poly()
	for constant, want := range map[int]int{4: 2, 1: 1, -4: 2, -16: 3} {
		if _, got := x.Pow(4).Add(Int(constant).Poly()).Factor(); len(got) != want {
			t.Errorf("x^4 + %d has %d factors, want %d", constant, len(got), want)
		}
	}
}

// (x + y)ⁿ − yⁿ has one cyclotomic factor for each divisor of n.
func TestFactorFindsTheCyclotomicFactors(t *testing.T) {
	x := Var(0).Poly()
	for _, y := range []Poly{Int(1).Poly(), Int(5).Poly(), Var(1).Poly()} {
		for n := 1; n <= maxFactorDegree; n++ {
			p, want := x.Add(y).Pow(n).Sub(y.Pow(n)), 0
			for d := 1; d <= n; d++ {
				if n%d == 0 {
					want++
				}
			}
			if unit, factors := p.Factor(); len(factors) != want || expand(factors).Scale(unit).Compare(p) != 0 {
				t.Errorf("%s: %d factors, want %d", p.Text(letter), len(factors), want)
			}
		}
	}
}

func TestFactorWhereAPrimeIsUnlucky(t *testing.T) {
	x, first := Var(0).Poly(), Int(int(primes[0]))
	g := x.Pow(3).Add(Int(2).Poly())
	for _, h := range []Poly{g.Add(first.Poly()), x.Pow(2).Scale(first).Add(Int(1).Poly())} {
		if _, factors := g.Mul(h).Factor(); len(factors) != 2 {
			t.Errorf("%s: %d factors, want 2", g.Mul(h).Text(letter), len(factors))
		}
	}
}

func BenchmarkFactor(b *testing.B) {
	x, y := Var(0).Poly(), Var(1).Poly()
	p := x.Add(y).Pow(13).Sub(y.Pow(13))
	for b.Loop() {
		p.Factor()
	}
}

func TestPartialFractionsAddUp(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	x := Var(1)
	horner := func(coefs []Frac) (sum Frac) {
		for i, c := range coefs {
			if c.Has(x) {
				t.Fatalf("the coefficient %s holds the variable", c.Text(letter))
			}
			sum = sum.Add(c.Mul(x.Poly().Pow(i).Frac()))
		}
		return sum
	}
	for range 150 {
		f := randomPoly(r, 2, 4, 4).Frac()
		for range 2 {
			if d := randomPoly(r, 2, 3, 2); !d.IsZero() {
				f = f.Mul(d.Frac().Pow(-1 - r.IntN(2)))
			}
		}
		whole, poles, ok := f.Apart(x)
		sum := horner(whole)
		for _, p := range poles {
			sum = sum.Add(horner(p.Num).Mul(p.Base.Frac().Pow(-p.Order)))
		}
		if !ok || !sum.Sub(f).IsZero() {
			t.Fatalf("%s came back as %s", f.Text(letter), sum.Text(letter))
		}
	}
}

func TestSizeIsAnUpperBound(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		factors := []Factor{{randomPoly(r, 3, 4, 2), 1 + r.IntN(5)}, {randomPoly(r, 3, 3, 3), 1 + r.IntN(3)}}
		if got, bound := expand(factors).Len(), SizeOf(factors...).Terms; float64(got) > bound+0.5 {
			t.Fatalf("%d terms, above the bound %g", got, bound)
		}
	}
}

func ExampleFrac_Apart() {
	const s = Var(0)
	name := func(Var) string { return "s" }
	f := s.Poly().Pow(3).Add(s.Poly().Pow(2)).Frac().Inv() // 1/(s³ + s²)
	_, poles, _ := f.Apart(s)
	for _, p := range poles {
		fmt.Printf("%s over (%s)^%d\n", p.Num[0].Text(name), p.Base.Text(name), p.Order)
	}
	// Output:
	// 1 over (s)^2
	// -1 over (s)^1
	// 1 over (s+1)^1
}

func TestLinearPolesAgreeWithTheGeneralMethod(t *testing.T) {
	r, x := rand.New(rand.NewPCG(5, 5)), Var(1)
	for range 100 {
		f := randomPoly(r, 2, 3, 2).Frac()
		for range 3 {
			base := x.Poly().Scale(Int(1 + r.IntN(3))).Add(randomPoly(r, 1, 2, 1))
			f = f.Mul(base.Frac().Pow(-1 - r.IntN(3)))
		}
		num := over(f.num, x, nil)
		_, want, _ := apart(num, f.den, x)
		if got := linearPoles(num, f.den, x); !slices.EqualFunc(got, want, func(a, b Pole) bool {
			return a.Base.Compare(b.Base) == 0 && a.Order == b.Order && a.Num[0].Sub(b.Num[0]).IsZero()
		}) {
			t.Fatalf("%s has the poles %v, want %v", f.Text(letter), got, want)
		}
	}
}
