package form

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A Ring holds what the forms of one problem share: variables, atoms, and the meter.
type Ring struct {
	Ctx   context.Context
	Meter *limits.Meter

	Vars     []variable
	Reserved []string // the names in the formulas, which a printed index must not take
	atoms    map[string]*Atom
	monos    map[string]*Mono
	products map[[2]*Mono]Form
	Unit     *Mono  // the empty product
	MinusOne *Atom  // the base of (−1)ⁿ, and of the imaginary unit
	key      []byte // a buffer for the key that is being looked up
	depth    int    // of nested rules that are being worked on
}

// A variable is a symbol, an index or an auxiliary.
type variable struct {
	Name    string
	integer bool
	Tree    *exprtree.Expr // how it is written, if not by its name

	Remainder bool // it is what a division left of another, and is not divided again
}

const (
	// Pi is π, which polynomials treat as a variable.
	Pi poly.Var = 0
	// FirstBound and the variables after it are bound inside atoms. Each depth of nesting has an
	// integer and a real one, so that no substitution can capture another.
	FirstBound poly.Var = 1 << 30
	// Placeholder stands for a quantity that is no rational function while a linear system is solved.
	Placeholder = FirstBound - 1
)

// BoundIndex returns the integer that a sum at the given depth binds.
func BoundIndex(depth int) poly.Var { return FirstBound + poly.Var(2*depth) }

// BoundReal returns the real that an integral or a transform at the given depth binds.
func BoundReal(depth int) poly.Var { return BoundIndex(depth) + 1 }

// NewRing returns a ring with π for its only variable, and the given budget of work.
func NewRing(ctx context.Context, budget int) *Ring {
	r := &Ring{
		Ctx: ctx, Meter: limits.NewMeter(ctx, budget),
		Vars:  []variable{{Tree: exprtree.New(exprtree.Pi)}},
		atoms: map[string]*Atom{}, monos: map[string]*Mono{}, products: map[[2]*Mono]Form{},
	}
	r.Unit = r.MonoOf(nil)
	r.MinusOne = r.BaseOf(r.Int(-1))
	return r
}

// Fresh adds a variable. Its name is only for print.
func (r *Ring) Fresh(name string, integer bool) poly.Var {
	r.Vars = append(r.Vars, variable{Name: name, integer: integer})
	return poly.Var(len(r.Vars) - 1)
}

// IsInteger reports whether v takes integer values only.
func (r *Ring) IsInteger(v poly.Var) bool {
	if v >= Placeholder {
		return v >= FirstBound && v%2 == 0
	}
	return r.Vars[v].integer
}

// AllInteger reports whether p has no real variable.
func (r *Ring) AllInteger(p poly.Poly) bool {
	for _, powers := range p.Terms() {
		for _, power := range powers {
			if !r.IsInteger(power.Var) {
				return false
			}
		}
	}
	return true
}

// Spend pays for work that is about to be done, and halts if it must not start.
func (r *Ring) Spend(work int) {
	if err := r.Meter.Spend(work); err != nil {
		panic(signal.Halt{Err: err})
	}
}

// Nest counts a level of recursion, until the function that it returns is called.
func (r *Ring) Nest() func() {
	r.Spend(20)
	if r.depth > limits.Nesting {
		panic(signal.Unable{Why: "its ranges split into too many cases"})
	}
	r.depth++
	return func() { r.depth-- }
}

// Limited runs f on a budget of its own. It returns the limit that f met, if any. Only a cancellation passes through.
func (r *Ring) Limited(budget int, f func()) (err error) {
	outer := r.Meter
	r.Meter = limits.NewMeter(r.Ctx, budget)
	defer func() {
		r.Meter = outer
		switch h := recover().(type) {
		case nil:
		case signal.Halt:
			if err = h.Err; r.Ctx.Err() != nil {
				panic(signal.Halt{Err: r.Ctx.Err()})
			}
		default:
			panic(h)
		}
	}()
	f()
	return nil
}

// Include appends x unless the list holds it.
func Include[T comparable](list []T, x T) []T {
	if slices.Contains(list, x) {
		return list
	}
	return append(list, x)
}
