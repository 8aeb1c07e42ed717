package probability

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
)

// bySum returns the expectation of f, where some variables occur in it only through a sum that has a law of its own, or else nil.
func (r *reducer) bySum(f node) node {
	for e := range f.All() {
		if e.Op() != exprtree.Add && e.Op() != exprtree.Sum || len(r.variables(e)) < 2 && !e.Has(exprtree.Sum) || hasConditional(f) {
			continue
		}
		name := exprtree.Fresh("S", append([]node{f}, r.formulas...)...)
		total := variable{node: exprtree.Sym(name)}
		rest := build.Replaced(f, e, total.node)
		isBound := func(symbol string) bool { return !f.Uses(symbol) || binds(f, symbol) }
		if slices.ContainsFunc(exprtree.Free(e), isBound) || !r.areIndependent(r.variables(e), r.variables(rest)) {
			continue
		}
		if l, value, ok := r.lawOfSum(e, total.node); ok {
			r.use(proof.SumOfIndependent)
			return r.expect(r.overNew(build.Replaced(f, e, value), total, l))
		}
	}
	return nil
}

func binds(e node, name string) bool {
	return e.Op().Binds() && e.Name() == name || slices.ContainsFunc(e.Args(), func(arg node) bool { return binds(arg, name) })
}

// overNew returns the expectation of f over a variable that the model does not have.
func (r *reducer) overNew(f node, v variable, l law) node {
	outer := r.substituted
	defer func() { r.substituted, r.random[v.Name()] = outer, false }()
	r.substituted, r.random[v.Name()] = &substitute{v.node, l}, true
	return r.integral(f, []variable{v})
}

// lawOfSum returns a law, and e as a formula in a variable with that law, if e is affine in independent variables of one additive family.
func (r *reducer) lawOfSum(e, total node) (sum law, value node, ok bool) {
	terms := r.expand(e)
	isFixed := func(t term) bool { return len(t.factors) == 0 }
	shift := sumOf(slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return !isFixed(t) }))
	if terms = slices.DeleteFunc(terms, isFixed); len(terms) == 0 {
		return law{}, nil, false
	}
	var laws []law
	for i, t := range terms {
		l, ok := r.summand(t)
		if !ok || len(laws) > 0 && l.family != laws[0].family || !r.areIndependent(r.variables(t.tree()), r.variables(sumOf(terms[:i]))) {
			return law{}, nil, false
		}
		laws = append(laws, l)
	}
	scale := terms[0].coefficient
	if laws[0].name == "Normal" { // a multiple of a normal variable is normal
		for i, t := range terms {
			laws[i].values = []node{mul(t.coefficient, laws[i].values[0]), mul(pow(t.coefficient, 2), laws[i].values[1])}
		}
		scale = num(1)
	} else if !every(terms, func(t term) bool { return t.coefficient.Same(scale) && !t.isSummedOver(scale) }) {
		return law{}, nil, false
	}
	sum = law{family: laws[0].family}
	for k, name := range sum.names() {
		var parts []node
		for i, t := range terms {
			if parameter := laws[i].values[k]; slices.Contains(strings.Fields(sum.additive), name) {
				parts = append(parts, r.total(t, parameter))
			} else if parts = laws[0].values[k : k+1]; !parameter.Same(parts[0]) || t.isSummedOver(parameter) {
				return law{}, nil, false
			}
		}
		sum.values = append(sum.values, add(parts...))
	}
	return sum, add(mul(scale, total), shift), true
}

func (t term) isSummedOver(e node) bool {
	return slices.ContainsFunc(t.sums, func(sum node) bool { return e.Uses(sum.Name()) })
}

// total returns the sum of a parameter over the range of a term.
func (r *reducer) total(t term, parameter node) node {
	if len(t.sums) == 0 || t.isSummedOver(parameter) {
		return t.under(parameter)
	}
	count := add(t.sums[0].Arg(2), neg(t.sums[0].Arg(1)), num(1))
	if !r.implies(less(num(0), count)) {
		r.require(less(num(0), count))
	}
	return mul(count, parameter)
}

// summand returns the law of a term that is a multiple of a variable of an additive family or of a normal square, or a sum of independent ones.
func (r *reducer) summand(t term) (law, bool) {
	if len(t.factors) != 1 || t.factors[0].power > 2 || !r.isVariable(t.factors[0].base) || len(t.sums) > 1 {
		return law{}, false
	}
	v := variable{node: t.factors[0].base}
	l, ok := r.law(v)
	isSquare := t.factors[0].power == 2
	if !ok || l.general().additive == "" || len(r.ancestors(v)) > 0 || isSquare && (l.name != "Normal" || !l.values[0].Is(0)) {
		return law{}, false
	}
	if len(t.sums) == 1 && !r.areIndependentCopies([]variable{v}, exprtree.Sym(t.sums[0].Name())) {
		return law{}, false
	}
	guards := 0
	r.within(t.sums, func() node {
		guards = len(r.requireValid(l, v))
		return nil
	})
	r.loose = r.loose || guards > 0
	if isSquare {
		return l.ofSquare(), true
	}
	return l.general(), true
}
