package probability

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// A law is a family with values for its parameters.
type law struct {
	*family
	values []node
}

func lawOf(name string, values []node) (law, error) {
	i := slices.IndexFunc(families, func(f family) bool { return f.name == name })
	if i < 0 {
		return law{}, fmt.Errorf("unknown distribution %s", name)
	}
	l := law{&families[i], values}
	if len(values) != len(l.names()) {
		return law{}, fmt.Errorf("%s takes %d parameters, and not %d", name, len(l.names()), len(values))
	}
	return l, nil
}

func (l law) String() string { return exprtree.Named(exprtree.Call, l.name, l.values...).String() }

func (f *family) names() []string { return strings.Fields(f.parameters) }

// WithValues returns a domain with values in place of some symbols. The indices of a general term, such as the t of D(t), are its own.
func WithValues(d sorts.Domain, values map[string]*exprtree.Expr) sorts.Domain {
	out := sorts.Domain{Integers: slices.DeleteFunc(slices.Clone(d.Integers), func(name string) bool { return values[name] != nil })}
	for _, c := range d.Relations() {
		out = out.With(sorts.Relation{Condition: c.Subst(values)})
	}
	for _, h := range sorts.Facts[sorts.Hypothesis](d) {
		if fact, ok := h.(sorts.Distribution); ok {
			h = withValues(fact, values)
		}
		out = out.With(h)
	}
	return out
}

func withValues(d sorts.Distribution, values map[string]node) sorts.Distribution {
	values = maps.Clone(values)
	maps.DeleteFunc(values, func(name string, _ node) bool { return d.Term != nil && d.Term.Uses(name) })
	d.Parameters = mapped(d.Parameters, func(e node) node { return e.Subst(values) })
	return d
}

// trees holds the formulas of the records that have been read.
var trees sync.Map

// read returns a formula or a condition of the record, with the parameters and some further values put in.
func (l law) read(text string, parse func(string, parser.Options) (parser.Reading, error), further map[string]node) node {
	tree, known := trees.Load(text)
	if !known {
		symbols := map[string]bool{"x": true, "k": true, "h": true, "t": true}
		for _, name := range l.names() {
			symbols[name] = true
		}
		read, err := parse(text, parser.Options{Symbols: symbols})
		if err != nil {
			panic(bug.Errorf("the record of %s: %v", l.name, err))
		}
		tree, _ = trees.LoadOrStore(text, withoutSpans(read.Expr))
	}
	values := map[string]node{}
	for i, name := range l.names() {
		values[name] = l.values[i]
	}
	for name, value := range further {
		values[name] = value
	}
	return tree.(node).Subst(values)
}

func withoutSpans(e node) node { return e.Map(withoutSpans).At(exprtree.Span{}) }

func (l law) formula(text string) node { return l.read(text, parser.Parse, nil) }

func (l law) at(text string, x node) node { return l.read(text, parser.Parse, map[string]node{"x": x}) }

// conditions returns the relations that the parameters must meet.
func (l law) conditions() []node {
	return sorts.Domain{Conditions: []node{l.read(l.valid, parser.ParseCondition, nil)}}.Relations()
}

// named returns the values of some parameters.
func (l law) named(names string) []node {
	return mapped(strings.Fields(names), func(name string) node { return l.values[slices.Index(l.names(), name)] })
}

// support returns the relations that a value meets, but for being an integer. The ends of a continuous law have no weight, and are left out.
func (l law) support(x node) (relations []node) {
	below := less
	if l.discrete {
		below = atMost
	}
	if from := l.formula(l.from); l.from != "-inf" {
		relations = append(relations, below(from, x))
	}
	if to := l.formula(l.to); l.to != "inf" {
		relations = append(relations, below(x, to))
	}
	return relations
}

// over returns the sum or the integral of f against the law, where f is a formula in the symbol x.
func (l law) over(x string, f node) node {
	op := exprtree.Integral
	if l.discrete {
		op = exprtree.Sum
	}
	return exprtree.Named(op, x, mul(f, l.at(l.density, exprtree.Sym(x))), l.formula(l.from), l.formula(l.to))
}

// baseLaw returns the law that the record names as its base.
func (l law) baseLaw() law { return l.related(l.base) }

// related returns a law that the record names.
func (l law) related(text string) law {
	name, list, _ := strings.Cut(strings.TrimSuffix(text, ")"), "(")
	base, err := lawOf(name, mapped(strings.Split(list, ", "), l.formula))
	if err != nil {
		panic(bug.Errorf("the record of %s: %v", l.name, err))
	}
	return base
}

// general returns the law as one of the family of which it is a special case.
func (l law) general() law {
	if l.value == "x" {
		return l.baseLaw()
	}
	return l
}

// ofSquare returns the law of the square of a normal variable's distance from its mean.
func (l law) ofSquare() law {
	square, err := lawOf("Gamma", []node{div(num(1), num(2)), div(num(1), mul(num(2), l.values[1]))})
	must(err)
	return square
}

// rawMoment returns E[X^k] by the record's formula. It has no value where the moment does not exist.
func (l law) rawMoment(k int) node {
	formula := func(k int) node {
		return l.read(l.moment, parser.Parse, map[string]node{"k": num(k), "h": num(k / 2)})
	}
	if !l.discrete {
		if l.tail != "" {
			return cases(less(num(k), l.formula(l.tail)), formula(k))
		}
		return formula(k)
	}
	// x^k is the sum of the falling powers of x, weighted by Stirling's numbers of the second kind.
	stirling := []node{num(0), num(1)}
	for range k - 1 {
		stirling = append(stirling, num(0))
		for j := len(stirling) - 1; j > 0; j-- {
			stirling[j] = add(mul(num(j), stirling[j]), stirling[j-1])
		}
	}
	var terms []node
	for j := 1; j <= k; j++ {
		terms = append(terms, mul(stirling[j], formula(j)))
	}
	return add(terms...)
}

func (l law) isFinite() bool { return l.from != "-inf" && l.to != "inf" }

func (l law) isNonnegative() bool {
	from, isNumber := l.formula(l.from).Rat()
	return isNumber && from.Sign() >= 0 || l.to == "inf" && l.from != "-inf" // such a lower end is a positive parameter
}
