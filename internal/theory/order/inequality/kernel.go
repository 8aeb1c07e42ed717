package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/theory/order/semialgebraic"
	"example.org/verify/poly"
)

// A kernel writes formulas as rational functions of symbols and atoms, and knows polynomial facts about them.
// Atoms need not be independent: a relation that is missed can only leave a goal unproved.
type kernel struct {
	*scope
	atoms   []atom
	known   []semialgebraic.Fact  // of the atoms, and of the scope beyond its rational facts
	whole   *semialgebraic.System // with those, as far as they have been added
	added   int
	parts   map[string]int // into how many an exponent or an angle is divided, so that all its uses are whole multiples
	isStale bool           // a division has been refined, and the translation must start again
}

// An atom is a value that is no rational function of the others.
type atom struct {
	tree      node
	kind      atomKind
	argument  poly.Frac // of a function, or the base of a power; 0 for a power of e
	exponent  poly.Frac
	isInteger bool
}

type atomKind uint8

const (
	opaque    atomKind = iota
	power              // of a positive base, with an exponent that is no number
	root               // of a base ≥ 0
	logarithm          // of a positive value
	rising             // an odd function that increases
)

// firstAtom is the number of the first atom as a variable. Symbols have lower ones.
const firstAtom poly.Var = 1 << 20

// express translates formulas with one set of atoms.
func (s *scope) express(formulas ...node) (*kernel, []poly.Frac) {
	parts := map[string]int{}
	for {
		k := &kernel{scope: s, parts: parts, whole: s.rationalSystem()}
		for _, f := range s.facts {
			if !isRational(f.value) {
				k.assume(k.value(f.value), f.is)
			}
		}
		values := make([]poly.Frac, len(formulas))
		for i, e := range formulas {
			values[i] = k.reduced(k.value(e))
		}
		if !k.isStale {
			return k, values
		}
	}
}

func (s *scope) rationalSystem() *semialgebraic.System {
	if s.system == nil {
		k := &kernel{scope: s, whole: semialgebraic.New(s.Budget)}
		for _, f := range s.facts {
			if isRational(f.value) {
				k.assume(k.value(f.value), f.is)
			}
		}
		s.system = k.all()
	}
	return s.system
}

// simplified returns e as a rational function of its atoms.
func (s *scope) simplified(e node) node {
	k, values := s.express(e)
	return k.tree(values[0])
}

// all returns the system of everything that is known.
func (k *kernel) all() *semialgebraic.System {
	if k.added < len(k.known) {
		k.whole, k.added = k.whole.With(k.known[k.added:]...), len(k.known)
	}
	return k.whole
}

// assume adds a fact. A strict one about integers is moved to the next integer.
func (k *kernel) assume(f poly.Frac, is signs) {
	if is == anySign {
		return
	}
	p := f.Num()
	for _, d := range f.Den() {
		k.known = append(k.known, semialgebraic.Fact{P: d.Base, Is: nonzero})
	}
	if is != zero && is != nonzero {
		p = k.cleared(f)
	}
	if c, whole := p.Primitive(); (is == positive || is == negative) && k.isWhole(whole.Frac()) {
		p, is = whole.Scale(poly.Int(c.Sign()*is.Direction())).Sub(poly.Int(1).Poly()), nonnegative
	}
	k.known = append(k.known, semialgebraic.Fact{P: p, Is: is})
}

// cleared returns a polynomial with the sign of f.
func (k *kernel) cleared(f poly.Frac) poly.Poly {
	p := f.Num()
	for _, d := range f.Den() {
		if d.Exp%2 == 0 {
			continue
		}
		if direction := k.signOfPoly(d.Base).Direction(); direction != 0 {
			p = p.Scale(poly.Int(direction))
		} else {
			p = k.Mul(p, d.Base)
		}
	}
	return p
}

func (k *kernel) signOfPoly(p poly.Poly) signs {
	if k.system != nil && !slices.ContainsFunc(p.Vars(), isAtom) {
		if found := k.system.Sign(p); found.Direction() != 0 && (found&zero == 0 || found == zero) || len(k.atoms) == 0 {
			return found
		}
	}
	return k.all().Sign(p)
}

func (k *kernel) sign(f poly.Frac) signs {
	found := k.signOfPoly(f.Num())
	for _, d := range f.Den() {
		if d.Exp%2 == 1 {
			found = found.Times(k.signOfPoly(d.Base) & nonzero)
		}
	}
	return found
}

func isAtom(v poly.Var) bool { return v >= firstAtom }

func (k *kernel) atomOf(v poly.Var) atom {
	if isAtom(v) {
		return k.atoms[v-firstAtom]
	}
	return atom{tree: exprtree.Sym(k.variables[v]), isInteger: k.isInteger(k.variables[v])}
}

// isWhole reports whether f is plainly an integer.
func (k *kernel) isWhole(f poly.Frac) bool {
	p, ok := f.Poly()
	for c := range p.Terms() {
		ok = ok && c.IsInt()
	}
	return ok && !slices.ContainsFunc(p.Vars(), func(v poly.Var) bool { return !k.atomOf(v).isInteger })
}

// intern returns the variable of an atom, and whether it is new. A constant gets rational bounds.
func (k *kernel) intern(a atom) (_ poly.Frac, isNew bool) {
	k.Spend(10 + inspect.Size(a.tree))
	if i := slices.IndexFunc(k.atoms, func(old atom) bool { return old.kind == a.kind && old.tree.Same(a.tree) }); i >= 0 {
		return (firstAtom + poly.Var(i)).Poly().Frac(), false
	}
	v := (firstAtom + poly.Var(len(k.atoms))).Poly().Frac()
	k.atoms = append(k.atoms, a)
	if isConstant(a.tree) {
		if lo, hi, ok := k.enclosed(a.tree); ok {
			k.assume(v.Sub(lo.Frac()), positive)
			k.assume(hi.Frac().Sub(v), positive)
		}
	}
	return v, true
}

// enclosed returns short fractions that lie just below and above a constant other than 0.
func (s *search) enclosed(e node) (lo, hi poly.Rat, ok bool) {
	const closeness = 1 << 24
	s.Try(4, func() bool {
		var err error
		if lo, hi, err = ball.Bounds(s.Ctx, s.Meter, e); err == nil {
			margin := lo.Abs().Quo(poly.Int(closeness))
			lo, hi, ok = semialgebraic.Simplest(lo.Sub(margin), lo), semialgebraic.Simplest(hi, hi.Add(margin)), true
		}
		return ok
	})
	return lo, hi, ok
}

// value translates a formula.
func (k *kernel) value(e node) poly.Frac {
	k.Spend(2)
	if x, ok := e.Rat(); ok {
		return x.Frac()
	}
	switch e.Op() {
	case exprtree.Symbol:
		return k.variable(e.Name()).Poly().Frac()
	case exprtree.Neg:
		return k.value(e.Arg(0)).Neg()
	case exprtree.Add, exprtree.Mul:
		total, join := k.value(e.Arg(0)), k.add
		if e.Op() == exprtree.Mul {
			join = k.mul
		}
		for _, arg := range e.Args()[1:] {
			total = join(total, k.value(arg))
		}
		return total
	case exprtree.Div:
		return k.quo(k.value(e.Arg(0)), k.value(e.Arg(1)))
	case exprtree.Pow:
		return k.power(k.value(e.Arg(0)), k.value(e.Arg(1)))
	}
	return k.function(e)
}

// tree returns f as a formula.
func (k *kernel) tree(f poly.Frac) node {
	var below []node
	for _, d := range f.Den() {
		below = append(below, build.Power(k.treeOfPoly(d.Base), number(d.Exp)))
	}
	return build.Over(k.treeOfPoly(f.Num()), build.TimesDefined(below...))
}

func (k *kernel) treeOfPoly(p poly.Poly) node {
	var gains, losses []node
	for c, powers := range p.Terms() {
		k.Spend(2 + len(powers))
		factors := []node{exprtree.Num(c.Abs().Num())}
		for _, w := range powers {
			factors = append(factors, build.Power(k.atomOf(w.Var).tree, number(w.Exp)))
		}
		if term := build.Over(build.TimesDefined(factors...), exprtree.Num(c.Den())); c.Sign() > 0 {
			gains = append(gains, term)
		} else {
			losses = append(losses, build.Neg(term))
		}
	}
	return build.Plus(append(gains, losses...)...)
}

// dependent returns the variables of f that vary with a symbol.
func (k *kernel) dependent(f poly.Frac, x string) []poly.Var {
	return slices.DeleteFunc(slices.Clone(f.Vars()), func(v poly.Var) bool { return !k.atomOf(v).tree.Uses(x) })
}

// linearIn returns a and b if f is a·v + b, where neither has v and a is not 0.
func (k *kernel) linearIn(f poly.Frac, v poly.Var) (a, b poly.Frac, ok bool) {
	if f.Num().Degree(v) != 1 || slices.ContainsFunc(f.Den(), func(d poly.Factor) bool { return d.Base.Degree(v) > 0 }) {
		return a, b, false
	}
	k.Spend(4 * size(f))
	b, _ = f.Subst(v, poly.Poly{})
	return f.Diff(v), b, true
}
