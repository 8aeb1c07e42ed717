package normal

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// An atom is a variable of the coefficients.
type atom struct {
	// scalar is what the scalar prover sees. A value that comes of matrices is a symbol whose name is
	// its formula, or an unknown function, so named, of the bound variables on which it depends.
	scalar node
	meant  node       // the formula, if it comes of matrices
	loop   word       // if it is a product from a row to a column
	value  *poly.Frac // if an assumed equation gives it
}

var one = poly.Int(1).Frac()

func integer(n int) poly.Frac { return poly.Int(n).Frac() }

func weight(f poly.Frac) int {
	n := f.Num().Len()
	for _, d := range f.Den() {
		n += d.Base.Len() * d.Exp * d.Exp
	}
	return n
}

// pay is for an operation on two coefficients.
func (a *algebra) pay(f, g poly.Frac) {
	work := (1 + weight(f)) * (1 + weight(g))
	if len(f.Den())+len(g.Den()) > 0 {
		work *= 4 + len(f.Den()) + len(g.Den())
	}
	a.spend(work)
}

func (a *algebra) times(f, g poly.Frac) poly.Frac { a.pay(f, g); return f.Mul(g) }
func (a *algebra) plus(f, g poly.Frac) poly.Frac  { a.pay(f, g); return f.Add(g) }

// maxFactored bounds the terms of a coefficient that is inverted, which factors it.
const maxFactored = 200

func (a *algebra) payToFactor(f poly.Frac) {
	if n := f.Num().Len(); n > maxFactored || f.Num().TotalDegree() > maxFactored {
		limits.Abandon(limits.ErrBudget)
	}
	a.pay(f, f)
}

// reciprocal returns 1/f, for an f that is not 0 wherever the claim has a value.
func (a *algebra) reciprocal(f poly.Frac) poly.Frac {
	if f.IsZero() {
		unable("a denominator is 0")
	}
	a.payToFactor(f)
	inverse := f.Inv()
	for _, d := range inverse.Den() {
		if !a.isNonzeroFactor(d.Base) {
			a.nonzero = append(a.nonzero, d.Base)
		}
	}
	return inverse
}

func (a *algebra) isNonzeroFactor(p poly.Poly) bool {
	return slices.ContainsFunc(a.nonzero, func(q poly.Poly) bool { return q.Compare(p) == 0 })
}

// isNonzero reports whether f is known not to vanish.
func (a *algebra) isNonzero(f poly.Frac) bool {
	return a.everyFactor(f, a.isNonzeroFactor)
}

// mayDivide reports whether a rule may divide by f. It may if f does not vanish. It also may if f is a polynomial
// in real symbols that can be moved freely: the claim then holds on a dense set, and so wherever its sides are continuous.
func (a *algebra) mayDivide(f poly.Frac) bool {
	isTied := func(v poly.Var) bool {
		x := a.atoms[v]
		return x.meant != nil || x.scalar.Op() != exprtree.Symbol || isBound(x.scalar.Name()) || slices.Contains(a.tied, x.scalar.Name())
	}
	return a.everyFactor(f, func(p poly.Poly) bool { return a.isNonzeroFactor(p) || !slices.ContainsFunc(p.Vars(), isTied) })
}

func (a *algebra) everyFactor(f poly.Frac, test func(poly.Poly) bool) bool {
	if f.IsZero() {
		return false
	}
	a.payToFactor(f)
	return !slices.ContainsFunc(f.Inv().Den(), func(d poly.Factor) bool { return !test(d.Base) })
}

// maxPower bounds a whole power that is multiplied out.
const maxPower = 64

func (a *algebra) raised(f poly.Frac, n int) poly.Frac {
	if n < 0 {
		f, n = a.reciprocal(f), -n
	}
	total := one
	for range n {
		total = a.times(total, f)
	}
	return total
}

// atom returns the variable of a scalar formula.
func (a *algebra) atom(scalar node) poly.Frac {
	key := scalar.String()
	a.spend(len(key))
	v, ok := a.atomOf[key]
	if !ok {
		v = poly.Var(len(a.atoms))
		a.atoms, a.atomOf[key] = append(a.atoms, &atom{scalar: scalar}), v
	}
	if value := a.atoms[v].value; value != nil {
		return *value
	}
	return v.Poly().Frac()
}

// matrixAtom returns the variable of a scalar that comes of matrices. The facts are those that describe gives for it.
func (a *algebra) matrixAtom(meant node, describe func(x node) []node) poly.Frac {
	scalar := exprtree.Sym(meant.String())
	if meant.Op() != exprtree.Call && meant.Op() != exprtree.Symbol {
		scalar = exprtree.Sym("(" + meant.String() + ")")
	}
	var indices []node
	for _, name := range exprtree.Free(meant) {
		if isBound(name) {
			indices = append(indices, exprtree.Sym(name))
		}
	}
	if len(indices) > 0 {
		scalar, describe = exprtree.Named(exprtree.Apply, scalar.Name(), indices...), nil
	}
	known := len(a.atoms)
	f := a.atom(scalar)
	if len(a.atoms) > known {
		if a.atoms[known].meant = meant; describe != nil {
			a.facts = append(a.facts, describe(scalar)...)
		}
	}
	return f
}

func positive(x node) []node    { return []node{exprtree.New(exprtree.Less, exprtree.Int(0), x)} }
func nonnegative(x node) []node { return []node{exprtree.New(exprtree.LessEq, exprtree.Int(0), x)} }

// boundPrefix starts the names that the variables of binders get.
const boundPrefix = "i_b"

func isBound(name string) bool { return strings.HasPrefix(name, boundPrefix) }

// count returns a size as a scalar.
func (a *algebra) count(s *term.Size) (total poly.Frac) {
	for _, leaf := range s.Leaves() {
		total = total.Add(a.leafCount(leaf))
	}
	return total
}

func (a *algebra) leafCount(leaf *term.Size) poly.Frac {
	if leaf == term.One {
		return one
	}
	name := sizePrefix + strconv.Itoa(slices.Index(a.claim.Unknowns, leaf))
	for symbol, size := range a.claim.Counts {
		if size.Same(leaf) && (strings.HasPrefix(name, sizePrefix) || symbol < name) {
			name = symbol
		}
	}
	if fact := exprtree.New(exprtree.LessEq, exprtree.Int(1), exprtree.Sym(name)); !slices.ContainsFunc(a.facts, fact.Same) {
		a.facts = append(a.facts, fact)
	}
	return a.atom(exprtree.Sym(name))
}

// sizePrefix starts the symbol of a size that the claim does not name.
const sizePrefix = "size_s"

// scalar returns the coefficient of a formula that has no matrix in it.
func (a *algebra) scalar(e node) poly.Frac {
	if x, ok := e.Rat(); ok {
		return x.Frac()
	}
	switch e.Op() {
	case exprtree.Neg:
		return a.scalar(e.Arg(0)).Neg()
	case exprtree.Add, exprtree.Mul:
		total := a.scalar(e.Arg(0))
		for _, arg := range e.Args()[1:] {
			if e.Op() == exprtree.Add {
				total = a.plus(total, a.scalar(arg))
			} else {
				total = a.times(total, a.scalar(arg))
			}
		}
		return total
	case exprtree.Div:
		return a.times(a.scalar(e.Arg(0)), a.reciprocal(a.scalar(e.Arg(1))))
	case exprtree.Pow:
		if n, ok := smallWhole(a.scalar(e.Arg(1))); ok {
			return a.raised(a.scalar(e.Arg(0)), n)
		}
	case exprtree.Index, exprtree.Apply:
		return a.atom(e.Map(a.canonical))
	}
	return a.atom(e)
}

func (a *algebra) canonical(e node) node { return a.formula(a.scalar(e)) }

func smallWhole(f poly.Frac) (int, bool) {
	x, isNumber := f.Rat()
	n, isWhole := x.Int()
	return n, isNumber && isWhole && max(n, -n) <= maxPower
}

// formula returns a coefficient as the scalar prover takes it.
func (a *algebra) formula(f poly.Frac) node {
	var below []node
	for _, d := range f.Den() {
		below = append(below, build.Power(a.polyFormula(d.Base), exprtree.Int(d.Exp)))
	}
	if len(below) == 0 {
		return a.polyFormula(f.Num())
	}
	return exprtree.New(exprtree.Div, a.polyFormula(f.Num()), exprtree.Join(exprtree.Mul, below...))
}

func (a *algebra) polyFormula(p poly.Poly) node {
	var terms []node
	for c, powers := range p.Terms() {
		a.spend(1 + len(powers))
		var factors []node
		for _, x := range powers {
			factors = append(factors, build.Power(a.atoms[x.Var].scalar, exprtree.Int(x.Exp)))
		}
		terms = append(terms, multiple(c, factors))
	}
	return exprtree.Join(exprtree.Add, terms...)
}

func multiple(c poly.Rat, factors []node) node {
	if c.Sign() < 0 {
		return exprtree.New(exprtree.Neg, multiple(c.Neg(), factors))
	}
	if !c.Is(1) {
		factors = append([]node{exprtree.Num(c)}, factors...)
	}
	return exprtree.Join(exprtree.Mul, factors...)
}

// meant returns a scalar formula with the matrices put back in place of their atoms.
func (a *algebra) meant(e node) node {
	if e.Op() == exprtree.Symbol || e.Op() == exprtree.Apply {
		if v, ok := a.atomOf[e.String()]; ok && a.atoms[v].meant != nil {
			return a.atoms[v].meant
		}
	}
	return e.Map(a.meant)
}

// assumeZero records that a scalar is 0. If that gives the value of an atom that comes of matrices, the atom takes it from now on.
func (a *algebra) assumeZero(f poly.Frac) {
	if _, isNumber := f.Num().Constant(); isNumber {
		unable("the assumptions contradict each other")
	}
	fact := exprtree.New(exprtree.Equal, a.polyFormula(f.Num()), exprtree.Int(0))
	if !slices.ContainsFunc(a.facts, fact.Same) {
		a.facts, a.tied = append(a.facts, fact), append(a.tied, exprtree.Free(fact)...)
	}
	for _, v := range slices.Backward(f.Num().Vars()) {
		parts := f.Num().Coeffs(v)
		if slope, isNumber := parts[len(parts)-1].Constant(); len(parts) == 2 && isNumber && a.atoms[v].meant != nil && a.atoms[v].value == nil {
			value := parts[0].Scale(slope.Inv().Neg()).Frac()
			a.atoms[v].value = &value
			return
		}
	}
}
