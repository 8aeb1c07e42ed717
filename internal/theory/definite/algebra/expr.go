// Package algebra holds formulas in the automatically simplified form of a computer algebra system (Cohen, "Computer Algebra
// and Symbolic Computation"), which is what rules of integration match against.
//
// The constructors use only laws that hold on principal branches for all complex values. Laws that need a sign belong to a Scope.
// What has no value, or is too large, abandons the work with ErrUnable, as limits.Abandon does.
package algebra

import (
	"errors"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// ErrUnable abandons a computation that no rule can finish.
var ErrUnable = errors.New("no rule of integration applies")

// GiveUp abandons the innermost attempt.
func GiveUp() { limits.Abandon(ErrUnable) }

// Require gives up unless a condition holds.
func Require(condition bool) {
	if !condition {
		GiveUp()
	}
}

// Try reports whether some work came to an end. Only ErrUnable stops here.
func Try(work func()) bool {
	err := limits.Attempt(work)
	if err != nil && !errors.Is(err, ErrUnable) {
		limits.Abandon(err)
	}
	return err == nil
}

// A Kind is that of a formula's root.
type Kind uint8

// The kinds. A constant such as π is a Function without arguments, and eᵘ is a Power.
const (
	Number Kind = iota
	Symbol
	Sum
	Product
	Power
	Function
)

// An Expr is an immutable formula. The operands of a sum or a product are sorted, with any number first.
type Expr struct {
	Kind  Kind
	Value poly.Rat // of a Number
	Name  string   // of a Symbol or a Function
	Args  []*Expr
	key   string
}

const (
	maxText  = 60_000 // of a formula's key
	maxTerms = 1_500  // of an expansion
	maxPower = 200    // of a number or a sum that is multiplied out
)

func build(kind Kind, name string, args ...*Expr) *Expr {
	var key strings.Builder
	key.WriteString(name + "(")
	for i, arg := range args {
		if i > 0 {
			key.WriteByte(',')
		}
		key.WriteString(arg.key)
	}
	Require(key.Len() < maxText)
	return &Expr{Kind: kind, Name: name, Args: args, key: key.String() + ")"}
}

// Num returns a rational.
func Num(q poly.Rat) *Expr { return &Expr{Value: q, key: q.String()} }

// Int returns an integer.
func Int(n int) *Expr { return Num(poly.Int(n)) }

// Ratio returns a/b.
func Ratio(a, b int) *Expr { return Num(poly.Int(a).Quo(poly.Int(b))) }

// Sym returns a symbol.
func Sym(name string) *Expr { return &Expr{Kind: Symbol, Name: name, key: "$" + name + " "} }

// The constants. Infinity is only ever a bound.
var (
	Pi       = &Expr{Kind: Function, Name: "pi", key: "pi()"}
	E        = &Expr{Kind: Function, Name: "e", key: "e()"}
	I        = &Expr{Kind: Function, Name: "%i", key: "%i()"}
	Infinity = &Expr{Kind: Function, Name: "inf", key: "inf()"}
)

// Key returns a text that two formulas share only if they are the same.
func (e *Expr) Key() string { return e.key }

// Same reports whether two formulas are written alike.
func (e *Expr) Same(f *Expr) bool { return e.key == f.key }

// Is reports whether e is the integer n.
func (e *Expr) Is(n int) bool { return e.Kind == Number && e.Value.Is(n) }

// Int returns e as a machine integer.
func (e *Expr) Int() (int, bool) {
	n, ok := e.Value.Int()
	return n, ok && e.Kind == Number
}

// IsInt reports whether e is written as an integer.
func (e *Expr) IsInt() bool { return e.Kind == Number && e.Value.IsInt() }

// IsCall reports whether e applies one of the named functions.
func (e *Expr) IsCall(names ...string) bool {
	return e.Kind == Function && slices.Contains(names, e.Name)
}

// IsExp reports whether e is a power of e.
func (e *Expr) IsExp() bool { return e.Kind == Power && e.Args[0] == E }

// IsInfinite reports whether a bound is ±∞.
func (e *Expr) IsInfinite() bool { return e.Has(Infinity) }

// Has reports whether a symbol or a constant occurs in e.
func (e *Expr) Has(x *Expr) bool { return strings.Contains(e.key, x.key) }

// IsConstant reports whether e has no symbol.
func (e *Expr) IsConstant() bool { return !strings.Contains(e.key, "$") }

// Parts returns e and all that is under it, parents first.
func (e *Expr) Parts() []*Expr {
	parts := []*Expr{e}
	for _, arg := range e.Args {
		parts = append(parts, arg.Parts()...)
	}
	return parts
}

// Terms returns those of a sum, none for 0, and else e alone.
func (e *Expr) Terms() []*Expr {
	if e.Kind == Sum {
		return e.Args
	} else if e.Is(0) {
		return nil
	}
	return []*Expr{e}
}

// Factors returns those of a product, none for 1, and else e alone.
func (e *Expr) Factors() []*Expr {
	if e.Kind == Product {
		return e.Args
	} else if e.Is(1) {
		return nil
	}
	return []*Expr{e}
}

// AsPower returns the base and the exponent, which is 1 if e is no power.
func (e *Expr) AsPower() (base, exponent *Expr) {
	if e.Kind == Power {
		return e.Args[0], e.Args[1]
	}
	return e, Int(1)
}

// Coefficient splits a term into its rational factor and the rest.
func (e *Expr) Coefficient() (poly.Rat, *Expr) {
	switch {
	case e.Kind == Number:
		return e.Value, Int(1)
	case e.Kind == Product && e.Args[0].Kind == Number:
		return e.Args[0].Value, join(Product, e.Args[1:])
	}
	return poly.Int(1), e
}

// Offset splits a sum into its rational term and the rest.
func (e *Expr) Offset() (poly.Rat, *Expr) {
	if terms := e.Terms(); len(terms) > 0 && terms[0].Kind == Number {
		return terms[0].Value, join(Sum, terms[1:])
	}
	return poly.Rat{}, e
}

// Separate splits a product into its factors without x and those with it.
func (e *Expr) Separate(x *Expr) (free, bound *Expr) {
	return e.Partition(func(f *Expr) bool { return !f.Has(x) })
}

// Partition splits a product into the factors that pass a test and those that fail it.
func (e *Expr) Partition(test func(*Expr) bool) (passed, failed *Expr) {
	var yes, no []*Expr
	for _, f := range e.Factors() {
		if test(f) {
			yes = append(yes, f)
		} else {
			no = append(no, f)
		}
	}
	return join(Product, yes), join(Product, no)
}

// Without returns the sum of the terms of e that lack x.
func (e *Expr) Without(x *Expr) *Expr {
	return join(Sum, slices.DeleteFunc(slices.Clone(e.Terms()), func(t *Expr) bool { return t.Has(x) }))
}

// Map rebuilds e from the images of its arguments.
func (e *Expr) Map(image func(*Expr) *Expr) *Expr {
	args, isChanged := make([]*Expr, len(e.Args)), false
	for i, arg := range e.Args {
		args[i] = image(arg)
		isChanged = isChanged || !args[i].Same(arg)
	}
	switch {
	case !isChanged:
		return e
	case e.Kind == Sum:
		return Add(args...)
	case e.Kind == Product:
		return Mul(args...)
	case e.Kind == Power:
		return Pow(args[0], args[1])
	}
	return Call(e.Name, args...)
}

// MapTerms returns the sum of the images of the terms.
func (e *Expr) MapTerms(image func(*Expr) *Expr) *Expr {
	var terms []*Expr
	for _, t := range e.Terms() {
		terms = append(terms, image(t))
	}
	return Add(terms...)
}

// Replace puts one formula in place of each occurrence of another.
func (e *Expr) Replace(old, by *Expr) *Expr {
	if e.Same(old) {
		return by
	} else if !e.Has(old) {
		return e
	}
	return e.Map(func(arg *Expr) *Expr { return arg.Replace(old, by) })
}

// Rewrite applies a rule to each part, children first.
func (e *Expr) Rewrite(rule func(*Expr) *Expr) *Expr {
	return rule(e.Map(func(arg *Expr) *Expr { return arg.Rewrite(rule) }))
}

// join returns the sum or the product of operands that are in order.
func join(kind Kind, args []*Expr) *Expr {
	switch {
	case len(args) == 1:
		return args[0]
	case len(args) == 0 && kind == Sum:
		return Int(0)
	case len(args) == 0:
		return Int(1)
	case kind == Sum:
		return build(kind, "+", args...)
	}
	return build(kind, "*", args...)
}
