package identities

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/typeset"
)

// Options say what is known about the symbols of a text.
type Options struct {
	Assume []string // such as "a>0", "n integer>=0" or "f function"
	Let    []string // such as "x=lambda*t" or "f(t)=exp(-t)"
}

// A setting is Options, read.
type setting struct {
	Assumptions
	syntax      parser.Options
	definitions []exprtree.Definition
}

// located puts the place and a caret into an error of the reader.
func located(what, src string, err error) error {
	if stop := (*parser.Error)(nil); errors.As(err, &stop) {
		err = stop.Locate(src)
	}
	return fmt.Errorf("%s: %w", what, err)
}

func (o Options) read() (setting, error) {
	s := setting{syntax: parser.Options{Functions: map[string]bool{}, Sequences: map[string]bool{}, Symbols: map[string]bool{}}}
	// A name may be used before it is declared a function, so the first pass only collects those.
	for _, text := range o.Assume {
		if fact, err := parser.ParseFact(text, s.syntax); err == nil && fact.Function != "" {
			s.syntax.Functions[fact.Function] = true
		} else if err == nil && fact.Condition != nil {
			for _, name := range exprtree.Free(fact.Condition) {
				s.syntax.Symbols[name] = true
			}
		}
	}
	for _, text := range o.Let {
		head, _, _ := strings.Cut(text, "=")
		if d, err := parser.ParseDefinition(head+"=0", s.syntax); err == nil && len(d.Params) > 0 {
			s.syntax.Functions[d.Name], s.syntax.Sequences[d.Name] = true, strings.Contains(head, "[")
		} else if err == nil {
			s.syntax.Symbols[d.Name] = true
		}
	}
	for _, text := range o.Let {
		d, err := parser.ParseDefinition(text, s.syntax)
		if err != nil {
			return s, located("in a definition", text, err)
		}
		if slices.ContainsFunc(s.definitions, func(old exprtree.Definition) bool { return old.Name == d.Name }) {
			return s, fmt.Errorf("%s is defined twice", d.Name)
		}
		s.definitions = append(s.definitions, d)
	}
	for _, text := range o.Assume {
		fact, err := parser.ParseFact(text, s.syntax)
		if err != nil {
			return s, located("in an assumption", text, err)
		}
		if fact.Integer != "" {
			s.Integers = distinct(s.Integers, []string{fact.Integer})
		}
		if fact.Condition != nil {
			if fact.Condition, err = s.expand(fact.Condition); err != nil {
				return s, err
			}
			s.Conditions = append(s.Conditions, fact.Condition)
		}
	}
	return s, nil
}

// expand puts in the definitions, which may use each other.
func (s setting) expand(e *exprtree.Expr) (*exprtree.Expr, error) {
	for pass := 0; ; pass++ {
		used := ""
		for _, d := range s.definitions {
			expanded := d.Apply(e)
			if expanded == e {
				continue
			}
			e, used = expanded, d.Name
			nodes := 0
			for range e.All() {
				if nodes++; nodes > limits.FormulaBytes {
					return nil, &limits.Error{What: "symbols in a formula with its definitions put in", Limit: limits.FormulaBytes}
				}
			}
		}
		if used == "" {
			return e, nil
		}
		if pass == len(s.definitions) {
			return nil, fmt.Errorf("%s is defined in terms of itself", used)
		}
	}
}

// A reading is one way to understand a text.
type reading struct {
	written, meant *exprtree.Expr // before and after the definitions are put in
	notes          []string
	special        bool   // it may name a special function that is not known here
	doubt          string // the spelling that makes it differ from the usual reading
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
		if all[i].meant, err = s.expand(all[i].written); err != nil {
			return nil, err
		}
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
func Parse(ctx context.Context, formula string, opts Options) (Reading, error) {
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
	for _, other := range all[1:] {
		same, err := Claim{Left: all[0].meant, Right: other.meant, Assumptions: s.Assumptions}.Decide(ctx)
		if err != nil {
			return s, reading{}, err
		}
		if same.Verdict != Proved {
			return s, reading{}, fmt.Errorf("the formula is ambiguous: %s; write %s or %s", other.doubt, all[0].written.String(), other.written.String())
		}
	}
	return s, all[0], nil
}

// Simplify reads a formula, and works out its sums, integrals and transforms.
// The error names bad input with its place, or is one that Assumptions.Simplify returns.
func Simplify(ctx context.Context, formula string, opts Options) (Simplified, error) {
	s, r, err := opts.formula(ctx, formula)
	if err != nil {
		return Simplified{}, err
	}
	out, err := s.Simplify(ctx, r.meant)
	out.Notes = distinct(r.notes, out.Notes)
	return out, err
}

// Check reads a claim "a = b", or a chain "a = b = c", judges each step, and seeks
// a repair for one that is refuted. The error names bad input with its place, or is
// one that Claim.Decide returns.
func Check(ctx context.Context, claim string, opts Options) (Result, error) {
	s, err := opts.read()
	if err != nil {
		return Result{}, err
	}
	all, err := s.readings("claim", claim, parser.ParseChain)
	if err != nil {
		return Result{}, err
	}
	r, err := s.chain(ctx, all[0].meant.Args(), !all[0].special)
	if all[0].special && (r.Verdict == Refuted || r.Fault != NoFault) {
		r = Result{Left: r.Left, Right: r.Right, Reason: "it is ambiguous: " + parser.SpecialFunction.Texts()[0]}
	}
	for _, other := range all[1:] {
		if err != nil {
			break
		}
		var rival Result
		if rival, err = s.chain(ctx, other.meant.Args(), false); rival.Verdict != r.Verdict && r.Verdict != Undecided {
			r = Result{Left: r.Left, Right: r.Right, Reason: fmt.Sprintf("it is ambiguous: %s. As %s it is %v, and as %s it is %v; add brackets",
				other.doubt, all[0].written.String(), r.Verdict, other.written.String(), rival.Verdict)}
		}
	}
	r.Notes = distinct(all[0].notes, r.Notes)
	return r, err
}

// chain judges each member against the one before it, all under the same conventions.
func (s setting) chain(ctx context.Context, members []*exprtree.Expr, repair bool) (Result, error) {
	assumptions := s.complete(members...)
	steps := make([]Result, len(members)-1)
	for i := range steps {
		claim := Claim{Left: members[i], Right: members[i+1], Assumptions: assumptions}
		var err error
		if steps[i], err = claim.Decide(ctx); err == nil && steps[i].Verdict == Refuted && repair {
			steps[i].Repairs, err = claim.Repairs(ctx)
		}
		if err != nil {
			return Result{}, err
		}
	}
	if len(steps) == 1 {
		return steps[0], nil
	}
	for _, verdict := range []Verdict{Refuted, Undecided, Checked} {
		if i := slices.IndexFunc(steps, func(r Result) bool { return r.Verdict == verdict }); i >= 0 {
			r := steps[i]
			r.Steps = steps
			return r, nil
		}
	}
	r := Result{Verdict: Proved, Left: members[0], Right: members[len(steps)], Steps: steps}
	for _, step := range steps {
		r.Assumptions, r.Notes = distinct(r.Assumptions, step.Assumptions), distinct(r.Notes, step.Notes)
	}
	return r, nil
}

// Plain returns a formula in the plain syntax, which Parse reads back.
func Plain(e *exprtree.Expr) string { return e.String() }

// LaTeX returns a formula as LaTeX, which Parse reads back.
func LaTeX(e *exprtree.Expr) string { return typeset.LaTeX(e) }
