package soundness

import (
	"flag"
	"slices"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

var special = flag.Int("special", 25, "how many free claims about special functions to try")

// TestSpecialFunctions composes claims in which every call is of a special function. Its laws are their
// records' facts without the conditions, so that many hold only in part.
func TestSpecialFunctions(t *testing.T) {
	g := newGrammar(t)
	g.calls, g.laws = nil, nil
	general := readAll(t, lawsOfAnyFunction, readEquation)
	a, b, k, x := exprtree.Sym("A"), exprtree.Sym("B"), exprtree.Sym("K"), exprtree.Sym("x")
	for i, f := range function.All() {
		if !f.HasFacts() {
			continue
		}
		for _, order := range []node{b, k, exprtree.Int(2), function.Formula("1/2").With("")} {
			at := func(z node) []node {
				args := slices.Repeat([]node{order}, f.Arity)
				if f.Arity > 0 {
					args[f.Main()] = z
				}
				return args
			}
			g.calls = append(g.calls, f.Call(at(a)...))
			for _, value := range valuesOf(f, at(a)) {
				g.laws = append(g.laws, equation{f.Call(at(a)...), value})
			}
			if f.Arity == 0 {
				continue
			}
			if slope := f.Partial(f.Main(), at(x)...); slope != nil {
				g.laws = append(g.laws, equation{exprtree.Named(exprtree.Diff, "x", f.Call(at(x)...), exprtree.Int(1), x), slope})
			}
			if law := general[i%len(general)]; order.Op() != exprtree.Symbol {
				name := exprtree.Definition{Name: "f", Params: []string{"z"}, Value: f.Call(at(exprtree.Sym("z"))...)}
				g.laws = append(g.laws, equation{name.Apply(law[0]), name.Apply(law[1])})
			}
		}
	}
	g.tryClaims(t, *special)
}

// valuesOf returns what a record says that a call may be equal to.
func valuesOf(f *function.Function, args []node) (values []node) {
	for _, formula := range []function.Formula{f.Equals, f.Representation} {
		if formula != "" {
			values = append(values, f.At(formula, args...))
		}
	}
	for _, identity := range f.Identities {
		values = append(values, f.At(identity.Is, args...))
	}
	if f.Reduce != nil && f.Reduce(args...) != nil {
		values = append(values, f.Reduce(args...))
	}
	return values
}
