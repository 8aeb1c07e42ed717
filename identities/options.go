package identities

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/probability"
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
	opts := parser.Options{Functions: map[string]bool{}, Sequences: map[string]bool{}, Symbols: map[string]bool{}, Integers: map[string]bool{}}
	opts.Matrices = o.matrices()
	o.declareRandom(&opts)
	for _, text := range o.Assume {
		fact, _ := parser.ParseFact(text, opts)
		for _, h := range fact {
			switch h := h.(type) {
			case sorts.Declaration:
				if h.Sort == sorts.Function {
					opts.Functions[h.Name] = true
				} else {
					opts.Symbols[h.Name] = true
					opts.Integers[h.Name] = opts.Integers[h.Name] || h.Sort == sorts.Integer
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
	for _, text := range o.Let { // O or ω is no order of growth if a definition has it as a number
		if d, err := parser.ParseDefinition(text, opts); err == nil {
			for _, name := range exprtree.Free(d.Value) {
				if vocabulary.LandauOf(name) != 0 && !opts.Functions[name] && !slices.Contains(d.Params, name) {
					opts.Symbols[name] = true
				}
			}
		}
	}
	return opts
}

func (o Options) read() (setting, error) { return o.readWith(o.declarations()) }

func (o Options) readWith(syntax parser.Options) (setting, error) {
	s := setting{syntax: syntax}
	var definitions []exprtree.Definition
	for _, text := range o.Let {
		d, err := parser.ParseDefinition(text, s.syntax)
		if err != nil {
			return s, located("in a definition", text, err)
		}
		if slices.ContainsFunc(definitions, func(old exprtree.Definition) bool { return old.Name == d.Name }) {
			return s, fmt.Errorf("%s is defined twice", d.Name)
		}
		definitions = append(definitions, d)
	}
	s.rules = substitution.RulesOfAll(definitions)
	var domain sorts.Domain
	for _, text := range o.Assume {
		fact, err := parser.ParseFact(text, s.syntax)
		if err != nil {
			return s, located("in an assumption", text, err)
		}
		for _, h := range fact {
			meant, err := s.expandHypothesis(h)
			if err != nil {
				return s, err
			}
			domain = domain.With(meant)
		}
	}
	s.Assumptions = Assumptions(domain)
	return s, cmp.Or(matrix.Validate(domain), probability.Validate(domain))
}

// expandHypothesis puts the definitions into a hypothesis. That a defined symbol is an integer is then a condition on its value.
func (s setting) expandHypothesis(h sorts.Hypothesis) (sorts.Hypothesis, error) {
	switch h := h.(type) {
	case sorts.Relation:
		expanded, err := s.expand(h.Condition)
		if err == nil && expanded.Implicit != nil {
			err = fmt.Errorf("in an assumption: %w", expanded.Implicit)
		}
		return sorts.Relation{Condition: expanded.Formula}, err
	case sorts.Declaration:
		expanded, err := s.expand(exprtree.Sym(h.Name))
		value := expanded.Formula
		switch {
		case err != nil:
			return h, err
		case value.Op() == exprtree.Symbol:
			return sorts.Declaration{Name: value.Name(), Sort: h.Sort}, nil
		case h.Sort != sorts.Integer:
			return h, nil
		}
		if number, ok := value.Rat(); ok && number.IsInt() {
			return h, nil
		}
		sine := exprtree.New(exprtree.Sin, exprtree.New(exprtree.Mul, exprtree.New(exprtree.Pi), value))
		return sorts.Relation{Condition: exprtree.New(exprtree.Equal, sine, exprtree.Int(0))}, nil
	}
	return s.expandRandom(h)
}

// known returns what has been said of the names.
func (s setting) known() substitution.Known {
	return substitution.Known{Rules: s.rules, Relations: sorts.Domain(s.Assumptions).Relations(), Functions: slices.Collect(maps.Keys(s.syntax.Functions))}
}

// expand puts in the definitions, which may use each other.
func (s setting) expand(e *exprtree.Expr) (substitution.Result, error) {
	expanded, err := substitution.Apply(e, s.rules, limits.FormulaBytes)
	if expanded.Recursive != nil {
		err = fmt.Errorf("%s is defined in terms of itself", expanded.Recursive.Pattern.Name())
	}
	return expanded, err
}
