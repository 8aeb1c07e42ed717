package scope

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/gosper"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A State is what all the scopes of one problem share.
type State struct {
	*form.Ring
	operators Operators
	Sorts     sorts.Domain
	Classes   map[*form.Mono]*gosper.Class

	// Literal makes long sums be written out, so that a value owes nothing to the summation rules.
	Literal bool
	// KeepsGenerators leaves a sum as a generator though the binomial theorem gives its value.
	KeepsGenerators bool
	// Formal lets an integral without a closed form stand as an atom.
	Formal bool
	// Enclosing holds where the value will only be enclosed, so that it needs no closed form.
	Enclosing bool
	// FromTheRight gives an inverse transform its limit from the right as its value at 0.
	FromTheRight bool
	// Impulsive holds if a formula of the problem may give rise to an impulse.
	Impulsive bool
	// Piecewise holds if one has cases, or a function that jumps.
	Piecewise bool
	// Recording makes each evaluation keep its records.
	Recording   bool
	Obligations Obligations
	Rules       []string // the rules used, for the outline of a proof
}

// Operators are the operations that a scope needs of the packages that stand on it.
type Operators interface {
	// Rebuild returns a sum, integral or inverse transform with other arguments, and with the bindings applied to its body.
	Rebuild(s *Scope, a *form.Atom, args []form.Form, bindings []Binding) form.Form
	// Derivative returns that of a sum, integral or inverse transform.
	Derivative(s *Scope, a *form.Atom, v poly.Var) form.Form
	// Value returns the normal form of a formula in which the given symbol has the value x.
	Value(s *Scope, e *exprtree.Expr, symbol string, x form.Form) form.Form
	// SplitOnSingularities asks for the cases in which f has a value at x = point that is not its limit.
	SplitOnSingularities(s *Scope, f form.Form, x poly.Var, point form.Form)
	// Tree writes a constant for the evaluator.
	Tree(s *Scope, f form.Form) *exprtree.Expr
}

// NewState returns the state of a problem in the given ring.
func NewState(r *form.Ring, ops Operators, d sorts.Domain) *State {
	return &State{Ring: r, operators: ops, Sorts: d, Classes: map[*form.Mono]*gosper.Class{}}
}

// Obligations are what one evaluation takes for granted, and what it has worked out.
type Obligations struct {
	Divisors []form.Form     // the formula divides by these, so they are not 0
	Provisos []sorts.Proviso // conditions that no formula states, such as convergence
	Records  []Record
}

// Use records a reduction, for the outline of a proof.
func (st *State) Use(rule string) { st.Rules = form.Include(st.Rules, rule) }

// Provided records a hypothesis that no formula states.
func (st *State) Provided(proviso sorts.Proviso) {
	st.Obligations.Provisos = form.Include(st.Obligations.Provisos, proviso)
}
