package inequality

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/poly"
)

// mayRefute reports whether a witness may choose the unknown values freely. One such as E[X] is no arbitrary number,
// and an assumption on a[k] that is not known to be general may still be meant for each k.
func (t *trial) mayRefute() bool {
	var assumed []node
	for e := range exprtree.Join(exprtree.Add, t.stated.values()...).All() {
		if e.Op() == exprtree.Opaque {
			return false
		} else if inspect.IsUnknown(e) && !t.isConstrained(e) {
			assumed = append(assumed, e)
		}
	}
	for e := range t.value.All() {
		isGeneral := func(a node) bool { return a.Name() == e.Name() && len(exprtree.Free(a)) > 0 }
		isStated := slices.ContainsFunc(assumed, e.Same) && !slices.ContainsFunc(exprtree.Free(e), func(x string) bool { return !t.value.Uses(x) })
		if e.Op() == exprtree.Opaque || inspect.IsUnknown(e) && slices.ContainsFunc(assumed, isGeneral) && !isStated {
			return false
		}
	}
	return true
}

// eachInstance calls try with the stated scope and the value, for each way to define their unknown functions, until it returns true.
func (t *trial) eachInstance(try func(s *scope, value node, functions []exprtree.Definition) bool) bool {
	all := t.instances(append(t.stated.values(), t.value)...)
	for i, functions := range all {
		concrete := func(e node) node { return build.Defined(e, functions) }
		if t.Try(len(all)-i, func() bool { return try(t.scopeOf(t.stated.mapped(concrete)), concrete(t.value), functions) }) {
			return true
		}
	}
	return false
}

// definitions returns a point with the functions first, so that put leaves no symbol.
func (t *trial) definitions(functions []exprtree.Definition, values map[string]node) []exprtree.Definition {
	at := slices.Clone(functions)
	for _, x := range t.stated.symbols {
		at = append(at, exprtree.Definition{Name: x, Value: values[x]})
	}
	return at
}

// instances returns ways to give each unknown function of some formulas a definition.
// That of a general fact is a constant, so that the fact holds everywhere if it does at one point.
func (s *search) instances(formulas ...node) (all [][]exprtree.Definition) {
	var uses []node
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if inspect.IsUnknown(e) && !slices.ContainsFunc(uses, func(f node) bool { return f.Name() == e.Name() && len(f.Args()) == len(e.Args()) }) {
			uses = append(uses, e)
		}
	}
	if len(uses) == 0 {
		return [][]exprtree.Definition{nil}
	}
	half := exprtree.Num(poly.Int(2).Inv())
	shapes := []func(x node) node{
		func(x node) node { return x },
		func(x node) node { return build.Over(number(1), build.Plus(number(1), build.Power(x, number(2)))) },
		func(node) node { return half },
		func(x node) node { return build.Minus(number(3), build.TimesDefined(number(2), x)) },
		func(x node) node { return build.Plus(build.Power(x, number(2)), number(1)) },
		func(node) node { return number(-1) },
		func(node) node { return number(0) },
	}
	for round := range len(shapes) * min(len(uses), 2) {
		var definitions []exprtree.Definition
		for i, use := range uses {
			d := exprtree.Definition{Name: use.Name()}
			var terms []node
			for j := range use.Args() {
				d.Params = append(d.Params, "x"+strings.Repeat("'", j))
				terms = append(terms, build.TimesDefined(number(j+1), exprtree.Sym(d.Params[j])))
			}
			d.Value = shapes[(round+i*(1-round/len(shapes)))%len(shapes)](build.Plus(terms...))
			if s.isConstrained(use) {
				d.Value = []node{half, number(2), number(-1), number(0), number(1), number(3), build.Neg(half)}[(round+i*(1-round/len(shapes)))%len(shapes)]
			}
			definitions = append(definitions, d)
		}
		all = append(all, definitions)
	}
	return all
}
