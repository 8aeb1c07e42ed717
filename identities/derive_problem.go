package identities

// A problem, and the assumptions under which its claims are made.

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/problemfile"
	"example.org/verify/internal/sorts"
)

// A Problem is a function of time that is given by its transform, by a definition, or by both.
type Problem struct {
	// Frame names the symbols. Its Rate is the first symbol of the problem that is assumed positive, or "" if none is.
	// Its Parameter is always a name, which means nothing unless Parametric is set.
	Frame      exprtree.Frame
	FromFile   bool // the letters are those of a problem file, and not the usual P, λ, s and t
	Parametric bool // the transform, the definition or a variant holds the parameter

	// Transform is never nil. If only a definition is given it is the transform of that, worked out if it can be.
	Transform      *exprtree.Expr
	Definition     *exprtree.Expr // a formula in time; nil if none is given, or if an Expectation stands beside a transform
	DefinitionText string         // the definition as it is written, even then
	Expectation    *exprtree.Expr // the definition, if it speaks of random variables; without a transform, Definition is its sum or integral
	FromDefinition bool           // no transform is given, so all is derived from the definition

	// Integral is the inverse as c·∫₀ᵗ…∫₀ᵛ g(u) du, where c is constant or absent, or nil. It is found
	// for a transform c·G(s)/sᵏ where G has an inverse g without δ terms, and for a definition of that shape.
	Integral *exprtree.Expr
	Density  string // a name for g, such as "the Erlang density"; it is set with Integral

	// These are the author's own words, as plain text. Each may be "".
	Quantity string // what the inverse measures
	Model    string // the model behind it, in sentences
	Credit   string // the source of the problem and its variants
	Scope    string // what a verdict on them does not say

	stated *statement // nil in a Problem that Derive did not make
}

// A statement is the part of a Problem that would keep it from being comparable.
type statement struct {
	domain   sorts.Domain // the facts that are used, but for t ≥ 0, and the range of the parameter
	fromZero bool         // t ≥ 0 is stated
	symbols  []string
	inputs   []Input
	source   problemfile.Value // the transform, or else the definition

	model      model
	definition problemfile.Value // if it is an Expectation
}

// A Variant is a formula that is said to be the inverse.
type Variant struct {
	Name    string
	Formula string // in LaTeX or in the plain syntax, with or without a left side such as "B(t) ="
	Credit  string // its source, if any
}

// An Input is a text that a derivation rests on, exactly as it was given.
type Input struct {
	Name, Text string
}

// Inputs returns the problem file, under its name or as "the built-in problem", and then what the options
// add to it: "the transform", each "assumption N" and each "variant NAME".
func (p Problem) Inputs() []Input {
	if p.stated == nil {
		return nil
	}
	return slices.Clone(p.stated.inputs)
}

// Symbols returns those of the transform, the definition and the variants, but for time,
// frequency and the parameter. The rate comes first, if there is one.
func (p Problem) Symbols() []string {
	if p.stated == nil {
		return nil
	}
	return slices.Clone(p.stated.symbols)
}

// Inverse returns the inverse transform, not worked out.
func (p Problem) Inverse() *exprtree.Expr { return p.inverseOf(p.Transform) }

func (p Problem) inverseOf(transform *exprtree.Expr) *exprtree.Expr {
	return exprtree.Named(exprtree.InverseLaplace, p.Frame.Frequency, transform, exprtree.Sym(p.Frame.Time))
}

// source returns the function of time as the problem gives it.
func (p Problem) source() *exprtree.Expr {
	if p.FromDefinition {
		return p.Definition
	}
	return p.Inverse()
}

func (p Problem) domain() sorts.Domain {
	if p.stated != nil {
		return p.stated.domain
	}
	return sorts.Domain{}.With(sorts.IntegerFrom{Name: p.Frame.Parameter, Least: exprtree.Int(1)}, sorts.Relation{Condition: positive(p.Frame.Rate)})
}

func positive(name string) *exprtree.Expr {
	return exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(name))
}

// Assumptions returns those under which variants are judged: what is stated, that P is an integer,
// that it is at least 1 unless it has another lower bound, and t > 0.
// An integral from 0 has its value at t = 0 too, so there t ≥ 0 takes the place of that if it is stated.
func (p Problem) Assumptions() Assumptions { return p.from(p.hasZero()) }

// hasZero reports whether variants are judged at t = 0. Unasked they are not, since a transform does not fix the value at one point.
func (p Problem) hasZero() bool { return p.Integral != nil && (p.stated == nil || p.stated.fromZero) }

// from returns the assumptions, with t = 0 allowed or not, unless that is stated.
func (p Problem) from(zero bool) Assumptions {
	d, start := p.domain(), positive(p.Frame.Time)
	switch {
	case slices.ContainsFunc(d.Relations(), start.Same):
		return Assumptions(d.With())
	case zero:
		start = exprtree.New(exprtree.LessEq, start.Args()...)
	}
	return Assumptions(d.With(sorts.Relation{Condition: start}))
}

// parameters returns the assumptions that say nothing of time.
func (p Problem) parameters() Assumptions {
	d := p.domain()
	onTime := func(c *exprtree.Expr) bool { return c.Uses(p.Frame.Time) }
	return Assumptions{Integers: slices.Clip(d.Integers), Conditions: slices.Clip(slices.DeleteFunc(slices.Clone(d.Conditions), onTime))}
}

// restricts reports whether a stated fact bears on a symbol, other than that it is positive.
func (p Problem) restricts(name string) bool {
	d := p.domain()
	bears := func(c *exprtree.Expr) bool {
		return c.Uses(name) && (c.Op() != exprtree.Less || !c.Arg(0).Is(0) || c.Arg(1).Op() != exprtree.Symbol)
	}
	return d.ListsInteger(name) || slices.ContainsFunc(d.Conditions, bears) && slices.ContainsFunc(d.Relations(), bears)
}

// boundsTime reports whether a stated fact may keep t from 0.
func (p Problem) boundsTime() bool {
	return slices.ContainsFunc(p.domain().Relations(), func(c *exprtree.Expr) bool { return c.Uses(p.Frame.Time) })
}

// isUnrestricted reports whether λ and t take all positive values. Only then do two normal forms that differ refute a claim.
func (p Problem) isUnrestricted() bool {
	return !p.restricts(p.Frame.Rate) && !p.restricts(p.Frame.Time)
}

// equality claims that two functions of t are equal, with their δ terms at 0.
func (p Problem) equality(left, right *exprtree.Expr) Claim {
	return Claim{Left: left, Right: right, Assumptions: p.from(p.hasZero() || left.Has(exprtree.Delta) || right.Has(exprtree.Delta))}
}

// against claims that a variant is the derived function. Where there are δ terms it is
// held against the inverse transform itself, so that a value of s can be the witness.
func (p Problem) against(source, derived, variant *exprtree.Expr) Claim {
	if (derived.Has(exprtree.Delta) || variant.Has(exprtree.Delta)) && !p.FromDefinition && !p.boundsTime() {
		return Claim{Left: source, Right: variant, Assumptions: p.parameters()}
	}
	return p.equality(derived, variant)
}

// Beyond returns those of a result's assumptions that are not the problem's own.
func (p Problem) Beyond(assumptions []string) []string {
	own := slices.Concat(listAssumptions(sorts.Domain(p.from(true)), nil), listAssumptions(sorts.Domain(p.from(false)), nil))
	return slices.DeleteFunc(slices.Clone(assumptions), func(a string) bool { return slices.Contains(own, a) })
}

// workOut returns the value of the source for t > 0, with any δ terms.
func (p Problem) workOut(ctx context.Context, source *exprtree.Expr) (Simplified, error) {
	if p.FromDefinition {
		return p.from(p.hasZero() || source.Has(exprtree.Delta)).Simplify(ctx, source)
	}
	found, err := p.parameters().Simplify(ctx, source)
	if err == nil && found.Formula.Has(exprtree.Cases) && !found.Formula.Has(exprtree.Delta) {
		return p.from(false).Simplify(ctx, source) // t = 0 needs no case of its own
	}
	return found, err
}
