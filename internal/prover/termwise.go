package prover

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
)

// The sign of an unknown sequence may change at every index, so a sum of log xᵢ or of |xᵢ| cannot be cut into ranges,
// and a product of the xᵢ has no closed form. Much still follows from laws that hold term by term. This file applies
// them to the tree, and leaves each function that would ask for a sign as an unknown one:
//
//	log(a·b) = L(a) + L(b) for L = log|·|,    max(a, b) = (a + b + A(a − b))/2 for an even A,    ∏ aᵢ = exp Σ Gᵢ for aᵢ = exp Gᵢ.
//
// A sum from 1 to an unknown nᵢ runs up to one large M instead, with an unknown weight w(j, i), and then nᵢ is Σⱼ w(j, i).
//
// Each law holds wherever its left side has a value. G is complex where a is negative, which nothing can tell where no sign
// is asked. An identity between such forms is one between polynomials in the aᵢ, and so holds where one is 0 too.

// byTermwiseLaws reports whether the sides cancel by those laws.
func (c *comparison) byTermwiseLaws(g region.Region, env *normalize.Environment) bool {
	both := exprtree.Minus(c.left, c.right)
	// The unknown functions that stand in would be taken as smooth.
	if !hasUnknown(both) || both.Has(exprtree.Diff, exprtree.Limit, exprtree.Bar, exprtree.Laplace, exprtree.InverseLaplace,
		exprtree.Antiderivative, exprtree.Delta, exprtree.Imaginary) || !both.Has(exprtree.Sum, exprtree.Product, exprtree.Integral) {
		return false
	}
	t := &termwise{multiplied: map[string]bool{}, counts: countsIn(both)}
	left, right := t.rewrite(t.overOneRange(c.left)), t.rewrite(t.overOneRange(c.right))
	if left == c.left && right == c.right || t.mayAskSign(left) || t.mayAskSign(right) {
		return false
	}
	rewind, recording := g.Checkpoint(), c.Recording
	defer func() { c.Recording = recording }()
	c.Recording = false // the steps would speak of functions that the claim does not have
	const large = 1000
	top, wide := c.Fresh("M", true), g
	wide.Scope, env = g.Assuming(form.Plus(top.Poly(), -large)), env.With(largestBound, c.Variable(top))
	other, cancelled := &comparison{Problem: c.Problem, left: t.exponentials(left), right: t.exponentials(right), large: c.large}, false
	if sp, open := signal.Catch[scope.Split](func() { cancelled = other.byLinearity(wide, env) }); open && !sp.Of.Contains(form.Unknown) && !sp.Of.Has(top) && sp.V != top {
		panic(sp)
	}
	if rewind(); !cancelled || !c.hasInstance(g) || proverOf(c.Problem).LeavesUndefined(c.Ctx, c.left, c.right) {
		return false
	}
	c.Recording = recording
	g.Note(proof.TermwiseLaws)
	c.Obligations.Divisors = slices.DeleteFunc(c.Obligations.Divisors, func(d form.Form) bool { return d.Contains(form.Unknown) })
	if both.Has(exprtree.Log, exprtree.Div, exprtree.Sqrt, exprtree.Pow, exprtree.Factorial, exprtree.Gamma) {
		c.Provided(sorts.SidesDefined)
	}
	if len(t.counts) > 0 {
		c.Provided(sorts.CountingBounds)
	}
	c.Use("the laws of logarithms, products and cases, term by term")
	return true
}

// hasInstance reports whether some point and some choice of the unknown functions leaves neither side undefined. The laws hold vacuously otherwise.
func (c *comparison) hasInstance(g region.Region) bool {
	defer func(outer scope.Obligations, rules []string) { c.Obligations, c.Rules = outer, rules }(c.Obligations, c.Rules)
	for _, rank := range []int{2, 4} {
		values, ok := g.Pick(slices.Repeat([]int{rank}, len(g.Variables())))
		for shape := 0; ok && shape < len(shapes); shape++ {
			both := exprtree.Minus(c.left, c.right)
			for i, f := range c.unknowns() {
				both = instance(f, i, shape).Apply(both)
			}
			if _, none := signal.Try(func() { normalize.Value(c.NewScope(), both, c.Environment(values)) }).(signal.Undefined); !none {
				return true
			}
		}
	}
	return false
}

func hasUnknown(e node) bool { return e.Has(exprtree.Apply, exprtree.Index, exprtree.Opaque) }

// standIn returns an unknown function whose name no formula can spell.
func standIn(name string, args ...node) node {
	return exprtree.Named(exprtree.Opaque, `"`+name, args...)
}

// A termwise rewrites the sides of one claim.
type termwise struct {
	multiplied map[string]bool // the unknowns that are factors of a product
	counts     []string        // the sequences that bound a sum
}

// largestBound names an integer that no such sequence exceeds.
const largestBound = `"largest bound`

// countsIn returns the sequences up to which a sum runs from 1. It returns none if they may have infinitely many terms.
func countsIn(e node) (names []string) {
	for n := range e.All() {
		if n.Op() == exprtree.Sum && n.Arg(1).Is(1) && n.Arg(2).Op() == exprtree.Index && !e.Has(exprtree.Infinity, exprtree.Integral) {
			names = form.Include(names, n.Arg(2).Name())
		}
	}
	return names
}

// overOneRange writes each of those sequences, and each sum up to one, as a weighted sum up to the largest bound.
func (t *termwise) overOneRange(e node) node {
	isCount := func(n node) bool { return n.Op() == exprtree.Index && slices.Contains(t.counts, n.Name()) }
	var count, term node
	j := exprtree.Sym(exprtree.Fresh("j", e))
	switch {
	case len(t.counts) == 0:
		return e
	case isCount(e):
		count, term = e, exprtree.Int(1)
	case e.Op() == exprtree.Sum && e.Arg(1).Is(1) && isCount(e.Arg(2)):
		count, term = e.Arg(2), t.overOneRange(e.Arg(0).Subst(map[string]node{e.Name(): j}))
	default:
		return e.Map(t.overOneRange)
	}
	weight := standIn("up to "+count.Name(), append([]node{j}, count.Args()...)...)
	return exprtree.Named(exprtree.Sum, j.Name(), exprtree.New(exprtree.Mul, weight, term), exprtree.Int(1), exprtree.Sym(largestBound))
}

func (t *termwise) rewrite(e node) node {
	if !hasUnknown(e) {
		return e
	}
	switch e.Op() {
	case exprtree.Log:
		return t.logarithm(e.Arg(0))
	case exprtree.Product:
		return t.product(e, e.Arg(0))
	}
	e = e.Map(t.rewrite)
	switch f, isFunction := function.Of(e); {
	case e.Op() == exprtree.Abs:
		return absolute(e.Arg(0))
	case e.Op() == exprtree.Max:
		return half(exprtree.New(exprtree.Add, e.Arg(0), e.Arg(1), absolute(exprtree.Minus(e.Arg(0), e.Arg(1)))))
	case e.Op() == exprtree.Min:
		return half(exprtree.Minus(exprtree.New(exprtree.Add, e.Args()...), absolute(exprtree.Minus(e.Arg(0), e.Arg(1)))))
	case e.Op() == exprtree.Pow:
		return power(e.Arg(0), e.Arg(1))
	case e.Op() == exprtree.Sqrt:
		return power(e.Arg(0), half(exprtree.Int(1)))
	case e.Op() == exprtree.Cases:
		return weighted(e.Args())
	case isFunction && !slices.Contains([]exprtree.Op{exprtree.Exp, exprtree.Sin, exprtree.Cos}, e.Op()):
		return standIn(f.Name, e.Args()...)
	}
	return e
}

func half(e node) node { return exprtree.New(exprtree.Div, e, exprtree.Int(2)) }

func absolute(x node) node {
	return half(exprtree.New(exprtree.Add, standIn("abs", x), standIn("abs", exprtree.New(exprtree.Neg, x))))
}

func power(base, exponent node) node {
	if n, isNumber := exponent.Rat(); isNumber && n.IsInt() || !hasUnknown(base) {
		return exprtree.New(exprtree.Pow, base, exponent)
	}
	return standIn("pow", base, exponent)
}

// weighted writes cases as a sum, with an unknown weight for each condition on an unknown function.
func weighted(args []node) node {
	if len(args) < 3 || len(args)%2 == 0 {
		return exprtree.Join(exprtree.Cases, args...)
	}
	value, otherwise := args[1], weighted(args[2:])
	links := []node{args[0]}
	if args[0].Op() == exprtree.And {
		links = args[0].Args()
	}
	for _, link := range links {
		if !hasUnknown(link) || link.Has(exprtree.Infinity) {
			value = exprtree.New(exprtree.Cases, link, value, otherwise)
			continue
		}
		value = exprtree.New(exprtree.Add, otherwise, exprtree.New(exprtree.Mul, truthOf(link), exprtree.Minus(value, otherwise)))
	}
	return value
}

// truthOf returns 1 or 0 for a relation, in terms of the unknown function that is 1 at positive numbers.
func truthOf(relation node) node {
	one := exprtree.Int(1)
	below := standIn("positive", exprtree.Minus(relation.Arg(1), relation.Arg(0)))
	above := standIn("positive", exprtree.Minus(relation.Arg(0), relation.Arg(1)))
	switch relation.Op() {
	case exprtree.Less:
		return below
	case exprtree.LessEq:
		return exprtree.Minus(one, above)
	case exprtree.Equal:
		return exprtree.Minus(one, exprtree.New(exprtree.Add, below, above))
	}
	return exprtree.New(exprtree.Add, below, above)
}

// logarithm returns log|x|.
func (t *termwise) logarithm(x node) node {
	switch op := x.Op(); {
	case !hasUnknown(x):
		return exprtree.New(exprtree.Log, exprtree.New(exprtree.Abs, x))
	case op == exprtree.Mul:
		return exprtree.New(exprtree.Add, x.Map(t.logarithm).Args()...)
	case op == exprtree.Div:
		return exprtree.Minus(t.logarithm(x.Arg(0)), t.logarithm(x.Arg(1)))
	case op == exprtree.Neg || op == exprtree.Abs:
		return t.logarithm(x.Arg(0))
	case op == exprtree.Pow:
		return exprtree.New(exprtree.Mul, t.rewrite(x.Arg(1)), t.logarithm(x.Arg(0)))
	case op == exprtree.Sqrt:
		return half(t.logarithm(x.Arg(0)))
	case op == exprtree.Exp:
		return t.rewrite(x.Arg(0))
	case op == exprtree.Product:
		return sumOver(x, t.logarithm(x.Arg(0)))
	}
	return standIn("log", t.rewrite(x))
}

func sumOver(product, term node) node {
	return exprtree.Named(exprtree.Sum, product.Name(), term, product.Arg(1), product.Arg(2))
}

// product returns that of a factor, over the range of another product.
func (t *termwise) product(over, factor node) node {
	each := func(part node) node { return t.product(over, part) }
	switch k, op := over.Name(), factor.Op(); {
	case !hasUnknown(factor):
		return over.With(factor, over.Arg(1), over.Arg(2))
	case op == exprtree.Mul || op == exprtree.Div:
		return factor.Map(each)
	case op == exprtree.Neg:
		return exprtree.New(exprtree.Mul, each(exprtree.Int(-1)), each(factor.Arg(0)))
	case op == exprtree.Exp:
		return factor.With(sumOver(over, t.rewrite(factor.Arg(0))))
	case op == exprtree.Sqrt:
		return power(each(factor.Arg(0)), half(exprtree.Int(1)))
	case op == exprtree.Pow && !factor.Arg(1).Uses(k):
		return power(each(factor.Arg(0)), t.rewrite(factor.Arg(1)))
	case op == exprtree.Pow && !factor.Arg(0).Uses(k):
		return power(t.rewrite(factor.Arg(0)), sumOver(over, t.rewrite(factor.Arg(1))))
	case op == exprtree.Cases && len(factor.Args()) == 3 && factor.Arg(2).Is(1) && !hasUnknown(factor.Arg(0)):
		return exprtree.New(exprtree.Exp, sumOver(over, factor.With(factor.Arg(0), t.exponent(factor.Arg(1)), exprtree.Int(0))))
	}
	return exprtree.New(exprtree.Exp, sumOver(over, t.exponent(factor)))
}

// exponent returns a G for which a factor is exp G.
func (t *termwise) exponent(factor node) node {
	if factor = t.rewrite(factor); inspect.IsUnknown(factor) {
		t.multiplied[factor.Name()] = true
		return standIn("log of "+factor.Op().String()+" "+factor.Name(), factor.Args()...)
	}
	if factor.Op() == exprtree.Exp {
		return factor.Arg(0)
	}
	return standIn("complex log", factor)
}

// mayAskSign reports whether a factor of a product stands where its sign, or its being 0, may decide a rule.
// As an exponential it would pass for positive there.
func (t *termwise) mayAskSign(e node) bool {
	hasFactor := func(part node) bool {
		return slices.ContainsFunc(slices.Collect(part.All()), func(n node) bool { return inspect.IsUnknown(n) && t.multiplied[n.Name()] })
	}
	switch op := e.Op(); {
	case inspect.IsRelation(e), op.Binds() && (op == exprtree.Integral || e.Has(exprtree.Infinity)):
		return hasFactor(e)
	case op.Binds() && slices.ContainsFunc(e.Args()[1:], hasFactor):
		return true
	case op == exprtree.Pow && hasFactor(e.Arg(1)):
		if base, isNumber := e.Arg(0).Rat(); !isNumber || base.Sign() <= 0 {
			return true
		}
	}
	return slices.ContainsFunc(e.Args(), t.mayAskSign)
}

// exponentials writes each unknown that is a factor of a product as an exponential, outside the products too.
func (t *termwise) exponentials(e node) node {
	if e = e.Map(t.exponentials); inspect.IsUnknown(e) && t.multiplied[e.Name()] {
		return exprtree.New(exprtree.Exp, standIn("log of "+e.Op().String()+" "+e.Name(), e.Args()...))
	}
	return e
}
