package poly

import (
	"math/big"
	"math/bits"
)

// Most trial divisions fail, and fail slowly. A divisor that is linear in some
// variable has a root that is easy to find modulo a prime, and a multiple of it
// must vanish there too.

const probePrime = 1<<61 - 1

func mulMod(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	return (hi<<3 | lo>>61 + lo&probePrime) % probePrime
}

func powMod(a uint64, n int) uint64 { return power(1, a, n, mulMod) }

// A residue is a fraction modulo probePrime, kept unreduced to avoid inversions.
type residue struct{ num, den uint64 }

func (x Rat) residue() residue {
	if x.large != nil {
		var r big.Int
		p := big.NewInt(probePrime)
		return residue{r.Mod(x.large.Num(), p).Uint64(), r.Mod(x.large.Denom(), p).Uint64()}
	}
	return residue{uint64(x.num%probePrime+probePrime) % probePrime, uint64(x.den1+1) % probePrime}
}

// probe returns p at v = at, with a fixed scattered value for each other variable.
func (p Poly) probe(v Var, at residue) residue {
	sum := residue{0, 1}
	for _, t := range p.terms {
		r := t.coef.residue()
		for _, w := range t.mono {
			if w.Var == v {
				r = residue{mulMod(r.num, powMod(at.num, w.Exp)), mulMod(r.den, powMod(at.den, w.Exp))}
			} else {
				x := uint64(w.Var+1) * 0x9e3779b97f4a7c15
				r.num = mulMod(r.num, powMod((x^x>>29)%probePrime, w.Exp))
			}
		}
		sum = residue{(mulMod(sum.num, r.den) + mulMod(r.num, sum.den)) % probePrime, mulMod(sum.den, r.den)}
	}
	return sum
}

// mayDivide is false only if q, which has several terms, does not divide p.
func mayDivide(q, p Poly) bool {
	if len(p.terms) == 1 {
		return false
	}
	lead := q.terms[0].mono[0]
	if lead.Exp != 1 || len(p.terms) < 4 {
		return true
	}
	// q = slope·v + b, and q(1) − q(0) is the slope.
	b, one := q.probe(lead.Var, residue{0, 1}), q.probe(lead.Var, residue{1, 1})
	slope := (mulMod(one.num, b.den) + probePrime - mulMod(b.num, one.den)) % probePrime
	if slope == 0 || b.den == 0 || one.den == 0 {
		return true
	}
	value := p.probe(lead.Var, residue{(probePrime - mulMod(b.num, one.den)) % probePrime, slope})
	return value.num == 0 || value.den == 0
}
