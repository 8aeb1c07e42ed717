package asymptotic

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/inequality"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/poly"
)

// byInstance refutes an expansion at a finite point by values of its parameters, for all of which it is claimed.
// At ∞ it does not, since there a parameter is often meant to shrink or grow with the variable, as p does in p·n² = O(n).
func byInstance(ctx context.Context, c verdict.Claim, reading sorts.Approach) (verdict.Finding, error) {
	if reading.Point.Has(exprtree.Infinity) || len(exprtree.Free(reading.Point)) > 0 {
		return verdict.Finding{}, nil
	}
	at := instanceOf(ctx, c, reading.Name)
	if len(at) == 0 {
		return verdict.Finding{}, nil
	}
	instance := c
	instance.Left, instance.Right = build.Defined(c.Left, at), build.Defined(c.Right, at)
	instance.Domain.Conditions = slices.DeleteFunc(slices.Clone(c.Domain.Relations()), func(r node) bool { return !r.Uses(reading.Name) })
	for i, r := range instance.Domain.Conditions {
		instance.Domain.Conditions[i] = build.Defined(r, at)
	}
	found, err := inReading(ctx, instance, reading)
	if err != nil || !found.Fails() {
		return verdict.Finding{}, err
	}
	refuted := c.Refuted(append(at, found.Witness...), found.Left, found.Right)
	refuted.Added, refuted.Statement.Added, refuted.Notes = found.Added, found.Statement.Added, found.Notes
	return refuted, nil
}

// instanceOf returns values for the symbols other than x that meet the relations on them, or nil.
// An unknown function that both sides have is the exponential, none of whose derivatives is 0.
func instanceOf(ctx context.Context, c verdict.Claim, x string) []exprtree.Definition {
	both, relations := exprtree.Minus(c.Left, c.Right), c.Domain.Relations()
	if both.Has(exprtree.Index, exprtree.Opaque) || exprtree.Join(exprtree.And, relations...).Has(exprtree.Apply, exprtree.Index, exprtree.Opaque) {
		return nil
	}
	var functions []exprtree.Definition
	for e := range both.All() {
		if e.Op() != exprtree.Apply || slices.Contains(terms(both), e) || slices.ContainsFunc(functions, func(d exprtree.Definition) bool { return d.Name == e.Name() }) {
			continue
		}
		isUse := func(n node) bool { return n.Op() == exprtree.Apply && n.Name() == e.Name() }
		if len(e.Args()) != 1 || !slices.ContainsFunc(slices.Collect(c.Left.All()), isUse) || !slices.ContainsFunc(slices.Collect(c.Right.All()), isUse) {
			return nil
		}
		functions = append(functions, exprtree.Definition{Name: e.Name(), Params: []string{"x"}, Value: exprtree.New(exprtree.Exp, exprtree.Sym("x"))})
	}
	symbols := slices.DeleteFunc(exprtree.Free(append([]node{both}, relations...)...), func(name string) bool { return name == x })
	values := []poly.Rat{poly.Int(2), poly.Int(3), poly.Int(5), poly.Int(2).Inv(), poly.Int(3).Inv(), poly.Int(-2), poly.Int(-3)}
	for n := range values {
		at := slices.Clone(functions)
		for i, name := range symbols {
			value := values[(n+i)%len(values)]
			if c.Domain.ListsInteger(name) {
				value = value.Mul(value.Den()).Mul(value.Den())
			}
			at = append(at, exprtree.Definition{Name: name, Value: exprtree.Num(value)})
		}
		if !slices.ContainsFunc(relations, func(r node) bool { return !r.Uses(x) && !holds(ctx, build.Defined(r, at), c.Work()/maxQuestions+1) }) {
			return at
		}
	}
	return nil
}

// holds reports whether an inequality between constants is proved.
func holds(ctx context.Context, condition node, budget int) bool {
	kinds := map[exprtree.Op]relation.Kind{exprtree.Less: relation.Less, exprtree.LessEq: relation.LessEq, exprtree.NotEqual: relation.NotEqual}
	kind, isInequality := kinds[condition.Op()]
	if !isInequality {
		return false
	}
	found, err := inequality.Compare(ctx, verdict.Claim{Left: condition.Arg(0), Right: condition.Arg(1), Relation: kind, Budget: budget})
	return err == nil && found.Holds()
}
