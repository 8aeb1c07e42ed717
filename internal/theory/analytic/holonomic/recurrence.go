package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/poly"
)

// A Recurrence says that Σ Terms[j]·f(n + j) = 0 for each n ≥ From. For those n the last of the Terms is not 0, and f(n) has a value.
type Recurrence struct {
	Terms []node
	From  int
}

// maxDelay bounds the number of indices before a recurrence starts to hold.
const maxDelay = 12

// RecurrenceOf returns one for a formula in an integer, which starts at first or later.
func RecurrenceOf(p Problem, first int) (found Recurrence, ok bool) {
	ok = try(func() {
		s := newSequences(p, first)
		terms := s.annihilator(s.eval(p.Formula), s.shift)
		s.invert(terms[len(terms)-1])
		found = Recurrence{s.trees(terms), s.start()}
	})
	return found, ok
}

// sequences is a ring with the shift n → n + 1.
type sequences struct {
	*ring
	first    int
	families map[string]*family
	counts   []element // that must not be negative
}

func newSequences(p Problem, first int) *sequences {
	s := &sequences{ring: newRing(p), first: first, families: map[string]*family{}}
	s.atom, s.inverse = s.sequence, s.invert
	return s
}

func (s *sequences) shift(f element) (total element) {
	for _, c := range s.coordinates(f) {
		product := s.substituted(c.coef, variable.Poly().Add(poly.Int(1).Poly()))
		for _, v := range c.monomial.Vars() {
			image := v.Poly().Frac()
			if s.isAtom(v) {
				image = s.generators[v].image()
			}
			product = s.mul(product, s.power(image, poly.Int(c.monomial.Degree(v))))
		}
		total = s.add(total, product)
	}
	return total
}

// start returns an index from which on no divisor is 0, no count is negative, and each call has a value.
func (s *sequences) start() int {
	from := s.first
	var divisors, counts []node
	for _, d := range s.divisors {
		if beyond, ok := pastRoots(d, from); ok {
			from = beyond
		} else {
			divisors = append(divisors, s.polynomialTree(d))
		}
	}
	for _, count := range s.counts {
		slope, isNumber := count.Diff(variable).Rat()
		if offset, ok := s.substituted(count, poly.Poly{}).Rat(); ok && isNumber && slope.Sign() > 0 {
			least, ok := offset.Quo(slope).Floor().Neg().Int()
			if from = max(from, least); !ok {
				giveUp()
			}
		} else {
			counts = append(counts, exprtree.New(exprtree.LessEq, exprtree.Int(0), s.tree(count)))
		}
	}
	const retry = 3 // how much later a second attempt starts
	for _, from := range []int{from, from + retry} {
		p := s.from(s.Variable, from)
		if from <= s.first+maxDelay && p.discharges(divisors, s.calls) && !slices.ContainsFunc(counts, func(c node) bool { return !p.Implies(p.Domain, c) }) {
			return from
		}
	}
	giveUp()
	return 0
}

// discharges reports whether no divisor is 0 and each call has a value, off a thin set.
func (p Problem) discharges(divisors, calls []node) bool {
	return !slices.ContainsFunc(divisors, func(d node) bool { return !field.IsNonzero(p.about(d)) }) &&
		!slices.ContainsFunc(calls, func(call node) bool { return !field.AvoidsPoles(p.about(call)) })
}

// pastRoots returns the least integer, from a given one on, after which a polynomial in the variable alone has no integer root.
func pastRoots(p poly.Poly, from int) (int, bool) {
	if slices.ContainsFunc(p.Vars(), func(v poly.Var) bool { return v != variable }) {
		return 0, false
	}
	// Cauchy's bound on the roots.
	const farthest = 2000
	coefs, bound := p.Coeffs(variable), poly.Int(0)
	lead, _ := coefs[len(coefs)-1].Constant()
	for _, c := range coefs {
		if q, _ := c.Constant(); q.Quo(lead).Sign() < 0 && q.Quo(lead).Abs().Cmp(bound) > 0 {
			bound = q.Quo(lead).Abs()
		}
	}
	last, ok := bound.Floor().Int()
	if !ok || last-from > farthest {
		return 0, false
	}
	for n := last + 1; n >= from; n-- {
		if p.Subst(variable, poly.Int(n).Poly()).IsZero() {
			return n + 1, true
		}
	}
	return from, true
}

// slope returns a, for a formula a·n + b.
func (s *sequences) slope(e node) element {
	f := s.eval(e)
	slope := f.Diff(variable)
	if slices.ContainsFunc(f.Vars(), s.isAtom) || !s.isConstant(slope) {
		giveUp()
	}
	return slope
}

// step is slope, where that must be a small integer.
func (s *sequences) step(e node) int {
	const largest = 8
	step, ok := wholeNumber(s.slope(e))
	if !ok || max(step, -step) > largest {
		giveUp()
	}
	return step
}

// A family is a function of an index m that has a recurrence Σ terms[j]·f(m + j) = rest.
type family struct {
	call    func(m node) node
	terms   func(m node) []element
	rest    func(m node) node // nil for 0
	require func(m node)      // notes what must hold for f(m) to have a value; nil for nothing

	base    element // the index of its first atom
	step    int
	members map[int]element
}

// valueOf returns the member of a family at an index a·n + b. Those whose indices differ by integers are written in the same few atoms.
func (s *sequences) valueOf(f family, index node) element {
	f.step, f.base, f.members = s.step(index), s.eval(index), map[int]element{}
	offset, _ := f.base.Num().Constant()
	if len(f.base.Den()) > 0 {
		offset = poly.Rat{}
	}
	key := f.call(s.tree(s.sub(f.base, offset.Floor().Frac()))).String()
	if s.families[key] == nil {
		s.families[key] = &f
	}
	j, ok := wholeNumber(s.sub(f.base, s.families[key].base))
	if !ok || max(j, -j) > maxPower {
		giveUp()
	}
	return s.member(s.families[key], j)
}

func (s *sequences) member(f *family, j int) element {
	if known, ok := f.members[j]; ok {
		return known
	}
	index := func(j int) node { return s.tree(s.add(f.base, integer(j))) }
	if f.require != nil {
		f.require(index(j))
	}
	order := len(f.terms(index(0))) - 1
	if 0 <= j && j < order {
		f.members[j] = s.adjoin(generator{tree: f.call(index(j)), image: func() element { return s.member(f, j+f.step) }})
		return f.members[j]
	}
	lowest := j // the recurrence is solved for its first term, or for its last
	if j > 0 || order == 0 {
		lowest = j - order
	}
	var total element
	if f.rest != nil {
		total = s.eval(f.rest(index(lowest)))
	}
	terms := f.terms(index(lowest))
	for i, c := range terms {
		if lowest+i != j && !c.IsZero() {
			total = s.sub(total, s.mul(c, s.member(f, lowest+i)))
		}
	}
	f.members[j] = s.quo(total, terms[j-lowest])
	return f.members[j]
}

func successor(m node) node { return build.Plus(m, exprtree.Int(1)) }
