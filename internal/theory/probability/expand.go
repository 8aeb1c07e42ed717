package probability

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// A term is a coefficient that is not random, times powers of random factors, perhaps under finite sums.
type term struct {
	coefficient node
	factors     []factor // in the order of their texts
	sums        []node   // the sums over it, innermost first; only their variables and bounds count
}

// A factor is a variable, or a function of variables that is no sum or product, to a whole power.
type factor struct {
	base  node
	power int
}

func (f factor) tree() node { return pow(f.base, f.power) }

func product(factors []factor) node { return mul(mapped(factors, factor.tree)...) }

// under returns a value under the sums of a term.
func (t term) under(value node) node {
	for _, sum := range t.sums {
		value = sum.With(value, sum.Arg(1), sum.Arg(2))
	}
	return value
}

func (t term) tree() node { return t.under(mul(t.coefficient, product(t.factors))) }

func sumOf(terms []term) node { return add(mapped(terms, term.tree)...) }

// maxPower bounds the powers that are multiplied out, and the sums with numbers as bounds that are written out.
const maxPower = 12

// An expander writes a formula as a sum of terms. What counts as random is its user's choice.
type expander struct {
	*reducer
	varies func(node) bool
}

func (r *reducer) expand(e node) []term { return expander{r, r.isRandom}.terms(e) }

func constant(e node) []term { return []term{{coefficient: e}} }
func atom(e node) []term     { return []term{{coefficient: num(1), factors: []factor{{e, 1}}}} }

func (x expander) terms(e node) []term {
	if !x.varies(e) {
		return x.collected(constant(e))
	}
	switch e.Op() {
	case exprtree.Add:
		return x.collected(slices.Concat(mapped(e.Args(), x.terms)...))
	case exprtree.Neg:
		return x.times(constant(num(-1)), x.terms(e.Arg(0)))
	case exprtree.Mul:
		return x.times(mapped(e.Args(), x.terms)...)
	case exprtree.Div:
		return x.times(x.terms(e.Arg(0)), x.reciprocal(e.Arg(1)))
	case exprtree.Exp:
		return x.exponential(e.Arg(0), func(u node) node { return e.With(u) })
	case exprtree.Pow:
		return x.power(e)
	case exprtree.Sum, exprtree.Product:
		return x.iterated(e)
	case exprtree.Cases:
		return x.piecewise(e)
	}
	return atom(e)
}

func (x expander) reciprocal(e node) []term {
	switch {
	case !x.varies(e):
		return constant(div(num(1), e))
	case e.Op() == exprtree.Mul:
		return x.times(mapped(e.Args(), x.reciprocal)...)
	}
	return atom(exprtree.New(exprtree.Div, num(1), e))
}

func (x expander) power(e node) []term {
	if n, ok := wholeNumber(e.Arg(1)); ok && n >= 0 && n <= maxPower {
		return x.times(slices.Repeat([][]term{x.terms(e.Arg(0))}, n)...)
	}
	if x.varies(e.Arg(0)) {
		return atom(e)
	}
	return x.exponential(e.Arg(1), func(u node) node { return e.With(e.Arg(0), u) })
}

// exponential writes a power with a random exponent as the product of the powers of its terms.
func (x expander) exponential(exponent node, raise func(node) node) []term {
	var factors [][]term
	for _, t := range x.terms(exponent) {
		e := raise(mul(t.coefficient, product(t.factors)))
		for _, sum := range t.sums {
			e = exprtree.Named(exprtree.Product, sum.Name(), e, sum.Arg(1), sum.Arg(2))
		}
		if len(t.factors) == 0 {
			factors = append(factors, constant(e))
		} else {
			factors = append(factors, atom(e))
		}
	}
	return x.times(factors...)
}

// iterated expands a finite sum, or a product with numbers as its bounds.
func (x expander) iterated(e node) []term {
	from, fromKnown := wholeNumber(e.Arg(1))
	to, toKnown := wholeNumber(e.Arg(2))
	if fromKnown && toKnown && to-from < maxPower && from-to < maxPower {
		return x.terms(writtenOut(e, from, to))
	}
	if bounds := exprtree.Minus(e.Arg(1), e.Arg(2)); e.Op() == exprtree.Product || isInfinite(bounds) || x.varies(bounds) {
		return atom(e)
	}
	terms := x.terms(e.Arg(0))
	for i := range terms {
		terms[i].sums = append(slices.Clip(terms[i].sums), e.With(num(0), e.Arg(1), e.Arg(2)))
	}
	return terms
}

// writtenOut returns the terms of a sum, or the factors of a product, one by one.
func writtenOut(e node, from, to int) node {
	var parts []node
	for i := from; i <= to; i++ {
		parts = append(parts, tidy(e.Arg(0).Subst(map[string]node{e.Name(): num(i)})))
	}
	if e.Op() == exprtree.Sum {
		return exprtree.Join(exprtree.Add, parts...)
	}
	return exprtree.Join(exprtree.Mul, parts...)
}

// piecewise writes cases as a sum of their values times indicators, if each value has one everywhere.
func (x expander) piecewise(e node) []term {
	args := e.Args()
	if len(args)%2 == 0 {
		return atom(e)
	}
	for i, value := range args {
		if isValue := i%2 == 1 || i == len(args)-1; isValue && !x.isTotal(value) {
			return atom(e)
		}
	}
	holds := x.indicator(args[0])
	otherwise := args[2]
	if len(args) > 3 {
		otherwise = cases(args[2:]...)
	}
	return x.collected(slices.Concat(x.times(holds, x.terms(args[1])), x.times(x.complement(holds), x.terms(otherwise))))
}

// isTotal reports whether the form of e shows that it has a value everywhere.
func (x expander) isTotal(e node) bool {
	switch e.Op() {
	case exprtree.Number, exprtree.Symbol, exprtree.Pi, exprtree.Index, exprtree.Apply, exprtree.Add, exprtree.Mul, exprtree.Neg,
		exprtree.Exp, exprtree.Abs, exprtree.Min, exprtree.Max, exprtree.Sin, exprtree.Cos:
		return every(e.Args(), x.isTotal)
	case exprtree.Div:
		return isNumber(e.Arg(1)) && !e.Arg(1).Is(0) && x.isTotal(e.Arg(0))
	case exprtree.Pow:
		n, isWhole := wholeNumber(e.Arg(1))
		return x.isTotal(e.Arg(0)) && (isWhole && n >= 0 || x.isVariable(e.Arg(0)) && x.isContinuous(e.Arg(0)) && x.isNonnegative(e.Arg(0)))
	}
	return isIverson(e)
}

func (x expander) complement(indicator []term) []term {
	return x.collected(slices.Concat(constant(num(1)), x.times(constant(num(-1)), indicator)))
}

// times multiplies out a product.
func (x expander) times(factors ...[]term) []term {
	out := constant(num(1))
	for _, next := range factors {
		var terms []term
		for _, a := range out {
			for _, b := range next {
				terms = append(terms, x.termProduct(a, b))
			}
		}
		out = x.collected(terms)
	}
	return out
}

func (x expander) termProduct(a, b term) term {
	a = apart(a, b)
	b = apart(b, a)
	t := term{mul(a.coefficient, b.coefficient), x.merged(slices.Concat(a.factors, b.factors)), slices.Concat(a.sums, b.sums)}
	x.spend(t.tree())
	return t
}

// apart renames each index of a that occurs in b.
func apart(a, b term) term {
	for i, sum := range a.sums {
		name := exprtree.Fresh(sum.Name(), b.tree())
		if name == sum.Name() {
			continue
		}
		name = exprtree.Fresh(name, a.tree(), b.tree())
		put := func(e node) node { return e.Subst(map[string]node{sum.Name(): exprtree.Sym(name)}) }
		sums := slices.Clone(a.sums)
		for j, inner := range sums[:i] {
			sums[j] = inner.With(num(0), put(inner.Arg(1)), put(inner.Arg(2)))
		}
		sums[i] = exprtree.Named(exprtree.Sum, name, sum.Args()...)
		a = term{put(a.coefficient), mapped(a.factors, func(f factor) factor { return factor{put(f.base), f.power} }), sums}
	}
	return a
}

// merged sorts factors, and joins those with one base. A power of an indicator is the indicator.
func (m *model) merged(factors []factor) (out []factor) {
	slices.SortStableFunc(factors, func(f, g factor) int { return cmp.Compare(f.base.String(), g.base.String()) })
	for _, f := range factors {
		switch last := len(out) - 1; {
		case last < 0 || !out[last].base.Same(f.base):
			out = append(out, f)
		case !m.isIndicator(f.base):
			out[last].power += f.power
		}
	}
	return out
}

func (m *model) isIndicator(e node) bool {
	return isIverson(e) && inspect.IsRelation(e.Arg(0)) || isNamed(e) && m.events[e.Name()] || m.isBernoulli(e)
}

func (m *model) isBernoulli(e node) bool {
	if !m.isVariable(e) {
		return false
	}
	l, ok := m.law(variable{node: e})
	return ok && l.name == "Bernoulli"
}

// collected joins like terms, and leaves out those that are 0.
func (x expander) collected(terms []term) (out []term) {
	index := map[string]int{}
	for _, t := range terms {
		key := t.under(product(t.factors)).String()
		if i, ok := index[key]; ok {
			out[i].coefficient = add(out[i].coefficient, t.coefficient)
		} else {
			index[key], out = len(out), append(out, t)
		}
	}
	return slices.DeleteFunc(out, func(t term) bool { return t.coefficient.Is(0) })
}
