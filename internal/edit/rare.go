package edit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
)

// confusable lists the functions that are written for each other.
func confusable() [][]string {
	return [][]string{
		{"sin", "cos", "tan"}, {"sinh", "cosh", "tanh"}, {"sin", "sinh"}, {"cos", "cosh"}, {"tan", "tanh"},
		{"tan", "cot"}, {"sec", "csc"}, {"sec", "tan"}, {"sec", "cos"}, {"csc", "sin"}, {"csc", "cot"}, {"tanh", "coth"}, {"sech", "csch"}, {"sec", "sech"},
		{"asin", "acos", "atan"}, {"asinh", "acosh", "atanh"}, {"asin", "asinh"}, {"acos", "acosh"}, {"atan", "atanh"}, {"atan", "acot"},
		{"sin", "asin"}, {"cos", "acos"}, {"tan", "atan"},
		{"exp", "log"}, {"min", "max"}, {"erf", "erfc"}, {"gamma", "factorial"}, {"gamma_lower", "gamma_upper"}, {"floor", "ceiling"},
	}
}

// rare lists the other slips at a site.
func (c *Catalog) rare(s site) {
	c.wrongFunction(s)
	c.wrongName(s)
	c.wrongOrder(s)
	c.wrongGrouping(s)
	c.missingPart(s)
}

// offer adds a rare change, which is shown at its own node.
func (c *Catalog) offer(s site, kind Kind, to node, action string) {
	if !to.Same(s.e) {
		c.Rare = append(c.Rare, Change{kind, s.at, to, action, len(s.at)})
	}
}

// replace adds a rare change of a small node, which is shown in its context.
func (c *Catalog) replace(s site, kind Kind, to node) {
	if !to.Same(s.e) {
		c.Rare = append(c.Rare, c.replacement(kind, s.at, to))
	}
}

// wrongFunction lists a function for another or for none, a needless exponent, and the wrong sign of an argument, a base or a bound.
func (c *Catalog) wrongFunction(s site) {
	if above, index := s.under(); s.parent != nil && !s.e.Is(0) {
		_, isArgument := function.Of(s.parent)
		isBase, isBound := above == exprtree.Pow && index == 0, above.Binds() && above != exprtree.Diff && index > 0
		if isArgument && above != exprtree.Exp || inspect.IsUnknown(s.parent) || isBase || isBound {
			c.replace(s, Flip, negated(s.e))
		}
	}
	if s.e.Op() == exprtree.Pow && !s.e.Arg(1).Is(2) {
		c.offer(s, Drop, s.e.Arg(0), "drop the exponent of")
	}
	f, ok := function.Of(s.e)
	if !ok {
		return
	}
	if len(s.e.Args()) == 1 {
		c.offer(s, Drop, s.e.Arg(0), "drop the "+f.Name+" from")
	}
	for _, group := range confusable() {
		if !slices.Contains(group, f.Name) {
			continue
		}
		for _, name := range group {
			if g, ok := function.Named(name); ok && g.Arity == f.Arity {
				c.offer(s, Swap, g.Call(s.e.Args()...), "change "+f.Name+" to "+g.Name+" in")
			}
		}
	}
}

// wrongName lists a letter for a number or the reverse, one sequence for another, and a wrong letter all through a formula.
func (c *Catalog) wrongName(s site) {
	e := s.e
	switch {
	case e.Op() == exprtree.Symbol && s.parent != nil:
		for _, number := range c.borrowed(func(n node) bool { return n.Op() == exprtree.Number }, exprtree.Int(1)) {
			if above, _ := s.under(); !number.Is(0) && (!number.Is(1) || above != exprtree.Mul) {
				c.replace(s, Swap, number)
			}
		}
	case e.Op() == exprtree.Number && s.parent != nil:
		for _, other := range s.scope {
			c.replace(s, Swap, exprtree.Sym(other.name))
		}
	case e.Op() == exprtree.Apply || e.Op() == exprtree.Index:
		for _, other := range c.borrowed(func(n node) bool { return n.Op() == e.Op() && len(n.Args()) == len(e.Args()) }) {
			c.replace(s, Swap, other.With(e.Args()...))
		}
	case e.Op() == exprtree.Pow && e.Arg(0).Op() == exprtree.Symbol:
		isSequence := func(n node) bool {
			return n.Op() == exprtree.Index && n.Name() == e.Arg(0).Name() && len(n.Args()) == 1
		}
		if sequences := c.borrowed(isSequence); len(sequences) > 0 {
			c.offer(s, Swap, sequences[0].With(e.Arg(1)), "make a subscript of the exponent in")
		}
	}
	for _, from := range s.scope {
		if e.Op().Binds() && e.Arg(0).Uses(from.name) && !e.Arg(0).Uses(e.Name()) && from.name != e.Name() {
			c.offer(s, Swap, exprtree.Named(e.Op(), from.name, e.Args()...), "change the variable "+e.Name()+" to "+from.name+" in")
		}
		if s.parent != nil || occurrences(e, from.name) < 2 {
			continue
		}
		for _, to := range s.scope {
			if !e.Uses(to.name) {
				c.offer(s, Swap, e.Subst(map[string]node{from.name: exprtree.Sym(to.name)}), "change each "+from.name+" to "+to.name+" in")
			}
		}
	}
}

// maxBorrowed bounds the names or numbers that are tried in one place.
const maxBorrowed = 8

// borrowed extends a list by the nodes of all the formulas that pass a test: each number, and each name, once.
func (c *Catalog) borrowed(test func(node) bool, list ...node) []node {
	for _, e := range c.others {
		for n := range e.All() {
			isListed := func(old node) bool { return old.Same(n) || n.Op() != exprtree.Number && old.Name() == n.Name() }
			if len(list) < maxBorrowed && test(n) && !slices.ContainsFunc(list, isListed) {
				list = append(list, n)
			}
		}
	}
	return list
}

func occurrences(e node, name string) (count int) {
	for n := range e.All() {
		if n.Op() == exprtree.Symbol && n.Name() == name {
			count++
		}
	}
	return count
}

// wrongOrder lists two operands that have changed places.
func (c *Catalog) wrongOrder(s site) {
	e := s.e
	above, _ := s.under()
	switch op := e.Op(); {
	case op == exprtree.Div && e.Arg(0).Is(1):
		c.offer(s, Regroup, e.Arg(1), "invert")
	case op == exprtree.Div:
		c.offer(s, Regroup, e.With(e.Arg(1), e.Arg(0)), "invert")
		c.offer(s, Regroup, exprtree.New(exprtree.Mul, e.Args()...), "multiply instead of dividing in")
	case op == exprtree.Pow || op == exprtree.Binomial || inspect.IsUnknown(e) && op != exprtree.Opaque && len(e.Args()) == 2:
		c.offer(s, Regroup, e.With(e.Arg(1), e.Arg(0)), "exchange "+e.Arg(0).String()+" and "+e.Arg(1).String()+" in")
	case op == exprtree.Integral || op == exprtree.Bar:
		c.offer(s, Regroup, e.With(e.Arg(0), e.Arg(2), e.Arg(1)), "exchange the limits of")
	}
	if above == exprtree.Mul && s.parent != nil {
		_, index := s.under()
		rest := exprtree.Join(exprtree.Mul, slices.Delete(slices.Clone(s.parent.Args()), index, index+1)...)
		product := site{e: s.parent, at: s.at[:len(s.at)-1]}
		c.offer(product, Regroup, exprtree.New(exprtree.Div, rest, e), "divide by "+e.String()+" instead of multiplying in")
	}
}

// maxRegrouped bounds the operands among which a bracket or an operator is moved.
const maxRegrouped = 8

// wrongGrouping lists a missing or a needless bracket, and a missing or a needless plus.
func (c *Catalog) wrongGrouping(s site) {
	e, args := s.e, s.e.Args()
	if len(args) > maxRegrouped {
		return
	}
	sum := func(terms ...node) node { return exprtree.Join(exprtree.Add, terms...) }
	product := func(factors ...node) node { return exprtree.Join(exprtree.Mul, factors...) }
	switch e.Op() {
	case exprtree.Add:
		for i := range args[1:] {
			c.offer(s, Regroup, sum(slices.Concat(args[:i], []node{product(args[i], args[i+1])}, args[i+2:])...), "multiply instead of adding in")
			for j := i + 2; j <= len(args); j++ {
				if merged := extendRight(args[i], args[i+1:j]); merged != nil {
					c.offer(s, Regroup, sum(slices.Concat(args[:i], []node{merged}, args[j:])...), "add a bracket to")
				}
				if merged := extendLeft(args[i:j-1], args[j-1]); merged != nil {
					c.offer(s, Regroup, sum(slices.Concat(args[:i], []node{merged}, args[j:])...), "add a bracket to")
				}
			}
		}
	case exprtree.Mul:
		for i, factor := range args {
			if i > 0 {
				c.offer(s, Regroup, sum(product(args[:i]...), product(args[i:]...)), "put a plus before "+factor.String()+" in")
			}
			if terms := slices.Clone(factor.Args()); factor.Op() == exprtree.Add {
				last := len(terms) - 1
				terms[0], terms[last] = product(append(slices.Clone(args[:i]), terms[0])...), product(append([]node{terms[last]}, args[i+1:]...)...)
				c.offer(s, Regroup, sum(terms...), "drop the bracket around "+factor.String()+" in")
			}
			if i > 0 && factor.Op() == exprtree.Pow {
				raised := factor.With(product(args[i-1], factor.Arg(0)), factor.Arg(1))
				c.offer(s, Regroup, product(slices.Concat(args[:i-1], []node{raised}, args[i+1:])...), "raise "+args[i-1].String()+" to the power too in")
			}
		}
	}
}

// extendRight returns a term whose last operand takes in the terms after it, as a·b and c give a·(b + c), or else nil.
func extendRight(term node, more []node) node {
	args := slices.Clone(term.Args())
	last := len(args) - 1
	switch _, isFunction := function.Of(term); {
	case term.Op() == exprtree.Neg:
		if inner := extendRight(args[0], more); inner != nil {
			return term.With(inner)
		}
	case term.Op() == exprtree.Sum:
		last = 0
	case last < 0, term.Op() != exprtree.Mul && term.Op() != exprtree.Div && term.Op() != exprtree.Pow && !isFunction:
		return nil
	}
	args[last] = exprtree.New(exprtree.Add, append([]node{args[last]}, more...)...)
	return term.With(args...)
}

// extendLeft returns a term whose first operand takes in the terms before it, as a and b/c give (a + b)/c, or else nil.
func extendLeft(before []node, term node) node {
	sign := func(e node) node { return e }
	if term.Op() == exprtree.Neg {
		sign, term = negated, term.Arg(0)
	}
	if term.Op() != exprtree.Mul && term.Op() != exprtree.Div && term.Op() != exprtree.Pow {
		return nil
	}
	args := slices.Clone(term.Args())
	args[0] = exprtree.New(exprtree.Add, append(slices.Clone(before), sign(args[0]))...)
	return term.With(args...)
}

// missingPart lists a lost square, root, factorial, logarithm or factor.
func (c *Catalog) missingPart(s site) {
	e := s.e
	above, index := s.under()
	isOrder := above == exprtree.Diff && index > 0
	if isOrder || e.Is(0) || e.Is(1) && s.parent == nil || e.Op() == exprtree.Neg || e.Op() == exprtree.Infinity || inspect.IsCondition(e) {
		return
	}
	if isBase := above == exprtree.Pow && index == 0; !isBase && !e.Is(1) {
		c.replace(s, Insert, exprtree.New(exprtree.Pow, e, exprtree.Int(2)))
		c.replace(s, Insert, exprtree.New(exprtree.Sqrt, e))
		c.replace(s, Insert, exprtree.New(exprtree.Log, e))
		if above == exprtree.Mul || above == exprtree.Div {
			c.replace(s, Insert, exprtree.New(exprtree.Factorial, e))
		}
	}
	if above == exprtree.Mul || above == exprtree.Div || above == exprtree.Index {
		return // the factor is offered to the whole product
	}
	factors := []node{exprtree.Int(2), exprtree.New(exprtree.Pi)}
	if len(c.borrowed(func(n node) bool { return n.Op() == exprtree.Imaginary })) > 0 {
		factors = append(factors, exprtree.New(exprtree.Imaginary))
	}
	for _, other := range s.scope {
		factors = append(factors, exprtree.Sym(other.name))
	}
	for _, factor := range factors {
		times := exprtree.New(exprtree.Mul, factor, e)
		if e.Op() == exprtree.Mul {
			times = e.With(append(slices.Clone(e.Args()), factor)...)
		}
		c.offer(s, Insert, times, "put a factor "+factor.String()+" into")
		c.offer(s, Insert, exprtree.New(exprtree.Div, e, factor), "put a factor 1/"+factor.String()+" into")
	}
}
