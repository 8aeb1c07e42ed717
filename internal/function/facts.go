package function

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// Facts are what a special function's record offers to provers. Each holds on principal branches, for all complex
// arguments at which both of its sides have a value, unless it has a condition. "The argument" is z, or else the last one.
type Facts struct {
	Params string // the names that its formulas give to the arguments, parted by spaces

	Equals Formula // its Definition
	// Representation writes it with hypergeometric functions, or else with others that are more general than it is.
	Representation Formula

	Partials    []Formula    // its derivative in each argument, off the cuts; "" or left out where that has no closed form
	Equation    []Formula    // c₀, c₁, …, where Σ cⱼ·f⁽ʲ⁾ = 0 for the derivatives in the argument
	Recurrences []Recurrence // in its orders, or in the argument
	Identities  []Identity   // special values and closed forms
	Relations   []Formula    // that are 0, and not linear in the functions: Wronskians and their like

	// Each of these is a list of conditions, of which any one will do. An integer n is written floor(n) = n.
	Domain []Formula // where it is known here, but for poles; nil for everywhere
	Poles  []Formula // holds at each point of the domain at which it has no value, and may hold at more
	Cuts   []Formula // holds at each point at which it has a value and is not analytic in the argument, and may hold at more
	Real   []Formula // for real arguments: it is real there, if it has a value; nil for everywhere

	Analytic bool // it is entire, and real on the real line, so the normal form may take it as an atom

	NearZero     Expansion // converges to it for a small argument
	NearInfinity Expansion // is asymptotic to it as the argument tends to +∞
	Near         []Local   // at its other singular points, and at those two for other parameters

	// Reduce writes it without itself, where an argument is a number that allows that, and with the same domain. Otherwise it returns nil.
	Reduce func(args ...node) node
}

// A Recurrence says that Σ Terms[j]·f(…, p + j, …) = Rest, for the parameter p that it is In.
type Recurrence struct {
	In    string
	Terms []Formula
	Rest  Formula // "" for 0
}

// An Identity gives the value where a condition holds. There the two have the same domain.
type Identity struct{ When, Is Formula }

// An Expansion is Lead + Σ Term over k = 0, 1, …, with terms of falling order: by 1 at least, where one is 0. It is absent if it has no Term.
type Expansion struct {
	When Formula // on the parameters; "" for always
	Lead Formula // "" for 0
	Term Formula // in k and the Params
}

// A Local is an expansion at a point. One without a Term or a Remainder is exact for real arguments near that point.
type Local struct {
	In string  // the parameter that tends to it; "" for the argument
	At Formula // a number, "inf" or "-inf"
	Expansion
	Remainder Formula // in place of a Term: the rest is O of this
}

// VariableOf returns the place of the parameter in which an expansion is.
func (f *Function) VariableOf(l Local) int {
	if l.In != "" {
		return f.Index(l.In)
	}
	return f.Main()
}

// exactly and series write the two common kinds of Local.
func exactly(at, when, is Formula) Local { return series(at, when, is, "") }
func series(at, when, lead, term Formula) Local {
	return Local{At: at, Expansion: Expansion{when, lead, term}}
}

// Point returns At as a tree.
func (l Local) Point() *exprtree.Expr { return l.At.With("inf", exprtree.New(exprtree.Infinity)) }

// Expansions returns all that the record has.
func (f *Function) Expansions() []Local {
	ends := slices.DeleteFunc([]Local{{At: "0", Expansion: f.NearZero}, {At: "inf", Expansion: f.NearInfinity}}, func(l Local) bool { return l.Term == "" })
	return append(ends, f.Near...)
}

// At returns one of the record's formulas at the given arguments.
func (f *Function) At(formula Formula, args ...node) *exprtree.Expr {
	return formula.With(f.Params, args...)
}

// TermAt returns the term k of one of the record's expansions.
func (f *Function) TermAt(e Expansion, k node, args ...node) *exprtree.Expr {
	return e.Term.With(f.Params+" k", append(slices.Clip(args), k)...)
}

// Index returns the place of a parameter among the arguments.
func (f *Function) Index(param string) int { return slices.Index(strings.Fields(f.Params), param) }

// Main returns the place of the argument, as against the orders and parameters.
func (f *Function) Main() int {
	if i := f.Index("z"); i >= 0 {
		return i
	}
	return f.Arity - 1
}

// Counts reports whether argument i of a special function is commonly a whole number: an index, a degree or an order.
func (f *Function) Counts(i int) bool {
	return f.special && (f.Index("n") == i || f.Index("v") == i || i == 0 && (f.Name == "polygamma" || f.Name == "harmonic"))
}

// Partial returns the derivative of any function in its argument i, or nil if the record has none.
func (f *Function) Partial(i int, args ...node) *exprtree.Expr {
	switch {
	case i < len(f.Partials) && f.Partials[i] != "":
		return f.At(f.Partials[i], args...)
	case f.Derivative != nil:
		return f.Derivative(args[0])
	}
	return nil
}

// HasFacts reports whether the record has any. Those of the special functions do, and those of Γ, erf and their kin.
func (f *Function) HasFacts() bool { return f.special || f.Params != "" }

// IsSpecial reports whether the function's names are spelled in one case, and reserved by nothing.
func (f *Function) IsSpecial() bool { return f.special }

// completed fills in the fields of special functions that follow from their Facts.
func completed(records []*Function) []*Function {
	for _, f := range records {
		f.special, f.Op, f.Arity = true, exprtree.Call, len(strings.Fields(f.Params))
		if f.Equals != "" {
			f.Definition = func(args ...node) node { return f.At(f.Equals, args...) }
		}
		if f.Analytic {
			f.Derivative = func(x node) node { return f.At(f.Partials[0], x) }
		}
	}
	return records
}

type (
	context  = arith.Context
	value    = arith.Value
	formulas = []Formula
)

// These adapt functions of so many arguments to the field Enclose.

func enclosure0(f func(*context) value) func(*context, ...value) value {
	return func(c *context, _ ...value) value { return f(c) }
}

func enclosure2(f func(*context, value, value) value) func(*context, ...value) value {
	return func(c *context, x ...value) value { return f(c, x[0], x[1]) }
}

func enclosure3(f func(*context, value, value, value) value) func(*context, ...value) value {
	return func(c *context, x ...value) value { return f(c, x[0], x[1], x[2]) }
}

// Conditions that many records share, on an argument z.
const (
	zero         Formula = "z = 0"
	positive     Formula = "z > 0"
	negativeAxis Formula = "im(z) = 0 & re(z) <= 0"
	fromOne      Formula = "im(z) = 0 & re(z) >= 1"
	gammaPoles   Formula = "im(z) = 0 & floor(re(z)) = re(z) & re(z) <= 0"
)

// The same, on another parameter.
func isInteger(p string) Formula {
	return Formula("im(" + p + ") = 0 & floor(re(" + p + ")) = re(" + p + ")")
}
func isWhole(p string) Formula     { return isInteger(p) + Formula(" & re("+p+") >= 0") }
func isGammaPole(p string) Formula { return isInteger(p) + Formula(" & re("+p+") <= 0") }
