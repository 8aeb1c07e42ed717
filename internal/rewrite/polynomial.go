package rewrite

import (
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// The normal form is a sum of terms. A term is a number, times powers of scalars, times a word in letters that do not
// commute, all under any number of sums and integrals. Those stand at the front of the term, and the range of each is
// one of its scalars, as an Iverson bracket is. So linearity and the exchange of two sums need no rule.

// An atom is a value that the algebra does not look into. Equal ones are one object.
type atom struct {
	kind           kind
	text, head     string
	args           []*polynomial
	isSymmetric    bool // the order of its arguments does not count
	shape          shape
	isOwnTranspose bool
	isFixed        bool // the step has it outside every expectation

	key         string
	alone       *polynomial // its first power, once that is needed
	free        []*atom     // the variables of binders that are free in it
	hasFraction bool        // an argument has a sum in a denominator, and so may have another form
}

type kind uint8

const (
	named     kind = iota // by the author
	applied               // an operation of known meaning, on its arguments
	variable              // of a binder
	number                // a prime or −1, as the base of a power
	group                 // its one argument, as the base of a power
	logarithm             // of its one argument
	weight                // the range of the variable that is its first argument
	mean                  // an expectation or a probability without a condition
)

type shape uint8

const (
	scalar shape = iota
	column
	matrix // or anything else that need not commute
)

type factor struct {
	base       *atom
	power      *polynomial
	transposed bool
}

type monomial struct {
	bound   []*atom
	scalars []factor // by the keys of their bases
	word    []factor

	key  string // the same for each naming of the bound variables
	free []*atom
}

type term struct {
	coefficient poly.Rat
	*monomial
}

// A polynomial has its terms in the order of their keys.
type polynomial struct {
	terms []term
	key   string // once it is needed
}

// An algebra builds normal forms. It abandons the attempt if it runs out of work or divides by 0.
type algebra struct {
	meter     *limits.Meter
	atoms     map[string]*atom
	byText    map[string][]*atom
	variables int // that were made
	assumed   []string
	positives []*polynomial // all that has stood under a root, a real power or a logarithm
	one, zero *polynomial

	// interpret gives the value of an atom, where a fact does, and else nil.
	interpret func(*atom) *polynomial
}

func newAlgebra(meter *limits.Meter) *algebra {
	a := &algebra{meter: meter, atoms: map[string]*atom{}, byText: map[string][]*atom{}, zero: &polynomial{}}
	a.one = &polynomial{terms: []term{{poly.Int(1), &monomial{}}}}
	return a
}

func (a *algebra) spend(work int) {
	if err := a.meter.Spend(work); err != nil {
		limits.Abandon(err)
	}
}

func (a *algebra) assume(condition string) {
	if !slices.Contains(a.assumed, condition) {
		a.assumed = append(a.assumed, condition)
	}
}

func (a *algebra) constant(c poly.Rat) *polynomial { return a.one.scaled(c) }

func (a *algebra) integer(n int) *polynomial { return a.constant(poly.Int(n)) }

// value returns an atom as a polynomial, or what a fact says that it is.
func (a *algebra) value(x atom) *polynomial {
	known := a.intern(x)
	if value := a.interpret(known); value != nil {
		return value
	}
	return a.raised(known, a.one)
}

func (a *algebra) raised(x *atom, power *polynomial) *polynomial {
	factors := []factor{{base: x, power: power}}
	if power == a.one && x.kind != group && x.kind != number {
		if x.alone == nil && x.shape == scalar {
			x.alone = a.monomial(nil, factors, nil).unit()
		} else if x.alone == nil {
			x.alone = a.monomial(nil, nil, factors).unit()
		}
		return x.alone
	}
	if x.shape == scalar {
		return a.product(poly.Int(1), nil, factors, nil)
	}
	return a.product(poly.Int(1), nil, nil, factors)
}

func single(c poly.Rat, m *monomial) *polynomial { return &polynomial{terms: []term{{c, m}}} }

func (t term) alone() *polynomial { return single(t.coefficient, t.monomial) }

func (m *monomial) unit() *polynomial { return single(poly.Int(1), m) }

func (p *polynomial) isZero() bool { return len(p.terms) == 0 }

// constantTerm returns the term that is a number.
func (p *polynomial) constantTerm() poly.Rat {
	if len(p.terms) > 0 && p.terms[0].key == "" {
		return p.terms[0].coefficient
	}
	return poly.Rat{}
}

// number returns the value of p, if it is one.
func (p *polynomial) number() (poly.Rat, bool) {
	return p.constantTerm(), p.isZero() || len(p.terms) == 1 && p.terms[0].key == ""
}

func (p *polynomial) is(n int) bool {
	c, ok := p.number()
	return ok && c.Is(n)
}

// atom returns x, if p is c·x.
func (p *polynomial) atom() (x *atom, c poly.Rat) {
	if len(p.terms) != 1 {
		return nil, c
	}
	t := p.terms[0]
	if all := t.factors(); len(all) == 1 && len(t.bound) == 0 && all[0].power.is(1) && !all[0].transposed {
		return all[0].base, t.coefficient
	}
	return nil, c
}

func (m *monomial) factors() []factor {
	if len(m.word) == 0 {
		return m.scalars
	}
	return slices.Concat(m.scalars, m.word)
}

func (p *polynomial) isScalar() bool {
	return !slices.ContainsFunc(p.terms, func(t term) bool { return len(t.word) > 0 })
}

func (p *polynomial) uses(v *atom) bool {
	return slices.ContainsFunc(p.terms, func(t term) bool { return slices.Contains(t.free, v) })
}

// has reports whether an atom of p, at any depth, passes a test.
func (p *polynomial) has(test func(*atom) bool) bool {
	return slices.ContainsFunc(p.terms, func(t term) bool {
		return slices.ContainsFunc(t.factors(), func(f factor) bool { return f.base.has(test) || f.power.has(test) })
	})
}

func (x *atom) has(test func(*atom) bool) bool {
	return test(x) || slices.ContainsFunc(x.args, func(arg *polynomial) bool { return arg.has(test) })
}

func (p *polynomial) scaled(c poly.Rat) *polynomial {
	if c.Is(1) {
		return p
	}
	q := &polynomial{}
	for i := 0; i < len(p.terms) && !c.IsZero(); i++ {
		q.terms = append(q.terms, term{p.terms[i].coefficient.Mul(c), p.terms[i].monomial})
	}
	return q
}

func (p *polynomial) negated() *polynomial { return p.scaled(poly.Int(-1)) }

func (a *algebra) add(parts ...*polynomial) *polynomial {
	if len(parts) == 1 {
		return parts[0]
	}
	var all []term
	for _, p := range parts {
		all = append(all, p.terms...)
	}
	a.spend(len(all))
	slices.SortStableFunc(all, func(s, t term) int { return strings.Compare(s.key, t.key) })
	sum := all[:0]
	for _, t := range all {
		if last := len(sum) - 1; last < 0 || sum[last].key != t.key {
			sum = append(sum, t)
		} else if sum[last].coefficient = sum[last].coefficient.Add(t.coefficient); sum[last].coefficient.IsZero() {
			sum = sum[:last]
		}
	}
	return &polynomial{terms: sum}
}

func (a *algebra) subtract(p, q *polynomial) *polynomial { return a.add(p, q.negated()) }

// linear returns the linear map that takes each monomial of p to a value.
func (a *algebra) linear(p *polynomial, value func(*monomial) *polynomial) *polynomial {
	parts := make([]*polynomial, len(p.terms))
	for i, t := range p.terms {
		parts[i] = value(t.monomial).scaled(t.coefficient)
	}
	return a.add(parts...)
}

// bilinear is linear for two operands, whose monomials get bound variables of their own.
func (a *algebra) bilinear(p, q *polynomial, value func(m, n *monomial) *polynomial) *polynomial {
	return a.linear(p, func(m *monomial) *polynomial {
		return a.linear(q, func(n *monomial) *polynomial {
			n = a.apart(n, m)
			return value(a.apart(m, n), n)
		})
	})
}

func (a *algebra) multiply(p *polynomial, others ...*polynomial) *polynomial {
	for _, q := range others {
		p = a.bilinear(p, q, func(m, n *monomial) *polynomial {
			switch {
			case m.key == "":
				return n.unit()
			case n.key == "":
				return m.unit()
			}
			return a.product(poly.Int(1), slices.Concat(m.bound, n.bound), slices.Concat(m.scalars, n.scalars), slices.Concat(m.word, n.word))
		})
	}
	return p
}

// product returns the normal form of one term. The exponent of a number keeps its constant term in [0, 1),
// that of a group keeps it below 1 and that of a sine below 2: the rest is multiplied out.
func (a *algebra) product(c poly.Rat, bound []*atom, scalars, word []factor) *polynomial {
	word, more := a.contracted(word)
	var kept []factor
	for _, f := range a.merged(scalars) {
		whole, isSmall := f.power.constantTerm().Floor().Int()
		if !isSmall {
			limits.Abandon(limits.ErrBudget)
		}
		if f.base.kind == number && whole != 0 || f.base.kind == group && whole > 0 {
			more = append(more, a.wholePower(f.base.args[0], whole))
			f.power = a.add(f.power, a.integer(-whole))
		}
		if f.base.isSine() && whole > 1 {
			more = append(more, a.wholePower(a.squareOf(f.base), whole/2))
			f.power = a.add(f.power, a.integer(-whole/2*2))
		}
		if !f.power.isZero() {
			kept = append(kept, f)
		}
	}
	if len(more) == 0 {
		return single(c, a.monomial(bound, kept, word))
	}
	return a.under(bound, a.multiply(single(c, a.monomial(nil, kept, word)), more...))
}

func (a *algebra) merged(scalars []factor) (merged []factor) {
	for _, f := range sorted(scalars) {
		if last := len(merged) - 1; last >= 0 && merged[last].base == f.base {
			merged[last].power = a.add(merged[last].power, f.power)
		} else {
			merged = append(merged, f)
		}
	}
	return merged
}

func sorted(scalars []factor) []factor {
	scalars = slices.Clone(scalars)
	slices.SortStableFunc(scalars, func(f, g factor) int { return strings.Compare(f.base.key, g.base.key) })
	return scalars
}

// under binds some variables in each term of p, which has their ranges among its factors.
func (a *algebra) under(bound []*atom, p *polynomial) *polynomial {
	if len(bound) == 0 {
		return p
	}
	return a.linear(p, func(m *monomial) *polynomial {
		return a.monomial(slices.Concat(bound, m.bound), m.scalars, m.word).unit()
	})
}
