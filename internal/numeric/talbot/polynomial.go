package talbot

import (
	"math"
	"math/big"
	"slices"

	"example.org/verify/internal/numeric"
)

// The largest divisor that is multiplied out.
const (
	maxDegree          = 256
	maxCoefficientBits = 1 << 14
)

// A polynomial has its coefficients in rising order, and the last is not 0.
// They are exact, so that a leading term that cancels leaves no far root behind.
type polynomial []*big.Rat

// A fraction is a rational function, not in lowest terms.
type fraction struct{ numerator, denominator polynomial }

// expand writes n as one fraction. An irrational constant is rounded.
func expand(ev realEvaluator, n *numeric.Node) fraction {
	one := polynomial{big.NewRat(1, 1)}
	switch {
	case n.Kind == numeric.Rational:
		return fraction{polynomial{n.Rat}.trimmed(), one}
	case !n.Varies():
		x := ev.Constant(n)
		if x.Digits() < numeric.ComparedDigits || math.Abs(x.Size()) > maxCoefficientBits {
			numeric.Abstain(ErrSingularity)
		}
		c, _ := x.Value.Rat(nil)
		return fraction{polynomial{c}, one}
	case n.Kind == numeric.Variable:
		return fraction{polynomial{new(big.Rat), one[0]}, one}
	case n.Kind != numeric.Sum && n.Kind != numeric.Product && n.Kind != numeric.Power:
		numeric.Abstain(ErrSingularity)
	}
	f := expand(ev, n.Args[0])
	if n.Kind == numeric.Power {
		if n.N < 0 {
			return fraction{f.denominator.power(-n.N), f.numerator.power(-n.N)}
		}
		return fraction{f.numerator.power(n.N), f.denominator.power(n.N)}
	}
	for _, arg := range n.Args[1:] {
		g := expand(ev, arg)
		if n.Kind == numeric.Sum {
			f.numerator = f.numerator.times(g.denominator).plus(g.numerator.times(f.denominator))
		} else {
			f.numerator = f.numerator.times(g.numerator)
		}
		f.denominator = f.denominator.times(g.denominator)
	}
	return f
}

func zeroPolynomial(length int) polynomial {
	if length > maxDegree+1 {
		numeric.Abstain(numeric.ErrLarge)
	}
	p := make(polynomial, max(length, 0))
	for i := range p {
		p[i] = new(big.Rat)
	}
	return p
}

func (p polynomial) trimmed() polynomial {
	for _, c := range p {
		if c.Num().BitLen()+c.Denom().BitLen() > maxCoefficientBits {
			numeric.Abstain(numeric.ErrLarge)
		}
	}
	for len(p) > 0 && p[len(p)-1].Sign() == 0 {
		p = p[:len(p)-1]
	}
	return p
}

func (p polynomial) plus(q polynomial) polynomial {
	sum := zeroPolynomial(max(len(p), len(q)))
	for _, term := range []polynomial{p, q} {
		for i, c := range term {
			sum[i].Add(sum[i], c)
		}
	}
	return sum.trimmed()
}

func (p polynomial) times(q polynomial) polynomial {
	product := zeroPolynomial(len(p) + len(q) - 1)
	for i, a := range p {
		for j, b := range q {
			product[i+j].Add(product[i+j], new(big.Rat).Mul(a, b))
		}
	}
	return product.trimmed()
}

// power returns pⁿ, for n ≥ 1.
func (p polynomial) power(n int) polynomial {
	if n == 1 {
		return p
	}
	half := p.times(p).power(n / 2)
	if n%2 == 1 {
		return half.times(p)
	}
	return half
}

// meanRoot returns the mean of the roots of p, which is no constant.
func (p polynomial) meanRoot() *big.Rat {
	degree := len(p) - 1
	mean := new(big.Rat).Mul(p[degree], big.NewRat(int64(-degree), 1))
	return mean.Quo(p[degree-1], mean)
}

// shifted returns p(x + c), by Horner's rule.
func (p polynomial) shifted(c *big.Rat) (q polynomial) {
	for _, a := range slices.Backward(p) {
		q = q.times(polynomial{c, big.NewRat(1, 1)}).plus(polynomial{a})
	}
	return q
}

// rootBound returns a radius about 0 that holds all roots. Fujiwara's bound 2·max |aₖ/aₙ|^(1/(n−k)) can be 2n times too large,
// so it is taken of the 16th powers of the roots, by four of Graeffe's steps p(x)·p(−x) = q(x²).
func (p polynomial) rootBound(ev realEvaluator) *big.Float {
	const steps = 4
	degree := len(p) - 1
	a := make([]numeric.Number[*big.Float], len(p))
	for k, c := range p {
		a[k] = ev.Rat(c)
	}
	for range steps {
		squared := make([]numeric.Number[*big.Float], len(p))
		for k := range a {
			sum := ev.Int(0)
			for i := max(0, 2*k-degree); i <= min(2*k, degree); i++ {
				if product := ev.Mul(a[i], a[2*k-i]); i%2 == 0 {
					sum = ev.Add(sum, product)
				} else {
					sum = ev.Sub(sum, product)
				}
			}
			squared[k] = sum
		}
		a = squared
	}
	size := math.Inf(-1)
	for k := range degree {
		size = max(size, (a[k].Bound()-a[degree].Size()+1)/float64(degree-k))
	}
	if math.IsInf(size, -1) {
		return new(big.Float)
	}
	whole, rest := math.Modf((size + 1) / (1 << steps))
	return new(big.Float).SetMantExp(big.NewFloat(math.Exp2(rest)), int(whole))
}
