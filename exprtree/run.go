package exprtree

// Runs of terms: a compiled summand, written out for consecutive values of its index.

import (
	"math/bits"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// regularTo returns the greatest value, up to last, such that from first to it no linear
// factor is 0 and neither the power of x nor the argument of a factorial is negative.
func (s summand) regularTo(first, last int) int {
	keepNatural := func(l line) {
		if l.at(first) < 0 {
			last = first - 1
		} else if l.slope < 0 {
			last = min(last, first+l.at(first)/-l.slope)
		}
	}
	keepNatural(s.power)
	for _, f := range s.factorials {
		keepNatural(f.line)
	}
	for _, f := range s.linear {
		if root := -f.start / f.slope; f.at(root) == 0 && root >= first {
			last = min(last, root-1)
		}
	}
	return last
}

// cancelled returns two lists of factors after cancelling (n+d)!/n! = (n+1)···(n+d), in their own storage.
func cancelled(linear, factorials []raised) (_, _ []raised) {
	for i := range factorials {
		for j := range factorials {
			top, bottom := &factorials[i], &factorials[j]
			d, n := top.start-bottom.start, min(top.exp, -bottom.exp)
			if n <= 0 || top.slope != bottom.slope || max(d, -d) > maxRaised {
				continue
			}
			top.exp, bottom.exp = top.exp-n, bottom.exp+n
			for k := 1; k <= d; k++ {
				linear = append(linear, raised{line{bottom.start + k, top.slope}, n})
			}
			for k := 1; k <= -d; k++ {
				linear = append(linear, raised{line{top.start + k, top.slope}, -n})
			}
		}
	}
	return linear, slices.DeleteFunc(factorials, func(f raised) bool { return f.exp == 0 })
}

// addRun adds s to b for i = first..last, where it is regular.
func (x *expander) addRun(b *builder, s summand, first, last int) {
	lo, hi := min(s.power.at(first), s.power.at(last)), max(s.power.at(first), s.power.at(last))
	if !x.require(hi <= limits.Exponent) || !x.spend(last-first+hi-lo+1) {
		return
	}
	linear, factorials := append(make([]raised, 0, maxRaised), s.linear...), append(make([]raised, 0, maxRaised), s.factorials...)
	linear, factorials = cancelled(linear, append(factorials, raised{s.power, 1})) // the basis brings one more
	tops, bottoms := make([]int, 0, maxRaised), make([]int, 0, maxRaised)
	for _, f := range factorials {
		for range f.exp {
			tops = append(tops, f.at(first))
		}
		for range -f.exp {
			bottoms = append(bottoms, f.at(first))
		}
	}
	term := s.c.Mul(x.raise(s.q, first)).Mul(x.factorials(tops, bottoms))
	into := b.window(s.rate, s.degree.start, lo, hi)
	constant := s.q.Is(1) && !slices.ContainsFunc(factorials, func(f raised) bool { return f.slope != 0 })
	if constant && addWords(into, line{s.power.start - lo, s.power.slope}, term, linear, first, last) {
		return
	}
	for i := first; i <= last && x.err == nil; i++ {
		if i > first && !constant {
			term = term.Mul(s.q.Mul(x.ratio(factorials, i)))
			x.afford(float64(term.Bits()))
		}
		accumulate(&into[s.power.at(i)-lo], timesLinearFactors(term, linear, i))
	}
}

// addWords adds c times the factors to into[place(i)] for i = first..last, in plain integers as far as they are whole.
// It does nothing, and returns false, unless all those products fit a word.
func addWords(into []poly.Rat, place line, c poly.Rat, factors []raised, first, last int) bool {
	num, isShort := c.Num().Int()
	den, isShortToo := c.Den().Int()
	length := bits.Len(uint(max(num, -num)))
	for _, f := range factors {
		if f.exp != 1 {
			return false
		}
		length += bits.Len(uint(max(f.at(first), -f.at(first), f.at(last), -f.at(last))))
	}
	if !isShort || !isShortToo || den&(den-1) != 0 || length > bits.UintSize-2 {
		return false
	}
	shift := bits.TrailingZeros(uint(den))
	for i := first; i <= last; i++ {
		n := num
		for _, f := range factors {
			n *= f.at(i)
		}
		sum := &into[place.at(i)]
		switch earlier, isWhole := sum.Int(); {
		case n&(den-1) != 0:
			accumulate(sum, poly.Int(n).Quo(poly.Int(den)))
		case isWhole:
			*sum = poly.Int(earlier + n>>shift)
		default:
			accumulate(sum, poly.Int(n>>shift))
		}
	}
	return true
}

// timesLinearFactors returns c times the factors at i. As many as fit are multiplied as plain integers.
func timesLinearFactors(c poly.Rat, factors []raised, i int) poly.Rat {
	const half = 1 << (bits.UintSize/2 - 1)
	whole := 1
	for _, f := range factors {
		if n := f.at(i); f.exp == 1 && max(n, -n, whole, -whole) < half {
			whole *= n
		} else {
			c = c.Mul(poly.Int(n).Pow(f.exp))
		}
	}
	return c.Mul(poly.Int(whole))
}

// ratio returns what the factorials gain from i−1 to i.
func (x *expander) ratio(factorials []raised, i int) poly.Rat {
	ratio := poly.Int(1)
	for _, f := range factorials {
		ratio = ratio.Mul(x.raise(x.factorials([]int{f.at(i)}, []int{f.at(i - 1)}), f.exp))
	}
	return ratio
}
