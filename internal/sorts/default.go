package sorts

import (
	"slices"

	"example.org/verify/exprtree"
)

// A Default makes a free symbol an integer, though nobody declared it one.
type Default struct {
	Name     string
	Positive bool // it is at least 1 too, since no assumption names it
	Required bool // it stands in a bound, where a fraction means nothing
}

// Hypothesis returns what the default assumes.
func (d Default) Hypothesis() Hypothesis {
	if d.Positive {
		return IntegerFrom{d.Name, exprtree.Int(1)}
	}
	return Declaration{d.Name, Integer}
}

// Defaults returns those for the free symbols of the formulas, in order of first appearance.
//
// A symbol in one of the Defaulting roles is an integer ≥ 1, unless an assumption names it or it is
// the variable of a derivative, an integral, a transform or a limit. A bound stays an integer even then.
func (d Domain) Defaults(formulas ...*exprtree.Expr) (defaults []Default) {
	roles := Roles(formulas...)
	if len(roles) == 0 {
		return nil
	}
	named, continuous := exprtree.Free(d.Conditions...), d.continuousVariables(formulas)
	for _, name := range exprtree.Free(formulas...) {
		isNamed := slices.Contains(named, name)
		switch role := roles[name]; {
		case d.ListsInteger(name):
		case role.Has(InBound):
			defaults = append(defaults, Default{Name: name, Positive: !isNamed, Required: true})
		case role.Has(InCongruence):
			defaults = append(defaults, Default{Name: name, Positive: role.Has(Defaulting) && !isNamed, Required: true})
		case role.Has(Defaulting) && !isNamed && !slices.Contains(continuous, name):
			defaults = append(defaults, Default{Name: name, Positive: true})
		}
	}
	return defaults
}

// WithDefaults returns the domain narrowed by the defaults.
func (d Domain) WithDefaults(defaults []Default) Domain {
	for _, each := range defaults {
		d = d.With(each.Hypothesis())
	}
	return d
}

// continuousVariables returns the variables of the derivatives, integrals, transforms and real limits in the formulas.
func (d Domain) continuousVariables(formulas []*exprtree.Expr) (names []string) {
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		switch e.Op() {
		case exprtree.Integral, exprtree.Bar:
			names = append(names, e.Name())
		case exprtree.Limit:
			if d.OfLimit(e) == Real {
				names = append(names, e.Name())
			}
		case exprtree.Diff, exprtree.Antiderivative:
			// The bound name is not the author's in f'(t), so the point tells the variable.
			names = append(names, variableOf(e.Arg(len(e.Args())-1))...)
		case exprtree.Laplace, exprtree.InverseLaplace:
			names = append(append(names, e.Name()), variableOf(e.Arg(1))...)
		}
	}
	return names
}

// variableOf returns the one symbol of a point such as t or 2s + 1, or nothing.
func variableOf(point *exprtree.Expr) []string {
	if names := exprtree.Free(point); len(names) == 1 && len(Roles(point)) == 0 {
		return names
	}
	return nil
}
