package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/poly"
)

// An element is a rational function of a ring's generators. Its denominator has no atom and no root.
type element = poly.Frac

// variable is the generator in which the equation is sought.
const variable poly.Var = 0

const (
	maxGenerators = 120
	maxTerms      = 3000
	maxFactored   = 200 // terms of a divisor
	maxPower      = 40  // and the most terms that are written out
)

// A generator is a symbol, a constant that is not looked into, a square root, or an atom.
type generator struct {
	tree   node
	square *element       // of a root
	image  func() element // of an atom: its shift or its derivative
}

// A ring writes formulas as elements.
type ring struct {
	Problem
	generators []generator
	places     map[string]poly.Var
	constants  map[string]element
	inverses   map[string]element

	atom    func(node) element          // for a part that depends on the variable, and is no rational operation
	inverse func(ratio element) element // the image of 1/a over 1/a, given that of an atom a over a

	divisors []poly.Poly // that must not be 0
	calls    []node      // that must have a value
}

func newRing(p Problem) *ring {
	r := &ring{Problem: p, places: map[string]poly.Var{}, constants: map[string]element{}, inverses: map[string]element{}}
	r.adjoin(generator{tree: exprtree.Sym(p.Variable)})
	return r
}

func integer(n int) element { return poly.Int(n).Frac() }

func wholeNumber(f element) (int, bool) {
	q, isNumber := f.Rat()
	n, ok := q.Int()
	return n, ok && isNumber
}

// adjoin returns the generator for a formula, which is the given one unless there is one already.
func (r *ring) adjoin(g generator) element {
	key := g.tree.String()
	if _, ok := r.places[key]; !ok {
		if r.spend(len(key)); len(r.generators) == maxGenerators {
			giveUp()
		}
		r.places[key], r.generators = poly.Var(len(r.generators)), append(r.generators, g)
	}
	return r.places[key].Poly().Frac()
}

func (r *ring) isAtom(v poly.Var) bool { return r.generators[v].image != nil }
func (r *ring) isRoot(v poly.Var) bool { return r.generators[v].square != nil }

// isAlgebraic reports whether an element has no atoms but roots.
func (r *ring) isAlgebraic(f element) bool {
	return !slices.ContainsFunc(f.Vars(), func(v poly.Var) bool { return r.isAtom(v) && !r.isRoot(v) })
}

func (r *ring) isConstant(f element) bool {
	return !f.Has(variable) && !slices.ContainsFunc(f.Vars(), r.isAtom)
}

func (r *ring) eval(e node) element {
	r.spend(1)
	if q, ok := e.Rat(); ok {
		return q.Frac()
	}
	switch e.Op() {
	case exprtree.Symbol, exprtree.Pi:
		return r.adjoin(generator{tree: e})
	case exprtree.Imaginary:
		square := integer(-1)
		return r.adjoin(generator{tree: e, square: &square})
	case exprtree.Neg:
		return r.eval(e.Arg(0)).Neg()
	case exprtree.Add:
		return r.add(r.evalAll(e.Args())...)
	case exprtree.Mul:
		return r.mul(r.evalAll(e.Args())...)
	case exprtree.Div:
		return r.mul(r.eval(e.Arg(0)), r.reciprocal(e.Arg(1)))
	case exprtree.Sqrt:
		return r.eval(function.Formula("u^(1/2)").With("u", e.Arg(0)))
	case exprtree.Pow:
		if q, ok := r.eval(e.Arg(1)).Rat(); ok && q.IsInt() {
			return r.power(r.eval(e.Arg(0)), q)
		} else if ok && q.Den().Is(2) && !e.Arg(0).Uses(r.Variable) {
			return r.power(r.root(r.eval(e.Arg(0)), nil), q.Num())
		}
	case exprtree.Sum, exprtree.Product:
		if f, ok := r.writtenOut(e); ok {
			return f
		}
	}
	if !e.Uses(r.Variable) {
		return r.constant(e)
	}
	return r.atom(e)
}

func (r *ring) evalAll(formulas []node) []element {
	out := make([]element, len(formulas))
	for i, e := range formulas {
		out[i] = r.eval(e)
	}
	return out
}

// reciprocal takes 1/Γ of a constant as a constant of its own, which may be 0.
func (r *ring) reciprocal(e node) element {
	switch {
	case e.Op() == exprtree.Mul:
		product := integer(1)
		for _, arg := range e.Args() {
			product = r.mul(product, r.reciprocal(arg))
		}
		return product
	case (e.Op() == exprtree.Gamma || e.Op() == exprtree.Factorial) && !e.Uses(r.Variable):
		return r.constant(exprtree.New(exprtree.Div, exprtree.Int(1), e))
	}
	return r.invert(r.eval(e))
}

// termsOf returns those of a sum or a product whose number is fixed.
func (r *ring) termsOf(e node) (terms []node, ok bool) {
	if e.Arg(1).Has(exprtree.Infinity) || e.Arg(2).Has(exprtree.Infinity) {
		return nil, false
	}
	var last int
	if !try(func() { last, ok = wholeNumber(r.eval(build.Minus(e.Arg(2), e.Arg(1)))) }) || !ok || last > maxPower {
		return nil, false
	}
	for j := range last + 1 {
		terms = append(terms, build.At(e.Arg(0), e.Name(), build.Plus(e.Arg(1), exprtree.Int(j))))
	}
	return terms, true
}

func (r *ring) writtenOut(e node) (element, bool) {
	terms, ok := r.termsOf(e)
	if e.Op() == exprtree.Sum {
		return r.add(r.evalAll(terms)...), ok
	}
	return r.mul(r.evalAll(terms)...), ok
}

// constant returns a generator, unless the field shows the formula to be a rational function of its symbols, as P₂(x) and Γ(3) are.
func (r *ring) constant(e node) element {
	key := e.String()
	f, ok := r.constants[key]
	if ok {
		return f
	} else if MayJump(e, r.Domain) {
		giveUp()
	}
	question := r.about(e)
	question.Implies = nil
	if simple := field.Simplify(question); simple != nil && isRational(simple) {
		f = r.eval(simple)
	} else {
		f = r.adjoin(generator{tree: e})
	}
	r.constants[key] = f
	return f
}

func isRational(e node) bool {
	switch e.Op() {
	case exprtree.Number, exprtree.Symbol, exprtree.Pi, exprtree.Imaginary, exprtree.Neg, exprtree.Add, exprtree.Mul, exprtree.Div:
		return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !isRational(arg) })
	case exprtree.Pow:
		q, ok := e.Arg(1).Rat()
		return ok && q.IsInt() && isRational(e.Arg(0))
	}
	return false
}

// root returns the principal square root. It is an atom if it has an image.
func (r *ring) root(square element, image func(root element) element) (root element) {
	tree := exprtree.New(exprtree.Sqrt, r.tree(square))
	if _, isNumber := square.Rat(); isNumber {
		if simple := field.Simplify(r.about(tree)); simple != nil && isRational(simple) {
			return r.eval(simple)
		}
	}
	g := generator{tree: tree, square: &square}
	if image != nil {
		g.image = remembered(func() element { return image(root) })
	}
	root = r.adjoin(g)
	return root
}

// remembered computes an element once, when it is first needed.
func remembered(compute func() element) func() element {
	var known *element
	return func() element {
		if known == nil {
			f := compute()
			known = &f
		}
		return *known
	}
}

func (r *ring) tree(f element) node {
	out := r.polynomialTree(f.Num())
	for _, d := range f.Den() {
		out = build.Over(out, build.Power(r.polynomialTree(d.Base), exprtree.Int(d.Exp)))
	}
	return out
}

func (r *ring) trees(elements []element) []node {
	out := make([]node, len(elements))
	for i, f := range elements {
		out[i] = r.tree(f)
	}
	return out
}

func (r *ring) polynomialTree(p poly.Poly) node {
	r.spend(p.Len())
	var terms []node
	for coef, powers := range p.Terms() {
		factors := []node{exprtree.Num(coef.Abs())}
		for _, power := range powers {
			factors = append(factors, build.Power(r.generators[power.Var].tree, exprtree.Int(power.Exp)))
		}
		if terms = append(terms, build.Times(factors...)); coef.Sign() < 0 {
			terms[len(terms)-1] = build.Neg(terms[len(terms)-1])
		}
	}
	return build.Plus(terms...)
}
