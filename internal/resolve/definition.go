package resolve

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/substitution"
)

// A Definition is a rule that a document or a directive offers.
type Definition struct {
	substitution.Rule
	Solved bool // it is an equation that was solved for its pattern
	Place  document.Place
}

// Subject returns the key of the unknown, or else the symbol, that the definition is about.
func (d *Definition) Subject() string {
	return append(Unknowns(d.Pattern), exprtree.Free(d.Pattern)...)[0]
}

func (d *Definition) String() string { return Written(d.Pattern) + " = " + Written(d.Value) }

// Note says that the step at a place rests on the definition.
func (d *Definition) Note(step document.Place) string {
	return fmt.Sprintf("with %v (%s)", d, d.Place.CitedAt(step))
}

// Define returns the definition of a name by a value, or none if the value contains the name.
func Define(name, value *exprtree.Expr) []*Definition {
	for part := range value.All() {
		if part.Same(name) {
			return nil
		}
	}
	d := &Definition{Rule: substitution.Rule{Pattern: name, Value: value}}
	if IsName(name) && name.Op() != exprtree.Symbol && !name.Has(exprtree.Opaque) {
		d.Params = parametersOf(name, value)
	}
	return []*Definition{d}
}

// parametersOf returns the symbols of a name that stand for any value. f(a) = 0, f(a) = a and f(a) = g(a) are about one point,
// and f(a) = a² or f(x) = 0 about all. In a[n] = a[0] + y, the n is one label beside another.
func parametersOf(name, value node) []string {
	hasOtherTerm := slices.Contains(Unknowns(value), Key(name))
	isOtherFunction := value.Op() == exprtree.Apply && slices.EqualFunc(value.Args(), name.Args(), node.Same)
	meetsAtPoint := name.Op() == exprtree.Apply && len(name.Args()) == 1 && (isOtherFunction || value.Same(name.Arg(0)))
	return slices.DeleteFunc(exprtree.Free(name), func(param string) bool {
		if value.Uses(param) {
			return meetsAtPoint && slices.Contains([]string{"a", "b", "c", "d", "x_0"}, param)
		}
		return hasOtherTerm || !inspect.IsUsualVariable(param)
	})
}

// FromEquation returns the definitions that follow from an equation: one for a side that
// is a name or contains an unknown, or else one for each symbol that can be isolated.
func FromEquation(left, right *exprtree.Expr) (found []*Definition) {
	if IsName(left) || HasUnknown(left) && !IsName(right) {
		found = Define(left, right)
	}
	if IsName(right) || HasUnknown(right) && !HasUnknown(left) && !IsName(left) {
		found = append(found, Define(right, left)...)
	}
	const largest = 24 // nodes
	both := exprtree.Minus(left, right)
	if len(found) > 0 || HasUnknown(both) || HasOperator(both) || inspect.Size(both) > largest {
		return found
	}
	for _, name := range exprtree.Free(both) {
		if pattern, value := isolate(name, left, right); value != nil {
			found = append(found, &Definition{Rule: substitution.Rule{Pattern: pattern, Value: value}, Solved: true})
		}
	}
	return found
}

// isolate solves an equation for a symbol or a power of it that stands in it once, under sums, products and quotients. It returns nil otherwise.
func isolate(name string, side, other node) (isolated, value node) {
	if other.Uses(name) {
		side, other = other, side
	}
	isPower := func(e node) bool {
		return e.Op() == exprtree.Pow && e.Arg(0).Op() == exprtree.Symbol && e.Arg(1).Op() == exprtree.Number
	}
	for !other.Uses(name) && side.Op() != exprtree.Symbol && !isPower(side) {
		i := slices.IndexFunc(side.Args(), func(arg node) bool { return arg.Uses(name) })
		rest := slices.Delete(slices.Clone(side.Args()), i, i+1)
		switch op := side.Op(); {
		case op == exprtree.Neg:
			other = exprtree.New(op, other)
		case op == exprtree.Add:
			other = exprtree.Minus(other, exprtree.Join(op, rest...))
		case op == exprtree.Mul && !other.Is(0):
			other = exprtree.New(exprtree.Div, other, exprtree.Join(op, rest...))
		case op == exprtree.Div && i == 0:
			other = exprtree.New(exprtree.Mul, other, rest[0])
		case op == exprtree.Div && !other.Is(0):
			other = exprtree.New(exprtree.Div, rest[0], other)
		default:
			return nil, nil
		}
		side = side.Arg(i)
	}
	if other.Uses(name) {
		return nil, nil
	}
	return side, other
}
