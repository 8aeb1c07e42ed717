package poly

import (
	"math/big"
	"slices"
)

// Factorization in one variable, by the "big prime" form of Zassenhaus's method.
//
// Every coefficient of a factor of f is below Mignotte's bound 2ⁿ·‖f‖. So modulo
// a prime above twice that bound times f's leading coefficient, a true factor can
// be read off a product of modular ones, with no lifting. The modular factors come
// from Cantor and Zassenhaus's algorithm.

// mersenne lists exponents e for which 2^e − 1 is prime.
var mersenne = []uint{31, 61, 89, 107, 127, 521}

// maxModularFactors bounds the search among subsets, which is exponential.
const maxModularFactors = 14

// maxModularWork bounds the bits of the prime times the cube of the degree, which the time follows.
const maxModularWork = 200_000

// maxRootDegree bounds the polynomials that are searched for small roots.
const maxRootDegree = 400

// A modular is an integer modulo a prime. The zero value is 0 modulo any prime.
type modular struct{ v, p *big.Int }

func (a modular) IsZero() bool { return a.v == nil || a.v.Sign() == 0 }

func (a modular) reduce(v *big.Int) modular { return modular{v.Mod(v, a.p), a.p} }

func (a modular) Add(b modular) modular {
	if a.IsZero() {
		return b
	}
	if b.IsZero() {
		return a
	}
	return a.reduce(new(big.Int).Add(a.v, b.v))
}

func (a modular) Sub(b modular) modular {
	if b.IsZero() {
		return a
	}
	return a.Add(b.reduce(new(big.Int).Neg(b.v)))
}

func (a modular) Mul(b modular) modular {
	if a.IsZero() || b.IsZero() {
		return modular{}
	}
	return a.reduce(new(big.Int).Mul(a.v, b.v))
}

func (a modular) Inv() modular { return modular{new(big.Int).ModInverse(a.v, a.p), a.p} }

// balanced returns the representative nearest to 0.
func (a modular) balanced() Rat {
	if a.IsZero() {
		return Rat{}
	}
	if a.v.BitLen() == a.p.BitLen() {
		return fromBigInt(new(big.Int).Sub(a.v, a.p))
	}
	return fromBigInt(a.v)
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
	x := dense[modular]{{}, one}
	var out []dense[modular]
	frobenius := x
	for d := 1; 2*d <= f.degree(); d++ {
		// x^(p^d) − x is the product of the irreducibles whose degree divides d.
		frobenius = powModular(frobenius, one.p, f)
		if g := f.gcd(frobenius.sub(x)); g.degree() > 0 {
			out = append(out, splitEqualDegree(g, d, 1)...)
			f, _ = f.divide(g)
		}
	}
	if f.degree() > 0 {
		out = append(out, f)
	}
	return out
}

// splitEqualDegree splits a product of irreducibles of degree d. Modulo each of
// them x + shift is a square or not, about evenly, and that tells them apart.
func splitEqualDegree(f dense[modular], d int, shift int64) []dense[modular] {
	if f.degree() == d {
		return []dense[modular]{f}
	}
	one := f.lead()
	half := new(big.Int).Exp(one.p, big.NewInt(int64(d)), nil)
	half.Rsh(half, 1)
	for ; ; shift++ {
		a := dense[modular]{one.reduce(big.NewInt(shift * 7919)), one}
		g := f.gcd(powModular(a, half, f).sub(dense[modular]{one}))
		if g.degree() > 0 && g.degree() < f.degree() {
			h, _ := f.divide(g)
			return append(splitEqualDegree(g, d, shift+1), splitEqualDegree(h, d, shift+1)...)
		}
	}
}

// splitUnivariate returns a proper factor of the primitive f, if it finds one.
func splitUnivariate(f Poly, v Var) (Poly, bool) {
	coefs := f.rationals(v)
	if coefs.degree() == 2 {
		return splitQuadratic(coefs, v)
	}
	if coefs.degree() > maxRootDegree {
		return Poly{}, false
	}
	if root, ok := smallRoot(coefs); ok {
		return v.Poly().Sub(root.Poly()), true
	}
	if coefs.degree() > maxFactorDegree {
		return Poly{}, false
	}
	if g := coefs.gcd(f.Diff(v).rationals(v)); g.degree() > 0 {
		return sparse(g, v), true
	}
	size := 0
	for _, c := range coefs {
		size = max(size, c.Bits())
	}
	for _, e := range mersenne {
		if int(e) < size+coefs.lead().Bits()+len(coefs)+6 || int(e)*len(coefs)*len(coefs)*len(coefs) > maxModularWork {
			continue
		}
		p := new(big.Int).Lsh(big.NewInt(1), e)
		ring := modular{p: p.Sub(p, big.NewInt(1))}
		image, slope := ring.image(coefs), ring.image(f.Diff(v).rationals(v))
		if image.gcd(slope).degree() == 0 {
			return recombine(f, v, image)
		}
	}
	return Poly{}, false
}

// image returns the integer polynomial f modulo a's prime.
func (a modular) image(f dense[Rat]) dense[modular] {
	out := make(dense[modular], len(f))
	for i, c := range f {
		out[i] = a.reduce(new(big.Int).Set(c.Big().Num()))
	}
	return out
}

// recombine finds a product of factors of f's modular image that divides f.
func recombine(f Poly, v Var, image dense[modular]) (Poly, bool) {
	parts := splitModular(image.monic())
	for subset := range subsets(len(parts), maxModularFactors) {
		product := dense[modular]{image.lead()}
		for _, i := range subset {
			product = product.mul(parts[i])
		}
		lifted := make(dense[Rat], len(product))
		for i, c := range product {
			lifted[i] = c.balanced()
		}
		_, g := sparse(lifted, v).Primitive()
		if _, ok := f.Quo(g); ok {
			return g, true
		}
	}
	return Poly{}, false
}

// smallRoot looks for the roots that sums and factorials leave: small integers and
// their halves. It tries each modulo a prime first, which rules nearly all out.
func smallRoot(f dense[Rat]) (Rat, bool) {
	image := make([]uint64, len(f))
	for i, c := range f {
		image[i] = c.residue().num
	}
	const inverseOfTwo = (probePrime + 1) / 2
	for twice := 1; twice <= 64*len(f); twice++ {
		for _, sign := range []int{-1, 1} {
			at, value := mulMod(Int(sign*twice).residue().num, inverseOfTwo), uint64(0)
			for _, c := range slices.Backward(image) {
				value = (mulMod(value, at) + c) % probePrime
			}
			if x := Int(sign * twice).Quo(Int(2)); value == 0 && len(f.mod(dense[Rat]{x.Neg(), Int(1)})) == 0 {
				return x, true
			}
		}
	}
	return Rat{}, false
}

func splitQuadratic(f dense[Rat], v Var) (Poly, bool) {
	discriminant := f[1].Mul(f[1]).Sub(Int(4).Mul(f[0]).Mul(f[2]))
	if discriminant.Sign() < 0 {
		return Poly{}, false
	}
	root := fromBigInt(new(big.Int).Sqrt(discriminant.Big().Num()))
	if root.Mul(root).Cmp(discriminant) != 0 {
		return Poly{}, false
	}
	return sparse(dense[Rat]{f[1].Add(root), f[2].Mul(Int(2))}, v), true
}
