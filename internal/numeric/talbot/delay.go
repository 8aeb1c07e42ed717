package talbot

import (
	"math/big"
	"slices"

	"example.org/verify/internal/numeric"
)

// maxDelays bounds the terms with different delays, each of which is inverted by itself.
const maxDelays = 128

// A realEvaluator works out the constants that shape the contour.
type realEvaluator = *numeric.Evaluator[*big.Float]

func newRealEvaluator() realEvaluator { return numeric.NewEvaluator(contours[1].arithmetic().real) }

// A term is e^(−delay·s)·factor. Its inverse is that of the factor, so much later.
type term struct{ delay, factor *numeric.Node }

// LastDelay returns the time from which every term of f counts, to the precision of a float64.
func (f Transform) LastDelay() (float64, error) {
	return numeric.Try(func() (last float64) {
		ev := newRealEvaluator()
		for _, t := range f.terms(ev) {
			delay, _ := ev.Constant(t.delay).Value.Float64()
			last = max(last, delay)
		}
		return last
	})
}

func (f Transform) terms(ev realEvaluator) []term {
	terms := split(ev, numeric.Read(f.Formula, f.Frequency, f.Values))
	if slices.ContainsFunc(terms, func(t term) bool { return ev.Sign(ev.Constant(t.delay)) < 0 }) {
		numeric.Abstain("a delay is negative")
	}
	return terms
}

// split multiplies out the exponentials of linear functions. One that it cannot reach stays, and locate refuses it.
func split(ev realEvaluator, n *numeric.Node) (terms []term) {
	whole := []term{{numeric.Int(0), n}}
	if !hasDelay(n) {
		return whole
	}
	switch n.Kind {
	case numeric.Exp:
		if slope, intercept, ok := n.Args[0].Linear(); ok {
			return []term{{numeric.Neg(slope), numeric.Exponential(intercept)}}
		}
	case numeric.Sum:
		for _, arg := range n.Args {
			terms = collect(ev, terms, split(ev, arg)...)
		}
		return terms
	case numeric.Product:
		terms = split(ev, n.Args[0])
		for _, arg := range n.Args[1:] {
			terms = multiply(ev, terms, split(ev, arg))
		}
		return terms
	case numeric.Power:
		base := split(ev, n.Args[0])
		if len(base) == 1 {
			return []term{{numeric.Mul(numeric.Int(n.N), base[0].delay), numeric.Pow(base[0].factor, n.N)}}
		} else if n.N > 0 {
			return raise(ev, base, n.N)
		}
	}
	return whole
}

func hasDelay(n *numeric.Node) bool {
	return n.Varies() && (n.Kind == numeric.Exp || slices.ContainsFunc(n.Args, hasDelay))
}

// collect adds more terms to some, and joins those of one delay.
func collect(ev realEvaluator, terms []term, more ...term) []term {
	for _, t := range more {
		delay := ev.Constant(t.delay).Value
		if i := slices.IndexFunc(terms, func(u term) bool { return ev.Constant(u.delay).Value.Cmp(delay) == 0 }); i >= 0 {
			terms[i].factor = numeric.Add(terms[i].factor, t.factor)
		} else if terms = append(terms, t); len(terms) > maxDelays {
			numeric.Abstain(numeric.ErrLarge)
		}
	}
	return terms
}

func multiply(ev realEvaluator, left, right []term) (terms []term) {
	for _, a := range left {
		for _, b := range right {
			terms = collect(ev, terms, term{numeric.Add(a.delay, b.delay), numeric.Mul(a.factor, b.factor)})
		}
	}
	return terms
}

// raise returns the power n ≥ 0 of a sum, by the binomial theorem on its first term and the rest.
func raise(ev realEvaluator, base []term, n int) (terms []term) {
	if n > maxDelays {
		numeric.Abstain(numeric.ErrLarge)
	}
	rest := []term{{numeric.Int(0), numeric.Int(1)}}
	for k := n; ; k-- {
		ways := numeric.Rat(new(big.Rat).SetInt(new(big.Int).Binomial(int64(n), int64(k))))
		first := term{numeric.Mul(numeric.Int(k), base[0].delay), numeric.Mul(ways, numeric.Pow(base[0].factor, k))}
		if terms = collect(ev, terms, multiply(ev, []term{first}, rest)...); k == 0 {
			return terms
		}
		rest = multiply(ev, rest, base[1:])
	}
}
