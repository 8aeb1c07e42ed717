package substitution

import (
	"slices"

	"example.org/verify/exprtree"
)

// A Rule says that what matches its pattern stands for its value.
type Rule struct {
	Pattern, Value *exprtree.Expr
	Params         []string // the symbols of the pattern that match anything
}

// Rules returns those that a definition gives. One with parameters defines both f(k) and f[k].
func Rules(d exprtree.Definition) []*Rule {
	if len(d.Params) == 0 {
		return []*Rule{{Pattern: exprtree.Sym(d.Name), Value: d.Value}}
	}
	var params []node
	for _, name := range d.Params {
		params = append(params, exprtree.Sym(name))
	}
	return []*Rule{
		{exprtree.Named(exprtree.Apply, d.Name, params...), d.Value, d.Params},
		{exprtree.Named(exprtree.Index, d.Name, params...), d.Value, d.Params},
	}
}

// match reports whether the rule applies to e, and returns the arguments for its parameters.
func (r *Rule) match(e node, isShadowed func(name string) bool) (map[string]node, bool) {
	if r.Pattern.Op() == exprtree.Symbol {
		return nil, e.Name() == r.Pattern.Name() && (e.Op() == exprtree.Symbol || r.showsDependence(e)) && !isShadowed(e.Name())
	}
	if e.Op() != r.Pattern.Op() || e.Name() != r.Pattern.Name() {
		return nil, false
	}
	if e.Op() == exprtree.Pow && e.Arg(0).Op() == exprtree.Symbol && isShadowed(e.Arg(0).Name()) {
		return nil, false
	}
	return Match(r.Pattern, e, func(name string) bool { return slices.Contains(r.Params, name) })
}

// showsDependence reports whether e is the y(x) with which dy/dx is read, for a rule that gives y in terms of x.
func (r *Rule) showsDependence(e node) bool {
	return e.Op() == exprtree.Apply && len(e.Args()) == 1 && e.Arg(0).Op() == exprtree.Symbol && r.Value.Uses(e.Arg(0).Name())
}

// isMeantByName reports whether e is the bare name of the rule's function, under a binder of one of its parameters, as in ∫ f dx.
func (r *Rule) isMeantByName(e node, in scope) bool {
	if e.Op() != exprtree.Symbol || r.Pattern.Op() != exprtree.Apply || e.Name() != r.Pattern.Name() {
		return false
	}
	return !in.shadows(e.Name()) && !r.Value.Uses(e.Name()) && slices.ContainsFunc(r.Params, func(name string) bool { return slices.Contains(in.bound, name) })
}

// Match reports whether e is the pattern with values in place of its open symbols, and returns those values.
func Match(pattern, e *exprtree.Expr, isOpen func(name string) bool) (map[string]*exprtree.Expr, bool) {
	values := map[string]node{}
	return values, match(pattern, e, isOpen, values)
}

func match(pattern, e node, isOpen func(name string) bool, values map[string]node) bool {
	if pattern.Op() == exprtree.Symbol && isOpen(pattern.Name()) {
		if old, ok := values[pattern.Name()]; ok {
			return old.Same(e)
		}
		values[pattern.Name()] = e
		return true
	}
	if len(pattern.Args()) == 0 {
		return pattern.Same(e)
	}
	if pattern.Op() != e.Op() || pattern.Name() != e.Name() || len(pattern.Args()) != len(e.Args()) {
		return false
	}
	for i, arg := range pattern.Args() {
		inner := isOpen
		if i == 0 && pattern.Op().Binds() {
			inner = func(name string) bool { return name != pattern.Name() && isOpen(name) }
		}
		if !match(arg, e.Arg(i), inner, values) {
			return false
		}
	}
	return true
}
