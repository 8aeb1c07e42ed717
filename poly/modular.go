package poly

import (
	"math/big"
	"math/rand/v2"
)

// Factorization modulo a small odd prime, by Cantor and Zassenhaus's algorithm.

// A modular is an integer modulo a prime under 2³². The zero value is 0 modulo any prime.
type modular struct{ v, p uint64 }

func (a modular) IsZero() bool { return a.v == 0 }

func (a modular) Add(b modular) modular {
	if a.IsZero() {
		return b
	}
	return modular{(a.v + b.v) % a.p, a.p}
}

func (a modular) Sub(b modular) modular {
	if b.IsZero() {
		return a
	}
	return a.Add(modular{b.p - b.v, b.p})
}

func (a modular) Mul(b modular) modular {
	if a.IsZero() {
		return a
	}
	return modular{a.v * b.v % a.p, a.p}
}

func (a modular) Inv() modular { return power(modular{1, a.p}, a, int(a.p)-2, modular.Mul) }

// imageModulo returns the integer polynomial f modulo p.
func imageModulo(f dense[Rat], p uint64) dense[modular] {
	out, prime := make(dense[modular], len(f)), new(big.Int).SetUint64(p)
	for i, c := range f {
		out[i] = modular{new(big.Int).Mod(c.Big().Num(), prime).Uint64(), p}
	}
	return out.trim()
}

// integers returns the polynomial with the least coefficients, from 0, that reduces to f.
func integers(f dense[modular]) dense[Rat] {
	out := make(dense[Rat], len(f))
	for i, c := range f {
		out[i] = Int(int(c.v))
	}
	return out
}

func powModular(a dense[modular], e *big.Int, m dense[modular]) dense[modular] {
	out := a.mod(m)
	for i := e.BitLen() - 2; i >= 0; i-- {
		out = out.mul(out).mod(m)
		if e.Bit(i) == 1 {
			out = out.mul(a).mod(m)
		}
	}
	return out
}

// splitModular returns the irreducible factors of the monic, square-free f.
func splitModular(f dense[modular]) []dense[modular] {
	one := f.lead()
	x, p := dense[modular]{{}, one}, new(big.Int).SetUint64(one.p)
	random := rand.New(rand.NewPCG(1, 1))
	var out []dense[modular]
	frobenius := x
	for d := 1; 2*d <= f.degree(); d++ {
		// x^(p^d) − x is the product of the irreducibles whose degree divides d.
		frobenius = powModular(frobenius, p, f)
		if g := f.gcd(frobenius.sub(x)); g.degree() > 0 {
			half := new(big.Int).Exp(p, big.NewInt(int64(d)), nil)
			out = append(out, splitEqualDegree(g, d, half.Rsh(half, 1), random)...)
			f, _ = f.divide(g)
		}
	}
	if f.degree() > 0 {
		out = append(out, f)
	}
	return out
}

// splitEqualDegree splits a product of irreducibles of degree d. Modulo each of them a random polynomial
// is a square or not, about evenly, and its power half = (pᵈ − 1)/2 tells which.
func splitEqualDegree(f dense[modular], d int, half *big.Int, random *rand.Rand) []dense[modular] {
	if f.degree() == d {
		return []dense[modular]{f}
	}
	one := f.lead()
	for {
		a := make(dense[modular], f.degree())
		for i := range a {
			a[i] = modular{random.Uint64N(one.p), one.p}
		}
		g := f.gcd(powModular(a.trim(), half, f).sub(dense[modular]{one}))
		if g.degree() > 0 && g.degree() < f.degree() {
			h, _ := f.divide(g)
			return append(splitEqualDegree(g, d, half, random), splitEqualDegree(h, d, half, random)...)
		}
	}
}
