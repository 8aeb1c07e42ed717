// Package skeleton reads the algebra of any balanced formula, around the parts that it cannot interpret.
//
// The parser gives each part of a formula its meaning, or refuses the whole. This reader knows only sums, products,
// powers and the operators that have laws of their own. All else is an uninterpreted function of the formulas
// in it, the same wherever it is spelt the same. Where a bracket holds a sign whose precedence is not known,
// the whole bracket is such a function.
package skeleton

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/poly"
)

// A Kind is a kind of node. Its comment gives the node's arguments.
type Kind uint8

// The kinds.
const (
	Number        Kind = iota
	Name               // a letter, a word or a macro, with no script
	Uninterpreted      // the formulas for the holes of its text
	Function           // a function of the table, or the bars of "abs"
	Add
	Neg
	Mul // in the order written
	Dot
	Cross
	Bilinear // as ⊗ is
	Linear   // the operand of ∇, and its scripts
	Div
	Pow
	Transpose
	Norm       // the vector, and the subscript
	Inner      // two vectors, and the subscript
	Binder     // the body, and the range: an Interval or an uninterpreted one
	Interval   // the bounds, both included
	Derivative // the body; then the variable, if it is stated; then the order, if that is not 1
	Statistic  // three lists: the operands, the conditions, and the subscript with the parameters
	Relation
	List
)

// The texts that have a meaning.
const (
	Hole     = "□"
	Infinity = "∞"
	Sum      = "sum"
	Product  = "prod"
	Integral = "int"
	Whole    = "all" // the start of the text of a range that leaves out no value

	Expectation = "E"
	Variance    = "Var"
	Covariance  = "Cov"
	Probability = "Pr"
	Density     = "p"
)

// A Node is a part of a formula. It is immutable.
type Node struct {
	Kind  Kind
	Text  string
	Head  string // the letter, word or macro that names it, or ""
	Value poly.Rat
	Args  []*Node
	Span  exprtree.Span

	Variable *Node    // of a binder, or nil if it is not stated
	MayBind  []string // the further names that a binder may run over, as the j of Σ_{i<j}
}

// Options tell the reader what the document shows of its names.
type Options struct {
	// IsFactor reports whether a letter with a subscript multiplies a bracket that follows it.
	IsFactor func(letter string, subscript []token.Token, isSquare bool) bool
	Macros   Macros
	IsRandom bool // the formula has a random variable
	IsGamma  bool // Γ before a bracket is Euler's

	work int // the items that were read, some of them twice
}

// Read returns the skeleton of a formula, or nil if it is only punctuation, too large or not balanced.
func Read(tokens []token.Token, opts Options) *Node {
	items, ok := nest(tokens, 0)
	if !ok || !slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Kind != token.Punct }) {
		return nil
	}
	if n := (&reader{Options: &opts}).level(items); opts.work <= limits.FormulaBytes {
		return n
	}
	return nil
}

func newNode(kind Kind, text string, args ...*Node) *Node {
	return &Node{Kind: kind, Text: text, Args: args}
}

// Int returns a number.
func Int(n int) *Node { return &Node{Kind: Number, Value: poly.Int(n)} }

func named(text string) *Node { return &Node{Kind: Name, Text: text, Head: text} }

// joined returns the sum or the product of one operand or more.
func joined(kind Kind, operands []*Node) *Node {
	if len(operands) == 1 {
		return operands[0]
	}
	return newNode(kind, "", operands...)
}

// With returns n with other arguments.
func (n *Node) With(args ...*Node) *Node {
	other := *n
	other.Args = args
	return &other
}

// All yields n and every node under it, parents first.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	return yield(n) && !slices.ContainsFunc(n.Args, func(arg *Node) bool { return !arg.walk(yield) })
}

// Has reports whether some node of n passes a test.
func (n *Node) Has(test func(*Node) bool) bool {
	return !n.walk(func(part *Node) bool { return !test(part) })
}

// Uses reports whether a name is free in n.
func (n *Node) Uses(name string) bool {
	if n.Binds(name) {
		return n.Args[1].Kind == Interval && n.Args[1].Uses(name)
	}
	return n.Kind == Name && n.Text == name || slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Uses(name) })
}

// Binds reports whether n is a binder whose variable is a name.
func (n *Node) Binds(name string) bool {
	return n.Variable != nil && n.Variable.Kind == Name && n.Variable.Text == name
}

// IsMacro reports whether n is named by a macro whose definition is not at hand.
func (n *Node) IsMacro() bool { return strings.HasPrefix(n.Head, `\`) }

// IsNamed reports whether n is a name, with any scripts and arguments.
func (n *Node) IsNamed() bool { return n.Kind == Name || n.Kind == Uninterpreted && n.Head != "" }

// Equals reports whether two nodes are the same tree, wherever they stand.
func (n *Node) Equals(other *Node) bool {
	isSameVariable := n.Variable == other.Variable || n.Variable != nil && other.Variable != nil && n.Variable.Equals(other.Variable)
	return n.Kind == other.Kind && n.Text == other.Text && n.Value.Cmp(other.Value) == 0 && isSameVariable && slices.EqualFunc(n.Args, other.Args, (*Node).Equals)
}

// String spells n so that two nodes have one spelling only if they are the same tree.
func (n *Node) String() string {
	switch n.Kind {
	case Number:
		return n.Value.String()
	case Name:
		return n.Text
	}
	parts := make([]string, len(n.Args))
	for i, arg := range n.Args {
		parts[i] = arg.String()
	}
	text := n.Text
	if n.Variable != nil {
		text += " " + n.Variable.String()
	}
	return fmt.Sprintf("%s%s<%s>", signs[n.Kind], text, strings.Join(parts, ", "))
}

var signs = [List + 1]string{
	Add: "+", Neg: "-", Mul: "*", Dot: "·", Cross: "×", Div: "/", Pow: "^", Transpose: "ᵀ", Norm: "‖", Inner: "⟨", Interval: "..", Derivative: "′",
}
