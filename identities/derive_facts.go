package identities

// The facts that a problem assumes.

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/problemfile"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// A fact is one assumption, read.
type fact struct {
	problemfile.Value
	hypotheses []sorts.Hypothesis
}

// readFacts reads the assumptions, and with them the syntax of the formulas.
func (r *problemReader) readFacts(context.Context) error {
	var all, scalar Options
	for _, v := range r.file.Assume {
		all.Assume = append(all.Assume, v.Text)
	}
	m := &r.stated.model
	m.syntax = r.syntaxOf(all)
	for _, v := range r.file.Assume {
		hypotheses, err := parser.ParseFact(v.Text, m.syntax)
		switch {
		case err != nil:
			err = v.Errorf("%w", located("in an assumption", v.Text, err))
		case m.isOfModel(hypotheses):
			err = r.addToModel(fact{v, hypotheses})
		default:
			scalar.Assume, err = append(scalar.Assume, v.Text), r.addFact(v, hypotheses)
		}
		if err != nil {
			return err
		}
	}
	if r.setting.syntax = m.syntax; len(m.facts) > 0 {
		r.setting.syntax = r.syntaxOf(scalar)
	}
	r.setting.Assumptions = Assumptions(r.statedDomain())
	return nil
}

// syntaxOf returns what the reader must know of the letters, and of the names in some facts.
func (r *problemReader) syntaxOf(facts Options) parser.Options {
	syntax := facts.declarations()
	for _, name := range []string{r.Frame.Frequency, r.Frame.Time, r.Frame.Parameter} {
		syntax.Symbols[name] = true
	}
	return syntax
}

// addFact keeps what a fact says of the symbols, but for the frequency.
func (r *problemReader) addFact(v problemfile.Value, hypotheses []sorts.Hypothesis) error {
	f, frame := fact{Value: v}, r.Frame
	for _, h := range hypotheses {
		switch h := h.(type) {
		case sorts.Declaration:
			switch isVariable := h.Name == frame.Time || h.Name == frame.Frequency; {
			case h.Name == frame.Parameter && h.Sort != sorts.Integer:
				return v.Errorf(`the parameter %s is an integer; in a problem file, parameter = names another, and parameter = "" none`, h.Name)
			case isVariable && h.Sort != sorts.Real:
				return v.Errorf("%s is a variable of the transform, and cannot be declared %v", h.Name, h.Sort)
			case !isVariable:
				f.hypotheses = append(f.hypotheses, h)
			}
		case sorts.Relation:
			for _, c := range (sorts.Domain{Conditions: []*exprtree.Expr{h.Condition}}).Relations() {
				switch {
				case c.Uses(frame.Frequency):
					r.Notes = append(r.Notes, "the assumption "+c.String()+" is not used, since a transform is taken for all large "+frame.Frequency)
				case c.Same(exprtree.New(exprtree.LessEq, positive(frame.Time).Args()...)):
					r.stated.fromZero = true
				default:
					f.hypotheses = append(f.hypotheses, sorts.Relation{Condition: c})
				}
			}
		}
	}
	r.facts = append(r.facts, f)
	return nil
}

func (r *problemReader) statedDomain() sorts.Domain { return domainOf(r.facts) }

func domainOf(facts []fact) sorts.Domain {
	var all []sorts.Hypothesis
	for _, f := range facts {
		all = sorts.Include(all, f.hypotheses...)
	}
	return sorts.Domain{}.With(all...)
}

// setDomain gives the problem its assumptions. If no values satisfy them, it names the fact from which on that is so.
func (r *problemReader) setDomain(ctx context.Context, fromZero bool) error {
	isPossible := func(facts []fact) (ok bool, err error) {
		r.stated.domain = domainOf(facts)
		isPlain := !slices.ContainsFunc(r.stated.domain.Relations(), func(c *exprtree.Expr) bool {
			return c.Arg(1).Op() != exprtree.Symbol || !c.Same(positive(c.Arg(1).Name()))
		})
		if r.Parametric {
			r.stated.domain, err = withRange(ctx, r.stated.domain, r.Frame.Parameter, fromZero)
		}
		if isPlain || err != nil {
			return isPlain, err
		}
		return isConsistent(ctx, sorts.Domain(r.from(false)))
	}
	if ok, err := isPossible(r.facts); ok || err != nil {
		return err
	}
	last := len(r.facts) - 1
	for ; last > 0; last-- {
		if ok, err := isPossible(r.facts[:last]); err != nil {
			return err
		} else if ok {
			break
		}
	}
	if _, err := isPossible(r.facts[:last+1]); err != nil {
		return err
	}
	return r.facts[last].Errorf("%w: %s", ErrContradiction, strings.Join(listAssumptions(sorts.Domain(r.from(false)), nil), "; "))
}
