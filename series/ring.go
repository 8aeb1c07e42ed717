package series

import (
	"context"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A ring holds what the forms of one problem share: variables, atoms, and the meter.
type ring struct {
	ctx   context.Context
	meter *limits.Meter

	vars     []variable
	reserved []string // the names in the formulas, which a printed index must not take
	atoms    map[string]*atom
	monos    map[string]*mono
	products map[[2]*mono]form
	classes  map[*mono]*class
	unit     *mono // the empty product
	minusOne *atom // the base of (−1)ⁿ, and of the imaginary unit

	// literal makes long sums be written out, so that a value owes nothing to the summation rules.
	literal bool
	// formal lets an integral without a closed form stand as an atom.
	formal bool
	// enclosing holds where the value will only be enclosed, so that it needs no closed form.
	enclosing bool
	// fromTheRight gives an inverse transform its limit from the right as its value at 0.
	fromTheRight bool
	depth        int // of nested sums and integrals that are being worked on
	ledger       ledger
	rules        []string // the rules used, for the outline of a proof
}

// A variable is a symbol, an index or an auxiliary.
type variable struct {
	name    string
	integer bool
	tree    *exprtree.Expr // how it is written, if not by its name
}

// A ledger collects what one evaluation takes for granted.
type ledger struct {
	divisors []form   // the formula divides by these, so they are not 0
	provisos []string // conditions that no formula states, such as convergence
}

const (
	pi poly.Var = 0
	// Variables from here on are bound inside atoms. Each depth of nesting has an
	// integer and a real one, so that no substitution can capture another.
	firstBound poly.Var = 1 << 30
	// placeholder stands for a quantity that is no rational function while a linear system is solved.
	placeholder = firstBound - 1
)

func boundIndex(depth int) poly.Var { return firstBound + poly.Var(2*depth) }
func boundReal(depth int) poly.Var  { return boundIndex(depth) + 1 }

func newRing(ctx context.Context, budget int) *ring {
	r := &ring{
		ctx: ctx, meter: limits.NewMeter(ctx, budget),
		vars:  []variable{{tree: exprtree.New(exprtree.Pi)}},
		atoms: map[string]*atom{}, monos: map[string]*mono{}, products: map[[2]*mono]form{}, classes: map[*mono]*class{},
	}
	r.unit = r.mono(nil)
	r.minusOne = r.base(r.int(-1))
	return r
}

func (r *ring) fresh(name string, integer bool) poly.Var {
	r.vars = append(r.vars, variable{name: name, integer: integer})
	return poly.Var(len(r.vars) - 1)
}

func (r *ring) isInteger(v poly.Var) bool {
	if v >= placeholder {
		return v >= firstBound && v%2 == 0
	}
	return r.vars[v].integer
}

// allInteger reports whether p has no real variable.
func (r *ring) allInteger(p poly.Poly) bool {
	for _, powers := range p.Terms() {
		for _, power := range powers {
			if !r.isInteger(power.Var) {
				return false
			}
		}
	}
	return true
}

func (r *ring) spend(work int) {
	if err := r.meter.Spend(work); err != nil {
		panic(halt{err})
	}
}

func within(size float64, limit int, what string) {
	if err := limits.Check(size, limit, what); err != nil {
		panic(halt{err})
	}
}

// nest counts a level of recursion, until the function that it returns is called.
func (r *ring) nest() func() {
	r.spend(20)
	if r.depth > limits.Nesting {
		panic(unable{"its ranges split into too many cases"})
	}
	r.depth++
	return func() { r.depth-- }
}

func (r *ring) use(rule string) { r.rules = add(r.rules, rule) }

func (r *ring) provided(proviso string) { r.ledger.provisos = add(r.ledger.provisos, proviso) }

func varName(v poly.Var) string { return "v" + strconv.Itoa(int(v)) }

func union(a, b []poly.Var) []poly.Var {
	if len(b) == 0 {
		return a
	}
	out := slices.Concat(a, b)
	slices.Sort(out)
	return slices.Compact(out)
}

func constant(n int) poly.Poly { return poly.Int(n).Poly() }
func whole(n int) poly.Frac    { return poly.Int(n).Frac() }

// plus returns p + n.
func plus(p poly.Poly, n int) poly.Poly { return p.Add(constant(n)) }

var half = poly.Int(2).Inv()

// small returns f as a machine integer, if it is one.
func small(f poly.Frac) (int, bool) {
	if x, ok := f.Rat(); ok {
		return x.Int()
	}
	return 0, false
}

// linear writes p as slope·v + rest, if it has degree 1 in v.
func linear(p poly.Poly, v poly.Var) (slope, rest poly.Poly, ok bool) {
	if p.Degree(v) != 1 {
		return slope, rest, false
	}
	coefs := p.Coeffs(v)
	return coefs[1], coefs[0], true
}

// coefficients returns those of f as a polynomial in v, from the constant up, if v is not in its denominator.
func coefficients(f poly.Frac, v poly.Var) ([]poly.Frac, bool) {
	scale := whole(1)
	for _, d := range f.Den() {
		if d.Base.Degree(v) > 0 {
			return nil, false
		}
		scale = scale.Mul(d.Base.Frac().Pow(-d.Exp))
	}
	var out []poly.Frac
	for _, c := range f.Num().Coeffs(v) {
		out = append(out, c.Frac().Mul(scale))
	}
	return out, true
}

// apart is Frac.Apart, metered.
func (r *ring) apart(f poly.Frac, v poly.Var) ([]poly.Frac, []poly.Pole) {
	if coefs, ok := coefficients(f, v); ok {
		return coefs, nil
	}
	above, below, highest, isLinear := f.Num().Degree(v), 0, 0, true
	for _, d := range f.Den() {
		below, highest = below+d.Exp*d.Base.Degree(v), max(highest, d.Exp*d.Base.Degree(v))
		isLinear = isLinear && d.Base.Degree(v) < 2
	}
	passes := above + below
	if isLinear && above < below {
		passes = 1 + above + 2*(below-highest)
	}
	r.spend((above + below) * passes * (words(f.Num()) + below))
	polynomial, poles, ok := f.Apart(v)
	if !ok {
		panic(unable{"a denominator is too large to factor"})
	}
	return polynomial, poles
}
