package evidence

// Values for symbols that meet the assumptions.

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

// maxChoices bounds the values that one search tries.
const maxChoices = 5000

// narrowed returns a domain with facts in the plain syntax added, and whether a formula states each of them.
func narrowed(d sorts.Domain, facts []string) (_ sorts.Domain, complete bool) {
	complete = true
	for _, text := range facts {
		fact, err := parser.ParseFact(text, parser.Options{})
		d, complete = d.With(fact...), complete && err == nil
	}
	return d, complete
}

func bind(formula *exprtree.Expr, at []identities.Binding) *exprtree.Expr {
	values := map[string]*exprtree.Expr{}
	for _, b := range at {
		values[b.Name] = b.Value
	}
	return formula.Subst(values)
}

// meets reports whether each condition that the values leave without a symbol is shown to hold.
func meets(ctx context.Context, conditions []*exprtree.Expr, at []identities.Binding) bool {
	const precision = 128
	ev := ball.NewEvaluator(limits.NewMeter(ctx, searchWork), ball.Options{Precision: precision})
	return !slices.ContainsFunc(conditions, func(c *exprtree.Expr) bool {
		if c = bind(c, at); len(exprtree.Free(c)) > 0 {
			return false
		}
		if c.Op() == exprtree.Equal && c.Arg(0).Same(c.Arg(1)) { // no enclosure shows that of an irrational
			return false
		}
		holds, err := ev.Holds(c)
		return err != nil || !holds
	})
}

// choose extends some values by one for each name, so that the domain's conditions hold.
// It prefers simple values, and ones that differ, since equal symbols are often a special case.
func choose(ctx context.Context, d sorts.Domain, given []identities.Binding, names []string) ([]identities.Binding, bool) {
	conditions, tried := d.Relations(), 0
	var extend func(at []identities.Binding, names []string) ([]identities.Binding, bool)
	extend = func(at []identities.Binding, names []string) ([]identities.Binding, bool) {
		if tried++; tried > maxChoices || !meets(ctx, conditions, at) {
			return nil, false
		}
		if len(names) == 0 {
			return at, true
		}
		for _, value := range candidates(d, names[0], at) {
			if found, ok := extend(append(slices.Clip(at), identities.Binding{Name: names[0], Value: value}), names[1:]); ok {
				return found, true
			}
		}
		return nil, false
	}
	// A symbol that an equation defines comes after those that define it.
	var first, last []string
	for _, name := range names {
		switch {
		case slices.ContainsFunc(given, func(b identities.Binding) bool { return b.Name == name }):
		case slices.ContainsFunc(conditions, func(c *exprtree.Expr) bool { return solved(c, name) != nil }):
			last = append(last, name)
		default:
			first = append(first, name)
		}
	}
	return extend(given, append(first, last...))
}

// solved returns the value that a condition such as w = sqrt(k) gives to a symbol, or nil.
func solved(condition *exprtree.Expr, name string) *exprtree.Expr {
	for i := 0; condition.Op() == exprtree.Equal && i < 2; i++ {
		if condition.Arg(i).Same(exprtree.Sym(name)) {
			return condition.Arg(1 - i)
		}
	}
	return nil
}

// candidates lists values for a symbol: any that an equation gives it, simple decimals, and those near the numbers in its conditions.
func candidates(d sorts.Domain, name string, at []identities.Binding) (values []*exprtree.Expr) {
	ratio := func(p, q int) poly.Rat { return poly.Int(p).Quo(poly.Int(q)) }
	numbers := []poly.Rat{ratio(1, 1), ratio(1, 4), ratio(2, 1), ratio(3, 1), ratio(1, 2), ratio(5, 1), ratio(1, 10), ratio(10, 1), ratio(-1, 1), ratio(-1, 2), ratio(-2, 1), ratio(0, 1)}
	var marks []poly.Rat
	for _, c := range d.Relations() {
		if !c.Uses(name) {
			continue
		}
		c = bind(c, at)
		if value := solved(c, name); value != nil && len(exprtree.Free(value)) == 0 && !d.ListsInteger(name) {
			values = append(values, value)
		}
		for n := range c.All() {
			if x, ok := n.Rat(); ok {
				marks = append(marks, x)
			}
		}
	}
	for i, x := range marks {
		numbers = append(numbers, x.Add(poly.Int(1)), x.Sub(poly.Int(1)), x.Mul(poly.Int(2)), x)
		for _, y := range marks[:i] {
			numbers = append(numbers, x.Add(y).Quo(poly.Int(2)))
		}
	}
	var repeats []*exprtree.Expr
	for _, x := range append(numbers, poly.Int(100), poly.Int(1000), ratio(1, 1000)) {
		switch value := exprtree.Num(x); {
		case d.ListsInteger(name) && !x.IsInt(), slices.ContainsFunc(values, value.Same), slices.ContainsFunc(repeats, value.Same):
		case slices.ContainsFunc(at, func(b identities.Binding) bool { return b.Value.Same(value) }):
			repeats = append(repeats, value)
		default:
			values = append(values, value)
		}
	}
	return append(values, repeats...)
}
