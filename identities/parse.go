package identities

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/typeset"
)

// A reading is one way to understand a text.
type reading struct {
	written, meant *exprtree.Expr // before and after the definitions are put in
	notes          []string
	special        bool              // it may name a special function that is not known here
	doubt          string            // the spelling that makes it differ from the usual reading
	implicit       *substitution.Tie // a dependence that the definitions leave implicit
}

// readings returns the usual reading of a text, and then any others.
func (s setting) readings(what, text string, parse func(string, parser.Options) (parser.Reading, error)) ([]reading, error) {
	usual, err := parse(text, s.syntax)
	if err != nil {
		return nil, located("in the "+what, text, err)
	}
	all := []reading{{written: usual.Expr, notes: usual.Notes, special: usual.Ambiguous&parser.SpecialFunction != 0}}
	for s.syntax.Other = range usual.Ambiguous.Others() {
		other, err := parse(text, s.syntax)
		if err == nil && !slices.ContainsFunc(all, func(r reading) bool { return r.written.Same(other.Expr) }) {
			all = append(all, reading{written: other.Expr, doubt: strings.Join(s.syntax.Other.Texts(), ", and ")})
		}
	}
	for i := range all {
		expanded, err := s.expand(all[i].written)
		if err != nil {
			return nil, err
		}
		all[i].meant, all[i].implicit = expanded.Formula, expanded.Implicit
	}
	return all, nil
}

// A Reading is a formula as it was understood.
type Reading struct {
	Formula *exprtree.Expr
	Notes   []string // what the reader took for granted
}

// Parse reads a formula in LaTeX or in the plain syntax, with the definitions
// of opts put in. An ambiguous spelling whose readings differ in value is an error.
func Parse(ctx context.Context, formula string, opts Options) (_ Reading, err error) {
	defer bug.Recover(&err)
	_, r, err := opts.formula(ctx, formula)
	return Reading{r.meant, r.notes}, err
}

func (o Options) formula(ctx context.Context, text string) (setting, reading, error) {
	s, err := o.read()
	if err != nil {
		return s, reading{}, err
	}
	all, err := s.readings("formula", text, parser.Parse)
	if err != nil {
		return s, reading{}, err
	}
	if all[0].implicit != nil {
		return s, reading{}, all[0].implicit
	}
	for _, other := range all[1:] {
		same, err := Claim{Left: all[0].meant, Right: other.meant, Assumptions: s.Assumptions}.Decide(ctx)
		if err != nil {
			return s, reading{}, err
		}
		if same.Verdict != Proved {
			return s, reading{}, fmt.Errorf("the formula is ambiguous: %s; write %v or %v", other.doubt, all[0].written, other.written)
		}
	}
	return s, all[0], nil
}

// Simplify reads a formula, and works out its sums, integrals and transforms.
// The error names bad input with its place, or is one that Assumptions.Simplify returns.
func Simplify(ctx context.Context, formula string, opts Options) (_ Simplified, err error) {
	defer bug.Recover(&err)
	s, r, err := opts.formula(ctx, formula)
	if err != nil {
		return Simplified{}, err
	}
	out, err := s.Simplify(ctx, r.meant)
	out.Notes = distinct(r.notes, out.Notes)
	return out, err
}

// Plain returns a formula in the plain syntax, which Parse reads back.
func Plain(e *exprtree.Expr) string { return e.String() }

// LaTeX returns a formula as LaTeX, which Parse reads back. A malformed tree is written as Plain writes it.
func LaTeX(e *exprtree.Expr) string {
	if !isWellFormed(e) {
		return Plain(e)
	}
	return typeset.LaTeX(e)
}

// isWellFormed reports whether e is a value, a condition, or a chain of equal values.
func isWellFormed(e *exprtree.Expr) bool {
	if e != nil && e.Op() == exprtree.Equal && len(e.Args()) > 2 {
		return Assumptions{}.validate(e.Args()...) == nil
	}
	return function.CheckValue(e) == nil || function.CheckCondition(e) == nil
}
