// Package term holds the terms and propositions of a Coq certificate, and translates formulas into them.
//
// A formula has one kind of number. Coq has integers and reals, with IZR between them, so a term has a sort.
// Unlike the search for a proof, this package must be right: it writes what a theorem says.
package term

import (
	"slices"

	"example.org/verify/poly"
)

// A Sort is the type of a term.
type Sort uint8

// The sorts.
const (
	Real Sort = iota
	Integer
	Proposition
	Function // from reals to a real
)

// An Op is the kind of a term. Its comment gives the arguments.
type Op uint8

// Leaves and arithmetic, in either sort of number.
const (
	Number   Op = iota // never negative
	Variable           // named
	Add
	Sub
	Mul
	Neg
	Div
	Inv
	Pow // base; the exponent is Value

	Apply  // an unknown function, and its arguments
	If     // relation, value, value
	Lambda // variable, body
	Let    // variable, body, value
	Named  // a definition of the certificate, by its name, and its arguments

	Less
	LessEq
	Equal
	NotEqual
	And
	Or
	Implies
	Forall // variable, body
	Exists // variable, body

	// The rest are functions of Coq or of the library.

	IZR
	Pi
	Infinity
	Exp
	Ln
	Sqrt
	Sin
	Cos
	Atan
	Abs
	Min
	Max
	Power             // base, integer
	Factorial         // integer
	Binomial          // real, integer
	Sum               // integer, integer, function
	Product           // integer, integer, function
	Series            // integer, function
	Integral          // from, to, function
	ImproperIntegral  // from, function
	Laplace           // s, function
	Limit             // point, function
	Derive            // function, point
	Converges         // as Limit
	SeriesConverges   // as Series
	IntegralConverges // as ImproperIntegral
	LaplaceConverges  // as Laplace
	IsInverseLaplace  // function, transform
	C1                // function, derivative, point
)

// A Term is a number, a function or a proposition. It is immutable.
type Term struct {
	Op    Op
	Sort  Sort
	Name  string
	Value poly.Rat // of a Number, or the exponent of a Pow
	Arity int      // of a variable that is a function
	Args  []*Term
}

// Var returns a variable that is a number.
func Var(name string, sort Sort) *Term { return &Term{Op: Variable, Sort: sort, Name: name} }

// Int returns an integer in the given sort.
func Int(n int, sort Sort) *Term { return Rat(poly.Int(n), sort) }

// Rat returns a rational in the given sort.
func Rat(x poly.Rat, sort Sort) *Term {
	switch {
	case !x.IsInt():
		return New(Div, Rat(x.Num(), sort), Rat(x.Den(), sort))
	case x.Sign() < 0:
		return New(Neg, Rat(x.Neg(), sort))
	}
	return &Term{Op: Number, Sort: sort, Value: x}
}

// Raise returns baseⁿ for n ≥ 0.
func Raise(base *Term, n int) *Term { return &Term{Op: Pow, Value: poly.Int(n), Args: []*Term{base}} }

// New returns a term that has no name.
func New(op Op, args ...*Term) *Term {
	t := &Term{Op: op, Args: args}
	switch op {
	case Add, Sub, Mul, Neg, Abs, Min, Max:
		t.Sort = args[0].Sort
	case Lambda:
		t.Sort = Function
	case Let, Less, LessEq, Equal, NotEqual, And, Or, Implies, Forall, Exists, Converges, SeriesConverges, IntegralConverges, LaplaceConverges, IsInverseLaplace, C1:
		t.Sort = Proposition
	case IZR:
		if n, ok := args[0].Literal(); ok { // Coq's real literals are just these
			return Rat(n, Real)
		}
	case Apply:
		if args[0].Op == Lambda {
			return args[0].At(args[1:]...)
		}
	}
	return t
}

// Fold joins at least one term with a binary operation, from the left.
func Fold(op Op, terms ...*Term) *Term {
	out := terms[0]
	for _, t := range terms[1:] {
		out = New(op, out, t)
	}
	return out
}

// Chain joins at least one proposition with a connective, from the right.
func Chain(op Op, terms ...*Term) *Term {
	if len(terms) == 1 {
		return terms[0]
	}
	return New(op, terms[0], Chain(op, terms[1:]...))
}

// Bind puts a binder of each variable around a body.
func Bind(op Op, variables []*Term, body *Term) *Term {
	for _, v := range slices.Backward(variables) {
		body = New(op, v, body)
	}
	return body
}

// Literal returns the value of what Coq reads as one integer literal.
func (t *Term) Literal() (poly.Rat, bool) {
	if t.Op == Neg && t.Args[0].Op == Number {
		return t.Args[0].Value.Neg(), !t.Args[0].Value.IsZero()
	}
	return t.Value, t.Op == Number
}

// Exponent returns that of a Pow.
func (t *Term) Exponent() int {
	n, _ := t.Value.Int()
	return n
}

// IsRelation reports whether t compares two numbers.
func (t *Term) IsRelation() bool { return t.Op >= Less && t.Op <= NotEqual }

// Negation returns the relation that holds where the relation t fails.
func (t *Term) Negation() *Term {
	a, b := t.Args[0], t.Args[1]
	switch t.Op {
	case Less:
		return New(LessEq, b, a)
	case LessEq:
		return New(Less, b, a)
	case Equal:
		return New(NotEqual, a, b)
	}
	return New(Equal, a, b)
}

// convergences pairs each kind of limit with the proposition that it exists.
var convergences = [...][2]Op{{Limit, Converges}, {Series, SeriesConverges}, {ImproperIntegral, IntegralConverges}, {Laplace, LaplaceConverges}}

// Convergence returns the proposition that a limit exists, or nil if t is no limit.
func (t *Term) Convergence() *Term { return t.counterpart(0) }

// Convergent undoes Convergence.
func (t *Term) Convergent() *Term { return t.counterpart(1) }

func (t *Term) counterpart(side int) *Term {
	for _, pair := range convergences {
		if pair[side] == t.Op {
			return New(pair[1-side], t.Args...)
		}
	}
	return nil
}

// binds reports whether the first argument is a variable that is bound in the others. The value of a Let has no free variable.
func (t *Term) binds() bool { return t.Op == Lambda || t.Op == Let || t.Op == Forall || t.Op == Exists }

// With returns t with other arguments.
func (t *Term) With(args ...*Term) *Term {
	if t.Op == IZR || t.Op == Apply {
		return New(t.Op, args...)
	}
	out := *t
	out.Args = args
	return &out
}

// At returns the body of one or more nested binders, with values for their variables.
func (t *Term) At(values ...*Term) *Term {
	for _, value := range values {
		t = t.Args[1].Subst(t.Args[0], value)
	}
	return t
}

// Uses reports whether the variable v is free in t.
func (t *Term) Uses(v *Term) bool {
	switch {
	case t.Op == Variable:
		return t.Name == v.Name
	case t.binds() && t.Args[0].Name == v.Name:
		return false
	}
	return slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Uses(v) })
}

// Has reports whether t holds a term of one of the given kinds.
func (t *Term) Has(ops ...Op) bool {
	return slices.Contains(ops, t.Op) || slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Has(ops...) })
}

// Subst returns t with a value in place of the free variable v. A bound variable that would capture one of the value's is renamed.
func (t *Term) Subst(v, value *Term) *Term {
	switch {
	case !t.Uses(v):
		return t
	case t.Op == Variable:
		return value
	case t.binds() && value.Uses(t.Args[0]):
		fresh := Fresh(t.Args[0], t, value)
		return New(t.Op, fresh, t.At(fresh).Subst(v, value))
	}
	args := make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = arg.Subst(v, value)
	}
	return t.With(args...)
}

// Free returns the free variables of the terms, in order of first appearance.
func Free(terms ...*Term) (free []*Term) {
	var visit func(t *Term, bound []string)
	visit = func(t *Term, bound []string) {
		switch {
		case t.Op == Variable && !slices.Contains(bound, t.Name) && !slices.ContainsFunc(free, t.Uses):
			free = append(free, t)
		case t.binds():
			bound = append(slices.Clip(bound), t.Args[0].Name)
		}
		for _, arg := range t.Args {
			visit(arg, bound)
		}
	}
	for _, t := range terms {
		visit(t, nil)
	}
	return free
}

// Fresh returns the variable v, with primes if it would be free in one of the terms.
func Fresh(v *Term, terms ...*Term) *Term {
	fresh := *v
	for slices.ContainsFunc(terms, func(t *Term) bool { return t.Uses(&fresh) }) {
		fresh.Name += "'"
	}
	return &fresh
}

// Same reports whether t and u differ at most in the names of bound variables.
func (t *Term) Same(u *Term) bool { return t == u || t.Op == u.Op && t.Key() == u.Key() }
