package identities

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/typeset"
)

// A reading is one way to understand a text.
type reading struct {
	written, meant *exprtree.Expr // before and after the definitions are put in
	notes          []string
	special        bool   // it may name a special function that is not known here
	doubt          string // the spelling that makes it differ from the usual reading
	implicit       error  // a dependence that the definitions leave implicit
}

// readings returns the usual reading of a text, and then any others.
func (s setting) readings(what, text string, parse func(string, parser.Options) (parser.Reading, error)) ([]reading, error) {
	applied, isSure := s.appliedSymbols(text, parse)
	if isSure {
		s.syntax = applied
	}
	usual, err := parse(text, s.syntax)
	if err != nil {
		return nil, located("in the "+what, text, err)
	}
	all := []reading{{written: usual.Expr, notes: usual.Notes, special: usual.Ambiguous&parser.SpecialFunction != 0}}
	if !isSure && len(applied.Functions) > len(s.syntax.Functions) {
		if other, err := parse(text, applied); err == nil && !other.Expr.Same(usual.Expr) {
			all = append(all, reading{written: other.Expr, doubt: "a defined symbol before a bracket may be a factor or a function"})
		}
	}
	chosen := s.syntax.Other
	for doubt := range (usual.Ambiguous &^ parser.BookLetter).Others() {
		s.syntax.Other = chosen | doubt
		other, err := parse(text, s.syntax)
		if err == nil && !slices.ContainsFunc(all, func(r reading) bool { return r.written.Same(other.Expr) }) {
			all = append(all, reading{written: other.Expr, doubt: strings.Join(doubt.Texts(), ", and ")})
		}
	}
	for i := range all {
		expanded, err := s.expand(all[i].written)
		if err != nil {
			return nil, err
		}
		if all[i].meant = expanded.Formula; expanded.Implicit != nil {
			all[i].implicit = expanded.Implicit
		} else {
			all[i].implicit = s.known().BareFunction(expanded.Formula)
		}
	}
	return all, nil
}

// appliedSymbols returns the syntax in which a defined symbol is a function, if the text has it as y(x) or y(2)
// after y = x². That reading is sure if each such bracket holds just a symbol of the definition.
func (s setting) appliedSymbols(text string, parse func(string, parser.Options) (parser.Reading, error)) (_ parser.Options, isSure bool) {
	applied, isSure := s.syntax, true
	for _, r := range s.rules {
		name := r.Pattern.Name()
		if r.Pattern.Op() != exprtree.Symbol || len(exprtree.Free(r.Value)) == 0 {
			continue
		}
		trial := applied
		trial.Functions = maps.Clone(applied.Functions)
		trial.Functions[name] = true
		read, err := parse(text, trial)
		value, tooLarge := s.expand(r.Pattern)
		if err != nil || tooLarge != nil {
			continue
		}
		some, each := false, true
		for e := range read.Expr.All() {
			if e.Op() == exprtree.Apply && e.Name() == name && len(e.Args()) == 1 {
				argument := e.Arg(0)
				isVariable := argument.Op() == exprtree.Symbol && (r.Value.Uses(argument.Name()) || value.Formula.Uses(argument.Name()))
				some, each = some || isVariable || argument.Op() == exprtree.Number, each && isVariable
			}
		}
		if some {
			applied, isSure = trial, isSure && each
		}
	}
	return applied, isSure
}

// A Reading is a formula as it was understood.
type Reading struct {
	Formula *exprtree.Expr
	Notes   []string // what the reader took for granted

	Assumptions Assumptions // those of the options
}

// Parse reads a formula in LaTeX or in the plain syntax, with the definitions
// of opts put in. An ambiguous spelling whose readings differ in value is an error.
func Parse(ctx context.Context, formula string, opts Options) (_ Reading, err error) {
	defer bug.Recover(&err)
	s, r, err := opts.formula(ctx, formula)
	if err != nil {
		return Reading{}, err
	}
	return Reading{r.meant, s.notes(r), s.Assumptions}, nil
}

// notes returns what a reading takes for granted.
func (s setting) notes(r reading) []string {
	for _, h := range sorts.Domain(s.Assumptions).OfLimits(r.meant) {
		r.notes = append(r.notes, "a limit is taken for "+h.String())
	}
	return r.notes
}

func (o Options) formula(ctx context.Context, text string) (setting, reading, error) {
	s, err := o.read()
	if err != nil {
		return s, reading{}, err
	}
	r, err := s.formula(ctx, text)
	return s, r, err
}

// formula returns the reading of a text, unless it has others that differ in value.
func (s setting) formula(ctx context.Context, text string) (reading, error) {
	all, err := s.readings("formula", text, parser.Parse)
	if err != nil {
		return reading{}, err
	}
	if all[0].implicit != nil {
		return reading{}, all[0].implicit
	}
	for _, other := range all[1:] {
		same, err := Claim{Left: all[0].meant, Right: other.meant, Assumptions: s.Assumptions}.Decide(ctx)
		if err != nil {
			return reading{}, err
		}
		if same.Verdict != Proved {
			return reading{}, fmt.Errorf("the formula is ambiguous: %s; write %v or %v", other.doubt, all[0].written, other.written)
		}
	}
	return all[0], nil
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
