package poly

import (
	"math/big"
	"slices"
)

// Factorization in one variable, by Zassenhaus's method.
//
// Factor f modulo a small prime p, and lift the factors to a power of p (Hensel). Every
// coefficient of a factor of f is below Mignotte's bound 2ⁿ·‖f‖. So once that power is above twice
// the bound times f's leading coefficient, a true factor can be read off a product of lifted ones.

// maxModularFactors bounds the search among subsets, which is exponential.
const maxModularFactors = 14

// maxLiftedBits bounds the power of the prime.
const maxLiftedBits = 521

// maxRootDegree bounds the polynomials that are searched for small roots.
const maxRootDegree = 400

// primes are tried in turn. A few may divide the leading coefficient or the discriminant.
var primes = []uint64{1009, 1013, 1019, 1021, 1031, 1033, 1039, 1049, 1051, 1061}

// So many of them are asked for the fewest factors, unless one gives so few that their subsets cost less.
const (
	comparedPrimes    = 3
	fewModularFactors = 8
)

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
	slope := f.Diff(v).rationals(v)
	parts := fewestModularFactors(coefs, slope)
	if parts == nil { // a repeated factor is one modulo every prime
		g := coefs.gcd(slope)
		return sparse(g, v), g.degree() > 0
	}
	size := 0
	for _, c := range coefs {
		size = max(size, c.Bits())
	}
	bits := size + coefs.lead().Bits() + len(coefs) + 6
	if len(parts) == 1 || bits > maxLiftedBits {
		return Poly{}, false
	}
	lifted, modulus := liftModular(coefs, parts, bits)
	return recombine(f, v, lifted, modulus)
}

// fewestModularFactors returns the monic factors of f modulo a prime that keeps it square-free and of its degree, or nil.
func fewestModularFactors(f, slope dense[Rat]) (fewest []dense[modular]) {
	compared := 0
	for _, p := range primes {
		image := imageModulo(f, p)
		if image.degree() < f.degree() || image.gcd(imageModulo(slope, p)).degree() > 0 {
			continue
		}
		if parts := splitModular(image.monic()); fewest == nil || len(parts) < len(fewest) {
			fewest = parts
		}
		if compared++; compared == comparedPrimes || len(fewest) <= fewModularFactors {
			break
		}
	}
	return fewest
}

// liftModular returns monic factors of f modulo a power of the prime that has more than so many bits.
//
// If f = lead·∏gᵢ + m·e, then adding m·dᵢ to each gᵢ makes it right modulo m·p
// where e = Σ dᵢ·f/gᵢ modulo p, that is, dᵢ = e/(f/gᵢ) modulo gᵢ.
func liftModular(f dense[Rat], parts []dense[modular], bits int) (lifted []dense[Rat], modulus Rat) {
	p := parts[0].lead().p
	var inverses []dense[modular]
	for _, g := range parts {
		cofactor, _ := imageModulo(f, p).divide(g)
		inverse, _ := cofactor.inverse(g)
		inverses, lifted = append(inverses, inverse), append(lifted, integers(g))
	}
	for modulus = Int(int(p)); modulus.Big().Num().BitLen() <= bits; modulus = modulus.Mul(Int(int(p))) {
		product := dense[Rat]{f.lead()}
		for _, g := range lifted {
			product = product.mul(g)
		}
		miss := imageModulo(f.sub(product).mul(dense[Rat]{modulus.Inv()}), p)
		for i, g := range parts {
			lifted[i] = lifted[i].sub(integers(miss.mul(inverses[i]).mod(g)).mul(dense[Rat]{modulus.Neg()}))
		}
	}
	return lifted, modulus
}

// recombine finds a product of f's lifted factors that divides f.
func recombine(f Poly, v Var, parts []dense[Rat], modulus Rat) (Poly, bool) {
	coefs := f.rationals(v)
	nearest := func(c Rat) Rat { return c.Sub(c.Quo(modulus).Add(Int(2).Inv()).Floor().Mul(modulus)) }
	for subset := range subsets(len(parts), maxModularFactors) {
		constant := coefs.lead()
		for _, i := range subset {
			constant = constant.Mul(parts[i][0])
		}
		// The constant terms alone rule nearly every subset out.
		if constant = nearest(constant); constant.IsZero() || !coefs.lead().Mul(coefs[0]).Quo(constant).IsInt() {
			continue
		}
		product := dense[Rat]{coefs.lead()}
		for _, i := range subset {
			product = product.mul(parts[i])
		}
		for i, c := range product {
			product[i] = nearest(c)
		}
		_, g := sparse(product, v).Primitive()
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
	multiple, isSmall := f[0].Mul(Int(2)).Int() // of twice any such root
	for twice := 1; twice <= 64*len(f); twice++ {
		if isSmall && multiple%twice != 0 {
			continue
		}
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
