package gruntz

import (
	"cmp"
	"slices"
	"strconv"

	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// An expr is a sum of terms, in a fixed order. Each is made once, so those that are written alike are one pointer.
type expr struct {
	id    int
	terms []term
	mrv   *scale // once it is found
	traits
}

// A term is a number, times powers of kernels, times an exponential.
type term struct {
	coef     poly.Rat
	factors  []factor // by the ids of their kernels
	exponent *expr    // nil for 0
}

// A factor is a principal power. If that is not whole, the kernel is complex, or else not negative.
type factor struct {
	*kernel
	power poly.Rat
}

// traits are inherited from the parts of a value.
type traits uint8

const (
	varies       traits = 1 << iota // with x, other than through waves; a value without it is a constant
	oscillates                      // it has a wave
	parametric                      // it has one of the other symbols
	maybeComplex                    // it is not real by its form
	formal                          // it has the variable of a derivative, of which nothing is known
)

func (t traits) has(some traits) bool { return t&some != 0 }

type kind uint8

const (
	variable  kind = iota // x, under so many logarithms as its order says
	opaque                // a constant, as its tree
	base                  // its argument, which stands under a power that is not written out
	logarithm             // of its argument, which stays off the cut
	call                  // of a function that is analytic where its arguments tend
	tail                  // (t·d/dt)ᵒʳᵈᵉʳ of a function with a known series at t = 0, to which its argument tends
	wave                  // it stays between two numbers
)

type kernel struct {
	id int
	kind
	traits
	isPositive bool // or 0, if it is a constant

	order    int
	tree     node
	function *function.Function
	args     []*expr
	moving   int     // the argument of a call in which it has a derivative of that order
	branch   *branch // of a tail
	square   *expr   // if it is rewritten
	lo, hi   int     // of a wave; equal if its bounds are not known

}

const (
	maxTerms    = 3000
	maxExpanded = 8    // power of a sum
	maxPower    = 2000 // of any other value
)

// kernel returns the one with a label and the same arguments, which is k if there is none yet.
func (g *engine) kernel(label string, k *kernel) *kernel {
	for _, arg := range k.args {
		label += "," + strconv.Itoa(arg.id)
		k.traits |= arg.traits
	}
	if old, ok := g.kernels[label]; ok {
		return old
	}
	k.id, g.kernels[label] = len(g.kernels), k
	return k
}

func (g *engine) raised(k *kernel, q poly.Rat) *expr {
	return g.collect(g.appendReduced(nil, term{coef: poly.Int(1), factors: []factor{{k, q}}}))
}

func (g *engine) of(k *kernel) *expr      { return g.raised(k, poly.Int(1)) }
func (g *engine) ofTerm(t term) *expr     { return g.collect([]term{t}) }
func (g *engine) number(q poly.Rat) *expr { return g.ofTerm(term{coef: q}) }
func (g *engine) integer(n int) *expr     { return g.number(poly.Int(n)) }

// logarithmic returns x under so many logarithms.
func (g *engine) logarithmic(depth int) *expr {
	return g.of(g.kernel("x"+strconv.Itoa(depth), &kernel{kind: variable, order: depth, traits: varies, isPositive: true}))
}

func (t term) isNumber() bool { return len(t.factors) == 0 && t.exponent == nil }

func (e *expr) rat() (poly.Rat, bool) {
	if len(e.terms) == 0 {
		return poly.Rat{}, true
	}
	return e.terms[0].coef, len(e.terms) == 1 && e.terms[0].isNumber()
}

func (e *expr) int() (int, bool) {
	q, isNumber := e.rat()
	n, ok := q.Int()
	return n, isNumber && ok
}

// offset returns the rational term.
func (e *expr) offset() poly.Rat {
	if len(e.terms) > 0 && e.terms[0].isNumber() {
		return e.terms[0].coef
	}
	return poly.Rat{}
}

// loneKernel returns the kernel that a term is a multiple of, or nil.
func (t term) loneKernel() *kernel {
	if len(t.factors) == 1 && t.exponent == nil && t.factors[0].power.Is(1) {
		return t.factors[0].kernel
	}
	return nil
}

func (t term) exponentID() int {
	if t.exponent == nil {
		return -1
	}
	return t.exponent.id
}

func compareTerms(a, b term) int {
	return cmp.Or(cmp.Compare(a.exponentID(), b.exponentID()), slices.CompareFunc(a.factors, b.factors, func(f, h factor) int {
		if f.id != h.id {
			return f.id - h.id
		}
		return f.power.Cmp(h.power)
	}))
}

// collect adds up terms that need no reduction. It keeps the slice.
func (g *engine) collect(terms []term) *expr {
	const termCost = 3
	g.spend(1 + termCost*len(terms))
	slices.SortFunc(terms, compareTerms)
	e := &expr{id: len(g.exprs), terms: terms[:0]}
	for _, t := range terms {
		if last := len(e.terms) - 1; last >= 0 && compareTerms(e.terms[last], t) == 0 {
			t.coef, e.terms = t.coef.Add(e.terms[last].coef), e.terms[:last]
		}
		if !t.coef.IsZero() {
			e.terms = append(e.terms, t)
		}
	}
	if len(e.terms) > maxTerms {
		giveUp()
	}
	var key []byte
	for _, t := range e.terms {
		key = appendRat(strconv.AppendInt(append(key, ';'), int64(t.exponentID()), 10), t.coef)
		for _, f := range t.factors {
			key, e.traits = appendRat(strconv.AppendInt(append(key, '*'), int64(f.id), 10), f.power), e.traits|f.traits
		}
		if t.exponent != nil {
			e.traits |= t.exponent.traits
		}
	}
	if g.spend(len(key) / 16); g.exprs[string(key)] == nil {
		g.exprs[string(key)] = e
	}
	return g.exprs[string(key)]
}

func appendRat(key []byte, q poly.Rat) []byte {
	if n, ok := q.Int(); ok {
		return strconv.AppendInt(append(key, ':'), int64(n), 10)
	}
	return append(append(key, ':'), q.String()...)
}

func (g *engine) add(values ...*expr) *expr {
	var terms []term
	for _, e := range values {
		terms = append(terms, e.terms...)
	}
	return g.collect(terms)
}

func (g *engine) neg(e *expr) *expr    { return g.scaled(e, poly.Int(-1)) }
func (g *engine) sub(a, b *expr) *expr { return g.add(a, g.neg(b)) }
func (g *engine) quo(a, b *expr) *expr { return g.mul(a, g.inverse(b)) }

func (g *engine) scaled(e *expr, q poly.Rat) *expr {
	terms := slices.Clone(e.terms)
	for i := range terms {
		terms[i].coef = terms[i].coef.Mul(q)
	}
	return g.collect(terms)
}

func (g *engine) mul(values ...*expr) *expr {
	product := g.one
	for _, e := range values {
		if product == g.one {
			product = e
		} else if e != g.one {
			product = g.collect(g.appendProducts(nil, product.terms, e.terms))
		}
	}
	return product
}

func (g *engine) appendProducts(terms, left, right []term) []term {
	const wordBits = 64
	for _, a := range left {
		for _, b := range right {
			t := term{a.coef.Mul(b.coef), merged(a.factors, b.factors), cmp.Or(a.exponent, b.exponent)}
			words := t.coef.Bits() / wordBits
			if g.spend(2 + words*words); a.exponent != nil && b.exponent != nil {
				t.exponent = g.orNil(g.add(a.exponent, b.exponent))
			}
			terms = g.appendReduced(terms, t)
		}
	}
	return terms
}

func (g *engine) orNil(exponent *expr) *expr {
	if exponent == g.zero {
		return nil
	}
	return exponent
}

func merged(a, b []factor) (out []factor) {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].id < b[0].id:
			out, a = append(out, a[0]), a[1:]
		case a[0].id > b[0].id:
			out, b = append(out, b[0]), b[1:]
		default:
			if power := a[0].power.Add(b[0].power); !power.IsZero() {
				out = append(out, factor{a[0].kernel, power})
			}
			a, b = a[1:], b[1:]
		}
	}
	return slices.Concat(out, a, b)
}

// appendReduced appends a term, with the whole powers of bases and the known squares written out.
func (g *engine) appendReduced(terms []term, t term) []term {
	for i, f := range t.factors {
		if by, taken := g.reduction(f); by != nil {
			t.factors = merged(t.factors, []factor{{t.factors[i].kernel, poly.Int(-taken)}})
			return g.appendProducts(terms, []term{t}, by.terms)
		}
	}
	return append(terms, t)
}

// reduction returns a power that can be taken out of a factor, with its value, or nil.
func (g *engine) reduction(f factor) (value *expr, power int) {
	if f.kind != base && f.square == nil {
		return nil, 0
	}
	whole := small(f.power.Floor())
	switch {
	case f.square != nil && whole >= 2:
		return f.square, 2
	case f.square != nil && whole < 0:
		return g.inverse(f.square), -2
	case f.square != nil || whole == 0:
		return nil, 0
	}
	if _, isNumber := f.args[0].rat(); isNumber || f.power.IsInt() && whole > 0 && whole <= maxExpanded {
		return g.powInt(f.args[0], whole), whole
	}
	return nil, 0
}

// small returns an integer that may be a power, or gives up.
func small(q poly.Rat) int {
	n, ok := q.Int()
	if !ok || max(n, -n) > maxPower {
		giveUp()
	}
	return n
}

// partition returns the product of the factors of a term that pass a test, and the rest with its number.
// The exponential is parted term by term.
func (g *engine) partition(t term, test func(*expr) bool) (passed, rest *expr) {
	parts := [2]term{{coef: poly.Int(1)}, {coef: t.coef}}
	side := func(e *expr) int {
		if test(e) {
			return 0
		}
		return 1
	}
	for _, f := range t.factors {
		part := &parts[side(g.ofTerm(term{coef: poly.Int(1), factors: []factor{f}}))]
		part.factors = append(part.factors, f)
	}
	if t.exponent != nil {
		var exponents [2][]term
		for _, own := range t.exponent.terms {
			i := side(g.exponential(g.ofTerm(own)))
			exponents[i] = append(exponents[i], own)
		}
		parts[0].exponent, parts[1].exponent = g.orNil(g.collect(exponents[0])), g.orNil(g.collect(exponents[1]))
	}
	return g.ofTerm(parts[0]), g.ofTerm(parts[1])
}
