package exprtree

// From a form back to a tree, and to its value at a point.

import (
	"math/big"
	"slices"

	"example.org/verify/poly"
)

// maxSpelledFactorial is the greatest k for which a lone term shows the value of k!.
const maxSpelledFactorial = 6

// Expr returns a form as a person would write it: the polynomial in falling
// powers, then each exponential with its bracket in rising powers of λt.
func (f Frame) Expr(form Form) *Expr {
	var terms []*Expr
	for _, family := range form.families {
		if !family.rate.c.IsZero() && len(family.coef) > 1 {
			terms = append(terms, f.bracket(family))
			continue
		}
		for i, c := range slices.Backward(family.coef) {
			if !c.IsZero() {
				terms = append(terms, f.term(c, family, family.low+i))
			}
		}
	}
	return Join(Add, terms...)
}

// A quotient collects the factors above and below a fraction bar.
type quotient struct{ above, below []*Expr }

func (q *quotient) times(base *Expr, n int) {
	side := &q.above
	if n < 0 {
		side, n = &q.below, -n
	}
	if n > 1 {
		base = New(Pow, base, Int(n))
	}
	if n > 0 {
		*side = append(*side, base)
	}
}

// scaled returns c times the quotient, and then times further factors, with any minus sign outermost.
func (q *quotient) scaled(c poly.Rat, further ...*Expr) *Expr {
	if !c.Num().Abs().Is(1) {
		q.above = slices.Insert(q.above, 0, Num(c.Num().Abs()))
	}
	if !c.IsInt() {
		q.below = slices.Insert(q.below, 0, Num(c.Den()))
	}
	factors := q.above
	if len(q.below) > 0 {
		factors = []*Expr{New(Div, Join(Mul, q.above...), Join(Mul, q.below...))}
	}
	e := Join(Mul, append(factors, further...)...)
	if c.Sign() < 0 {
		return New(Neg, e)
	}
	return e
}

func exponential(r rate) Form { return termForm(poly.Int(1), r, 0, 0) }

func (f Frame) timesExponential(q *quotient, r rate) {
	if !r.c.IsZero() {
		var exponent quotient
		exponent.times(Sym(f.Rate), r.degree+1)
		exponent.times(Sym(f.Time), 1)
		q.times(New(Exp, exponent.scaled(r.c)), 1)
	}
}

func (f Frame) term(c poly.Rat, of family, k int) *Expr {
	var q quotient
	q.times(Sym(f.Rate), of.degree+k)
	q.times(Sym(f.Time), k)
	f.timesExponential(&q, of.rate)
	if k > maxSpelledFactorial {
		q.times(New(Factorial, Int(k)), -1)
		return q.scaled(c)
	}
	return q.scaled(c.Quo(poly.Product(1, k)))
}

func (f Frame) bracket(of family) *Expr {
	unit := poly.Int(of.coef[0].Sign()).Quo(of.denominator())
	if unit.Bits() > 16 { // a long denominator is better left with its own term
		unit = poly.Int(unit.Sign())
	}
	x := New(Mul, Sym(f.Rate), Sym(f.Time))
	var terms []*Expr
	for i, c := range of.coef {
		var q quotient
		switch k := of.low + i; {
		case c.IsZero():
			continue
		case k == 1:
			q.above = slices.Clone(x.args)
		case k > 1:
			q.times(New(Factorial, Int(k)), -1)
			fallthrough
		default:
			q.times(x, k)
		}
		terms = append(terms, q.scaled(c.Quo(unit)))
	}
	var q quotient
	q.times(Sym(f.Rate), of.degree)
	f.timesExponential(&q, of.rate)
	return q.scaled(unit, New(Add, terms...))
}

// denominator returns the least common denominator of the coefficients.
func (f family) denominator() poly.Rat {
	common := poly.Int(1)
	for _, c := range f.coef {
		common = common.Mul(c.Mul(common).Den())
	}
	return common
}

// AtZero returns the value at t = 0, with λ symbolic, unless f has a pole there.
func (f Form) AtZero() (Form, bool) {
	var b builder
	for _, family := range f.families {
		if family.low < 0 {
			return Form{}, false
		}
		b.addTerm(family.at(0), rate{}, family.degree, 0)
	}
	return b.form(), true
}

// At returns the exact value for λ > 0 and t > 0, as Σ c·exp(r) with distinct
// rationals r. By Lindemann's theorem it is 0 only if it is written as 0.
func (f Form) At(lambda, t poly.Rat) *Expr {
	// The sum is built as a form in which each rate stands for the whole exponent.
	var b builder
	x := lambda.Mul(t)
	for _, family := range f.families {
		exponent := family.rate.c.Mul(lambda.Pow(family.rate.degree)).Mul(x)
		b.addTerm(family.valueAt(x).Mul(lambda.Pow(family.degree)), rate{c: exponent}, 0, 0)
	}
	var terms []*Expr
	for _, family := range b.form().families {
		var q quotient
		if !family.rate.c.IsZero() {
			q.times(New(Exp, Num(family.rate.c)), 1)
		}
		terms = append(terms, q.scaled(family.coef[0]))
	}
	return Join(Add, terms...)
}

// valueAt returns Σ cₖ·xᵏ/k!. For x = p/q it sums integers over the one
// denominator n!·qⁿ, since a gcd at each step would cost far more than the rest.
func (f family) valueAt(x poly.Rat) poly.Rat {
	var poles poly.Rat
	for k := f.low; k < 0; k++ {
		poles = poles.Add(f.at(k).Mul(x.Pow(k)))
	}
	common := f.denominator()
	p, q := x.Big().Num(), x.Big().Denom()
	sum, below, power := new(big.Int), new(big.Int).Set(common.Big().Num()), big.NewInt(1)
	var step, term big.Int
	for k := 0; k <= f.high(); k++ {
		if k > 0 {
			step.Mul(step.SetInt64(int64(k)), q)
			sum.Mul(sum, &step)
			below.Mul(below, &step)
			power.Mul(power, p)
		}
		sum.Add(sum, term.Mul(f.at(k).Mul(common).Big().Num(), power))
	}
	return poles.Add(poly.FromBig(new(big.Rat).SetFrac(sum, below)))
}
