// Package identities judges claims: it proves an equation or an inequality, or refutes it with a
// witness and the smallest repair, or says why it can do neither.
//
// Check, Simplify and Derive take text, as the commands do. A Claim takes trees.
// Only exact arithmetic proves, and only a confirmed witness refutes.
package identities

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
)

// A Verdict is what is known about a claim. The zero Verdict is Undecided.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota // out of reach, or a side is undefined
	Proved                   // true for every value of every symbol, under the assumptions listed
	Checked                  // equal wherever it was tried, exactly or to Result.Digits, with no proof for all
	Refuted                  // false at a point where the assumptions hold and both sides are defined
	Given                    // a definition, a condition or an equation being solved: not a claim
)

func (v Verdict) String() string {
	return [...]string{"undecided", "proved", "checked", "refuted", "given"}[v]
}

// A Fault is what makes an undecided claim surely a mistake.
type Fault uint8

// The faults.
const (
	NoFault   Fault = iota
	Undefined       // a side has no value anywhere
	Diverges        // a side converges nowhere
	Unbound         // a symbol escapes its sum or integral, or appears from nowhere
)

func (f Fault) String() string { return [...]string{"", "undefined", "diverges", "unbound"}[f] }

// A Relation is what a claim says of its two sides. The zero Relation is Equal.
// Its String method returns it in the plain syntax.
type Relation = relation.Kind

// The relations.
const (
	Equal       = relation.Equal
	Less        = relation.Less
	LessEq      = relation.LessEq
	Greater     = relation.Greater
	GreaterEq   = relation.GreaterEq
	NotEqual    = relation.NotEqual
	Approximate = relation.Approximate // the sides are constants that agree to the digits shown
	Asymptotic  = relation.Asymptotic  // the quotient of the sides tends to 1
)

// A Result is a verdict with its evidence. Fields that do not apply are zero.
type Result struct {
	Verdict     Verdict
	Left, Right *exprtree.Expr // the sides as they were judged
	Relation    Relation       // that was claimed between them
	Assumptions []string       // stated, conventional and added, in the plain syntax or in words
	Defaults    []string       // those that make a symbol an integer, though nobody declared it one
	Confirmed   bool           // the independent evaluator agreed that it is proved or refuted; false where that could not judge
	Notes       []string       // the readings and conventions that the verdict rests on

	Reason string   // why it is undecided or given, and what would help
	Fault  Fault    // set only if it is undecided
	Proof  *Outline // if it is proved
	Tried  []string // if it is checked: the integer values, such as "n = 1..12", or the points
	Digits int      // if enclosures checked it: the digits to which those of the sides agree

	Residual *exprtree.Expr // right − left, if an equation is refuted and that has a closed form
	Witness  *Witness       // if it is refuted
	Repairs  []Repair       // of the right side, fewest edits first

	Steps []Result // the links of a chain a = b = c; the other fields are then those of the deciding link

	carrier
}

// A carrier holds the statement that was judged, from which WithProofSteps works.
type carrier = proof.Carrier

// An Outline sketches a proof.
type Outline struct {
	Rules      []string         // the reductions used
	Generators []*exprtree.Expr // the irreducible sums and values in which both sides were written
	Cases      []string         // the regions of the parameters that were proved one by one
	Steps      []ProofStep      // in order, ending with the claim; only WithProofSteps fills them in
}

// A ProofStep is an identity or an inequality that can be checked alone. It holds wherever its assumptions do and both sides have a value.
type ProofStep struct {
	Left, Right *exprtree.Expr
	Relation    Relation
	Rule        string   // by which it follows, such as "derivative"
	Uses        []int    // the indices of the earlier steps that it rests on
	Assumptions []string // as Options.Assume takes them, or else in words
}

// A Witness is a point at which a claim fails.
type Witness struct {
	At          []Binding
	Left, Right Value
	Transformed bool // the values are those of the sides' Laplace transforms, whose variable At holds in place of the time
}

// A Binding gives a value to a symbol, or to a function if its name is one such as "f(x)".
type Binding struct {
	Name  string
	Value *exprtree.Expr
}

// A Value is the value of one side at a witness.
type Value struct {
	Exact   *exprtree.Expr
	Decimal string // correctly rounded; empty if Exact is a short fraction, or contains a symbol
}

// A Repair is a set of edits after which a formula is proved right.
type Repair struct {
	Edits   []Edit
	Formula *exprtree.Expr // the whole mended formula; the whole mended claim, if the edit is to its relation
	Steps   []ProofStep    // of its proof; only WithProofSteps fills them in

	carrier
}

// An Edit changes one node of a printed formula.
type Edit struct {
	Action string         // in words that Before completes, such as "flip the sign of"
	Before *exprtree.Expr // a node of the formula, with its span
	After  *exprtree.Expr // nil if the node is dropped
}
