package function

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// This file has the records' Reduce: closed forms at particular orders, in exact arithmetic.

// longest bounds the orders that are written out.
const longest = 200

func isZero(q poly.Rat) bool         { return q.IsZero() }
func isPositive(q poly.Rat) bool     { return q.Sign() > 0 }
func isCount(q poly.Rat) bool        { return q.IsInt() && q.Sign() >= 0 && q.Float64() <= longest }
func isNegatedCount(q poly.Rat) bool { return isCount(q.Neg()) }

// whereNumber reduces to a formula where the first argument is a number that passes a test.
func whereNumber(test func(poly.Rat) bool, f Formula, params string) func(...node) node {
	return func(args ...node) node {
		if q, ok := args[0].Rat(); ok && test(q) {
			return f.With(params, args...)
		}
		return nil
	}
}

// short returns an integer that is small enough to write out.
func short(e node) (int, bool) {
	q, isNumber := e.Rat()
	n, ok := q.Int()
	return n, isNumber && ok && max(n, -n) <= longest
}

// polynomial reduces to an explicit sum at a whole degree. A negative degree has the same polynomial as its mirror, if that is given.
func polynomial(params string, mirror func(int) int, sum Formula) func(...node) node {
	return func(args ...node) node {
		n, ok := short(args[0])
		if ok && n < 0 && mirror != nil {
			n = mirror(n)
		}
		if !ok || n < 0 {
			return nil
		}
		return writtenOut(sum.With("n", num(n)), n).Subst(bound(params, args))
	}
}

// writtenOut puts its terms in place of a polynomial's sum, which runs from 0 to the degree or, if that bound is a floor, to half of it.
func writtenOut(e node, degree int) node {
	if e.Op() != exprtree.Sum {
		return e.Map(func(arg node) node { return writtenOut(arg, degree) })
	}
	if Is(e.Arg(2), Floor) {
		degree /= 2
	}
	terms := make([]node, degree+1)
	for j := range terms {
		terms[j] = e.Arg(0).Subst(map[string]node{e.Name(): num(j)})
	}
	return exprtree.Join(exprtree.Add, terms...)
}

// factorialPower is x(x + step)(x + 2·step)…, with an integer number of factors.
func factorialPower(x, count node, step int) node {
	n, ok := short(count)
	if !ok {
		return nil
	}
	factors := []node{num(1)}
	for j := min(n, 0); j < max(n, 0); j++ {
		factors = append(factors, add(x, num(j*step)))
	}
	if n < 0 {
		return reciprocal(exprtree.Join(exprtree.Mul, factors...))
	}
	return exprtree.Join(exprtree.Mul, factors...)
}

// fibonacciNumber is a term of the Fibonacci recurrence, from its terms 0 and 1.
func fibonacciNumber(index node, first, second int) node {
	const most = 10_000
	q, isNumber := index.Rat()
	n, ok := q.Int()
	if !isNumber || !ok || max(n, -n) > most {
		return nil
	}
	a, b := poly.Int(first), poly.Int(second)
	for ; n > 0; n-- {
		a, b = b, a.Add(b)
	}
	for ; n < 0; n++ {
		a, b = b.Sub(a), a
	}
	return exprtree.Num(a)
}

// BernoulliNumbers returns B₀ to Bₙ, with B₁ = −1/2, from Σ_{k≤m} C(m + 1, k)·Bₖ = 0.
func BernoulliNumbers(n int) []poly.Rat {
	numbers := make([]poly.Rat, n+1)
	numbers[0] = poly.Int(1)
	for m := 1; m <= n; m += 1 + min(m-1, 1) {
		total, choose := poly.Rat{}, poly.Int(1)
		for k, b := range numbers[:m] {
			total, choose = total.Add(choose.Mul(b)), choose.Mul(poly.Int(m+1-k)).Quo(poly.Int(k+1))
		}
		numbers[m] = total.Quo(poly.Int(-m - 1))
	}
	return numbers
}

func reduceBernoulli(args ...node) node {
	n, ok := short(args[0])
	if !ok || n < 0 {
		return nil
	}
	terms, choose := []node(nil), poly.Int(1)
	for k, b := range BernoulliNumbers(n) {
		terms = append(terms, mul(exprtree.Num(choose.Mul(b)), exprtree.New(exprtree.Pow, args[1], num(n-k))))
		choose = choose.Mul(poly.Int(n - k)).Quo(poly.Int(k + 1))
	}
	return exprtree.Join(exprtree.Add, terms...)
}

func reduceZeta(args ...node) node {
	switch n, ok := short(args[0]); {
	case ok && n <= 0:
		return Formula("-bernoulli(n, 1)/n").With("n", num(1-n))
	case ok && n%2 == 0:
		return Formula("(-1)^(n/2 + 1)*bernoulli(n, 0)*(2*pi)^n/(2*n!)").With("n", args[0])
	}
	return nil
}

// halfSteps returns 2z, if that is a short positive integer.
func halfSteps(z node) (int, bool) {
	q, isNumber := z.Rat()
	n, ok := short(exprtree.Num(q.Mul(poly.Int(2))))
	return n, isNumber && ok && n > 0
}

func reduceHurwitz(args ...node) node {
	if n, ok := short(args[0]); ok && n <= 0 {
		return Formula("-bernoulli(n, z)/n").With("n z", num(1-n), args[1])
	}
	switch n, ok := halfSteps(args[1]); {
	case !ok:
		return nil
	case n%2 == 0:
		return Formula("zeta(s) - sum(1/j^s, j, 1, n)").With("s n", args[0], num(n/2-1))
	default:
		return Formula("(2^s - 1)*zeta(s) - sum(1/(j - 1/2)^s, j, 1, n)").With("s n", args[0], num(n/2))
	}
}

func reduceDigamma(args ...node) node {
	switch n, ok := halfSteps(args[0]); {
	case !ok:
		return nil
	case n%2 == 0:
		return Formula("-EulerGamma + sum(1/j, j, 1, n)").With("n", num(n/2-1))
	default:
		return Formula("-EulerGamma - 2*log(2) + sum(1/(j - 1/2), j, 1, n)").With("n", num(n/2))
	}
}

func reducePolygamma(args ...node) node {
	switch m, ok := short(args[0]); {
	case !ok || m < 0:
		return nil
	case m == 0:
		return call("digamma", args[1])
	}
	return Formula("(-1)^(m + 1)*m!*zeta(m + 1, z)").With("m z", args...)
}

func reducePolylog(args ...node) node {
	switch n, ok := short(args[0]); {
	case !ok || n > 1:
		return nil
	case n == 1:
		return neg(log(sub(num(1), args[1])))
	default: // (z·d/dz)ⁿ of z/(1 − z), with the Stirling numbers as sums
		return Formula("sum(sum((-1)^(j - i)*binomial(j, i)*(i + 1)^n, i, 0, j)*(z/(1 - z))^(j + 1), j, 0, n)").With("n z", num(-n), args[1])
	}
}

// reduceUpperGamma steps from Γ(1/2, z) = √π·erfc √z to the other halves of odd integers.
func reduceUpperGamma(args ...node) node {
	a, isNumber := args[0].Rat()
	n, ok := short(exprtree.Num(a.Sub(poly.Int(1).Quo(poly.Int(2)))))
	switch {
	case !isNumber || !ok:
		return nil
	case n < 0:
		return Formula("(gamma_upper(a + 1, z) - z^a*exp(-z))/a").With("a z", args...)
	}
	return Formula("gamma(a)*(erfc(sqrt(z)) + exp(-z)*sum(z^(j - 1/2)/gamma(j + 1/2), j, 1, n))").With("a z n", args[0], args[1], num(n))
}

// reduceHypergeometric writes out a series that ends before it meets a pole, and the two that are elementary.
func reduceHypergeometric(upper, lower []node, z node) node {
	last := -1
	for _, a := range upper {
		if n, ok := short(a); ok && n <= 0 && (last < 0 || -n < last) {
			last = -n
		}
	}
	cancels := func(b node) bool { return b.Is(-last) } // authors differ on what that means
	switch {
	case last >= 0 && !slices.ContainsFunc(lower, cancels):
	case len(upper) == 0 && len(lower) == 0:
		return of(exprtree.Exp, z)
	case len(upper) == 1 && len(lower) == 0:
		return exprtree.New(exprtree.Pow, sub(num(1), z), neg(upper[0]))
	default:
		return nil
	}
	total := num(1)
	for k := last - 1; k >= 0; k-- {
		term := div(mul(z, total), num(k+1))
		for _, a := range upper {
			term = mul(term, add(a, num(k)))
		}
		for _, b := range lower {
			term = div(term, add(b, num(k)))
		}
		total = add(num(1), term)
	}
	return total
}
