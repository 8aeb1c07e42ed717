package evidence

// The values that tables and curves give to the symbols of a problem.

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// allows reports whether no assumption on P alone rules a value out.
func (e *Evidence) allows(ctx context.Context, p int) bool {
	return meets(ctx, sorts.Domain(e.timeless()).Relations(), []identities.Binding{{Name: e.Frame.Parameter, Value: exprtree.Int(p)}})
}

// findLeast looks upwards from the stated bound of P, or from 0, to the first that was derived.
func (e *Evidence) findLeast(ctx context.Context) {
	if e.least = 1; !e.Parametric {
		return
	}
	e.least = 0
	for _, c := range sorts.Domain(e.timeless()).Relations() {
		bound, isNumber := c.Arg(0).Rat()
		if n, ok := bound.Floor().Int(); ok && isNumber && c.Op() != exprtree.NotEqual && c.Arg(1).Same(exprtree.Sym(e.Frame.Parameter)) {
			e.least = min(n, e.Derived[0].P)
		}
	}
	for e.least < e.Derived[0].P && !e.allows(ctx, e.least) && ctx.Err() == nil {
		e.least++
	}
}

// chooseValues gives each symbol a value, and λ two. It asks for as much as it can get: that the
// values suit the last P as well as the first, and that those of λ are 1 and 2.
func (e *Evidence) chooseValues(ctx context.Context) {
	e.rates = [2]poly.Rat{poly.Int(1), poly.Int(2)}
	formulas := []*exprtree.Expr{e.truth()}
	for _, v := range e.Variants {
		formulas = append(formulas, v.Reading)
	}
	domain, _ := narrowed(sorts.Domain(e.timeless()), e.Conditions)
	domain = domain.WithDefaults(domain.Defaults(formulas...))
	names := slices.DeleteFunc(exprtree.Free(append(domain.Relations(), formulas...)...), func(name string) bool {
		return name == e.Frame.Parameter || name == e.Frame.Time || name == e.Frame.Rate
	})
	for _, name := range e.Symbols() {
		if name != e.Frame.Rate && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	first, last := exprtree.Int(e.Derived[0].P), exprtree.Int(e.Derived[len(e.Derived)-1].P)
	for _, d := range []sorts.Domain{atEach(domain, e.Frame.Parameter, first, last), atEach(domain, e.Frame.Parameter, first)} {
		if e.chooseIn(ctx, d, names) {
			return
		}
	}
}

// chooseIn sets the rates and the further values, if it finds some in a domain.
func (e *Evidence) chooseIn(ctx context.Context, d sorts.Domain, names []string) (ok bool) {
	rate, one, two := e.Frame.Rate, exprtree.Int(1), exprtree.Int(2)
	// A value of each rate is given, so that the further symbols differ from both.
	if at, ok := choose(ctx, atEach(d, rate, one, two), []identities.Binding{{Name: rate, Value: one}, {Name: rate, Value: two}}, names); ok {
		e.Further = at[2:]
		return true
	}
	at, ok := choose(ctx, d, nil, append([]string{rate}, names...))
	if !ok {
		return false
	}
	isRate := func(b identities.Binding) bool { return b.Name == rate }
	value := at[slices.IndexFunc(at, isRate)].Value
	further := slices.DeleteFunc(at, isRate)
	if e.rates[0], ok = value.Rat(); !ok {
		e.rates[0] = poly.Int(1)
		return false
	}
	e.rates[1], e.Further = e.rates[0], further
	other := d.With(sorts.Relation{Condition: exprtree.New(exprtree.NotEqual, exprtree.Sym(rate), value)})
	if at, ok := choose(ctx, other, further, []string{rate}); ok {
		if x, isNumber := at[len(at)-1].Value.Rat(); isNumber {
			e.rates[1] = x
		}
	}
	return true
}

// atEach returns the domain in which the conditions hold for each of some values of a symbol.
func atEach(d sorts.Domain, name string, values ...*exprtree.Expr) sorts.Domain {
	out := sorts.Domain{Integers: d.Integers}
	for _, c := range d.Relations() {
		for _, value := range values {
			out.Conditions = append(out.Conditions, put(c, name, value))
		}
	}
	return out
}
