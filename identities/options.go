package identities

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/syntax/parser"
)

// Options say what is known about the symbols of a text.
type Options struct {
	Assume []string // such as "a>0", "n integer>=0" or "f function"
	Let    []string // such as "x=lambda*t" or "f(t)=exp(-t)"
}

// A setting is Options, read.
type setting struct {
	Assumptions
	syntax parser.Options
	rules  []*substitution.Rule
}

// located puts the place and a caret into an error of the reader.
func located(what, src string, err error) error {
	if stop := (*parser.Error)(nil); errors.As(err, &stop) {
		err = stop.Locate(src)
	}
	return fmt.Errorf("%s: %w", what, err)
}

// declarations returns what the reader must know of the names. One may be used before it is declared, so this comes first, and passes over errors.
func (o Options) declarations() parser.Options {
	opts := parser.Options{Functions: map[string]bool{}, Sequences: map[string]bool{}, Symbols: map[string]bool{}}
	for _, text := range o.Assume {
		fact, _ := parser.ParseFact(text, opts)
		for _, h := range fact {
			switch h := h.(type) {
			case sorts.Declaration:
				if h.Sort == sorts.Function {
					opts.Functions[h.Name] = true
				} else {
					opts.Symbols[h.Name] = true
				}
			case sorts.Relation:
				for _, name := range exprtree.Free(h.Condition) {
					opts.Symbols[name] = true
				}
			}
		}
	}
	for _, text := range o.Let {
		head, _, _ := strings.Cut(text, "=")
		if d, err := parser.ParseDefinition(head+"=0", opts); err == nil && len(d.Params) > 0 {
			opts.Functions[d.Name], opts.Sequences[d.Name] = true, strings.Contains(head, "[")
		} else if err == nil {
			opts.Symbols[d.Name] = true
		}
	}
	return opts
}

func (o Options) read() (setting, error) {
	s := setting{syntax: o.declarations()}
	for _, text := range o.Let {
		d, err := parser.ParseDefinition(text, s.syntax)
		if err != nil {
			return s, located("in a definition", text, err)
		}
		if slices.ContainsFunc(s.rules, func(old *substitution.Rule) bool { return old.Pattern.Name() == d.Name }) {
			return s, fmt.Errorf("%s is defined twice", d.Name)
		}
		s.rules = append(s.rules, substitution.Rules(d)...)
	}
	var domain sorts.Domain
	for _, text := range o.Assume {
		fact, err := parser.ParseFact(text, s.syntax)
		if err != nil {
			return s, located("in an assumption", text, err)
		}
		for _, h := range fact {
			if r, ok := h.(sorts.Relation); ok {
				expanded, err := s.expand(r.Condition)
				if err != nil {
					return s, err
				}
				if h = (sorts.Relation{Condition: expanded.Formula}); expanded.Implicit != nil {
					return s, fmt.Errorf("in an assumption: %w", expanded.Implicit)
				}
			}
			domain = domain.With(h)
		}
	}
	s.Assumptions = Assumptions(domain)
	return s, nil
}

// expand puts in the definitions, which may use each other.
func (s setting) expand(e *exprtree.Expr) (substitution.Result, error) {
	expanded, err := substitution.Apply(e, s.rules, limits.FormulaBytes)
	if expanded.Recursive != nil {
		err = fmt.Errorf("%s is defined in terms of itself", expanded.Recursive.Pattern.Name())
	}
	return expanded, err
}
