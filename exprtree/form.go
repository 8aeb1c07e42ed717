package exprtree

// The normal form.
//
// With x = λt, a form is a finite sum of terms
//
//	c · λᵈ · e^(rate·x) · xᵏ/k!
//
// with rational c and integers d and k. For k < 0 the last factor is xᵏ. These
// functions of λ > 0 and t > 0 are linearly independent, so two forms are equal
// exactly if their coefficients are.
//
// The basis xᵏ/k! makes a derivative a shift and an integral a running sum. It
// also keeps the coefficients of Poisson sums within a machine word, where the
// basis xᵏ would need numbers as long as k!.

import (
	"cmp"
	"errors"
	"slices"

	"example.org/verify/poly"
)

// ErrNoForm reports a formula that lies outside the class of a Form or a
// Transform, or is undefined, or is too large to be written out.
var ErrNoForm = errors.New("the formula has no normal form")

// A Form is a sum of terms c·λᵈ·e^(at)·tᵏ with λ symbolic. It is immutable, and its zero value is 0.
type Form struct {
	families []family // in ascending order; none is empty, or has a 0 at either end
}

// A rate is c·λ^degree, the factor of x in an exponent. The rate 0 has degree 0.
type rate struct {
	c      poly.Rat
	degree int
}

// compare puts the rate 0 first.
func (r rate) compare(s rate) int {
	if r.c == s.c {
		return cmp.Compare(r.degree, s.degree)
	}
	return r.compareApart(s)
}

func (r rate) compareApart(s rate) int {
	if order := r.c.Abs().Cmp(s.c.Abs()); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(r.c.Sign(), s.c.Sign()), cmp.Compare(r.degree, s.degree))
}

// plus returns r + n·s, if that is a rate.
func (r rate) plus(n int, s rate) (rate, bool) {
	if n == 0 || s.c.IsZero() {
		return r, true
	}
	c := r.c.Add(s.c.Mul(poly.Int(n)))
	if c.IsZero() {
		return rate{}, r.degree == s.degree
	}
	return rate{c, s.degree}, r.c.IsZero() || r.degree == s.degree
}

// A family is the terms that differ in k alone.
type family struct {
	rate   rate
	degree int        // d
	low    int        // the first k
	coef   []poly.Rat // c for k = low, low+1, …
}

func (f *family) high() int { return f.low + len(f.coef) - 1 }

func (f *family) at(k int) poly.Rat {
	if k < f.low || k > f.high() {
		return poly.Rat{}
	}
	return f.coef[k-f.low]
}

// compare orders families by rate and degree.
func (f family) compare(g family) int {
	return cmp.Or(f.rate.compare(g.rate), cmp.Compare(f.degree, g.degree))
}

func (f family) equal(g family) bool {
	return f.compare(g) == 0 && f.low == g.low && slices.EqualFunc(f.coef, g.coef, sameNumber)
}

// search returns where the family of a rate and a degree is, or would be.
func search(families []family, r rate, degree int) (int, bool) {
	lo, hi := 0, len(families)
	for lo < hi {
		middle := (lo + hi) / 2
		switch order := cmp.Or(families[middle].rate.compare(r), families[middle].degree-degree); {
		case order == 0:
			return middle, true
		case order < 0:
			lo = middle + 1
		default:
			hi = middle
		}
	}
	return lo, false
}

func sameNumber(a, b poly.Rat) bool { return a == b || a.Cmp(b) == 0 }

// A builder adds terms up in place.
type builder struct{ families []family }

// slack is the room that a slice gets for the few elements that tend to follow.
const slack = 3

// window returns the coefficients for k = lo..hi, to be added to.
func (b *builder) window(r rate, degree, lo, hi int) []poly.Rat {
	i, found := search(b.families, r, degree)
	if !found {
		if b.families == nil {
			b.families = make([]family, 0, 2)
		}
		b.families = slices.Insert(b.families, i, family{r, degree, lo, make([]poly.Rat, hi-lo+1, hi-lo+1+slack)})
	}
	f := &b.families[i]
	if more := f.low - lo; more > 0 {
		old := len(f.coef)
		f.coef, f.low = append(f.coef, make([]poly.Rat, more)...), lo
		copy(f.coef[more:], f.coef[:old])
		clear(f.coef[:more])
	}
	if hi > f.high() {
		f.coef = append(f.coef, make([]poly.Rat, hi-f.high())...)
	}
	return f.coef[lo-f.low : hi-f.low+1]
}

func (b *builder) addTerm(c poly.Rat, r rate, degree, k int) {
	into := b.window(r, degree, k, k)
	into[0] = into[0].Add(c)
}

// addFamily adds f, or subtracts it if negate is set.
func (b *builder) addFamily(f family, negate bool) {
	into := b.window(f.rate, f.degree, f.low, f.high())
	for i, c := range f.coef {
		if negate {
			c = c.Neg()
		}
		accumulate(&into[i], c)
	}
}

func accumulate(sum *poly.Rat, c poly.Rat) { *sum = sum.Add(c) }

// form returns the sum. The builder must not be used again.
func (b *builder) form() Form {
	kept := b.families[:0]
	for _, f := range b.families {
		room := len(f.coef)
		for len(f.coef) > 0 && f.coef[len(f.coef)-1].IsZero() {
			f.coef = f.coef[:len(f.coef)-1]
		}
		for len(f.coef) > 0 && f.coef[0].IsZero() {
			f.coef, f.low = f.coef[1:], f.low+1
		}
		if len(f.coef) < room/8 { // a few terms must not keep a long slice alive
			f.coef = slices.Clone(f.coef)
		}
		if len(f.coef) > 0 {
			kept = append(kept, f)
		}
	}
	return Form{kept}
}

func termForm(c poly.Rat, r rate, degree, k int) Form {
	if c.IsZero() {
		return Form{}
	}
	return Form{[]family{{r, degree, k, []poly.Rat{c}}}}
}

func constantForm(c poly.Rat) Form { return termForm(c, rate{}, 0, 0) }

// single returns the one family of a form that has just one term.
func (f Form) single() (family, bool) {
	if len(f.families) != 1 || len(f.families[0].coef) != 1 {
		return family{}, false
	}
	return f.families[0], true
}

// IsZero reports whether f is 0.
func (f Form) IsZero() bool { return len(f.families) == 0 }

// Equal reports whether f and g are the same function.
func (f Form) Equal(g Form) bool { return slices.EqualFunc(f.families, g.families, family.equal) }

// Len returns the number of terms.
func (f Form) Len() int {
	n := 0
	for _, family := range f.families {
		for _, c := range family.coef {
			if !c.IsZero() {
				n++
			}
		}
	}
	return n
}

// Degree returns the greatest |k| of a power tᵏ. The time that At takes grows with its square.
func (f Form) Degree() int {
	if f.IsZero() {
		return 0
	}
	lo, hi := f.span()
	return max(-lo, hi)
}

// Add returns f + g.
func (f Form) Add(g Form) Form { return f.combine(g, false) }

// Sub returns f − g.
func (f Form) Sub(g Form) Form { return f.combine(g, true) }

// combine shares the families of f that g leaves alone, and takes no room for the terms that cancel at their start.
func (f Form) combine(g Form, negate bool) Form {
	b := builder{slices.Clone(f.families)}
	for _, other := range g.families {
		if i, found := search(b.families, other.rate, other.degree); found {
			own, same := &b.families[i], 0
			for negate && own.low == other.low && same < min(len(own.coef), len(other.coef)) && own.coef[same] == other.coef[same] {
				same++
			}
			own.low, own.coef = own.low+same, slices.Clone(own.coef[same:])
			other.low, other.coef = other.low+same, other.coef[same:]
		}
		if len(other.coef) > 0 {
			b.addFamily(other, negate)
		}
	}
	return b.form()
}

// smooth reports whether f has no negative power of t, and only rates that are rational multiples of λ.
func (f Form) smooth() bool {
	return !slices.ContainsFunc(f.families, func(f family) bool { return f.low < 0 || f.rate.degree != 0 })
}

// integral returns the integral of a smooth form over t, from 0. It uses f up.
//
// Since dt = dx/λ, the degree in λ falls by one. The derivative of
// e^(ax)·Σ gₖ·xᵏ/k! has the coefficients a·gₖ + gₖ₊₁, so for a ≠ 0 the gₖ follow
// from the top down, and the value at 0 is g₀. For a = 0 the integral is a shift.
func (f Form) integral() Form {
	b := builder{make([]family, 0, len(f.families)+1)}
	for _, f := range f.families {
		if f.rate.c.IsZero() {
			copy(b.window(f.rate, f.degree-1, 0, f.high()+1)[f.low+1:], f.coef)
			continue
		}
		into, inverse := f.coef, f.rate.c.Inv()
		if f.low > 0 {
			into = make([]poly.Rat, f.high()+1)
			copy(into[f.low:], f.coef)
		}
		var g poly.Rat
		for k := len(into) - 1; k >= 0; k-- {
			g = into[k].Sub(g).Mul(inverse)
			into[k] = g
		}
		b.families = append(b.families, family{f.rate, f.degree - 1, 0, into}) // the rates ascend
		b.addTerm(g.Neg(), rate{}, f.degree-1, 0)
	}
	return b.form()
}
