package poly

import "math"

// A Size bounds a polynomial that has not been expanded.
type Size struct {
	Terms  float64 // the number of terms
	Bits   float64 // the length of a coefficient
	Degree float64 // the total degree
}

// SizeOf bounds the product of the factors without computing it.
func SizeOf(factors ...Factor) Size {
	size := Size{Terms: 1}
	for _, f := range factors {
		n, length := float64(f.Exp), float64(max(f.Base.Len(), 1))
		longest := 0
		for _, t := range f.Base.terms {
			if !t.coef.Is(1) && !t.coef.Is(-1) {
				longest = max(longest, t.coef.Bits())
			}
		}
		if f.Exp == 1 {
			size.Terms *= length
		} else {
			size.Terms *= multisets(length, n)
		}
		size.Bits += n * (float64(longest) + math.Log2(length))
		size.Degree += n * float64(f.Base.TotalDegree())
	}
	if size.Terms > 64 { // there are only so many monomials
		degrees := map[Var]float64{}
		for _, f := range factors {
			for _, v := range f.Base.Vars() {
				degrees[v] += float64(f.Exp) * float64(f.Base.Degree(v))
			}
		}
		box := 1.0
		for _, d := range degrees {
			box *= d + 1
		}
		size.Terms = min(size.Terms, box, multisets(float64(len(degrees)+1), size.Degree))
	}
	return size
}

// multisets returns the number of ways to pick n from so many kinds, with repetition.
func multisets(kinds, n float64) float64 {
	count := 1.0
	for i := 1.0; i <= min(kinds-1, n) && count < 1e30; i++ {
		count = count * (max(kinds-1, n) + i) / i
	}
	return count
}
