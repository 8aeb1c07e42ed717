package soundness

import (
	"math/rand/v2"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// addFacts adds the calls and the laws of a function whose record has facts. The laws are those
// facts without their conditions, so that many hold only in part, and a law of any function.
func (g *grammar) addFacts(f *function.Function, general equation) {
	a, x := exprtree.Sym("A"), exprtree.Sym("x")
	orders := []node{exprtree.Sym("B"), exprtree.Sym("K"), exprtree.Int(2), function.Formula("1/2").With("")}
	for i := range orders {
		at := func(z node) []node {
			args := make([]node, f.Arity)
			for j := range args {
				if args[j] = orders[(i+j)%len(orders)]; j == f.Main() {
					args[j] = z
				}
			}
			return args
		}
		g.specialCalls = append(g.specialCalls, f.Call(at(a)...))
		for _, value := range valuesOf(f, at(a)) {
			g.specialLaws = append(g.specialLaws, equation{f.Call(at(a)...), value})
		}
		if f.Arity == 0 {
			continue
		}
		if slope := f.Partial(f.Main(), at(x)...); slope != nil {
			g.specialLaws = append(g.specialLaws, equation{exprtree.Named(exprtree.Diff, "x", f.Call(at(x)...), exprtree.Int(1), x), slope})
		}
		if call := f.Call(at(exprtree.Sym("z"))...); !call.Uses("B") && !call.Uses("K") {
			name := exprtree.Definition{Name: "f", Params: []string{"z"}, Value: call}
			g.specialLaws = append(g.specialLaws, equation{name.Apply(general[0]), name.Apply(general[1])})
		}
	}
}

func TestTheGeneratorCallsEveryFunction(t *testing.T) {
	c, called := composer{newGrammar(t), rand.New(rand.NewPCG(1, 1))}, map[*function.Function]bool{}
	for range 20_000 {
		if f, ok := function.Of(c.formula(1, scope{})); ok {
			called[f] = true
		}
	}
	for _, f := range function.All() {
		if !called[f] {
			t.Errorf("no formula calls %s with %d arguments", f.Name, f.Arity)
		}
	}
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
