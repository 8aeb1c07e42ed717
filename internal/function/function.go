// Package function holds one record for each function that a formula can name.
// The parser, the printers, the prover and the evaluator all read it.
//
// To add a function, add its record and a file of claims about it.
package function

import (
	"slices"
	"strings"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// A Function is all that is known about one function.
//
// The prover takes it in one of three ways. The normal form has rules of its own for the functions that it is
// made of, such as exp and Γ. A function with a Definition is replaced by that. Any other with a Derivative must be analytic
// on the whole real line, and is an atom, which Odd, Increasing, AtInfinity and Values describe. The rest have only their Facts.
type Function struct {
	Name      string      // in the plain syntax
	Op        exprtree.Op // of its node; exprtree.Call unless it has one of its own
	Arity     int
	Spellings []string // its other names in LaTeX, SymPy, Maxima and Mathematica; case matters only for a special function
	Typeset   string   // the word or Greek letter that LaTeX and MathML show, if that is not Name
	Inverse   string   // the name of the function that a superscript −1 means
	Jumps     bool     // it is discontinuous at a point where it has a value

	// Definition writes it in terms of other functions, with the same domain.
	Definition func(args ...node) node

	// OtherBranch is its value in the textbooks that choose another range for it.
	OtherBranch func(x node) node

	Derivative func(x node) node // of a function of one argument, wherever it has one
	Odd        bool
	Increasing bool           // strictly, on the whole real line
	AtInfinity func() node    // its limit at +∞, if that is finite
	Values     func() []Value // exact ones; those of an odd function at positive arguments only

	// Enclose gives its value at balls or at power series, and fails as arith does. It is the second
	// opinion on the fields above, which the prover reads, and so must not be computed from them.
	Enclose func(c *arith.Context, args ...arith.Value) arith.Value

	// Float estimates it in float64, and is NaN where it has no real value. It sifts guesses, and decides nothing.
	Float func(args ...float64) float64

	Letter  Letter // of a special function, if books print it with one
	Facts          // of a special function
	special bool
}

// A Value is that of a function at a constant.
type Value struct{ At, Is node }

// Call returns the node that applies f to the arguments.
func (f *Function) Call(args ...*exprtree.Expr) *exprtree.Expr {
	if f.Op == exprtree.Call {
		return exprtree.Named(f.Op, f.Name, args...)
	}
	return exprtree.New(f.Op, args...)
}

// All returns every record, and of the hypergeometric functions the common ones. The caller must not modify them.
func All() []*Function {
	all := slices.Concat(elementary, circular, hyperbolic, special, piecewise, rounding, table().specials)
	for _, shape := range [...][2]int{{0, 1}, {1, 1}, {2, 1}, {1, 2}, {2, 2}, {3, 2}} {
		all = append(all, hypergeometric(shape[0], shape[1]))
	}
	return all
}

type index struct {
	byOp       [exprtree.Call]*Function
	bySpelling map[string]*Function // in lower case, without the special functions

	specials     []*Function
	special      map[string][]*Function // by each spelling, one for each number of arguments
	byLetter     map[string][]*Function
	translations map[string][]translation
}

// table is built on first use, which keeps start-up short.
var table func() *index

func init() { table = sync.OnceValue(newIndex) } // the records' formulas look each other up, which would be a cycle of initializers

func newIndex() *index {
	t := &index{
		bySpelling: map[string]*Function{}, special: make(map[string][]*Function, 256),
		byLetter: map[string][]*Function{}, translations: map[string][]translation{},
		specials: completed(slices.Concat(
			complexParts(), gammaFamily(), zetaFamily(), integralFamily(), besselFamily(), orthogonalFamily(), hypergeometricKin())),
	}
	for _, f := range slices.Concat(elementary, circular, hyperbolic, special, piecewise, rounding) {
		if t.bySpelling[f.Name] = f; f.Op != exprtree.Call {
			t.byOp[f.Op] = f
		}
		for _, spelling := range f.Spellings {
			t.bySpelling[spelling] = f
		}
	}
	for _, f := range t.specials {
		for _, spelling := range append([]string{f.Name}, f.Spellings...) {
			t.special[spelling] = append(t.special[spelling], f)
		}
		if f.Letter.Symbol != "" {
			t.byLetter[f.Letter.Symbol] = append(t.byLetter[f.Letter.Symbol], f)
		}
	}
	for _, tr := range translations {
		for spelling := range strings.FieldsSeq(tr.spellings) {
			word := strings.TrimRight(spelling, "([")
			t.translations[word] = append(t.translations[word], tr)
		}
	}
	return t
}

// Named returns the function that has the given name or spelling, in any case. It finds no special function: Spelled does.
func Named(spelling string) (*Function, bool) {
	f, ok := table().bySpelling[strings.ToLower(spelling)]
	return f, ok
}

// Spelled returns the function of so many arguments that has the given name or spelling, in that very case.
func Spelled(word string, arity int) (*Function, bool) {
	t := table()
	if f, ok := t.bySpelling[word]; ok && f.Arity == arity {
		return f, true
	}
	for _, f := range t.special[word] {
		if f.Arity == arity {
			return f, true
		}
	}
	if p, q, ok := HypergeometricShape(word); ok && arity == p+q+1 {
		return hypergeometric(p, q), true
	}
	return nil, false
}

// Of returns the function that a node applies, if it applies one of the table.
func Of(e node) (*Function, bool) {
	t := table()
	if e.Op() == exprtree.Call {
		f, ok := t.bySpelling[e.Name()]
		if !ok {
			f, ok = Spelled(e.Name(), len(e.Args()))
		}
		return f, ok && f.Name == e.Name() && f.Op == exprtree.Call
	}
	if int(e.Op()) >= len(t.byOp) {
		return nil, false
	}
	return t.byOp[e.Op()], t.byOp[e.Op()] != nil
}
